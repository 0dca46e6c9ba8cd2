//! GF(p) for primes below 2^31, in half the memory.

use std::fmt;

use ndarray::Array2;
use num_bigint::BigUint;

use super::numbering::numbered_by_value;
use crate::convolve::{Products, multi_prime, product_methods};
use crate::kernels::prime::Packed;
use crate::kernels::{Lanes, slice_methods};
use crate::product::Product;
use crate::simd::{Backend, dispatch};
use crate::{Costs, Error, Field, FiniteField, PrimeField};

/// GF(p) for a prime below 2^31: a [`PrimeField`] whose elements are `u32`.
#[derive(Clone, PartialEq, Eq)]
pub struct SmallPrimeField(PrimeField);

impl SmallPrimeField {
    /// The field of this prime order.
    pub fn new(prime: u32) -> Result<Self, Error> {
        PrimeField::new(prime.into())?.try_into().map_err(|_| Error::PrimeTooLarge(prime))
    }

    /// The same field, on other vector kernels.
    #[must_use]
    pub fn with_backend(self, backend: Backend) -> Self {
        Self(self.0.with_backend(backend))
    }

    /// The prime p.
    #[inline]
    pub fn prime(&self) -> u32 {
        self.0.prime() as u32
    }

    pub(crate) fn wide(&self) -> &PrimeField {
        &self.0
    }
}

/// The same field on the same kernels. One whose prime is too large is given back.
impl TryFrom<PrimeField> for SmallPrimeField {
    type Error = PrimeField;

    fn try_from(field: PrimeField) -> Result<Self, PrimeField> {
        if field.modulus().is_narrow() { Ok(Self(field)) } else { Err(field) }
    }
}

impl fmt::Debug for SmallPrimeField {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

macro_rules! with_lanes {
    ($field:ident, |$lanes:ident| $body:expr) => {
        dispatch!($field.0.backend(), |simd| {
            let $lanes = Packed::new(simd, $field.0.modulus());
            $body
        })
    };
}

impl Field for SmallPrimeField {
    type Elem = u32;

    #[inline]
    fn zero(&self) -> u32 {
        0
    }

    #[inline]
    fn one(&self) -> u32 {
        1
    }

    #[inline]
    fn add(&self, &a: &u32, &b: &u32) -> u32 {
        self.0.add(&a.into(), &b.into()) as u32
    }

    #[inline]
    fn sub(&self, &a: &u32, &b: &u32) -> u32 {
        self.0.sub(&a.into(), &b.into()) as u32
    }

    #[inline]
    fn mul(&self, &a: &u32, &b: &u32) -> u32 {
        self.0.modulus().div_rem(u64::from(a) * u64::from(b)).1 as u32
    }

    fn inv(&self, &a: &u32) -> Option<u32> {
        self.0.inv(&a.into()).map(|inverse| inverse as u32)
    }

    #[inline]
    fn contains(&self, a: &u32) -> bool {
        *a < self.prime()
    }

    fn root_of_unity(&self, log_order: u32) -> Option<u32> {
        self.0.root_of_unity(log_order).map(|root| root as u32)
    }

    fn costs(&self) -> Costs {
        let planes = self.0.planes();
        let costs = Costs::new([24.0, 63.0, 0.2, 0.35, 0.25 * planes, 0.16 * planes]);
        Costs { spectrum: Some(4.0 * planes.ceil()), combines: true, ..costs }
    }

    slice_methods!(with_lanes);
    product_methods!();
}

impl Products for SmallPrimeField {
    fn scaled_add_cost(&self) -> (f64, f64) {
        (8.0, 3.5 / self.0.backend().bytes() as f64)
    }

    fn by_transform(&self, product: &Product<'_, u32>, budget: f64) -> Option<Array2<Vec<u32>>> {
        multi_prime::multiply(self, self.0.ntt_prime(), self.0.backend(), product, budget)
    }
}

impl FiniteField for SmallPrimeField {
    fn characteristic(&self) -> BigUint {
        self.0.characteristic()
    }

    fn degree(&self) -> u32 {
        1
    }

    fn generator(&self) -> Option<u32> {
        self.0.generator().map(|generator| generator as u32)
    }

    numbered_by_value!();
}
