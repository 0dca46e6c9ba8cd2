//! The decoder of words.

use std::sync::{Arc, Mutex, PoisonError};

use listdec_gf::FiniteField;
use ndarray::{Array2, ArrayRef2};
use rayon::prelude::*;

use super::evidence::Evidence;
use super::list::Found;
use super::pipeline::Pipeline;
use super::unique;
use crate::known::{Known, Status};
use crate::plan::Route;
use crate::planner::Request;
use crate::polynomial_code::PolynomialCode;
use crate::{Error, Options, Plan};

/// A list decoder for one code and one radius. It is built once, and may be shared between threads.
///
/// A list has every codeword within the radius and no other, nearest first and then in the order of their
/// messages as sequences of integers.
#[derive(Clone, Debug)]
pub struct Decoder<F: FiniteField> {
    code: Arc<PolynomialCode<F>>,
    options: Options,
    usual: Arc<Prepared>,
    /// The last erasures that came with a word, and what was planned for them.
    last: Arc<Mutex<Option<Remembered>>>,
}

type Remembered = (Vec<usize>, Arc<Prepared>);

/// All that follows from a pattern of erasures.
#[derive(Debug)]
struct Prepared {
    pipeline: Pipeline,
    /// The errors that the syndromes are tried for first.
    syndrome_radius: Option<usize>,
}

impl Prepared {
    fn new<F: FiniteField>(code: &PolynomialCode<F>, options: &Options) -> Result<Arc<Self>, Error> {
        let known = Known::new(code.shape.columns, options)?;
        let pipeline = Pipeline::new(code.outline.given(&known), known, options)?;
        let syndrome_radius = Request::new(&pipeline.outline, options)?.syndrome_radius(pipeline.plan.radius);
        Ok(Arc::new(Self { pipeline, syndrome_radius }))
    }
}

/// The list for one word.
type Decoded<E> = Result<Vec<Found<E>>, Error>;

impl<F: FiniteField> Decoder<F> {
    pub(crate) fn new(code: Arc<PolynomialCode<F>>, options: &Options) -> Result<Self, Error> {
        let usual = Prepared::new(&code, options)?;
        let options = if options.radius.is_some() { options.clone() } else { options.clone().usual_bounds() };
        Ok(Self { code, options: options.radius(usual.pipeline.plan.radius), usual, last: Arc::default() })
    }

    /// The setting for words with no erasures but those of the options, with its radius.
    pub fn plan(&self) -> &Plan {
        &self.usual.pipeline.plan
    }

    /// The list for a word, given one column a row.
    pub fn decode(&self, word: &ArrayRef2<F::Elem>) -> Decoded<F::Elem> {
        self.decode_with_erasures(word, &[])
    }

    /// The list for a word whose `erasures` columns are unknown. What they hold is ignored.
    ///
    /// The radius counts errors among the other columns. The decoder plans again when the erasures change, and
    /// fails if its radius is then out of reach.
    pub fn decode_with_erasures(&self, word: &ArrayRef2<F::Elem>, erasures: &[usize]) -> Decoded<F::Elem> {
        let (code, shape) = (&*self.code, self.code.shape);
        if word.dim() != (shape.columns, shape.fold) {
            return Err(Error::WordShape { expected: (shape.columns, shape.fold), found: word.dim() });
        }
        let is_new = |&column: &usize| self.usual.pipeline.known.of(column) != Status::Erased;
        let erased = erasures.iter().any(is_new).then(|| self.prepared(erasures)).transpose()?;
        let Prepared { pipeline, syndrome_radius } = &**erased.as_ref().unwrap_or(&self.usual);
        let (word, known) = (word.as_standard_layout(), &pipeline.known);
        let symbols = word.as_slice().expect("the layout is standard");
        pipeline.on_pool(|| {
            if let Some(radius) = *syndrome_radius {
                let found = unique::decode(code, symbols, known, radius)?;
                if found.is_some() || matches!(pipeline.plan.choice.route, Route::Syndromes(_)) {
                    let is_trusted = |&column: &usize| known.of(column) == Status::Trusted;
                    return Ok(Vec::from_iter(found.filter(|found| !found.errors.iter().any(is_trusted))));
                }
            }
            let list = pipeline.run(code, Evidence::of_word(code, symbols, known)?)?;
            Ok(list.into_iter().map(|entry| Found::new(entry.message, entry.misses)).collect())
        })
    }

    /// The lists for many words, decoded in parallel. Their common erasures go in [`Options::erased`].
    pub fn decode_many(&self, words: &[Array2<F::Elem>]) -> Vec<Decoded<F::Elem>> {
        words.par_iter().map(|word| self.decode(word)).collect()
    }

    fn prepared(&self, erasures: &[usize]) -> Result<Arc<Prepared>, Error> {
        let last = || self.last.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some((_, prepared)) = last().as_ref().filter(|(same, _)| same == erasures) {
            return Ok(prepared.clone());
        }
        let all = self.options.erased.iter().chain(erasures).copied();
        let prepared = Prepared::new(&self.code, &self.options.clone().erased(all))?;
        *last() = Some((erasures.to_vec(), prepared.clone()));
        Ok(prepared)
    }
}
