//! Decoding flows one way: word → inner words → inner lists → outer candidates → list.
//!
//! The plan guarantees that every codeword within the radius is among the outer candidates. Each candidate is
//! encoded again and taken from the word, and the next level decodes the rest. After the last level it is compared,
//! so no other is listed.

mod blocks;
mod run;

use std::cmp::Ordering;
use std::sync::Arc;

use listdec_frs::{FiniteField, Found};
use ndarray::{Array2, ArrayRef2, CowArray};
use rayon::prelude::*;

use crate::budget::Budget;
use crate::error::{check_range, check_shape, check_symbols};
use crate::layout::Layout;
use crate::level::Level;
use crate::plan::{Setting, Sizes, plan};
use crate::{Concatenated, Error, Options, Plan};
use run::Run;

/// A list decoder for one code and one radius. It is built once, and may be shared between threads.
///
/// A list has every codeword within the radius and no other, nearest first and then in the order of their
/// messages as sequences of integers.
#[derive(Clone, Debug)]
pub struct Decoder<F: FiniteField> {
    levels: Arc<[Level<F>]>,
    layout: Arc<Layout>,
    options: Options,
    plan: Plan,
    settings: Vec<Setting>,
}

/// The list for one word.
type Decoded<E> = Result<Vec<Found<E>>, Error>;

impl<F: FiniteField, I: ?Sized> Concatenated<F, I> {
    /// The cheapest decoder that lists every codeword within `radius` columns.
    pub fn decoder(&self, radius: usize) -> Result<Decoder<F>, Error> {
        self.decoder_with(&Options::new().radius(radius))
    }

    /// The cheapest decoder that obeys the options. Building it only plans, and its plan says what a word costs.
    pub fn decoder_with(&self, options: &Options) -> Result<Decoder<F>, Error> {
        Decoder::new(&self.levels, &self.layout, options)
    }
}

impl<F: FiniteField> Decoder<F> {
    fn new(levels: &Arc<[Level<F>]>, layout: &Arc<Layout>, options: &Options) -> Result<Self, Error> {
        let sizes = levels.iter().enumerate().map(|(index, level)| Sizes {
            layout,
            inner: &*level.inner,
            outer: level.outer.shape(),
            planner: level.outer.planner(),
            designed_distance: level.designed_distance(layout),
            log2_messages: levels[index..].iter().map(Level::log2_messages).sum(),
        });
        let (plan, settings) = plan(&Vec::from_iter(sizes), options)?;
        let options = options.clone().radius(plan.radius);
        Ok(Self { levels: levels.clone(), layout: layout.clone(), options, plan, settings })
    }

    /// The setting, with its radius and its cost.
    pub fn plan(&self) -> &Plan {
        &self.plan
    }

    /// The list for a word, given one column a row.
    pub fn decode(&self, word: &ArrayRef2<u64>) -> Decoded<F::Elem> {
        self.decode_with_erasures(word, &[])
    }

    /// The list for a word whose `erasures` columns are unknown. What they hold is ignored.
    ///
    /// The radius counts errors among the other columns. With more erasures than [planned](Options::erasures), the
    /// decoder plans again for this word, and fails if its radius is then out of reach.
    pub fn decode_with_erasures(&self, word: &ArrayRef2<u64>, erasures: &[usize]) -> Decoded<F::Elem> {
        check_shape("the word", word.dim(), self.layout.dim())?;
        let (mut word, mut erased) = (CowArray::from(word.view()), vec![false; word.nrows()]);
        for &column in erasures {
            check_range("an erased column", column, 0..=erased.len() - 1)?;
            erased[column] = true;
            word.row_mut(column).fill(0);
        }
        check_symbols(&word, self.levels[0].inner.alphabet())?;

        let erasures = erased.iter().filter(|&&erased| erased).count();
        let again = (erasures > self.plan.erasures)
            .then(|| Self::new(&self.levels, &self.layout, &self.options.clone().erasures(erasures)))
            .transpose()?;
        let Self { levels, layout, options, settings, .. } = again.as_ref().unwrap_or(self);
        let budget = &Budget::new(options.max_work, options.max_memory);
        let mut list =
            Run { levels, settings, layout, options, erased: &erased, erasures, budget }.list(&word)?;

        let field = levels[0].outer.field();
        list.retain(|found| found.errors.len() <= self.plan.radius);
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
}
