//! Why a code cannot be built, or a list cannot be given.

use std::fmt::Display;

/// A refused input or request, or a list that could not be completed.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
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
}

impl Error {
    pub(crate) fn out_of_range(name: &'static str, value: impl Display, allowed: impl Display) -> Self {
        Self::OutOfRange { name, value: value.to_string(), allowed: allowed.to_string() }
    }
}
