//! What a caller may fix about a decoder. The planner chooses the rest.

use std::fmt;
use std::ops::ControlFlow;

use listdec_frs::{self as frs, Engine, Progress, Roots, Search};

/// What the outer decoder is told about each inner word.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Method {
    /// Its nearest codeword, or an erasure: Forney's generalised minimum distance decoding, to half the distance.
    Gmd,
    /// The list of codewords within the inner radius, for list recovery. This is the paper's decoder.
    Lists,
    /// That list with multiplicities that fall with the distance, for soft decoding.
    Weights,
}

impl fmt::Display for Method {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(match self {
            Self::Gmd => "gmd",
            Self::Lists => "lists",
            Self::Weights => "weights",
        })
    }
}

/// Wishes for a decoder. What is set is obeyed, and the rest is the cheapest choice that guarantees the radius.
///
/// Work is counted as in [`frs::Options`], with the same defaults, and covers both the inner and the outer decoders.
/// In a code with levels, a wish holds for each of them.
#[derive(Clone, Debug)]
#[must_use]
pub struct Options {
    pub(crate) radius: Option<usize>,
    pub(crate) erasures: usize,
    pub(crate) method: Option<Method>,
    pub(crate) inner_radius: Option<usize>,
    pub(crate) window: Option<usize>,
    pub(crate) multiplicity: Option<u32>,
    pub(crate) effort: u64,
    pub(crate) max_work: u64,
    pub(crate) max_memory: u64,
    /// Whether an engine or a root finder is named, so that no word may bypass it.
    pub(crate) is_forced: bool,
    /// The wishes that only the outer decoder reads.
    pub(crate) outer: frs::Options,
}

impl Options {
    /// No wishes: the largest radius within the default effort.
    pub fn new() -> Self {
        Self {
            radius: None,
            erasures: 0,
            method: None,
            inner_radius: None,
            window: None,
            multiplicity: None,
            effort: frs::Options::EFFORT,
            max_work: frs::Options::MAX_WORK,
            max_memory: frs::Options::MAX_MEMORY,
            is_forced: false,
            // A radius rests on the cost of an interpolation growing with its input, which that of a search need not.
            outer: frs::Options::new().search(Search::None).derivatives(0),
        }
    }

    /// The wrong columns that a listed codeword may have, erased ones aside.
    pub fn radius(self, radius: usize) -> Self {
        Self { radius: Some(radius), ..self }
    }

    /// Plans for words with up to this many erased columns, wherever they fall.
    pub fn erasures(self, erasures: usize) -> Self {
        Self { erasures, ..self }
    }

    /// Which of the three decoders runs.
    pub fn method(self, method: Method) -> Self {
        Self { method: Some(method), ..self }
    }

    /// The radius to which each inner word is decoded.
    pub fn inner_radius(self, inner_radius: usize) -> Self {
        Self { inner_radius: Some(inner_radius), ..self }
    }

    /// The symbols in a window of the outer decoder, s.
    pub fn window(self, window: usize) -> Self {
        Self { window: Some(window), outer: self.outer.window(window), ..self }
    }

    /// The multiplicity of each listed inner codeword, r. With weights, it is that of one at distance 0.
    pub fn multiplicity(self, multiplicity: u32) -> Self {
        Self { multiplicity: Some(multiplicity), ..self }
    }

    /// The outer decoder's cap on the total degree of Q in Y, L.
    pub fn y_degree(self, y_degree: usize) -> Self {
        Self { outer: self.outer.y_degree(y_degree), ..self }
    }

    /// The outer decoder's interpolation engine. Every word then goes through it, however few its errors.
    pub fn engine(self, engine: Engine) -> Self {
        Self { is_forced: true, outer: self.outer.engine(engine), ..self }
    }

    /// The outer decoder's root finder. Every word then goes through it, however few its errors.
    pub fn roots(self, roots: Roots) -> Self {
        Self { is_forced: true, outer: self.outer.roots(roots), ..self }
    }

    /// Without a radius, the planner takes the largest within this work, and at least that of the cheapest setting.
    pub fn effort(self, effort: u64) -> Self {
        Self { effort, ..self }
    }

    /// A setting estimated past this work is refused, and a decode stops within about twice as much.
    pub fn max_work(self, max_work: u64) -> Self {
        Self { max_work, outer: self.outer.max_work(max_work), ..self }
    }

    /// A setting estimated past this many bytes is refused, and a decode that would take more stops.
    pub fn max_memory(self, max_memory: u64) -> Self {
        Self { max_memory, outer: self.outer.max_memory(max_memory), ..self }
    }

    /// Called now and then by the outer decoder, from any thread. `Break` ends the decode with
    /// [`frs::Error::Cancelled`].
    pub fn observer(self, observer: impl Fn(Progress) -> ControlFlow<()> + Send + Sync + 'static) -> Self {
        Self { outer: self.outer.observer(observer), ..self }
    }
}

impl Default for Options {
    fn default() -> Self {
        Self::new()
    }
}
