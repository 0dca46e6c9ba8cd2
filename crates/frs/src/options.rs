//! What a caller may fix about a decoder. The planner chooses the rest.

use std::fmt;
use std::ops::ControlFlow;
use std::sync::Arc;

use listdec_interp::Engine;

/// Which runs of consecutive symbols become interpolation points.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Windows {
    /// Those inside a column (§3.2 and §4).
    Columns,
    /// All of them, also across columns (§3.4 and Remark 4.1). This reaches further at high rates.
    Sliding,
}

/// How the messages are found among the solutions of Q(X, f(X), f(γX), …) = 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Roots {
    /// As an affine space, for Q of degree 1 in Y.
    Linear,
    /// One coefficient after another, for any Q.
    Lifting,
    /// The paper's way, as roots in an extension field (Theorem 3.6). It runs for small fields only.
    Extension,
}

/// A search that takes the place of one interpolation, and goes to any radius that can be paid for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Search {
    /// No search: interpolation alone.
    None,
    /// Among the error locators of a Reed–Solomon word. It suits a few errors past the unique radius.
    Locators,
    /// Among all messages. It suits codes in which a few columns fix the message.
    Messages,
    /// A smaller decode for each of enough sets of columns that one is all right, or else all wrong.
    Guesses,
}

/// How far a decode has come.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Progress {
    /// The step that is running.
    pub stage: Stage,
    /// An estimate of the part of that step that is done, from 0 to 1.
    pub fraction: f64,
}

/// A step of a decode.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Stage {
    /// From the word to Q.
    Interpolation,
    /// From Q to its solutions.
    RootFinding,
    /// From the solutions to the list.
    Pruning,
    /// All the steps of a [`Search`].
    Searching,
}

#[derive(Clone)]
pub(crate) struct Observer(pub(crate) Arc<dyn Fn(Progress) -> ControlFlow<()> + Send + Sync>);

impl fmt::Debug for Observer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Observer")
    }
}

/// Wishes for a decoder. What is set is obeyed, and the rest is the cheapest choice that guarantees the radius.
///
/// Work is counted in operations, each weighted to be about a nanosecond on one recent core. The count is the
/// same on every machine.
#[derive(Clone, Debug)]
#[must_use]
pub struct Options {
    pub(crate) radius: Option<usize>,
    pub(crate) threshold: Option<u64>,
    pub(crate) window: Option<usize>,
    pub(crate) multiplicity: Option<u32>,
    pub(crate) y_degree: Option<usize>,
    pub(crate) windows: Option<Windows>,
    pub(crate) engine: Option<Engine>,
    pub(crate) roots: Option<Roots>,
    pub(crate) search: Option<Search>,
    pub(crate) derivatives: Option<usize>,
    pub(crate) erased: Arc<[usize]>,
    pub(crate) trusted: Arc<[usize]>,
    pub(crate) effort: u64,
    pub(crate) max_work: u64,
    pub(crate) max_memory: u64,
    pub(crate) observer: Option<Observer>,
}

impl Options {
    /// The default [`effort`](Self::effort): about a second.
    pub const EFFORT: u64 = 1_000_000_000;
    /// The default [`max_work`](Self::max_work): about five minutes.
    pub const MAX_WORK: u64 = 300_000_000_000;
    /// The default [`max_memory`](Self::max_memory): 4 GB.
    pub const MAX_MEMORY: u64 = 4_000_000_000;

    /// No wishes: the largest radius within the default effort.
    pub fn new() -> Self {
        Self {
            radius: None,
            threshold: None,
            window: None,
            multiplicity: None,
            y_degree: None,
            windows: None,
            engine: None,
            roots: None,
            search: None,
            derivatives: None,
            erased: Arc::default(),
            trusted: Arc::default(),
            effort: Self::EFFORT,
            max_work: Self::MAX_WORK,
            max_memory: Self::MAX_MEMORY,
            observer: None,
        }
    }

    /// The wrong columns that a listed codeword may have, erased ones aside.
    ///
    /// Only with a radius does the planner consider searches and derivatives, since past the usual bounds a list
    /// can fill by chance.
    pub fn radius(self, radius: usize) -> Self {
        Self { radius: Some(radius), ..self }
    }

    /// In soft decoding, the least score of a listed codeword. It takes the place of the radius.
    pub fn threshold(self, threshold: u64) -> Self {
        Self { threshold: Some(threshold), ..self }
    }

