//! Binary linear inner codes (Theorem 5.2).

use std::sync::Arc;

use ndarray::{Array2, ArrayRef2};

use super::code::{
    BlockDecoder, Candidate, ErasureDecoder, InnerCode, check_block, check_erased, check_message,
    johnson_profile,
};
use super::cosets::{self, codewords};
use super::greedy;
use super::profile::{Memo, useful_radius};
use crate::Error;
use crate::error::{check_range, check_symbols};
use crate::random::Random;

/// The rows that a search draws for one place in the basis before it starts again.
const DRAWS_PER_ROW: usize = 1 << 12;
/// The codewords that a search may visit: about a second's work.
const SEARCH_WORK: u64 = 1 << 29;
/// The work of a draw, in codewords visited.
const DRAW_WORK: u64 = 16;
/// Past this many check bits, counting the long lists beyond the useful radius takes more than a second.
const MAX_CHECK_BITS_FOR_LONG_LISTS: usize = 22;

/// A binary linear code. Bit i of a message selects row i of the generator matrix.
///
/// Its distance is exact. So are its list sizes up to [`EXACT_CHECK_BITS`](Self::EXACT_CHECK_BITS), and
/// above that they are the Johnson bound on the distance. The last rows generate its subcodes.
#[derive(Clone, Debug)]
pub struct BinaryCode {
    length: usize,
    rows: Vec<u128>,
    distance: usize,
    cosets: Memo,
}

impl BinaryCode {
    /// The most bits in a codeword.
    pub const MAX_LENGTH: usize = 128;
    /// The most bits in a message. Decoding tries every codeword.
    pub const MAX_DIMENSION: usize = 24;
    /// The most check bits at which the weights in every coset are counted.
    pub const EXACT_CHECK_BITS: usize = 26;
    /// The longest [greedy](Self::greedy) code. Its construction keeps a count for every word.
    pub const MAX_GREEDY_LENGTH: usize = 24;

    /// The code of a generator matrix of zeros and ones, whose rows must be independent.
    pub fn new(generator: &ArrayRef2<u64>) -> Result<Self, Error> {
        let (dimension, length) = generator.dim();
        check_size(length, dimension)?;
        check_symbols(generator, 2)?;
        Self::from_rows(length, generator.rows().into_iter().map(pack).collect())
    }

    /// A code of at least this distance, from a seeded search.
    ///
    /// Random rows are kept while the distance holds. For an even distance they have even weight.
    pub fn search(length: usize, dimension: usize, distance: usize, seed: u64) -> Result<Self, Error> {
        check_size(length, dimension)?;
        check_range("the inner distance", distance, 1..=length - dimension + 1)?;
        let mut random = Random::new(seed);
        let mut rows = Vec::new();
        let (mut work, mut draws) = (0, 0);
        while work < SEARCH_WORK {
            let mut row = (u128::from(random.word()) | u128::from(random.word()) << 64) >> (128 - length);
            if distance.is_multiple_of(2) {
                row ^= u128::from(row.count_ones() % 2);
            }
            let near = codewords(&rows).position(|(_, word)| weight(word ^ row) < distance);
            work += DRAW_WORK + near.unwrap_or(0) as u64;
            draws += 1;
            if near.is_none() {
                rows.push(row);
                draws = 0;
            } else if draws == DRAWS_PER_ROW {
                rows.clear();
                draws = 0;
            }
            if rows.len() == dimension {
                return Self::from_rows(length, rows);
            }
        }
        Err(Error::NotFound { wanted: format!("binary [{length}, {dimension}, {distance}] code") })
    }

    /// The greedy code that Theorem 5.2 cites, with at most `list_size` codewords within `radius` of any word.
    ///
    /// Each row in turn is the one that makes the mean of 2^(|ball(x) ∩ code|·length/`list_size`) over all
    /// centres x least.
    pub fn greedy(length: usize, dimension: usize, radius: usize, list_size: usize) -> Result<Self, Error> {
        check_range("the length of a greedy code", length, 1..=Self::MAX_GREEDY_LENGTH)?;
        check_size(length, dimension)?;
        check_range("the inner radius", radius, 0..=length)?;
        check_range("the inner list size", list_size, 1..=1 << dimension)?;
        let wanted =
            || format!("greedy [{length}, {dimension}] code with lists of {list_size} at {radius} errors");
        let rows = greedy::rows(length, dimension, radius, list_size);
        Self::from_rows(length, rows.ok_or_else(|| Error::NotFound { wanted: wanted() })?)
    }

