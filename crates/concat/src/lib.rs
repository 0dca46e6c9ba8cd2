#![doc = include_str!("../README.md")]

pub mod bounds;
mod error;

pub use error::Error;
