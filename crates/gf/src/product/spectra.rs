//! Spectra in memory.

use std::sync::Arc;

/// A transform of `len` points, a power of two, of which the first `points` are used.
#[derive(Clone, Copy)]
pub(crate) struct Size {
    pub(crate) len: usize,
    pub(crate) points: usize,
}

/// Room for spectra that starts on a cache line.
pub(super) struct Spectra<W>(Vec<W>);

impl<W: Clone> Spectra<W> {
    pub(super) const SLACK: usize = 16;

    pub(super) fn new(blank: W, words: usize) -> Self {
        Self(vec![blank; words + Self::SLACK])
    }

    fn origin(&self) -> usize {
        self.0.as_ptr().align_offset(64).min(Self::SLACK)
    }

    pub(super) fn words(&self) -> &[W] {
        &self.0[self.origin()..]
    }

    pub(super) fn words_mut(&mut self) -> &mut [W] {
        let origin = self.origin();
        &mut self.0[origin..]
    }
}

/// A matrix of spectra.
#[derive(Clone)]
pub(super) struct Held<W> {
    spectra: Arc<Spectra<W>>,
    pub(super) size: Size,
    /// The lines, and the entries in each.
    pub(super) shape: [usize; 2],
    /// The words from one line to the next, and from one entry to the next.
    strides: [usize; 2],
}

impl<W: Clone> Held<W> {
    /// Of spectra that stand line after line, `stride` words apart.
    pub(super) fn new(spectra: Spectra<W>, size: Size, shape: [usize; 2], stride: usize) -> Self {
        Self { spectra: Arc::new(spectra), size, shape, strides: [shape[1] * stride, stride] }
    }

    pub(super) fn transposed(mut self) -> Self {
        self.shape.reverse();
        self.strides.reverse();
        self
    }

    pub(super) fn bytes(&self) -> usize {
        size_of_val(self.spectra.words())
    }

    /// The entries of a line, from one point of one plane on.
    pub(super) fn terms(&self, line: usize, plane: usize, point: usize) -> Terms<'_, W> {
        let start = line * self.strides[0] + plane * self.size.len + point;
        Terms { words: &self.spectra.words()[start..], stride: self.strides[1] }
    }
}

/// One side of an inner product. Term k starts at `words[k·stride]`.
pub(crate) struct Terms<'a, W> {
    pub(super) words: &'a [W],
    pub(super) stride: usize,
}

impl<'a, W> Terms<'a, W> {
    /// `len` points of a term.
    #[inline(always)]
    pub(crate) fn get(&self, term: usize, point: usize, len: usize) -> &'a [W] {
        &self.words[term * self.stride + point..][..len]
    }
}
