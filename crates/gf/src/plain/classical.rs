//! The schoolbook product and Karatsuba's, over any field.

use super::scalars::Scalars;
use super::schoenhage::{self, karatsuba_cost};
use crate::product::Extent;

/// Adds the coefficients of a·b from `start` on to `sum`, in the fewest calls of a slice kernel.
pub(crate) fn add_product<F: Scalars>(
    field: &F,
    sum: &mut [F::Elem],
    a: &[F::Elem],
    b: &[F::Elem],
    start: usize,
) {
    let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
    // A dot product costs a few scaled adds.
    if 4 * sum.len() < short.len() {
        let reversed: Vec<_> = short.iter().rev().cloned().collect();
        for (sum, t) in sum.iter_mut().zip(start..short.len() + long.len() - 1) {
            let (skip_short, skip_long) =
                (short.len().saturating_sub(t + 1), (t + 1).saturating_sub(short.len()));
            *sum = field.add(sum, &field.dot(&reversed[skip_short..], &long[skip_long..]));
        }
        return;
    }
    for (i, c) in short.iter().enumerate() {
        if let (Some(sum), Some(long)) =
            (sum.get_mut(i.saturating_sub(start)..), long.get(start.saturating_sub(i)..))
        {
            field.add_scaled(sum, c, long);
        }
    }
}

/// The length below which Karatsuba's additions cost more than they save, measured on the BN254 scalars.
const KARATSUBA_CUTOFF: usize = 16;

/// Schönhage's product never wins below this length, so it is not planned.
const SCHOENHAGE_FLOOR: usize = 256;

/// As [`add_product`], in about n^1.58 products, until Schönhage's method takes fewer.
pub(super) fn add_karatsuba<F: Scalars>(
    field: &F,
    sum: &mut [F::Elem],
    a: &[F::Elem],
    b: &[F::Elem],
    start: usize,
) {
    let extent = Extent::new(a.len(), b.len(), start..start + sum.len());
    let (a, b, wanted) = (&a[extent.a], &b[extent.b], extent.wanted);
    let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
    if short.len().min(wanted.len() / 2) < KARATSUBA_CUTOFF {
        return add_product(field, sum, short, long, wanted.start);
    }
    let whole = |a: &[F::Elem], b: &[F::Elem]| {
        let mut product = vec![field.zero(); a.len() + b.len() - 1];
        add_karatsuba(field, &mut product, a, b, 0);
        product
    };
    let mut add_at = |offset: usize, part: &[F::Elem]| {
        let part = part.get(wanted.start.saturating_sub(offset)..).unwrap_or_default();
        field.add_assign(sum.get_mut(offset.saturating_sub(wanted.start)..).unwrap_or_default(), part);
    };
    let half = long.len().div_ceil(2);
    let (long_low, long_high) = long.split_at(half);
    if short.len() <= half {
        add_at(0, &whole(short, long_low));
        return add_at(half, &whole(short, long_high));
    }
    if short.len() >= SCHOENHAGE_FLOOR
        && let budget = long.len() as f64 * karatsuba_cost(short.len())
        && let Some(product) = schoenhage::multiply(field, [short, long], &whole, budget)
    {
        return add_at(0, &product);
    }
    let (short_low, short_high) = short.split_at(half);
    let (low, high) = (whole(short_low, long_low), whole(short_high, long_high));
    let (mut short_sum, mut long_sum) = (short_low.to_vec(), long_low.to_vec());
    field.add_assign(&mut short_sum, short_high);
    field.add_assign(&mut long_sum, long_high);
    let mut middle = whole(&short_sum, &long_sum);
    field.sub_assign(&mut middle, &low);
    field.sub_assign(&mut middle, &high);
    add_at(0, &low);
    add_at(half, &middle);
    add_at(2 * half, &high);
}
