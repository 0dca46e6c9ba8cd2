//! What the commands ask of a code.

use listdec_concat::channel::Aim;
use listdec_frs::channel::{Channel, Noise};
use listdec_frs::simulation::{Pattern, Table};

use crate::data::{Heavy, Lists, Near, Number, Size, Weights, Word};
use crate::error::Error;
use crate::options::DecoderOptions;
use crate::output::Report;

pub(crate) trait AnyCode: Sync {
    fn size(&self) -> Size;

    fn encode(&self, message: &[Number]) -> Result<Word, Error>;

    /// Damages the columns that are not erased yet, and gives those that went wrong.
    fn corrupt(&self, word: &mut Word, noise: Noise, channel: Channel) -> Result<Vec<usize>, Error>;

    /// What the decoder for words with this many erasures would do.
    fn plan(&self, options: &DecoderOptions, erasures: usize) -> Result<Report, Error>;

    /// The decoder for words with this many erasures.
    fn decoder(&self, options: &DecoderOptions, erasures: usize) -> Result<AnyDecoder<'_>, Error>;

    fn simulate(&self, options: &DecoderOptions, trials: Trials) -> Result<Table, Error>;

    /// This code as one that decodes from lists, which `task` needs.
    fn recovery(&self, task: &str) -> Result<&dyn Recovery, Error>;
}

pub(crate) type AnyDecoder<'a> = Box<dyn Fn(&Word) -> Result<Near, Error> + Sync + 'a>;

/// Decoding from several candidates in each column.
pub(crate) trait Recovery {
    fn plan(&self, options: &DecoderOptions, list_size: usize) -> Result<Report, Error>;

    fn recover(&self, lists: Lists, options: &DecoderOptions) -> Result<Near, Error>;

    fn soft_decode(&self, weights: Weights<u32>, options: &DecoderOptions) -> Result<Heavy, Error>;
}

/// The settings of a simulation.
pub(crate) struct Trials {
    /// `None` leaves the numbers of errors to the library.
    pub(crate) errors: Option<Vec<usize>>,
    pub(crate) erasures: usize,
    pub(crate) model: Model,
    pub(crate) first: u64,
    pub(crate) count: u64,
    pub(crate) seed: u64,
}

/// How a simulation places its errors.
pub(crate) enum Model {
    Pattern(Pattern),
    Aim(Aim),
}
