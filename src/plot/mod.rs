//! Figures described as data, and one renderer that draws them on a plotters back end or as SVG.

mod axis;
mod clip;
mod figure;
mod label;
mod layer;
mod layout;
mod paint;
mod raster;
mod readout;
mod render;
mod sheet;
mod simplify;
mod strokes;
mod style;
mod surface;
mod svg;

pub use axis::{Axis, Span};
pub use clip::Rect;
pub use figure::{Chart, Figure, Handle, Table};
pub use layer::{Align, Bar, Glyph, Layer, Point, Shape};
pub use layout::Frame;
pub use raster::Raster;
pub use render::render;
pub use sheet::sheet;
pub use strokes::Strokes;
pub use style::{Colour, Ink, Style};
#[cfg(all(test, not(target_arch = "wasm32")))]
pub use surface::Text;
pub use surface::{DotPattern, Pen, SUBPIXELS, Surface};
