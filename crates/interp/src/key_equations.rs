//! The fast engine: the constraints as key equations, solved by one Hermite–Padé approximant.
//!
//! Write Q = Σ Q_a(X)·Y^a, and split the points into *layers* with distinct x. For a layer and an order b,
//! the constraints say that Σ_a Q_a·T_a has no poles, where
//!
//! T_a = Σ_i D^b(Y^a)(yᵢ)/(X − xᵢ)^(rᵢ − |b|).
//!
//! As a series in 1/X, T_a is made of power sums, and "no poles" is a Hankel system in the Q_a.
//!
//! Q₀ is the longest term, so it is eliminated. It occurs only at b = 0, and later layers lose it by
//! subtracting the first. In the first, T_a takes the poles of 1/M for M = Π (X − xᵢ)^rᵢ. Then Σ Q_a·T_a has
//! the poles of −Q₀/M, and a low degree for Q₀ means that its series starts late.

use listdec_gf::Field;
use listdec_poly::Poly;
use ndarray::Array2;
use rayon::prelude::*;

use crate::approximant::least_approximant;
use crate::constraints::Derivatives;
use crate::monomials::total;
use crate::problem::{Terms, report};
use crate::{Error, Point, Problem, Watch};

type Layer<'a, E> = Vec<&'a Point<'a, E>>;

/// The poles of one order.
struct Poles<E> {
    order: usize,
    /// A coefficient for each point of a layer.
    coefficients: Vec<E>,
}

/// The series T_a for each a but 0, and what the approximant makes of them.
struct KeyEquation<E> {
    series: Vec<Vec<E>>,
    /// The terms that take part.
    len: usize,
    /// The weight of the remainder, which is below the degree of every Q_a that occurs.
    shift: usize,
}

pub(crate) fn solve<F: Field>(problem: &Problem<'_, F>, watch: Watch<'_>) -> Result<Terms<F::Elem>, Error> {
    let (field, weight) = (problem.field(), problem.monomials.y_weight);
    let mut layers: Vec<Layer<'_, F::Elem>> = vec![Vec::new()];
    for points in problem.points.chunk_by(|a, b| a.x == b.x) {
        layers.resize_with(layers.len().max(points.len()), Vec::new);
        layers.iter_mut().zip(points).for_each(|(layer, point)| layer.push(point));
    }
    let modulus = modulus(problem, &layers[0]);
    let modulus_degree = modulus.coefficients().len() - 1;
    if problem.exponents.len() == 1 || modulus_degree <= weight {
        return Ok(vec![modulus.into_coefficients()]);
    }

    let builder = Builder { problem, derivatives: Derivatives::new(problem), first: &layers[0], watch };
    let mut equations = vec![builder.first_equation(&modulus)?];
    for (index, layer) in layers.iter().enumerate() {
        for b in &builder.derivatives.orders[usize::from(index == 0)..] {
            equations.extend(builder.equation(layer, b)?);
        }
    }
    // Only the ends of the first equation's series are needed again.
    let earliest = modulus_degree.saturating_sub(problem.degree + 1);
    let ends: Vec<_> = equations[0].series.iter().map(|series| series[earliest..].to_vec()).collect();
    let (mut terms, degree) = approximate(problem, equations, watch)?;
    if degree >= modulus_degree {
        return Ok(vec![modulus.into_coefficients()]);
    }

    // Q₀ is minus the polynomial part of M·Σ Q_a·T_a, without the terms of that sum that are known to vanish.
    let (start, longest) = (modulus_degree - degree - 1, degree - weight + 1);
    let reverse = |term: &Vec<F::Elem>| {
        (0..longest).rev().map(|u| term.get(u).cloned().unwrap_or_else(|| field.zero())).collect()
    };
    let reversed: Vec<Vec<F::Elem>> = terms.iter().map(reverse).collect();
    let row = Array2::from_shape_fn((1, terms.len()), |(_, a)| &reversed[a][..]);
    let column = Array2::from_shape_fn((terms.len(), 1), |(a, _)| &ends[a][start - earliest..]);
    let sum = field.convolve_matrices(row.view(), column.view(), longest - 1..longest + degree);
    let mut constant =
        problem.domain.ring().correlate(&sum[(0, 0)], &modulus.coefficients()[start + 1..], degree + 1);
    field.scale(&mut constant, &field.neg(&field.one()));
    terms.insert(0, constant);
    Ok(terms)
}

