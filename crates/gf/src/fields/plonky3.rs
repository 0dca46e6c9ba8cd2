//! The fields of Plonky3, on the kernels and products of the built-in prime fields.

use std::fmt;
use std::marker::PhantomData;
use std::ops::Range;

use ndarray::{Array2, ArrayView2, arr2};
use num_bigint::BigUint;
use p3_field::{ExtensionField, PrimeField64};

use crate::convolve::Products;
use crate::product::Product;
use crate::simd::dispatch;
use crate::simd::plonky3::{words, words_mut};
use crate::{Costs, Field, FiniteField, PrimeField, SmallPrimeField, plain};

/// A Plonky3 field `A`, with `A` itself as the element type. It is the prime field `B`, or an extension of it.
///
/// The base-p digits of an element's number are its coordinates over `B`, in Plonky3's order.
///
/// ```
/// use listdec_gf::{Field, FiniteField, Plonky3Field};
/// use p3_baby_bear::BabyBear;
/// use p3_field::extension::BinomialExtensionField;
///
/// let field = Plonky3Field::<BabyBear>::new();
/// assert_eq!(field.mul(&BabyBear::new(6), &BabyBear::new(7)), BabyBear::new(42));
/// assert_eq!(Plonky3Field::<BinomialExtensionField<BabyBear, 4>, BabyBear>::new().degree(), 4);
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct Plonky3Field<A, B = A> {
    base: PrimeField,
    /// Where an element a is the word a·R: the field of those words, and 1/R.
    words: Option<(SmallPrimeField, u32)>,
    /// x^d, if the basis is 1, x, x², ….
    wrap: Option<A>,
    prime: PhantomData<B>,
}

impl<A: ExtensionField<B>, B: PrimeField64> Plonky3Field<A, B> {
    /// The field.
    pub fn new() -> Self {
        let base = PrimeField::new(B::ORDER_U64).expect("the order of a prime field is prime");
        let in_words = |&[radix]: &[u32; 1]| {
            let field = SmallPrimeField::new(base.prime() as u32).ok()?;
            field.inv(&radix).map(|inverse| (field, inverse))
        };
        let words = words(&[A::ONE]).and_then(<[u32]>::first_chunk).and_then(in_words);
        let x = A::ith_basis_element(1).unwrap_or(A::ONE);
        let has_powers = (0..A::DIMENSION).all(|i| A::ith_basis_element(i) == Some(x.exp_u64(i as u64)));
        Self { base, words, wrap: has_powers.then(|| x.exp_u64(A::DIMENSION as u64)), prime: PhantomData }
    }

    fn canonical(c: &A) -> u32 {
        c.as_basis_coefficients_slice()[0].as_canonical_u64() as u32
    }

    /// Runs `kernel` on the words of y and x if they are words, and otherwise `scalar` on each pair.
    #[inline(always)]
    fn update(
        &self,
        y: &mut [A],
        x: &[A],
        kernel: impl FnOnce(&SmallPrimeField, &mut [u32], &[u32]),
        scalar: impl Fn(A, A) -> A,
    ) {
        match (&self.words, words_mut(y), words(x)) {
            (Some((field, _)), Some(y), Some(x)) => kernel(field, y, x),
            _ => dispatch!(self.base.backend(), |_simd| y
                .iter_mut()
                .zip(x)
                .for_each(|(y, &x)| *y = scalar(*y, x))),
        }
    }

    /// The elements whose words, times R, these are.
    fn of_product(&self, mut product: Vec<u32>) -> Vec<A> {
        let mut elements = A::zero_vec(product.len());
        if let (Some((field, inverse)), Some(words)) = (&self.words, words_mut(&mut elements)) {
            field.scale(&mut product, inverse);
            words.copy_from_slice(&product);
        }
        elements
    }

    /// A product over GF(p), with room for each coefficient's 2d − 1 digits.
    fn through_base(&self, product: &Product<'_, A>, wrap: A) -> Array2<Vec<A>> {
        let slots = 2 * A::DIMENSION - 1;
        let spread = |a: &A, words: &mut [u64]| {
            words
                .iter_mut()
                .zip(a.as_basis_coefficients_slice())
                .for_each(|(word, digit)| *word = digit.as_canonical_u64());
        };
        let part = |digits: &[u64]| {
            A::from_basis_coefficients_fn(|i| digits.get(i).map_or(B::ZERO, |&d| B::from_u64(d)))
        };
        let gather = |digits: &[u64]| match A::DIMENSION {
            1 => part(digits),
            degree => part(digits) + wrap * part(&digits[degree..]),
        };
        product.through_words(
            slots,
            spread,
            |words| self.base.multiply_matrices(&words),
            |words| words.chunks_exact(slots).map(gather).collect(),
        )
    }
}

impl<A: ExtensionField<B>, B: PrimeField64> Default for Plonky3Field<A, B> {
    fn default() -> Self {
        Self::new()
    }
}

impl<A: ExtensionField<B>, B: PrimeField64> fmt::Debug for Plonky3Field<A, B> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match A::DIMENSION {
            1 => self.base.fmt(f),
            degree => write!(f, "GF({}^{degree})", B::ORDER_U64),
        }
    }
}

impl<A: ExtensionField<B>, B: PrimeField64> Field for Plonky3Field<A, B> {
    type Elem = A;

    fn zero(&self) -> A {
        A::ZERO
    }

