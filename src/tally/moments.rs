//! Running mean and variance, by Welford's update.

#[derive(Clone, Copy, Debug, Default)]
pub struct Moments {
    count: u64,
    mean: f64,
    squares: f64,
}

impl Moments {
    #[inline(always)]
    pub fn add(&mut self, x: f64) {
        self.count += 1;
        let step = x - self.mean;
        // The reciprocal does not wait for the mean, so it stays off the critical path.
        self.mean += step * (1.0 / self.count as i64 as f64);
        self.squares += step * (x - self.mean);
    }

    pub fn count(&self) -> u64 {
        self.count
    }

    pub fn mean(&self) -> Option<f64> {
        (self.count > 0 && self.mean.is_finite()).then_some(self.mean)
    }

    /// With divisor n − 1, as R's `var`.
    pub fn variance(&self) -> Option<f64> {
        (self.count > 1 && self.squares.is_finite()).then(|| self.squares / (self.count - 1) as f64)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn of(values: &[f64]) -> Moments {
        let mut moments = Moments::default();
        values.iter().for_each(|&x| moments.add(x));
        moments
    }

    #[test]
    fn a_large_offset_does_not_cancel_the_variance() {
        let moments = of(&[1e9 + 4.0, 1e9 + 7.0, 1e9 + 13.0, 1e9 + 16.0]);
        assert_eq!(moments.mean(), Some(1e9 + 10.0));
        assert_eq!(moments.variance(), Some(30.0));
    }

    #[test]
    fn what_does_not_exist_is_none() {
        assert_eq!(of(&[]).mean(), None);
        assert_eq!(of(&[1.0]).variance(), None);
        assert_eq!(of(&[1.0, f64::NAN, 2.0]).mean(), None);
    }
}
