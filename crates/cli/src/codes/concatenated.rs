//! Concatenated codes, with or without an expander.

use listdec_concat::{self as concat, Concatenated, bounds, channel};
use ndarray::Array2;

use super::field::{WordField, elements, order};
use super::folded::{add_cost, add_guarantee, add_setting, found};
use super::{Aim, Code, Decoder, Found, Size, Word};
use crate::description::DecoderOptions;
use crate::error::Error;
use crate::output::Report;

fn refuse_erasures(erasures: usize) -> Result<(), Error> {
    match erasures {
        0 => Ok(()),
        _ => Err(Error::usage(format_args!(
            "concatenated and expander codes take no erasures, but got {erasures}"
        ))),
    }
}

impl<F: WordField> Code for Concatenated<F> {
    fn size(&self) -> Size {
        let (k, field) = (self.outer().shape().k, order(self.outer().field()));
        Size { columns: self.columns(), fold: self.fold(), alphabet: self.alphabet(), k, field }
    }

    fn encode(&self, message: &[u64]) -> Result<Array2<u64>, Error> {
        Ok(self.encode(&elements(self.outer().field(), "a symbol", message)?)?)
    }

    fn plan(&self, options: &DecoderOptions, erasures: usize) -> Result<Report, Error> {
        refuse_erasures(erasures)?;
        let decoder = self.decoder_with(&options.concatenated()?)?;
        let (plan, size, outer) = (decoder.plan(), self.size(), self.outer().shape());
        let mut report = size.report();
        let unique = (self.designed_distance() - 1) / 2;
        report.add("unique", unique, format_args!("{}, half the designed distance", size.share(unique)));
        if (size.alphabet, size.fold) == (2, 1) {
            report.add("zyablov", bounds::zyablov(self.rate())?, "the share of errors in the Zyablov bound");
        }
        add_guarantee(&mut report, &size, plan.radius, erasures);
        report.add("method", plan.method.to_string(), "");
        report.add("inner_length", self.inner().length(), "symbols in an inner word");
        report.add("inner_distance", self.inner().distance(), "");
        report.add("inner_radius", plan.inner_radius, "");
        report.add("inner_list_size", plan.inner_list_size, "no inner list is longer");
        if !plan.weights.is_empty() {
            report.add("weights", &plan.weights, "at each inner distance from 0");
        }
        if let Some(graph) = self.graph() {
            report.add(
                "lambda",
                graph.lambda(),
                "at least the graph's second singular value over its degree",
            );
        }
        report.add("outer_columns", outer.columns, "");
        report.add("outer_fold", outer.fold, "");
        add_setting(&mut report, &plan.outer);
        add_cost(&mut report, plan.work, plan.memory);
        Ok(report)
    }

    fn decoder(&self, options: &DecoderOptions, erasures: usize) -> Result<Box<dyn Decoder>, Error> {
        refuse_erasures(erasures)?;
        Ok(Box::new(self.decoder_with(&options.concatenated()?)?))
    }

    fn aimed_errors(
        &self,
        message: &[u64],
        aim: Aim,
        errors: usize,
        seed: u64,
    ) -> Result<Array2<u64>, Error> {
        let message = elements(self.outer().field(), "a symbol", message)?;
        let (sent, rival) = (self.encode(&message)?, self.encode(&channel::rival(self, &message, seed)?)?);
        Ok(match aim {
            Aim::Pull { depth } => channel::pull(self, &sent, &rival, errors, depth, seed),
            Aim::Neighbours { words } => channel::neighbours(self, &sent, &rival, errors, words, seed),
        }?)
    }
}

impl<F: WordField> Decoder for concat::Decoder<F> {
    fn radius(&self) -> usize {
        self.plan().radius
    }

    fn decode(&self, word: &Word) -> Result<Vec<Found>, Error> {
        refuse_erasures(word.erasures.len())?;
        Ok(found(self.decode(&word.symbols)?))
    }
}
