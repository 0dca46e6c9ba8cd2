//! What the command refuses to read or build. `docs/command.md` lists these for users.
//!
//! Each is well above the longest code in use, of 2^20 symbols, and low enough that input past it is refused
//! in a second or two and a few hundred MB.

use listdec_frs::gf::BigUint;

use crate::error::Error;
use crate::symbols::width;

/// The bytes in a word, a message, a file of lists or weights, or the file of the demo.
pub(crate) const FILE_BYTES: u64 = 256 << 20;
/// The entries, separators, brackets, lines and comments in a data file, which set the time to read it.
pub(crate) const TOKENS: u64 = 40_000_000;
/// The bytes in a code file.
pub(crate) const CODE_FILE_BYTES: u64 = 8 << 20;
/// The symbols in a word, and in all the candidates of a file together.
pub(crate) const SYMBOLS: usize = 1 << 24;
/// The candidate columns in a file of lists or weights.
pub(crate) const CANDIDATES: usize = 1 << 21;
/// The brackets that are open at once.
pub(crate) const NESTING: usize = 32;
/// The bytes in one number, name or string.
pub(crate) const TOKEN_BYTES: usize = 4096;
/// The lines of text above a table: a title, a spreadsheet's `sep=` line and a header row.
pub(crate) const HEADER_LINES: usize = 3;
/// The bytes in a file for `merge`.
pub(crate) const CSV_BYTES: u64 = 64 << 20;
/// The trials for one number of errors, and the index of the first.
pub(crate) const TRIALS: u64 = 1 << 40;

/// [`SYMBOLS`], or for symbols past 8 bytes as many as take the same room.
pub(crate) fn symbols(values: &BigUint) -> usize {
    SYMBOLS * 8 / width(values).max(8)
}

/// Refuses a code whose words are too long, before anything is allocated for it.
pub(crate) fn check_word(columns: usize, fold: usize) -> Result<(), Error> {
    check_length(columns, fold, SYMBOLS)
}

/// The same for a limit of `most` symbols.
pub(crate) fn check_length(columns: usize, fold: usize, most: usize) -> Result<(), Error> {
    if columns.saturating_mul(fold) <= most {
        return Ok(());
    }
    Err(Error::usage(format_args!(
        "{columns} columns of {fold} symbols are past the limit of {most} in a word"
    )))
}
