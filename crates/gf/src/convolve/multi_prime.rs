//! Products over a prime field: by its own NTT where it has one, and otherwise as integers, modulo
//! enough NTT primes and back by Garner's mixed radix.

use std::sync::LazyLock;

use ndarray::Array2;

use super::fft::Fft;
use super::ntt::{NttPrime, Plane};
use super::products::Products;
use crate::Field;
use crate::kernels::prime::Modulus;
use crate::product::{GRAIN, Product, Profile, Size, Transform, clip};
use crate::simd::{Backend, dispatch};
use crate::word::Bits;

/// Primes below 2^31 that are 1 modulo 2^25. Their product passes 2^179.
static PRIMES: LazyLock<[NttPrime; 6]> = LazyLock::new(|| {
    [2113929217, 2013265921, 1811939329, 1711276033, 1107296257, 469762049].map(NttPrime::new)
});
const MAX_LEN: usize = 1 << 25;

/// The product by transforms, if that costs less than `budget`. `own` is the prime of `elements`.
pub(crate) fn multiply<F: Products<Elem: Bits>>(
    elements: &F,
    own: &NttPrime,
    backend: Backend,
    product: &Product<'_, F::Elem>,
    budget: f64,
) -> Option<Array2<Vec<F::Elem>>> {
    let slowness = 64.0 / backend.bytes() as f64;
    let profile = |max_len, planes: usize| Profile {
        cyclic: true,
        truncates: true,
        max_len,
        layer_cost: 0.04 * slowness * planes as f64,
        pass_cost: 0.25 * (planes * planes.div_ceil(2)) as f64,
        term_cost: 0.04 * slowness * planes as f64,
    };
    let direct = own.modulus.is_narrow().then(|| profile(own.max_len(), 1).plan(product, 1)).flatten();
    let (plan, primes) = match direct {
        Some(plan) if 2 * plan.size.len <= own.max_len() => (plan, std::slice::from_ref(own)),
        _ => {
            // One bit more than the largest sum covers the rounding of these logarithms.
            let bits = 2.0 * (own.modulus.p as f64).log2() + (product.terms() as f64).log2() + 1.0;
            let reached = PRIMES.iter().scan(0.0, |sum, prime| {
                *sum += (prime.modulus.p as f64).log2();
                Some(*sum)
            });
            let primes = PRIMES.get(..=reached.take_while(|&sum| sum < bits).count())?;
            let lifted = profile(MAX_LEN, primes.len()).plan(product, 1).map(|plan| (plan, primes));
            let plans = direct.map(|plan| (plan, std::slice::from_ref(own))).into_iter().chain(lifted);
            let Some(best) = plans.min_by(|a, b| a.0.cost.total_cmp(&b.0.cost)) else {
                return (product.terms() > GRAIN).then(|| elements.in_halves(product));
            };
            best
        }
    };
    if plan.cost >= budget {
        return None;
    }
    let planes: Vec<Plane> = primes.iter().map(|prime| prime.plane(plan.size.len, backend)).collect();
    let transform = MultiPrime {
        elements,
        modulus: own.modulus,
        backend,
        garner: garner(&planes, plan.size.len),
        planes,
    };
    Some(plan.run(&transform, product))
}

/// Row i gives digit i of the mixed radix, as a sum of the lower digits and, last, of plane i's output.
fn garner(planes: &[Plane], len: usize) -> Vec<Vec<u64>> {
    let row = |(i, plane): (usize, &Plane)| {
        let modulus = plane.modulus;
        let mut row = vec![1];
        planes[..i].iter().for_each(|lower| row.push(modulus.mul(row[row.len() - 1], lower.modulus.p)));
        let inverse = modulus.inv(row[i]).expect("the primes differ");
        row.iter_mut().for_each(|radix| *radix = modulus.mul(modulus.p - *radix, inverse));
        // Undo the transform's factor len, and the inner product's 1/2^32.
        row[i] = modulus.mul(inverse, modulus.mul(modulus.two_32, plane.reciprocal_of(len)));
        row
    };
    planes.iter().enumerate().map(row).collect()
}

