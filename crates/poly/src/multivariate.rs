//! Polynomials Q(X, Y₁, …, Y_s), held as a polynomial in X for each monomial in Y.

use std::collections::BTreeMap;

use listdec_gf::Field;

use crate::error::check_length;
use crate::{Error, Poly, PolyRing};

/// A polynomial in X and Y₁, …, Y_s. A [`MultiRing`] makes these and does their arithmetic.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct MultiPoly<E> {
    y_variables: usize,
    /// No value is zero, and every key has `y_variables` exponents.
    terms: BTreeMap<Vec<u32>, Poly<E>>,
}

fn total(exponents: &[u32]) -> usize {
    exponents.iter().map(|&exponent| exponent as usize).sum()
}

impl<E> MultiPoly<E> {
    /// The number of Y variables, s.
    pub fn y_variables(&self) -> usize {
        self.y_variables
    }

    /// Whether this is the zero polynomial.
    pub fn is_zero(&self) -> bool {
        self.terms.is_empty()
    }

    /// The exponents of each monomial in Y that occurs, in lexicographic order, with its polynomial in X.
    pub fn terms(&self) -> impl ExactSizeIterator<Item = (&[u32], &Poly<E>)> + Clone {
        self.terms.iter().map(|(exponents, poly)| (&exponents[..], poly))
    }

    /// The polynomial in X beside one monomial in Y, unless it is zero.
    pub fn term(&self, exponents: &[u32]) -> Option<&Poly<E>> {
        self.terms.get(exponents)
    }

    /// The total degree in Y, or `None` for zero.
    pub fn y_degree(&self) -> Option<usize> {
        self.terms.keys().map(|exponents| total(exponents)).max()
    }

    /// The degree when X counts 1 and each Y counts `y_weight`, or `None` for zero.
    pub fn weighted_degree(&self, y_weight: usize) -> Option<usize> {
        let degree = |(exponents, poly): (_, &Poly<E>)| {
            Some(y_weight.saturating_mul(total(exponents)).saturating_add(poly.degree()?))
        };
        self.terms().filter_map(degree).max()
    }
}

/// The ring F\[X, Y₁, …, Y_s\], for every s.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct MultiRing<F> {
    ring: PolyRing<F>,
}

impl<F: Field> MultiRing<F> {
    /// The multivariate polynomials over a field.
    pub fn new(field: F) -> Self {
        Self { ring: PolyRing::new(field) }
    }

    /// The ring F\[X\] of the terms.
    pub fn univariate(&self) -> &PolyRing<F> {
        &self.ring
    }

    /// The sum of these terms, each the exponents of Y₁, …, Y_s and a polynomial in X.
    pub fn poly(
        &self,
        y_variables: usize,
        terms: impl IntoIterator<Item = (Vec<u32>, Poly<F::Elem>)>,
    ) -> Result<MultiPoly<F::Elem>, Error> {
        let terms: Vec<_> = terms.into_iter().collect();
        for (exponents, poly) in &terms {
            check_length(y_variables, exponents.len())?;
            self.ring.field().check(poly.coefficients())?;
        }
        Ok(self.sum(y_variables, terms))
    }

    /// Refuses a polynomial with a coefficient outside the field.
    pub fn check(&self, q: &MultiPoly<F::Elem>) -> Result<(), Error> {
        Ok(q.terms().try_for_each(|(_, poly)| self.ring.field().check(poly.coefficients()))?)
    }

    /// a + b, if they have the same variables.
    pub fn add(&self, a: &MultiPoly<F::Elem>, b: &MultiPoly<F::Elem>) -> Result<MultiPoly<F::Elem>, Error> {
        check_length(a.y_variables, b.y_variables)?;
        Ok(self.sum(a.y_variables, a.terms.clone().into_iter().chain(b.terms.clone())))
    }

    /// a·b, if they have the same variables.
    pub fn mul(&self, a: &MultiPoly<F::Elem>, b: &MultiPoly<F::Elem>) -> Result<MultiPoly<F::Elem>, Error> {
        check_length(a.y_variables, b.y_variables)?;
        let add =
            |(&i, &j): (&u32, &u32)| i.checked_add(j).ok_or(Error::Exponent(u64::from(i) + u64::from(j)));
        let products = a.terms().flat_map(|(i, a)| {
            b.terms().map(move |(j, b)| {
                Ok((i.iter().zip(j).map(add).collect::<Result<_, _>>()?, self.ring.mul(a, b)))
            })
        });
        Ok(self.sum(a.y_variables, products.collect::<Result<Vec<_>, Error>>()?))
    }

