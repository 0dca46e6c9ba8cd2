//! The product tree over arbitrary points, with Bernstein's scaled remainders.

use listdec_gf::Field;

use crate::ring::{STEPWISE_LEN, reversed};
use crate::{Poly, PolyRing};

pub(crate) struct Tree<E> {
    /// Π (X − x) over the points below this node.
    pub(crate) product: Poly<E>,
    children: Option<Box<[Tree<E>; 2]>>,
}

/// The points whose powers are held at once.
const BATCH: usize = 512;

/// x^j at each point, for j from 1 to about √len. It stops at 1 where pointwise products cost no more than scaled adds.
fn baby_steps<F: Field>(field: &F, points: &[F::Elem], len: usize) -> Vec<Vec<F::Elem>> {
    let (costs, mut powers) = (field.costs(), vec![points.to_vec()]);
    for j in 1..(len as f64 * (1.0 - costs.scaled / costs.pointwise)).sqrt() as usize {
        powers.push(powers[j - 1].clone());
        field.mul_assign(&mut powers[j], points);
    }
    powers
}

/// The values of a polynomial, by Horner's rule on runs of coefficients. Most of the work is then scaled adds.
pub(crate) fn horner<F: Field>(field: &F, coefficients: &[F::Elem], points: &[F::Elem]) -> Vec<F::Elem> {
    let mut values = vec![field.zero(); points.len()];
    for (values, points) in values.chunks_mut(BATCH).zip(points.chunks(BATCH)) {
        let powers = baby_steps(field, points, coefficients.len());
        for (i, run) in coefficients.chunks(powers.len()).rev().enumerate() {
            if i > 0 {
                field.mul_assign(values, &powers[powers.len() - 1]);
            }
            values.iter_mut().for_each(|value| *value = field.add(value, &run[0]));
            run[1..].iter().zip(&powers).for_each(|(c, power)| field.add_scaled(values, c, power));
        }
    }
    values
}

/// Σ vᵢ·xᵢ^t for t below `count`: the transpose of [`horner`].
pub(crate) fn plain_power_sums<F: Field>(
    field: &F,
    values: &[F::Elem],
    points: &[F::Elem],
    count: usize,
) -> Vec<F::Elem> {
    let mut sums = vec![field.zero(); count];
    for (values, points) in values.chunks(BATCH).zip(points.chunks(BATCH)) {
        let (powers, mut terms) = (baby_steps(field, points, count), values.to_vec());
        for (i, run) in sums.chunks_mut(powers.len()).enumerate() {
            if i > 0 {
                field.mul_assign(&mut terms, &powers[powers.len() - 1]);
            }
            run[0] = terms.iter().fold(run[0].clone(), |sum, term| field.add(&sum, term));
            for (sum, power) in run[1..].iter_mut().zip(&powers) {
                *sum = field.add(sum, &field.dot(&terms, power));
            }
        }
    }
    sums
}

/// The polynomial part of m(X)·Σ series\[t\]·X^(−t−1).
pub(crate) fn polynomial_part<F: Field>(
    ring: &PolyRing<F>,
    m: &Poly<F::Elem>,
    series: &[F::Elem],
) -> Poly<F::Elem> {
    ring.trimmed(ring.correlate(series, &m.coefficients()[1..], m.coefficients().len() - 1))
}

impl<E: Clone> Tree<E> {
    pub(crate) fn new<F: Field<Elem = E>>(ring: &PolyRing<F>, points: &[E]) -> Self {
        if points.len() <= STEPWISE_LEN {
            return Self { product: ring.with_roots(points), children: None };
        }
        let (low, high) = points.split_at(points.len() / 2);
        let children = [Self::new(ring, low), Self::new(ring, high)];
        Self {
            product: ring.mul(&children[0].product, &children[1].product),
            children: Some(Box::new(children)),
        }
    }

    /// The numerator of Σ vᵢ/(X − xᵢ) over the product.
    pub(crate) fn numerator<F: Field<Elem = E>>(
        &self,
        ring: &PolyRing<F>,
        values: &[E],
        points: &[E],
    ) -> Poly<E> {
        let Some([low, high]) = self.children.as_deref() else {
            return polynomial_part(
                ring,
                &self.product,
                &plain_power_sums(ring.field(), values, points, points.len()),
            );
        };
        let half = points.len() / 2;
        let low_part = ring.mul(&low.numerator(ring, &values[..half], &points[..half]), &high.product);
        ring.add(&low_part, &ring.mul(&high.numerator(ring, &values[half..], &points[half..]), &low.product))
    }

    /// The first `count` terms of a/product as a series in 1/X, without its polynomial part.
    pub(crate) fn expand<F: Field<Elem = E>>(&self, ring: &PolyRing<F>, a: &[E], count: usize) -> Vec<E> {
        let degree = self.product.coefficients().len() - 1;
        let len = a.len().max(degree);
        let mut series = ring.padded(&reversed(&ring.padded(a, len)), len - degree + count);
        ring.divide_in_place(&mut series, &reversed(self.product.coefficients()))
            .expect("the product is monic");
        series.split_off(len - degree)
    }

    /// Appends the values of a, given the [expansion](Self::expand) of a/product.
    pub(crate) fn descend<F: Field<Elem = E>>(
        &self,
        ring: &PolyRing<F>,
        series: &[E],
        points: &[E],
        values: &mut Vec<E>,
    ) {
        let Some([low, high]) = self.children.as_deref() else {
            let remainder = polynomial_part(ring, &self.product, series);
            return values.extend(horner(ring.field(), remainder.coefficients(), points));
        };
        let (low_points, high_points) = points.split_at(points.len() / 2);
        for (child, sibling, points) in [(low, high, low_points), (high, low, high_points)] {
            child.descend(
                ring,
                &ring.correlate(sibling.product.coefficients(), series, points.len()),
                points,
                values,
            );
        }
    }
}
