//! Orders, moduli and elements as people type them.
//!
//! A text is a sum of terms, and a term a product of integers and of `x`, each with an optional exponent after `^`
//! or `**`. An integer is decimal, or hexadecimal after `0x`. The `*` before an `x` may be left out.
//!
//! ```
//! use listdec_gf::{BinaryField, notation};
//!
//! assert_eq!(notation::order("15*2^27 + 1")?, 2013265921u32.into());
//! assert_eq!(notation::polynomial("x^8 + x^7 + x^2 + x + 1", &2u8.into())?, 0x187u32.into());
//! assert_eq!(notation::element(&BinaryField::<u8>::with_modulus(8, 0x187)?, "x^11")?, 173);
//! # Ok::<(), listdec_gf::Error>(())
//! ```

use std::collections::BTreeMap;

use num_bigint::{BigInt, BigUint, Sign};
use num_traits::{One, Zero};

use crate::power::long_power;
use crate::{Error, FiniteField};

/// The scalar fields of two pairing curves.
const NAMED_ORDERS: [(&str, &str); 2] = [
    ("bn254", "0x30644e72e131a029b85045b68181585d2833e84879b9709143e1f593f0000001"),
    ("bls12-381", "0x73eda753299d7d483339d80809a1d80553bda402fffe5bfeffffffff00000001"),
];

/// No number is worked out past this size, which is twice that of any built-in modulus.
const MAX_BITS: u64 = 1 << 14;

/// An integer that is not negative, such as `12`, `0x11b` or `2^255-19`.
pub fn integer(text: &str) -> Result<BigUint, Error> {
    let terms = Terms::read(text)?;
    terms.integer().ok_or_else(|| refusal(text, "has an x, but must be an integer"))?
}

/// The order of a field: an [`integer`], or `bn254` or `bls12-381` for that curve's scalar field.
pub fn order(text: &str) -> Result<BigUint, Error> {
    let name = text.trim().replace('_', "-");
    match NAMED_ORDERS.iter().find(|(known, _)| known.eq_ignore_ascii_case(&name)) {
        Some((_, order)) => integer(order),
        None if name.starts_with(char::is_alphabetic) => {
            Err(refusal(text, "is not an integer, nor one of the names bn254 and bls12-381"))
        }
        None => integer(text),
    }
}

/// The number whose base-p digits are the coefficients of a polynomial over GF(p), such as `x^4-11`.
///
/// A text without an x is that number already.
pub fn polynomial(text: &str, characteristic: &BigUint) -> Result<BigUint, Error> {
    let terms = Terms::read(text)?;
    terms.integer().unwrap_or_else(|| {
        let digits = terms.residues(characteristic)?;
        digits.into_iter().map(|(degree, digit)| Ok(digit * terms.power(characteristic, degree)?)).sum()
    })
}

/// An element by its number, or in an extension as a polynomial of any degree in the root x of the modulus.
pub fn element<F: FiniteField>(field: &F, text: &str) -> Result<F::Elem, Error> {
    let (terms, characteristic) = (Terms::read(text)?, field.characteristic());
    let numbered = |number: &BigUint| {
        let order = field.order();
        field.element(number).ok_or_else(|| refusal(text, format!("is not below {order}, the field's order")))
    };
    if let Some(number) = terms.integer() {
        return numbered(&number?);
    }
    if field.degree() == 1 {
        return Err(refusal(text, format!("has an x, but the elements of {field:?} are integers")));
    }
    let x = numbered(&characteristic)?;
    terms.residues(&characteristic)?.into_iter().try_fold(field.zero(), |sum, (degree, digit)| {
        let power = long_power(field.one(), &x, degree, |a, b| field.mul(a, b));
        Ok(field.add(&sum, &field.mul(&numbered(&digit)?, &power)))
    })
}

fn refusal(text: &str, reason: impl Into<String>) -> Error {
    Error::Notation { text: text.into(), reason: reason.into() }
}

struct Terms<'a> {
    text: &'a str,
    /// What is still to be read.
    rest: &'a str,
    has_variable: bool,
    /// By degree.
    coefficients: BTreeMap<BigUint, BigInt>,
}

