//! Why an interpolation has no answer.

/// A refused problem, or a stopped one.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A value lies outside the field, or a point has the wrong number of coordinates.
    #[error(transparent)]
    Input(#[from] listdec_poly::Error),
    /// A point names an X that the domain lacks.
    #[error("a point has the X of index {index}, but the domain has {len}")]
    NoSuchX {
        /// The index given.
        index: usize,
        /// The size of the domain.
        len: usize,
    },
    /// The engine's tables would have 2^32 entries or more.
    #[error("{constraints} constraints on {monomials} monomials in Y are too many for this engine")]
    TooLarge {
        /// The linear conditions on Q.
        constraints: u128,
        /// The monomials in Y that Q may use.
        monomials: u128,
    },
    /// The caller's watch asked to stop.
    #[error("the interpolation was stopped")]
    Stopped,
}

impl From<listdec_gf::Error> for Error {
    fn from(error: listdec_gf::Error) -> Self {
        Self::Input(error.into())
    }
}
