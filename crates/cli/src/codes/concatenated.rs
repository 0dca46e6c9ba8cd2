//! Concatenated codes, with or without an expander.

use listdec_concat::channel::Aim;
use listdec_concat::inner::WideCode;
use listdec_concat::{self as concat, Concatenated};
use listdec_frs::FiniteField;

use super::any::AnyCode;
use super::family::{Family, Run};
use super::reports::{concatenated_report, note_chance};
use crate::error::Error;
use crate::options::DecoderOptions;
use crate::output::Report;

impl<F: FiniteField> Family for Concatenated<F, dyn WideCode> {
    type Decoder = concat::Decoder<F>;

    fn build_decoder(&self, options: &DecoderOptions, erasures: usize) -> Result<Self::Decoder, Error> {
        let decoder = self.decoder_with(&options.concatenated()?.erasures(erasures))?;
        note_chance(decoder.plan().radius, Some(decoder.plan().log2_chance()));
        Ok(decoder)
    }

    fn report(&self, options: &DecoderOptions, erasures: usize) -> Result<Report, Error> {
        let decoder = self.decoder_with(&options.concatenated()?.erasures(erasures))?;
        concatenated_report(self, &self.size(), decoder.plan())
    }

    fn least_distance(&self) -> usize {
        self.designed_distance()
    }

    fn gamma(&self) -> Option<F::Elem> {
        let (field, points) = (self.outer().field(), self.outer().points());
        points.get(1).filter(|gamma| field.powers(gamma, points.len()) == points).cloned()
    }

    fn aimed(simulation: Run<'_, Self>, aim: Aim) -> Option<Run<'_, Self>> {
        Some(simulation.channel(aim))
    }
}
