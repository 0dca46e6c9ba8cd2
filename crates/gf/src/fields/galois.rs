//! One type for every order up to 2^64.

use num_bigint::BigUint;

use super::delegate::{delegate, field_by_kind};
use super::extension::Extension;
use super::numbering::numbered_by_value;
use super::quotient::Quotient;
use crate::integer::small::prime_factors;
use crate::{Backend, BinaryField, Error, Field, FiniteField, PrimeField, SmallPrimeField};

/// GF(q) for any prime power q up to 2^64, whose elements are the integers below q.
///
/// The base-p digits of an element are its coefficients. For binary fields of up to 2^16 elements, a
/// [`BinaryField`] of narrow words is several times faster.
#[derive(Clone, PartialEq)]
pub struct GaloisField(Kind);

#[derive(Clone, PartialEq)]
enum Kind {
    Prime(PrimeField),
    Binary(BinaryField<u64>),
    Odd(Extension<u64>),
}

impl GaloisField {
    /// The field of this order, modulo the Conway polynomial.
    ///
    /// That is known for every binary field, every prime degree, degree 4, and whatever else is in Frank
    /// Lübeck's tables. For the rest, the modulus is the first primitive polynomial in Conway's order whose
    /// root has the least primitive root of GF(p) as its norm. SageMath agrees wherever those tables have the
    /// field. They have no p² or p³ from p = 110017 on.
    pub fn new(order: u128) -> Result<Self, Error> {
        Self::build(order, None)
    }

    /// The field of this order modulo any monic irreducible polynomial, given with its coefficients as
    /// base-p digits.
    pub fn with_modulus(order: u128, modulus: u128) -> Result<Self, Error> {
        Self::build(order, Some(modulus))
    }

    pub(super) fn build(order: u128, modulus: Option<u128>) -> Result<Self, Error> {
        let factors = match u64::try_from(order) {
            Ok(order) => prime_factors(order),
            Err(_) if order == 1 << 64 => vec![2],
            Err(_) => return Err(Error::OrderTooLarge(order)),
        };
        let [p] = factors[..] else { return Err(Error::NotPrimePower(order)) };
        let (base, degree) = (PrimeField::new(p)?, order.ilog(p.into()));
        Ok(Self(match (p, degree, modulus) {
            (_, 1, None) => Kind::Prime(base),
            (_, 1, Some(modulus)) => {
                Quotient::irreducible(&base, 1, &modulus.into()).map(|_| Kind::Prime(base))?
            }
            (2, ..) => Kind::Binary(BinaryField::build(degree, modulus)?),
            _ => Kind::Odd(Extension::in_word(&base, degree, modulus)?),
        }))
    }

    /// The same field, on other vector kernels.
    #[must_use]
    pub fn with_backend(self, backend: Backend) -> Self {
        Self(match self.0 {
            Kind::Prime(field) => Kind::Prime(field.with_backend(backend)),
            Kind::Binary(field) => Kind::Binary(field.with_backend(backend)),
            Kind::Odd(field) => Kind::Odd(field.with_backend(backend)),
        })
    }

    /// The modulus, with its coefficients as base-p digits, or `None` for a prime field.
    pub fn modulus(&self) -> Option<u128> {
        match &self.0 {
            Kind::Prime(_) => None,
            Kind::Binary(field) => Some(field.modulus()),
            Kind::Odd(field) => field.modulus().try_into().ok(),
        }
    }
}

/// The same field on the same kernels. One that is not modulo a prime below 2^31 is given back.
impl TryFrom<GaloisField> for SmallPrimeField {
    type Error = GaloisField;

    fn try_from(field: GaloisField) -> Result<Self, GaloisField> {
        match &field.0 {
            Kind::Prime(prime) => prime.clone().try_into().map_err(|_| field),
            _ => Err(field),
        }
    }
}

macro_rules! with_kind {
    ($galois:ident, |$field:ident| $body:expr) => {
        match &$galois.0 {
            Kind::Prime($field) => $body,
            Kind::Binary($field) => $body,
            Kind::Odd($field) => $body,
        }
    };
}

field_by_kind!(GaloisField, u64, with_kind, #[inline]);

impl FiniteField for GaloisField {
    delegate! {
        with_kind, #[inline];
        fn characteristic() -> BigUint;
        fn degree() -> u32;
        fn generator() -> Option<u64>;
    }

    numbered_by_value!();
}
