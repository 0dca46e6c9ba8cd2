//! Why a code cannot be built, or a list cannot be given.

use std::fmt::Display;
use std::ops::RangeInclusive;

use listdec_frs::gf::BigUint;

/// A refused input or request, or a list that could not be completed.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// An error that folded codes have too: a radius out of reach, a limit passed, a cancelled or incomplete decode,
    /// or input that a field or the outer code refuses.
    #[error(transparent)]
    Folded(#[from] listdec_frs::Error),
    /// A parameter is out of range.
    #[error("{name} is {value}, but must be {allowed}")]
    OutOfRange {
        /// The parameter.
        name: &'static str,
        /// The value given.
        value: String,
        /// The values that it may take.
        allowed: String,
    },
    /// A word or a matrix has the wrong size.
    #[error("{name} is {} by {}, but must be {} by {}", found.0, found.1, expected.0, expected.1)]
    Shape {
        /// The array.
        name: &'static str,
        /// The size that is needed.
        expected: (usize, usize),
        /// The size given.
        found: (usize, usize),
    },
    /// A symbol lies outside the alphabet.
    #[error("{value} (entry {index}) is not a symbol: the alphabet has the numbers below {alphabet}")]
    Symbol {
        /// The number given.
        value: u64,
        /// Its place in the input, counted from 0.
        index: usize,
        /// The number of symbols.
        alphabet: u128,
    },
    /// The inner code does not have one message for each value of an outer column.
    #[error(
        "an outer column has {column} values, but the inner code has {inner} messages: these must be equal"
    )]
    InnerSize {
        /// The values of an outer column, q^m. With levels, m is the sum of their folds.
        column: u128,
        /// The inner code's messages.
        inner: u128,
    },
    /// The inner code has no subcode for the next level.
    #[error(
        "the inner code has no subcode of one in {divisor} messages for the next level: take a binary linear one"
    )]
    NoSubcode {
        /// The values of a column of the level before.
        divisor: BigUint,
    },
    /// The graph does not have one left vertex for each block.
    #[error(
        "the graph has {vertices} vertices a side, but must have {}: the outer code has {columns} columns, \
         and each inner word fills {blocks} blocks of the graph's degree",
        columns.saturating_mul(*blocks)
    )]
    GraphSize {
        /// The graph's vertices on each side.
        vertices: usize,
        /// The outer code's columns.
        columns: usize,
        /// The blocks that one inner word fills.
        blocks: usize,
    },
    /// The options rule out every decoder, whatever the radius.
    #[error("no decoder obeys the options: {reason}")]
    NoDecoder {
        /// What stands in the way.
        reason: String,
    },
    /// Two messages of an inner code have one codeword.
    #[error("the inner messages {0} and {1} have the same codeword")]
    SameCodeword(u64, u64),
    /// A search for an inner code ended without one.
    #[error("no {wanted} was found: ask for less")]
    NotFound {
        /// The code that was asked for.
        wanted: String,
    },
    /// A right vertex has more or fewer edges than the left ones.
    #[error("right vertex {vertex} has {found} edges, but the graph must be {degree}-regular")]
    NotRegular {
        /// The vertex.
        vertex: usize,
        /// Its edges.
        found: usize,
        /// The edges of a left vertex.
        degree: usize,
    },
}

impl Error {
    pub(crate) fn out_of_range(name: &'static str, value: impl Display, allowed: impl Display) -> Self {
        Self::OutOfRange { name, value: value.to_string(), allowed: allowed.to_string() }
    }
}

impl From<listdec_frs::gf::Error> for Error {
    fn from(error: listdec_frs::gf::Error) -> Self {
        Self::Folded(error.into())
    }
}

/// Refuses a parameter outside its range.
pub(crate) fn check_range<T: PartialOrd + Display>(
    name: &'static str,
    value: T,
    range: RangeInclusive<T>,
) -> Result<(), Error> {
    if range.contains(&value) {
        return Ok(());
    }
    Err(Error::out_of_range(name, value, format!("from {} to {}", range.start(), range.end())))
}

/// Refuses an array of another size.
pub(crate) fn check_shape(
    name: &'static str,
    found: (usize, usize),
    expected: (usize, usize),
) -> Result<(), Error> {
    if found == expected { Ok(()) } else { Err(Error::Shape { name, expected, found }) }
}

/// Refuses the first number that is no symbol.
pub(crate) fn check_symbols<'a>(
    symbols: impl IntoIterator<Item = &'a u64>,
    alphabet: u128,
) -> Result<(), Error> {
    match symbols.into_iter().enumerate().find(|&(_, &value)| u128::from(value) >= alphabet) {
        Some((index, &value)) => Err(Error::Symbol { value, index, alphabet }),
        None => Ok(()),
    }
}
