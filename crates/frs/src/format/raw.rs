//! Between the entries of an alphabet and their numbers as bytes.

use listdec_gf::{BigUint, FiniteField};

use crate::channel::Numbers;
use crate::traits::Alphabet;

/// The fewest bits that hold a number below `values`, and at least 1.
#[doc(hidden)]
pub fn symbol_bits(values: &BigUint) -> usize {
    (values.bits() - u64::from(values.count_ones() == 1)).max(1) as usize
}

/// An alphabet whose entries can be found by their numbers, as those of every finite field can.
pub trait Numbered: Alphabet {
    /// The inverse of [`index_of`](Alphabet::index_of), or `None` past the last entry.
    fn entry(&self, index: &BigUint) -> Option<Self::Entry>;

    /// [`entry`](Self::entry) for an index that fits a word.
    fn entry_u64(&self, index: u64) -> Option<Self::Entry> {
        self.entry(&index.into())
    }

    /// The index of an entry, if it fits a word.
    fn index_u64(&self, entry: &Self::Entry) -> Option<u64> {
        self.index_of(entry).try_into().ok()
    }
}

impl<F: FiniteField> Numbered for F {
    fn entry(&self, index: &BigUint) -> Option<F::Elem> {
        self.element(index)
    }

    #[inline]
    fn entry_u64(&self, index: u64) -> Option<F::Elem> {
        self.element_u64(index)
    }

    #[inline]
    fn index_u64(&self, entry: &F::Elem) -> Option<u64> {
        self.number_u64(entry)
    }
}

impl Numbered for Numbers {
    fn entry(&self, index: &BigUint) -> Option<u64> {
        self.entry_u64(index.try_into().ok()?)
    }

    #[inline]
    fn entry_u64(&self, index: u64) -> Option<u64> {
        (index <= self.last).then_some(index)
    }

    #[inline]
    fn index_u64(&self, entry: &u64) -> Option<u64> {
        Some(*entry)
    }
}

/// Why bytes are not symbols.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum RawError {
    /// The last symbol lacks some of its bytes.
    #[error("{bytes} bytes are not a whole number of symbols, which take {width} each")]
    Partial {
        /// The bytes given.
        bytes: usize,
        /// The bytes of one symbol.
        width: usize,
    },
    /// A number is past the alphabet.
    #[error("symbol {index} is {value}, but symbols are from 0 to {largest}")]
    OutOfRange {
        /// Its place among the symbols, counted from 0.
        index: u64,
        /// The number.
        value: BigUint,
        /// The largest that there is.
        largest: BigUint,
    },
}

/// The raw form of one alphabet's entries.
#[derive(Debug)]
pub struct Raw<'a, A> {
    alphabet: &'a A,
    /// The last entry, in this form.
    largest: Vec<u8>,
}

impl<'a, A: Numbered> Raw<'a, A> {
    /// The raw form for a field, or for another alphabet.
    pub fn new(alphabet: &'a A) -> Self {
        Self { alphabet, largest: (alphabet.size() - 1u8).to_bytes_be() }
    }

    /// The bytes of one symbol.
    pub fn width(&self) -> usize {
        self.largest.len()
    }

    /// The bytes of entries, which are all in the alphabet.
    pub fn pack(&self, entries: &[A::Entry]) -> Vec<u8> {
        let small = |entry| self.alphabet.index_u64(entry).unwrap_or_default();
        let width = self.width();
        if width == 1 {
            return entries.iter().map(|entry| small(entry) as u8).collect();
        }
        let mut bytes = vec![0; entries.len() * width];
        for (symbol, entry) in bytes.chunks_exact_mut(width).zip(entries) {
            let mut fill = |digits: &[u8]| {
                symbol.iter_mut().rev().zip(digits).for_each(|(byte, digit)| *byte = *digit);
            };
            match width {
                ..=8 => fill(&small(entry).to_le_bytes()),
                _ => fill(&self.alphabet.index_of(entry).to_bytes_le()),
            }
        }
        bytes
    }

    /// The entries that bytes stand for.
    pub fn unpack(&self, bytes: &[u8]) -> Result<Vec<A::Entry>, RawError> {
        check(bytes, &self.largest)?;
        let (alphabet, symbols) = (self.alphabet, bytes.chunks_exact(self.width()));
        let small = |index| alphabet.entry_u64(index).unwrap_or_else(|| alphabet.blank());
        Ok(match self.width() {
            1 => bytes.iter().map(|&byte| small(byte.into())).collect(),
            ..=8 => symbols.map(|symbol| small(word(symbol))).collect(),
            _ => symbols.filter_map(|symbol| alphabet.entry(&BigUint::from_bytes_be(symbol))).collect(),
        })
    }
}

#[inline]
fn word(symbol: &[u8]) -> u64 {
    symbol.iter().fold(0, |word, &byte| word << 8 | u64::from(byte))
}

/// Refuses bytes that are not whole symbols up to `largest`. Numbers of one length compare as their bytes do.
fn check(bytes: &[u8], largest: &[u8]) -> Result<(), RawError> {
    let width = largest.len();
    if !bytes.len().is_multiple_of(width) {
        return Err(RawError::Partial { bytes: bytes.len(), width });
    }
    if largest.iter().all(|&byte| byte == u8::MAX) {
        return Ok(());
    }
    let is_past = |symbol: &[u8]| symbol[0] >= largest[0] && symbol > largest;
    match bytes.chunks_exact(width).zip(0..).find(|(symbol, _)| is_past(symbol)) {
        None => Ok(()),
        Some((symbol, index)) => {
            let [value, largest] = [symbol, largest].map(BigUint::from_bytes_be);
            Err(RawError::OutOfRange { index, value, largest })
        }
    }
}
