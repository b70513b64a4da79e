//! Putting doubles in order.

use std::collections::BinaryHeap;

/// Sorts in place. One shared copy of the sort keeps the download small.
pub fn sort(values: &mut [f64]) {
    values.sort_unstable_by(f64::total_cmp);
}

/// Sorts and removes repeats. −0 becomes 0.
pub fn sort_distinct(values: &mut Vec<f64>) {
    values.iter_mut().for_each(|x| *x += 0.0);
    sort(values);
    values.dedup();
}

/// The indices from the greatest worth to the least. A heap is a fraction of the code of a sort.
pub fn best_first(worths: &[f64]) -> Vec<usize> {
    let heap: BinaryHeap<(i64, usize)> = worths.iter().map(|worth| rank(-worth)).zip(0..).collect();
    heap.into_sorted_vec().into_iter().map(|entry| entry.1).collect()
}

/// How many doubles `x` is above 0.
pub fn rank(x: f64) -> i64 {
    x.abs().to_bits() as i64 * if x < 0.0 { -1 } else { 1 }
}
