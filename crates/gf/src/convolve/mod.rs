//! Products in the built-in fields.
//!
//! A product is classical when short. Otherwise it goes through one NTT or several for a prime field, and the
//! additive FFT for a binary one. `docs/performance.md` says how each cut-off was checked.

pub(crate) mod additive;
mod fft;
mod lift;
pub(crate) mod multi_prime;
mod ntt;
mod products;

pub(crate) use ntt::{NttPrime, Plane};
pub(crate) use products::{Products, product_methods};
