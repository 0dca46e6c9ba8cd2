//! What the planner chooses, and what it says of that.

use listdec_gf::BigUint;
use listdec_interp::{Engine, Monomials};

use crate::logarithms::fills_by_chance;
use crate::options::{Roots, Search, Windows};

/// A setting of the decoder, with what it guarantees and what it costs.
///
/// The fields from `window` to `degree` describe the interpolation, which after guesses is that of each guess. A search
/// for locators or messages has none: there they are 1, or 0 for the two counts.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Plan {
    /// The list is every codeword with at most this many wrong columns. In soft decoding it is 0.
    pub radius: usize,
    /// The same as a least score: the columns that agree, or in soft decoding the sum of their multiplicities.
    pub threshold: u64,
    /// The largest radius that this setting guarantees. In soft decoding it is 0.
    pub reach: usize,
    /// The search that takes the place of one interpolation, if any.
    pub search: Search,
    /// The derivatives of a Reed–Solomon message that Q takes, 0 or 1.
    pub derivatives: usize,
    /// The symbols in a window, s.
    pub window: usize,
    /// The multiplicity at each window, r. In soft decoding it scales the given multiplicities.
    pub multiplicity: u32,
    /// The cap on the total degree of Q in Y, L.
    pub y_degree: usize,
    /// Which windows are used.
    pub windows: Windows,
    /// The interpolation engine.
    pub engine: Engine,
    /// The root finder.
    pub roots: Roots,
    /// The linear constraints on Q, C.
    pub constraints: u64,
    /// The bound on the weighted degree of Q, D.
    pub degree: u64,
    /// No list is longer than this.
    pub list_bound: BigUint,
    /// The estimated work for an ordinary word, in the operations of [`Options`](crate::Options).
    pub work: u64,
    /// The estimated work for the hardest word, which can be far more. `u64::MAX` stands for any larger figure.
    pub worst_work: u64,
    /// The estimated memory for an ordinary word, in bytes.
    pub memory: u64,
    /// Whether the hardest word and the longest list are estimated within the limits. If not, some words may end in
    /// [`Error::Incomplete`](crate::Error::Incomplete). No list is ever short.
    pub guaranteed: bool,
    /// The bits of a float. Soft decoding has none.
    pub(crate) log2_chance: Option<u64>,
    pub(crate) choice: Choice,
}

impl Plan {
    /// The binary logarithm of the number of codewords that are within the radius of a random word, on average.
    ///
    /// Soft decoding has no radius, and no such figure.
    pub fn log2_chance(&self) -> Option<f64> {
        self.log2_chance.map(f64::from_bits)
    }

    /// Whether chance alone would put an entry in one list of a hundred, or more.
    pub fn fills_by_chance(&self) -> bool {
        self.log2_chance().is_some_and(fills_by_chance)
    }

    /// How to ask for this plan in place of one that has failed.
    pub(crate) fn advice(&self) -> String {
        let goal = match self.log2_chance {
            Some(_) => format!("radius {}", self.radius),
            None => format!("threshold {}", self.threshold),
        };
        match &self.choice.route {
            Route::Syndromes(setting) | Route::Interpolation(setting, _) if setting.is_certain() => {
                let (s, r, l) = (self.window, self.multiplicity, self.y_degree);
                format!("; s = {s}, r = {r}, L = {l} always completes, with {goal}")
            }
            _ => format!("; {goal} always completes"),
        }
    }
}

/// A route with its estimates.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Choice {
    pub(crate) route: Route,
    pub(crate) work: u64,
    pub(crate) memory: u64,
    /// If the route may not settle a word: the work after which another is taken.
    pub(crate) patience: Option<u64>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Cost {
    pub(crate) work: u64,
    pub(crate) memory: u64,
}

/// Which space holds the answers.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Route {
    /// The trusted columns leave one message.
    Trusted,
    /// The syndromes settle every word, as this setting would.
    Syndromes(Setting),
    /// The solutions of Q, with the cost of finding Q.
    Interpolation(Setting, Cost),
    Locators,
    Messages,
    /// A decode for each of enough sets of this many columns that one is all right, or else all wrong.
    Guesses {
        right: bool,
        columns: usize,
        each: Box<Choice>,
    },
    /// The list of one row of an interleaved code, and then a decode on the columns of each entry.
    RowByRow(Box<Choice>),
}

impl Route {
    pub(crate) fn search(&self) -> Search {
        match self {
            Self::Trusted | Self::Syndromes(_) | Self::Interpolation(..) => Search::None,
            Self::Locators => Search::Locators,
            Self::Messages => Search::Messages,
            Self::Guesses { .. } => Search::Guesses,
            Self::RowByRow(row) => row.route.search(),
        }
    }

    pub(crate) fn setting(&self) -> Option<&Setting> {
        match self {
            Self::Trusted | Self::Locators | Self::Messages => None,
            Self::Syndromes(setting) | Self::Interpolation(setting, _) => Some(setting),
            Self::Guesses { each: part, .. } | Self::RowByRow(part) => part.route.setting(),
        }
    }
}

/// One interpolation.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Setting {
    pub(crate) variables: Variables,
    pub(crate) monomials: Monomials,
    pub(crate) multiplicity: u32,
    pub(crate) windows: Windows,
    pub(crate) engine: Engine,
    pub(crate) roots: Roots,
    pub(crate) constraints: u64,
    pub(crate) degree: u64,
}

/// What the Y of Q stand for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Variables {
    /// The symbols of a window.
    Window,
    /// One symbol, less that of the codeword through the k heaviest candidates.
    Reencoded,
    /// The rows of an interleaved code.
    Rows,
    /// One symbol, and the message's derivative up to this degree.
    Slope(usize),
}

impl Setting {
    /// Berlekamp and Welch's decoder: s = r = L = 1.
    pub(crate) const UNIQUE: Self = Self {
        variables: Variables::Window,
        monomials: Monomials { y_variables: 1, y_weight: 0, y_degree: 1 },
        multiplicity: 1,
        windows: Windows::Columns,
        engine: Engine::Iterative,
        roots: Roots::Linear,
        constraints: 0,
        degree: 0,
    };

    pub(crate) fn is_linear(&self) -> bool {
        self.multiplicity == 1 && self.monomials.y_degree == 1
    }

    pub(crate) fn is_unique(&self) -> bool {
        self.is_linear() && self.monomials.y_variables == 1
    }

    /// Whether its root finder settles every word.
    pub(crate) fn is_certain(&self) -> bool {
        match self.variables {
            Variables::Window | Variables::Reencoded => {
                self.roots != Roots::Lifting || self.monomials.y_variables == 1
            }
            Variables::Rows | Variables::Slope(_) => false,
        }
    }
}
