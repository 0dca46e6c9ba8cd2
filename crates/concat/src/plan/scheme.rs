//! The worst-case guarantee of each decoder.
//!
//! The outer decoder lists every codeword whose score reaches a threshold, so a decoder's radius is the most
//! errors that cannot bring the score below it. Let there be N inner words, decoded to a radius t.
//!
//! - **Lists.** The score counts the inner words that have at most t errors. If the outer decoder tolerates E
//!   misses, then without an expander the radius is (E + 1)(t + 1) − 1.
//! - **Weights.** An inner codeword at distance d ≤ t has the multiplicity r − ⌊r·d/(t + 1)⌋, and a further one has
//!   none. So e wrong symbols take at most ⌊r·e/(t + 1)⌋ from a score of N·r, and taking t + 1 from one word after
//!   another does just that. The threshold is the one that the costliest profile of the inner code, in all N
//!   words, leads to.
//! - **GMD.** Below half the designed distance, some set of erasures lets the unique decoder succeed.

use listdec_frs::{self as frs, Planner, Shape};

use super::{InnerLists, Method, Plan};
use crate::layout::{Layout, last_that_holds};

/// The bytes of one entry of a word, and of one candidate on its way to the outer decoder.
const ENTRY_BYTES: usize = 8;
const CANDIDATE_BYTES: usize = 96;
/// The work to move, check and encode again one entry of a word.
const ENTRY_WORK: usize = 20;

/// The sizes of a concatenated code.
pub(crate) struct Sizes<'a> {
    pub(crate) layout: &'a Layout,
    pub(crate) outer: Shape,
    pub(crate) planner: Planner,
    pub(crate) designed_distance: usize,
}

/// A method with its inner radius and weights fixed. Only the outer decoder's setting is left to choose.
pub(super) struct Scheme<'a> {
    sizes: &'a Sizes<'a>,
    method: Method,
    inner: &'a InnerLists,
    weights: Vec<u32>,
    planner: Planner,
    options: frs::Options,
}

impl<'a> Scheme<'a> {
    /// GMD or lists, for which every candidate counts alike.
    pub(super) fn hard(
        sizes: &'a Sizes<'a>,
        method: Method,
        inner: &'a InnerLists,
        options: frs::Options,
    ) -> Self {
        let planner =
            if method == Method::Gmd { sizes.planner.clone() } else { sizes.planner.lists(inner.list_size) };
        Self { sizes, method, inner, weights: Vec::new(), planner, options }
    }

    pub(super) fn weighted(
        sizes: &'a Sizes<'a>,
        inner: &'a InnerLists,
        multiplicity: u32,
        window: usize,
        options: frs::Options,
    ) -> Self {
        let (top, span) = (u64::from(multiplicity), inner.radius as u64 + 1);
        let weights: Vec<u32> = (0..span).map(|distance| (top - top * distance / span) as u32).collect();
        // A point of multiplicity w gives binom(w + s, s + 1) constraints. Weights fall with the distance, so a
        // profile costs most when each codeword is as near as it allows.
        let constraints = |weight: u32| {
            (0..=window as u128)
                .fold(1u128, |product, i| product.saturating_mul(u128::from(weight) + i) / (i + 1))
        };
        let costs: Vec<u128> = weights.iter().copied().map(constraints).collect();
        let cost = |profile: &&Vec<usize>| {
            shells(profile)
                .zip(&costs)
                .fold(0u128, |sum, (count, cost)| sum.saturating_add(cost.saturating_mul(count.into())))
        };
        let costliest =
            inner.profiles.iter().max_by_key(cost).into_iter().flat_map(|profile| shells(profile));
        let counts = costliest.map(|count| count.saturating_mul(sizes.outer.columns as u64));
        let planner = sizes.planner.soft(weights.iter().copied().zip(counts), inner.list_size);
        Self { sizes, method: Method::Weights, inner, weights, planner, options: options.window(window) }
    }

