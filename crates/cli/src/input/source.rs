//! A file or standard input, and what can be read from it.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use listdec_frs::format::Reader;
use listdec_frs::gf::BigUint;

use super::candidates;
use super::lexer::Lexer;
use super::parser::Parser;
use super::stream::TextStream;
use super::table::Table;
use super::text::{self, Text};
use crate::data::{Lists, Points, Size, Weights, Word};
use crate::error::{Error, Mistake};
use crate::format::Format;
use crate::limits;
use crate::output::count;
use crate::symbols::{Symbols, width};

/// The keys of an object under which a message is, and a word.
const MESSAGE: &[&str] = &["message", "list"];
const WORD: &[&str] = &["word", "codeword"];

/// An open file, or standard input.
pub(crate) struct Input<'a> {
    name: String,
    source: Box<dyn Read + 'a>,
    format: Format,
}

impl<'a> Input<'a> {
    /// Opens a file, or standard input for `-`.
    pub(crate) fn open(path: &Path) -> Result<Self, Error> {
        if path == Path::new("-") {
            return Ok(Self::new("standard input", io::stdin().lock()));
        }
        let file = File::open(path).map_err(|error| Error::file(path, error))?;
        Ok(Self::new(&path.display().to_string(), file))
    }

    pub(crate) fn new(name: &str, source: impl Read + 'a) -> Self {
        Self { name: name.into(), source: Box::new(source), format: Format::Text }
    }

    /// Messages and words are read in this format.
    pub(crate) fn format(self, format: Format) -> Self {
        Self { format, ..self }
    }

    pub(crate) fn name(&self) -> &str {
        &self.name
    }

    pub(crate) fn message(self, size: &Size) -> Result<Symbols, Error> {
        match self.format {
            Format::Text => self.parse(&size.field, |parser| Table::read(parser, size.k, MESSAGE)?.message()),
            _ => self.exactly(&size.field, size.k, "message", "`encode --blocks`"),
        }
    }

    pub(crate) fn word(self, size: &Size) -> Result<Word, Error> {
        let length = size.columns * size.fold;
        match self.format {
            Format::Text => {
                self.parse(&size.alphabet, |parser| Table::read(parser, length, WORD)?.word(size))
            }
            _ => Ok(Word::new(self.exactly(&size.alphabet, length, "word", "`repair`")?, size.fold)),
        }
    }

    pub(crate) fn points(self, field: &BigUint) -> Result<Points, Error> {
        self.parse(field, |parser| Table::read(parser, limits::symbols(field), &["points"])?.points())
    }

    pub(crate) fn lists(self, size: &Size) -> Result<Lists, Error> {
        self.parse(&size.alphabet, |parser| candidates::lists(parser, size))
    }

    pub(crate) fn multiplicities(self, size: &Size) -> Result<Weights<u32>, Error> {
        self.parse(&size.alphabet, |parser| candidates::weights(parser, size, candidates::multiplicity))
    }

    pub(crate) fn real_weights(self, size: &Size) -> Result<Weights<f64>, Error> {
        self.parse(&size.alphabet, |parser| candidates::weights(parser, size, candidates::real))
    }

    /// The raw bytes of messages that follow each other without a limit.
    pub(crate) fn messages(self, size: &Size) -> Box<dyn Read + 'a> {
        self.stream(&size.field, MESSAGE, None)
    }

    /// The same for words.
    pub(crate) fn words(self, size: &Size) -> Box<dyn Read + 'a> {
        self.stream(&size.alphabet, WORD, None)
    }

    /// The whole file, undecoded.
    pub(crate) fn bytes(self) -> Result<Vec<u8>, Error> {
        let mut bytes = Vec::new();
        match self.source.take(limits::FILE_BYTES + 1).read_to_end(&mut bytes) {
            Ok(length) if length as u64 <= limits::FILE_BYTES => Ok(bytes),
            Ok(_) => Err(Error::File { name: self.name, error: text::too_long(limits::FILE_BYTES) }),
            Err(error) => Err(Error::File { name: self.name, error }),
        }
    }

    /// The whole of a short file, with `\n` at the end of each line.
    pub(crate) fn text(self, limit: u64) -> Result<String, Error> {
        let mut all = Vec::new();
        let read = Text::new(self.source, Some(limit)).into_reader().read_to_end(&mut all);
        read.map_err(|error| Error::File { name: self.name, error })?;
        let text = String::from_utf8_lossy(&all);
        Ok(text.trim_matches(['\u{feff}', '\u{1a}']).replace("\r\n", "\n").replace('\r', "\n"))
    }

    fn stream(
        self,
        values: &BigUint,
        keys: &'static [&'static str],
        limit: Option<u64>,
    ) -> Box<dyn Read + 'a> {
        let text = |source| Text::new(source, limit);
        match self.format {
            Format::Raw => self.source,
            Format::Hex => Box::new(Reader::hex(text(self.source).into_reader())),
            Format::Bits => Box::new(Reader::bits(text(self.source).into_reader(), values)),
            Format::Text => {
                Box::new(TextStream::new(Parser::new(Lexer::new(text(self.source)), self.name, values), keys))
            }
        }
    }

    /// One message or word that is not text. The library holds its symbols against the alphabet.
    fn exactly(self, values: &BigUint, length: usize, what: &str, for_more: &str) -> Result<Symbols, Error> {
        let (name, mut symbols) = (self.name.clone(), Symbols::new(width(values)));
        let expected = length * symbols.width;
        let mut source = self.stream(values, &[], Some(limits::FILE_BYTES)).take(expected as u64 + 1);
        let wanted = count(length, "symbol");
        let error = match source.read_to_end(&mut symbols.bytes) {
            Ok(found) if found == expected => return Ok(symbols),
            Ok(found) if found > expected => io::Error::other(format!(
                "the {what} is longer than the code's {wanted}: {for_more} takes several blocks"
            )),
            Ok(found) => {
                let rest = if found % symbols.width == 0 { "" } else { " and part of another" };
                let found = count(symbols.len(), "symbol");
                io::Error::other(format!("the {what} has {found}{rest}, but the code takes {wanted}"))
            }
            Err(error) => error,
        };
        Err(Error::File { name, error })
    }

    fn parse<T>(
        self,
        alphabet: &BigUint,
        read: impl FnOnce(&mut Parser<'_>) -> Result<T, Mistake>,
    ) -> Result<T, Error> {
        let lexer = Lexer::new(Text::new(self.source, Some(limits::FILE_BYTES)));
        let mut parser = Parser::new(lexer, self.name.clone(), alphabet);
        read(&mut parser).map_err(|mistake| Error::Input { name: self.name, mistake })
    }
}
