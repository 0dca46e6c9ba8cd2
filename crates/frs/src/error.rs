//! Why a code cannot be built, or a list cannot be given.

use std::fmt::Display;

/// A refused input or request, or a list that could not be completed.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A field is refused, or a symbol lies outside it.
    #[error(transparent)]
    Field(#[from] listdec_gf::Error),
    /// Points repeat, or γ has too low an order.
    #[error(transparent)]
    Points(listdec_poly::Error),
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
    /// A word has the wrong size.
    #[error("the word has {} columns of {} symbols, but the code has {} of {}", found.0, found.1, expected.0, expected.1)]
    WordShape {
        /// The code's columns and fold.
        expected: (usize, usize),
        /// The word's.
        found: (usize, usize),
    },
}

impl Error {
    pub(crate) fn out_of_range(name: &'static str, value: impl Display, allowed: impl Display) -> Self {
        Self::OutOfRange { name, value: value.to_string(), allowed: allowed.to_string() }
    }
}

impl From<listdec_poly::Error> for Error {
    fn from(error: listdec_poly::Error) -> Self {
        match error {
            listdec_poly::Error::Field(error) => Self::Field(error),
            error => Self::Points(error),
        }
    }
}
