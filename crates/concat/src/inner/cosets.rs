//! The weights in every coset of a binary linear code.
//!
//! In systematic form a codeword is (u, p(u)), and each coset holds one word (0, s), whose distance from
//! that codeword is |u| + |s + p(u)|. Fix the high bits of the syndrome s. Each codeword is entered at its
//! own low bits, and one pass for each low bit then accounts for an error there:
//! count\[d\]\[s\] += count\[d − 1\]\[s + bit\].

use rayon::prelude::*;

use super::binary::codewords;
use super::profile::Front;

/// A table of this many low bits, for all distances, stays in the first-level cache.
const CACHED_BITS: usize = 9;

/// The worst profiles over all cosets of the code with these independent rows.
pub(super) fn front(rows: &[u128], length: usize, radius: usize) -> Front {
    let parities = parities(rows, length);
    let check_bits = length - rows.len();
    // Each table enters all codewords once, so it must not be much smaller than the code.
    let low_bits = rows.len().saturating_sub(3).max(CACHED_BITS).min(check_bits);
    let tables = (0..1u64 << (check_bits - low_bits)).into_par_iter();
    let insert_table = |mut front: Front, high: u64| {
        let counts = count(&parities, high, low_bits, radius);
        let mut profile = vec![0; radius + 1];
        for syndrome in 0..1 << low_bits {
            let mut within = 0;
            for (entry, exactly) in profile.iter_mut().zip(&counts) {
                within += exactly[syndrome] as usize;
                *entry = within;
            }
            front.insert(&profile);
        }
        front
    };
    tables.fold(Front::default, insert_table).reduce(Front::default, Front::merge)
}

/// The codewords at each exact distance from each syndrome with these high bits.
fn count(parities: &[u128], high: u64, low_bits: usize, radius: usize) -> Vec<Vec<u32>> {
    let mut counts = vec![vec![0u32; 1 << low_bits]; radius + 1];
    for (message, parity) in codewords(parities) {
        let distance = message.count_ones() + ((parity as u64 >> low_bits) ^ high).count_ones();
        if let Some(exactly) = counts.get_mut(distance as usize) {
            exactly[parity as usize % (1 << low_bits)] += 1;
        }
    }
    for _ in 0..low_bits {
        // Each pass treats the top bit and rotates it to the bottom, so all passes are long vector loops.
        let half = 1 << (low_bits - 1);
        let mut rotated = vec![0; 2 * half];
        let none = vec![0; 2 * half];
        for distance in (0..=radius).rev() {
            let (same, nearer) = (&counts[distance], distance.checked_sub(1).map_or(&none, |d| &counts[d]));
            let zeros = same[..half].iter().zip(&nearer[half..]);
            let ones = same[half..].iter().zip(&nearer[..half]);
            for (pair, (zero, one)) in rotated.as_chunks_mut().0.iter_mut().zip(zeros.zip(ones)) {
                *pair = [zero.0.wrapping_add(*zero.1), one.0.wrapping_add(*one.1)];
            }
            std::mem::swap(&mut counts[distance], &mut rotated);
        }
    }
    counts
}

/// The check bits of each row of the systematic form.
fn parities(rows: &[u128], length: usize) -> Vec<u128> {
    let mut rows = rows.to_vec();
    let mut pivots = 0;
    for index in 0..rows.len() {
        let row = rows[index];
        let pivot = 1 << row.trailing_zeros();
        rows.iter_mut().filter(|other| **other & pivot != 0).for_each(|other| *other ^= row);
        rows[index] = row;
        pivots |= pivot;
    }
    let checks = || (0..length).filter(|place| pivots >> place & 1 == 0);
    rows.iter().map(|row| checks().fold(0, |bits, place| bits << 1 | row >> place & 1)).collect()
}
