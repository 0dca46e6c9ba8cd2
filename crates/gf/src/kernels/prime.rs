//! Arithmetic modulo a prime, on single words and on vectors.
//!
//! Elements stay plain residues. Only prepared factors take Shoup's or Montgomery's form.

use std::hint::select_unpredictable;

use super::combination::{Sums, TERMS, combined_in_registers};
use super::{Lanes, one_register};
use crate::power::power;
use crate::simd::{Portable, Simd, inlined};

/// A prime with the constants that replace division by it.
#[derive(Clone, Copy)]
pub(crate) struct Modulus {
    pub(crate) p: u64,
    /// ⌊2^64/p⌋.
    reciprocal: u64,
    /// 1/p modulo 2^64, for odd p.
    pub(crate) inverse: u64,
    /// 2^32, 2^128 and 2^160 modulo p.
    pub(crate) two_32: u64,
    two_128: u64,
    two_160: u64,
}

impl Modulus {
    pub(crate) fn new(p: u64) -> Self {
        let wide = u128::from(p);
        let two_64 = (1 << 64) % wide;
        // Newton's iteration doubles the correct low bits, from three.
        let inverse = (0..5).fold(p, |x, _| x.wrapping_mul(2u64.wrapping_sub(p.wrapping_mul(x))));
        let (reciprocal, two_128) = (((1 << 64) / wide) as u64, (two_64 * two_64 % wide) as u64);
        let two_160 = ((u128::from(two_128) << 32) % wide) as u64;
        Self { p, reciprocal, inverse, two_32: (1 << 32) % p, two_128, two_160 }
    }

    /// Whether twice an element fits 32 bits.
    #[inline(always)]
    pub(crate) fn is_narrow(&self) -> bool {
        self.p < 1 << 31
    }

    /// The quotient and the remainder by p (Barrett).
    #[inline(always)]
    pub(crate) fn div_rem(&self, x: u64) -> (u64, u64) {
        let quotient = Portable.mul_high64(x, self.reciprocal);
        let rest = x - quotient * self.p;
        (quotient + u64::from(rest >= self.p), rest.min(rest.wrapping_sub(self.p)))
    }

    #[inline(always)]
    pub(crate) fn add(&self, a: u64, b: u64) -> u64 {
        self.sub(a, self.p.wrapping_sub(b))
    }

    #[inline(always)]
    pub(crate) fn sub(&self, a: u64, b: u64) -> u64 {
        Portable.sub_mod64(a, b, self.p)
    }

    #[inline(always)]
    pub(crate) fn mul(&self, a: u64, b: u64) -> u64 {
        if self.p < 1 << 32 { self.div_rem(a.wrapping_mul(b)).1 } else { Wide::new(Portable, self).mul(a, b) }
    }

    /// x/2^64, for an odd p and x below p·2^64.
    #[inline(always)]
    pub(crate) fn montgomery_reduce(&self, x: u128) -> u64 {
        self.sub((x >> 64) as u64, Portable.mul_high64((x as u64).wrapping_mul(self.inverse), self.p))
    }

    pub(crate) fn pow(&self, a: u64, exponent: u64) -> u64 {
        power(1, &a, exponent, |&a, &b| self.mul(a, b))
    }

    /// By the binary gcd, which finds 2^k/a with k below 128 (Kaliski).
    pub(crate) fn inv(&self, a: u64) -> Option<u64> {
        if a <= 1 || self.p == 2 {
            return (a == 1).then_some(1);
        }
        // Throughout, u·s + v·r = p, and a·s ≡ ±v·2^k.
        let mut k = a.trailing_zeros();
        let (mut u, mut v, mut r, mut s, mut negative) = (self.p, a >> k, 0u64, 1u64, false);
        while u != v {
            let (zeros, swaps) = (u.wrapping_sub(v).trailing_zeros(), u < v);
            let kept = select_unpredictable(swaps, r, s);
            (u, v, r, s) = (u.abs_diff(v) >> zeros, u.min(v), r + s, kept << zeros);
            (k, negative) = (k + zeros, negative ^ swaps);
        }
        let halve = |x: u64, times: u32| self.montgomery_reduce(u128::from(x) << (64 - times));
        let inverse = if k > 64 { halve(halve(s, 64), k - 64) } else { halve(s, k) };
        (u == 1).then(|| if negative { self.p - inverse } else { inverse })
    }

