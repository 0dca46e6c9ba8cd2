//! What can be wrong with a field or its elements.

use num_bigint::BigUint;

/// A refused field, element or matrix.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A prime was needed.
    #[error("{0} is not a prime")]
    NotPrime(u64),
    /// No field has this many elements.
    #[error("{0} is not a prime power, so no field has that many elements")]
    NotPrimePower(u128),
    /// The order is past what one word holds.
    #[error("the order {0} is above 2^64, the largest of a `GaloisField`: use `LargeField`")]
    OrderTooLarge(u128),
    /// No [`LargeField`](crate::LargeField) has this order.
    #[error("the order {order} {reason}")]
    Order {
        /// The order asked for.
        order: BigUint,
        /// What is wrong with it.
        reason: &'static str,
    },
    /// No element can be shown to be primitive.
    #[error(
        "no primitive element of {field} is known, since q − 1 has the factor {factor}, which is hard to split"
    )]
    Unfactored {
        /// The field, as `Debug` prints it.
        field: String,
        /// A composite factor of q − 1.
        factor: BigUint,
    },
    /// A text is not the order, modulus or element that it should be.
    #[error("{text:?} {reason}")]
    Notation {
        /// The text.
        text: String,
        /// What is wrong with it.
        reason: String,
    },
    /// The prime is past what a [`SmallPrimeField`](crate::SmallPrimeField) holds.
    #[error("the prime {0} is not below 2^31: use `PrimeField`")]
    PrimeTooLarge(u32),
    /// The degree of a binary field does not suit its word.
    #[error("the degree of GF(2^{degree}) must be from 1 to {bits}, the bits of its word")]
    Degree {
        /// The degree asked for.
        degree: u32,
        /// The bits in one element's word.
        bits: u32,
    },
    /// The modulus is not a monic polynomial of the field's degree.
    #[error("the modulus {modulus} is not monic of degree {degree} when written in base {characteristic}")]
    ModulusDegree {
        /// The modulus, with its coefficients as digits.
        modulus: u128,
        /// The base of those digits.
        characteristic: u64,
        /// The degree that it needs.
        degree: u32,
    },
    /// The modulus has a proper factor.
    #[error("the modulus {modulus} is reducible over GF({characteristic})")]
    Reducible {
        /// The modulus, with its coefficients as digits.
        modulus: u128,
        /// The base of those digits.
        characteristic: u64,
    },
    /// A modulus of more than 128 bits is not monic, not of the field's degree, or not irreducible.
    #[error(
        "the modulus {modulus} is not monic and irreducible of degree {degree} when written in base {characteristic}"
    )]
    LongModulus {
        /// The modulus, with its coefficients as digits.
        modulus: BigUint,
        /// The base of those digits.
        characteristic: BigUint,
        /// The degree that it needs.
        degree: u32,
    },
    /// A value lies outside the field.
    #[error("{value} (entry {index}) is not an element of {field}")]
    NotAnElement {
        /// The value, as `Debug` prints it.
        value: String,
        /// Its place in the input, counted from 0.
        index: usize,
        /// The field, as `Debug` prints it.
        field: String,
    },
    /// Two lengths that must agree differ.
    #[error("expected {expected} entries, found {found}")]
    Length {
        /// The length that is needed.
        expected: usize,
        /// The length given.
        found: usize,
    },
    /// The field has no transform of this length.
    #[error("GF({prime}) has no transform of {points} points: that takes a power of two that divides p − 1")]
    NoTransform {
        /// The order of the field.
        prime: u32,
        /// The length asked for.
        points: usize,
    },
    /// The environment asks for a back end that is unknown, or that this CPU cannot run.
    #[error("LISTDEC_BACKEND={name} is ignored: this CPU's back ends are {}", available.join(", "))]
    NoBackend {
        /// The value of the variable.
        name: String,
        /// The names that work, fastest first.
        available: Vec<&'static str>,
    },
}
