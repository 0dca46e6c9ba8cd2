use std::cell::{Cell, RefCell};
use std::io::{self, Read, Write};

use listdec_frs::channel::Channel;
use listdec_frs::format::RawError;
use listdec_frs::ndarray::{Array2, ArrayRef2};
use listdec_frs::stream::{Block, Blocks, Layout, Status, StreamError};
use listdec_frs::traits::{Code, ListDecoder};
use listdec_frs::{BinaryField, Decoder, Error, FoldedReedSolomon, Found, Shape};

use crate::{Trickle, below, random_bytes};

type Bytes = BinaryField<u8>;

/// A conventional code over GF(8) with four parity symbols.
fn conventional(k: usize) -> FoldedReedSolomon<Bytes> {
    FoldedReedSolomon::conventional(Bytes::new(3).unwrap(), k + 4, k, 2, 1).unwrap()
}

fn codeword(data: &[u8]) -> Vec<u8> {
    conventional(data.len()).encode(data).unwrap().into_iter().collect()
}

fn reversed(symbols: &[u8]) -> Vec<u8> {
    symbols.iter().rev().copied().collect()
}

/// That code for k = 3 and its decoder, read backwards.
struct Backwards(Bytes, Decoder<Bytes>);

impl Code for Backwards {
    type Field = Bytes;
    type Alphabet = Bytes;
    type Error = Error;

    fn field(&self) -> &Bytes {
        &self.0
    }

    fn alphabet(&self) -> &Bytes {
        &self.0
    }

    fn shape(&self) -> Shape {
        Shape { columns: 7, fold: 1, k: 3 }
    }

    fn encode(&self, message: &[u8]) -> Result<Array2<u8>, Error> {
        Ok(Array2::from_shape_vec((7, 1), reversed(&codeword(&reversed(message)))).unwrap())
    }
}

impl ListDecoder for Backwards {
    type Symbol = u8;
    type Entry = u8;
    type Error = Error;

    fn radius(&self) -> usize {
        self.1.radius()
    }

    fn decode_with_erasures(&self, word: &ArrayRef2<u8>, erased: &[usize]) -> Result<Vec<Found<u8>>, Error> {
        let mirror = |columns: &[usize]| Vec::from_iter(columns.iter().rev().map(|column| 6 - column));
        let list = self.1.decode_with_erasures(&word.slice(ndarray::s![..;-1, ..]), &mirror(erased))?;
        Ok(list.iter().map(|found| Found::new(reversed(&found.message), mirror(&found.errors))).collect())
    }
}

/// What repair owes a block, by trying every message of the code of its own length.
fn by_brute_force(word: &[u8], radius: usize, erased: &[usize]) -> (Status, Vec<usize>, Vec<u8>) {
    let k = word.len() - 4;
    let (code, mut near) = (conventional(k), Vec::new());
    for number in 0..1 << (3 * k) {
        let message = Vec::from_iter((0..k).map(|i| (number >> (3 * i) & 7) as u8));
        let sent = code.encode(&message).unwrap();
        let errors = Vec::from_iter((0..k + 4).filter(|&i| sent[(i, 0)] != word[i] && !erased.contains(&i)));
        near.extend((errors.len() <= radius).then_some((errors, message)));
    }
    near.sort_by_key(|(errors, _)| errors.len());
    match &near[..] {
        [] => (Status::Failed, Vec::new(), word[..k].to_vec()),
        [first, second, ..] if first.0.len() == second.0.len() => {
            (Status::Ambiguous, Vec::new(), word[..k].to_vec())
        }
        [(errors, data), ..] if errors.is_empty() && erased.is_empty() => {
            (Status::Clean, Vec::new(), data.clone())
        }
        [(errors, data), ..] => (Status::Repaired, errors.clone(), data.clone()),
    }
}

