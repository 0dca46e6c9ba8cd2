//! The fastest field type for an order, and the way between its elements and integers.

use listdec_frs::{BinaryField, FiniteField, GaloisField, SmallPrimeField};
use ndarray::Array2;

use crate::error::Error;
use crate::input::Integer;

pub(crate) enum AnyField {
    Bytes(BinaryField<u8>),
    BytePairs(BinaryField<u16>),
    SmallPrime(SmallPrimeField),
    Other(GaloisField),
}

impl AnyField {
    pub(crate) fn new(Integer(order): Integer, modulus: Option<Integer>) -> Result<Self, Error> {
        Ok(match (order.is_power_of_two().then(|| order.ilog2()), modulus.map(|modulus| modulus.0)) {
            (Some(degree @ 1..=8), None) => Self::Bytes(BinaryField::new(degree)?),
            (Some(degree @ 1..=8), Some(modulus)) => Self::Bytes(BinaryField::with_modulus(degree, modulus)?),
            (Some(degree @ 9..=16), None) => Self::BytePairs(BinaryField::new(degree)?),
            (Some(degree @ 9..=16), Some(modulus)) => {
                Self::BytePairs(BinaryField::with_modulus(degree, modulus)?)
            }
            (_, None) => match u32::try_from(order).map(SmallPrimeField::new) {
                Ok(Ok(field)) => Self::SmallPrime(field),
                _ => Self::Other(GaloisField::new(order)?),
            },
            (_, Some(modulus)) => Self::Other(GaloisField::with_modulus(order, modulus)?),
        })
    }
}

/// Evaluates an expression with the field inside an [`AnyField`], whatever its type.
macro_rules! with_field {
    ($any:expr, |$field:ident| $body:expr) => {
        match $any {
            $crate::codes::AnyField::Bytes($field) => $body,
            $crate::codes::AnyField::BytePairs($field) => $body,
            $crate::codes::AnyField::SmallPrime($field) => $body,
            $crate::codes::AnyField::Other($field) => $body,
        }
    };
}
pub(crate) use with_field;

/// A field whose elements are their own numbers.
pub(crate) trait WordField: FiniteField<Elem: Copy + Into<u64>> {}

impl<F: FiniteField<Elem: Copy + Into<u64>>> WordField for F {}

pub(super) fn order(field: &impl FiniteField) -> u128 {
    field.order().try_into().unwrap_or(u128::MAX)
}

/// The element with this number. A refusal calls it `name`.
#[inline]
pub(crate) fn element<F: FiniteField>(field: &F, name: &str, number: u128) -> Result<F::Elem, Error> {
    u64::try_from(number).ok().and_then(|number| field.element_u64(number)).ok_or_else(|| {
        Error::usage(format_args!(
            "{name} is {number}, but must be below {}, the field's order",
            order(field)
        ))
    })
}

pub(crate) fn elements<F: FiniteField, N: Copy + Into<u128>>(
    field: &F,
    name: &str,
    numbers: &[N],
) -> Result<Vec<F::Elem>, Error> {
    let mut elements = Vec::with_capacity(numbers.len());
    for &number in numbers {
        elements.push(element(field, name, number.into())?);
    }
    Ok(elements)
}

pub(super) fn word<F: FiniteField>(field: &F, symbols: &Array2<u64>) -> Result<Array2<F::Elem>, Error> {
    let elements = elements(field, "a symbol", symbols.as_standard_layout().as_slice().unwrap_or_default())?;
    Array2::from_shape_vec(symbols.dim(), elements).map_err(Error::usage)
}

pub(super) fn numbers<E: Into<u64>>(elements: Vec<E>) -> Vec<u64> {
    elements.into_iter().map(Into::into).collect()
}
