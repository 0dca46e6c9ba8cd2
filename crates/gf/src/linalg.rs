//! Gauss–Jordan elimination on `ndarray` matrices.

use ndarray::{Array1, Array2, ArrayRef1, ArrayRef2, Axis, s};

use crate::{Error, Field};

/// A matrix in reduced row echelon form, without its zero rows.
///
/// Two matrices have the same form exactly when their rows span the same space.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Echelon<E> {
    rows: Array2<E>,
    pivots: Vec<usize>,
}

impl<E> Echelon<E> {
    /// The nonzero rows.
    pub fn rows(&self) -> &Array2<E> {
        &self.rows
    }

    /// The column of each row's leading 1, in rising order.
    pub fn pivots(&self) -> &[usize] {
        &self.pivots
    }
}

/// The reduced row echelon form of a matrix.
pub fn echelon<F: Field>(field: &F, matrix: &ArrayRef2<F::Elem>) -> Result<Echelon<F::Elem>, Error> {
    let (height, width) = matrix.dim();
    let mut entries: Vec<F::Elem> = matrix.iter().cloned().collect();
    field.check(&entries)?;
    let mut rows: Vec<&mut [F::Elem]> = entries.chunks_mut(width.max(1)).collect();
    let mut pivots = Vec::new();
    for column in 0..width {
        let rank = pivots.len();
        let Some((row, inverse)) = (rank..height).find_map(|i| Some((i, field.inv(&rows[i][column])?)))
        else {
            continue;
        };
        rows.swap(rank, row);
        let pivot = std::mem::take(&mut rows[rank]);
        field.scale(&mut pivot[column..], &inverse);
        for other in rows.iter_mut().filter(|other| other.get(column).is_some_and(|x| !field.is_zero(x))) {
            let factor = field.neg(&other[column]);
            field.add_scaled(&mut other[column..], &factor, &pivot[column..]);
        }
        rows[rank] = pivot;
        pivots.push(column);
    }
    Ok(Echelon { rows: Array2::from_shape_fn((pivots.len(), width), |(i, j)| rows[i][j].clone()), pivots })
}

/// The dimension of the space that the rows span.
pub fn rank<F: Field>(field: &F, matrix: &ArrayRef2<F::Elem>) -> Result<usize, Error> {
    Ok(echelon(field, matrix)?.pivots.len())
}

/// A basis of the x with `matrix`·x = 0, one vector a row.
///
/// Each vector ends in a 1 at a place where the others are 0, and these places rise from row to row.
pub fn kernel<F: Field>(field: &F, matrix: &ArrayRef2<F::Elem>) -> Result<Array2<F::Elem>, Error> {
    let Echelon { rows, pivots } = echelon(field, matrix)?;
    let width = matrix.ncols();
    let mut basis = Array2::from_elem((width - pivots.len(), width), field.zero());
    let free = (0..width).filter(|column| pivots.binary_search(column).is_err());
    for (mut vector, column) in basis.rows_mut().into_iter().zip(free) {
        vector[column] = field.one();
        for (&pivot, entry) in pivots.iter().zip(rows.column(column)) {
            vector[pivot] = field.neg(entry);
        }
    }
    Ok(basis)
}

/// One x with `matrix`·x = `target`, or `None` if there is none. The others differ by the [`kernel`].
pub fn solve<F: Field>(
    field: &F,
    matrix: &ArrayRef2<F::Elem>,
    target: &ArrayRef1<F::Elem>,
) -> Result<Option<Array1<F::Elem>>, Error> {
    let (height, width) = matrix.dim();
    let augmented = ndarray::concatenate(Axis(1), &[matrix.view(), target.view().insert_axis(Axis(1))])
        .map_err(|_| Error::Length { expected: height, found: target.len() })?;
    let Echelon { rows, pivots } = echelon(field, &augmented)?;
    if pivots.last() == Some(&width) {
        return Ok(None);
    }
    let mut solution = Array1::from_elem(width, field.zero());
    for (&pivot, value) in pivots.iter().zip(rows.slice(s![.., width])) {
        solution[pivot] = value.clone();
    }
    Ok(Some(solution))
}
