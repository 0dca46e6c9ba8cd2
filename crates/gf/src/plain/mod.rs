//! Products that ask nothing of a field but its arithmetic.

pub(crate) mod additive;
mod choice;
mod classical;
mod ntt;
mod scalars;
mod schoenhage;

pub(crate) use choice::{by_additive, convolve, convolve_matrices, has_transform};
pub(crate) use classical::add_product;
pub(crate) use ntt::PlainNtt;
pub(crate) use scalars::{Scalars, add_combination};
