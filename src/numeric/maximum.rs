//! The global supremum of a curve, limits at poles, jumps and in the tails included.

use super::curve::{Curve, Point};
use super::ladder;
use super::order::sort_distinct;
use super::survey::Survey;

/// The least upper bound of |f|.
#[derive(Clone, Debug, PartialEq)]
pub enum Supremum {
    /// `at` lists the places that attain it (the ends of a plateau), with ±∞ for a limit in a tail.
    Finite { value: f64, at: Vec<f64> },
    /// `at` lists the poles, with ±∞ for growth in a tail.
    Unbounded { at: Vec<f64> },
}

impl Supremum {
    /// From poles in any order, some of which may have been found twice.
    pub fn unbounded(mut poles: Vec<f64>) -> Self {
        sort_distinct(&mut poles);
        // A double zero in a denominator can be placed only to half the digits.
        poles.dedup_by(|a, b| (1.0 - *a / *b).abs() < 1e-7);
        Self::Unbounded { at: poles }
    }
}

/// Heights within this of the greatest, relatively, attain it.
const TIE: f64 = 1e-11;
/// Rungs in each of the three blocks whose heights show a trend.
const BLOCK: usize = 5;

/// The supremum of a curve, from a survey of it made with [`Aim::Height`](super::survey::Aim).
/// Places where the curve is undefined are left out.
pub fn supremum(curve: &Curve, survey: &Survey) -> Supremum {
    let mut candidates = survey.points.clone();
    let landmarks = survey.landmarks();
    let place = |x| ladder::landmark_at(&landmarks, x, survey.domain);
    let infinite = candidates.iter().filter(|p| p.level.ln == f64::INFINITY && p.x.abs() < 1e12);
    let mut poles: Vec<f64> = infinite.filter_map(|p| place(p.x)).collect();
    candidates.retain(|p| p.level.is_reliable());

    for (place, approach) in approaches(curve, &landmarks) {
        if grows_for_ever(&approach, place.is_infinite()) {
            poles.push(place);
        } else if let Some(limit) = attained(curve, place, &approach).or_else(|| limit(&approach)) {
            let i = candidates.partition_point(|p| p.x < place);
            candidates.insert(i, Point { x: place, ..limit });
        }
    }
    if !poles.is_empty() {
        return Supremum::unbounded(poles);
    }
    let Some(best) = highest(&candidates) else {
        return Supremum::Finite { value: 0.0, at: Vec::new() };
    };
    let attains = |p: &Point| p.level.ln + p.level.noise >= best.level.at_least() - TIE;
    let runs = candidates.chunk_by(|a, b| attains(a) == attains(b));
    let mut at = Vec::new();
    for run in runs.filter(|run| attains(&run[0])) {
        // Rounding error alone can lift a point on a slope into a tie.
        if run.iter().any(|p| p.x.is_infinite() || p.level.ln > best.level.ln - 1e-9) {
            at.extend(places_in(run, survey));
        }
    }
    sort_distinct(&mut at);
    Supremum::Finite { value: libm::exp(best.level.ln), at }
}

fn highest(points: &[Point]) -> Option<Point> {
    let by_height = |a: &&Point, b: &&Point| a.level.at_least().total_cmp(&b.level.at_least());
    points.iter().max_by(by_height).copied()
}

/// What to report for neighbouring points that all attain the supremum.
fn places_in(run: &[Point], survey: &Survey) -> Vec<f64> {
    let (first, last) = (run[0].x, run[run.len() - 1].x);
    let anchor = |x: f64| ladder::landmark_at(&survey.anchors, x, survey.domain);
    let mut places: Vec<f64> = [first, last].into_iter().filter(|x| x.is_infinite()).collect();
    if !places.is_empty() {
        return places;
    }
    if survey.domain.whole {
        return vec![first, last];
    }
    places.extend([first, last].into_iter().filter_map(anchor));
    if places.is_empty() {
        let inside = survey.anchors.iter().filter(|a| (first..=last).contains(a));
        let roundest = inside.copied().min_by_key(|a| a.to_bits().reverse_bits());
        places.extend(roundest.or(highest(run).map(|p| p.x)));
    }
    places
}

/// The last rungs on the way to each side of each landmark and to each infinite end.
fn approaches(curve: &Curve, landmarks: &[f64]) -> Vec<(f64, Vec<Point>)> {
    let domain = curve.domain();
    let mut approaches = Vec::new();
    for (i, &landmark) in landmarks.iter().enumerate() {
        for neighbour in ladder::neighbours(landmarks, i, domain).into_iter().filter(|&n| n != landmark) {
            if neighbour.is_infinite() {
                approaches.push((neighbour, ladder::climb(curve, landmark, neighbour, 2.0)));
            }
            if !domain.whole {
                let places = ladder::rungs(landmark, 0.5 * landmark + 0.5 * neighbour, 2.0, domain);
                approaches.push((landmark, inward(curve, &places)));
            }
        }
    }
    approaches
}

