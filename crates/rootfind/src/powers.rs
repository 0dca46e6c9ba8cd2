//! Roots through an extension field: Theorem 3.6 and §4 of the paper, and Parvaresh–Vardy codes (§2.3).
//!
//! Divide Q by E as often as it goes, and reduce it modulo E to a nonzero T(Y₁, …, Y_s) over F\[X\]/E. If d is
//! above the degree of T, then R(Y) = T(Y, Y^d, …, Y^(d^(s−1))) is nonzero too, and its roots are the f with
//! Q(X, f, f^d, …) ≡ 0. For E = X^(q−1) − γ and d = q, the powers of f are f(γX), f(γ²X), ….

use std::iter::successors;

use listdec_gf::FiniteField;
use listdec_poly::{MultiPoly, MultiRing, Poly, PolyRing};

use crate::limits::Meter;
use crate::univariate::metered_roots;
use crate::{Equation, Error, ExtensionField, Solutions, Watch};

/// All f in F\[X\]/E with Q(X, f, f^d, f^(d²), …) ≡ 0 modulo E, once E is divided out of Q.
///
/// With two Y variables or more, the `power` d must be above the degree of Q in Y. The roots are sorted by
/// their numbers.
pub fn power_roots<F: FiniteField>(
    extension: &ExtensionField<F>,
    q: &MultiPoly<F::Elem>,
    power: u64,
    watch: Watch<'_>,
) -> Result<Vec<Poly<F::Elem>>, Error> {
    MultiRing::new(extension.ring().field().clone()).check(q)?;
    metered_power_roots(extension, q, power, Meter::new(extension.ring().field()).watched(watch))
}

fn metered_power_roots<F: FiniteField>(
    extension: &ExtensionField<F>,
    q: &MultiPoly<F::Elem>,
    power: u64,
    meter: Meter<'_>,
) -> Result<Vec<Poly<F::Elem>>, Error> {
    let degree = q.y_degree().ok_or(Error::ZeroPolynomial)?;
    if q.y_variables() > 1 && degree as u64 >= power.max(1) {
        return Err(Error::YDegree { degree, most: power.saturating_sub(1) });
    }
    let base = usize::try_from(power).unwrap_or(usize::MAX);
    let exponent = |digits: &[u32]| {
        digits
            .iter()
            .rev()
            .fold(0usize, |sum, &digit| sum.saturating_mul(base).saturating_add(digit as usize))
    };
    let exponents: Vec<usize> = q.terms().map(|(digits, _)| exponent(digits)).collect();
    let len = exponents.iter().fold(0, |len, exponent| exponent.saturating_add(1).max(len));
    // A product of two residues spreads over 4·len·deg E elements, and its transforms over a few times that.
    meter.check_size("the polynomial over the extension field", len, 16 * extension.relative_degree())?;

    let mut terms: Vec<_> = q.terms().map(|(_, poly)| poly.clone()).collect();
    let mut reduced = vec![Poly::zero(); len];
    while reduced.iter().all(Poly::is_zero) {
        for (term, &exponent) in terms.iter_mut().zip(&exponents) {
            meter.products(2, term.coefficients().len())?;
            (*term, reduced[exponent]) =
                extension.ring().div_rem(term, extension.modulus()).expect("E is not zero");
        }
    }
    let ring = PolyRing::new(extension.clone());
    metered_roots(&ring, &ring.trimmed(reduced), meter.extended(extension.relative_degree()))
}

impl<F: FiniteField> Equation<'_, F> {
    /// All solutions, as points, by the paper's method: roots in the field of q^(q−1) elements.
    ///
    /// It needs k < q and, with two Y variables or more, a primitive γ and a degree L < q in Y. It finds the
    /// roots of a polynomial of degree up to L·q^(s−1), so it suits small fields only.
    pub fn extension_roots(&self) -> Result<Solutions<F::Elem>, Error> {
        let (field, s) = (self.field(), self.q.y_variables());
        let mut extension = ExtensionField::kummer(field.clone(), self.gamma.clone());
        // With one variable, any primitive element serves.
        let mut others = (1..).map_while(|number| field.element_u64(number)).filter(|_| s <= 1);
        while matches!(extension, Err(Error::NotPrimitive { .. }))
            && let Some(gamma) = others.next()
        {
            extension = ExtensionField::kummer(field.clone(), gamma);
        }
        let extension = extension?;
        let degree = extension.relative_degree();
        if self.k > degree {
            return Err(Error::ExtensionTooSmall { k: self.k, degree });
        }
        let (multi, mut points) = (MultiRing::new(field.clone()), Vec::new());
        for f in metered_power_roots(&extension, self.q, degree as u64 + 1, self.meter)? {
            if f.coefficients().len() > self.k {
                continue;
            }
            // A root modulo E need not be a root outright.
            let twists: Vec<_> =
                successors(Some(f.clone()), |f| Some(extension.frobenius(f))).take(s).collect();
            self.meter.products(self.q.terms().len(), self.q.weighted_degree(self.k - 1).unwrap_or(0))?;
            if multi.substitute(self.q, &twists)?.is_zero() {
                points.push(self.padded(f.into_coefficients()));
            }
        }
        Ok(Solutions::sorted(field, points, Vec::new()))
    }
}
