//! The default products: the NTT where the field names a root of unity, the additive FFT where it has a Cantor basis,
//! and elsewhere Karatsuba's or Schönhage's. Each is taken where it needs the fewest products of elements.

use std::ops::Range;

use ndarray::{Array2, ArrayView2};

use super::additive::PlainAdditive;
use super::classical::add_karatsuba;
use super::ntt::PlainNtt;
use super::scalars::Scalars;
use super::schoenhage::karatsuba_cost;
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

/// Whether long products go through a transform, as far as the field's type and roots tell.
pub(crate) fn has_transform<F: Scalars>(field: &F) -> bool {
    field.root_of_unity(10).is_some() || field.has_characteristic_two() && PlainAdditive::<F>::BITS > 0
}

fn by_transform<F: Scalars>(field: &F, product: &Product<'_, F::Elem>) -> Option<Array2<Vec<F::Elem>>> {
    let mut lens = [product.a.len, product.b.len, product.wanted.len()];
    lens.sort_unstable();
    let products =
        lens[1] as f64 * karatsuba_cost(lens[0]) * (product.a.entries.len() * product.b.lines) as f64;
    let budget = PRODUCT_COST * products;
    if field.has_characteristic_two() {
        return by_additive(field, product, PRODUCT_COST, budget);
    }
    let plan = profile(PRODUCT_COST).plan(product, 1).filter(|plan| plan.cost < budget)?;
    field.root_of_unity(plan.size.len.ilog2())?;
    Some(plan.run(&PlainNtt::new(field, plan.size.len), product))
}

/// The product by the additive FFT in a binary field's own arithmetic, if that exists and costs less than `budget`.
pub(crate) fn by_additive<F: Scalars>(
    field: &F,
    product: &Product<'_, F::Elem>,
    product_cost: f64,
    budget: f64,
) -> Option<Array2<Vec<F::Elem>>> {
    let max_len = 1 << PlainAdditive::<F>::BITS.min(30);
    let profile = Profile { cyclic: false, truncates: true, max_len, ..profile(product_cost) };
    let plan = profile.plan(product, 1).filter(|plan| plan.cost < budget)?;
    Some(plan.run(&PlainAdditive::new(field, product, plan.size.len)?, product))
}

fn profile(product_cost: f64) -> Profile {
    Profile {
        cyclic: true,
        truncates: false,
        max_len: usize::MAX,
        layer_cost: 0.6 * product_cost,
        pass_cost: 0.7 * product_cost,
        term_cost: product_cost,
    }
}
