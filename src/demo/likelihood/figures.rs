//! The log-likelihood, its slope, and the estimate's path.

use std::rc::Rc;

use super::landscape::Landscape;
use super::{LikelihoodLesson, Tally, caveat, names};
use crate::demo::kit::{CONTOUR_CAPTION, Now};
use crate::numeric::summit::Top;
use crate::plot::{Align, Axis, Chart, Figure, Glyph, Ink, Layer, Point, Span};
use crate::sampler::likelihood::{Event, Fit, Likelihood};
use crate::text::{self, number};

/// The plot runs this far below the maximum.
const DEPTH: f64 = 10.0;
/// Up to so many observations, the estimate's path has a linear axis.
const LINEAR_PATH: usize = 100;

impl LikelihoodLesson {
    /// The observations that are still to come, for the picture before any has.
    fn preview(&self, tally: &Tally) -> (Rc<Landscape>, String) {
        let size = tally.sample.len();
        let landscape = self.history.landscape(&self.setup, &tally.sample, size, 0);
        (landscape, format!("to come: n = {}", text::count(size as u64)))
    }

    pub(super) fn curve_figure(&self, now: &Now<Self>) -> Figure {
        let (tally, whole) = (now.tally, self.setup.model.whole);
        let span = self.history.window(tally.added)[0];
        let y = Axis::new("ℓ(θ) less its maximum", Span::new(-DEPTH, 1.6));
        let mut chart = Chart::new(Axis::new("θ", span).integers(whole), y);
        if let Some((truth, _)) = &self.setup.truth {
            chart.add(Layer::vertical(truth[0], Ink::Target).dashed().named("true θ"));
        }
        let current = self.landscape(tally, tally.added);
        if current.is_none() {
            let (preview, name) = self.preview(tally);
            chart.add(Layer::line(preview.lines[0].clone(), Ink::Muted).size(1.4).dashed().named(name));
        }
        let earlier = (0..12).map(|k| 1 << (2 * k)).filter(|&count| 2 * count <= tally.added);
        for count in earlier.rev().take(if self.sampling.is_some() { 0 } else { 3 }) {
            let curve =
                self.history.landscape(&self.setup, &tally.sample, count, tally.added).lines[0].clone();
            chart.add(Layer::line(curve, Ink::Muted).size(1.2).opacity(0.55).named("earlier"));
        }
        let mut recent = Vec::new();
        for (_, event) in now.recent() {
            if let Event::Estimated(fit) = event {
                recent.push((fit.estimate()[0], 0.0));
            }
        }
        if !recent.is_empty() {
            chart.add(Layer::marks(recent, Glyph::Dot, Ink::Accepted).size(3.0).opacity(0.5).named("recent"));
        }
        if let (Some(&Event::Observed(x)), true) = (now.trial().first(), tally.fitted < tally.arrived) {
            let term = Likelihood::new(&self.setup.model, &[x]);
            let curve = Landscape::new(&term, term.fit(), [span; 2]).lines.remove(0);
            chart.add(Layer::line(curve, Ink::Proposal).size(2.0).named("new term"));
        }
        let unfitted = match self.sampling {
            Some(_) => "Each new sample has an ℓ of its own, with its peak in a new place.",
            None => "Each observation adds a curve of its own, and their sum is ℓ.",
        };
        let Some(current) = current else { return Figure::from(chart).say(unfitted) };
        let (fit, curve) = (&current.fit, &current.lines[0]);
        let name = format!("ℓ, n = {}", text::count(tally.added as u64));
        chart.add(Layer::line(curve.clone(), Ink::Accepted).size(3.0).named(name));
        if whole && span.width() < 80.0 {
            chart.add(Layer::marks(curve.clone(), Glyph::Dot, Ink::Accepted).size(3.4));
        }
        if tally.fitted < tally.arrived {
            return Figure::from(chart).say(unfitted);
        }
        if let Top::Smooth([bend, ..]) = fit.top {
            let parabola =
                curve.iter().map(|&(x, _)| (x, 0.5 * bend * (x - fit.best[0]) * (x - fit.best[0])));
            let parabola: Vec<Point> = parabola.collect();
            chart.add(Layer::line(parabola, Ink::Extra).size(1.6).dashed().named("parabola"));
        }
        let lesser = |point: &&Point| fit.peaks[1..].contains(&point.0) && point.1 > -DEPTH;
        let others: Vec<Point> =
            if fit.exists() { curve.iter().filter(lesser).copied().collect() } else { Vec::new() };
        let caption: String = match others.len() {
            _ if whole && fit.exists() => "θ is a whole number, so ℓ has no curvature.".into(),
            0 => caveat(fit)
                .unwrap_or("The parabola bends as ℓ does at the peak, and sets the standard error.")
                .into(),
            lesser => {
                format!("There are {} peaks here. Which one a climb finds depends on its start.", lesser + 1)
            }
        };
        chart.add(Layer::marks(others, Glyph::Ring, Ink::Accepted));
        mark_maximum(&mut chart, fit);
        Figure::from(chart).say(caption)
    }

