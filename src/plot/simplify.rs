//! Dropping the points of a path that make no visible difference. Curves are sampled finely enough for
//! their sharpest wiggle, and a browser pays for every point in every frame.

use super::Point;

/// In pixels.
const TOLERANCE: f64 = 0.08;

/// Douglas and Peucker's method.
pub fn simplified(path: &[Point]) -> Vec<Point> {
    let Some(&first) = path.first() else { return Vec::new() };
    let (mut kept, mut from, mut ends) = (vec![first], 0, vec![path.len() - 1]);
    while let Some(&to) = ends.last().filter(|&&to| to > from) {
        let mut farthest = (TOLERANCE * TOLERANCE, to);
        let squared_gap = squared_gap(path[from], path[to]);
        for (i, &point) in (from + 1..).zip(&path[from + 1..to]) {
            let gap = squared_gap(point);
            if gap > farthest.0 {
                farthest = (gap, i);
            }
        }
        if farthest.1 == to {
            kept.push(path[to]);
            from = to;
            ends.pop();
        } else {
            ends.push(farthest.1);
        }
    }
    kept
}

/// From a point to a segment, not to its line, so that a spike which doubles back is kept.
fn squared_gap(from: Point, to: Point) -> impl Fn(Point) -> f64 {
    let (run, rise) = (to.0 - from.0, to.1 - from.1);
    let per_length = 1.0 / (run * run + rise * rise).max(f64::MIN_POSITIVE);
    move |(x, y)| {
        let (x, y) = (x - from.0, y - from.1);
        let along = ((x * run + y * rise) * per_length).clamp(0.0, 1.0);
        let (dx, dy) = (x - along * run, y - along * rise);
        dx * dx + dy * dy
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn straight_runs_collapse_and_spikes_stay() {
        let path = [(0.0, 0.0), (1.0, 0.01), (2.0, 0.0), (2.0, 9.0), (2.0, 0.0), (3.0, 0.0), (4.0, 0.0)];
        assert_eq!(simplified(&path), [(0.0, 0.0), (2.0, 0.0), (2.0, 9.0), (2.0, 0.0), (4.0, 0.0)]);
    }

    #[test]
    fn a_curve_keeps_its_shape_with_far_fewer_points() {
        let curve: Vec<Point> =
            (0..=400).map(|k| (f64::from(k), 50.0 * libm::sin(f64::from(k) / 60.0))).collect();
        let kept = simplified(&curve);
        assert!(kept.len() < 60);
        for &point in &curve {
            assert!(
                kept.windows(2).any(|pair| squared_gap(pair[0], pair[1])(point) <= TOLERANCE * TOLERANCE)
            );
        }
    }
}
