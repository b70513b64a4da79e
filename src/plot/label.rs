//! Finding room for a chart's labels.

use super::clip::{Rect, length};
use super::{Align, Point};

/// What is on a chart so far that a label should not hide.
#[derive(Default)]
pub(super) struct Crowd {
    pub lines: Vec<Vec<Point>>,
    labels: Vec<Rect>,
}

impl Crowd {
    /// Takes a patch of `area` for a label so `wide`, on the side of `point` where it hides least.
    pub fn place(&mut self, point: Point, wide: f64, align: Align, area: Rect, em: f64) -> Rect {
        let (half_width, half_height) = (wide / 2.0 + 0.15 * em, 0.6 * em);
        let (along, across) = match align {
            Align::Centre => ((0.0, 0.0), (0.0, 0.0)),
            Align::Above => ((0.0, -1.0), (1.0, 0.0)),
            Align::Below => ((0.0, 1.0), (1.0, 0.0)),
            Align::Left => ((-1.0, 0.0), (0.0, -1.0)),
            Align::Right => ((1.0, 0.0), (0.0, -1.0)),
        };
        let mut best = (f64::INFINITY, area);
        for (rank, (ahead, aside)) in (0..).zip(SIDES) {
            let (dx, dy): Point = (ahead * along.0 + aside * across.0, ahead * along.1 + aside * across.1);
            let gap = if dx * dy == 0.0 { 0.8 * em } else { 0.5 * em };
            let x = (point.0 + dx * (half_width + gap)).min(area.right - half_width);
            let y = (point.1 + dy * (half_height + gap)).min(area.bottom - half_height);
            let (x, y) = (x.max(area.left + half_width), y.max(area.top + half_height));
            let (left, top) = (x - half_width, y - half_height);
            let patch = Rect { left, top, right: x + half_width, bottom: y + half_height };
            let clashes = self.labels.iter().filter(|other| other.overlaps(&patch)).count()
                + usize::from(patch.grown(0.4 * em).contains(point));
            let cost = em * (0.1 * f64::from(rank) + 100.0 * clashes as f64) + self.hidden_by(patch);
            if cost < best.0 {
                best = (cost, patch);
            }
            if cost == 0.0 || align == Align::Centre {
                break;
            }
        }
        self.labels.push(best.1);
        best.1
    }

    /// The length of line under a patch.
    fn hidden_by(&self, patch: Rect) -> f64 {
        self.lines.iter().flat_map(|line| patch.clip_line(line)).map(|run| length(&run)).sum()
    }
}

/// In order of preference, as steps towards the side asked for and at right angles to it.
const SIDES: [Point; 8] =
    [(1.0, 0.0), (1.0, 1.0), (1.0, -1.0), (-1.0, 0.0), (0.0, 1.0), (0.0, -1.0), (-1.0, 1.0), (-1.0, -1.0)];

#[cfg(test)]
mod tests {
    use super::*;

    const AREA: Rect = Rect { left: 0.0, top: 0.0, right: 200.0, bottom: 200.0 };

    fn place(crowd: &mut Crowd, point: Point) -> Rect {
        crowd.place(point, 40.0, Align::Right, AREA, 10.0)
    }

    #[test]
    fn a_label_keeps_its_side_until_the_edge_or_another_label_takes_it() {
        let mut crowd = Crowd::default();
        let first = place(&mut crowd, (100.0, 100.0));
        assert!(first.left > 100.0 && first.top < 100.0 && first.bottom > 100.0);
        assert!(!place(&mut crowd, (100.0, 100.0)).overlaps(&first));
        let cornered = place(&mut crowd, (200.0, 0.0));
        assert!(cornered.corners().into_iter().all(|corner| AREA.contains(corner)));
        assert!(!cornered.contains((200.0, 0.0)));
    }

    #[test]
    fn a_label_steps_off_the_lines_through_its_point() {
        let lines = vec![vec![(0.0, 100.0), (200.0, 100.0)], vec![(0.0, 150.0), (200.0, 50.0)]];
        let patch = place(&mut Crowd { lines, ..Crowd::default() }, (100.0, 100.0));
        assert!(patch.left > 100.0 && patch.top > 100.0, "{patch:?}");
    }
}
