//! One decoder with four numbers, and the planner that chooses them.
//!
//! Q(X, Y₁, …, Y_s) of degree at most L in Y passes r times through each window. With C constraints in all, some
//! Q has a weighted degree of at most D, the least with more than C monomials. A codeword that agrees with more
//! than D/r windows is then a solution (Lemma 4.1). Every radius here comes from that, in exact integers.

mod cost;
mod list_bound;
mod search;

use std::collections::BTreeMap;

use listdec_gf::{BigUint, FiniteField};
use listdec_interp::{Engine, Monomials};

use crate::shape::check_fits;
use crate::{Error, Options, Roots, Shape, Windows};
use cost::Rates;

/// A setting of the decoder, with what it guarantees and what it costs.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Plan {
    /// The list is every codeword with at most this many wrong columns. In soft decoding it is 0.
    pub radius: usize,
    /// The same as a least score: the columns that agree, or in soft decoding the sum of their multiplicities.
    pub threshold: u64,
    /// The largest radius that this setting guarantees. In soft decoding it is 0.
    pub reach: usize,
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
    /// The estimated work for one word, in the operations of [`Options`].
    pub work: u64,
    /// The estimated memory for one word, in bytes.
    pub memory: u64,
}

impl Plan {
    pub(crate) fn monomials(&self, shape: Shape) -> Monomials {
        Monomials { y_variables: self.window, y_weight: shape.k - 1, y_degree: self.y_degree }
    }
}

/// Plans decoders for one size of code and one kind of input. It needs no code and no word.
///
/// ```
/// use listdec_frs::{Options, Planner, Shape};
///
/// let planner = Planner::new(2013265921u32, Shape { columns: 256, fold: 256, k: 32768 })?;
/// assert_eq!(planner.plan(&Options::new().radius(110))?.y_degree, 1);
/// assert!(planner.erasures(40).plan(&Options::new().radius(110)).is_err());
/// # Ok::<(), listdec_frs::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Planner {
    order: BigUint,
    shape: Shape,
    /// The power of a Parvaresh–Vardy code.
    power: Option<u64>,
    rates: Rates,
    input: Input,
}

/// What the decoder is given.
#[derive(Clone, Debug)]
enum Input {
    /// A word, with the lengths of the runs of columns between erasures if those are known.
    Word { erasures: usize, runs: Option<Vec<usize>> },
    /// Lists of candidates, `soft` if they come with multiplicities.
    Lists { counts: BTreeMap<u32, u64>, longest: usize, soft: bool },
}

impl Planner {
    /// For a folded Reed–Solomon code over a field of this order, in its fastest built-in type.
    pub fn new(order: impl Into<BigUint>, shape: Shape) -> Result<Self, Error> {
        let order = order.into();
        // A Reed–Solomon code may have zero as a point.
        check_fits(&(&order + u8::from(shape.fold == 1)), &shape)?;
        Ok(Self { rates: Rates::for_order(&order), order, shape, power: None, input: Input::WORD })
    }

    /// For a Parvaresh–Vardy code, whose order is the fold.
    pub fn parvaresh_vardy(order: impl Into<BigUint>, shape: Shape, power: u64) -> Result<Self, Error> {
        /// Finding and testing an irreducible polynomial takes about k³ operations.
        const MAX_K: usize = 1024;
        shape.check()?;
        let planner = Self::new(order, Shape { fold: 1, ..shape })?;
        if power < 2 {
            return Err(Error::out_of_range("the power", power, "at least 2"));
        }
        if shape.k > MAX_K {
            return Err(Error::out_of_range(
                "k",
                shape.k,
                format!("at most {MAX_K} in a Parvaresh–Vardy code"),
            ));
        }
        Ok(Self { shape, power: Some(power), ..planner })
    }

    pub(crate) fn for_code<F: FiniteField>(field: &F, shape: Shape, power: Option<u64>) -> Self {
        Self { order: field.order(), shape, power, rates: Rates::for_field(field), input: Input::WORD }
    }

    /// For words with this many erased columns, wherever they fall.
    #[must_use]
    pub fn erasures(&self, erasures: usize) -> Self {
        Self { input: Input::Word { erasures, runs: None }, ..self.clone() }
    }

    /// For a word with just these columns erased.
    pub(crate) fn erased(&self, erased: &[bool]) -> Self {
        let runs: Vec<usize> = erased.split(|&erased| erased).map(<[bool]>::len).collect();
        Self { input: Input::Word { erasures: runs.len() - 1, runs: Some(runs) }, ..self.clone() }
    }

