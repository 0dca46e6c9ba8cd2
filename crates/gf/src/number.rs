//! The integers that number the elements of an extension, and their digits.

use std::fmt::Debug;
use std::hash::Hash;

use num_bigint::BigUint;

use crate::kernels::prime::Modulus;

/// An unsigned integer type. What does not fit is lost.
pub(crate) trait Number: Clone + Ord + Hash + Debug + Send + Sync + 'static {
    fn from_word(word: u64) -> Self;
    fn low_word(&self) -> u64;
    /// Divides by a word, and gives the remainder.
    fn divide(&mut self, divisor: u64) -> u64;
    /// self·factor + addend.
    fn mul_add(self, factor: u64, addend: u64) -> Self;
}

impl Number for u64 {
    fn from_word(word: u64) -> Self {
        word
    }

    fn low_word(&self) -> u64 {
        *self
    }

    fn divide(&mut self, divisor: u64) -> u64 {
        std::mem::replace(self, *self / divisor) % divisor
    }

    fn mul_add(self, factor: u64, addend: u64) -> Self {
        self.wrapping_mul(factor).wrapping_add(addend)
    }
}

impl Number for BigUint {
    fn from_word(word: u64) -> Self {
        word.into()
    }

    fn low_word(&self) -> u64 {
        self.iter_u64_digits().next().unwrap_or(0)
    }

    fn divide(&mut self, divisor: u64) -> u64 {
        let low = self.low_word();
        *self /= divisor;
        low.wrapping_sub(self.low_word().wrapping_mul(divisor))
    }

    fn mul_add(self, factor: u64, addend: u64) -> Self {
        self * factor + addend
    }
}

/// Base p. Digits are taken in groups that fill a word, so that long divisions are few.
#[derive(Clone, Copy)]
pub(crate) struct Radix {
    prime: Modulus,
    group: usize,
    /// p^group.
    power: u64,
}

impl Radix {
    pub(crate) fn new(prime: Modulus) -> Self {
        let group = u64::MAX.ilog(prime.p);
        Self { prime, group: group as usize, power: prime.p.pow(group) }
    }

    /// Writes the digits, lowest first, of a number that has no more than fit.
    #[inline]
    pub(crate) fn split<N: Number>(&self, number: &N, digits: &mut [u64]) {
        let (mut rest, mut digits) = (number.clone(), digits);
        while digits.len() > self.group {
            let group;
            (group, digits) = digits.split_at_mut(self.group);
            self.split_word(rest.divide(self.power), group);
        }
        self.split_word(rest.low_word(), digits);
    }

    #[inline]
    fn split_word(&self, mut word: u64, digits: &mut [u64]) {
        digits.iter_mut().for_each(|digit| (word, *digit) = self.prime.div_rem(word));
    }

    #[inline]
    pub(crate) fn join<N: Number>(&self, digits: &[u64]) -> N {
        let word = |group: &[u64]| group.iter().rev().fold(0, |word, digit| word * self.prime.p + digit);
        if digits.len() <= self.group {
            return N::from_word(word(digits));
        }
        digits
            .chunks(self.group)
            .rev()
            .fold(N::from_word(0), |number, group| number.mul_add(self.power, word(group)))
    }
}
