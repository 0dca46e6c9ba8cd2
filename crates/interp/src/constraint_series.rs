//! The key equations of constraints that the caller defines.
//!
//! The constraints are split into *layers* with distinct x. A layer gives the fractions
//!
//! T_a = Σ seriesₐ(X − x)/(X − x)^order.
//!
//! If the first term occurs in the first layer alone, each constraint there is scaled so that T₀ = 1/M.

use std::borrow::Cow;
use std::cmp::Reverse;

use listdec_gf::Field;
use listdec_poly::PolyRing;

use crate::basis::{Row, Wanted};
use crate::error::check_size;
use crate::key_equations::{self, KeyEquation};
use crate::watch::{Watch, report};
use crate::{Constraint, Error, Jets};

type Layer<'a, E> = Vec<Cow<'a, Constraint<E>>>;

/// The `weights` rise, and constraints of one x are adjacent.
pub(crate) fn solve<F: Field>(
    ring: &PolyRing<F>,
    constraints: &[Constraint<F::Elem>],
    weights: &[usize],
    wanted: Wanted,
    watch: Watch<'_>,
) -> Result<Vec<Row<F::Elem>>, Error> {
    let (field, lowest) = (ring.field(), weights[0]);
    let weights: Vec<usize> = weights.iter().map(|weight| weight - lowest).collect();
    let wanted = Wanted { degree: wanted.degree - lowest, ..wanted };
    let (layers, is_isolated) = layers(field, constraints);
    let jets = |layer: &Layer<'_, F::Elem>| {
        Jets::distinct(ring.clone(), layer.iter().map(|one| (one.x.clone(), one.order)).collect())
    };
    let degree = |layer: &Layer<'_, F::Elem>| layer.iter().map(|one| one.order).sum::<usize>();
    let longest = layers.iter().map(degree).max().unwrap_or(0) as u128 + wanted.degree as u128;
    check_size(longest * layers.len() as u128, (weights.len() + layers.len()) as u128, 0)?;

    let eliminates =
        is_isolated && weights.len() > 1 && layers.first().is_some_and(|l| degree(l) > wanted.degree);
    let unknown = usize::from(eliminates)..weights.len();
    let weight = weights[unknown.start];
    let mut equations = Vec::new();
    for layer in &layers[unknown.start..] {
        report(watch, 0, 1)?;
        let len = degree(layer) + wanted.degree - weight;
        let local = |j: usize, a: usize| Cow::from(&layer[j].series[unknown.start + a][..]);
        let series = jets(layer).fraction_series(unknown.len(), &local, len);
        equations.push(KeyEquation { series, len, shift: weight + 1 });
    }
    let mut rows = if eliminates {
        report(watch, 0, 1)?;
        let (first, jets) = (&layers[0], jets(&layers[0]));
        let local = |j: usize, a: usize| {
            Cow::from(field.convolve(&first[j].series[1 + a], &jets.weights()[j], 0..first[j].order))
        };
        let series = jets.fraction_series(unknown.len(), &local, degree(first) + wanted.degree - weight);
        key_equations::solve_eliminated(
            ring,
            jets.modulus(),
            key_equations::First::Stored(series),
            equations,
            &weights[1..],
            wanted,
            watch,
        )?
    } else {
        key_equations::solve(field, equations, &weights, wanted, watch)?
    };
    rows.iter_mut().for_each(|row| row.degree += lowest);
    Ok(rows)
}

/// The layers, and whether the first term has the series 1 throughout the first, and 0 in all others.
///
/// Where two constraints at one x both have the series 1, the one of lower order loses it by a subtraction.
fn layers<'a, F: Field>(
    field: &F,
    constraints: &'a [Constraint<F::Elem>],
) -> (Vec<Layer<'a, F::Elem>>, bool) {
    let is_zero = |series: &[F::Elem]| series.iter().all(|c| field.is_zero(c));
    let has_one = |constraint: &Constraint<F::Elem>| {
        constraint.series[0].split_first().is_some_and(|(c, rest)| *c == field.one() && is_zero(rest))
    };
    let (mut layers, mut is_isolated) = (Vec::<Layer<'_, F::Elem>>::new(), true);
    for at_one_x in constraints.chunk_by(|a, b| a.x == b.x) {
        let mut sorted: Vec<_> = at_one_x.iter().map(Cow::Borrowed).collect();
        sorted.sort_by_key(|constraint| Reverse((has_one(constraint), constraint.order)));
        let (first, rest) = sorted.split_at_mut(1);
        for other in rest.iter_mut().filter(|other| has_one(other)) {
            let order = other.order;
            for (series, known) in other.to_mut().series.iter_mut().zip(&first[0].series) {
                series.resize(series.len().max(known.len().min(order)), field.zero());
                field.sub_assign(series, known);
            }
        }
        is_isolated &= has_one(&first[0]) && rest.iter().all(|other| is_zero(&other.series[0]));
        layers.resize_with(layers.len().max(sorted.len()), Vec::new);
        layers.iter_mut().zip(sorted).for_each(|(layer, constraint)| layer.push(constraint));
    }
    (layers, is_isolated)
}
