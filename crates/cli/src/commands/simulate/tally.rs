//! The counts of a range of trials, and their CSV form.
//!
//! A row holds whole numbers, so the rows of several ranges add up exactly. Rates are derived last.

use std::collections::BTreeMap;
use std::io::{self, Write};

use serde::Serialize;

use crate::error::Error;
use crate::input::Mistake;

/// The counts, and then what is derived from them.
const HEADER: &str = "experiment,radius,errors,first_trial,trials,successes,alone,incomplete,listed,longest,\
                      success_rate,mean_list,seconds";

/// What came of some trials with one number of errors.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize)]
pub(super) struct Tally {
    pub(super) trials: u64,
    /// The trials whose list held the message that was sent.
    pub(super) successes: u64,
    /// Those whose list held it and no other.
    pub(super) alone: u64,
    /// Those whose list could not be completed.
    pub(super) incomplete: u64,
    /// The lengths of all lists, added up.
    pub(super) listed: u64,
    /// The length of the longest.
    pub(super) longest: u64,
    /// The time in the decoder, added up.
    pub(super) seconds: f64,
}

impl Tally {
    pub(super) fn plus(self, other: Self) -> Self {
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

    pub(super) fn success_rate(&self) -> f64 {
        self.successes as f64 / self.trials as f64
    }

    /// The mean length of the lists that were completed.
    pub(super) fn mean_list(&self) -> f64 {
        self.listed as f64 / self.trials.saturating_sub(self.incomplete).max(1) as f64
    }

    pub(super) fn mean_milliseconds(&self) -> f64 {
        1000.0 * self.seconds / self.trials as f64
    }
}

/// The trials from `first_trial` on, with one number of errors.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub(super) struct Row {
    pub(super) errors: u64,
    pub(super) first_trial: u64,
    #[serde(flatten)]
    pub(super) tally: Tally,
}

/// A whole simulation.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub(super) struct Results {
    /// A checksum of the code, the radius, the channel and the seed: all that a trial's list depends on.
    pub(super) experiment: String,
    pub(super) radius: u64,
    pub(super) rows: Vec<Row>,
}

impl Results {
    pub(super) fn write_csv(&self, out: &mut impl Write) -> io::Result<()> {
        let Self { experiment, radius, rows } = self;
        writeln!(out, "{HEADER}")?;
        rows.iter().try_for_each(|Row { errors, first_trial, tally }| {
            let Tally { trials, successes, alone, incomplete, listed, longest, seconds } = tally;
            write!(out, "{experiment},{radius},{errors},{first_trial},")?;
            write!(out, "{trials},{successes},{alone},{incomplete},{listed},{longest},")?;
            writeln!(out, "{},{},{seconds:.6}", tally.success_rate(), tally.mean_list())
        })
    }

    /// Reads the CSV of one or more runs as one set of results for each row. A header may name the cells in any order.
    pub(super) fn read_csv(text: &str) -> Result<Vec<Self>, Mistake> {
        let (mut all, mut names) = (Vec::new(), Vec::from_iter(HEADER.split(',')));
        for (line, number) in text.lines().zip(1..) {
            let cells = line.trim_end_matches([',', ';', '\t', ' ']).split([',', ';', '\t']);
            let cells: Vec<&str> = cells.map(|cell| cell.trim_matches([' ', '"'])).take(64).collect();
            if cells == [""] || cells[0].starts_with('#') {
                continue;
            }
            match cells.iter().any(|cell| cell.eq_ignore_ascii_case("experiment")) {
                true => names = cells,
                false => {
                    all.push(Self::read_row(&names, &cells).map_err(|cause| Mistake::new(number, cause))?)
                }
            }
        }
        Ok(all)
    }

