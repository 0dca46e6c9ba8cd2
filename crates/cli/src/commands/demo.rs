//! `demo`: a file through a channel that no unique decoder survives.
//!
//! The receiver sees only damaged words. Each message carries the length of its data, its block number and a
//! checksum, and those pick it out of the list.

use std::io::{self, Write};
use std::path::PathBuf;
use std::time::Instant;

use clap::Args;
use listdec_frs::Shape;
use listdec_frs::channel::{Channel, Noise};
use rayon::prelude::*;
use serde::Serialize;

use crate::codes::AnyDecoder;
use crate::data::{Entry, Word};
use crate::description::FoldedDescription;
use crate::error::Error;
use crate::input::Input;
use crate::options::DecoderOptions;
use crate::output::{Out, Printable, count, progress, save};
use crate::symbols::Symbols;

const PRIME: u128 = 2_013_265_921;
const SHAPE: Shape = Shape { columns: 256, fold: 256, k: 32768 };
const ERRORS: usize = 110;

/// Four symbols of 30 bits hold 15 bytes.
const SYMBOL_BITS: usize = 30;
const SYMBOL_BYTES: usize = 4;
const GROUP_SYMBOLS: usize = 4;
const GROUP_BYTES: usize = GROUP_SYMBOLS * SYMBOL_BITS / 8;
const MESSAGE_BYTES: usize = SHAPE.k / GROUP_SYMBOLS * GROUP_BYTES;
/// What is left after the checksum, the block number and the length, of four bytes each.
const BLOCK_BYTES: usize = MESSAGE_BYTES - 12;

#[derive(Args)]
pub(crate) struct Demo {
    /// Any file, or - for standard input [default: the command's README]
    file: Option<PathBuf>,
    /// The seed of the channel
    #[arg(long, value_name = "S", default_value_t = 0)]
    seed: u64,
    /// Write the decoded bytes to this file
    #[arg(long, short, value_name = "FILE")]
    output: Option<PathBuf>,
}

#[derive(Serialize)]
struct Summary {
    file: String,
    bytes: usize,
    blocks: usize,
    field: u128,
    columns: usize,
    fold: usize,
    k: usize,
    rate: f64,
    errors: usize,
    unique: usize,
    johnson: usize,
    /// The blocks that each decoder brought back.
    unique_blocks: usize,
    list_blocks: usize,
    longest_list: usize,
    seconds: f64,
    identical: bool,
}

/// What the receiver made of one damaged word.
struct Received {
    by_unique: bool,
    list_length: usize,
    data: Option<Vec<u8>>,
}

impl Demo {
    pub(crate) fn run(self, json: bool) -> Result<(), Error> {
        let input = match &self.file {
            Some(path) => Input::open(path)?,
            None => Input::new("the README", &include_bytes!("../../README.md")[..]),
        };
        let (file, original) = (input.name().to_owned(), input.bytes()?);
        let blocks: Vec<&[u8]> =
            if original.is_empty() { vec![&[]] } else { original.chunks(BLOCK_BYTES).collect() };

        let start = Instant::now();
        let code = FoldedDescription::new(PRIME, SHAPE).build()?;
        let to_radius = |radius| DecoderOptions { radius: Some(radius), ..DecoderOptions::default() };
        let unique = code.decoder(&to_radius(SHAPE.unique_radius()), 0)?;
        let list = code.decoder(&to_radius(ERRORS), 0)?;

        let bar = progress::bar("blocks", blocks.len() as u64);
        let transmit = |(number, data): (usize, &&[u8])| {
            let mut word = code.encode(&pack(number as u32, data))?;
            code.corrupt(&mut word, Noise::errors(ERRORS), Channel::for_trial(self.seed, number as u64))?;
            receive(number as u32, &word, &unique, &list)
        };
        let received = blocks.par_iter().enumerate().map(transmit).inspect(|_| bar.inc(1));
        let received = received.collect::<Result<Vec<_>, Error>>()?;
        drop(bar);

        let pieces: Vec<&[u8]> = received.iter().filter_map(|block| block.data.as_deref()).collect();
        let decoded = pieces.concat();
        let summary = Summary {
            file,
            bytes: original.len(),
            blocks: blocks.len(),
            field: PRIME,
            columns: SHAPE.columns,
            fold: SHAPE.fold,
            k: SHAPE.k,
            rate: SHAPE.rate(),
            errors: ERRORS,
            unique: SHAPE.unique_radius(),
            johnson: SHAPE.johnson_radius(),
            unique_blocks: received.iter().filter(|block| block.by_unique).count(),
            list_blocks: pieces.len(),
            longest_list: received.iter().map(|block| block.list_length).max().unwrap_or(0),
            seconds: start.elapsed().as_secs_f64(),
            identical: pieces.len() == blocks.len() && decoded == original,
        };
        summary.print(json)?;
        if !summary.identical {
            return Err(Error::NotRecovered);
        }
        self.output.map_or(Ok(()), |path| save(&path, &decoded))
    }
}

