//! Primality and factors.

pub(crate) mod small;
