//! Integrals and sums of curves held in logarithms, with a verdict on whether they exist.
//!
//! A survey finds the landmarks. Poles and tails are judged from their trend and closed off with
//! power laws; the rest is covered by Chebyshev polynomials, the worst of which are split until
//! each is good to about 1e-13 of the whole. The pieces are kept, so that running totals and
//! their inverse come almost free.

mod chebyshev;
mod cumulative;
mod end;
mod piece;
mod ripples;

pub use cumulative::Cumulative;

use super::curve::{Curve, Domain, Terrain};
use super::ladder;
use super::order::sort_distinct;
use super::survey::{Aim, Survey};
use piece::{Piece, Remedy, Shape};

/// The error aimed at for each piece, as a share of ∫|f|.
const TOLERANCE: f64 = 2e-13;
/// The estimated error, as a share of ∫|f|, beyond which no answer is given.
const ACCEPTABLE: f64 = 1e-7;
/// The bound on work.
const MOST_SPLITS: usize = 2500;

/// Why there is no value, and where the trouble is (±∞ for a tail).
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Failure {
    /// ∫|f| is infinite.
    Diverges(f64),
    Undefined(f64),
    /// The error could not be brought down far enough.
    Unsettled(f64),
}

/// An integral, or a sum if the domain is whole numbers.
pub struct Integral {
    pieces: Vec<Piece>,
    /// The amounts below are in units of exp(`ln_unit`).
    ln_unit: f64,
    total: f64,
    error: f64,
    terrain: Terrain,
}

/// Integrates or sums a curve over its domain.
pub fn integrate(curve: &Curve) -> Result<Integral, Failure> {
    let survey = Survey::new(curve, Aim::Area);
    if let Some(x) = survey.undefined {
        return Err(Failure::Undefined(x));
    }
    // Further out even the logarithms overflow, and the curve would seem to end.
    if let Some(point) =
        survey.points.iter().find(|p| p.x.abs() > 1e30 && (1e100..f64::MAX).contains(&p.level.ln))
    {
        return Err(Failure::Diverges(f64::INFINITY.copysign(point.x)));
    }
    let mut integral = cover(curve, survey.landmarks())?;
    if let Some((from, to)) = survey.support() {
        // The pieces may have met the curve where the survey saw only zeros.
        let alive = || integral.pieces.iter().filter(|p| p.size > 0.0);
        let step = f64::from(u8::from(survey.domain.whole));
        let from = alive().find(|p| p.to < from).map_or(from, |p| p.from + step);
        let to = alive().rfind(|p| p.from > to).map_or(to, |p| p.to);
        integral.terrain.domain = Domain { from, to, ..survey.domain };
    }
    Ok(integral)
}

/// As [`integrate`] without the survey, for a curve whose terrain holds all there is to find: a
/// polynomial times a function that was integrated before, say.
pub fn integrate_again(curve: &Curve) -> Result<Integral, Failure> {
    cover(curve, ladder::anchors(&curve.terrain.landmarks, curve.domain()))
}

fn cover(curve: &Curve, landmarks: Vec<f64>) -> Result<Integral, Failure> {
    let mut terrain = Terrain { landmarks, cuts: Vec::new(), ..curve.terrain.clone() };
    let plain = first_pieces(curve, &terrain.landmarks).and_then(|mut pieces| {
        refine(curve, &mut pieces, &mut terrain.landmarks)?;
        add_up(pieces, terrain.clone())
    });
    match plain {
        Ok(_) | Err(Failure::Undefined(_)) => plain,
        Err(failure) => add_up(ripples::cover(curve, &terrain.landmarks, failure)?, terrain),
    }
}

fn add_up(pieces: Vec<Piece>, mut terrain: Terrain) -> Result<Integral, Failure> {
    let (ln_unit, weights) = common_unit(&pieces);
    let sum = |part: fn(&Piece) -> f64| {
        pieces.iter().zip(&weights).filter(|(_, w)| **w > 0.0).map(|(p, w)| part(p) * w).sum::<f64>()
    };
    let (total, size, error) = (sum(|p| p.total), sum(|p| p.size), sum(|p| p.error));
    // A huge logarithm has no digits left after the point.
    if error.is_nan() || error > ACCEPTABLE * size || ln_unit * f64::EPSILON > ACCEPTABLE {
        let errors = pieces.iter().zip(&weights).map(|(p, w)| (p.error * w, p));
        let worst = errors.max_by(|a, b| a.0.total_cmp(&b.0));
        return Err(Failure::Unsettled(worst.map_or(0.0, |(_, p)| 0.5 * p.from + 0.5 * p.to)));
    }
    for (piece, weight) in pieces.iter().zip(&weights) {
        if piece.size * weight > 1e-15 * size && !matches!(piece.shape, Shape::Power { .. }) {
            terrain.cuts.extend([piece.from, piece.to]);
        }
    }
    terrain.cuts.dedup();
    Ok(Integral { pieces, ln_unit, total, error: error + 1e-14 * size, terrain })
}

