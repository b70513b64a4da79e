//! Counts in fine equal bins, which a plot merges to suit the size of the sample.

use std::ops::Range;

/// Divisible in many ways, so that merged bars are all the same width.
const FINE_BINS: usize = 960;
const BAR_COUNTS: [usize; 10] = [16, 20, 24, 30, 40, 48, 60, 80, 96, 120];
/// Up to this many whole numbers, each has its own bar.
const MOST_INTEGER_BARS: usize = 240;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Bin {
    pub left: f64,
    pub right: f64,
    pub count: u64,
}

#[derive(Clone, Debug)]
pub struct Histogram {
    left: f64,
    width: f64,
    per_unit: f64,
    integers: bool,
    /// The fine bins, between a slot for what falls below and one for above.
    slots: Vec<u64>,
}

impl Histogram {
    /// Bins that cover `window`, both ends included.
    pub fn continuous(window: Range<f64>) -> Self {
        let width = (window.end - window.start) / FINE_BINS as f64 * (1.0 + 1e-12);
        Self::new(window.start, width, FINE_BINS, false)
    }

    /// Bins that each hold the same number of whole numbers, from `first` to `last`.
    pub fn integer(first: f64, last: f64) -> Self {
        let values = last - first + 1.0;
        let width = (values / MOST_INTEGER_BARS as f64).ceil();
        Self::new(first - 0.5, width, (values / width).ceil() as usize, true)
    }

    fn new(left: f64, width: f64, bins: usize, integers: bool) -> Self {
        Self { left, width, per_unit: 1.0 / width, integers, slots: vec![0; bins + 2] }
    }

    /// Never decreases as `x` grows. An undefined value counts as below.
    #[inline(always)]
    pub fn slot(&self, x: f64) -> usize {
        let position = (x - self.left) * self.per_unit + 1.0;
        let last = self.slots.len() - 1;
        // The signed conversion is much the quickest in wasm.
        match position as i64 {
            slot if (slot as u64) < last as u64 => slot as usize,
            slot if slot < 0 => 0,
            _ => last,
        }
    }

    pub fn slot_count(&self) -> usize {
        self.slots.len()
    }

    /// Counts `x` and returns its slot.
    #[inline(always)]
    pub fn add(&mut self, x: f64) -> usize {
        let slot = self.slot(x);
        self.slots[slot] += 1;
        slot
    }

    /// Takes out draws that are shown another way.
    pub fn remove(&mut self, x: f64, count: u64) {
        let slot = self.slot(x);
        self.slots[slot] = self.slots[slot].saturating_sub(count);
    }

    pub fn window(&self) -> Range<f64> {
        self.left..self.left + self.width * (self.slots.len() - 2) as f64
    }

    pub fn is_integer(&self) -> bool {
        self.integers
    }

    pub fn below(&self) -> u64 {
        self.slots[0]
    }

    pub fn outside(&self) -> u64 {
        self.below() + self.slots[self.slots.len() - 1]
    }

    pub fn fine_bins(&self) -> Vec<Bin> {
        self.merged(1)
    }

    /// Bins that narrow as a sample of `size` grows, as its cube root.
    pub fn bars(&self, size: u64) -> Vec<Bin> {
        if self.integers {
            return self.fine_bins();
        }
        let wanted = 3.5 * libm::cbrt(size as f64);
        let bars = BAR_COUNTS.into_iter().rfind(|&bars| bars as f64 <= wanted);
        self.merged(FINE_BINS / bars.unwrap_or(BAR_COUNTS[0]))
    }

    fn merged(&self, group: usize) -> Vec<Bin> {
        let edge = |index: usize| self.left + self.width * (index * group) as f64;
        let groups = self.slots[1..self.slots.len() - 1].chunks(group).enumerate();
        groups
            .map(|(i, counts)| Bin { left: edge(i), right: edge(i + 1), count: counts.iter().sum() })
            .collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn both_ends_are_inside_and_the_rest_is_counted_outside() {
        let mut histogram = Histogram::continuous(0.0..1.0);
        for x in [0.0, 1.0, -1e-9, 1.01, f64::INFINITY, f64::NAN] {
            histogram.add(x);
        }
        let bars = histogram.bars(6);
        assert_eq!((bars[0].count, bars[bars.len() - 1].count), (1, 1));
        assert_eq!((histogram.below(), histogram.outside()), (2, 4));
    }

    #[test]
    fn whole_numbers_leave_no_false_gaps() {
        for last in [100, 1_000, 12_344] {
            let mut histogram = Histogram::integer(0.0, f64::from(last));
            (0..=last).for_each(|k| _ = histogram.add(f64::from(k)));
            let bars = histogram.bars(1_000_000);
            assert_eq!(histogram.outside(), 0);
            assert!(bars[..bars.len() - 1].iter().all(|bar| bar.count == bars[0].count));
            assert_eq!(bars[0].count == 1, last == 100);
        }
    }
}
