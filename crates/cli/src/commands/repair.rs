//! `repair`: decoding a stream block after block.

use std::cell::RefCell;
use std::io::{self, Write};
use std::path::PathBuf;

use clap::Args;
use listdec_frs::stream::{self, Block};
use serde::Serialize;

use crate::codes::Stream;
use crate::data::{Size, Word};
use crate::description::CodeArguments;
use crate::error::{Error, Status};
use crate::format::{Format, FormatArgument};
use crate::input::Input;
use crate::options::DecoderOptions;
use crate::output::progress::Counted;
use crate::output::{JsonArray, check_terminal, count, formatted, note, print};
use crate::symbols::{Symbols, width};

#[derive(Args)]
pub(crate) struct Repair {
    /// A file of words that follow each other, or - for standard input
    stream: PathBuf,
    /// The blocks in a frame, whose symbol j belongs to block j mod I
    #[arg(long, value_name = "I", default_value_t = 1)]
    depth: usize,
    /// Write the codewords in place of the messages
    #[arg(long)]
    codewords: bool,
    #[command(flatten)]
    format: FormatArgument,
    #[command(flatten)]
    code: CodeArguments,
    #[command(flatten)]
    decoder: DecoderOptions,
}

/// A block in JSON.
#[derive(Serialize)]
struct Shown<'a> {
    status: String,
    errors: &'a [usize],
    message: Symbols<&'a [u8]>,
    #[serde(skip_serializing_if = "Option::is_none")]
    codeword: Option<Word>,
}

impl<'a> Shown<'a> {
    fn new(block: &'a Block, size: &Size) -> Self {
        let word = |bytes| Word::new(Symbols { width: width(&size.alphabet), bytes }, size.fold);
        let message = Symbols { width: width(&size.field), bytes: &block.message[..] };
        let codeword = block.codeword.clone().map(word);
        Self { status: block.status.to_string(), errors: &block.errors, message, codeword }
    }
}

/// Takes the place of the bytes when blocks are printed as JSON, and passes on only the flushes.
struct Flusher<'a, 'b>(&'a RefCell<JsonArray<'b>>);

impl Write for Flusher<'_, '_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.0.borrow_mut().flush()
    }
}

impl Repair {
    pub(crate) fn run(self, json: bool) -> Result<Status, Error> {
        let (Self { depth, codewords, .. }, format) = (&self, self.format.format);
        let (code, options) = self.code.with_decoder(self.decoder.clone())?;
        check_terminal(format, json)?;
        let (size, repair) = (code.size(), code.repairer(&options, *codewords)?);
        let input = Input::open(&self.stream)?.format(format);
        let (name, mut input) = (input.name().to_owned(), Counted::new(input.words(&size)));

        let (bar, mut all, mut bad) = (input.bar(), 0, 0);
        let mut run = |output: &mut dyn Write, show: &dyn Fn(&Block) -> io::Result<()>| {
            repair(Stream { name: &name, input: &mut input, output, depth: *depth }, &mut |block| {
                all += 1;
                if !block.status.is_good() {
                    bad += 1;
                    bar.suspend(|| {
                        note(format_args!("block {} is not repaired: {}", block.index, why(block)))
                    });
                }
                show(block)
            })
        };
        let mut result = Ok(());
        print(|out| match (json, codewords) {
            (true, _) => {
                let array = RefCell::new(JsonArray::open(out, "blocks")?);
                result =
                    run(&mut Flusher(&array), &|block| array.borrow_mut().push(&Shown::new(block, &size)));
                array.into_inner().close()
            }
            (false, _) => {
                let (values, per_line) = match (codewords, format) {
                    (true, Format::Text) => (&size.alphabet, size.fold),
                    (true, _) => (&size.alphabet, depth.saturating_mul(size.columns * size.fold)),
                    (false, _) => (&size.field, depth.saturating_mul(size.k)),
                };
                formatted(out, format, values, per_line, |output| result = run(output, &|_| Ok(())))
            }
        })?;
        bar.finish_and_clear();
        if bad > 0 {
            note(format_args!("{bad} of {} went through unrepaired", count(all, "block")));
        }
        result.map(|()| if bad > 0 { Status::EmptyList } else { Status::Done })
    }
}

fn why(block: &Block) -> &str {
    match (block.status, &block.incomplete) {
        (_, Some(cause)) => cause,
        (stream::Status::Ambiguous, _) => "it is ambiguous, as several codewords are the nearest",
        _ => "it failed, as no codeword is within the radius",
    }
}