/// The curve on the innermost usable rungs, in the order that leads to their landmark. Empty if
/// it is plainly level there.
fn inward(curve: &Curve, places: &[f64]) -> Vec<Point> {
    if let (Some(&a), Some(&b)) = (places.first(), places.get(BLOCK)) {
        let (a, b) = ((curve.at)(a), (curve.at)(b));
        let even_noise = a.noise <= 2.0 * b.noise && a.is_reliable();
        if even_noise && (a.ln == b.ln || (a.ln - b.ln).abs() < 1e-9 + a.noise) {
            return Vec::new();
        }
    }
    let mut points = Vec::new();
    for point in places.iter().map(|&x| curve.point(x)).filter(|p| p.level.is_reliable()) {
        // Clean values show the limit at once; noisy ones need a longer run-up.
        if points.len() >= 3 * BLOCK && point.level.noise < 1e-12 || points.len() > 60 {
            break;
        }
        points.push(point);
    }
    points.reverse();
    points
}

/// Whether heights keep rising, without slowing as they would towards a limit.
fn grows_for_ever(approach: &[Point], is_tail: bool) -> bool {
    let block = BLOCK.min(approach.len() / 3);
    let last = &approach[approach.len() - 3 * block..];
    let top = |k: usize| highest(&last[k * block..][..block]).map(|p| p.level);
    let (Some(a), Some(b), Some(c)) = (top(0), top(1), top(2)) else {
        return false;
    };
    let (earlier, later) = (b.ln - a.ln, c.ln - b.ln);
    let steady = last.windows(2).all(|w| w[1].level.ln > w[0].level.ln);
    // A few rungs may rise by chance, where a curve ripples faster than doubles can follow.
    if c.is_lost() || (block < 3 && !is_tail) {
        false
    } else if steady {
        // A tail is seen over fewer octaves than a pole, too few for the logarithm of a logarithm to
        // look steady. There the rises of the heights themselves, which stay level, decide too.
        let is_creeping = is_tail && earlier < 1.0 && libm::expm1(later) > -0.8 * libm::expm1(-earlier);
        (later > 0.8 * earlier || is_creeping) && later > 1e-9 + c.noise + b.noise
    } else {
        // Ripples can mimic a trend, so it takes a steep one that tops all before it.
        let record = highest(&approach[..approach.len() - block]).is_some_and(|p| c.ln > p.level.ln + 1.5);
        is_tail && record && earlier > 1.5 && earlier.is_finite()
    }
}

/// The curve at the end of an approach, if it gets there without a jump, a cusp or lost digits.
fn attained(curve: &Curve, place: f64, approach: &[Point]) -> Option<Point> {
    let beside = curve.point(ladder::beside(place, approach.last()?.x - place)).level;
    let is_clean = |p: &Point| p.level.noise < 1e-11 && (p.level.ln - beside.ln).abs() < 1e-6;
    (place.is_finite() && place != 0.0).then(|| curve.point(place)).filter(is_clean)
}

/// The height that an approach settles on, by Aitken's extrapolation from where rounding error
/// and distance from the limit are best balanced.
fn limit(approach: &[Point]) -> Option<Point> {
    let mut best: Option<Point> = None;
    let mut previous = f64::NAN;
    for (count, window) in approach.windows(3).rev().enumerate() {
        let [a, b, c] = [0, 1, 2].map(|i| window[i].level);
        let (first, second) = (b.ln - a.ln, c.ln - b.ln);
        let noise = 4.0 * c.noise;
        let estimate = if second.abs() <= noise {
            c.ln
        } else if (0.0..0.9).contains(&(second / first)) {
            c.ln + second * second / (first - second)
        } else if second.abs() <= 30.0 * noise {
            c.ln
        } else {
            return best.filter(|_| count >= BLOCK);
        };
        let doubt = noise + (estimate - previous).abs();
        let agrees = |p: Point| doubt < p.level.noise && (estimate - p.level.ln).abs() <= 4.0 * p.level.noise;
        if doubt.is_finite() && best.is_none_or(agrees) {
            // What Aitken's rule leaves shrinks by the square of the ratio at each rung.
            let square = if second.abs() > 30.0 * noise { (second / first) * (second / first) } else { 0.0 };
            let rest = (previous - estimate) * square / (1.0 - square);
            let mut point = window[2];
            // The doubt ranks the estimates; it far overstates their error.
            (point.level.ln, point.level.noise) = (previous + rest, doubt);
            best = Some(point);
        }
        previous = estimate;
    }
    best
}
