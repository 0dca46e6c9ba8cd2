//! Kötter's step on a reduced basis of a module.
//!
//! A row holds its residual, the values of the constraints on it, and then its coefficients. So one scaled
//! add updates both.
//!
//! A step adds its pivot to every other row, but only the next pivot is needed whole. So the adds can be *owed* until
//! then, and paid as one combination of the earlier pivots, which a prime field reduces only once.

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
    debts: Option<Debts<F::Elem>>,
}

/// What is yet to be added to the rows. After them in `entries` is a copy of each, from when it last was the pivot.
struct Debts<E> {
    /// Row j is owed `factors[i·stride + j]` times copy i.
    factors: Vec<E>,
    stride: usize,
    /// Room for one element of each row or copy.
    gathered: Vec<E>,
    /// The value of the current constraint on each row, once it is paid.
    values: Vec<E>,
}

impl<'a, F: Field> Rows<'a, F> {
    /// The entries in a kernel's vector. Updates cover whole ones, which spares the kernels their ragged ends.
    const LINE: usize = match size_of::<F::Elem>() {
        size @ (1 | 2) => 128 / size,
        size @ (4 | 8) => 64 / size,
        _ => 1,
    };

    /// Zero rows with room for `width` entries. Deferring the adds takes twice the memory.
    pub(crate) fn new(field: &'a F, degrees: &[usize], width: usize, defers: bool) -> Self {
        let stride = degrees.len().next_multiple_of(Self::LINE);
        let debts = defers.then(|| Debts {
            factors: vec![field.zero(); degrees.len() * stride],
            stride,
            gathered: Vec::new(),
            values: vec![field.zero(); stride],
        });
        let (ends, degrees) = (vec![0; degrees.len()], degrees.iter().copied().map(Some).collect());
        let mut rows = Self { field, entries: Vec::new(), origin: 0, stride: 0, ends, degrees, debts };
        rows.widen(width);
        rows
    }

    fn widen(&mut self, width: usize) {
        // An odd number of lines keeps the rows off each other's cache sets.
        let stride = (width.div_ceil(Self::LINE) | 1) * Self::LINE;
        let count = self.ends.len() * if self.debts.is_some() { 2 } else { 1 };
        let mut entries = vec![self.field.zero(); count * stride + Self::LINE];
        let origin = entries.as_ptr().align_offset(64).min(Self::LINE);
        (0..count).for_each(|i| entries[origin + i * stride..][..self.stride].clone_from_slice(self.row(i)));
        (self.entries, self.origin, self.stride) = (entries, origin, stride);
    }

    /// Row i, which is whole if it is the latest pivot or has been [`kept`](Self::kept).
    pub(crate) fn row(&self, i: usize) -> &[F::Elem] {
        &self.entries[self.origin + i * self.stride..][..self.stride]
    }

    /// Row i, lengthened to `end`.
    pub(crate) fn row_to(&mut self, i: usize, end: usize) -> &mut [F::Elem] {
        if end > self.stride {
            self.widen(end + end / 2);
        }
        self.ends[i] = end;
        &mut self.entries[self.origin + i * self.stride..][..end]
    }

    /// A row of least degree among those that `qualify`.
    fn least(&self, qualify: impl Fn(usize) -> bool) -> Option<usize> {
        let mut least = None;
        for (i, &degree) in self.degrees.iter().enumerate() {
            if degree.is_some() && least.is_none_or(|(lowest, _)| degree < lowest) && qualify(i) {
                least = Some((degree, i));
            }
        }
        least.map(|(_, i)| i)
    }

    /// The indices and degrees of the rows within the bound, or of a least one alone, once all `constraints` are met.
    pub(crate) fn kept(&mut self, constraints: usize, least_only: bool) -> Vec<(usize, usize)> {
        let least = self.least(|_| true);
        let rows = self.degrees.iter().enumerate().filter_map(|(i, degree)| Some((i, (*degree)?)));
        let kept = Vec::from_iter(rows.filter(|&(i, _)| !least_only || Some(i) == least));
        kept.iter().for_each(|&(i, _)| self.pay(i, constraints));
        kept
    }

