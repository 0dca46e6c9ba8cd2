//! Sums over the powers of γ as one product (Bluestein), from i·t = binom(i+t, 2) − binom(i, 2) − binom(t, 2).
//! The product over those powers has a closed form, from the same tables.

use std::sync::{Arc, PoisonError, RwLock};

use listdec_gf::Field;
use ndarray::Array2;

use crate::ring::reversed;

/// The least transform for a piece of an input.
const LEAST_PIECE: usize = 4096;

pub(crate) struct Chirp<F: Field> {
    pub(crate) gamma: F::Elem,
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
        // For few sums a long input goes in pieces, so that the transforms are as short as the answer.
        let piece = (3 * count).next_power_of_two().max(LEAST_PIECE) - count;
        let piece = if len > 2 * piece { piece } else { len };
        let len = len.next_multiple_of(piece);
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
        let (terms, wanted): (Vec<_>, _) =
            (inputs.iter().map(prepare).collect(), piece - 1..piece - 1 + count);
        let mut sums = match &terms[..] {
            [terms] if piece == len => vec![field.convolve(terms, &chirp, wanted)],
            _ => {
                let rows = Array2::from_shape_fn((terms.len(), len / piece), |(i, j)| {
                    &terms[i][j * piece..][..piece]
                });
                let column =
                    Array2::from_shape_fn((len / piece, 1), |(j, _)| &chirp[len - (j + 1) * piece..]);
                field.convolve_matrices(rows.view(), column.view(), wanted).into_iter().collect()
            }
        };
        sums.iter_mut().for_each(|sums| field.mul_assign(sums, &unchirp));
        sums
    }

    /// G = Π (X − γ^i) over the n given first powers.
    ///
    /// By Gauss's binomial theorem the coefficient of X^(n−i) is γ^binom(i, 2)·(γ)ₙ/((γ)ᵢ·(γ)ₙ₋ᵢ) times (−1)^i.
    pub(crate) fn vanishing(&self, field: &F, powers: &[F::Elem]) -> Vec<F::Elem> {
        let n = powers.len();
        let mut terms = vec![field.one(); n + 1];
        if n > 0 {
            // (γ)ₙ is 0 if γ has order n, so the two ends are not left to the formula.
            let rising = pochhammer(field, powers);
            let whole =
                field.mul(&rising[n - 1], &field.sub(&field.one(), &field.pow(&self.gamma, n as u64)));
            let middle = &mut terms[1..n];
            middle.clone_from_slice(&reversed(&rising[1..]));
            field.mul_assign(middle, &rising[1..]);
            field.invert_all(middle);
            field.scale(middle, &whole);
        }
        field.mul_assign(&mut terms, &self.table(field, false, n + 1));
        terms.iter_mut().skip(1).step_by(2).for_each(|term| *term = field.neg(term));
        terms.reverse();
        terms
    }

    /// G′(γ^i) = (γ)ᵢ·(γ)ₙ₋₁₋ᵢ·(−γ^(n−2))^i/γ^binom(i, 2) at each of the n given first powers.
    pub(crate) fn slopes(&self, field: &F, powers: &[F::Elem]) -> Vec<F::Elem> {
        let (n, rising) = (powers.len(), pochhammer(field, powers));
        let ratio = field.neg(&field.pow(&self.gamma, n.saturating_sub(2) as u64));
        let mut slopes = field.powers(&ratio, n);
        for factor in [&rising, &reversed(&rising), &self.table(field, true, n)] {
            field.mul_assign(&mut slopes, factor);
        }
        slopes
    }
}

/// (γ)ᵢ = (1 − γ)·(1 − γ²)⋯(1 − γ^i) for each of the given first powers γ^i.
fn pochhammer<F: Field>(field: &F, powers: &[F::Elem]) -> Vec<F::Elem> {
    let mut products = vec![field.one(); powers.len()];
    for i in 1..powers.len() {
        products[i] = field.mul(&products[i - 1], &field.sub(&field.one(), &powers[i]));
    }
    products
}
