//! Every kind of code behind one trait that speaks in integers.
//!
//! The libraries are generic in their field. They are instantiated here, and only for the four types of
//! [`AnyField`], so that the commands are compiled once.

mod concatenated;
mod field;
mod folded;

pub(crate) use field::{AnyField, element, elements, with_field};
pub(crate) use folded::folded_report;
use ndarray::Array2;
use serde::Serialize;

use crate::description::DecoderOptions;
use crate::error::Error;
use crate::input::{Lists, Weights};
use crate::output::Report;

/// The size of a code's words and messages.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Size {
    pub(crate) columns: usize,
    /// The entries in a column.
    pub(crate) fold: usize,
    /// The values of one entry.
    pub(crate) alphabet: u128,
    /// The symbols in a message.
    pub(crate) k: usize,
    /// The values of a message symbol.
    pub(crate) field: u128,
}

impl Size {
    /// The facts that the plan of every code starts with.
    fn report(&self) -> Report {
        let symbols = self.k as f64 / (self.columns as f64 * self.fold as f64);
        let mut report = Report::default();
        report.add("columns", self.columns, "in a word, N");
        report.add("fold", self.fold, "entries in a column, m");
        report.add("alphabet", self.alphabet, "values of an entry");
        report.add("k", self.k, "symbols in a message");
        report.add("field", self.field, "values of a message symbol");
        report.add("rate", symbols * ((self.field as f64).log2() / (self.alphabet as f64).log2()), "");
        report
    }

    /// A number of columns as a share of the word.
    fn share(&self, columns: usize) -> String {
        format!("{:.1}%", 100.0 * columns as f64 / self.columns as f64)
    }
}

/// A received word.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Word {
    /// One column a row.
    pub(crate) symbols: Array2<u64>,
    /// The erased columns, in increasing order.
    pub(crate) erasures: Vec<usize>,
}

impl Word {
    pub(crate) fn unerased(&self) -> Vec<usize> {
        (0..self.symbols.nrows()).filter(|column| self.erasures.binary_search(column).is_err()).collect()
    }

    /// Puts the rows of `values` in these columns.
    pub(crate) fn set_columns(&mut self, columns: &[usize], values: &Array2<u64>) {
        columns
            .iter()
            .zip(values.rows())
            .for_each(|(&column, row)| self.symbols.row_mut(column).assign(&row));
    }
}

#[derive(Serialize)]
pub(crate) struct Found {
    pub(crate) message: Vec<u64>,
    /// The wrong columns, counted from 0.
    pub(crate) errors: Vec<usize>,
}

#[derive(Serialize)]
pub(crate) struct Scored {
    pub(crate) message: Vec<u64>,
    pub(crate) score: u64,
}

/// Errors that know the parts of a concatenated code, and take the values of the nearest other codeword.
#[derive(Clone, Copy)]
pub(crate) enum Aim {
    /// This many in one inner word after another.
    Pull { depth: usize },
    /// In the columns that hold most of this many inner words.
    Neighbours { words: usize },
}

pub(crate) trait Code: Sync {
    fn size(&self) -> Size;

    fn encode(&self, message: &[u64]) -> Result<Array2<u64>, Error>;

    /// What the decoder for words with this many erasures would do.
    fn plan(&self, options: &DecoderOptions, erasures: usize) -> Result<Report, Error>;

    /// The decoder for words with this many erasures.
    fn decoder(&self, options: &DecoderOptions, erasures: usize) -> Result<Box<dyn Decoder>, Error>;

    /// The codeword of a message after these errors.
    fn aimed_errors(
        &self,
        _message: &[u64],
        _aim: Aim,
        _errors: usize,
        _seed: u64,
    ) -> Result<Array2<u64>, Error> {
        Err(Error::usage("this channel takes a concatenated or expander code"))
    }

    /// This code as a folded one, which `task` needs.
    fn folded(&self, task: &str) -> Result<&dyn Folded, Error> {
        Err(Error::usage(format_args!("{task} takes a folded or Reed–Solomon code")))
    }
}

pub(crate) trait Decoder: Sync {
    fn radius(&self) -> usize;

    fn decode(&self, word: &Word) -> Result<Vec<Found>, Error>;
}

/// What only folded and Reed–Solomon codes do.
pub(crate) trait Folded {
    fn plan_recovery(&self, options: &DecoderOptions, list_size: usize) -> Result<Report, Error>;

    /// The radius and the list.
    fn recover(&self, lists: Lists, options: &DecoderOptions) -> Result<(usize, Vec<Found>), Error>;

    /// The threshold and the list.
    fn soft_decode(
        &self,
        weights: Weights<u32>,
        options: &DecoderOptions,
    ) -> Result<(u64, Vec<Scored>), Error>;
}