impl<'a> Terms<'a> {
    fn read(text: &'a str) -> Result<Self, Error> {
        let mut terms = Self { text, rest: text, has_variable: false, coefficients: BTreeMap::new() };
        let mut sign = terms.sign().or(Some(Sign::Plus));
        while let Some(before) = sign {
            let (degree, coefficient) = terms.term()?;
            *terms.coefficients.entry(degree).or_default() += BigInt::from_biguint(before, coefficient);
            sign = terms.sign();
        }
        if terms.rest.trim().is_empty() { Ok(terms) } else { Err(terms.expected("+ or -")) }
    }

    /// Reads the first of these that comes next, if any does.
    fn take(&mut self, spellings: &[&str]) -> bool {
        let rest = spellings.iter().find_map(|spelling| self.rest.trim_start().strip_prefix(spelling));
        rest.map(|rest| self.rest = rest).is_some()
    }

    fn sign(&mut self) -> Option<Sign> {
        if self.take(&["+"]) { Some(Sign::Plus) } else { self.take(&["-", "−"]).then_some(Sign::Minus) }
    }

    /// The degree and the coefficient.
    fn term(&mut self) -> Result<(BigUint, BigUint), Error> {
        let (mut degree, mut coefficient) = (BigUint::zero(), BigUint::one());
        loop {
            if self.take(&["x", "X"]) {
                self.has_variable = true;
                degree += self.exponent()?;
            } else {
                let (base, exponent) = (self.number()?, self.exponent()?);
                coefficient = self.bounded(coefficient * self.power(&base, &exponent)?)?;
            }
            if !(self.take(&["*", "·"]) || self.rest.trim_start().starts_with(['x', 'X'])) {
                return Ok((degree, coefficient));
            }
        }
    }

    fn exponent(&mut self) -> Result<BigUint, Error> {
        if self.take(&["^", "**"]) { self.number() } else { Ok(BigUint::one()) }
    }

    fn number(&mut self) -> Result<BigUint, Error> {
        let radix = if self.take(&["0x", "0X"]) { 16 } else { 10 };
        let start = self.rest.trim_start();
        let (digits, rest) = start.split_at(start.find(|c: char| !c.is_digit(radix)).unwrap_or(start.len()));
        if digits.len() as u64 > MAX_BITS {
            return Err(self.too_large());
        }
        let number =
            BigUint::parse_bytes(digits.as_bytes(), radix).ok_or_else(|| self.expected("an integer"))?;
        self.rest = rest;
        self.bounded(number)
    }

    fn power(&self, base: &BigUint, exponent: &BigUint) -> Result<BigUint, Error> {
        let fits = |&exponent: &u32| base.bits().saturating_sub(1) * u64::from(exponent) <= MAX_BITS;
        u32::try_from(exponent)
            .ok()
            .filter(fits)
            .map(|exponent| base.pow(exponent))
            .ok_or_else(|| self.too_large())
    }

    fn bounded(&self, number: BigUint) -> Result<BigUint, Error> {
        if number.bits() <= MAX_BITS { Ok(number) } else { Err(self.too_large()) }
    }

    fn too_large(&self) -> Error {
        refusal(self.text, "is too large for any built-in field")
    }

    fn expected(&self, wanted: &str) -> Error {
        match self.rest.trim() {
            "" => refusal(self.text, format!("needs {wanted} at its end")),
            rest => refusal(self.text, format!("needs {wanted} before {rest:?}")),
        }
    }

    /// The value, unless the text has an x.
    fn integer(&self) -> Option<Result<BigUint, Error>> {
        let sum = (!self.has_variable).then(|| self.coefficients.values().sum::<BigInt>())?;
        Some(sum.try_into().map_err(|_| refusal(self.text, "is negative")))
    }

    /// Each degree with its coefficient in GF(p). One that would have to be reduced is refused.
    fn residues(&self, p: &BigUint) -> Result<Vec<(&BigUint, BigUint)>, Error> {
        let residue = |c: &BigInt| match (c.sign(), c.magnitude()) {
            (_, size) if size >= p => {
                Err(refusal(self.text, format!("has the coefficient {c}, but the characteristic is {p}")))
            }
            (Sign::Minus, size) => Ok(p - size),
            (_, size) => Ok(size.clone()),
        };
        self.coefficients.iter().map(|(degree, c)| Ok((degree, residue(c)?))).collect()
    }
}
