//! The writers. Results go to standard output or to a file, and notes and progress to standard error.

mod file;
mod lists;
pub(crate) mod plot;
mod print;
pub(crate) mod progress;
mod report;
mod sink;
mod table;

pub(crate) use file::save;
pub(crate) use print::{Out, Printable, count, note, print, print_json};
pub(crate) use report::Report;
pub(crate) use sink::{JsonArray, check_terminal, formatted};
pub(crate) use table::Results;
