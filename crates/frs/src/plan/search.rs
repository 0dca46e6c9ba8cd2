//! The search over windows, multiplicities and degrees in Y.

use std::ops::RangeInclusive;

use listdec_interp::{Engine, Monomials};

use super::cost::{Cost, Setting};
use super::{Input, Plan, Planner};
use crate::{Error, Options, Roots, Windows};

/// No machine could meet this many constraints, and below it no count overflows.
const MAX_CONSTRAINTS: u128 = 1 << 60;
/// The longest window that is tried with r or L above 1. The constraints grow as binom(r + s, s + 1).
const MAX_NONLINEAR_WINDOW: usize = 16;

pub(super) struct Search<'a> {
    planner: &'a Planner,
    options: &'a Options,
    window_range: RangeInclusive<usize>,
    /// The highest degree in Y that the root finder takes.
    max_y_degree: usize,
}

/// Each number up to `dense`, and then steps of about 3%, where single steps change little.
fn thinning(range: RangeInclusive<u64>, dense: u64) -> impl Iterator<Item = u64> {
    let (start, end) = range.into_inner();
    let next = move |&n: &u64| (n < end).then(|| end.min(n + 1 + if n < dense { 0 } else { n / 32 }));
    std::iter::successors(Some(start), next)
}

/// The least number in a range with a property that its last has, and that larger numbers keep.
fn least(range: RangeInclusive<u64>, holds: impl Fn(u64) -> bool) -> u64 {
    let (mut low, mut high) = range.into_inner();
    while low < high {
        let middle = low + (high - low) / 2;
        (low, high) = if holds(middle) { (low, middle) } else { (middle + 1, high) };
    }
    high
}

impl<'a> Search<'a> {
    pub(super) fn new(planner: &'a Planner, options: &'a Options) -> Result<Self, Error> {
        let (fold, soft) = (planner.shape.fold, planner.is_soft());
        let possible = if planner.power.is_some() { fold..=fold } else { 1..=fold };
        let (max_y_degree, reason) = match (planner.power, options.roots) {
            (Some(power), _) => (power - 1, ", below the code's power"),
            (None, Some(Roots::Linear)) => (1, " for the linear root finder"),
            (None, Some(Roots::Extension)) => (
                (&planner.order - 1u8).try_into().unwrap_or(u64::MAX),
                ", below q, for the extension root finder",
            ),
            (None, _) => (u64::MAX, ""),
        };
        let max_y_degree = max_y_degree.min(u32::MAX.into()) as usize;
        let refuse = |name, value: &dyn std::fmt::Debug, allowed: &str| {
            Err(Error::out_of_range(name, format!("{value:?}"), allowed))
        };
        match *options {
            Options { window: Some(s), .. } if !possible.contains(&s) => {
                refuse("the window s", &s, &format!("from {} to the fold, {fold}", possible.start()))
            }
            Options { multiplicity: Some(0), .. } => refuse("the multiplicity", &0, "at least 1"),
            Options { y_degree: Some(l), .. } if !(1..=max_y_degree).contains(&l) => {
                refuse("the Y-degree", &l, &format!("from 1 to {max_y_degree}{reason}"))
            }
            Options { radius: Some(radius), .. } if soft => {
                refuse("the radius", &radius, "left out in soft decoding, which has a threshold")
            }
            Options { threshold: Some(threshold), .. } if !soft => {
                refuse("the threshold", &threshold, "left out unless decoding is soft")
            }
            Options { windows: Some(kind @ Windows::Sliding), .. } if !Self::can_slide(planner) => {
                refuse("the kind of window", &kind, "Columns for lists and for Parvaresh–Vardy codes")
            }
            Options { roots: Some(roots), .. } if planner.power.is_some() && roots != Roots::Extension => {
                refuse("the root finder", &roots, "Extension for Parvaresh–Vardy codes")
            }
            _ => match planner.input {
                Input::Word { erasures, .. } if erasures > planner.shape.columns => refuse(
                    "the number of erasures",
                    &erasures,
                    &format!("at most the {} columns", planner.shape.columns),
                ),
                _ => Ok(Self {
                    planner,
                    options,
                    window_range: options.window.map_or(possible, |s| s..=s),
                    max_y_degree,
                }),
            },
        }
    }

    fn can_slide(planner: &Planner) -> bool {
        planner.power.is_none() && matches!(planner.input, Input::Word { .. })
    }

