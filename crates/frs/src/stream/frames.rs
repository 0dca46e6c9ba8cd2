//! The loop of every stream: read what has arrived, work on its blocks in parallel, and write them in order.
//!
//! It sees only bytes, so it is compiled once for all codes. Symbol j of a frame belongs to block j mod depth.

use std::io::{self, ErrorKind, Read, Write};

use rayon::prelude::*;

use super::error::StreamError;
use super::layout::Padding;
use crate::format::RawError;

/// The blocks that a thread is given at a time, which make waking it a small part of their cost.
const BLOCKS_PER_THREAD: usize = 256;
/// A thread is given fewer if they would pass this, but a frame at least.
const BYTES_PER_THREAD: usize = 1 << 18;
/// All threads together are given no more than this, unless it is one frame.
const BATCH_BYTES: usize = 1 << 26;

/// Why the work on a block failed.
pub(super) enum Fault<E> {
    /// With an index in the block as it came.
    Symbol(RawError),
    Code(E),
}

/// The work on one block, which has its index and may be short.
type Work<'a, T, E> = &'a (dyn Fn(u64, &[u8], &Padding) -> Result<T, Fault<E>> + Sync);

/// One pass over a stream, which makes a `T` of each block.
pub(super) struct Frames<'a, T, E> {
    pub(super) depth: usize,
    /// The symbols of a whole block that is read.
    pub(super) symbols: usize,
    /// The bytes of a symbol that is read, and of one that is written.
    pub(super) widths: [usize; 2],
    /// The padding of a last block that lacks so many symbols, if it may.
    pub(super) padding: &'a (dyn Fn(usize) -> Option<Padding> + Sync),
    pub(super) work: Work<'a, T, E>,
    pub(super) written: fn(&T) -> &[u8],
}

impl<T: Send, E: Send> Frames<'_, T, E> {
    /// Gives the number of blocks.
    pub(super) fn run(
        &self,
        input: &mut dyn Read,
        output: &mut dyn Write,
        report: &mut dyn FnMut(&T) -> io::Result<()>,
    ) -> Result<u64, StreamError<E>> {
        let (width, frame) = (self.widths[0], self.depth * self.symbols * self.widths[0]);
        let per_thread = (BLOCKS_PER_THREAD / self.depth).min(BYTES_PER_THREAD / frame).max(1);
        let frames = (per_thread * rayon::current_num_threads()).min(BATCH_BYTES / frame).max(1);
        let (mut buffer, mut filled, mut block) = (vec![0; frames * frame], 0, 0);
        loop {
            match input.read(&mut buffer[filled..]) {
                Ok(0) => break,
                Ok(count) => filled += count,
                Err(error) if error.kind() == ErrorKind::Interrupted => {}
                Err(error) => return Err(StreamError::Read(error)),
            }
            let whole = filled - filled % frame;
            if whole > 0 {
                let results = self.work_on(block, &buffer[..whole]);
                block = self.deliver(block, results, output, report)?;
                buffer.copy_within(whole..filled, 0);
                filled -= whole;
            }
        }
        if filled == 0 {
            return Ok(block);
        }
        let may_be_short = self.depth == 1 && filled.is_multiple_of(width);
        let Some(padding) = may_be_short.then(|| (self.padding)(self.symbols - filled / width)).flatten()
        else {
            let offset = block * (self.symbols * width) as u64;
            return Err(StreamError::Cut { block, offset, found: filled, whole: frame });
        };
        self.deliver(block, vec![(self.work)(block, &buffer[..filled], &padding)], output, report)
    }

    fn work_on(&self, first: u64, frames: &[u8]) -> Vec<Result<T, Fault<E>>> {
        let (depth, width, length) = (self.depth, self.widths[0], self.symbols * self.widths[0]);
        let work_on = |index: usize| {
            let frame = &frames[(index - index % depth) * length..][..depth * length];
            let work = |block| (self.work)(first + index as u64, block, &Padding::default());
            if depth == 1 { work(frame) } else { work(&every(depth, width, &frame[index % depth * width..])) }
        };
        let blocks = 0..frames.len() / length;
        match blocks.len().min(rayon::current_num_threads()) {
            1 => blocks.map(work_on).collect(),
            _ => blocks.into_par_iter().map(work_on).collect(),
        }
    }

    /// Writes and reports the frames before the first fault, and gives the index of the next block.
    fn deliver(
        &self,
        first: u64,
        results: Vec<Result<T, Fault<E>>>,
        output: &mut dyn Write,
        report: &mut dyn FnMut(&T) -> io::Result<()>,
    ) -> Result<u64, StreamError<E>> {
        let mut blocks = Vec::with_capacity(results.len());
        let fault = results.into_iter().try_for_each(|result| result.map(|block| blocks.push(block))).err();
        let next = first + blocks.len() as u64;
        blocks.truncate(blocks.len() - blocks.len() % self.depth);

        let mut bytes = Vec::with_capacity(blocks.iter().map(|block| (self.written)(block).len()).sum());
        blocks.chunks(self.depth).for_each(|frame| self.interleave(frame, &mut bytes));
        let reported = blocks.iter().try_for_each(report);
        reported
            .and_then(|()| output.write_all(&bytes))
            .and_then(|()| output.flush())
            .map_err(StreamError::Write)?;
        fault.map_or(Ok(next), |fault| Err(self.located(next, fault)))
    }

    fn interleave(&self, frame: &[T], bytes: &mut Vec<u8>) {
        if let [block] = frame {
            return bytes.extend_from_slice((self.written)(block));
        }
        let (start, width) = (bytes.len(), self.widths[1]);
        bytes.resize(start + frame.len() * (self.written)(&frame[0]).len(), 0);
        for (row, block) in frame.iter().map(self.written).enumerate() {
            for byte in 0..width {
                let places = bytes[start + row * width + byte..].iter_mut().step_by(frame.len() * width);
                places.zip(block[byte..].iter().step_by(width)).for_each(|(place, value)| *place = *value);
            }
        }
    }

    fn located(&self, block: u64, fault: Fault<E>) -> StreamError<E> {
        let (depth, row) = (self.depth as u64, block % self.depth as u64);
        match fault {
            Fault::Code(error) => StreamError::Block { block, error },
            Fault::Symbol(mut error) => {
                if let RawError::OutOfRange { index, .. } = &mut error {
                    *index = (block - row) * self.symbols as u64 + *index * depth + row;
                }
                StreamError::Symbol(error)
            }
        }
    }
}

/// One symbol of `width` bytes in every `depth`, from the first.
fn every(depth: usize, width: usize, bytes: &[u8]) -> Vec<u8> {
    match width {
        1 => bytes.iter().step_by(depth).copied().collect(),
        _ => bytes.chunks(width).step_by(depth).flatten().copied().collect(),
    }
}
