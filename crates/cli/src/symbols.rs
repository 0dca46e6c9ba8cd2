//! Runs of symbols of any field, held as the raw bytes of [`listdec_frs::format`].

use std::fmt;
use std::ops::Range;

use listdec_frs::format::symbol_bits;
use listdec_frs::gf::BigUint;
use serde::{Serialize, Serializer, ser};
use serde_json::value::RawValue;

/// The bytes of one symbol below `values`.
pub(crate) fn width(values: &BigUint) -> usize {
    symbol_bits(values).div_ceil(8)
}

/// A natural number, which is plain digits in text and in JSON at any size.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Number {
    Word(u64),
    Large(BigUint),
}

impl From<&BigUint> for Number {
    fn from(number: &BigUint) -> Self {
        number.try_into().map_or_else(|_| Self::Large(number.clone()), Self::Word)
    }
}

impl fmt::Display for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Word(number) => number.fmt(f),
            Self::Large(number) => number.fmt(f),
        }
    }
}

impl Serialize for Number {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self {
            Self::Word(number) => number.serialize(serializer),
            Self::Large(number) => {
                RawValue::from_string(number.to_string()).map_err(ser::Error::custom)?.serialize(serializer)
            }
        }
    }
}

/// Symbols of `width` bytes each, most significant first. They own their bytes or borrow them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Symbols<B = Vec<u8>> {
    pub(crate) width: usize,
    pub(crate) bytes: B,
}

impl Symbols {
    pub(crate) fn new(width: usize) -> Self {
        Self { width, bytes: Vec::new() }
    }

    /// Appends a number that fits the width.
    #[inline]
    pub(crate) fn push(&mut self, number: &Number) {
        let mut append = |digits: &[u8]| {
            self.bytes.resize(self.bytes.len() + self.width.saturating_sub(digits.len()), 0);
            self.bytes.extend_from_slice(&digits[digits.len().saturating_sub(self.width)..]);
        };
        match number {
            Number::Word(number) => append(&number.to_be_bytes()),
            Number::Large(number) => append(&number.to_bytes_be()),
        }
    }

    pub(crate) fn from_words(width: usize, numbers: impl IntoIterator<Item = u64>) -> Self {
        let mut symbols = Self::new(width);
        numbers.into_iter().for_each(|number| symbols.push(&Number::Word(number)));
        symbols
    }
}

impl<B: AsRef<[u8]>> Symbols<B> {
    #[inline]
    pub(crate) fn len(&self) -> usize {
        self.bytes.as_ref().len() / self.width
    }

    pub(crate) fn numbers(&self) -> impl Iterator<Item = Number> {
        self.bytes.as_ref().chunks_exact(self.width).map(|symbol| match symbol.len() {
            ..=8 => Number::Word(symbol.iter().fold(0, |word, &byte| word << 8 | u64::from(byte))),
            _ => Number::Large(BigUint::from_bytes_be(symbol)),
        })
    }

    pub(crate) fn slice(&self, range: Range<usize>) -> Symbols<&[u8]> {
        let bytes = &self.bytes.as_ref()[range.start * self.width..range.end * self.width];
        Symbols { width: self.width, bytes }
    }

    /// Runs of `length` symbols.
    pub(crate) fn chunks(&self, length: usize) -> impl Iterator<Item = Symbols<&[u8]>> {
        self.bytes.as_ref().chunks(length * self.width).map(|bytes| Symbols { width: self.width, bytes })
    }
}

impl<B: AsRef<[u8]>> Serialize for Symbols<B> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.numbers())
    }
}
