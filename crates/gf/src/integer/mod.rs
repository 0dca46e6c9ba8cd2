//! Primality and factors.

pub(crate) mod large;
pub(crate) mod small;
