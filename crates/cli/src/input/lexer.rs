//! The tokens of every data file. Tables, JSON, and what Python and Sage print all share them.

use std::fmt::Display;

use super::text::Text;
use crate::error::Mistake;
use crate::limits;

/// The most decimal digits that always fit a word.
const WORD_DIGITS: usize = 19;
/// Functions whose printed form wraps an array.
const WRAPPERS: [&str; 4] = ["array", "np.array", "vector", "matrix"];
/// The starts of the names in which numpy wraps each number of a printed list.
const SCALARS: [&str; 3] = ["np.int", "np.uint", "np.float"];
/// What a spreadsheet writes after `#` in a cell that has no value.
const CELL_ERRORS: [&str; 7] = ["N/A", "DIV/0!", "NAME?", "NULL!", "NUM!", "REF!", "VALUE!"];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Token {
    /// Plain decimal digits, read on the fast path.
    Integer(u64),
    /// Any other number, name or string. [`Lexer::text`] has it, without its quotes.
    Text,
    /// An opening bracket, as the character that will close it.
    Open(char),
    /// A closing bracket, already checked to match.
    Close,
    /// A comma or a semicolon.
    Separator,
    Colon,
    /// The end of a line outside brackets.
    Newline,
    /// The end of the input, outside brackets.
    End,
}

pub(super) struct Lexer<'a> {
    source: Text<'a>,
    chunk: Vec<u8>,
    position: usize,
    /// The tokens so far, with those that are passed over, such as comments.
    tokens: u64,
    line: usize,
    /// Whether the last token ended its line.
    line_ended: bool,
    /// The closing character and the line of each open bracket.
    brackets: Vec<(char, usize)>,
    spelling: Vec<u8>,
    text: String,
    /// Whether the last [`Token::Text`] was in quotes.
    pub(super) quoted: bool,
    /// Whether the data is a C array, whose numbers have rules of their own.
    pub(super) is_c: bool,
}

fn is_delimiter(byte: u8) -> bool {
    static DELIMITERS: [bool; 256] = {
        let (mut table, mut delimiters) = ([false; 256], b" \t\n\x0b\x0c\r,;:#[](){}".as_slice());
        while let [first, rest @ ..] = delimiters {
            (table[*first as usize], delimiters) = (true, rest);
        }
        table
    };
    DELIMITERS[usize::from(byte)]
}

/// Besides spaces: the mark that joined files leave in the middle, and the end-of-file mark of DOS.
fn is_blank(character: char) -> bool {
    character.is_whitespace() || matches!(character, '\u{feff}' | '\u{1a}')
}

impl<'a> Lexer<'a> {
    pub(super) fn new(source: Text<'a>) -> Self {
        let (chunk, brackets, spelling, text) = Default::default();
        let (position, tokens, line_ended, quoted, is_c) = Default::default();
        Self { source, chunk, position, tokens, line: 1, line_ended, brackets, spelling, text, quoted, is_c }
    }

    /// The line of the last token, counted from 1.
    pub(super) fn line(&self) -> usize {
        self.line
    }

    /// The last [`Token::Text`].
    pub(super) fn text(&self) -> &str {
        &self.text
    }

    /// A mistake on the line of the last token.
    pub(super) fn mistake(&self, cause: impl Display) -> Mistake {
        Mistake::new(self.line, cause)
    }

    /// The last token, as a message shows it.
    pub(super) fn show(&self, token: Token) -> String {
        match token {
            Token::Integer(value) => value.to_string(),
            Token::Text => match self.text.char_indices().nth(40) {
                Some((end, _)) => format!("{:?}…", &self.text[..end]),
                None => format!("{:?}", self.text),
            },
            Token::Open('}') => "an object".into(),
            Token::Open(_) => "an array".into(),
            Token::Close => "a closing bracket".into(),
            Token::Separator => "a separator".into(),
            Token::Colon => "a colon".into(),
            Token::Newline => "the end of the line".into(),
            Token::End => "the end of the input".into(),
        }
    }

    pub(super) fn unexpected(&self, token: Token, expected: &str) -> Mistake {
        self.mistake(format_args!("expected {expected}, found {}", self.show(token)))
    }

