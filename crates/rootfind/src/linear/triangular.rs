//! The low coefficients of the solutions of A₀ + Σ Aⱼ(X)·f(γʲX) = 0, by forward substitution in near-linear time.
//!
//! Once the Aⱼ have no common factor X, the coefficient of Xⁿ is A₀\[n\] + Σᵢ Bₙ₋ᵢ(γⁱ)·fᵢ, where
//! Bᵤ(Z) = Σ Aⱼ\[u\]·Zʲ and B₀ ≠ 0. The system is triangular, so fᵢ follows from the earlier coefficients unless
//! B₀(γⁱ) = 0, which leaves it *free*. One series solves the other equations with every free coefficient 0,
//! and one more for each free coefficient solves them without A₀.

use std::ops::Range;

use listdec_gf::{Field, Multiplier};
use ndarray::Array2;

use crate::Error;
use crate::limits::Meter;

/// The coefficients that are solved one by one from a table, not by halving.
const LEAF_LEN: usize = 32;
/// The diagonal is computed in runs of this length, which stay in the first-level cache.
const RUN_LEN: usize = 1024;

/// One term of the equation: `factor` times the polynomial with the coefficients fᵢ·twistⁱ, or else fᵢ·table\[i\].
pub(super) struct Term<'a, E> {
    pub(super) factor: &'a [E],
    /// It is 1 where there is a table. All terms of an equation have one, or none.
    pub(super) twist: E,
    pub(super) table: Option<&'a [E]>,
}

/// The triangular system for the first `len` coefficients.
pub(super) struct Triangle<'a, F: Field> {
    field: &'a F,
    meter: Meter<'a>,
    terms: Vec<Term<'a, F::Elem>>,
    /// The length of the longest factor: the equations that one coefficient enters.
    reach: usize,
    /// −1/B₀(γⁱ) for each i, or 0 where fᵢ is free.
    pivots: Vec<F::Elem>,
    pub(super) free: Vec<usize>,
    /// For each j, γ^(j·v) for v up to the length of a leaf.
    leaf_powers: Vec<Vec<F::Elem>>,
    /// For each j in turn, its share of the first leaf's matrix: Aⱼ\[n − v\]·γ^(j·v) for v < n, row after row.
    leaf_shares: Vec<F::Elem>,
}

/// One series as it is being solved.
pub(super) struct Series<E> {
    /// The free coefficient that is 1, if any.
    start: Option<usize>,
    pub(super) coefficients: Vec<E>,
    /// The left side of each equation, summed over the coefficients that have been carried to it.
    pub(super) residuals: Vec<E>,
    /// For each j, fᵢ·γ^(j·i) over the current block.
    twisted: Vec<Vec<E>>,
}

/// The work in progress.
struct Progress<'a, F: Field> {
    /// The factors as a row. The carries of one length share its transforms.
    factors: Multiplier<'a, F>,
    series: Vec<Series<F::Elem>>,
    /// The index at which the current block starts.
    block: usize,
    /// For each j, γ^(j·i) at the start i of the next leaf.
    scales: Vec<F::Elem>,
    /// Room for a leaf's matrix.
    matrix: Vec<F::Elem>,
}

impl<'a, F: Field> Triangle<'a, F> {
    pub(super) fn new(
        field: &'a F,
        terms: Vec<Term<'a, F::Elem>>,
        len: usize,
        meter: Meter<'a>,
    ) -> Result<Self, Error> {
        let factors: Vec<_> = terms.iter().map(|term| term.factor).collect();
        meter.passes(factors.len() + 8, len)?;
        let (leaf, run) = (len.clamp(1, LEAF_LEN), len.clamp(1, RUN_LEN));
        let powers: Vec<_> = terms.iter().map(|term| field.powers(&term.twist, run + 1)).collect();
        let mut scales: Vec<_> = factors.iter().map(|factor| field.neg(&factor[0])).collect();
        let mut pivots = vec![field.zero(); len];
        for (pivots, start) in pivots.chunks_mut(run).zip((0..).step_by(run)) {
            for ((scale, powers), term) in scales.iter_mut().zip(&powers).zip(&terms) {
                field.add_scaled(pivots, scale, term.table.map_or(powers, |table| &table[start..]));
                *scale = field.mul(scale, &powers[run]);
            }
            field.invert_all(pivots);
        }
        let share = |(factor, powers): (&&[F::Elem], &Vec<F::Elem>)| {
            let reversed: Vec<_> =
                (1..leaf).rev().map(|u| factor.get(u).cloned().unwrap_or_else(|| field.zero())).collect();
            let mut share = Vec::with_capacity(triangle(leaf));
            for n in 1..leaf {
                share.extend_from_slice(&reversed[leaf - 1 - n..]);
                field.mul_assign(&mut share[triangle(n)..], powers);
            }
            share
        };
        Ok(Self {
            leaf_shares: factors.iter().zip(&powers).flat_map(share).collect(),
            leaf_powers: powers.iter().map(|powers| powers[..=leaf].to_vec()).collect(),
            reach: factors.iter().map(|factor| factor.len()).max().unwrap_or(1),
            free: (0..len).filter(|&i| field.is_zero(&pivots[i])).collect(),
            field,
            meter,
            terms,
            pivots,
        })
    }

    /// A block of coefficients is so long that it reaches no further than the next one.
    fn block_len(&self) -> usize {
        self.reach.next_power_of_two().max(LEAF_LEN).min(self.pivots.len()).max(1)
    }

