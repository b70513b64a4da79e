//! Where a target and a proposal meet, and where they miss each other.

use super::{Distribution, Moment};
use crate::error::{Error, Result};
use crate::numeric::curve::{Curve, Domain, Level, Terrain};
use crate::numeric::ladder;

/// A target and a proposal that can be compared.
pub struct Pair {
    pub target: Distribution,
    pub proposal: Distribution,
    /// Over the range that the two share.
    pub terrain: Terrain,
    /// From the proposal's first landmark to its last. Its gaps lie within; beyond, a zero is only an overflow.
    marked: Domain,
}

impl Pair {
    pub fn new(target: &Distribution, proposal: &Distribution) -> Result<Self> {
        for (role, law) in [("target", target), ("proposal", proposal)] {
            if !law.atoms().is_empty() || law.stray_point().is_some() {
                return Err(Error::new(format!(
                    "The {role} has point masses, so it has no density to compare. Use a continuous \
                     law, or one on the whole numbers."
                )));
            }
            if law.is_beyond_scale() {
                return Err(Error::new(format!(
                    "The {role} is too narrow or too wide to compare: its spread must be from 10⁻¹³⁰ to 10¹³⁰."
                )));
            }
        }
        if target.is_discrete() != proposal.is_discrete() {
            let kind = |law: &Distribution| {
                if law.is_discrete() { "discrete" } else { "continuous" }
            };
            let (f, g) = (kind(target), kind(proposal));
            return Err(Error::new(format!(
                "The target is {f} but the proposal is {g}. Choose a {f} proposal."
            )));
        }
        let (f, g) = (target.terrain(), proposal.terrain());
        let domain = f.domain.intersection(g.domain).ok_or_else(nothing_shared)?;
        let terrain = Terrain::new(domain, vec![domain.from, domain.to]).merged(f).merged(g);
        let marks = g.landmarks.iter().copied().filter(|x| x.is_finite());
        let (from, to) = marks.fold((f64::INFINITY, f64::NEG_INFINITY), |(a, b), x| (a.min(x), b.max(x)));
        let marked = Domain { from, to, ..domain };
        Ok(Self { target: target.clone(), proposal: proposal.clone(), terrain, marked })
    }

    pub fn ratio(&self, x: f64) -> Level {
        let g = self.proposal.level(x);
        if g.is_zero() {
            return if self.marked.contains(x) { Level::ZERO } else { Level::UNDEFINED };
        }
        self.target.level(x).over(g).times(Level::from_ln(self.proposal.ln_area()))
    }

    /// Whether a typed proposal touches zero at `x`, as 1 + sin(x) does, where rounding leaves the
    /// ratio huge but finite.
    pub fn is_blunted_pole(&self, x: f64) -> bool {
        let step = 1e-4 * x.abs().min(10.0);
        let rise = |ln: &dyn Fn(f64) -> f64| (ln(x) - ln(x - step)).min(ln(x) - ln(x + step));
        self.proposal.formula().is_some()
            && !self.marked.whole
            && rise(&|x| -self.proposal.ln_pdf(x)) > 14.0
            && rise(&|x| self.ratio(x).ln) > 12.0
    }

    /// Whether a stretch reaches where the target is ever seen, or is an end of the shared range.
    pub fn in_bulk(&self, from: f64, to: f64) -> bool {
        let from = if self.terrain.domain.whole { from - 1.0 } else { from };
        let at_end = to == self.terrain.domain.from || from == self.terrain.domain.to;
        (at_end && to.is_finite()) || (self.target.cdf(to) > 1e-12 && self.target.sf(from) > 1e-12)
    }

    /// Drops the stretches far out in the tails, if there are many and some are nearer.
    pub fn worth_listing(&self, mut stretches: Vec<(f64, f64)>) -> Vec<(f64, f64)> {
        let near = |&(from, to): &(f64, f64)| self.in_bulk(from, to);
        let far = stretches.iter().filter(|stretch| !near(stretch)).count();
        if far > 4 && far < stretches.len() {
            stretches.retain(near);
        }
        stretches
    }

    pub fn uncovered_mass(&self) -> f64 {
        let (own, shared) = (self.target.terrain().domain, self.terrain.domain);
        let mut mass = 0.0;
        if !ladder::coincide(own.from, shared.from, own) {
            mass += self.target.cdf(if own.whole { shared.from - 1.0 } else { shared.from });
        }
        if !ladder::coincide(own.to, shared.to, own) {
            mass += self.target.sf(shared.to);
        }
        (mass + self.mass_in_gaps()).min(1.0)
    }

    fn mass_in_gaps(&self) -> f64 {
        let mut terrain = self.terrain.clone();
        if !terrain.domain.whole {
            match terrain.domain.intersection(self.marked) {
                Some(domain) if self.proposal.family().is_none() => terrain.domain = domain,
                _ => return 0.0,
            }
        }
        let area = Level::from_ln(self.target.ln_area());
        let missed = |x| {
            if self.proposal.level(x).is_zero() { self.target.level(x).over(area) } else { Level::ZERO }
        };
        // Less than this is the rounding of an edge that the two share.
        Moment::of(&Curve::new(&missed, &terrain)).value().filter(|&mass| mass > 1e-12).unwrap_or(0.0)
    }
}

pub fn nothing_shared() -> Error {
    Error::new("The proposal never lands where the target has any probability. Choose one that overlaps it.")
}
