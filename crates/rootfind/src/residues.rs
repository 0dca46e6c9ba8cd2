//! Arithmetic modulo a fixed polynomial, by Barrett's reduction.
//!
//! For M of degree n and a of degree at most 2n, ⌊a/M⌋ = ⌊⌊a/Xⁿ⌋·⌊X²ⁿ/M⌋/Xⁿ⌋. Both M and ⌊X²ⁿ/M⌋ are kept
//! without their leading Xⁿ, so a modulus such as Xⁿ − γ reduces in linear time.

use listdec_gf::Field;
use listdec_poly::{Poly, PolyRing};
use num_bigint::BigUint;

/// The ring F\[X\]/M. Its methods take and give polynomials of degree below that of M.
#[derive(Clone, PartialEq)]
pub(crate) struct Residues<F: Field> {
    pub(crate) ring: PolyRing<F>,
    /// M, which is monic.
    pub(crate) modulus: Poly<F::Elem>,
    pub(crate) degree: usize,
    /// M − Xⁿ.
    tail: Poly<F::Elem>,
    /// ⌊X²ⁿ/M⌋ − Xⁿ.
    reciprocal_tail: Poly<F::Elem>,
}

impl<F: Field> Residues<F> {
    /// The residues modulo a polynomial, unless it is constant.
    pub(crate) fn new(ring: &PolyRing<F>, modulus: &Poly<F::Elem>) -> Option<Self> {
        let (degree, modulus) = (modulus.degree().filter(|&degree| degree > 0)?, ring.monic(modulus));
        let (reciprocal, _) = ring.div_rem(&ring.monomial(ring.field().one(), 2 * degree), &modulus)?;
        let [tail, reciprocal_tail] =
            [&modulus, &reciprocal].map(|poly| ring.trimmed(poly.coefficients()[..degree].to_vec()));
        Some(Self { ring: ring.clone(), modulus, degree, tail, reciprocal_tail })
    }

    /// The residue of a polynomial of degree at most 2n.
    pub(crate) fn reduce(&self, mut coefficients: Vec<F::Elem>) -> Poly<F::Elem> {
        let (field, n) = (self.ring.field(), self.degree);
        if coefficients.len() > n {
            let (remainder, quotient) = coefficients.split_at_mut(n);
            let correction = field.convolve(quotient, self.reciprocal_tail.coefficients(), n..usize::MAX);
            field.add_assign(quotient, &correction);
            field.sub_assign(remainder, &field.convolve(quotient, self.tail.coefficients(), 0..n));
            coefficients.truncate(n);
        }
        self.ring.trimmed(coefficients)
    }

    /// The residue of X.
    pub(crate) fn variable(&self) -> Poly<F::Elem> {
        self.reduce(vec![self.ring.field().zero(), self.ring.field().one()])
    }

    pub(crate) fn mul(&self, a: &Poly<F::Elem>, b: &Poly<F::Elem>) -> Poly<F::Elem> {
        self.reduce(self.ring.field().convolve(a.coefficients(), b.coefficients(), 0..usize::MAX))
    }

    /// One step of square and multiply: power²·base if `bit` is set, and power² if not.
    pub(crate) fn pow_step(&self, power: &Poly<F::Elem>, base: &Poly<F::Elem>, bit: bool) -> Poly<F::Elem> {
        let square = self.mul(power, power);
        if bit { self.mul(&square, base) } else { square }
    }

    pub(crate) fn pow(&self, base: &Poly<F::Elem>, exponent: &BigUint) -> Poly<F::Elem> {
        (0..exponent.bits())
            .rev()
            .fold(self.ring.one(), |power, bit| self.pow_step(&power, base, exponent.bit(bit)))
    }
}
