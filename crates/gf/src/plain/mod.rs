//! Products that ask nothing of a field but its arithmetic.

mod choice;
mod classical;
mod ntt;
mod scalars;

pub(crate) use choice::{convolve, convolve_matrices};
pub(crate) use classical::add_product;
pub(crate) use ntt::PlainNtt;
pub(crate) use scalars::Scalars;
