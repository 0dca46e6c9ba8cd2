//! The key equations of points with multiplicities.
//!
//! Write Q = Σ Q_a(X)·Y^a, and split the points into *layers* with distinct x. For a layer and an order b,
//! the constraints say that Σ_a Q_a·T_a has no poles, where
//!
//! T_a = Σ_i D^b(Y^a)(yᵢ)/(X − xᵢ)^(rᵢ − |b|).
//!
//! As a series in 1/X, T_a is made of power sums.
//!
//! Q₀ occurs only at b = 0, and later layers lose it by subtracting the first. In the first, T_a takes the poles of
//! 1/M for M = Π (X − xᵢ)^rᵢ.

use listdec_gf::Field;
use listdec_poly::{Domain, Poly};
use rayon::prelude::*;

use crate::basis::{Row, Wanted};
use crate::derivatives::Derivatives;
use crate::key_equations::{First, KeyEquation, solve_eliminated};
use crate::monomials::total;
use crate::points::Task;
use crate::watch::{Watch, report};
use crate::{Error, Point, windows};

/// The points that are worth a task of their own.
const PARALLEL_POINTS: usize = 1 << 12;

type Layer<'a, E> = Vec<&'a Point<'a, E>>;

/// The poles of one order.
struct Poles<E> {
    order: usize,
    /// A coefficient for each point of a layer.
    coefficients: Vec<E>,
}

/// The wanted rows, whose degree is below that of M.
pub(crate) fn solve<F: Field>(
    task: &Task<'_, F>,
    wanted: Wanted,
    watch: Watch<'_>,
) -> Result<Vec<Row<F::Elem>>, Error> {
    if task.exponents.len() == 1 {
        return Ok(Vec::new());
    }
    let mut layers: Vec<Layer<'_, F::Elem>> = vec![Vec::new()];
    for points in task.points.chunk_by(|a, b| a.x == b.x) {
        layers.resize_with(layers.len().max(points.len()), Vec::new);
        layers.iter_mut().zip(points).for_each(|(layer, point)| layer.push(point));
    }
    let builder = Builder { task, derivatives: Derivatives::new(task), first: &layers[0], watch };
    report(watch, 0, 1)?;
    let modulus = || modulus(task.domain, task.points);
    let (modulus, first) = match windows::word(task) {
        Some(word) => {
            let sums = || windows::power_sums(task, word);
            let forks = task.points.len() >= PARALLEL_POINTS && rayon::current_num_threads() > 1;
            let (modulus, sums) = if forks { rayon::join(modulus, sums) } else { (modulus(), sums()) };
            let series = windows::Series::new(task, sums?, &modulus);
            (modulus, First::OfWindows(series))
        }
        None => {
            let modulus = modulus();
            let series = builder.first_series(&modulus)?;
            (modulus, First::Stored(series))
        }
    };
    let mut others = Vec::new();
    for (index, layer) in layers.iter().enumerate() {
        for b in &builder.derivatives.orders[usize::from(index == 0)..] {
            others.extend(builder.equation(layer, b)?);
        }
    }
    drop(layers);
    solve_eliminated(task.domain.ring(), &modulus, first, others, &task.weights()[1..], wanted, watch)
}

/// M = Π (X − xᵢ)^rᵢ, with the highest multiplicity at each x.
pub(crate) fn modulus<F: Field>(domain: &Domain<F>, points: &[Point<'_, F::Elem>]) -> Poly<F::Elem> {
    let (ring, mut multiplicities) = (domain.ring(), vec![0; domain.points().len()]);
    points.iter().for_each(|point| multiplicities[point.x] = point.multiplicity.max(multiplicities[point.x]));
    let bits = u32::BITS - multiplicities.iter().fold(0, |all, r| all | r).leading_zeros();
    (0..bits).rev().fold(ring.one(), |power, bit| {
        ring.mul(&ring.mul(&power, &power), &domain.vanishing_where(|i| multiplicities[i] >> bit & 1 == 1))
    })
}

struct Builder<'a, F: Field> {
    task: &'a Task<'a, F>,
    derivatives: Derivatives<'a, F>,
    first: &'a Layer<'a, F::Elem>,
    watch: Watch<'a>,
}

impl<F: Field> Builder<'_, F> {
    fn first_series(&self, modulus: &Poly<F::Elem>) -> Result<Vec<Vec<F::Elem>>, Error> {
        // The series from which Q₀ is eliminated run on far enough to give it back.
        let len = modulus.coefficients().len() - 1 + self.task.degree - self.task.monomials.y_weight;
        let values = |a: &[u32]| self.derivatives.at(a, &self.derivatives.orders[0], self.first);
        self.series(self.first, &self.poles_of_inverse(modulus)?, values, len)
    }

    fn equation(&self, layer: &Layer<'_, F::Elem>, b: &[u32]) -> Result<Option<KeyEquation<F::Elem>>, Error> {
        let field = self.task.field();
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
        let least_weight = total(b).max(1) * self.task.monomials.y_weight;
        let len = orders.iter().sum::<usize>() + self.task.degree - least_weight;
        Ok(Some(KeyEquation {
            series: self.series(layer, &poles, values, len)?,
            len,
            shift: least_weight + 1,
        }))
    }

    /// The partial fractions of 1/M. At a root of order r, M = Z^r·(m₀ + m₁·Z + ⋯), and that series is inverted.
    fn poles_of_inverse(&self, modulus: &Poly<F::Elem>) -> Result<Vec<Poles<F::Elem>>, Error> {
        let (domain, field, layer) = (self.task.domain, self.task.field(), self.first);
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
        let (domain, field) = (self.task.domain, self.task.field());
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
        let (exponents, least) = (&self.task.exponents[1..], PARALLEL_POINTS.div_ceil(layer.len()));
        // A pool of one thread gains nothing, and what it frees stays in an arena of its own.
        let sums: Result<Vec<_>, Error> = match rayon::current_num_threads() {
            1 => exponents.chunks(BATCH).map(batch_sums).collect(),
            _ => exponents.par_chunks(BATCH).with_min_len(least).map(batch_sums).collect(),
        };
        Ok(sums?.into_iter().flatten().collect())
    }
}
