//! How the limits bind a running decode.
//!
//! The plan's estimate is within both limits. Memory is one account, from which each step takes what it keeps
//! and lends the rest to the decoder that it calls. Work is another, which each run of a level pays its estimates
//! from, and an outer decoder may spend what is left. The inner decoders and the comparisons may each pass their
//! estimates by half the limit.

use std::fmt::Display;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use listdec_frs as frs;

use crate::Error;
use crate::inner::WideCode;
use crate::layout::Layout;

/// The bytes of one candidate on its way to the outer decoder, without its symbols.
const CANDIDATE_BYTES: u64 = 96;
/// The bytes for one entry: in the word, and in a codeword before and after it is laid out.
const ENTRY_BYTES: u64 = 24;
/// The work to move, check and encode again one entry of a word.
const ENTRY_WORK: u64 = 20;

/// The bytes of one candidate, which is held as a number and twice as a column, at up to two bits for one.
pub(crate) fn candidate_bytes(inner: &dyn WideCode) -> u64 {
    CANDIDATE_BYTES + inner.size().bits() * 5 / 8
}

/// The bytes to hold a word and compare it with a codeword.
pub(crate) fn word_bytes(layout: &Layout) -> u64 {
    layout.entries() as u64 * ENTRY_BYTES
}

/// The work to compare a word with a codeword.
pub(crate) fn word_work(layout: &Layout) -> u64 {
    layout.entries() as u64 * ENTRY_WORK
}

/// The limits of one decode, the bytes that it holds and the work that it has paid for.
pub(crate) struct Budget {
    max_work: u64,
    max_memory: u64,
    held: AtomicU64,
    spent: AtomicU64,
}

impl Budget {
    pub(crate) fn new(max_work: u64, max_memory: u64) -> Self {
        Self { max_work, max_memory, held: 0.into(), spent: 0.into() }
    }

    pub(crate) fn spare_work(&self) -> u64 {
        self.max_work.saturating_sub(self.spent.load(Relaxed))
    }

    /// Pays the estimate for `what`.
    pub(crate) fn spend(&self, what: &str, work: u64) -> Result<(), Error> {
        if work > self.spare_work() {
            return Err(incomplete(format_args!("{what} would pass {}", self.work_limit())));
        }
        self.spent.fetch_add(work, Relaxed);
        Ok(())
    }

    /// Runs a step, and gives back all the bytes that it took.
    pub(crate) fn lend<T>(&self, step: impl FnOnce() -> T) -> T {
        let (held, outcome) = (self.held.load(Relaxed), step());
        self.held.store(held, Relaxed);
        outcome
    }

    pub(crate) fn spare_memory(&self) -> u64 {
        self.max_memory.saturating_sub(self.held.load(Relaxed))
    }

    /// Takes bytes for `what`, until the step that they were lent to ends.
    pub(crate) fn hold(&self, what: &str, bytes: u64) -> Result<(), Error> {
        if self.held.fetch_add(bytes, Relaxed).saturating_add(bytes) <= self.max_memory {
            return Ok(());
        }
        Err(incomplete(format_args!("{what} passed {}", self.memory_limit())))
    }

    /// Refuses to encode and compare more candidates than half the limit pays for, after the first.
    pub(crate) fn check_comparisons(&self, candidates: usize, layout: &Layout) -> Result<(), Error> {
        if (candidates.saturating_sub(1) as u64).saturating_mul(word_work(layout)) <= self.max_work / 2 {
            return Ok(());
        }
        Err(incomplete(format_args!("comparing {candidates} candidates would pass {}", self.work_limit())))
    }

    /// Restates the error of the inner or outer decoder, whose limits are only a share of these, and whose advice
    /// is about another code.
    pub(crate) fn restate(&self, decoder: &str, error: Error) -> Error {
        let Error::Folded(error) = error else { return error };
        match error {
            frs::Error::TooMuchWork { .. } => {
                incomplete(format_args!("{decoder} would pass {}", self.work_limit()))
            }
            frs::Error::TooMuchMemory { .. } => {
                incomplete(format_args!("{decoder} would pass {}", self.memory_limit()))
            }
            frs::Error::Incomplete { cause, .. } => {
                incomplete(format_args!("in {decoder}, which has a share of the limits, {cause}"))
            }
            error => error.into(),
        }
    }

    fn work_limit(&self) -> String {
        format!("the limit of {} operations: raise `max_work` (--max-work)", self.max_work)
    }

    fn memory_limit(&self) -> String {
        format!("the limit of {} bytes: raise `max_memory` (--max-memory)", self.max_memory)
    }
}

fn incomplete(cause: impl Display) -> Error {
    frs::Error::Incomplete { cause: cause.to_string(), fallback: None }.into()
}
