//! The weights in every coset of a binary linear code.
//!
//! In systematic form a codeword is (u, p(u)), and each coset holds one word (0, s), whose distance from
//! that codeword is |u| + |s + p(u)|. Fix the high bits of the syndrome s. Each codeword is entered at its
//! own low bits, and one pass for each low bit then accounts for an error there:
//! count\[d\]\[s\] += count\[d − 1\]\[s + bit\].

use num_traits::{PrimInt, SaturatingAdd};
use rayon::prelude::*;

use super::profile::{Front, front_radius};

/// A table of this many low bits, for all distances, stays in the first-level cache.
const CACHED_BITS: usize = 11;
/// The syndromes that are held against one profile at a time.
const WINDOW: usize = 512;

/// Each message with its codeword, from zero and in Gray code order, so that one row is added at a time.
pub(super) fn codewords(rows: &[u128]) -> impl Iterator<Item = (u64, u128)> {
    (0..1u64 << rows.len()).scan(0, |word, step| {
        *word ^= rows.get(step.trailing_zeros() as usize).unwrap_or(&0);
        Some((step ^ step >> 1, *word))
    })
}

/// The worst profiles over all cosets of the code with these independent rows.
pub(super) fn front(rows: &[u128], length: usize, radius: usize) -> Front {
    let check_bits = length - rows.len();
    let parities = parities(rows, length);
    let entries = codewords(&parities).map(|(message, parity)| (message.count_ones(), parity as u32));
    let entries = Vec::from_iter(entries.filter(|&(weight, _)| weight as usize <= radius));
    // Each table enters all these codewords, so it must not be smaller than their number.
    let low_bits = (entries.len().ilog2() as usize + 1).max(CACHED_BITS).min(check_bits);
    let apart = front_radius(1 << check_bits, length, 2, 1 << rows.len()).min(radius);
    let cosets = Cosets { entries, low_bits, high_bits: check_bits - low_bits, radius, apart };
    // Most lists are short enough for bytes, of which a vector holds four times as many.
    cosets.front::<u8>().or_else(|| cosets.front::<u32>()).expect("a code has at most 2^24 codewords")
}

struct Cosets {
    /// |u| and p(u), for the codewords that can lie within the radius.
    entries: Vec<(u32, u32)>,
    low_bits: usize,
    high_bits: usize,
    radius: usize,
    /// The distance up to which profiles are kept apart.
    apart: usize,
}

impl Cosets {
    /// `None` if a count fills its type.
    fn front<C: PrimInt + SaturatingAdd>(&self) -> Option<Front> {
        let insert_table = |mut front: Front, high: u32| {
            let counts = self.count::<C>(high);
            for start in (0..1 << self.low_bits).step_by(WINDOW) {
                let window = counts.iter().map(|within| &within[start..within.len().min(start + WINDOW)]);
                self.insert(&Vec::from_iter(window), &mut front)?;
            }
            Some(front)
        };
        let fronts = (0..1 << self.high_bits).into_par_iter().try_fold(Front::default, insert_table);
        fronts.try_reduce(Front::default, |a, b| Some(a.merge(b)))
    }

    /// The codewords within each distance of each syndrome with these high bits.
    fn count<C: PrimInt + SaturatingAdd>(&self, high: u32) -> Vec<Vec<C>> {
        let none = vec![C::zero(); 1 << self.low_bits];
        let mut counts = vec![none.clone(); self.radius + 1];
        for &(weight, parity) in &self.entries {
            let distance = weight + ((parity >> self.low_bits) ^ high).count_ones();
            if let Some(exactly) = counts.get_mut(distance as usize) {
                let count = &mut exactly[parity as usize & (none.len() - 1)];
                *count = SaturatingAdd::saturating_add(count, &C::one());
            }
        }
        let (half, mut rotated) = (none.len() / 2, none.clone());
        let nearest = counts.iter().position(|exactly| *exactly != none).unwrap_or(counts.len());
        for _ in 0..self.low_bits {
            // Each pass treats the top bit and rotates it to the bottom, so all passes are long vector loops.
            for distance in (nearest..=self.radius).rev() {
                let (same, nearer) =
                    (&counts[distance], distance.checked_sub(1).map_or(&none, |d| &counts[d]));
                let zeros = same[..half].iter().zip(&nearer[half..]);
                let ones = same[half..].iter().zip(&nearer[..half]);
                for (pair, (zero, one)) in rotated.as_chunks_mut().0.iter_mut().zip(zeros.zip(ones)) {
                    *pair = [zero.0.saturating_add(zero.1), one.0.saturating_add(one.1)];
                }
                std::mem::swap(&mut counts[distance], &mut rotated);
            }
        }
        for distance in nearest + 1..=self.radius {
            let (nearer, rest) = counts.split_at_mut(distance);
            let pairs = rest[0].iter_mut().zip(&nearer[distance - 1]);
            pairs.for_each(|(count, nearer)| *count = SaturatingAdd::saturating_add(count, nearer));
        }
        counts
    }

    /// Enters some syndromes. Each profile that covers one of them also settles all others that it covers.
    fn insert<C: PrimInt>(&self, counts: &[&[C]], front: &mut Front) -> Option<()> {
        let number = |count: C| count.to_usize().filter(|_| count < C::max_value());
        let longest = counts.iter().map(|within| number(within.iter().copied().fold(C::zero(), C::max)));
        let longest: Vec<usize> = longest.collect::<Option<_>>()?;
        front.lengthen(&longest);

        let (mut open, mut above) = ([1u8; WINDOW], [0u8; WINDOW]);
        let (mut profile, mut next) = (vec![0; self.apart + 1], 0);
        while let Some(skipped) = open[next..counts[0].len()].iter().position(|&open| open != 0) {
            next += skipped;
            for (entry, within) in profile.iter_mut().zip(counts) {
                *entry = number(within[next])?;
            }
            above.fill(0);
            for ((&bound, within), &longest) in front.insert(&profile).iter().zip(counts).zip(&longest) {
                if bound < longest {
                    let bound = C::from(bound)?;
                    above
                        .iter_mut()
                        .zip(*within)
                        .for_each(|(above, &count)| *above |= u8::from(count > bound));
                }
            }
            open.iter_mut().zip(above).for_each(|(open, above)| *open &= above);
        }
        Some(())
    }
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
