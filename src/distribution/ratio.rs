//! A target over a proposal: all that accept–reject needs to know before it runs.

use std::f64::consts::E;

use super::pair::{Pair, nothing_shared};
use super::tabulated::Tabulated;
use super::{Distribution, Factor, Moment, Supremum};
use crate::error::{Error, Result};
use crate::formula::Formula;
use crate::numeric::curve::{Curve, Level, Terrain};
use crate::numeric::quadrature::{Failure, integrate_again};
use crate::numeric::survey::{Aim, Survey};
use crate::numeric::{ladder, maximum};
use crate::text::number;

/// A bound is broken only when it is passed by more than this, relatively.
const TOLERANCE: f64 = 1e-8;
/// The log of a share of the law really sampled that may be misjudged, about 10⁻⁶.
const LN_NEGLIGIBLE: f64 = -14.0;

/// The target f, as typed, over the normalised proposal g, where g > 0.
pub struct Ratio {
    pair: Pair,
    survey: Survey,
    supremum: Supremum,
    uncovered_mass: f64,
}

/// What a squeeze s does.
#[derive(Clone, Debug, PartialEq)]
pub struct Squeeze {
    /// Where s > f.
    pub too_high: Vec<(f64, f64)>,
    /// The share of trials that s accepts without f being evaluated. NaN if it cannot be found.
    pub share: f64,
}

impl Ratio {
    pub fn new(target: &Distribution, proposal: &Distribution) -> Result<Self> {
        let pair = Pair::new(target, proposal)?;
        let ratio = |x| pair.ratio(x);
        let curve = Curve::new(&ratio, &pair.terrain);
        let survey = Survey::new(&curve, Aim::Height);
        if survey.support().is_none() {
            return Err(nothing_shared());
        }
        let mut supremum = maximum::supremum(&curve, &survey);
        let mut poles: Vec<f64> = survey.peaks.iter().copied().filter(|&x| pair.is_blunted_pole(x)).collect();
        if !poles.is_empty() {
            if let Supremum::Unbounded { at } = &supremum {
                poles.extend(at);
            }
            supremum = Supremum::unbounded(poles);
        }
        if let Supremum::Finite { value, .. } = &supremum
            && !(1e-300..1e300).contains(value)
        {
            let size = if *value < 1.0 { "small" } else { "large" };
            return Err(Error::new(format!(
                "The ratio of target to proposal is too {size} to compute with. Bring the \
                 proposal closer to the target, or scale a typed target by a constant."
            )));
        }
        // A ratio that ripples for ever has its top in the tails too often to list.
        let (Supremum::Finite { at, .. } | Supremum::Unbounded { at }) = &mut supremum;
        if at.len() > 4 && at.iter().any(|&x| pair.in_bulk(x, x)) {
            at.retain(|&x| x.is_infinite() || pair.in_bulk(x, x));
        }
        let uncovered_mass = pair.uncovered_mass();
        Ok(Self { pair, survey, supremum, uncovered_mass })
    }

    /// The least M with f ≤ M·g.
    pub fn supremum(&self) -> Supremum {
        self.supremum.clone()
    }

    /// The target's probability of the places where g = 0.
    pub fn uncovered_mass(&self) -> f64 {
        self.uncovered_mass
    }

    /// The intervals where f > m·g, ends included. Those far out in the target's tails are left
    /// out if they are ripples like others already listed.
    pub fn exceeds(&self, m: f64) -> Vec<(f64, f64)> {
        let ratio = |x| self.pair.ratio(x);
        let curve = Curve::new(&ratio, &self.pair.terrain);
        let stretches = self.survey.stretches_above(&curve, libm::log(m) + TOLERANCE);
        self.pair.worth_listing(stretches)
    }

    /// The law really sampled, ∝ min(f, m·g), and the probability that a trial is accepted.
    pub fn accepted_law(&self, m: f64) -> Result<(Distribution, f64)> {
        let crossings = self.exceeds(m);
        let target = &self.pair.target;
        if crossings.is_empty() && self.uncovered_mass == 0.0 {
            return Ok((target.clone(), libm::exp(target.ln_area() - libm::log(m)).min(1.0)));
        }
        let target = target.clone();
        self.law_under(m, Box::new(move |x| target.level(x)), self.pair.terrain.clone(), &crossings)
    }

    pub fn squeeze(&self, squeeze: &Formula, m: f64) -> Squeeze {
        let (squeeze, terrain) = &self.prepare(squeeze);
        let envelope = envelope(&self.pair.proposal, m);
        let skipped = |x| lesser(positive_part(squeeze, x), envelope(x)).over(Level::of(m));
        let share = Moment::of(&Curve::new(&skipped, terrain)).value();
        Squeeze { too_high: self.too_high(squeeze, terrain), share: share.map_or(f64::NAN, |s| s.min(1.0)) }
    }

