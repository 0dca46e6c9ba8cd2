//! The equation Q(X, f(X), f(γX), …, f(γ^(s−1)·X)) = 0.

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
            Ok(Self { meter: Meter::new(&field), ring: PolyRing::new(field), q, gamma, k })
        }
    }

    /// The same equation, whose solvers report their work to `watch` and stop when it says so.
    #[must_use]
    pub fn watched(self, watch: Watch<'a>) -> Self {
        Self { meter: self.meter.watched(watch), ..self }
    }

    /// The same, refusing with [`Error::TooLarge`] what would take more bytes than this.
    #[must_use]
    pub fn max_memory(self, bytes: u64) -> Self {
        Self { meter: self.meter.max_memory(bytes), ..self }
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
