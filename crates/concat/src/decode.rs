//! Decoding flows one way: word → inner words → inner lists → outer candidates → list.
//!
//! The plan guarantees that every codeword within the radius is among the outer candidates. Each candidate is
//! encoded again and compared with the word, so no other is listed.

use std::cmp::Ordering;

use listdec_frs::{self as frs, FiniteField, Found};
use ndarray::{Array2, ArrayRef2};
use rayon::prelude::*;

use crate::budget::{Budget, CANDIDATE_BYTES, word_bytes};
use crate::code::differing_columns;
use crate::inner::Candidate;
use crate::plan::{Sizes, plan};
use crate::{Concatenated, Error, Method, Options, Plan};

/// The runs of inner words for each thread. More even out the load, and fewer leave each more memory.
const LANES_PER_THREAD: usize = 4;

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
    /// The estimate for one inner word.
    block_work: u64,
    max_work: u64,
    max_memory: u64,
}

/// The list for one word.
type Decoded<E> = Result<Vec<Found<E>>, Error>;

impl<F: FiniteField> Concatenated<F> {
    /// The cheapest decoder that lists every codeword within `radius` columns.
    pub fn decoder(&self, radius: usize) -> Result<Decoder<F>, Error> {
        self.decoder_with(&Options::new().radius(radius))
    }

    /// The cheapest decoder that obeys the options. Building it only plans, and its plan says what a word costs.
    pub fn decoder_with(&self, options: &Options) -> Result<Decoder<F>, Error> {
        Decoder::new(self.clone(), options)
    }
}

impl<F: FiniteField> Decoder<F> {
    fn new(code: Concatenated<F>, options: &Options) -> Result<Self, Error> {
        let sizes = Sizes {
            layout: &code.layout,
            outer: code.outer().shape(),
            planner: code.outer().planner(),
            designed_distance: code.designed_distance(),
        };
        let (plan, outer_options) = plan(&sizes, code.inner(), options)?;
        let unique_options = (plan.method == Method::Gmd || !options.is_forced)
            .then(|| options.outer.clone().window(1).multiplicity(1).y_degree(1));
        let block_work = code.inner().work(plan.inner_radius).unwrap_or(0);
        let Options { max_work, max_memory, .. } = *options;
        Ok(Self { code, plan, outer_options, unique_options, block_work, max_work, max_memory })
    }

    /// The setting, with its radius and its cost.
    pub fn plan(&self) -> &Plan {
        &self.plan
    }

    /// The list for a word, given one column a row.
    pub fn decode(&self, word: &ArrayRef2<u64>) -> Decoded<F::Elem> {
        self.code.check_word(word)?;
        let (lists, budget) = match self.inner_lists(word, LANES_PER_THREAD * rayon::current_num_threads()) {
            // One inner word at a time has all the memory, so the outcome does not depend on the threads.
            Err(Error::Folded(frs::Error::Incomplete { .. })) => self.inner_lists(word, 1),
            lists => lists,
        }?;
        let in_outer = |error| budget.restate("the outer decoder", error);
        let mut list = match self.by_distance(word, &lists, &budget).map_err(in_outer)? {
            Some(found) => Vec::from_iter((found.errors.len() <= self.plan.radius).then_some(found)),
            None => {
                self.within_radius(word, self.outer_candidates(&lists, &budget).map_err(in_outer)?, &budget)?
            }
        };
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

    /// The list of each inner word, nearest first, and what they leave of the limits. At most `lanes` words are
    /// decoded at once.
    fn inner_lists(
        &self,
        word: &ArrayRef2<u64>,
        lanes: usize,
    ) -> Result<(Vec<Vec<Candidate>>, Budget), Error> {
        let (words, radius, word) = (self.code.outer().shape().columns, self.plan.inner_radius, word.view());
        let budget = Budget::new(self.max_work, self.max_memory, word_bytes(&self.code.layout));
        let in_inner = |error| budget.restate("the inner decoder", error);
        // Half the limit on work, shared between the words and between the two attempts.
        let work = self.block_work.saturating_add(self.max_work / 4 / words as u64);
        let for_lists = (self.plan.inner_list_size as u64).saturating_mul(words as u64 * CANDIDATE_BYTES);
        let memory = budget.spare_memory().saturating_sub(for_lists) / lanes as u64;
        let decode = self.code.inner().limited_decoder(radius, work, memory).map_err(in_inner)?;

        let list = |&index: &usize| {
            let mut list = decode(&self.code.layout.gather(&word, index)).map_err(in_inner)?;
            list.retain(|candidate| candidate.distance <= radius);
            list.shrink_to_fit();
            list.sort_unstable();
            budget.hold("the inner lists", list.len() as u64 * CANDIDATE_BYTES).map(|()| list)
        };
        let indices = Vec::from_iter(0..words);
        let lists = indices.par_chunks(words.div_ceil(lanes)).flat_map_iter(|lane| lane.iter().map(list));
        Ok((lists.collect::<Result<_, _>>()?, budget))
    }

    /// The outer decoder's options, with what is left of the limits.
    fn limited(&self, options: &frs::Options, budget: &Budget) -> frs::Options {
        let inner_work = self.block_work.saturating_mul(self.code.outer().shape().columns as u64);
        options.clone().max_work(self.max_work.saturating_sub(inner_work)).max_memory(budget.spare_memory())
    }

    /// A codeword so near that, by the distance, no other is within the radius.
    ///
    /// GMD erases the inner words that are furthest from their codewords, more in each trial, and is sure to find
    /// it. The other methods make the first trial only, which settles most words with few errors.
    fn by_distance(
        &self,
        word: &ArrayRef2<u64>,
        lists: &[Vec<Candidate>],
        budget: &Budget,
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
            let decoder = outer.decoder_with(&self.limited(options, budget).radius(spare / 2))?;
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
    fn outer_candidates(
        &self,
        lists: &[Vec<Candidate>],
        budget: &Budget,
    ) -> Result<Vec<Vec<F::Elem>>, Error> {
        let (outer, options) = (self.code.outer(), &self.limited(&self.outer_options, budget));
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

    /// The candidates that are within the radius, with their errors.
    fn within_radius(
        &self,
        word: &ArrayRef2<u64>,
        candidates: Vec<Vec<F::Elem>>,
        budget: &Budget,
    ) -> Decoded<F::Elem> {
        budget.check_comparisons(candidates.len(), &self.code.layout)?;
        let entry_bytes = size_of::<Found<F::Elem>>() + self.code.outer().shape().k * size_of::<F::Elem>();
        budget.hold("the outer candidates", candidates.len() as u64 * entry_bytes as u64)?;
        let mut list = Vec::with_capacity(candidates.len());
        for message in candidates {
            let mut found = self.compare(message, word)?;
            if found.errors.len() <= self.plan.radius {
                found.errors.shrink_to_fit();
                // The word's own bytes have room for the errors of one codeword.
                if !list.is_empty() {
                    budget.hold("the list", size_of_val(&found.errors[..]) as u64)?;
                }
                list.push(found);
            }
        }
        Ok(list)
    }

    fn compare(&self, message: Vec<F::Elem>, word: &ArrayRef2<u64>) -> Result<Found<F::Elem>, Error> {
        let errors = differing_columns(&self.code.encode(&message)?, word);
        Ok(Found::new(message, errors))
    }
}
