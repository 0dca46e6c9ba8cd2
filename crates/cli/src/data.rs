//! Words, messages and lists as users see them: in integers, whatever the field.

use listdec_frs::gf::BigUint;
use serde::{Serialize, Serializer};

use crate::error::Status;
use crate::symbols::Symbols;

/// For each column, the candidate columns.
pub(crate) type Lists = Vec<Vec<Symbols>>;
/// For each column, the candidate columns with their weights.
pub(crate) type Weights<W> = Vec<Vec<(Symbols, W)>>;

/// What a reader has to know of a code.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Size {
    pub(crate) columns: usize,
    /// The entries in a column.
    pub(crate) fold: usize,
    /// The values of one entry.
    pub(crate) alphabet: BigUint,
    /// The symbols in a message.
    pub(crate) k: usize,
    /// The values of a message symbol.
    pub(crate) field: BigUint,
}

/// A received word.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Word {
    /// Column after column, with zeros in the erased ones.
    pub(crate) symbols: Symbols,
    pub(crate) fold: usize,
    /// The erased columns, in increasing order.
    pub(crate) erasures: Vec<usize>,
}

impl Word {
    pub(crate) fn new(symbols: Symbols, fold: usize) -> Self {
        Self { symbols, fold, erasures: Vec::new() }
    }

    /// Each column, or `None` for an erased one.
    pub(crate) fn columns(&self) -> impl Iterator<Item = Option<Symbols<&[u8]>>> {
        let columns = self.symbols.chunks(self.fold).enumerate();
        columns.map(|(index, column)| self.erasures.binary_search(&index).is_err().then_some(column))
    }

    /// The bytes of one column.
    pub(crate) fn column_mut(&mut self, column: usize) -> &mut [u8] {
        let length = self.fold * self.symbols.width;
        &mut self.symbols.bytes[column * length..][..length]
    }

    /// Erases these columns too.
    pub(crate) fn erase(&mut self, columns: &[usize]) {
        columns.iter().for_each(|&column| self.column_mut(column).fill(0));
        self.erasures.extend(columns);
        self.erasures.sort_unstable();
        self.erasures.dedup();
    }
}

/// An array of columns, with `null` for an erased one.
impl Serialize for Word {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.columns())
    }
}

/// Points of `length` symbols each: an x, and one value of each polynomial.
#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Points {
    pub(crate) symbols: Symbols,
    pub(crate) length: usize,
}

/// A message on a list, with its codeword if that was asked for.
#[derive(Serialize)]
pub(crate) struct Entry {
    pub(crate) message: Symbols,
    #[serde(flatten)]
    pub(crate) merit: Merit,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) codeword: Option<Word>,
}

impl Entry {
    pub(crate) fn new(message: Symbols, merit: Merit) -> Self {
        Self { message, merit, codeword: None }
    }
}

/// Why a message is on its list. Columns and points are counted from 0.
#[derive(Serialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Merit {
    Errors(Vec<usize>),
    Score(u64),
    Points(Vec<usize>),
    Cost(u64),
}

impl Merit {
    /// The place in a list, where the lowest comes first.
    pub(crate) fn rank(&self) -> u64 {
        match self {
            Self::Errors(errors) => errors.len() as u64,
            Self::Score(value) | Self::Cost(value) => !value,
            Self::Points(points) => !(points.len() as u64),
        }
    }
}

/// What a decoder answers.
#[derive(Serialize)]
pub(crate) struct List {
    #[serde(flatten)]
    pub(crate) bound: Bound,
    pub(crate) list: Vec<Entry>,
    /// In soft decoding, what only a lower cost lists.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub(crate) missed: Vec<Entry>,
}

impl List {
    pub(crate) fn new(bound: Bound, list: Vec<Entry>) -> Self {
        Self { bound, list, missed: Vec::new() }
    }

    pub(crate) fn status(&self) -> Status {
        if self.list.is_empty() { Status::EmptyList } else { Status::Done }
    }
}

/// What it takes to be on a list.
#[derive(Serialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Bound {
    Radius(usize),
    Threshold(u64),
    Agree(usize),
}
