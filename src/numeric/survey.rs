//! A first look at a curve: its peaks, its hidden spikes and the edges of where it is zero.

use super::curve::{Curve, Domain, Level, Point};
use super::order::{best_first, sort_distinct};
use super::{ladder, peaks, roots};

/// How many peaks, and how many edges, are pinned down.
const MOST_FEATURES: usize = 200;
/// How many interval bounds the hunt for spikes may ask for.
const MOST_BOUNDS: usize = 2000;
/// A spike with less than e^−40 of the area is not hunted.
const NEGLIGIBLE: f64 = 40.0;

/// What makes a peak matter, when there are too many to keep them all.
#[derive(Clone, Copy, PartialEq)]
pub enum Aim {
    Area,
    Height,
}

/// Samples of a curve, with what they revealed.
pub struct Survey {
    pub domain: Domain,
    /// In order, the tops of peaks among them. None is undefined.
    pub points: Vec<Point>,
    /// The terrain's landmarks, the finite ends, 0, and the edges of zero stretches, in order.
    pub anchors: Vec<f64>,
    /// Local maxima inside the domain, poles included.
    pub peaks: Vec<f64>,
    /// A place where the curve is undefined, other than at a lone point or an absurd scale.
    pub undefined: Option<f64>,
}

impl Survey {
    pub fn new(curve: &Curve, aim: Aim) -> Self {
        let domain = curve.domain();
        let anchors = ladder::anchors(&curve.terrain.landmarks, domain);
        let mut places = ladder::mesh(&anchors, domain);
        let apart = |&x: &f64| domain.contains(x) && ladder::landmark_at(&anchors, x, domain).is_none();
        for cell in curve.terrain.cuts.windows(2) {
            let width = cell[1] - cell[0];
            let steps = if domain.whole { width.min(ladder::SHORT_RUN) } else { 6.0 };
            let inside = (0..steps as u32).map(|k| cell[0] + (f64::from(k) + 0.6) / steps * width);
            places.extend(inside.map(|x| domain.snap(x)).filter(apart));
        }
        sort_distinct(&mut places);
        let mut points: Vec<Point> = places.into_iter().map(|x| curve.point(x)).collect();
        let undefined = undefined_place(&points, domain);
        points.retain(|p| p.level.is_reliable() || p.level.ln == f64::INFINITY);

        let mut survey = Self { domain, points, anchors, peaks: Vec::new(), undefined };
        if let Some(ceiling) = curve.ceiling {
            survey.hunt_spikes(curve, ceiling, aim);
        }
        survey.climb_peaks(curve, aim);
        survey.find_edges(curve, aim);
        survey
    }

    /// Anchors and peaks together, in order. Between two of them the curve looked monotone or
    /// dipped once.
    pub fn landmarks(&self) -> Vec<f64> {
        let mut landmarks = self.anchors.clone();
        for &peak in &self.peaks {
            ladder::insert(&mut landmarks, peak, self.domain);
        }
        landmarks
    }

    /// The least interval outside which the curve was zero, if it was anywhere else.
    pub fn support(&self) -> Option<(f64, f64)> {
        let mut alive = self.points.iter().filter(|p| !p.level.is_zero());
        let first = alive.next()?.x;
        let last = alive.next_back().map_or(first, |p| p.x);
        // Samples that were lost in rounding do not show that the curve ends.
        let from = self.anchors.iter().rfind(|&&a| a <= first && self.points[0].x < first);
        let to = self.anchors.iter().find(|&&a| a >= last && self.points[self.points.len() - 1].x > last);
        Some((*from.unwrap_or(&self.domain.from), *to.unwrap_or(&self.domain.to)))
    }

    /// The stretches where ln|f| is certainly above `threshold`.
    pub fn stretches_above(&self, curve: &Curve, threshold: f64) -> Vec<(f64, f64)> {
        let above = |p: &Point| p.level.at_least() > threshold;
        let edge = |inside: &Point, outside: Option<&Point>, end: f64| {
            let Some(outside) = outside else { return end };
            let holds = |x| above(&curve.point(x));
            let x = roots::boundary(&holds, inside.x, outside.x, self.domain.whole).0;
            ladder::landmark_at(&self.anchors, x, self.domain).unwrap_or(x)
        };
        let points = self.with_troughs(curve, threshold);
        let mut stretches = Vec::new();
        let mut start = 0;
        for run in points.chunk_by(|a, b| above(a) == above(b)) {
            let end = start + run.len();
            if above(&run[0]) {
                let from = edge(&run[0], points[..start].last(), self.domain.from);
                let to = edge(&run[run.len() - 1], points.get(end), self.domain.to);
                stretches.push((from, to));
            }
            start = end;
        }
        stretches.retain(|(from, to)| self.domain.whole || from < to);
        stretches
    }

