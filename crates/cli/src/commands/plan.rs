//! `plan` and `design`: what a decoder would guarantee and cost, before any word is seen.

use clap::Args;
use listdec_frs::{Shape, design};

use crate::codes::folded_report;
use crate::data::Size;
use crate::description::CodeArguments;
use crate::error::Error;
use crate::options::DecoderOptions;
use crate::output::Printable;

#[derive(Args)]
pub(crate) struct Plan {
    /// Plan for words with this many erased columns
    #[arg(long, value_name = "U", default_value_t = 0)]
    erasures: usize,
    /// Plan list recovery, from up to this many candidates in each column
    #[arg(long, value_name = "ℓ", conflicts_with = "erasures")]
    list_size: Option<usize>,
    /// Taken so that a decode's options can be planned as they are.
    #[arg(long, hide = true)]
    codewords: bool,
    #[command(flatten)]
    code: CodeArguments,
    #[command(flatten)]
    decoder: DecoderOptions,
}

impl Plan {
    pub(crate) fn run(self, json: bool) -> Result<(), Error> {
        let (code, options) = self.code.with_decoder(self.decoder)?;
        if self.erasures > 0 && !options.known.erased.is_empty() {
            return Err(Error::usage(
                "give --erasures for any columns or `erased` for known ones, but not both",
            ));
        }
        match self.list_size {
            None => code.plan(&options, self.erasures.max(options.known.erased.len())),
            Some(list_size) => code.recovery("list recovery")?.plan(&options, list_size),
        }?
        .print(json)
    }
}

#[derive(Args)]
pub(crate) struct Design {
    /// The rate, as 0.5 or 1/2
    #[arg(long, value_name = "R", value_parser = fraction)]
    rate: f64,
    /// Decode a fraction 1 − R − EPS of wrong columns
    #[arg(long, value_name = "EPS", value_parser = fraction)]
    gap: f64,
    /// The columns in a word
    #[arg(long, value_name = "N", default_value_t = 256)]
    columns: usize,
    /// Recover from this many candidates in each column
    #[arg(long, value_name = "ℓ", default_value_t = 1)]
    list_size: usize,
}

fn fraction(text: &str) -> Result<f64, std::num::ParseFloatError> {
    let (numerator, denominator) = text.split_once('/').unwrap_or((text, "1"));
    Ok(numerator.parse::<f64>()? / denominator.parse::<f64>()?)
}

impl Design {
    pub(crate) fn run(self, json: bool) -> Result<(), Error> {
        let design::Design { order, shape, plan, paper, .. } =
            design::cheapest(self.rate, self.gap, self.columns, self.list_size)?;
        let Shape { columns, fold, k } = shape;
        let size = Size { columns, fold, alphabet: order.into(), k, field: order.into() };
        let mut report = folded_report(&size, Some(shape), &plan, 0);
        report.add("list_size", self.list_size, "candidates in each column");
        let theorem = if self.list_size > 1 { "as Theorem 5.1 chooses" } else { "as Theorem 4.4 chooses" };
        report.add("paper_s", paper.window, theorem);
        report.add("paper_multiplicity", paper.multiplicity, theorem);
        report.add("paper_fold", paper.fold, theorem);
        report.add("paper_log10_constraints", paper.log10_constraints_per_window(), "at each window");
        report.print(json)
    }
}
