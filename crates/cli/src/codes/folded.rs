//! Folded Reed–Solomon and Parvaresh–Vardy codes, which share a planner and a decoder.

use listdec_frs::{self as frs, FoldedReedSolomon, ParvareshVardy, Plan, Planner, Shape};
use ndarray::Array2;

use super::field::{WordField, elements, numbers, order, word};
use super::{Code, Decoder, Folded, Found, Scored, Size, Word};
use crate::description::DecoderOptions;
use crate::error::Error;
use crate::input::{Lists, Weights};
use crate::output::Report;

impl Size {
    pub(crate) fn of_shape(order: u128, Shape { columns, fold, k }: Shape) -> Self {
        Self { columns, fold, alphabet: order, k, field: order }
    }
}

/// The plan of a folded code.
pub(crate) fn folded_report(order: u128, shape: Shape, plan: &Plan, erasures: usize) -> Report {
    let size = Size::of_shape(order, shape);
    let mut report = size.report();
    // Erasures leave a shorter code, or one with no radius at all.
    let punctured = Shape { columns: shape.columns.saturating_sub(erasures), ..shape };
    let radii = [
        ("unique", punctured.unique_radius(), "where unique decoding stops"),
        ("johnson", punctured.johnson_radius(), "the Johnson radius"),
        ("capacity", punctured.capacity_radius(), "past which lists grow with the field"),
    ];
    for (key, radius, meaning) in radii {
        report.add(key, radius, format_args!("{}, {meaning}", size.share(radius)));
    }
    add_guarantee(&mut report, &size, plan.radius, erasures);
    add_setting(&mut report, plan);
    add_cost(&mut report, plan.work, plan.memory);
    report
}

pub(super) fn add_guarantee(report: &mut Report, size: &Size, radius: usize, erasures: usize) {
    report.add(
        "radius",
        radius,
        format_args!("{}, within which every codeword is listed", size.share(radius)),
    );
    if erasures > 0 {
        report.add("erasures", erasures, "columns, which the radii leave out");
    }
}

pub(super) fn add_setting(report: &mut Report, plan: &Plan) {
    let name = |choice: &dyn std::fmt::Debug| format!("{choice:?}").to_lowercase();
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

pub(super) fn add_cost(report: &mut Report, work: u64, memory: u64) {
    report.add("work", work, "operations, of about a nanosecond each");
    report.add("memory", memory, "bytes");
}

/// The library's options, with the radius that suits this many erasures if none is given.
fn options_for(planner: &Planner, options: &DecoderOptions, erasures: usize) -> Result<frs::Options, Error> {
    let given = options.folded()?;
    if erasures == 0 || options.radius.is_some() {
        return Ok(given);
    }
    let radius = planner.erasures(erasures).plan(&given)?.radius;
    Ok(given.radius(radius))
}

pub(super) fn found<E: Into<u64>>(list: Vec<frs::Found<E>>) -> Vec<Found> {
    list.into_iter().map(|found| Found { message: numbers(found.message), errors: found.errors }).collect()
}

impl<F: WordField> Code for FoldedReedSolomon<F> {
    fn size(&self) -> Size {
        Size::of_shape(order(self.field()), self.shape())
    }

    fn encode(&self, message: &[u64]) -> Result<Array2<u64>, Error> {
        Ok(self.encode(&elements(self.field(), "a symbol", message)?)?.mapv(Into::into))
    }

    fn plan(&self, options: &DecoderOptions, erasures: usize) -> Result<Report, Error> {
        let plan = self.planner().erasures(erasures).plan(&options.folded()?)?;
        Ok(folded_report(order(self.field()), self.shape(), &plan, erasures))
    }

    fn decoder(&self, options: &DecoderOptions, erasures: usize) -> Result<Box<dyn Decoder>, Error> {
        let decoder = self.decoder_with(&options_for(&self.planner(), options, erasures)?)?;
        Ok(Box::new((self.field().clone(), decoder)))
    }

    fn folded(&self, _: &str) -> Result<&dyn Folded, Error> {
        Ok(self)
    }
}

impl<F: WordField> Folded for FoldedReedSolomon<F> {
    fn plan_recovery(&self, options: &DecoderOptions, list_size: usize) -> Result<Report, Error> {
        let plan = self.planner().lists(list_size).plan(&options.folded()?)?;
        let mut report = folded_report(order(self.field()), self.shape(), &plan, 0);
        report.add("list_size", list_size, "candidates in each column");
        Ok(report)
    }

    fn recover(&self, lists: Lists, options: &DecoderOptions) -> Result<(usize, Vec<Found>), Error> {
        let candidate = |symbols: Vec<u64>| elements(self.field(), "a symbol", &symbols);
        let lists = lists.into_iter().map(|list| list.into_iter().map(candidate).collect());
        let result = self.recover(&lists.collect::<Result<Vec<_>, _>>()?, &options.folded()?)?;
        Ok((result.plan.radius, found(result.list)))
    }

    fn soft_decode(
        &self,
        weights: Weights<u32>,
        options: &DecoderOptions,
    ) -> Result<(u64, Vec<Scored>), Error> {
        let candidate =
            |(symbols, weight): (Vec<u64>, u32)| Ok((elements(self.field(), "a symbol", &symbols)?, weight));
        let weights = weights.into_iter().map(|list| list.into_iter().map(candidate).collect());
        let result = self.soft_decode(&weights.collect::<Result<Vec<_>, Error>>()?, &options.folded()?)?;
        let list = result
            .list
            .into_iter()
            .map(|found| Scored { message: numbers(found.message), score: found.score });
        Ok((result.plan.threshold, list.collect()))
    }
}

impl<F: WordField> Code for ParvareshVardy<F> {
    fn size(&self) -> Size {
        Size::of_shape(order(self.field()), self.shape())
    }

    fn encode(&self, message: &[u64]) -> Result<Array2<u64>, Error> {
        Ok(self.encode(&elements(self.field(), "a symbol", message)?)?.mapv(Into::into))
    }

    fn plan(&self, options: &DecoderOptions, erasures: usize) -> Result<Report, Error> {
        let plan = self.planner().erasures(erasures).plan(&options.folded()?)?;
        let mut report = self.size().report();
        add_guarantee(&mut report, &self.size(), plan.radius, erasures);
        add_setting(&mut report, &plan);
        add_cost(&mut report, plan.work, plan.memory);
        Ok(report)
    }

    fn decoder(&self, options: &DecoderOptions, erasures: usize) -> Result<Box<dyn Decoder>, Error> {
        let decoder = self.decoder_with(&options_for(&self.planner(), options, erasures)?)?;
        Ok(Box::new((self.field().clone(), decoder)))
    }
}

impl<F: WordField> Decoder for (F, frs::Decoder<F>) {
    fn radius(&self) -> usize {
        self.1.plan().radius
    }

    fn decode(&self, Word { symbols, erasures }: &Word) -> Result<Vec<Found>, Error> {
        let (field, decoder) = self;
        Ok(found(decoder.decode_with_erasures(&word(field, symbols)?, erasures)?))
    }
}
