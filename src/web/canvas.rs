//! Drawing figures on a canvas, sharp at any pixel ratio, with clouds kept as pixels.

use plotters_canvas::CanvasBackend;
use wasm_bindgen::{Clamped, JsCast};
use web_sys::{CanvasRenderingContext2d, HtmlCanvasElement, ImageData};

use crate::plot::{DotPattern, Figure, Frame, Pen, Raster, Rect, SUBPIXELS, Strokes, Style, render};
use crate::tally::Cloud;

/// A run at full speed fills a cloud between two frames, which would take a slow phone too long to paint.
const MOST_NEW_DOTS: usize = 2_500;

pub struct PanelCanvas {
    canvas: HtmlCanvasElement,
    /// One for each cloud of the last figure, in the order drawn.
    clouds: Vec<CloudLayer>,
    /// What is on the canvas, if that is known.
    shown: Option<Strokes>,
}

impl PanelCanvas {
    pub fn new(canvas: HtmlCanvasElement) -> Self {
        Self { canvas, clouds: Vec::new(), shown: None }
    }

    /// Makes the next figure be painted whole.
    pub fn forget(&mut self) {
        self.shown = None;
    }

    /// At full speed a cloud's dots come in over several frames.
    pub fn draw(&mut self, figure: &Figure, style: &Style, is_at_full_speed: bool) -> Vec<Frame> {
        if self.clouds.iter().any(|layer| layer.raster.is_behind()) {
            self.forget();
        }
        let growth = if is_at_full_speed { MOST_NEW_DOTS } else { usize::MAX };
        let mut strokes = Strokes::default();
        let frames = render(figure, style, &mut strokes);
        let whole = Rect { left: 0.0, top: 0.0, right: style.width, bottom: style.height };
        let changed = self.shown.take().map_or(whole, |shown| strokes.difference_from(&shown));
        if !changed.overlaps(&whole) || self.repaint(&strokes, &changed, style, growth).is_some() {
            self.shown = Some(strokes);
        }
        frames
    }

    /// `None` when the browser gives no drawing context.
    fn repaint(&mut self, strokes: &Strokes, region: &Rect, style: &Style, growth: usize) -> Option<()> {
        let device = |length: f64| (length * style.pixel_ratio).round();
        resize(&self.canvas, device(style.width) as u32, device(style.height) as u32);
        let context = context_of(&self.canvas)?;
        let (left, top) = (device(region.left), device(region.top));
        let (width, height) = (device(region.right) - left, device(region.bottom) - top);
        let backend = CanvasBackend::with_canvas_object(self.canvas.clone())?;
        context.save();
        context.begin_path();
        context.rect(left, top, width, height);
        context.clip();
        context.clear_rect(left, top, width, height);
        let scale = style.pixel_ratio / SUBPIXELS;
        _ = context.scale(scale, scale);
        context.set_line_join("round");

        let mut used = 0;
        let mut draw_cloud = |cloud: &Cloud, pattern: DotPattern| {
            if used == self.clouds.len() {
                self.clouds.extend(CloudLayer::beside(&self.canvas));
            }
            if let Some(layer) = self.clouds.get_mut(used) {
                layer.draw(cloud, pattern, style.pixel_ratio, growth, &context);
                used += 1;
            }
        };
        strokes.replay(region, &mut Pen { backend, clouds: &mut draw_cloud });
        self.clouds.truncate(used);
        context.restore();
        Some(())
    }
}

/// A cloud's pixels, and an unseen canvas that holds a copy ready to be laid over the plot.
struct CloudLayer {
    raster: Raster,
    canvas: HtmlCanvasElement,
}

impl CloudLayer {
    fn beside(canvas: &HtmlCanvasElement) -> Option<Self> {
        let canvas = canvas.owner_document()?.create_element("canvas").ok()?.unchecked_into();
        Some(Self { raster: Raster::default(), canvas })
    }

    fn draw(
        &mut self,
        cloud: &Cloud,
        pattern: DotPattern,
        pixel_ratio: f64,
        growth: usize,
        onto: &CanvasRenderingContext2d,
    ) -> Option<()> {
        if cloud.len() == 0 {
            return None;
        }
        if let Some(changed) = self.raster.update(cloud, pattern, pixel_ratio, growth) {
            let (width, height) = self.raster.size;
            resize(&self.canvas, width, height);
            let image = ImageData::new_with_u8_clamped_array(Clamped(&self.raster.rgba), width).ok()?;
            context_of(&self.canvas)?
                .put_image_data_with_dirty_x_and_dirty_y_and_dirty_width_and_dirty_height(
                    &image,
                    0.0,
                    0.0,
                    changed.left,
                    changed.top,
                    changed.width(),
                    changed.height(),
                )
                .ok()?;
        }
        onto.save();
        _ = onto.reset_transform();
        _ = onto.draw_image_with_html_canvas_element(
            &self.canvas,
            self.raster.origin.0,
            self.raster.origin.1,
        );
        onto.restore();
        Some(())
    }
}

fn context_of(canvas: &HtmlCanvasElement) -> Option<CanvasRenderingContext2d> {
    Some(canvas.get_context("2d").ok()??.unchecked_into())
}

/// Setting a size reallocates the canvas even when it is unchanged.
fn resize(canvas: &HtmlCanvasElement, width: u32, height: u32) {
    if (canvas.width(), canvas.height()) != (width, height) {
        canvas.set_width(width);
        canvas.set_height(height);
    }
}
