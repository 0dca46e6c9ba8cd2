//! How a trial's message becomes the word that is decoded.

use ndarray::{Array2, Axis};

use crate::Error;
use crate::channel::{Channel, Noise};
use crate::traits::{Code, Entry, Symbol};

/// A word as it arrives.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Received<E> {
    /// One column a row.
    pub word: Array2<E>,
    /// The erased columns.
    pub erasures: Vec<usize>,
}

impl<E> Received<E> {
    /// A word with these columns erased.
    pub fn new(word: Array2<E>, erasures: Vec<usize>) -> Self {
        Self { word, erasures }
    }
}

/// A way of placing errors in the words of a code. It may know the code's parts, and aim at them.
pub trait ChannelModel<C: Code>: Sync {
    /// The codeword of a message after the errors and erasures that `noise` counts.
    ///
    /// All randomness must come from `channel`, or ranges of trials will not add up to the whole run.
    fn transmit(
        &self,
        code: &C,
        message: &[Symbol<C>],
        noise: Noise,
        channel: &mut Channel,
    ) -> Result<Received<Entry<C>>, C::Error>;

    /// Numbers that tell this model and its parameters from all others, for the checksum of an experiment.
    ///
    /// Those of the built-in models start with a number below 256.
    fn fingerprint(&self) -> Vec<u64>;
}

/// The models that suit every code.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Pattern {
    /// Any columns take random wrong values.
    Random,
    /// Consecutive columns do.
    Burst,
    /// The word is as near to random codewords as to the sent one, or to as many as it can be.
    Near {
        /// How many, with the sent one.
        codewords: usize,
    },
}

impl<C: Code> ChannelModel<C> for Pattern {
    fn transmit(
        &self,
        code: &C,
        message: &[Symbol<C>],
        noise: Noise,
        channel: &mut Channel,
    ) -> Result<Received<Entry<C>>, C::Error> {
        let mut word = code.encode(message)?;
        if let Self::Near { codewords } = *self {
            return near(code, word, codewords, noise, channel);
        }
        let damage =
            channel.transmit(code.alphabet(), &mut word, Noise { burst: *self == Self::Burst, ..noise })?;
        Ok(Received::new(word, damage.erasures))
    }

    fn fingerprint(&self) -> Vec<u64> {
        match *self {
            Self::Random => vec![0, 0],
            Self::Burst => vec![1, 0],
            Self::Near { codewords } => vec![2, codewords as u64],
        }
    }
}

fn near<C: Code>(
    code: &C,
    mut word: Array2<Entry<C>>,
    codewords: usize,
    noise: Noise,
    channel: &mut Channel,
) -> Result<Received<Entry<C>>, C::Error> {
    if !(1..=u8::MAX.into()).contains(&codewords) {
        return Err(Error::out_of_range("the number of codewords", codewords, "from 1 to 255").into());
    }
    let erasures = channel.choose(word.nrows(), noise.erasures)?;
    let kept = Vec::from_iter((0..word.nrows()).filter(|column| erasures.binary_search(column).is_err()));
    let mut targets = vec![word.select(Axis(0), &kept)];
    for _ in 1..codewords {
        let rival = code.encode(&channel.message(code.field(), code.shape().k))?;
        targets.push(rival.select(Axis(0), &kept));
    }
    // With few errors no word is near them all, so rivals drop out until one is.
    let near = loop {
        match channel.near(code.alphabet(), &targets, noise.errors) {
            Err(_) if targets.len() > 1 => targets.truncate(targets.len() - 1),
            near => break near?,
        }
    };
    kept.iter().zip(near.rows()).for_each(|(&column, values)| word.row_mut(column).assign(&values));
    Ok(Received::new(word, erasures))
}
