//! The spaces that hold every answer. Each emits the heavy points of its own.

mod derivatives;
pub(super) mod guesses;
pub(super) mod interpolation;
pub(super) mod locators;
pub(super) mod messages;
mod reencoding;
pub(super) mod row_by_row;
