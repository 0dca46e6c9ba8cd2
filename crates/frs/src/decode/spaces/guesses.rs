//! Guesses: a smaller job for each of enough sets of columns that one is all right, or else all wrong.

use listdec_gf::FiniteField;
use rayon::iter::{ParallelBridge, ParallelIterator};

use crate::Stage;
use crate::covering::{Covering, choices};
use crate::decode::budget::Halt;
use crate::decode::job::{Finish, Job};

/// Guesses `size` columns at a time. Finishing one guess takes `memory` bytes.
pub(in crate::decode) fn search<F: FiniteField>(
    job: &Job<'_, F>,
    right: bool,
    size: usize,
    memory: u64,
    finish: Finish<'_, F>,
) -> Result<(), Halt> {
    let (evidence, lists) = (job.evidence, Vec::from_iter(job.evidence.ranges()));
    let agree = (job.outline().columns_for(job.threshold) as usize).min(lists.len());
    let among = if right { agree } else { lists.len() - agree };
    let covering = Covering::new(lists.len(), among, size.min(among));
    let guess = |set: Vec<usize>| {
        if right {
            let chosen = set.iter().map(|&place| lists[place].clone()).collect();
            return choices(chosen).try_for_each(|fixed| job.through(&fixed, finish));
        }
        job.budget.spend(Stage::Searching, 4.0 * evidence.candidates.len() as f64)?;
        let erased = Vec::from_iter(set.iter().map(|&place| evidence.candidates[lists[place].start].column));
        finish(&Job { evidence: &evidence.filtered(|candidate| !erased.contains(&candidate.column)), ..*job })
    };
    let threads = rayon::current_num_threads() as u64;
    let each = memory.saturating_add(job.code.outline.base_memory() as u64);
    if threads > 1 && each.saturating_mul(2 * threads) <= job.budget.room() {
        covering.sets().par_bridge().try_for_each(guess)
    } else {
        covering.sets().try_for_each(guess)
    }
}
