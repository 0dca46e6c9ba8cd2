//! The choice between a classical product and a transform, by estimated nanoseconds.

use std::ops::Range;

use ndarray::Array2;

use crate::product::{Extent, Product};
use crate::{Field, plain};

/// No transform beats a classical product that costs less than this, so none is considered.
const CLASSICAL_FLOOR: f64 = 600.0;

/// A built-in field's two ways to multiply.
pub(crate) trait Products: Field {
    /// The cost of one call of `add_scaled`, and of each element in it.
    fn scaled_add_cost(&self) -> (f64, f64);

    /// The product by the field's transform, if that costs less than `budget`.
    fn by_transform(&self, product: &Product<'_, Self::Elem>, budget: f64)
    -> Option<Array2<Vec<Self::Elem>>>;

    /// Adds the coefficients of a·b from `start` on to `sum`.
    fn add_classical(&self, sum: &mut [Self::Elem], a: &[Self::Elem], b: &[Self::Elem], start: usize) {
        /// The zeros after the rows that let a kernel load whole vectors, in bytes.
        const PADDING: usize = 256;
        let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
        if short.len() < 6 || sum.len() < 3 || !self.costs().combines {
            return plain::add_product(self, sum, a, b, start);
        }
        // One factor, reversed, weighs the shifts of the other.
        let extent = Extent::new(short.len(), long.len(), start..start + sum.len());
        let (short, long, wanted) = (&short[extent.a], &long[extent.b], extent.wanted);
        let mut room = vec![self.zero(); 3 * short.len() + long.len() + PADDING / size_of::<Self::Elem>()];
        let (factors, rows) = room.split_at_mut(short.len());
        factors.iter_mut().zip(short.iter().rev()).for_each(|(factor, c)| factor.clone_from(c));
        rows[short.len().saturating_sub(1)..][..long.len()].clone_from_slice(long);
        self.add_combination(&mut sum[..wanted.len()], factors, &rows[wanted.start..], 1);
    }

    fn classical_cost(&self, a_len: usize, b_len: usize, wanted: usize) -> f64 {
        let (call, element) = self.scaled_add_cost();
        let mut sizes = [a_len, b_len, wanted];
        sizes.sort_unstable();
        sizes[0] as f64 * (call + element * sizes[1] as f64)
    }

    fn multiply(&self, a: &[Self::Elem], b: &[Self::Elem], wanted: Range<usize>) -> Vec<Self::Elem> {
        let extent = Extent::new(a.len(), b.len(), wanted);
        let budget = self.classical_cost(extent.a.len(), extent.b.len(), extent.wanted.len());
        if budget > CLASSICAL_FLOOR
            && let Some(mut product) = self.by_transform(&Product::single(a, b, extent.clone()), budget)
        {
            return std::mem::take(&mut product[(0, 0)]);
        }
        let mut sum = vec![self.zero(); extent.wanted.len()];
        self.add_classical(&mut sum, &a[extent.a], &b[extent.b], extent.wanted.start);
        sum
    }

    /// The sum of two products with half of the shorter factor each, for one that no transform can hold.
    fn in_halves(&self, product: &Product<'_, Self::Elem>) -> Array2<Vec<Self::Elem>> {
        let start = product.wanted.start;
        product.entrywise(&self.zero(), |sum, a, b| {
            let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
            let (low, high) = short.split_at(short.len() / 2);
            self.add_assign(sum, &self.multiply(low, long, product.wanted.clone()));
            let wanted = start.saturating_sub(low.len())..product.wanted.end.saturating_sub(low.len());
            let sum = sum.get_mut(low.len().saturating_sub(start)..).unwrap_or_default();
            self.add_assign(sum, &self.multiply(high, long, wanted));
        })
    }

    fn multiply_matrices(&self, product: &Product<'_, Self::Elem>) -> Array2<Vec<Self::Elem>> {
        let Product { a, b, inner, wanted, .. } = product;
        let budget = (a.lines * inner * b.lines) as f64 * self.classical_cost(a.len, b.len, wanted.len());
        let transformed = if budget > CLASSICAL_FLOOR { self.by_transform(product, budget) } else { None };
        transformed.unwrap_or_else(|| {
            product.entrywise(&self.zero(), |sum, a, b| self.add_classical(sum, a, b, wanted.start))
        })
    }
}

/// The product methods of [`Field`], for a field with [`Products`].
macro_rules! product_methods {
    () => {
        fn convolve(
            &self,
            a: &[Self::Elem],
            b: &[Self::Elem],
            wanted: std::ops::Range<usize>,
        ) -> Vec<Self::Elem> {
            self.multiply(a, b, wanted)
        }

        fn convolve_matrices(
            &self,
            a: ndarray::ArrayView2<'_, &[Self::Elem]>,
            b: ndarray::ArrayView2<'_, &[Self::Elem]>,
            wanted: std::ops::Range<usize>,
        ) -> ndarray::Array2<Vec<Self::Elem>> {
            self.multiply_matrices(&crate::product::Product::new(a, b, wanted))
        }

        fn convolve_keeping(
            &self,
            a: ndarray::ArrayView2<'_, &[Self::Elem]>,
            b: ndarray::ArrayView2<'_, &[Self::Elem]>,
            wanted: std::ops::Range<usize>,
            kept: &crate::product::Kept,
        ) -> ndarray::Array2<Vec<Self::Elem>> {
            let product = crate::product::Product::new(a, b, wanted);
            self.multiply_matrices(&crate::product::Product { kept: Some(kept), ..product })
        }
    };
}
pub(crate) use product_methods;
