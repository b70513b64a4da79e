//! Cutting lines and polygons to a rectangle, which plotters does not do.

use libm::hypot;

use super::Point;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Rect {
    pub left: f64,
    pub top: f64,
    pub right: f64,
    pub bottom: f64,
}

impl Rect {
    /// Overlaps nothing, and adds nothing to another.
    pub const EMPTY: Self =
        Self { left: f64::INFINITY, top: f64::INFINITY, right: f64::NEG_INFINITY, bottom: f64::NEG_INFINITY };

    pub fn at((x, y): Point) -> Self {
        Self { left: x, top: y, right: x, bottom: y }
    }

    pub fn take_in(&mut self, other: Self) {
        (self.left, self.top) = (self.left.min(other.left), self.top.min(other.top));
        (self.right, self.bottom) = (self.right.max(other.right), self.bottom.max(other.bottom));
    }

    pub fn width(&self) -> f64 {
        self.right - self.left
    }

    pub fn height(&self) -> f64 {
        self.bottom - self.top
    }

    pub fn grown(&self, by: f64) -> Self {
        Self { left: self.left - by, top: self.top - by, right: self.right + by, bottom: self.bottom + by }
    }

    pub fn corners(&self) -> [Point; 4] {
        [(self.left, self.top), (self.right, self.top), (self.right, self.bottom), (self.left, self.bottom)]
    }

    pub fn contains(&self, point: Point) -> bool {
        self.depths(point).iter().all(|&depth| depth >= 0.0)
    }

    pub fn overlaps(&self, other: &Self) -> bool {
        self.left < other.right
            && other.left < self.right
            && self.top < other.bottom
            && other.top < self.bottom
    }

    /// How far inside each of the four sides a point is.
    fn depths(&self, (x, y): Point) -> [f64; 4] {
        [x - self.left, self.right - x, y - self.top, self.bottom - y]
    }

    /// The runs of a line that lie inside. NaN breaks the line.
    pub fn clip_line(&self, line: &[Point]) -> Vec<Vec<Point>> {
        let mut runs: Vec<Vec<Point>> = Vec::new();
        for pair in line.windows(2) {
            let Some((from, to)) = self.clip_segment(pair[0], pair[1]) else { continue };
            match runs.last_mut() {
                Some(run) if run.last() == Some(&from) => run.push(to),
                _ => runs.push(vec![from, to]),
            }
        }
        runs
    }

    fn clip_segment(&self, from: Point, to: Point) -> Option<(Point, Point)> {
        let (mut enter, mut leave) = (0.0f64, 1.0f64);
        for (a, b) in self.depths(from).into_iter().zip(self.depths(to)) {
            match (a >= 0.0, b >= 0.0) {
                _ if a.is_nan() || b.is_nan() => return None,
                (false, false) => return None,
                (false, true) => enter = enter.max(a / (a - b)),
                (true, false) => leave = leave.min(a / (a - b)),
                (true, true) => {}
            }
        }
        (enter <= leave).then(|| (towards(from, to, enter), towards(from, to, leave)))
    }

    /// Sutherland and Hodgman's method: one side at a time.
    pub fn clip_polygon(&self, polygon: &[Point]) -> Vec<Point> {
        let mut corners: Vec<Point> = polygon.iter().copied().filter(|(x, y)| !(x + y).is_nan()).collect();
        for side in 0..4 {
            let mut kept = Vec::with_capacity(corners.len());
            for (i, &from) in corners.iter().enumerate() {
                let to = corners[(i + 1) % corners.len()];
                let (a, b) = (self.depths(from)[side], self.depths(to)[side]);
                if a >= 0.0 {
                    kept.push(from);
                }
                if (a >= 0.0) != (b >= 0.0) {
                    kept.push(towards(from, to, a / (a - b)));
                }
            }
            corners = kept;
        }
        corners
    }
}

pub fn distance(from: Point, to: Point) -> f64 {
    hypot(to.0 - from.0, to.1 - from.1)
}

pub fn length(path: &[Point]) -> f64 {
    path.windows(2).map(|pair| distance(pair[0], pair[1])).sum()
}

pub fn towards(from: Point, to: Point, share: f64) -> Point {
    if share == 1.0 { to } else { (from.0 + share * (to.0 - from.0), from.1 + share * (to.1 - from.1)) }
}

#[cfg(test)]
mod tests {
    use super::*;

    const BOX: Rect = Rect { left: 0.0, top: 0.0, right: 4.0, bottom: 4.0 };

    #[test]
    fn a_line_that_leaves_and_returns_is_not_drawn_along_the_border() {
        let runs = BOX.clip_line(&[(0.0, 2.0), (2.0, 6.0), (4.0, 2.0), (f64::NAN, 0.0), (1.0, 1.0)]);
        assert_eq!(runs, [[(0.0, 2.0), (1.0, 4.0)], [(3.0, 4.0), (4.0, 2.0)]]);
    }

    #[test]
    fn a_polygon_loses_what_is_outside() {
        let corners = BOX.clip_polygon(&[(0.0, 2.0), (2.0, 6.0), (4.0, 2.0)]);
        assert_eq!(corners, [(0.0, 2.0), (1.0, 4.0), (3.0, 4.0), (4.0, 2.0)]);
    }
}