    /// The whole lines of row i that hold its entries from a constraint on.
    fn used(&self, i: usize, constraint: usize) -> Range<usize> {
        constraint / Self::LINE * Self::LINE..self.ends[i].next_multiple_of(Self::LINE)
    }

    /// Counts a product of row i by X − x, and gives its new degree unless that is past the bound.
    pub(crate) fn raise(&mut self, i: usize, bound: usize) -> Option<usize> {
        self.degrees[i] = self.degrees[i].filter(|&degree| degree < bound).map(|degree| degree + 1);
        self.degrees[i]
    }

    /// Makes every row but one meet a constraint, given that all meet the earlier ones. That one has the least
    /// degree of those that failed, so no degree rises. The caller multiplies it by X − x.
    pub(crate) fn eliminate(&mut self, constraint: usize) -> Option<usize> {
        if self.debts.is_some() {
            return self.owe(constraint);
        }
        let field = self.field;
        let pivot = self.least(|i| !field.is_zero(&self.row(i)[constraint]))?;
        let scale = field.neg(&field.inv(&self.row(pivot)[constraint])?);
        let used = self.used(pivot, constraint);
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

    /// Eliminates by debts.
    fn owe(&mut self, constraint: usize) -> Option<usize> {
        let (field, size, debts) = (self.field, self.ends.len(), self.debts.as_mut()?);
        let mut column = self.entries[self.origin + constraint..].iter().step_by(self.stride).cloned();
        debts.values[..size].iter_mut().zip(&mut column).for_each(|(value, entry)| *value = entry);
        debts.gathered.clear();
        debts.gathered.extend(column.take(size));
        field.add_combination(&mut debts.values, &debts.gathered, &debts.factors, debts.stride);
        let values = &self.debts.as_ref()?.values;
        let pivot = self.least(|i| !field.is_zero(&values[i]))?;
        let scale = field.neg(&field.inv(&values[pivot])?);
        self.pay(pivot, constraint);

        let (used, stride, debts) = (self.used(pivot, constraint), self.stride, self.debts.as_mut()?);
        let (rows, copies) = self.entries[self.origin..].split_at_mut(size * stride);
        let (copy, factors) =
            (&mut copies[pivot * stride..][used.clone()], &mut debts.factors[pivot * debts.stride..]);
        for (i, factor) in factors[..size].iter_mut().enumerate() {
            let is_kept = i != pivot && self.degrees[i].is_some();
            // While the rows take turns, none is still owed the old copy.
            if is_kept && !field.is_zero(factor) {
                field.add_scaled(&mut rows[i * stride..][used.clone()], factor, copy);
            }
            *factor = if is_kept { debts.values[i].clone() } else { field.zero() };
            if !field.is_zero(factor) {
                self.ends[i] = self.ends[i].max(self.ends[pivot]);
            }
        }
        field.scale(&mut factors[..debts.stride], &scale);
        copy.clone_from_slice(&rows[pivot * stride..][used]);
        Some(pivot)
    }

    /// Adds to row i what it is owed, from a constraint on.
    fn pay(&mut self, i: usize, constraint: usize) {
        let (field, used) = (self.field, self.used(i, constraint));
        let Some(Debts { factors, stride, gathered, .. }) = &mut self.debts else { return };
        gathered.clear();
        gathered.extend(
            factors.chunks_exact_mut(*stride).map(|owed| std::mem::replace(&mut owed[i], field.zero())),
        );
        let (rows, copies) = self.entries[self.origin..].split_at_mut(self.ends.len() * self.stride);
        field.add_combination(
            &mut rows[i * self.stride..][used.clone()],
            gathered,
            &copies[used.start..],
            self.stride,
        );
    }
}