fn repaired<C, D>(blocks: &Blocks<'_, C>, decoders: &[&D], input: impl Read) -> (Vec<Block>, Vec<u8>)
where
    C: Code<Field = Bytes, Alphabet = Bytes, Error = Error>,
    D: ListDecoder<Symbol = u8, Entry = u8, Error = Error>,
{
    let (mut reports, mut output) = (Vec::new(), Vec::new());
    let report = |block: &Block| {
        reports.push(block.clone());
        Ok(())
    };
    blocks.repair(decoders, input, &mut output, report).unwrap();
    (reports, output)
}

#[test]
fn repair_equals_brute_force_on_whole_and_short_blocks() {
    let (code, mut channel, mut seen) = (conventional(3), Channel::new(1), Vec::new());
    for trial in 0..120 {
        let (radius, erased) = [(2, &[][..]), (3, &[]), (1, &[1])][trial % 3];
        let words = [3, 3, 1 + below(&mut channel, 3)].map(|k| {
            let mut word = codeword(&random_bytes(&mut channel, k, 8));
            (0..below(&mut channel, 7))
                .for_each(|_| word[below(&mut channel, k + 4)] = below(&mut channel, 8) as u8);
            word
        });
        let expected = words.each_ref().map(|word| by_brute_force(word, radius, erased));
        let blocks = Blocks::new(&code).layout(Layout::HighFirst).erased(erased.iter().copied());
        let decoders = [&code.decoder(1).unwrap(), &code.decoder(radius).unwrap()];
        let (reports, output) = repaired(&blocks, &decoders, Trickle(&words.concat(), 1 + trial % 20));
        assert_eq!(output, expected.each_ref().map(|(.., data)| &data[..]).concat());
        seen.extend(reports.iter().map(|block| block.status));
        assert_eq!(Vec::from_iter(reports.into_iter().map(|b| (b.status, b.errors, b.message))), expected);

        // The last block again, lowest degree first, and as a codeword.
        let (word, (status, errors, data)) = (&words[2], &expected[2]);
        let mirror =
            |columns: &[usize]| Vec::from_iter(columns.iter().rev().map(|column| word.len() - 1 - column));
        let backwards = Backwards(Bytes::new(3).unwrap(), decoders[1].clone());
        let blocks = Blocks::new(&backwards).layout(Layout::LowFirst { parity: 4 }).erased(mirror(erased));
        let (reports, output) = repaired(&blocks.codewords(true), &[&backwards], &reversed(word)[..]);
        let [block] = &reports[..] else { panic!("one block was sent") };
        assert_eq!(
            (block.status, &block.errors, &block.message),
            (*status, &mirror(errors), &reversed(data))
        );
        assert_eq!(reversed(&output), if status.is_good() { codeword(data) } else { word.clone() });
    }
    assert!(
        [Status::Clean, Status::Repaired, Status::Failed, Status::Ambiguous].iter().all(|s| seen.contains(s))
    );
}

#[test]
fn a_short_last_block_is_a_word_of_the_shortened_code() {
    let (code, mut channel) = (conventional(3), Channel::new(2));
    let backwards = Backwards(Bytes::new(3).unwrap(), code.decoder(0).unwrap());
    for length in [0, 1, 2, 3, 3002] {
        let (data, mut high, mut low) = (random_bytes(&mut channel, length, 8), Vec::new(), Vec::new());
        let count = Blocks::new(&code).layout(Layout::HighFirst).encode(&data[..], &mut high).unwrap();
        assert_eq!((count, high), (length.div_ceil(3) as u64, data.chunks(3).flat_map(codeword).collect()));
        Blocks::new(&backwards).layout(Layout::LowFirst { parity: 4 }).encode(&data[..], &mut low).unwrap();
        assert_eq!(low, Vec::from_iter(data.chunks(3).flat_map(|data| reversed(&codeword(&reversed(data))))));
    }
}

#[test]
fn a_frame_spreads_a_burst_over_its_blocks() {
    let field = BinaryField::<u16>::new(10).unwrap();
    let code = FoldedReedSolomon::new(field.clone(), Shape { columns: 6, fold: 2, k: 4 }).unwrap();
    let bytes = |symbols: &[u16]| Vec::from_iter(symbols.iter().flat_map(|symbol| symbol.to_be_bytes()));
    let data = Channel::new(3).message(&field, 24);
    let frame = |data: &[u16]| {
        let words = [0, 1, 2].map(|row| code.encode(&[0, 3, 6, 9].map(|j| data[j + row])).unwrap());
        Vec::from_iter((0..36).map(|j| words[j % 3][(j / 6, j / 3 % 2)]))
    };
    let (blocks, mut sent, mut output) = (Blocks::new(&code).depth(3), Vec::new(), Vec::new());
    blocks.encode(Trickle(&bytes(&data), 7), &mut sent).unwrap();
    assert_eq!(sent, bytes(&Vec::from_iter(data.chunks(12).flat_map(frame))));

    let decoder = code.decoder(2).unwrap();
    sent[84..108].fill(1);
    let totals = blocks.repair(&[&decoder], &sent[..], &mut output, |_| Ok(())).unwrap();
    assert_eq!((totals.clean, totals.repaired, &output), (3, 3, &bytes(&data)));

    output.clear();
    let totals = blocks.repair(&[&code.decoder(1).unwrap()], &sent[..], &mut output, |_| Ok(())).unwrap();
    assert_eq!((totals.failed, &output), (3, &[bytes(&data[..12]), vec![0; 24]].concat()));

    output.clear();
    sent[2 * 40] = 4;
    let error = blocks.repair(&[&decoder], &sent[..], &mut output, |_| Ok(())).unwrap_err();
    assert!(matches!(error, StreamError::Symbol(RawError::OutOfRange { index: 40, .. })), "{error}");
    assert_eq!(output, bytes(&data[..12]));
}

#[test]
fn a_cut_stream_keeps_what_came_before() {
    let code = conventional(3);
    let (decoder, sent) = (code.decoder(2).unwrap(), codeword(&[1, 2, 3]).repeat(3));
    let cases = [(Layout::HighFirst, 1, 18), (Layout::Systematic, 1, 20), (Layout::HighFirst, 2, 21)];
    for (layout, depth, length) in cases {
        let (blocks, mut output) = (Blocks::new(&code).layout(layout).depth(depth), Vec::new());
        let error = blocks.repair(&[&decoder], &sent[..length], &mut output, |_| Ok(())).unwrap_err();
        assert!(matches!(error, StreamError::Cut { block: 2, offset: 14, .. }), "{error}");
        assert_eq!(output.len(), 6);
    }
}

/// Gives up on every word that starts with a zero.
struct Quitter(Decoder<Bytes>);

impl ListDecoder for Quitter {
    type Symbol = u8;
    type Entry = u8;
    type Error = Error;

    fn radius(&self) -> usize {
        self.0.radius()
    }

    fn decode_with_erasures(&self, word: &ArrayRef2<u8>, erased: &[usize]) -> Result<Vec<Found<u8>>, Error> {
        match word[(0, 0)] {
            0 => Err(Error::Incomplete { cause: "a limit".into(), fallback: None }),
            _ => self.0.decode_with_erasures(word, erased),
        }
    }
}

#[test]
fn a_block_that_reaches_a_limit_fails_and_the_stream_goes_on() {
    let (code, sent) = (conventional(3), [codeword(&[0, 1, 2]), codeword(&[3, 4, 5])].concat());
    let decoder = Quitter(code.decoder(2).unwrap());
    let (blocks, output) = repaired(&Blocks::new(&code).layout(Layout::HighFirst), &[&decoder], &sent[..]);
    assert_eq!(
        (blocks[0].status, blocks[1].status, output),
        (Status::Failed, Status::Clean, vec![0, 1, 2, 3, 4, 5])
    );
    assert!(blocks[0].incomplete.as_ref().unwrap().contains("a limit") && blocks[1].incomplete.is_none());
}

#[test]
fn settings_that_do_not_suit_the_code_are_refused() {
    let code = conventional(3);
    let new = || Blocks::new(&code);
    for blocks in [
        new().depth(0),
        new().depth(usize::MAX),
        new().erased([7]),
        new().layout(Layout::LowFirst { parity: 5 }),
    ] {
        assert!(matches!(blocks.encode(io::empty(), io::sink()), Err(StreamError::Setting(_))));
    }
}

/// Both ends of a stream of zeros, which record how far the reading is ahead of what has been flushed.
#[derive(Default)]
struct Pipe {
    length: usize,
    step: usize,
    read: Cell<usize>,
    written: Cell<usize>,
    flushed: Cell<usize>,
    /// The whole blocks that were owed at each read.
    owed: RefCell<Vec<usize>>,
    largest_request: Cell<usize>,
}

impl Read for &Pipe {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.owed.borrow_mut().push(self.read.get() / 7 - self.flushed.get() / 3);
        self.largest_request.update(|largest| largest.max(buffer.len()));
        let count = buffer.len().min(self.step).min(self.length - self.read.get());
        buffer[..count].fill(0);
        self.read.update(|read| read + count);
        Ok(count)
    }
}

impl Write for &Pipe {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.written.update(|written| written + bytes.len());
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.flushed.set(self.written.get());
        Ok(())
    }
}

#[test]
fn each_block_is_flushed_before_more_is_read() {
    let pool = rayon::ThreadPoolBuilder::new().num_threads(3).build().unwrap();
    for (blocks, step) in [(20, 10), (5000, usize::MAX)] {
        pool.install(|| {
            let (code, pipe) = (conventional(3), Pipe { length: 7 * blocks, step, ..Pipe::default() });
            let totals =
                Blocks::new(&code).repair(&[&code.decoder(2).unwrap()], &pipe, &pipe, |_| Ok(())).unwrap();
            assert_eq!((totals.clean, pipe.flushed.get()), (blocks as u64, 3 * blocks));
            assert!(
                pipe.owed.borrow().iter().all(|&owed| owed == 0) && pipe.largest_request.get() < 7 * 1000
            );
        });
    }
}
