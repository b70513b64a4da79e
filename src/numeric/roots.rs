//! Roots: of a condition, of an increasing function, and all those of a formula.

use super::curve::{Curve, Domain, Level, Terrain};
use super::order::rank;
use super::{ladder, peaks};

/// The double with as many doubles between it and `a` as between it and `b`.
fn halfway(a: f64, b: f64) -> f64 {
    let middle = rank(a).midpoint(rank(b));
    f64::from_bits(middle.unsigned_abs()).copysign(middle as f64)
}

/// Narrows a place where `holds` is true and one where it is false until they are neighbouring
/// doubles, or neighbouring whole numbers. Either may be infinite.
pub fn boundary(holds: &dyn Fn(f64) -> bool, mut yes: f64, mut no: f64, whole: bool) -> (f64, f64) {
    for _ in 0..130 {
        let mut middle = halfway(yes, no);
        if whole {
            middle = middle.floor().max(yes.min(no) + 1.0);
        }
        if middle <= yes.min(no) || middle >= yes.max(no) {
            break;
        }
        *(if holds(middle) { &mut yes } else { &mut no }) = middle;
    }
    (yes, no)
}

/// Where an increasing function reaches `target` between `low` and `high`, to rounding error.
pub fn invert(f: &dyn Fn(f64) -> f64, target: f64, mut low: f64, mut high: f64) -> f64 {
    let (mut below, mut above) = (f(low) - target, f(high) - target);
    if below >= 0.0 {
        return low;
    }
    let mut last_miss = 0.0;
    for step in 0..160 {
        let middle = halfway(low, high);
        if above < 0.0 || middle <= low || middle >= high {
            break;
        }
        // False position with the Anderson–Björck scaling; bisection takes turns if that is slow.
        let secant = low + (high - low) * (below / (below - above));
        let trusted = (step < 10 || step % 2 == 0) && low < secant && secant < high;
        let x = if trusted { secant } else { middle };
        let miss = f(x) - target;
        if miss.abs() <= 8.0 * f64::EPSILON * target.abs() {
            return x;
        }
        let shrink = 1.0 - miss / last_miss;
        let scale = match (miss * last_miss > 0.0, shrink > 0.0) {
            (false, _) => 1.0,
            (true, true) => shrink,
            (true, false) => 0.5,
        };
        if miss < 0.0 {
            (low, below, above) = (x, miss, above * scale);
        } else {
            (high, above, below) = (x, miss, below * scale);
        }
        last_miss = miss;
    }
    high
}

/// Where `f` changes sign or dips towards zero. If that happens too often to list, only a
/// `few` of each kind around 0 are given.
pub fn zeros(f: &dyn Fn(f64) -> f64, domain: Domain, few: usize) -> Vec<f64> {
    let bounded = (domain.to - domain.from).is_finite();
    let most = if bounded { 100 } else { 12 };
    let domain = Domain { whole: false, ..domain };
    let terrain = Terrain::new(domain, Vec::new());
    let closeness = |x| Level::of(1.0 / f(x));
    let curve = Curve::new(&closeness, &terrain);
    let places = ladder::mesh(&ladder::anchors(&[], domain), domain);
    let mut points: Vec<_> = places.into_iter().map(|x| curve.point(x)).collect();
    points.retain(|p| !p.level.ln.is_nan());

    let crosses = |i: usize| points[i - 1].level.sign != points[i].level.sign;
    let mut crossings: Vec<usize> = (1..points.len()).filter(|&i| crosses(i)).collect();
    let mut dips = peaks::brackets(&points);
    dips.retain(|&[left, _, right]| !(left + 1..=right).any(crosses));
    if crossings.len() + dips.len() > most {
        let start =
            |places: Vec<usize>| places.partition_point(|&i| points[i].x < 0.0).saturating_sub(few / 2);
        crossings = crossings.iter().copied().skip(start(crossings.clone())).take(few).collect();
        dips = dips.iter().copied().skip(start(dips.iter().map(|d| d[1]).collect())).take(few).collect();
    }
    let root = |a: f64, b: f64| {
        let negative = f(a) < 0.0;
        let (a, b) = boundary(&|x| (f(x) < 0.0) == negative, a, b, false);
        if f(a).abs() <= f(b).abs() { a } else { b }
    };
    let mut zeros: Vec<f64> = crossings.iter().map(|&i| root(points[i - 1].x, points[i].x)).collect();
    for bracket in dips {
        let [left, top, right] = bracket.map(|i| points[i]);
        // Two roots may hide between the samples: climbing −f instead of 1/|f| lands between them.
        let depth = |x| Level::from_ln(-libm::asinh(f(x) / f(top.x) * 1e100));
        let depth = Curve::new(&depth, &terrain);
        let lowest = peaks::refine(&depth, [left, top, right].map(|p| depth.point(p.x))).x;
        if f(lowest) * top.level.sign < 0.0 {
            zeros.extend([root(left.x, lowest), root(right.x, lowest)]);
        } else {
            zeros.push(lowest);
        }
    }
    zeros
}

#[cfg(test)]
mod tests {
    use super::*;

    const LINE: Domain = Domain { from: f64::NEG_INFINITY, to: f64::INFINITY, whole: false };

    #[test]
    fn boundaries_are_neighbours_from_any_start() {
        assert_eq!(boundary(&|x| x < 0.1, LINE.from, LINE.to, false), (0.1_f64.next_down(), 0.1));
        assert_eq!(boundary(&|x| x > -7.5, LINE.to, LINE.from, true), (-7.0, -8.0));
    }

    #[test]
    fn inversion_survives_steps_and_extreme_scales() {
        assert_eq!(invert(&|x| f64::from(u8::from(x >= 0.3)), 0.5, -1e300, 1e300), 0.3);
        let root = invert(&|x| libm::pow(x, 0.01), 0.1, 0.0, 1.0);
        assert!((root / 1e-100 - 1.0).abs() < 1e-12);
    }

    #[test]
    fn zeros_closer_than_the_samples_are_both_found() {
        let found = zeros(&|x| (x - 500.0).abs() - 0.001, LINE, 0);
        assert!((found[0] - 499.999).abs() < 1e-12 && (found[1] - 500.001).abs() < 1e-12);
        assert!(zeros(&libm::sin, LINE, 0).is_empty());
    }
}
