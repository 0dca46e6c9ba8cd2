//! What the inner words say about the columns of one level's outer codeword.

use std::collections::BTreeMap;

use listdec_frs as frs;
use listdec_frs::gf::BigUint;
use ndarray::ArrayRef2;
use rayon::prelude::*;

use crate::budget::{Budget, candidate_bytes};
use crate::inner::{WideCandidate, WideCode, WideDecoder};
use crate::layout::Layout;
use crate::plan::Setting;
use crate::{Error, Method};

/// The runs of inner words for each thread. More even out the load, and fewer leave each more memory.
const LANES_PER_THREAD: usize = 4;

/// A value that an outer column may have.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Guess {
    /// Twice the distance from the block to the nearest inner codeword that has it, where an erasure counts half.
    pub(super) doubt: usize,
    pub(super) column: BigUint,
    /// Its multiplicity, or 1 if the method has none.
    pub(super) weight: u32,
}

/// The inner decoder of one level.
pub(super) struct Blocks<'a> {
    pub(super) inner: &'a dyn WideCode,
    /// The values of an outer column, which is an inner message modulo these.
    pub(super) values: &'a BigUint,
    pub(super) setting: &'a Setting,
    pub(super) layout: &'a Layout,
    pub(super) erased: &'a [bool],
    pub(super) budget: &'a Budget,
}

impl Blocks<'_> {
    /// The guesses for each column, least doubtful first. `max_work` is the limit of the whole decode.
    pub(super) fn guesses(&self, word: &ArrayRef2<u64>, max_work: u64) -> Result<Vec<Vec<Guess>>, Error> {
        let (&Setting { fillings, block_work, .. }, budget) = (self.setting, self.budget);
        let decodes = (self.layout.words() * fillings) as u64;
        // Half the limit on work, shared between the words and between the two attempts.
        let work = block_work.saturating_add(max_work / 4 / decodes);
        budget.spend("the inner decoder", block_work.saturating_mul(decodes))?;
        let attempt = |lanes| budget.lend(|| self.in_lanes(word, work, lanes));
        let lists = match attempt(LANES_PER_THREAD * rayon::current_num_threads()) {
            // One inner word at a time has all the memory, so the outcome does not depend on the threads.
            Err(Error::Folded(frs::Error::Incomplete { .. })) => attempt(1),
            lists => lists,
        }?;
        let guesses: usize = lists.iter().map(Vec::len).sum();
        budget.hold("the inner lists", guesses as u64 * candidate_bytes(self.inner)).map(|()| lists)
    }

    /// Decodes at most `lanes` inner words at once.
    fn in_lanes(&self, word: &ArrayRef2<u64>, work: u64, lanes: usize) -> Result<Vec<Vec<Guess>>, Error> {
        let (plan, words, word) = (&self.setting.plan, self.layout.words(), word.view());
        let (bytes, in_inner) =
            (candidate_bytes(self.inner), |error| self.budget.restate("the inner decoder", error));
        let for_lists = (plan.inner_list_size as u64).saturating_mul(words as u64 * bytes);
        let memory = self.budget.spare_memory().saturating_sub(for_lists) / lanes as u64;
        let decode = self.inner.decoder(plan.inner_radius, work, memory).map_err(in_inner)?;
        let unique =
            (plan.method == Method::Gmd && plan.erasures > 0).then(|| self.inner.erasure_decoder()).flatten();

        let list = |&index: &usize| {
            let block = self.layout.gather(&word, index);
            let places = self.layout.places(index).enumerate();
            let erased = Vec::from_iter(
                places.filter_map(|(place, (column, _))| self.erased[column].then_some(place)),
            );
            let list = match &unique {
                Some((unique, _)) if !erased.is_empty() => unique(&block, &erased).map(|nearest| {
                    Vec::from_iter(nearest.map(|WideCandidate { distance, message }| Guess {
                        doubt: 2 * distance + erased.len(),
                        column: message % self.values,
                        weight: 1,
                    }))
                }),
                _ => self.filled(block, &erased, &decode),
            };
            let list = list.map_err(in_inner)?;
            self.budget.hold("the inner lists", list.len() as u64 * bytes).map(|()| list)
        };
        let indices = Vec::from_iter(0..words);
        indices.par_chunks(words.div_ceil(lanes)).flat_map_iter(|lane| lane.iter().map(list)).collect()
    }

    /// The guesses for a block whose erased symbols are filled with zeros, and perhaps with ones too.
    fn filled(
        &self,
        mut block: Vec<u64>,
        erased: &[usize],
        decode: &WideDecoder<'_>,
    ) -> Result<Vec<Guess>, Error> {
        let (plan, fold) = (&self.setting.plan, self.inner.fold());
        let fillings = if erased.is_empty() { 1 } else { self.setting.fillings };
        let (mut nearest, missed) = (BTreeMap::new(), plan.inner_radius + 1);
        for filling in 0..fillings {
            erased.iter().for_each(|place| block[place * fold..][..fold].fill(filling as u64));
            for WideCandidate { distance, message } in decode(&block)? {
                if distance < missed {
                    let least = &mut nearest.entry(message % self.values).or_insert([missed; 2])[filling];
                    *least = distance.min(*least);
                }
            }
        }
        let guesses = nearest.into_iter().map(|(column, distances): (_, [usize; 2])| {
            let distances = [distances[0], distances[fillings - 1]];
            let [first, last] = distances.map(|distance| plan.weights.get(distance).copied().unwrap_or(0));
            let weight = if plan.method == Method::Weights { first.midpoint(last) } else { 1 };
            Guess { doubt: distances[0] + distances[1], column, weight }
        });
        let mut guesses = Vec::from_iter(guesses);
        guesses.sort_unstable();
        Ok(guesses)
    }
}
