//! A file or standard input, and what can be read from it.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use super::candidates;
use super::lexer::Lexer;
use super::parser::Parser;
use super::table::Table;
use super::text::{self, Text};
use crate::data::{Lists, Number, Size, Weights, Word};
use crate::error::{Error, Mistake};
use crate::limits;
use crate::output::note;

/// An open file, or standard input.
pub(crate) struct Input<'a> {
    name: String,
    source: Box<dyn Read + 'a>,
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
        Self { name: name.into(), source: Box::new(source) }
    }

    pub(crate) fn name(&self) -> &str {
        &self.name
    }

    pub(crate) fn message(self, size: &Size) -> Result<Vec<Number>, Error> {
        self.table(size.field, size.k, &["message", "list"], Table::message)
    }

    pub(crate) fn word(self, size: &Size) -> Result<Word, Error> {
        self.table(size.alphabet, size.columns * size.fold, &["word", "codeword"], |table| table.word(size))
    }

    pub(crate) fn lists(self, size: &Size) -> Result<Lists, Error> {
        self.parse(size.alphabet, |parser| candidates::lists(parser, size.columns, size.fold))
    }

    pub(crate) fn multiplicities(self, size: &Size) -> Result<Weights<u32>, Error> {
        let weight = candidates::multiplicity;
        self.parse(size.alphabet, |parser| candidates::weights(parser, size.columns, size.fold, weight))
    }

    pub(crate) fn real_weights(self, size: &Size) -> Result<Weights<f64>, Error> {
        let weight = candidates::real;
        self.parse(size.alphabet, |parser| candidates::weights(parser, size.columns, size.fold, weight))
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
        let (mut source, mut all, mut chunk) = (Text::new(self.source, limit), Vec::new(), Vec::new());
        loop {
            match source.next_chunk(&mut chunk) {
                Err(error) => return Err(Error::File { name: self.name, error }),
                Ok(()) if chunk.is_empty() => break,
                Ok(()) => all.extend_from_slice(&chunk),
            }
        }
        let text = String::from_utf8_lossy(&all);
        Ok(text.trim_matches(['\u{feff}', '\u{1a}']).replace("\r\n", "\n").replace('\r', "\n"))
    }

    fn table<T>(
        self,
        alphabet: u128,
        expected: usize,
        keys: &[&str],
        shape: impl FnOnce(Table) -> Result<T, Mistake>,
    ) -> Result<T, Error> {
        let name = self.name.clone();
        self.parse(alphabet, |parser| {
            let table = Table::read(parser, expected, keys)?;
            for line in &table.headers {
                note(format_args!("{name}, line {line}: taken as a header, since it starts with a name"));
            }
            shape(table)
        })
    }

    fn parse<T>(
        self,
        alphabet: u128,
        read: impl FnOnce(&mut Parser<'_>) -> Result<T, Mistake>,
    ) -> Result<T, Error> {
        let lexer = Lexer::new(Text::new(self.source, limits::FILE_BYTES));
        read(&mut Parser::new(lexer, alphabet)).map_err(|mistake| Error::Input { name: self.name, mistake })
    }
}
