//! Choosing a decoder: the inner radii worth trying, each method's guarantee, and the search among them.

mod lists;
mod scheme;
mod search;

pub use scheme::Plan;
pub(crate) use scheme::{Setting, Sizes};
pub(crate) use search::plan;
