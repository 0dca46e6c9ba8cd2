//! Every route to a threshold, priced side by side.

use listdec_interp::{Engine, Monomials};
use listdec_rootfind::Census;

use super::cost::Priced;
use super::outline::{Family, Outline};
use super::windows::{MAX_CONSTRAINTS, Settings};
use crate::covering::Covering;
use crate::plan::{Choice, Route, Setting, Variables};
use crate::{Options, Search};

/// The routes that are open.
#[derive(Clone, Copy)]
pub(crate) struct Routes<'a> {
    pub(super) outline: &'a Outline,
    pub(super) options: &'a Options,
    /// Whether those that the options do not name may be searches, or take a derivative.
    pub(super) searches: bool,
    /// Whether they may be guesses. A guess is followed by no other, unless its word cannot be settled.
    pub(super) guesses: bool,
    /// Whether only those that settle every word count, at their worst.
    pub(super) only_certain: bool,
    /// Work past this is of no interest.
    pub(super) ceiling: f64,
}

/// The most columns in one guess.
const MAX_GUESSED: usize = 64;

impl<'a> Routes<'a> {
    /// All that the options allow, for a given radius.
    pub(crate) fn new(outline: &'a Outline, options: &'a Options) -> Self {
        let searches = !options.fixes_interpolation() && !outline.is_soft();
        Self { outline, options, searches, guesses: true, only_certain: false, ceiling: f64::INFINITY }
    }

    /// The same for the decode of one guess.
    fn after_a_guess(outline: &'a Outline, options: &'a Options, only_certain: bool) -> Self {
        let searches = !options.fixes_interpolation();
        Self { searches, guesses: false, only_certain, ..Self::new(outline, options) }
    }

