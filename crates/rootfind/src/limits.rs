//! The bounds on a search: on its work, through a callback, and on its memory.

use std::fmt;
use std::ops::ControlFlow;
use std::sync::atomic::Ordering::{Acquire, Relaxed, Release};
use std::sync::atomic::{AtomicBool, AtomicU64};

use listdec_gf::FiniteField;

use crate::{Error, Prices};

/// A callback that follows a search, and ends it with [`Error::Stopped`] by returning `Break`.
///
/// It is given the operations done since its last call, or about to be done, each weighted by the field's
/// [`Prices`] to be about a nanosecond. Their sum depends on the input alone, not on the processor or the threads.
/// No lock is held during a call.
pub type Watch<'a> = &'a (dyn Fn(u64) -> ControlFlow<()> + Sync);

/// The most field elements that one table or one answer may hold, unless the caller sets a limit: 2 GB of words.
const MAX_ELEMENTS: u64 = 1 << 28;

/// Refuses a table of `rows` by `columns` elements that is past [`MAX_ELEMENTS`].
pub(crate) fn check_size(what: &'static str, rows: usize, columns: usize) -> Result<(), Error> {
    check(what, rows, columns, MAX_ELEMENTS)
}

fn check(what: &'static str, rows: usize, columns: usize, limit: u64) -> Result<(), Error> {
    let elements = (rows as u64).saturating_mul(columns as u64);
    if elements > limit { Err(Error::TooLarge { what, elements, limit }) } else { Ok(()) }
}

/// Reports work to a [`Watch`], and holds the limit on memory.
#[derive(Clone, Copy)]
pub(crate) struct Meter<'a> {
    watch: Watch<'a>,
    pub(crate) prices: Prices,
    /// The elements of the base field that stand for one coefficient in a product.
    weight: f64,
    max_elements: u64,
}

impl<'a> Meter<'a> {
    pub(crate) fn new(field: &impl FiniteField) -> Self {
        let watch = &|_| ControlFlow::Continue(());
        Self { watch, prices: Prices::of(field), weight: 1.0, max_elements: MAX_ELEMENTS }
    }

    pub(crate) fn watched<'w>(self, watch: Watch<'w>) -> Meter<'w> {
        Meter { watch, prices: self.prices, weight: self.weight, max_elements: self.max_elements }
    }

    pub(crate) fn max_memory(self, bytes: u64) -> Self {
        Self {
            max_elements: (bytes.min(isize::MAX as u64) as f64 / self.prices.bytes.max(1.0)) as u64,
            ..self
        }
    }

    pub(crate) fn max_bytes(&self) -> f64 {
        self.max_elements as f64 * self.prices.bytes
    }

    /// The meter for an extension field of this degree, whose products go through Kronecker substitution.
    pub(crate) fn extended(self, degree: usize) -> Self {
        Self { weight: self.weight * 2.0 * degree as f64, ..self }
    }

    /// Refuses a table of `rows` by `columns` elements that is past the limit.
    pub(crate) fn check_size(&self, what: &'static str, rows: usize, columns: usize) -> Result<(), Error> {
        check(what, rows, columns, self.max_elements)
    }

    pub(crate) fn operations(&self, count: f64) -> Result<(), Error> {
        match (self.watch)(count.ceil() as u64) {
            ControlFlow::Continue(()) => Ok(()),
            ControlFlow::Break(()) => Err(Error::Stopped),
        }
    }

    /// Counts `count` scaled adds of this length.
    pub(crate) fn passes(&self, count: usize, len: usize) -> Result<(), Error> {
        let Self { prices, weight, .. } = self;
        // Over an extension, each element takes a product and a reduction of its own.
        let pass = if *weight > 1.0 { len as f64 * prices.product(*weight) } else { prices.pass(len as f64) };
        self.operations(count as f64 * pass)
    }

    /// Counts `count` products of two polynomials of this length.
    pub(crate) fn products(&self, count: usize, len: usize) -> Result<(), Error> {
        self.operations(count as f64 * self.prices.product(len as f64 * self.weight))
    }

    /// Runs work on several threads, which call the watch one at a time and never after it has said to stop.
    ///
    /// A thread that finds the watch busy leaves its count for the next call. Waiting would deadlock where the
    /// watch itself takes up that thread's job, as `rayon::yield_now` does.
    pub(crate) fn in_turns<R>(&self, work: impl FnOnce(Meter<'_>) -> Result<R, Error>) -> Result<R, Error> {
        let (owed, busy, stopped) = (AtomicU64::new(0), AtomicBool::new(false), AtomicBool::new(false));
        let watch = |operations| {
            owed.fetch_add(operations, Relaxed);
            if !busy.swap(true, Acquire) {
                match (self.watch)(owed.swap(0, Relaxed)) {
                    ControlFlow::Continue(()) => busy.store(false, Release),
                    ControlFlow::Break(()) => stopped.store(true, Relaxed),
                }
            }
            if stopped.load(Relaxed) { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        };
        let result = work(self.watched(&watch))?;
        self.operations(owed.into_inner() as f64).map(|()| result)
    }
}

impl fmt::Debug for Meter<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Meter").finish_non_exhaustive()
    }
}
