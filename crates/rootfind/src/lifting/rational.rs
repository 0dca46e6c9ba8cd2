//! The field F(t) of rational functions.

use listdec_gf::Field;
use listdec_poly::{Poly, PolyRing};

/// A fraction in lowest terms, with a monic denominator.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Fraction<E> {
    pub(super) numerator: Poly<E>,
    pub(super) denominator: Poly<E>,
}

impl<E> Fraction<E> {
    pub(super) fn is_polynomial(&self) -> bool {
        self.denominator.degree() == Some(0)
    }
}

/// The fractions of a ring F\[t\].
#[derive(Clone, Debug, PartialEq)]
pub(super) struct RationalFunctions<F>(pub(super) PolyRing<F>);

impl<F: Field> RationalFunctions<F> {
    pub(super) fn polynomial(&self, numerator: Poly<F::Elem>) -> Fraction<F::Elem> {
        Fraction { numerator, denominator: self.0.one() }
    }

    /// numerator/denominator, unless the denominator is zero.
    pub(super) fn fraction(
        &self,
        numerator: &Poly<F::Elem>,
        denominator: &Poly<F::Elem>,
    ) -> Option<Fraction<F::Elem>> {
        let (ring, leading) = (&self.0, denominator.coefficients().last()?);
        if denominator.degree() == Some(0) {
            return Some(self.polynomial(ring.scale(numerator, &ring.field().inv(leading)?)));
        }
        let common = ring.scale(&ring.gcd(numerator, denominator), leading);
        Some(Fraction {
            numerator: ring.div_rem(numerator, &common)?.0,
            denominator: ring.div_rem(denominator, &common)?.0,
        })
    }

    /// numerator over the product of the denominators of a and b.
    fn over_both(
        &self,
        numerator: &Poly<F::Elem>,
        a: &Fraction<F::Elem>,
        b: &Fraction<F::Elem>,
    ) -> Fraction<F::Elem> {
        self.fraction(numerator, &self.0.mul(&a.denominator, &b.denominator))
            .expect("denominators are not zero")
    }
}

impl<F: Field> Field for RationalFunctions<F> {
    type Elem = Fraction<F::Elem>;

    fn zero(&self) -> Self::Elem {
        self.polynomial(Poly::zero())
    }

    fn one(&self) -> Self::Elem {
        self.polynomial(self.0.one())
    }

    fn add(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        let ring = &self.0;
        self.over_both(
            &ring.add(&ring.mul(&a.numerator, &b.denominator), &ring.mul(&b.numerator, &a.denominator)),
            a,
            b,
        )
    }

    fn sub(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        self.add(a, &self.neg(b))
    }

    fn mul(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        self.over_both(&self.0.mul(&a.numerator, &b.numerator), a, b)
    }

    fn inv(&self, a: &Self::Elem) -> Option<Self::Elem> {
        self.fraction(&a.denominator, &a.numerator)
    }

    fn contains(&self, a: &Self::Elem) -> bool {
        [&a.numerator, &a.denominator].iter().all(|poly| self.0.field().check(poly.coefficients()).is_ok())
            && self.fraction(&a.numerator, &a.denominator).as_ref() == Some(a)
    }

    fn is_zero(&self, a: &Self::Elem) -> bool {
        a.numerator.is_zero()
    }

    fn neg(&self, a: &Self::Elem) -> Self::Elem {
        Fraction { numerator: self.0.sub(&Poly::zero(), &a.numerator), denominator: a.denominator.clone() }
    }
}
