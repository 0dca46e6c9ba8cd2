//! The fast engine: constraints as key equations, solved by one Hermite–Padé approximant.
//!
//! Write Q = Σ Q_a(X)·Y^a. Constraints at distinct x together say that Σ Q_a·T_a has no poles, for some fractions
//! T_a. As series in 1/X, that is a Hankel system in the Q_a.
//!
//! Q₀ is the longest term, so it is eliminated where it occurs in one equation alone, with T₀ = 1/M. Then the rest
//! of the sum has the poles of −Q₀/M, and a low degree for Q₀ means that its series starts late.

use listdec_gf::Field;
use listdec_poly::{Poly, PolyRing};
use ndarray::Array2;

use crate::basis::{Row, Wanted};
use crate::watch::Watch;
use crate::{Error, narrowed, windows};

/// The series T_a of the unknown terms, and what the approximant makes of them.
pub(crate) struct KeyEquation<E> {
    pub(crate) series: Vec<Vec<E>>,
    /// The terms that take part.
    pub(crate) len: usize,
    /// The weight of the remainder, which is below the degree of every Q_a that occurs.
    pub(crate) shift: usize,
}

/// The series beside 1/M, with deg M + wanted degree − least weight terms each.
pub(crate) enum First<'a, F: Field> {
    Stored(Vec<Vec<F::Elem>>),
    /// Their ends are quick to compute, and need not be held meanwhile.
    OfWindows(windows::Series<'a, F>),
}

/// The rows below the degree of M, with Q₀ of weight 0 in front of the terms of these rising `weights`.
pub(crate) fn solve_eliminated<F: Field>(
    ring: &PolyRing<F>,
    modulus: &Poly<F::Elem>,
    mut first: First<'_, F>,
    others: Vec<KeyEquation<F::Elem>>,
    weights: &[usize],
    wanted: Wanted,
    watch: Watch<'_>,
) -> Result<Vec<Row<F::Elem>>, Error> {
    let (field, modulus, weight) = (ring.field(), modulus.coefficients(), weights[0]);
    let modulus_degree = modulus.len() - 1;
    // Only the ends of these series are needed again.
    let (earliest, len) = (modulus_degree - wanted.degree - 1, modulus_degree - weight - 1);
    let cut = |series: &mut Vec<F::Elem>| {
        let end = series[earliest..].to_vec();
        series.truncate(len);
        series.shrink_to_fit();
        std::mem::replace(series, end)
    };
    let series = match &mut first {
        First::Stored(series) => series.iter_mut().map(cut).collect(),
        First::OfWindows(series) => series.terms(0..len),
    };
    let equations = std::iter::once(KeyEquation { series, len, shift: weight + 1 }).chain(others).collect();
    let mut rows = solve(field, equations, weights, wanted, watch)?;
    let Some(degree) = rows.iter().map(|row| row.degree).max() else { return Ok(rows) };

    // Q₀ is minus the polynomial part of M·Σ Q_a·T_a, without the terms of that sum that are known to vanish.
    let (start, longest) = (modulus_degree - degree - 1, degree - weight + 1);
    let reversed = Array2::from_shape_fn((rows.len(), weights.len()), |(i, a)| -> Vec<F::Elem> {
        (0..longest).rev().map(|u| rows[i].terms[a].get(u).cloned().unwrap_or_else(|| field.zero())).collect()
    });
    let (ends, skipped) = match first {
        First::Stored(ends) => (ends, start - earliest),
        First::OfWindows(series) => (series.terms(start..modulus_degree + degree - weight), 0),
    };
    let column = Array2::from_shape_fn((weights.len(), 1), |(a, _)| &ends[a][skipped..]);
    let sums = field.convolve_matrices(
        reversed.map(Vec::as_slice).view(),
        column.view(),
        longest - 1..longest + degree,
    );
    for (row, sum) in rows.iter_mut().zip(sums.column(0)) {
        let mut constant = ring.correlate(sum, &modulus[start + 1..], degree + 1);
        field.scale(&mut constant, &field.neg(&field.one()));
        row.terms.insert(0, constant);
    }
    Ok(rows)
}

/// The wanted rows in the unknown terms of these `weights`.
///
/// Reversed, each Hankel system says that Σ Q_a·T_a is a short remainder modulo a power of X. Each remainder
/// is one more unknown, and shorter equations are moved up to the common order.
pub(crate) fn solve<F: Field>(
    field: &F,
    mut equations: Vec<KeyEquation<F::Elem>>,
    weights: &[usize],
    wanted: Wanted,
    watch: Watch<'_>,
) -> Result<Vec<Row<F::Elem>>, Error> {
    let unknowns = weights.len();
    let order = equations.iter().map(|equation| equation.len).max().unwrap_or(0);
    let series = Array2::from_shape_fn((unknowns + equations.len(), equations.len()), |(row, column)| {
        let KeyEquation { series, len, .. } = &mut equations[column];
        match series.get_mut(row).map(std::mem::take) {
            Some(mut series) => {
                series.truncate(*len);
                series.reserve_exact(order - *len);
                series.resize(order, field.zero());
                series.reverse();
                series
            }
            None if row == unknowns + column => {
                std::iter::repeat_n(field.zero(), order - *len).chain([field.one()]).collect()
            }
            None => Vec::new(),
        }
    });
    let shifts = weights.iter().copied().chain(equations.iter().map(|equation| equation.shift)).collect();
    let mut rows = narrowed::approximant_rows(field, series, order, shifts, wanted, watch)?;
    rows.iter_mut().for_each(|row| row.terms.truncate(unknowns));
    Ok(rows)
}
