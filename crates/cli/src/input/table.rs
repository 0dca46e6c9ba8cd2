//! Words and messages.
//!
//! Every layout comes down to entries in rows. A row is a line, or the inside of an innermost bracket.
//! The rows are then held against the size that the code expects.

use ndarray::Array2;

use super::lexer::Token;
use super::parser::Parser;
use crate::data::{Number, Size, Word};
use crate::error::Mistake;
use crate::limits;
use crate::output::count;

/// Entries read past the expected number, so that a message can give the true size of a wrong file.
const SURPLUS: usize = 1 << 20;
/// Names that stand for a missing number, and so do not start a header.
const MISSING: [&str; 6] = ["nan", "inf", "infinity", "na", "n/a", "null"];

#[derive(Clone, Copy)]
struct Row {
    line: usize,
    length: usize,
}

#[derive(Default)]
pub(super) struct Table {
    /// The entries in order, with 0 for an erasure.
    entries: Vec<Number>,
    /// The places of the erasures among the entries, in order.
    erasures: Vec<usize>,
    rows: Vec<Row>,
    /// The entries that are in a row already.
    placed: usize,
    /// The lines that were passed over as a header.
    pub(super) headers: Vec<usize>,
    /// The entries that the code expects.
    expected: usize,
}

impl Table {
    /// Reads a whole file. In an object, the table is under one of `keys`.
    pub(super) fn read(parser: &mut Parser<'_>, expected: usize, keys: &[&str]) -> Result<Self, Mistake> {
        let mut table = Self { expected, entries: Vec::with_capacity(expected), ..Self::default() };
        loop {
            let token = match table.rows.is_empty() {
                true => table.first_of_line(parser)?,
                false => parser.item(true)?,
            };
            match token {
                Token::End => return Ok(table),
                Token::Newline => {}
                Token::Open('}') if table.rows.is_empty() => {
                    table.object(parser, keys)?;
                    return parser.end().map(|()| table);
                }
                _ => table.sequence(parser, token)?,
            }
        }
    }

    /// The first token of a line above the data. A line that starts with a name is a header, and is skipped.
    #[inline(always)]
    fn first_of_line(&mut self, parser: &mut Parser<'_>) -> Result<Token, Mistake> {
        let token = parser.item(true)?;
        let text = parser.lexer.text();
        let is_name = token == Token::Text
            && text.starts_with(|first: char| first.is_alphabetic() || first == '_' || first == '\u{fffd}')
            && !parser.is_erasure(token)
            && !MISSING.iter().any(|name| name.eq_ignore_ascii_case(text));
        if !is_name || self.headers.len() == limits::HEADER_LINES {
            return Ok(token);
        }
        self.headers.push(parser.lexer.line());
        parser.lexer.skip_line()?;
        Ok(Token::Newline)
    }

    /// Reads the items of a line or a bracket, from the first token of the first.
    fn sequence(&mut self, parser: &mut Parser<'_>, mut token: Token) -> Result<(), Mistake> {
        let line = parser.lexer.line();
        if token == Token::Close {
            return Err(parser.lexer.mistake("the brackets are empty"));
        }
        let mut nested = false;
        loop {
            match token {
                Token::Open(']' | ')') => {
                    nested = true;
                    self.place_singly(line);
                    let first = parser.item(true)?;
                    self.sequence(parser, first)?;
                }
                Token::Close | Token::Newline | Token::End => break,
                _ => self.push(parser, token)?,
            }
            if nested {
                self.place_singly(parser.lexer.line());
            }
            token = parser.item(false)?;
        }
        if !nested {
            self.rows.push(Row { line, length: self.entries.len() - self.placed });
            self.placed = self.entries.len();
        }
        Ok(())
    }

    /// An entry beside brackets, such as the `null` of `[[1, 2], null]`, is a row of its own.
    fn place_singly(&mut self, line: usize) {
        self.rows.extend((self.placed..self.entries.len()).map(|_| Row { line, length: 1 }));
        self.placed = self.entries.len();
    }

    #[inline]
    fn push(&mut self, parser: &mut Parser<'_>, token: Token) -> Result<(), Mistake> {
        if self.entries.len() == self.expected + SURPLUS {
            let (read, expected) = (self.entries.len(), self.expected);
            return Err(parser
                .lexer
                .mistake(format_args!("over {read} symbols, but the code takes {expected}")));
        }
        if parser.is_erasure(token) {
            self.erasures.push(self.entries.len());
            self.entries.push(0);
        } else {
            self.entries.push(parser.symbol(token)?);
        }
        Ok(())
    }

