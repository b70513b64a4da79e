//! The global maximum of a log-likelihood in one or two unknowns, and its curvature there.
//!
//! A fit is made for every frame and every repeat, so this looks at a few hundred places that the
//! caller thinks likely, where a [`Survey`](super::survey::Survey) would look at thousands.

use libm::exp10;

use super::curve::{Curve, Domain, Level, Point, Terrain};
use super::order::sort_distinct;
use super::{peaks, roots};

/// With one unknown, the second coordinate is idle.
pub type Place = [f64; 2];
pub type Height<'a> = &'a dyn Fn(Place) -> f64;

pub const AXES: [Place; 2] = [[1.0, 0.0], [0.0, 1.0]];
/// So many of the highest peaks on a line are climbed.
const MOST_PEAKS: usize = 12;
const MOST_ROUNDS: usize = 40;
/// Differences are taken over this share of the way to where the height has fallen by a half.
const STEP: f64 = 0.005;

pub fn moved(from: Place, direction: Place, distance: f64) -> Place {
    [from[0] + distance * direction[0], from[1] + distance * direction[1]]
}

/// Places at every scale, on both sides of zero.
pub fn every_scale() -> Vec<f64> {
    let usual = (-14..=14).map(|k| exp10(f64::from(k) / 2.0));
    let extreme = [9.0, 12.0, 15.0, 22.0, 35.0, 60.0, 120.0].into_iter().flat_map(|k| [exp10(k), exp10(-k)]);
    usual.chain(extreme).flat_map(|x| [x, -x]).chain([0.0]).collect()
}

/// The peaks of `f` that these places reveal, as (place, height), the highest first.
pub fn line_peaks(f: &dyn Fn(f64) -> f64, mut places: Vec<f64>, whole: bool) -> Vec<(f64, f64)> {
    let terrain = Terrain::new(Domain { from: f64::NEG_INFINITY, to: f64::INFINITY, whole }, Vec::new());
    let level = |x: f64| Level::from_ln(f(x));
    let curve = Curve::new(&level, &terrain);
    places.iter_mut().for_each(|x| *x = terrain.domain.snap(*x));
    sort_distinct(&mut places);
    // A wall at each end makes a peak of a height that is still rising there.
    let wall = |x: f64| Point { x, level: Level::ZERO };
    let mut points = vec![wall(places[0])];
    points.extend(places.iter().map(|&x| curve.point(x)));
    points.push(wall(places[places.len() - 1]));

    let mut brackets = peaks::brackets(&points);
    let mut found: Vec<(f64, f64)> = Vec::new();
    while !brackets.is_empty() && found.len() < MOST_PEAKS {
        let height = |i: usize| points[brackets[i][1]].level.ln;
        let next = (0..brackets.len()).fold(0, |best, i| if height(i) > height(best) { i } else { best });
        let top = peaks::refine(&curve, brackets.swap_remove(next).map(|i| points[i]));
        found.insert(found.partition_point(|peak| peak.1 >= top.level.ln), (top.x, top.level.ln));
    }
    found
}

/// Powell's method: the line through two maxima in one direction is conjugate to that direction, so
/// it runs along a ridge. Each coordinate is first searched from end to end at `places`.
pub fn plane_peak(f: Height, start: Place, places: &[f64]) -> Place {
    let climb = |from: Place, direction: Place, steps: Vec<f64>| {
        let peaks = line_peaks(&|t| f(moved(from, direction, t)), steps, false);
        peaks.first().map_or(from, |peak| moved(from, direction, peak.0))
    };
    let mut at = start;
    for axis in [0, 1, 0, 1] {
        let mut from = at;
        from[axis] = 0.0;
        at = climb(from, AXES[axis], [places, &[at[axis]]].concat());
    }
    let widths = AXES.map(|axis| moved([0.0; 2], axis, width(f, at, axis).clamp(1e-200, 1e200)));
    for _ in 0..MOST_ROUNDS {
        let (before, height) = (at, f(at));
        for direction in widths {
            at = climb(at, direction, nearby());
        }
        at = climb(at, moved(at, before, -1.0), nearby());
        at = climb(at, widths[1], nearby());
        if f(at) - height <= 1e-13 * (1.0 + height.abs()) {
            break;
        }
    }
    at
}

