//! From raw bytes to digits, as a stream.

use std::io::{self, Write};

use listdec_gf::BigUint;

use super::raw::symbol_bits;

/// The bytes that one write takes, which bounds the text that is held.
const CHUNK: usize = 1 << 16;

#[derive(Clone, Copy, Debug)]
enum Digits {
    Hex,
    Bits,
    Decimal,
}

/// Takes raw bytes, and writes their symbols as digits in lines. [`finish`](Self::finish) ends the last line.
#[derive(Debug)]
pub struct Writer<W> {
    sink: W,
    digits: Digits,
    bits: usize,
    per_line: usize,
    /// The symbols on the line that is open.
    on_line: usize,
    /// The bytes of a symbol that is not whole yet.
    pending: Vec<u8>,
}

impl<W: Write> Writer<W> {
    /// Writes symbols below `values` as hex digits that run together.
    pub fn hex(sink: W, values: &BigUint) -> Self {
        Self::new(sink, Digits::Hex, values)
    }

    /// Writes symbols below `values` as bits, with spaces between symbols of more than one.
    pub fn bits(sink: W, values: &BigUint) -> Self {
        Self::new(sink, Digits::Bits, values)
    }

    /// Writes symbols below `values` as decimal integers, with spaces between.
    pub fn decimal(sink: W, values: &BigUint) -> Self {
        Self::new(sink, Digits::Decimal, values)
    }

    fn new(sink: W, digits: Digits, values: &BigUint) -> Self {
        Self {
            sink,
            digits,
            bits: symbol_bits(values),
            per_line: usize::MAX,
            on_line: 0,
            pending: Vec::new(),
        }
    }

    /// Ends a line after so many symbols. By default all are on one.
    #[must_use]
    pub fn per_line(self, symbols: usize) -> Self {
        Self { per_line: symbols, ..self }
    }

    /// Ends the last line and gives back the sink. It is an error if the bytes ended inside a symbol.
    pub fn finish(mut self) -> io::Result<W> {
        if !self.pending.is_empty() {
            return Err(io::Error::new(io::ErrorKind::InvalidInput, "the bytes end inside a symbol"));
        }
        if self.on_line > 0 {
            self.sink.write_all(b"\n")?;
        }
        Ok(self.sink)
    }

    fn spell(&self, symbol: &[u8], text: &mut Vec<u8>) {
        let is_spaced = matches!((self.digits, self.bits), (Digits::Decimal, _) | (Digits::Bits, 2..));
        if is_spaced && self.on_line > 0 {
            text.push(b' ');
        }
        match self.digits {
            Digits::Hex => {
                let halves = symbol.iter().flat_map(|byte| [byte >> 4, byte & 15]);
                text.extend(halves.map(|half| b"0123456789abcdef"[usize::from(half)]));
            }
            Digits::Bits => {
                let bit = |place: usize| b'0' + (symbol[symbol.len() - 1 - place / 8] >> (place % 8) & 1);
                text.extend((0..self.bits).rev().map(bit));
            }
            Digits::Decimal if symbol.len() <= 8 => {
                let value = symbol.iter().fold(0, |value, &byte| value << 8 | u64::from(byte));
                let start = text.len();
                let tens =
                    std::iter::successors(Some(value), |rest| Some(rest / 10).filter(|&rest| rest > 0));
                text.extend(tens.map(|rest| b'0' + (rest % 10) as u8));
                text[start..].reverse();
            }
            Digits::Decimal => text.extend(BigUint::from_bytes_be(symbol).to_string().bytes()),
        }
    }
}

impl<W: Write> Write for Writer<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let bytes = &bytes[..bytes.len().min(CHUNK)];
        let (mut all, mut text) = (std::mem::take(&mut self.pending), Vec::new());
        all.extend_from_slice(bytes);
        let mut symbols = all.chunks_exact(self.bits.div_ceil(8));
        for symbol in &mut symbols {
            self.spell(symbol, &mut text);
            self.on_line += 1;
            if self.on_line >= self.per_line {
                text.push(b'\n');
                self.on_line = 0;
            }
        }
        self.pending = symbols.remainder().to_vec();
        self.sink.write_all(&text).map(|()| bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.sink.flush()
    }
}
