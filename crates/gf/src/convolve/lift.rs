//! The way from coefficients to their residues modulo several primes, and back from Garner's mixed radix.

use super::fft::Fft;
use super::ntt::{NttPrime, Plane};
use crate::Field;
use crate::kernels::prime::Modulus;
use crate::product::GRAIN;
use crate::simd::dispatch;
use crate::word::Bits;

/// The coefficients that pass through a buffer on the stack at once.
const BATCH: usize = 128;
pub(super) const MAX_PLANES: usize = 6;

/// Coefficients that stand for integers.
pub(super) trait Lift: Sync {
    type Elem: Bits + Send + Sync;

    /// Writes the residues modulo each prime into its run of `len` words, and zeros after them.
    fn reduce(&self, planes: &[Plane], coefficients: &[Self::Elem], runs: &mut [u32], len: usize);
    /// Fills in coefficients that are zero. Coefficient j has `digits[i·stride + j]` as its digit i.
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

    fn reduce(&self, planes: &[Plane], coefficients: &[u64], runs: &mut [u32], len: usize) {
        runs.chunks_mut(len).for_each(|x| half_words::<_, 0>(&planes[0], x, coefficients));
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
pub(super) struct Residues<'a, F: Field> {
    elements: &'a F,
    modulus: Modulus,
    /// What each digit of the mixed radix counts for.
    radices: [F::Elem; MAX_PLANES],
}

impl<'a, F: Field<Elem: Bits>> Residues<'a, F> {
    pub(super) fn new(elements: &'a F, modulus: Modulus, primes: &[NttPrime]) -> Self {
        let (mut radices, mut radix) = ([elements.zero(); MAX_PLANES], 1);
        for (slot, prime) in radices.iter_mut().zip(primes) {
            *slot = Bits::truncate(radix);
            radix = modulus.mul(radix, modulus.div_rem(prime.modulus.p).1);
        }
        Self { elements, modulus, radices }
    }
}

impl<F: Field<Elem: Bits>> Lift for Residues<'_, F> {
    type Elem = F::Elem;

    fn reduce(&self, planes: &[Plane], coefficients: &[F::Elem], runs: &mut [u32], len: usize) {
        if planes.iter().all(|plane| self.modulus.p <= plane.modulus.p) {
            return runs.chunks_mut(len).for_each(|x| half_words::<_, 0>(&planes[0], x, coefficients));
        }
        let [mut low, mut high] = [[0; BATCH]; 2];
        for (values, at) in coefficients.chunks(BATCH).zip((0..).step_by(BATCH)) {
            half_words::<_, 0>(&planes[0], &mut low, values);
            let high = (self.modulus.p > 1 << 32).then(|| {
                half_words::<_, 32>(&planes[0], &mut high, values);
                &high[..]
            });
            for (plane, x) in planes.iter().zip(runs.chunks_mut(len)) {
                plane.reduce(&mut x[at..][..values.len().next_multiple_of(GRAIN)], &low, high);
            }
        }
        runs.chunks_mut(len).for_each(|x| x[coefficients.len()..].fill(0));
    }

    fn combine(&self, planes: &[Plane], digits: &[u32], stride: usize, out: &mut [F::Elem]) {
        let widen = |values: &mut [F::Elem], words: &[u32]| {
            dispatch!(planes[0].backend(), |_simd| values
                .iter_mut()
                .zip(words)
                .for_each(|(x, &word)| *x = Bits::truncate(word.into())));
        };
        if planes.len() == 1 && planes[0].modulus.p == self.modulus.p {
            return widen(out, digits);
        }
        // The kernel takes any values below 2^31, so it also reduces.
        let mut rows = [self.elements.zero(); MAX_PLANES * BATCH];
        for (out, at) in out.chunks_mut(BATCH).zip((0..).step_by(BATCH)) {
            for (i, row) in rows.chunks_mut(BATCH).take(planes.len()).enumerate() {
                widen(row, &digits[i * stride + at..]);
            }
            self.elements.add_combination(out, &self.radices[..planes.len()], &rows, BATCH);
        }
    }
}