    /// The symbols in a window, s, from 1 to the fold.
    pub fn window(self, window: usize) -> Self {
        Self { window: Some(window), ..self }
    }

    /// The multiplicity at each window, r. If the window is set too and the Y-degree is not, that is left uncapped.
    pub fn multiplicity(self, multiplicity: u32) -> Self {
        Self { multiplicity: Some(multiplicity), ..self }
    }

    /// The cap on the total degree of Q in Y, L.
    pub fn y_degree(self, y_degree: usize) -> Self {
        Self { y_degree: Some(y_degree), ..self }
    }

    /// Which windows are used.
    pub fn windows(self, windows: Windows) -> Self {
        Self { windows: Some(windows), ..self }
    }

    /// The interpolation engine. Every word then goes through it, however few its errors.
    pub fn engine(self, engine: Engine) -> Self {
        Self { engine: Some(engine), ..self }
    }

    /// The root finder. Every word then goes through it, however few its errors.
    pub fn roots(self, roots: Roots) -> Self {
        Self { roots: Some(roots), ..self }
    }

    /// The way of searching. Unless it is [`Search::None`], every word then goes through it.
    pub fn search(self, search: Search) -> Self {
        Self { search: Some(search), ..self }
    }

    /// Whether Q takes the derivative of a Reed–Solomon message: 0 or 1. With 1 it reaches past the Johnson bound.
    pub fn derivatives(self, derivatives: usize) -> Self {
        Self { derivatives: Some(derivatives), ..self }
    }

    /// Columns that are erased in every word, counted from 0. They are planned for once.
    pub fn erased(self, columns: impl IntoIterator<Item = usize>) -> Self {
        Self { erased: columns.into_iter().collect(), ..self }
    }

    /// Columns that are known to be right. Only codewords that agree there are listed, which buys radius.
    pub fn trusted(self, columns: impl IntoIterator<Item = usize>) -> Self {
        Self { trusted: columns.into_iter().collect(), ..self }
    }

    /// Without a radius, the planner takes the largest within this work, and at least that of the cheapest setting.
    pub fn effort(self, effort: u64) -> Self {
        Self { effort, ..self }
    }

    /// A setting estimated past this work is refused, and a decode stops at half as much again.
    pub fn max_work(self, max_work: u64) -> Self {
        Self { max_work, ..self }
    }

    /// A setting estimated past this many bytes is refused, and a decode stops before it holds more, its list included.
    pub fn max_memory(self, max_memory: u64) -> Self {
        Self { max_memory, ..self }
    }

    /// Called now and then during a decode, from any thread. `Break` ends it with [`Error::Cancelled`](crate::Error::Cancelled).
    pub fn observer(self, observer: impl Fn(Progress) -> ControlFlow<()> + Send + Sync + 'static) -> Self {
        Self { observer: Some(Observer(Arc::new(observer))), ..self }
    }

    /// Whether anything about Q is set, so that no search may take its place unasked.
    pub(crate) fn fixes_interpolation(&self) -> bool {
        let Self { window, multiplicity, y_degree, windows, engine, roots, .. } = self;
        let numbers = window.is_some() || multiplicity.is_some() || y_degree.is_some();
        numbers || windows.is_some() || engine.is_some() || roots.is_some() || self.derivatives == Some(1)
    }

    /// Whether every word is to go through some method, however few its errors.
    pub(crate) fn names_a_method(&self) -> bool {
        let names_a_search = self.search.is_some_and(|search| search != Search::None);
        names_a_search || self.engine.is_some() || self.roots.is_some() || self.derivatives == Some(1)
    }

    /// The same with no search and no derivative that is not named.
    pub(crate) fn usual_bounds(self) -> Self {
        Self { search: self.search.or(Some(Search::None)), derivatives: self.derivatives.or(Some(0)), ..self }
    }

    /// The options for the decode of one guess.
    pub(crate) fn for_a_guess(&self) -> Self {
        Self { search: None, ..self.clone() }
    }

    /// The limits, and no wishes.
    pub(crate) fn limits_alone(&self) -> Self {
        Self { effort: self.effort, max_work: self.max_work, max_memory: self.max_memory, ..Self::new() }
    }
}

impl Default for Options {
    fn default() -> Self {
        Self::new()
    }
}
