//! The facts that `plan` and `design` print.

use std::sync::atomic::{AtomicBool, Ordering};

use listdec_concat::inner::WideCode;
use listdec_concat::{self as concat, Concatenated, bounds};
use listdec_frs::logarithms::{fills_by_chance, log2};
use listdec_frs::{FiniteField, Missed, Plan, Shape, SoftList};

use crate::data::Size;
use crate::error::Error;
use crate::output::{Report, note};
use crate::symbols::Number;

/// The plan of a code over one field, with the radii of a folded code of the shape `radii` if it has them.
pub(crate) fn folded_report(size: &Size, radii: Option<Shape>, plan: &Plan, erasures: usize) -> Report {
    let mut report = size_report(size);
    radii.into_iter().for_each(|shape| add_radii(&mut report, size, shape, erasures));
    add_guarantee(&mut report, size, plan.radius, erasures);
    add_setting(&mut report, plan);
    add_cost(&mut report, plan.work, plan.memory);
    report.add("worst_work", plan.worst_work, "operations for the hardest word");
    add_outlook(&mut report, plan.guaranteed, plan.log2_chance());
    report
}

/// Warns, once in a run, where entries of a list may mean nothing.
pub(super) fn note_chance(radius: usize, log2_chance: Option<f64>) {
    static NOTED: AtomicBool = AtomicBool::new(false);
    if let Some(log2) =
        log2_chance.filter(|&log2| fills_by_chance(log2) && !NOTED.swap(true, Ordering::Relaxed))
    {
        let entries = if log2 < 20.0 { format!("{:.2}", log2.exp2()) } else { format!("2^{log2:.0}") };
        note(format_args!(
            "note: at radius {radius}, chance alone puts {entries} entries on a list on average, so check them by other means"
        ));
    }
}

/// Says what lower costs were tried in soft decoding, and what they found.
pub(super) fn note_costs<E>(result: &SoftList<E>) {
    if !result.lower_costs.is_empty() {
        let costs = Vec::from_iter(result.lower_costs.iter().map(u64::to_string)).join(", ");
        note(format_args!("note: a lower cost can list other codewords, so these were tried too: {costs}"));
    }
    for Missed { cost, .. } in &result.missed {
        note(format_args!("note: --cost {cost} lists a codeword that this higher cost does not"));
    }
}

fn add_radii(report: &mut Report, size: &Size, shape: Shape, erasures: usize) {
    // Erasures leave a shorter code, or one with no radius at all.
    let punctured = Shape { columns: shape.columns.saturating_sub(erasures), ..shape };
    let radii = [
        ("unique", punctured.unique_radius(), "where unique decoding stops"),
        ("johnson", punctured.johnson_radius(), "the Johnson radius"),
        ("capacity", punctured.capacity_radius(), "past which lists grow with the field"),
    ];
    for (key, radius, meaning) in radii {
        report.add(key, radius, format_args!("{}, {meaning}", share(size, radius)));
    }
}

/// The plan of a concatenated or expander code.
pub(super) fn concatenated_report<F: FiniteField>(
    code: &Concatenated<F, dyn WideCode>,
    size: &Size,
    plan: &concat::Plan,
) -> Result<Report, Error> {
    let (mut report, outer) = (size_report(size), code.outer().shape());
    let unique = code.designed_distance().saturating_sub(plan.erasures + 1) / 2;
    report.add("unique", unique, format_args!("{}, half the designed distance", share(size, unique)));
    if size.alphabet == 2u8.into() && size.fold == 1 {
        report.add("zyablov", bounds::zyablov(code.rate())?, "the share of errors in the Zyablov bound");
    }
    add_guarantee(&mut report, size, plan.radius, plan.erasures);
    report.add("method", plan.method.to_string(), "");
    report.add("inner_length", code.inner().length(), "symbols in an inner word");
    report.add("inner_distance", code.inner().distance(), "");
    report.add("inner_radius", plan.inner_radius, "");
    report.add("inner_list_size", plan.inner_list_size, "no inner list is longer");
    if !plan.weights.is_empty() {
        report.add("weights", &plan.weights, "at each inner distance from 0");
    }
    if let Some(graph) = code.graph() {
        report.add("lambda", graph.lambda(), "at least the graph's second singular value over its degree");
    }
    report.add("outer_columns", outer.columns, "");
    report.add("outer_fold", outer.fold, "");
    let mut setting = plan.outer.clone();
    setting.list_bound = plan.list_bound();
    add_setting(&mut report, &setting);
    if plan.next.is_some() {
        add_levels(&mut report, code, plan);
    }
    add_cost(&mut report, plan.work, plan.memory);
    add_outlook(&mut report, plan.levels().all(|level| level.outer.guaranteed), Some(plan.log2_chance()));
    Ok(report)
}