    /// As [`Self::accepted_law`] when whatever is under the squeeze is accepted too:
    /// ∝ min(max(f, s), m·g).
    pub fn accepted_law_with_squeeze(&self, m: f64, squeeze: &Formula) -> Result<(Distribution, f64)> {
        let (squeeze, terrain) = &self.prepare(squeeze);
        let mut crossings = self.too_high(squeeze, terrain);
        if crossings.is_empty() {
            return self.accepted_law(m);
        }
        crossings.extend(self.exceeds(m));
        let (target, squeeze) = (self.pair.target.clone(), squeeze.clone());
        let raised = move |x| {
            let (f, s) = (target.level(x), positive_part(&squeeze, x));
            if s.ln > f.ln { s } else { f }
        };
        self.law_under(m, Box::new(raised), terrain.clone(), &crossings)
    }

    /// The law of the points under both `curve` and m·g, and their share of those under m·g.
    fn law_under(
        &self,
        m: f64,
        curve: Box<dyn Fn(f64) -> Level>,
        mut terrain: Terrain,
        kinks: &[(f64, f64)],
    ) -> Result<(Distribution, f64)> {
        terrain.landmarks.extend(kinks.iter().flat_map(|&(from, to)| [from, to]));
        let envelope = envelope(&self.pair.proposal, m);
        let mut unseen = terrain.landmarks.iter().map(|&x| (x, ln_area_past_crossing(&*curve, &envelope, x)));
        let ln_least = LN_NEGLIGIBLE + self.pair.target.ln_area().min(libm::log(m));
        if let Some((pole, _)) = unseen.find(|pole| pole.1 > ln_least && !terrain.domain.whole) {
            return Err(not_found(pole));
        }
        let density = Box::new(move |x| lesser(curve(x), envelope(x)));
        // The two curves have been surveyed already, and M is dragged live.
        let integral = integrate_again(&Curve::new(&density, &terrain));
        if let Err(Failure::Unsettled(x) | Failure::Diverges(x)) = integral {
            return Err(not_found(x));
        }
        let table = Tabulated::new(integral, terrain.domain)?;
        let (law, ln_area) = Distribution::derived(density, table, "The law really sampled".into());
        Ok((law, libm::exp(ln_area - libm::log(m)).min(1.0)))
    }

    /// A squeeze acts wherever the proposal lands, even outside the target's support.
    fn prepare(&self, squeeze: &Formula) -> (Factor, Terrain) {
        let squeeze = Factor::new(squeeze, self.pair.proposal.terrain().domain);
        let terrain = squeeze.terrain.clone().merged(&self.pair.terrain);
        (squeeze, terrain)
    }

    fn too_high(&self, squeeze: &Factor, terrain: &Terrain) -> Vec<(f64, f64)> {
        let excess = |x| {
            if self.pair.proposal.level(x).is_zero() {
                return Level::ZERO;
            }
            let excess = positive_part(squeeze, x).over(self.pair.target.level(x));
            if excess.at_least() > 1.0 { Level::from_ln(1.0) } else { excess }
        };
        let curve = Curve::new(&excess, terrain);
        self.pair.worth_listing(Survey::new(&curve, Aim::Height).stretches_above(&curve, TOLERANCE))
    }
}

/// Beside a pole, quadrature continues the lesser of two curves as a power law. This is the log of
/// that law's area beyond where they would cross, if that is closer to the pole than it looks.
fn ln_area_past_crossing(a: &dyn Fn(f64) -> Level, b: &dyn Fn(f64) -> Level, pole: f64) -> f64 {
    let distance = (1e-12 * pole.abs()).max(ladder::NEAREST);
    let mut ln_area = f64::NEG_INFINITY;
    for step in [-distance, distance] {
        // The lesser height, and the gap between the two, in logs.
        let at = |x: f64| (a(x).ln.min(b(x).ln), a(x).ln - b(x).ln);
        let (near, far) = (at(pole + step), at(pole + E * step));
        let (depth, decay) = (near.1 / (far.1 - near.1), 1.0 + far.0 - near.0);
        if depth > 0.0 {
            ln_area = ln_area.max(near.0 + libm::log(distance / decay) - decay * depth);
        }
    }
    ln_area
}

fn not_found(x: f64) -> Error {
    Error::new(format!(
        "The envelope cuts the target too finely towards x = {}, so the law really sampled cannot be found \
         accurately. Raise M, or narrow the range.",
        number(x)
    ))
}

/// m·g.
fn envelope(proposal: &Distribution, m: f64) -> impl Fn(f64) -> Level + use<> {
    let scale = Level::from_ln(libm::log(m) - proposal.ln_area());
    let proposal = proposal.clone();
    move |x| proposal.level(x).times(scale)
}

fn lesser(a: Level, b: Level) -> Level {
    if b.ln < a.ln || b.is_zero() { b } else { a }
}

/// A squeeze accepts nothing where it is negative or undefined.
fn positive_part(squeeze: &Factor, x: f64) -> Level {
    Some(squeeze.level(x)).filter(|s| s.sign > 0.0 && !s.ln.is_nan()).unwrap_or(Level::ZERO)
}