    pub(super) fn plan(&self) -> Result<Plan, Error> {
        let (planner, options) = (self.planner, self.options);
        let asked = options
            .threshold
            .or(options.radius.map(|radius| planner.columns().saturating_sub(radius) as u64));
        let Some((mut setting, mut cost)) = self.cheapest(asked.unwrap_or(self.highest_threshold())) else {
            let lowest = self.lowest_threshold();
            return Err(match planner.is_soft() {
                true => Error::Threshold { threshold: asked.unwrap_or(0), lowest },
                false => Error::Radius {
                    radius: options.radius.unwrap_or(0),
                    largest: lowest.map(|lowest| planner.radius_at(lowest)),
                },
            });
        };
        if asked.is_none() {
            let effort = options.effort.min(options.max_work) as f64;
            let within = |threshold| {
                self.cheapest(threshold).filter(|(_, cost)| cost.preference <= effort && self.fits(cost))
            };
            let lowest = least(1..=self.threshold(&setting), |threshold| within(threshold).is_some());
            (setting, cost) = self.cheapest(lowest).unwrap_or((setting, cost));
        }
        // Saturating casts.
        let (work, memory) = (cost.work as u64, cost.memory as u64);
        if work > options.max_work {
            return Err(Error::TooMuchWork { estimate: work, limit: options.max_work });
        }
        if memory > options.max_memory {
            return Err(Error::TooMuchMemory { estimate: memory, limit: options.max_memory });
        }
        let threshold = asked.unwrap_or(self.threshold(&setting));
        Ok(Plan {
            radius: planner.radius_at(threshold),
            threshold,
            reach: planner.radius_at(self.threshold(&setting)),
            window: setting.monomials.y_variables,
            multiplicity: setting.multiplicity,
            y_degree: setting.monomials.y_degree,
            windows: setting.windows,
            engine: setting.engine,
            roots: setting.roots,
            constraints: setting.constraints,
            degree: setting.degree,
            list_bound: planner.list_bound(&setting, threshold),
            work,
            memory,
        })
    }

    fn highest_threshold(&self) -> u64 {
        if self.planner.is_soft() { MAX_CONSTRAINTS as u64 } else { self.planner.columns() as u64 }
    }

    pub(super) fn reaches(&self, threshold: u64) -> bool {
        self.frames().any(|(window, windows)| self.setting(window, windows, threshold).is_some())
    }

    pub(super) fn lowest_threshold(&self) -> Option<u64> {
        let possible = |threshold| self.reaches(threshold);
        possible(self.highest_threshold()).then(|| least(1..=self.highest_threshold(), possible))
    }

    fn fits(&self, cost: &Cost) -> bool {
        cost.memory <= self.options.max_memory as f64
    }

    /// The windows to try, shortest first.
    fn frames(&self) -> impl Iterator<Item = (usize, Windows)> {
        let allowed = move |&(window, windows): &(usize, Windows)| match self.options.windows {
            Some(given) => windows == given,
            None => windows == Windows::Columns || (window > 1 && Self::can_slide(self.planner)),
        };
        let range = *self.window_range.start() as u64..=*self.window_range.end() as u64;
        thinning(range, 256)
            .flat_map(|s| [(s as usize, Windows::Columns), (s as usize, Windows::Sliding)])
            .filter(allowed)
    }

    fn cheapest(&self, threshold: u64) -> Option<(Setting, Cost)> {
        let syndromes = self.planner.syndrome_radius(self.options, self.planner.radius_at(threshold));
        let mut best: Option<(Setting, Cost)> = None;
        for (window, windows) in self.frames() {
            let Some(setting) = self.setting(window, windows, threshold) else { continue };
            let rank = |(_, cost): &(Setting, Cost)| (!self.fits(cost), cost.preference);
            let [iterative, fast] = [Engine::Iterative, Engine::Fast].map(|engine| {
                let setting = Setting { engine: self.options.engine.unwrap_or(engine), ..setting };
                (setting, self.planner.cost(&setting, syndromes))
            });
            let priced = if rank(&fast) < rank(&iterative) { fast } else { iterative };
            // Among linear settings a longer window has fewer constraints but more unknowns, so the cost falls
            // and then rises, though not evenly.
            let is_past_the_best =
                best.as_ref().is_some_and(|best| priced.1.preference > 1.5 * best.1.preference);
            if best.as_ref().is_none_or(|best| rank(&priced) < rank(best)) {
                best = Some(priced);
            }
            // Nothing is cheaper than the syndromes alone.
            if (setting.is_linear() && is_past_the_best) || (setting.is_unique() && syndromes.is_some()) {
                break;
            }
        }
        best
    }