    fn one(&self) -> A {
        A::ONE
    }

    fn add(&self, &a: &A, &b: &A) -> A {
        a + b
    }

    fn sub(&self, &a: &A, &b: &A) -> A {
        a - b
    }

    fn mul(&self, &a: &A, &b: &A) -> A {
        a * b
    }

    fn inv(&self, a: &A) -> Option<A> {
        a.try_inverse()
    }

    fn contains(&self, _: &A) -> bool {
        true
    }

    fn add_assign(&self, y: &mut [A], x: &[A]) {
        self.update(y, x, SmallPrimeField::add_assign, |y, x| y + x);
    }

    fn sub_assign(&self, y: &mut [A], x: &[A]) {
        self.update(y, x, SmallPrimeField::sub_assign, |y, x| y - x);
    }

    fn mul_assign(&self, y: &mut [A], x: &[A]) {
        dispatch!(self.base.backend(), |_simd| y.iter_mut().zip(x).for_each(|(y, &x)| *y *= x));
    }

    fn scale(&self, y: &mut [A], &c: &A) {
        match (&self.words, words_mut(y)) {
            (Some((field, _)), Some(y)) => field.scale(y, &Self::canonical(&c)),
            _ => y.iter_mut().for_each(|y| *y *= c),
        }
    }

    fn add_scaled(&self, y: &mut [A], &c: &A, x: &[A]) {
        self.update(y, x, |field, y, x| field.add_scaled(y, &Self::canonical(&c), x), |y, x| y + c * x);
    }

    fn add_combination(&self, y: &mut [A], factors: &[A], x: &[A], stride: usize) {
        if let (Some((field, _)), Some(y), Some(x)) = (&self.words, words_mut(y), words(x)) {
            return field.add_combination(y, &Vec::from_iter(factors.iter().map(Self::canonical)), x, stride);
        }
        plain::add_combination(self, y, factors, x, stride);
    }

    fn root_of_unity(&self, log_order: u32) -> Option<A> {
        self.base.root_of_unity(log_order).map(A::from_u64)
    }

    fn costs(&self) -> Costs {
        let (base, degree) = (self.base.costs(), A::DIMENSION as f64);
        match &self.words {
            Some((field, _)) => field.costs(),
            None if A::DIMENSION == 1 => Costs { combines: false, ..base },
            None => Costs::of_scalars(degree * degree).through(base, 2.0 * degree - 1.0),
        }
    }

    fn convolve(&self, a: &[A], b: &[A], wanted: Range<usize>) -> Vec<A> {
        if let (Some((field, _)), Some(a), Some(b)) = (&self.words, words(a), words(b)) {
            return self.of_product(field.convolve(a, b, wanted));
        }
        if self.wrap.is_none() || a.len().min(b.len()).min(wanted.len()) < LEAST_TERMS {
            return plain::convolve(self, a, b, wanted);
        }
        std::mem::take(&mut self.convolve_matrices(arr2(&[[a]]).view(), arr2(&[[b]]).view(), wanted)[(0, 0)])
    }

    fn convolve_matrices(
        &self,
        a: ArrayView2<'_, &[A]>,
        b: ArrayView2<'_, &[A]>,
        wanted: Range<usize>,
    ) -> Array2<Vec<A>> {
        match (&self.words, self.wrap) {
            (Some((field, _)), _) => {
                let (a, b) =
                    (a.mapv(|x| words(x).unwrap_or_default()), b.mapv(|x| words(x).unwrap_or_default()));
                let mut product = field.convolve_matrices(a.view(), b.view(), wanted);
                product.map_mut(|entry| self.of_product(std::mem::take(entry)))
            }
            (None, Some(wrap)) => self.through_base(&Product::new(a, b, wanted), wrap),
            (None, None) => plain::convolve_matrices(self, a, b, wanted),
        }
    }
}

/// The terms in a sum from which converting it costs less than Plonky3's own arithmetic.
const LEAST_TERMS: usize = 16;

impl<A: ExtensionField<B>, B: PrimeField64> FiniteField for Plonky3Field<A, B> {
    fn characteristic(&self) -> BigUint {
        B::ORDER_U64.into()
    }

    fn degree(&self) -> u32 {
        A::DIMENSION as u32
    }

    fn element(&self, number: &BigUint) -> Option<A> {
        let p = self.characteristic();
        let digit = |i| B::from_u64((number / p.pow(i as u32) % &p).iter_u64_digits().sum());
        (*number < self.order()).then(|| A::from_basis_coefficients_fn(digit))
    }

    fn number(&self, a: &A) -> BigUint {
        let digits = a.as_basis_coefficients_slice().iter();
        digits.rfold(BigUint::ZERO, |number, digit| number * B::ORDER_U64 + digit.as_canonical_u64())
    }

    fn element_u64(&self, number: u64) -> Option<A> {
        if number < B::ORDER_U64 { Some(A::from_u64(number)) } else { self.element(&number.into()) }
    }

    fn number_u64(&self, a: &A) -> Option<u64> {
        let mut digits = a.as_basis_coefficients_slice().iter();
        digits.try_rfold(0u64, |number, digit| {
            number.checked_mul(B::ORDER_U64)?.checked_add(digit.as_canonical_u64())
        })
    }

    fn generator(&self) -> Option<A> {
        Some(A::GENERATOR)
    }
}
