//! A histogram in which each draw counts for its weight, given as a logarithm.

use libm::{exp, log};

use super::Histogram;

#[derive(Clone, Debug)]
pub struct WeightedHistogram {
    /// The same draws, each counting for one.
    pub counts: Histogram,
    /// One for each slot of `counts`, in units of the largest weight so far.
    sums: Vec<f64>,
    ln_largest: f64,
}

impl WeightedHistogram {
    pub fn new(counts: Histogram) -> Self {
        Self { sums: vec![0.0; counts.slot_count()], counts, ln_largest: f64::MIN }
    }

    /// `relative` is what [`Weights::add`](super::Weights::add) returned for the same draws.
    #[inline(always)]
    pub fn add(&mut self, x: f64, ln_weight: f64, relative: f64) {
        if ln_weight > self.ln_largest {
            let shrink = exp(self.ln_largest - ln_weight);
            self.sums.iter_mut().for_each(|sum| *sum *= shrink);
            self.ln_largest = ln_weight;
        }
        self.sums[self.counts.add(x)] += if relative > 0.0 { relative } else { 0.0 };
    }

    /// The weight in each of so many equal `bars`, as a share of exp(`ln_whole`).
    pub fn shares(&self, bars: usize, ln_whole: f64) -> Vec<f64> {
        let inside = &self.sums[1..self.sums.len() - 1];
        let share = |sums: &[f64]| exp(log(sums.iter().sum()) + self.ln_largest - ln_whole);
        inside.chunks(inside.len() / bars).map(share).collect()
    }
}
