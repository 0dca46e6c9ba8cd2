//! Small Reed–Solomon and folded codes as inner codes, with each column packed into one number.

use listdec_frs::{FiniteField, FoldedReedSolomon, Options};

use super::code::{BlockDecoder, Candidate, ErasureDecoder, InnerCode, check_block, check_message};
use super::wide::{WideCandidate, WideCode};
use super::wide_folded::WideFolded;
use crate::Error;
use crate::digits::{narrow_count, saturated};

/// A Reed–Solomon or folded code, decoded by its own list decoder.
///
/// A message, or a column, is the number that has its entries as base-q digits, lowest first. The distance is
/// exact, and list sizes are the Johnson bound on it. [`WideFolded`] takes larger codes.
#[derive(Clone, Debug)]
pub struct FoldedCode<F: FiniteField> {
    wide: WideFolded<F>,
    size: u128,
    alphabet: u128,
}

impl<F: FiniteField> FoldedCode<F> {
    /// Takes a code whose messages, and whose columns, have at most 64 bits.
    pub fn new(code: FoldedReedSolomon<F>) -> Result<Self, Error> {
        let size = narrow_count(code.field(), code.shape().k, "the number of inner messages")?;
        let alphabet = narrow_count(code.field(), code.shape().fold, "the inner alphabet")?;
        Ok(Self { wide: WideFolded::new(code)?, size, alphabet })
    }

    fn unpack(&self, block: &[u64]) -> Result<Vec<u64>, Error> {
        check_block(self, block)?;
        // An order of 2^64 has a fold of 1, and is never divided by.
        let (order, fold) = (self.wide.alphabet() as u64, self.wide.fold());
        let mut entries = Vec::with_capacity(block.len() * fold);
        for mut symbol in block.iter().copied() {
            for _ in 1..fold {
                entries.push(symbol % order);
                symbol /= order;
            }
            entries.push(symbol);
        }
        Ok(entries)
    }
}

impl<F: FiniteField> InnerCode for FoldedCode<F> {
    fn length(&self) -> usize {
        self.wide.length()
    }

    fn alphabet(&self) -> u128 {
        self.alphabet
    }

    fn size(&self) -> u128 {
        self.size
    }

    fn distance(&self) -> usize {
        self.wide.distance()
    }

    fn encode(&self, message: u64) -> Result<Vec<u64>, Error> {
        check_message(self, message)?;
        let order = self.wide.alphabet() as u64;
        let pack = |column: &[u64]| column.iter().rfold(0, |symbol, entry| symbol * order + entry);
        Ok(self.wide.encode(&message.into())?.chunks(self.wide.fold()).map(pack).collect())
    }

    fn work(&self, radius: usize) -> Option<u64> {
        self.wide.work(radius)
    }

    fn decoder(&self, radius: usize) -> Result<BlockDecoder<'_>, Error> {
        self.limited_decoder(radius, Options::MAX_WORK, Options::MAX_MEMORY)
    }

    fn limited_decoder(
        &self,
        radius: usize,
        max_work: u64,
        max_memory: u64,
    ) -> Result<BlockDecoder<'_>, Error> {
        let decode = self.wide.decoder(radius, max_work, max_memory)?;
        Ok(Box::new(move |block| Ok(decode(&self.unpack(block)?)?.into_iter().map(narrowed).collect())))
    }

    fn erasure_decoder(&self) -> Option<(ErasureDecoder<'_>, u64)> {
        let (decode, work) = self.wide.erasure_decoder()?;
        Some((Box::new(move |block, erased| Ok(decode(&self.unpack(block)?, erased)?.map(narrowed))), work))
    }
}

fn narrowed(WideCandidate { distance, message }: WideCandidate) -> Candidate {
    Candidate { distance, message: saturated(&message) as u64 }
}
