//! `encode` and `corrupt`: the sender and the channel.

use std::io::{self, Write};
use std::path::PathBuf;

use clap::Args;
use listdec_frs::channel::{Channel, Noise};
use serde::Serialize;

use crate::codes::{AnyCode, Stream};
use crate::data::{Size, Word};
use crate::description::CodeArguments;
use crate::error::Error;
use crate::format::{Format, FormatArgument};
use crate::input::Input;
use crate::output::progress::Counted;
use crate::output::{JsonArray, Printable, check_terminal, formatted, note, print, print_json};
use crate::symbols::{Symbols, width};

#[derive(Args)]
pub(crate) struct Encode {
    /// A file of k symbols, or - for standard input
    message: PathBuf,
    /// Cut a message of any length into blocks, and encode each
    #[arg(long)]
    blocks: bool,
    /// The blocks in a frame, whose symbol j belongs to block j mod I [default: 1]
    #[arg(long, value_name = "I", requires = "blocks")]
    depth: Option<usize>,
    #[command(flatten)]
    format: FormatArgument,
    #[command(flatten)]
    code: CodeArguments,
}

#[derive(Serialize)]
struct Encoded {
    codeword: Word,
}

impl Encode {
    pub(crate) fn run(self, json: bool) -> Result<(), Error> {
        let (code, format) = (self.code.build()?, self.format.format);
        check_terminal(format, json)?;
        let input = Input::open(&self.message)?.format(format);
        if self.blocks {
            return self.blocks(&*code, input, json);
        }
        let codeword = code.encode(&input.message(&code.size())?)?;
        if json { print_json(&Encoded { codeword }) } else { print_word(&codeword, &code.size(), format) }
    }

    fn blocks(&self, code: &dyn AnyCode, input: Input<'_>, json: bool) -> Result<(), Error> {
        let (size, format, depth) = (code.size(), self.format.format, self.depth.unwrap_or(1));
        let (name, mut input) = (input.name().to_owned(), Counted::new(input.messages(&size)));
        let mut result = Ok(());
        let mut run = |output: &mut dyn Write| {
            result = code.encode_stream(Stream { name: &name, input: &mut input, output, depth });
        };
        let frame = depth.saturating_mul(size.columns * size.fold);
        print(|out| match (json, format) {
            (true, _) => {
                let mut columns = Columns { array: JsonArray::open(out, "codeword")?, size: &size };
                run(&mut columns);
                columns.array.close()
            }
            (_, Format::Text) => formatted(out, format, &size.alphabet, size.fold, run),
            _ => formatted(out, format, &size.alphabet, frame, run),
        })?;
        result
    }
}

/// Prints whole frames as columns in JSON.
struct Columns<'a> {
    array: JsonArray<'a>,
    size: &'a Size,
}

impl Write for Columns<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let symbols = Symbols { width: width(&self.size.alphabet), bytes };
        symbols.chunks(self.size.fold).try_for_each(|column| self.array.push(&column))?;
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.array.flush()
    }
}

/// Only text can mark an erased column. The other formats have zeros there, and a note names them.
fn print_word(word: &Word, size: &Size, format: Format) -> Result<(), Error> {
    if format == Format::Text {
        return word.print(false);
    }
    if !word.erasures.is_empty() {
        let columns = Vec::from_iter(word.erasures.iter().map(usize::to_string)).join(",");
        note(format_args!("note: erased columns are written as zeros, so decode with --erased {columns}"));
    }
    print(|out| formatted(out, format, &size.alphabet, usize::MAX, |out| out.write_all(&word.symbols.bytes))?)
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
    format: FormatArgument,
    #[command(flatten)]
    code: CodeArguments,
}

#[derive(Serialize)]
struct Corrupted<'a> {
    word: &'a Word,
    errors: Vec<usize>,
    erasures: &'a [usize],
}

impl Corrupt {
    pub(crate) fn run(self, json: bool) -> Result<(), Error> {
        let (code, format) = (self.code.build()?, self.format.format);
        check_terminal(format, json)?;
        let mut word = Input::open(&self.word)?.format(format).word(&code.size())?;
        let noise = if self.burst { Noise::burst(self.errors) } else { Noise::errors(self.errors) };
        let errors = code.corrupt(&mut word, noise.with_erasures(self.erasures), Channel::new(self.seed))?;
        match json {
            true => print_json(&Corrupted { word: &word, errors, erasures: &word.erasures }),
            false => print_word(&word, &code.size(), format),
        }
    }
}
