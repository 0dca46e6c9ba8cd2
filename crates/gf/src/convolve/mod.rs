//! Products of polynomials and of polynomial matrices.
//!
//! A product is classical when short. Otherwise [`blocks`] drives the field's transform: one NTT or several
//! for a prime field, the additive FFT for a binary one, and a plain NTT for any field with roots of unity.
//! The choice compares estimated nanoseconds. `docs/performance.md` says how it and each cut-off were checked.

pub(crate) mod additive;
mod blocks;
pub(crate) mod classical;
mod driver;
mod fft;
pub(crate) mod generic;
pub(crate) mod multi_prime;
mod ntt;

use std::ops::Range;

use ndarray::{Array2, ArrayView2};

use crate::Field;
pub use ntt::Ntt;
pub(crate) use ntt::NttPrime;

/// The parts of two factors that reach the wanted coefficients, and where those lie in their product.
#[derive(Clone)]
pub(crate) struct Extent {
    pub(crate) a: Range<usize>,
    pub(crate) b: Range<usize>,
    pub(crate) wanted: Range<usize>,
}

impl Extent {
    pub(crate) fn new(a_len: usize, b_len: usize, wanted: Range<usize>) -> Self {
        let end = if a_len == 0 || b_len == 0 { 0 } else { wanted.end.min(a_len + b_len - 1) };
        if wanted.start >= end {
            return Self { a: 0..0, b: 0..0, wanted: 0..0 };
        }
        let part = |len: usize, other: usize| (wanted.start + 1).saturating_sub(other)..len.min(end);
        let (a, b) = (part(a_len, b_len), part(b_len, a_len));
        let skipped = a.start + b.start;
        Self { a, b, wanted: wanted.start - skipped..end - skipped }
    }
}

/// The part of a slice that lies in a range.
fn clip<'a, E>(slice: &'a [E], range: &Range<usize>) -> &'a [E] {
    &slice[range.start.min(slice.len())..range.end.min(slice.len())]
}

/// One factor of a matrix product, as lines of `inner` entries: the rows of the left one or the columns
/// of the right one.
pub(crate) struct Factor<'a, E> {
    entries: Vec<&'a [E]>,
    lines: usize,
    /// A bound on the entries' lengths.
    len: usize,
}

/// A product of polynomial matrices, cut down to its [`Extent`].
pub(crate) struct Product<'a, E> {
    a: Factor<'a, E>,
    b: Factor<'a, E>,
    inner: usize,
    wanted: Range<usize>,
}

impl<'a, E> Product<'a, E> {
    pub(crate) fn new<'b: 'a, 'c: 'a>(
        a: ArrayView2<'_, &'b [E]>,
        b: ArrayView2<'_, &'c [E]>,
        wanted: Range<usize>,
    ) -> Self {
        fn longest<E>(matrix: &ArrayView2<'_, &[E]>) -> usize {
            matrix.iter().map(|entry| entry.len()).max().unwrap_or(0)
        }
        fn factor<'a, E>(lines: ArrayView2<'_, &'a [E]>, inner: usize, part: &Range<usize>) -> Factor<'a, E> {
            let entries = lines.rows().into_iter().flat_map(|line| line.into_iter().take(inner));
            Factor {
                entries: entries.map(|entry| clip(entry, part)).collect(),
                lines: lines.nrows(),
                len: part.len(),
            }
        }
        let (extent, inner) = (Extent::new(longest(&a), longest(&b), wanted), a.ncols().min(b.nrows()));
        Self {
            a: factor(a, inner, &extent.a),
            b: factor(b.t(), inner, &extent.b),
            inner,
            wanted: extent.wanted,
        }
    }

    fn single(a: &'a [E], b: &'a [E], extent: Extent) -> Self {
        let factor = |slice, part: Range<usize>| Factor {
            entries: vec![clip(slice, &part)],
            lines: 1,
            len: part.len(),
        };
        Self { a: factor(a, extent.a), b: factor(b, extent.b), inner: 1, wanted: extent.wanted }
    }

    /// The most products of coefficients that one result sums.
    pub(crate) fn terms(&self) -> usize {
        self.inner * self.a.len.min(self.b.len)
    }

    /// The result, where `add_product` adds the wanted part of one product to its first argument.
    fn entrywise(&self, zero: &E, add_product: impl Fn(&mut [E], &[E], &[E])) -> Array2<Vec<E>>
    where
        E: Clone,
    {
        Array2::from_shape_fn((self.a.lines, self.b.lines), |(i, j)| {
            let mut sum = vec![zero.clone(); self.wanted.len()];
            for k in 0..self.inner {
                add_product(&mut sum, self.a.entries[i * self.inner + k], self.b.entries[j * self.inner + k]);
            }
            sum
        })
    }

