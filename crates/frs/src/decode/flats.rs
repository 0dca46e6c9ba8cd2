//! The codewords of high score in an affine space of solutions, found without going through the space.
//!
//! Each candidate for a column cuts a flat out of the space, and the list is the points whose flats weigh enough.

use std::collections::HashSet;

use listdec_gf::FiniteField;
use listdec_gf::linalg::{self, Echelon};
use ndarray::{Array2, Axis};

use super::Evidence;
use crate::Error;

/// The equations of a flat in the coordinates (t₁, …, t_d, 1).
type Flat<E> = Echelon<E>;

/// A flat and the candidate that cuts it out.
struct Cut<E> {
    column: usize,
    weight: u64,
    flat: Flat<E>,
}

/// Counts operations, and may stop the search.
pub(super) type Spend<'a> = &'a dyn Fn(u64) -> Result<(), Error>;

/// The coordinates of every point of at least this score, where `basis` has the codewords of the directions
/// and, last, of the origin.
pub(super) fn heavy_points<F: FiniteField>(
    field: &F,
    basis: &[Vec<F::Elem>],
    evidence: &Evidence<F::Elem>,
    threshold: u64,
    spend: Spend<'_>,
) -> Result<Vec<Vec<F::Elem>>, Error> {
    let whole = linalg::echelon(field, &Array2::from_elem((0, basis.len()), field.zero()))?;
    let mut cuts = Vec::new();
    for (column, values, weight) in evidence.candidates() {
        let mut vectors: Vec<_> =
            basis.iter().map(|codeword| codeword[column * values.len()..][..values.len()].to_vec()).collect();
        field.sub_assign(&mut vectors[basis.len() - 1], values);
        cuts.extend(solve(field, &vectors, whole.clone())?.map(|flat| Cut {
            column,
            weight: weight.into(),
            flat,
        }));
    }
    let mut search = Search { field, threshold, spend, seen: HashSet::new(), points: Vec::new() };
    search.visit(&whole, &cuts)?;
    Ok(search.points)
}

/// The part of a flat that meets more equations, unless that is empty.
fn meet<F: FiniteField>(
    field: &F,
    flat: &Flat<F::Elem>,
    equations: &Array2<F::Elem>,
) -> Result<Option<Flat<F::Elem>>, Error> {
    let both = ndarray::concatenate(Axis(0), &[flat.rows().view(), equations.view()])
        .expect("the coordinates are the same");
    Ok(Some(linalg::echelon(field, &both)?).filter(|flat| flat.pivots().last() != Some(&(both.ncols() - 1))))
}

/// The flat on which a combination of long vectors vanishes. Only equations that it still fails are eliminated.
fn solve<F: FiniteField>(
    field: &F,
    vectors: &[Vec<F::Elem>],
    mut flat: Flat<F::Elem>,
) -> Result<Option<Flat<F::Elem>>, Error> {
    loop {
        let failure = linalg::kernel(field, flat.rows())?.rows().into_iter().find_map(|coordinates| {
            let mut sum = vec![field.zero(); vectors[0].len()];
            coordinates.iter().zip(vectors).for_each(|(c, vector)| field.add_scaled(&mut sum, c, vector));
            sum.iter().position(|value| !field.is_zero(value))
        });
        let Some(place) = failure else { return Ok(Some(flat)) };
        let equation = Array2::from_shape_fn((1, vectors.len()), |(_, j)| vectors[j][place].clone());
        let Some(smaller) = meet(field, &flat, &equation)? else { return Ok(None) };
        flat = smaller;
    }
}

struct Search<'a, F: FiniteField> {
    field: &'a F,
    threshold: u64,
    spend: Spend<'a>,
    seen: HashSet<Flat<F::Elem>>,
    points: Vec<Vec<F::Elem>>,
}

impl<F: FiniteField> Search<'_, F> {
    /// Searches a flat, given the nonempty cuts within it.
    fn visit(&mut self, flat: &Flat<F::Elem>, cuts: &[Cut<F::Elem>]) -> Result<(), Error> {
        let heaviest = |column: &[Cut<F::Elem>]| column.iter().map(|cut| cut.weight).max().unwrap_or(0);
        let mut columns: Vec<_> = cuts.chunk_by(|a, b| a.column == b.column).collect();
        let mut possible: u64 = columns.iter().map(|column| heaviest(column)).sum();
        let dimension = flat.rows().ncols() - 1;
        if flat.pivots().len() == dimension {
            if possible >= self.threshold {
                self.points.push(flat.rows().column(dimension).iter().map(|c| self.field.neg(c)).collect());
            }
            return Ok(());
        }
        // A point must lie on a cut of some column that the others cannot do without, so take the smallest cuts.
        // Those that are the whole flat come last and are never reached: two codewords share too few columns.
        columns
            .sort_by_key(|column| std::cmp::Reverse(column.iter().map(|cut| cut.flat.pivots().len()).min()));
        for column in columns {
            if possible < self.threshold {
                break;
            }
            possible -= heaviest(column);
            for smaller in column.iter().map(|cut| &cut.flat) {
                if self.seen.insert(smaller.clone()) {
                    (self.spend)(cuts.len() as u64 * (200 + 20 * (dimension * dimension) as u64))?;
                    let mut within = Vec::new();
                    for Cut { column, weight, flat } in cuts {
                        within.extend(meet(self.field, smaller, flat.rows())?.map(|flat| Cut {
                            column: *column,
                            weight: *weight,
                            flat,
                        }));
                    }
                    self.visit(smaller, &within)?;
                }
            }
        }
        Ok(())
    }
}
