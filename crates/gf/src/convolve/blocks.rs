//! A matrix product through a transform, by overlap and save.
//!
//! The factor with the longer entries is cut into windows, each of which gives one block of the wanted
//! coefficients. Every entry or window is transformed once. The side that has fewer of them is *held* in memory,
//! and the other is *streamed* past it.

use std::sync::{Mutex, PoisonError};

use ndarray::{Array2, ArrayViewMut2, Axis};
use rayon::prelude::*;

use super::{Factor, Product, clip};

/// Transform lengths, and the points taken of them, are multiples of this.
pub(super) const GRAIN: usize = 64;
/// The points of each spectrum that an inner product takes at once, so that they stay in cache.
const TILE: usize = 256;
/// The streamed lines that share one pass over the held spectra.
const GROUP: usize = 4;
/// The cost from which a second thread repays waking it.
const PARALLEL_COST: f64 = 30_000.0;

/// A transform of `len` points, a power of two, of which the first `points` are used.
#[derive(Clone, Copy)]
pub(super) struct Size {
    pub(super) len: usize,
    pub(super) points: usize,
}

/// Evaluation and interpolation at points that stay private to a field.
pub(super) trait Transform: Sync {
    type Elem: Clone + Send + Sync;
    type Word: Clone + Send + Sync;

    fn zeros(&self) -> (Self::Elem, Self::Word);
    /// A spectrum is this many runs of `size.len` words, one for each ring that the product goes through.
    fn planes(&self) -> usize {
        1
    }
    fn forward(&self, coefficients: &[Self::Elem], spectrum: &mut [Self::Word], size: Size);
    /// out\[i\] ← Σ a\[k·stride + i\]·b\[k·stride + i\] over k < `terms`.
    fn inner_product(
        &self,
        plane: usize,
        out: &mut [Self::Word],
        a: &[Self::Word],
        b: &[Self::Word],
        stride: usize,
        terms: usize,
    );
    /// Writes the coefficients from `start` on, given a spectrum of inner products.
    fn inverse(&self, spectrum: &mut [Self::Word], size: Size, start: usize, out: &mut [Self::Elem]);
}

/// What a transform can do, and at what cost.
pub(super) struct Profile {
    /// Whether products wrap around modulo X^len − 1.
    pub(super) cyclic: bool,
    /// Whether `points` may be below `len`.
    pub(super) truncates: bool,
    pub(super) max_len: usize,
    /// For each point: one layer of butterflies, the work before or after them, and one term of an inner product.
    pub(super) layer_cost: f64,
    pub(super) pass_cost: f64,
    pub(super) term_cost: f64,
}

pub(super) struct Plan {
    pub(super) size: Size,
    /// The wanted coefficients in one block.
    block: usize,
    pub(super) cost: f64,
}

impl<E> Product<'_, E> {
    /// The factor with the shorter entries, and the other.
    fn by_length(&self) -> (&Factor<'_, E>, &Factor<'_, E>) {
        if self.a.len < self.b.len { (&self.a, &self.b) } else { (&self.b, &self.a) }
    }
}

impl Profile {
    /// The cheapest way to cut a product whose coefficients take `slots` words each, if it fits the transform.
    pub(super) fn plan<E>(&self, product: &Product<'_, E>, slots: usize) -> Option<Plan> {
        /// The cost of setting up a product, and each spectrum in it.
        const SETUP: (f64, f64) = (400.0, 30.0);
        let (short, long) = product.by_length();
        let (start, end) = (product.wanted.start * slots, product.wanted.end * slots);
        let (short_len, whole) = (short.len * slots, ((short.len + long.len) * slots).checked_sub(1)?);
        let plan = |points: usize, block: usize| {
            let len = points.next_power_of_two().max(GRAIN);
            let points = if self.truncates { points.next_multiple_of((len / 32).max(GRAIN)) } else { len };
            let windows = (long.lines * (end - start).div_ceil(block)) as f64;
            let spectra = short.entries.len() as f64 + windows * (product.inner + short.lines) as f64;
            let point = spectra * (self.layer_cost * f64::from(len.ilog2()) + self.pass_cost)
                + windows * short.entries.len() as f64 * self.term_cost;
            Plan {
                size: Size { len, points },
                block,
                cost: SETUP.0 + SETUP.1 * spectra + point * points as f64,
            }
        };
        let count = (end - start).max(1);
        // A cyclic product may wrap onto the coefficients that are not wanted.
        let wrapped = self.cyclic.then(|| plan((whole - start).max(end).next_power_of_two(), count));
        let overlap = short_len.saturating_sub(1) * if self.cyclic { 1 } else { 2 };
        let lens =
            std::iter::successors(Some((overlap + 1).next_power_of_two().max(GRAIN)), |len| Some(2 * len));
        let cut = lens.take_while(|&len| len < whole).map(|len| plan(len, len - overlap));
        cut.chain(wrapped)
            .chain([plan(whole, count)])
            .filter(|plan| plan.size.len <= self.max_len)
            .min_by(|a, b| a.cost.total_cmp(&b.cost))
    }
}

/// Runs `task` on each item, in parallel if asked.
fn for_each<T: Send>(parallel: bool, items: impl Iterator<Item = T>, task: impl Fn(T) + Send + Sync) {
    if parallel { items.collect::<Vec<_>>().into_par_iter().for_each(task) } else { items.for_each(task) }
}

