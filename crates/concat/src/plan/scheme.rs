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

use super::lists::InnerLists;
use crate::Method;
use crate::bisect::last_that_holds;
use crate::budget::{CANDIDATE_BYTES, word_bytes, word_work};
use crate::layout::Layout;

/// A setting of the decoder, with what it guarantees and what it costs.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Plan {
    /// The list is every codeword with at most this many wrong columns.
    pub radius: usize,
    /// Which of the three decoders runs.
    pub method: Method,
    /// The radius to which each inner word is decoded.
    pub inner_radius: usize,
    /// No inner list is longer than this.
    pub inner_list_size: usize,
    /// The multiplicity of an inner codeword at each distance from 0. Only [`Method::Weights`] has any.
    pub weights: Vec<u32>,
    /// The outer decoder's plan for the costliest word. Its bound on the list holds for this decoder too.
    pub outer: frs::Plan,
    /// The estimated work for the costliest word, in the operations of [`Options`](crate::Options).
    pub work: u64,
    /// The estimated memory for the costliest word, in bytes.
    pub memory: u64,
}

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
    /// The multiplicity at distance 0, if there are weights.
    top: u32,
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
        Self { sizes, method, inner, top: 0, planner, options }
    }

    pub(super) fn weighted(
        sizes: &'a Sizes<'a>,
        inner: &'a InnerLists,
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
        let costliest = inner.shells.iter().max_by_key(cost).into_iter().flatten();
        let counts = costliest
            .map(|&(distance, count)| (weight(distance), count.saturating_mul(sizes.outer.columns as u64)));
        let planner = sizes.planner.soft(counts, inner.list_size);
        Self {
            sizes,
            method: Method::Weights,
            inner,
            top: multiplicity,
            planner,
            options: options.window(window),
        }
    }

    /// The multiplicity at each inner distance. They are as many as the inner radius, so only the chosen plan has them.
    pub(super) fn weights(&self) -> Vec<u32> {
        let distances = if self.method == Method::Weights { self.inner.radius + 1 } else { 0 };
        (0..distances).map(|distance| weight(self.top, self.inner.radius, distance)).collect()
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
        let words = self.sizes.outer.columns as u64;
        let trials = if self.method == Method::Gmd { self.inner.radius as u64 + 1 } else { 1 };
        let candidates = (self.inner.list_size as u64).saturating_mul(words * CANDIDATE_BYTES);
        let plan = Plan {
            radius,
            method: self.method,
            inner_radius: self.inner.radius,
            inner_list_size: self.inner.list_size,
            weights: Vec::new(),
            work: outer.work.saturating_mul(trials).saturating_add(self.inner_work()),
            memory: outer.memory.saturating_add(candidates).saturating_add(word_bytes(self.sizes.layout)),
            outer,
        };
        // GMD runs the unique decoder, so options that ask for another rule it out.
        let is_unique = (plan.outer.window, plan.outer.multiplicity, plan.outer.y_degree) == (1, 1, 1);
        Ok((self.method != Method::Gmd || is_unique).then_some((plan, options)))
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
        let columns = self.sizes.layout.dim().0;
        Ok(threshold
            .map(|threshold| last_that_holds(columns, |errors| self.least_score(errors) >= threshold)))
    }

    /// The work of all but the outer decoder.
    pub(super) fn inner_work(&self) -> u64 {
        let decoding = self.inner.work.saturating_mul(self.sizes.outer.columns as u64);
        decoding.saturating_add(word_work(self.sizes.layout))
    }

    /// The least score of a codeword with this many wrong columns.
    fn least_score(&self, errors: usize) -> u64 {
        let Sizes { layout, outer, designed_distance, .. } = *self.sizes;
        match self.method {
            Method::Gmd if errors > (designed_distance - 1) / 2 => 0,
            Method::Gmd => (outer.columns - outer.unique_radius()) as u64,
            Method::Lists => (outer.columns - layout.lost_words(errors, self.inner.radius)) as u64,
            Method::Weights => {
                let top = u64::from(self.top);
                let loss = top * layout.wrong_symbols(errors) as u64 / (self.inner.radius as u64 + 1);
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

/// r − ⌊r·d/(t + 1)⌋.
fn weight(top: u32, radius: usize, distance: usize) -> u32 {
    top - (u64::from(top) * distance as u64 / (radius as u64 + 1)) as u32
}
