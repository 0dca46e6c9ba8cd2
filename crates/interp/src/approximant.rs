//! Hermite–Padé approximation by divide and conquer (Giorgi, Jeannerod and Villard).
//!
//! The rows p with p·S ≡ 0 modulo X^order form a module. A reduced basis for half the order leaves a
//! residual, and a basis for that residual, times the first, is a reduced basis for the whole.
//!
//! Where some rows meet the constraints early, as with sparse errors, the others take all the growth. They are
//! dropped once past the wanted degree, or their long entries would set the length of every product.

use listdec_gf::{Field, Multiplier};
use listdec_poly::{Poly, PolyRing};
use ndarray::{Array2, ArrayView2, Axis};

use crate::Error;
use crate::basis::{Row, Wanted};
use crate::error::check_size;
use crate::leaf::Leaf;
use crate::rows::Rows;
use crate::watch::{Watch, report};

type Matrix<E> = Array2<Vec<E>>;

/// A reduced basis for the rows p with p·`series` ≡ 0 modulo X^`order` and max(deg pᵢ + `shifts`ᵢ) below `degree`.
///
/// With several columns, this annihilates several sequences at once.
pub fn approximants<F: Field>(
    ring: &PolyRing<F>,
    series: ArrayView2<'_, &[F::Elem]>,
    order: usize,
    shifts: &[usize],
    degree: usize,
    watch: Watch<'_>,
) -> Result<Vec<Vec<Poly<F::Elem>>>, Error> {
    if shifts.len() != series.nrows() {
        return Err(listdec_gf::Error::Length { expected: series.nrows(), found: shifts.len() }.into());
    }
    series.iter().try_for_each(|entry| ring.field().check(entry))?;
    check_size(order as u128 * series.ncols().max(1) as u128, shifts.len() as u128, shifts.len() as u128)?;
    let Some(degree) = degree.checked_sub(1) else { return Ok(Vec::new()) };
    let wanted = Wanted { degree, least_only: false };
    let mut rows = approximant_rows(ring.field(), series, order, shifts.to_vec(), wanted, watch)?;
    rows.sort_by_key(|row| row.degree);
    Ok(rows.into_iter().map(|row| row.terms.into_iter().map(|term| ring.trimmed(term)).collect()).collect())
}

/// The wanted rows of a reduced basis, as in [`approximants`].
pub(crate) fn approximant_rows<F: Field>(
    field: &F,
    series: ArrayView2<'_, &[F::Elem]>,
    order: usize,
    shifts: Vec<usize>,
    wanted: Wanted,
    watch: Watch<'_>,
) -> Result<Vec<Row<F::Elem>>, Error> {
    let usable: Vec<usize> = (0..shifts.len()).filter(|&i| shifts[i] <= wanted.degree).collect();
    let degrees = usable.iter().map(|&i| shifts[i]).collect();
    let mut solver = Solver { field, degrees, bound: wanted.degree, done: 0, order, watch };
    let mut basis = solver.basis(series.select(Axis(0), &usable).view(), order, wanted.least_only)?;
    let row = |(i, degree): (usize, usize)| {
        let mut terms = vec![Vec::new(); shifts.len()];
        usable.iter().zip(basis.row_mut(i)).for_each(|(&j, entry)| terms[j] = std::mem::take(entry));
        Row { degree, terms }
    };
    Ok(solver.degrees.into_iter().enumerate().map(row).collect())
}

struct Solver<'a, F> {
    field: &'a F,
    /// The shifted degree of each row of the basis so far.
    degrees: Vec<usize>,
    /// The highest degree that a row keeps.
    bound: usize,
    done: usize,
    order: usize,
    watch: Watch<'a>,
}