/// Follows the crest from `at`, by the best second coordinate at each first. This is slow, but passes
/// the slanting edges and curved ridges on which [`plane_peak`] stalls. `None` if the crest keeps rising.
pub fn follow_crest(f: Height, at: Place) -> Option<Place> {
    let [along, across] = [0, 1].map(|axis| width(f, at, AXES[axis]).max(1e-3 * at[axis].abs()).min(1e200));
    let crest = |t: f64| {
        let place = |s: f64| [at[0] + t * along, at[1] + s * across];
        let peaks = line_peaks(&|s| f(place(s)), nearby(), false);
        peaks.first().map_or((at, f64::NEG_INFINITY), |peak| (place(peak.0), peak.1))
    };
    match line_peaks(&|t| crest(t).1, nearby(), false).first() {
        Some(&(t, height)) if height > f(at) + 1e-9 => (t.abs() < 999.0).then(|| crest(t).0),
        _ => Some(at),
    }
}

/// Steps to try, in units of a peak's width.
fn nearby() -> Vec<f64> {
    (-3..=3).map(|k| exp10(f64::from(k))).flat_map(|t| [t, -t]).chain([0.0]).collect()
}

/// How many times `direction` it is from `at` to where the height is `floor`.
pub fn reach(f: Height, at: Place, direction: Place, floor: f64) -> f64 {
    roots::boundary(&|t| f(moved(at, direction, t)) >= floor, 0.0, 1e250, false).0
}

/// How far it is, on the wider side, to where the height has fallen by a half.
fn width(f: Height, at: Place, axis: Place) -> f64 {
    let [left, right] = half_widths(f, at, axis);
    left.max(right)
}

fn half_widths(f: Height, at: Place, axis: Place) -> [f64; 2] {
    let floor = f(at) - 0.5;
    [-1.0, 1.0].map(|side| reach(f, at, moved([0.0; 2], axis, side), floor))
}

/// What the top of a peak is like.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Top {
    /// With its second derivatives, as [first, mixed, second].
    Smooth([f64; 3]),
    /// The height drops to −∞ beside it.
    Edge,
    /// A corner, or a level stretch.
    Angular,
    /// Level or still rising along a line, so that there is no single maximum.
    Ridge,
}

/// Examines a peak, and if it is smooth moves it by a Newton step: comparing heights finds only half
/// the digits of its place.
pub fn examine(f: Height, at: &mut Place, unknowns: usize) -> Top {
    let (height, origin) = (f(*at), *at);
    let mut steps = [1.0; 2];
    for axis in 0..unknowns {
        let [left, right] = half_widths(f, origin, AXES[axis]);
        if left.min(right) <= 1e-6 * left.max(right) {
            return Top::Edge;
        }
        // A step that is a whole number of doubles keeps the differences exact.
        steps[axis] = (origin[axis] + STEP * left.min(right)) - origin[axis];
    }
    // Slope and bend for one step, by Richardson's rule, unless two sizes of step disagree.
    let differences = |step: Place| {
        let [a, b, c, d] = [-2.0, -1.0, 1.0, 2.0].map(|t| f(moved(origin, step, t)) - height);
        let (near, far) = (b + c, 0.25 * (a + d));
        let slack = 1e-3 * near.abs() + 1e-14 * (1.0 + height.abs());
        ((near - far).abs() <= slack).then(|| ((8.0 * (c - b) - (d - a)) / 12.0, (4.0 * near - far) / 3.0))
    };
    let Some((g0, h0)) = differences([steps[0], 0.0]).filter(|d| d.1 < -1e-9) else { return Top::Angular };
    let (mut g1, mut h1, mut mixed) = (0.0, -1.0, 0.0);
    if unknowns == 2 {
        let (Some(second), Some(both)) = (differences([0.0, steps[1]]), differences(steps)) else {
            return Top::Angular;
        };
        (g1, h1, mixed) = (second.0, second.1, 0.5 * (both.1 - h0 - second.1));
    }
    let determinant = h0 * h1 - mixed * mixed;
    let rise_left = 0.5 * (2.0 * mixed * g0 * g1 - h1 * g0 * g0 - h0 * g1 * g1) / determinant;
    if h1 > -1e-9 || determinant <= 1e-6 * h0 * h1 || unknowns == 2 && rise_left > 1e-5 {
        return Top::Ridge;
    }
    let newton = [(mixed * g1 - h1 * g0) * steps[0], (mixed * g0 - h0 * g1) * steps[1]];
    let better = moved(origin, newton, 1.0 / determinant);
    // A climb that stalled on a narrow ridge is still far from the top.
    let gain = (g0 * newton[0] / steps[0] + g1 * newton[1] / steps[1]) / determinant;
    if gain > 0.01 {
        return Top::Ridge;
    }
    if f(better) >= height - 1e-13 * (1.0 + height.abs()) {
        *at = better;
    }
    Top::Smooth([h0 / steps[0] / steps[0], mixed / steps[0] / steps[1], h1 / steps[1] / steps[1]])
}
