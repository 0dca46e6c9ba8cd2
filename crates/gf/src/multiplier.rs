//! One factor of several products.

use std::ops::Range;

use ndarray::{Array2, ArrayView2};

use crate::Field;
use crate::product::Kept;

/// A matrix of polynomials that is a factor of several products. A built-in field keeps up to 32 MiB of its transforms.
///
/// ```
/// use listdec_gf::ndarray::arr2;
/// use listdec_gf::{Multiplier, SmallPrimeField};
///
/// let field = SmallPrimeField::new(65537)?;
/// let row = Multiplier::new(&field, arr2(&[[&[1, 1][..], &[2]]]));
/// let product = row.times(arr2(&[[&[1, 1][..]], [&[0, 5]]]).view(), 0..3);
/// assert_eq!(product[(0, 0)], [1, 12, 1]); // (1 + X)² + 2·5X
/// # Ok::<(), listdec_gf::Error>(())
/// ```
#[derive(Debug)]
pub struct Multiplier<'a, F: Field> {
    field: &'a F,
    entries: Array2<&'a [F::Elem]>,
    kept: Kept,
}

impl<'a, F: Field> Multiplier<'a, F> {
    /// Nothing is transformed until a product needs it.
    pub fn new(field: &'a F, entries: Array2<&'a [F::Elem]>) -> Self {
        Self { field, entries, kept: Kept::default() }
    }

    /// This matrix times another, as by [`Field::convolve_matrices`].
    pub fn times(&self, other: ArrayView2<'_, &[F::Elem]>, wanted: Range<usize>) -> Array2<Vec<F::Elem>> {
        self.field.convolve_keeping(self.entries.view(), other, wanted, &self.kept)
    }

    /// The transpose, with the same transforms. It gives products from the other side, since B·A = (Aᵀ·Bᵀ)ᵀ.
    #[must_use]
    pub fn transposed(mut self) -> Self {
        self.entries.swap_axes(0, 1);
        self.kept.is_transposed ^= true;
        self
    }
}