    /// The cheapest plan for a radius, with the options for its outer decoder.
    pub(super) fn plan(&self, radius: usize) -> Result<Option<(Plan, frs::Options)>, frs::Error> {
        let (score, outer) = (self.least_score(radius), self.sizes.outer);
        // No decoder lists the codewords that agree in no more columns than two of them can share.
        let shared = (outer.columns - outer.distance()) as u64;
        if score <= if self.method == Method::Weights { 0 } else { shared } {
            return Ok(None);
        }
        let options = match self.method {
            Method::Weights => self.options.clone().threshold(score),
            _ => self.options.clone().radius(outer.columns - score as usize),
        };
        let Some(outer) = self.outer_plan(&options)? else { return Ok(None) };
        let ((columns, fold), words) = (self.sizes.layout.dim(), self.sizes.outer.columns);
        let trials = if self.method == Method::Gmd { self.inner.radius as u64 + 1 } else { 1 };
        let candidates = self.inner.list_size.saturating_mul(words).saturating_mul(CANDIDATE_BYTES) as u64;
        let plan = Plan {
            radius,
            method: self.method,
            inner_radius: self.inner.radius,
            inner_list_size: self.inner.list_size,
            weights: self.weights.clone(),
            work: outer.work.saturating_mul(trials).saturating_add(self.inner_work()),
            memory: outer
                .memory
                .saturating_add(candidates)
                .saturating_add(3 * (columns * fold) as u64 * ENTRY_BYTES as u64),
            outer,
        };
        // GMD runs the unique decoder, so options that ask for another rule it out.
        let is_unique = (plan.outer.window, plan.outer.multiplicity, plan.outer.y_degree) == (1, 1, 1);
        Ok((self.method != Method::Gmd || is_unique).then_some((plan, options)))
    }

    /// The largest radius within an effort, and at least that of the cheapest setting. `None` sets no bound.
    pub(super) fn reach(&self, effort: Option<u64>) -> Result<Option<usize>, frs::Error> {
        let threshold = match (self.method, effort) {
            (Method::Gmd, _) => self.plan(0)?.map(|_| 1),
            (Method::Lists, None) => {
                let misses = self.planner.largest_radius(&self.options)?;
                misses.map(|misses| (self.sizes.outer.columns - misses) as u64)
            }
            _ => {
                let effort = effort.map_or(u64::MAX, |effort| effort.saturating_sub(self.inner_work()));
                self.outer_plan(&self.options.clone().effort(effort))?.map(|plan| plan.threshold)
            }
        };
        let threshold = threshold.filter(|&threshold| self.least_score(0) >= threshold);
        let columns = self.sizes.layout.dim().0;
        Ok(threshold
            .map(|threshold| last_that_holds(columns, |errors| self.least_score(errors) >= threshold)))
    }

    /// The work of all but the outer decoder.
    pub(super) fn inner_work(&self) -> u64 {
        let (columns, fold) = self.sizes.layout.dim();
        let decoding = self.inner.work.saturating_mul(self.sizes.outer.columns as u64);
        decoding.saturating_add((columns * fold) as u64 * ENTRY_WORK as u64)
    }

    /// The least score of a codeword with this many wrong columns.
    fn least_score(&self, errors: usize) -> u64 {
        let Sizes { layout, outer, designed_distance, .. } = *self.sizes;
        match self.method {
            Method::Gmd if errors > (designed_distance - 1) / 2 => 0,
            Method::Gmd => (outer.columns - outer.unique_radius()) as u64,
            Method::Lists => (outer.columns - layout.lost_words(errors, self.inner.radius)) as u64,
            Method::Weights => {
                let top = u64::from(self.weights[0]);
                let loss = top * layout.wrong_symbols(errors) as u64 / self.weights.len() as u64;
                (top * outer.columns as u64).saturating_sub(loss)
            }
        }
    }

    /// The limits apply to a whole decode, so they are lifted here.
    fn outer_plan(&self, options: &frs::Options) -> Result<Option<frs::Plan>, frs::Error> {
        match self.planner.plan(&options.clone().max_work(u64::MAX).max_memory(u64::MAX)) {
            Ok(plan) => Ok(Some(plan)),
            Err(frs::Error::Radius { .. } | frs::Error::Threshold { .. }) => Ok(None),
            Err(error) => Err(error),
        }
    }
}

/// How many more codewords a profile allows at each distance than at the one before.
fn shells(profile: &[usize]) -> impl Iterator<Item = u64> {
    profile.iter().scan(0, |nearer, &within| {
        let shell = within.saturating_sub(*nearer);
        *nearer += shell;
        Some(shell as u64)
    })
}
