//! Everything kept about a stream of draws that should follow a known law.

use std::rc::Rc;

use super::{Cells, Histogram, Moments, Record, sort};
use crate::distribution::Distribution;

/// So many draws are kept whole, for plots that show each one.
const KEPT_DRAWS: usize = 500;

#[derive(Clone, Debug)]
pub struct Sample {
    pub moments: Moments,
    pub histogram: Histogram,
    pub cells: Rc<Cells>,
    /// The lowest cell that each slot of the histogram reaches, so most draws need no search.
    first_cell: Rc<[u16]>,
    cell_counts: Vec<u64>,
    support: (f64, f64),
    impossible: u64,
    kept: Record<f64>,
}

impl Sample {
    pub fn new(law: &Distribution, cells: Cells, histogram: Histogram) -> Self {
        let first_cell = (0..histogram.slot_count())
            .map(|slot| cells.edges().partition_point(|&edge| histogram.slot(edge) < slot) as u16)
            .collect();
        // A formula may round to just beyond an end of the support.
        let (low, high) = law.support();
        let window = histogram.window();
        let slack = |end: f64| 1e-12 * (end.abs() + (window.end - window.start));
        Self {
            moments: Moments::default(),
            first_cell,
            cell_counts: vec![0; cells.edges().len() + 1],
            support: (low - slack(low), high + slack(high)),
            impossible: 0,
            kept: Record::new(KEPT_DRAWS),
            cells: Rc::new(cells),
            histogram,
        }
    }

    #[inline(always)]
    pub fn add(&mut self, x: f64) {
        self.add_all(&[x]);
    }

    #[inline(never)]
    pub fn add_all(&mut self, draws: &[f64]) {
        if !self.kept.is_full() {
            draws.iter().for_each(|&x| self.kept.push(x));
        }
        let (mut moments, edges) = (self.moments, self.cells.edges());
        let is_above = |cell: usize, x: f64| edges.get(cell).is_some_and(|&edge| edge < x);
        for &x in draws {
            moments.add(x);
            let mut cell = usize::from(self.first_cell[self.histogram.add(x)]);
            // One in eight draws moves up a cell, too many for a branch to guess.
            cell += usize::from(is_above(cell, x));
            while is_above(cell, x) {
                cell += 1;
            }
            self.cell_counts[cell] += 1;
            let in_range = x >= self.support.0 && x <= self.support.1;
            if !in_range || (self.histogram.is_integer() && x != x.floor()) {
                self.impossible += 1;
            }
        }
        self.moments = moments;
    }

    pub fn size(&self) -> u64 {
        self.moments.count()
    }

    /// How many draws were undefined, or values that the law cannot take.
    pub fn impossible(&self) -> u64 {
        self.impossible
    }

    pub fn fit_p_value(&self) -> Option<f64> {
        if self.impossible > 0 { Some(0.0) } else { self.cells.p_value(&self.cell_counts) }
    }

    /// How many draws share the cell of `x`. An atom has a cell to itself.
    pub fn count_at(&self, x: f64) -> u64 {
        self.cell_counts[self.cells.cell_of(x)]
    }

    /// The earliest draws in increasing order: all of them while the sample is small.
    pub fn earliest_sorted(&self) -> Vec<f64> {
        let mut draws = self.kept.items().to_vec();
        draws.retain(|x| !x.is_nan());
        sort(&mut draws);
        draws
    }

    pub fn is_kept_whole(&self) -> bool {
        self.size() <= KEPT_DRAWS as u64
    }

    /// The share of draws at or below each edge of the cells.
    pub fn shares_at_edges(&self) -> Vec<f64> {
        let mut below = 0;
        let running = self.cell_counts[..self.cells.edges().len()].iter().map(|count| {
            below += count;
            below as f64 / self.size() as f64
        });
        running.collect()
    }

    /// The edge where the sample's distribution function strays furthest from the law's, as
    /// (x, the sample's share up to x, the law's). Gaps are measured in the `unit` for the law's share.
    pub fn widest_gap(&self, unit: &dyn Fn(f64) -> f64) -> Option<(f64, f64, f64)> {
        let (edges, expected) = (self.cells.edges(), self.cells.shares());
        let seen = self.shares_at_edges();
        let gap = |i: usize| (seen[i] - expected[i]).abs() / unit(expected[i]);
        let widest = (0..edges.len()).max_by(|&a, &b| gap(a).total_cmp(&gap(b)))?;
        Some((edges[widest], seen[widest], expected[widest]))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::random::{Generator, GeneratorKind};

    fn p_value(claimed: &str, actual: &Distribution, seed: i128, size: usize) -> f64 {
        let law = Distribution::parse(claimed).unwrap();
        let mut sample = Sample::new(&law, Cells::new(&law), Histogram::continuous(-3.0..5.0));
        let mut rng = Generator::new(&GeneratorKind::R, seed).unwrap();
        (0..size).for_each(|_| sample.add(actual.draw(rng.uniform())));
        sample.fit_p_value().unwrap()
    }

    #[test]
    fn p_values_of_correct_samples_are_uniform() {
        for text in ["norm(0,1)", "pois(4)", "beta(0.001,0.001)", "mix(0.3*point(0),0.7*gamma(2,1))"] {
            let law = Distribution::parse(text).unwrap();
            let p: Vec<f64> = (1..=200).map(|seed| p_value(text, &law, seed, 1_000)).collect();
            let below = |level: f64| p.iter().filter(|&&p| p < level).count();
            assert!((75..=125).contains(&below(0.5)), "{text}: {}", below(0.5));
            assert!(below(0.05) <= 22 && below(1e-5) == 0, "{text}: {}", below(0.05));
        }
    }

    #[test]
    fn nearby_wrong_laws_fail() {
        let pairs = [
            ("norm(0,1)", "t(20)"),
            ("norm(0,1)", "norm(0,1) on (-3,3)"),
            ("pois(4)", "binom(40,0.1)"),
            ("gamma(0.01,1)", "gamma(0.011,1)"),
            ("exp(1)", "norm(3,1)"),
        ];
        for (claimed, actual) in pairs {
            let p = p_value(claimed, &Distribution::parse(actual).unwrap(), 1, 100_000);
            assert!(p < 1e-9, "{actual} passed as {claimed} with p = {p}");
        }
    }
}
