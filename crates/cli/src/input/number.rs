//! Integers as people and programs write them, read exactly.

use std::fmt;
use std::marker::PhantomData;
use std::str::FromStr;

use listdec_frs::gf::BigUint;
use serde::de::{self, Deserialize, Deserializer, Visitor};

/// From here up a double stands for several integers, so whoever printed it may have rounded.
const EXACT_DOUBLES: u128 = 1 << f64::MANTISSA_DIGITS;

/// Why a text is not a natural number.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum Flaw {
    #[error("is not a number")]
    NotANumber,
    #[error("is negative")]
    Negative,
    #[error("is a fraction, not an integer")]
    Fraction,
    #[error("is a float too large to be exact: from 2^53 up, save integers in full (numpy's fmt='%d')")]
    Inexact,
    #[error("is too large")]
    TooLarge,
}

/// The value of `12`, `0012`, `+12`, `0x0c`, `12.0` or `1.2e+01`.
pub(super) fn natural(text: &str) -> Result<u128, Flaw> {
    let (negative, text) = sign(text);
    let value = match text.as_bytes() {
        [b'0', b'x' | b'X', ..] => digits(&text[2..], 16),
        bytes if bytes.iter().all(u8::is_ascii_digit) => digits(text, 10),
        _ => float(text),
    }?;
    if negative && value > 0 { Err(Flaw::Negative) } else { Ok(value) }
}

/// The value of decimal or hex digits that [`natural`] finds too large.
pub(super) fn large(text: &str) -> Option<BigUint> {
    let text = text.strip_prefix('+').unwrap_or(text);
    match text.as_bytes() {
        [b'0', b'x' | b'X', digits @ ..] => BigUint::parse_bytes(digits, 16),
        digits => BigUint::parse_bytes(digits, 10),
    }
}

fn sign(text: &str) -> (bool, &str) {
    (text.starts_with('-'), text.strip_prefix(['+', '-']).unwrap_or(text))
}

fn digits(text: &str, radix: u32) -> Result<u128, Flaw> {
    if text.is_empty() || !text.chars().all(|digit| digit.is_digit(radix)) {
        return Err(Flaw::NotANumber);
    }
    u128::from_str_radix(text, radix).map_err(|_| Flaw::TooLarge)
}

/// The decimal digits that start a text, and the rest.
fn leading_digits(text: &str) -> (&[u8], &str) {
    let (digits, rest) = text.split_at(text.bytes().take_while(u8::is_ascii_digit).count());
    (digits.as_bytes(), rest)
}

/// Works on the decimal digits, since a double would round `1.00000000000000001` to an integer.
fn float(text: &str) -> Result<u128, Flaw> {
    let (whole, rest) = leading_digits(text);
    let (fraction, rest) = rest.strip_prefix('.').map_or((&[][..], rest), leading_digits);
    let (negative, exponent) = match rest.as_bytes() {
        _ if whole.len() + fraction.len() == 0 => return Err(Flaw::NotANumber),
        [] => (false, "0"),
        [b'e' | b'E', ..] => sign(&rest[1..]),
        _ => return Err(Flaw::NotANumber),
    };
    let shift = usize::try_from(digits(exponent, 10)?).unwrap_or(usize::MAX);
    let point = if negative { whole.len().saturating_sub(shift) } else { whole.len().saturating_add(shift) };
    // Each part has digits before the point and digits after it.
    let whole_parts = whole.split_at(point.min(whole.len()));
    let fraction_parts = fraction.split_at(point.saturating_sub(whole.len()).min(fraction.len()));
    if whole_parts.1.iter().chain(fraction_parts.1).any(|&digit| digit != b'0') {
        return Err(Flaw::Fraction);
    }
    let push = |value: u64, digit: &u8| value.saturating_mul(10).saturating_add(u64::from(digit - b'0'));
    let zeros = u32::try_from(point.saturating_sub(whole.len() + fraction.len())).unwrap_or(u32::MAX);
    let significand = whole_parts.0.iter().chain(fraction_parts.0).fold(0, push);
    let value = significand.saturating_mul(10u64.saturating_pow(zeros)).into();
    if value < EXACT_DOUBLES { Ok(value) } else { Err(Flaw::Inexact) }
}

/// An integer in an option or a code file: `285`, `0x11d`, `2^8` or `2^64-2^32+1`.
///
/// A code file may quote it, since TOML's own integers stop at 2^63.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Integer(pub(crate) u128);

impl FromStr for Integer {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        natural(text.trim()).or_else(|_| sum(text)).map(Self).map_err(|flaw| format!("{text:?} {flaw}"))
    }
}

fn sum(text: &str) -> Result<u128, Flaw> {
    let power = |term: &str| match term.split_once('^') {
        None => natural(term.trim()),
        Some((base, exponent)) => {
            let exponent = natural(exponent.trim())?.try_into().map_err(|_| Flaw::TooLarge)?;
            natural(base.trim())?.checked_pow(exponent).ok_or(Flaw::TooLarge)
        }
    };
    if !text.contains('^') {
        return power(text);
    }
    let signs = std::iter::once("+").chain(text.matches(['+', '-']));
    signs.zip(text.split(['+', '-'])).try_fold(0u128, |sum, (sign, term)| match sign {
        "+" => sum.checked_add(power(term)?).ok_or(Flaw::TooLarge),
        _ => sum.checked_sub(power(term)?).ok_or(Flaw::Negative),
    })
}

impl<'de> Deserialize<'de> for Integer {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(ParsedVisitor::default())
    }
}

/// Takes an integer or a string, and parses its text.
pub(super) struct ParsedVisitor<T>(PhantomData<T>);

impl<T> Default for ParsedVisitor<T> {
    fn default() -> Self {
        Self(PhantomData)
    }
}

impl<T: FromStr<Err = String>> Visitor<'_> for ParsedVisitor<T> {
    type Value = T;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an integer, or a string such as \"2^8\"")
    }

    fn visit_i64<E: de::Error>(self, value: i64) -> Result<T, E> {
        self.visit_i128(value.into())
    }

    fn visit_u64<E: de::Error>(self, value: u64) -> Result<T, E> {
        self.visit_i128(value.into())
    }

    fn visit_i128<E: de::Error>(self, value: i128) -> Result<T, E> {
        self.visit_str(&value.to_string())
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<T, E> {
        text.parse().map_err(E::custom)
    }
}
