//! A picture held as a list of strokes, so that a frame repaints only where it differs from the last.

use plotters_backend::text_anchor::HPos;

use super::clip::Rect;
use super::surface::Text;
use super::{Colour, DotPattern, Point, Surface};
use crate::tally::Cloud;

/// How far on in the last picture a stroke's twin is sought. A miss only repaints more.
const LOOK_AHEAD: usize = 24;
/// No font's characters are wider, in ems.
const WIDEST_CHARACTER: f64 = 1.3;
/// Room for anti-aliasing, in pixels.
const FRINGE: f64 = 1.5;

#[derive(Default)]
pub struct Strokes(Vec<Stroke>);

struct Stroke {
    kind: Kind,
    points: Vec<Point>,
    /// A width, a radius or a font size.
    size: f64,
    colour: Colour,
    bounds: Rect,
}

enum Kind {
    Line,
    Fill,
    Disc,
    Text { text: String, anchor: HPos, upright: bool },
    Cloud(Box<(Cloud, DotPattern)>),
}

impl Strokes {
    /// Outside this the two pictures are the same.
    pub fn difference_from(&self, Self(earlier): &Self) -> Rect {
        let (mut changed, mut rest) = (Rect::EMPTY, &earlier[..]);
        for stroke in &self.0 {
            let twin = rest.iter().take(LOOK_AHEAD).position(|old| stroke.continues(old, &mut changed));
            let (gone, kept) = twin.map_or((&[][..], rest), |twin| (&rest[..twin], &rest[twin + 1..]));
            gone.iter().chain(twin.is_none().then_some(stroke)).for_each(|odd| changed.take_in(odd.bounds));
            rest = kept;
        }
        rest.iter().for_each(|gone| changed.take_in(gone.bounds));
        changed
    }

    /// Makes the strokes that touch a region, and hands over every cloud.
    pub fn replay(&self, region: &Rect, surface: &mut dyn Surface) {
        for &Stroke { ref kind, ref points, size, colour, bounds } in &self.0 {
            match *kind {
                Kind::Cloud(ref cloud) => surface.cloud(&cloud.0, cloud.1.clone()),
                _ if !bounds.overlaps(region) => {}
                Kind::Line => surface.stroke(points, size, colour),
                Kind::Fill => surface.fill(points, colour),
                Kind::Disc => surface.disc(points[0], size, colour),
                Kind::Text { ref text, anchor, upright } => {
                    surface.text(&Text { text, at: points[0], anchor, size, colour, upright });
                }
            }
        }
    }

    fn add(&mut self, kind: Kind, points: &[Point], size: f64, colour: Colour) {
        let mut bounds = Rect::EMPTY;
        points.iter().for_each(|&point| bounds.take_in(Rect::at(point)));
        if let Kind::Text { text, anchor, upright } = &kind {
            let length = text.chars().count() as f64 * WIDEST_CHARACTER * size;
            let reach = if matches!(anchor, HPos::Center) { length / 2.0 } else { length };
            let (across, up) = if *upright { (reach, 0.0) } else { (0.0, reach) };
            bounds.take_in(Rect::at((points[0].0 - across, points[0].1 - up)));
            bounds.take_in(Rect::at((points[0].0 + across, points[0].1 + up)));
        }
        let bounds = bounds.grown(size + FRINGE);
        self.0.push(Stroke { kind, points: points.to_vec(), size, colour, bounds });
    }
}

impl Stroke {
    /// Whether it is the same as `old`, but for a cloud's new dots, which go into `changed`.
    fn continues(&self, old: &Self, changed: &mut Rect) -> bool {
        if self.points != old.points || self.size != old.size || self.colour != old.colour {
            return false;
        }
        match (&self.kind, &old.kind) {
            (Kind::Line, Kind::Line) | (Kind::Fill, Kind::Fill) | (Kind::Disc, Kind::Disc) => true,
            (Kind::Text { text, anchor, upright }, Kind::Text { text: t, anchor: a, upright: u }) => {
                (text, *anchor as u8, upright) == (t, *a as u8, u)
            }
            (Kind::Cloud(new), Kind::Cloud(old)) if new.0.extends(&old.0) && new.1 == old.1 => {
                changed.take_in(new.1.bounds(&new.0.items()[old.0.len()..]).grown(FRINGE));
                true
            }
            _ => false,
        }
    }
}

impl Surface for Strokes {
    fn stroke(&mut self, path: &[Point], width: f64, colour: Colour) {
        self.add(Kind::Line, path, width, colour);
    }

    fn fill(&mut self, polygon: &[Point], colour: Colour) {
        self.add(Kind::Fill, polygon, 0.0, colour);
    }

    fn disc(&mut self, centre: Point, radius: f64, colour: Colour) {
        self.add(Kind::Disc, &[centre], radius, colour);
    }

    fn text(&mut self, &Text { text, at, anchor, size, colour, upright }: &Text) {
        self.add(Kind::Text { text: text.into(), anchor, upright }, &[at], size, colour);
    }

    fn cloud(&mut self, cloud: &Cloud, pattern: DotPattern) {
        let (corners, radius, colour) = (pattern.frame.area.corners(), pattern.radius, pattern.colours[0]);
        self.add(Kind::Cloud(Box::new((cloud.clone(), pattern))), &corners, radius, colour);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::plot::{Axis, Chart, Frame, Glyph, Ink, Layer, Span, Style, render};
    use crate::tally::Dot;

    fn drawn(layers: &[Layer]) -> (Strokes, Frame) {
        let mut chart = Chart::new(Axis::new("x", Span::UNIT), Axis::new("y", Span::UNIT));
        chart.layers = layers.to_vec();
        let mut strokes = Strokes::default();
        let frame = render(&chart.into(), &Style::default(), &mut strokes).remove(0);
        (strokes, frame)
    }

    fn mark(point: Point, ink: Ink) -> Layer {
        Layer::marks([point], Glyph::Dot, ink)
    }

    /// Which of three points on the diagonal must be repainted.
    fn repainted(before: &[Layer], after: &[Layer]) -> [bool; 3] {
        let ((before, frame), (after, _)) = (drawn(before), drawn(after));
        let changed = after.difference_from(&before);
        [0.2, 0.4, 0.8].map(|x| changed.contains(frame.place((x, x))))
    }

    #[test]
    fn only_what_came_went_moved_or_changed_places_is_repainted() {
        let [a, b, c] = [0.2, 0.4, 0.8].map(|x| move || mark((x, x), Ink::Target));
        let over_a = || mark((0.2, 0.2), Ink::Fault);
        assert_eq!(repainted(&[a(), c()], &[a(), c()]), [false; 3]);
        assert_eq!(repainted(&[a(), c()], &[a(), b(), c()]), [false, true, false]);
        assert_eq!(repainted(&[a(), b(), c()], &[b(), c()]), [true, false, false]);
        assert_eq!(repainted(&[a(), c()], &[b(), c()]), [true, true, false]);
        assert_eq!(repainted(&[a(), over_a(), c()], &[over_a(), a(), c()]), [true, false, false]);
    }

    #[test]
    fn a_cloud_repaints_its_new_dots_when_it_grows_and_all_of_itself_when_it_shrinks() {
        let mut cloud = Cloud::empty();
        let [small, large] = [0.2, 0.8].map(|x| {
            cloud.push(Dot { x, y: x, class: 0, trial: 1 });
            [Layer::cloud(&cloud, &[Ink::Accepted])]
        });
        assert_eq!(repainted(&small, &large), [false, false, true]);
        assert_eq!(repainted(&large, &small), [true; 3]);
    }
}
