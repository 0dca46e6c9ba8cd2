//! The ready codes, at exactly their radius and against planned errors.

use std::sync::Arc;

use listdec_concat::frs::channel::Channel;
use listdec_concat::inner::{BinaryCode, FoldedCode, WideCode, WideFolded, widen};
use listdec_concat::ndarray::Array2;
use listdec_concat::{
    BinaryField, Concatenated, Decoder, FiniteField, FoldedReedSolomon, Graph, InnerCode, Method, Options,
    Shape,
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
    fn new<F: FiniteField<Elem = E>>(code: &Concatenated<F, impl ?Sized>) -> Self {
        Self::seeded(code, 1)
    }

    fn seeded<F: FiniteField<Elem = E>>(code: &Concatenated<F, impl ?Sized>, seed: u64) -> Self {
        let sent = Channel::new(1).message(code.outer().field(), code.k());
        let rival = channel::rival(code, &sent, seed).unwrap();
        Self([sent, rival].map(|message| (message.clone(), code.encode(&message).unwrap())))
    }

    /// The first is at exactly the radius, and each of the two is listed just if it is within it.
    fn check<F: FiniteField<Elem = E>>(&self, decoder: &Decoder<F>, word: &Array2<u64>) -> usize {
        self.check_erased(decoder, word, &[])
    }

    fn check_erased<F: FiniteField<Elem = E>>(
        &self,
        decoder: &Decoder<F>,
        word: &Array2<u64>,
        erased: &[usize],
    ) -> usize {
        let (radius, list) = (decoder.plan().radius, decoder.decode_with_erasures(word, erased).unwrap());
        let errors = |codeword| {
            Vec::from_iter(
                wrong_columns(codeword, word).into_iter().filter(|column| !erased.contains(column)),
            )
        };
        assert_eq!(errors(&self.0[0].1).len(), radius);
        assert!(list.iter().all(|found| found.errors.len() <= radius));
        for (message, codeword) in &self.0 {
            let expected = Some(errors(codeword)).filter(|errors| errors.len() <= radius);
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
fn the_binary_code_bears_erasures() {
    let code = Concatenated::new(over_bytes(255, 64), BinaryCode::search(28, 8, 10, 1).unwrap()).unwrap();
    let (options, rivals) = (Options::new().erasures(600), Rivals::new(&code));
    assert!(code.decoder_with(&options).unwrap().plan().radius >= 750);
    let [(_, sent), (_, other)] = &rivals.0;
    for options in [options.clone().radius(720), options.method(Method::Gmd)] {
        let decoder = code.decoder_with(&options).unwrap();
        let spoiled = decoder.plan().radius + 600;
        assert!(spoiled >= 659 + 600);
        for depth in [5, 9, 28] {
            let word = channel::pull(&code, sent, other, spoiled, depth, 1).unwrap();
            let wrong = wrong_columns(sent, &word);
            let spread = Vec::from_iter((0..600).map(|index| wrong[index * spoiled / 600]));
            rivals.check_erased(&decoder, &word, &spread);
            rivals.check_erased(&decoder, &word, &wrong[..600]);
        }
    }
}

/// The extended BCH code [32, 16, 8], whose last eight rows have distance 12.
fn nested_bch() -> BinaryCode {
    let rows: [u64; 16] = [
        0x80008faf, 0x80011f5e, 0x80023ebc, 0x80047d78, 0x8008faf0, 0x8011f5e0, 0x8023ebc0, 0x8047d780,
        0xc297529e, 0x79d0fd4f, 0x8e118217, 0xd04c795b, 0x7ba51147, 0x93243d97, 0x4823b518, 0x150b3f27,
    ];
    BinaryCode::new(&Array2::from_shape_fn((16, 32), |(row, bit)| rows[row] >> bit & 1)).unwrap()
}

#[test]
fn two_levels_pass_the_zyablov_bound_at_twice_the_rate() {
    let (inner, outers) = (nested_bch(), [over_bytes(255, 32), over_bytes(255, 112)]);
    let code = Concatenated::from_levels(&outers, widen(Arc::new(inner.clone())), None).unwrap();
    let (radius, columns) = (926, code.columns());
    assert!(code.alphabet() == 2 && columns >= 5000 && code.rate() >= 0.14 && radius * 100 >= columns * 11);
    assert!(radius as f64 > bounds::zyablov(code.rate()).unwrap() * columns as f64);
    let decoder = code.decoder(radius).unwrap();
    assert!(decoder.plan().levels().all(|plan| plan.outer.guaranteed));

    let weight = |word: &Vec<u64>| word.iter().sum::<u64>();
    for (level, plan) in decoder.plan().levels().enumerate() {
        let rivals = Rivals::seeded(&code, level as u64);
        let [(_, sent), (_, other)] = &rivals.0;
        assert_eq!(fingerprint(sent.iter().copied()), 11979817404527816083);
        // In each block, the nearest inner codeword with the rival's columns up to this level.
        let later = Vec::from_iter((0..[256, 1][level]).map(|later| inner.encode(later << 8).unwrap()));
        let difference = sent ^ other;
        let moves = difference.as_slice().unwrap().chunks(32).flat_map(|block| {
            let moved = later.iter().map(|later| block.iter().zip(later).map(|(a, b)| a ^ b).collect());
            moved.min_by_key(weight).unwrap()
        });
        let neighbours = sent ^ &Array2::from_shape_vec((columns, 1), moves.collect()).unwrap();
        // One past the inner radius takes the most from the score, and leaves it at the threshold.
        let halfway = [4, 6][level];
        [halfway, plan.inner_radius, plan.inner_radius + 1, 32].into_par_iter().for_each(|depth| {
            rivals.check(&decoder, &channel::pull(&code, sent, &neighbours, radius, depth, 1).unwrap());
        });
        rivals.check(&decoder, &channel::split(&code, sent, other, radius, 1).unwrap());
        let mut burst = sent.clone();
        burst.iter_mut().skip(1000 + 16 * level).take(radius).for_each(|bit| *bit ^= 1);
        rivals.check(&decoder, &burst);
    }
}

#[test]
fn a_folded_inner_code_gives_ten_times_the_rate() {
    let folded = |columns, fold, k| {
        FoldedReedSolomon::new(BinaryField::<u16>::new(16).unwrap(), Shape { columns, fold, k }).unwrap()
    };
    let inner: Arc<dyn WideCode> = Arc::new(WideFolded::new(folded(510, 8, 256)).unwrap());
    let graph = Graph::lps(509, 7).unwrap();
    let code = Concatenated::from_levels(&[folded(168, 256, 14336)], inner, Some(graph)).unwrap();
    let (radius, rivals) = (101, Rivals::new(&code));
    assert!(code.columns() >= 150 && code.rate() >= 0.02 && radius * 10 > code.columns() * 6);
    let (decoder, [(_, sent), (_, other)]) = (code.decoder(radius).unwrap(), &rivals.0);
    assert!(decoder.plan().outer.guaranteed);
    // A decode takes seconds, so this one word is both between two codewords and on the neighbours of some blocks.
    // The benchmark has the other kinds.
    assert_eq!(rivals.check(&decoder, &channel::neighbours(&code, sent, other, radius, 20, 1).unwrap()), 2);
    assert_eq!(fingerprint(sent.iter().copied()), 6803762920701401478);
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
