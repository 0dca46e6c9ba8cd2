//! Words, messages and points.
//!
//! Every layout comes down to entries in rows. A row is a line, or the inside of an innermost bracket.
//! The rows are then held against the size that the code expects.

use super::lexer::Token;
use super::parser::Parser;
use crate::data::{Points, Size, Word};
use crate::error::Mistake;
use crate::output::count;
use crate::symbols::{Number, Symbols};

/// The bytes of entries that are read past the expected number, so that a message can give a wrong file's true size.
const SURPLUS_BYTES: usize = 1 << 23;

#[derive(Clone, Copy)]
struct Row {
    line: usize,
    length: usize,
}

pub(super) struct Table {
    /// The entries in order, with 0 for an erasure, and their number.
    entries: Symbols,
    length: usize,
    /// The places of the erasures among the entries, in order.
    erasures: Vec<usize>,
    rows: Vec<Row>,
    /// The entries that are in a row already.
    placed: usize,
    /// The entries that the code expects, and the most that are read.
    expected: usize,
    most: usize,
}

impl Table {
    /// Reads a whole file. In an object, the table is under one of `keys`.
    pub(super) fn read(parser: &mut Parser<'_>, expected: usize, keys: &[&str]) -> Result<Self, Mistake> {
        let (entries, most) = (Symbols::new(parser.width), expected + SURPLUS_BYTES / parser.width.max(8));
        let (length, erasures, rows, placed) = Default::default();
        let mut table = Self { entries, length, erasures, rows, placed, expected, most };
        loop {
            match parser.first_of_line(!table.rows.is_empty())? {
                Token::End => return Ok(table),
                Token::Newline => {}
                Token::Open('}') if table.rows.is_empty() => {
                    let first = parser.item(true)?;
                    if parser.is_key(first) {
                        table.object(parser, first, keys)?;
                        return parser.end().map(|()| table);
                    }
                    table.sequence(parser, first)?;
                    match parser.item(false)? {
                        Token::Newline | Token::End => {}
                        token => table.sequence(parser, token)?,
                    }
                }
                token => table.sequence(parser, token)?,
            }
        }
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
                Token::Open(close) if close != '}' || parser.lexer.is_c => {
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
            self.rows.push(Row { line, length: self.length - self.placed });
            self.placed = self.length;
        }
        Ok(())
    }

    /// An entry beside brackets, such as the `null` of `[[1, 2], null]`, is a row of its own.
    fn place_singly(&mut self, line: usize) {
        self.rows.extend((self.placed..self.length).map(|_| Row { line, length: 1 }));
        self.placed = self.length;
    }

    #[inline]
    fn push(&mut self, parser: &mut Parser<'_>, token: Token) -> Result<(), Mistake> {
        if self.length == self.most {
            let (read, expected) = (self.length, self.expected);
            return Err(parser
                .lexer
                .mistake(format_args!("over {read} symbols, but the code takes {expected}")));
        }
        if parser.is_erasure(token) {
            self.erasures.push(self.length);
            self.entries.push(&Number::Word(0));
        } else {
            self.entries.push(&parser.symbol(token)?);
        }
        self.length += 1;
        Ok(())
    }

    /// Reads an object from its first token, such as the command's own `--json` output.
    fn object(&mut self, parser: &mut Parser<'_>, first: Token, keys: &[&str]) -> Result<(), Mistake> {
        let mut member = |parser: &mut Parser<'_>, key: &str, token| match token {
            _ if !keys.contains(&key) => parser.skip(token),
            _ if key == "list" => parser.array(token, "objects", |parser, token| match token {
                Token::Open('}') => parser.item(true).and_then(|first| self.object(parser, first, keys)),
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
        };
        parser.items_from(first, |parser, token| {
            parser.member(token).and_then(|(key, value)| member(parser, &key, value))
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
    pub(super) fn message(self) -> Result<Symbols, Mistake> {
        let (found, k) = (self.length, self.expected);
        if let Some(&entry) = self.erasures.first() {
            return Err(Mistake::new(self.line_of(entry), "a message cannot have an erasure"));
        }
        if found != k {
            let cause = format!("the message has {}, but k is {k}", count(found, "symbol"));
            return Err(Mistake::new(self.line_of(k), cause));
        }
        Ok(self.entries)
    }

    /// The rows as points, which all have the length of the first.
    pub(super) fn points(self) -> Result<Points, Mistake> {
        let length = self.rows.first().map_or(2, |row| row.length);
        let odd = self.rows.iter().find(|row| row.length != length || length < 2);
        let (line, cause) = match (self.erasures.first(), odd) {
            (Some(&entry), _) => (self.line_of(entry), "a point cannot have an erasure: leave it out".into()),
            (_, Some(row)) if row.length < 2 => {
                (row.line, "a point needs an x and at least one value".into())
            }
            (_, Some(row)) => {
                (row.line, format!("the point has {} numbers, but the first has {length}", row.length))
            }
            _ if self.length <= self.expected => return Ok(Points { symbols: self.entries, length }),
            _ => (self.line_of(self.expected), format!("more numbers than the limit of {}", self.expected)),
        };
        Err(Mistake::new(line, cause))
    }

    /// The entries as a word: a column in each row, or all symbols in one row, or one in each.
    pub(super) fn word(self, size: &Size) -> Result<Word, Mistake> {
        let Size { columns, fold, .. } = *size;
        let one_in_each = self.rows.iter().all(|row| row.length == 1) && self.rows.len() > columns;
        let is_flat = fold == 1 || one_in_each || (self.rows.len() == 1 && columns > 1);
        // In a flat word, either each erased symbol has a mark or each erased column. The total tells which.
        let marks_symbols = self.length == self.expected;

        let (mut symbols, mut erasures) = (Symbols::new(self.entries.width), Vec::new());
        let (mut start, mut marks, mut found) = (0, &self.erasures[..], 0);
        // Where the first surplus column starts.
        let mut surplus = usize::MAX;
        while start < self.length {
            let length = match is_flat {
                false => self.rows[found].length,
                true if marks.first() == Some(&start) && !marks_symbols => 1,
                true => fold.min(self.length - start),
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
                return mistake(format!("column {found} is erased in part: write one `?` for all of it"));
            } else if found < columns && erased > 0 {
                erasures.push(found);
                symbols.bytes.resize(symbols.bytes.len() + fold * symbols.width, 0);
            } else if found < columns {
                symbols.bytes.extend_from_slice(self.entries.slice(start..start + fold).bytes);
            }
            (start, marks, found) = (start + length, &marks[erased..], found + 1);
        }
        if found == columns {
            return Ok(Word { symbols, fold, erasures });
        }
        let hint = if found < columns { "write `?` for a missing one" } else { "start a header with `#`" };
        let cause = format!("the word has {}, but the code has {columns}: {hint}", count(found, "column"));
        Err(Mistake::new(self.line_of(surplus), cause))
    }
}
