//! What these products use of a field.

use std::ops::Range;

use crate::product::Terms;

/// The methods of [`Field`](crate::Field) of the same names. Every field has this trait.
pub(crate) trait Scalars: Sync {
    type Elem: Clone + PartialEq + Send + Sync + 'static;

    fn zero(&self) -> Self::Elem;
    fn one(&self) -> Self::Elem;
    fn is_zero(&self, a: &Self::Elem) -> bool;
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
    [a, b]: [Terms<'_, F::Elem>; 2],
    count: usize,
) {
    out.fill(field.zero());
    for term in 0..count {
        let (a, b) = (a.get(term, 0, out.len()), b.get(term, 0, out.len()));
        out.iter_mut().zip(a).zip(b).for_each(|((sum, a), b)| *sum = field.add(sum, &field.mul(a, b)));
    }
}

/// As [`Field::add_combination`](crate::Field::add_combination), one row at a time.
pub(crate) fn add_combination<F: Scalars>(
    field: &F,
    y: &mut [F::Elem],
    factors: &[F::Elem],
    x: &[F::Elem],
    stride: usize,
) {
    let rows = std::iter::successors(Some(x), |x| x.get(stride..));
    let terms = factors.iter().zip(rows).filter(|(c, _)| !field.is_zero(c));
    terms.for_each(|(c, row)| field.add_scaled(y, c, row));
}
