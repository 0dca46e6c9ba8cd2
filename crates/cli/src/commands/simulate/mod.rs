//! `simulate` and `merge`: success rate, list size and time against the number of errors.
//!
//! Trial i draws its message and its noise from stream i of the seed, and from nothing else. So any split of
//! the trials between threads, processes or machines adds up to the same counts.

mod plot;
mod tally;

use std::io::{self, Write};
use std::path::PathBuf;
use std::str::FromStr;
use std::time::Instant;

use clap::{Args, ValueEnum};
use listdec_frs::GaloisField;
use listdec_frs::channel::{Channel, Noise};
use ndarray::Axis;
use rayon::prelude::*;
use tally::{Results, Row, Tally};

use crate::codes::{Aim, Code, Decoder, Word};
use crate::description::{CodeArguments, DecoderOptions};
use crate::error::{Error, Status};
use crate::input::Input;
use crate::output::{Out, Printable, print, significant};
use crate::{limits, progress};

/// The steps from no errors to the radius, where `--errors` is not given.
const DEFAULT_STEPS: usize = 8;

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
        let parameter = self.channel_parameter()?;
        let (code, options) = self.code.with_decoder(self.decoder.clone())?;
        let decoder = code.decoder(&options, self.erasures)?;
        let size = code.size();
        let experiment = Experiment {
            arguments: &self,
            parameter,
            code: &*code,
            decoder: &*decoder,
            field: GaloisField::new(size.field)?,
            alphabet: GaloisField::new(size.alphabet)?,
        };
        let errors = self.error_counts(size.columns.saturating_sub(self.erasures), decoder.radius())?;

        let bar = progress::bar("trials", self.trials.saturating_mul(errors.len() as u64));
        let row = |errors: usize| {
            let trials = (self.first_trial..self.first_trial + self.trials).into_par_iter();
            let tallies = trials.map(|index| experiment.trial(index, errors)).inspect(|_| bar.inc(1));
            let tally = tallies.try_reduce(Tally::default, |a, b| Ok(a.plus(b)))?;
            Ok(Row { errors: errors as u64, first_trial: self.first_trial, tally })
        };
        let rows = errors.into_iter().map(row).collect::<Result<_, Error>>()?;
        drop(bar);
        let results = Results { experiment: experiment.checksum()?, radius: decoder.radius() as u64, rows };
        self.format.show(&results, json)
    }

    /// The one number that the channel takes, if any. That of another channel is refused.
    fn channel_parameter(&self) -> Result<usize, Error> {
        match (self.channel, self.codewords, self.depth, self.inner_words) {
            (Kind::Random | Kind::Burst, None, None, None) => Ok(0),
            (Kind::Near, codewords, None, None) => Ok(codewords.map_or(2, usize::from)),
            (Kind::Pull, None, Some(number), None) | (Kind::Neighbours, None, None, Some(number)) => {
                Ok(number)
            }
            _ => Err(Error::usage(
                "--codewords, --depth and --inner-words go with --channel near, pull and neighbours",
            )),
        }
    }

    /// The numbers of errors to try, in increasing order.
    fn error_counts(&self, columns: usize, radius: usize) -> Result<Vec<usize>, Error> {
        let mut counts = Vec::new();
        for &Span { first, last, step } in &self.errors {
            if last > columns {
                return Err(Error::usage(format_args!("{last} errors do not fit in {columns} columns")));
            }
            counts.extend((first..=last).step_by(step));
            counts.sort_unstable();
            counts.dedup();
        }
        if counts.is_empty() {
            counts.extend((0..=DEFAULT_STEPS).map(|step| step * radius / DEFAULT_STEPS));
            counts.push(columns.min(radius + 1));
            counts.dedup();
        }
        Ok(counts)
    }
}

struct Experiment<'a> {
    arguments: &'a Simulate,
    /// The channel's number of codewords, depth or number of inner words.
    parameter: usize,
    code: &'a dyn Code,
    decoder: &'a dyn Decoder,
    /// Fields of the sizes of a message symbol and of a word's entry, to draw from.
    field: GaloisField,
    alphabet: GaloisField,
}

