//! Kötter's engine: one constraint at a time, on a basis that starts as the monomials in Y.
//!
//! Coefficients are stored in order of weighted degree, so a row has no entries past its own degree.

use listdec_gf::Field;

use crate::Error;
use crate::basis::{Row, Wanted};
use crate::error::check_size;
use crate::forms::{Forms, Move, add_moved};
use crate::rows::Rows;
use crate::watch::{Watch, report};

/// The constraints between two reports of progress.
const REPORT_EVERY: usize = 256;

/// The `weights` of the monomials rise, up to the wanted degree, and `values` gives the forms on each.
pub(crate) fn solve<F: Field>(
    field: &F,
    Forms { nodes, mut moves }: Forms<F::Elem>,
    weights: &[usize],
    values: &dyn Fn(usize) -> Vec<F::Elem>,
    wanted: Wanted,
    watch: Watch<'_>,
) -> Result<Vec<Row<F::Elem>>, Error> {
    let (count, lowest) = (nodes.len(), weights.first().copied().unwrap_or(0));
    let unknowns = weights.iter().map(|weight| (wanted.degree - weight) as u128 + 1).sum();
    check_size(count as u128, weights.len() as u128, unknowns)?;

    // X^i·Y^a stands at start(i + weight(a)) + a. Degrees with equally many monomials move together.
    let mut starts = vec![count];
    for degree in lowest..=wanted.degree {
        let (start, width) = (starts[degree - lowest], weights.partition_point(|&weight| weight <= degree));
        match moves.last_mut() {
            Some(last) if last.by == width && last.from.end == start => last.from.end += width,
            _ => moves.push(Move { from: start..start + width, by: width }),
        }
        starts.push(start + width);
    }
    let start = |degree: usize| starts[degree - lowest];
    let width = start(wanted.degree + 1);

    let mut rows = Rows::new(field, weights, width, false);
    for (i, &weight) in weights.iter().enumerate() {
        let row = rows.row_to(i, start(weight + 1));
        row[..count].clone_from_slice(&values(i));
        row[start(weight) + i] = field.one();
    }

    let mut old = vec![field.zero(); width];
    for (constraint, x) in nodes.iter().enumerate() {
        if constraint % REPORT_EVERY == 0 {
            report(watch, constraint, count)?;
        }
        let Some(pivot) = rows.eliminate(constraint) else { continue };
        let Some(degree) = rows.raise(pivot, wanted.degree) else { continue };
        let (used, minus_x) = (constraint..start(degree), field.neg(x));
        let row = rows.row_to(pivot, start(degree + 1));
        old[used.clone()].clone_from_slice(&row[used.clone()]);
        field.mul_assign(&mut row[constraint..count], &nodes[constraint..]);
        field.add_scaled(&mut row[constraint..count], &minus_x, &old[constraint..]);
        field.scale(&mut row[count..], &minus_x);
        add_moved(field, &moves, row, &old, used);
    }

    let kept = rows.kept(count, wanted.least_only);
    let answer = |(row, degree): (usize, usize)| {
        let term = |(i, &weight): (usize, &usize)| {
            (weight..=degree).map(|degree| rows.row(row)[start(degree) + i].clone()).collect()
        };
        Row { degree, terms: weights.iter().enumerate().map(term).collect() }
    };
    Ok(kept.into_iter().map(answer).collect())
}
