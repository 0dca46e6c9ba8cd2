//! From evidence to a list: set aside what is known, take the plan's route, and put what it finds in order.

use std::cmp::Ordering;

use listdec_gf::FiniteField;

use super::budget::{Budget, Halt, Ledger};
use super::compress::{all_rows, independent_rows};
use super::evidence::Evidence;
use super::job::Job;
use super::listing::{Entry, Listing};
use super::settle::settle;
use crate::covering::choices;
use crate::known::{Known, Status};
use crate::planner::{Outline, Request};
use crate::polynomial_code::PolynomialCode;
use crate::{Error, Options, Plan, Progress, Shape, Stage};

/// A plan, with what it was made for.
#[derive(Debug)]
pub(super) struct Pipeline {
    pub(super) outline: Outline,
    pub(super) known: Known,
    pub(super) plan: Plan,
    options: Options,
}

/// Polynomials f, each with the indices of the candidates that it has.
type Hits<E> = Vec<(Vec<E>, Vec<usize>)>;

impl Pipeline {
    pub(super) fn new(outline: Outline, known: Known, options: &Options) -> Result<Self, Error> {
        let plan = Request::new(&outline, options)?.plan()?;
        Ok(Self { outline, known, plan, options: options.clone() })
    }

    /// Gives the observer its first chance to cancel, and then runs a long decode on a thread of the pool, so that
    /// its many small forks need not wake one each.
    pub(super) fn on_pool<R: Send>(
        &self,
        decode: impl FnOnce() -> Result<R, Error> + Send,
    ) -> Result<R, Error> {
        /// The symbols from which products are long enough to fork.
        const LONG_WORD: usize = 4096;
        let start = Progress { stage: Stage::Interpolation, fraction: 0.0 };
        if self.options.observer.as_ref().is_some_and(|observer| observer.0(start).is_break()) {
            return Err(Error::Cancelled);
        }
        if self.outline.shape.symbols() >= LONG_WORD && rayon::current_num_threads() > 1 {
            rayon::scope(|_| decode())
        } else {
            decode()
        }
    }

    pub(super) fn run<F: FiniteField>(
        &self,
        code: &PolynomialCode<F>,
        evidence: Evidence<'_, F::Elem>,
    ) -> Result<Vec<Entry<F::Elem>>, Error> {
        let ledger = Ledger::new(&self.options, self.plan.work, self.outline.base_memory() as u64);
        let budget = ledger.budget();
        let unerased =
            Vec::from_iter((0..code.shape.columns).filter(|&j| self.known.of(j) != Status::Erased));
        let found = if self.outline.punctures() {
            let mut renumbered = evidence.filtered(|_| true);
            renumbered.renumber(&unerased);
            self.compressed(&code.restricted(&unerased)?, &renumbered, &self.known.on(&unerased), &budget)
        } else {
            self.compressed(code, &evidence, &self.known, &budget)
        };

        let entry = |(f, hits): (Vec<F::Elem>, Vec<usize>)| {
            let hits = || hits.iter().map(|&i| &evidence.candidates[i]);
            let mut hit = hits().map(|candidate| candidate.column).peekable();
            let misses = unerased.iter().copied().filter(|column| hit.next_if_eq(column).is_none()).collect();
            Ok(Entry { message: code.message(f)?, score: hits().map(|c| u64::from(c.weight)).sum(), misses })
        };
        let found = found.map_err(|halt| self.explain(halt, &ledger))?;
        let mut list = found.into_iter().map(entry).collect::<Result<Vec<_>, Error>>()?;
        let by_message = |a: &[F::Elem], b: &[F::Elem]| {
            a.iter().zip(b).find(|(a, b)| a != b).map_or(Ordering::Equal, |(a, b)| code.field().compare(a, b))
        };
        list.sort_by(|a, b| b.score.cmp(&a.score).then_with(|| by_message(&a.message, &b.message)));
        Ok(list)
    }

    /// The list of a few interleaved rows, if those decide for all.
    fn compressed<F: FiniteField>(
        &self,
        code: &PolynomialCode<F>,
        evidence: &Evidence<'_, F::Elem>,
        known: &Known,
        budget: &Budget<'_>,
    ) -> Result<Hits<F::Elem>, Halt> {
        let rows = if code.rows() > 1 { independent_rows(code, evidence)? } else { None };
        let Some(rows) = rows else { return self.list(code, evidence, known, budget) };
        let few = evidence.mapped(rows.len(), |candidate, values| {
            values.iter_mut().zip(&rows).for_each(|(to, &row)| *to = evidence.values(candidate)[row].clone());
        });
        let shape = Shape { fold: rows.len(), k: code.shape.k / code.rows() * rows.len(), ..code.shape };
        let expand = |(_, hits): (_, Vec<usize>)| {
            budget.spend(Stage::Pruning, self.outline.expansion())?;
            Ok((all_rows(code, evidence, &hits)?, hits))
        };
        self.list(&code.with_shape(shape), &few, known, budget)?.into_iter().map(expand).collect()
    }

    fn list<F: FiniteField>(
        &self,
        code: &PolynomialCode<F>,
        evidence: &Evidence<'_, F::Elem>,
        known: &Known,
        budget: &Budget<'_>,
    ) -> Result<Hits<F::Elem>, Halt> {
        let (threshold, trusted) = (self.plan.threshold, known.count(Status::Trusted));
        let entry_bytes = self.outline.entry_bytes();
        let listing =
            Listing { code, evidence, known, threshold, entry_bytes, budget, entries: Default::default() };
        let job = Job { code, evidence, threshold, budget, emit: &|f| listing.offer(f) };
        let finish = |job: &Job<'_, F>| settle(job, &self.plan.choice);
        let is_trusted = |column: usize| known.of(column) == Status::Trusted;
        if trusted == 0 {
            finish(&job)?;
        } else if self.outline.shortens() {
            let lists = evidence.ranges().filter(|range| is_trusted(evidence.candidates[range.start].column));
            let lists = Vec::from_iter(lists);
            // A trusted column without a candidate leaves no codeword.
            choices(lists)
                .filter(|fixed| fixed.len() == trusted)
                .try_for_each(|fixed| job.through(&fixed, &finish))?;
        } else {
            let in_doubt = evidence.filtered(|candidate| !is_trusted(candidate.column));
            finish(&Job { evidence: &in_doubt, threshold: threshold - trusted as u64, ..job })?;
        }
        Ok(listing.finish())
    }

    /// The error for a decode that did not end, with a plan that would.
    fn explain(&self, halt: Halt, ledger: &Ledger<'_>) -> Error {
        let Options { max_work, max_memory, .. } = self.options;
        let work = format!("{max_work} operations (`max_work`, --max-work)");
        let memory = format!("{max_memory} bytes (`max_memory`, --max-memory)");
        let cause = match halt {
            Halt::Error(error) => return error,
            _ if ledger.is_cancelled() => return Error::Cancelled,
            Halt::Stopped => format!("the search passed the limit of {work}"),
            Halt::Full => format!("it is too long for the limit of {memory}"),
            Halt::Unsettled(cause) => format!("{cause}, and no other way is within {work} and {memory}"),
        };
        let fallback = Request::new(&self.outline, &self.options)
            .ok()
            .and_then(|request| request.surer_than(&self.plan));
        Error::Incomplete { cause, fallback: fallback.map(Box::new) }
    }
}