    /// ⌊c·2^32/p⌋, which turns a product by c into three multiplications (Shoup).
    #[inline(always)]
    pub(crate) fn companion(&self, c: u64) -> u64 {
        self.div_rem(c << 32).0
    }
}

/// Primes below 2^31, in 64-bit lanes.
#[derive(Clone, Copy)]
pub(crate) struct Narrow<'a, S: Simd> {
    simd: S,
    modulus: &'a Modulus,
    p: S::V64,
    one: (S::V64, S::V64),
    two_32: (S::V64, S::V64),
}

impl<'a, S: Simd> Narrow<'a, S> {
    #[inline(always)]
    pub(crate) fn new(simd: S, modulus: &'a Modulus) -> Self {
        let one = (simd.splat64(1), simd.splat64(modulus.reciprocal >> 32));
        let two_32 = (simd.splat64(modulus.two_32), simd.splat64(modulus.reciprocal & u64::from(u32::MAX)));
        Self { simd, modulus, p: simd.splat64(modulus.p), one, two_32 }
    }

    /// Any words, modulo p.
    #[inline(always)]
    pub(crate) fn reduce(self, x: S::V64) -> S::V64 {
        self.add(self.scale(x, self.one), self.scale(self.simd.shr64(x, 32), self.two_32))
    }
}

impl<S: Simd> Lanes for Narrow<'_, S> {
    type Word = u64;
    type Factor = (S::V64, S::V64);
    one_register!();
    combined_in_registers!();

    #[inline(always)]
    fn add(self, a: S::V64, b: S::V64) -> S::V64 {
        self.simd.reduce_half(self.simd.add64(a, b), self.p)
    }

    #[inline(always)]
    fn sub(self, a: S::V64, b: S::V64) -> S::V64 {
        self.add(a, self.simd.sub64(self.p, b))
    }

    #[inline(always)]
    fn mul(self, a: S::V64, b: S::V64) -> S::V64 {
        self.reduce(self.simd.mul_halves(a, b))
    }

    #[inline(always)]
    fn factor(self, c: u64) -> Self::Factor {
        (self.simd.splat64(c), self.simd.splat64(self.modulus.companion(c)))
    }

    /// Reads the low half of each lane, which need not be reduced.
    #[inline(always)]
    fn scale(self, a: S::V64, (c, companion): Self::Factor) -> S::V64 {
        let simd = self.simd;
        let quotient = simd.shr64(simd.mul_halves(a, companion), 32);
        simd.reduce_half(simd.sub64(simd.mul_halves(a, c), simd.mul_halves(quotient, self.p)), self.p)
    }
}

/// Sums stay below p·2^32.
impl<S: Simd> Sums for Narrow<'_, S> {
    type Weight = S::V64;
    type Sum = S::V64;

    inlined! {
        fn weight(self, c: u64) -> S::V64 { self.simd.splat64(c) }
        fn empty_sum(self) -> S::V64 { self.simd.splat64(0) }
        fn reduce_sum(self, sum: S::V64) -> S::V64 { self.reduce(sum) }
    }

    #[inline(always)]
    fn add_product(self, sum: S::V64, c: S::V64, x: S::V64) -> S::V64 {
        self.simd.add64(sum, self.simd.mul_halves(x, c))
    }

    #[inline(always)]
    fn shrink(self, sum: S::V64) -> S::V64 {
        let bound = self.simd.shl64(self.p, 32);
        self.simd.sub_mod64(sum, bound, bound)
    }
}

/// Odd primes of up to 64 bits.
#[derive(Clone, Copy)]
pub(crate) struct Wide<'a, S: Simd> {
    simd: S,
    modulus: &'a Modulus,
    p: S::V64,
}

impl<'a, S: Simd> Wide<'a, S> {
    #[inline(always)]
    pub(crate) fn new(simd: S, modulus: &'a Modulus) -> Self {
        Self { simd, modulus, p: simd.splat64(modulus.p) }
    }

