//! Why an input is refused, or a search has no complete answer.

/// A refused input, or a search that ended without all of its solutions.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A value lies outside the field.
    #[error(transparent)]
    Field(#[from] listdec_gf::Error),
    /// A polynomial was refused.
    #[error(transparent)]
    Poly(listdec_poly::Error),
    /// The polynomial is zero.
    #[error("the polynomial is zero, so everything is a root of it")]
    ZeroPolynomial,
    /// γ is zero.
    #[error("γ must not be zero")]
    ZeroGamma,
    /// The solutions would have no coefficients.
    #[error("k is 0, and a solution needs at least one coefficient")]
    NoCoefficients,
    /// The degree of Q in Y is past what the method takes.
    #[error("Q has degree {degree} in Y, and this method takes at most {most}")]
    YDegree {
        /// The total degree of Q in Y.
        degree: usize,
        /// The largest that the method takes.
        most: u64,
    },
    /// X^(q−1) − γ is reducible.
    #[error("γ = {gamma} is not primitive in {field}, so X^(q−1) − γ gives no extension field")]
    NotPrimitive {
        /// γ, as `Debug` prints it.
        gamma: String,
        /// The field, as `Debug` prints it.
        field: String,
    },
    /// The solutions do not fit in the extension field.
    #[error("k = {k} is above {degree}, the degree of the extension field")]
    ExtensionTooSmall {
        /// The coefficients in a solution.
        k: usize,
        /// The degree of the extension, q − 1.
        degree: usize,
    },
    /// The modulus has a proper factor, or is constant.
    #[error("the modulus with coefficients {modulus} is not irreducible over {field}")]
    Reducible {
        /// Its coefficients, lowest degree first.
        modulus: String,
        /// The field, as `Debug` prints it.
        field: String,
    },
    /// An irreducible polynomial of degree 0 was asked for.
    #[error("no polynomial of degree 0 is irreducible")]
    ZeroDegree,
    /// The search or its answer would not fit in memory.
    #[error("{what} would hold at least {elements} field elements, and the limit is {limit}")]
    TooLarge {
        /// What is too large.
        what: &'static str,
        /// A lower bound on its size.
        elements: u64,
        /// The largest size allowed.
        limit: u64,
    },
    /// Lifting met a free coefficient that it cannot settle, in a field too large to try each value.
    #[error("coefficient {free} of a solution is a free parameter t, and {obstacle}")]
    #[non_exhaustive]
    Unresolved {
        /// The index of the free coefficient.
        free: usize,
        /// What stopped the search.
        obstacle: Obstacle,
    },
    /// The equations of a [`System`](crate::System) share a factor that has the derivative.
    #[error("the equations share a factor with f′, so no resultant settles them")]
    CommonFactor,
    /// Every point of a line or a larger flat is heavy.
    #[error("a whole flat of dimension {dimension} reaches the threshold")]
    HeavyFlat {
        /// Its dimension.
        dimension: usize,
    },
    /// An approximant was refused.
    #[error(transparent)]
    Approximant(listdec_interp::Error),
    /// The [`Watch`](crate::Watch) asked to stop.
    #[error("the search for roots was stopped")]
    Stopped,
}

/// What lifting over GF(q)(t) cannot follow. Each case holds the index of the coefficient where it arose.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Obstacle {
    /// Another coefficient is free too.
    #[error("coefficient {0} is a second one")]
    SecondParameter(usize),
    /// A coefficient is a root of an irreducible equation of degree 2 or more over GF(q)(t).
    #[error("coefficient {0} is only algebraic over GF(q)(t)")]
    Algebraic(usize),
    /// A family of solutions has a denominator, so it is no [`Curve`](crate::Curve).
    #[error("coefficient {0} of its family is a fraction in t, not a polynomial")]
    Fraction(usize),
}

impl From<listdec_poly::Error> for Error {
    fn from(error: listdec_poly::Error) -> Self {
        match error {
            listdec_poly::Error::Field(error) => Self::Field(error),
            _ => Self::Poly(error),
        }
    }
}

impl From<listdec_interp::Error> for Error {
    fn from(error: listdec_interp::Error) -> Self {
        match error {
            listdec_interp::Error::Stopped => Self::Stopped,
            error => Self::Approximant(error),
        }
    }
}
