//! The few strokes that the renderer needs, made on a plotters back end.

use plotters::style::{Color, FontDesc, FontFamily, FontStyle, FontTransform, RGBAColor};
use plotters_backend::text_anchor::{HPos, Pos, VPos};
use plotters_backend::{BackendCoord, DrawingBackend};

use super::{Colour, Frame, Point, Rect};
use crate::tally::{Cloud, Dot};

/// plotters takes whole-number coordinates. It is given this many to a pixel,
/// and the surface scales them back, so that curves are smooth.
pub const SUBPIXELS: f64 = 16.0;
pub(super) const FONT: &str = "system-ui, -apple-system, Segoe UI, Roboto, Inter, sans-serif";

/// Everything but the dots that decides how a cloud looks.
#[derive(Clone, Debug, PartialEq)]
pub struct DotPattern {
    pub frame: Frame,
    pub radius: f64,
    pub colours: Vec<Colour>,
}

impl DotPattern {
    /// A dot's centre and colour, if it is on the chart.
    pub fn locate(&self, dot: &Dot) -> Option<(Point, Colour)> {
        let centre = self.frame.place((dot.x, dot.y));
        let colour = self.colours[usize::from(dot.class) % self.colours.len()];
        self.frame.area.contains(centre).then_some((centre, colour))
    }

    /// The box round those of the dots that are on the chart.
    pub fn bounds(&self, dots: &[Dot]) -> Rect {
        let mut centres = Rect::EMPTY;
        for (centre, _) in dots.iter().filter_map(|dot| self.locate(dot)) {
            centres.take_in(Rect::at(centre));
        }
        centres.grown(self.radius)
    }
}

pub struct Text<'a> {
    pub text: &'a str,
    /// Its centre line passes through this point.
    pub at: Point,
    pub anchor: HPos,
    pub size: f64,
    pub colour: Colour,
    pub upright: bool,
}

pub trait Surface {
    fn stroke(&mut self, path: &[Point], width: f64, colour: Colour);
    fn fill(&mut self, polygon: &[Point], colour: Colour);
    fn disc(&mut self, centre: Point, radius: f64, colour: Colour);
    fn text(&mut self, text: &Text);
    fn cloud(&mut self, cloud: &Cloud, pattern: DotPattern);
}

/// A surface on any back end. A stroke that the back end refuses is left out:
/// one missing line is better than no picture.
pub struct Pen<'a, Backend> {
    pub backend: Backend,
    /// Draws a cloud some faster way than a disc at a time.
    pub clouds: &'a mut dyn FnMut(&Cloud, DotPattern),
}

fn coordinate((x, y): Point) -> BackendCoord {
    ((x * SUBPIXELS).round() as i32, (y * SUBPIXELS).round() as i32)
}

fn length(pixels: f64) -> u32 {
    (pixels * SUBPIXELS).round() as u32
}

fn rgba(Colour { rgb: (red, green, blue), opacity }: Colour) -> RGBAColor {
    RGBAColor(red, green, blue, opacity)
}

impl<Backend: DrawingBackend> Surface for Pen<'_, Backend> {
    fn stroke(&mut self, path: &[Point], width: f64, colour: Colour) {
        let style = rgba(colour).stroke_width(length(width));
        _ = self.backend.draw_path(path.iter().copied().map(coordinate), &style);
    }

    fn fill(&mut self, polygon: &[Point], colour: Colour) {
        // Bars and grid lines are upright rectangles, which a canvas fills far faster than a path.
        if let &[a, b, c, d] = polygon
            && (b, d) == ((c.0, a.1), (a.0, c.1))
        {
            _ = self.backend.draw_rect(coordinate(a), coordinate(c), &rgba(colour).filled(), true);
            return;
        }
        _ = self.backend.fill_polygon(polygon.iter().copied().map(coordinate), &rgba(colour).filled());
    }

    fn disc(&mut self, centre: Point, radius: f64, colour: Colour) {
        _ = self.backend.draw_circle(coordinate(centre), length(radius), &rgba(colour).filled(), true);
    }

    fn text(&mut self, text: &Text) {
        let size = text.size * SUBPIXELS;
        let turn = if text.upright { FontTransform::None } else { FontTransform::Rotate270 };
        let font = FontDesc::new(FontFamily::Name(FONT), size, FontStyle::Normal).transform(turn);
        let style = font.color(&rgba(text.colour)).pos(Pos::new(text.anchor, VPos::Center));
        _ = self.backend.draw_text(text.text, &style, coordinate(text.at));
    }

    fn cloud(&mut self, cloud: &Cloud, pattern: DotPattern) {
        (self.clouds)(cloud, pattern);
    }
}
