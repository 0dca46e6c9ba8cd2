//! A code on a stream: its settings, and the work on one block.

use std::borrow::Cow;
use std::io::{self, Read, Write};

use listdec_gf::Field;
use ndarray::Array2;

use super::error::StreamError;
use super::frames::{Fault, Frames};
use super::layout::{Layout, Padding, unpadded};
use super::outcome::{Block, Status, Totals, nearest};
use crate::format::{Numbered, Raw, RawError};
use crate::traits::{Alphabet, Code, Entry, ListDecoder, Symbol};
use crate::{Error, Shape};

/// How the words of a code follow each other in a stream. A word is its columns in order.
#[derive(Debug)]
#[must_use]
pub struct Blocks<'a, C: Code + ?Sized> {
    code: &'a C,
    shape: Shape,
    symbols: Raw<'a, C::Field>,
    entries: Raw<'a, C::Alphabet>,
    depth: usize,
    layout: Layout,
    erased: Vec<usize>,
    codewords: bool,
}

impl<'a, C: Code<Alphabet: Numbered + Sync> + ?Sized> Blocks<'a, C> {
    /// Whole blocks, one after another.
    pub fn new(code: &'a C) -> Self {
        let (shape, symbols, entries) = (code.shape(), Raw::new(code.field()), Raw::new(code.alphabet()));
        Self {
            code,
            shape,
            symbols,
            entries,
            depth: 1,
            layout: Layout::Mixed,
            erased: Vec::new(),
            codewords: false,
        }
    }

    /// Sends this many blocks as one frame, whose symbol j belongs to block j mod `depth`, as in CCSDS.
    ///
    /// That holds for messages and words alike. With a depth above 1 no block is short.
    pub fn depth(self, depth: usize) -> Self {
        Self { depth, ..self }
    }

    /// Says where the code's words hold their message. A block that fails then gives its data as received, and the
    /// last block of a conventional code may be short.
    pub fn layout(self, layout: Layout) -> Self {
        Self { layout, ..self }
    }

    /// Erases these columns of each block in repair, counted from 0 in the block as it comes.
    pub fn erased(self, columns: impl IntoIterator<Item = usize>) -> Self {
        Self { erased: columns.into_iter().collect(), ..self }
    }

    /// Makes repair write codewords in place of messages.
    pub fn codewords(self, codewords: bool) -> Self {
        Self { codewords, ..self }
    }

    /// Cuts the input into messages and writes their codewords. Gives the number of blocks.
    pub fn encode(&self, mut input: impl Read, mut output: impl Write) -> Result<u64, StreamError<C::Error>> {
        self.check().map_err(StreamError::Setting)?;
        let frames = Frames {
            depth: self.depth,
            symbols: self.shape.k,
            widths: [self.symbols.width(), self.entries.width()],
            padding: &|missing| self.padding(missing),
            work: &|_, message, padding| self.encode_block(message, padding),
            written: Vec::as_slice,
        };
        frames.run(&mut input, &mut output, &mut |_| Ok(()))
    }

    /// Decodes block after block, passes each to `report`, and writes it. A block that fails does not stop the stream.
    ///
    /// One decoder is enough. Several are tried in turn until one lists a codeword, so a cheap one of small radius can
    /// spare a costly one most blocks. The outcome is that of the largest radius either way.
    pub fn repair<D>(
        &self,
        decoders: &[&D],
        mut input: impl Read,
        mut output: impl Write,
        mut report: impl FnMut(&Block) -> io::Result<()>,
    ) -> Result<Totals, StreamError<C::Error>>
    where
        D: ListDecoder<Symbol = Symbol<C>, Entry = Entry<C>, Error = C::Error> + ?Sized,
    {
        self.check().map_err(StreamError::Setting)?;
        let frames = Frames {
            depth: self.depth,
            symbols: self.shape.symbols(),
            widths: [
                self.entries.width(),
                if self.codewords { self.entries.width() } else { self.symbols.width() },
            ],
            padding: &|missing| self.padding(missing),
            work: &|index, word, padding| self.repair_block(decoders, index, word, padding),
            written: |block: &Block| block.codeword.as_ref().unwrap_or(&block.message),
        };
        let mut totals = Totals::default();
        frames.run(&mut input, &mut output, &mut |block| {
            totals.count(block.status);
            report(block)
        })?;
        Ok(totals)
    }