/// M = Π (X − xᵢ)^rᵢ.
fn modulus<F: Field>(problem: &Problem<'_, F>, layer: &Layer<'_, F::Elem>) -> Poly<F::Elem> {
    let (domain, ring) = (problem.domain, problem.domain.ring());
    let mut multiplicities = vec![0; domain.points().len()];
    layer.iter().for_each(|point| multiplicities[point.x] = point.multiplicity);
    let bits = u32::BITS - multiplicities.iter().fold(0, |all, r| all | r).leading_zeros();
    (0..bits).rev().fold(ring.one(), |power, bit| {
        ring.mul(&ring.mul(&power, &power), &domain.vanishing_where(|i| multiplicities[i] >> bit & 1 == 1))
    })
}

/// The terms Q_a for a ≠ 0, and the weighted degree of Q.
///
/// Reversed, each Hankel system says that Σ Q_a·T_a is a short remainder modulo a power of X. Each remainder
/// is one more unknown, and shorter equations are moved up to the common order.
fn approximate<F: Field>(
    problem: &Problem<'_, F>,
    mut equations: Vec<KeyEquation<F::Elem>>,
    watch: Watch<'_>,
) -> Result<(Terms<F::Elem>, usize), Error> {
    let (field, unknowns) = (problem.field(), problem.exponents.len() - 1);
    let order = equations.iter().map(|equation| equation.len).max().unwrap_or(0);
    let series = Array2::from_shape_fn((unknowns + equations.len(), equations.len()), |(row, column)| {
        let KeyEquation { series, len, .. } = &mut equations[column];
        let gap = std::iter::repeat_n(field.zero(), order - *len);
        match series.get_mut(row).map(std::mem::take) {
            Some(series) => gap.chain(series[..*len].iter().rev().cloned()).collect(),
            None if row == unknowns + column => gap.chain([field.one()]).collect(),
            None => Vec::new(),
        }
    });
    let weights = problem.exponents[1..].iter().map(|a| problem.weight(a));
    let shifts = weights.chain(equations.iter().map(|equation| equation.shift)).collect();
    let (mut terms, degree) =
        least_approximant(field, series.map(Vec::as_slice).view(), order, shifts, watch)?;
    terms.truncate(unknowns);
    Ok((terms, degree))
}

struct Builder<'a, F: Field> {
    problem: &'a Problem<'a, F>,
    derivatives: Derivatives<'a, F>,
    first: &'a Layer<'a, F::Elem>,
    watch: Watch<'a>,
}

