//! The elements of large fields.

use std::cmp::Ordering;
use std::fmt;

use num_bigint::BigUint;

use crate::number::Number;

/// A natural number of any size, which needs no allocation below 2^256.
///
/// It is the element of a [`LargeField`](crate::LargeField), which does its arithmetic. It converts to and from
/// [`BigUint`].
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Natural(Limbs);

/// Lowest first. A number is on the heap only if it has to be, and there its top limb is not zero.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Limbs {
    Inline([u64; Natural::INLINE]),
    Heap(Box<[u64]>),
}

impl Natural {
    const INLINE: usize = 4;

    /// The number whose limbs `fill` writes over `len` zeros.
    #[inline(always)]
    pub(crate) fn build(len: usize, fill: impl FnOnce(&mut [u64])) -> Self {
        let mut inline = [0; Self::INLINE];
        if len <= Self::INLINE {
            fill(&mut inline[..len]);
            return Self(Limbs::Inline(inline));
        }
        let mut limbs = vec![0; len];
        fill(&mut limbs);
        limbs.truncate(significant(&limbs).len());
        if limbs.len() > Self::INLINE {
            return Self(Limbs::Heap(limbs.into()));
        }
        inline[..limbs.len()].copy_from_slice(&limbs);
        Self(Limbs::Inline(inline))
    }

    #[inline(always)]
    fn limbs(&self) -> &[u64] {
        match &self.0 {
            Limbs::Inline(limbs) => limbs,
            Limbs::Heap(limbs) => limbs,
        }
    }

    /// The 64 bits from this one up.
    #[inline(always)]
    pub(crate) fn word_at(&self, bit: usize) -> u64 {
        let limb = |i: usize| u128::from(self.limbs().get(i).copied().unwrap_or(0));
        ((limb(bit / 64 + 1) << 64 | limb(bit / 64)) >> (bit % 64)) as u64
    }

    #[inline(always)]
    pub(crate) fn low_u128(&self) -> u128 {
        u128::from(self.word_at(64)) << 64 | u128::from(self.word_at(0))
    }

    /// Σ words\[i\]·2^(spacing·i), for a spacing below 64 and a sum of at most `len` limbs.
    pub(crate) fn from_overlapping(words: &[u64], spacing: usize, len: usize) -> Self {
        Self::build(len, |limbs| {
            let (mut words, mut bit, mut sum) = (words.iter(), 0, 0u128);
            for limb in limbs {
                let mut carry = 0;
                while bit < 64
                    && let Some(&word) = words.next()
                {
                    let overflow;
                    (sum, overflow) = sum.overflowing_add(u128::from(word) << bit);
                    (carry, bit) = (carry + u128::from(overflow), bit + spacing);
                }
                (*limb, sum, bit) = (sum as u64, carry << 64 | sum >> 64, bit.saturating_sub(64));
            }
        })
    }
}

fn significant(limbs: &[u64]) -> &[u64] {
    &limbs[..limbs.iter().rposition(|&limb| limb != 0).map_or(0, |top| top + 1)]
}

impl Number for Natural {
    #[inline]
    fn from_word(word: u64) -> Self {
        word.into()
    }

    #[inline]
    fn low_word(&self) -> u64 {
        self.word_at(0)
    }

    fn divide(&mut self, divisor: u64) -> u64 {
        let (limbs, mut rest) = (significant(self.limbs()), 0);
        *self = Self::build(limbs.len(), |quotient| {
            for (quotient, &limb) in quotient.iter_mut().zip(limbs).rev() {
                *quotient = ((u128::from(rest) << 64 | u128::from(limb)) / u128::from(divisor)) as u64;
                rest = limb.wrapping_sub(quotient.wrapping_mul(divisor));
            }
        });
        rest
    }

    fn mul_add(self, factor: u64, addend: u64) -> Self {
        let (limbs, mut carry) = (significant(self.limbs()), u128::from(addend));
        Self::build(limbs.len() + 1, |result| {
            for (result, &limb) in result.iter_mut().zip(limbs.iter().chain(&[0])) {
                carry += u128::from(limb) * u128::from(factor);
                (*result, carry) = (carry as u64, carry >> 64);
            }
        })
    }
}

impl From<u64> for Natural {
    #[inline]
    fn from(word: u64) -> Self {
        Self::build(1, |limbs| limbs[0] = word)
    }
}

impl From<u128> for Natural {
    #[inline]
    fn from(number: u128) -> Self {
        Self::build(2, |limbs| limbs.copy_from_slice(&[number as u64, (number >> 64) as u64]))
    }
}

impl From<&BigUint> for Natural {
    fn from(number: &BigUint) -> Self {
        let digits = number.iter_u64_digits();
        Self::build(digits.len(), |limbs| {
            limbs.iter_mut().zip(digits).for_each(|(limb, digit)| *limb = digit)
        })
    }
}

impl From<BigUint> for Natural {
    fn from(number: BigUint) -> Self {
        Self::from(&number)
    }
}

impl From<&Natural> for BigUint {
    fn from(number: &Natural) -> Self {
        Self::new(number.limbs().iter().flat_map(|&limb| [limb as u32, (limb >> 32) as u32]).collect())
    }
}

impl From<Natural> for BigUint {
    fn from(number: Natural) -> Self {
        Self::from(&number)
    }
}

impl Ord for Natural {
    fn cmp(&self, other: &Self) -> Ordering {
        let (a, b) = (self.limbs(), other.limbs());
        a.len().cmp(&b.len()).then_with(|| a.iter().rev().cmp(b.iter().rev()))
    }
}

impl PartialOrd for Natural {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Natural {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        BigUint::from(self).fmt(f)
    }
}

impl fmt::Debug for Natural {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
