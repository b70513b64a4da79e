//! Local maxima of a sampled curve.

use super::curve::{Curve, Point};

/// Golden sections alone narrow a bracket to neighbouring doubles in about 80.
const MOST_PROBES: usize = 240;

/// For each peak that stands out from rounding error, the indices of a lower point on its left,
/// its highest point and a lower point on its right.
pub fn brackets(points: &[Point]) -> Vec<[usize; 3]> {
    let below = |i: usize, j: usize| {
        let (low, high) = (points[i].level, points[j].level);
        low.ln + low.noise + 1e-13 < high.at_least()
    };
    let mut brackets = Vec::new();
    let (mut extreme, mut rising) = (0, false);
    for i in 1..points.len() {
        if rising && below(i, extreme) {
            let left = (0..extreme).rev().find(|&j| below(j, extreme));
            brackets.extend(left.map(|left| [left, extreme, i]));
            (extreme, rising) = (i, false);
        } else if !rising && below(extreme, i) {
            (extreme, rising) = (i, true);
        } else if (points[i].level.at_least() > points[extreme].level.at_least()) == rising {
            extreme = i;
        }
    }
    brackets
}

/// Climbs a bracketed peak until it is flat or no number is left to try. As in Brent's method, it
/// leaps to the vertex of a parabola while such leaps shrink, and otherwise takes golden sections.
pub fn refine(curve: &Curve, bracket: [Point; 3]) -> Point {
    let [mut left, mut top, mut right] = bracket;
    let (mut runners_up, mut strides) = ([left, right], [f64::INFINITY; 2]);
    for _ in 0..MOST_PROBES {
        if height(top) - height(left).min(height(right)) <= top.level.noise {
            break;
        }
        let parabola = Parabola::through(top, runners_up).filter(|_| !curve.domain().whole);
        if parabola.is_some_and(|p| p.gain() <= top.level.noise && p.holds_beside(top, curve)) {
            break;
        }
        let leap = parabola
            .filter(|p| p.gain() > top.level.noise && p.offset.abs() < 0.5 * strides[0])
            .map(|p| top.x + p.offset)
            .filter(|&x| left.x < x && x < right.x && x != top.x);
        let towards = |end: Point| {
            let x = curve.domain().snap(top.x + 0.381_966_011_250_105 * (end.x - top.x));
            (x != top.x && x != end.x).then_some(x)
        };
        let (wide, narrow) = if right.x - top.x > top.x - left.x { (right, left) } else { (left, right) };
        let Some(x) = leap.or_else(|| towards(wide)).or_else(|| towards(narrow)) else {
            break;
        };
        strides = [strides[1], (leap.unwrap_or(wide.x) - top.x).abs()];
        let mut loser = curve.point(x);
        if height(loser) > height(top) {
            std::mem::swap(&mut top, &mut loser);
        }
        *(if loser.x < top.x { &mut left } else { &mut right }) = loser;
        let worse = usize::from(height(runners_up[1]) < height(runners_up[0]));
        if height(loser) > height(runners_up[worse]) {
            runners_up[worse] = loser;
        }
    }
    // A round number that was sampled is the better answer if the climb gained nothing.
    let start = bracket[1];
    if height(top) > start.level.ln { top } else { start }
}

fn height(point: Point) -> f64 {
    point.level.at_least()
}

/// A height that falls by `bend`·d² at a distance d from a vertex, which is `offset` from the top so far.
#[derive(Clone, Copy)]
struct Parabola {
    offset: f64,
    bend: f64,
}

impl Parabola {
    fn through(top: Point, [a, b]: [Point; 2]) -> Option<Self> {
        let slope = |p: Point| (height(p) - height(top)) / (p.x - top.x);
        let bend = (slope(a) - slope(b)) / (b.x - a.x);
        let offset = 0.5 * (slope(a) / bend + (a.x - top.x));
        (bend > 0.0 && offset.is_finite() && bend.is_finite()).then_some(Self { offset, bend })
    }

    fn gain(self) -> f64 {
        self.bend * self.offset * self.offset
    }

    /// Whether the curve falls as foretold just clear of rounding on both sides, as no corner does.
    fn holds_beside(self, top: Point, curve: &Curve) -> bool {
        let noise = top.level.noise;
        let reach = (16.0 * noise / self.bend).sqrt();
        let falls = |x: f64| (noise..64.0 * noise).contains(&(height(top) - height(curve.point(x))));
        falls(top.x - reach) && falls(top.x + reach)
    }
}

#[cfg(test)]
mod tests {
    use std::cell::Cell;

    use super::*;
    use crate::numeric::curve::{Domain, Level, Terrain};

    /// The greatest height found from each of many brackets round 0.3, and the mean number of probes.
    fn climbs(ln: &dyn Fn(f64) -> f64) -> (Vec<f64>, u32) {
        let probes = Cell::new(0);
        let at = |x: f64| {
            probes.set(probes.get() + 1);
            Level::from_ln(ln(x - 0.3))
        };
        let terrain = Terrain::new(Domain { from: -9.0, to: 9.0, whole: false }, Vec::new());
        let curve = Curve::new(&at, &terrain);
        let climb = |k: u32| {
            let share = f64::from(k) / 1000.0;
            refine(&curve, [-0.5 - share, 0.2 + 0.2 * share, 1.1].map(|x| curve.point(x))).level.ln
        };
        ((0..1000).map(climb).collect(), probes.get() / 1000 - 3)
    }

    #[test]
    fn round_peaks_take_few_probes() {
        let (heights, probes) = climbs(&|z| z - libm::expm1(z));
        assert!(heights.iter().all(|&top| top > -1e-14) && probes <= 12, "{probes}");
    }

    #[test]
    fn corners_cliffs_and_flat_tops_are_climbed_to_rounding() {
        let shapes: [&dyn Fn(f64) -> f64; 4] =
            [&|z| -z.abs(), &|z| z.min(-3.0 * z), &|z| if z > 0.0 { -1.0 - z } else { z }, &|z| {
                -z * z * z * z
            }];
        for shape in shapes {
            assert!(climbs(shape).0.iter().all(|&top| top > -1e-13));
        }
    }
}
