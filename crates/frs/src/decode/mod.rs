//! Decoding flows one way: evidence → points → Q → solutions → list.
//!
//! A word, a list for each column and soft multiplicities are all [`Evidence`], and share one [`Pipeline`].

mod evidence;
mod flats;
mod lists;
mod pipeline;
mod unique;

use std::sync::Arc;

use listdec_gf::FiniteField;
use ndarray::{Array2, ArrayRef2};
use rayon::prelude::*;

use crate::polynomial_code::PolynomialCode;
use crate::{Error, Options, Plan, Planner};
use evidence::Evidence;
pub(crate) use lists::{recover, soft_decode};
use pipeline::Pipeline;

/// A codeword within the radius.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Found<E> {
    /// Its message.
    pub message: Vec<E>,
    /// The columns in which it differs from the word, or misses the list, counted from 0. None is erased.
    pub errors: Vec<usize>,
}

impl<E> Found<E> {
    /// An entry of a list, for decoders that are built on these.
    pub fn new(message: Vec<E>, errors: Vec<usize>) -> Self {
        Self { message, errors }
    }
}

/// A codeword that reaches the threshold of soft decoding.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Scored<E> {
    /// Its message.
    pub message: Vec<E>,
    /// The sum of its columns' multiplicities.
    pub score: u64,
}

/// A list, with the plan that was made for its input.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct List<T> {
    /// The plan, whose radius or threshold says what is listed.
    pub plan: Plan,
    /// The codewords, nearest first and then in the order of their messages.
    pub list: Vec<T>,
}

/// A list decoder for one code and one radius. It is built once, and may be shared between threads.
///
/// A list has every codeword within the radius and no other, nearest first and then in the order of their
/// messages as sequences of integers.
#[derive(Clone, Debug)]
pub struct Decoder<F: FiniteField> {
    code: Arc<PolynomialCode<F>>,
    planner: Planner,
    options: Options,
    plan: Plan,
}

/// The list for one word.
type Decoded<E> = Result<Vec<Found<E>>, Error>;

impl<F: FiniteField> Decoder<F> {
    pub(crate) fn new(code: Arc<PolynomialCode<F>>, options: &Options) -> Result<Self, Error> {
        let planner = code.planner();
        let plan = planner.plan(options)?;
        Ok(Self { code, planner, options: options.clone().radius(plan.radius), plan })
    }

    /// The setting for words without erasures, with its radius.
    pub fn plan(&self) -> &Plan {
        &self.plan
    }

    /// The list for a word, given one column a row.
    pub fn decode(&self, word: &ArrayRef2<F::Elem>) -> Decoded<F::Elem> {
        self.decode_with_erasures(word, &[])
    }

    /// The list for a word whose `erasures` columns are unknown. What they hold is ignored.
    ///
    /// The radius counts errors among the other columns. The decoder plans again for this word, and fails if
    /// its radius is then out of reach.
    pub fn decode_with_erasures(&self, word: &ArrayRef2<F::Elem>, erasures: &[usize]) -> Decoded<F::Elem> {
        let (code, shape) = (&*self.code, self.code.shape);
        if word.dim() != (shape.columns, shape.fold) {
            return Err(Error::WordShape { expected: (shape.columns, shape.fold), found: word.dim() });
        }
        let mut values = word.as_slice().map_or_else(|| word.iter().cloned().collect(), <[_]>::to_vec);
        let mut erased = vec![false; shape.columns];
        for &column in erasures {
            let below =
                || Error::out_of_range("an erased column", column, format!("below {}", shape.columns));
            *erased.get_mut(column).ok_or_else(below)? = true;
            values[column * shape.fold..][..shape.fold].fill(code.field().zero());
        }
        code.field().check(&values)?;
        code.remove_multipliers(&mut values, 0);

        let planner = (!erasures.is_empty()).then(|| self.planner.erased(&erased));
        let plan = planner.as_ref().map(|planner| planner.plan(&self.options)).transpose()?;
        let (planner, plan) =
            (planner.as_ref().unwrap_or(&self.planner), plan.as_ref().unwrap_or(&self.plan));
        let pipeline = Pipeline::new(code, planner, plan, &self.options);
        pipeline.on_pool(|| {
            pipeline.start()?;
            if let Some(radius) = planner.syndrome_radius(&self.options, plan.radius) {
                let found = unique::decode(code, &values, &erased, radius)?;
                let is_unique = (plan.window, plan.multiplicity, plan.y_degree) == (1, 1, 1);
                if found.is_some() || (is_unique && radius == plan.radius) {
                    return Ok(found.into_iter().collect());
                }
            }
            let list = pipeline.run(&Evidence::of_word(shape, values, &erased))?;
            let unerased =
                |errors: Vec<usize>| errors.into_iter().filter(|&column| !erased[column]).collect();
            Ok(list
                .into_iter()
                .map(|found| Found { message: found.message, errors: unerased(found.misses) })
                .collect())
        })
    }

    /// The lists for many words, decoded in parallel.
    pub fn decode_many(&self, words: &[Array2<F::Elem>]) -> Vec<Decoded<F::Elem>> {
        words.par_iter().map(|word| self.decode(word)).collect()
    }
}