    pub(super) fn contour_figure(&self, now: &Now<Self>) -> Figure {
        let (tally, current) = (now.tally, self.landscape(now.tally, now.tally.added));
        let [x, y] = self.history.window(tally.added);
        let mut chart = Chart::new(Axis::new("θ₁", x), Axis::new("θ₂", y));
        let (shown, name, ink) = match current
            .clone()
            .filter(|current| current.fit.exists() || tally.added > 2)
        {
            Some(current) => (current, format!("ℓ, n = {}", text::count(tally.added as u64)), Ink::Accepted),
            None => {
                let (preview, name) = self.preview(tally);
                (preview, name, Ink::Muted)
            }
        };
        for ring in &shown.lines {
            chart.add(Layer::polygon(ring.clone(), ink).opacity(0.1));
            chart.add(Layer::line(ring.clone(), ink).size(1.6).named(name.clone()));
        }
        if let Some((truth, _)) = self.setup.truth {
            chart.add(Layer::marks([truth.into()], Glyph::Diamond, Ink::Target).size(5.0).named("true θ"));
        }
        let (mut caption, mut peak) = (CONTOUR_CAPTION, None);
        if let Some(Landscape { fit, .. }) = current.as_deref().filter(|_| tally.fitted == tally.added) {
            peak = Some((fit.estimate()[0], fit.estimate()[1]));
            caption = caveat(fit).unwrap_or(caption);
        }
        chart.add(Layer::marks(peak.as_slice(), Glyph::Dot, Ink::Current).size(4.5).named("maximum"));
        Figure::from(chart).say(caption)
    }

    pub(super) fn slope_figure(&self, tally: &Tally) -> Figure {
        let (shown, name, ink) = match self.landscape(tally, tally.added) {
            Some(current) => (current, "slope of ℓ".into(), Ink::Accepted),
            None => {
                let (preview, name) = self.preview(tally);
                (preview, name, Ink::Muted)
            }
        };
        let (mut slopes, mut steepest) = (Vec::new(), 0.0f64);
        for pair in shown.lines[0].windows(2) {
            let slope = (pair[1].1 - pair[0].1) / (pair[1].0 - pair[0].0);
            slopes.push((pair[0].0.midpoint(pair[1].0), if slope.is_finite() { slope } else { f64::NAN }));
            if pair[0].1.min(pair[1].1) > -0.6 * DEPTH {
                steepest = steepest.max(slope.abs());
            }
        }
        let y = Axis::new("dℓ/dθ", Span::new(-steepest, steepest).padded(0.1));
        let mut chart = Chart::new(Axis::new("θ", shown.window[0]), y);
        chart.add(Layer::horizontal(0.0, Ink::Target).named("0 at a smooth peak"));
        chart.add(Layer::line(slopes, ink).named(name));
        Figure::from(chart).say(match shown.is_concave {
            true => "The slope never rises: ℓ is concave here.",
            false => "The slope rises in places: ℓ is not concave.",
        })
    }

    /// Each unknown's estimate against the number of observations.
    pub(super) fn path_figure(&self, tally: &Tally) -> Figure {
        let (setup, latest) = (&self.setup, self.landscape(tally, tally.fitted));
        let mut fits = self.history.path(setup, tally.fitted);
        fits.extend(latest.as_ref().map(|latest| (tally.fitted, &latest.fit)));
        let unknowns = setup.model.unknowns;
        let chart = |j: usize| {
            let size = tally.sample.len();
            let x = if size <= LINEAR_PATH {
                Axis::new("observations", Span::new(0.0, 1.02 * size as f64)).integers(true)
            } else {
                Axis::log("observations", 1.0, size as f64)
            };
            let x = if j + 1 < unknowns { x.unnumbered() } else { x };
            let path: Vec<Point> = fits.iter().map(|(size, fit)| (*size as f64, fit.estimate()[j])).collect();
            // The first estimates stray beyond the likelihood's window, and only the wildest are cut off.
            let window = self.history.window(0)[j];
            let (mut low, mut high) = (window.low(), window.high());
            for &(_, estimate) in path.iter().filter(|point| window.padded(1.0).contains(point.1)) {
                (low, high) = (low.min(estimate), high.max(estimate));
            }
            let mut chart = Chart::new(x, Axis::new(names(unknowns)[j], Span::new(low, high).padded(0.04)));
            let edge = |side: f64| {
                let end = |&(size, fit): &(usize, &Fit)| {
                    Some((size as f64, fit.best[j] + side * fit.standard_error(j)?))
                };
                fits.iter().filter_map(end).collect::<Vec<Point>>()
            };
            if setup.whole.fit.covariance().is_some() {
                chart.add(Layer::between(&edge(-1.96), &edge(1.96), Ink::Accepted).named("± 1.96 s.e."));
            }
            if let Some((truth, _)) = &setup.truth {
                chart.add(Layer::horizontal(truth[j], Ink::Target).dashed().named("truth"));
            }
            chart.add(Layer::line(path.clone(), Ink::Accepted).size(1.6));
            chart.add(Layer::marks(path, Glyph::Dot, Ink::Accepted).size(2.4).named("estimate"));
            Some(chart)
        };
        Figure::grid(&[1.0], &[1.0; 2][..unknowns], (0..unknowns).map(chart).collect())
    }
}

/// A maximum that is off the plot is named at the nearest edge.
fn mark_maximum(chart: &mut Chart, fit: &Fit) {
    if fit.exists() {
        let (theta, (left, right)) = (fit.best[0], chart.x.ends());
        let place = theta.clamp(left, right);
        let label =
            format!("maximum at {}{}", number(theta), if place == theta { "" } else { ", off the plot" });
        chart.add(Layer::marks([(theta, 0.0)], Glyph::Dot, Ink::Current).size(4.5));
        chart.add(Layer::text((place, 0.0), label, Align::Above, Ink::Current));
    }
}
