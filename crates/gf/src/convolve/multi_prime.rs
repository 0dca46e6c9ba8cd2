//! Products over a prime field: by its own NTT where it has one, and otherwise as integers, modulo
//! enough NTT primes and back by Garner's mixed radix.

use std::sync::LazyLock;

use ndarray::Array2;

use super::lift::{Integers, Lift, MAX_PLANES, Residues};
use super::ntt::{NttPrime, Plane};
use super::products::Products;
use crate::product::{GRAIN, Plan, Product, Profile, Size, Terms, Transform, Truncated};
use crate::simd::Backend;
use crate::word::Bits;

/// Primes below 2^31 that are 1 modulo 2^25. Their product passes 2^179.
static PRIMES: LazyLock<[NttPrime; MAX_PLANES]> = LazyLock::new(|| {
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
    let profile = |max_len, planes| profile(backend, max_len, planes);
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
    (plan.cost < budget).then(|| {
        let lift = Residues::new(elements, own.modulus, primes);
        plan.run(&MultiPrime::new(lift, primes, plan.size.len, backend), product)
    })
}

fn profile(backend: Backend, max_len: usize, planes: usize) -> Profile {
    let slowness = 64.0 / backend.bytes() as f64;
    Profile {
        cyclic: true,
        truncates: true,
        max_len,
        layer_cost: 0.04 * slowness * planes as f64,
        pass_cost: 0.25 * (planes * planes.div_ceil(2)) as f64,
        term_cost: 0.04 * slowness * planes as f64,
    }
}

/// The product of the first two primes.
pub(crate) const EXACT_BOUND: u64 = 2113929217 * 2013265921;

/// A product over the integers whose coefficients stay below [`EXACT_BOUND`], planned before they are words.
pub(crate) struct Exact(Plan, Backend);

impl Exact {
    /// The plan for a product with `slots` words to a coefficient, if a transform holds it.
    pub(crate) fn new<E>(backend: Backend, product: &Product<'_, E>, slots: usize) -> Option<Self> {
        profile(backend, MAX_LEN, 2).plan(product, slots).map(|plan| Self(plan, backend))
    }

    pub(crate) fn cost(&self) -> f64 {
        self.0.cost
    }

    /// The coefficients of the factors must be below both primes.
    pub(crate) fn run(self, product: &Product<'_, u64>) -> Array2<Vec<u64>> {
        self.0.run(&MultiPrime::new(Integers, &PRIMES[..2], self.0.size.len, self.1), product)
    }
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

struct MultiPrime<L> {
    lift: L,
    planes: Vec<Plane>,
    garner: Vec<Vec<u64>>,
}

impl<L> MultiPrime<L> {
    fn new(lift: L, primes: &[NttPrime], len: usize, backend: Backend) -> Self {
        let planes: Vec<Plane> = primes.iter().map(|prime| prime.plane(len, backend)).collect();
        Self { lift, garner: garner(&planes, len), planes }
    }
}

impl<L: Lift> Transform for MultiPrime<L> {
    type Elem = L::Elem;
    type Word = u32;

    fn zeros(&self) -> (L::Elem, u32) {
        (L::Elem::default(), 0)
    }

    fn planes(&self) -> usize {
        self.planes.len()
    }

    fn name(&self) -> Option<u64> {
        Some(self.planes[0].modulus.p)
    }

    fn forward(&self, coefficients: &[L::Elem], spectrum: &mut [u32], size: Size) {
        self.lift.reduce(&self.planes, coefficients, spectrum, size.len);
        for (plane, x) in self.planes.iter().zip(spectrum.chunks_exact_mut(size.len)) {
            plane.evaluate(x, 0, coefficients.len(), size.points);
        }
    }

    fn inner_product(&self, plane: usize, out: &mut [u32], sides: [Terms<'_, u32>; 2], count: usize) {
        self.planes[plane].inner_product(out, sides, count);
    }

    fn inverse(&self, spectrum: &mut [u32], size: Size, start: usize, out: &mut [L::Elem]) {
        let aligned = start / GRAIN * GRAIN..(start + out.len()).next_multiple_of(GRAIN);
        for (i, (plane, row)) in self.planes.iter().zip(&self.garner).enumerate() {
            let (lower, x) = spectrum[..(i + 1) * size.len].split_at_mut(i * size.len);
            x[size.points..].fill(0);
            plane.interpolate(x, 0, size.points);
            plane.scale(&mut x[aligned.clone()], row[i]);
            for (digits, &c) in lower.chunks_exact(size.len).zip(row) {
                plane.add_scaled(&mut x[aligned.clone()], c, &digits[aligned.clone()]);
            }
        }
        self.lift.combine(&self.planes, &spectrum[start..], size.len, out);
    }
}
