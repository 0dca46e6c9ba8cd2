//! Where the symbols of the inner words go, and so how far wrong columns can harm those words.

use std::ops::Range;

use ndarray::{Array2, ArrayRef2};

use crate::error::check_range;
use crate::{Error, Graph, Shape};

/// The inner words one after another with a symbol to a column, or spread along the edges of a graph.
#[derive(Debug)]
pub(crate) struct Layout {
    words: usize,
    length: usize,
    /// The entries of an inner symbol.
    fold: usize,
    expander: Option<Expander>,
}

#[derive(Debug)]
struct Expander {
    graph: Graph,
    /// The left vertices that one inner word fills.
    blocks: usize,
    /// For each edge, taken by left vertex, its place among the edges of its right vertex.
    entries: Array2<u16>,
}

impl Layout {
    pub(crate) fn new(words: usize, length: usize, fold: usize, graph: Option<Graph>) -> Result<Self, Error> {
        check_range("the inner length", length, 1..=Shape::MAX_SYMBOLS / words)?;
        let symbols = graph.as_ref().map_or(words * length, |graph| graph.neighbours().len());
        check_range("the inner fold", fold, 1..=Shape::MAX_SYMBOLS / symbols)?;
        let Some(graph) = graph else { return Ok(Self { words, length, fold, expander: None }) };
        let blocks = length.div_ceil(graph.degree());
        if graph.vertices() != words * blocks {
            return Err(Error::GraphSize { vertices: graph.vertices(), columns: words, blocks });
        }
        let mut filled = vec![0; graph.vertices()];
        let mut entries = Array2::zeros(graph.neighbours().dim());
        for (entry, &vertex) in entries.iter_mut().zip(graph.neighbours().iter()) {
            *entry = filled[vertex];
            filled[vertex] += 1;
        }
        Ok(Self { words, length, fold, expander: Some(Expander { graph, blocks, entries }) })
    }

    pub(crate) fn graph(&self) -> Option<&Graph> {
        self.expander.as_ref().map(|expander| &expander.graph)
    }

    /// The inner words in a word.
    pub(crate) fn words(&self) -> usize {
        self.words
    }

    /// The inner symbols in a column.
    pub(crate) fn degree(&self) -> usize {
        self.graph().map_or(1, Graph::degree)
    }

    /// The columns of a word, and the entries of each.
    pub(crate) fn dim(&self) -> (usize, usize) {
        (self.graph().map_or(self.words * self.length, Graph::vertices), self.degree() * self.fold)
    }

    /// The entries of a whole word.
    pub(crate) fn entries(&self) -> usize {
        let (columns, fold) = self.dim();
        columns * fold
    }

    /// The column of each symbol of an inner word, and the entries that it takes there.
    pub(crate) fn places(&self, word: usize) -> impl Iterator<Item = (usize, Range<usize>)> {
        let neighbours = self.graph().map(Graph::neighbours);
        (0..self.length).map(move |symbol| match self.expander.as_ref().zip(neighbours) {
            None => (word * self.length + symbol, 0..self.fold),
            Some((Expander { blocks, entries, .. }, neighbours)) => {
                let edge = (word * blocks + symbol / entries.ncols(), symbol % entries.ncols());
                let first = usize::from(entries[edge]) * self.fold;
                (neighbours[edge], first..first + self.fold)
            }
        })
    }

    /// Writes one inner word into a word.
    pub(crate) fn scatter(&self, block: &[u64], index: usize, word: &mut ArrayRef2<u64>) {
        for ((column, entries), symbol) in self.places(index).zip(block.chunks(self.fold)) {
            entries.zip(symbol).for_each(|(entry, &value)| word[(column, entry)] = value);
        }
    }

    /// One inner word of a word.
    pub(crate) fn gather(&self, word: &ArrayRef2<u64>, index: usize) -> Vec<u64> {
        let mut block = Vec::with_capacity(self.length * self.fold);
        for (column, entries) in self.places(index) {
            block.extend(entries.map(|entry| word[(column, entry)]));
        }
        block
    }

    /// The most inner symbols that this many columns hold.
    pub(crate) fn symbols_in(&self, columns: usize) -> usize {
        columns.min(self.dim().0) * self.degree()
    }

    /// The most symbols of so many inner words that this many columns hold.
    ///
    /// In a graph, these are edges between their blocks and the columns, which the mixing lemma limits.
    pub(crate) fn shared_symbols(&self, words: usize, columns: usize) -> usize {
        match &self.expander {
            None => self.symbols_in(columns),
            Some(Expander { graph, blocks, .. }) => graph.edges_between(words * blocks, columns),
        }
    }
}

/// The columns in which two words differ.
pub(crate) fn differing_columns(a: &ArrayRef2<u64>, b: &ArrayRef2<u64>) -> Vec<usize> {
    (0..a.nrows()).filter(|&column| a.row(column) != b.row(column)).collect()
}
