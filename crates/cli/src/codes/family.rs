//! What differs between kinds of code, and the one way from there to [`AnyCode`].

use std::ops::ControlFlow;

use listdec_concat::channel::Aim;
use listdec_frs::channel::{Channel, Noise};
use listdec_frs::simulation::{Simulation, Table};
use listdec_frs::traits::{Alphabet, Code, Entry, ListDecoder, Symbol};
use ndarray::Axis;

use super::any::{AnyCode, AnyDecoder, Model, Recovery, Trials};
use super::field::{Numeral, NumeralField, entries, near, order, symbols};
use crate::data::{Number, Size, Word};
use crate::error::Error;
use crate::options::DecoderOptions;
use crate::output::{Report, progress};

pub(super) type Run<'a, C> = Simulation<'a, C, <C as Family>::Decoder>;

pub(super) trait Family:
    Code<Field: NumeralField, Alphabet: Alphabet<Entry: Numeral>, Error: Into<Error>> + Sized
{
    type Decoder: ListDecoder<Symbol = Symbol<Self>, Entry = Entry<Self>, Error = Self::Error>;

    const ERASABLE: bool = true;

    /// The decoder for words with this many erasures.
    fn build_decoder(&self, options: &DecoderOptions, erasures: usize) -> Result<Self::Decoder, Error>;

    /// What that decoder would do.
    fn report(&self, options: &DecoderOptions, erasures: usize) -> Result<Report, Error>;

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
        let (shape, alphabet, field) = (self.shape(), order(self.alphabet()), order(self.field()));
        Size { columns: shape.columns, fold: shape.fold, alphabet, k: shape.k, field, erasable: C::ERASABLE }
    }

    fn encode(&self, message: &[Number]) -> Result<Word, Error> {
        let codeword = Code::encode(self, &symbols(self.field(), message)?).map_err(Into::into)?;
        Ok(Word { symbols: codeword.mapv(Into::into), erasures: Vec::new() })
    }

    fn corrupt(&self, word: &mut Word, noise: Noise, mut channel: Channel) -> Result<Vec<usize>, Error> {
        let kept =
            Vec::from_iter(word.columns().enumerate().filter_map(|(index, column)| column.and(Some(index))));
        let mut rest = entries(&word.symbols.select(Axis(0), &kept))?;
        let damage = channel.transmit(self.alphabet(), &mut rest, noise)?;
        for (&column, values) in kept.iter().zip(rest.mapv(Into::into).rows()) {
            word.symbols.row_mut(column).assign(&values);
        }
        word.erasures.extend(damage.erasures.iter().map(|&index| kept[index]));
        word.erasures.sort_unstable();
        Ok(damage.errors.iter().map(|&index| kept[index]).collect())
    }

    fn plan(&self, options: &DecoderOptions, erasures: usize) -> Result<Report, Error> {
        check_erasures::<C>(erasures)?;
        self.report(options, erasures)
    }

    fn decoder(&self, options: &DecoderOptions, erasures: usize) -> Result<AnyDecoder<'_>, Error> {
        check_erasures::<C>(erasures)?;
        let decoder = self.build_decoder(options, erasures)?;
        Ok(Box::new(move |Word { symbols, erasures }| {
            let list = decoder.decode_with_erasures(&entries(symbols)?, erasures);
            Ok(near(decoder.radius(), list.map_err(Into::into)?))
        }))
    }

    fn simulate(&self, options: &DecoderOptions, trials: Trials) -> Result<Table, Error> {
        let Trials { errors, erasures, model, first, count, seed } = trials;
        check_erasures::<C>(erasures)?;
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
}

fn check_erasures<C: Family>(erasures: usize) -> Result<(), Error> {
    if C::ERASABLE || erasures == 0 {
        return Ok(());
    }
    Err(Error::usage(format_args!("concatenated and expander codes take no erasures, but got {erasures}")))
}
