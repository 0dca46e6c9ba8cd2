//! `decode`, `recover` and `soft`: from a word, lists or weights to a list of messages.

use std::path::PathBuf;

use clap::Args;

use crate::codes::AnyCode;
use crate::data::List;
use crate::description::CodeArguments;
use crate::error::{Error, Status};
use crate::format::FormatArgument;
use crate::input::Input;
use crate::options::{DecoderOptions, amount};
use crate::output::Printable;

#[derive(Args)]
pub(crate) struct Decode {
    /// A file with one column a line and ? for an erased one, or - for standard input
    word: PathBuf,
    #[command(flatten)]
    format: FormatArgument,
    #[command(flatten)]
    listing: Listing,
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
    listing: Listing,
    #[command(flatten)]
    code: CodeArguments,
    #[command(flatten)]
    decoder: DecoderOptions,
}

#[derive(Args)]
pub(crate) struct Soft {
    /// For each column a line with the weight of every symbol, or JSON objects with a "symbol" and its "weight", or -
    weights: PathBuf,
    /// Take real weights, and turn them into multiplicities worth at most this many constraints
    #[arg(long, value_name = "C", value_parser = amount)]
    cost: Option<u64>,
    /// List every codeword that scores at least this [default: the least that is guaranteed]
    #[arg(long, value_name = "T")]
    threshold: Option<u64>,
    #[command(flatten)]
    listing: Listing,
    #[command(flatten)]
    code: CodeArguments,
    #[command(flatten)]
    decoder: DecoderOptions,
}

#[derive(Args)]
struct Listing {
    /// Give each entry's codeword too
    #[arg(long)]
    codewords: bool,
}

impl Listing {
    fn show(&self, code: &dyn AnyCode, mut list: List, json: bool) -> Result<Status, Error> {
        for entry in list.list.iter_mut().filter(|_| self.codewords) {
            entry.codeword = Some(code.encode(&entry.message)?);
        }
        list.print(json).map(|()| list.status())
    }
}

impl Decode {
    pub(crate) fn run(self, json: bool) -> Result<Status, Error> {
        let (code, mut options) = self.code.with_decoder(self.decoder)?;
        let mut word = Input::open(&self.word)?.format(self.format.format).word(&code.size())?;
        word.erase(&options.known.erased);
        options.known.erased.clone_from(&word.erasures);
        let near = code.decoder(&options.watched(), word.erasures.len())?(&word)?;
        self.listing.show(&*code, near, json)
    }
}

impl Recover {
    pub(crate) fn run(self, json: bool) -> Result<Status, Error> {
        let (code, options) = self.code.with_decoder(self.decoder)?;
        let recovery = code.recovery("list recovery")?;
        let lists = Input::open(&self.lists)?.lists(&code.size())?;
        let near = recovery.recover(lists, &options.watched())?;
        self.listing.show(&*code, near, json)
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
        // The multiplicities already say how much to spend, so the degree in Y is uncapped unless more is said.
        let uncapped = self.threshold.is_none() && options.effort.is_none();
        let multiplicity = options.multiplicity.or(uncapped.then_some(1));
        let options =
            DecoderOptions { radius: None, threshold: self.threshold, s: Some(s), multiplicity, ..options };
        let heavy = match self.cost {
            None => recovery.soft_decode(input.multiplicities(&size)?, &options.watched()),
            Some(cost) => {
                // No cost is spent on an erased column.
                let mut weights = input.real_weights(&size)?;
                options.known.erased.iter().for_each(|&column| weights[column].clear());
                recovery.soft_decode_weights(weights, cost, &options.watched())
            }
        }?;
        self.listing.show(&*code, heavy, json)
    }
}
