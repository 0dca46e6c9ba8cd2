//! The spectra of a left factor, kept from one product for the next.

use std::any::Any;
use std::ops::Range;
use std::sync::{Mutex, PoisonError};

use super::spectra::Held;

/// The most that one factor keeps. A recursion that keeps a factor at each level then holds a bounded amount more.
const MOST_BYTES: usize = 32 << 20;

/// What a [`Multiplier`](crate::Multiplier) keeps. No other crate can name this, so it serves one field and one matrix.
#[derive(Debug, Default)]
pub struct Kept {
    pub(crate) is_transposed: bool,
    entries: Mutex<Vec<Entry>>,
}

/// What decides the spectra of a factor, apart from their number of points.
#[derive(Debug, PartialEq)]
pub(super) struct Key {
    /// The transform's name and planes.
    pub(super) transform: (u64, usize),
    /// The coefficients that are transformed.
    pub(super) part: Range<usize>,
}

#[derive(Debug)]
struct Entry {
    key: Key,
    is_transposed: bool,
    bytes: usize,
    held: Box<dyn Any + Send>,
}

impl Kept {
    /// Spectra of this shape and at least so many points. A longer transform starts with the points of a shorter one.
    pub(super) fn find<W: Clone + 'static>(
        &self,
        key: &Key,
        shape: [usize; 2],
        points: usize,
    ) -> Option<Held<W>> {
        let entries = self.entries.lock().unwrap_or_else(PoisonError::into_inner);
        entries.iter().filter(|entry| entry.key == *key).find_map(|entry| {
            let held = entry.held.downcast_ref::<Held<W>>()?.clone();
            let held = if entry.is_transposed == self.is_transposed { held } else { held.transposed() };
            (held.shape == shape && held.size.points >= points).then_some(held)
        })
    }

    /// Keeps these spectra, if there is room.
    pub(super) fn keep<W: Clone + Send + Sync + 'static>(&self, key: Key, held: &Held<W>) {
        let (mut entries, bytes) =
            (self.entries.lock().unwrap_or_else(PoisonError::into_inner), held.bytes());
        if entries.iter().map(|entry| entry.bytes).sum::<usize>() + bytes <= MOST_BYTES {
            entries.push(Entry {
                key,
                is_transposed: self.is_transposed,
                bytes,
                held: Box::new(held.clone()),
            });
        }
    }
}
