//! From a caller's options to a plan, or to a refusal that says what would work.

use listdec_interp::Engine;

use super::bisect::least;
use super::cost::Priced;
use super::outline::{Family, Outline};
use super::routes::Routes;
use super::windows::MAX_CONSTRAINTS;
use crate::plan::{Route, Setting, Variables};
use crate::{Error, Options, Plan, Roots, Search, Windows};

/// Options that suit an outline, which already has their erased and trusted columns.
pub(crate) struct Request<'a> {
    outline: &'a Outline,
    options: &'a Options,
}

impl<'a> Request<'a> {
    pub(crate) fn new(outline: &'a Outline, options: &'a Options) -> Result<Self, Error> {
        let (fold, soft, family) = (outline.shape.fold, outline.is_soft(), outline.family);
        let (possible, (max_y_degree, reason)) = (outline.window_range(), outline.max_y_degree(options));
        let has_rows = matches!(family, Family::Interleaved | Family::Multiplicity);
        let refuse = |name, value: &dyn std::fmt::Debug, allowed: &str| {
            Err(Error::out_of_range(name, format!("{value:?}"), allowed))
        };
        match *options {
            Options { window: Some(s), .. } if !possible.contains(&s) => {
                refuse("the window s", &s, &format!("from {} to the fold, {fold}", possible.start()))
            }
            Options { window: Some(s @ 2..), .. } if family == Family::Interleaved => {
                refuse("the window s", &s, "left out for an interleaved code")
            }
            Options { multiplicity: Some(0), .. } => refuse("the multiplicity", &0, "at least 1"),
            Options { multiplicity: Some(r @ 2..), .. } if family == Family::Multiplicity => {
                refuse("the multiplicity", &r, "1 for a multiplicity code, whose decoder is linear")
            }
            Options { y_degree: Some(l), .. } if !(1..=max_y_degree).contains(&l) => {
                refuse("the Y-degree", &l, &format!("from 1 to {max_y_degree}{reason}"))
            }
            Options { radius: Some(radius), .. } if soft => {
                refuse("the radius", &radius, "left out in soft decoding, which has a threshold")
            }
            Options { threshold: Some(threshold), .. } if !soft => {
                refuse("the threshold", &threshold, "left out unless decoding is soft")
            }
            Options { windows: Some(kind @ Windows::Sliding), .. } if !outline.can_slide() => {
                refuse("the kind of window", &kind, "Columns for all but the words of a folded code")
            }
            Options { roots: Some(roots), .. } if !outline.shortens() && roots != Roots::Extension => {
                refuse("the root finder", &roots, "Extension for Parvaresh–Vardy codes")
            }
            Options { roots: Some(roots), .. }
                if family == Family::Multiplicity && roots != Roots::Linear =>
            {
                refuse("the root finder", &roots, "Linear for multiplicity codes")
            }
            Options { engine: Some(engine @ Engine::Dense), .. }
                if has_rows || options.derivatives == Some(1) =>
            {
                refuse("the engine", &engine, "Iterative or Fast, which give a whole basis")
            }
            Options { derivatives: Some(count @ 2..), .. } => {
                refuse("the number of derivatives", &count, "0 or 1")
            }
            Options { derivatives: Some(1), .. }
                if !outline.takes_slope() && family != Family::Interleaved =>
            {
                refuse(
                    "the number of derivatives",
                    &1,
                    "0 for all but the words and lists of a Reed–Solomon code",
                )
            }
            Options { derivatives: Some(1), roots: Some(roots), .. } if roots != Roots::Lifting => {
                refuse("the root finder", &roots, "Lifting where Q takes a derivative")
            }
            Options {
                derivatives: Some(1),
                search: Some(search @ (Search::Locators | Search::Messages)),
                ..
            } => refuse("the search", &search, "None or Guesses where Q takes a derivative"),
            Options { search: Some(search), .. } if !outline.shortens() && search != Search::None => {
                refuse("the search", &search, "None for Parvaresh–Vardy codes")
            }
            Options { search: Some(search @ Search::Locators), .. }
                if soft || (fold > 1 && family != Family::Interleaved) || family == Family::Multiplicity =>
            {
                refuse(
                    "the search",
                    &search,
                    "another, since locators take the words and lists of Reed–Solomon codes",
                )
            }
            _ if soft && outline.trusted > 0 => refuse(
                "the number of trusted columns",
                &outline.trusted,
                "0 in soft decoding, where weights say as much",
            ),
            _ if outline.erasures.saturating_add(outline.trusted) > outline.shape.columns => refuse(
                "the number of erasures",
                &outline.erasures,
                &format!("at most the {} columns", outline.shape.columns - outline.trusted),
            ),
            _ => Ok(Self { outline, options }),
        }
    }

    /// The threshold that the options ask for, on the columns in doubt.
    fn asked(&self) -> Option<u64> {
        let by_radius =
            self.options.radius.map(|radius| self.outline.columns().saturating_sub(radius) as u64);
        self.options.threshold.or(by_radius)
    }

