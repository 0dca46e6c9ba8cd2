//! The paper's engine (Lemmas 3.2 and 4.1): a homogeneous linear system in the coefficients of Q.

use listdec_gf::{Field, linalg};
use ndarray::Array2;

use crate::Error;
use crate::basis::Terms;
use crate::derivatives::Vanishing;
use crate::forms::add_moved;
use crate::points::Task;
use crate::watch::{Watch, report};

pub(crate) fn solve<F: Field>(task: &Task<'_, F>, watch: Watch<'_>) -> Result<Terms<F::Elem>, Error> {
    let (field, (vanishing, forms)) = (task.field(), Vanishing::new(task));
    let height = forms.nodes.len();
    // One more unknown than equations, in order of weighted degree: the first dependency is the least.
    let fitting = |degree| task.exponents.iter().take_while(move |a| task.weight(a) <= degree);
    let unknowns: Vec<usize> =
        (0..=task.degree).flat_map(|degree| 0..fitting(degree).count()).take(height + 1).collect();

    let mut next: Vec<_> = task.exponents.iter().map(|a| vanishing.on_monomial(a)).collect();
    let mut system = Array2::from_elem((height, unknowns.len()), field.zero());
    for (mut column, &term) in system.columns_mut().into_iter().zip(&unknowns) {
        let values = std::mem::replace(&mut next[term], forms.nodes.clone());
        field.mul_assign(&mut next[term], &values);
        add_moved(field, &forms.moves, &mut next[term], &values, 0..height);
        column.iter_mut().zip(values).for_each(|(entry, value)| *entry = value);
    }
    report(watch, 0, 1)?;

    let mut terms = vec![Vec::new(); task.exponents.len()];
    for (&term, coefficient) in unknowns.iter().zip(linalg::kernel(field, &system)?.row(0)) {
        terms[term].push(coefficient.clone());
    }
    Ok(terms)
}
