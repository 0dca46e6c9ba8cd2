//! The series of points whose y are windows of one word z, on a geometric progression, as in a folded code (§3.2).
//!
//! Let G vanish on the whole domain, and U = Σ zᵢ/(G′(xᵢ)·(X − xᵢ)), so that U·G interpolates z. Then (U·G)(γʲX) has
//! the values of Yⱼ, and Tⱼ has the poles of U(γʲX)·Eⱼ(X) for Eⱼ = G(γʲX)/M(X). That is a short polynomial. So one long
//! sum of powers serves every j.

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

/// The first `len` terms of the series of each Y beside 1/M, in the order of the task's exponents.
pub(crate) fn series<F: Field>(
    task: &Task<'_, F>,
    mut word: Vec<F::Elem>,
    modulus: &Poly<F::Elem>,
    len: usize,
) -> Result<Vec<Vec<F::Elem>>, Error> {
    let (domain, ring, field) = (task.domain, task.domain.ring(), task.field());
    let (xs, degree) = (domain.points(), modulus.coefficients().len() - 1);
    let (excess, step) = (xs.len() - degree, field.div(&xs[0], &xs[1]).expect("γ is not zero"));
    field.mul_assign(&mut word, domain.weights());
    let sums = domain.power_sums(&[&word], len + excess)?.swap_remove(0);
    drop(word);

    // With X/γʲ for X, all are products with U itself. Only the highest terms of G and M decide their quotient.
    let top = |poly: &Poly<F::Elem>| {
        ring.trimmed(poly.coefficients().iter().rev().take(excess + 1).cloned().collect())
    };
    let (whole, part) = (top(domain.vanishing()), top(modulus));
    let inverse = ring.inverse_series(&part, excess + 1).expect("M is monic");
    let shifts = task.exponents[1..].iter().map(|a| a.iter().take_while(|&&exponent| exponent == 0).count());
    let steps = Vec::from_iter(shifts.map(|j| field.pow(&step, j as u64)));
    let quotient = |step: &F::Elem| {
        let twist = field.inv(step).expect("γ is not zero");
        let mut reversed =
            field.convolve(whole.coefficients(), ring.dilate(&inverse, &twist).coefficients(), 0..excess + 1);
        reversed.resize(excess + 1, field.zero());
        field.scale(&mut reversed, &field.mul(step, &field.pow(&twist, degree as u64)));
        reversed
    };
    let quotients = Array2::from_shape_fn((steps.len(), 1), |(j, _)| quotient(&steps[j]));
    let products = field.convolve_matrices(
        quotients.map(Vec::as_slice).view(),
        arr2(&[[&sums[..]]]).view(),
        excess..excess + len,
    );
    let dilated = |(mut series, step): (Vec<F::Elem>, &F::Elem)| {
        /// The terms that share one table of powers, which stays in cache.
        const RUN: usize = 2048;
        let (mut powers, leap) = (field.powers(step, RUN.min(len)), field.pow(step, RUN as u64));
        for run in series.chunks_mut(RUN) {
            field.mul_assign(run, &powers);
            field.scale(&mut powers, &leap);
        }
        series
    };
    Ok(products.into_iter().zip(&steps).map(dilated).collect())
}
