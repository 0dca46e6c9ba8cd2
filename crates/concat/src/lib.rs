#![doc = include_str!("../README.md")]

mod bisect;
pub mod bounds;
mod budget;
pub mod channel;
mod code;
mod condenser;
mod decode;
mod digits;
mod error;
mod graph;
pub mod inner;
mod layout;
mod level;
mod options;
mod plan;
mod random;
mod traits;

pub use code::Concatenated;
pub use condenser::Condenser;
pub use decode::Decoder;
pub use error::Error;
pub use graph::Graph;
pub use inner::InnerCode;
pub use listdec_frs::{
    self as frs, BinaryField, FiniteField, FoldedReedSolomon, Found, GaloisField, Shape, ndarray,
};
pub use options::{Method, Options};
pub use plan::Plan;