    /// The sum of two products with half of the shorter factor each, for one that no transform can hold.
    fn in_halves<F: Products<Elem = E>>(&self, field: &F) -> Array2<Vec<E>>
    where
        E: Clone,
    {
        let start = self.wanted.start;
        self.entrywise(&field.zero(), |sum, a, b| {
            let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
            let (low, high) = short.split_at(short.len() / 2);
            field.add_assign(sum, &field.multiply(low, long, self.wanted.clone()));
            let wanted = start.saturating_sub(low.len())..self.wanted.end.saturating_sub(low.len());
            let sum = sum.get_mut(low.len().saturating_sub(start)..).unwrap_or_default();
            field.add_assign(sum, &field.multiply(high, long, wanted));
        })
    }

    /// Kronecker substitution: `spread` turns each coefficient into `slots` words, `multiply` takes the
    /// product of those, and `gather` folds each `slots` words of a result into a coefficient.
    pub(crate) fn through_words(
        &self,
        slots: usize,
        spread: impl Fn(&E, &mut [u64]),
        multiply: impl FnOnce(&Product<'_, u64>) -> Array2<Vec<u64>>,
        gather: impl Fn(&mut [u64]) -> Vec<E>,
    ) -> Array2<Vec<E>> {
        let spread_entry = |entry: &&[E]| {
            let mut words = vec![0; entry.len() * slots];
            entry.iter().zip(words.chunks_exact_mut(slots)).for_each(|(value, words)| spread(value, words));
            words
        };
        let [a, b] =
            [&self.a, &self.b].map(|factor| factor.entries.iter().map(spread_entry).collect::<Vec<_>>());
        let [a, b] = [(&a, &self.a), (&b, &self.b)].map(|(words, factor)| Factor {
            entries: words.iter().map(Vec::as_slice).collect(),
            lines: factor.lines,
            len: factor.len * slots,
        });
        let wanted = self.wanted.start * slots..self.wanted.end * slots;
        multiply(&Product { a, b, inner: self.inner, wanted })
            .map_mut(|words| gather(&mut std::mem::take(words)))
    }
}

/// No transform beats a classical product that costs less than this, so none is considered.
const CLASSICAL_FLOOR: f64 = 600.0;

/// A built-in field's two ways to multiply.
pub(crate) trait Products: Field {
    /// The cost of one call of `add_scaled`, and of each element in it.
    fn scaled_add_cost(&self) -> (f64, f64);

    /// The product by the field's transform, if that costs less than `budget`.
    fn by_transform(&self, product: &Product<'_, Self::Elem>, budget: f64)
    -> Option<Array2<Vec<Self::Elem>>>;

    /// Adds the coefficients of a·b from `start` on to `sum`.
    fn add_classical(&self, sum: &mut [Self::Elem], a: &[Self::Elem], b: &[Self::Elem], start: usize) {
        classical::add_product(self, sum, a, b, start);
    }

    fn classical_cost(&self, a_len: usize, b_len: usize, wanted: usize) -> f64 {
        let (call, element) = self.scaled_add_cost();
        let mut sizes = [a_len, b_len, wanted];
        sizes.sort_unstable();
        sizes[0] as f64 * (call + element * sizes[1] as f64)
    }

    fn multiply(&self, a: &[Self::Elem], b: &[Self::Elem], wanted: Range<usize>) -> Vec<Self::Elem> {
        let extent = Extent::new(a.len(), b.len(), wanted);
        let budget = self.classical_cost(extent.a.len(), extent.b.len(), extent.wanted.len());
        if budget > CLASSICAL_FLOOR
            && let Some(mut product) = self.by_transform(&Product::single(a, b, extent.clone()), budget)
        {
            return std::mem::take(&mut product[(0, 0)]);
        }
        let mut sum = vec![self.zero(); extent.wanted.len()];
        self.add_classical(&mut sum, &a[extent.a], &b[extent.b], extent.wanted.start);
        sum
    }

    fn multiply_matrices(&self, product: &Product<'_, Self::Elem>) -> Array2<Vec<Self::Elem>> {
        let Product { a, b, inner, wanted } = product;
        let budget = (a.lines * inner * b.lines) as f64 * self.classical_cost(a.len, b.len, wanted.len());
        let transformed = if budget > CLASSICAL_FLOOR { self.by_transform(product, budget) } else { None };
        transformed.unwrap_or_else(|| {
            product.entrywise(&self.zero(), |sum, a, b| self.add_classical(sum, a, b, wanted.start))
        })
    }
}

/// The product methods of [`Field`], for a field with [`Products`].
macro_rules! product_methods {
    () => {
        fn convolve(
            &self,
            a: &[Self::Elem],
            b: &[Self::Elem],
            wanted: std::ops::Range<usize>,
        ) -> Vec<Self::Elem> {
            self.multiply(a, b, wanted)
        }

        fn convolve_matrices(
            &self,
            a: ndarray::ArrayView2<'_, &[Self::Elem]>,
            b: ndarray::ArrayView2<'_, &[Self::Elem]>,
            wanted: std::ops::Range<usize>,
        ) -> ndarray::Array2<Vec<Self::Elem>> {
            self.multiply_matrices(&Product::new(a, b, wanted))
        }
    };
}
pub(crate) use product_methods;
