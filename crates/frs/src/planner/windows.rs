//! The paper's decoder, with its four numbers: the search over windows, multiplicities and degrees in Y.
//!
//! Q(X, Y₁, …, Y_s) of degree at most L in Y passes r times through each window. With C constraints in all, some
//! Q has a weighted degree of at most D, the least with more than C monomials. A codeword that agrees with more
//! than D/r windows is then a solution (Lemma 4.1). Every radius here comes from that, in exact integers.

use std::ops::RangeInclusive;

use listdec_interp::{Engine, Monomials};

use super::bisect::least;
use super::cost::Priced;
use super::outline::{Family, Outline};
use crate::plan::{Setting, Variables};
use crate::{Options, Roots, Windows};

/// No machine could meet this many constraints, and below it no count overflows.
pub(super) const MAX_CONSTRAINTS: u64 = 1 << 60;

/// The longest window that is tried with r or L above 1. The constraints grow as binom(r + s, s + 1).
const MAX_NONLINEAR_WINDOW: usize = 16;

/// The settings that some options leave open.
pub(super) struct Settings<'a> {
    pub(super) outline: &'a Outline,
    pub(super) options: &'a Options,
    /// Those that may not settle a word are left out.
    pub(super) only_certain: bool,
    /// So are those with this many constraints.
    pub(super) too_many: u64,
}

/// Each number up to `dense`, and then steps of about 3%, where single steps change little.
fn thinning(range: RangeInclusive<u64>, dense: u64) -> impl Iterator<Item = u64> {
    let (start, end) = range.into_inner();
    let next = move |&n: &u64| (n < end).then(|| end.min(n + 1 + if n < dense { 0 } else { n / 32 }));
    std::iter::successors(Some(start), next)
}

impl Outline {
    pub(super) fn can_slide(&self) -> bool {
        self.family == Family::Folded && self.lists().is_none()
    }

    /// The lengths that a window may have.
    pub(super) fn window_range(&self) -> RangeInclusive<usize> {
        (if self.shortens() { 1 } else { self.shape.fold })..=self.shape.fold
    }

    /// The highest degree in Y that the root finder takes, and why.
    pub(super) fn max_y_degree(&self, options: &Options) -> (usize, &'static str) {
        let (most, reason) = match (self.family, options.roots) {
            (Family::ParvareshVardy { power }, _) => (power - 1, ", below the code's power"),
            (Family::Multiplicity, _) => (1, " for a multiplicity code"),
            (_, Some(Roots::Linear)) => (1, " for the linear root finder"),
            (_, Some(Roots::Extension)) => (
                (&self.order - 1u8).try_into().unwrap_or(u64::MAX),
                ", below q, for the extension root finder",
            ),
            _ => (u64::MAX, ""),
        };
        (most.min(u32::MAX.into()) as usize, reason)
    }

    /// The least score at which more than D/r windows agree.
    pub(super) fn threshold(&self, setting: &Setting) -> u64 {
        let (fold, window) = (self.shape.fold, setting.monomials.y_variables);
        let needed = setting.degree / u64::from(setting.multiplicity) + 1;
        match setting.windows {
            Windows::Columns => needed.div_ceil((fold - window + 1) as u64),
            Windows::Sliding => {
                self.columns() as u64 - (self.sliding_windows(window) - needed) / (fold + window - 1) as u64
            }
        }
    }

    fn sliding_windows(&self, window: usize) -> u64 {
        self.window_counts(window, Windows::Sliding).map(|(_, count)| count).sum()
    }

    /// The windows, counted by weight, that agree with any codeword of this score, unless there may be none.
    fn agreement(&self, window: usize, windows: Windows, threshold: u64) -> Option<u64> {
        let fold = self.shape.fold;
        let agreement = match windows {
            Windows::Columns => threshold.saturating_mul((fold - window + 1) as u64),
            Windows::Sliding => {
                let spoiled = self.radius_at(threshold) as u64 * (fold + window - 1) as u64;
                self.sliding_windows(window).saturating_sub(spoiled)
            }
        };
        (agreement > 0).then_some(agreement)
    }
}

