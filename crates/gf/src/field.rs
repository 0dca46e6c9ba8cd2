//! The two traits that all other code is written against.

use std::cmp::Ordering;
use std::fmt::Debug;
use std::hash::Hash;
use std::iter::successors;
use std::ops::Range;

use ndarray::{Array2, ArrayView2};
use num_bigint::BigUint;

use crate::power::power;
use crate::product::Kept;
use crate::{Costs, Error, plain};

/// A field: a cheap, comparable value that does arithmetic on plain elements.
///
/// Seven methods define it. The others have plain defaults, which a field overrides for speed.
/// Slice methods work on the common prefix of their arguments, as `zip` does. Arithmetic trusts its
/// arguments: on a value outside the field its result is unspecified, so entry points call
/// [`check`](Self::check) first.
pub trait Field: Clone + PartialEq + Debug + Send + Sync + 'static {
    /// An element. Equal elements compare equal.
    type Elem: Clone + PartialEq + Debug + Send + Sync + 'static;

    /// The additive identity.
    fn zero(&self) -> Self::Elem;
    /// The multiplicative identity.
    fn one(&self) -> Self::Elem;
    /// a + b.
    fn add(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem;
    /// a − b.
    fn sub(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem;
    /// a·b.
    fn mul(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem;
    /// 1/a, or `None` for zero.
    fn inv(&self, a: &Self::Elem) -> Option<Self::Elem>;
    /// Whether this value of the element type lies in this field.
    fn contains(&self, a: &Self::Elem) -> bool;

    /// Whether a = 0.
    #[inline]
    fn is_zero(&self, a: &Self::Elem) -> bool {
        *a == self.zero()
    }

    /// −a.
    #[inline]
    fn neg(&self, a: &Self::Elem) -> Self::Elem {
        self.sub(&self.zero(), a)
    }

    /// a/b, or `None` if b is zero.
    fn div(&self, a: &Self::Elem, b: &Self::Elem) -> Option<Self::Elem> {
        Some(self.mul(a, &self.inv(b)?))
    }

    /// a to a power, with 0⁰ = 1.
    fn pow(&self, a: &Self::Elem, exponent: u64) -> Self::Elem {
        power(self.one(), a, exponent, |a, b| self.mul(a, b))
    }

    /// 1, a, a², …, `count` in all.
    fn powers(&self, a: &Self::Elem, count: usize) -> Vec<Self::Elem> {
        // A short run in sequence, then doubling by the vector kernel.
        let mut powers = Vec::with_capacity(count);
        powers.extend(successors(Some(self.one()), |power| Some(self.mul(power, a))).take(count.min(32)));
        while powers.len() < count {
            let known = powers.len();
            let step = self.mul(&powers[known - 1], a);
            powers.extend_from_within(..known.min(count - known));
            self.scale(&mut powers[known..], &step);
        }
        powers
    }

    /// Refuses the first value that lies outside the field.
    fn check(&self, values: &[Self::Elem]) -> Result<(), Error> {
        // The first pass has no early exit, so that it vectorises.
        let has_stray = values.iter().fold(false, |stray, value| stray | !self.contains(value));
        match has_stray.then(|| values.iter().position(|value| !self.contains(value))).flatten() {
            None => Ok(()),
            Some(index) => Err(Error::NotAnElement {
                value: format!("{:?}", values[index]),
                index,
                field: format!("{self:?}"),
            }),
        }
    }

    /// yᵢ ← yᵢ + xᵢ.
    fn add_assign(&self, y: &mut [Self::Elem], x: &[Self::Elem]) {
        y.iter_mut().zip(x).for_each(|(y, x)| *y = self.add(y, x));
    }

    /// yᵢ ← yᵢ − xᵢ.
    fn sub_assign(&self, y: &mut [Self::Elem], x: &[Self::Elem]) {
        y.iter_mut().zip(x).for_each(|(y, x)| *y = self.sub(y, x));
    }

    /// yᵢ ← yᵢ·xᵢ.
    fn mul_assign(&self, y: &mut [Self::Elem], x: &[Self::Elem]) {
        y.iter_mut().zip(x).for_each(|(y, x)| *y = self.mul(y, x));
    }

    /// yᵢ ← c·yᵢ.
    fn scale(&self, y: &mut [Self::Elem], c: &Self::Elem) {
        y.iter_mut().for_each(|y| *y = self.mul(y, c));
    }

    /// yᵢ ← yᵢ + c·xᵢ.
    fn add_scaled(&self, y: &mut [Self::Elem], c: &Self::Elem, x: &[Self::Elem]) {
        y.iter_mut().zip(x).for_each(|(y, x)| *y = self.add(y, &self.mul(c, x)));
    }

    /// yᵢ ← yᵢ + Σ cⱼ·x\[j·`stride` + i\] over the `factors` cⱼ: a scaled add of each of several rows.
    fn add_combination(&self, y: &mut [Self::Elem], factors: &[Self::Elem], x: &[Self::Elem], stride: usize) {
        plain::add_combination(self, y, factors, x, stride);
    }

    /// Σ aᵢ·bᵢ.
    fn dot(&self, a: &[Self::Elem], b: &[Self::Elem]) -> Self::Elem {
        a.iter().zip(b).fold(self.zero(), |sum, (a, b)| self.add(&sum, &self.mul(a, b)))
    }

    /// yᵢ ← 1/yᵢ, leaving zeros as they are.
    fn invert_all(&self, y: &mut [Self::Elem]) {
        // Montgomery's trick on two halves: 1/a = b/(ab) and 1/b = a/(ab).
        if y.len() < 2 {
            y.iter_mut().for_each(|y| *y = self.inv(y).unwrap_or_else(|| self.zero()));
            return;
        }
        let zeros: Vec<usize> = (0..y.len()).filter(|&i| self.is_zero(&y[i])).collect();
        zeros.iter().for_each(|&i| y[i] = self.one());
        let (a, b) = y.split_at_mut(y.len().div_ceil(2));
        let mut products = a.to_vec();
        self.mul_assign(&mut products, b);
        self.invert_all(&mut products);
        a[..b.len()].swap_with_slice(b);
        a[b.len()..].fill(self.one());
        self.mul_assign(a, &products);
        self.mul_assign(b, &products);
        zeros.iter().for_each(|&i| y[i] = self.zero());
    }

    /// A root of unity of order exactly 2^`log_order`, if the field knows one.
    ///
    /// The default products are near-linear in every field, but in odd characteristic far quicker where this answers.
    fn root_of_unity(&self, log_order: u32) -> Option<Self::Elem> {
        (log_order == 0).then(|| self.one())
    }

    /// What the arithmetic costs, for a planner to choose among algorithms and to estimate their work.
    ///
    /// The default is a guess from the size of an element. [`Costs::of_scalars`] makes a better one from the time
    /// of a product.
    fn costs(&self) -> Costs {
        let costs = Costs::of_scalars(4.0 + (size_of::<Self::Elem>() as f64 / 8.0).powi(2));
        if plain::has_transform(self) { costs } else { costs.without_transform() }
    }

    /// The `wanted` coefficients of the product of two polynomials, lowest degree first.
    ///
    /// The range is cut at the end of the product, so `0..usize::MAX` gives all of it.
    fn convolve(&self, a: &[Self::Elem], b: &[Self::Elem], wanted: Range<usize>) -> Vec<Self::Elem> {
        plain::convolve(self, a, b, wanted)
    }

    /// The `wanted` coefficients of each entry in a product of polynomial matrices.
    ///
    /// The range is cut at the end of the product of the longest entries, so all results have one length.
    /// A field with a transform applies it to each entry once.
    fn convolve_matrices(
        &self,
        a: ArrayView2<'_, &[Self::Elem]>,
        b: ArrayView2<'_, &[Self::Elem]>,
        wanted: Range<usize>,
    ) -> Array2<Vec<Self::Elem>> {
        plain::convolve_matrices(self, a, b, wanted)
    }

    /// The product for a [`Multiplier`](crate::Multiplier). Only the built-in fields can override it.
    #[doc(hidden)]
    fn convolve_keeping(
        &self,
        a: ArrayView2<'_, &[Self::Elem]>,
        b: ArrayView2<'_, &[Self::Elem]>,
        wanted: Range<usize>,
        _: &Kept,
    ) -> Array2<Vec<Self::Elem>> {
        self.convolve_matrices(a, b, wanted)
    }
}

/// A field of q = p^d elements, numbered from 0 to q − 1.
///
/// The base-p digits of an element's number are its coefficients over GF(p).
pub trait FiniteField: Field<Elem: Eq + Hash> {
    /// The prime p.
    fn characteristic(&self) -> BigUint;
    /// The degree d over GF(p).
    fn degree(&self) -> u32;
    /// The element with this number, or `None` from q up.
    fn element(&self, number: &BigUint) -> Option<Self::Elem>;
    /// The number of an element.
    fn number(&self, a: &Self::Elem) -> BigUint;

    /// The number of elements, q.
    fn order(&self) -> BigUint {
        self.characteristic().pow(self.degree())
    }

    /// [`element`](Self::element) for a number that fits a word.
    fn element_u64(&self, number: u64) -> Option<Self::Elem> {
        self.element(&number.into())
    }

    /// The number of an element, if it fits a word.
    fn number_u64(&self, a: &Self::Elem) -> Option<u64> {
        self.number(a).try_into().ok()
    }

    /// Orders elements by their numbers.
    fn compare(&self, a: &Self::Elem, b: &Self::Elem) -> Ordering {
        match (self.number_u64(a), self.number_u64(b)) {
            (Some(a), Some(b)) => a.cmp(&b),
            _ => self.number(a).cmp(&self.number(b)),
        }
    }

    /// A generator of the multiplicative group, if the field knows one. Built-in fields give the least.
    fn generator(&self) -> Option<Self::Elem> {
        None
    }

    /// Uniform elements, drawn from a source of uniform words.
    ///
    /// A number is the low bits, as many as q − 1 has, of the next words taken little-endian. One of q or
    /// more is drawn again. So a fixed stream gives the same elements everywhere.
    fn sample(&self, count: usize, mut next_word: impl FnMut() -> u64) -> Vec<Self::Elem> {
        let bits = (self.order() - 1u8).bits();
        let words = bits.div_ceil(64);
        let top_mask = u64::MAX >> (64 * words - bits);
        let draw = || {
            if words == 1 {
                return self.element_u64(next_word() & top_mask);
            }
            let digit = |i| next_word() & if i == words { top_mask } else { u64::MAX };
            let bytes: Vec<u8> = (1..=words).map(digit).flat_map(u64::to_le_bytes).collect();
            self.element(&BigUint::from_bytes_le(&bytes))
        };
        std::iter::repeat_with(draw).flatten().take(count).collect()
    }
}

macro_rules! forward {
    ($(fn $name:ident($($argument:ident: $type:ty),*) $(-> $output:ty)?;)*) => {$(
        #[inline]
        fn $name(&self, $($argument: $type),*) $(-> $output)? {
            Field::$name(self, $($argument),*)
        }
    )*};
}

/// The default products are written against this copy of the trait, so that they do not depend on its module.
impl<F: Field> plain::Scalars for F {
    type Elem = F::Elem;

    forward! {
        fn zero() -> F::Elem;
        fn one() -> F::Elem;
        fn is_zero(a: &F::Elem) -> bool;
        fn add(a: &F::Elem, b: &F::Elem) -> F::Elem;
        fn sub(a: &F::Elem, b: &F::Elem) -> F::Elem;
        fn mul(a: &F::Elem, b: &F::Elem) -> F::Elem;
        fn inv(a: &F::Elem) -> Option<F::Elem>;
        fn powers(a: &F::Elem, count: usize) -> Vec<F::Elem>;
        fn add_assign(y: &mut [F::Elem], x: &[F::Elem]);
        fn sub_assign(y: &mut [F::Elem], x: &[F::Elem]);
        fn scale(y: &mut [F::Elem], c: &F::Elem);
        fn add_scaled(y: &mut [F::Elem], c: &F::Elem, x: &[F::Elem]);
        fn dot(a: &[F::Elem], b: &[F::Elem]) -> F::Elem;
        fn root_of_unity(log_order: u32) -> Option<F::Elem>;
        fn convolve(a: &[F::Elem], b: &[F::Elem], wanted: Range<usize>) -> Vec<F::Elem>;
    }
}
