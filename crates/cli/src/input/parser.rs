//! Symbols, arrays and objects, out of tokens.

use super::lexer::{Lexer, Token};
use super::number::natural;
use crate::data::Number;
use crate::error::Mistake;
use crate::limits;

/// How an erasure is written: by us, in JSON and by Python.
const ERASURES: [&str; 3] = ["?", "null", "None"];

pub(super) struct Parser<'a> {
    pub(super) lexer: Lexer<'a>,
    /// Symbols are below this.
    alphabet: u128,
    /// The values passed over so far.
    skipped: usize,
    /// Whether a symbol has been written as a plain integer, and the line of one written as `2.000`.
    plain: bool,
    grouped: Option<usize>,
}

impl<'a> Parser<'a> {
    pub(super) fn new(lexer: Lexer<'a>, alphabet: u128) -> Self {
        Self { lexer, alphabet, skipped: 0, plain: false, grouped: None }
    }

    pub(super) fn is_erasure(&self, token: Token) -> bool {
        token == Token::Text && ERASURES.contains(&self.lexer.text())
    }

    /// The natural number that the last token spells.
    #[inline]
    pub(super) fn natural(&self, token: Token) -> Result<u128, Mistake> {
        match token {
            Token::Integer(value) => Ok(value.into()),
            Token::Text => natural(self.lexer.text())
                .map_err(|flaw| self.lexer.mistake(format_args!("{} {flaw}", self.lexer.show(token)))),
            _ => Err(self.lexer.unexpected(token, "a number")),
        }
    }

    /// The symbol that the last token spells.
    #[inline]
    pub(super) fn symbol(&mut self, token: Token) -> Result<Number, Mistake> {
        let value = self.natural(token)?;
        // Three decimals throughout are a format. Beside plain integers they may be thousands.
        let whole = || self.lexer.text().strip_suffix(".000");
        if token != Token::Text || self.lexer.text().bytes().all(|byte| byte.is_ascii_digit()) {
            self.plain = true;
        } else if value > 0 && whole().is_some_and(|whole| whole.len() <= 3) {
            self.grouped = Some(self.lexer.line());
        }
        if let (true, Some(line)) = (self.plain, self.grouped) {
            return Err(Mistake::new(line, "`.000` may be decimals or thousands: write the integer in full"));
        }
        Number::try_from(value).ok().filter(|_| value < self.alphabet).ok_or_else(|| {
            let largest = self.alphabet - 1;
            self.lexer.mistake(format_args!("{value} is out of range: symbols are from 0 to {largest}"))
        })
    }

    /// The first token of the next item of a line or an open bracket, or the token that ends it.
    ///
    /// Separators are optional and may trail, but an empty cell before an item is a missing value.
    #[inline(always)]
    pub(super) fn item(&mut self, first: bool) -> Result<Token, Mistake> {
        let mut separators = usize::from(first);
        loop {
            match self.lexer.next()? {
                Token::Separator => separators += 1,
                token @ (Token::Close | Token::Newline | Token::End) => return Ok(token),
                token if separators < 2 => return Ok(token),
                token => {
                    let token = self.lexer.show(token);
                    return Err(self.lexer.mistake(format_args!("the cell before {token} is empty")));
                }
            }
        }
    }

    /// Calls `read` with the first token of each item of the bracket that has just opened.
    pub(super) fn items(
        &mut self,
        mut read: impl FnMut(&mut Self, Token) -> Result<(), Mistake>,
    ) -> Result<(), Mistake> {
        let mut token = self.item(true)?;
        while token != Token::Close {
            read(self, token)?;
            token = self.item(false)?;
        }
        Ok(())
    }

    /// [`items`](Self::items), where `token` must open an array of `what`.
    pub(super) fn array(
        &mut self,
        token: Token,
        what: &str,
        read: impl FnMut(&mut Self, Token) -> Result<(), Mistake>,
    ) -> Result<(), Mistake> {
        match token {
            Token::Open(']' | ')') => self.items(read),
            _ => Err(self.lexer.unexpected(token, &format!("an array of {what}"))),
        }
    }

    /// Calls `read` with each key of the object that has just opened, and the first token of its value.
    pub(super) fn members(
        &mut self,
        mut read: impl FnMut(&mut Self, &str, Token) -> Result<(), Mistake>,
    ) -> Result<(), Mistake> {
        self.items(|parser, token| {
            if token != Token::Text {
                return Err(parser.lexer.unexpected(token, "a key"));
            }
            let key = parser.lexer.text().to_owned();
            match parser.lexer.next()? {
                Token::Colon => {
                    let value = parser.lexer.next()?;
                    read(parser, &key, value)
                }
                token => Err(parser.lexer.unexpected(token, &format!("a colon after {key:?}"))),
            }
        })
    }

    /// Passes over the value that starts with `token`.
    pub(super) fn skip(&mut self, token: Token) -> Result<(), Mistake> {
        self.skipped += 1;
        match token {
            _ if self.skipped > limits::SYMBOLS => {
                Err(self.lexer.mistake(format_args!("more values than the limit of {}", limits::SYMBOLS)))
            }
            Token::Open('}') => self.members(|parser, _, value| parser.skip(value)),
            Token::Open(_) => self.items(Self::skip),
            Token::Integer(_) | Token::Text => Ok(()),
            _ => Err(self.lexer.unexpected(token, "a value")),
        }
    }

    /// Refuses whatever follows a whole document.
    pub(super) fn end(&mut self) -> Result<(), Mistake> {
        loop {
            match self.lexer.next_across_lines()? {
                Token::Separator => {}
                Token::End => return Ok(()),
                token => return Err(self.lexer.unexpected(token, "the end of the input")),
            }
        }
    }
}
