//! Folded Reed–Solomon and Parvaresh–Vardy codes, which share a planner and a decoder.

use listdec_frs::{self as frs, FoldedReedSolomon, ParvareshVardy, Planner};

use super::any::{AnyCode, Recovery};
use super::family::Family;
use super::field::{NumeralField, near, numbers, order, symbols};
use super::reports::{folded_report, plain_report};
use crate::data::{Heavy, Lists, Near, Number, Scored, Weights};
use crate::error::Error;
use crate::options::DecoderOptions;
use crate::output::Report;

/// The library's options, with the radius that suits this many erasures if none is given.
fn options_for(planner: &Planner, options: &DecoderOptions, erasures: usize) -> Result<frs::Options, Error> {
    let given = options.folded()?;
    if erasures == 0 || options.radius.is_some() {
        return Ok(given);
    }
    let radius = planner.erasures(erasures).plan(&given)?.radius;
    Ok(given.radius(radius))
}

impl<F: NumeralField> Family for FoldedReedSolomon<F> {
    type Decoder = frs::Decoder<F>;

    fn build_decoder(&self, options: &DecoderOptions, erasures: usize) -> Result<Self::Decoder, Error> {
        Ok(self.decoder_with(&options_for(&self.planner(), options, erasures)?)?)
    }

    fn report(&self, options: &DecoderOptions, erasures: usize) -> Result<Report, Error> {
        let plan = self.planner().erasures(erasures).plan(&options.folded()?)?;
        Ok(folded_report(order(self.field()), self.shape(), &plan, erasures))
    }

    fn as_recovery(&self) -> Option<&dyn Recovery> {
        Some(self)
    }
}

impl<F: NumeralField> Recovery for FoldedReedSolomon<F> {
    fn plan(&self, options: &DecoderOptions, list_size: usize) -> Result<Report, Error> {
        let plan = self.planner().lists(list_size).plan(&options.folded()?)?;
        let mut report = folded_report(order(self.field()), self.shape(), &plan, 0);
        report.add("list_size", list_size, "candidates in each column");
        Ok(report)
    }

    fn recover(&self, lists: Lists, options: &DecoderOptions) -> Result<Near, Error> {
        let candidate = |column: Vec<Number>| symbols(self.field(), &column);
        let lists = lists.into_iter().map(|list| list.into_iter().map(candidate).collect());
        let result = self.recover(&lists.collect::<Result<Vec<_>, _>>()?, &options.folded()?)?;
        Ok(near(result.plan.radius, result.list))
    }

    fn soft_decode(&self, weights: Weights<u32>, options: &DecoderOptions) -> Result<Heavy, Error> {
        let candidate = |(column, weight): (Vec<Number>, u32)| Ok((symbols(self.field(), &column)?, weight));
        let weights = weights.into_iter().map(|list| list.into_iter().map(candidate).collect());
        let result = self.soft_decode(&weights.collect::<Result<Vec<_>, Error>>()?, &options.folded()?)?;
        let scored = |found: frs::Scored<_>| Scored { message: numbers(found.message), score: found.score };
        Ok(Heavy { threshold: result.plan.threshold, list: result.list.into_iter().map(scored).collect() })
    }
}

impl<F: NumeralField> Family for ParvareshVardy<F> {
    type Decoder = frs::Decoder<F>;

    fn build_decoder(&self, options: &DecoderOptions, erasures: usize) -> Result<Self::Decoder, Error> {
        Ok(self.decoder_with(&options_for(&self.planner(), options, erasures)?)?)
    }

    fn report(&self, options: &DecoderOptions, erasures: usize) -> Result<Report, Error> {
        Ok(plain_report(&self.size(), &self.planner().erasures(erasures).plan(&options.folded()?)?, erasures))
    }
}
