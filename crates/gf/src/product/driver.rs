//! The transforms and inner products of a matrix product, once it is cut into blocks, shared between threads.

use std::sync::{Mutex, PoisonError};

use ndarray::{ArrayViewMut2, Axis};
use rayon::prelude::*;

use super::spectra::{Held, Size, Spectra, Terms};

/// The points of each spectrum that an inner product takes at once, so that they stay in cache.
const TILE: usize = 256;
/// The streamed lines that share one pass over the held spectra.
const GROUP: usize = 4;

/// Evaluation and interpolation at points that stay private to a field.
pub(crate) trait Transform: Sync {
    type Elem: Clone + Send + Sync;
    type Word: Clone + Send + Sync + 'static;

    fn zeros(&self) -> (Self::Elem, Self::Word);
    /// A spectrum is this many runs of `size.len` words, one for each ring that the product goes through.
    fn planes(&self) -> usize {
        1
    }
    /// With the planes, this tells it from the other transforms of its field. Without one, spectra are not kept.
    fn name(&self) -> Option<u64> {
        None
    }
    fn forward(&self, coefficients: &[Self::Elem], spectrum: &mut [Self::Word], size: Size);
    /// Writes the pointwise sum of the products of `count` terms.
    fn inner_product(
        &self,
        plane: usize,
        out: &mut [Self::Word],
        sides: [Terms<'_, Self::Word>; 2],
        count: usize,
    );
    /// Writes the coefficients from `start` on, given a spectrum of inner products.
    fn inverse(&self, spectrum: &mut [Self::Word], size: Size, start: usize, out: &mut [Self::Elem]);
}

/// The transforms of one product, whose lines have `inner` entries.
pub(super) struct Driver<'a, T> {
    pub(super) transform: &'a T,
    pub(super) size: Size,
    pub(super) inner: usize,
    pub(super) threads: usize,
}

impl<T: Transform> Driver<'_, T> {
    /// The words of one spectrum.
    fn used(&self) -> usize {
        self.transform.planes() * self.size.len
    }

    /// The slack keeps spectra from falling on the same cache sets.
    fn stride(&self) -> usize {
        self.used() + Spectra::<T::Word>::SLACK
    }

    fn room(&self, spectra: usize) -> Spectra<T::Word> {
        Spectra::new(self.transform.zeros().1, spectra * self.stride())
    }

    /// Whether so few lines leave threads idle, unless they share the entries of each.
    fn splits(&self, lines: usize) -> bool {
        self.threads > 1 && lines < 2 * self.threads
    }

    fn forward(&self, parallel: bool, entries: &[&[T::Elem]], spectra: &mut [T::Word]) {
        map(
            parallel,
            entries.iter().zip(spectra.chunks_mut(self.stride())),
            |(entry, spectrum)| match entry {
                [] => spectrum.fill(self.transform.zeros().1),
                _ => self.transform.forward(entry, &mut spectrum[..self.used()], self.size),
            },
        );
    }

    pub(super) fn hold(&self, entries: &[&[T::Elem]]) -> Held<T::Word> {
        let (mut spectra, lines) = (self.room(entries.len()), entries.len() / self.inner);
        let rooms = spectra.words_mut().chunks_mut(self.inner * self.stride());
        map(self.threads > 1, entries.chunks(self.inner).zip(rooms), |(line, room)| {
            self.forward(self.splits(lines), line, room);
        });
        Held::new(spectra, self.size, [lines, self.inner], self.stride())
    }

    /// Fills a row of `blocks` for each streamed line, and in it a block for each held one.
    pub(super) fn stream(
        &self,
        held: &Held<T::Word>,
        streamed: &[&[T::Elem]],
        blocks: ArrayViewMut2<'_, Block<'_, T::Elem>>,
    ) {
        let Self { transform, size, inner, threads } = *self;
        let (stride, (lines, held_lines)) = (self.stride(), blocks.dim());
        let group =
            |left: usize| if inner.min(held_lines) == 1 { 1 } else { left.div_ceil(2 * threads).min(GROUP) };
        // Groups shrink towards the end, so that the threads finish together.
        let left = Mutex::new(Some(blocks));
        let next = || {
            let mut left = left.lock().unwrap_or_else(PoisonError::into_inner);
            let blocks = left.take().filter(|blocks| blocks.nrows() > 0)?;
            let (done, count) = (lines - blocks.nrows(), group(blocks.nrows()));
            let (blocks, rest) = blocks.split_at(Axis(0), count);
            *left = Some(rest);
            Some((&streamed[done * inner..][..count * inner], blocks))
        };
        map(threads > 1, 0..threads.min(lines), |_| {
            // Each line has its own room. One large block would not fit the gaps that the allocator has.
            let mut rooms = Vec::new();
            while let Some((entries, mut blocks)) = next() {
                rooms.resize_with(blocks.nrows(), || [self.room(inner), self.room(held_lines)]);
                for (line, [inputs, _]) in entries.chunks(inner).zip(&mut rooms) {
                    self.forward(self.splits(lines), line, inputs.words_mut());
                }
                for plane in 0..transform.planes() {
                    for point in (0..size.points).step_by(TILE) {
                        let (offset, count) = (plane * size.len + point, TILE.min(size.points - point));
                        for j in 0..held_lines {
                            for [inputs, outputs] in &mut rooms {
                                let out = &mut outputs.words_mut()[j * stride + offset..][..count];
                                let streamed = Terms { words: &inputs.words()[offset..], stride };
                                transform.inner_product(
                                    plane,
                                    out,
                                    [streamed, held.terms(j, plane, point)],
                                    inner,
                                );
                            }
                        }
                    }
                }
                let spectra = rooms
                    .iter_mut()
                    .flat_map(|[_, outputs]| outputs.words_mut().chunks_exact_mut(stride).take(held_lines));
                map(self.splits(lines), blocks.iter_mut().zip(spectra), |(block, spectrum)| {
                    transform.inverse(&mut spectrum[..self.used()], size, block.0, block.1);
                });
            }
        });
    }
}

/// Where some wanted coefficients start in the product of a window, and where they go.
type Block<'a, E> = (usize, &'a mut [E]);

/// Runs `task` on each item, in parallel if asked.
fn map<T: Send, R: Send>(
    parallel: bool,
    items: impl Iterator<Item = T>,
    task: impl Fn(T) -> R + Send + Sync,
) -> Vec<R> {
    if parallel {
        items.collect::<Vec<_>>().into_par_iter().with_max_len(1).map(task).collect()
    } else {
        items.map(task).collect()
    }
}
