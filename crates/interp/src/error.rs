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
    /// A monomial in Y is given twice.
    #[error("the term with the exponents {exponents:?} is repeated")]
    RepeatedTerm {
        /// Its exponents.
        exponents: Vec<u32>,
    },
    /// A basis was asked of the dense engine.
    #[error("the dense engine gives one Q and no basis: take the iterative or the fast one")]
    NoBasis,
    /// The caller's watch asked to stop.
    #[error("the interpolation was stopped")]
    Stopped,
}

impl From<listdec_gf::Error> for Error {
    fn from(error: listdec_gf::Error) -> Self {
        Self::Input(error.into())
    }
}

/// Refuses a table with a row for each monomial, which holds the constraints and `more` entries.
pub(crate) fn check_size(constraints: u128, monomials: u128, more: u128) -> Result<(), Error> {
    /// The most entries in an engine's table.
    const MAX_ENTRIES: u128 = (1 << 32) - 1;
    if monomials.saturating_mul(constraints.saturating_add(more)) > MAX_ENTRIES.min(isize::MAX as u128) {
        return Err(Error::TooLarge { constraints, monomials });
    }
    Ok(())
}
