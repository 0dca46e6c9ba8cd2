//! `decode`, `recover` and `soft`: from a word, lists or weights to a list of messages.

use std::path::PathBuf;

use clap::Args;
use listdec_frs::weights;

use crate::description::CodeArguments;
use crate::error::{Error, Status};
use crate::input::Input;
use crate::options::{DecoderOptions, amount};
use crate::output::Printable;
use crate::output::progress::Stages;

#[derive(Args)]
pub(crate) struct Decode {
    /// A file with one column a line and ? for an erased one, or - for standard input
    word: PathBuf,
    #[command(flatten)]
    code: CodeArguments,
    #[command(flatten)]
    decoder: DecoderOptions,
}

#[derive(Args)]
pub(crate) struct Recover {
    /// JSON with an array of candidate columns for each column, or - for standard input
    lists: PathBuf,
    #[command(flatten)]
    code: CodeArguments,
    #[command(flatten)]
    decoder: DecoderOptions,
}

#[derive(Args)]
pub(crate) struct Soft {
    /// JSON with an array of objects, each a "symbol" and its "weight", for each column, or - for standard input
    weights: PathBuf,
    /// Take real weights, and turn them into multiplicities worth at most this many constraints
    #[arg(long, value_name = "C", value_parser = amount)]
    cost: Option<u64>,
    /// List every codeword that scores at least this [default: the least that is guaranteed]
    #[arg(long, value_name = "T")]
    threshold: Option<u64>,
    #[command(flatten)]
    code: CodeArguments,
    #[command(flatten)]
    decoder: DecoderOptions,
}

/// The options with a progress bar, which is wiped when they and their decoder are dropped.
fn watched(options: DecoderOptions) -> DecoderOptions {
    DecoderOptions { stages: Stages::on_terminal(), ..options }
}

fn status<T>(list: &[T]) -> Status {
    if list.is_empty() { Status::EmptyList } else { Status::Done }
}

impl Decode {
    pub(crate) fn run(self, json: bool) -> Result<Status, Error> {
        let (code, options) = self.code.with_decoder(self.decoder)?;
        let word = Input::open(&self.word)?.word(&code.size())?;
        let near = code.decoder(&watched(options), word.erasures.len())?(&word)?;
        near.print(json).map(|()| status(&near.list))
    }
}

impl Recover {
    pub(crate) fn run(self, json: bool) -> Result<Status, Error> {
        let (code, options) = self.code.with_decoder(self.decoder)?;
        let recovery = code.recovery("list recovery")?;
        let lists = Input::open(&self.lists)?.lists(&code.size())?;
        let near = recovery.recover(lists, &watched(options))?;
        near.print(json).map(|()| status(&near.list))
    }
}

impl Soft {
    pub(crate) fn run(self, json: bool) -> Result<Status, Error> {
        if self.decoder.radius.is_some() {
            return Err(Error::usage(
                "soft decoding has no --radius: leave it out, or give a --threshold in its place",
            ));
        }
        let (code, options) = self.code.with_decoder(self.decoder)?;
        let (recovery, size) = (code.recovery("soft decoding")?, code.size());
        let Some(s) = options.s.or((size.fold == 1).then_some(1)) else {
            return Err(Error::usage(format_args!("soft decoding needs -s, from 1 to {}", size.fold)));
        };
        let input = Input::open(&self.weights)?;
        let multiplicities = match self.cost {
            None => input.multiplicities(&size)?,
            Some(cost) => weights::multiplicities(&input.real_weights(&size)?, s, cost)?,
        };
        // The multiplicities already say how much to spend, so the degree in Y is uncapped unless more is said.
        let uncapped = self.threshold.is_none() && options.effort.is_none();
        let multiplicity = options.multiplicity.or(uncapped.then_some(1));
        let options =
            DecoderOptions { radius: None, threshold: self.threshold, s: Some(s), multiplicity, ..options };
        let heavy = recovery.soft_decode(multiplicities, &watched(options))?;
        heavy.print(json).map(|()| status(&heavy.list))
    }
}