    /// The elements that the series hold, and the transforms that are kept for them.
    pub(super) fn size(&self) -> usize {
        let twisted = self.terms.len() * self.block_len();
        (self.free.len() + 1) * (self.pivots.len() + self.reach + twisted) + 4 * twisted
    }

    /// The series with A₀ = `constant`, and then one for each free coefficient.
    pub(super) fn solve(&self, constant: &[F::Elem]) -> Result<Vec<Series<F::Elem>>, Error> {
        let (field, len, block) = (self.field, self.pivots.len(), self.block_len());
        let equations = len + self.reach - 1;
        self.meter.passes(self.free.len() + 1, equations)?;
        let series = |start| Series {
            start,
            coefficients: vec![field.zero(); len],
            residuals: vec![field.zero(); equations],
            twisted: self.terms.iter().map(|_| Vec::with_capacity(block)).collect(),
        };
        let factors = Array2::from_shape_fn((1, self.terms.len()), |(_, j)| self.terms[j].factor);
        let mut progress = Progress {
            factors: Multiplier::new(field, factors),
            series: std::iter::once(None).chain(self.free.iter().copied().map(Some)).map(series).collect(),
            block: 0,
            scales: vec![field.one(); self.terms.len()],
            matrix: vec![field.zero(); triangle(LEAF_LEN.min(len))],
        };
        field.add_assign(&mut progress.series[0].residuals, constant);
        for start in (0..len).step_by(block) {
            let end = len.min(start + block);
            progress.block = start;
            progress.series.iter_mut().flat_map(|series| &mut series.twisted).for_each(Vec::clear);
            self.solve_range(&mut progress, start..end)?;
            self.carry(&mut progress, start..end, end + self.reach - 1)?;
        }
        Ok(progress.series)
    }

    /// Finds these coefficients, once all earlier ones are carried to their equations.
    fn solve_range(&self, progress: &mut Progress<'_, F>, range: Range<usize>) -> Result<(), Error> {
        if range.len() <= LEAF_LEN {
            return self.solve_leaf(progress, range);
        }
        let middle = range.start + range.len().next_power_of_two() / 2;
        self.solve_range(progress, range.start..middle)?;
        self.carry(progress, range.start..middle, range.end)?;
        self.solve_range(progress, middle..range.end)
    }

    /// Forward substitution.
    fn solve_leaf(&self, progress: &mut Progress<'_, F>, range: Range<usize>) -> Result<(), Error> {
        let (field, Progress { series, scales, matrix, .. }) = (self.field, progress);
        self.meter
            .passes(scales.len() + series.len() * (LEAF_LEN + 3 * scales.len()), LEAF_LEN * LEAF_LEN / 8)?;
        let size = matrix.len();
        matrix.fill(field.zero());
        if self.terms.iter().all(|term| term.table.is_none()) {
            field.add_combination(matrix, scales, &self.leaf_shares, size);
        }
        for (j, table) in self.terms.iter().filter_map(|term| term.table).enumerate() {
            let mut entries = Vec::with_capacity(size);
            (1..range.len()).for_each(|n| entries.extend_from_slice(&table[range.start..][..n]));
            field.mul_assign(&mut entries, &self.leaf_shares[j * size..]);
            field.add_assign(matrix, &entries);
        }
        for (n, i) in range.clone().enumerate() {
            for Series { start, coefficients, residuals, .. } in series.iter_mut() {
                let known = field.dot(&matrix[triangle(n)..], &coefficients[range.start..i]);
                residuals[i] = field.add(&residuals[i], &known);
                coefficients[i] =
                    if *start == Some(i) { field.one() } else { field.mul(&residuals[i], &self.pivots[i]) };
            }
        }
        for (j, (scale, powers)) in scales.iter_mut().zip(&self.leaf_powers).enumerate() {
            for Series { coefficients, twisted, .. } in series.iter_mut() {
                let done = twisted[j].len();
                twisted[j].extend_from_slice(&coefficients[range.clone()]);
                field.mul_assign(
                    &mut twisted[j][done..],
                    self.terms[j].table.map_or(powers, |table| &table[range.start..]),
                );
                field.scale(&mut twisted[j][done..], scale);
            }
            *scale = field.mul(scale, &powers[range.len()]);
        }
        Ok(())
    }

    /// Adds what the `known` coefficients give to the equations after them and before `end`.
    fn carry(&self, progress: &mut Progress<'_, F>, known: Range<usize>, end: usize) -> Result<(), Error> {
        let Progress { factors, series, block, .. } = progress;
        let shape = (self.terms.len(), series.len());
        // At most each factor and each series is transformed once, and the sum of a series back.
        self.meter.products((shape.0 + 1) * (shape.1 + 1) / 3, (end - known.start) / 2)?;
        let twisted = Array2::from_shape_fn(shape, |(j, n)| &series[n].twisted[j][known.start - *block..]);
        let sums = factors.times(twisted.view(), known.len()..end - known.start);
        drop(twisted);
        for (series, sum) in series.iter_mut().zip(&sums) {
            self.field.add_assign(&mut series.residuals[known.end..], sum);
        }
        Ok(())
    }
}

/// The entries below the diagonal in the first n rows of a matrix.
fn triangle(n: usize) -> usize {
    n * n.saturating_sub(1) / 2
}
