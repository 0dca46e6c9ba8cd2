//! What became of a block.

use std::fmt;

use crate::Found;

/// Whether a block can be relied on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Status {
    /// It is a codeword, and nothing was erased.
    Clean,
    /// One codeword within the radius is nearer than all others.
    Repaired,
    /// No codeword is within the radius, or the list [could not be completed](Block::incomplete).
    Failed,
    /// Several codewords are the nearest.
    Ambiguous,
}

impl Status {
    /// Whether the block is clean or repaired.
    pub fn is_good(self) -> bool {
        matches!(self, Self::Clean | Self::Repaired)
    }
}

impl fmt::Display for Status {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Clean => "clean",
            Self::Repaired => "repaired",
            Self::Failed => "failed",
            Self::Ambiguous => "ambiguous",
        })
    }
}

/// One block after repair. Unless its status is good, it holds what was received.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Block {
    /// Its place in the stream, counted from 0.
    pub index: u64,
    /// Whether it can be relied on.
    pub status: Status,
    /// The columns that were wrong, counted from 0 in the block as it came. None is erased.
    pub errors: Vec<usize>,
    /// The message in raw bytes. It is zeros where a block that is not good has no data of its own.
    pub message: Vec<u8>,
    /// The codeword in raw bytes, if [asked for](super::Blocks::codewords).
    pub codeword: Option<Vec<u8>>,
    /// The error of a decoder that gave up on this block, as at a limit.
    pub incomplete: Option<String>,
}

/// How many blocks had each [`Status`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
#[allow(missing_docs)]
pub struct Totals {
    pub clean: u64,
    pub repaired: u64,
    pub failed: u64,
    pub ambiguous: u64,
}

impl Totals {
    pub(super) fn count(&mut self, status: Status) {
        *match status {
            Status::Clean => &mut self.clean,
            Status::Repaired => &mut self.repaired,
            Status::Failed => &mut self.failed,
            Status::Ambiguous => &mut self.ambiguous,
        } += 1;
    }
}

/// The entry that is nearer than all others, or why there is none. The list may be in any order.
pub(super) fn nearest<E>(list: Vec<Found<E>>) -> Result<Found<E>, Status> {
    let least = list.iter().map(|found| found.errors.len()).min();
    let mut nearest = list.into_iter().filter(|found| Some(found.errors.len()) == least);
    match (nearest.next(), nearest.next()) {
        (Some(found), None) => Ok(found),
        (Some(_), Some(_)) => Err(Status::Ambiguous),
        (None, _) => Err(Status::Failed),
    }
}
