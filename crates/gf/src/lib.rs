#![doc = include_str!("../README.md")]

mod convolve;
mod costs;
mod element;
mod error;
mod field;
mod fields;
mod integer;
mod kernels;
pub mod linalg;
mod multiplier;
mod natural;
pub mod notation;
mod ntt;
mod number;
mod plain;
mod power;
mod product;
#[allow(unsafe_code)]
mod simd;
mod word;

pub use costs::Costs;
pub use element::{Element, StaticField};
pub use error::Error;
pub use field::{Field, FiniteField};
#[cfg(feature = "ark")]
pub use fields::ArkField;
#[cfg(feature = "plonky3")]
pub use fields::Plonky3Field;
pub use fields::{AnyField, BinaryField, GaloisField, LargeField, PrimeField, SmallPrimeField};
pub use multiplier::Multiplier;
pub use natural::Natural;
pub use ndarray;
pub use ntt::Ntt;
pub use num_bigint::BigUint;
pub use simd::Backend;
pub use word::Word;
