//! Which code is meant: the options that say so, and the code files that stand for them.

mod concatenated;
mod file;
mod folded;
mod parvaresh_vardy;

use std::path::PathBuf;

use clap::Args;
pub(crate) use folded::{FoldedDescription, field};

use crate::codes::AnyCode;
use crate::error::Error;
use crate::options::DecoderOptions;

#[derive(Args)]
#[command(next_help_heading = "Code")]
pub(crate) struct CodeArguments {
    /// A code file, or a ready one: ccsds, ccsds-dual, dvb, parvaresh-vardy, zyablov, multilevel, expander or
    /// expander-folded
    #[arg(long, value_name = "FILE", conflicts_with_all = folded::DEFINING)]
    code: Option<PathBuf>,
    #[command(flatten)]
    folded: FoldedDescription,
}

impl CodeArguments {
    pub(crate) fn build(&self) -> Result<Box<dyn AnyCode>, Error> {
        Ok(self.with_decoder(DecoderOptions::default())?.0)
    }

    /// The code, and the given options filled up from its file.
    pub(crate) fn with_decoder(
        &self,
        given: DecoderOptions,
    ) -> Result<(Box<dyn AnyCode>, DecoderOptions), Error> {
        let (code, options) = match &self.code {
            Some(path) => file::load(path, &self.folded).map(|(code, options)| (code, given.or(options)))?,
            None => (self.folded.build()?, given),
        };
        let columns = code.size().columns;
        Ok((code, options.for_columns(columns)?))
    }
}
