//! The roots of a polynomial in GF(q), by the method of Cantor and Zassenhaus.
//!
//! gcd(f, X^q − X) is the product of X − r over the distinct roots r. For a random a, the polynomial
//! (X + a)^((q−1)/2) − 1 vanishes at about half of them, and so does the trace of a·X in characteristic 2.
//! Another gcd then splits the product.

use listdec_gf::FiniteField;
use listdec_poly::{Poly, PolyRing};
use num_bigint::BigUint;
use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};

use crate::Error;
use crate::limits::Meter;
use crate::residues::Residues;

/// The order up to which evaluating at every element beats one power X^q, even at degree 2.
const EVALUATED_ORDER: u64 = 256;

/// The distinct roots of a nonzero polynomial, sorted by their numbers.
pub fn roots<F: FiniteField>(ring: &PolyRing<F>, poly: &Poly<F::Elem>) -> Result<Vec<F::Elem>, Error> {
    ring.field().check(poly.coefficients())?;
    metered_roots(ring, poly, Meter::new(ring.field()))
}

pub(crate) fn metered_roots<F: FiniteField>(
    ring: &PolyRing<F>,
    poly: &Poly<F::Elem>,
    meter: Meter<'_>,
) -> Result<Vec<F::Elem>, Error> {
    let field = ring.field();
    match poly.coefficients() {
        [] => return Err(Error::ZeroPolynomial),
        [_] => return Ok(Vec::new()),
        [constant, leading] => return Ok(field.div(&field.neg(constant), leading).into_iter().collect()),
        _ => {}
    }
    if let Some(elements) = all_elements(field, EVALUATED_ORDER) {
        meter.passes(poly.coefficients().len(), elements.len())?;
        let (mut values, mut powers) =
            (vec![field.zero(); elements.len()], vec![field.one(); elements.len()]);
        for coefficient in poly.coefficients() {
            field.add_scaled(&mut values, coefficient, &powers);
            field.mul_assign(&mut powers, &elements);
        }
        return Ok(elements
            .into_iter()
            .zip(values)
            .filter(|(_, value)| field.is_zero(value))
            .map(|(x, _)| x)
            .collect());
    }
    let modulo = |poly: &Poly<F::Elem>| Residues::new(ring, poly).expect("the degree is 2 or more");
    let gcd = |a: &Poly<F::Elem>, b: &Poly<F::Elem>| {
        meter.passes(a.coefficients().len(), b.coefficients().len()).map(|()| ring.gcd(a, b))
    };
    let residues = modulo(poly);
    let frobenius = power(&residues, &residues.variable(), &field.order(), meter)?;
    let mut products = vec![gcd(poly, &ring.sub(&frobenius, &residues.variable()))?];
    let (mut roots, mut rng) = (Vec::new(), ChaCha8Rng::from_seed([0; 32]));
    while let Some(product) = products.pop() {
        if product.coefficients().len() <= 2 {
            roots.extend(metered_roots(ring, &product, meter)?);
            continue;
        }
        let random = field.sample(1, || rng.next_u64()).remove(0);
        let factor = gcd(&product, &splitter(&modulo(&product), random, meter)?)?;
        products.extend(ring.div_rem(&product, &factor).map(|(cofactor, _)| cofactor));
        products.push(factor);
    }
    roots.sort_by(|a, b| field.compare(a, b));
    Ok(roots)
}

/// Every element in the order of their numbers, if there are at most `most`.
pub(crate) fn all_elements<F: FiniteField>(field: &F, most: u64) -> Option<Vec<F::Elem>> {
    field
        .element_u64(most)
        .is_none()
        .then(|| (0..most).map_while(|number| field.element_u64(number)).collect())
}

/// A residue that vanishes at half of the field's elements.
fn splitter<F: FiniteField>(
    residues: &Residues<F>,
    random: F::Elem,
    meter: Meter<'_>,
) -> Result<Poly<F::Elem>, Error> {
    let (ring, field) = (&residues.ring, residues.ring.field());
    if field.characteristic().bit(0) {
        let character =
            power(residues, &ring.trimmed(vec![random, field.one()]), &(field.order() >> 1), meter)?;
        return Ok(ring.sub(&character, &ring.one()));
    }
    let term = ring.monomial(random, 1);
    (1..field.degree()).try_fold(term.clone(), |trace, _| {
        meter.products(3, residues.degree)?;
        Ok(ring.add(&residues.mul(&trace, &trace), &term))
    })
}

/// A power that can be stopped between its squarings.
fn power<F: FiniteField>(
    residues: &Residues<F>,
    base: &Poly<F::Elem>,
    exponent: &BigUint,
    meter: Meter<'_>,
) -> Result<Poly<F::Elem>, Error> {
    (0..exponent.bits()).rev().try_fold(residues.ring.one(), |power, bit| {
        meter.products(3, residues.degree)?;
        Ok(residues.pow_step(&power, base, exponent.bit(bit)))
    })
}
