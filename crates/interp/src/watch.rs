//! Following an engine's work, and stopping it.

use std::ops::ControlFlow;

use crate::Error;

/// Called now and then with the fraction of the work that is done. `Break` stops the work.
pub type Watch<'a> = &'a (dyn Fn(f64) -> ControlFlow<()> + Sync);

pub(crate) const UNWATCHED: Watch<'static> = &|_| ControlFlow::Continue(());

pub(crate) fn report(watch: Watch<'_>, done: usize, all: usize) -> Result<(), Error> {
    if watch(done as f64 / all.max(1) as f64).is_break() { Err(Error::Stopped) } else { Ok(()) }
}
