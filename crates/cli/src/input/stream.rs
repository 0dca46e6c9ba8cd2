//! Integers in a text of any length, as the raw bytes that the library's streams take.

use std::collections::VecDeque;
use std::io::{self, ErrorKind, Read};

use super::lexer::Token;
use super::parser::Parser;
use crate::error::Mistake;
use crate::symbols::Symbols;

/// The keys whose objects hold the data, as `decode` and `repair` print them.
const CONTAINERS: [&str; 2] = ["list", "blocks"];

/// Reads symbols in any layout. It gives what it has before it waits for more, and before a mistake.
pub(super) struct TextStream<'a> {
    parser: Parser<'a>,
    /// In an object, the symbols are under these.
    keys: &'static [&'static str],
    /// For each open bracket, whether it is an object.
    open: Vec<bool>,
    /// Whether the next item is the first of its line or bracket.
    first: bool,
    has_data: bool,
    ready: VecDeque<u8>,
    end: Option<Result<(), Mistake>>,
}

impl<'a> TextStream<'a> {
    pub(super) fn new(parser: Parser<'a>, keys: &'static [&'static str]) -> Self {
        Self {
            parser,
            keys,
            open: Vec::new(),
            first: true,
            has_data: false,
            ready: VecDeque::new(),
            end: None,
        }
    }

    /// Reads one item, and tells whether there are more.
    fn step(&mut self, symbols: &mut Symbols) -> Result<bool, Mistake> {
        let mut token = match self.open.is_empty() && self.first {
            true => self.parser.first_of_line(self.has_data)?,
            false => self.parser.item(self.first)?,
        };
        self.first = false;
        loop {
            token = match token {
                Token::Open(close) => {
                    let first = self.parser.item(true)?;
                    self.open.push(close == '}' && self.parser.is_key(first));
                    first
                }
                Token::Close => return Ok(self.open.pop().is_some()),
                Token::End => return Ok(false),
                Token::Newline => {
                    self.first = true;
                    return Ok(true);
                }
                _ if self.open.last() == Some(&true) => {
                    let (key, value) = self.parser.member(token)?;
                    if !self.keys.iter().chain(&CONTAINERS).any(|wanted| *wanted == key) {
                        return self.parser.skip_alone(value).map(|()| true);
                    }
                    match value {
                        Token::Open(_) => value,
                        _ => {
                            return Err(self
                                .parser
                                .lexer
                                .unexpected(value, &format!("an array under {key:?}")));
                        }
                    }
                }
                _ if self.parser.is_erasure(token) => {
                    let cause =
                        "a stream cannot mark erasures: write 0 there, and name the columns with --erased";
                    return Err(self.parser.lexer.mistake(cause));
                }
                _ => {
                    self.has_data = true;
                    return self.parser.symbol(token).map(|number| symbols.push(&number)).map(|()| true);
                }
            };
        }
    }
}

impl Read for TextStream<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.ready.is_empty() {
            let mut symbols = Symbols::new(self.parser.width);
            while self.end.is_none() && (symbols.bytes.is_empty() || self.parser.lexer.has_whole_token()) {
                self.end = self.step(&mut symbols).map(|more| (!more).then_some(())).transpose();
            }
            self.ready = symbols.bytes.into();
        }
        match &self.end {
            Some(Err(mistake)) if self.ready.is_empty() => {
                Err(io::Error::new(ErrorKind::InvalidData, mistake.clone()))
            }
            _ => self.ready.read(buffer),
        }
    }
}