    /// For list recovery with up to this many candidates in each column.
    #[must_use]
    pub fn lists(&self, list_size: usize) -> Self {
        self.candidates([(1, (list_size as u64).saturating_mul(self.shape.columns as u64))], list_size, false)
    }

    /// For soft decoding, given pairs of a multiplicity and how many candidates in all have it, and the most
    /// candidates in one column.
    #[must_use]
    pub fn soft(&self, counts: impl IntoIterator<Item = (u32, u64)>, list_size: usize) -> Self {
        self.candidates(counts, list_size, true)
    }

    pub(crate) fn candidates(
        &self,
        pairs: impl IntoIterator<Item = (u32, u64)>,
        longest: usize,
        soft: bool,
    ) -> Self {
        let mut counts = BTreeMap::new();
        for (multiplicity, count) in
            pairs.into_iter().filter(|&(multiplicity, count)| multiplicity > 0 && count > 0)
        {
            counts
                .entry(multiplicity)
                .and_modify(|sum: &mut u64| *sum = sum.saturating_add(count))
                .or_insert(count);
        }
        Self { input: Input::Lists { counts, longest, soft }, ..self.clone() }
    }

    /// The cheapest setting that obeys the options and guarantees their radius.
    ///
    /// Without a radius, this is the largest one within the options' effort. In soft decoding it is likewise the
    /// lowest threshold.
    pub fn plan(&self, options: &Options) -> Result<Plan, Error> {
        search::Search::new(self, options)?.plan()
    }

    /// The largest radius that any setting guarantees under these options, whatever it costs.
    ///
    /// Settings of 2^60 constraints or more are not considered, and windows above 16 only with r = L = 1 unless
    /// the options name the window.
    pub fn largest_radius(&self, options: &Options) -> Result<Option<usize>, Error> {
        Ok(search::Search::new(self, options)?.lowest_threshold().map(|threshold| self.radius_at(threshold)))
    }

    /// Whether some setting guarantees this radius. A refusal costs less here than in [`plan`](Self::plan).
    pub(crate) fn guarantees(&self, radius: usize) -> Result<bool, Error> {
        Ok(search::Search::new(self, &Options::new())?.reaches(self.columns().saturating_sub(radius) as u64))
    }

    /// The errors that a word's syndromes are tried for, unless none are taken. A codeword at distance e is alone
    /// within the code's distance less e + 1, so one that is found there is the whole list.
    pub(crate) fn syndrome_radius(&self, options: &Options, radius: usize) -> Option<usize> {
        let Input::Word { erasures, .. } = self.input else { return None };
        if self.power.is_some() || options.engine.is_some() || options.roots.is_some() {
            return None;
        }
        Some(self.shape.distance().checked_sub(erasures + radius + 1)?.min(radius))
    }

    pub(crate) fn is_soft(&self) -> bool {
        matches!(self.input, Input::Lists { soft: true, .. })
    }

    /// The columns that can agree or be wrong.
    fn columns(&self) -> usize {
        match self.input {
            Input::Word { erasures, .. } => self.shape.columns.saturating_sub(erasures),
            Input::Lists { .. } => self.shape.columns,
        }
    }

    /// The most candidates in one column.
    fn list_size(&self) -> usize {
        match self.input {
            Input::Word { .. } => 1,
            Input::Lists { longest, .. } => longest.max(1),
        }
    }

    fn radius_at(&self, threshold: u64) -> usize {
        if self.is_soft() { 0 } else { (self.columns() as u64).saturating_sub(threshold) as usize }
    }

    /// Pairs of a weight and the number of windows that have it.
    fn window_counts(&self, window: usize, windows: Windows) -> impl Iterator<Item = (u32, u64)> {
        let fold = self.shape.fold;
        let inside = (fold - window + 1) as u64;
        let (word, lists) = match (&self.input, windows) {
            (Input::Lists { counts, .. }, _) => (None, Some(counts)),
            (_, Windows::Columns) => (Some(self.columns() as u64 * inside), None),
            (Input::Word { erasures, runs: None }, Windows::Sliding) => {
                // Each run of columns loses s − 1 windows, so erasures do most harm apart.
                let runs = erasures.saturating_add(1).min(self.columns());
                (Some((self.columns() * fold - runs * (window - 1)) as u64), None)
            }
            (Input::Word { runs: Some(runs), .. }, Windows::Sliding) => {
                (Some(runs.iter().map(|run| (run * fold).saturating_sub(window - 1) as u64).sum()), None)
            }
        };
        let lists =
            lists.into_iter().flatten().map(move |(&weight, count)| (weight, count.saturating_mul(inside)));
        word.map(|count| (1, count)).into_iter().chain(lists)
    }
}

impl Input {
    const WORD: Self = Self::Word { erasures: 0, runs: None };
}
