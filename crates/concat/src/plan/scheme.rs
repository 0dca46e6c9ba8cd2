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
//!
//! An erased symbol is filled in, and so costs one error. An erased bit may be filled in both ways, and then
//! costs half: a codeword with e errors and s erasures is at distances that sum to 2e + s. It is listed if either is
//! within t, and its weight is the mean of the two, rounded down. The constraints are convex in the weight, so such
//! a block costs no more than the costlier filling. GMD asks the inner code's own decoder, and needs only that
//! 2e + s be below the designed distance.
//!
//! With levels, a codeword within the radius is found in the first. Without that level's part it has the same errors
//! in the next, and so on. So each level has to guarantee the radius, by any method.

use listdec_frs::gf::BigUint;
use listdec_frs::logarithms::{fills_by_chance, log2_within};
use listdec_frs::{self as frs, Planner, Shape};

use super::lists::InnerLists;
use crate::Method;
use crate::bisect::last_that_holds;
use crate::budget::{candidate_bytes, word_bytes, word_work};
use crate::inner::WideCode;
use crate::layout::Layout;

/// A setting of the decoder, with what it guarantees and what it costs.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Plan {
    /// The list is every codeword with at most this many wrong columns, erased ones aside.
    pub radius: usize,
    /// A word may have up to this many erased columns.
    pub erasures: usize,
    /// Which of the three decoders runs.
    pub method: Method,
    /// The radius to which each inner word is decoded.
    pub inner_radius: usize,
    /// No inner list is longer than this.
    pub inner_list_size: usize,
    /// The multiplicity of an inner codeword at each distance from 0. Only [`Method::Weights`] has any.
    pub weights: Vec<u32>,
    /// The outer decoder's plan for the costliest word. With one level, its bound on the list holds here too.
    /// Its `guaranteed` is for the limits of the whole decode, and covers the next level's runs for the longest list.
    pub outer: frs::Plan,
    /// The estimated work for the costliest word, in the operations of [`Options`](crate::Options).
    pub work: u64,
    /// The estimated memory for the costliest word, in bytes.
    pub memory: u64,
    /// The plan of the next level, which runs for each entry of this one's list. The estimates include one such run.
    pub next: Option<Box<Plan>>,
    /// The bits of a float.
    pub(super) log2_chance: u64,
}

impl Plan {
    /// This plan, and those of the later levels.
    pub fn levels(&self) -> impl Iterator<Item = &Self> {
        std::iter::successors(Some(self), |plan| plan.next.as_deref())
    }

    /// No list is longer than this.
    pub fn list_bound(&self) -> BigUint {
        self.levels().map(|plan| &plan.outer.list_bound).product()
    }

    /// The binary logarithm of the number of codewords that are within the radius of a random word, on average.
    pub fn log2_chance(&self) -> f64 {
        f64::from_bits(self.log2_chance)
    }

    /// Whether chance alone would put an entry in one list of a hundred, or more.
    pub fn fills_by_chance(&self) -> bool {
        fills_by_chance(self.log2_chance())
    }
}

/// The plan of one level alone, with all else that its decoder needs.
#[derive(Clone, Debug)]
pub(crate) struct Setting {
    pub(crate) plan: Plan,
    /// For the outer decoder, with its radius or threshold.
    pub(crate) outer_options: frs::Options,
    /// The ways in which the erased symbols of a block are filled in.
    pub(crate) fillings: usize,
    /// The estimate for one inner word in one filling.
    pub(crate) block_work: u64,
}

/// One level of a concatenated code, without its field.
pub(crate) struct Sizes<'a> {
    pub(crate) layout: &'a Layout,
    pub(crate) inner: &'a dyn WideCode,
    pub(crate) outer: Shape,
    pub(crate) planner: Planner,
    pub(crate) designed_distance: usize,
    /// The messages of this level and the later ones together.
    pub(crate) log2_messages: f64,
}

/// The erased columns of a word, and in how many ways they are filled in.
#[derive(Clone, Copy)]
pub(super) struct Erasures {
    pub(super) count: usize,
    pub(super) fillings: usize,
}

impl Erasures {
    /// The most wrong symbols over all fillings together, given the most that some columns hold.
    fn wrong_symbols(self, errors: usize, held_by: impl Fn(usize) -> usize) -> usize {
        held_by(errors.saturating_add(self.count)) + (self.fillings - 1) * held_by(errors)
    }
}

