//! Folded codes of any size as inner codes.

use listdec_frs::gf::BigUint;
use listdec_frs::{FiniteField, FoldedReedSolomon, Found, Options, Shape};
use ndarray::Array2;

use super::code::{ErasureDecoder, check_erased};
use super::wide::{WideCandidate, WideCode, WideDecoder, check_block, check_message, johnson_profile};
use crate::Error;
use crate::digits::{Digits, narrow_count};

/// A Reed–Solomon or folded code whose symbols are its columns, decoded by its own list decoder.
///
/// A message is the number that has its entries as base-q digits, lowest first. The distance is exact. List sizes
/// are the lesser of Johnson's bound and Chen and Zhang's, which holds up to capacity.
#[derive(Clone, Debug)]
pub struct WideFolded<F: FiniteField> {
    code: FoldedReedSolomon<F>,
    messages: Digits<F>,
    order: u128,
}

impl<F: FiniteField> WideFolded<F> {
    /// Takes a code over a field of at most 2^64 elements, whose messages have at most 2^20 bits.
    pub fn new(code: FoldedReedSolomon<F>) -> Result<Self, Error> {
        let order = narrow_count(code.field(), 1, "the order of the inner field")?;
        let messages = Digits::new(code.field(), code.shape().k, "the number of inner messages")?;
        Ok(Self { code, messages, order })
    }

    fn word(&self, block: &[u64]) -> Result<Array2<F::Elem>, Error> {
        check_block(self, block)?;
        let element = |&entry| self.code.field().element_u64(entry).expect("the entries were checked");
        let word = Array2::from_shape_vec((self.length(), self.fold()), block.iter().map(element).collect());
        Ok(word.expect("the length was checked"))
    }

    fn candidate(&self, found: &Found<F::Elem>) -> WideCandidate {
        WideCandidate { distance: found.errors.len(), message: self.messages.number(&found.message) }
    }
}

impl<F: FiniteField> WideCode for WideFolded<F> {
    fn length(&self) -> usize {
        self.code.shape().columns
    }

    fn fold(&self) -> usize {
        self.code.shape().fold
    }

    fn alphabet(&self) -> u128 {
        self.order
    }

    fn size(&self) -> BigUint {
        self.messages.count().clone()
    }

    fn distance(&self) -> usize {
        self.code.shape().distance()
    }

    fn encode(&self, message: &BigUint) -> Result<Vec<u64>, Error> {
        check_message(self, message)?;
        let number = |element| self.code.field().number_u64(element).expect("the order is at most 2^64");
        Ok(self.code.encode(&self.messages.vector(message))?.iter().map(number).collect())
    }

    fn work(&self, radius: usize) -> Option<u64> {
        Some(self.code.planner().plan_if_reached(&Options::new().radius(radius)).ok()??.work)
    }

    fn decoder(&self, radius: usize, max_work: u64, max_memory: u64) -> Result<WideDecoder<'_>, Error> {
        let options = Options::new().radius(radius).max_work(max_work).max_memory(max_memory);
        let decoder = self.code.decoder_with(&options)?;
        Ok(Box::new(move |block| {
            Ok(decoder.decode(&self.word(block)?)?.iter().map(|found| self.candidate(found)).collect())
        }))
    }

    /// For ℓ ≤ m, at most ℓ codewords lie within ℓ/(ℓ+1)·(N − k/(m−ℓ+1)) columns of a word (arXiv:2408.15925).
    fn profiles(&self, radius: usize) -> Vec<Vec<usize>> {
        let Shape { columns, fold, k } = self.code.shape();
        let (mut profile, mut nearer) = (johnson_profile(self, radius), 0);
        for list in 1..=fold {
            let [list, windows, columns, k] = [list, fold - list + 1, columns, k].map(|count| count as u64);
            let Some(spare) = (columns * windows).checked_sub(k) else { break };
            let within = profile.len().min((list * spare / ((list + 1) * windows)) as usize + 1);
            profile.iter_mut().take(within).skip(nearer).for_each(|size| *size = (list as usize).min(*size));
            nearer = nearer.max(within);
        }
        vec![profile]
    }

    fn erasure_decoder(&self) -> Option<(ErasureDecoder<'_, WideCandidate>, u64)> {
        let decode = |block: &[u64], erased: &[usize]| {
            check_erased(erased, self.length())?;
            let word = self.word(block)?;
            let Some(spare) = self.distance().checked_sub(erased.len() + 1) else { return Ok(None) };
            let list = self.code.decoder(spare / 2)?.decode_with_erasures(&word, erased)?;
            Ok(list.first().map(|found| self.candidate(found)))
        };
        Some((Box::new(decode), self.work(self.code.shape().unique_radius())?))
    }
}
