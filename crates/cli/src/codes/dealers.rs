//! Dealers among points, in any field.

use listdec_frs::gf::{AnyField, with_field};
use listdec_frs::{self as frs, FiniteField};

use super::field::{pack, unpack};
use super::reports::note_chance;
use crate::data::{Bound, Entry, List, Merit, Points};
use crate::error::Error;
use crate::options::DecoderOptions;

/// Every tuple of polynomials of degree below `k` through at least `agree` of the points.
pub(crate) fn reconstruct(
    field: AnyField,
    points: &Points,
    [k, agree]: [usize; 2],
    options: &DecoderOptions,
) -> Result<List, Error> {
    let list = with_field!(field, |field| over(field, points, [k, agree], &options.folded()?))?;
    Ok(List::new(Bound::Agree(agree), list))
}

fn over<F: FiniteField>(
    field: F,
    points: &Points,
    [k, agree]: [usize; 2],
    options: &frs::Options,
) -> Result<Vec<Entry>, Error> {
    let elements = unpack(&field, &points.symbols)?;
    let points = Vec::from_iter(elements.chunks(points.length).map(|point| (point[0].clone(), &point[1..])));
    let found = frs::reconstruct(field.clone(), &points, k, agree, options)?;
    found.plan.iter().for_each(|plan| note_chance(plan.radius, plan.log2_chance()));
    let entry =
        |dealer: frs::Dealer<_>| Entry::new(pack(&field, &dealer.message), Merit::Points(dealer.points));
    Ok(found.dealers.into_iter().map(entry).collect())
}
