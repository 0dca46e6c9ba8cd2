//! The way between the elements of a field and the command's symbols.

use listdec_frs::format::{Numbered, Raw};
use listdec_frs::gf::BigUint;
use listdec_frs::{self as frs, FiniteField};
use ndarray::Array2;

use crate::data::{Bound, Entry, List, Merit, Word};
use crate::error::Error;
use crate::symbols::Symbols;

/// Evaluates an expression with the field inside an `AnyField` of at most 2^64 elements, and refuses a larger one.
macro_rules! with_word_field {
    ($any:expr, |$field:ident| $body:expr) => {
        match $any {
            listdec_frs::gf::AnyField::Bytes($field) => $body,
            listdec_frs::gf::AnyField::BytePairs($field) => $body,
            listdec_frs::gf::AnyField::SmallPrime($field) => $body,
            listdec_frs::gf::AnyField::Word($field) => $body,
            _ => return Err($crate::error::Error::usage("this kind of code takes a `field` of at most 2^64")),
        }
    };
}
pub(crate) use with_word_field;

/// The modulus of an extension field, as the integer whose base-p digits are its coefficients.
pub(super) fn modulus<F: FiniteField>(field: &F) -> Option<BigUint> {
    let x = field.element(&field.characteristic())?;
    Some(field.order() + field.number(&field.neg(&field.pow(&x, field.degree().into()))))
}

pub(super) fn pack<A: Numbered>(alphabet: &A, entries: &[A::Entry]) -> Symbols {
    let raw = Raw::new(alphabet);
    Symbols { width: raw.width(), bytes: raw.pack(entries) }
}

pub(super) fn unpack<A: Numbered>(alphabet: &A, symbols: &Symbols) -> Result<Vec<A::Entry>, Error> {
    Ok(Raw::new(alphabet).unpack(&symbols.bytes)?)
}

/// A word in the type of its entries, one column a row.
pub(super) fn entries<A: Numbered>(alphabet: &A, word: &Word) -> Result<Array2<A::Entry>, Error> {
    let shape = (word.symbols.len() / word.fold, word.fold);
    Array2::from_shape_vec(shape, unpack(alphabet, &word.symbols)?).map_err(Error::usage)
}

/// The inverse of [`entries`].
pub(super) fn word<A: Numbered>(alphabet: &A, entries: &Array2<A::Entry>) -> Word {
    Word::new(pack(alphabet, entries.as_standard_layout().as_slice().unwrap_or_default()), entries.ncols())
}

pub(super) fn near<F: FiniteField>(field: &F, radius: usize, list: Vec<frs::Found<F::Elem>>) -> List {
    let entry = |found: frs::Found<_>| Entry::new(pack(field, &found.message), Merit::Errors(found.errors));
    List::new(Bound::Radius(radius), list.into_iter().map(entry).collect())
}

pub(super) fn scored<F: FiniteField>(field: &F, threshold: u64, list: Vec<frs::Scored<F::Elem>>) -> List {
    let entry = |found: frs::Scored<_>| Entry::new(pack(field, &found.message), Merit::Score(found.score));
    List::new(Bound::Threshold(threshold), list.into_iter().map(entry).collect())
}
