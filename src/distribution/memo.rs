//! A formula that remembers its values.
//!
//! The area, the moments, the landmarks and a ratio's supremum are all found from much the same
//! places, and dragging a slider asks for them again at every frame.

use std::cell::Cell;

use crate::formula::Formula;
use crate::numeric::curve::Level;

/// Two slots for each of 2¹² hashes hold nearly all that a set-up asks for, in 200 kB.
const HASH_BITS: u32 = 12;

/// A place, and the sign and logarithm there. The place is NaN while the slot is free.
type Slot = Cell<[f64; 3]>;

pub struct Memo {
    formula: Formula,
    slots: Vec<Slot>,
}

impl Memo {
    pub fn new(formula: Formula) -> Self {
        Self { formula, slots: vec![Cell::new([f64::NAN; 3]); 2 << HASH_BITS] }
    }

    /// The first values to come keep their slots, so a run's draws do not push out the set-up's.
    pub fn level(&self, x: f64) -> Level {
        let hash = x.to_bits().wrapping_mul(0x9e37_79b9_7f4a_7c15) >> (64 - HASH_BITS);
        let mut free = None;
        for slot in &self.slots[2 * hash as usize..][..2] {
            let [place, sign, ln] = slot.get();
            if place.is_nan() {
                free = Some(slot);
            } else if place.to_bits() == x.to_bits() {
                return Level::signed(sign, ln);
            }
        }
        let value = self.formula.ln_at(x);
        let sign = if value.sign < 0.0 { -1.0 } else { 1.0 };
        if let Some(slot) = free {
            slot.set([x, sign, value.ln]);
        }
        Level::signed(sign, value.ln)
    }
}
