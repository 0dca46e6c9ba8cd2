//! What differs between kinds of code, and the one way from there to [`AnyCode`].

use std::io::ErrorKind;
use std::ops::ControlFlow;

use listdec_concat::channel::Aim;
use listdec_frs::FiniteField;
use listdec_frs::channel::{Channel, Noise};
use listdec_frs::format::Numbered;
use listdec_frs::simulation::{Simulation, Table};
use listdec_frs::stream::{Blocks, Layout, StreamError};
use listdec_frs::traits::{Alphabet, Code, Entry, ListDecoder, Symbol};
use ndarray::Axis;

use super::any::{AnyCode, AnyDecoder, Model, Recovery, Repairer, Stream, Trials};
use super::field::{self, entries, modulus, near, unpack};
use crate::data::{Size, Word};
use crate::error::Error;
use crate::options::DecoderOptions;
use crate::output::{Report, progress};
use crate::symbols::{Number, Symbols};

pub(super) type Run<'a, C> = Simulation<'a, C, <C as Family>::Decoder>;

pub(super) trait Family: Code<Alphabet: Numbered + Sync, Error: Into<Error>> + Sized {
    type Decoder: ListDecoder<Symbol = Symbol<Self>, Entry = Entry<Self>, Error = Self::Error>;

    /// The decoder for words with this many erasures.
    fn build_decoder(&self, options: &DecoderOptions, erasures: usize) -> Result<Self::Decoder, Error>;

    /// What that decoder would do.
    fn report(&self, options: &DecoderOptions, erasures: usize) -> Result<Report, Error>;

    /// No two codewords differ in fewer columns.
    fn least_distance(&self) -> usize;

    fn layout(&self) -> Layout {
        Layout::Mixed
    }

    /// The element whose powers are the points, if there is one.
    fn gamma(&self) -> Option<Symbol<Self>> {
        None
    }

    /// The report with the choices in which programs most often differ.
    fn with_choices(&self, mut report: Report) -> Report {
        let (modulus, gamma) = (modulus(self.field()), self.gamma().map(|gamma| self.field().number(&gamma)));
        report.add(
            "modulus",
            modulus.as_ref().map(Number::from),
            "of the field, with its coefficients as digits",
        );
        report.add("gamma", gamma.as_ref().map(Number::from), "the element whose powers are the points");
        report
    }

    fn as_recovery(&self) -> Option<&dyn Recovery> {
        None
    }

    /// The simulation with a channel that aims at this code's parts.
    fn aimed(_simulation: Run<'_, Self>, _aim: Aim) -> Option<Run<'_, Self>> {
        None
    }
}

impl<C: Family> AnyCode for C {
    fn size(&self) -> Size {
        let (shape, alphabet, field) = (self.shape(), self.alphabet().size(), self.field().order());
        Size { columns: shape.columns, fold: shape.fold, alphabet, k: shape.k, field }
    }

    fn encode(&self, message: &Symbols) -> Result<Word, Error> {
        let codeword = Code::encode(self, &unpack(self.field(), message)?).map_err(Into::into)?;
        Ok(field::word(self.alphabet(), &codeword))
    }

    fn corrupt(&self, word: &mut Word, noise: Noise, mut channel: Channel) -> Result<Vec<usize>, Error> {
        let kept =
            Vec::from_iter(word.columns().enumerate().filter_map(|(index, column)| column.and(Some(index))));
        let mut rest = entries(self.alphabet(), word)?.select(Axis(0), &kept);
        let damage = channel.transmit(self.alphabet(), &mut rest, noise)?;
        for (&column, values) in
            kept.iter().zip(field::word(self.alphabet(), &rest).symbols.chunks(word.fold))
        {
            word.column_mut(column).copy_from_slice(values.bytes);
        }
        word.erase(&Vec::from_iter(damage.erasures.iter().map(|&index| kept[index])));
        Ok(damage.errors.iter().map(|&index| kept[index]).collect())
    }

