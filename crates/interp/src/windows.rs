//! The series of points whose y are windows of one word z, on a geometric progression, as in a folded code (§3.2).
//!
//! Let G vanish on the whole domain, and U = Σ zᵢ/(G′(xᵢ)·(X − xᵢ)), so that U·G interpolates z. Then (U·G)(γʲX) has
//! the values of Yⱼ, and Tⱼ has the poles of U(γʲX)·Eⱼ(X) for Eⱼ = G(γʲX)/M(X). That is a short polynomial. So one long
//! sum of powers serves every j.

use std::ops::Range;

use listdec_gf::Field;
use listdec_poly::Poly;
use ndarray::{Array2, arr2};

use crate::Error;
use crate::points::Task;

/// The word, with zeros outside the windows, if Q is linear and the points are simple ones that fill most of the domain.
pub(crate) fn word<F: Field>(task: &Task<'_, F>) -> Option<Vec<F::Elem>> {
    let (field, xs, window) = (task.field(), task.domain.points(), task.monomials.y_variables);
    let is_simple = task.points.iter().all(|point| point.multiplicity == 1 && point.x + window <= xs.len());
    if window < 3 || task.y_degree() != 1 || !is_simple || 4 * task.points.len() < 3 * xs.len() {
        return None;
    }
    let mut next = xs[..xs.len() - 1].to_vec();
    field.scale(&mut next, &field.div(&xs[1], &xs[0])?);
    let mut word = (next == xs[1..]).then(|| Vec::with_capacity(xs.len()))?;
    for point in task.points {
        word.resize(word.len().max(point.x), field.zero());
        word.extend_from_slice(point.y.strip_prefix(&word[point.x..])?);
    }
    word.resize(xs.len(), field.zero());
    Some(word)
}

/// The terms of U, as far as it takes to give Q₀ back.
pub(crate) fn power_sums<F: Field>(
    task: &Task<'_, F>,
    mut word: Vec<F::Elem>,
) -> Result<Vec<F::Elem>, Error> {
    task.field().mul_assign(&mut word, task.domain.weights());
    Ok(task.domain.power_sums(&[&word], word.len() + task.degree - task.monomials.y_weight)?.swap_remove(0))
}

/// The series of each Y beside 1/M, in the order of the task's exponents. With X/γʲ for X, each is a multiple of U.
pub(crate) struct Series<'a, F: Field> {
    field: &'a F,
    /// The terms of U.
    sums: Vec<F::Elem>,
    /// For each Y, 1/γʲ and the factor of U, highest term first.
    steps: Vec<F::Elem>,
    quotients: Array2<Vec<F::Elem>>,
}

impl<'a, F: Field> Series<'a, F> {
    pub(crate) fn new(task: &'a Task<'_, F>, sums: Vec<F::Elem>, modulus: &Poly<F::Elem>) -> Self {
        let (domain, ring, field) = (task.domain, task.domain.ring(), task.field());
        let (xs, degree) = (domain.points(), modulus.coefficients().len() - 1);
        let (short, step) = (xs.len() - degree + 1, field.div(&xs[0], &xs[1]).expect("γ is not zero"));

        // Only the highest terms of G and M decide their quotient.
        let top =
            |poly: &Poly<F::Elem>| Vec::from_iter(poly.coefficients().iter().rev().take(short).cloned());
        let inverse = ring.inverse_series(&ring.trimmed(top(modulus)), short).expect("M is monic");
        let shifts =
            task.exponents[1..].iter().map(|a| a.iter().take_while(|&&exponent| exponent == 0).count());
        let (whole, steps) =
            (top(domain.vanishing()), Vec::from_iter(shifts.map(|j| field.pow(&step, j as u64))));
        let quotients = Array2::from_shape_fn((steps.len(), 1), |(j, _)| {
            let twist = field.inv(&steps[j]).expect("γ is not zero");
            let mut quotient = field.convolve(&whole, ring.dilate(&inverse, &twist).coefficients(), 0..short);
            field.scale(&mut quotient, &field.mul(&steps[j], &field.pow(&twist, degree as u64)));
            quotient
        });
        Self { field, sums, steps, quotients }
    }

    pub(crate) fn terms(&self, wanted: Range<usize>) -> Vec<Vec<F::Elem>> {
        /// The terms that share one table of powers, which stays in cache.
        const RUN: usize = 2048;
        let (field, excess) = (self.field, self.quotients[(0, 0)].len() - 1);
        let products = field.convolve_matrices(
            self.quotients.map(Vec::as_slice).view(),
            arr2(&[[&self.sums[..]]]).view(),
            excess + wanted.start..excess + wanted.end,
        );
        let dilated = |(mut series, step): (Vec<F::Elem>, &F::Elem)| {
            let (mut powers, leap) = (field.powers(step, RUN.min(wanted.len())), field.pow(step, RUN as u64));
            field.scale(&mut powers, &field.pow(step, wanted.start as u64));
            for run in series.chunks_mut(RUN) {
                field.mul_assign(run, &powers);
                field.scale(&mut powers, &leap);
            }
            series
        };
        products.into_iter().zip(&self.steps).map(dilated).collect()
    }
}
