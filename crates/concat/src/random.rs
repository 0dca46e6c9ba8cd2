//! Seeded draws that are the same on every platform and in every release.

use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};

/// The ChaCha8 stream whose key is the seed, little-endian, followed by zeros.
pub(crate) struct Random(ChaCha8Rng);

impl Random {
    pub(crate) fn new(seed: u64) -> Self {
        let mut key = [0; 32];
        key[..8].copy_from_slice(&seed.to_le_bytes());
        Self(ChaCha8Rng::from_seed(key))
    }

    pub(crate) fn word(&mut self) -> u64 {
        self.0.next_u64()
    }

    /// A uniform number below a bound from 1 to 2^64, by rejection.
    pub(crate) fn below(&mut self, bound: u128) -> u64 {
        let mask = (bound.next_power_of_two() - 1) as u64;
        loop {
            let draw = self.word() & mask;
            if u128::from(draw) < bound {
                return draw;
            }
        }
    }

    /// Draws the entries in their logical order, which is row after row in an array's iterator.
    pub(crate) fn fill<'a>(&mut self, entries: impl IntoIterator<Item = &'a mut u64>, bound: u128) {
        for entry in entries {
            *entry = self.below(bound);
        }
    }

    /// The items in a uniform order.
    pub(crate) fn shuffled(&mut self, items: impl Iterator<Item = usize>) -> Vec<usize> {
        let mut items: Vec<usize> = items.collect();
        for last in (1..items.len()).rev() {
            items.swap(last, self.below(last as u128 + 1) as usize);
        }
        items
    }
}
