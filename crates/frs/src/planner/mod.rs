//! The planner: it prices every route to a radius, and takes the cheapest.
//!
//! Radii come from exact integers. Floats only rank routes by cost.

mod bisect;
mod chance;
mod cost;
mod list_bound;
mod outline;
mod request;
mod routes;
mod slope;
mod windows;

use listdec_gf::BigUint;
use listdec_rootfind::Prices;

use crate::known::Known;
use crate::shape::check_fits;
use crate::{Error, Options, Plan, Shape};
pub(crate) use outline::{Family, Input, Lists, Outline, counts};
pub(crate) use request::Request;
pub(crate) use routes::Routes;
pub(crate) use slope::conditions;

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
pub struct Planner(pub(crate) Outline);

impl Planner {
    /// For a folded Reed–Solomon code over a field of this order, in its fastest built-in type.
    pub fn new(order: impl Into<BigUint>, shape: Shape) -> Result<Self, Error> {
        let order = order.into();
        // A Reed–Solomon code may have zero as a point.
        check_fits(&(&order + u8::from(shape.fold == 1)), &shape)?;
        let prices = Prices::for_order(&order);
        Ok(Self(Outline::new(order, prices, shape, Family::Folded)))
    }

    /// For a Parvaresh–Vardy code, whose order is the fold.
    pub fn parvaresh_vardy(order: impl Into<BigUint>, shape: Shape, power: u64) -> Result<Self, Error> {
        /// Finding and testing an irreducible polynomial takes about k³ operations.
        const MAX_K: usize = 1024;
        shape.check()?;
        let Self(Outline { order, prices, .. }) = Self::new(order, Shape { fold: 1, ..shape })?;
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
        Ok(Self(Outline::new(order, prices, shape, Family::ParvareshVardy { power })))
    }

    /// For an interleaved code, whose rows are the fold. Its k is that of all rows together.
    pub fn interleaved(order: impl Into<BigUint>, shape: Shape) -> Result<Self, Error> {
        shape.check()?;
        if !shape.k.is_multiple_of(shape.fold) {
            return Err(Error::out_of_range("k", shape.k, format!("a multiple of the {} rows", shape.fold)));
        }
        let Self(row) = Self::new(order, Shape { fold: 1, k: shape.k / shape.fold, ..shape })?;
        Ok(Self(Outline { shape, family: Family::Interleaved, ..row }))
    }

    /// For a multiplicity code, whose number of derivatives is the fold.
    pub fn multiplicity(order: impl Into<BigUint>, shape: Shape) -> Result<Self, Error> {
        shape.check()?;
        let Self(Outline { order, prices, .. }) = Self::new(order, Shape { fold: 1, k: 1, ..shape })?;
        // A characteristic below k has at most 28 bits, and is a root of the order.
        let mut roots =
            ((order.bits() as u32 / 29).max(1)..=order.bits() as u32).map(|degree| order.nth_root(degree));
        let is_small = roots.any(|p| p.bits() > 1 && p < shape.k.into() && (&order % p).bits() == 0);
        let outline = Outline::new(order, prices, shape, Family::Multiplicity);
        Ok(Self(Outline { has_large_characteristic: !is_small, ..outline }))
    }

    /// For words with this many erased columns, wherever they fall.
    #[must_use]
    pub fn erasures(&self, erasures: usize) -> Self {
        Self(Outline { erasures, input: Input::Word { runs: None }, ..self.0.clone() })
    }

    /// For list recovery with up to this many candidates in each column.
    #[must_use]
    pub fn lists(&self, list_size: usize) -> Self {
        let columns = self.0.shape.columns as u64;
        self.candidates([(1, (list_size as u64).saturating_mul(columns))], list_size, false)
    }

    /// For soft decoding, given pairs of a multiplicity and how many candidates in all have it, and the most
    /// candidates in one column.
    #[must_use]
    pub fn soft(&self, counts: impl IntoIterator<Item = (u32, u64)>, list_size: usize) -> Self {
        self.candidates(counts, list_size, true)
    }

    fn candidates(&self, pairs: impl IntoIterator<Item = (u32, u64)>, longest: usize, soft: bool) -> Self {
        let log2_words = self.0.shape.columns as f64 * (longest.max(1) as f64).log2();
        let lists =
            Lists { counts: counts(pairs), heaviest: None, longest, log2_words, log2_trusted: 0.0, soft };
        Self(Outline { erasures: 0, input: Input::Lists(lists), ..self.0.clone() })
    }

    /// The cheapest setting that obeys the options and guarantees their radius.
    ///
    /// Without a radius, this is the largest one within the options' effort, by interpolation alone. In soft decoding
    /// it is likewise the lowest threshold.
    pub fn plan(&self, options: &Options) -> Result<Plan, Error> {
        Request::new(&self.given(options)?, options)?.plan()
    }

    /// As [`plan`](Self::plan), but with `None` for a radius or threshold that is out of reach. Finding the one that is
    /// not, as a refusal does, takes many plans.
    #[doc(hidden)]
    pub fn plan_if_reached(&self, options: &Options) -> Result<Option<Plan>, Error> {
        Request::new(&self.given(options)?, options)?.plan_if_reached()
    }

    /// The largest radius that any setting guarantees under these options, whatever it costs.
    ///
    /// Searches and derivatives count only if the options name them. Settings of 2^60 constraints or more are not
    /// considered, and windows above 16 only with r = L = 1 unless the options name the window.
    pub fn largest_radius(&self, options: &Options) -> Result<Option<usize>, Error> {
        let outline = self.given(options)?;
        Ok(Request::new(&outline, options)?.lowest_threshold().map(|threshold| outline.radius_at(threshold)))
    }

    /// Whether an interpolation guarantees this radius.
    pub(crate) fn guarantees(&self, radius: usize) -> Result<bool, Error> {
        Ok(Request::new(&self.0, &Options::new())?.guarantees(radius))
    }

    fn given(&self, options: &Options) -> Result<Outline, Error> {
        Ok(self.0.given(&Known::new(self.0.shape.columns, options)?))
    }
}
