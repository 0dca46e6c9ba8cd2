//! The two ready codes, at exactly their radius and against planned errors.

use listdec_concat::frs::channel::Channel;
use listdec_concat::inner::{BinaryCode, FoldedCode};
use listdec_concat::ndarray::Array2;
use listdec_concat::{
    BinaryField, Concatenated, Decoder, FiniteField, FoldedReedSolomon, Graph, Method, Options, Shape,
};
use listdec_concat::{bounds, channel};
use rayon::prelude::*;

use crate::{fingerprint, wrong_columns};

fn over_bytes(columns: usize, k: usize) -> FoldedReedSolomon<BinaryField<u8>> {
    FoldedReedSolomon::new(BinaryField::new(8).unwrap(), Shape { columns, fold: 1, k }).unwrap()
}

/// The family whose member with q = 13 is the ready code.
fn expander(q: usize) -> Concatenated<BinaryField<u16>> {
    let graph = Graph::lps(127, q).unwrap();
    let shape = Shape { columns: graph.vertices(), fold: 2, k: graph.vertices() / 8 };
    let outer = FoldedReedSolomon::new(BinaryField::new(16).unwrap(), shape).unwrap();
    Concatenated::with_expander(outer, FoldedCode::new(over_bytes(128, 4)).unwrap(), graph).unwrap()
}

/// A message and its nearest rival, each with its codeword.
struct Rivals<E>([(Vec<E>, Array2<u64>); 2]);

impl<E: PartialEq + Clone + Send + Sync> Rivals<E> {
    fn new<F: FiniteField<Elem = E>>(code: &Concatenated<F>) -> Self {
        let sent = Channel::new(1).message(code.outer().field(), code.outer().shape().k);
        let rival = channel::rival(code, &sent, 1).unwrap();
        Self([sent, rival].map(|message| (message.clone(), code.encode(&message).unwrap())))
    }

    /// The first is at exactly the radius, and each of the two is listed just if it is within it.
    fn check<F: FiniteField<Elem = E>>(&self, decoder: &Decoder<F>, word: &Array2<u64>) -> usize {
        let (radius, list) = (decoder.plan().radius, decoder.decode(word).unwrap());
        assert_eq!(wrong_columns(&self.0[0].1, word).len(), radius);
        assert!(list.iter().all(|found| found.errors.len() <= radius));
        for (message, codeword) in &self.0 {
            let expected = Some(wrong_columns(codeword, word)).filter(|errors| errors.len() <= radius);
            assert_eq!(
                list.iter().find(|found| found.message == *message).map(|found| found.errors.clone()),
                expected
            );
        }
        list.len()
    }
}

#[test]
fn the_binary_code_passes_the_zyablov_bound() {
    let code = Concatenated::new(over_bytes(255, 64), BinaryCode::search(28, 8, 10, 1).unwrap()).unwrap();
    let decoder = code.decoder_with(&Options::new()).unwrap();
    let radius = decoder.plan().radius;
    assert!(code.alphabet() == 2 && code.columns() >= 5000 && code.rate() >= 0.07);
    assert!(radius as f64 >= bounds::zyablov(code.rate()).unwrap() * code.columns() as f64);

    let rivals = Rivals::new(&code);
    let [(_, sent), (_, other)] = &rivals.0;
    assert_eq!(fingerprint(sent.iter().copied()), 9530195537630466753);
    let gmd = code.decoder_with(&Options::new().method(Method::Gmd)).unwrap();
    assert_eq!(gmd.plan().radius, 959);
    (1..=28).into_par_iter().for_each(|depth| {
        for decoder in [&decoder, &gmd] {
            rivals
                .check(decoder, &channel::pull(&code, sent, other, decoder.plan().radius, depth, 1).unwrap());
        }
    });
    rivals.check(&decoder, &channel::random(&code, sent, radius, 1).unwrap());
    rivals.check(&decoder, &channel::neighbours(&code, sent, sent, radius, 60, 1).unwrap());
}

#[test]
fn the_expander_code_passes_six_tenths() {
    let code = expander(13);
    let decoder = code.decoder_with(&Options::new()).unwrap();
    let (radius, inner_radius) = (decoder.plan().radius, decoder.plan().inner_radius);
    assert!(code.columns() >= 1000 && code.rate() >= 0.0019 && radius * 10 > code.columns() * 6);

    let rivals = Rivals::new(&code);
    let [(_, sent), (_, other)] = &rivals.0;
    assert_eq!(fingerprint(sent.iter().copied()), 6589004572087222861);
    assert_eq!(rivals.check(&decoder, &channel::split(&code, sent, other, radius, 1).unwrap()), 2);
    // The benchmark goes through every depth.
    [1, 32, 63, inner_radius, inner_radius + 1, 128].into_par_iter().for_each(|depth| {
        rivals.check(&decoder, &channel::pull(&code, sent, other, radius, depth, 1).unwrap());
    });
    [(8, other), (60, sent), (60, other), (300, sent)].into_par_iter().for_each(|(words, towards)| {
        rivals.check(&decoder, &channel::neighbours(&code, sent, towards, radius, words, 1).unwrap());
    });
}

#[test]
fn a_family_keeps_its_alphabet_and_its_relative_radius() {
    let options =
        Options::new().method(Method::Lists).inner_radius(99).window(2).multiplicity(1).effort(u64::MAX);
    for (q, columns) in [(7, 168), (11, 660), (17, 2448)] {
        let code = expander(q);
        assert_eq!((code.columns(), code.fold(), code.alphabet()), (columns, 128, 256));
        let decoder = code.decoder_with(&options).unwrap();
        let (radius, rivals) = (decoder.plan().radius, Rivals::new(&code));
        assert!((radius as f64 / columns as f64 - 0.66).abs() < 0.015, "{radius} of {columns}");
        let word = channel::split(&code, &rivals.0[0].1, &rivals.0[1].1, radius, 1).unwrap();
        assert_eq!(rivals.check(&decoder, &word), 2);
    }
}
