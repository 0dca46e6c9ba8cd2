//! Irreducible polynomials over GF(q).
//!
//! X^(q^d) − X is the product of the irreducible polynomials whose degree divides d. So E is irreducible when
//! it is prime to these for each d up to half its degree (Ben-Or). Most reducible E fail at a small d.

use listdec_gf::FiniteField;
use listdec_poly::{Poly, PolyRing};
use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};

use crate::Error;
use crate::limits::check_size;
use crate::residues::Residues;

/// Whether a polynomial is irreducible. A constant is not, nor is one with a coefficient outside the field.
pub fn is_irreducible<F: FiniteField>(ring: &PolyRing<F>, poly: &Poly<F::Elem>) -> bool {
    if ring.field().check(poly.coefficients()).is_err() {
        return false;
    }
    let Some(residues) = Residues::new(ring, poly) else { return false };
    let (order, x) = (ring.field().order(), residues.variable());
    let mut power = x.clone();
    (0..residues.degree / 2).all(|_| {
        power = residues.pow(&power, &order);
        ring.gcd(poly, &ring.sub(&power, &x)).degree() == Some(0)
    })
}

/// A monic irreducible polynomial of this degree, the same on every platform and in every release.
///
/// It is the first among candidates whose lower coefficients are drawn, lowest first, by
/// [`FiniteField::sample`] from ChaCha8 with a key of zeros. About one candidate in `degree` is irreducible.
/// Counting upwards would not do: over GF(2⁸), the first 2²⁴ polynomials of degree 8 are all reducible.
pub fn default_irreducible<F: FiniteField>(
    ring: &PolyRing<F>,
    degree: usize,
) -> Result<Poly<F::Elem>, Error> {
    if degree == 0 {
        return Err(Error::ZeroDegree);
    }
    check_size("the candidates for an irreducible polynomial", degree, degree)?;
    let mut rng = ChaCha8Rng::from_seed([0; 32]);
    loop {
        let mut coefficients = ring.field().sample(degree, || rng.next_u64());
        coefficients.push(ring.field().one());
        let candidate = ring.trimmed(coefficients);
        if is_irreducible(ring, &candidate) {
            return Ok(candidate);
        }
    }
}