    /// The coefficient of Z^`x_order`·W^`y_orders` in Q(X + Z, Y + W).
    pub fn hasse_derivative(
        &self,
        q: &MultiPoly<F::Elem>,
        x_order: usize,
        y_orders: &[u32],
    ) -> Result<MultiPoly<F::Elem>, Error> {
        check_length(q.y_variables, y_orders.len())?;
        let ring = &self.ring;
        let terms = q.terms().filter_map(|(exponents, poly)| {
            let lowered: Vec<u32> =
                exponents.iter().zip(y_orders).map(|(a, b)| a.checked_sub(*b)).collect::<Option<_>>()?;
            let binomials = lowered
                .iter()
                .zip(y_orders)
                .flat_map(|(&rest, &order)| ring.binomials(order as usize, rest as usize + 1).pop());
            let factor =
                binomials.fold(ring.field().one(), |product, binomial| ring.field().mul(&product, &binomial));
            Some((lowered, ring.scale(&ring.hasse_derivative(poly, x_order), &factor)))
        });
        Ok(self.sum(q.y_variables, terms))
    }

    /// Q(X + x, Y₁ + y₁, …).
    pub fn shift(
        &self,
        q: &MultiPoly<F::Elem>,
        x: &F::Elem,
        y: &[F::Elem],
    ) -> Result<MultiPoly<F::Elem>, Error> {
        self.check_point(q, x, y)?;
        let ring = &self.ring;
        let mut shifted = self
            .sum(q.y_variables, q.terms().map(|(exponents, poly)| (exponents.to_vec(), ring.shift(poly, x))));
        for (variable, y) in y.iter().enumerate() {
            let expanded = shifted.terms().flat_map(|(exponents, poly)| {
                let power = ring.with_roots(&vec![ring.field().neg(y); exponents[variable] as usize]);
                power.into_coefficients().into_iter().zip(0..).map(move |(c, exponent)| {
                    let mut exponents = exponents.to_vec();
                    exponents[variable] = exponent;
                    (exponents, ring.scale(poly, &c))
                })
            });
            shifted = self.sum(q.y_variables, expanded);
        }
        Ok(shifted)
    }

    /// Q(X, f₁(X), …, f_s(X)).
    pub fn substitute(&self, q: &MultiPoly<F::Elem>, f: &[Poly<F::Elem>]) -> Result<Poly<F::Elem>, Error> {
        check_length(q.y_variables, f.len())?;
        f.iter().try_for_each(|f| self.ring.field().check(f.coefficients()))?;
        Ok(self.horner(&q.terms().collect::<Vec<_>>(), f, 0))
    }

    /// Q(x, y₁, …, y_s).
    pub fn evaluate(&self, q: &MultiPoly<F::Elem>, x: &F::Elem, y: &[F::Elem]) -> Result<F::Elem, Error> {
        self.check_point(q, x, y)?;
        let field = self.ring.field();
        Ok(q.terms().fold(field.zero(), |sum, (exponents, poly)| {
            let powers = y.iter().zip(exponents).map(|(y, &exponent)| field.pow(y, exponent.into()));
            field.add(&sum, &powers.fold(self.ring.evaluate(poly, x), |term, power| field.mul(&term, &power)))
        }))
    }

    fn check_point(&self, q: &MultiPoly<F::Elem>, x: &F::Elem, y: &[F::Elem]) -> Result<(), Error> {
        check_length(q.y_variables, y.len())?;
        self.ring.field().check(std::slice::from_ref(x))?;
        Ok(self.ring.field().check(y)?)
    }

    /// Horner's rule in one variable after another, on sorted terms that agree in the earlier ones.
    fn horner(
        &self,
        terms: &[(&[u32], &Poly<F::Elem>)],
        f: &[Poly<F::Elem>],
        variable: usize,
    ) -> Poly<F::Elem> {
        let ring = &self.ring;
        if let [(exponents, poly)] = terms {
            let factors = f.iter().zip(*exponents).skip(variable).filter(|(_, exponent)| **exponent > 0);
            return factors
                .fold((*poly).clone(), |product, (f, &exponent)| ring.mul(&product, &ring.pow(f, exponent)));
        }
        let mut groups = terms.chunk_by(|a, b| a.0[variable] == b.0[variable]).rev().peekable();
        let mut sum = Poly::zero();
        while let Some(group) = groups.next() {
            let gap = group[0].0[variable] - groups.peek().map_or(0, |next| next[0].0[variable]);
            sum =
                ring.mul(&ring.add(&sum, &self.horner(group, f, variable + 1)), &ring.pow(&f[variable], gap));
        }
        sum
    }

    fn sum(
        &self,
        y_variables: usize,
        terms: impl IntoIterator<Item = (Vec<u32>, Poly<F::Elem>)>,
    ) -> MultiPoly<F::Elem> {
        let mut sums: BTreeMap<Vec<u32>, Poly<F::Elem>> = BTreeMap::new();
        for (exponents, poly) in terms {
            let sum = sums.entry(exponents).or_default();
            *sum = if sum.is_zero() { poly } else { self.ring.add(sum, &poly) };
        }
        sums.retain(|_, sum| !sum.is_zero());
        MultiPoly { y_variables, terms: sums }
    }
}
