//! `simulate` and `merge`: success rate, list size and time against the number of errors.

use std::path::PathBuf;
use std::str::FromStr;

use clap::{Args, ValueEnum};
use listdec_concat::channel::Aim;
use listdec_frs::simulation::{Pattern, Table};

use crate::codes::{Model, Trials};
use crate::description::CodeArguments;
use crate::error::Error;
use crate::input::Input;
use crate::options::DecoderOptions;
use crate::output::{Printable, Results, plot, print, save};
use crate::{csv, limits};

#[derive(Args)]
pub(crate) struct Simulate {
    /// The numbers of wrong columns: a list of E, A..B (with B) or A..B:STEP [default: up to just past the radius]
    #[arg(long, value_name = "E,…", value_delimiter = ',')]
    errors: Vec<Span>,
    /// Erase this many other columns
    #[arg(long, value_name = "U", default_value_t = 0)]
    erasures: usize,
    /// How the wrong columns are chosen
    #[arg(long, value_enum, default_value_t = Kind::Random)]
    channel: Kind,
    /// The codewords at which the near channel aims, the sent one among them [default: 2]
    #[arg(long, value_name = "ℓ", value_parser = clap::value_parser!(u8).range(1..))]
    codewords: Option<u8>,
    /// The errors that the pull channel puts in each inner word
    #[arg(long, value_name = "D", required_if_eq("channel", "pull"))]
    depth: Option<usize>,
    /// The inner words at which the neighbours channel aims
    #[arg(long, value_name = "W", required_if_eq("channel", "neighbours"))]
    inner_words: Option<usize>,
    /// The trials for each number of errors
    #[arg(long, value_name = "T", default_value_t = 20, value_parser = clap::value_parser!(u64).range(1..=limits::TRIALS))]
    trials: u64,
    /// The index of the first trial, to split a run between jobs
    #[arg(long, value_name = "I", default_value_t = 0, value_parser = clap::value_parser!(u64).range(..=limits::TRIALS))]
    first_trial: u64,
    /// The seed of all trials
    #[arg(long, value_name = "S", default_value_t = 0)]
    seed: u64,
    #[command(flatten)]
    format: Format,
    #[command(flatten)]
    code: CodeArguments,
    #[command(flatten)]
    decoder: DecoderOptions,
}

#[derive(Args)]
pub(crate) struct Merge {
    /// Files written by `simulate --csv`, or - for standard input
    #[arg(value_name = "CSV", required = true)]
    files: Vec<PathBuf>,
    #[command(flatten)]
    format: Format,
}

#[derive(Args)]
struct Format {
    /// Print CSV, which `merge` adds up, in place of the table
    #[arg(long, conflicts_with = "json")]
    csv: bool,
    /// Also draw the results in this SVG file
    #[arg(long, value_name = "FILE", visible_alias = "plot")]
    svg: Option<PathBuf>,
}

#[derive(Clone, Copy, ValueEnum)]
enum Kind {
    /// Any columns, with random values
    Random,
    /// Consecutive columns, with random values
    Burst,
    /// A word at that distance from several codewords at once, or from as many as it can be
    Near,
    /// In a concatenated code, one inner word after another is pulled towards a second codeword
    Pull,
    /// In an expander code, the columns that hold most of some inner words take a second codeword's values
    Neighbours,
}

/// Numbers of errors, both ends included.
#[derive(Clone, Copy)]
struct Span {
    first: usize,
    last: usize,
    step: usize,
}

impl FromStr for Span {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let (ends, step) = text.split_once(':').unwrap_or((text, "1"));
        let (first, last) = ends.split_once("..").unwrap_or((ends, ends));
        match [first, last, step].map(|number| number.trim().parse()) {
            [Ok(first), Ok(last), Ok(step @ 1..)] if first <= last => Ok(Self { first, last, step }),
            _ => Err("expected E, A..B or A..B:STEP, with A at most B and a step of 1 or more".into()),
        }
    }
}

impl Simulate {
    pub(crate) fn run(self, json: bool) -> Result<(), Error> {
        let model = self.model()?;
        let (code, options) = self.code.with_decoder(self.decoder.clone())?;
        if options.erased.is_some() || options.trusted.is_some() {
            return Err(Error::usage(
                "a simulation damages any column, so it takes --erasures, but no `erased` or `trusted`",
            ));
        }
        let errors = self.error_counts(code.size().columns.saturating_sub(self.erasures))?;
        let Self { erasures, first_trial: first, trials: count, seed, .. } = self;
        let table = code.simulate(&options, Trials { errors, erasures, model, first, count, seed })?;
        self.format.show(&table, json)
    }

    /// The channel with the one number that it takes, if any. That of another channel is refused.
    fn model(&self) -> Result<Model, Error> {
        Ok(match (self.channel, self.codewords, self.depth, self.inner_words) {
            (Kind::Random, None, None, None) => Model::Pattern(Pattern::Random),
            (Kind::Burst, None, None, None) => Model::Pattern(Pattern::Burst),
            (Kind::Near, given, None, None) => {
                Model::Pattern(Pattern::Near { codewords: given.map_or(2, usize::from) })
            }
            (Kind::Pull, None, Some(depth), None) => Model::Aim(Aim::Pull { depth }),
            (Kind::Neighbours, None, None, Some(words)) => Model::Aim(Aim::Neighbours { words }),
            _ => {
                let rule =
                    "--codewords, --depth and --inner-words go with --channel near, pull and neighbours";
                return Err(Error::usage(rule));
            }
        })
    }

    /// The numbers of errors that were given, each once.
    fn error_counts(&self, columns: usize) -> Result<Option<Vec<usize>>, Error> {
        let mut counts = Vec::new();
        for &Span { first, last, step } in &self.errors {
            if last > columns {
                return Err(Error::usage(format_args!("{last} errors do not fit in {columns} columns")));
            }
            counts.extend((first..=last).step_by(step));
            counts.sort_unstable();
            counts.dedup();
        }
        Ok((!counts.is_empty()).then_some(counts))
    }
}

impl Merge {
    pub(crate) fn run(self, json: bool) -> Result<(), Error> {
        let mut parts = Vec::new();
        for path in &self.files {
            let input = Input::open(path)?;
            let name = input.name().to_owned();
            match csv::read(&input.text(limits::CSV_BYTES)?) {
                Err(mistake) => return Err(Error::Input { name, mistake }),
                Ok(rows) if rows.is_empty() => return Err(Error::usage(format_args!("{name} has no rows"))),
                Ok(rows) => parts.extend(rows),
            }
        }
        self.format.show(&Table::merge(parts)?, json)
    }
}

impl Format {
    /// Prints first, so that a wrong path for the picture does not lose a long run.
    fn show(&self, table: &Table, json: bool) -> Result<(), Error> {
        if self.csv { print(|out| csv::write(table, out)) } else { Results(table).print(json) }?;
        let Some(path) = &self.svg else { return Ok(()) };
        save(path, plot::svg(table).map_err(|error| Error::file(path, error))?.as_bytes())
    }
}
