//! Bytes of any Unicode encoding as a stream of UTF-8, cut off at a limit.

use std::collections::VecDeque;
use std::io::{self, ErrorKind, Read};

/// The bytes asked of the source at a time.
const CHUNK: usize = 1 << 16;

/// How code units are stored.
#[derive(Clone, Copy)]
struct Encoding {
    width: usize,
    big_endian: bool,
}

impl Encoding {
    /// The encoding of a text that starts so, and the length of its byte-order mark.
    ///
    /// Without a mark, the zero bytes of the first character tell, since every format here starts in ASCII.
    fn detect(start: &[u8]) -> (Self, usize) {
        let (width, big_endian, mark) = match start {
            [0xef, 0xbb, 0xbf, ..] => (1, false, 3),
            [0xff, 0xfe, 0, 0, ..] => (4, false, 4),
            [0, 0, 0xfe, 0xff, ..] => (4, true, 4),
            [0xff, 0xfe, ..] => (2, false, 2),
            [0xfe, 0xff, ..] => (2, true, 2),
            [1..=255, 0, 0, 0, ..] => (4, false, 0),
            [0, 0, 0, 1..=255, ..] => (4, true, 0),
            [1..=255, 0, ..] => (2, false, 0),
            [0, 1..=255, ..] => (2, true, 0),
            _ => (1, false, 0),
        };
        (Self { width, big_endian }, mark)
    }

    fn unit(self, bytes: &[u8]) -> u32 {
        let push = |unit: u32, byte: &u8| unit << 8 | u32::from(*byte);
        if self.big_endian { bytes.iter().fold(0, push) } else { bytes.iter().rev().fold(0, push) }
    }

    /// Moves the whole characters of `raw` to the empty `text`.
    fn transcode(self, raw: &mut Vec<u8>, text: &mut Vec<u8>) -> io::Result<()> {
        if self.width == 1 {
            std::mem::swap(raw, text);
            return Ok(());
        }
        let mut units = raw.chunks_exact(self.width).map(|bytes| self.unit(bytes));
        let mut used = 0;
        while let Some(unit) = units.next() {
            let (code, length) = match unit {
                0xd800..0xdc00 if self.width == 2 => match units.next() {
                    Some(low @ 0xdc00..0xe000) => (0x10000 + ((unit & 0x3ff) << 10 | low & 0x3ff), 2),
                    Some(_) => (unit, 1),
                    None => break,
                },
                _ => (unit, 1),
            };
            match char::from_u32(code).ok_or_else(|| self.invalid())? {
                character if character.is_ascii() => text.push(character as u8),
                character => text.extend_from_slice(character.encode_utf8(&mut [0; 4]).as_bytes()),
            }
            used += length * self.width;
        }
        raw.drain(..used);
        Ok(())
    }

    fn invalid(self) -> io::Error {
        io::Error::other(format!(
            "the file starts as UTF-{}, but is cut short or is not text",
            8 * self.width
        ))
    }
}

/// A source of text, read a chunk at a time so that a mistake is refused before the rest arrives.
pub(super) struct Text<'a> {
    source: Box<dyn Read + 'a>,
    pub(super) limit: Option<u64>,
    bytes_read: u64,
    encoding: Option<Encoding>,
    buffer: Vec<u8>,
    /// Bytes read and not yet decoded.
    raw: Vec<u8>,
    ended: bool,
}

impl<'a> Text<'a> {
    pub(super) fn new(source: Box<dyn Read + 'a>, limit: Option<u64>) -> Self {
        Self {
            source,
            limit,
            bytes_read: 0,
            encoding: None,
            buffer: vec![0; CHUNK],
            raw: Vec::new(),
            ended: false,
        }
    }

    /// Replaces `text` by the next chunk, which is empty only at the end.
    ///
    /// Bytes that are not UTF-8 pass through, since a comment may be in any code page.
    pub(super) fn next_chunk(&mut self, text: &mut Vec<u8>) -> io::Result<()> {
        text.clear();
        while text.is_empty() && !self.ended {
            self.read()?;
            if self.encoding.is_none() && (self.raw.len() >= 4 || self.ended) {
                let (encoding, mark) = Encoding::detect(&self.raw);
                self.raw.drain(..mark);
                self.encoding = Some(encoding);
            }
            if let Some(encoding) = self.encoding {
                encoding.transcode(&mut self.raw, text)?;
                if self.ended && !self.raw.is_empty() {
                    return Err(encoding.invalid());
                }
            }
        }
        Ok(())
    }

    fn read(&mut self) -> io::Result<()> {
        let chunk = &mut self.buffer;
        let count = loop {
            match self.source.read(chunk) {
                Err(error) if error.kind() == ErrorKind::Interrupted => {}
                result => break result?,
            }
        };
        self.raw.extend_from_slice(&chunk[..count]);
        self.ended = count == 0;
        self.bytes_read += count as u64;
        self.limit.filter(|&limit| self.bytes_read > limit).map_or(Ok(()), |limit| Err(too_long(limit)))
    }

    /// The same UTF-8 as a plain source.
    pub(super) fn into_reader(self) -> impl Read + 'a {
        Utf8 { text: self, ready: VecDeque::new() }
    }
}

struct Utf8<'a> {
    text: Text<'a>,
    ready: VecDeque<u8>,
}

impl Read for Utf8<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.ready.is_empty() {
            let mut chunk = Vec::new();
            self.text.next_chunk(&mut chunk)?;
            self.ready = chunk.into();
        }
        self.ready.read(buffer)
    }
}

pub(super) fn too_long(limit: u64) -> io::Error {
    io::Error::other(format!("the input is longer than the limit of {} MiB", limit >> 20))
}
