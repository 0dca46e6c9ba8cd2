//! Polynomials in one variable, and their ring.

use listdec_gf::Field;
use ndarray::{Array2, ArrayRef2};

use crate::Error;
use crate::error::check_length;

/// A polynomial with coefficients `E`, lowest degree first and never ending in zero.
///
/// A [`PolyRing`] makes polynomials and does their arithmetic.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Poly<E>(Vec<E>);

impl<E> Poly<E> {
    /// The zero polynomial, which has no coefficients.
    pub const fn zero() -> Self {
        Self(Vec::new())
    }

    /// Whether this is the zero polynomial.
    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    /// The degree, or `None` for zero.
    pub fn degree(&self) -> Option<usize> {
        self.0.len().checked_sub(1)
    }

    /// The coefficients, lowest degree first.
    pub fn coefficients(&self) -> &[E] {
        &self.0
    }

    /// The coefficients, lowest degree first.
    pub fn into_coefficients(self) -> Vec<E> {
        self.0
    }
}

impl<E> Default for Poly<E> {
    fn default() -> Self {
        Self::zero()
    }
}

/// The ring F\[X\].
///
/// [`poly`](Self::poly) checks coefficients as they come in. Arithmetic then trusts them, as the field's does.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PolyRing<F> {
    field: F,
}

/// The length from which halving a product of linear factors, or a Taylor shift, beats taking one step at
/// a time. The time is flat from 8 to 64.
pub(crate) const STEPWISE_LEN: usize = 16;

impl<F: Field> PolyRing<F> {
    /// The polynomials over a field.
    pub fn new(field: F) -> Self {
        Self { field }
    }

    /// The field of coefficients.
    pub fn field(&self) -> &F {
        &self.field
    }

    /// The polynomial with these coefficients, lowest degree first, if they lie in the field.
    pub fn poly(&self, coefficients: Vec<F::Elem>) -> Result<Poly<F::Elem>, Error> {
        self.field.check(&coefficients)?;
        Ok(self.trimmed(coefficients))
    }

    /// As [`poly`](Self::poly), without the check: for coefficients that the field itself computed.
    pub fn trimmed(&self, mut coefficients: Vec<F::Elem>) -> Poly<F::Elem> {
        coefficients
            .truncate(coefficients.iter().rposition(|c| !self.field.is_zero(c)).map_or(0, |last| last + 1));
        Poly(coefficients)
    }

    /// The constant 1.
    pub fn one(&self) -> Poly<F::Elem> {
        Poly(vec![self.field.one()])
    }

    /// c·X^degree.
    pub fn monomial(&self, c: F::Elem, degree: usize) -> Poly<F::Elem> {
        self.trimmed(std::iter::repeat_n(self.field.zero(), degree).chain([c]).collect())
    }

    /// The product of X − root over all the roots.
    pub fn with_roots(&self, roots: &[F::Elem]) -> Poly<F::Elem> {
        if roots.len() > STEPWISE_LEN {
            let (low, high) = roots.split_at(roots.len() / 2);
            return self.mul(&self.with_roots(low), &self.with_roots(high));
        }
        let field = &self.field;
        let mut product = vec![field.one(); roots.len() + 1];
        for (degree, root) in roots.iter().enumerate() {
            for i in (0..=degree).rev() {
                let lower = if i == 0 { field.zero() } else { product[i - 1].clone() };
                product[i] = field.sub(&lower, &field.mul(root, &product[i]));
            }
        }
        Poly(product)
    }

    /// a + b.
    pub fn add(&self, a: &Poly<F::Elem>, b: &Poly<F::Elem>) -> Poly<F::Elem> {
        let mut sum = self.padded(&a.0, a.0.len().max(b.0.len()));
        self.field.add_assign(&mut sum, &b.0);
        self.trimmed(sum)
    }

    /// a − b.
    pub fn sub(&self, a: &Poly<F::Elem>, b: &Poly<F::Elem>) -> Poly<F::Elem> {
        let mut difference = self.padded(&a.0, a.0.len().max(b.0.len()));
        self.field.sub_assign(&mut difference, &b.0);
        self.trimmed(difference)
    }

    /// c·a.
    pub fn scale(&self, a: &Poly<F::Elem>, c: &F::Elem) -> Poly<F::Elem> {
        let mut scaled = a.0.clone();
        self.field.scale(&mut scaled, c);
        self.trimmed(scaled)
    }

    /// a over its leading coefficient. Zero stays zero.
    pub fn monic(&self, a: &Poly<F::Elem>) -> Poly<F::Elem> {
        a.0.last().and_then(|leading| self.field.inv(leading)).map_or_else(Poly::zero, |c| self.scale(a, &c))
    }

