//! On tiny codes, each decoder's list is compared with a search of all messages.

use std::sync::Arc;

use listdec_concat::frs::channel::Channel;
use listdec_concat::inner::{BinaryCode, FoldedCode, Pseudolinear};
use listdec_concat::ndarray::Array2;
use listdec_concat::{
    Concatenated, Error, FiniteField, GaloisField, Graph, InnerCode, Method, Options, channel,
};

use crate::{field, folded, message, vectors, wrong_columns};

/// Small, so that the tests are quick, but enough for multiplicities.
pub(crate) const EFFORT: u64 = 1_000_000;

pub(crate) const METHODS: [Method; 3] = [Method::Gmd, Method::Lists, Method::Weights];

type Code<I> = Concatenated<GaloisField, I>;

/// Words at exactly the radius and just past it, of every planned kind, and mixtures of three codewords.
///
/// Each comes with `erasures` of its wrong columns, which are beyond the radius.
fn words(code: &Code<impl ?Sized>, radius: usize, erasures: usize) -> Vec<(Array2<u64>, Vec<usize>)> {
    let mut all = Vec::new();
    for seed in 0..=code.levels().next().unwrap().1.length() as u64 {
        let mut words = Vec::new();
        let sent = message(code, seed);
        let [other, third] =
            [seed, seed + 99].map(|seed| code.encode(&channel::rival(code, &sent, seed).unwrap()).unwrap());
        let (sent, outer_columns) = (code.encode(&sent).unwrap(), code.outer().shape().columns);
        for errors in [radius / 3, radius, radius + 1].map(|errors| code.columns().min(errors + erasures)) {
            words.push(channel::pull(code, &sent, &other, errors, seed as usize, seed).unwrap());
            words.push(
                channel::neighbours(code, &sent, &other, errors, seed as usize % outer_columns, seed)
                    .unwrap(),
            );
            words.push(channel::split(code, &sent, &other, errors, seed).unwrap());
            words.push(channel::random(code, &sent, errors, seed).unwrap());
        }
        let half =
            channel::split(code, &sent, &other, (wrong_columns(&sent, &other).len() + erasures) / 2, seed)
                .unwrap();
        words.push(channel::split(code, &half, &third, radius / 2, seed).unwrap());
        words.push(half);
        all.extend(words.into_iter().map(|word| {
            let wrong = wrong_columns(&word, &sent);
            // Odd seeds erase a run of them, and even ones a random choice.
            let chosen = match seed % 2 {
                0 => Channel::new(seed).choose(wrong.len(), erasures.min(wrong.len())).unwrap(),
                _ => (0..erasures.min(wrong.len())).collect(),
            };
            (word, chosen.into_iter().map(|index| wrong[index]).collect())
        }));
    }
    all
}

/// Checks each method at its full radius, and gives the longest list that was met.
pub(crate) fn check(code: &Code<impl ?Sized>, options: &Options, methods: &[Method]) -> usize {
    let order = code.outer().field().order().try_into().unwrap();
    let all: Vec<_> = vectors(order, code.k()).map(|m| (code.encode(&m).unwrap(), m)).collect();
    let mut longest = 0;
    for &method in methods {
        let decoder = code.decoder_with(&options.clone().method(method)).unwrap();
        let plan = decoder.plan();
        assert_eq!(plan.method, method);
        let (words, erasures): (Vec<_>, Vec<_>) = words(code, plan.radius, plan.erasures).into_iter().unzip();
        let lists = match plan.erasures {
            0 => decoder.decode_many(&words),
            _ => words
                .iter()
                .zip(&erasures)
                .map(|(word, erased)| decoder.decode_with_erasures(word, erased))
                .collect(),
        };
        for ((word, erased), list) in words.iter().zip(&erasures).zip(lists) {
            let is_known = Vec::from_iter((0..code.columns()).map(|column| !erased.contains(&column)));
            let is_near = |codeword: &Array2<u64>| {
                let [ours, theirs] =
                    [codeword, word].map(|word| word.as_slice().unwrap().chunks(code.fold()));
                let mut wrong =
                    ours.zip(theirs).zip(&is_known).filter(|((a, b), known)| **known && a.iter().ne(*b));
                wrong.nth(plan.radius).is_none()
            };
            let errors = |codeword| {
                Vec::from_iter(wrong_columns(codeword, word).into_iter().filter(|&column| is_known[column]))
            };
            let near = all.iter().filter(|(codeword, _)| is_near(codeword));
            let mut expected: Vec<_> = near.map(|(codeword, m)| (m.clone(), errors(codeword))).collect();
            expected.sort_by_key(|(_, errors)| errors.len());
            let list: Vec<_> = list.unwrap().into_iter().map(|found| (found.message, found.errors)).collect();
            assert_eq!(list, expected, "{plan:?}");
            assert!(plan.list_bound() >= list.len().into());
            longest = longest.max(list.len());
        }
    }
    longest
}

