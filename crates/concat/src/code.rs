//! The codes of Theorems 5.2 and 5.3: each column of an outer codeword is encoded again by an inner code, and
//! the result may then be spread along the edges of an expander.

use std::fmt;
use std::sync::Arc;

use listdec_frs::channel::Numbers;
use listdec_frs::{FiniteField, FoldedReedSolomon};
use ndarray::{Array2, ArrayRef2};

use crate::digits::Digits;
use crate::error::{check_range, check_shape, check_symbols};
use crate::inner::check_block;
use crate::layout::Layout;
use crate::{Error, Graph, InnerCode};

/// A folded Reed–Solomon code concatenated with an inner code, with or without an expander.
///
/// A message is one of the outer code. A word has one row for each column, and its entries are symbols of the
/// inner code. Distances and radii count columns. Clones share their tables.
#[derive(Clone)]
pub struct Concatenated<F: FiniteField> {
    outer: FoldedReedSolomon<F>,
    inner: Arc<dyn InnerCode>,
    /// Between outer columns and inner messages.
    pub(crate) digits: Digits<F>,
    pub(crate) layout: Arc<Layout>,
    /// The inner code's alphabet.
    pub(crate) entries: Numbers,
}

impl<F: FiniteField> Concatenated<F> {
    /// The code of Theorem 5.2. Its columns are single symbols, one inner word after another.
    ///
    /// An outer column is the inner message that has its entries as base-q digits, lowest first, so the inner code
    /// must have q^m messages. Over a binary field and with a linear inner code, the result is linear over GF(2).
    pub fn new(outer: FoldedReedSolomon<F>, inner: impl InnerCode + 'static) -> Result<Self, Error> {
        Self::from_parts(outer, Arc::new(inner), None)
    }

    /// The code of Theorem 5.3, with a column for each right vertex of the graph.
    ///
    /// Each inner word is padded with zeros to whole blocks of Δ symbols, and there must be a left vertex for each
    /// block. A block's symbols go along its vertex's edges. A column holds what arrives, in the order it was sent.
    pub fn with_expander(
        outer: FoldedReedSolomon<F>,
        inner: impl InnerCode + 'static,
        graph: Graph,
    ) -> Result<Self, Error> {
        Self::from_parts(outer, Arc::new(inner), Some(graph))
    }

    /// Either code, from parts that are chosen at run time.
    pub fn from_parts(
        outer: FoldedReedSolomon<F>,
        inner: Arc<dyn InnerCode>,
        graph: Option<Graph>,
    ) -> Result<Self, Error> {
        let digits =
            Digits::new(outer.field(), outer.shape().fold, "the number of values of an outer column")?;
        if digits.count() != inner.size() {
            return Err(Error::InnerSize { column: digits.count(), inner: inner.size() });
        }
        let layout = Arc::new(Layout::new(outer.shape().columns, inner.length(), graph)?);
        check_range("the inner alphabet", inner.alphabet(), 2..=1 << 64)?;
        check_range("the inner distance", inner.distance(), 1..=inner.length())?;
        Ok(Self { entries: Numbers::below(inner.alphabet())?, outer, inner, digits, layout })
    }

    /// The outer code.
    pub fn outer(&self) -> &FoldedReedSolomon<F> {
        &self.outer
    }

    /// The inner code.
    pub fn inner(&self) -> &dyn InnerCode {
        &*self.inner
    }

    /// The expander, if there is one.
    pub fn graph(&self) -> Option<&Graph> {
        self.layout.graph()
    }

    /// The columns of a word.
    pub fn columns(&self) -> usize {
        self.layout.dim().0
    }

    /// The entries of a column: 1, or the degree of the expander.
    pub fn fold(&self) -> usize {
        self.layout.dim().1
    }

    /// The values of one entry.
    pub fn alphabet(&self) -> u128 {
        self.inner.alphabet()
    }

    /// The bits of a message over the bits of a word.
    pub fn rate(&self) -> f64 {
        let shape = self.outer.shape();
        let message = (self.inner.size() as f64).log2() * shape.k as f64 / shape.fold as f64;
        message / ((self.alphabet() as f64).log2() * (self.columns() * self.fold()) as f64)
    }

    /// A lower bound on the distance between two codewords: the product of the two distances, in columns.
    pub fn designed_distance(&self) -> usize {
        (self.outer.shape().distance() * self.inner.distance()).div_ceil(self.fold())
    }

    /// The codeword of a message, one column a row.
    pub fn encode(&self, message: &[F::Elem]) -> Result<Array2<u64>, Error> {
        let encode_column = |column: ndarray::ArrayView1<'_, F::Elem>| {
            let inner_word = self.inner.encode(self.digits.number(column.iter()))?;
            check_block(self.inner(), &inner_word).map(|()| inner_word)
        };
        let inner_words: Result<Vec<_>, _> =
            self.outer.encode(message)?.rows().into_iter().map(encode_column).collect();
        Ok(self.layout.scatter(&inner_words?))
    }

    pub(crate) fn check_word(&self, word: &ArrayRef2<u64>) -> Result<(), Error> {
        check_shape("the word", word.dim(), self.layout.dim())?;
        check_symbols(word, self.alphabet())
    }
}

impl<F: FiniteField> fmt::Debug for Concatenated<F> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut code = formatter.debug_struct("Concatenated");
        code.field("outer", &self.outer).field("inner", &self.inner).field("graph", &self.graph()).finish()
    }
}

/// The columns in which two words differ.
pub(crate) fn differing_columns(a: &ArrayRef2<u64>, b: &ArrayRef2<u64>) -> Vec<usize> {
    (0..a.nrows()).filter(|&column| a.row(column) != b.row(column)).collect()
}