    fn read_row(names: &[&str], cells: &[&str]) -> Result<Self, String> {
        if cells.len() != names.len() {
            return Err(format!("expected the {} cells of the header, found {}", names.len(), cells.len()));
        }
        let cell = |name: &str| match names.iter().position(|found| found.eq_ignore_ascii_case(name)) {
            Some(index) => Ok(cells[index]),
            None => Err(format!("the header has no {name:?}")),
        };
        let wrong = |name: &str, text: &str| format!("{name} is {text:.40?}, not a number of 0 or more");
        let count =
            |name: &str| cell(name).and_then(|text| text.parse::<u64>().map_err(|_| wrong(name, text)));
        let (radius, errors, first_trial) = (count("radius")?, count("errors")?, count("first_trial")?);
        let time = cell("seconds")?;
        let seconds = time.parse().ok().filter(|seconds| (0.0..1e18).contains(seconds));
        let tally = Tally {
            trials: count("trials")?,
            successes: count("successes")?,
            alone: count("alone")?,
            incomplete: count("incomplete")?,
            listed: count("listed")?,
            longest: count("longest")?,
            seconds: seconds.ok_or_else(|| wrong("seconds", time))?,
        };
        if tally.trials == 0 || tally.successes > tally.trials || tally.alone > tally.successes {
            return Err("the counts do not fit the number of trials".into());
        }
        Ok(Self {
            experiment: cell("experiment")?.into(),
            radius,
            rows: vec![Row { errors, first_trial, tally }],
        })
    }

    /// Adds up ranges of one experiment. A trial that is there twice or not at all is refused.
    pub(super) fn merge(parts: Vec<Self>) -> Result<Self, Error> {
        let Some(Self { experiment, radius, .. }) = parts.first().cloned() else {
            return Err(Error::usage("there are no rows to merge"));
        };
        if let Some(other) =
            parts.iter().find(|part| (&part.experiment, part.radius) != (&experiment, radius))
        {
            return Err(Error::usage(format_args!(
                "the experiments {experiment} and {} differ in code, radius, channel or seed",
                other.experiment
            )));
        }
        let mut rows: Vec<Row> = parts.into_iter().flat_map(|part| part.rows).collect();
        rows.sort_by_key(|row| row.first_trial);
        let mut merged = BTreeMap::new();
        for Row { errors, first_trial, tally } in rows {
            let sum = merged.entry(errors).or_insert(Row { errors, first_trial, tally: Tally::default() });
            let next = sum.first_trial.saturating_add(sum.tally.trials);
            if first_trial != next {
                let (trial, flaw) =
                    if first_trial < next { (first_trial, "there twice") } else { (next, "missing") };
                return Err(Error::usage(format_args!("trial {trial} with {errors} errors is {flaw}")));
            }
            sum.tally = sum.tally.plus(tally);
        }
        Ok(Self { experiment, radius, rows: merged.into_values().collect() })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::commands::simulate::plot;
    use crate::input::Input;
    use crate::input::tests::arbitrary_files;

    #[test]
    fn a_header_may_reorder_and_add_columns() {
        let row = "x1,7,3,0,6,6,5,0,7,2,1,1,0.5";
        let reversed = |line: &str| Vec::from_iter(line.rsplit(',')).join(";");
        let edited = format!("{};note\n{};first run", reversed(HEADER).to_uppercase(), reversed(row));
        assert_eq!(Results::read_csv(&edited).unwrap(), Results::read_csv(row).unwrap());
        let refusal = Results::read_csv(&edited.replace("ALONE", "other")).unwrap_err();
        assert_eq!(refusal.to_string(), "line 2: the header has no \"alone\"");
    }

    #[test]
    fn arbitrary_bytes_give_results_or_an_error() {
        let valid =
            "x1,7,3,0,6,6,5,0,7,2,1,1,0.5\nx1,7,3,6,2,1,1,1,1,1,0.5,1,0.25\nx1,7,9,0,8,0,0,0,0,0,0,0,0";
        let mut accepted = 0;
        for bytes in arbitrary_files(&[valid], 3000) {
            let Ok(text) = Input::new("test", &bytes[..]).text(1 << 20) else { continue };
            let Ok(Ok(results)) = Results::read_csv(&text).map(Results::merge) else { continue };
            assert!(results.rows.iter().all(|row| (0.0..=1.0).contains(&row.tally.success_rate())));
            assert!(plot::svg(&results).is_ok());
            accepted += 1;
        }
        assert!((600..2000).contains(&accepted), "{accepted}");
    }
}
