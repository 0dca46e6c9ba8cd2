//! Kötter's step on a reduced basis of a module.
//!
//! A row holds its residual, the values of the constraints on it, and then its coefficients. So one scaled
//! add updates both.

use std::ops::Range;

use listdec_gf::Field;

pub(crate) struct Rows<'a, F: Field> {
    field: &'a F,
    entries: Vec<F::Elem>,
    /// Where the first row starts, on a cache line.
    origin: usize,
    stride: usize,
    /// Each row is zero from here on.
    pub(crate) ends: Vec<usize>,
    /// The weighted degree of each row. Rows past the bound have none.
    degrees: Vec<Option<usize>>,
}

impl<'a, F: Field> Rows<'a, F> {
    /// The entries in a kernel's vector. Updates cover whole ones, which spares the kernels their ragged ends.
    const LINE: usize = match size_of::<F::Elem>() {
        size @ (1 | 2) => 128 / size,
        size @ (4 | 8) => 64 / size,
        _ => 1,
    };

    /// Zero rows with room for `width` entries.
    pub(crate) fn new(field: &'a F, degrees: impl Iterator<Item = usize>, width: usize) -> Self {
        let degrees: Vec<_> = degrees.map(Some).collect();
        // An odd number of lines keeps the rows off each other's cache sets.
        let stride = (width.div_ceil(Self::LINE) | 1) * Self::LINE;
        let entries = vec![field.zero(); degrees.len() * stride + Self::LINE];
        let origin = entries.as_ptr().align_offset(64).min(Self::LINE);
        Self { field, entries, origin, stride, ends: vec![0; degrees.len()], degrees }
    }

    pub(crate) fn row(&self, i: usize) -> &[F::Elem] {
        &self.entries[self.origin + i * self.stride..][..self.stride]
    }

    /// Row i, lengthened to `end`.
    pub(crate) fn row_to(&mut self, i: usize, end: usize) -> &mut [F::Elem] {
        if end > self.stride {
            let mut wider = Self::new(self.field, self.ends.iter().copied(), end + end / 2);
            (0..self.ends.len()).for_each(|i| wider.row_to(i, self.stride).clone_from_slice(self.row(i)));
            (self.entries, self.origin, self.stride) = (wider.entries, wider.origin, wider.stride);
        }
        self.ends[i] = end;
        &mut self.entries[self.origin + i * self.stride..][..end]
    }

    /// A row of least degree among those that `qualify`.
    fn least(&self, qualify: impl Fn(usize) -> bool) -> Option<usize> {
        let degrees = self.degrees.iter().enumerate().filter_map(|(i, degree)| Some(((*degree)?, i)));
        degrees.filter(|&(_, i)| qualify(i)).min().map(|(_, i)| i)
    }

    /// The indices and degrees of the rows within the bound, or of a least one alone.
    pub(crate) fn kept(&self, least_only: bool) -> Vec<(usize, usize)> {
        let least = self.least(|_| true);
        let rows = self.degrees.iter().enumerate().filter_map(|(i, degree)| Some((i, (*degree)?)));
        rows.filter(|&(i, _)| !least_only || Some(i) == least).collect()
    }

    /// Counts a product of row i by X − x, and gives its new degree unless that is past the bound.
    pub(crate) fn raise(&mut self, i: usize, bound: usize) -> Option<usize> {
        self.degrees[i] = self.degrees[i].filter(|&degree| degree < bound).map(|degree| degree + 1);
        self.degrees[i]
    }

    /// Makes every row but one meet a constraint, given that all meet the earlier ones. That one has the least
    /// degree of those that failed, so no degree rises. The caller multiplies it by X − x.
    pub(crate) fn eliminate(&mut self, constraint: usize) -> Option<usize> {
        let field = self.field;
        let pivot = self.least(|i| !field.is_zero(&self.row(i)[constraint]))?;
        let scale = field.neg(&field.inv(&self.row(pivot)[constraint])?);
        let used: Range<usize> =
            constraint / Self::LINE * Self::LINE..self.ends[pivot].next_multiple_of(Self::LINE);
        let (before, rest) = self.entries[self.origin..].split_at_mut(pivot * self.stride);
        let (source, after) = rest.split_at_mut(self.stride);
        let others = (0..)
            .zip(before.chunks_exact_mut(self.stride))
            .chain((pivot + 1..self.ends.len()).zip(after.chunks_exact_mut(self.stride)));
        for (i, row) in others {
            if self.degrees[i].is_some() && !field.is_zero(&row[constraint]) {
                let factor = field.mul(&row[constraint], &scale);
                field.add_scaled(&mut row[used.clone()], &factor, &source[used.clone()]);
                self.ends[i] = self.ends[i].max(self.ends[pivot]);
            }
        }
        Some(pivot)
    }
}