impl<F: Field> Builder<'_, F> {
    /// The equation from which Q₀ is eliminated. Its series run on far enough to give Q₀ back.
    fn first_equation(&self, modulus: &Poly<F::Elem>) -> Result<KeyEquation<F::Elem>, Error> {
        let (degree, weight) = (modulus.coefficients().len() - 1, self.problem.monomials.y_weight);
        let values = |a: &[u32]| self.derivatives.at(a, &self.derivatives.orders[0], self.first);
        let series = self.series(
            self.first,
            &self.poles_of_inverse(modulus)?,
            values,
            degree + self.problem.degree - weight,
        )?;
        Ok(KeyEquation { series, len: degree - weight - 1, shift: weight + 1 })
    }

    fn equation(&self, layer: &Layer<'_, F::Elem>, b: &[u32]) -> Result<Option<KeyEquation<F::Elem>>, Error> {
        let field = self.problem.field();
        let orders: Vec<usize> =
            layer.iter().map(|point| (point.multiplicity as usize).saturating_sub(total(b))).collect();
        let indicator =
            |order| orders.iter().map(|&own| if own == order { field.one() } else { field.zero() }).collect();
        let distinct: std::collections::BTreeSet<usize> =
            orders.iter().copied().filter(|&order| order > 0).collect();
        let poles: Vec<_> =
            distinct.into_iter().map(|order| Poles { order, coefficients: indicator(order) }).collect();
        if poles.is_empty() {
            return Ok(None);
        }
        let values = |a: &[u32]| {
            let mut values = self.derivatives.at(a, b, layer);
            if total(b) == 0 {
                let first_at = |point: &&Point<'_, F::Elem>| {
                    self.first[self.first.partition_point(|first| first.x < point.x)]
                };
                field.sub_assign(
                    &mut values,
                    &self.derivatives.at(a, b, &layer.iter().map(first_at).collect::<Vec<_>>()),
                );
            }
            values
        };
        let least_weight = total(b).max(1) * self.problem.monomials.y_weight;
        let len = orders.iter().sum::<usize>() + self.problem.degree - least_weight;
        Ok(Some(KeyEquation {
            series: self.series(layer, &poles, values, len)?,
            len,
            shift: least_weight + 1,
        }))
    }

    /// The partial fractions of 1/M. At a root of order r, M = Z^r·(m₀ + m₁·Z + ⋯), and that series is inverted.
    fn poles_of_inverse(&self, modulus: &Poly<F::Elem>) -> Result<Vec<Poles<F::Elem>>, Error> {
        let (domain, field, layer) = (self.problem.domain, self.problem.field(), self.first);
        let highest = layer.iter().map(|point| point.multiplicity as usize).max().unwrap_or(0);
        let derivative =
            |order| domain.evaluate(domain.ring().hasse_derivative(modulus, order).coefficients());
        let derivatives = (1..2 * highest).map(derivative).collect::<Result<Vec<_>, _>>()?;
        let taylor = |j: usize| -> Vec<F::Elem> {
            layer
                .iter()
                .map(|point| derivatives[point.multiplicity as usize + j - 1][point.x].clone())
                .collect()
        };
        let (taylor, mut inverse): (Vec<_>, _) = ((0..highest).map(taylor).collect(), vec![taylor(0)]);
        field.invert_all(&mut inverse[0]);
        for j in 1..highest {
            let mut next = vec![field.zero(); layer.len()];
            for (known, taylor) in inverse.iter().rev().zip(&taylor[1..=j]) {
                let mut product = known.clone();
                field.mul_assign(&mut product, taylor);
                field.sub_assign(&mut next, &product);
            }
            field.mul_assign(&mut next, &inverse[0]);
            inverse.push(next);
        }
        let poles = |order: usize| {
            let places = layer.iter().map(|point| (point.multiplicity as usize).checked_sub(order));
            let coefficients =
                places.enumerate().map(|(i, j)| j.map_or_else(|| field.zero(), |j| inverse[j][i].clone()));
            Poles { order, coefficients: coefficients.collect() }
        };
        Ok((1..=highest).map(poles).collect())
    }

    /// The first `len` terms of Σ `values`(a)ᵢ·(the poles at xᵢ) for each a but 0, from
    /// 1/(X − x)^(e+1) = Σ_t binom(t, e)·x^(t−e)·X^(−t−1).
    fn series(
        &self,
        layer: &Layer<'_, F::Elem>,
        poles: &[Poles<F::Elem>],
        values: impl Fn(&[u32]) -> Vec<F::Elem> + Sync,
        len: usize,
    ) -> Result<Vec<Vec<F::Elem>>, Error> {
        /// The series that share a transform of the points. More would save little and hold more memory.
        const BATCH: usize = 4;
        /// The points that are worth a task of their own.
        const PARALLEL_POINTS: usize = 1 << 12;
        let (domain, field) = (self.problem.domain, self.problem.field());
        let places: Vec<usize> = layer.iter().map(|point| point.x).collect();
        let batch_sums = |batch: &[Vec<u32>]| {
            report(self.watch, 0, 1)?;
            let mut sums: Vec<Vec<F::Elem>> = vec![Vec::new(); batch.len()];
            for Poles { order, coefficients } in poles {
                let spread = |a: &Vec<u32>| {
                    let mut residues = values(a);
                    field.mul_assign(&mut residues, coefficients);
                    let mut spread = vec![field.zero(); domain.points().len()];
                    places.iter().zip(residues).for_each(|(&x, residue)| spread[x] = residue);
                    spread
                };
                let residues: Vec<_> = batch.iter().map(spread).collect();
                let power_sums =
                    domain.power_sums(&residues.iter().map(Vec::as_slice).collect::<Vec<_>>(), len)?;
                if *order == 1 {
                    sums = power_sums;
                    continue;
                }
                let binomials = domain.ring().binomials(order - 1, len);
                for (sum, mut terms) in sums.iter_mut().zip(power_sums) {
                    sum.resize(len, field.zero());
                    field.mul_assign(&mut terms, &binomials);
                    field.add_assign(&mut sum[order - 1..], &terms);
                }
            }
            Ok(sums)
        };
        let batches = self.problem.exponents[1..].par_chunks(BATCH);
        let sums = batches.with_min_len(PARALLEL_POINTS.div_ceil(layer.len())).map(batch_sums);
        Ok(sums.collect::<Result<Vec<_>, Error>>()?.into_iter().flatten().collect())
    }
}