/// Room for spectra that starts on a cache line.
struct Spectra<W>(Vec<W>);

impl<W: Clone> Spectra<W> {
    const SLACK: usize = 16;

    fn new(blank: W, words: usize) -> Self {
        Self(vec![blank; words + Self::SLACK])
    }

    fn words(&mut self) -> &mut [W] {
        let skip = self.0.as_ptr().align_offset(64).min(Self::SLACK);
        &mut self.0[skip..]
    }
}

impl Plan {
    pub(super) fn run<T: Transform>(
        &self,
        transform: &T,
        product: &Product<'_, T::Elem>,
    ) -> Array2<Vec<T::Elem>> {
        let ((short, long), zero) = (product.by_length(), transform.zeros().0);
        let starts = product.wanted.clone().step_by(self.block);
        let windows: Vec<_> =
            starts.clone().map(|start| (start + 1).saturating_sub(short.len)..start + self.block).collect();
        let mut cut = Vec::with_capacity(long.entries.len() * windows.len());
        for line in long.entries.chunks(product.inner) {
            windows.iter().for_each(|window| cut.extend(line.iter().map(|entry| clip(entry, window))));
        }

        let mut results = Array2::from_shape_simple_fn((product.a.lines, product.b.lines), || {
            vec![zero.clone(); product.wanted.len()]
        });
        let by_short_line = if std::ptr::eq(short, &product.a) {
            results.view_mut()
        } else {
            results.view_mut().reversed_axes()
        };
        let offsets = starts.zip(&windows).map(|(start, window)| start - window.start);
        let blocks =
            by_short_line.into_iter().flat_map(|result| offsets.clone().zip(result.chunks_mut(self.block)));
        let mut blocks = Array2::from_shape_vec((short.lines, long.lines * windows.len()), blocks.collect())
            .expect("each result has a block for each window");

        let (held, streamed, by_streamed_line) = match short.entries.len() <= cut.len() {
            true => (&short.entries, &cut, blocks.view_mut().reversed_axes()),
            false => (&cut, &short.entries, blocks.view_mut()),
        };
        self.stream(transform, held, streamed, by_streamed_line);
        drop(blocks);
        results
    }

    /// Fills a row of `blocks` for each streamed line, and in it a block for each held one.
    fn stream<T: Transform>(
        &self,
        transform: &T,
        held: &[&[T::Elem]],
        streamed: &[&[T::Elem]],
        mut blocks: ArrayViewMut2<'_, Block<'_, T::Elem>>,
    ) {
        let ((lines, held_lines), size, blank) = (blocks.dim(), self.size, transform.zeros().1);
        let inner = held.len() / held_lines;
        let threads = if self.cost > PARALLEL_COST { rayon::current_num_threads() } else { 1 };
        let (parallel, nested) = (threads > 1, threads > 1 && lines < 2 * threads);
        // The slack keeps spectra from falling on the same cache sets.
        let used = transform.planes() * size.len;
        let stride = used + Spectra::<T::Word>::SLACK;
        let forward = |(entry, spectrum): (&&[T::Elem], &mut [T::Word])| match entry {
            [] => spectrum.fill(blank.clone()),
            _ => transform.forward(entry, &mut spectrum[..used], size),
        };
        let mut held_spectra = Spectra::new(blank.clone(), held.len() * stride);
        for_each(parallel, held.iter().zip(held_spectra.words().chunks_mut(stride)), forward);
        let held_spectra = &*held_spectra.words();

        let group = if inner.min(held_lines) == 1 { 1 } else { lines.div_ceil(4 * threads).min(GROUP) };
        let groups =
            Mutex::new(streamed.chunks(group * inner).zip(blocks.axis_chunks_iter_mut(Axis(0), group)));
        let next = || groups.lock().unwrap_or_else(PoisonError::into_inner).next();
        for_each(parallel, 0..threads.min(lines), |_| {
            let mut scratch = None;
            while let Some((entries, mut blocks)) = next() {
                let scratch = scratch.get_or_insert_with(|| {
                    Spectra::new(blank.clone(), group * (inner + held_lines) * stride)
                });
                let (inputs, outputs) = scratch.words().split_at_mut(group * inner * stride);
                for_each(nested, entries.iter().zip(inputs.chunks_mut(stride)), forward);
                for plane in 0..transform.planes() {
                    for point in (0..size.points).step_by(TILE) {
                        let (offset, count) = (plane * size.len + point, TILE.min(size.points - point));
                        for (j, i) in ndarray::indices((held_lines, blocks.nrows())) {
                            let out = &mut outputs[(i * held_lines + j) * stride + offset..][..count];
                            let (a, b) = (i * inner * stride + offset, j * inner * stride + offset);
                            transform.inner_product(
                                plane,
                                out,
                                &inputs[a..],
                                &held_spectra[b..],
                                stride,
                                inner,
                            );
                        }
                    }
                }
                for_each(nested, blocks.iter_mut().zip(outputs.chunks_mut(stride)), |(block, spectrum)| {
                    transform.inverse(&mut spectrum[..used], size, block.0, block.1);
                });
            }
        });
    }
}

/// Where some wanted coefficients start in the product of a window, and where they go.
type Block<'a, E> = (usize, &'a mut [E]);
