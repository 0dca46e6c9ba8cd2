//! The worst profiles among many blocks.

use std::sync::{Arc, Mutex, PoisonError};

/// The profiles seen so far, without those that lie below another at every distance.
#[derive(Clone, Debug, Default)]
pub(super) struct Front(Vec<Vec<usize>>);

impl Front {
    pub(super) fn insert(&mut self, profile: &[usize]) {
        let below = |low: &[usize], high: &[usize]| low.iter().zip(high).all(|(low, high)| low <= high);
        match self.0.iter().position(|known| below(profile, known)) {
            // A profile that covers many blocks moves to the front, where it is tried first.
            Some(index) => self.0.swap(index, index / 2),
            None => {
                self.0.retain(|known| !below(known, profile));
                self.0.push(profile.to_vec());
            }
        }
    }

    pub(super) fn merge(mut self, other: Self) -> Self {
        other.0.iter().for_each(|profile| self.insert(profile));
        self
    }

    /// The worst profiles up to a radius, in a fixed order.
    fn cut(&self, radius: usize) -> Vec<Vec<usize>> {
        let mut front = Self::default();
        self.0.iter().for_each(|profile| front.insert(&profile[..=radius]));
        front.0.sort();
        front.0
    }
}

/// The deepest front computed so far, shared by the clones of a code.
#[derive(Clone, Debug, Default)]
pub(super) struct Memo(Arc<Mutex<Front>>);

impl Memo {
    /// The profiles up to a radius. `count` runs only if none so deep are known.
    pub(super) fn profiles(&self, radius: usize, count: impl FnOnce() -> Front) -> Vec<Vec<usize>> {
        let known = || self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let depth = |front: &Front| front.0.first().map_or(0, Vec::len);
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
