//! The default moduli, and what is tested or tabulated about a ring GF(p)\[X\]/(modulus).
//!
//! Such a ring comes as a [`Field`] whose `inv` is not used. Its elements are numbers, so X is p.

use num_prime::nt_funcs::factorize64;

use crate::{Error, Field, FiniteField, PrimeField};

/// p^d − 1, which fits a word.
fn units(p: u64, degree: u32) -> u64 {
    (u128::from(p).pow(degree) - 1) as u64
}

fn prime_factors(n: u64) -> Vec<u64> {
    factorize64(n).into_keys().filter(|&factor| factor > 1).collect()
}

fn has_order<R: Field<Elem = u64>>(ring: &R, a: u64, order: u64, prime_factors: &[u64]) -> bool {
    ring.pow(&a, order) == 1 && prime_factors.iter().all(|factor| ring.pow(&a, order / factor) != 1)
}

/// The least generator of the units. In a proper extension none is a constant.
pub(super) fn least_primitive<R: Field<Elem = u64>>(field: &R, p: u64, degree: u32) -> u64 {
    let order = units(p, degree);
    let factors = prime_factors(order);
    let least = if degree > 1 { p } else { 1 };
    (least..=order).find(|&a| has_order(field, a, order, &factors)).expect("the units of a field are cyclic")
}

/// Refuses a modulus that is not monic of this degree, or not irreducible (Rabin's test).
pub(super) fn check_modulus<R: Field<Elem = u64>>(
    p: u64,
    degree: u32,
    modulus: u128,
    ring: impl FnOnce(u128) -> R,
) -> Result<(), Error> {
    if modulus / u128::from(p).pow(degree) != 1 {
        return Err(Error::ModulusDegree { modulus, characteristic: p, degree });
    }
    if degree == 1 {
        return Ok(());
    }
    let ring = ring(modulus);
    let frobenius_less_x = |times: u64| ring.sub(&(0..times).fold(p, |a, _| ring.pow(&a, p)), &p);
    // Once X^q = X, the ring is a product of subfields of GF(q), whose units are the roots of a^(q−1) = 1.
    let is_unit = |a: u64| ring.pow(&a, units(p, degree)) == 1;
    let whole = u64::from(degree);
    if frobenius_less_x(whole) == 0
        && prime_factors(whole).iter().all(|factor| is_unit(frobenius_less_x(whole / factor)))
    {
        Ok(())
    } else {
        Err(Error::Reducible { modulus, characteristic: p })
    }
}

/// The Conway polynomial: the first in Conway's order that is primitive and whose root has those of the
/// subfields' polynomials as norms.
///
/// The search is quick for a prime degree and for degree 4. Other degrees come from a table. Past that
/// table, only the norm to GF(p) is kept.
pub(super) fn default_modulus<R: Field<Elem = u64>>(
    p: u64,
    degree: u32,
    ring: impl Fn(u128) -> R + Copy,
) -> u128 {
    let leading = u128::from(p).pow(degree);
    let prefix = format!("{p} {degree} ");
    if let Some(rest) =
        include_str!("conway.txt").lines().find_map(|line| line.strip_prefix(&prefix)?.parse::<u128>().ok())
    {
        return leading + rest;
    }
    let norm = PrimeField::new(p).ok().and_then(|field| field.generator()).expect("p is a prime");
    // Conway's order reads the coefficients from the top, with alternating signs.
    let candidate = |rank: u64| {
        let digits = u128::from(rank) * u128::from(p) + u128::from(norm);
        (0..degree).fold(leading, |sum, i| {
            let (p, place) = (u128::from(p), u128::from(p).pow(i));
            let digit = digits / place % p;
            sum + place * if (degree - i) % 2 == 1 { (p - digit) % p } else { digit }
        })
    };
    if degree == 1 {
        return candidate(0);
    }
    let order = units(p, degree);
    let factors = prime_factors(order);
    let quadratic = (degree == 4).then(|| default_modulus(p, 2, ring));
    let is_conway = |&modulus: &u128| {
        let ring = ring(modulus);
        let compatible = quadratic.is_none_or(|quadratic| {
            let (root, digit) =
                (ring.pow(&p, p * p + 1), |i| (quadratic / u128::from(p).pow(i) % u128::from(p)) as u64);
            ring.add(&ring.mul(&ring.add(&root, &digit(1)), &root), &digit(0)) == 0
        });
        compatible && has_order(&ring, p, order, &factors)
    };
    (0..).map(candidate).find(is_conway).expect("Conway polynomials exist")
}

/// Discrete logarithms, for fields of up to 2^16 elements.
pub(super) struct Logarithms {
    /// Indexed by an element's low bits, so that a stray value stays in bounds.
    logs: Vec<u16>,
    /// Two periods of the generator's powers.
    powers: Vec<u16>,
}

impl Logarithms {
    pub(super) fn new<R: Field<Elem = u64>>(field: &R, p: u64, degree: u32) -> Option<Self> {
        let order = usize::from(u16::try_from(units(p, degree)).ok()?);
        let period: Vec<u16> =
            field.powers(&least_primitive(field, p, degree), order).iter().map(|&a| a as u16).collect();
        let mut logs = vec![0; (order + 1).next_power_of_two()];
        period.iter().enumerate().for_each(|(log, &a)| logs[usize::from(a)] = log as u16);
        Some(Self { logs, powers: period.repeat(2) })
    }

    #[inline]
    fn log(&self, a: u64) -> usize {
        self.logs[a as usize & (self.logs.len() - 1)].into()
    }

    #[inline]
    pub(super) fn mul(&self, a: u64, b: u64) -> u64 {
        if a == 0 || b == 0 { 0 } else { self.powers[self.log(a) + self.log(b)].into() }
    }

    #[inline]
    pub(super) fn inv(&self, a: u64) -> Option<u64> {
        (a != 0).then(|| self.powers[self.powers.len() / 2 - self.log(a)].into())
    }
}