    /// Reads the object that has just opened, such as the command's own `--json` output.
    fn object(&mut self, parser: &mut Parser<'_>, keys: &[&str]) -> Result<(), Mistake> {
        parser.members(|parser, key, token| match token {
            _ if !keys.contains(&key) => parser.skip(token),
            _ if key == "list" => parser.array(token, "objects", |parser, token| match token {
                Token::Open('}') => self.object(parser, keys),
                _ => Err(parser.lexer.unexpected(token, "an object")),
            }),
            _ if !self.rows.is_empty() => {
                Err(parser.lexer.mistake(format_args!("a second {} is given: keep one", keys[0])))
            }
            Token::Open(']' | ')') => {
                let first = parser.item(true)?;
                self.sequence(parser, first)
            }
            _ => Err(parser.lexer.unexpected(token, &format!("an array under {key:?}"))),
        })?;
        match self.rows.is_empty() {
            true => Err(parser.lexer.mistake(format_args!("the object has no {:?}", keys[0]))),
            false => Ok(()),
        }
    }

    /// The line of the row that holds an entry, or else of the last row.
    fn line_of(&self, entry: usize) -> usize {
        let mut end = 0;
        let holder = self.rows.iter().find(|row| {
            end += row.length;
            end > entry
        });
        holder.or(self.rows.last()).map_or(1, |row| row.line)
    }

    /// The entries as a message, in any layout.
    pub(super) fn message(self) -> Result<Vec<Number>, Mistake> {
        let (found, k) = (self.entries.len(), self.expected);
        if let Some(&entry) = self.erasures.first() {
            return Err(Mistake::new(self.line_of(entry), "a message cannot have an erasure"));
        }
        if found != k {
            let cause = format!("the message has {}, but k is {k}", count(found, "symbol"));
            return Err(Mistake::new(self.line_of(k), cause));
        }
        Ok(self.entries)
    }

    /// The entries as a word: a column in each row, or all symbols in one row, or one in each.
    pub(super) fn word(self, size: &Size) -> Result<Word, Mistake> {
        let Size { columns, fold, erasable, .. } = *size;
        let one_in_each = self.rows.iter().all(|row| row.length == 1) && self.rows.len() > columns;
        let is_flat = fold == 1 || one_in_each || (self.rows.len() == 1 && columns > 1);
        // In a flat word, either each erased symbol has a mark or each erased column. The total tells which.
        let marks_symbols = self.entries.len() == self.expected;
        let filler = if erasable { "one `?`" } else { "zeros" };

        let (mut symbols, mut erasures) = (Vec::with_capacity(self.expected), Vec::new());
        let (mut start, mut marks, mut found) = (0, &self.erasures[..], 0);
        // Where the first surplus column starts.
        let mut surplus = usize::MAX;
        while start < self.entries.len() {
            let length = match is_flat {
                false => self.rows[found].length,
                true if marks.first() == Some(&start) && !marks_symbols => 1,
                true => fold.min(self.entries.len() - start),
            };
            let erased = marks.iter().take_while(|&&mark| mark < start + length).count();
            let mistake = |cause: String| Err(Mistake::new(self.line_of(start), cause));
            if found == columns {
                surplus = start;
            }
            if length != fold && (length, erased) != (1, 1) {
                let length = count(length, "symbol");
                return mistake(format!("column {found} has {length}, but the code's columns have {fold}"));
            } else if 0 < erased && erased < length {
                return mistake(format!("column {found} is erased in part: write {filler} for all of it"));
            } else if found < columns && erased > 0 {
                erasures.push(found);
                symbols.resize(symbols.len() + fold, 0);
            } else if found < columns {
                symbols.extend_from_slice(&self.entries[start..start + fold]);
            }
            (start, marks, found) = (start + length, &marks[erased..], found + 1);
        }
        match Array2::from_shape_vec((found, fold), symbols) {
            Ok(symbols) if found == columns => Ok(Word { symbols, erasures }),
            _ => {
                let hint = match (found < columns, erasable) {
                    (true, true) => "write `?` for a missing one",
                    (true, false) => "write zeros for a missing one",
                    (false, _) => "start a header with `#`",
                };
                let cause =
                    format!("the word has {}, but the code has {columns}: {hint}", count(found, "column"));
                Err(Mistake::new(self.line_of(surplus), cause))
            }
        }
    }
}
