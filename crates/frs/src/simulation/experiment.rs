//! Running the trials.

use std::collections::BTreeSet;
use std::fmt;
use std::ops::{ControlFlow, Range};
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::time::Instant;

use rayon::prelude::*;

use super::checksum::checksum;
use super::{ChannelModel, Pattern, Row, Table, Tally};
use crate::channel::{Channel, Noise};
use crate::traits::{Alphabet, Code, Entry, ListDecoder, Symbol};
use crate::{Error, Shape};

/// The steps from no errors to the radius, where the numbers of errors are not given.
const DEFAULT_STEPS: u64 = 8;
/// On WebAssembly without a system, reading the clock panics.
const HAS_CLOCK: bool = !cfg!(all(target_family = "wasm", target_os = "unknown"));

/// Random messages, sent through a channel and decoded in parallel.
#[must_use]
pub struct Simulation<'a, C: Code, D: ?Sized> {
    code: &'a C,
    decoder: &'a D,
    model: Box<dyn ChannelModel<C> + 'a>,
    schedule: Schedule<'a>,
}

/// Which trials run. It knows no code, so its parallel loop is not compiled again for each.
struct Schedule<'a> {
    errors: Option<BTreeSet<usize>>,
    erasures: usize,
    trials: u64,
    first_trial: u64,
    seed: u64,
    observer: Box<dyn Fn(u64, u64) -> ControlFlow<()> + Sync + 'a>,
}

impl<'a, C, D> Simulation<'a, C, D>
where
    C: Code,
    D: ListDecoder<Symbol = Symbol<C>, Entry = Entry<C>, Error = C::Error> + ?Sized,
{
    /// 20 trials of random errors from the seed 0, at eight steps up to the radius and at one error more.
    pub fn new(code: &'a C, decoder: &'a D) -> Self {
        let observer = Box::new(|_, _| ControlFlow::Continue(()));
        let schedule = Schedule { errors: None, erasures: 0, trials: 20, first_trial: 0, seed: 0, observer };
        Self { code, decoder, model: Box::new(Pattern::Random), schedule }
    }

    /// The numbers of wrong columns. Each gives a row of the table.
    pub fn errors(mut self, errors: impl IntoIterator<Item = usize>) -> Self {
        let counts = self.schedule.errors.insert(BTreeSet::new());
        for count in errors {
            counts.insert(count);
            // One that does not fit is enough for a refusal, and the rest may have no end.
            if count > self.code.shape().columns {
                break;
            }
        }
        self
    }

    /// The other columns that are erased in each word.
    pub fn erasures(mut self, erasures: usize) -> Self {
        self.schedule.erasures = erasures;
        self
    }

    /// How the errors are placed: by a [`Pattern`], or by any other model.
    pub fn channel(self, model: impl ChannelModel<C> + 'a) -> Self {
        Self { model: Box::new(model), ..self }
    }

    /// The trials for each number of errors.
    pub fn trials(mut self, trials: u64) -> Self {
        self.schedule.trials = trials;
        self
    }

    /// The index of the first trial, to split a run into ranges that [`Table::merge`] adds up.
    pub fn first_trial(mut self, first_trial: u64) -> Self {
        self.schedule.first_trial = first_trial;
        self
    }

    /// The seed of all trials.
    pub fn seed(mut self, seed: u64) -> Self {
        self.schedule.seed = seed;
        self
    }

    /// Called after each trial, from any thread, with the trials that are done and the number of all.
    ///
    /// `Break` ends the run with [`Error::Cancelled`].
    pub fn observer(mut self, observer: impl Fn(u64, u64) -> ControlFlow<()> + Sync + 'a) -> Self {
        self.schedule.observer = Box::new(observer);
        self
    }

    /// Runs the trials. A list that cannot be completed is counted, and any other error ends the run.
    pub fn run(&self) -> Result<Table, C::Error> {
        let radius = self.decoder.radius();
        let rows = self
            .schedule
            .run(self.code.shape().columns, radius, &|index, errors| self.trial(index, errors))?;
        Ok(Table::new(self.experiment()?, radius as u64, rows))
    }

    fn trial(&self, index: u64, errors: usize) -> Result<Tally, C::Error> {
        let mut channel = Channel::for_trial(self.schedule.seed, index);
        let message = channel.message(self.code.field(), self.code.shape().k);
        let noise = Noise::errors(errors).with_erasures(self.schedule.erasures);
        let received = self.model.transmit(self.code, &message, noise, &mut channel)?;

        let start = HAS_CLOCK.then(Instant::now);
        let outcome = self.decoder.decode_with_erasures(&received.word, &received.erasures);
        let seconds = start.map_or(0.0, |start| start.elapsed().as_secs_f64());
        let tally = Tally { trials: 1, seconds, ..Tally::default() };
        match outcome {
            Ok(list) => {
                let successes = list.iter().any(|found| found.message == message).into();
                let (listed, alone) = (list.len() as u64, if list.len() == 1 { successes } else { 0 });
                Ok(Tally { successes, alone, listed, longest: listed, ..tally })
            }
            Err(error) if self.decoder.is_incomplete(&error) => Ok(Tally { incomplete: 1, ..tally }),
            Err(error) => Err(error),
        }
    }

    /// Tells experiments apart by what they do, however their codes were built.
    fn experiment(&self) -> Result<String, C::Error> {
        let Shape { columns, k, .. } = self.code.shape();
        let sizes = [columns, k, self.decoder.radius(), self.schedule.erasures].map(|size| size as u64);
        let setting = sizes.into_iter().chain(self.model.fingerprint()).chain([self.schedule.seed]);

        let alphabet = self.code.alphabet();
        let width = (alphabet.size() - 1u8).iter_u64_digits().len();
        let sample = self.code.encode(&Channel::new(0).message(self.code.field(), k))?;
        let words = sample.iter().flat_map(|entry| {
            alphabet.index_of(entry).to_u64_digits().into_iter().chain(std::iter::repeat(0)).take(width)
        });
        Ok(checksum(setting.chain(words)))
    }
}