impl Experiment<'_> {
    fn trial(&self, index: u64, errors: usize) -> Result<Tally, Error> {
        let mut channel = Channel::for_trial(self.arguments.seed, index);
        let message = channel.message(&self.field, self.code.size().k);
        let word = self.transmit(&mut channel, &message, errors)?;
        let start = Instant::now();
        let outcome = self.decoder.decode(&word);
        let tally = Tally { trials: 1, seconds: start.elapsed().as_secs_f64(), ..Tally::default() };
        match outcome {
            Ok(list) => {
                let (successes, listed) =
                    (list.iter().any(|found| found.message == message).into(), list.len() as u64);
                let alone = if listed == 1 { successes } else { 0 };
                Ok(Tally { successes, alone, listed, longest: listed, ..tally })
            }
            Err(error) if error.status() == Status::Incomplete => Ok(Tally { incomplete: 1, ..tally }),
            Err(error) => Err(error),
        }
    }

    fn transmit(&self, channel: &mut Channel, message: &[u64], errors: usize) -> Result<Word, Error> {
        let (erasures, parameter) = (self.arguments.erasures, self.parameter);
        let aimed = |aim, seed| {
            Ok(Word { symbols: self.code.aimed_errors(message, aim, errors, seed)?, erasures: Vec::new() })
        };
        let noise = match self.arguments.channel {
            Kind::Random => Noise::errors(errors),
            Kind::Burst => Noise::burst(errors),
            Kind::Near => return self.near(channel, message, errors),
            Kind::Pull => return aimed(Aim::Pull { depth: parameter }, channel.next_u64()),
            Kind::Neighbours => return aimed(Aim::Neighbours { words: parameter }, channel.next_u64()),
        };
        let mut symbols = self.code.encode(message)?;
        let damage = channel.transmit(&self.alphabet, &mut symbols, noise.with_erasures(erasures))?;
        Ok(Word { symbols, erasures: damage.erasures })
    }

    fn near(&self, channel: &mut Channel, message: &[u64], errors: usize) -> Result<Word, Error> {
        let symbols = self.code.encode(message)?;
        let mut word = Word { erasures: channel.choose(symbols.nrows(), self.arguments.erasures)?, symbols };
        let kept = word.unerased();
        let mut targets = vec![word.symbols.select(Axis(0), &kept)];
        for _ in 1..self.parameter {
            let rival = self.code.encode(&channel.message(&self.field, message.len()))?;
            targets.push(rival.select(Axis(0), &kept));
        }
        // With few errors no word is near them all, so rivals drop out until one is.
        let near = loop {
            match channel.near(&self.alphabet, &targets, errors) {
                Err(_) if targets.len() > 1 => targets.truncate(targets.len() - 1),
                near => break near?,
            }
        };
        word.set_columns(&kept, &near);
        Ok(word)
    }

    /// Tells experiments apart by what they do, however their codes were described.
    fn checksum(&self) -> Result<String, Error> {
        let Simulate { channel, erasures, seed, .. } = *self.arguments;
        let size = self.code.size();
        let sample = self.code.encode(&Channel::new(0).message(&self.field, size.k))?;

        let sizes = [size.columns, size.k, self.decoder.radius(), erasures, channel as usize, self.parameter];
        let mut hasher = crc32fast::Hasher::new();
        let numbers = sizes.into_iter().map(|size| size as u64).chain([seed]).chain(sample);
        numbers.for_each(|number| hasher.update(&number.to_le_bytes()));
        // The letter keeps a spreadsheet from reading it as a number.
        Ok(format!("x{:08x}", hasher.finalize()))
    }
}

impl Merge {
    pub(crate) fn run(self, json: bool) -> Result<(), Error> {
        let mut parts = Vec::new();
        for path in &self.files {
            let input = Input::open(path)?;
            let name = input.name().to_owned();
            let rows = Results::read_csv(&input.text(limits::CSV_BYTES)?);
            match rows.map_err(|mistake| Error::Input { name: name.clone(), mistake })? {
                rows if rows.is_empty() => return Err(Error::usage(format_args!("{name} has no rows"))),
                rows => parts.extend(rows),
            }
        }
        self.format.show(&Results::merge(parts)?, json)
    }
}

impl Format {
    /// Prints first, so that a wrong path for the picture does not lose a long run.
    fn show(&self, results: &Results, json: bool) -> Result<(), Error> {
        if self.csv { print(|out| results.write_csv(out)) } else { results.print(json) }?;
        let Some(path) = &self.svg else { return Ok(()) };
        let written = plot::svg(results).and_then(|svg| std::fs::write(path, svg));
        written.map_err(|error| Error::File { name: path.display().to_string(), error })
    }
}

impl Printable for Results {
    fn write_text(&self, out: &mut Out) -> io::Result<()> {
        let mut line = |cells: [String; 8]| {
            cells.iter().try_for_each(|cell| write!(out, "{cell:>12}")).and_then(|()| writeln!(out))
        };
        line(
            ["errors", "trials", "success", "alone", "incomplete", "mean list", "longest", "ms a word"]
                .map(Into::into),
        )?;
        for Row { errors, tally, .. } in &self.rows {
            line([
                errors.to_string(),
                tally.trials.to_string(),
                format!("{:.4}", tally.success_rate()),
                tally.alone.to_string(),
                tally.incomplete.to_string(),
                format!("{:.4}", tally.mean_list()),
                tally.longest.to_string(),
                significant(tally.mean_milliseconds()),
            ])?;
        }
        writeln!(out, "# radius {}", self.radius)
    }
}