    /// The log of the greatest area or height that the samples vouch for.
    fn seen(&self, aim: Aim) -> f64 {
        let cell = |c: &[Point]| worth(c[0].level.ln.min(c[1].level.ln), c[1].x - c[0].x, aim);
        self.points.windows(2).map(cell).fold(f64::NEG_INFINITY, f64::max)
    }

    /// Branch and bound: between samples whose ceiling is well above both, follows the half with
    /// the higher ceiling until the ceiling comes down or a sample goes up to meet it.
    fn hunt_spikes(&mut self, curve: &Curve, ceiling: &dyn Fn(f64, f64) -> f64, aim: Aim) {
        let floor = self.seen(aim) - NEGLIGIBLE;
        let mut suspects = Vec::new();
        for block in (0..self.points.len().saturating_sub(1)).step_by(8) {
            let block = &self.points[block..self.points.len().min(block + 9)];
            let doubt = |cell: &[Point]| {
                let (a, b) = (cell[0], cell[cell.len() - 1]);
                let bound = ceiling(a.x, b.x);
                let worth = worth(bound, b.x - a.x, aim);
                (worth > floor && bound > a.level.ln.max(b.level.ln) + 0.01).then_some((worth, [a, b]))
            };
            if doubt(block).is_some() {
                suspects.extend(block.windows(2).filter_map(doubt));
            }
        }
        // Finite ceilings first: an infinite one is usually the bound's fault and costs the most.
        let rank = |worth: f64| if worth.is_finite() { worth } else { f64::MIN };
        let ranks: Vec<f64> = suspects.iter().map(|s| rank(s.0)).collect();
        let mut budget = MOST_BOUNDS / curve.terrain.cost;
        for i in best_first(&ranks) {
            let [mut a, mut b] = suspects[i].1;
            let known = a.level.ln.max(b.level.ln);
            while budget >= 2 {
                let x = self.domain.snap(0.5 * a.x + 0.5 * b.x);
                if x <= a.x || x >= b.x || ladder::coincide(a.x, b.x, self.domain) {
                    break;
                }
                budget -= 2;
                let (left, right, middle) = (ceiling(a.x, x), ceiling(x, b.x), curve.point(x));
                *(if left >= right { &mut b } else { &mut a }) = middle;
                let bound = left.max(right);
                if middle.level.at_least() > known {
                    add(&mut self.points, middle);
                }
                if bound <= known.max(a.level.ln).max(b.level.ln) + 0.01
                    || worth(bound, b.x - a.x, aim) < floor
                {
                    break;
                }
            }
        }
    }

    fn climb_peaks(&mut self, curve: &Curve, aim: Aim) {
        let brackets = peaks::brackets(&self.points).into_iter();
        let brackets: Vec<[Point; 3]> = brackets.map(|b| b.map(|i| self.points[i])).collect();
        let worths: Vec<f64> =
            brackets.iter().map(|[a, top, b]| worth(top.level.ln, b.x - a.x, aim)).collect();
        for i in best_first(&worths).into_iter().take(MOST_FEATURES) {
            let [left, start, right] = brackets[i];
            let anchor = |x| ladder::landmark_at(&self.anchors, x, self.domain);
            // A pole or a jump at an anchor needs no climbing.
            let settled = !self.domain.whole
                && anchor(start.x).is_some()
                && start.level.ln > left.level.ln.max(right.level.ln) + 1e-3;
            let top = if settled { start } else { peaks::refine(curve, brackets[i]) };
            if top.level.is_lost() {
                continue;
            }
            let as_high = |&&x: &&f64| {
                let level = (curve.at)(if self.domain.whole { x } else { ladder::beside(x, 1.0) });
                (level.ln - top.level.ln).abs() <= top.level.noise + 1e-13
            };
            let mut inside = self.anchors.iter().filter(|&&x| left.x < x && x < right.x);
            let place = anchor(top.x).or_else(|| inside.find(as_high).copied());
            self.peaks.push(place.unwrap_or(top.x));
            if self.domain.whole || anchor(top.x).is_none() {
                add(&mut self.points, top);
            }
        }
    }

