//! The field GF(q)\[X\]/E for an irreducible E.
//!
//! The paper takes E = X^(q−1) − γ, which is irreducible when γ is primitive, and for which
//! f(X)^q ≡ f(γX) (Lemma 3.5).

use std::fmt;
use std::iter::successors;
use std::ops::Range;
use std::sync::Arc;

use listdec_gf::{Field, FiniteField};
use listdec_poly::{Poly, PolyRing};
use num_bigint::BigUint;

use crate::limits::check_size;
use crate::residues::Residues;
use crate::{Error, is_irreducible};

/// The field F\[X\]/E, whose elements are the polynomials of degree below that of E.
///
/// The base-q digits of an element's number are the numbers of its coefficients.
#[derive(Clone)]
pub struct ExtensionField<F: Field> {
    residues: Arc<Residues<F>>,
    /// γ, if the field was built on X^(q−1) − γ.
    gamma: Option<F::Elem>,
}

impl<F: FiniteField> ExtensionField<F> {
    /// The extension by any irreducible polynomial.
    pub fn new(field: F, modulus: Poly<F::Elem>) -> Result<Self, Error> {
        field.check(modulus.coefficients())?;
        let ring = PolyRing::new(field);
        match Residues::new(&ring, &modulus).filter(|_| is_irreducible(&ring, &modulus)) {
            Some(residues) => Ok(Self { residues: Arc::new(residues), gamma: None }),
            None => Err(Error::Reducible {
                modulus: format!("{:?}", modulus.coefficients()),
                field: format!("{:?}", ring.field()),
            }),
        }
    }

    /// The paper's field, modulo X^(q−1) − γ for a primitive γ. Its [`frobenius`](Self::frobenius) takes
    /// linear time.
    pub fn kummer(field: F, gamma: F::Elem) -> Result<Self, Error> {
        field.check(std::slice::from_ref(&gamma))?;
        let degree = usize::try_from(field.order() - 1u8).unwrap_or(usize::MAX);
        // One inverse takes this many operations, and so does each bit of a search for roots.
        check_size("a basis of the field modulo X^(q−1) − γ", degree, degree)?;
        let first_one = successors(Some(gamma.clone()), |power| Some(field.mul(power, &gamma)))
            .take(degree)
            .position(|power| power == field.one());
        if first_one != Some(degree - 1) {
            return Err(Error::NotPrimitive { gamma: format!("{gamma:?}"), field: format!("{field:?}") });
        }
        let ring = PolyRing::new(field);
        let modulus = ring.sub(&ring.monomial(ring.field().one(), degree), &ring.monomial(gamma.clone(), 0));
        let residues = Residues::new(&ring, &modulus).expect("q − 1 is positive");
        Ok(Self { residues: Arc::new(residues), gamma: Some(gamma) })
    }

    /// The ring F\[X\], which makes the elements.
    pub fn ring(&self) -> &PolyRing<F> {
        &self.residues.ring
    }

    /// E, scaled to be monic.
    pub fn modulus(&self) -> &Poly<F::Elem> {
        &self.residues.modulus
    }

    /// The degree of E.
    pub fn relative_degree(&self) -> usize {
        self.residues.degree
    }

    /// a^q, where q is the order of F.
    pub fn frobenius(&self, a: &Poly<F::Elem>) -> Poly<F::Elem> {
        match &self.gamma {
            Some(gamma) => self.ring().dilate(a, gamma),
            None => self.residues.pow(a, &self.base().order()),
        }
    }

    fn base(&self) -> &F {
        self.ring().field()
    }
}

impl<F: Field> PartialEq for ExtensionField<F> {
    fn eq(&self, other: &Self) -> bool {
        self.residues == other.residues
    }
}

impl<F: FiniteField> Eq for ExtensionField<F> {}

impl<F: Field> fmt::Debug for ExtensionField<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?}[X]/{:?}", self.residues.ring.field(), self.residues.modulus.coefficients())
    }
}

impl<F: FiniteField> Field for ExtensionField<F> {
    type Elem = Poly<F::Elem>;

    fn zero(&self) -> Self::Elem {
        Poly::zero()
    }

    fn one(&self) -> Self::Elem {
        self.ring().one()
    }

    fn add(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        self.ring().add(a, b)
    }

    fn sub(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        self.ring().sub(a, b)
    }

    fn mul(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        self.residues.mul(a, b)
    }

    fn inv(&self, a: &Self::Elem) -> Option<Self::Elem> {
        self.ring().inverse_mod(a, self.modulus())
    }

    fn contains(&self, a: &Self::Elem) -> bool {
        a.coefficients().len() <= self.relative_degree()
            && a.coefficients().iter().all(|c| self.base().contains(c))
    }

    /// Kronecker substitution: one product over F, with room between the elements for their products.
    fn convolve(&self, a: &[Self::Elem], b: &[Self::Elem], wanted: Range<usize>) -> Vec<Self::Elem> {
        let end = if a.is_empty() || b.is_empty() { 0 } else { wanted.end.min(a.len() + b.len() - 1) };
        if wanted.start >= end {
            return Vec::new();
        }
        let slots = 2 * self.relative_degree() - 1;
        let spread = |elements: &[Self::Elem]| {
            let mut spread = Vec::with_capacity(elements.len() * slots);
            for (i, element) in elements.iter().enumerate() {
                spread.extend_from_slice(element.coefficients());
                spread.resize((i + 1) * slots, self.base().zero());
            }
            spread
        };
        let product = self.base().convolve(&spread(a), &spread(b), wanted.start * slots..end * slots);
        product.chunks(slots).map(|sum| self.residues.reduce(sum.to_vec())).collect()
    }
}

impl<F: FiniteField> FiniteField for ExtensionField<F> {
    fn characteristic(&self) -> BigUint {
        self.base().characteristic()
    }

    fn degree(&self) -> u32 {
        self.base().degree() * self.relative_degree() as u32
    }

    fn element(&self, number: &BigUint) -> Option<Self::Elem> {
        let order = self.base().order();
        let digits = successors(Some(number.clone()), |rest| Some(rest / &order))
            .take_while(|rest| *rest != BigUint::ZERO)
            .take(self.relative_degree() + 1)
            .map(|rest| self.base().element(&(rest % &order)));
        Some(self.ring().trimmed(digits.collect::<Option<_>>()?)).filter(|_| *number < self.order())
    }

    fn number(&self, a: &Self::Elem) -> BigUint {
        let order = self.base().order();
        a.coefficients().iter().rev().fold(BigUint::ZERO, |number, c| number * &order + self.base().number(c))
    }
}
