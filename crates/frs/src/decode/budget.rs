//! The limits on a running decode. Every step reports its work here, and asks for its memory.

use std::ops::ControlFlow;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};

use listdec_interp as interp;
use listdec_rootfind as rootfind;

use crate::{Error, Options, Progress, Stage};

/// Why a route ended before its list was complete.
pub(super) enum Halt {
    /// The work ran out, or the observer cancelled. [`Budget::check`] tells which.
    Stopped,
    /// This route cannot settle the word, though another may.
    Unsettled(String),
    /// The list itself is past the limit on memory.
    Full,
    Error(Error),
}

/// What one decode has spent and holds.
pub(super) struct Ledger<'a> {
    options: &'a Options,
    /// The plan's estimate, against which progress is shown.
    estimate: u64,
    spent: AtomicU64,
    held: AtomicU64,
    cancelled: AtomicBool,
}

impl<'a> Ledger<'a> {
    pub(super) fn new(options: &'a Options, estimate: u64, held: u64) -> Self {
        Self { options, estimate, spent: 0.into(), held: held.into(), cancelled: false.into() }
    }

    /// The whole allowance. It is half as much again as the limit, so that a plan just within that is not cut off.
    pub(super) fn budget(&self) -> Budget<'_> {
        /// The estimates of the shortest decodes are the least exact.
        const SLACK: u64 = 100_000;
        let allowance = self.options.max_work.saturating_add(self.options.max_work / 2).saturating_add(SLACK);
        Budget { ledger: self, parent: None, allowance, spent: 0.into(), is_searching: false }
    }

    pub(super) fn is_cancelled(&self) -> bool {
        self.cancelled.load(Relaxed)
    }
}

/// An allowance of work, within those above it.
pub(super) struct Budget<'a> {
    ledger: &'a Ledger<'a>,
    parent: Option<&'a Budget<'a>>,
    allowance: u64,
    spent: AtomicU64,
    /// Whether the steps are parts of a search, which the observer sees as one.
    is_searching: bool,
}

/// Bytes that count as held until this is dropped.
pub(super) struct Reserved<'a>(&'a AtomicU64, u64);

impl Drop for Reserved<'_> {
    fn drop(&mut self) {
        self.0.fetch_sub(self.1, Relaxed);
    }
}

impl Budget<'_> {
    pub(super) fn options(&self) -> &Options {
        self.ledger.options
    }

    /// A part of this allowance.
    pub(super) fn part(&self, allowance: Option<u64>, is_search: bool) -> Budget<'_> {
        let (allowance, is_searching) = (allowance.unwrap_or(u64::MAX), self.is_searching || is_search);
        Budget { ledger: self.ledger, parent: Some(self), allowance, spent: 0.into(), is_searching }
    }

    fn chain(&self) -> impl Iterator<Item = &Budget<'_>> {
        std::iter::successors(Some(self), |budget| budget.parent)
    }

    /// The work that is left.
    pub(super) fn left(&self) -> u64 {
        self.chain()
            .map(|budget| budget.allowance.saturating_sub(budget.spent.load(Relaxed)))
            .min()
            .unwrap_or(0)
    }

    pub(super) fn check(&self) -> Result<(), Halt> {
        if self.ledger.is_cancelled() || self.left() == 0 { Err(Halt::Stopped) } else { Ok(()) }
    }

    pub(super) fn spend(&self, stage: Stage, operations: f64) -> Result<(), Halt> {
        self.report(stage, None, operations as u64)
    }

    /// A watch for a step that counts its operations.
    pub(super) fn counting(&self, stage: Stage) -> impl Fn(u64) -> ControlFlow<()> + Sync {
        move |operations| flow(self.report(stage, None, operations))
    }

    /// A watch for an interpolation, which knows the fraction that is done of this much work.
    pub(super) fn pacing(&self, work: u64) -> impl Fn(f64) -> ControlFlow<()> + Sync {
        let charged = AtomicU64::new(0);
        move |fraction| {
            let due = (fraction * work as f64) as u64;
            let new = due.saturating_sub(charged.fetch_max(due, Relaxed));
            flow(self.report(Stage::Interpolation, Some(fraction), new))
        }
    }

    fn report(&self, stage: Stage, fraction: Option<f64>, operations: u64) -> Result<(), Halt> {
        let add = |total: &AtomicU64| {
            total.fetch_update(Relaxed, Relaxed, |sum| Some(sum.saturating_add(operations)))
        };
        let Ledger { options, estimate, spent, cancelled, .. } = self.ledger;
        self.chain().map(|budget| &budget.spent).chain([spent]).for_each(|total| _ = add(total));
        if let Some(observer) = &options.observer {
            // Past nine tenths of the estimate, the fraction only tends to 1.
            let share = spent.load(Relaxed) as f64 / (*estimate).max(1) as f64;
            let overall = share.min(share / (share + 0.1));
            let progress = match self.is_searching {
                true => Progress { stage: Stage::Searching, fraction: overall },
                false => Progress { stage, fraction: fraction.unwrap_or(overall) },
            };
            if !cancelled.load(Relaxed) && observer.0(progress).is_break() {
                cancelled.store(true, Relaxed);
            }
        }
        self.check()
    }

    /// The bytes that are free.
    pub(super) fn room(&self) -> u64 {
        self.options().max_memory.saturating_sub(self.ledger.held.load(Relaxed))
    }

    pub(super) fn reserve(&self, bytes: f64) -> Result<Reserved<'_>, Halt> {
        let (held, bytes, limit) = (&self.ledger.held, bytes as u64, self.options().max_memory);
        let within = |sum: u64| sum.checked_add(bytes).filter(|&sum| sum <= limit);
        match held.fetch_update(Relaxed, Relaxed, within) {
            Ok(_) => Ok(Reserved(held, bytes)),
            Err(_) => Err(Halt::Unsettled(format!("a step would take {bytes} more bytes"))),
        }
    }
}

fn flow(result: Result<(), Halt>) -> ControlFlow<()> {
    result.map_or(ControlFlow::Break(()), ControlFlow::Continue)
}

impl From<Error> for Halt {
    fn from(error: Error) -> Self {
        Self::Error(error)
    }
}

impl From<listdec_poly::Error> for Halt {
    fn from(error: listdec_poly::Error) -> Self {
        Self::Error(error.into())
    }
}

impl From<interp::Error> for Halt {
    fn from(error: interp::Error) -> Self {
        if error == interp::Error::Stopped { Self::Stopped } else { Self::Error(error.into()) }
    }
}

impl From<rootfind::Error> for Halt {
    fn from(error: rootfind::Error) -> Self {
        use rootfind::Error::{CommonFactor, HeavyFlat, Stopped, TooLarge, Unresolved, ZeroPolynomial};
        match error {
            Stopped => Self::Stopped,
            CommonFactor | HeavyFlat { .. } | TooLarge { .. } | Unresolved { .. } | ZeroPolynomial => {
                Self::Unsettled(error.to_string())
            }
            error => Self::Error(error.into()),
        }
    }
}
