//! What decoding one inner word to a radius gives and costs.

use crate::bisect::last_that_holds;
use crate::digits::saturated;
use crate::inner::{WideCode, symbol_values, useful_radius};

/// Inner radii are tried while the bound on their lists is at most this.
const MAX_LIST: usize = 256;

pub(super) struct InnerLists {
    pub(super) radius: usize,
    pub(super) list_size: usize,
    /// Each profile, as the distances at which it allows more codewords, and how many more.
    pub(super) shells: Vec<Vec<(usize, u64)>>,
    pub(super) work: u64,
}

impl InnerLists {
    pub(super) fn new(inner: &dyn WideCode, radius: usize) -> Option<Self> {
        let work = inner.work(radius)?;
        let profiles = inner.profiles(radius);
        let shells =
            profiles.iter().map(|profile| shells(&profile[..profile.len().min(radius + 1)])).collect();
        Some(Self { radius, list_size: list_size(&profiles, radius)?, shells, work })
    }

    /// Below half the distance no list needs counting.
    pub(super) fn unique(inner: &dyn WideCode, has_erasures: bool) -> Option<Self> {
        let radius = (inner.distance() - 1) / 2;
        let work = inner.work(radius)?.max(if has_erasures { inner.erasure_decoder()?.1 } else { 0 });
        Some(Self { radius, list_size: 1, shells: Vec::new(), work })
    }

    /// The radii worth trying: each is the last before the lists grow, or the work does by an eighth.
    pub(super) fn useful(inner: &dyn WideCode) -> Vec<Self> {
        let deepest = match (symbol_values(inner), saturated(&inner.size())) {
            // With so many symbols or messages, lists are either short or huge, and huge from the distance on.
            (u128::MAX, _) | (_, u128::MAX) => inner.distance() - 1,
            (alphabet, size) => useful_radius(inner.length(), alphabet, size),
        };
        // Asking for the deepest first lets a code count its lists only once.
        let profiles = inner.profiles(deepest);
        let last_like = |first: usize| {
            let further = deepest.checked_sub(first)?;
            let (size, first_work) = (list_size(&profiles, first), inner.work(first)?);
            let is_alike = |radius| {
                list_size(&profiles, radius) == size
                    && inner.work(radius).is_some_and(|work| work - work / 8 <= first_work)
            };
            let last = first + last_that_holds(further, |more| is_alike(first + more));
            Self::new(inner, last).filter(|lists| lists.list_size <= MAX_LIST)
        };
        std::iter::successors(last_like((inner.distance() - 1) / 2), |lists| last_like(lists.radius + 1))
            .collect()
    }
}

fn list_size(profiles: &[Vec<usize>], radius: usize) -> Option<usize> {
    profiles.iter().filter_map(|profile| profile.get(radius).copied()).max()
}

fn shells(profile: &[usize]) -> Vec<(usize, u64)> {
    let (mut shells, mut nearer) = (Vec::new(), 0);
    for (distance, &within) in profile.iter().enumerate() {
        if within > nearer {
            shells.push((distance, (within - nearer) as u64));
            nearer = within;
        }
    }
    shells
}
