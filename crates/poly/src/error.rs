//! What can be wrong with a polynomial or a set of points.

/// A refused input.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A value lies outside the field, or two lengths differ.
    #[error(transparent)]
    Field(#[from] listdec_gf::Error),
    /// Two points are equal.
    #[error("the point {point} is repeated, as entries {first} and {second}")]
    RepeatedPoint {
        /// The point, as `Debug` prints it.
        point: String,
        /// Its first place, counted from 0.
        first: usize,
        /// Its second place.
        second: usize,
    },
    /// The powers of γ repeat too soon.
    #[error("γ = {gamma} has only {order} distinct nonzero powers, and {points} points need that many")]
    LowOrder {
        /// γ, as `Debug` prints it.
        gamma: String,
        /// Its multiplicative order, or 0 if it is zero.
        order: usize,
        /// The points asked for.
        points: usize,
    },
    /// More points than a domain holds.
    #[error("{0} points are more than the 2^28 that a domain holds")]
    TooManyPoints(usize),
    /// A product has an exponent of Y that a term cannot hold.
    #[error("the exponent {0} is past 2^32 − 1")]
    Exponent(u64),
}

/// Refuses a length other than the expected one.
pub(crate) fn check_length(expected: usize, found: usize) -> Result<(), Error> {
    if expected == found { Ok(()) } else { Err(listdec_gf::Error::Length { expected, found }.into()) }
}
