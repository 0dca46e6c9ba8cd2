//! The codes of Theorems 5.2 and 5.3 and Remark 5.3: each column of an outer codeword, or of several, is encoded
//! again by an inner code, and the result may then be spread along the edges of an expander.

use std::fmt;
use std::sync::Arc;

use listdec_frs::channel::Numbers;
use listdec_frs::logarithms::log2;
use listdec_frs::{FiniteField, FoldedReedSolomon};
use ndarray::{Array2, ArrayRef2};

use crate::digits::narrow_count;
use crate::error::{check_range, check_shape, check_symbols};
use crate::inner::{WideCode, widen};
use crate::layout::Layout;
use crate::level::Level;
use crate::{Error, Graph, InnerCode};

/// Folded Reed–Solomon codes, one for each level, concatenated with an inner code, with or without an expander.
///
/// A message is one of each outer code in turn. A word has one row for each column, and its entries are those of the
/// inner code. Distances and radii count columns. Clones share their tables.
///
/// `I` is only the form in which [`inner`](Self::inner) gives the inner code back.
pub struct Concatenated<F: FiniteField, I: ?Sized = dyn InnerCode> {
    inner: Arc<I>,
    pub(crate) levels: Arc<[Level<F>]>,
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
        narrow_count(outer.field(), outer.shape().fold, "the number of values of an outer column")?;
        let Concatenated { levels, layout, entries, .. } =
            Concatenated::from_levels(&[outer], widen(inner.clone()), graph)?;
        Ok(Self { inner, levels, layout, entries })
    }
}

impl<F: FiniteField> Concatenated<F, dyn WideCode> {
    /// The general code, with any number of levels (Remark 5.3) and an inner code of any size.
    ///
    /// The outer codes share their field and their number of columns. One column of each, with the first level's
    /// lowest, gives the base-q digits of an inner message. So later levels have [subcodes](InnerCode::subcode) of
    /// greater distance, and their outer codes can have a higher rate.
    pub fn from_levels(
        outers: &[FoldedReedSolomon<F>],
        inner: Arc<dyn WideCode>,
        graph: Option<Graph>,
    ) -> Result<Self, Error> {
        check_range("the inner alphabet", inner.alphabet(), 2..=1 << 64)?;
        let levels = Level::chain(outers, inner.clone())?.into();
        let layout = Layout::new(outers[0].shape().columns, inner.length(), inner.fold(), graph)?.into();
        Ok(Self { entries: Numbers::below(inner.alphabet())?, inner, levels, layout })
    }
}

impl<F: FiniteField, I: ?Sized> Concatenated<F, I> {
    /// The outer code of the first level.
    pub fn outer(&self) -> &FoldedReedSolomon<F> {
        &self.levels[0].outer
    }

    /// The inner code.
    pub fn inner(&self) -> &I {
        &self.inner
    }

    /// The outer code of each level, with the inner code or its subcode.
    pub fn levels(&self) -> impl ExactSizeIterator<Item = (&FoldedReedSolomon<F>, &dyn WideCode)> {
        self.levels.iter().map(|level| (&level.outer, &*level.inner as &dyn WideCode))
    }

    /// The expander, if there is one.
    pub fn graph(&self) -> Option<&Graph> {
        self.layout.graph()
    }

    /// The columns of a word.
    pub fn columns(&self) -> usize {
        self.layout.dim().0
    }

    /// The entries of a column: those of one inner symbol, times the degree of the expander.
    pub fn fold(&self) -> usize {
        self.layout.dim().1
    }

    /// The symbols of a message.
    pub fn k(&self) -> usize {
        self.levels.iter().map(|level| level.outer.shape().k).sum()
    }

    /// The values of one entry.
    pub fn alphabet(&self) -> u128 {
        self.levels[0].inner.alphabet()
    }

    /// The bits of a message over the bits of a word.
    pub fn rate(&self) -> f64 {
        let symbol = log2(&self.outer().field().order());
        symbol * self.k() as f64 / ((self.alphabet() as f64).log2() * self.layout.entries() as f64)
    }

    /// A lower bound on the distance between two codewords: the least product of a level's two distances, in columns.
    pub fn designed_distance(&self) -> usize {
        self.levels.iter().map(|level| level.designed_distance(&self.layout)).fold(usize::MAX, Ord::min)
    }

    /// The codeword of a message, one column a row.
    pub fn encode(&self, message: &[F::Elem]) -> Result<Array2<u64>, Error> {
        // The last outer code refuses a wrong length, and with one level that is the whole check.
        if self.levels.len() > 1 {
            self.check_message(message)?;
        }
        let (last, earlier) = self.levels.split_last().expect("there is a level");
        let (mut rest, own) = message.split_at(self.k() - last.outer.shape().k);
        let mut word = last.encode(own, &self.layout)?;
        for level in earlier {
            let part;
            (part, rest) = rest.split_at(level.outer.shape().k);
            level.add(&mut word, &level.encode(part, &self.layout)?);
        }
        Ok(word)
    }

    pub(crate) fn check_message(&self, message: &[F::Elem]) -> Result<(), Error> {
        check_range("the length of the message", message.len(), self.k()..=self.k())?;
        Ok(self.outer().field().check(message)?)
    }

    pub(crate) fn check_word(&self, word: &ArrayRef2<u64>) -> Result<(), Error> {
        check_shape("the word", word.dim(), self.layout.dim())?;
        check_symbols(word, self.alphabet())
    }
}

impl<F: FiniteField, I: ?Sized> Clone for Concatenated<F, I> {
    fn clone(&self) -> Self {
        let Self { inner, levels, layout, entries } = self;
        Self { inner: inner.clone(), levels: levels.clone(), layout: layout.clone(), entries: *entries }
    }
}

impl<F: FiniteField, I: fmt::Debug + ?Sized> fmt::Debug for Concatenated<F, I> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let outers = Vec::from_iter(self.levels.iter().map(|level| &level.outer));
        let mut code = formatter.debug_struct("Concatenated");
        code.field("outers", &outers).field("inner", &self.inner).field("graph", &self.graph()).finish()
    }
}