/// What differs between levels. The other facts about the parts are those of the first.
fn add_levels<F: FiniteField>(
    report: &mut Report,
    code: &Concatenated<F, dyn WideCode>,
    plan: &concat::Plan,
) {
    let (ks, distances): (Vec<_>, Vec<_>) =
        code.levels().map(|(outer, inner)| (outer.shape().k, inner.distance())).unzip();
    report.add("levels", ks.len(), "of which the first is described above");
    report.add("level_k", ks, "");
    report.add("level_method", Vec::from_iter(plan.levels().map(|plan| plan.method.to_string())), "");
    report.add("level_inner_distance", distances, "");
    report.add("level_inner_radius", Vec::from_iter(plan.levels().map(|plan| plan.inner_radius)), "");
}

/// The facts that the plan of every code starts with.
fn size_report(size: &Size) -> Report {
    let symbols = size.k as f64 / (size.columns as f64 * size.fold as f64);
    let mut report = Report::default();
    report.add("columns", size.columns, "in a word, N");
    report.add("fold", size.fold, "entries in a column, m");
    report.add("alphabet", Number::from(&size.alphabet), "values of an entry");
    report.add("k", size.k, "symbols in a message");
    report.add("field", Number::from(&size.field), "values of a message symbol");
    report.add("rate", symbols * (log2(&size.field) / log2(&size.alphabet)), "");
    report
}

/// A number of columns as a share of the word.
fn share(size: &Size, columns: usize) -> String {
    format!("{:.1}%", 100.0 * columns as f64 / size.columns as f64)
}

fn add_guarantee(report: &mut Report, size: &Size, radius: usize, erasures: usize) {
    report.add(
        "radius",
        radius,
        format_args!("{}, within which every codeword is listed", share(size, radius)),
    );
    if erasures > 0 {
        report.add("erasures", erasures, "columns, which the radii leave out");
    }
}

fn add_setting(report: &mut Report, plan: &Plan) {
    let name = |choice: &dyn std::fmt::Debug| format!("{choice:?}").to_lowercase();
    report.add("search", name(&plan.search), "");
    report.add("derivatives", plan.derivatives, "of the message in Q");
    report.add("s", plan.window, "symbols in a window");
    report.add("multiplicity", plan.multiplicity, "at each window, r");
    report.add("y_degree", plan.y_degree, "the cap on the degree in Y, L");
    report.add("windows", name(&plan.windows), "");
    report.add("engine", name(&plan.engine), "");
    report.add("roots", name(&plan.roots), "");
    report.add("constraints", plan.constraints, "on Q");
    report.add("degree", plan.degree, "the weighted degree of Q");
    report.add_huge("list_bound", &plan.list_bound, "no list is longer");
}

fn add_outlook(report: &mut Report, guaranteed: bool, log2_chance: Option<f64>) {
    report.add("guaranteed", guaranteed, "whether every word can be finished within the limits");
    report.add("log2_chance", log2_chance, "of the entries that a random word has on its list");
}

fn add_cost(report: &mut Report, work: u64, memory: u64) {
    report.add("work", work, "operations, of about a nanosecond each");
    report.add("memory", memory, "bytes");
}
