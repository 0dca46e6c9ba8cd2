//! Inner codes whose messages and symbols have any size. Concatenation itself knows no other kind.

use std::fmt::Debug;
use std::sync::Arc;

use listdec_frs::gf::BigUint;

use super::code::{Candidate, ErasureDecoder, InnerCode};
use super::johnson;
use crate::Error;
use crate::digits::saturated;
use crate::error::{check_shape, check_symbols};

/// A codeword of a [`WideCode`] near a block.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct WideCandidate {
    /// The symbols in which it differs from the block.
    pub distance: usize,
    /// Its message.
    pub message: BigUint,
}

/// Gives every codeword within a fixed radius of a block, and no other, in any order.
pub type WideDecoder<'a> = Box<dyn Fn(&[u64]) -> Result<Vec<WideCandidate>, Error> + Send + Sync + 'a>;

/// An [`InnerCode`] without its two limits of 64 bits: a message is any number, and a symbol is a run of entries.
///
/// A codeword or a block lists the entries of one symbol after another. Lengths, distances and radii count symbols.
pub trait WideCode: Debug + Send + Sync {
    /// The symbols in a codeword.
    fn length(&self) -> usize;
    /// The entries in a symbol.
    fn fold(&self) -> usize;
    /// The values of an entry, from 2 to 2^64.
    fn alphabet(&self) -> u128;
    /// The number of messages.
    fn size(&self) -> BigUint;
    /// A proved lower bound on the distance between two codewords, at least 1.
    fn distance(&self) -> usize;
    /// The codeword of a message below [`size`](Self::size).
    fn encode(&self, message: &BigUint) -> Result<Vec<u64>, Error>;
    /// The work to decode one block, in about nanoseconds, or `None` if the radius is out of reach.
    fn work(&self, radius: usize) -> Option<u64>;
    /// As [`InnerCode::limited_decoder`].
    fn decoder(&self, radius: usize, max_work: u64, max_memory: u64) -> Result<WideDecoder<'_>, Error>;

    /// As [`InnerCode::profiles`], and by default the Johnson bound too.
    fn profiles(&self, radius: usize) -> Vec<Vec<usize>> {
        vec![johnson_profile(self, radius)]
    }

    /// As [`InnerCode::erasure_decoder`]. By default there is none.
    fn erasure_decoder(&self) -> Option<(ErasureDecoder<'_, WideCandidate>, u64)> {
        None
    }

    /// As [`InnerCode::subcode`]. By default there is none.
    fn subcode(&self, _divisor: &BigUint) -> Option<Arc<dyn WideCode>> {
        None
    }
}

/// The same code as a [`WideCode`], with one entry in a symbol.
pub fn widen(code: Arc<dyn InnerCode>) -> Arc<dyn WideCode> {
    Arc::new(Widened(code))
}

#[derive(Debug)]
struct Widened(Arc<dyn InnerCode>);

impl WideCode for Widened {
    fn length(&self) -> usize {
        self.0.length()
    }

    fn fold(&self) -> usize {
        1
    }

    fn alphabet(&self) -> u128 {
        self.0.alphabet()
    }

    fn size(&self) -> BigUint {
        self.0.size().into()
    }

    fn distance(&self) -> usize {
        self.0.distance()
    }

    fn encode(&self, message: &BigUint) -> Result<Vec<u64>, Error> {
        check_message(self, message)?;
        self.0.encode(saturated(message) as u64)
    }

    fn work(&self, radius: usize) -> Option<u64> {
        self.0.work(radius)
    }

    fn decoder(&self, radius: usize, max_work: u64, max_memory: u64) -> Result<WideDecoder<'_>, Error> {
        let decode = self.0.limited_decoder(radius, max_work, max_memory)?;
        Ok(Box::new(move |block| Ok(decode(block)?.into_iter().map(widened).collect())))
    }

    fn profiles(&self, radius: usize) -> Vec<Vec<usize>> {
        self.0.profiles(radius)
    }

    fn erasure_decoder(&self) -> Option<(ErasureDecoder<'_, WideCandidate>, u64)> {
        let (decode, work) = self.0.erasure_decoder()?;
        Some((Box::new(move |block, erased| Ok(decode(block, erased)?.map(widened))), work))
    }

    fn subcode(&self, divisor: &BigUint) -> Option<Arc<dyn WideCode>> {
        self.0.subcode(divisor.try_into().ok()?).map(widen)
    }
}

fn widened(Candidate { distance, message }: Candidate) -> WideCandidate {
    WideCandidate { distance, message: message.into() }
}

/// The values of a symbol, or the most that the type holds.
pub(crate) fn symbol_values(code: &(impl WideCode + ?Sized)) -> u128 {
    code.alphabet().saturating_pow(code.fold().try_into().unwrap_or(u32::MAX))
}

pub(super) fn johnson_profile(code: &(impl WideCode + ?Sized), radius: usize) -> Vec<usize> {
    johnson::profile(code.length(), symbol_values(code), saturated(&code.size()), code.distance(), radius)
}

pub(super) fn check_message(code: &impl WideCode, message: &BigUint) -> Result<(), Error> {
    let size = code.size();
    if *message < size {
        return Ok(());
    }
    Err(Error::out_of_range("the inner message", message, format!("below {size}")))
}

pub(crate) fn check_block(code: &(impl WideCode + ?Sized), block: &[u64]) -> Result<(), Error> {
    check_shape("the inner block", (block.len(), 1), (code.length() * code.fold(), 1))?;
    check_symbols(block, code.alphabet())
}