    /// The least multiplicity, and for it the least degree in Y, with which these windows reach a threshold.
    fn setting(&self, window: usize, windows: Windows, threshold: u64) -> Option<Setting> {
        let (planner, options) = (self.planner, self.options);
        let nonlinear =
            window <= MAX_NONLINEAR_WINDOW || self.window_range.start() == self.window_range.end();
        let cap = options.y_degree.unwrap_or(if nonlinear { self.max_y_degree } else { 1 });
        let monomials = |y_degree| Monomials { y_variables: window, y_weight: planner.shape.k - 1, y_degree };
        // Past r = L + 1, more multiplicity only multiplies Q by a polynomial in X.
        let highest = if planner.is_soft() || cap == 1 {
            1
        } else {
            (cap as u64).saturating_add(1).min(u32::MAX.into())
        };
        let agreement = self.agreement(window, windows, threshold)?;

        for multiplicity in thinning(options.multiplicity.map_or(1..=highest, |r| r.into()..=r.into()), 64) {
            let mut constraints = 0u128;
            for (weight, count) in planner.window_counts(window, windows) {
                let order = u32::try_from(multiplicity * u64::from(weight)).ok()?;
                constraints = constraints
                    .saturating_add(monomials(1).constraints(order.into()).saturating_mul(count.into()));
            }
            if constraints >= MAX_CONSTRAINTS {
                return None;
            }
            // D is at most C in any case.
            let allowed = (agreement.saturating_mul(multiplicity) - 1).min(constraints as u64);
            let suffices = |y_degree| monomials(y_degree as usize).count(allowed) > constraints;
            if !suffices(cap as u64) {
                continue;
            }
            let constraints = constraints as u64;
            let uncapped = options.window.is_some() && options.multiplicity.is_some() && planner.shape.k > 1;
            let y_degree = match options.y_degree {
                Some(given) => given,
                None if uncapped => {
                    monomials(cap).y_degree_within(monomials(cap).degree_bound(constraints)).max(1)
                }
                None => least(1..=monomials(cap).y_degree_within(allowed).max(1) as u64, suffices) as usize,
            };
            let roots = match (planner.power, y_degree) {
                (Some(_), _) => Roots::Extension,
                (None, 1) => options.roots.unwrap_or(Roots::Linear),
                (None, _) => options.roots.unwrap_or(Roots::Lifting),
            };
            let (monomials, multiplicity) = (monomials(y_degree), multiplicity as u32);
            let degree = monomials.degree_bound(constraints);
            return Some(Setting {
                monomials,
                multiplicity,
                windows,
                engine: Engine::Iterative,
                roots,
                constraints,
                degree,
            });
        }
        None
    }

    fn sliding_windows(&self, window: usize) -> u64 {
        self.planner.window_counts(window, Windows::Sliding).map(|(_, count)| count).sum()
    }

    /// The windows, counted by weight, that agree with any codeword of this score, unless there may be none.
    fn agreement(&self, window: usize, windows: Windows, threshold: u64) -> Option<u64> {
        let fold = self.planner.shape.fold;
        let agreement = match windows {
            Windows::Columns => threshold.saturating_mul((fold - window + 1) as u64),
            Windows::Sliding => {
                let spoiled = self.planner.radius_at(threshold) as u64 * (fold + window - 1) as u64;
                self.sliding_windows(window).saturating_sub(spoiled)
            }
        };
        (agreement > 0).then_some(agreement)
    }

    /// The least score at which more than D/r windows agree.
    fn threshold(&self, setting: &Setting) -> u64 {
        let (fold, window) = (self.planner.shape.fold, setting.monomials.y_variables);
        let needed = setting.degree / u64::from(setting.multiplicity) + 1;
        match setting.windows {
            Windows::Columns => needed.div_ceil((fold - window + 1) as u64),
            Windows::Sliding => {
                self.planner.columns() as u64
                    - (self.sliding_windows(window) - needed) / (fold + window - 1) as u64
            }
        }
    }
}
