//! Where the symbols of the inner words go, and so how far wrong columns can harm those words.

use ndarray::{Array2, ArrayRef2};

use crate::bisect::last_that_holds;
use crate::error::check_range;
use crate::{Error, Graph, Shape};

/// The inner words one after another with a symbol to a column, or spread along the edges of a graph.
#[derive(Debug)]
pub(crate) struct Layout {
    words: usize,
    length: usize,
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
    pub(crate) fn new(words: usize, length: usize, graph: Option<Graph>) -> Result<Self, Error> {
        check_range("the inner length", length, 1..=Shape::MAX_SYMBOLS / words)?;
        let Some(graph) = graph else { return Ok(Self { words, length, expander: None }) };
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
        Ok(Self { words, length, expander: Some(Expander { graph, blocks, entries }) })
    }

    pub(crate) fn graph(&self) -> Option<&Graph> {
        self.expander.as_ref().map(|expander| &expander.graph)
    }

    /// The columns of a word, and the entries of each.
    pub(crate) fn dim(&self) -> (usize, usize) {
        self.graph().map_or((self.words * self.length, 1), |graph| (graph.vertices(), graph.degree()))
    }

    /// The entries of a whole word.
    pub(crate) fn entries(&self) -> usize {
        let (columns, fold) = self.dim();
        columns * fold
    }

    /// The column and the entry of each symbol of an inner word.
    pub(crate) fn places(&self, word: usize) -> impl Iterator<Item = (usize, usize)> {
        let neighbours = self.graph().map(Graph::neighbours);
        (0..self.length).map(move |symbol| match self.expander.as_ref().zip(neighbours) {
            None => (word * self.length + symbol, 0),
            Some((Expander { blocks, entries, .. }, neighbours)) => {
                let edge = (word * blocks + symbol / entries.ncols(), symbol % entries.ncols());
                (neighbours[edge], entries[edge].into())
            }
        })
    }

    /// The word of these inner words. Padding is zero.
    pub(crate) fn scatter(&self, inner_words: &[Vec<u64>]) -> Array2<u64> {
        let mut word = Array2::zeros(self.dim());
        for (index, symbols) in inner_words.iter().enumerate() {
            self.places(index).zip(symbols).for_each(|(place, &symbol)| word[place] = symbol);
        }
        word
    }

    /// One inner word of a word.
    pub(crate) fn gather(&self, word: &ArrayRef2<u64>, index: usize) -> Vec<u64> {
        self.places(index).map(|place| word[place]).collect()
    }

    /// The most inner symbols that this many wrong columns hold.
    pub(crate) fn wrong_symbols(&self, errors: usize) -> usize {
        let (columns, fold) = self.dim();
        errors.min(columns) * fold
    }

    /// The most inner words that this many wrong columns can push past an inner radius.
    ///
    /// Each such word takes more than that many wrong symbols. In a graph, these are edges between its blocks and
    /// the wrong columns, which the mixing lemma limits.
    pub(crate) fn lost_words(&self, errors: usize, inner_radius: usize) -> usize {
        last_that_holds(self.words, |lost| {
            let wrong_symbols = match &self.expander {
                None => errors,
                Some(Expander { graph, blocks, .. }) => graph.edges_between(lost * blocks, errors),
            };
            inner_radius < self.length && lost * (inner_radius + 1) <= wrong_symbols
        })
    }
}
