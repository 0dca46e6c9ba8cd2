//! The way from coefficients to their residues modulo several primes, and back from Garner's mixed radix.

use super::fft::Fft;
use super::ntt::Plane;
use crate::Field;
use crate::kernels::prime::Modulus;
use crate::product::GRAIN;
use crate::simd::dispatch;
use crate::word::Bits;

/// The coefficients that pass through a buffer on the stack at once.
const BATCH: usize = 512;

/// Coefficients that stand for integers.
pub(super) trait Lift: Sync {
    type Elem: Bits + Send + Sync;

    /// Writes the residues, and zeros after them.
    fn reduce(&self, plane: &Plane, coefficients: &[Self::Elem], x: &mut [u32]);
    /// Coefficient j has `digits[i·stride + j]` as its digit i.
    fn combine(&self, planes: &[Plane], digits: &[u32], stride: usize, out: &mut [Self::Elem]);
}

/// The 32 bits from `SHIFT` up of each value, and zeros after them.
fn half_words<W: Bits, const SHIFT: u32>(plane: &Plane, words: &mut [u32], values: &[W]) {
    dispatch!(plane.backend(), |_simd| words
        .iter_mut()
        .zip(values)
        .for_each(|(word, &x)| *word = (x.into() >> SHIFT) as u32));
    words[values.len()..].fill(0);
}

/// Integers below two primes, whose products are below theirs.
pub(super) struct Integers;

impl Lift for Integers {
    type Elem = u64;

    fn reduce(&self, plane: &Plane, coefficients: &[u64], x: &mut [u32]) {
        half_words::<_, 0>(plane, x, coefficients);
    }

    fn combine(&self, planes: &[Plane], digits: &[u32], stride: usize, out: &mut [u64]) {
        let (radix, pairs) = (u64::from(planes[0].modulus.p as u32), digits.iter().zip(&digits[stride..]));
        dispatch!(planes[0].backend(), |_simd| out
            .iter_mut()
            .zip(pairs)
            .for_each(|(x, (&low, &high))| *x = u64::from(low) + radix * u64::from(high)));
    }
}

/// The elements of a prime field.
pub(super) struct Residues<'a, F> {
    pub(super) elements: &'a F,
    pub(super) modulus: Modulus,
}

impl<F: Field<Elem: Bits>> Lift for Residues<'_, F> {
    type Elem = F::Elem;

    fn reduce(&self, plane: &Plane, coefficients: &[F::Elem], x: &mut [u32]) {
        half_words::<_, 0>(plane, x, coefficients);
        if self.modulus.p > plane.modulus.p {
            let used = &mut x[..coefficients.len().next_multiple_of(GRAIN)];
            plane.scale(used, 1);
            if self.modulus.p > 1 << 32 {
                let mut high = [0; BATCH];
                for (x, values) in used.chunks_mut(BATCH).zip(coefficients.chunks(BATCH)) {
                    half_words::<_, 32>(plane, &mut high[..x.len()], values);
                    plane.add_scaled(x, plane.modulus.two_32, &high);
                }
            }
        }
    }

    fn combine(&self, planes: &[Plane], digits: &[u32], stride: usize, out: &mut [F::Elem]) {
        if !self.modulus.is_narrow() {
            // The whole sum fits 128 bits, and takes one reduction.
            let radices = planes
                .iter()
                .scan(self.modulus.mul(self.modulus.two_32, self.modulus.two_32), |radix, plane| {
                    Some(std::mem::replace(radix, self.modulus.mul(*radix, plane.modulus.p)))
                });
            let radices: Vec<u64> = radices.collect();
            for (j, x) in out.iter_mut().enumerate() {
                let terms = radices
                    .iter()
                    .enumerate()
                    .map(|(i, &radix)| u128::from(radix) * u128::from(digits[i * stride + j]));
                *x = Bits::truncate(self.modulus.montgomery_reduce(terms.sum()));
            }
            return;
        }
        let widen = |values: &mut [F::Elem], words: &[u32]| {
            dispatch!(planes[0].backend(), |_simd| values
                .iter_mut()
                .zip(words)
                .for_each(|(x, &word)| *x = Bits::truncate(word.into())));
        };
        widen(out, digits);
        // The scaling kernel takes any value below 2^31, so it also reduces.
        if planes[0].modulus.p > self.modulus.p {
            self.elements.scale(out, &self.elements.one());
        }
        let mut radix = 1;
        for (below, digits) in planes.iter().zip(digits.chunks(stride).skip(1)) {
            radix = self.modulus.mul(radix, below.modulus.p % self.modulus.p);
            let mut wide = [self.elements.zero(); BATCH];
            for (out, digits) in out.chunks_mut(BATCH).zip(digits.chunks(BATCH)) {
                widen(&mut wide[..out.len()], digits);
                self.elements.add_scaled(out, &Bits::truncate(radix), &wide);
            }
        }
    }
}
