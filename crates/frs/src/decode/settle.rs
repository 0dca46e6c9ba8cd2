//! Taking a route, and another where it does not settle the word.

use listdec_gf::FiniteField;

use super::budget::Halt;
use super::job::Job;
use super::spaces::{guesses, interpolation, locators, messages, row_by_row};
use crate::plan::{Choice, Cost, Route};
use crate::planner::Routes;
use crate::{Search, Stage};

/// The work of planning in the middle of a decode.
const PLANNING: f64 = 1e6;

/// Finishes a job by the chosen route, or failing that by any within the limits.
pub(super) fn settle<F: FiniteField>(job: &Job<'_, F>, choice: &Choice) -> Result<(), Halt> {
    let Some(cause) = attempt(job, choice)? else { return Ok(()) };
    job.budget.spend(Stage::Searching, PLANNING)?;
    let outline = job.outline();
    for other in Routes::new(&outline, job.budget.options()).fallbacks(&choice.route, job.threshold) {
        let is_affordable = other.work <= job.budget.left() && other.memory <= job.budget.room();
        if other.route != choice.route && is_affordable && attempt(job, &other)?.is_none() {
            return Ok(());
        }
    }
    match cause {
        Halt::Stopped => follow(job, &choice.route),
        cause => Err(cause),
    }
}

/// Follows a route as far as its patience goes, and says why if it has not settled the word.
fn attempt<F: FiniteField>(job: &Job<'_, F>, choice: &Choice) -> Result<Option<Halt>, Halt> {
    let budget = job.budget.part(choice.patience, choice.route.search() != Search::None);
    match follow(&Job { budget: &budget, ..*job }, &choice.route) {
        Err(cause @ (Halt::Stopped | Halt::Unsettled(_))) => job.budget.check().map(|()| Some(cause)),
        result => result.map(|()| None),
    }
}

fn follow<F: FiniteField>(job: &Job<'_, F>, route: &Route) -> Result<(), Halt> {
    let heaviest =
        job.evidence.columns().filter_map(|column| column.iter().map(|c| u64::from(c.weight)).max());
    if heaviest.sum::<u64>() < job.threshold {
        return Ok(());
    }
    match route {
        Route::Trusted | Route::Messages => messages::search(job),
        Route::Syndromes(setting) => interpolation::solve(job, setting, Cost::default()),
        Route::Interpolation(setting, cost) => interpolation::solve(job, setting, *cost),
        Route::Locators => locators::search(job),
        Route::Guesses { right, columns, each } => {
            guesses::search(job, *right, *columns, each.memory, &|guess| settle(guess, each))
        }
        Route::RowByRow(row) => row_by_row::solve(job, &|first| settle(first, row), &plan_and_settle),
    }
}

/// For a job whose size no plan could know.
fn plan_and_settle<F: FiniteField>(job: &Job<'_, F>) -> Result<(), Halt> {
    job.budget.spend(Stage::Searching, PLANNING)?;
    let (outline, options) = (job.outline(), job.budget.options().limits_alone());
    match Routes::new(&outline, &options).choose(job.threshold) {
        Some(choice) => settle(job, &choice),
        None => follow(job, &Route::Messages),
    }
}
