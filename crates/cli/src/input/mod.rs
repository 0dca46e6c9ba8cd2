//! The readers. Bytes become text, text becomes tokens, and tokens become words, lists or weights.
//!
//! All of it streams, so memory follows the size of the code and not that of the file. A reader either
//! returns exactly what the file says or names a line and a cause.

mod candidates;
mod lexer;
mod number;
mod parser;
mod table;
#[cfg(test)]
pub(crate) mod tests;
mod text;

use std::fmt::Display;
use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

pub(crate) use candidates::{Lists, Weights};
use lexer::Lexer;
pub(crate) use number::Integer;
use parser::Parser;
use table::Table;
use text::Text;

use crate::codes::{Size, Word};
use crate::error::Error;
use crate::limits;
use crate::output::{count, note};

/// What is wrong with a file, and where.
#[derive(Debug, thiserror::Error)]
#[error("line {line}: {cause}")]
pub(crate) struct Mistake {
    line: usize,
    cause: String,
}

impl Mistake {
    pub(crate) fn new(line: usize, cause: impl Display) -> Self {
        Self { line, cause: cause.to_string() }
    }

    fn because(self, reason: &str) -> Self {
        Self::new(self.line, format_args!("{} ({reason})", self.cause))
    }
}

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
        let name = path.display().to_string();
        match File::open(path) {
            Ok(file) => Ok(Self::new(&name, file)),
            Err(error) => Err(Error::File { name, error }),
        }
    }

    pub(crate) fn new(name: &str, source: impl Read + 'a) -> Self {
        Self { name: name.into(), source: Box::new(source) }
    }

    pub(crate) fn name(&self) -> &str {
        &self.name
    }

    pub(crate) fn message(self, size: &Size) -> Result<Vec<u64>, Error> {
        self.table(size.field, size.k, &["message", "list"], Table::message)
    }

    pub(crate) fn word(self, size: &Size) -> Result<Word, Error> {
        let Size { columns, fold, .. } = *size;
        self.table(size.alphabet, columns * fold, &["word", "codeword"], |table| table.word(columns, fold))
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