    /// Inlined, since passing a token through memory costs several times more than finding it.
    #[inline(always)]
    pub(super) fn next(&mut self) -> Result<Token, Mistake> {
        self.line += usize::from(std::mem::take(&mut self.line_ended));
        loop {
            let Some(byte) = self.peek()? else {
                return match self.brackets.last() {
                    Some(&(close, line)) => Err(Mistake::new(
                        line,
                        format_args!("a bracket opens here, and its `{close}` is missing"),
                    )),
                    None => Ok(Token::End),
                };
            };
            self.tokens += u64::from(!matches!(byte, b' ' | b'\t'));
            if !is_delimiter(byte) {
                match self.plain_integer().map_or_else(|| self.word(byte), |token| Ok(Some(token)))? {
                    Some(token) => return Ok(token),
                    None => continue,
                }
            }
            self.position += 1;
            match byte {
                b'\r' if self.peek()? == Some(b'\n') => self.tokens -= 1,
                b'\n' | b'\r' if self.brackets.is_empty() => {
                    self.line_ended = true;
                    return Ok(Token::Newline);
                }
                b'\n' | b'\r' => self.line += 1,
                b'#' => self.comment()?,
                b',' | b';' => return Ok(Token::Separator),
                b':' => return Ok(Token::Colon),
                b'[' => return self.open(']'),
                b'(' => return self.open(')'),
                b'{' => return self.open('}'),
                b']' | b')' | b'}' => return self.close(byte.into()),
                _ => {}
            }
        }
    }

    /// The next token that is not the end of a line.
    pub(super) fn next_across_lines(&mut self) -> Result<Token, Mistake> {
        loop {
            match self.next()? {
                Token::Newline => {}
                token => return Ok(token),
            }
        }
    }

    /// Passes over what follows a `#`, unless it is a spreadsheet's error and so no comment.
    fn comment(&mut self) -> Result<(), Mistake> {
        if self.peek()?.is_some_and(|byte| byte.is_ascii_uppercase()) {
            self.spell(is_delimiter)?;
            if CELL_ERRORS.contains(&self.text()) {
                return Err(self.mistake(format_args!("\"#{}\" is not a number", self.text)));
            }
        }
        self.skip_line()
    }

    /// Passes over a header, or over a declaration up to the brace of its array. Tells whether it was a declaration.
    pub(super) fn skip_header(&mut self) -> Result<bool, Mistake> {
        // An array's name has `[…]` or `<…>` beside it, and a value in a title has not.
        let (mut is_array, mut last) = (self.text.contains('>'), b' ');
        while let Some(byte) = self.peek()?.filter(|&byte| byte != b'\n' && byte != b'\r') {
            if byte == b'{' && is_array {
                return Ok(true);
            }
            is_array |= matches!(byte, b']' | b'>');
            last = if byte.is_ascii_whitespace() { last } else { byte };
            self.position += 1;
        }
        Ok(is_array && last == b'=')
    }

    /// Whether the next item can be read without waiting for the source.
    pub(super) fn has_whole_token(&self) -> bool {
        let rest = &self.chunk[self.position..];
        let Some(start) = rest.iter().position(|&byte| !matches!(byte, b' ' | b'\t' | b',' | b';')) else {
            return false;
        };
        match rest[start] {
            b'\n' | b'\r' if self.brackets.is_empty() => rest.len() > start + 1,
            b']' | b')' | b'}' => true,
            _ => {
                let opening = rest[start..].iter().take_while(|byte| b" \t\r\n[(".contains(byte)).count();
                let after = rest[start + opening..].iter().position(|byte| !byte.is_ascii_alphanumeric());
                after.is_some_and(|length| length > 0)
            }
        }
    }

    /// Passes over a comment from just after its `/*`.
    fn block_comment(&mut self) -> Result<(), Mistake> {
        let (start, mut last) = (self.line, b' ');
        while let Some(byte) = self.peek()? {
            self.position += 1;
            self.line += usize::from(byte == b'\r' || (byte == b'\n' && last != b'\r'));
            if (std::mem::replace(&mut last, byte), byte) == (b'*', b'/') {
                return Ok(());
            }
        }
        Err(Mistake::new(start, "a comment opens here, and its `*/` is missing"))
    }

    /// Passes over the rest of the line, but not its end.
    fn skip_line(&mut self) -> Result<(), Mistake> {
        while self.peek()?.is_some_and(|byte| byte != b'\n' && byte != b'\r') {
            let rest = &self.chunk[self.position..];
            self.position +=
                rest.iter().position(|&byte| byte == b'\n' || byte == b'\r').unwrap_or(rest.len());
        }
        Ok(())
    }

    #[inline]
    fn peek(&mut self) -> Result<Option<u8>, Mistake> {
        if self.position == self.chunk.len() {
            self.refill()?;
        }
        Ok(self.chunk.get(self.position).copied())
    }

