//! What these products use of a field.

use std::ops::Range;

/// The methods of [`Field`](crate::Field) of the same names. Every field has this trait.
pub(crate) trait Scalars: Sync {
    type Elem: Clone + PartialEq + Send + Sync;

    fn zero(&self) -> Self::Elem;
    fn one(&self) -> Self::Elem;
    fn add(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem;
    fn sub(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem;
    fn mul(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem;
    fn inv(&self, a: &Self::Elem) -> Option<Self::Elem>;
    fn powers(&self, a: &Self::Elem, count: usize) -> Vec<Self::Elem>;
    fn add_assign(&self, y: &mut [Self::Elem], x: &[Self::Elem]);
    fn sub_assign(&self, y: &mut [Self::Elem], x: &[Self::Elem]);
    fn scale(&self, y: &mut [Self::Elem], c: &Self::Elem);
    fn add_scaled(&self, y: &mut [Self::Elem], c: &Self::Elem, x: &[Self::Elem]);
    fn dot(&self, a: &[Self::Elem], b: &[Self::Elem]) -> Self::Elem;
    fn root_of_unity(&self, log_order: u32) -> Option<Self::Elem>;
    fn convolve(&self, a: &[Self::Elem], b: &[Self::Elem], wanted: Range<usize>) -> Vec<Self::Elem>;

    fn has_characteristic_two(&self) -> bool {
        self.add(&self.one(), &self.one()) == self.zero()
    }
}

/// As [`Transform::inner_product`](crate::product::Transform::inner_product), one element at a time.
pub(super) fn inner_product<F: Scalars>(
    field: &F,
    out: &mut [F::Elem],
    [a, b]: [&[F::Elem]; 2],
    stride: usize,
    terms: usize,
) {
    out.fill(field.zero());
    for (a, b) in a.chunks(stride).zip(b.chunks(stride)).take(terms) {
        out.iter_mut().zip(a).zip(b).for_each(|((sum, a), b)| *sum = field.add(sum, &field.mul(a, b)));
    }
}
