//! GF(2^m) for m from 65 to 128.

use std::fmt;

use ndarray::Array2;
use num_bigint::BigUint;

use crate::convolve::{Products, additive, product_methods};
use crate::product::Product;
use crate::simd::{Simd, dispatch};
use crate::{Backend, Costs, Field, Natural};

/// The modulus times z^gap is z^128 + low, so that a product splits between two 128-bit halves.
#[derive(Clone, PartialEq)]
pub(super) struct LargeBinary {
    gap: u32,
    low: u128,
    /// ⌊z^256/(z^128 + low)⌋, without its leading z^128.
    reciprocal: u128,
    backend: Backend,
}

/// The low and the high half of a carry-less product, by Karatsuba's method.
#[inline(always)]
fn carryless<S: Simd>(simd: S, a: u128, b: u128) -> (u128, u128) {
    let (low, high) =
        (simd.clmul_words(a as u64, b as u64), simd.clmul_words((a >> 64) as u64, (b >> 64) as u64));
    let middle = simd.clmul_words((a ^ a >> 64) as u64, (b ^ b >> 64) as u64) ^ low ^ high;
    (low ^ middle << 64, high ^ middle >> 64)
}

impl LargeBinary {
    pub(super) fn new(modulus: &BigUint, backend: Backend) -> Self {
        let gap = 129 - modulus.bits() as u32;
        let low = Natural::from(modulus).low_u128() << gap;
        let (mut rest, mut reciprocal) = (low, 0);
        for _ in 0..128 {
            (rest, reciprocal) = ((rest << 1) ^ ((rest >> 127) * low), reciprocal << 1 | rest >> 127);
        }
        Self { gap, low, reciprocal, backend }
    }

    pub(super) fn with_backend(self, backend: Backend) -> Self {
        Self { backend, ..self }
    }

    /// The remainder of a polynomial that comes times z^gap, by Barrett's reduction.
    #[inline(always)]
    fn reduce<S: Simd>(&self, simd: S, (low, high): (u128, u128)) -> u128 {
        let quotient = high ^ carryless(simd, high, self.reciprocal).1;
        (low ^ carryless(simd, quotient, self.low).0) >> self.gap
    }

    fn product(&self, a: u128, b: u128) -> u128 {
        dispatch!(self.backend, |simd| self.reduce(simd, carryless(simd, a << self.gap, b)))
    }
}

impl fmt::Debug for LargeBinary {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "GF(2^{})", 128 - self.gap)
    }
}

impl Field for LargeBinary {
    type Elem = Natural;

    fn zero(&self) -> Natural {
        0u64.into()
    }

    fn one(&self) -> Natural {
        1u64.into()
    }

    fn add(&self, a: &Natural, b: &Natural) -> Natural {
        (a.low_u128() ^ b.low_u128()).into()
    }

    fn sub(&self, a: &Natural, b: &Natural) -> Natural {
        self.add(a, b)
    }

    fn mul(&self, a: &Natural, b: &Natural) -> Natural {
        self.product(a.low_u128(), b.low_u128()).into()
    }

    /// a^(2^m − 2), the product of a's other conjugates.
    fn inv(&self, a: &Natural) -> Option<Natural> {
        let conjugates = std::iter::successors(Some(a.low_u128()), |&a| Some(self.product(a, a)));
        let inverse = conjugates.take(128 - self.gap as usize).skip(1).fold(1, |a, b| self.product(a, b));
        (inverse != 0).then(|| inverse.into())
    }

    fn contains(&self, a: &Natural) -> bool {
        *a <= (u128::MAX >> self.gap).into()
    }

    fn costs(&self) -> Costs {
        Costs { spectrum: Some(112.0), ..Costs::new([10.0, 5000.0, 15.0, 15.0, 14.0, 5.0]) }
    }

    product_methods!();
}

impl Products for LargeBinary {
    fn scaled_add_cost(&self) -> (f64, f64) {
        (10.0, 8.0 + 10.0 * self.backend.carryless_cost())
    }

    /// An element goes in four pieces of 32 bits, whose product has seven.
    fn by_transform(&self, product: &Product<'_, Natural>, budget: f64) -> Option<Array2<Vec<Natural>>> {
        const SLOTS: usize = 7;
        let planned = additive::Planned::new(self.backend, product, SLOTS, budget)?;
        let spread = |a: &Natural, words: &mut [u64]| {
            (0..4).for_each(|i| words[i] = a.word_at(32 * i) & u64::from(u32::MAX));
        };
        let gather = |words: &[u64]| {
            let shift =
                |(low, high): (u128, u128), bits| (low << bits, high << bits | low.unbounded_shr(128 - bits));
            let whole = words.iter().rev().fold((0, 0), |sum, &word| {
                let (low, high) = shift(sum, 32);
                (low ^ u128::from(word), high)
            });
            let whole = shift(whole, self.gap);
            dispatch!(self.backend, |simd| self.reduce(simd, whole)).into()
        };
        Some(product.through_words(
            SLOTS,
            spread,
            |words| planned.run(&words),
            |words| words.chunks_exact(SLOTS).map(gather).collect(),
        ))
    }
}