    /// The generator matrix.
    pub fn generator(&self) -> Array2<u64> {
        Array2::from_shape_fn((self.rows.len(), self.length), |(i, j)| (self.rows[i] >> j & 1) as u64)
    }

    fn from_rows(length: usize, rows: Vec<u128>) -> Result<Self, Error> {
        let nonzero = codewords(&rows).skip(1).map(|(message, word)| (weight(word), message));
        match nonzero.fold((length, 1), Ord::min) {
            (0, message) => Err(Error::SameCodeword(0, message)),
            (distance, _) => Ok(Self { length, rows, distance, cosets: Memo::default() }),
        }
    }
}

impl InnerCode for BinaryCode {
    fn length(&self) -> usize {
        self.length
    }

    fn alphabet(&self) -> u128 {
        2
    }

    fn size(&self) -> u128 {
        1 << self.rows.len()
    }

    fn distance(&self) -> usize {
        self.distance
    }

    fn encode(&self, message: u64) -> Result<Vec<u64>, Error> {
        check_message(self, message)?;
        let selected = self.rows.iter().enumerate().filter(|(i, _)| message >> i & 1 == 1);
        let word = selected.fold(0, |sum, (_, row)| sum ^ row);
        Ok((0..self.length).map(|place| (word >> place & 1) as u64).collect())
    }

    fn profiles(&self, radius: usize) -> Vec<Vec<usize>> {
        let radius = radius.min(self.length);
        if self.length - self.rows.len() > Self::EXACT_CHECK_BITS {
            return vec![johnson_profile(self, radius)];
        }
        self.cosets.profiles(radius, || cosets::front(&self.rows, self.length, radius))
    }

    fn work(&self, radius: usize) -> Option<u64> {
        let slow_to_count = MAX_CHECK_BITS_FOR_LONG_LISTS + 1..=Self::EXACT_CHECK_BITS;
        let is_out_of_reach = slow_to_count.contains(&(self.length - self.rows.len()))
            && radius > useful_radius(self.length, 2, self.size());
        (!is_out_of_reach).then_some(2 << self.rows.len())
    }

    fn decoder(&self, radius: usize) -> Result<BlockDecoder<'_>, Error> {
        Ok(Box::new(move |block| {
            check_block(self, block)?;
            let block = pack(block);
            let candidate =
                |(message, word): (u64, u128)| Candidate { distance: weight(word ^ block), message };
            Ok(codewords(&self.rows).map(candidate).filter(|near| near.distance <= radius).collect())
        }))
    }

    fn erasure_decoder(&self) -> Option<(ErasureDecoder<'_>, u64)> {
        let decode = |block: &[u64], erased: &[usize]| {
            check_block(self, block)?;
            check_erased(erased, self.length)?;
            let (block, known) =
                (pack(block), erased.iter().fold(u128::MAX, |known, place| known ^ 1 << place));
            let mut all = codewords(&self.rows)
                .map(|(message, word)| Candidate { distance: weight((word ^ block) & known), message });
            Ok(all.find(|near| 2 * near.distance + erased.len() < self.distance))
        };
        Some((Box::new(decode), self.work(0)?))
    }

    fn subcode(&self, divisor: u128) -> Option<Arc<dyn InnerCode>> {
        let rows = (divisor.is_power_of_two() && divisor < self.size()).then(|| divisor.ilog2() as usize)?;
        Some(Arc::new(Self::from_rows(self.length, self.rows[rows..].to_vec()).ok()?))
    }
}

fn weight(word: u128) -> usize {
    word.count_ones() as usize
}

fn pack<'a>(bits: impl IntoIterator<Item = &'a u64>) -> u128 {
    bits.into_iter().enumerate().fold(0, |word, (place, &bit)| word | u128::from(bit) << place)
}

fn check_size(length: usize, dimension: usize) -> Result<(), Error> {
    check_range("the inner length", length, 1..=BinaryCode::MAX_LENGTH)?;
    check_range("the inner dimension", dimension, 1..=length.min(BinaryCode::MAX_DIMENSION))
}
