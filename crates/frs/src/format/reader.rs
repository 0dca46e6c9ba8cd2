//! From hex digits or bits to raw bytes, as a stream.

use std::collections::VecDeque;
use std::io::{self, ErrorKind, Read};

use listdec_gf::BigUint;

use super::raw::symbol_bits;

/// The bytes asked of the source at a time.
const CHUNK: usize = 1 << 16;
/// What UTF-8 passes over beside ASCII: the byte-order mark, and the no-break space of a web page.
const BLANKS: [&[u8]; 2] = ["\u{feff}".as_bytes(), "\u{a0}".as_bytes()];
/// Ends a file of DOS.
const END_MARK: u8 = 0x1a;

/// What is wrong with a text, and where. A [`Reader`] gives it inside an [`io::Error`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("line {line}: {cause}")]
#[non_exhaustive]
pub struct Mistake {
    /// Counted from 1.
    pub line: u64,
    /// In words.
    pub cause: String,
}

/// Reads digits in ASCII or UTF-8, and gives raw bytes.
///
/// Spaces, line ends, colons, commas, semicolons, quotes and comments after `#` or `//` are passed over. All else is
/// a [`Mistake`], and so is an empty cell between commas. The bytes before a mistake are given first, and no read
/// waits for more of the source while it has a byte to give.
#[derive(Debug)]
pub struct Reader<R> {
    source: R,
    chunk: Vec<u8>,
    scanner: Scanner,
    /// How the text ended, once it has.
    end: Option<Result<(), Mistake>>,
}

impl<R: Read> Reader<R> {
    /// Reads pairs of hex digits in either case. A run of pairs may start with `0x`.
    pub fn hex(source: R) -> Self {
        Self::new(source, 4, 2)
    }

    /// Reads symbols below `values`, each as the fewest characters 0 and 1 that hold them, with any spacing.
    pub fn bits(source: R, values: &BigUint) -> Self {
        Self::new(source, 1, symbol_bits(values))
    }

    fn new(source: R, digit_bits: usize, group: usize) -> Self {
        let scanner = Scanner { digit_bits, group, line: 1, commas: 1, ..Scanner::default() };
        Self { source, chunk: vec![0; CHUNK], scanner, end: None }
    }
}

impl<R: Read> Read for Reader<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while self.scanner.bytes.is_empty() && self.end.is_none() {
            self.end = match self.source.read(&mut self.chunk)? {
                0 => Some(self.scanner.end()),
                count => {
                    self.chunk[..count].iter().try_for_each(|&byte| self.scanner.take(byte)).err().map(Err)
                }
            };
        }
        match &self.end {
            Some(Err(mistake)) if self.scanner.bytes.is_empty() => {
                Err(io::Error::new(ErrorKind::InvalidData, mistake.clone()))
            }
            _ => self.scanner.bytes.read(buffer),
        }
    }
}

/// What the last character was part of.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
enum State {
    #[default]
    Data,
    /// Just after `0x`.
    Prefix,
    /// Just after one `/`.
    Slash,
    Comment,
    /// After so many bytes of one of the [`BLANKS`].
    Blank(&'static [u8], usize),
}

#[derive(Debug, Default)]
struct Scanner {
    digit_bits: usize,
    /// The digits of a pair, or of a symbol in bits.
    group: usize,
    /// The digits of a group that is not whole yet.
    digits: Vec<u8>,
    /// What is ready to be given.
    bytes: VecDeque<u8>,
    state: State,
    line: u64,
    /// The line of the last digit.
    digit_line: u64,
    after_return: bool,
    /// The commas and semicolons since the last digit, where the start of a line counts as one.
    commas: u8,
}

impl Scanner {
    fn take(&mut self, byte: u8) -> Result<(), Mistake> {
        let after_return = std::mem::replace(&mut self.after_return, byte == b'\r');
        let digit = char::from(byte).to_digit(1 << self.digit_bits);
        self.state = match (self.state, byte, digit) {
            (State::Data | State::Prefix, _, Some(digit)) => self.digit(digit as u8).map(|()| State::Data)?,
            (State::Prefix, ..) => return Err(self.mistake("`0x` has no digits")),
            (State::Slash, b'/', _) => State::Comment,
            (State::Slash, ..) => return Err(self.stray(b'/')),
            (State::Blank(blank, seen), ..) if byte != blank[seen] => return Err(self.stray(blank[0])),
            (State::Blank(blank, seen), ..) if seen + 1 < blank.len() => State::Blank(blank, seen + 1),
            (State::Blank(..), ..) => State::Data,
            (_, b'\n' | b'\r', _) => {
                self.check_pair()?;
                (self.line, self.commas) = (self.line + u64::from(byte == b'\r' || !after_return), 1);
                State::Data
            }
            (State::Comment, ..) => State::Comment,
            (_, b'x' | b'X', _) if self.is_hex() && self.digits == [0] => {
                self.digits.clear();
                State::Prefix
            }
            _ => self.separator(byte)?,
        };
        Ok(())
    }

    fn separator(&mut self, byte: u8) -> Result<State, Mistake> {
        self.commas = self.commas.saturating_add(matches!(byte, b',' | b';').into());
        let state = match byte {
            b' ' | b'\t' | 0x0b | 0x0c | b':' | b',' | b';' | b'"' | b'\'' | END_MARK => State::Data,
            b'#' => State::Comment,
            b'/' => State::Slash,
            _ => State::Blank(
                BLANKS.into_iter().find(|blank| blank[0] == byte).ok_or_else(|| self.stray(byte))?,
                1,
            ),
        };
        self.check_pair().map(|()| state)
    }

    fn digit(&mut self, digit: u8) -> Result<(), Mistake> {
        if std::mem::take(&mut self.commas) > 1 {
            return Err(self.mistake("a cell is empty"));
        }
        self.digit_line = self.line;
        self.digits.push(digit);
        if self.digits.len() == self.group {
            let byte = |digits: &[u8]| digits.iter().fold(0, |byte, digit| byte << self.digit_bits | digit);
            self.bytes.extend(self.digits.rchunks(8 / self.digit_bits).rev().map(byte));
            self.digits.clear();
        }
        Ok(())
    }

    fn end(&mut self) -> Result<(), Mistake> {
        self.take(b'\n')?;
        let (digits, group) = (self.digits.len(), self.group);
        let cause = format!("the last symbol has {digits} of its {group} bits");
        if digits == 0 { Ok(()) } else { Err(Mistake { line: self.digit_line, cause }) }
    }

    fn is_hex(&self) -> bool {
        self.digit_bits == 4
    }

    fn check_pair(&self) -> Result<(), Mistake> {
        match self.digits.first() {
            Some(digit) if self.is_hex() => Err(self.mistake(format!(
                "an odd number of hex digits ends in `{digit:x}`: write two for each byte"
            ))),
            _ => Ok(()),
        }
    }

    fn stray(&self, byte: u8) -> Mistake {
        let wanted = if self.is_hex() { "a hex digit" } else { "0 or 1" };
        self.mistake(format!("`{}` is not {wanted}", byte.escape_ascii()))
    }

    fn mistake(&self, cause: impl Into<String>) -> Mistake {
        Mistake { line: self.line, cause: cause.into() }
    }
}
