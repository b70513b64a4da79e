//! The four pictures of the sample panel.

use libm::{exp, log, pow};

use super::SampleView;
use crate::distribution::Moment;
use crate::plot::{Axis, Bar, Chart, Figure, Glyph, Ink, Layer, Point, Span};
use crate::tally::{Bin, Histogram, Sample};
use crate::text;

/// Up to so many draws, each has a tick under the histogram.
const RUG_DRAWS: u64 = 60;
/// Up to so many whole numbers, each stands apart with its own mark.
pub(super) const MARKED_VALUES: f64 = 60.0;

/// Bars scaled by all `size` draws, on the plot or off it, so that they meet the true density.
pub fn density_bars(histogram: &Histogram, size: u64) -> Vec<Bar> {
    let window = histogram.window();
    let inset = if histogram.is_integer() && window.end - window.start <= MARKED_VALUES { 0.12 } else { 0.0 };
    let bar = |bin: &Bin| Bar {
        left: bin.left + inset,
        right: bin.right - inset,
        bottom: 0.0,
        top: bin.count as f64 / size.max(1) as f64 / (bin.right - bin.left),
    };
    histogram.bars(size).iter().map(bar).collect()
}

impl SampleView {
    /// The figure for one of [`Self::panels`].
    pub fn figure(&self, panel: &str, sample: &Sample) -> Figure {
        match panel {
            "kde" => self.kernel_density(sample),
            "ecdf" => self.empirical_cdf(sample),
            "qq" => self.quantiles(sample),
            _ => Figure::from(self.histogram(sample)).say(self.off_plot(sample)),
        }
    }

    pub fn histogram(&self, sample: &Sample) -> Chart {
        let mut spread = sample.histogram.clone();
        self.atoms.iter().for_each(|&(x, _)| spread.remove(x, sample.count_at(x)));
        let bars = density_bars(&spread, sample.size());
        let share = |x: f64| sample.count_at(x) as f64 / sample.size().max(1) as f64;
        let spikes: Vec<Point> = self.atoms.iter().map(|&(x, _)| (x, share(x))).collect();
        // A bar on a pole is as tall as it is narrow, and would flatten the rest.
        let has_pole = self.density.points.iter().any(|point| point.1 > self.density.peak);
        let limit =
            if has_pole && sample.size() > RUG_DRAWS { 6.0 * self.density.peak } else { f64::INFINITY };
        let tallest = bars.iter().map(|bar| bar.top.min(limit)).chain(spikes.iter().map(|spike| spike.1));

        let mut chart = self.density_chart(tallest.fold(0.0, f64::max));
        chart.add(Layer::bars(bars, Ink::Accepted).named("sample"));
        if sample.size() <= RUG_DRAWS && !self.law.is_discrete() {
            let rug: Vec<Point> =
                sample.earliest_sorted().iter().map(|&x| (x, 0.05 * chart.y.ends().1)).collect();
            chart.add(Layer::stems(&rug, Ink::Current).size(1.2).opacity(0.7));
        }
        self.add_truth(&mut chart);
        if !self.atoms.is_empty() {
            chart.add(Layer::stems(&spikes, Ink::Accepted).size(5.0));
            chart.add(
                Layer::marks(self.atoms.clone(), Glyph::Diamond, Ink::Target).named("atom’s probability"),
            );
        }
        chart
    }

    /// An empty chart high enough for the truth and for `tallest`. It grows in
    /// steps, so the axis holds still while the bars jostle.
    pub fn density_chart(&self, tallest: f64) -> Chart {
        let peaks =
            self.really_sampled.iter().map(|curve| curve.peak).chain(self.atoms.iter().map(|atom| atom.1));
        let base = 1.18 * peaks.fold(self.density.peak, f64::max);
        let top = base * pow(1.3, (log(1.04 * tallest / base) / log(1.3)).ceil().max(0.0));
        let label = if self.law.is_discrete() { "probability" } else { "density" };
        Chart::new(self.window.axis(self.variable), Axis::new(label, Span::new(0.0, top)))
    }

    pub fn add_truth(&self, chart: &mut Chart) {
        if self.window.integers && self.window.span.width() <= MARKED_VALUES {
            let masses = self.window.whole_numbers().into_iter().map(|k| (k, self.law.pdf(k)));
            let masses: Vec<Point> = masses.filter(|mass| mass.1 > 0.0).collect();
            chart.add(Layer::marks(masses, Glyph::Diamond, Ink::Target).size(3.6).named("target"));
        } else if self.density.peak > 0.0 {
            chart.add(Layer::line(self.density.points.clone(), Ink::Target).named("target"));
        }
        if let Some(curve) = &self.really_sampled {
            chart.add(
                Layer::line(curve.points.clone(), Ink::Fault).size(2.0).dashed().named("really sampled"),
            );
        }
    }