    fn plan(&self, options: &DecoderOptions, erasures: usize) -> Result<Report, Error> {
        Ok(self.with_choices(self.report(options, erasures)?))
    }

    fn decoder(&self, options: &DecoderOptions, erasures: usize) -> Result<AnyDecoder<'_>, Error> {
        let decoder = self.build_decoder(options, erasures)?;
        Ok(Box::new(move |word| {
            let list = decoder.decode_with_erasures(&entries(self.alphabet(), word)?, &word.erasures);
            Ok(near(self.field(), decoder.radius(), list.map_err(Into::into)?))
        }))
    }

    fn simulate(&self, options: &DecoderOptions, trials: Trials) -> Result<Table, Error> {
        let Trials { errors, erasures, model, first, count, seed } = trials;
        let (decoder, bar) = (self.build_decoder(options, erasures)?, progress::bar("trials", count));
        let simulation = Simulation::new(self, &decoder).erasures(erasures).first_trial(first).trials(count);
        let simulation =
            errors.into_iter().fold(simulation, Simulation::errors).seed(seed).observer(|_, all| {
                bar.set_length(all);
                bar.inc(1);
                ControlFlow::Continue(())
            });
        let simulation = match model {
            Model::Pattern(pattern) => simulation.channel(pattern),
            Model::Aim(aim) => C::aimed(simulation, aim)
                .ok_or_else(|| Error::usage("this channel takes a concatenated or expander code"))?,
        };
        simulation.run().map_err(Into::into)
    }

    fn recovery(&self, task: &str) -> Result<&dyn Recovery, Error> {
        self.as_recovery()
            .ok_or_else(|| Error::usage(format_args!("{task} takes a folded or Reed–Solomon code")))
    }

    fn encode_stream(&self, Stream { name, input, output, depth }: Stream<'_>) -> Result<(), Error> {
        ended(name, Blocks::new(self).layout(self.layout()).depth(depth).encode(input, output).map(drop))
    }

    fn repairer(&self, options: &DecoderOptions, codewords: bool) -> Result<Repairer<'_>, Error> {
        // A short last block moves the columns. Erasures move with them, but trusted columns cannot.
        let mut options = options.clone();
        let erased = std::mem::take(&mut options.known.erased);
        let layout = match self.layout() {
            Layout::HighFirst if !options.known.trusted.is_empty() => Layout::Systematic,
            layout => layout,
        };
        let unique = self.least_distance().saturating_sub(erased.len() + 1) / 2;
        let radius = options.radius.unwrap_or(unique);
        let to_radius = |radius| {
            self.build_decoder(&DecoderOptions { radius: Some(radius), ..options.clone() }, erased.len())
        };
        let last = to_radius(radius)?;
        // A codeword within the unique radius is the nearest, so most blocks need no more.
        let first = (radius > unique).then(|| to_radius(unique).ok()).flatten();
        Ok(Box::new(move |Stream { name, input, output, depth }, report| {
            let blocks = Blocks::new(self)
                .layout(layout)
                .depth(depth)
                .erased(erased.iter().copied())
                .codewords(codewords);
            let decoders = Vec::from_iter(first.iter().chain([&last]));
            ended(name, blocks.repair(&decoders, input, output, report).map(drop))
        }))
    }
}

/// The end of the stream from the input `name`. A closed pipe is no error: its reader has all that it wants.
fn ended<E: std::error::Error + Into<Error> + 'static>(
    name: &str,
    result: Result<(), StreamError<E>>,
) -> Result<(), Error> {
    result.or_else(|error| match error {
        StreamError::Write(error) if error.kind() == ErrorKind::BrokenPipe => Ok(()),
        StreamError::Write(error) => Err(Error::File { name: "standard output".into(), error }),
        StreamError::Setting(error) => Err(error.into()),
        StreamError::Block { block, error } => Err(error.into().within(format_args!("block {block}"))),
        error => Err(Error::usage(error).within(name)),
    })
}
