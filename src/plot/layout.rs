//! Placing a figure's charts, with room for their ticks and labels.

use super::clip::Rect;
use super::{Axis, Chart, Figure, Point, Style};

/// A chart's plotting area, and the map between its data and the surface.
#[derive(Clone, Debug, PartialEq)]
pub struct Frame {
    pub area: Rect,
    pub(super) x: Axis,
    pub(super) y: Axis,
    /// The room on the left for numbers and a label, which is the same down a column.
    pub(super) gutter: f64,
}

impl Frame {
    pub fn place(&self, (x, y): Point) -> Point {
        // An infinity runs off the end it points to, on a logarithmic axis too.
        let share = |axis: &Axis, value: f64| {
            if value.is_infinite() { value.signum() * 1e6 } else { axis.share_of(value) }
        };
        (
            self.area.left + share(&self.x, x) * self.area.width(),
            self.area.bottom - share(&self.y, y) * self.area.height(),
        )
    }

    pub(super) fn x_ticks(&self, style: &Style) -> Vec<(f64, String)> {
        let fits = |ticks: &Vec<(f64, String)>| {
            ticks.windows(2).all(|pair| {
                let needed = style.text_width(&pair[0].1).midpoint(style.text_width(&pair[1].1));
                self.place((pair[1].0, 1.0)).0 - self.place((pair[0].0, 1.0)).0 >= needed + style.font_size
            })
        };
        let most = (self.area.width() / (3.4 * style.font_size)) as usize + 1;
        let mut choices = (2..=most.min(11)).rev().map(|most| self.x.ticks(most));
        choices.find(fits).unwrap_or_else(|| self.x.ticks(3).into_iter().skip(1).take(1).collect())
    }

    pub(super) fn y_ticks(&self, style: &Style) -> Vec<(f64, String)> {
        y_ticks(&self.y, self.area.height(), style)
    }
}

fn y_ticks(axis: &Axis, height: f64, style: &Style) -> Vec<(f64, String)> {
    axis.ticks(((height / (2.1 * style.font_size)) as usize + 1).min(7))
}

fn widest_label(ticks: &[(f64, String)], style: &Style) -> f64 {
    ticks.iter().map(|(_, label)| style.text_width(label)).fold(0.0, f64::max)
}

/// One direction of the grid: each track's weight, and the margins before and after it.
struct Tracks<'a> {
    weights: &'a [f64],
    margins: Vec<(f64, f64)>,
    total: f64,
}

impl Tracks<'_> {
    fn margin_total(&self) -> f64 {
        self.margins.iter().map(|(before, after)| before + after).sum()
    }

    /// The length of a track of weight 1 when the tracks fill the space.
    fn unit(&self) -> f64 {
        (self.total - self.margin_total()).max(1.0) / self.weights.iter().sum::<f64>()
    }

    /// Where a track starts and ends, with the whole row of them centred.
    fn extent(&self, track: usize, unit: f64) -> (f64, f64) {
        let spare = (self.unit() - unit) * self.weights.iter().sum::<f64>();
        let earlier = (0..track).map(|i| self.margins[i].0 + self.weights[i] * unit + self.margins[i].1);
        let start = spare / 2.0 + earlier.sum::<f64>() + self.margins[track].0;
        (start, start + self.weights[track] * unit)
    }
}

/// A frame for each of the figure's charts, in order.
pub(super) fn arrange(figure: &Figure, style: &Style) -> Vec<Frame> {
    let em = style.font_size;
    let across = figure.columns.len();
    let charts: Vec<(usize, usize, &Chart)> = (figure.cells.iter().enumerate())
        .filter_map(|(i, cell)| Some((i % across, i / across, cell.as_ref()?)))
        .collect();
    let tracks =
        |weights, margins, total| Tracks { weights, margins: vec![margins; <[f64]>::len(weights)], total };
    let label_room = |axis: &Axis| if axis.label.is_empty() { 0.0 } else { 1.25 * em };

    let mut rows = tracks(&figure.rows, (0.6 * em, 0.2 * em), style.height);
    for &(_, row, chart) in charts.iter().filter(|(.., chart)| chart.x.numbered) {
        rows.margins[row].1 = rows.margins[row].1.max(1.55 * em + label_room(&chart.x));
    }
    let mut columns = tracks(&figure.columns, (0.3 * em, 0.5 * em), style.width);
    columns.margins[across - 1].1 = em;
    let mut gutters = vec![0.0; across];
    for &(column, row, chart) in charts.iter().filter(|(.., chart)| chart.y.numbered) {
        // The least width stops the chart from twitching as its ticks change.
        let ticks = y_ticks(&chart.y, rows.unit() * figure.rows[row], style);
        let room = widest_label(&ticks, style).max(1.6 * em) + 0.7 * em + label_room(&chart.y);
        gutters[column] = room.max(gutters[column]);
        // Beside an empty cell, the numbers can stand in that.
        if column == 0 || figure.cells[row * across + column - 1].is_some() {
            columns.margins[column].0 = columns.margins[column].0.max(room);
        }
    }

    let (mut wide, mut high) = (columns.unit(), rows.unit());
    if let Some(&(column, row, _)) = charts.iter().find(|(.., chart)| chart.square) {
        let side = (wide * figure.columns[column]).min(high * figure.rows[row]);
        (wide, high) = (side / figure.columns[column], side / figure.rows[row]);
    }
    let frame = |&(column, row, chart): &(usize, usize, &Chart)| {
        let ((left, right), (top, bottom)) = (columns.extent(column, wide), rows.extent(row, high));
        let [left, top, right, bottom] = [left, top, right, bottom].map(|edge| style.snapped(edge));
        Frame {
            area: Rect { left, top, right, bottom },
            x: chart.x.clone(),
            y: chart.y.clone(),
            gutter: gutters[column],
        }
    };
    charts.iter().map(frame).collect()
}