    fn check(&self) -> Result<(), Error> {
        let Self { shape, depth, .. } = *self;
        shape.check()?;
        let bytes = shape.symbols().saturating_mul(self.symbols.width().max(self.entries.width()));
        let deepest = (Shape::MAX_SYMBOLS / bytes).max(1);
        if !(1..=deepest).contains(&depth) {
            return Err(Error::out_of_range("the depth", depth, format!("from 1 to {deepest}")));
        }
        match self.erased.iter().find(|&&column| column >= shape.columns) {
            Some(column) => {
                Err(Error::out_of_range("an erased column", column, format!("below {}", shape.columns)))
            }
            None => self.layout.check(shape),
        }
    }

    fn padding(&self, missing: usize) -> Option<Padding> {
        let is_in_columns = missing.is_multiple_of(self.shape.fold);
        self.layout.padding(self.shape, missing / self.shape.fold).filter(|_| is_in_columns)
    }

    fn encode_block(&self, message: &[u8], padding: &Padding) -> Result<Vec<u8>, Fault<C::Error>> {
        let mut message = self.symbols.unpack(message).map_err(Fault::Symbol)?;
        let [start, end] =
            [padding.message.start, padding.message.end].map(|column| column * self.shape.fold);
        message.splice(start..start, (start..end).map(|_| self.code.field().zero()));
        self.codeword(&message, padding)
    }

    fn codeword(&self, message: &[Symbol<C>], padding: &Padding) -> Result<Vec<u8>, Fault<C::Error>> {
        let word = self.code.encode(message).map_err(Fault::Code)?;
        let bytes = self.entries.pack(word.as_standard_layout().as_slice().expect("the layout is standard"));
        Ok(unpadded(bytes, &padding.word, self.shape.fold * self.entries.width()))
    }

    fn repair_block<D>(
        &self,
        decoders: &[&D],
        index: u64,
        received: &[u8],
        padding: &Padding,
    ) -> Result<Block, Fault<C::Error>>
    where
        D: ListDecoder<Symbol = Symbol<C>, Entry = Entry<C>, Error = C::Error> + ?Sized,
    {
        let erased = self.erased.iter().map(|&column| padding.in_whole(column));
        let erased = Vec::from_iter(erased.filter(|&column| column < self.shape.columns));
        let word = self.word(received, padding).map_err(Fault::Symbol)?;
        let mut list = Vec::new();
        for decoder in decoders {
            list = match decoder.decode_with_erasures(&word, &erased) {
                Err(error) if decoder.is_incomplete(&error) => {
                    let block = self.passed_through(index, Status::Failed, received, padding);
                    return Ok(Block { incomplete: Some(error.to_string()), ..block });
                }
                list => list.map_err(Fault::Code)?,
            };
            // The shortened code is the codewords that are zero in the padding.
            list.retain(|found| !found.errors.iter().any(|column| padding.word.contains(column)));
            if !list.is_empty() {
                break;
            }
        }
        let mut found = match nearest(list) {
            Ok(found) => found,
            Err(status) => return Ok(self.passed_through(index, status, received, padding)),
        };
        found.errors.iter_mut().for_each(|column| *column = padding.as_received(*column));
        let width = self.shape.fold * self.symbols.width();
        Ok(Block {
            index,
            status: if found.errors.is_empty() && erased.is_empty() {
                Status::Clean
            } else {
                Status::Repaired
            },
            errors: found.errors,
            message: unpadded(self.symbols.pack(&found.message), &padding.message, width),
            codeword: self.codewords.then(|| self.codeword(&found.message, padding)).transpose()?,
            incomplete: None,
        })
    }

    /// The whole word, with blanks for the padding and for whatever the erased columns held.
    fn word(&self, received: &[u8], padding: &Padding) -> Result<Array2<Entry<C>>, RawError> {
        let Shape { columns, fold, .. } = self.shape;
        let (mut received, width) = (Cow::Borrowed(received), fold * self.entries.width());
        for &column in &self.erased {
            received.to_mut().chunks_mut(width).nth(column).unwrap_or_default().fill(0);
        }
        let mut entries = self.entries.unpack(&received)?;
        let [start, end] = [padding.word.start, padding.word.end].map(|column| column * fold);
        entries.splice(start..start, (start..end).map(|_| self.code.alphabet().blank()));
        Ok(Array2::from_shape_vec((columns, fold), entries).expect("the padding makes the word whole"))
    }

    fn passed_through(&self, index: u64, status: Status, received: &[u8], padding: &Padding) -> Block {
        let (width, missing) = (self.symbols.width(), padding.message.len() * self.shape.fold);
        let data = self.layout.data(self.shape);
        let data = data.and_then(|data| received.get(data.start * width..(data.end - missing) * width));
        let message = data.map_or_else(|| vec![0; (self.shape.k - missing) * width], <[u8]>::to_vec);
        let codeword = self.codewords.then(|| received.to_vec());
        Block { index, status, errors: Vec::new(), message, codeword, incomplete: None }
    }
}
