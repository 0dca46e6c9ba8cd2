//! The limits bind the decode that runs, on words that cost more than the plan could know.

use listdec_concat::inner::{BinaryCode, BlockDecoder, FoldedCode};
use listdec_concat::ndarray::Array2;
use listdec_concat::{Concatenated, Error, InnerCode, Method, Options, channel, frs};

use crate::{Code, folded, message};

#[track_caller]
fn assert_stops(code: &Code, options: Options, word: &Array2<u64>, causes: &[&str]) {
    let error = code.decoder_with(&options).unwrap().decode(word).unwrap_err();
    assert!(matches!(error, Error::Folded(frs::Error::Incomplete { fallback: None, .. })), "{error}");
    assert!(causes.iter().all(|cause| error.to_string().contains(cause)), "{error}");
}

/// A symbol of GF(256), 4096 times. It claims that no list is longer than `claimed`.
#[derive(Debug)]
struct Repetition {
    claimed: usize,
}

impl InnerCode for Repetition {
    fn length(&self) -> usize {
        4096
    }

    fn alphabet(&self) -> u128 {
        256
    }

    fn size(&self) -> u128 {
        256
    }

    fn distance(&self) -> usize {
        4096
    }

    fn encode(&self, message: u64) -> Result<Vec<u64>, Error> {
        Ok(vec![message; 4096])
    }

    fn profiles(&self, radius: usize) -> Vec<Vec<usize>> {
        vec![(0..=radius).map(|distance| (4096 / (4096 - distance)).min(self.claimed)).collect()]
    }

    fn work(&self, _: usize) -> Option<u64> {
        Some(4096)
    }
}

/// A code, options for it, and a word that agrees with each of 64 codewords in a 64th of its columns.
fn crowded(claimed: usize) -> (Code, Options, Array2<u64>) {
    let code = Concatenated::new(folded(256, 2, 1, 1), Repetition { claimed }).unwrap();
    let options = Options::new().method(Method::Lists).inner_radius(4096 - 64).radius(8192 - 128);
    (code, options, Array2::from_shape_fn((8192, 1), |(column, _)| column as u64 % 64))
}

#[test]
fn a_long_list_stays_within_the_limits() {
    let (code, options, word) = crowded(256);
    // The errors of the whole list take 64 · 8064 · 8 bytes, and finding them 64 · 8192 · 20 operations.
    let enough = options.clone().max_memory(6_000_000).max_work(25_000_000);
    assert_eq!(code.decoder_with(&enough).unwrap().decode(&word).unwrap().len(), 64);
    assert_stops(&code, options.clone().max_memory(4_000_000), &word, &["the list", "4000000", "max_memory"]);
    assert_stops(&code, options.max_work(5_000_000), &word, &["64 candidates", "5000000", "max_work"]);
}

#[test]
fn inner_lists_are_counted_as_they_come() {
    let code = Concatenated::new(folded(256, 255, 1, 1), Repetition { claimed: 1 }).unwrap();
    let options = Options::new().method(Method::Lists).inner_radius(4096 - 16).radius(0);
    let memory = code.decoder_with(&options).unwrap().plan().memory;
    let word = Array2::from_shape_fn((code.columns(), 1), |(column, _)| column as u64 % 256);
    assert_stops(&code, options.max_memory(memory), &word, &["the inner lists", "max_memory"]);
}

/// A code whose decoder needs this work and memory for each block, which is more than it estimates.
#[derive(Debug)]
struct Costly(BinaryCode, u64, u64);

impl InnerCode for Costly {
    fn length(&self) -> usize {
        self.0.length()
    }

    fn alphabet(&self) -> u128 {
        self.0.alphabet()
    }

    fn size(&self) -> u128 {
        self.0.size()
    }

    fn distance(&self) -> usize {
        self.0.distance()
    }

    fn encode(&self, message: u64) -> Result<Vec<u64>, Error> {
        self.0.encode(message)
    }

    fn limited_decoder(&self, radius: usize, work: u64, memory: u64) -> Result<BlockDecoder<'_>, Error> {
        match *self {
            Self(_, estimate, _) if estimate > work => {
                Err(frs::Error::TooMuchWork { estimate, limit: work }.into())
            }
            Self(.., estimate) if estimate > memory => {
                Err(frs::Error::TooMuchMemory { estimate, limit: memory }.into())
            }
            _ => self.0.decoder(radius),
        }
    }
}

#[test]
fn the_inner_decoder_has_a_share_of_the_limits() {
    let inner = Costly(BinaryCode::search(15, 4, 8, 1).unwrap(), 1_000_000, 10_000_000);
    let code = Concatenated::new(folded(16, 15, 1, 4), inner).unwrap();
    let (options, sent) = (Options::new().radius(20), message(&code, 1));
    let word = channel::random(&code, &code.encode(&sent).unwrap(), 20, 1).unwrap();
    assert_stops(
        &code,
        options.clone().max_work(7_000_000),
        &word,
        &["inner decoder", "7000000", "max_work"],
    );
    assert_stops(
        &code,
        options.clone().max_memory(9_000_000),
        &word,
        &["inner decoder", "9000000", "max_memory"],
    );
    // There is room for one block at a time, however many threads there are.
    let decoder = code.decoder_with(&options.max_memory(11_000_000)).unwrap();
    assert_eq!(decoder.decode(&word).unwrap()[0].message, sent);
}

#[test]
fn a_folded_inner_code_obeys_its_share() {
    let inner = FoldedCode::new(folded(256, 128, 1, 4)).unwrap();
    let refusal = |work, memory| inner.limited_decoder(99, work, memory).err();
    assert!(matches!(
        refusal(100, u64::MAX),
        Some(Error::Folded(frs::Error::TooMuchWork { limit: 100, .. }))
    ));
    assert!(matches!(
        refusal(u64::MAX, 100),
        Some(Error::Folded(frs::Error::TooMuchMemory { limit: 100, .. }))
    ));
    assert_eq!(refusal(inner.work(99).unwrap(), u64::MAX), None);
}

#[test]
fn the_plans_own_figures_are_enough_for_ordinary_words() {
    let code = Concatenated::new(folded(64, 63, 1, 8), BinaryCode::search(18, 6, 6, 1).unwrap()).unwrap();
    for method in [Method::Gmd, Method::Lists, Method::Weights] {
        let options = Options::new().method(method).effort(10_000_000);
        let (plan, sent) = (code.decoder_with(&options).unwrap().plan().clone(), message(&code, 1));
        let tight = options.radius(plan.radius).max_work(plan.work).max_memory(plan.memory);
        let word = channel::random(&code, &code.encode(&sent).unwrap(), plan.radius, 1).unwrap();
        assert_eq!(code.decoder_with(&tight).unwrap().decode(&word).unwrap()[0].message, sent, "{method}");
    }
}