    /// a·b, in near-linear time.
    pub fn mul(&self, a: &Poly<F::Elem>, b: &Poly<F::Elem>) -> Poly<F::Elem> {
        self.trimmed(self.field.convolve(&a.0, &b.0, 0..usize::MAX))
    }

    /// a to a power.
    pub fn pow(&self, a: &Poly<F::Elem>, exponent: u32) -> Poly<F::Elem> {
        (0..u32::BITS - exponent.leading_zeros()).rev().fold(self.one(), |power, bit| {
            let square = self.mul(&power, &power);
            if exponent >> bit & 1 == 1 { self.mul(&square, a) } else { square }
        })
    }

    /// The product of two polynomial matrices.
    pub fn mul_matrices(
        &self,
        a: &ArrayRef2<Poly<F::Elem>>,
        b: &ArrayRef2<Poly<F::Elem>>,
    ) -> Result<Array2<Poly<F::Elem>>, Error> {
        check_length(a.ncols(), b.nrows())?;
        let (a, b) = (a.map(Poly::coefficients), b.map(Poly::coefficients));
        let mut product = self.field.convolve_matrices(a.view(), b.view(), 0..usize::MAX);
        Ok(product.map_mut(|entry| self.trimmed(std::mem::take(entry))))
    }

    /// Σ a\[u\]·b\[t + u\] for each t below `count`: the transpose of a product by a.
    pub fn correlate(&self, a: &[F::Elem], b: &[F::Elem], count: usize) -> Vec<F::Elem> {
        let start = a.len().saturating_sub(1);
        let mut sums = self.field.convolve(&reversed(a), b, start..start.saturating_add(count));
        sums.resize(count, self.field.zero());
        sums
    }

    /// a(x).
    pub fn evaluate(&self, a: &Poly<F::Elem>, x: &F::Elem) -> F::Elem {
        let field = &self.field;
        if a.0.len() > 8 * STEPWISE_LEN {
            return field.dot(&a.0, &field.powers(x, a.0.len()));
        }
        a.0.iter().rev().fold(field.zero(), |sum, c| field.add(&field.mul(&sum, x), c))
    }

    /// a(c·X).
    pub fn dilate(&self, a: &Poly<F::Elem>, c: &F::Elem) -> Poly<F::Elem> {
        let mut dilated = self.field.powers(c, a.0.len());
        self.field.mul_assign(&mut dilated, &a.0);
        self.trimmed(dilated)
    }

    /// a(X + c).
    pub fn shift(&self, a: &Poly<F::Elem>, c: &F::Elem) -> Poly<F::Elem> {
        let field = &self.field;
        if a.0.len() > STEPWISE_LEN {
            let (low, high) = a.0.split_at(a.0.len() / 2);
            let power = self.with_roots(&vec![field.neg(c); low.len()]);
            let [low, high] = [low, high].map(|part| self.shift(&self.trimmed(part.to_vec()), c));
            return self.add(&low, &self.mul(&power, &high));
        }
        let mut shifted = a.0.clone();
        for done in 1..shifted.len() {
            for i in (done..shifted.len()).rev() {
                shifted[i - 1] = field.add(&shifted[i - 1], &field.mul(c, &shifted[i]));
            }
        }
        Poly(shifted)
    }

    /// The Hasse derivative of this order: the coefficient of Z^order in a(X + Z).
    pub fn hasse_derivative(&self, a: &Poly<F::Elem>, order: usize) -> Poly<F::Elem> {
        let mut derivative = a.0.get(order..).unwrap_or_default().to_vec();
        if order > 0 && !derivative.is_empty() {
            let binomials = self.binomials(order, derivative.len());
            self.field.mul_assign(&mut derivative, &binomials);
        }
        self.trimmed(derivative)
    }

    /// binom(order + i, order) in the field, for each i below `count`.
    pub fn binomials(&self, order: usize, count: usize) -> Vec<F::Elem> {
        // Pascal's rule needs no division, so it holds in every characteristic.
        let mut binomials = vec![self.field.one(); count];
        for _ in 0..order {
            let mut sum = self.field.zero();
            for binomial in &mut binomials {
                sum = self.field.add(&sum, binomial);
                *binomial = sum.clone();
            }
        }
        binomials
    }

    /// The first `len` coefficients, with zeros after the last.
    pub(crate) fn padded(&self, coefficients: &[F::Elem], len: usize) -> Vec<F::Elem> {
        let mut padded = Vec::with_capacity(len);
        padded.extend_from_slice(&coefficients[..len.min(coefficients.len())]);
        padded.resize(len, self.field.zero());
        padded
    }
}

pub(crate) fn reversed<E: Clone>(values: &[E]) -> Vec<E> {
    values.iter().rev().cloned().collect()
}
