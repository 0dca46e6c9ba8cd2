//! Approximants modulo a small prime in 32-bit words, even if the caller's field has them in 64.
//!
//! They are most of a long decode, and take less time and half the memory that way.

use std::any::Any;

use listdec_gf::{Field, GaloisField, PrimeField, SmallPrimeField};
use ndarray::Array2;

use crate::basis::{Row, Wanted};
use crate::watch::Watch;
use crate::{Error, approximant};

/// As [`approximant::approximant_rows`].
pub(crate) fn approximant_rows<F: Field>(
    field: &F,
    mut series: Array2<Vec<F::Elem>>,
    order: usize,
    shifts: Vec<usize>,
    wanted: Wanted,
    watch: Watch<'_>,
) -> Result<Vec<Row<F::Elem>>, Error> {
    let any = field as &dyn Any;
    let small = match any.downcast_ref::<PrimeField>() {
        Some(wide) => wide.clone().try_into().ok(),
        None => any.downcast_ref::<GaloisField>().and_then(|wide| wide.clone().try_into().ok()),
    };
    let Some((small, words)) = small.zip((&mut series as &mut dyn Any).downcast_mut()) else {
        return approximant::approximant_rows(
            field,
            series.map(Vec::as_slice).view(),
            order,
            shifts,
            wanted,
            watch,
        );
    };
    let rows: Box<dyn Any> = Box::new(in_small_words(&small, words, order, shifts, wanted, watch)?);
    Ok(*rows.downcast().expect("the elements are words"))
}

fn in_small_words(
    field: &SmallPrimeField,
    words: &mut Array2<Vec<u64>>,
    order: usize,
    shifts: Vec<usize>,
    wanted: Wanted,
    watch: Watch<'_>,
) -> Result<Vec<Row<u64>>, Error> {
    let series = words.map_mut(|entry| Vec::from_iter(std::mem::take(entry).iter().map(|&word| word as u32)));
    let rows =
        approximant::approximant_rows(field, series.map(Vec::as_slice).view(), order, shifts, wanted, watch)?;
    let widened = |term: Vec<u32>| term.into_iter().map(u64::from).collect();
    Ok(rows
        .into_iter()
        .map(|Row { degree, terms }| Row { degree, terms: terms.into_iter().map(widened).collect() })
        .collect())
}
