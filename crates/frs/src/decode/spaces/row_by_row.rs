//! The list of one row of an interleaved code, and then the other rows on the columns of each entry.
//!
//! The row is a combination of them all, so that it seldom hides an error. Which one it is changes only the cost.

use std::collections::HashSet;
use std::sync::{Mutex, PoisonError};

use listdec_gf::FiniteField;
use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};

use crate::decode::budget::Halt;
use crate::decode::compress::all_rows;
use crate::decode::job::{Finish, Job};
use crate::{Shape, Stage};

/// Lists the combination with `first`, and with `rest` the other rows of an entry whose columns still have errors.
pub(in crate::decode) fn solve<F: FiniteField>(
    job: &Job<'_, F>,
    first: Finish<'_, F>,
    rest: Finish<'_, F>,
) -> Result<(), Halt> {
    let (code, field, evidence, rows) = (job.code, job.code.field(), job.evidence, job.code.rows());
    let (row_code, k) = (code.row(), code.shape.k / rows);
    let mut rng = ChaCha8Rng::seed_from_u64(rows as u64);
    let mut factors = field.sample(rows - 1, || rng.next_u64());
    factors.push(field.one());
    let combined =
        evidence.mapped(1, |candidate, value| value[0] = field.dot(&factors, evidence.values(candidate)));

    let seen = Mutex::new(HashSet::new());
    let extend = |mut g: Vec<F::Elem>| {
        g.resize(k, field.zero());
        job.budget.spend(Stage::Pruning, row_code.outline.listing())?;
        let hits = combined.hits(&row_code.values(&g)?);
        let mut is_hit = hits.iter().copied().peekable();
        let mut indices = 0..;
        let within = evidence.filtered(|_| indices.next().is_some_and(|i| is_hit.next_if_eq(&i).is_some()));
        let firsts = Vec::from_iter(within.ranges().map(|range| range.start));
        if (firsts.len() as u64) < job.threshold
            || !seen.lock().unwrap_or_else(PoisonError::into_inner).insert(g.clone())
        {
            return Ok(());
        }
        job.budget.spend(Stage::Pruning, 3.0 * code.outline.listing())?;
        let f = all_rows(code, &within, &firsts)?;
        if within.hits(&code.values(&f)?).len() == hits.len() {
            return (job.emit)(f);
        }
        // The last row follows from the others and the combination.
        let with_last = |mut others: Vec<F::Elem>| {
            others.resize(k * (rows - 1), field.zero());
            let term = |(others, g): (&[F::Elem], _)| {
                [others, &[field.sub(g, &field.dot(&factors, others))]].concat()
            };
            (job.emit)(others.chunks(rows - 1).zip(&g).flat_map(term).collect())
        };
        let fewer = code.with_shape(Shape { fold: rows - 1, k: k * (rows - 1), ..code.shape });
        rest(&Job { code: &fewer, evidence: &within.mapped(rows - 1, |_, _| ()), emit: &with_last, ..*job })
    };
    first(&Job {
        code: &row_code,
        evidence: &combined.filtered(|_| true).deduplicated(),
        emit: &extend,
        ..*job
    })
}