impl Schedule<'_> {
    fn run<E: From<Error> + Send>(
        &self,
        columns: usize,
        radius: usize,
        trial: &(dyn Fn(u64, usize) -> Result<Tally, E> + Sync),
    ) -> Result<Vec<Row>, E> {
        let (indices, counts) = (self.indices()?, self.error_counts(columns, radius)?);
        let (done, all) = (AtomicU64::new(0), self.trials.saturating_mul(counts.len() as u64));
        let row = |errors: usize| {
            let tallies = indices.clone().into_par_iter().map(|index| {
                let tally = trial(index, errors)?;
                match (self.observer)(done.fetch_add(1, Relaxed) + 1, all) {
                    ControlFlow::Continue(()) => Ok(tally),
                    ControlFlow::Break(()) => Err(E::from(Error::Cancelled)),
                }
            });
            let tally = tallies.try_reduce(Tally::default, |a, b| Ok(a + b))?;
            Ok(Row::new(errors as u64, self.first_trial, tally))
        };
        counts.into_iter().map(row).collect()
    }

    fn indices(&self) -> Result<Range<u64>, Error> {
        let most = u64::MAX - self.first_trial;
        if !(1..=most).contains(&self.trials) {
            return Err(Error::out_of_range(
                "the number of trials",
                self.trials,
                format!("from 1 to {most}"),
            ));
        }
        Ok(self.first_trial..self.first_trial + self.trials)
    }

    fn error_counts(&self, columns: usize, radius: usize) -> Result<BTreeSet<usize>, Error> {
        let too_many = |name, count, most| Error::out_of_range(name, count, format!("at most {most}"));
        let Some(unerased) = columns.checked_sub(self.erasures) else {
            return Err(too_many("the number of erasures", self.erasures, columns));
        };
        let Some(counts) = &self.errors else {
            let radius = radius.min(unerased);
            let steps = (0..=DEFAULT_STEPS).map(|step| (step * radius as u64 / DEFAULT_STEPS) as usize);
            return Ok(steps.chain([unerased.min(radius + 1)]).collect());
        };
        match counts.last() {
            Some(&most) if most > unerased => Err(too_many("the number of errors", most, unerased)),
            _ => Ok(counts.clone()),
        }
    }
}

impl<C: Code, D: ?Sized> fmt::Debug for Simulation<'_, C, D> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Schedule { errors, erasures, trials, first_trial, seed, .. } = &self.schedule;
        let mut simulation = formatter.debug_struct("Simulation");
        simulation.field("errors", errors).field("erasures", erasures).field("trials", trials);
        simulation.field("first_trial", first_trial).field("seed", seed).finish_non_exhaustive()
    }
}
