//! The decode of one word, level after level.

use listdec_frs::{self as frs, FiniteField, Found};
use ndarray::{Array2, ArrayRef2};

use super::blocks::{Blocks, Guess};
use crate::budget::{Budget, word_bytes};
use crate::layout::{Layout, differing_columns};
use crate::level::Level;
use crate::plan::Setting;
use crate::{Error, Method, Options};

/// The levels that are still to be decoded, with what they all share.
pub(super) struct Run<'a, F: FiniteField> {
    pub(super) levels: &'a [Level<F>],
    pub(super) settings: &'a [Setting],
    pub(super) layout: &'a Layout,
    pub(super) options: &'a Options,
    /// For each column, whether it is erased.
    pub(super) erased: &'a [bool],
    pub(super) erasures: usize,
    pub(super) budget: &'a Budget,
}

impl<F: FiniteField> Run<'_, F> {
    /// The codewords of these levels that are within the radius, or else one so near that no other can be.
    pub(super) fn list(&self, word: &ArrayRef2<u64>) -> Result<Vec<Found<F::Elem>>, Error> {
        let (&Self { layout, erased, budget, .. }, level, setting) =
            (self, &self.levels[0], &self.settings[0]);
        budget.hold("the word", word_bytes(layout))?;
        let blocks =
            Blocks { inner: &*level.inner, values: level.digits.count(), setting, layout, erased, budget };
        let guesses = blocks.guesses(word, self.options.max_work)?;
        let in_outer = |error| budget.restate("the outer decoder", error);

        let (mut tried, mut list) = (Vec::new(), Vec::new());
        // Beside a codeword this near, all within the radius have its message in this level.
        let is_alone = |found: &Found<F::Elem>| {
            found.errors.len() + setting.plan.radius + self.erasures < level.designed_distance(layout)
        };
        for doubt in self.trials(&guesses) {
            let Some(message) = self.unique(&guesses, doubt).map_err(in_outer)? else { continue };
            if !tried.contains(&message) {
                let found = self.completions(&message, word)?;
                if found.iter().any(is_alone) {
                    return Ok(found);
                }
                self.keep(found, &mut list)?;
                tried.push(message);
            }
        }

        let candidates = self.candidates(&guesses).map_err(in_outer)?;
        budget.check_comparisons(candidates.len(), layout)?;
        let entry_bytes = size_of::<Found<F::Elem>>() + level.outer.shape().k * size_of::<F::Elem>();
        budget.hold("the outer candidates", candidates.len() as u64 * entry_bytes as u64)?;
        for message in candidates.iter().filter(|message| !tried.contains(message)) {
            self.keep(self.completions(message, word)?, &mut list)?;
        }
        Ok(list)
    }

    /// For each trial of the unique decoder, the most doubt that a column may have and not be erased.
    ///
    /// GMD erases more in each trial, and one of them is sure to succeed. The other methods make the first trial
    /// only, which settles most words with few errors.
    fn trials(&self, guesses: &[Vec<Guess>]) -> Vec<usize> {
        let mut doubts = Vec::from_iter(guesses.iter().filter_map(|list| Some(list.first()?.doubt)));
        doubts.sort_unstable_by(|a, b| b.cmp(a));
        doubts.dedup();
        if self.settings[0].plan.method != Method::Gmd {
            doubts.truncate(if self.options.is_forced { 0 } else { 1 });
        }
        doubts
    }

    /// The message that the unique decoder finds from the best guesses, where they have at most this doubt.
    fn unique(&self, guesses: &[Vec<Guess>], doubt: usize) -> Result<Option<Vec<F::Elem>>, Error> {
        let Level { outer, digits, .. } = &self.levels[0];
        let shape = outer.shape();
        let best = |column: usize| guesses[column].first().filter(|best| best.doubt <= doubt);
        let erasures = Vec::from_iter((0..shape.columns).filter(|&column| best(column).is_none()));
        let Some(spare) = shape.distance().checked_sub(erasures.len() + 1) else { return Ok(None) };
        let mut word = Array2::from_elem((shape.columns, shape.fold), outer.field().zero());
        for (column, row) in word.rows_mut().into_iter().enumerate() {
            let values = best(column).map_or(Vec::new(), |best| digits.vector(&best.column));
            row.into_iter().zip(values).for_each(|(entry, value)| *entry = value);
        }
        let options =
            self.limited(&self.options.outer).window(1).multiplicity(1).y_degree(1).radius(spare / 2);
        let found = outer.decoder_with(&options)?.decode_with_erasures(&word, &erasures)?.pop();
        Ok(found.map(|found| found.message))
    }

    /// The messages that list recovery or soft decoding finds.
    fn candidates(&self, guesses: &[Vec<Guess>]) -> Result<Vec<Vec<F::Elem>>, Error> {
        let (Level { outer, digits, .. }, Setting { plan, outer_options, .. }) =
            (&self.levels[0], &self.settings[0]);
        // This rules out most wrong entries of the level before, without interpolating.
        let best_weights =
            guesses.iter().filter_map(|list| list.iter().map(|guess| u64::from(guess.weight)).max());
        if plan.method == Method::Gmd || best_weights.sum::<u64>() < plan.outer.threshold {
            return Ok(Vec::new());
        }
        let (options, column) = (&self.limited(outer_options), |guess: &Guess| digits.vector(&guess.column));
        let (work, messages) = if plan.method == Method::Lists {
            let lists = Vec::from_iter(guesses.iter().map(|list| list.iter().map(column).collect()));
            let frs::List { plan, list, .. } = outer.recover(&lists, options)?;
            (plan.work, list.into_iter().map(|found| found.message).collect())
        } else {
            let weighted = |guess: &Guess| (column(guess), guess.weight);
            let lists = Vec::from_iter(guesses.iter().map(|list| list.iter().map(weighted).collect()));
            let frs::List { plan, list, .. } = outer.soft_decode(&lists, options)?;
            (plan.work, list.into_iter().map(|found| found.message).collect())
        };
        self.budget.spend("the outer decoder", work).map(|()| messages)
    }

    /// The outer decoder's options, with what is left of the limits.
    fn limited(&self, options: &frs::Options) -> frs::Options {
        options.clone().max_work(self.budget.spare_work()).max_memory(self.budget.spare_memory())
    }

    /// The codewords that start with this level's message, as [`list`](Self::list) gives them. In the last level
    /// that is one, however far.
    fn completions(&self, message: &[F::Elem], word: &ArrayRef2<u64>) -> Result<Vec<Found<F::Elem>>, Error> {
        let mut part = self.levels[0].encode(message, self.layout)?;
        if self.levels.len() == 1 {
            let mut errors = differing_columns(&part, word);
            errors.retain(|&column| !self.erased[column]);
            errors.shrink_to_fit();
            return Ok(vec![Found::new(message.to_vec(), errors)]);
        }
        self.levels[0].take_from(&mut part, word);
        let later = Run { levels: &self.levels[1..], settings: &self.settings[1..], ..*self };
        let list = self.budget.lend(|| later.list(&part))?;
        Ok(list.into_iter().map(|rest| Found::new([message, &rest.message].concat(), rest.errors)).collect())
    }

    /// Adds those that are within the radius to a list.
    fn keep(&self, found: Vec<Found<F::Elem>>, list: &mut Vec<Found<F::Elem>>) -> Result<(), Error> {
        for found in found.into_iter().filter(|found| found.errors.len() <= self.settings[0].plan.radius) {
            // The word's own bytes have room for one codeword.
            if !list.is_empty() {
                let bytes = size_of_val(&found.errors[..]) + size_of_val(&found.message[..]);
                self.budget.hold("the list", bytes as u64)?;
            }
            list.push(found);
        }
        Ok(())
    }
}
