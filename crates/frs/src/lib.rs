#![doc = include_str!("../README.md")]

pub mod bounds;
pub mod channel;
mod error;
mod shape;

pub use error::Error;
pub use listdec_gf::{self as gf, BinaryField, Field, FiniteField, GaloisField, PrimeField, ndarray};
pub use listdec_poly as poly;
pub use shape::Shape;
