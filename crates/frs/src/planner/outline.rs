//! A decode in numbers alone: the size of the code, and how much is known of the word.

use std::collections::BTreeMap;

use listdec_gf::BigUint;
use listdec_rootfind::Prices;

use crate::known::{Known, Status};
use crate::{Shape, Windows};

/// How the symbols of a column are related.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Family {
    Folded,
    ParvareshVardy { power: u64 },
    Interleaved,
    Multiplicity,
}

#[derive(Clone, Debug)]
pub(crate) struct Outline {
    pub(crate) order: BigUint,
    pub(crate) shape: Shape,
    pub(crate) family: Family,
    /// Whether the points are powers of one element, so that an evaluation is one product.
    pub(crate) is_geometric: bool,
    /// The refusal of the paper's root finder, if γ is not primitive.
    pub(crate) not_primitive: Option<Box<listdec_rootfind::Error>>,
    /// Whether the characteristic is k or more.
    pub(crate) has_large_characteristic: bool,
    pub(crate) prices: Prices,
    pub(crate) erasures: usize,
    pub(crate) trusted: usize,
    /// The breaks between columns that no missing one explains, as in a punctured word. Windows do not slide there.
    pub(crate) gaps: usize,
    /// The rows of an interleaved word, once the independent ones have been chosen.
    pub(crate) rank: Option<usize>,
    pub(crate) input: Input,
}

/// What the decoder is given for the columns in doubt.
#[derive(Clone, Debug)]
pub(crate) enum Input {
    /// A word, with the lengths of the runs of those columns if they are known.
    Word {
        runs: Option<Vec<usize>>,
    },
    Lists(Lists),
}

/// How many candidates have each weight.
pub(crate) type Counts = BTreeMap<u32, u64>;

#[derive(Clone, Debug)]
pub(crate) struct Lists {
    pub(crate) counts: Counts,
    /// The same for the heaviest candidate of each column, if that is known.
    pub(crate) heaviest: Option<Counts>,
    pub(crate) longest: usize,
    /// The binary logarithm of the ways to take a candidate in each column in doubt, and in each trusted one.
    pub(crate) log2_words: f64,
    pub(crate) log2_trusted: f64,
    /// Whether the weights are multiplicities.
    pub(crate) soft: bool,
}

pub(crate) fn counts(pairs: impl IntoIterator<Item = (u32, u64)>) -> Counts {
    let mut counts = Counts::new();
    for (weight, count) in pairs.into_iter().filter(|&(weight, count)| weight > 0 && count > 0) {
        counts.entry(weight).and_modify(|sum| *sum = sum.saturating_add(count)).or_insert(count);
    }
    counts
}

/// The weights and counts of the `most` heaviest, heaviest first.
pub(super) fn top(counts: &Counts, most: u64) -> impl Iterator<Item = (u32, u64)> {
    counts.iter().rev().scan(most, |left, (&weight, &count)| {
        let taken = count.min(*left);
        *left -= taken;
        (taken > 0).then_some((weight, taken))
    })
}

impl Outline {
    pub(crate) fn new(order: BigUint, prices: Prices, shape: Shape, family: Family) -> Self {
        let (is_geometric, input) = (family == Family::Folded, Input::Word { runs: None });
        Self {
            order,
            shape,
            family,
            is_geometric,
            not_primitive: None,
            has_large_characteristic: false,
            prices,
            erasures: 0,
            trusted: 0,
            gaps: 0,
            rank: None,
            input,
        }
    }

    /// The same with these columns known.
    pub(crate) fn given(&self, known: &Known) -> Self {
        let (erasures, trusted) = (known.count(Status::Erased), known.count(Status::Trusted));
        let mut given = self.without(erasures, trusted);
        if let (Input::Word { runs }, 0) = (&mut given.input, self.erasures) {
            *runs = known.runs();
        }
        given
    }

    /// The same with more columns erased and trusted, wherever they fall.
    pub(super) fn without(&self, erasures: usize, trusted: usize) -> Self {
        let mut fewer = Self {
            erasures: self.erasures.saturating_add(erasures),
            trusted: self.trusted + trusted,
            ..self.clone()
        };
        let (before, after) = (self.columns().max(1), fewer.columns());
        match &mut fewer.input {
            Input::Word { runs } => {
                let explained = self.shape.columns - self.columns() + 1;
                fewer.gaps = runs.take().map_or(self.gaps, |runs| runs.len().saturating_sub(explained));
            }
            Input::Lists(lists) => {
                lists.log2_trusted += trusted as f64 * lists.log2_words / before as f64;
                lists.log2_words *= after as f64 / before as f64;
                if !lists.soft {
                    let most = (after as u64).saturating_mul(lists.longest as u64);
                    lists.counts.values_mut().for_each(|count| *count = most.min(*count));
                }
            }
        }
        fewer
    }

    /// One row of an interleaved code.
    pub(crate) fn row(&self) -> Self {
        let shape = Shape { fold: 1, k: self.shape.k / self.shape.fold, ..self.shape };
        Self { shape, family: Family::Folded, ..self.clone() }
    }