impl Settings<'_> {
    pub(super) fn reaches(&self, threshold: u64) -> bool {
        self.frames().any(|(window, windows)| self.setting(window, windows, threshold).is_some())
    }

    /// The setting s = r = L = 1, if it is open and reaches the threshold.
    pub(super) fn unique(&self, threshold: u64) -> Option<Setting> {
        let (window, windows) = self.frames().next().filter(|&(window, _)| window == 1)?;
        self.setting(window, windows, threshold).filter(Setting::is_unique)
    }

    pub(super) fn cheapest(&self, threshold: u64) -> Option<Priced> {
        let (outline, options) = (self.outline, self.options);
        let rank = |priced: &Priced| (priced.memory > options.max_memory as f64, priced.preference);
        let better = |a: Priced, b: Priced| if rank(&b) < rank(&a) { b } else { a };
        // Re-encoding has to know the heaviest candidates.
        let reencodes = outline.is_reed_solomon()
            && options.engine.is_none()
            && outline.lists().is_none_or(|lists| lists.heaviest.is_some());
        let mut best: Option<Priced> = None;
        for (window, windows) in self.frames() {
            let Some(setting) = self.setting(window, windows, threshold) else { continue };
            let engines = [Engine::Iterative, Engine::Fast]
                .map(|engine| Setting { engine: options.engine.unwrap_or(engine), ..setting });
            let reencoded = reencodes.then_some(Setting { variables: Variables::Reencoded, ..setting });
            let ways = engines.into_iter().chain(reencoded);
            let priced = ways.map(|setting| outline.interpolation(setting, threshold)).reduce(better)?;
            // Among linear settings a longer window has fewer constraints but more unknowns, so the cost falls
            // and then rises, though not evenly.
            let is_past_the_best =
                best.as_ref().is_some_and(|best| priced.preference > 1.5 * best.preference);
            best = best.into_iter().chain([priced]).reduce(better);
            if setting.is_linear() && is_past_the_best && window > 2 * MAX_NONLINEAR_WINDOW {
                break;
            }
        }
        best
    }

    /// The windows to try, shortest first.
    fn frames(&self) -> impl Iterator<Item = (usize, Windows)> {
        let (outline, options) = (self.outline, self.options);
        let allowed = move |&(window, windows): &(usize, Windows)| match options.windows {
            Some(given) => windows == given,
            None => windows == Windows::Columns || (window > 1 && outline.can_slide()),
        };
        let (first, last) = options.window.map_or(outline.window_range(), |s| s..=s).into_inner();
        thinning(first as u64..=last as u64, 256)
            .flat_map(|s| [(s as usize, Windows::Columns), (s as usize, Windows::Sliding)])
            .filter(allowed)
    }

    /// The least multiplicity, and for it the least degree in Y, with which these windows reach a threshold.
    fn setting(&self, window: usize, windows: Windows, threshold: u64) -> Option<Setting> {
        let (outline, options) = (self.outline, self.options);
        let lifts = window == 1 || !self.only_certain || !outline.shortens();
        let nonlinear =
            lifts && (window <= MAX_NONLINEAR_WINDOW || options.window.is_some() || !outline.shortens());
        let cap = options.y_degree.unwrap_or(if nonlinear { outline.max_y_degree(options).0 } else { 1 });
        let y_weight = outline.k().checked_sub(1)?;
        let monomials = |y_degree| Monomials { y_variables: window, y_weight, y_degree };
        // Past r = L + 1, more multiplicity only multiplies Q by a polynomial in X.
        let highest = if outline.is_soft() || cap == 1 {
            1
        } else {
            (cap as u64).saturating_add(1).min(u32::MAX.into())
        };
        let agreement = outline.agreement(window, windows, threshold)?;
        for multiplicity in thinning(options.multiplicity.map_or(1..=highest, |r| r.into()..=r.into()), 64) {
            let mut constraints = 0u128;
            for (weight, count) in outline.window_counts(window, windows) {
                let order = u32::try_from(multiplicity * u64::from(weight)).ok()?;
                constraints = constraints
                    .saturating_add(monomials(1).constraints(order.into()).saturating_mul(count.into()));
            }
            if constraints >= self.too_many.into() {
                return None;
            }
            // D is at most C in any case.
            let allowed = (agreement.saturating_mul(multiplicity) - 1).min(constraints as u64);
            let suffices = |y_degree| monomials(y_degree as usize).count(allowed) > constraints;
            if !suffices(cap as u64) {
                continue;
            }
            let constraints = constraints as u64;
            let uncapped = options.window.is_some() && options.multiplicity.is_some() && y_weight > 0;
            let y_degree = match options.y_degree {
                Some(given) => given,
                None if uncapped => {
                    monomials(cap).y_degree_within(monomials(cap).degree_bound(constraints)).max(1)
                }
                None => least(1..=monomials(cap).y_degree_within(allowed).max(1) as u64, suffices) as usize,
            };
            let roots = match (outline.shortens(), y_degree) {
                (false, _) => Roots::Extension,
                (true, 1) => options.roots.unwrap_or(Roots::Linear),
                (true, _) => options.roots.unwrap_or(Roots::Lifting),
            };
            let (monomials, multiplicity) = (monomials(y_degree), multiplicity as u32);
            let degree = monomials.degree_bound(constraints);
            return Some(Setting {
                monomials,
                multiplicity,
                windows,
                roots,
                constraints,
                degree,
                ..Setting::UNIQUE
            });
        }
        None
    }
}