/// A method with its inner radius and weights fixed. Only the outer decoder's setting is left to choose.
pub(super) struct Scheme<'a> {
    sizes: &'a Sizes<'a>,
    method: Method,
    inner: &'a InnerLists,
    erasures: Erasures,
    /// The multiplicity at distance 0, if there are weights.
    top: u32,
    /// A lower bound on the outer decoder's constraints.
    constraints: u64,
    planner: Planner,
    options: frs::Options,
}

impl<'a> Scheme<'a> {
    /// GMD or lists, for which every candidate counts alike.
    pub(super) fn hard(
        sizes: &'a Sizes<'a>,
        method: Method,
        inner: &'a InnerLists,
        erasures: Erasures,
        options: frs::Options,
    ) -> Self {
        let planner = match method {
            Method::Gmd => sizes.planner.clone(),
            _ => sizes.planner.lists(inner.list_size.saturating_mul(erasures.fillings)),
        };
        Self { sizes, method, inner, erasures, top: 0, constraints: 0, planner, options }
    }

    pub(super) fn weighted(
        sizes: &'a Sizes<'a>,
        inner: &'a InnerLists,
        erasures: Erasures,
        multiplicity: u32,
        window: usize,
        options: frs::Options,
    ) -> Self {
        let weight = |distance| weight(multiplicity, inner.radius, distance);
        // A point of multiplicity w gives binom(w + s, s + 1) constraints. Weights fall with the distance, so a
        // profile costs most when each codeword is as near as it allows.
        let constraints = |weight: u32| {
            (0..=window as u128)
                .fold(1u128, |product, i| product.saturating_mul(u128::from(weight) + i) / (i + 1))
        };
        let cost = |shells: &&Vec<(usize, u64)>| {
            let costs = shells
                .iter()
                .map(|&(distance, count)| constraints(weight(distance)).saturating_mul(count.into()));
            costs.fold(0u128, u128::saturating_add)
        };
        let costliest = inner.shells.iter().max_by_key(cost);
        let windows = (sizes.outer.columns * (sizes.outer.fold - window + 1)) as u128;
        let constraints = costliest.as_ref().map_or(0, cost).saturating_mul(windows);
        let counts = costliest
            .into_iter()
            .flatten()
            .map(|&(distance, count)| (weight(distance), count.saturating_mul(sizes.outer.columns as u64)));
        let planner = sizes.planner.soft(counts, inner.list_size.saturating_mul(erasures.fillings));
        Self {
            sizes,
            method: Method::Weights,
            inner,
            erasures,
            top: multiplicity,
            constraints: constraints.try_into().unwrap_or(u64::MAX),
            planner,
            options: options.window(window),
        }
    }

    /// Adds what is worth its cost only in the chosen plan: the weights, which are as many as the inner radius, the
    /// outer decoder's outlook under the real limits, and the chance.
    pub(super) fn complete(&self, mut setting: Setting) -> Setting {
        let distances = if self.method == Method::Weights { self.inner.radius + 1 } else { 0 };
        setting.plan.weights =
            (0..distances).map(|distance| weight(self.top, self.inner.radius, distance)).collect();
        setting.plan.outer.guaranteed =
            self.planner.plan(&setting.outer_options).is_ok_and(|plan| plan.guaranteed);
        let (columns, fold) = self.sizes.layout.dim();
        let hit = -(fold as f64) * (self.sizes.inner.alphabet() as f64).log2();
        let within = log2_within(columns - self.erasures.count, setting.plan.radius, hit);
        setting.plan.log2_chance = (self.sizes.log2_messages + within).to_bits();
        setting
    }

