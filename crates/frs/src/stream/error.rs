//! Why a stream stops.

use std::io;

use crate::format::RawError;

/// Why a stream stopped. All frames before that place have been written. `E` is the error of the code.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum StreamError<E> {
    /// The depth, the layout or an erased column does not suit the code.
    #[error(transparent)]
    Setting(crate::Error),
    /// The input failed.
    #[error(transparent)]
    Read(io::Error),
    /// The output failed, or the callback did.
    #[error(transparent)]
    Write(io::Error),
    /// The input holds a number that is no symbol. Its index counts from the start of the stream.
    #[error(transparent)]
    Symbol(RawError),
    /// The input ends inside a frame, or in a block that cannot be a shortened one.
    #[error(
        "the stream ends inside block {block}, which starts at offset {offset}, with {found} of {whole} bytes"
    )]
    Cut {
        /// The first block that is not written, counted from 0.
        block: u64,
        /// The byte at which its frame starts.
        offset: u64,
        /// The bytes from there on.
        found: usize,
        /// The bytes of a whole frame.
        whole: usize,
    },
    /// The code or its decoder gave an error.
    #[error("block {block}: {error}")]
    Block {
        /// Counted from 0.
        block: u64,
        /// Their error.
        #[source]
        error: E,
    },
}