pub(crate) fn check_all(code: &Code<impl ?Sized>) -> usize {
    check(code, &Options::new().effort(EFFORT), &METHODS)
}

#[test]
fn binary_codes() {
    let simplex = BinaryCode::search(15, 4, 8, 1).unwrap();
    assert!(check_all(&Concatenated::new(folded(16, 15, 1, 2), simplex).unwrap()) >= 2);
    check_all(&Concatenated::new(folded(8, 7, 1, 3), BinaryCode::search(6, 3, 3, 1).unwrap()).unwrap());
    check_all(&Concatenated::new(folded(16, 12, 1, 1), BinaryCode::greedy(10, 4, 2, 2).unwrap()).unwrap());
}

#[test]
fn a_folded_outer_code_with_windows_of_two() {
    let code = Concatenated::new(folded(32, 15, 2, 2), BinaryCode::search(20, 10, 5, 1).unwrap()).unwrap();
    check(&code, &Options::new().effort(EFFORT), &[Method::Gmd]);
    check(&code, &Options::new().effort(EFFORT).window(2).inner_radius(3), &[Method::Lists, Method::Weights]);
}

#[test]
fn pseudolinear_and_folded_inner_codes() {
    let inner = Pseudolinear::new(field(3), 8, 2, 3).unwrap().search(4, 6, 1).unwrap();
    check_all(&Concatenated::new(folded(9, 8, 1, 2), inner).unwrap());
    let inner = FoldedCode::new(folded(13, 6, 2, 2)).unwrap();
    assert!(check_all(&Concatenated::new(folded(13, 6, 2, 2), inner).unwrap()) >= 2);
}

#[test]
fn expander_codes() {
    // An inner word fills one block, two, two with padding, and part of one.
    let mut longest = 0;
    for (vertices, degree) in [(15, 15), (30, 8), (30, 9), (15, 16)] {
        let inner = FoldedCode::new(folded(16, 15, 1, 1)).unwrap();
        let graph = Graph::random(vertices, degree, 1).unwrap();
        longest =
            longest.max(check_all(&Concatenated::with_expander(folded(16, 15, 1, 2), inner, graph).unwrap()));
    }
    assert!(longest >= 2);
    let inner = Pseudolinear::new(field(8), 14, 2, 2).unwrap().search(5, 2, 1).unwrap();
    check_all(&Concatenated::with_expander(folded(64, 60, 1, 1), inner, Graph::lps(13, 5).unwrap()).unwrap());
}

/// A user's code, with nothing but the five required methods.
#[derive(Debug)]
pub(crate) struct Repetition;

impl InnerCode for Repetition {
    fn length(&self) -> usize {
        6
    }
    fn alphabet(&self) -> u128 {
        11
    }
    fn size(&self) -> u128 {
        11
    }
    fn distance(&self) -> usize {
        6
    }
    fn encode(&self, message: u64) -> Result<Vec<u64>, Error> {
        Ok(vec![message; 6])
    }
}

#[test]
fn a_users_inner_code() {
    assert!(
        check_all(&Concatenated::from_parts(folded(11, 10, 1, 2), Arc::new(Repetition), None).unwrap()) >= 2
    );
}

#[test]
fn binary_parts_give_a_linear_code_of_the_designed_distance() {
    let code = Concatenated::new(folded(8, 3, 2, 3), BinaryCode::search(12, 6, 4, 1).unwrap()).unwrap();
    let [zero, fixed] = [vec![0; 3], vec![5, 2, 7]].map(|message| (code.encode(&message).unwrap(), message));
    for message in vectors(8, 3).skip(1) {
        let codeword = code.encode(&message).unwrap();
        let sum: Vec<_> = message.iter().zip(&fixed.1).map(|(a, b)| a ^ b).collect();
        assert_eq!(code.encode(&sum).unwrap(), &codeword ^ &fixed.0);
        assert!(wrong_columns(&codeword, &zero.0).len() >= code.designed_distance());
    }
}
