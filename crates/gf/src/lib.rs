#![doc = include_str!("../README.md")]

mod convolve;
mod element;
mod error;
mod field;
mod fields;
mod integer;
mod kernels;
pub mod linalg;
mod ntt;
mod number;
mod plain;
mod power;
mod product;
#[allow(unsafe_code)]
mod simd;
mod word;

pub use element::{Element, StaticField};
pub use error::Error;
pub use field::{Field, FiniteField};
#[cfg(feature = "ark")]
pub use fields::ArkField;
pub use fields::{BinaryField, GaloisField, PrimeField, SmallPrimeField};
pub use ndarray;
pub use ntt::Ntt;
pub use num_bigint::BigUint;
pub use simd::Backend;
pub use word::Word;