    /// The factor that multiplies by b/2^64.
    #[inline(always)]
    fn montgomery(self, b: S::V64) -> (S::V64, S::V64) {
        (b, self.simd.mul_low64(b, self.simd.splat64(self.modulus.inverse)))
    }

    /// The limbs of a·b/2^64.
    #[inline(always)]
    fn limbs(self, a: u64, b: u64) -> [S::V64; 3] {
        let (simd, product) = (self.simd, self.modulus.montgomery_reduce(u128::from(a) * u128::from(b)));
        let (low, middle) = (product % (1 << LIMB), (product >> LIMB) % (1 << LIMB));
        [simd.splat64(low), simd.splat64(middle), simd.splat64(product >> (2 * LIMB))]
    }

    /// The factor that multiplies by b.
    #[inline(always)]
    fn prepare(self, b: S::V64) -> (S::V64, S::V64) {
        self.montgomery(self.scale(b, self.montgomery(self.simd.splat64(self.modulus.two_128))))
    }
}

impl<S: Simd> Lanes for Wide<'_, S> {
    type Word = u64;
    type Factor = (S::V64, S::V64);
    one_register!();
    combined_in_registers!();

    #[inline(always)]
    fn add(self, a: S::V64, b: S::V64) -> S::V64 {
        self.sub(a, self.simd.sub64(self.p, b))
    }

    #[inline(always)]
    fn sub(self, a: S::V64, b: S::V64) -> S::V64 {
        self.simd.sub_mod64(a, b, self.p)
    }

    #[inline(always)]
    fn mul(self, a: S::V64, b: S::V64) -> S::V64 {
        self.scale(a, self.prepare(b))
    }

    #[inline(always)]
    fn factor(self, c: u64) -> Self::Factor {
        let (c, companion) = Wide::new(Portable, self.modulus).prepare(c);
        (self.simd.splat64(c), self.simd.splat64(companion))
    }

    #[inline(always)]
    fn scale(self, a: S::V64, (c, companion): Self::Factor) -> S::V64 {
        let simd = self.simd;
        self.sub(simd.mul_high64(a, c), simd.mul_high64(simd.mul_low64(a, companion), self.p))
    }
}

/// The bits in a third of a weight.
const LIMB: u32 = 22;
const _: () = assert!(32 + LIMB + (2 * TERMS).ilog2() < 64);

/// Each half of an element is multiplied by the three limbs of a weight of its own, and no sum carries.
impl<S: Simd> Sums for Wide<'_, S> {
    /// c·2^64 and c·2^96, since the sum ends in one Montgomery reduction.
    type Weight = [[S::V64; 3]; 2];
    type Sum = [S::V64; 3];

    inlined! {
        fn weight(self, c: u64) -> Self::Weight { [self.limbs(c, self.modulus.two_128), self.limbs(c, self.modulus.two_160)] }
        fn empty_sum(self) -> Self::Sum { [self.simd.splat64(0); 3] }
    }

    #[inline(always)]
    fn add_product(self, mut sum: Self::Sum, [low, high]: Self::Weight, x: S::V64) -> Self::Sum {
        let (simd, x_high) = (self.simd, self.simd.high_to_low(x));
        for (i, sum) in sum.iter_mut().enumerate() {
            *sum = simd.add64(*sum, simd.mul_halves(x, low[i]));
            *sum = simd.add64(*sum, simd.mul_halves(x_high, high[i]));
        }
        sum
    }

    #[inline(always)]
    fn reduce_sum(self, [first, second, third]: Self::Sum) -> S::V64 {
        let simd = self.simd;
        let low = simd.add64(first, simd.add64(simd.shl64(second, LIMB), simd.shl64(third, 2 * LIMB)));
        let carry = simd.shr64(simd.add64(second, simd.shr64(first, LIMB)), LIMB);
        let high = simd.shr64(simd.add64(third, carry), 64 - 2 * LIMB);
        self.sub(high, simd.mul_high64(self.montgomery(low).1, self.p))
    }
}

