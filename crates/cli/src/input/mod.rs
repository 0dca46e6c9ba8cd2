//! The readers. Bytes become text, text becomes tokens, and tokens become words, lists or weights.
//!
//! All of it streams, so memory follows the size of the code and not that of the file. A reader either
//! returns exactly what the file says or names a line and a cause.

mod candidates;
mod lexer;
mod number;
mod parser;
mod source;
mod stream;
mod table;
#[cfg(test)]
mod tests;
mod text;
pub(crate) mod typed;

pub(crate) use number::Integer;
pub(crate) use source::Input;