    #[cold]
    fn refill(&mut self) -> Result<(), Mistake> {
        self.position = 0;
        if self.tokens > limits::TOKENS && self.source.limit.is_some() {
            return Err(self.mistake(format_args!(
                "more entries, separators, brackets, lines and comments than the limit of {}",
                limits::TOKENS
            )));
        }
        self.source.next_chunk(&mut self.chunk).map_err(|error| self.mistake(error))
    }

    fn open(&mut self, close: char) -> Result<Token, Mistake> {
        if self.brackets.len() == limits::NESTING {
            return Err(
                self.mistake(format_args!("brackets nest deeper than the limit of {}", limits::NESTING))
            );
        }
        self.brackets.push((close, self.line));
        Ok(Token::Open(close))
    }

    fn close(&mut self, found: char) -> Result<Token, Mistake> {
        match self.brackets.pop() {
            Some((close, _)) if close == found => Ok(Token::Close),
            Some((close, line)) => {
                Err(self.mistake(format_args!("the bracket of line {line} needs `{close}`, not `{found}`")))
            }
            None => Err(self.mistake(format_args!("`{found}` closes no bracket"))),
        }
    }

    /// Digits that end inside this chunk, which is nearly all of a long word.
    #[inline]
    fn plain_integer(&mut self) -> Option<Token> {
        let mut value = 0;
        for (length, &byte) in self.chunk[self.position..].iter().enumerate() {
            if byte.is_ascii_digit() && length < WORD_DIGITS {
                value = value * 10 + u64::from(byte - b'0');
            } else if is_delimiter(byte) && !(length > 1 && self.may_be_octal()) {
                self.position += length;
                return Some(Token::Integer(value));
            } else {
                break;
            }
        }
        None
    }

    #[inline]
    fn may_be_octal(&self) -> bool {
        self.chunk[self.position] == b'0' && (self.is_c || matches!(self.brackets.last(), Some(('}', _))))
    }

    /// Any other word or string that starts with `first`, or `None` for one that carries no data.
    fn word(&mut self, first: u8) -> Result<Option<Token>, Mistake> {
        self.quoted = matches!(first, b'"' | b'\'');
        if self.quoted {
            self.position += 1;
            self.spell(|byte| byte == first || byte == b'\n' || byte == b'\r')?;
            if self.peek()? != Some(first) {
                return Err(self.mistake("a quote is not closed"));
            }
            self.position += 1;
            // An empty cell is quoted by some spreadsheets.
            return Ok((!self.text.is_empty()).then_some(Token::Text));
        }
        if first == b'/' {
            self.position += 1;
            let second = self.peek()?;
            self.position += usize::from(second.is_some());
            return match second {
                Some(b'/') => self.skip_line().map(|()| None),
                Some(b'*') => self.block_comment().map(|()| None),
                _ => Err(self.mistake("\"/\" is not a number")),
            };
        }
        self.spell(is_delimiter)?;
        if self.text.starts_with("//") {
            return self.skip_line().map(|()| None);
        }
        if self.peek()? == Some(b'(') {
            if WRAPPERS.contains(&self.text()) {
                return Ok(None);
            }
            if SCALARS.iter().any(|name| self.text.starts_with(name)) {
                self.position += 1;
                self.spell(is_delimiter)?;
                if self.peek()? != Some(b')') {
                    return Err(self.mistake("expected one number in the brackets of a numpy scalar"));
                }
                self.position += 1;
                return Ok(Some(Token::Text));
            }
        }
        let annotation = !self.brackets.is_empty() && self.text.starts_with("dtype=");
        Ok((!self.text.is_empty() && !annotation).then_some(Token::Text))
    }

    /// Reads `text`, up to a byte that ends it.
    fn spell(&mut self, ends: impl Fn(u8) -> bool) -> Result<(), Mistake> {
        self.spelling.clear();
        while self.peek()?.is_some_and(|byte| !ends(byte)) {
            let rest = &self.chunk[self.position..];
            let length = rest.iter().position(|&byte| ends(byte)).unwrap_or(rest.len());
            self.spelling.extend_from_slice(&rest[..length]);
            self.position += length;
            if self.spelling.len() > limits::TOKEN_BYTES {
                let limit = limits::TOKEN_BYTES;
                return Err(self.mistake(format_args!("an entry is longer than the limit of {limit} bytes")));
            }
        }
        self.text.clear();
        match str::from_utf8(&self.spelling) {
            Ok(text) => self.text.push_str(text.trim_matches(is_blank)),
            Err(_) => self.text.push_str(String::from_utf8_lossy(&self.spelling).trim_matches(is_blank)),
        }
        Ok(())
    }
}
