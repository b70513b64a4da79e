//! A cloud as pixels, so that a frame costs only the dots that come or go.

use super::{Colour, DotPattern, Point, Rect};
use crate::tally::{Cloud, Dot};

/// How far past its radius a disc fades out, in device pixels.
const SOFT_EDGE: f64 = 0.5;

#[derive(Default)]
pub struct Raster {
    pub rgba: Vec<u8>,
    /// In device pixels.
    pub size: (u32, u32),
    pub origin: Point,
    drawn: Option<(Cloud, DotPattern, f64)>,
    /// How many of that cloud's dots are in the pixels.
    reached: usize,
}

impl Raster {
    /// Shows at most `growth` more dots than before, and gives the pixels that changed.
    pub fn update(&mut self, cloud: &Cloud, pattern: DotPattern, ratio: f64, growth: usize) -> Option<Rect> {
        let reusable = self.drawn.take().filter(|(old, old_pattern, old_ratio)| {
            (cloud.extends(old) || old.extends(cloud)) && *old_pattern == pattern && *old_ratio == ratio
        });
        let done = self.reached;
        self.reached = cloud.len().min(done.saturating_add(growth));
        let (first, changed) = match reusable {
            None => (0, self.start_afresh(&pattern, ratio)),
            Some(_) if done <= self.reached => {
                (done, self.pixels_under(&cloud.items()[done..self.reached], &pattern, ratio))
            }
            // After a step back, the dots that remain are laid again only where the others were.
            Some((old, ..)) => {
                let hole = self.pixels_under(&old.items()[self.reached..done], &pattern, ratio);
                self.erase(&hole);
                (0, hole)
            }
        };
        for (centre, colour) in
            cloud.items()[first..self.reached].iter().filter_map(|dot| pattern.locate(dot))
        {
            self.dab(self.to_pixels(centre, ratio), pattern.radius * ratio, colour, &changed);
        }
        self.drawn = Some((cloud.clone(), pattern, ratio));
        changed.overlaps(&self.whole()).then_some(changed)
    }

    pub fn is_behind(&self) -> bool {
        self.drawn.as_ref().is_some_and(|(cloud, ..)| self.reached < cloud.len())
    }

    fn whole(&self) -> Rect {
        Rect { left: 0.0, top: 0.0, right: self.size.0.into(), bottom: self.size.1.into() }
    }

    fn to_pixels(&self, (x, y): Point, ratio: f64) -> Point {
        (x * ratio - self.origin.0, y * ratio - self.origin.1)
    }

    fn start_afresh(&mut self, pattern: &DotPattern, ratio: f64) -> Rect {
        let area = pattern.frame.area.grown(pattern.radius + 1.0);
        self.origin = ((area.left * ratio).floor(), (area.top * ratio).floor());
        self.size = ((area.width() * ratio) as u32 + 2, (area.height() * ratio) as u32 + 2);
        self.rgba.clear();
        self.rgba.resize(4 * self.size.0 as usize * self.size.1 as usize, 0);
        self.whole()
    }

    /// A box of whole pixels.
    fn pixels_under(&self, dots: &[Dot], pattern: &DotPattern, ratio: f64) -> Rect {
        let discs = pattern.bounds(dots);
        let (left, top) = self.to_pixels((discs.left, discs.top), ratio);
        let (right, bottom) = self.to_pixels((discs.right, discs.bottom), ratio);
        Rect {
            left: (left - SOFT_EDGE).floor().max(0.0),
            top: (top - SOFT_EDGE).floor().max(0.0),
            right: (right + SOFT_EDGE).ceil().min(self.size.0.into()),
            bottom: (bottom + SOFT_EDGE).ceil().min(self.size.1.into()),
        }
    }

    fn erase(&mut self, hole: &Rect) {
        for row in hole.top as usize..hole.bottom as usize {
            let pixels = &mut self.rgba[4 * row * self.size.0 as usize..];
            pixels[4 * hole.left as usize..4 * hole.right as usize].fill(0);
        }
    }

