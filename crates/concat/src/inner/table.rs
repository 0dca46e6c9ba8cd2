//! Inner codes that need not be linear, given by all their codewords.

use ndarray::ArrayRef2;

use super::code::{BlockDecoder, Candidate, InnerCode, check_block, check_message, hamming, johnson_profile};
use super::profile::{Front, Memo, front_radius};
use crate::Error;
use crate::error::{check_range, check_symbols};

/// A code given by a table of its codewords, such as a [pseudolinear](super::Pseudolinear) one.
///
/// Its distance is exact. So are its list sizes up to [`EXACT_PAIRS`](Self::EXACT_PAIRS), and above that
/// they are the Johnson bound on the distance.
#[derive(Clone, Debug)]
pub struct TableCode {
    alphabet: u32,
    length: usize,
    symbols: Vec<u16>,
    distance: usize,
    blocks: Memo,
}

impl TableCode {
    /// The largest alphabet.
    pub const MAX_ALPHABET: u32 = 1 << 16;
    /// The most symbols in a codeword.
    pub const MAX_LENGTH: usize = 1 << 10;
    /// The most codewords. The distance compares every pair of them.
    pub const MAX_SIZE: usize = 1 << 13;
    /// The most pairs of a block and a codeword at which every block's list is counted.
    pub const EXACT_PAIRS: u128 = 1 << 27;

    /// The code whose row i is the codeword of message i. The rows must differ.
    pub fn new(alphabet: u32, codewords: &ArrayRef2<u64>) -> Result<Self, Error> {
        let (size, length) = codewords.dim();
        check_range("the inner alphabet", alphabet, 2..=Self::MAX_ALPHABET)?;
        check_range("the inner length", length, 1..=Self::MAX_LENGTH)?;
        check_range("the number of inner codewords", size, 2..=Self::MAX_SIZE)?;
        check_symbols(codewords, alphabet.into())?;
        let symbols: Vec<u16> = codewords.iter().map(|&symbol| symbol as u16).collect();
        let mut distance = length;
        for (later, word) in symbols.chunks(length).enumerate() {
            for (earlier, other) in symbols.chunks(length).take(later).enumerate() {
                distance = distance.min(hamming(word, other));
                if distance == 0 {
                    return Err(Error::SameCodeword(earlier as u64, later as u64));
                }
            }
        }
        Ok(Self { alphabet, length, symbols, distance, blocks: Memo::default() })
    }

    /// The pairs of a block and a codeword, if they are few enough to count.
    pub(super) fn exact_pairs(&self) -> Option<u128> {
        let pairs = self.alphabet().checked_pow(self.length as u32)?.checked_mul(self.size())?;
        (pairs <= Self::EXACT_PAIRS).then_some(pairs)
    }

    /// The worst profiles over all blocks.
    fn front(&self) -> Front {
        let blocks = self.alphabet().pow(self.length as u32);
        let apart = front_radius(blocks, self.length, self.alphabet(), self.size());
        let (mut front, mut profile) = (Front::default(), vec![0; self.length + 1]);
        let mut distances = vec![0; (self.length + 1) * self.size() as usize];
        self.visit(0, &mut distances, &mut |distances| {
            profile.fill(0);
            distances.iter().for_each(|&distance| profile[usize::from(distance)] += 1);
            (0..self.length).for_each(|distance| profile[distance + 1] += profile[distance]);
            front.insert(&profile[..=apart]);
            front.lengthen(&profile);
        });
        front
    }

    /// Gives `enter` the codewords' distances from every block that goes on from a prefix.
    ///
    /// `distances` starts with those from the prefix, and has room for those from each longer one.
    fn visit(&self, prefix: usize, distances: &mut [u8], enter: &mut impl FnMut(&[u8])) {
        if prefix == self.length {
            return enter(distances);
        }
        let (distances, longer) = distances.split_at_mut(self.size() as usize);
        for symbol in 0..self.alphabet {
            let words = self.symbols.chunks(self.length);
            for ((longer, distance), word) in longer.iter_mut().zip(&*distances).zip(words) {
                *longer = distance + u8::from(u32::from(word[prefix]) != symbol);
            }
            self.visit(prefix + 1, longer, enter);
        }
    }
}

impl InnerCode for TableCode {
    fn length(&self) -> usize {
        self.length
    }

    fn alphabet(&self) -> u128 {
        self.alphabet.into()
    }

    fn size(&self) -> u128 {
        (self.symbols.len() / self.length) as u128
    }

    fn distance(&self) -> usize {
        self.distance
    }

    fn encode(&self, message: u64) -> Result<Vec<u64>, Error> {
        check_message(self, message)?;
        let word = &self.symbols[message as usize * self.length..][..self.length];
        Ok(word.iter().map(|&symbol| symbol.into()).collect())
    }

    fn profiles(&self, radius: usize) -> Vec<Vec<usize>> {
        if self.exact_pairs().is_none() {
            return vec![johnson_profile(self, radius)];
        }
        self.blocks.profiles(radius.min(self.length), || self.front())
    }

    fn decoder(&self, radius: usize) -> Result<BlockDecoder<'_>, Error> {
        Ok(Box::new(move |block| {
            check_block(self, block)?;
            let block: Vec<u16> = block.iter().map(|&symbol| symbol as u16).collect();
            let candidate = |(message, word)| Candidate { distance: hamming(word, &block), message };
            let candidates = (0..).zip(self.symbols.chunks(self.length)).map(candidate);
            Ok(candidates.filter(|near| near.distance <= radius).collect())
        }))
    }
}
