//! Every kind of code behind one trait that speaks in integers.
//!
//! The libraries are generic in their field. They are instantiated here, and only for the types of `AnyField`,
//! so that the commands are compiled once. A kind of code implements `Family`, and is then an [`AnyCode`].

mod any;
mod concatenated;
mod dealers;
mod family;
mod field;
mod folded;
mod kinds;
mod reports;

pub(crate) use any::{AnyCode, AnyDecoder, Model, Stream, Trials};
pub(crate) use dealers::reconstruct;
pub(crate) use field::with_word_field;
pub(crate) use folded::Algebraic;
pub(crate) use reports::folded_report;
