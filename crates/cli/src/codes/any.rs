//! What the commands ask of a code.

use std::io::{self, Read, Write};

use listdec_concat::channel::Aim;
use listdec_frs::channel::{Channel, Noise};
use listdec_frs::simulation::{Pattern, Table};
use listdec_frs::stream::Block;

use crate::data::{List, Lists, Size, Weights, Word};
use crate::error::Error;
use crate::options::DecoderOptions;
use crate::output::Report;
use crate::symbols::Symbols;

pub(crate) trait AnyCode: Sync {
    fn size(&self) -> Size;

    fn encode(&self, message: &Symbols) -> Result<Word, Error>;

    /// Damages the columns that are not erased yet, and gives those that went wrong.
    fn corrupt(&self, word: &mut Word, noise: Noise, channel: Channel) -> Result<Vec<usize>, Error>;

    /// What the decoder for words with this many erasures would do.
    fn plan(&self, options: &DecoderOptions, erasures: usize) -> Result<Report, Error>;

    /// The decoder for words with this many erasures.
    fn decoder(&self, options: &DecoderOptions, erasures: usize) -> Result<AnyDecoder<'_>, Error>;

    fn simulate(&self, options: &DecoderOptions, trials: Trials) -> Result<Table, Error>;

    /// This code as one that decodes from lists, which `task` needs.
    fn recovery(&self, task: &str) -> Result<&dyn Recovery, Error>;

    fn encode_stream(&self, stream: Stream<'_>) -> Result<(), Error>;

    /// What repairs streams, and writes their messages or their codewords.
    fn repairer(&self, options: &DecoderOptions, codewords: bool) -> Result<Repairer<'_>, Error>;
}

pub(crate) type AnyDecoder<'a> = Box<dyn Fn(&Word) -> Result<List, Error> + Sync + 'a>;

/// It passes each block to the callback before it writes it.
pub(crate) type Repairer<'a> =
    Box<dyn Fn(Stream<'_>, &mut dyn FnMut(&Block) -> io::Result<()>) -> Result<(), Error> + 'a>;

/// The two ends of a run of blocks, in raw bytes.
pub(crate) struct Stream<'a> {
    /// That of the input.
    pub(crate) name: &'a str,
    pub(crate) input: &'a mut dyn Read,
    pub(crate) output: &'a mut dyn Write,
    pub(crate) depth: usize,
}

/// Decoding from several candidates in each column.
pub(crate) trait Recovery {
    fn plan(&self, options: &DecoderOptions, list_size: usize) -> Result<Report, Error>;

    fn recover(&self, lists: Lists, options: &DecoderOptions) -> Result<List, Error>;

    fn soft_decode(&self, weights: Weights<u32>, options: &DecoderOptions) -> Result<List, Error>;

    /// The same from real weights, as multiplicities of this cost.
    fn soft_decode_weights(
        &self,
        weights: Weights<f64>,
        cost: u64,
        options: &DecoderOptions,
    ) -> Result<List, Error>;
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