    pub(super) fn settings(&self) -> Settings<'a> {
        // A constraint takes a few kernel calls at the very least.
        let too_many =
            ((self.ceiling / (8.0 * self.outline.prices.kernels.call)) as u64).min(MAX_CONSTRAINTS);
        Settings { outline: self.outline, options: self.options, only_certain: self.only_certain, too_many }
    }

    fn rank(&self, priced: &Priced) -> (bool, f64) {
        let is_over = priced.memory + self.outline.base_memory() > self.options.max_memory as f64
            || priced.work > self.options.max_work as f64;
        (is_over, if self.only_certain { priced.worst } else { priced.preference })
    }

    fn better(&self, a: Option<Priced>, b: Option<Priced>) -> Option<Priced> {
        let open = a.into_iter().chain(b).filter(|priced| !self.only_certain || priced.worst.is_finite());
        open.reduce(|a, b| if self.rank(&b) < self.rank(&a) { b } else { a })
    }

    fn allows(&self, search: Search) -> bool {
        self.options.search.map_or(self.searches || search == Search::None, |named| named == search)
    }

    /// The cheapest route to a threshold, ready to run.
    pub(crate) fn choose(&self, threshold: u64) -> Option<Choice> {
        Some(self.finish(self.cheapest(threshold)?, threshold).0)
    }

    pub(super) fn cheapest(&self, threshold: u64) -> Option<Priced> {
        let outline = self.outline;
        if outline.k() == 0 {
            return Some(Priced::steady(Route::Trusted, outline.listing(), 0.0));
        }
        let mut best = if self.allows(Search::None) { self.interpolation(threshold) } else { None };
        if outline.shortens() && outline.columns_for(threshold) > outline.shared() as u64 {
            if self.allows(Search::Locators) {
                best = self.better(best, self.locators(threshold));
            }
            if self.allows(Search::Messages) {
                best = self.better(best, Some(self.messages(threshold)));
            }
            if outline.family == Family::Interleaved && self.options.search != Some(Search::Messages) {
                best = self.better(best, self.row_by_row(threshold));
            }
            if self.guesses && self.allows(Search::Guesses) {
                best = self.with_guesses(best, threshold);
            }
        }
        best
    }

    fn interpolation(&self, threshold: u64) -> Option<Priced> {
        let (outline, options) = (self.outline, self.options);
        if outline.family == Family::Interleaved {
            return self.better(None, self.all_rows(threshold));
        }
        let takes_slope = options.derivatives.map_or(self.searches, |count| count > 0) && !self.only_certain;
        let plain = if options.derivatives == Some(1) { None } else { self.settings().cheapest(threshold) };
        self.better(
            plain,
            if takes_slope { outline.with_slope(options, threshold, self.settings().too_many) } else { None },
        )
    }

    /// One linear Q in all rows. Random errors leave one solution up to C/(C+1) of the redundancy.
    fn all_rows(&self, threshold: u64) -> Option<Priced> {
        let (outline, rows) = (self.outline, self.outline.rank());
        let spare = threshold.checked_sub(outline.shared() as u64 + 1)?;
        let monomials = Monomials { y_variables: rows, y_weight: outline.shared(), y_degree: 1 };
        let (constraints, degree) = (outline.candidates(), threshold - 1);
        let priced = [Engine::Iterative, Engine::Fast].map(|engine| {
            let engine = self.options.engine.unwrap_or(engine);
            let setting = Setting {
                variables: Variables::Rows,
                monomials,
                engine,
                constraints,
                degree,
                ..Setting::UNIQUE
            };
            Some(outline.interpolation(setting, threshold))
        });
        let priced =
            priced.into_iter().fold(None, |a, b| Self { only_certain: false, ..*self }.better(a, b))?;
        if constraints.saturating_sub(threshold) <= spare.saturating_mul(rows as u64) {
            return Some(priced);
        }
        // Past that it is a last resort, for the words that have fewer errors or several codewords.
        (self.guesses && self.searches).then_some(Priced { preference: f64::INFINITY, ..priced })
    }

    /// The list of one row, and then the others on the columns of each entry, where fewer errors are left.
    pub(super) fn row_by_row(&self, threshold: u64) -> Option<Priced> {
        let row = self.outline.row();
        let priced = Routes { outline: &row, ..*self }.cheapest(threshold)?;
        let (extension, rank) = (4.0 * self.outline.listing(), self.outline.rank() as f64);
        let entries = 1.0 + row.log2_chance(threshold).exp2();
        let route = Route::RowByRow(Box::new(priced.choice()));
        let Priced { work, memory, worst, preference, .. } = priced.after(entries * extension);
        Some(Priced { route, work, memory, worst: worst + rank * extension, preference })
    }

    /// A search, and the entries that chance puts on its list.
    fn search(&self, route: Route, census: Census, vectors: f64, threshold: u64) -> Priced {
        let (outline, prices) = (self.outline, &self.outline.prices);
        let entries = if outline.is_soft() { 1.0 } else { 1.0 + outline.log2_chance(threshold).exp2() };
        let work = census.work(prices) + entries * 6.0 * outline.listing();
        let memory = (census.dimension + 1.0) * vectors * prices.bytes + 2.0 * census.memory(prices);
        Priced::steady(route, work, memory + entries * outline.entry_bytes())
    }

    fn locators(&self, threshold: u64) -> Option<Priced> {
        let outline = self.outline;
        if !outline.is_reed_solomon() || outline.is_soft() {
            return None;
        }
        let (columns, radius) = (outline.columns(), outline.radius_at(threshold));
        let checks = columns.checked_sub(outline.k())?;
        let dimension = (2 * radius).saturating_sub(checks) as f64;
        let census = Census {
            dimension,
            groups: columns as f64,
            flats_in_group: 1.0,
            codimension: 1.0,
            needed: radius as f64,
        };
        let space = outline.syndromes(checks.div_ceil(2));
        let priced =
            self.search(Route::Locators, census, outline.symbols(), threshold).after(1.5 * space.work);
        // The multiples of a shorter locator meet many lines.
        let priced = Priced { memory: priced.memory + space.memory, worst: 2.0 * priced.work, ..priced };
        Some(priced.times(outline.lists().map_or(1.0, |lists| lists.log2_words.exp2())))
    }

    fn messages(&self, threshold: u64) -> Priced {
        let (outline, fold) = (self.outline, self.outline.rank());
        let (columns, share) = (outline.columns().max(1) as f64, fold as f64 / outline.shape.fold as f64);
        let census = Census {
            dimension: outline.k() as f64 * share,
            groups: columns,
            flats_in_group: (outline.candidates() as f64 / columns).max(1.0),
            codimension: fold as f64,
            needed: outline.columns_for(threshold) as f64,
        };
        let space = census.dimension * outline.encoding();
        self.search(Route::Messages, census, outline.symbols() + census.dimension, threshold).after(space)
    }

    /// The better of a route and the best guesses.
    fn with_guesses(&self, mut best: Option<Priced>, threshold: u64) -> Option<Priced> {
        let (outline, columns) = (self.outline, self.outline.columns());
        let agree = outline.columns_for(threshold).min(columns as u64) as usize;
        let options = self.options.for_a_guess();
        let shortening = outline.shortening();
        let wrong = if outline.is_soft() { 0 } else { columns - agree };
        for (right, among, most) in [(true, agree, outline.shared() + 1), (false, wrong, wrong)] {
            for size in 1..=most.min(among).min(MAX_GUESSED) {
                let each = if right {
                    (outline.candidates() as f64 / columns as f64).max(1.0).powi(size as i32)
                } else {
                    1.0
                };
                let count = Covering::new(columns, among, size).count() * each;
                let is_open =
                    |best: &&Priced| !self.rank(best).0 || best.memory <= self.options.max_memory as f64;
                let to_beat = best.as_ref().filter(is_open).map_or(f64::INFINITY, |best| self.rank(best).1);
                let ceiling = to_beat.min(self.ceiling).min(u64::MAX as f64) / count;
                if ceiling < shortening {
                    break;
                }
                let (fewer, threshold) = match right {
                    true => (
                        outline.without(0, size),
                        threshold.saturating_sub(size as u64 * u64::from(outline.heaviest_weight())),
                    ),
                    false => (outline.without(size, 0), threshold),
                };
                let fewer = Outline { rank: Some(outline.rank()), ..fewer };
                let routes = Routes { ceiling, ..Routes::after_a_guess(&fewer, &options, self.only_certain) };
                let Some(priced) = routes.cheapest(threshold) else { continue };
                let route = Route::Guesses { right, columns: size, each: Box::new(priced.choice()) };
                let memory = priced.memory
                    + 2.0 * outline.symbols() * outline.list_size() as f64 * outline.prices.bytes;
                best = self
                    .better(best, Some(Priced { route, memory, ..priced }.after(shortening).times(count)));
            }
        }
        best
    }

    /// What to try on a word that a route did not settle: the cheapest other route, and then the cheapest that
    /// settles every word. Nothing that the options fix is kept but the limits.
    pub(crate) fn fallbacks(&self, failed: &Route, threshold: u64) -> Vec<Choice> {
        let raised = match failed {
            Route::Interpolation(setting, _) => self.outline.raised_slope(setting, threshold),
            _ => None,
        };
        let [quick, certain] = self.other_routes(threshold);
        let raised =
            raised.filter(|raised| quick.iter().chain(&certain).all(|other| raised.work < other.work));
        // The quick route has as much patience as the certain one would take.
        let patience = certain.as_ref().map(|certain| certain.work as u64);
        let quick = quick.map(|quick| Choice { patience, ..quick.choice() });
        raised
            .map(|raised| raised.choice())
            .into_iter()
            .chain(quick)
            .chain(certain.map(|certain| certain.choice()))
            .collect()
    }

    fn other_routes(&self, threshold: u64) -> [Option<Priced>; 2] {
        let options = self.options.limits_alone();
        let ceiling = 16.0 * options.max_work as f64;
        let open = Routes { searches: true, ceiling, ..Routes::new(self.outline, &options) };
        let certain = Routes { only_certain: true, ..open }.cheapest(threshold);
        let ceiling = certain.as_ref().map_or(ceiling, |certain| ceiling.min(certain.work));
        let quick =
            if self.only_certain { None } else { Routes { ceiling, ..open }.with_guesses(None, threshold) };
        [quick.filter(|quick| 2.0 * quick.work < ceiling), certain]
    }

    /// The choice of a route with its patience, and the work for the hardest word.
    pub(super) fn finish(&self, priced: Priced, threshold: u64) -> (Choice, f64) {
        let (work, worst) = (priced.work, priced.worst);
        if worst.is_finite() {
            return (priced.choice(), worst);
        }
        let [quick, certain] = self.other_routes(threshold);
        let fits = |other: &&Priced| !self.rank(other).0;
        let next = quick.iter().chain(&certain).find(fits);
        // An ordinary word is never cut off, and a hard one loses only a part of what the next route costs.
        let patience = next.map_or(f64::INFINITY, |next| (8.0 * work).max(next.work / 8.0));
        // The quick route in turn has as much as the certain one would take.
        let attempts = if quick.is_some() { 2.0 } else { 1.0 };
        let worst =
            certain.iter().find(fits).map_or(f64::INFINITY, |certain| patience + attempts * certain.worst);
        (Choice { patience: Some(patience as u64), ..priced.choice() }, worst)
    }
}