    /// Past the usual bounds lists fill by chance, so only a caller who gives a radius gets searches and derivatives.
    fn routes(&self) -> Routes<'a> {
        let routes = Routes::new(self.outline, self.options);
        Routes { searches: routes.searches && self.asked().is_some(), ..routes }
    }

    /// The errors that a word's syndromes are tried for, unless none are taken. A codeword at distance e is alone
    /// within the code's distance less e + 1, so one that is found there is the whole list.
    pub(crate) fn syndrome_radius(&self, radius: usize) -> Option<usize> {
        let outline = self.outline;
        let is_word = outline.family == Family::Folded && outline.lists().is_none() && !outline.punctures();
        let spare = outline
            .shape
            .distance()
            .checked_sub(outline.erasures.saturating_add(radius).saturating_add(1))?;
        (is_word && !self.options.names_a_method()).then_some(spare.min(radius))
    }

    /// The cheapest route, with all that comes before it.
    fn cheapest(&self, routes: &Routes<'_>, threshold: u64) -> Option<Priced> {
        let (outline, radius) = (self.outline, self.outline.radius_at(threshold));
        let syndromes = self.syndrome_radius(radius);
        let first_try = syndromes.map(|radius| outline.syndromes(radius));
        let unique =
            syndromes.filter(|&tried| tried == radius).and_then(|_| routes.settings().unique(threshold));
        let mut priced = match unique {
            Some(setting) => Priced::steady(Route::Syndromes(setting), 0.0, 0.0),
            None if outline.trusted > 0 && outline.shortens() => {
                let choices = outline.lists().map_or(1.0, |lists| lists.log2_trusted.exp2());
                routes.cheapest(threshold)?.after(outline.shortening()).times(choices)
            }
            None => routes.cheapest(threshold)?,
        };
        priced.memory = priced.memory.max(first_try.map_or(0.0, |step| step.memory));
        let reading = if outline.punctures() { 4.0 * outline.shape.columns as f64 } else { 0.0 };
        Some(priced.after(reading + outline.compression() + first_try.map_or(0.0, |step| step.work)))
    }

    fn memory(&self, priced: &Priced) -> f64 {
        priced.memory + self.outline.base_memory() + 2.0 * self.outline.entry_bytes()
    }

    fn highest_threshold(&self) -> u64 {
        if self.outline.is_soft() { MAX_CONSTRAINTS } else { self.outline.columns() as u64 }
    }

    /// The lowest threshold up to `highest` whose cheapest route is within this much work and the limit on memory.
    fn lowest_within(&self, routes: &Routes<'_>, highest: u64, is_within: impl Fn(&Priced) -> bool) -> u64 {
        let holds = |threshold| {
            let priced = self.cheapest(routes, threshold);
            priced.is_some_and(|priced| {
                is_within(&priced) && self.memory(&priced) as u64 <= self.options.max_memory
            })
        };
        least(u64::from(self.outline.k() > 0).min(highest)..=highest, holds)
    }

    /// The lowest threshold that any setting guarantees, whatever it costs.
    pub(crate) fn lowest_threshold(&self) -> Option<u64> {
        let (routes, highest) = (self.routes(), self.highest_threshold());
        let possible = |threshold| self.reaches(&Routes { searches: false, ..routes }, threshold);
        possible(highest).then(|| least(u64::from(self.outline.k() > 0).min(highest)..=highest, possible))
    }

    fn reaches(&self, routes: &Routes<'_>, threshold: u64) -> bool {
        let options = self.options;
        let is_plain =
            options.search.is_none_or(|search| search == Search::None) && options.derivatives != Some(1);
        if is_plain && self.outline.family != Family::Interleaved && self.outline.k() > 0 {
            return routes.settings().reaches(threshold);
        }
        routes.cheapest(threshold).is_some()
    }

    /// Whether an interpolation guarantees this radius. A refusal costs less here than in [`plan`](Self::plan).
    pub(crate) fn guarantees(&self, radius: usize) -> bool {
        self.reaches(&self.routes(), self.outline.columns().saturating_sub(radius) as u64)
    }

    pub(crate) fn plan(&self) -> Result<Plan, Error> {
        self.plan_if_reached()?.ok_or_else(|| self.out_of_reach())
    }

    pub(super) fn plan_if_reached(&self) -> Result<Option<Plan>, Error> {
        let (outline, options, routes) = (self.outline, self.options, self.routes());
        let mut threshold = self.asked().unwrap_or(self.highest_threshold());
        // Only an interpolation that the caller fixes is worth an estimate that no limit could admit.
        let is_meant =
            |priced: &Priced| priced.work < u64::MAX as f64 || !routes.searches || options.search.is_some();
        let Some(mut priced) = self.cheapest(&routes, threshold).filter(is_meant) else { return Ok(None) };
        if self.asked().is_none() {
            let effort = options.effort.min(options.max_work) as f64;
            // An interleaved code then goes as far as every word is sure to be settled.
            let bounded = Routes { only_certain: outline.family == Family::Interleaved, ..routes };
            let highest = self.reach(&priced.route, threshold);
            threshold = self.lowest_within(&bounded, highest, |priced| priced.preference <= effort);
            priced = self.cheapest(&routes, threshold).unwrap_or(priced);
            threshold = self.reach(&priced.route, threshold);
        }
        // The casts saturate.
        let (work, memory) = (priced.work as u64, self.memory(&priced) as u64);
        if work > options.max_work {
            return Err(Error::TooMuchWork { estimate: work, limit: options.max_work });
        }
        if memory > options.max_memory {
            return Err(Error::TooMuchMemory { estimate: memory, limit: options.max_memory });
        }

        let (choice, worst) = routes.finish(priced, threshold);
        let list_bound = outline.list_bound(&choice.route, threshold);
        let longest = outline.longest_list(&choice.route, &list_bound, threshold);
        let worst_work = worst + (longest - 1.0).max(0.0) * outline.listing();
        let setting = choice.route.setting().unwrap_or(&Setting::UNIQUE);
        if let (Roots::Extension, 2.., Some(error)) =
            (setting.roots, setting.monomials.y_variables, &outline.not_primitive)
        {
            return Err(Error::RootFinding((**error).clone()));
        }
        Ok(Some(Plan {
            radius: outline.radius_at(threshold),
            threshold: threshold + outline.trusted as u64,
            reach: outline.radius_at(self.reach(&choice.route, threshold)),
            search: choice.route.search(),
            derivatives: matches!(setting.variables, Variables::Slope(_)).into(),
            window: setting.monomials.y_variables,
            multiplicity: setting.multiplicity,
            y_degree: setting.monomials.y_degree,
            windows: setting.windows,
            engine: setting.engine,
            roots: setting.roots,
            constraints: setting.constraints,
            degree: setting.degree,
            list_bound,
            work,
            worst_work: worst_work as u64,
            memory,
            // A running decode is stopped only at half as much again as the limit.
            guaranteed: worst_work <= 1.5 * options.max_work as f64
                && memory as f64 + (longest - 2.0) * outline.entry_bytes() <= options.max_memory as f64,
            log2_chance: (!outline.is_soft()).then(|| outline.log2_chance(threshold).to_bits()),
            choice,
        }))
    }

    /// The furthest plan that completes every word within the same limits, and is not the one that failed.
    pub(crate) fn surer_than(&self, failed: &Plan) -> Option<Plan> {
        let limits = self.options.limits_alone().effort(self.options.effort.min(self.options.max_work / 4));
        let (linear, bivariate) = (limits.clone().y_degree(1), limits.window(1));
        let ways = [linear.clone(), bivariate, linear.window(1)];
        let plans = ways.iter().filter_map(|options| Request::new(self.outline, options).ok()?.plan().ok());
        let is_other =
            |plan: &Plan| plan.threshold > failed.threshold || plan.choice.route != failed.choice.route;
        plans.filter(|plan| plan.guaranteed && is_other(plan)).min_by_key(|plan| plan.threshold)
    }

    /// The lowest threshold of a route that was chosen for this one.
    fn reach(&self, route: &Route, threshold: u64) -> u64 {
        match route {
            Route::Trusted => 0,
            Route::Syndromes(setting) | Route::Interpolation(setting, _)
                if matches!(setting.variables, Variables::Window | Variables::Reencoded) =>
            {
                self.outline.threshold(setting)
            }
            _ => threshold,
        }
    }

    /// The refusal of a threshold, with the lowest that the limits can pay for.
    fn out_of_reach(&self) -> Error {
        let (outline, options, highest) = (self.outline, self.options, self.highest_threshold());
        let routes = Routes { ceiling: options.max_work as f64, ..self.routes() };
        let is_paid =
            |priced: &Priced| priced.work as u64 <= options.max_work && priced.preference.is_finite();
        let lowest = self.lowest_within(&routes, highest, is_paid);
        let lowest = match self.cheapest(&self.routes(), lowest) {
            None => None,
            Some(priced) if priced.work as u64 > options.max_work => {
                return Error::TooMuchWork { estimate: priced.work as u64, limit: options.max_work };
            }
            Some(priced) if self.memory(&priced) as u64 > options.max_memory => {
                return Error::TooMuchMemory {
                    estimate: self.memory(&priced) as u64,
                    limit: options.max_memory,
                };
            }
            Some(_) => Some(lowest),
        };
        match outline.is_soft() {
            true => Error::Threshold { threshold: options.threshold.unwrap_or(0), lowest },
            false => Error::Radius {
                radius: options.radius.unwrap_or(0),
                largest: lowest.map(|lowest| outline.radius_at(lowest)),
            },
        }
    }
}
