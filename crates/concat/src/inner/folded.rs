//! Reed–Solomon and folded codes as inner codes.

use listdec_frs::{FiniteField, FoldedReedSolomon, Options};
use ndarray::Array2;

use super::code::{BlockDecoder, Candidate, InnerCode, check_block, check_message};
use crate::Error;
use crate::digits::Digits;

/// A Reed–Solomon or folded code, decoded by its own list decoder.
///
/// A message, or a column, is the number that has its entries as base-q digits, lowest first. The distance is
/// exact, and list sizes are the Johnson bound on it.
#[derive(Clone, Debug)]
pub struct FoldedCode<F: FiniteField> {
    code: FoldedReedSolomon<F>,
    messages: Digits<F>,
    symbols: Digits<F>,
}

impl<F: FiniteField> FoldedCode<F> {
    /// Takes a code whose messages, and whose columns, have at most 64 bits.
    pub fn new(code: FoldedReedSolomon<F>) -> Result<Self, Error> {
        let messages = Digits::new(code.field(), code.shape().k, "the number of inner messages")?;
        let symbols = Digits::new(code.field(), code.shape().fold, "the inner alphabet")?;
        Ok(Self { code, messages, symbols })
    }
}

impl<F: FiniteField> InnerCode for FoldedCode<F> {
    fn length(&self) -> usize {
        self.code.shape().columns
    }

    fn alphabet(&self) -> u128 {
        self.symbols.count()
    }

    fn size(&self) -> u128 {
        self.messages.count()
    }

    fn distance(&self) -> usize {
        self.code.shape().distance()
    }

    fn encode(&self, message: u64) -> Result<Vec<u64>, Error> {
        check_message(self, message)?;
        let codeword = self.code.encode(&self.messages.vector(message).collect::<Vec<_>>())?;
        Ok(codeword.rows().into_iter().map(|column| self.symbols.number(column.iter())).collect())
    }

    fn work(&self, radius: usize) -> Option<u64> {
        Some(self.code.planner().plan(&Options::new().radius(radius)).ok()?.work)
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
        let options = Options::new().radius(radius).max_work(max_work).max_memory(max_memory);
        let (decoder, shape) = (self.code.decoder_with(&options)?, self.code.shape());
        Ok(Box::new(move |block| {
            check_block(self, block)?;
            let entries = block.iter().flat_map(|&symbol| self.symbols.vector(symbol)).collect();
            let word =
                Array2::from_shape_vec((shape.columns, shape.fold), entries).expect("the length was checked");
            let list = decoder.decode(&word)?.into_iter();
            Ok(list
                .map(|found| Candidate {
                    distance: found.errors.len(),
                    message: self.messages.number(found.message.iter()),
                })
                .collect())
        }))
    }
}
