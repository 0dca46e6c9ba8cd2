//! The equation Q(X, f(X), f(γX), …, f(γ^(s−1)·X)) = 0, and the shapes that its solutions take.

use std::cmp::Ordering;

use listdec_gf::FiniteField;
use listdec_poly::{MultiPoly, MultiRing, PolyRing};

use crate::limits::{Meter, check_size};
use crate::{Error, Watch};

/// The equation Q(X, f(X), f(γX), …, f(γ^(s−1)·X)) = 0 in a polynomial f of degree below k.
///
/// A solution is given as its k coefficients, lowest degree first.
#[derive(Clone, Debug)]
pub struct Equation<'a, F: FiniteField> {
    pub(crate) ring: PolyRing<F>,
    pub(crate) q: &'a MultiPoly<F::Elem>,
    pub(crate) gamma: F::Elem,
    pub(crate) k: usize,
    pub(crate) meter: Meter<'a>,
}

impl<'a, F: FiniteField> Equation<'a, F> {
    /// The equation of a nonzero Q, for any nonzero γ. With one Y variable, γ plays no part.
    pub fn new(field: F, q: &'a MultiPoly<F::Elem>, gamma: F::Elem, k: usize) -> Result<Self, Error> {
        MultiRing::new(field.clone()).check(q)?;
        field.check(std::slice::from_ref(&gamma))?;
        check_size("a solution", 1, k)?;
        if q.is_zero() {
            Err(Error::ZeroPolynomial)
        } else if field.is_zero(&gamma) {
            Err(Error::ZeroGamma)
        } else if k == 0 {
            Err(Error::NoCoefficients)
        } else {
            Ok(Self { ring: PolyRing::new(field), q, gamma, k, meter: Meter::unwatched() })
        }
    }

    /// The same equation, whose solvers report their work to `watch` and stop when it says so.
    #[must_use]
    pub fn watched(self, watch: Watch<'a>) -> Self {
        Self { meter: Meter::new(watch), ..self }
    }

    pub(crate) fn field(&self) -> &F {
        self.ring.field()
    }

    /// The k coefficients of a solution, given its first ones.
    pub(crate) fn padded(&self, mut coefficients: Vec<F::Elem>) -> Vec<F::Elem> {
        coefficients.resize(self.k, self.field().zero());
        coefficients
    }
}

/// The vectors `origin` + Σ tᵢ·`directions[i]`, for all tᵢ in the field.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct AffineSpace<E> {
    /// One vector of the space.
    pub origin: Vec<E>,
    /// Independent vectors of the same length. Each starts with a 1, where the others and the origin are 0.
    pub directions: Vec<Vec<E>>,
}

/// All the solutions of an [`Equation`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Solutions<E> {
    /// The solutions that lie on none of the curves: distinct, and sorted as sequences of numbers.
    pub points: Vec<Vec<E>>,
    /// Families of solutions. Two of them may cross.
    pub curves: Vec<Curve<E>>,
}

impl<E> Solutions<E> {
    pub(crate) fn sorted<F: FiniteField<Elem = E>>(
        field: &F,
        mut points: Vec<Vec<E>>,
        curves: Vec<Curve<E>>,
    ) -> Self {
        points.sort_by(|a, b| {
            a.iter()
                .zip(b)
                .map(|(a, b)| field.compare(a, b))
                .find(|order| order.is_ne())
                .unwrap_or(Ordering::Equal)
        });
        Self { points, curves }
    }
}

/// The family of solutions f = Σ t^e·`coefficients[e]`, for all t in the field.
///
/// One coefficient of f is t itself, so each t gives a different solution.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Curve<E> {
    /// A vector of length k for each power of t.
    pub coefficients: Vec<Vec<E>>,
}

impl<E: Clone> Curve<E> {
    /// The solution at one value of t.
    pub fn at<F: FiniteField<Elem = E>>(&self, field: &F, t: &E) -> Result<Vec<E>, Error> {
        field.check(std::slice::from_ref(t))?;
        let mut point = vec![field.zero(); self.coefficients.first().map_or(0, Vec::len)];
        for coefficient in self.coefficients.iter().rev() {
            field.check(coefficient)?;
            field.scale(&mut point, t);
            field.add_assign(&mut point, coefficient);
        }
        Ok(point)
    }
}
