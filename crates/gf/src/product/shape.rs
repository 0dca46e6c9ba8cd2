//! A product of polynomial matrices, cut down to the coefficients that are wanted.

use std::ops::Range;

use ndarray::{Array2, ArrayView2};

use super::kept::Kept;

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
pub(super) fn clip<'a, E>(slice: &'a [E], range: &Range<usize>) -> &'a [E] {
    &slice[range.start.min(slice.len())..range.end.min(slice.len())]
}

/// One factor of a matrix product, as lines of `inner` entries: the rows of the left one or the columns
/// of the right one.
pub(crate) struct Factor<'a, E> {
    pub(crate) entries: Vec<&'a [E]>,
    pub(crate) lines: usize,
    /// The coefficients that were cut off in front.
    pub(super) start: usize,
    /// A bound on the entries' lengths.
    pub(crate) len: usize,
}

/// A product of polynomial matrices, cut down to its [`Extent`].
pub(crate) struct Product<'a, E> {
    pub(crate) a: Factor<'a, E>,
    pub(crate) b: Factor<'a, E>,
    pub(crate) inner: usize,
    pub(crate) wanted: Range<usize>,
    /// Where the spectra of `a` are kept.
    pub(crate) kept: Option<&'a Kept>,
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
                start: part.start,
                len: part.len(),
            }
        }
        let (extent, inner) = (Extent::new(longest(&a), longest(&b), wanted), a.ncols().min(b.nrows()));
        Self {
            a: factor(a, inner, &extent.a),
            b: factor(b.t(), inner, &extent.b),
            inner,
            wanted: extent.wanted,
            kept: None,
        }
    }

    pub(crate) fn single(a: &'a [E], b: &'a [E], extent: Extent) -> Self {
        let factor = |slice, part: Range<usize>| Factor {
            entries: vec![clip(slice, &part)],
            lines: 1,
            start: part.start,
            len: part.len(),
        };
        Self { a: factor(a, extent.a), b: factor(b, extent.b), inner: 1, wanted: extent.wanted, kept: None }
    }

    /// The most products of coefficients that one result sums.
    pub(crate) fn terms(&self) -> usize {
        self.inner * self.a.len.min(self.b.len)
    }

    /// The result, where `add_product` adds the wanted part of one product to its first argument.
    pub(crate) fn entrywise(&self, zero: &E, add_product: impl Fn(&mut [E], &[E], &[E])) -> Array2<Vec<E>>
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

    /// Kronecker substitution: `spread` turns each coefficient into `slots` words, `multiply` takes the
    /// product of those, and `gather` folds each `slots` words of a result into a coefficient. Spectra are kept
    /// as for this product, so `multiply` must forget them if the words depend on more than the field.
    pub(crate) fn through_words(
        &self,
        slots: usize,
        spread: impl Fn(&E, &mut [u64]),
        multiply: impl FnOnce(Product<'_, u64>) -> Array2<Vec<u64>>,
        gather: impl Fn(&mut [u64]) -> Vec<E>,
    ) -> Array2<Vec<E>> {
        let spread_entry = |entry: &&[E]| {
            let mut words = vec![0; entry.len() * slots];
            match slots {
                // The commonest case vectorises.
                1 => entry.iter().zip(words.as_chunks_mut::<1>().0).for_each(|(x, word)| spread(x, word)),
                _ => entry.iter().zip(words.chunks_exact_mut(slots)).for_each(|(x, words)| spread(x, words)),
            }
            words
        };
        let [a, b] =
            [&self.a, &self.b].map(|factor| factor.entries.iter().map(spread_entry).collect::<Vec<_>>());
        let [a, b] = [(&a, &self.a), (&b, &self.b)].map(|(words, factor)| Factor {
            entries: words.iter().map(Vec::as_slice).collect(),
            lines: factor.lines,
            start: factor.start * slots,
            len: factor.len * slots,
        });
        let wanted = self.wanted.start * slots..self.wanted.end * slots;
        multiply(Product { a, b, inner: self.inner, wanted, kept: self.kept })
            .map_mut(|words| gather(&mut std::mem::take(words)))
    }
}