    /// Lays a soft-edged disc over what is there. As a function of its own, it is optimised by the
    /// browser partway through the first large cloud and not after it.
    #[inline(never)]
    fn dab(&mut self, (x, y): Point, radius: f64, colour: Colour, within: &Rect) {
        let edge = radius + SOFT_EDGE;
        let reach = |centre: f64, low: f64, high: f64| {
            ((centre - edge) as u32).max(low as u32)..((centre + edge + 1.0) as u32).min(high as u32)
        };
        let ((red, green, blue), opacity) = (colour.rgb, (256.0 * colour.opacity) as i32);
        let columns = reach(x, within.left, within.right);
        for row in reach(y, within.top, within.bottom) {
            let dy = f64::from(row) + 0.5 - y;
            for column in columns.clone() {
                let dx = f64::from(column) + 0.5 - x;
                let squared = dx * dx + dy * dy;
                if squared >= edge * edge {
                    continue;
                }
                // In 256ths, because a frame can bring a million pixels.
                let cover = ((256.0 * (edge - squared.sqrt())) as i32).min(256) * opacity / 256;
                let pixel = &mut self.rgba[4 * (row * self.size.0 + column) as usize..][..4];
                let alpha = 255 * cover + (256 - cover) * i32::from(pixel[3]);
                let share = 255 * 256 * cover / alpha.max(1);
                let mix =
                    |old: u8, new: u8| ((256 - share) * i32::from(old) + share * i32::from(new) + 128) >> 8;
                let mixed =
                    [mix(pixel[0], red), mix(pixel[1], green), mix(pixel[2], blue), (alpha + 128) >> 8];
                pixel.copy_from_slice(&[mixed[0] as u8, mixed[1] as u8, mixed[2] as u8, mixed[3] as u8]);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::plot::{Axis, Chart, Ink, Span, Strokes, Style, render};

    fn pattern() -> DotPattern {
        let style = Style::default();
        let chart = Chart::new(Axis::new("x", Span::UNIT), Axis::new("y", Span::UNIT));
        let frame = render(&chart.into(), &style, &mut Strokes::default()).remove(0);
        let colours = vec![style.colour(Ink::Accepted, 0.5), style.colour(Ink::Rejected, 0.5)];
        DotPattern { frame, radius: 2.0, colours }
    }

    fn painted_at_once(cloud: &Cloud, ratio: f64) -> Vec<u8> {
        let mut raster = Raster::default();
        raster.update(cloud, pattern(), ratio, usize::MAX);
        raster.rgba
    }

    #[test]
    fn a_cloud_that_comes_in_by_instalments_ends_as_one_painted_at_once() {
        let dot = |i: u32| Dot { x: f64::from(i) / 10.0, y: 0.5, class: 0, trial: 1 };
        let cloud = Cloud::from((0..10).map(dot).collect::<Vec<_>>());
        let (whole, mut gradual) = (painted_at_once(&cloud, 1.0), Raster::default());
        for is_behind in [true, true, false] {
            assert!(gradual.update(&cloud, pattern(), 1.0, 4).is_some());
            assert_eq!((gradual.is_behind(), gradual.rgba != whole), (is_behind, is_behind));
        }
        assert_eq!(gradual.update(&cloud, pattern(), 1.0, 4), None);
    }

    #[test]
    fn going_either_way_changes_only_the_pixels_named_and_leaves_no_trace() {
        // The dots overlap each other in a corner of the chart, and some fall outside it.
        let place = |i: u8, step: f64| 0.03 * (f64::from(i) * step).fract() - 0.004;
        let mut stages = vec![Cloud::new(40)];
        for i in 0..40 {
            let mut cloud = stages[usize::from(i)].clone();
            cloud.push(Dot { x: place(i, 0.618), y: place(i, 0.414), class: i % 2, trial: 1 });
            stages.push(cloud);
        }
        for ratio in [1.0, 2.625] {
            let mut raster = Raster::default();
            raster.update(&stages[40], pattern(), ratio, usize::MAX);
            for count in (28..40).rev().chain([29, 35, 3, 0, 40]) {
                let before = raster.rgba.clone();
                let changed =
                    raster.update(&stages[count], pattern(), ratio, usize::MAX).unwrap_or(Rect::EMPTY);
                assert!(raster.rgba == painted_at_once(&stages[count], ratio), "{count} dots");
                assert!(changed.width() < raster.whole().width() / 10.0);
                for pixel in (0..before.len()).filter(|&i| before[i] != raster.rgba[i]).map(|i| i as u32 / 4)
                {
                    let (column, row) = (pixel % raster.size.0, pixel / raster.size.0);
                    assert!(changed.contains((f64::from(column) + 0.5, f64::from(row) + 0.5)));
                }
            }
        }
    }
}
