//! What every product by a transform shares, whatever the field: its shape, its cut into blocks, and its threads.

mod blocks;
mod driver;
mod kept;
mod shape;
mod spectra;
mod truncation;

pub(crate) use blocks::{GRAIN, Plan, Profile};
pub(crate) use driver::Transform;
pub(crate) use kept::Kept;
pub(crate) use shape::{Extent, Product};
pub(crate) use spectra::{Size, Terms};
pub(crate) use truncation::{Step, Truncated};
