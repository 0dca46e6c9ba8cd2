//! GF(p) for every prime below 2^64.

use std::fmt;
use std::sync::{Arc, OnceLock};

use ndarray::Array2;
use num_bigint::BigUint;

use super::numbering::numbered_by_value;
use super::primitive::least_primitive;
use crate::convolve::{NttPrime, Products, multi_prime, product_methods};
use crate::integer::small::is_prime;
use crate::kernels::prime::{Modulus, Narrow, Wide};
use crate::kernels::{Lanes, slice_methods};
use crate::product::Product;
use crate::simd::{Backend, dispatch};
use crate::{Costs, Error, Field, FiniteField};

/// GF(p), whose elements are the integers below p.
///
/// Below 2^31, a [`SmallPrimeField`](crate::SmallPrimeField) takes half the memory and is faster.
#[derive(Clone)]
pub struct PrimeField {
    modulus: Modulus,
    backend: Backend,
    ntt: Arc<NttPrime>,
    generator: Arc<OnceLock<u64>>,
}

impl PrimeField {
    /// The field of this prime order.
    pub fn new(prime: u64) -> Result<Self, Error> {
        if !is_prime(prime) {
            return Err(Error::NotPrime(prime));
        }
        let ntt = Arc::new(NttPrime::new(prime));
        Ok(Self { modulus: ntt.modulus, backend: Backend::default(), ntt, generator: Arc::default() })
    }

    /// The same field, on other vector kernels.
    #[must_use]
    pub fn with_backend(self, backend: Backend) -> Self {
        Self { backend, ..self }
    }

    /// The prime p.
    #[inline]
    pub fn prime(&self) -> u64 {
        self.modulus.p
    }

    #[inline]
    pub(crate) fn modulus(&self) -> &Modulus {
        &self.modulus
    }

    pub(crate) fn backend(&self) -> Backend {
        self.backend
    }

    pub(crate) fn ntt_prime(&self) -> &NttPrime {
        &self.ntt
    }

    /// About how many primes a product goes through.
    #[inline]
    pub(super) fn planes(&self) -> f64 {
        match self.modulus.is_narrow() && self.ntt.max_len() >= 1 << 16 {
            true => 1.0,
            false => (2.0 * f64::from(self.prime().ilog2() + 1) + 20.0) / 28.0,
        }
    }
}

impl PartialEq for PrimeField {
    fn eq(&self, other: &Self) -> bool {
        self.prime() == other.prime()
    }
}

impl Eq for PrimeField {}

impl fmt::Debug for PrimeField {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "GF({})", self.prime())
    }
}

macro_rules! with_lanes {
    ($field:ident, |$lanes:ident| $body:expr) => {
        if $field.modulus.is_narrow() {
            dispatch!($field.backend, |simd| {
                let $lanes = Narrow::new(simd, &$field.modulus);
                $body
            })
        } else {
            dispatch!($field.backend, |simd| {
                let $lanes = Wide::new(simd, &$field.modulus);
                $body
            })
        }
    };
}

impl Field for PrimeField {
    type Elem = u64;

    #[inline]
    fn zero(&self) -> u64 {
        0
    }

    #[inline]
    fn one(&self) -> u64 {
        1
    }

    #[inline]
    fn add(&self, a: &u64, b: &u64) -> u64 {
        self.modulus.add(*a, *b)
    }

    #[inline]
    fn sub(&self, a: &u64, b: &u64) -> u64 {
        self.modulus.sub(*a, *b)
    }

    #[inline]
    fn mul(&self, a: &u64, b: &u64) -> u64 {
        self.modulus.mul(*a, *b)
    }

    fn inv(&self, a: &u64) -> Option<u64> {
        self.modulus.inv(*a)
    }

    #[inline]
    fn contains(&self, a: &u64) -> bool {
        *a < self.modulus.p
    }

    fn root_of_unity(&self, log_order: u32) -> Option<u64> {
        self.ntt.roots.get(log_order as usize).copied()
    }

    fn costs(&self) -> Costs {
        let planes = self.planes();
        let costs = Costs::new(match self.modulus.is_narrow() {
            true => [24.0, 63.0, 0.3, 0.6, 0.27 * planes, 0.16 * planes],
            false => [23.0, 240.0, 1.5, 2.7, 0.32 * planes, 0.16 * planes],
        });
        Costs { spectrum: Some(4.0 * planes.ceil()), combines: true, ..costs }
    }

    slice_methods!(with_lanes);
    product_methods!();
}

impl Products for PrimeField {
    fn scaled_add_cost(&self) -> (f64, f64) {
        let element = if self.modulus.is_narrow() { 6.0 } else { 16.0 } / self.backend.bytes() as f64;
        (8.0, element.min(1.2))
    }

    fn by_transform(&self, product: &Product<'_, u64>, budget: f64) -> Option<Array2<Vec<u64>>> {
        multi_prime::multiply(self, &self.ntt, self.backend, product, budget)
    }
}

impl FiniteField for PrimeField {
    fn characteristic(&self) -> BigUint {
        self.prime().into()
    }

    fn degree(&self) -> u32 {
        1
    }

    fn generator(&self) -> Option<u64> {
        Some(*self.generator.get_or_init(|| least_primitive(self, self.prime(), 1)))
    }

    numbered_by_value!();
}