struct MultiPrime<'a, F> {
    elements: &'a F,
    modulus: Modulus,
    backend: Backend,
    planes: Vec<Plane>,
    garner: Vec<Vec<u64>>,
}

/// The coefficients that pass through a buffer on the stack at once.
const BATCH: usize = 512;

impl<F: Field<Elem: Bits>> Transform for MultiPrime<'_, F> {
    type Elem = F::Elem;
    type Word = u32;

    fn zeros(&self) -> (F::Elem, u32) {
        (self.elements.zero(), 0)
    }

    fn planes(&self) -> usize {
        self.planes.len()
    }

    fn forward(&self, coefficients: &[F::Elem], spectrum: &mut [u32], size: Size) {
        let half_words = |words: &mut [u32], values: &[F::Elem], shift: u32| {
            dispatch!(self.backend, |_simd| words
                .iter_mut()
                .zip(values)
                .for_each(|(word, &x)| *word = (x.into() >> shift) as u32));
            words[values.len()..].fill(0);
        };
        for (plane, x) in self.planes.iter().zip(spectrum.chunks_exact_mut(size.len)) {
            half_words(x, coefficients, 0);
            if self.modulus.p > plane.modulus.p {
                let used = &mut x[..coefficients.len().next_multiple_of(GRAIN)];
                plane.scale(used, 1);
                if self.modulus.p > 1 << 32 {
                    let mut high = [0; BATCH];
                    for (x, values) in used.chunks_mut(BATCH).zip(coefficients.chunks(BATCH)) {
                        half_words(&mut high[..x.len()], values, 32);
                        plane.add_scaled(x, plane.modulus.two_32, &high);
                    }
                }
            }
            plane.evaluate(x, 0, coefficients.len(), size.points);
        }
    }

    fn inner_product(
        &self,
        plane: usize,
        out: &mut [u32],
        a: &[u32],
        b: &[u32],
        stride: usize,
        terms: usize,
    ) {
        self.planes[plane].inner_product(out, a, b, stride, terms);
    }

    fn inverse(&self, spectrum: &mut [u32], size: Size, start: usize, out: &mut [F::Elem]) {
        let (modulus, wanted) = (self.modulus, start..start + out.len());
        let aligned = start / GRAIN * GRAIN..wanted.end.next_multiple_of(GRAIN);
        let widen = |values: &mut [F::Elem], words: &[u32]| {
            dispatch!(self.backend, |_simd| values
                .iter_mut()
                .zip(words)
                .for_each(|(x, &word)| *x = Bits::truncate(word.into())));
        };
        let mut radix = 1;
        for (i, (plane, row)) in self.planes.iter().zip(&self.garner).enumerate() {
            let (lower, x) = spectrum[..(i + 1) * size.len].split_at_mut(i * size.len);
            x[size.points..].fill(0);
            plane.interpolate(x, 0, size.points);
            plane.scale(&mut x[aligned.clone()], row[i]);
            for (digits, &c) in lower.chunks_exact(size.len).zip(row) {
                plane.add_scaled(&mut x[aligned.clone()], c, &digits[aligned.clone()]);
            }
            let digits = clip(x, &wanted);
            if i == 0 {
                widen(out, digits);
                // The scaling kernel takes any value below 2^31, so it also reduces.
                if plane.modulus.p > modulus.p {
                    self.elements.scale(out, &self.elements.one());
                }
            } else {
                let mut wide = [self.elements.zero(); BATCH];
                for (out, digits) in out.chunks_mut(BATCH).zip(digits.chunks(BATCH)) {
                    widen(&mut wide, digits);
                    self.elements.add_scaled(out, &Bits::truncate(radix), &wide);
                }
            }
            radix = modulus.mul(radix, plane.modulus.p % modulus.p);
        }
    }
}
