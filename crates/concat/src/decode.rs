//! Decoding flows one way: word → inner words → inner lists → outer candidates → list.
//!
//! The plan guarantees that every codeword within the radius is among the outer candidates. Each candidate is
//! encoded again and compared with the word, so no other is listed.

use std::cmp::Ordering;

use listdec_frs::{self as frs, FiniteField, Found};
use ndarray::{Array2, ArrayRef2};
use rayon::prelude::*;

use crate::code::differing_columns;
use crate::inner::Candidate;
use crate::plan::{Sizes, plan};
use crate::{Concatenated, Error, Method, Options, Plan};

/// A list decoder for one code and one radius. It is built once, and may be shared between threads.
///
/// A list has every codeword within the radius and no other, nearest first and then in the order of their
/// messages as sequences of integers.
#[derive(Clone, Debug)]
pub struct Decoder<F: FiniteField> {
    code: Concatenated<F>,
    plan: Plan,
    /// For the plan's outer decoder, with its radius or threshold.
    outer_options: frs::Options,
    /// For the outer unique decoder, unless no word may go that way.
    unique_options: Option<frs::Options>,
}

/// The list for one word.
type Decoded<E> = Result<Vec<Found<E>>, Error>;

impl<F: FiniteField> Decoder<F> {
    pub(crate) fn new(code: Concatenated<F>, options: &Options) -> Result<Self, Error> {
        let sizes = Sizes {
            layout: &code.layout,
            outer: code.outer().shape(),
            planner: code.outer().planner(),
            designed_distance: code.designed_distance(),
        };
        let (plan, outer_options) = plan(&sizes, code.inner(), options)?;
        let unique_options = (plan.method == Method::Gmd || !options.is_forced)
            .then(|| options.outer.clone().window(1).multiplicity(1).y_degree(1));
        Ok(Self { code, plan, outer_options, unique_options })
    }

    /// The setting, with its radius and its cost.
    pub fn plan(&self) -> &Plan {
        &self.plan
    }

    /// The list for a word, given one column a row.
    pub fn decode(&self, word: &ArrayRef2<u64>) -> Decoded<F::Elem> {
        self.code.check_word(word)?;
        let lists = self.inner_lists(word)?;
        let mut list = match self.by_distance(word, &lists)? {
            Some(found) => vec![found],
            None => self
                .outer_candidates(&lists)?
                .into_iter()
                .map(|message| self.compare(message, word))
                .collect::<Result<_, _>>()?,
        };
        list.retain(|found| found.errors.len() <= self.plan.radius);
        let field = self.code.outer().field();
        list.sort_by(|a, b| {
            let by_symbol = a.message.iter().zip(&b.message).map(|(a, b)| field.compare(a, b));
            by_symbol.fold(a.errors.len().cmp(&b.errors.len()), Ordering::then)
        });
        Ok(list)
    }

    /// The lists for many words, decoded in parallel.
    pub fn decode_many(&self, words: &[Array2<u64>]) -> Vec<Decoded<F::Elem>> {
        words.par_iter().map(|word| self.decode(word)).collect()
    }

    /// The list of each inner word, nearest first.
    fn inner_lists(&self, word: &ArrayRef2<u64>) -> Result<Vec<Vec<Candidate>>, Error> {
        let (decode, word) = (self.code.inner().decoder(self.plan.inner_radius)?, word.view());
        let list = |index| {
            let mut list = decode(&self.code.layout.gather(&word, index))?;
            list.retain(|candidate| candidate.distance <= self.plan.inner_radius);
            list.sort_unstable();
            Ok(list)
        };
        (0..self.code.outer().shape().columns).into_par_iter().map(list).collect()
    }

    /// A codeword so near that, by the distance, no other is within the radius.
    ///
    /// GMD erases the inner words that are furthest from their codewords, more in each trial, and is sure to find
    /// it. The other methods make the first trial only, which settles most words with few errors.
    fn by_distance(
        &self,
        word: &ArrayRef2<u64>,
        lists: &[Vec<Candidate>],
    ) -> Result<Option<Found<F::Elem>>, Error> {
        let (outer, shape) = (self.code.outer(), self.code.outer().shape());
        let Some(options) = &self.unique_options else { return Ok(None) };
        let nearest = lists
            .iter()
            .flat_map(|list| self.code.digits.vector(list.first().map_or(0, |nearest| nearest.message)));
        let outer_word = Array2::from_shape_vec((shape.columns, shape.fold), nearest.collect())
            .expect("a message is a column");

        let mut limits: Vec<usize> = lists.iter().filter_map(|list| Some(list.first()?.distance)).collect();
        limits.sort_unstable();
        limits.dedup();
        let trials = if self.plan.method == Method::Gmd { limits.len() } else { 1 };
        for &limit in limits.iter().rev().take(trials) {
            let is_erased =
                |&index: &usize| lists[index].first().is_none_or(|nearest| nearest.distance > limit);
            let erasures: Vec<usize> = (0..shape.columns).filter(is_erased).collect();
            let Some(spare) = shape.distance().checked_sub(erasures.len() + 1) else { break };
            let decoder = outer.decoder_with(&options.clone().radius(spare / 2))?;
            for candidate in decoder.decode_with_erasures(&outer_word, &erasures)? {
                let found = self.compare(candidate.message, word)?;
                if found.errors.len() + self.plan.radius < self.code.designed_distance() {
                    return Ok(Some(found));
                }
            }
        }
        Ok(None)
    }

    /// The messages that list recovery or soft decoding finds.
    fn outer_candidates(&self, lists: &[Vec<Candidate>]) -> Result<Vec<Vec<F::Elem>>, Error> {
        let (outer, options) = (self.code.outer(), &self.outer_options);
        let column = |candidate: &Candidate| self.code.digits.vector(candidate.message).collect();
        Ok(match self.plan.method {
            Method::Gmd => Vec::new(),
            Method::Lists => {
                let lists: Vec<_> = lists.iter().map(|list| list.iter().map(column).collect()).collect();
                outer.recover(&lists, options)?.list.into_iter().map(|found| found.message).collect()
            }
            Method::Weights => {
                let weighted =
                    |candidate: &Candidate| (column(candidate), self.plan.weights[candidate.distance]);
                let lists: Vec<_> = lists.iter().map(|list| list.iter().map(weighted).collect()).collect();
                outer.soft_decode(&lists, options)?.list.into_iter().map(|found| found.message).collect()
            }
        })
    }

    fn compare(&self, message: Vec<F::Elem>, word: &ArrayRef2<u64>) -> Result<Found<F::Elem>, Error> {
        let errors = differing_columns(&self.code.encode(&message)?, word);
        Ok(Found::new(message, errors))
    }
}
