//! A cloud as pixels, so that a frame costs only the dots that are new.

use super::{Colour, DotPattern, Point};
use crate::tally::Cloud;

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
    /// Shows at most `growth` more dots than before, and says whether the pixels changed.
    pub fn update(&mut self, cloud: &Cloud, pattern: DotPattern, pixel_ratio: f64, growth: usize) -> bool {
        let reusable = self.drawn.take().filter(|(old, old_pattern, old_ratio)| {
            cloud.extends(old) && *old_pattern == pattern && *old_ratio == pixel_ratio
        });
        let done = reusable.map(|_| self.reached);
        self.reached = cloud.len().min(self.reached.saturating_add(growth));
        if done.is_none() {
            let area = pattern.frame.area.grown(pattern.radius + 1.0);
            self.origin = ((area.left * pixel_ratio).floor(), (area.top * pixel_ratio).floor());
            self.size = ((area.width() * pixel_ratio) as u32 + 2, (area.height() * pixel_ratio) as u32 + 2);
            self.rgba.clear();
            self.rgba.resize(4 * self.size.0 as usize * self.size.1 as usize, 0);
        }
        for ((x, y), colour) in
            cloud.items()[done.unwrap_or(0)..self.reached].iter().filter_map(|dot| pattern.locate(dot))
        {
            let centre = (x * pixel_ratio - self.origin.0, y * pixel_ratio - self.origin.1);
            self.dab(centre, pattern.radius * pixel_ratio, colour);
        }
        self.drawn = Some((cloud.clone(), pattern, pixel_ratio));
        done != Some(self.reached)
    }

    pub fn is_behind(&self) -> bool {
        self.drawn.as_ref().is_some_and(|(cloud, ..)| self.reached < cloud.len())
    }

    /// Lays a soft-edged disc over what is there. As a function of its own, it is optimised by the
    /// browser partway through the first large cloud and not after it.
    #[inline(never)]
    fn dab(&mut self, (x, y): Point, radius: f64, colour: Colour) {
        let reach = |centre: f64, size: u32| {
            (centre - radius - 0.5) as u32..((centre + radius + 1.5) as u32).min(size)
        };
        let ((red, green, blue), opacity) = (colour.rgb, (256.0 * colour.opacity) as i32);
        let (edge, columns) = (radius + 0.5, reach(x, self.size.0));
        for row in reach(y, self.size.1) {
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
    use crate::tally::Dot;

    #[test]
    fn a_cloud_that_comes_in_by_instalments_ends_as_one_painted_at_once() {
        let style = Style::default();
        let chart = Chart::new(Axis::new("x", Span::UNIT), Axis::new("y", Span::UNIT));
        let frame = render(&chart.into(), &style, &mut Strokes::default()).remove(0);
        let pattern = DotPattern { frame, radius: 2.0, colours: vec![style.colour(Ink::Accepted, 0.5)] };
        let dot = |i: u32| Dot { x: f64::from(i) / 10.0, y: 0.5, class: 0, trial: 1 };
        let cloud = Cloud::from((0..10).map(dot).collect::<Vec<_>>());

        let [mut whole, mut gradual] = [Raster::default(), Raster::default()];
        whole.update(&cloud, pattern.clone(), 1.0, usize::MAX);
        for is_behind in [true, true, false] {
            assert!(gradual.update(&cloud, pattern.clone(), 1.0, 4));
            assert_eq!((gradual.is_behind(), gradual.rgba != whole.rgba), (is_behind, is_behind));
        }
        assert!(!gradual.update(&cloud, pattern, 1.0, 4));
    }
}
