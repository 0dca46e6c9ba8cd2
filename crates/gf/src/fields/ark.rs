//! The fields of arkworks.

use std::fmt;
use std::marker::PhantomData;

use ark_ff::{FftField, PrimeField};
use num_bigint::BigUint;

use crate::{Field, FiniteField};

/// Any arkworks field `A`, prime or an extension, with `A` itself as the element type.
///
/// The base-p digits of an element's number are its coordinates over the prime field, in arkworks' order.
///
/// ```
/// use ark_bn254::Fr;
/// use listdec_gf::{ArkField, Field};
///
/// let field = ArkField::<Fr>::new();
/// assert_eq!(field.mul(&Fr::from(6), &Fr::from(7)), Fr::from(42));
/// ```
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct ArkField<A>(PhantomData<A>);

impl<A: ark_ff::Field> ArkField<A> {
    /// The field.
    pub const fn new() -> Self {
        Self(PhantomData)
    }
}

impl<A: ark_ff::Field> fmt::Debug for ArkField<A> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.degree() {
            1 => write!(f, "GF({})", self.characteristic()),
            degree => write!(f, "GF({}^{degree})", self.characteristic()),
        }
    }
}

impl<A: ark_ff::Field> Field for ArkField<A> {
    type Elem = A;

    fn zero(&self) -> A {
        A::ZERO
    }

    fn one(&self) -> A {
        A::ONE
    }

    fn add(&self, a: &A, b: &A) -> A {
        *a + b
    }

    fn sub(&self, a: &A, b: &A) -> A {
        *a - b
    }

    fn mul(&self, a: &A, b: &A) -> A {
        *a * b
    }

    fn inv(&self, a: &A) -> Option<A> {
        a.inverse()
    }

    fn contains(&self, _: &A) -> bool {
        true
    }

    fn root_of_unity(&self, log_order: u32) -> Option<A> {
        let squarings = A::BasePrimeField::TWO_ADICITY.checked_sub(log_order)?;
        let square = |root: A::BasePrimeField, _| root * root;
        Some(A::from_base_prime_field((0..squarings).fold(A::BasePrimeField::TWO_ADIC_ROOT_OF_UNITY, square)))
    }
}

impl<A: ark_ff::Field> FiniteField for ArkField<A> {
    fn characteristic(&self) -> BigUint {
        A::BasePrimeField::MODULUS.into()
    }

    fn degree(&self) -> u32 {
        A::extension_degree() as u32
    }

    fn element(&self, number: &BigUint) -> Option<A> {
        let p = self.characteristic();
        let digits = (0..self.degree()).map(|i| (number / p.pow(i) % &p).into());
        A::from_base_prime_field_elems(digits).filter(|_| *number < self.order())
    }

    fn number(&self, a: &A) -> BigUint {
        let p = self.characteristic();
        a.to_base_prime_field_elements()
            .zip(0..)
            .map(|(digit, i)| Into::<BigUint>::into(digit) * p.pow(i))
            .sum()
    }

    fn generator(&self) -> Option<A> {
        (self.degree() == 1).then(|| A::from_base_prime_field(A::BasePrimeField::GENERATOR))
    }
}