    /// The cheapest plan for a radius.
    pub(super) fn plan(&self, radius: usize) -> Result<Option<Setting>, frs::Error> {
        let (score, outer) = (self.least_score(radius), self.sizes.outer);
        // No decoder lists the codewords that agree in no more columns than two of them can share.
        let shared = (outer.columns - outer.distance()) as u64;
        if score <= shared * u64::from(self.top.max(1)) {
            return Ok(None);
        }
        let options = match self.method {
            Method::Weights => self.options.clone().threshold(score),
            _ => self.options.clone().radius(outer.columns - score as usize),
        };
        let Some(outer) = self.outer_plan(&options)? else { return Ok(None) };
        let words = self.sizes.outer.columns as u64;
        let trials = match (self.method, self.erasures.count) {
            (Method::Gmd, 0) => self.inner.radius as u64 + 1,
            (Method::Gmd, _) => self.sizes.inner.distance() as u64,
            _ => 1,
        };
        let list_size = self.inner.list_size.saturating_mul(self.erasures.fillings);
        let candidates = (list_size as u64).saturating_mul(words * candidate_bytes(self.sizes.inner));
        let plan = Plan {
            radius,
            erasures: self.erasures.count,
            method: self.method,
            inner_radius: self.inner.radius,
            inner_list_size: list_size,
            weights: Vec::new(),
            work: outer.work.saturating_mul(trials).saturating_add(self.inner_work()),
            memory: outer.memory.saturating_add(candidates).saturating_add(word_bytes(self.sizes.layout)),
            outer,
            next: None,
            log2_chance: 0,
        };
        // GMD runs the unique decoder, so options that ask for another rule it out.
        let is_unique = (plan.outer.window, plan.outer.multiplicity, plan.outer.y_degree) == (1, 1, 1);
        let (fillings, block_work) = (self.erasures.fillings, self.inner.work);
        let setting = Setting { plan, outer_options: options, fillings, block_work };
        Ok((self.method != Method::Gmd || is_unique).then_some(setting))
    }

    /// The largest radius within an effort, and at least that of the cheapest setting.
    pub(super) fn reach(&self, effort: u64) -> Result<Option<usize>, frs::Error> {
        let threshold = if self.method == Method::Gmd {
            self.plan(0)?.map(|_| 1)
        } else {
            let options = self.options.clone().effort(effort.saturating_sub(self.inner_work()));
            self.outer_plan(&options)?.map(|plan| plan.threshold)
        };
        let threshold = threshold.filter(|&threshold| self.least_score(0) >= threshold);
        let columns = self.sizes.layout.dim().0 - self.erasures.count;
        Ok(threshold
            .map(|threshold| last_that_holds(columns, |errors| self.least_score(errors) >= threshold)))
    }

    /// No plan costs less than this.
    pub(super) fn least_work(&self) -> u64 {
        self.inner_work().saturating_add(self.constraints)
    }

    /// The work of all but the outer decoder.
    fn inner_work(&self) -> u64 {
        let decoding =
            self.inner.work.saturating_mul((self.sizes.outer.columns * self.erasures.fillings) as u64);
        decoding.saturating_add(word_work(self.sizes.layout))
    }

    /// The least score of a codeword with this many wrong columns.
    fn least_score(&self, errors: usize) -> u64 {
        let Sizes { layout, outer, designed_distance, .. } = *self.sizes;
        let (erasures, missed) = (self.erasures, self.inner.radius + 1);
        match self.method {
            Method::Gmd if errors.saturating_mul(2).saturating_add(erasures.count) >= designed_distance => 0,
            Method::Gmd => (outer.columns - outer.unique_radius()) as u64,
            Method::Lists => {
                // A word is lost only if each filling has more than t wrong symbols.
                let lost = last_that_holds(outer.columns, |lost| {
                    let wrong =
                        erasures.wrong_symbols(errors, |columns| layout.shared_symbols(lost, columns));
                    lost * missed * erasures.fillings <= wrong
                });
                (outer.columns - lost) as u64
            }
            Method::Weights => {
                let (top, missed) = (u64::from(self.top), missed as u64);
                let loss = top * erasures.wrong_symbols(errors, |columns| layout.symbols_in(columns)) as u64
                    / missed;
                // A mean of two loses a half in each block with an erasure, unless all weights are even.
                let is_rounded = erasures.fillings == 2 && top % (2 * missed) != 0;
                let halves =
                    if is_rounded { layout.symbols_in(erasures.count).min(outer.columns) } else { 0 };
                (top * outer.columns as u64).saturating_sub((loss + halves as u64) / erasures.fillings as u64)
            }
        }
    }

    /// The limits apply to a whole decode, so they are lifted here.
    fn outer_plan(&self, options: &frs::Options) -> Result<Option<frs::Plan>, frs::Error> {
        self.planner.plan_if_reached(&options.clone().max_work(u64::MAX).max_memory(u64::MAX))
    }
}

/// r − ⌊r·d/(t + 1)⌋.
fn weight(top: u32, radius: usize, distance: usize) -> u32 {
    top - (u64::from(top) * distance as u64 / (radius as u64 + 1)) as u32
}