    /// Owns up to draws that fall outside the window.
    pub fn off_plot(&self, sample: &Sample) -> String {
        let share = sample.histogram.outside() as f64 / sample.size() as f64;
        let outside =
            (share >= 0.005).then(|| format!("{} of the draws are off the plot.", text::percent(share)));
        let no_mean =
            (self.law.moments().mean == Moment::Infinite).then(|| "The target has no mean.".to_string());
        outside.into_iter().chain(no_mean).collect::<Vec<_>>().join(" ")
    }

    fn kernel_density(&self, sample: &Sample) -> Figure {
        let bandwidth = bandwidth(sample).map(|h| h.max(self.window.span.width() / 400.0));
        // As (place, draws). Bins leave out what is off the plot, which a small sample's wide kernel reaches.
        let masses: Vec<Point> = if sample.is_kept_whole() {
            sample.earliest_sorted().into_iter().map(|x| (x, 1.0)).collect()
        } else {
            let bins = sample.histogram.fine_bins().into_iter().filter(|bin| bin.count > 0);
            bins.map(|bin| (bin.left.midpoint(bin.right), bin.count as f64)).collect()
        };
        let estimate = |x: f64, h: f64| {
            let near = masses[masses.partition_point(|mass| mass.0 < x - 4.0 * h)..].iter();
            let kernels = near.take_while(|mass| mass.0 < x + 4.0 * h).map(|&(place, draws)| {
                let z = (x - place) / h;
                draws * exp(-z * z / 2.0)
            });
            kernels.sum::<f64>() / (sample.size() as f64 * h * std::f64::consts::TAU.sqrt())
        };
        let curve = bandwidth.map(|h| self.window.curve(&[], &|x| estimate(x, h)));
        let mut chart = self.density_chart(curve.as_ref().map_or(0.0, |curve| curve.peak));
        let mut points = curve.map_or(Vec::new(), |curve| curve.points.to_vec());
        if let Some(h) = bandwidth.filter(|_| !sample.is_kept_whole()) {
            // Near an end that has draws beyond it, the estimate would sag for want of them.
            let (span, below) = (self.window.span, sample.histogram.below());
            let above = sample.histogram.outside() - below;
            points.retain(|&(x, _)| {
                (below == 0 || x > span.low() + 2.0 * h) && (above == 0 || x < span.high() - 2.0 * h)
            });
        }
        chart.add(Layer::under(&points, Ink::Accepted).opacity(0.2));
        chart.add(Layer::line(points, Ink::Accepted).named("kernel estimate"));
        self.add_truth(&mut chart);
        let caption = bandwidth.map_or("The estimate needs two different draws.".into(), |h| {
            format!("Normal kernel, bandwidth {}.", text::significant(h, 2))
        });
        Figure::from(chart).say(caption).say(self.off_plot(sample))
    }

    fn empirical_cdf(&self, sample: &Sample) -> Figure {
        let mut chart = self.cdf_chart();
        chart.add(Layer::line(sample_cdf(sample), Ink::Accepted).size(3.6).named("sample"));
        chart.add(Layer::line(self.distribution_function.clone(), Ink::Target).size(1.6).named("target"));
        chart.into()
    }

    pub fn cdf_chart(&self) -> Chart {
        Chart::new(
            self.window.axis(self.variable),
            Axis::new(format!("share up to {}", self.variable), Span::new(0.0, 1.03)),
        )
    }

    /// The empirical distribution function of values in increasing order.
    pub fn staircase(sorted: &[f64]) -> Vec<Point> {
        if sorted.is_empty() {
            return Vec::new();
        }
        let share = |rank: usize| rank as f64 / sorted.len() as f64;
        let stride = sorted.len().div_ceil(500);
        let risers = sorted.chunks(stride).enumerate().flat_map(|(i, chunk)| {
            let x = chunk[chunk.len() / 2];
            [(x, share(i * stride)), (x, share(i * stride + chunk.len()))]
        });
        [(f64::NEG_INFINITY, 0.0)].into_iter().chain(risers).chain([(f64::INFINITY, 1.0)]).collect()
    }

    fn quantiles(&self, sample: &Sample) -> Figure {
        let size = sample.size() as f64;
        let points: Vec<Point> = if sample.is_kept_whole() {
            let ranked = sample.earliest_sorted().into_iter().enumerate();
            ranked.map(|(rank, x)| (self.law.draw((rank as f64 + 0.5) / size), x)).collect()
        } else {
            // An edge is the sample's quantile at the share of draws up to it, or, among whole
            // numbers, at the middle of its own share. A cell in a tail holds other values too.
            let mut before = 0.0;
            let levels =
                sample.cells.edges().iter().zip(sample.shares_at_edges()).filter_map(|(&edge, share)| {
                    let before: f64 = std::mem::replace(&mut before, share);
                    let own =
                        if self.law.is_discrete() { self.law.pdf(edge).min(share - before) } else { 0.0 };
                    let level = share - own / 2.0;
                    (share > before && level < 1.0).then(|| (self.law.draw(level), edge))
                });
            levels.collect()
        };
        let diagonal = [0.0, 1.0].map(|share| self.window.shown().at(share)).map(|x| (x, x));
        let mut chart = Chart::new(self.window.axis("target’s quantile"), self.window.axis("sample’s"));
        let radius = if points.len() < 20 { 4.0 } else { 2.8 };
        chart.add(Layer::marks(points, Glyph::Dot, Ink::Accepted).size(radius).opacity(0.8).named("sample"));
        chart.add(Layer::line(diagonal, Ink::Target).size(1.4).named("perfect fit"));
        chart.into()
    }
}

