//! Points at geometric distances from a landmark, which see it at every scale.

use super::curve::{Curve, Domain, Point};
use super::order::sort_distinct;

/// The distances examined. Their squares neither underflow nor overflow.
pub const NEAREST: f64 = 1e-150;
const FARTHEST: f64 = 1e150;

/// A sum this short is examined term by term.
pub const FEW_TERMS: f64 = 2048.0;
/// So is a stretch of a sum this short, in which quadrature nodes would fall together.
pub const SHORT_RUN: f64 = 160.0;

/// Closer than this, relative to a landmark, doubles are too coarse to show a trend.
const RESOLUTION: f64 = 4096.0 * f64::EPSILON;

/// A tail this far below its top, in logs, has died away.
const DEAD: f64 = 1e4;
/// After so many dead rungs in a row, only one in so many is looked at.
const GLANCE: usize = 6;

/// Whether two places are too close to be told apart as landmarks.
pub fn coincide(a: f64, b: f64, domain: Domain) -> bool {
    let blur = 2.0 * RESOLUTION * a.abs().max(b.abs()) + 100.0 * NEAREST;
    a == b || (!domain.whole && (a - b).abs() <= blur && blur.is_finite())
}

/// The closest place to a landmark on the side of `direction` (±1), for a one-sided limit.
pub fn beside(landmark: f64, direction: f64) -> f64 {
    if landmark == 0.0 {
        direction * NEAREST
    } else if direction > 0.0 {
        landmark.next_up()
    } else {
        landmark.next_down()
    }
}

/// Places from `landmark` towards `limit`, nearest first, each `ratio` times as far as the last.
pub fn rungs(landmark: f64, limit: f64, ratio: f64, domain: Domain) -> Vec<f64> {
    let direction = (limit - landmark).signum();
    let reach = (limit - landmark).abs().min(FARTHEST.max(1e20 * landmark.abs()));
    let least = if domain.whole { 1.0 } else { NEAREST };
    // An irrational start keeps the rungs out of step with anything periodic.
    let mut distance = least.max(RESOLUTION * landmark.abs()) * 1.071_773_462_536_293;
    let mut places = Vec::new();
    while distance < reach {
        places.push(domain.snap(landmark + direction * distance));
        // Scales that nobody means are only glanced at.
        let usual = (1e-24..1e24 * landmark.abs().max(1.0)).contains(&distance);
        distance *= if usual { ratio } else { 256.0 };
    }
    places
}

/// As [`rungs`], with only every third at scales that are seldom meant.
pub fn sparse_rungs(landmark: f64, limit: f64, ratio: f64, domain: Domain) -> Vec<f64> {
    let ladder = rungs(landmark, limit, ratio, domain).into_iter().enumerate();
    let usual = |x: f64| (1e-12..1e12).contains(&(x - landmark).abs());
    ladder.filter(|&(k, x)| k % 3 == 0 || usual(x)).map(|(_, x)| x).collect()
}

/// The curve on the rungs, leaving out those where it overflows or is lost in rounding. A tail that
/// has died away is only glanced at, in case it revives.
pub fn climb(curve: &Curve, landmark: f64, limit: f64, ratio: f64) -> Vec<Point> {
    let places = rungs(landmark, limit, ratio, curve.domain());
    let (mut points, mut top, mut dead_rungs) = (Vec::new(), f64::NEG_INFINITY, 0);
    for (&x, to_come) in places.iter().zip((0..places.len()).rev()) {
        if limit.is_infinite() && dead_rungs >= GLANCE && to_come % GLANCE != 0 {
            continue;
        }
        let point = curve.point(x);
        let mut is_dead = top.is_finite();
        if point.level.is_reliable() {
            points.push(point);
            top = top.max(point.level.ln);
            is_dead = !point.level.is_zero() && point.level.ln < top - DEAD;
        }
        dead_rungs = if is_dead { dead_rungs + 1 } else { 0 };
    }
    points
}

/// Sorted places that cover a domain at every scale around each of its sorted `landmarks`.
pub fn mesh(landmarks: &[f64], domain: Domain) -> Vec<f64> {
    if domain.whole && domain.to - domain.from <= FEW_TERMS {
        let count = (domain.to - domain.from) as u32;
        return (0..=count).map(|i| domain.from + f64::from(i)).collect();
    }
    let ratio = if landmarks.len() <= 8 { 2.0 } else { 4.0 };
    let steps = (256 / landmarks.len().max(1) as u32).max(8);
    let mut places = Vec::new();
    for (i, &landmark) in landmarks.iter().enumerate() {
        let [before, after] = neighbours(landmarks, i, domain);
        for neighbour in [before, after].into_iter().filter(|&n| n != landmark) {
            places.extend(sparse_rungs(landmark, 0.5 * landmark + 0.5 * neighbour, ratio, domain));
            if !domain.whole {
                // A few doubles clear, since a jump's landmark may be off by rounding.
                let nearest = beside(landmark, (neighbour - landmark).signum());
                places.push(landmark + 8.0 * (nearest - landmark));
            }
        }
        if domain.whole {
            places.extend((-16..=64).map(|k| landmark + f64::from(k)));
        }
        if after.is_finite() && after > landmark {
            let step = (after - landmark) / f64::from(steps);
            places.extend((0..steps).map(|k| domain.snap(landmark + (f64::from(k) + 0.47) * step)));
        }
    }
    places.retain(|&x| domain.contains(x));
    sort_distinct(&mut places);
    places
}

/// The landmarks on each side of the `i`th, or else the domain's ends.
pub fn neighbours(landmarks: &[f64], i: usize, domain: Domain) -> [f64; 2] {
    let before = i.checked_sub(1).map_or(domain.from, |j| landmarks[j]);
    let after = landmarks.get(i + 1).copied().unwrap_or(domain.to);
    [before, after]
}

/// The terrain's landmarks inside the domain, with its finite ends and 0: sorted and distinct.
pub fn anchors(landmarks: &[f64], domain: Domain) -> Vec<f64> {
    let mut anchors = Vec::new();
    for &x in [domain.from, domain.to, 0.0].iter().chain(landmarks) {
        if domain.whole {
            insert(&mut anchors, x.floor(), domain);
            insert(&mut anchors, x.ceil(), domain);
        } else {
            insert(&mut anchors, x, domain);
        }
    }
    // The ends are kept even when they are a hair apart.
    if domain.to.is_finite() && anchors.last() != Some(&domain.to) {
        anchors.push(domain.to);
    }
    anchors
}

/// Adds a place to sorted landmarks, unless one is there already.
pub fn insert(landmarks: &mut Vec<f64>, x: f64, domain: Domain) {
    if x.is_finite() && domain.contains(x) && landmark_at(landmarks, x, domain).is_none() {
        landmarks.insert(landmarks.partition_point(|&l| l < x), x + 0.0);
    }
}

/// The one of the sorted landmarks that coincides with `x`.
pub fn landmark_at(landmarks: &[f64], x: f64, domain: Domain) -> Option<f64> {
    let i = landmarks.partition_point(|&l| l < x);
    let near = &landmarks[i.saturating_sub(1)..landmarks.len().min(i + 1)];
    near.iter().copied().find(|&l| coincide(l, x, domain))
}
