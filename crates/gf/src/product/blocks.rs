//! A matrix product through a transform, by overlap and save.
//!
//! The factor with the longer entries is cut into windows, each of which gives one block of the wanted
//! coefficients. Every entry or window is transformed once. The side that has fewer of them is *held* in memory,
//! and the other is *streamed* past it. A left factor whose spectra are kept is held, unless it is cut.

use ndarray::Array2;

use super::driver::{Driver, Transform};
use super::kept::Key;
use super::shape::{Factor, Product, clip};
use super::spectra::Size;

/// Transform lengths, and the points taken of them, are multiples of this.
pub(crate) const GRAIN: usize = 64;
/// The cost from which a second thread repays waking it.
const PARALLEL_COST: f64 = 30_000.0;

/// What a transform can do, and at what cost.
pub(crate) struct Profile {
    /// Whether products wrap around modulo X^len − 1.
    pub(crate) cyclic: bool,
    /// Whether `points` may be below `len`.
    pub(crate) truncates: bool,
    pub(crate) max_len: usize,
    /// For each point: one layer of butterflies, the work before or after them, and one term of an inner product.
    pub(crate) layer_cost: f64,
    pub(crate) pass_cost: f64,
    pub(crate) term_cost: f64,
}

pub(crate) struct Plan {
    pub(crate) size: Size,
    /// The wanted coefficients in one block.
    block: usize,
    pub(crate) cost: f64,
}

impl<E> Product<'_, E> {
    /// The factor with the shorter entries, and the other.
    fn by_length(&self) -> (&Factor<'_, E>, &Factor<'_, E>) {
        if self.a.len < self.b.len { (&self.a, &self.b) } else { (&self.b, &self.a) }
    }
}

impl Profile {
    /// The cheapest way to cut a product whose coefficients take `slots` words each, if it fits the transform.
    pub(crate) fn plan<E>(&self, product: &Product<'_, E>, slots: usize) -> Option<Plan> {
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

impl Plan {
    pub(crate) fn run<T: Transform>(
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
        let a_is_short = std::ptr::eq(short, &product.a);
        let kept = product.kept.filter(|_| a_is_short || windows.len() == 1).zip(transform.name());
        let holds_short = if kept.is_some() { a_is_short } else { short.entries.len() <= cut.len() };
        let (held, streamed) = if holds_short { (&short.entries, &cut) } else { (&cut, &short.entries) };

        let threads = if self.cost > PARALLEL_COST { rayon::current_num_threads() } else { 1 };
        let driver = Driver { transform, size: self.size, inner: product.inner, threads };
        let shape = (product.a.lines, product.b.lines);
        let allocate = || Array2::from_shape_simple_fn(shape, || vec![zero.clone(); product.wanted.len()]);
        let hold = || {
            let Some((kept, name)) = kept else { return driver.hold(held) };
            let Factor { start, len, lines, .. } = product.a;
            let key = Key { transform: (name, transform.planes()), part: start..start + len };
            kept.find(&key, [lines, product.inner], self.size.points).unwrap_or_else(|| {
                let held = driver.hold(held);
                kept.keep(key, &held);
                held
            })
        };
        let (mut results, held) =
            if threads > 1 { rayon::join(allocate, hold) } else { (allocate(), hold()) };

        let by_short_line = if a_is_short { results.view_mut() } else { results.view_mut().reversed_axes() };
        let offsets = starts.zip(&windows).map(|(start, window)| start - window.start);
        let blocks =
            by_short_line.into_iter().flat_map(|result| offsets.clone().zip(result.chunks_mut(self.block)));
        let blocks = Array2::from_shape_vec((short.lines, long.lines * windows.len()), blocks.collect())
            .expect("each result has a block for each window");
        driver.stream(&held, streamed, if holds_short { blocks.reversed_axes() } else { blocks }.view_mut());
        results
    }
}