impl Integral {
    /// The value. One that cancels to within its own error is 0.
    pub fn value(&self) -> f64 {
        if self.total.abs() <= self.error {
            return 0.0;
        }
        libm::exp(self.ln_abs()).copysign(self.total)
    }

    pub fn ln_abs(&self) -> f64 {
        self.ln_unit + libm::log(self.total.abs())
    }

    /// What was learnt of the curve: its support, its landmarks and cuts that resolve it.
    pub fn terrain(&self) -> &Terrain {
        &self.terrain
    }
}

/// Pieces that cover the domain in order, cut at the landmarks.
fn first_pieces(curve: &Curve, landmarks: &[f64]) -> Result<Vec<Piece>, Failure> {
    let domain = curve.domain();
    let mut stops = landmarks.to_vec();
    if domain.from.is_infinite() {
        stops.insert(0, domain.from);
    } else if domain.whole {
        // Pieces leave out their left end.
        stops.insert(0, domain.from - 1.0);
    }
    if domain.to.is_infinite() {
        stops.push(domain.to);
    }
    let mut pieces = Vec::new();
    for gap in stops.windows(2) {
        let (from, to) = (gap[0], gap[1]);
        let middle = domain.snap(0.5 * from + 0.5 * to);
        let (mut cuts, mut caps) = (Vec::new(), Vec::new());
        for landmark in [from, to].into_iter().filter(|x| x.is_finite()) {
            let plan = end::plan(curve, landmark, middle)?;
            cuts.extend(plan.cuts);
            caps.extend(plan.caps);
        }
        sort_distinct(&mut cuts);
        let (first, last) = (cuts[0], cuts[cuts.len() - 1]);
        let known = curve.terrain.cuts.iter().map(|&x| domain.snap(x));
        cuts.extend(known.filter(|&x| first < x && x < last));
        sort_distinct(&mut cuts);
        let (before, after): (Vec<Piece>, Vec<Piece>) = caps.into_iter().partition(|cap| cap.from == from);
        pieces.extend(before);
        for cut in cuts.windows(2) {
            pieces.push(Piece::new(curve, cut[0], cut[1])?);
        }
        pieces.extend(after);
    }
    Ok(pieces)
}

/// Splits the worst pieces until all are good or the work runs out, noting the jumps met.
fn refine(curve: &Curve, pieces: &mut Vec<Piece>, landmarks: &mut Vec<f64>) -> Result<(), Failure> {
    let mut splits_left = MOST_SPLITS / curve.terrain.cost;
    while splits_left > 0 {
        let (_, weights) = common_unit(pieces);
        let size: f64 = pieces.iter().zip(&weights).map(|(p, w)| p.size * w).sum();
        let curable = |(p, w): (&Piece, &f64)| {
            if p.remedy == Remedy::None { 0.0 } else { p.error * w }
        };
        let errors: Vec<f64> = pieces.iter().zip(&weights).map(curable).collect();
        let worst = errors.iter().copied().fold(0.0, f64::max);
        if worst <= TOLERANCE * size {
            break;
        }
        let threshold = (TOLERANCE * size).max(worst / 1000.0);
        for (piece, error) in std::mem::take(pieces).into_iter().zip(errors) {
            if error <= threshold || splits_left == 0 {
                pieces.push(piece);
                continue;
            }
            let (halves, jump) = piece.split(curve)?;
            pieces.extend(halves);
            if let Some(x) = jump.filter(|_| landmarks.len() < 200) {
                ladder::insert(landmarks, x, curve.domain());
            }
            splits_left -= 1;
        }
    }
    Ok(())
}

/// The log of the largest unit among the pieces, and each one's unit in terms of it.
fn common_unit(pieces: &[Piece]) -> (f64, Vec<f64>) {
    let ln_unit = pieces.iter().map(|p| p.ln_unit).fold(f64::MIN, f64::max);
    (ln_unit, pieces.iter().map(|p| libm::exp(p.ln_unit - ln_unit)).collect())
}