    /// The samples, with the bottom of each trough that may dip under `threshold` between them.
    fn with_troughs(&self, curve: &Curve, threshold: f64) -> Vec<Point> {
        let one = Level::from_ln(0.0);
        let flipped: Vec<Point> =
            self.points.iter().map(|p| Point { x: p.x, level: one.over(p.level) }).collect();
        let depth = |x| one.over((curve.at)(x));
        let depth = Curve::new(&depth, curve.terrain);
        let is_open = |&[_, i, _]: &[usize; 3]| {
            let bottom = self.points[i].level;
            bottom.ln.is_finite() && bottom.noise < 1e-12 && bottom.ln > threshold
        };
        let mut points = self.points.clone();
        for bracket in peaks::brackets(&flipped).into_iter().filter(is_open).take(MOST_FEATURES) {
            let x = peaks::refine(&depth, bracket.map(|i| flipped[i])).x;
            if self.domain.whole || ladder::landmark_at(&self.anchors, x, self.domain).is_none() {
                add(&mut points, curve.point(x));
            }
        }
        points
    }

    fn find_edges(&mut self, curve: &Curve, aim: Aim) {
        let mut edges = Vec::new();
        for cell in self.points.windows(2) {
            match (cell[0].level.is_zero(), cell[1].level.is_zero()) {
                (false, true) => edges.push((cell[0], cell[1].x)),
                (true, false) => edges.push((cell[1], cell[0].x)),
                _ => {}
            }
        }
        let worths: Vec<f64> = edges.iter().map(|(p, x)| worth(p.level.ln, (p.x - x).abs(), aim)).collect();
        // Of a great many edges, those where the curve has all but vanished are not worth having.
        let faint = if aim == Aim::Area && edges.len() > 16 {
            self.seen(aim) - 2.0 * NEGLIGIBLE
        } else {
            f64::NEG_INFINITY
        };
        for i in best_first(&worths).into_iter().take(MOST_FEATURES).take_while(|&i| worths[i] >= faint) {
            let alive = |x| (curve.at)(x).ln > f64::NEG_INFINITY;
            let (inside, outside) = roots::boundary(&alive, edges[i].0.x, edges[i].1, self.domain.whole);
            let last = curve.point(inside);
            // A logarithm that overflowed is not an edge.
            if !(last.level.is_lost() && last.level.is_reliable()) {
                ladder::insert(&mut self.anchors, inside, self.domain);
                if self.domain.whole {
                    ladder::insert(&mut self.anchors, outside, self.domain);
                    add(&mut self.points, last);
                }
            }
        }
    }
}

/// Adds a sample in its place, unless it is known already or lost in rounding.
fn add(points: &mut Vec<Point>, point: Point) {
    let i = points.partition_point(|p| p.x < point.x);
    if point.level.is_reliable() && points.get(i).is_none_or(|p| p.x != point.x) {
        points.insert(i, point);
    }
}

fn worth(ln: f64, width: f64, aim: Aim) -> f64 {
    match aim {
        Aim::Area => ln + libm::log(width),
        Aim::Height => ln,
    }
}

/// The plainest place where the curve is undefined. Lone points such as the 0/0 of sin(x)/x do
/// not count on the real line, nor do scales at which a sound formula may overflow or cancel.
fn undefined_place(points: &[Point], domain: Domain) -> Option<f64> {
    let small = 1e-7 * (domain.to - domain.from).min(1.0);
    let large = 1e12 * 0.0_f64.clamp(domain.from, domain.to).abs().max(1.0);
    let bad = |p: &Point| p.level.ln.is_nan() && p.x.abs() < large;
    if domain.whole {
        return plainest(&mut points.iter().filter(|p| bad(p)).map(|p| p.x));
    }
    let wide = |c: &&[Point]| c[0].x.abs() > small && c[1].x - c[0].x > 1e-7 * c[0].x.abs();
    let cells = points.windows(2).filter(|c| bad(&c[0]) && bad(&c[1]));
    plainest(&mut cells.filter(wide).map(|c| c[0].x))
}

/// The place nearest in size to 1, which reads best in a message.
pub fn plainest(places: &mut dyn Iterator<Item = f64>) -> Option<f64> {
    let oddness = |x: f64| {
        if x == 0.0 { 0.0 } else { libm::log(x.abs()).abs() }
    };
    places.min_by(|&a, &b| oddness(a).total_cmp(&oddness(b)))
}
