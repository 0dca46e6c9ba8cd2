//! From an order to the fastest type that holds its field.

use num_bigint::BigUint;

use crate::{BinaryField, Error, GaloisField, LargeField, SmallPrimeField, notation};

/// Any built-in field, in the fastest type that holds it.
///
/// [`with_field!`](crate::with_field) runs generic code on the field inside.
///
/// ```
/// use listdec_gf::{AnyField, FiniteField, with_field};
///
/// let field = AnyField::parse("2013265921^4", Some("x^4-11"))?;
/// assert_eq!(with_field!(&field, |field| field.degree()), 4);
/// # Ok::<(), listdec_gf::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum AnyField {
    /// GF(2^m) for m up to 8.
    Bytes(BinaryField<u8>),
    /// GF(2^m) for m from 9 to 16.
    BytePairs(BinaryField<u16>),
    /// An odd prime below 2^31.
    SmallPrime(SmallPrimeField),
    /// Any other order up to 2^64.
    Word(GaloisField),
    /// An order above 2^64.
    Large(LargeField),
}

impl AnyField {
    /// The field of this order, modulo the default polynomial or one whose coefficients are these base-p digits.
    pub fn new(order: &BigUint, modulus: Option<&BigUint>) -> Result<Self, Error> {
        let Some(small) = u128::try_from(order).ok().filter(|&order| order <= 1 << 64) else {
            let field =
                modulus.map_or_else(|| LargeField::new(order), |m| LargeField::with_modulus(order, m));
            return field.map(Self::Large);
        };
        let modulus = match modulus.map(|modulus| (modulus, u128::try_from(modulus))) {
            None => None,
            Some((_, Ok(modulus))) => Some(modulus),
            Some((modulus, Err(_))) => {
                let (characteristic, degree) = LargeField::split_order(order)?;
                return Err(Error::LongModulus { modulus: modulus.clone(), characteristic, degree });
            }
        };
        Ok(match small.is_power_of_two().then(|| small.ilog2()) {
            Some(degree @ 1..=8) => Self::Bytes(BinaryField::build(degree, modulus)?),
            Some(degree @ 9..=16) => Self::BytePairs(BinaryField::build(degree, modulus)?),
            _ => {
                let field = GaloisField::build(small, modulus)?;
                match u32::try_from(small).map(SmallPrimeField::new) {
                    Ok(Ok(field)) => Self::SmallPrime(field),
                    _ => Self::Word(field),
                }
            }
        })
    }

    /// As [`new`](Self::new), from an [order](notation::order) and a [polynomial](notation::polynomial) as typed.
    pub fn parse(order: &str, modulus: Option<&str>) -> Result<Self, Error> {
        let order = notation::order(order)?;
        let read = |text| notation::polynomial(text, &LargeField::split_order(&order)?.0);
        Self::new(&order, modulus.map(read).transpose()?.as_ref())
    }

    /// The modulus, with its coefficients as base-p digits, or `None` for an odd prime field.
    pub fn modulus(&self) -> Option<BigUint> {
        match self {
            Self::Bytes(field) => Some(field.modulus().into()),
            Self::BytePairs(field) => Some(field.modulus().into()),
            Self::SmallPrime(_) => None,
            Self::Word(field) => field.modulus().map(BigUint::from),
            Self::Large(field) => field.modulus().cloned(),
        }
    }
}

/// Evaluates an expression with the field inside an [`AnyField`], whatever its type.
#[macro_export]
macro_rules! with_field {
    ($any:expr, |$field:ident| $body:expr) => {
        match $any {
            $crate::AnyField::Bytes($field) => $body,
            $crate::AnyField::BytePairs($field) => $body,
            $crate::AnyField::SmallPrime($field) => $body,
            $crate::AnyField::Word($field) => $body,
            $crate::AnyField::Large($field) => $body,
        }
    };
}
