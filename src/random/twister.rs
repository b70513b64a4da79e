//! The Mersenne Twister MT19937 (Matsumoto and Nishimura, 1998), a block at a time.
//!
//! Libraries deal out one word a call. Within a block no word depends on another, so the compiler can
//! make four at once.

const WORDS: usize = 624;
const MIDDLE: usize = 397;
pub const BLOCK: usize = 128;

/// The last words of the recurrence, oldest first.
#[derive(Clone, Debug, PartialEq)]
pub struct Twister(pub [u32; WORDS]);

impl Twister {
    pub fn next_block(&mut self) -> [u32; BLOCK] {
        let (state, mut block) = (&mut self.0, [0; BLOCK]);
        for (i, word) in block.iter_mut().enumerate() {
            let joined = state[i] & 0x8000_0000 | state[i + 1] & 0x7fff_ffff;
            *word = state[i + MIDDLE] ^ joined >> 1 ^ (joined & 1).wrapping_neg() & 0x9908_b0df;
        }
        state.copy_within(BLOCK.., 0);
        state[WORDS - BLOCK..].copy_from_slice(&block);
        for word in &mut block {
            *word ^= *word >> 11;
            *word ^= (*word << 7) & 0x9d2c_5680;
            *word ^= (*word << 15) & 0xefc6_0000;
            *word ^= *word >> 18;
        }
        block
    }
}
