//! One type for every built-in field of more than 2^64 elements.

mod binary;
mod prime;

use std::sync::{Arc, OnceLock};

use crypto_bigint::U256;
use crypto_bigint::modular::{BoxedMontyForm, FixedMontyForm};
use num_bigint::BigUint;

use self::binary::LargeBinary;
use self::prime::LargePrime;
use super::delegate::{delegate, field_by_kind};
use super::extension::Extension;
use super::quotient::Quotient;
use crate::integer::large::{factors_of_units, prime_power};
use crate::power::long_power;
use crate::{Backend, Error, Field, FiniteField, Natural, PrimeField};

/// GF(q) for q above 2^64, whose elements are the integers below q.
///
/// The order has at most 4096 bits. It is a prime, or a power, up to the 256th, of a prime below 2^64. The base-p
/// digits of an element are its coefficients.
///
/// ```
/// use listdec_gf::{Field, LargeField, Natural, notation};
///
/// let field = LargeField::new(&notation::order("2^255-19")?)?;
/// let half = field.inv(&Natural::from(2u64)).unwrap();
/// assert_eq!(half, notation::integer("2^254-9")?.into());
/// # Ok::<(), listdec_gf::Error>(())
/// ```
#[derive(Clone)]
pub struct LargeField(Arc<Shared>);

#[derive(Clone)]
struct Shared {
    kind: Kind,
    characteristic: BigUint,
    degree: u32,
    modulus: Option<BigUint>,
    generator: OnceLock<Result<Natural, Error>>,
}

#[derive(Clone)]
#[allow(clippy::large_enum_variant, reason = "there is one, behind the `Arc`")]
enum Kind {
    Prime(LargePrime<FixedMontyForm<{ U256::LIMBS }>>),
    LongPrime(LargePrime<BoxedMontyForm>),
    Binary(LargeBinary),
    Extension(Extension<Natural>),
}

impl LargeField {
    /// The most bits in the number of an element.
    pub const MAX_BITS: u64 = 4096;
    /// The highest degree over the prime field.
    pub const MAX_DEGREE: u32 = 256;

    /// The field of this order. An extension is modulo the first irreducible X^d − g, where the coefficients of g
    /// are the digits of 1, 2, 3, … in base min(p, 64).
    ///
    /// That gives GCM's X^128 + X^7 + X² + X + 1, and Plonky3's X⁴ − 11 over 2013265921.
    pub fn new(order: &BigUint) -> Result<Self, Error> {
        Self::build(order, None)
    }

    /// The field of this order modulo any monic irreducible polynomial, given with its coefficients as
    /// base-p digits.
    pub fn with_modulus(order: &BigUint, modulus: &BigUint) -> Result<Self, Error> {
        Self::build(order, Some(modulus))
    }

    fn build(order: &BigUint, modulus: Option<&BigUint>) -> Result<Self, Error> {
        let refusal = |reason| Error::Order { order: order.clone(), reason };
        if *order <= BigUint::from(1u128 << 64) {
            return Err(refusal("is at most 2^64: use `GaloisField`"));
        }
        let ((characteristic, degree), backend) = (Self::split_order(order)?, Backend::default());
        let (kind, modulus) = if degree == 1 {
            if let Some(modulus) = modulus.filter(|&modulus| modulus / order != 1u8.into()) {
                return Err(Error::LongModulus { modulus: modulus.clone(), characteristic, degree });
            }
            match order.bits() {
                ..=256 => (Kind::Prime(LargePrime::new(order, backend)), None),
                _ => (Kind::LongPrime(LargePrime::new(order, backend)), None),
            }
        } else if degree > Self::MAX_DEGREE {
            return Err(refusal("has a degree above 256, the highest of a built-in field"));
        } else {
            let prime = u64::try_from(&characteristic).map_err(|_| {
                refusal("is a power of a prime above 2^64, whose extensions are not built in")
            })?;
            let base = PrimeField::new(prime)?;
            let ring = match modulus {
                Some(modulus) => Quotient::irreducible(&base, degree, modulus)?,
                None => Quotient::first_field(&base, degree),
            };
            let modulus = ring.modulus();
            match (prime, degree) {
                (2, ..=128) => (Kind::Binary(LargeBinary::new(&modulus, backend)), Some(modulus)),
                _ => (Kind::Extension(Extension::new(ring)), Some(modulus)),
            }
        };
        Ok(Self(Arc::new(Shared { kind, characteristic, degree, modulus, generator: OnceLock::new() })))
    }

