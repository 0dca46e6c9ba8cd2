//! What every product by a transform shares, whatever the field: its shape, its cut into blocks, and its threads.

mod blocks;
mod driver;
mod shape;
mod truncation;

pub(crate) use blocks::{GRAIN, Plan, Profile};
pub(crate) use driver::{Size, Transform};
pub(crate) use shape::{Extent, Product};
pub(crate) use truncation::{Step, Truncated};
