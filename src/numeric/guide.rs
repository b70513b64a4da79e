//! Search of cumulative probabilities in constant expected time (Chen and Asau, 1974).

/// Ascending levels in [0, 1], with an index from equal slices of u into them.
#[derive(Clone, Debug)]
pub struct Guide {
    levels: Vec<f64>,
    starts: Vec<u32>,
    slices: f64,
}

impl Guide {
    pub fn new(levels: Vec<f64>) -> Self {
        // Many more slices than levels make the first comparison nearly always the last.
        // A power of two keeps u·slices exact.
        let slices = (8 * levels.len()).next_power_of_two().clamp(256, 8192);
        let mut start = 0;
        let starts = (0..slices).map(|slice| {
            let u = slice as f64 / slices as f64;
            start += levels[start..].iter().take_while(|&&level| level < u).count();
            start as u32
        });
        let starts = starts.collect();
        Self { levels, starts, slices: slices as f64 }
    }

    /// The index of the first level that is at least `u`, or the number of levels if none is.
    #[inline(always)]
    pub fn find(&self, u: f64) -> usize {
        let slice = ((u * self.slices) as i64 as usize).min(self.starts.len() - 1);
        let mut index = self.starts[slice] as usize;
        while self.levels.get(index).is_some_and(|&level| level < u) {
            index += 1;
        }
        index
    }
}
