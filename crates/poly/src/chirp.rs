//! Sums over the powers of γ as one product (Bluestein), from i·t = binom(i+t, 2) − binom(i, 2) − binom(t, 2).

use std::sync::{Arc, PoisonError, RwLock};

use listdec_gf::Field;
use ndarray::{Array2, arr2};

use crate::{Poly, PolyRing};

pub(crate) struct Chirp<F: Field> {
    gamma: F::Elem,
    inverse: F::Elem,
    /// γ^binom(i, 2), and the inverses. Both grow as longer sums are asked for.
    tables: [RwLock<Arc<Vec<F::Elem>>>; 2],
}

/// base^binom(i, 2) for i below `len`, doubled by binom(h+i, 2) = binom(h, 2) + binom(i, 2) + h·i.
fn triangular_powers<F: Field>(field: &F, base: &F::Elem, len: usize) -> Vec<F::Elem> {
    let mut table = Vec::with_capacity(len);
    table.push(field.one());
    while table.len() < len {
        let known = table.len();
        let (previous, count) = (field.pow(base, known as u64 - 1), known.min(len - known));
        let first = field.mul(&table[known - 1], &previous);
        table.extend_from_within(..count);
        field.mul_assign(&mut table[known..], &field.powers(&field.mul(&previous, base), count));
        field.scale(&mut table[known..], &first);
    }
    table
}

impl<F: Field> Chirp<F> {
    pub(crate) fn new(field: &F, gamma: F::Elem) -> Option<Self> {
        Some(Self { inverse: field.inv(&gamma)?, gamma, tables: Default::default() })
    }

    fn table(&self, field: &F, inverted: bool, len: usize) -> Arc<Vec<F::Elem>> {
        let slot = &self.tables[usize::from(inverted)];
        let table = slot.read().unwrap_or_else(PoisonError::into_inner).clone();
        if table.len() >= len {
            return table;
        }
        let table =
            Arc::new(triangular_powers(field, if inverted { &self.inverse } else { &self.gamma }, len));
        *slot.write().unwrap_or_else(PoisonError::into_inner) = table.clone();
        table
    }

    /// Σ v\[i\]·γ^(i·t) for t below `count`, for each v. All share one transform of the chirp.
    pub(crate) fn sums(&self, field: &F, inputs: &[&[F::Elem]], count: usize) -> Vec<Vec<F::Elem>> {
        let len = inputs.iter().map(|input| input.len()).max().unwrap_or(0).max(1);
        let (chirp, unchirp) =
            (self.table(field, false, len + count), self.table(field, true, len.max(count)));
        let prepare = |input: &&[F::Elem]| {
            let mut terms = Vec::with_capacity(len);
            terms.extend_from_slice(input);
            field.mul_assign(&mut terms, &unchirp);
            terms.resize(len, field.zero());
            terms.reverse();
            terms
        };
        let (terms, wanted): (Vec<_>, _) = (inputs.iter().map(prepare).collect(), len - 1..len - 1 + count);
        let mut sums = match &terms[..] {
            [terms] => vec![field.convolve(terms, &chirp, wanted)],
            _ => {
                let column = Array2::from_shape_fn((terms.len(), 1), |(i, _)| &terms[i][..]);
                field
                    .convolve_matrices(column.view(), arr2(&[[&chirp[..]]]).view(), wanted)
                    .into_iter()
                    .collect()
            }
        };
        sums.iter_mut().for_each(|sums| field.mul_assign(sums, &unchirp));
        sums
    }

    /// Π (X − γ^i) over the given first powers. The upper half of the factors is a dilation of the lower.
    pub(crate) fn vanishing(&self, ring: &PolyRing<F>, powers: &[F::Elem]) -> Poly<F::Elem> {
        let half = powers.len() / 2;
        if half == 0 {
            return ring.with_roots(powers);
        }
        let low = self.vanishing(ring, &powers[..half]);
        let high = ring.monic(&ring.dilate(&low, &ring.field().pow(&self.inverse, half as u64)));
        ring.mul(&low, &ring.mul(&high, &ring.with_roots(&powers[2 * half..])))
    }
}