/// Primes below 2^31, in 32-bit lanes.
#[derive(Clone, Copy)]
pub(crate) struct Packed<'a, S: Simd> {
    pub(crate) simd: S,
    pub(crate) modulus: &'a Modulus,
    pub(crate) p: S::V32,
}

impl<'a, S: Simd> Packed<'a, S> {
    #[inline(always)]
    pub(crate) fn new(simd: S, modulus: &'a Modulus) -> Self {
        Self { simd, modulus, p: simd.splat32(modulus.p as u32) }
    }

    #[inline(always)]
    fn reduce(self, a: S::V32) -> S::V32 {
        self.simd.min32(a, self.simd.sub32(a, self.p))
    }

    /// Any 32-bit a, modulo p. The companions of 1 and of 2^32 are the halves of ⌊2^64/p⌋.
    #[inline(always)]
    pub(crate) fn reduce_word(self, a: S::V32) -> S::V32 {
        self.scale(a, (self.simd.splat32(1), self.simd.splat32((self.modulus.reciprocal >> 32) as u32)))
    }

    /// a·2^32 modulo p.
    #[inline(always)]
    pub(crate) fn reduce_high_word(self, a: S::V32) -> S::V32 {
        let Modulus { two_32, reciprocal, .. } = *self.modulus;
        self.scale(a, (self.simd.splat32(two_32 as u32), self.simd.splat32(reciprocal as u32)))
    }

    /// a·w for any 32-bit a (Shoup), where w repeats every `N` lanes.
    #[inline(always)]
    pub(crate) fn scale_by<const N: usize>(self, a: S::V32, (w, companion): (S::V32, S::V32)) -> S::V32 {
        let simd = self.simd;
        let quotient = if N == 1 {
            simd.mul_high32::<true>(a, companion)
        } else {
            simd.mul_high32::<false>(a, companion)
        };
        self.reduce(simd.sub32(simd.mul_low32(a, w), simd.mul_low32(quotient, self.p)))
    }
}

impl<S: Simd> Lanes for Packed<'_, S> {
    type Word = u32;
    type Vector = S::V32;
    type Factor = (S::V32, S::V32);
    const LEN: usize = S::LANES32;
    combined_in_registers!();

    inlined! {
        fn load(self, words: &[u32]) -> S::V32 { self.simd.load32(words) }
        fn store(self, words: &mut [u32], v: S::V32) { self.simd.store32(words, v) }
        fn add(self, a: S::V32, b: S::V32) -> S::V32 { self.reduce(self.simd.add32(a, b)) }
        fn scale(self, a: S::V32, c: Self::Factor) -> S::V32 { self.scale_by::<1>(a, c) }
    }

    #[inline(always)]
    fn sub(self, a: S::V32, b: S::V32) -> S::V32 {
        let difference = self.simd.sub32(a, b);
        self.simd.min32(difference, self.simd.add32(difference, self.p))
    }

    #[inline(always)]
    fn mul(self, a: S::V32, b: S::V32) -> S::V32 {
        self.reduce_sum(self.simd.products(a, b))
    }

    #[inline(always)]
    fn factor(self, c: u32) -> Self::Factor {
        (self.simd.splat32(c), self.simd.splat32(self.modulus.companion(c.into()) as u32))
    }
}

/// Sums stay below p·2^32.
impl<S: Simd> Sums for Packed<'_, S> {
    type Weight = S::V32;
    type Sum = S::Sums;

    inlined! {
        fn weight(self, c: u32) -> S::V32 { self.simd.splat32(c) }
        fn empty_sum(self) -> S::Sums { self.simd.products(self.simd.splat32(0), self.simd.splat32(0)) }
        fn shrink(self, sum: S::Sums) -> S::Sums { self.simd.shrink_sums(sum, self.p) }
    }

    #[inline(always)]
    fn add_product(self, sum: S::Sums, c: S::V32, x: S::V32) -> S::Sums {
        self.simd.add_sums(sum, self.simd.products(x, c))
    }

    #[inline(always)]
    fn reduce_sum(self, sum: S::Sums) -> S::V32 {
        let (low, high) = self.simd.split_sums(sum);
        self.add(self.reduce_word(low), self.reduce_high_word(high))
    }
}