    /// The characteristic and the degree of an order of any size.
    pub(super) fn split_order(order: &BigUint) -> Result<(BigUint, u32), Error> {
        let refusal = |reason| Error::Order { order: order.clone(), reason };
        if *order > BigUint::from(1u8) << Self::MAX_BITS {
            return Err(refusal("is above 2^4096, the largest of a built-in field"));
        }
        prime_power(order).ok_or_else(|| match u128::try_from(order) {
            Ok(order) => Error::NotPrimePower(order),
            Err(_) => refusal("is not a prime power, so no field has that many elements"),
        })
    }

    /// The same field, on other vector kernels.
    #[must_use]
    pub fn with_backend(self, backend: Backend) -> Self {
        let shared = Arc::unwrap_or_clone(self.0);
        let kind = match shared.kind {
            Kind::Prime(field) => Kind::Prime(field.with_backend(backend)),
            Kind::LongPrime(field) => Kind::LongPrime(field.with_backend(backend)),
            Kind::Binary(field) => Kind::Binary(field.with_backend(backend)),
            Kind::Extension(field) => Kind::Extension(field.with_backend(backend)),
        };
        Self(Arc::new(Shared { kind, ..shared }))
    }

    /// The modulus, with its coefficients as base-p digits, or `None` for a prime field.
    pub fn modulus(&self) -> Option<&BigUint> {
        self.0.modulus.as_ref()
    }

    /// The least generator of the multiplicative group, or [`Error::Unfactored`].
    ///
    /// This and [`generator`](FiniteField::generator) are all that need the factors of q − 1. The search for them
    /// is short, runs once, and ends the same way on every machine.
    pub fn primitive_element(&self) -> Result<Natural, Error> {
        let Shared { characteristic, degree, generator, .. } = &*self.0;
        let search = || {
            let (units, one) = (self.order() - 1u8, self.one());
            let factors = factors_of_units(characteristic, *degree)
                .map_err(|factor| Error::Unfactored { field: format!("{self:?}"), factor })?;
            let is_primitive = |a: &Natural| {
                let power = |exponent| long_power(one.clone(), a, &exponent, |a, b| self.mul(a, b));
                factors.iter().all(|factor| power(&units / factor) != one)
            };
            // In a proper extension no constant is primitive.
            let least = if *degree > 1 { characteristic.clone() } else { 2u8.into() };
            let mut candidates = (0u64..).map(|offset| Natural::from(&least + offset));
            Ok(candidates.find(is_primitive).expect("the units of a field are cyclic"))
        };
        generator.get_or_init(search).clone()
    }
}

macro_rules! with_kind {
    ($large:ident, |$field:ident| $body:expr) => {
        match &$large.0.kind {
            Kind::Prime($field) => $body,
            Kind::LongPrime($field) => $body,
            Kind::Binary($field) => $body,
            Kind::Extension($field) => $body,
        }
    };
}

// So the arithmetic is compiled once, here, and not in each crate that decodes.
field_by_kind!(LargeField, Natural, with_kind, #[inline(never)]);

impl PartialEq for LargeField {
    fn eq(&self, other: &Self) -> bool {
        (&self.0.characteristic, &self.0.modulus) == (&other.0.characteristic, &other.0.modulus)
    }
}

impl FiniteField for LargeField {
    fn characteristic(&self) -> BigUint {
        self.0.characteristic.clone()
    }

    fn degree(&self) -> u32 {
        self.0.degree
    }

    fn element(&self, number: &BigUint) -> Option<Natural> {
        Some(number.into()).filter(|element| self.contains(element))
    }

    fn number(&self, a: &Natural) -> BigUint {
        a.into()
    }

    fn element_u64(&self, number: u64) -> Option<Natural> {
        Some(number.into())
    }

    fn compare(&self, a: &Natural, b: &Natural) -> std::cmp::Ordering {
        a.cmp(b)
    }

    fn generator(&self) -> Option<Natural> {
        self.primitive_element().ok()
    }
}
