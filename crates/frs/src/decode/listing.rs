//! The list itself. Whatever a route emits is compared with the evidence, so no other codeword gets in.

use std::collections::HashMap;
use std::sync::{Mutex, MutexGuard, PoisonError};

use listdec_gf::FiniteField;

use super::budget::{Budget, Halt, Reserved};
use super::evidence::Evidence;
use crate::Stage;
use crate::known::{Known, Status};
use crate::polynomial_code::PolynomialCode;

/// A codeword that reaches the threshold.
pub(super) struct Entry<E> {
    /// The coefficients of f, until the pipeline's last step.
    pub(super) message: Vec<E>,
    pub(super) score: u64,
    /// The columns in doubt where it is no candidate.
    pub(super) misses: Vec<usize>,
}

pub(super) struct Listing<'a, F: FiniteField> {
    pub(super) code: &'a PolynomialCode<F>,
    pub(super) evidence: &'a Evidence<'a, F::Elem>,
    pub(super) known: &'a Known,
    pub(super) threshold: u64,
    pub(super) entry_bytes: f64,
    pub(super) budget: &'a Budget<'a>,
    pub(super) entries: Mutex<Entries<'a, F::Elem>>,
}

/// For each f, the candidates that it has, and its room.
type Entries<'a, E> = HashMap<Vec<E>, (Vec<usize>, Reserved<'a>)>;

impl<'a, F: FiniteField> Listing<'a, F> {
    fn entries(&self) -> MutexGuard<'_, Entries<'a, F::Elem>> {
        self.entries.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub(super) fn offer(&self, mut f: Vec<F::Elem>) -> Result<(), Halt> {
        f.resize(self.code.shape.k, self.code.field().zero());
        if self.entries().contains_key(&f) {
            return Ok(());
        }
        self.budget.spend(Stage::Pruning, self.code.outline.listing())?;
        let mut hits = self.evidence.hits(&self.code.values(&f)?);
        let candidates = || hits.iter().map(|&i| &self.evidence.candidates[i]);
        let trusted = candidates().filter(|c| self.known.of(c.column) == Status::Trusted).count();
        let score: u64 = candidates().map(|c| u64::from(c.weight)).sum();
        if score >= self.threshold && trusted == self.known.count(Status::Trusted) {
            let room = self.budget.reserve(self.entry_bytes).map_err(|_| Halt::Full)?;
            f.shrink_to_fit();
            hits.shrink_to_fit();
            self.entries().insert(f, (hits, room));
        }
        Ok(())
    }

    /// Each f with the indices of the candidates that it has.
    pub(super) fn finish(&self) -> Vec<(Vec<F::Elem>, Vec<usize>)> {
        self.entries().drain().map(|(f, (hits, _))| (f, hits)).collect()
    }
}
