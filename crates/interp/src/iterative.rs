//! Kötter's engine: one constraint at a time, on a basis that starts as the monomials in Y.
//!
//! Coefficients are stored in order of weighted degree, so a row has no entries past its own degree.

use listdec_gf::Field;

use crate::constraints::{Constraints, Move, add_moved};
use crate::problem::{Terms, report};
use crate::rows::Rows;
use crate::{Error, Problem, Watch};

/// The constraints between two reports of progress.
const REPORT_EVERY: usize = 256;

pub(crate) fn solve<F: Field>(problem: &Problem<'_, F>, watch: Watch<'_>) -> Result<Terms<F::Elem>, Error> {
    let (field, mut constraints) = (problem.field(), Constraints::new(problem));
    let count = constraints.nodes.len();
    let weights: Vec<usize> = problem.exponents.iter().map(|a| problem.weight(a)).collect();

    // X^i·Y^a stands at starts[i + weight(a)] + a. Degrees with equally many monomials move together.
    let (mut starts, mut moves) = (vec![count], std::mem::take(&mut constraints.moves));
    for degree in 0..=problem.degree {
        let (start, width) = (starts[degree], weights.partition_point(|&weight| weight <= degree));
        match moves.last_mut() {
            Some(last) if last.by == width && last.from.end == start => last.from.end += width,
            _ => moves.push(Move { from: start..start + width, by: width }),
        }
        starts.push(start + width);
    }

    let width = starts[problem.degree + 1];
    let mut rows = Rows::new(field, weights.iter().copied(), width);
    for (i, (a, &weight)) in problem.exponents.iter().zip(&weights).enumerate() {
        let row = rows.row_to(i, starts[weight + 1]);
        row[..count].clone_from_slice(&constraints.on_monomial(a));
        row[starts[weight] + i] = field.one();
    }

    let mut old = vec![field.zero(); width];
    for (constraint, x) in constraints.nodes.iter().enumerate() {
        if constraint % REPORT_EVERY == 0 {
            report(watch, constraint, count)?;
        }
        let Some(pivot) = rows.eliminate(constraint) else { continue };
        // A row past the bound can neither be the answer nor change a row within it.
        rows.degrees[pivot] =
            rows.degrees[pivot].map(|degree| degree + 1).filter(|&degree| degree <= problem.degree);
        let Some(degree) = rows.degrees[pivot] else { continue };

        let (used, minus_x) = (constraint..starts[degree], field.neg(x));
        let row = rows.row_to(pivot, starts[degree + 1]);
        old[used.clone()].clone_from_slice(&row[used.clone()]);
        field.mul_assign(&mut row[constraint..count], &constraints.nodes[constraint..]);
        field.add_scaled(&mut row[constraint..count], &minus_x, &old[constraint..]);
        field.scale(&mut row[count..], &minus_x);
        add_moved(field, &moves, row, &old, used);
    }

    let answer = rows.row(rows.least(|_| true).expect("there are more unknowns than constraints"));
    let term = |(i, &weight): (usize, &usize)| {
        (weight..=problem.degree).map(|degree| answer[starts[degree] + i].clone()).collect()
    };
    Ok(weights.iter().enumerate().map(term).collect())
}
