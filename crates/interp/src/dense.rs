//! The paper's engine (Lemmas 3.2 and 4.1): a homogeneous linear system in the coefficients of Q.

use listdec_gf::{Field, linalg};
use ndarray::Array2;

use crate::constraints::{Constraints, add_moved};
use crate::problem::{Terms, report};
use crate::{Error, Problem, Watch};

pub(crate) fn solve<F: Field>(problem: &Problem<'_, F>, watch: Watch<'_>) -> Result<Terms<F::Elem>, Error> {
    let (field, constraints) = (problem.field(), Constraints::new(problem));
    let height = constraints.nodes.len();
    // One more unknown than equations, in order of weighted degree: the first dependency is the least.
    let fitting = |degree| problem.exponents.iter().take_while(move |a| problem.weight(a) <= degree);
    let unknowns: Vec<usize> =
        (0..=problem.degree).flat_map(|degree| 0..fitting(degree).count()).take(height + 1).collect();

    let mut next: Vec<_> = problem.exponents.iter().map(|a| constraints.on_monomial(a)).collect();
    let mut system = Array2::from_elem((height, unknowns.len()), field.zero());
    for (mut column, &term) in system.columns_mut().into_iter().zip(&unknowns) {
        let values = std::mem::replace(&mut next[term], constraints.nodes.clone());
        field.mul_assign(&mut next[term], &values);
        add_moved(field, &constraints.moves, &mut next[term], &values, 0..height);
        column.iter_mut().zip(values).for_each(|(entry, value)| *entry = value);
    }
    report(watch, 0, 1)?;

    let mut terms = vec![Vec::new(); problem.exponents.len()];
    for (&term, coefficient) in unknowns.iter().zip(linalg::kernel(field, &system)?.row(0)) {
        terms[term].push(coefficient.clone());
    }
    Ok(terms)
}