impl<F: Field> Solver<'_, F> {
    fn leaf(&self, shape: (usize, usize)) -> Leaf {
        Leaf::new(&self.field.costs(), size_of::<F::Elem>(), shape)
    }

    /// A basis for the next `order` terms, or if `last`, its least row alone.
    fn basis(
        &mut self,
        series: ArrayView2<'_, &[F::Elem]>,
        order: usize,
        last: bool,
    ) -> Result<Matrix<F::Elem>, Error> {
        let field = self.field;
        let series = series.map(|entry| trim(field, &entry[..order.min(entry.len())]));
        let is_zero = series.iter().all(|entry| entry.is_empty());
        if is_zero || order <= 1 || order * series.ncols() <= self.leaf(series.dim()).constraints {
            report(self.watch, self.done, self.order)?;
            self.done += order;
            return Ok(self.stepwise(series.view(), if is_zero { 0 } else { order }, last));
        }
        let first = self.basis(series.view(), order / 2, false)?;
        self.extend(&first, series.view(), order, last)
    }

    /// The basis for `order` terms, given the one for half of them.
    fn extend(
        &mut self,
        first: &Matrix<F::Elem>,
        series: ArrayView2<'_, &[F::Elem]>,
        order: usize,
        last: bool,
    ) -> Result<Matrix<F::Elem>, Error> {
        let (field, half, size) = (self.field, order / 2, first.ncols());
        if first.nrows() == 0 {
            return Ok(first.clone());
        }
        let (first, rest) = (Multiplier::new(field, first.map(|entry| trim(field, entry))), order - half);
        let residual = |terms| first.times(series.view(), terms);
        let leaf = self.leaf(series.dim()).constraints;
        let halvings = (0..3).take_while(|&halvings| rest >> halvings > leaf).count();
        let second = if halvings > 0 && rayon::current_num_threads() > 1 {
            // The steps at the leaves are sequential. While they run on the first eighth of the residual, other threads
            // have the rest of it to work on.
            let near = rest >> halvings;
            let mut whole = residual(half..half + near);
            let start = || self.basis(whole.map(Vec::as_slice).view(), near, false);
            let (start, far) = rayon::join(start, || residual(half + near..order));
            whole.iter_mut().zip(far).for_each(|(near, far)| near.extend(far));
            let whole = whole.map(Vec::as_slice);
            let double = |basis, left| self.extend(&basis, whole.view(), rest >> left, last && left == 0);
            (0..halvings).rev().try_fold(start?, double)?
        } else {
            self.basis(residual(half..order).map(Vec::as_slice).view(), rest, last)?
        };
        if second.nrows() == 0 {
            return Ok(Array2::default((0, size)));
        }
        let second = second.map(|entry| trim(field, entry));
        Ok(first.transposed().times(second.t(), 0..usize::MAX).reversed_axes())
    }

    /// A row is its residual and then its entries, each with the terms of one degree side by side.
    fn stepwise(&mut self, series: ArrayView2<'_, &[F::Elem]>, order: usize, last: bool) -> Matrix<F::Elem> {
        let (field, (size, columns)) = (self.field, series.dim());
        let count = order * columns;
        let mut rows = Rows::new(field, &self.degrees, 2 * count + 3 * size, self.leaf(series.dim()).defers);
        for (i, entries) in series.rows().into_iter().enumerate() {
            let row = rows.row_to(i, count + size);
            for (column, entry) in entries.iter().enumerate() {
                row.iter_mut()
                    .skip(column)
                    .step_by(columns)
                    .zip(*entry)
                    .for_each(|(slot, term)| slot.clone_from(term));
            }
            row[count + i] = field.one();
        }
        for constraint in 0..count {
            let Some(pivot) = rows.eliminate(constraint) else { continue };
            if rows.raise(pivot, self.bound).is_none() {
                continue;
            }
            let (residual, entries) = rows.row_to(pivot, rows.ends[pivot] + size).split_at_mut(count);
            entries.rotate_right(size);
            let residual = &mut residual[constraint..];
            let kept = residual.len().saturating_sub(columns);
            residual[kept..].fill(field.zero());
            residual.rotate_right(residual.len() - kept);
        }
        let kept = rows.kept(count, last);
        self.degrees = kept.iter().map(|&(_, degree)| degree).collect();
        Array2::from_shape_fn((kept.len(), size), |(i, j)| {
            let (i, _) = kept[i];
            rows.row(i)[count + j..rows.ends[i]].iter().step_by(size).cloned().collect()
        })
    }
}

fn trim<'e, F: Field>(field: &F, entry: &'e [F::Elem]) -> &'e [F::Elem] {
    &entry[..entry.iter().rposition(|c| !field.is_zero(c)).map_or(0, |last| last + 1)]
}
