//! The bounds on a search: the caller's on its work, and a fixed one on its memory.

use std::fmt;
use std::ops::ControlFlow;

use crate::Error;

/// A callback that follows a search, and ends it with [`Error::Stopped`] by returning `Break`.
///
/// It is given the operations done since its last call, or about to be done: roughly the field's
/// multiplications. The counts depend on the input alone, not on the processor or the threads.
pub type Watch<'a> = &'a (dyn Fn(u64) -> ControlFlow<()> + Sync);

/// The most field elements that one table or one answer may hold: 2 GB of words.
const MAX_ELEMENTS: u64 = 1 << 28;

/// Refuses a table of `rows` by `columns` elements that is past [`MAX_ELEMENTS`].
pub(crate) fn check_size(what: &'static str, rows: usize, columns: usize) -> Result<(), Error> {
    let elements = (rows as u64).saturating_mul(columns as u64);
    if elements > MAX_ELEMENTS {
        Err(Error::TooLarge { what, elements, limit: MAX_ELEMENTS })
    } else {
        Ok(())
    }
}

/// Reports work to a [`Watch`].
#[derive(Clone, Copy)]
pub(crate) struct Meter<'a> {
    watch: Watch<'a>,
    /// The elements of the base field that stand for one coefficient in a product.
    weight: u64,
}

impl<'a> Meter<'a> {
    pub(crate) fn new(watch: Watch<'a>) -> Self {
        Self { watch, weight: 1 }
    }

    pub(crate) fn unwatched() -> Self {
        Self::new(&|_| ControlFlow::Continue(()))
    }

    /// The meter for an extension field of this degree, whose products go through Kronecker substitution.
    pub(crate) fn extended(self, degree: usize) -> Self {
        Self { weight: self.weight.saturating_mul(2 * degree as u64), ..self }
    }

    /// Counts `count` scaled adds of this length.
    pub(crate) fn passes(self, count: usize, len: usize) -> Result<(), Error> {
        self.operations((count as u64).saturating_mul(len as u64))
    }

    pub(crate) fn operations(self, count: u64) -> Result<(), Error> {
        match (self.watch)(count.saturating_mul(self.weight)) {
            ControlFlow::Continue(()) => Ok(()),
            ControlFlow::Break(()) => Err(Error::Stopped),
        }
    }

    /// Counts `count` products of two polynomials of this length.
    pub(crate) fn products(self, count: usize, len: usize) -> Result<(), Error> {
        self.passes(count.saturating_mul(passes_in_product(len)), len)
    }
}

/// A product of length n counts as n² or as 3·n·log₂ n, whichever is less.
fn passes_in_product(len: usize) -> usize {
    len.min(3 * len.max(2).ilog2() as usize)
}

impl fmt::Debug for Meter<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Meter").finish_non_exhaustive()
    }
}
