//! The counts of a simulation. They are whole numbers, so ranges of trials add up exactly, and rates come last.

use std::collections::BTreeMap;
use std::fmt;
use std::ops::Add;

/// What came of some trials with one number of errors.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Tally {
    /// How many ran.
    pub trials: u64,
    /// The trials whose list held the message that was sent.
    pub successes: u64,
    /// Those whose list held it and no other.
    pub alone: u64,
    /// Those whose list could not be completed.
    pub incomplete: u64,
    /// The lengths of all lists, added up.
    pub listed: u64,
    /// The length of the longest.
    pub longest: u64,
    /// The time in the decoder, added up. It is 0 where there is no clock, as on `wasm32-unknown-unknown`.
    pub seconds: f64,
}

impl Tally {
    /// The share of the trials whose list held the message.
    pub fn success_rate(&self) -> f64 {
        self.successes as f64 / self.trials.max(1) as f64
    }

    /// The mean length of the lists that were completed.
    pub fn mean_list(&self) -> f64 {
        self.listed as f64 / self.trials.saturating_sub(self.incomplete).max(1) as f64
    }

    /// The mean time of a decode.
    pub fn mean_milliseconds(&self) -> f64 {
        1000.0 * self.seconds / self.trials.max(1) as f64
    }
}

impl Add for Tally {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self {
            trials: self.trials.saturating_add(other.trials),
            successes: self.successes.saturating_add(other.successes),
            alone: self.alone.saturating_add(other.alone),
            incomplete: self.incomplete.saturating_add(other.incomplete),
            listed: self.listed.saturating_add(other.listed),
            longest: self.longest.max(other.longest),
            seconds: self.seconds + other.seconds,
        }
    }
}

/// A range of trials with one number of errors.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Row {
    /// The wrong columns in each word.
    pub errors: u64,
    /// The index of the range's first trial.
    pub first_trial: u64,
    /// What came of them.
    pub tally: Tally,
}

impl Row {
    /// A row from stored counts.
    pub fn new(errors: u64, first_trial: u64, tally: Tally) -> Self {
        Self { errors, first_trial, tally }
    }
}

/// The results of a simulation. They display as aligned text.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Table {
    /// A checksum of the code, the radius, the channel and the seed: all that a trial's list depends on.
    pub experiment: String,
    /// The decoder's radius.
    pub radius: u64,
    /// By rising number of errors.
    pub rows: Vec<Row>,
}

/// Why tables do not add up to one run.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum MergeError {
    /// No table was given.
    #[error("there are no rows to merge")]
    Empty,
    /// The tables are of different experiments, with these checksums.
    #[error("the experiments {0} and {1} differ in code, radius, channel or seed")]
    Mixed(String, String),
    /// Two ranges overlap.
    #[error("trial {trial} with {errors} errors is there twice")]
    Twice {
        /// The first trial that they share.
        trial: u64,
        /// Their number of errors.
        errors: u64,
    },
    /// There is a gap between two ranges.
    #[error("trial {trial} with {errors} errors is missing")]
    Missing {
        /// The first trial in the gap.
        trial: u64,
        /// Their number of errors.
        errors: u64,
    },
}

impl Table {
    /// A table from stored rows.
    pub fn new(experiment: String, radius: u64, rows: Vec<Row>) -> Self {
        Self { experiment, radius, rows }
    }

    /// Adds up ranges of one experiment, given in any order.
    pub fn merge(parts: impl IntoIterator<Item = Self>) -> Result<Self, MergeError> {
        let mut parts = parts.into_iter();
        let Self { experiment, radius, mut rows } = parts.next().ok_or(MergeError::Empty)?;
        for part in parts {
            if (&part.experiment, part.radius) != (&experiment, radius) {
                return Err(MergeError::Mixed(experiment, part.experiment));
            }
            rows.extend(part.rows);
        }
        rows.sort_by_key(|row| row.first_trial);
        let mut merged = BTreeMap::new();
        for Row { errors, first_trial, tally } in rows {
            let sum = merged.entry(errors).or_insert(Row::new(errors, first_trial, Tally::default()));
            match sum.first_trial.saturating_add(sum.tally.trials) {
                next if first_trial < next => return Err(MergeError::Twice { trial: first_trial, errors }),
                next if first_trial > next => return Err(MergeError::Missing { trial: next, errors }),
                _ => sum.tally = sum.tally + tally,
            }
        }
        Ok(Self { experiment, radius, rows: merged.into_values().collect() })
    }
}

impl fmt::Display for Table {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        for name in
            ["errors", "trials", "success", "alone", "incomplete", "mean list", "longest", "ms a word"]
        {
            write!(formatter, "{name:>12}")?;
        }
        for Row { errors, tally, .. } in &self.rows {
            let Tally { trials, alone, incomplete, longest, .. } = tally;
            let (rate, list) = (tally.success_rate(), tally.mean_list());
            write!(formatter, "\n{errors:12}{trials:12}{rate:12.4}{alone:12}{incomplete:12}{list:12.4}")?;
            let time = format!("{:.3e}", tally.mean_milliseconds());
            match time.parse::<f64>() {
                Ok(plain @ (0.0 | 1e-4..1e6)) => write!(formatter, "{longest:12}{plain:12}"),
                _ => write!(formatter, "{longest:12}{time:>12}"),
            }?;
        }
        write!(formatter, "\n# radius {}", self.radius)
    }
}
