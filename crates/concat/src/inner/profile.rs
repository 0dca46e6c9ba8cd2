//! The worst profiles among many blocks.

use std::sync::{Arc, Mutex, PoisonError};

/// Radii are of use while a random block has at most this many codewords within them, on average.
const MAX_MEAN_LIST: f64 = 32.0;
/// Up to this many blocks, profiles are kept apart at every distance.
const FEW_BLOCKS: u128 = 1 << 12;

/// The largest radius below the length at which the mean list is at most `MAX_MEAN_LIST`.
pub(crate) fn useful_radius(length: usize, alphabet: u128, size: u128) -> usize {
    // The mean is size·|ball|/q^n. Dividing by one q at a time keeps it in the range of a float.
    let alphabet = alphabet as f64;
    let (mut shell, mut ball, mut undivided) = (size as f64, 0.0, length);
    for radius in 0..length {
        ball += shell;
        while undivided > 0 && ball > MAX_MEAN_LIST {
            (shell, ball, undivided) = (shell / alphabet, ball / alphabet, undivided - 1);
        }
        if ball > MAX_MEAN_LIST {
            return radius.saturating_sub(1);
        }
        shell *= (alphabet - 1.0) * (length - radius) as f64 / (radius + 1) as f64;
    }
    length - 1
}

/// The distance up to which the profiles of so many blocks are kept apart.
///
/// Further out hardly any lies below another, so the front would grow with the blocks and take quadratic time.
pub(super) fn front_radius(blocks: u128, length: usize, alphabet: u128, size: u128) -> usize {
    if blocks <= FEW_BLOCKS { length } else { useful_radius(length, alphabet, size) }
}

/// The profiles seen so far, without those that lie below another at every distance.
///
/// They may stop short of the radius. From there on they share one bound, the longest list.
#[derive(Clone, Debug, Default)]
pub(super) struct Front {
    profiles: Vec<Vec<usize>>,
    longest: Vec<usize>,
}

impl Front {
    /// Enters a profile, and gives one of the front that is nowhere below it.
    pub(super) fn insert(&mut self, profile: &[usize]) -> &[usize] {
        let below = |low: &[usize], high: &[usize]| low.iter().zip(high).all(|(low, high)| low <= high);
        let Some(index) = self.profiles.iter().position(|known| below(profile, known)) else {
            self.profiles.retain(|known| !below(known, profile));
            self.profiles.push(profile.to_vec());
            return &self.profiles[self.profiles.len() - 1];
        };
        // A profile that covers many blocks moves to the front, where it is tried first.
        self.profiles.swap(index, index / 2);
        &self.profiles[index / 2]
    }

    /// Enters the length of some list at each distance up to the radius.
    pub(super) fn lengthen(&mut self, lists: &[usize]) {
        self.longest.resize(self.longest.len().max(lists.len()), 0);
        self.longest.iter_mut().zip(lists).for_each(|(longest, &list)| *longest = list.max(*longest));
    }

    pub(super) fn merge(mut self, other: Self) -> Self {
        for profile in &other.profiles {
            self.insert(profile);
        }
        self.lengthen(&other.longest);
        self
    }

    /// The worst profiles up to a radius, in a fixed order.
    fn cut(&self, radius: usize) -> Vec<Vec<usize>> {
        let mut front = Self::default();
        for profile in &self.profiles {
            let apart = profile.len().min(radius + 1);
            front.insert(&[&profile[..apart], &self.longest[apart..=radius]].concat());
        }
        front.profiles.sort();
        front.profiles
    }
}

/// The deepest front computed so far, shared by the clones of a code.
#[derive(Clone, Debug, Default)]
pub(super) struct Memo(Arc<Mutex<Front>>);

impl Memo {
    /// The profiles up to a radius. `count` runs only if none so deep are known.
    pub(super) fn profiles(&self, radius: usize, count: impl FnOnce() -> Front) -> Vec<Vec<usize>> {
        let known = || self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let depth = |front: &Front| front.longest.len();
        if depth(&known()) <= radius {
            // Counting runs on the thread pool, so the lock must not be held meanwhile.
            let counted = count();
            let mut known = known();
            if depth(&known) < depth(&counted) {
                *known = counted;
            }
        }
        known().cut(radius)
    }
}