    pub(crate) fn lists(&self) -> Option<&Lists> {
        match &self.input {
            Input::Word { .. } => None,
            Input::Lists(lists) => Some(lists),
        }
    }

    pub(crate) fn is_soft(&self) -> bool {
        self.lists().is_some_and(|lists| lists.soft)
    }

    pub(super) fn is_reed_solomon(&self) -> bool {
        self.family == Family::Folded && self.shape.fold == 1
    }

    /// Whether the messages through given columns are again a code of this family.
    pub(crate) fn shortens(&self) -> bool {
        !matches!(self.family, Family::ParvareshVardy { .. })
    }

    /// The columns in doubt.
    pub(crate) fn columns(&self) -> usize {
        self.shape.columns.saturating_sub(self.erasures).saturating_sub(self.trusted)
    }

    /// The message symbols that the trusted columns leave open.
    pub(super) fn k(&self) -> usize {
        self.shape.k.saturating_sub(if self.shortens() { self.trusted * self.shape.fold } else { 0 })
    }

    /// The most columns in doubt that two codewords share.
    pub(super) fn shared(&self) -> usize {
        self.k().saturating_sub(1) / if self.shortens() { self.shape.fold } else { 1 }
    }

    /// Whether so few columns are left that they get a domain of their own.
    pub(crate) fn punctures(&self) -> bool {
        /// Work on arbitrary points costs about 8 times that on powers, and the domain has to be built.
        const SPARSE: usize = 32;
        let left = self.shape.columns.saturating_sub(self.erasures);
        left > 0 && left <= self.shape.columns / SPARSE
    }

    /// The columns of the domain on which the decode runs.
    pub(super) fn domain_columns(&self) -> usize {
        self.shape.columns - if self.punctures() { self.erasures } else { 0 }
    }

    /// The candidates in all columns in doubt.
    pub(super) fn candidates(&self) -> u64 {
        let all = |lists: &Lists| lists.counts.values().fold(0u64, |sum, &count| sum.saturating_add(count));
        self.lists().map_or(self.columns() as u64, all)
    }

    /// The most candidates in one column.
    pub(super) fn list_size(&self) -> usize {
        self.lists().map_or(1, |lists| lists.longest.max(1))
    }

    pub(super) fn heaviest_weight(&self) -> u32 {
        self.lists().and_then(|lists| lists.counts.keys().next_back().copied()).unwrap_or(1)
    }

    pub(crate) fn radius_at(&self, threshold: u64) -> usize {
        if self.is_soft() { 0 } else { (self.columns() as u64).saturating_sub(threshold) as usize }
    }

    /// The fewest columns that make up this score, or one more than there are.
    pub(crate) fn columns_for(&self, threshold: u64) -> u64 {
        let Some(lists) = self.lists().filter(|lists| lists.soft) else { return threshold };
        let (mut columns, mut missing) = (0, threshold);
        for (weight, count) in top(lists.heaviest.as_ref().unwrap_or(&lists.counts), self.columns() as u64) {
            let taken = count.min(missing.div_ceil(weight.into()));
            (columns, missing) = (columns + taken, missing.saturating_sub(taken * u64::from(weight)));
        }
        if missing > 0 { self.columns() as u64 + 1 } else { columns }
    }

    /// Pairs of a weight and the number of windows that have it.
    pub(super) fn window_counts(&self, window: usize, windows: Windows) -> impl Iterator<Item = (u32, u64)> {
        let (fold, columns) = (self.shape.fold, self.columns());
        let inside = (fold - window + 1) as u64;
        let word = match (&self.input, windows) {
            (Input::Lists(_), _) => None,
            (_, Windows::Columns) => Some(columns as u64 * inside),
            (Input::Word { runs: None }, Windows::Sliding) => {
                // Each run of columns loses s − 1 windows, so erasures do most harm apart.
                let runs = (self.shape.columns - columns + 1 + self.gaps).min(columns);
                Some((columns * fold - runs * (window - 1)) as u64)
            }
            (Input::Word { runs: Some(runs) }, Windows::Sliding) => {
                Some(runs.iter().map(|run| (run * fold).saturating_sub(window - 1) as u64).sum())
            }
        };
        let lists = self.lists().into_iter().flat_map(|lists| &lists.counts);
        let lists = lists.map(move |(&weight, count)| (weight, count.saturating_mul(inside)));
        word.map(|count| (1, count)).into_iter().chain(lists)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_guess_in_a_punctured_word_counts_no_window_across_a_gap() {
        let (order, shape) = (BigUint::from(65537u32), Shape { columns: 10, fold: 4, k: 20 });
        let whole = Outline::new(order.clone(), Prices::for_order(&order), shape, Family::Folded);
        let scattered = Outline { input: Input::Word { runs: Some(vec![1; 10]) }, ..whole };
        for (guessed, columns) in [(scattered.without(0, 1), 9), (scattered.without(1, 0).without(0, 1), 8)] {
            assert!(guessed.window_counts(3, Windows::Sliding).eq([(1, 2 * columns)]));
        }
    }
}
