//! Importance weights given as logarithms, and the weighted mean of a value.

use libm::log;

use crate::numeric::elementary::exp;

#[derive(Clone, Copy, Debug)]
pub struct Weights {
    count: u64,
    /// The sums below are in units of the largest weight so far, and this is its log.
    ln_largest: f64,
    sum: f64,
    squares: f64,
    mean: f64,
    /// The values' mean and sum of squared deviations under the squared weights.
    squares_mean: f64,
    scatter: f64,
}

impl Default for Weights {
    fn default() -> Self {
        let ln_largest = f64::NEG_INFINITY;
        Self { count: 0, ln_largest, sum: 0.0, squares: 0.0, mean: 0.0, squares_mean: 0.0, scatter: 0.0 }
    }
}

impl Weights {
    /// Returns the weight as a share of the largest so far. A value with no weight need not be defined.
    #[inline(always)]
    pub fn add(&mut self, ln_weight: f64, value: f64) -> f64 {
        self.count += 1;
        if ln_weight > self.ln_largest {
            let shrink = exp(self.ln_largest - ln_weight);
            self.sum *= shrink;
            self.squares *= shrink * shrink;
            self.scatter *= shrink * shrink;
            self.ln_largest = ln_weight;
        }
        let weight = exp(ln_weight - self.ln_largest);
        if weight > 0.0 {
            self.sum += weight;
            self.mean += (value - self.mean) * (weight / self.sum);
            let (square, step, before) = (weight * weight, value - self.squares_mean, self.squares);
            self.squares += square;
            let share = square / self.squares;
            self.squares_mean += step * share;
            self.scatter += step * step * (share * before);
        }
        weight
    }

    pub fn count(&self) -> u64 {
        self.count
    }

    fn if_any(&self, value: f64) -> Option<f64> {
        (self.sum > 0.0 && value.is_finite()).then_some(value)
    }

    /// (Σw)²/Σw²: how many equally weighted draws these are worth.
    pub fn effective_size(&self) -> Option<f64> {
        self.if_any(self.sum * self.sum / self.squares)
    }

    /// The largest weight over the sum of all.
    pub fn largest_share(&self) -> Option<f64> {
        self.if_any(1.0 / self.sum)
    }

    pub fn ln_mean_weight(&self) -> Option<f64> {
        self.if_any(self.ln_largest + log(self.sum / self.count as f64))
    }

    /// Σw·value/Σw.
    pub fn mean(&self) -> Option<f64> {
        self.if_any(self.mean)
    }

    /// The delta method's √(Σw²(value − mean)²)/Σw.
    pub fn standard_error(&self) -> Option<f64> {
        let gap = self.squares_mean - self.mean;
        self.if_any((self.scatter + self.squares * gap * gap).sqrt() / self.sum)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_scale_of_the_weights_cancels() {
        for shift in [0.0, 800.0, -800.0] {
            let mut weights = Weights::default();
            for (weight, value) in [(0.0, f64::NAN), (1.0, 10.0), (4.0, 1.0), (3.0, 6.0)] {
                weights.add(log(weight) + shift, value);
            }
            let found = [
                (weights.mean(), 4.0),
                (weights.standard_error(), 216f64.sqrt() / 8.0),
                (weights.effective_size(), 64.0 / 26.0),
                (weights.largest_share(), 0.5),
                (weights.ln_mean_weight(), log(2.0) + shift),
            ];
            for (value, expected) in found {
                assert!((value.unwrap() - expected).abs() < 1e-11, "{value:?} for {expected}");
            }
        }
    }
}
