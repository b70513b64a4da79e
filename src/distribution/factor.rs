//! A formula in one variable as a factor of a [`Curve`](crate::numeric::curve::Curve).

use std::rc::Rc;

use super::memo::Memo;
use super::shake::shaken;
use super::steps::endless_steps;
use crate::formula::Formula;
use crate::numeric::curve::{Domain, Level, Terrain};
use crate::numeric::interval::Interval;
use crate::numeric::{ladder, roots};

/// Bounds on the work of looking for landmarks in a long formula.
const MOST_SWITCHES: usize = 64;
const MOST_LANDMARKS: usize = 200;
/// The numbers, names and operations in a formula that is allowed the full amount of work.
const ORDINARY_LENGTH: usize = 150;

/// A formula in `x`, with its landmarks and a measure of its own rounding error. Clones share
/// the values that it remembers.
#[derive(Clone)]
pub struct Factor {
    pub formula: Formula,
    /// The places where the formula may jump, peak or blow up.
    pub terrain: Terrain,
    plain: Rc<Memo>,
    /// For a formula that cancels somewhere, as 1 − cos(x) does near 0: the same with its
    /// intermediate results off by a few last digits. The two differ by about the error of either.
    shaken: Option<Rc<Memo>>,
}

impl Factor {
    pub fn new(formula: &Formula, domain: Domain) -> Self {
        let mut landmarks = Vec::new();
        for switch in formula.switches().iter().take(MOST_SWITCHES) {
            landmarks.extend(roots::zeros(&|x| switch.at(x), domain, 0));
        }
        // Where the formula itself touches zero, dividing by it makes a pole.
        let touches = |&x: &f64| formula.at(x).abs() < 1e-6 * formula.at(1.001 * x).abs();
        landmarks.extend(roots::zeros(&|x| formula.at(x), domain, 4).into_iter().filter(touches));
        landmarks.truncate(MOST_LANDMARKS);
        let mut factor = Self {
            formula: formula.clone(),
            terrain: Terrain {
                steps: endless_steps(formula.syntax()),
                cost: 1 + formula.syntax().parts().len() / ORDINARY_LENGTH,
                ..Terrain::new(domain, landmarks)
            },
            plain: Rc::new(Memo::new(formula.clone())),
            shaken: shaken(formula).map(Memo::new).map(Rc::new),
        };
        if factor.shaken.is_some() && !factor.cancels() {
            factor.shaken = None;
        }
        factor
    }

    pub fn level(&self, x: f64) -> Level {
        let mut level = self.plain.level(x);
        let Some(other) = self.shaken.as_ref().map(|shaken| shaken.level(x)) else {
            return level;
        };
        if !other.ln.is_finite() {
            // If a shake makes it vanish, it has no digit left.
            level.noise += f64::from(u8::from(other.is_zero() && level.ln.is_finite()));
            return level;
        }
        // Far below the shake, the part that cancels has vanished, and what is left is sound.
        if level.ln.is_finite() && other.ln - level.ln < 30.0 {
            let flipped = f64::from(u8::from(level.sign != other.sign));
            level.noise += 0.5 * (level.ln - other.ln).abs() + flipped;
        } else if self.is_beside_landmark(x) {
            // The zero or the pole was made by rounding.
            level = Level { sign: 1.0, ln: other.ln, noise: 1.0 + other.ln.abs() };
        }
        level
    }

    /// An upper bound on ln|formula| between two points.
    pub fn ceiling(&self, from: f64, to: f64) -> f64 {
        self.formula.ln_bounds(Interval::new(from, to)).hi
    }

    fn is_beside_landmark(&self, x: f64) -> bool {
        let beside = |landmark: &f64| (x - landmark).abs() < 1e-6 * landmark.abs();
        !self.terrain.domain.whole
            && x != 0.0
            && (x.abs() < 1e-6 || self.terrain.landmarks.iter().any(beside))
    }

    /// Whether digits are lost close to a landmark or far out, which is where it could mislead.
    fn cancels(&self) -> bool {
        let domain = self.terrain.domain;
        let lossy = |x: f64| {
            let level = self.level(x);
            level.noise > 1e-10 * (1.0 + level.ln.abs())
        };
        let anchors = ladder::anchors(&self.terrain.landmarks, domain);
        let ratio = if anchors.len() <= 8 { 2.0 } else { 1e4 };
        let places = |&anchor: &f64| {
            [-1e13, 1e13].map(|reach| ladder::sparse_rungs(anchor, anchor + reach, ratio, domain)).concat()
        };
        anchors.iter().flat_map(places).any(|x| domain.contains(x) && lossy(x))
    }
}