fn receive(
    number: u32,
    word: &Word,
    unique: &AnyDecoder<'_>,
    list: &AnyDecoder<'_>,
) -> Result<Received, Error> {
    let by_unique = choose(number, &unique(word)?.list).is_some();
    let list = list(word)?.list;
    Ok(Received { by_unique, list_length: list.len(), data: choose(number, &list) })
}

/// The data of the one message on the list that is a valid block of this number.
fn choose(number: u32, list: &[Entry]) -> Option<Vec<u8>> {
    let mut valid = list.iter().filter_map(|found| unpack(number, &found.message));
    valid.next().filter(|_| valid.next().is_none())
}

fn pack(number: u32, data: &[u8]) -> Symbols {
    let mut bytes = [&[0; 4], &number.to_le_bytes(), &(data.len() as u32).to_le_bytes(), data].concat();
    bytes.resize(MESSAGE_BYTES, 0);
    let checksum = crc32fast::hash(&bytes[4..]);
    bytes[..4].copy_from_slice(&checksum.to_le_bytes());
    let symbols = |group: &[u8]| {
        let bits = group.iter().rev().fold(0, |bits, &byte| bits << 8 | u128::from(byte));
        (0..GROUP_SYMBOLS).map(move |i| (bits >> (i * SYMBOL_BITS)) as u64 % (1 << SYMBOL_BITS))
    };
    Symbols::from_words(SYMBOL_BYTES, bytes.chunks(GROUP_BYTES).flat_map(symbols))
}

/// The data of a message that [`pack`] could have made.
fn unpack(number: u32, message: &Symbols) -> Option<Vec<u8>> {
    let bytes = |group: &[[u8; SYMBOL_BYTES]]| {
        let symbols = group.iter().rev().map(|&symbol| u128::from(u32::from_be_bytes(symbol)));
        let bits = symbols.fold(0, |bits, symbol| bits << SYMBOL_BITS | symbol);
        bits.to_le_bytes().into_iter().take(GROUP_BYTES)
    };
    let bytes: Vec<u8> = message.bytes.as_chunks().0.chunks(GROUP_SYMBOLS).flat_map(bytes).collect();
    let (length, rest) = bytes.get(8..)?.split_first_chunk()?;
    let data = rest.get(..u32::from_le_bytes(*length) as usize)?;
    (pack(number, data) == *message).then(|| data.to_vec())
}

impl Printable for Summary {
    fn write_text(&self, out: &mut Out) -> io::Result<()> {
        let Self { file, field, columns, fold, k, rate, unique_blocks, list_blocks, longest_list, .. } = self;
        let share =
            |errors: usize| format!("{errors} columns ({:.1}%)", 100.0 * errors as f64 / *columns as f64);
        let (bytes, blocks) = (count(self.bytes, "byte"), count(self.blocks, "block"));
        let verdict = if unique_blocks < &self.blocks { "fails" } else { "succeeds" };
        writeln!(out, "File             {file}: {bytes} in {blocks}")?;
        writeln!(out, "Code             folded Reed–Solomon over GF({field}), rate {rate}")?;
        writeln!(out, "                 {columns} columns of {fold} symbols, k = {k}")?;
        writeln!(out, "Unique radius    {}", share(self.unique))?;
        writeln!(out, "Johnson radius   {}", share(self.johnson))?;
        writeln!(out, "Overwritten      {} of each block", share(self.errors))?;
        writeln!(out, "Unique decoder   {verdict}: {unique_blocks} of {blocks} back")?;
        writeln!(
            out,
            "List decoder     {list_blocks} of {blocks} back, from lists of at most {longest_list}"
        )?;
        let result = if self.identical { "identical to" } else { "DIFFERENT from" };
        writeln!(
            out,
            "Result           the decoded bytes are {result} the file ({:.2} s in all)",
            self.seconds
        )
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::data::Merit;
    use crate::symbols::Number;

    fn found(message: Symbols) -> Entry {
        Entry::new(message, Merit::Errors(Vec::new()))
    }

    #[test]
    fn blocks_of_any_length_come_back() {
        for length in [0, 1, 3, 4, 15, BLOCK_BYTES - 1, BLOCK_BYTES] {
            let data: Vec<u8> = (0..length).map(|i| 255 - (i % 251) as u8).collect();
            let message = pack(7, &data);
            assert_eq!(message.len(), SHAPE.k);
            assert!(
                message
                    .numbers()
                    .all(|symbol| matches!(symbol, Number::Word(word) if u128::from(word) < PRIME))
            );
            assert_eq!(unpack(7, &message), Some(data));
        }
    }

    #[test]
    fn the_checksum_picks_from_a_list() {
        let sent = pack(3, b"sent");
        let mut altered = sent.clone();
        altered.bytes[3 * SYMBOL_BYTES + 2] ^= 1 << 2;
        let list =
            [altered, pack(4, b"another block"), Symbols::from_words(SYMBOL_BYTES, vec![0; SHAPE.k]), sent]
                .map(found);
        assert_eq!(choose(3, &list).as_deref(), Some(&b"sent"[..]));
        assert_eq!(choose(3, &list[..3]), None);
        assert_eq!(choose(3, &[pack(3, b"one"), pack(3, b"two")].map(found)), None);
    }
}
