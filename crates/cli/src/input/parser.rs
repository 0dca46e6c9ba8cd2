//! Symbols, arrays and objects, out of tokens.

use listdec_frs::gf::BigUint;

use super::lexer::{Lexer, Token};
use super::number::{Flaw, large, natural};
use crate::error::Mistake;
use crate::limits;
use crate::output::note;
use crate::symbols::{Number, width};

/// How an erasure is written: by us, in JSON and by Python.
const ERASURES: [&str; 3] = ["?", "null", "None"];
/// Names that stand for a missing number, and so do not start a header.
const MISSING: [&str; 6] = ["nan", "inf", "infinity", "na", "n/a", "null"];

pub(super) struct Parser<'a> {
    pub(super) lexer: Lexer<'a>,
    /// That of the file.
    name: String,
    /// The last symbol, and the last that fits a word.
    largest: BigUint,
    largest_word: u64,
    /// The bytes of a symbol.
    pub(super) width: usize,
    /// The values passed over so far, and the lines taken as headers.
    skipped: usize,
    headers: usize,
    /// Whether a symbol has been written as a plain integer, and the line of one written as `2.000`.
    plain: bool,
    grouped: Option<usize>,
}

impl<'a> Parser<'a> {
    pub(super) fn new(lexer: Lexer<'a>, name: String, alphabet: &BigUint) -> Self {
        let (largest, width) = (alphabet - 1u8, width(alphabet));
        let largest_word = u64::try_from(&largest).unwrap_or(u64::MAX);
        Self {
            lexer,
            name,
            largest,
            largest_word,
            width,
            skipped: 0,
            headers: 0,
            plain: false,
            grouped: None,
        }
    }

    /// The first token of a line. One that starts with a name is skipped, above the data or around a C array.
    pub(super) fn first_of_line(&mut self, has_data: bool) -> Result<Token, Mistake> {
        let token = self.item(true)?;
        let text = self.lexer.text();
        let is_name = token == Token::Text
            && (!has_data || self.lexer.is_c)
            && text.starts_with(|first: char| first.is_alphabetic() || first == '_' || first == '\u{fffd}')
            && !self.is_erasure(token)
            && !MISSING.iter().any(|name| name.eq_ignore_ascii_case(text));
        if !is_name || self.headers == limits::HEADER_LINES {
            return Ok(token);
        }
        if !self.lexer.skip_header()? {
            let (name, line) = (&self.name, self.lexer.line());
            note(format_args!("{name}, line {line}: taken as a header, since it starts with a name"));
            self.headers += 1;
        }
        Ok(Token::Newline)
    }

    /// Whether the brace before this token opens an object. If not, it opens a C array.
    pub(super) fn is_key(&mut self, first: Token) -> bool {
        let is_number =
            !self.lexer.quoted && self.lexer.text().starts_with(|first: char| "0123456789?-".contains(first));
        let is_key = first == Token::Close || (first == Token::Text && !is_number);
        self.lexer.is_c |= !is_key;
        is_key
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
        match token {
            Token::Integer(value) if value <= self.largest_word && self.grouped.is_none() => {
                self.plain = true;
                Ok(Number::Word(value))
            }
            _ => self.unusual_symbol(token),
        }
    }

    fn unusual_symbol(&mut self, token: Token) -> Result<Number, Mistake> {
        let mut text = self.lexer.text();
        if token == Token::Text && self.lexer.is_c {
            text = text.trim_end_matches(['u', 'U', 'l', 'L']);
            if text.starts_with('0') && text.parse::<u128>().is_ok_and(|value| value > 7) {
                return Err(self
                    .lexer
                    .mistake(format_args!("in C, {text} is octal: write it in decimal or hex")));
            }
        }
        let value = match (token == Token::Text).then(|| natural(text)) {
            Some(Ok(value)) => Some(value.into()),
            Some(Err(Flaw::TooLarge)) => large(text),
            _ => None,
        };
        let value = value.map_or_else(|| self.natural(token).map(BigUint::from), Ok)?;
        // Three decimals throughout are a format. Beside plain integers they may be thousands.
        if token != Token::Text || text.bytes().all(|byte| byte.is_ascii_digit()) {
            self.plain = true;
        } else if value.bits() > 0 && text.strip_suffix(".000").is_some_and(|whole| whole.len() <= 3) {
            self.grouped = Some(self.lexer.line());
        }
        if let (true, Some(line)) = (self.plain, self.grouped) {
            return Err(Mistake::new(line, "`.000` may be decimals or thousands: write the integer in full"));
        }
        let largest = &self.largest;
        match value <= *largest {
            true => Ok(Number::from(&value)),
            false => Err(self
                .lexer
                .mistake(format_args!("{value} is out of range: symbols are from 0 to {largest}"))),
        }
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
        read: impl FnMut(&mut Self, Token) -> Result<(), Mistake>,
    ) -> Result<(), Mistake> {
        let first = self.item(true)?;
        self.items_from(first, read)
    }

    /// The same from a first token that has been read, also for the items of a line.
    pub(super) fn items_from(
        &mut self,
        mut token: Token,
        mut read: impl FnMut(&mut Self, Token) -> Result<(), Mistake>,
    ) -> Result<(), Mistake> {
        while !matches!(token, Token::Close | Token::Newline | Token::End) {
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
        self.items(|parser, token| parser.member(token).and_then(|(key, value)| read(parser, &key, value)))
    }

    /// The key that `token` spells, and the first token of its value.
    pub(super) fn member(&mut self, token: Token) -> Result<(String, Token), Mistake> {
        if token != Token::Text {
            return Err(self.lexer.unexpected(token, "a key"));
        }
        let key = self.lexer.text().to_owned();
        match self.lexer.next()? {
            Token::Colon => Ok((key, self.lexer.next()?)),
            token => Err(self.lexer.unexpected(token, &format!("a colon after {key:?}"))),
        }
    }

    /// [`skip`](Self::skip) in a stream, where the limit holds for each value alone.
    pub(super) fn skip_alone(&mut self, token: Token) -> Result<(), Mistake> {
        self.skipped = 0;
        self.skip(token)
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