pub(super) fn sample_cdf(sample: &Sample) -> Vec<Point> {
    if sample.is_kept_whole() {
        return SampleView::staircase(&sample.earliest_sorted());
    }
    let size = sample.size() as f64;
    let mut below = sample.histogram.below() as f64;
    let risers = sample.histogram.fine_bins().into_iter().flat_map(|bin| {
        let (x, before) = (bin.left.midpoint(bin.right), below);
        below += bin.count as f64;
        [(x, before / size), (x, below / size)]
    });
    // Beyond the window the level is known only if no draws lie there.
    let mut steps: Vec<Point> = risers.collect();
    if sample.histogram.below() == 0 {
        steps.insert(0, (f64::NEG_INFINITY, 0.0));
    }
    if below == size {
        steps.push((f64::INFINITY, 1.0));
    }
    steps
}

/// Silverman's rule of thumb, with the quartiles of the earliest draws.
fn bandwidth(sample: &Sample) -> Option<f64> {
    let draws = sample.earliest_sorted();
    let quartiles = draws.get(draws.len() * 3 / 4)? - draws[draws.len() / 4];
    let spread = sample.moments.variance().map_or(f64::INFINITY, f64::sqrt).min(quartiles / 1.34);
    (spread > 0.0).then(|| 0.9 * spread * pow(sample.size() as f64, -0.2))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::demo::kit::inverse_objection;
    use crate::demo::kit::window::evenly_spread;
    use crate::distribution::Distribution;
    use crate::formula::Formula;
    use crate::plot::Shape;

    /// A view of `law`, and a sample of `actual` with next to no noise in it.
    fn perfect(law: &str, actual: &str) -> (SampleView, Sample) {
        let view = SampleView::new(&Distribution::parse(law).unwrap());
        let (mut sample, actual) = (view.tally(), Distribution::parse(actual).unwrap());
        (1..=200_000).for_each(|k| sample.add(actual.draw(evenly_spread(k))));
        (view, sample)
    }

    fn points(figure: &Figure, name: &str) -> Vec<Point> {
        let layer = figure.legend().into_iter().find(|layer| layer.name.as_deref() == Some(name));
        match &layer.unwrap().shape {
            Shape::Line(points) | Shape::Marks(points, _) => points.to_vec(),
            shape => panic!("{shape:?}"),
        }
    }

    #[test]
    fn the_quantiles_of_a_perfect_sample_of_counts_lie_on_the_diagonal() {
        for law in ["geom(0.25)", "pois(100)", "nbinom(3,0.4)"] {
            let (view, sample) = perfect(law, law);
            let mut pairs = points(&view.figure("qq", &sample), "sample");
            pairs.retain(|pair| view.window.span.contains(pair.1));
            assert!(pairs.len() > 15 && pairs.iter().all(|(x, y)| x == y), "{law}: {pairs:?}");
        }
    }

    #[test]
    fn the_kernel_estimate_does_not_sag_where_a_tail_leaves_the_plot() {
        let (view, sample) = perfect("cauchy(0,1)", "cauchy(0,1)");
        let curve = points(&view.figure("kde", &sample), "kernel estimate");
        assert!(curve[0].0 < -4.5);
        for (x, height) in curve {
            assert!((height * std::f64::consts::PI * (1.0 + x * x) - 1.0).abs() < 0.04, "{x}: {height}");
        }
    }

    #[test]
    fn the_bars_of_a_wrong_sample_keep_their_heights() {
        let (view, sample) = perfect("unif(0,1)", "point(0.5)");
        let tallest =
            density_bars(&sample.histogram, sample.size()).iter().fold(0.0, |top, bar| bar.top.max(top));
        assert!(view.histogram(&sample).y.ends().1 > tallest);
    }

    #[test]
    fn checking_an_inverse_leaves_no_draws_behind() {
        let view = SampleView::new(&Distribution::parse("exp(1)").unwrap());
        assert_eq!(inverse_objection(&Formula::parse("-log(u)", &["u"]).unwrap(), &view), None);
        let mut sample = view.tally();
        sample.add(2.5);
        assert_eq!(sample.earliest_sorted(), [2.5]);
    }
}
