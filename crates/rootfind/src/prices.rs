//! What a field's kernels cost, in operations of about a nanosecond on one recent core.
//!
//! The field names its own [`Costs`], and the formulas here are a fit to times on AVX2. They are the same on every
//! machine.

use listdec_gf::{AnyField, BigUint, Costs, FiniteField, with_field};
use listdec_interp::Leaf;

/// What a field's kernels cost, in the operations that a [`Watch`](crate::Watch) is told of.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Prices {
    /// The size of an element, with what it has on the heap.
    pub bytes: f64,
    /// What the field says of its arithmetic.
    pub kernels: Costs,
    /// The order of the field, or infinity past the range of a float.
    pub order: f64,
}

impl Prices {
    /// The prices of a field.
    pub fn of<F: FiniteField>(field: &F) -> Self {
        // An element that owns memory is taken to be as a `Natural`, which needs none up to 256 bits.
        let order = field.order();
        let is_on_heap = std::mem::needs_drop::<F::Elem>() && order.bits() > 256;
        let heap = if is_on_heap { 8 * order.bits().div_ceil(64) as usize } else { 0 };
        Self::new(field.costs(), size_of::<F::Elem>() + heap, &order)
    }

    /// The prices of the fastest built-in field of an order, or a guess from its size if there is none.
    pub fn for_order(order: &BigUint) -> Self {
        let words = order.bits().div_ceil(64).max(1) as usize;
        match AnyField::new(order, None) {
            Ok(field) => with_field!(&field, |field| Self::of(field)),
            Err(_) => Self::new(Costs::of_scalars(4.0 + (words * words) as f64), 8 * words, order),
        }
    }

    fn new(kernels: Costs, bytes: usize, order: &BigUint) -> Self {
        let order = u128::try_from(order).map_or((order.bits() as f64).exp2(), |order| order as f64);
        Self { bytes: bytes as f64, kernels, order }
    }

    /// One scaled add of this length.
    pub fn pass(&self, len: f64) -> f64 {
        self.kernels.call + len * self.kernels.scaled
    }

    /// One transform of this many points.
    pub fn transform(&self, points: f64) -> f64 {
        points * self.kernels.layer * (points + 64.0).log2()
    }

    /// A product of two polynomials of this length.
    pub fn product(&self, len: f64) -> f64 {
        (3.0 * self.transform(2.0 * len) + 500.0).min(len * self.pass(len))
    }

    /// An approximant basis for a series of this shape: its leaves, and the products above them.
    pub fn approximant(&self, rows: f64, columns: f64, constraints: f64) -> f64 {
        let Costs { call, inverse, scaled, layer, term, .. } = self.kernels;
        let Leaf { constraints: leaf, defers } =
            Leaf::new(&self.kernels, self.bytes as usize, (rows as usize, columns as usize));
        let (leaf, len) = (leaf as f64, constraints.min(leaf as f64) + 4.0 * rows);
        let adds = match defers {
            true => 2.0 * call + rows * (6.0 + 0.6 * scaled * len),
            false => rows * (call + 0.8 * scaled * len),
        };
        let levels = (constraints / leaf).log2().max(0.0);
        // With several columns the degrees are uneven, and a product is as long as its longest entries.
        let terms = if columns > 1.0 { 10.0 } else { 3.0 };
        let level = 4.3 * layer * ((leaf / rows + 64.0).log2() + levels / 2.0) + terms * rows * term;
        let shortest = levels.min(1.0) * 40.0 * rows * rows * term / leaf;
        constraints * (adds + inverse + 60.0 + rows * (levels * level + shortest))
    }
}
