//! Words, messages and lists as users see them: in integers, whatever the field.

use ndarray::{Array2, ArrayView1};
use serde::{Serialize, Serializer};

/// A symbol of a message or an entry of a word. Only the parser, the printer and `codes::field` look inside.
pub(crate) type Number = u64;
/// For each column, the candidate columns.
pub(crate) type Lists = Vec<Vec<Vec<Number>>>;
/// For each column, the candidate columns with their weights.
pub(crate) type Weights<W> = Vec<Vec<(Vec<Number>, W)>>;

/// What a reader has to know of a code.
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
    /// Whether the decoder takes erased columns.
    pub(crate) erasable: bool,
}

/// A received word.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Word {
    /// One column a row.
    pub(crate) symbols: Array2<Number>,
    /// The erased columns, in increasing order.
    pub(crate) erasures: Vec<usize>,
}

impl Word {
    /// Each column, or `None` for an erased one.
    pub(crate) fn columns(&self) -> impl Iterator<Item = Option<ArrayView1<'_, Number>>> {
        let columns = self.symbols.rows().into_iter().enumerate();
        columns.map(|(index, column)| self.erasures.binary_search(&index).is_err().then_some(column))
    }
}

/// An array of columns, with `null` for an erased one.
impl Serialize for Word {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.columns().map(|column| column.map(|column| column.to_vec())))
    }
}

/// A codeword within the radius.
#[derive(Serialize)]
pub(crate) struct Found {
    pub(crate) message: Vec<Number>,
    /// The wrong columns, counted from 0.
    pub(crate) errors: Vec<usize>,
}

/// The list of a word, or of list recovery.
#[derive(Serialize)]
pub(crate) struct Near {
    pub(crate) radius: usize,
    pub(crate) list: Vec<Found>,
}

/// A codeword that reaches the threshold.
#[derive(Serialize)]
pub(crate) struct Scored {
    pub(crate) message: Vec<Number>,
    pub(crate) score: u64,
}

/// The list of soft decoding.
#[derive(Serialize)]
pub(crate) struct Heavy {
    pub(crate) threshold: u64,
    pub(crate) list: Vec<Scored>,
}
