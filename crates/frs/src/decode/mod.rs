//! Decoding flows one way: evidence → a space that holds every answer → its heavy points → list.
//!
//! A word, a list for each column and soft multiplicities are all evidence, and share one pipeline. The plan's route
//! says which of the [`spaces`] it takes.

mod budget;
mod candidates;
mod compress;
mod decoder;
mod evidence;
mod job;
mod ladder;
mod list;
mod listing;
mod pipeline;
mod settle;
mod shorten;
mod spaces;
mod unique;

pub(crate) use candidates::{recover, soft_decode};
pub use decoder::Decoder;
pub(crate) use ladder::soft_decode_weights;
pub use list::{Found, List, Missed, Scored, SoftList};
