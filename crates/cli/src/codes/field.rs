//! The fastest field type for an order, and the way between its elements and integers.

use listdec_frs::traits::Alphabet;
use listdec_frs::{self as frs, BinaryField, FiniteField, GaloisField, SmallPrimeField};
use ndarray::Array2;

use crate::data::{Found, Near, Number};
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

/// The number of values.
pub(super) fn order(alphabet: &impl Alphabet) -> u128 {
    alphabet.size().try_into().unwrap_or(u128::MAX)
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

pub(super) fn symbols<F: FiniteField>(field: &F, numbers: &[Number]) -> Result<Vec<F::Elem>, Error> {
    elements(field, "a symbol", numbers)
}

/// An element or entry that is its own number.
pub(super) trait Numeral: Clone + Into<Number> + TryFrom<Number> {}

impl<E: Clone + Into<Number> + TryFrom<Number>> Numeral for E {}

/// A field of such elements, as all those of [`AnyField`] are.
pub(super) trait NumeralField: FiniteField<Elem: Numeral> {}

impl<F: FiniteField<Elem: Numeral>> NumeralField for F {}

/// A word in the type of its entries. The libraries check that they are in the alphabet.
pub(super) fn entries<E: Numeral>(word: &Array2<Number>) -> Result<Array2<E>, Error> {
    let mut entries = Vec::with_capacity(word.len());
    for &number in word.as_standard_layout().as_slice().unwrap_or_default() {
        entries.push(number.try_into().map_err(|_| Error::usage(format_args!("{number} is not a symbol")))?);
    }
    Array2::from_shape_vec(word.dim(), entries).map_err(Error::usage)
}

pub(super) fn numbers<E: Numeral>(message: Vec<E>) -> Vec<Number> {
    message.into_iter().map(Into::into).collect()
}

pub(super) fn near<E: Numeral>(radius: usize, list: Vec<frs::Found<E>>) -> Near {
    let found = |found: frs::Found<E>| Found { message: numbers(found.message), errors: found.errors };
    Near { radius, list: list.into_iter().map(found).collect() }
}
