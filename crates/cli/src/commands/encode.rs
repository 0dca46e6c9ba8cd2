//! `encode` and `corrupt`: the sender and the channel.

use std::io;
use std::path::PathBuf;

use clap::Args;
use listdec_frs::channel::{Channel, Noise};
use serde::Serialize;

use crate::data::Word;
use crate::description::CodeArguments;
use crate::error::Error;
use crate::input::Input;
use crate::output::{Out, Printable};

#[derive(Args)]
pub(crate) struct Encode {
    /// A file of k integers, or - for standard input
    message: PathBuf,
    #[command(flatten)]
    code: CodeArguments,
}

#[derive(Serialize)]
struct Encoded {
    codeword: Word,
}

impl Encode {
    pub(crate) fn run(self, json: bool) -> Result<(), Error> {
        let code = self.code.build()?;
        let codeword = code.encode(&Input::open(&self.message)?.message(&code.size())?)?;
        Encoded { codeword }.print(json)
    }
}

impl Printable for Encoded {
    fn write_text(&self, out: &mut Out) -> io::Result<()> {
        self.codeword.write_text(out)
    }
}

#[derive(Args)]
pub(crate) struct Corrupt {
    /// A file with one column a line, or - for standard input
    word: PathBuf,
    /// Give exactly this many columns another value
    #[arg(long, value_name = "E")]
    errors: usize,
    /// Erase this many other columns
    #[arg(long, value_name = "U", default_value_t = 0)]
    erasures: usize,
    /// Put the errors in consecutive columns
    #[arg(long)]
    burst: bool,
    /// The seed of the channel
    #[arg(long, value_name = "S", default_value_t = 0)]
    seed: u64,
    #[command(flatten)]
    code: CodeArguments,
}

#[derive(Serialize)]
struct Corrupted {
    word: Word,
    errors: Vec<usize>,
    erasures: Vec<usize>,
}

impl Corrupt {
    pub(crate) fn run(self, json: bool) -> Result<(), Error> {
        let code = self.code.build()?;
        let mut word = Input::open(&self.word)?.word(&code.size())?;
        let noise = if self.burst { Noise::burst(self.errors) } else { Noise::errors(self.errors) };
        let errors = code.corrupt(&mut word, noise.with_erasures(self.erasures), Channel::new(self.seed))?;
        Corrupted { errors, erasures: word.erasures.clone(), word }.print(json)
    }
}

impl Printable for Corrupted {
    fn write_text(&self, out: &mut Out) -> io::Result<()> {
        self.word.write_text(out)
    }
}
