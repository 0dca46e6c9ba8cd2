//! The default products: a plain NTT where the field names a root of unity, and Karatsuba elsewhere.

use std::ops::Range;

use ndarray::{Array2, ArrayView2};

use super::blocks::{Profile, Size, Transform};
use super::classical::add_karatsuba;
use super::{Extent, Product};
use crate::Field;

/// The cost of one product of elements, taken from the BN254 scalars.
const PRODUCT_COST: f64 = 20.0;

pub(crate) fn convolve<F: Field>(
    field: &F,
    a: &[F::Elem],
    b: &[F::Elem],
    wanted: Range<usize>,
) -> Vec<F::Elem> {
    let extent = Extent::new(a.len(), b.len(), wanted.clone());
    let mut sum = vec![field.zero(); extent.wanted.len()];
    if let Some(mut product) = by_transform(field, &Product::single(a, b, extent)) {
        return std::mem::take(&mut product[(0, 0)]);
    }
    add_karatsuba(field, &mut sum, a, b, wanted.start);
    sum
}

pub(crate) fn convolve_matrices<F: Field>(
    field: &F,
    a: ArrayView2<'_, &[F::Elem]>,
    b: ArrayView2<'_, &[F::Elem]>,
    wanted: Range<usize>,
) -> Array2<Vec<F::Elem>> {
    let product = Product::new(a, b, wanted);
    by_transform(field, &product).unwrap_or_else(|| {
        product.entrywise(&field.zero(), |sum, a, b| {
            field.add_assign(sum, &field.convolve(a, b, product.wanted.clone()))
        })
    })
}

fn by_transform<F: Field>(field: &F, product: &Product<'_, F::Elem>) -> Option<Array2<Vec<F::Elem>>> {
    let mut sizes = [product.a.len, product.b.len, product.wanted.len()].map(|size| size as f64);
    sizes.sort_by(f64::total_cmp);
    let karatsuba = sizes[1] * sizes[0].min(16.0 * (sizes[0] / 16.0).powf(0.585));
    let budget = PRODUCT_COST * karatsuba * (product.a.entries.len() * product.b.lines) as f64;
    let profile = Profile {
        cyclic: true,
        truncates: false,
        max_len: usize::MAX,
        layer_cost: 0.6 * PRODUCT_COST,
        pass_cost: 0.7 * PRODUCT_COST,
        term_cost: PRODUCT_COST,
    };
    let plan = profile.plan(product, 1).filter(|plan| plan.cost < budget)?;
    field.root_of_unity(plan.size.len.ilog2())?;
    Some(plan.run(&PlainNtt::new(field, plan.size.len), product))
}

/// The NTT in a field's own slice methods, with values in bit-reversed order.
pub(super) struct PlainNtt<'a, F: Field> {
    field: &'a F,
    twiddles: Vec<F::Elem>,
    reciprocal_len: F::Elem,
}

impl<'a, F: Field> PlainNtt<'a, F> {
    /// The field must have a root of unity of order `len`.
    pub(super) fn new(field: &'a F, len: usize) -> Self {
        let root = field.root_of_unity(len.ilog2()).expect("the caller found this root");
        let powers = field.powers(&root, len / 2);
        let reversed = |i: usize| i.reverse_bits().unbounded_shr(usize::BITS - powers.len().ilog2());
        let twiddles = (0..powers.len()).map(|i| powers[reversed(i)].clone()).collect();
        let len = field.pow(&field.add(&field.one(), &field.one()), len.ilog2().into());
        Self {
            field,
            twiddles,
            reciprocal_len: field.inv(&len).expect("the order of a root of unity is a unit"),
        }
    }

    pub(super) fn evaluate(&self, x: &mut [F::Elem]) {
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
    pub(super) fn interpolate(&self, x: &mut [F::Elem]) {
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

impl<F: Field> Transform for PlainNtt<'_, F> {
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

    fn inner_product(
        &self,
        _: usize,
        out: &mut [F::Elem],
        a: &[F::Elem],
        b: &[F::Elem],
        stride: usize,
        terms: usize,
    ) {
        let field = self.field;
        for (i, out) in out.iter_mut().enumerate() {
            let products = (0..terms).map(|term| field.mul(&a[term * stride + i], &b[term * stride + i]));
            *out = products.fold(field.zero(), |sum, product| field.add(&sum, &product));
        }
    }

    fn inverse(&self, x: &mut [F::Elem], _: Size, start: usize, out: &mut [F::Elem]) {
        self.interpolate(x);
        out.clone_from_slice(&x[start..start + out.len()]);
    }
}
