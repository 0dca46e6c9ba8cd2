//! The default products: a plain NTT where the field names a root of unity, and Karatsuba elsewhere.

use std::ops::Range;

use ndarray::{Array2, ArrayView2};

use super::classical::add_karatsuba;
use super::ntt::PlainNtt;
use super::scalars::Scalars;
use crate::product::{Extent, Product, Profile};

/// The cost of one product of elements, taken from the BN254 scalars.
const PRODUCT_COST: f64 = 20.0;

pub(crate) fn convolve<F: Scalars>(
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

pub(crate) fn convolve_matrices<F: Scalars>(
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

fn by_transform<F: Scalars>(field: &F, product: &Product<'_, F::Elem>) -> Option<Array2<Vec<F::Elem>>> {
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
