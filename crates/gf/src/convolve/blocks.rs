//! A matrix product through a transform, by overlap and save.
//!
//! The factor with the shorter entries is *held*: each entry is transformed once. The other is *streamed*
//! in windows, and each window gives one block of the wanted coefficients.

use ndarray::Array2;
use rayon::prelude::*;

use super::{Factor, Product, clip};

/// Transform lengths, and the points taken of them, are multiples of this.
pub(super) const GRAIN: usize = 64;
/// The points of each spectrum that an inner product takes at once, so that they stay in cache.
const TILE: usize = 256;
/// The windows that share one pass over the held spectra.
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
    /// The held factor and the streamed one.
    fn roles(&self) -> (&Factor<'_, E>, &Factor<'_, E>) {
        if self.a.len < self.b.len { (&self.a, &self.b) } else { (&self.b, &self.a) }
    }
}

impl Profile {
    /// The cheapest way to cut a product whose coefficients take `slots` words each, if it fits the transform.
    pub(super) fn plan<E>(&self, product: &Product<'_, E>, slots: usize) -> Option<Plan> {
        /// The cost of setting up a product, and each spectrum in it.
        const SETUP: (f64, f64) = (400.0, 30.0);
        let (held, streamed) = product.roles();
        let (start, end) = (product.wanted.start * slots, product.wanted.end * slots);
        let (held_len, whole) = (held.len * slots, ((held.len + streamed.len) * slots).checked_sub(1)?);
        let plan = |points: usize, block: usize| {
            let len = points.next_power_of_two().max(GRAIN);
            let points = if self.truncates { points.next_multiple_of((len / 32).max(GRAIN)) } else { len };
            let windows = (streamed.lines * (end - start).div_ceil(block)) as f64;
            let spectra = held.entries.len() as f64 + windows * (product.inner + held.lines) as f64;
            let point = spectra * (self.layer_cost * f64::from(len.ilog2()) + self.pass_cost)
                + windows * held.entries.len() as f64 * self.term_cost;
            Plan {
                size: Size { len, points },
                block,
                cost: SETUP.0 + SETUP.1 * spectra + point * points as f64,
            }
        };
        let count = (end - start).max(1);
        // A cyclic product may wrap onto the coefficients that are not wanted.
        let wrapped = self.cyclic.then(|| plan((whole - start).max(end).next_power_of_two(), count));
        let overlap = held_len.saturating_sub(1) * if self.cyclic { 1 } else { 2 };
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

/// One line of the streamed factor, and the block that it gives in each of its results.
struct Window<'a, E> {
    line: usize,
    start: usize,
    results: Vec<&'a mut [E]>,
}

impl Plan {
    pub(super) fn run<T: Transform>(
        &self,
        transform: &T,
        product: &Product<'_, T::Elem>,
    ) -> Array2<Vec<T::Elem>> {
        let ((held, streamed), inner, size) = (product.roles(), product.inner, self.size);
        let (zero, blank) = transform.zeros();
        let threads = if self.cost > PARALLEL_COST { rayon::current_num_threads() } else { 1 };
        let parallel = threads > 1;
        // The slack keeps spectra from falling on the same cache sets.
        let (used, stride) =
            (transform.planes() * size.len, transform.planes() * size.len + Spectra::<T::Word>::SLACK);
        let forward = |(entry, spectrum): (&[T::Elem], &mut [T::Word])| match entry {
            [] => spectrum.fill(blank.clone()),
            _ => transform.forward(entry, &mut spectrum[..used], size),
        };

        let mut held_spectra = Spectra::new(blank.clone(), held.entries.len() * stride);
        for_each(
            parallel,
            held.entries.iter().copied().zip(held_spectra.words().chunks_mut(stride)),
            forward,
        );
        let held_spectra = &*held_spectra.words();

        let mut results = Array2::from_shape_simple_fn((product.a.lines, product.b.lines), || {
            vec![zero.clone(); product.wanted.len()]
        });
        let lines = if std::ptr::eq(streamed, &product.a) {
            results.view_mut()
        } else {
            results.view_mut().reversed_axes()
        };
        let mut windows = Vec::new();
        for (line, results) in lines.into_outer_iter_mut().enumerate() {
            let mut blocks: Vec<_> =
                results.into_iter().map(|result| result.chunks_mut(self.block)).collect();
            for start in product.wanted.clone().step_by(self.block) {
                windows.push(Window {
                    line,
                    start,
                    results: blocks.iter_mut().flat_map(Iterator::next).collect(),
                });
            }
        }

        let share = windows.len().div_ceil(threads).max(1);
        let group = if held.entries.len() == 1 { 1 } else { share.min(GROUP) };
        let nested = parallel && windows.len() < 2 * threads;
        let first = |window: &Window<'_, T::Elem>| (window.start + 1).saturating_sub(held.len);
        for_each(parallel, windows.chunks_mut(share), |windows| {
            let mut scratch = Spectra::new(blank.clone(), group * (inner + held.lines) * stride);
            let (inputs, outputs) = scratch.words().split_at_mut(group * inner * stride);
            for windows in windows.chunks_mut(group) {
                let parts = windows.iter().flat_map(|window| {
                    let part = first(window)..window.start + self.block;
                    streamed.entries[window.line * inner..][..inner]
                        .iter()
                        .map(move |entry| clip(entry, &part))
                });
                for_each(nested, parts.zip(inputs.chunks_mut(stride)), forward);
                for plane in 0..transform.planes() {
                    for point in (0..size.points).step_by(TILE) {
                        let (offset, count) = (plane * size.len + point, TILE.min(size.points - point));
                        for (j, w) in (0..held.lines).flat_map(|j| (0..windows.len()).map(move |w| (j, w))) {
                            let out = &mut outputs[(w * held.lines + j) * stride + offset..][..count];
                            let (a, b) = (
                                &inputs[w * inner * stride + offset..],
                                &held_spectra[j * inner * stride + offset..],
                            );
                            transform.inner_product(plane, out, a, b, stride, inner);
                        }
                    }
                }
                let targets = windows.iter_mut().flat_map(|window| {
                    let start = window.start - first(window);
                    window.results.iter_mut().map(move |result| (start, result))
                });
                for_each(nested, targets.zip(outputs.chunks_mut(stride)), |((start, result), spectrum)| {
                    transform.inverse(&mut spectrum[..used], size, start, result);
                });
            }
        });
        results
    }
}
