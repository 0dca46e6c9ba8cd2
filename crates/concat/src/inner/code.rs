//! What every inner code gives.

use std::fmt::Debug;
use std::sync::Arc;

use super::johnson;
use crate::Error;
use crate::error::{check_range, check_shape, check_symbols};

/// A codeword near a block.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Candidate {
    /// The symbols in which it differs from the block.
    pub distance: usize,
    /// Its message.
    pub message: u64,
}

/// Gives every codeword within a fixed radius of a block, and no other, in any order.
pub type BlockDecoder<'a> = Box<dyn Fn(&[u64]) -> Result<Vec<Candidate>, Error> + Send + Sync + 'a>;

/// Takes a block and its s erased symbols, in increasing order. Gives the codeword that differs from it in e of the
/// others, where 2e + s is below the code's distance, if there is one.
pub type ErasureDecoder<'a, C = Candidate> =
    Box<dyn Fn(&[u64], &[usize]) -> Result<Option<C>, Error> + Send + Sync + 'a>;

/// A short code with a proved distance.
///
/// Five methods define it. By default its lists are bounded by Johnson's argument, and found by trying
/// every message.
///
/// ```
/// use listdec_concat::{Error, InnerCode};
///
/// /// Sends a symbol of GF(16) five times.
/// #[derive(Debug)]
/// struct Repetition;
///
/// impl InnerCode for Repetition {
///     fn length(&self) -> usize { 5 }
///     fn alphabet(&self) -> u128 { 16 }
///     fn size(&self) -> u128 { 16 }
///     fn distance(&self) -> usize { 5 }
///     fn encode(&self, message: u64) -> Result<Vec<u64>, Error> { Ok(vec![message; 5]) }
/// }
///
/// assert_eq!(Repetition.list_size(3), 2);
/// assert_eq!(Repetition.decoder(3)?(&[7, 7, 1, 9, 9])?.len(), 2);
/// # Ok::<(), Error>(())
/// ```
pub trait InnerCode: Debug + Send + Sync {
    /// The symbols in a codeword.
    fn length(&self) -> usize;
    /// The values of a symbol, from 2 to 2^64.
    fn alphabet(&self) -> u128;
    /// The number of messages, from 2 to 2^64.
    fn size(&self) -> u128;
    /// A proved lower bound on the distance between two codewords, at least 1.
    fn distance(&self) -> usize;
    /// The codeword of a message below [`size`](Self::size).
    fn encode(&self, message: u64) -> Result<Vec<u64>, Error>;

    /// Proved bounds on how many codewords can crowd round a block.
    ///
    /// A profile has an entry for each distance d from 0 to the radius, or to the length if that is less.
    /// Each block must have a profile such that, for every d, at most `profile[d]` codewords lie within d.
    fn profiles(&self, radius: usize) -> Vec<Vec<usize>> {
        vec![johnson_profile(self, radius)]
    }

    /// The most codewords within a radius of any block, as the profiles bound it.
    fn list_size(&self, radius: usize) -> usize {
        self.profiles(radius).iter().filter_map(|profile| profile.last().copied()).max().unwrap_or(0)
    }

    /// The work to decode one block, in about nanoseconds, or `None` if the radius is out of reach.
    fn work(&self, _radius: usize) -> Option<u64> {
        self.size().checked_mul(self.length() as u128)?.try_into().ok()
    }

    /// A decoder for this radius.
    fn decoder(&self, radius: usize) -> Result<BlockDecoder<'_>, Error> {
        Ok(Box::new(move |block| {
            check_block(self, block)?;
            let mut list = Vec::new();
            for message in (0..self.size()).map(|message| message as u64) {
                let distance = hamming(&self.encode(message)?, block);
                if distance <= radius {
                    list.push(Candidate { distance, message });
                }
            }
            Ok(list)
        }))
    }

    /// A decoder that spends at most about this work and these bytes on a block, or gives
    /// [`Incomplete`](listdec_frs::Error::Incomplete).
    ///
    /// Only a code whose cost depends on the block needs this. By default it is [`decoder`](Self::decoder).
    fn limited_decoder(
        &self,
        radius: usize,
        _max_work: u64,
        _max_memory: u64,
    ) -> Result<BlockDecoder<'_>, Error> {
        self.decoder(radius)
    }

    /// The unique decoder for blocks with erasures, and its work for one. By default it tries every message.
    ///
    /// Only [GMD](crate::Method::Gmd) needs it. The other methods fill the erased symbols in.
    fn erasure_decoder(&self) -> Option<(ErasureDecoder<'_>, u64)> {
        let decode = |block: &[u64], erased: &[usize]| {
            check_block(self, block)?;
            check_erased(erased, self.length())?;
            for message in (0..self.size()).map(|message| message as u64) {
                let mut codeword = self.encode(message)?;
                check_block(self, &codeword)?;
                erased.iter().for_each(|&place| codeword[place] = block[place]);
                let distance = hamming(&codeword, block);
                if 2 * distance + erased.len() < self.distance() {
                    return Ok(Some(Candidate { distance, message }));
                }
            }
            Ok(None)
        };
        Some((Box::new(decode), self.size().checked_mul(self.length() as u128)?.try_into().ok()?))
    }

    /// The code S of the messages that `divisor` divides, which the next [level](crate::Concatenated::from_levels)
    /// takes. By default there is none.
    ///
    /// For each a below the divisor, the codeword of a + divisor·b must be that of a plus S's codeword of b. Symbols
    /// add by XOR where the alphabet is a power of two, and otherwise modulo it.
    fn subcode(&self, _divisor: u128) -> Option<Arc<dyn InnerCode>> {
        None
    }
}

pub(super) fn johnson_profile(code: &(impl InnerCode + ?Sized), radius: usize) -> Vec<usize> {
    johnson::profile(code.length(), code.alphabet(), code.size(), code.distance(), radius)
}

/// The places where two words differ.
pub(super) fn hamming<T: PartialEq>(a: &[T], b: &[T]) -> usize {
    a.iter().zip(b).filter(|(a, b)| a != b).count()
}

pub(super) fn check_message(code: &impl InnerCode, message: u64) -> Result<(), Error> {
    check_range("the inner message", message.into(), 0..=code.size() - 1)
}

pub(super) fn check_erased(erased: &[usize], length: usize) -> Result<(), Error> {
    let mut least = 0;
    for &place in erased {
        check_range("the next erased symbol", place, least..=length - 1)?;
        least = place + 1;
    }
    Ok(())
}

pub(super) fn check_block(code: &(impl InnerCode + ?Sized), block: &[u64]) -> Result<(), Error> {
    check_shape("the inner block", (block.len(), 1), (code.length(), 1))?;
    check_symbols(block, code.alphabet())
}
