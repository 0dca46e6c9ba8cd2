//! The NTT, for any field that names its roots of unity.

use super::scalars::{Scalars, inner_product};
use crate::product::{Size, Terms, Transform};

/// The NTT in a field's own slice methods, with values in bit-reversed order.
pub(crate) struct PlainNtt<'a, F: Scalars> {
    field: &'a F,
    twiddles: Vec<F::Elem>,
    reciprocal_len: F::Elem,
}

impl<'a, F: Scalars> PlainNtt<'a, F> {
    /// The field must have a root of unity of order `len`.
    pub(crate) fn new(field: &'a F, len: usize) -> Self {
        let root = field.root_of_unity(len.ilog2()).expect("the caller found this root");
        let powers = field.powers(&root, len / 2);
        let reversed = |i: usize| i.reverse_bits().unbounded_shr(usize::BITS - powers.len().ilog2());
        let twiddles = (0..powers.len()).map(|i| powers[reversed(i)].clone()).collect();
        let len = (0..len.ilog2()).fold(field.one(), |power, _| field.add(&power, &power));
        Self {
            field,
            twiddles,
            reciprocal_len: field.inv(&len).expect("the order of a root of unity is a unit"),
        }
    }

    pub(crate) fn evaluate(&self, x: &mut [F::Elem]) {
        for layer in (0..x.len().ilog2()).rev() {
            for (node, (block, w)) in x.chunks_exact_mut(2 << layer).zip(&self.twiddles).enumerate() {
                let (low, high) = block.split_at_mut(1 << layer);
                if node > 0 {
                    self.field.scale(high, w);
                }
                self.sums_and_differences(low, high);
            }
        }
    }

    /// The transpose of `evaluate` gives the coefficient of X^−i at i.
    pub(crate) fn interpolate(&self, x: &mut [F::Elem]) {
        for layer in 0..x.len().ilog2() {
            for (node, (block, w)) in x.chunks_exact_mut(2 << layer).zip(&self.twiddles).enumerate() {
                let (low, high) = block.split_at_mut(1 << layer);
                self.sums_and_differences(low, high);
                if node > 0 {
                    self.field.scale(high, w);
                }
            }
        }
        x[1..].reverse();
        self.field.scale(x, &self.reciprocal_len);
    }

    fn sums_and_differences(&self, low: &mut [F::Elem], high: &mut [F::Elem]) {
        for (u, v) in low.iter_mut().zip(high) {
            (*u, *v) = (self.field.add(u, v), self.field.sub(u, v));
        }
    }
}

impl<F: Scalars> Transform for PlainNtt<'_, F> {
    type Elem = F::Elem;
    type Word = F::Elem;

    fn zeros(&self) -> (F::Elem, F::Elem) {
        (self.field.zero(), self.field.zero())
    }

    fn forward(&self, coefficients: &[F::Elem], x: &mut [F::Elem], _: Size) {
        x[..coefficients.len()].clone_from_slice(coefficients);
        x[coefficients.len()..].fill(self.field.zero());
        self.evaluate(x);
    }

    fn inner_product(&self, _: usize, out: &mut [F::Elem], sides: [Terms<'_, F::Elem>; 2], count: usize) {
        inner_product(self.field, out, sides, count);
    }

    fn inverse(&self, x: &mut [F::Elem], _: Size, start: usize, out: &mut [F::Elem]) {
        self.interpolate(x);
        out.clone_from_slice(&x[start..start + out.len()]);
    }
}
