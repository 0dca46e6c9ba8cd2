//! Operators on the elements of a field that lives for the whole program.

use std::fmt;
use std::hash::{Hash, Hasher};
use std::iter::{Product, Sum};
use std::ops::{Add, AddAssign, Div, Mul, MulAssign, Neg, Sub, SubAssign};

use num_traits::{CheckedDiv, Inv, One, Pow, Zero};

use crate::{Error, Field};

/// A marker type that names one field.
pub trait StaticField: 'static {
    /// The type of that field.
    type Field: Field;
    /// The field. Every call gives the same one.
    fn field() -> &'static Self::Field;
}

type Raw<M> = <<M as StaticField>::Field as Field>::Elem;

/// An element with operators, the `num-traits` identities and `ndarray` arithmetic.
///
/// As with the integers, `/` by zero panics, and [`CheckedDiv`] and [`Inv`] return `None`.
///
/// ```
/// use std::sync::LazyLock;
/// use listdec_gf::{Element, PrimeField, StaticField, ndarray::array};
///
/// struct Seven;
/// impl StaticField for Seven {
///     type Field = PrimeField;
///     fn field() -> &'static PrimeField {
///         static FIELD: LazyLock<PrimeField> = LazyLock::new(|| PrimeField::new(7).unwrap());
///         &FIELD
///     }
/// }
///
/// let (three, five) = (Element::<Seven>::new(3)?, Element::new(5)?);
/// assert_eq!((three * five).into_inner(), 1);
/// assert_eq!(array![three, five].dot(&array![five, five]), five);
/// # Ok::<(), listdec_gf::Error>(())
/// ```
pub struct Element<M: StaticField>(Raw<M>);

impl<M: StaticField> Element<M> {
    /// Wraps a value, if it lies in the field.
    pub fn new(value: Raw<M>) -> Result<Self, Error> {
        M::field().check(std::slice::from_ref(&value))?;
        Ok(Self(value))
    }

    /// The plain value, as the field's own methods take it.
    pub fn into_inner(self) -> Raw<M> {
        self.0
    }
}

// Derives would put their bounds on the marker, not on the value.
impl<M: StaticField> Clone for Element<M> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<M: StaticField> Copy for Element<M> where Raw<M>: Copy {}

impl<M: StaticField> PartialEq for Element<M> {
    fn eq(&self, other: &Self) -> bool {
        self.0 == other.0
    }
}

impl<M: StaticField> Eq for Element<M> where Raw<M>: Eq {}

impl<M: StaticField<Field: Field<Elem: Hash>>> Hash for Element<M> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.0.hash(state);
    }
}

impl<M: StaticField> fmt::Debug for Element<M> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl<M: StaticField<Field: Field<Elem: fmt::Display>>> fmt::Display for Element<M> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

macro_rules! operators {
    ($($op:ident $method:ident $assign:ident $assign_method:ident),*) => {$(
        impl<M: StaticField> $op for Element<M> {
            type Output = Self;
            fn $method(self, other: Self) -> Self {
                Self(M::field().$method(&self.0, &other.0))
            }
        }

        impl<M: StaticField> $assign for Element<M> {
            fn $assign_method(&mut self, other: Self) {
                self.0 = M::field().$method(&self.0, &other.0);
            }
        }
    )*};
}
operators!(Add add AddAssign add_assign, Sub sub SubAssign sub_assign, Mul mul MulAssign mul_assign);

impl<M: StaticField> Div for Element<M> {
    type Output = Self;
    fn div(self, other: Self) -> Self {
        self.checked_div(&other).expect("attempt to divide by zero")
    }
}

impl<M: StaticField> CheckedDiv for Element<M> {
    fn checked_div(&self, other: &Self) -> Option<Self> {
        M::field().div(&self.0, &other.0).map(Self)
    }
}

impl<M: StaticField> Inv for Element<M> {
    type Output = Option<Self>;
    fn inv(self) -> Option<Self> {
        M::field().inv(&self.0).map(Self)
    }
}

impl<M: StaticField> Neg for Element<M> {
    type Output = Self;
    fn neg(self) -> Self {
        Self(M::field().neg(&self.0))
    }
}

impl<M: StaticField> Pow<u64> for Element<M> {
    type Output = Self;
    fn pow(self, exponent: u64) -> Self {
        Self(M::field().pow(&self.0, exponent))
    }
}

impl<M: StaticField> Zero for Element<M> {
    fn zero() -> Self {
        Self(M::field().zero())
    }

    fn is_zero(&self) -> bool {
        M::field().is_zero(&self.0)
    }
}

impl<M: StaticField> One for Element<M> {
    fn one() -> Self {
        Self(M::field().one())
    }
}

impl<M: StaticField> Sum for Element<M> {
    fn sum<I: Iterator<Item = Self>>(terms: I) -> Self {
        terms.fold(Self::zero(), Add::add)
    }
}

impl<M: StaticField> Product for Element<M> {
    fn product<I: Iterator<Item = Self>>(factors: I) -> Self {
        factors.fold(Self::one(), Mul::mul)
    }
}

impl<M: StaticField> ndarray::ScalarOperand for Element<M> {}
