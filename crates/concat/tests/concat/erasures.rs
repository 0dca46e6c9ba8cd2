//! Erasures in every kind of code.

use std::sync::Arc;

use listdec_concat::frs::channel::Channel;
use listdec_concat::inner::{BinaryCode, FoldedCode, Pseudolinear};
use listdec_concat::{Concatenated, Error, GaloisField, Graph, InnerCode, Method, Options, channel, frs};

use crate::brute_force::{EFFORT, METHODS, Repetition, check};
use crate::levels::two_levels;
use crate::{Code, assert_names, field, folded, message};

fn simplex() -> Code {
    Concatenated::new(folded(16, 15, 1, 2), BinaryCode::search(15, 4, 8, 1).unwrap()).unwrap()
}

/// Every method with a quarter of the distance erased, and GMD with all of it but one or three.
fn check_erased(code: &Concatenated<GaloisField, impl ?Sized>) -> usize {
    let (options, distance) = (Options::new().effort(EFFORT), code.designed_distance());
    for left in [1, 3] {
        let options = options.clone().erasures(distance - left);
        assert_eq!(code.decoder_with(&options.clone().method(Method::Gmd)).unwrap().plan().radius, left / 2);
        check(code, &options, &[Method::Gmd]);
    }
    check(code, &options.erasures(distance / 4), &METHODS)
}

#[test]
fn binary_codes_equal_brute_force() {
    check_erased(&simplex());
    let far = Options::new().erasures(28).inner_radius(7).multiplicity(8);
    assert!(check(&simplex(), &far, &[Method::Weights]) >= 2);
    check_erased(&two_levels([1, 2], None));
    // Weights that are all even lose nothing to rounding, and the smallest lose most.
    for multiplicity in [1, 3, 8] {
        let options = Options::new().erasures(21).inner_radius(3).multiplicity(multiplicity);
        check(&simplex(), &options, &[Method::Weights]);
    }
}

#[test]
fn other_alphabets_and_expanders_equal_brute_force() {
    check_erased(&Concatenated::new(folded(11, 10, 1, 2), Repetition).unwrap());
    check_erased(
        &Concatenated::new(folded(13, 6, 2, 2), FoldedCode::new(folded(13, 6, 2, 2)).unwrap()).unwrap(),
    );
    let (inner, graph) = (FoldedCode::new(folded(16, 15, 1, 1)).unwrap(), Graph::random(30, 9, 1).unwrap());
    check_erased(&Concatenated::with_expander(folded(16, 15, 1, 2), inner, graph).unwrap());
    let (inner, graph) = (BinaryCode::search(15, 4, 8, 1).unwrap(), Graph::random(75, 3, 1).unwrap());
    check_erased(&Concatenated::with_expander(folded(16, 15, 1, 2), inner, graph).unwrap());
}

#[test]
fn an_erased_bit_costs_about_half_an_error() {
    let radius = |erasures| {
        let options =
            Options::new().inner_radius(7).multiplicity(16).method(Method::Weights).erasures(erasures);
        simplex().decoder_with(&options).unwrap().plan().radius
    };
    assert_eq!(radius(40), radius(0) - 20);
}

#[test]
fn the_weights_are_the_mean_of_two_fillings_at_worst() {
    // The knapsack: the least score of 15 blocks, over all ways to share out the errors and the erasures.
    for multiplicity in [3, 5, 6, 12] {
        let options =
            Options::new().erasures(20).inner_radius(5).multiplicity(multiplicity).method(Method::Weights);
        let plan = simplex().decoder_with(&options).unwrap().plan().clone();
        let weight = |distance: usize| u64::from(plan.weights.get(distance).copied().unwrap_or(0));
        let mean =
            |e: usize, s: usize| (0..=s).map(|ones| (weight(e + ones) + weight(e + s - ones)) / 2).min();
        let mut least = vec![vec![0; 21]; plan.radius + 1];
        for _ in 0..15 {
            let with_one_more = |errors: usize, erasures: usize| {
                let shares =
                    (0..=errors.min(15)).flat_map(|e| (0..=erasures.min(15 - e)).map(move |s| (e, s)));
                shares.map(|(e, s)| least[errors - e][erasures - s] + mean(e, s).unwrap()).min().unwrap()
            };
            least = (0..=plan.radius).map(|e| (0..=20).map(|s| with_one_more(e, s)).collect()).collect();
        }
        assert!(least[plan.radius][20] >= plan.outer.threshold, "{plan:?}");
    }
}

#[test]
fn a_decoder_plans_again_for_more_erasures() {
    let (code, erased) = (simplex(), Vec::from_iter(0..60));
    let (sent, options) = (message(&code, 1), Options::new().radius(20).max_work(10 * EFFORT));
    let decoder = code.decoder_with(&options).unwrap();
    let mut word = channel::random(&code, &code.encode(&sent).unwrap(), 20, 1).unwrap();
    word[(7, 0)] = 99;
    assert_eq!(
        decoder.decode_with_erasures(&word, &[erased.clone(), erased].concat()).unwrap()[0].message,
        sent
    );
    let refusal = |count| decoder.decode_with_erasures(&word, &Vec::from_iter(0..count)).unwrap_err();
    assert!(matches!(
        refusal(150),
        Error::Folded(frs::Error::Radius { .. } | frs::Error::TooMuchWork { .. })
    ));
    assert_eq!(refusal(225), frs::Error::Radius { radius: 20, largest: None }.into());
    assert_names(decoder.decode_with_erasures(&word, &[225]), "erased column is 225");
    assert_names(decoder.decode_with_erasures(&word, &[8]), "99");
    assert_names(code.decoder_with(&Options::new().erasures(226)), "erasures is 226");
    assert_names(code.decoder_with(&Options::new().erasures(112).method(Method::Gmd)), "112 erasures");
}

#[test]
fn inner_codes_decode_errors_and_erasures_below_their_distance() {
    let codes: [Arc<dyn InnerCode>; 3] = [
        Arc::new(BinaryCode::search(15, 4, 8, 1).unwrap()),
        Arc::new(FoldedCode::new(folded(13, 6, 2, 2)).unwrap()),
        Arc::new(Pseudolinear::new(field(3), 8, 2, 3).unwrap().search(4, 6, 1).unwrap()),
    ];
    let mut random = Channel::new(1);
    for code in codes {
        let (decode, length) = (code.erasure_decoder().unwrap().0, code.length());
        for _ in 0..200 {
            let mut below = |bound: u128| random.next_u64() % bound as u64;
            let (mut block, erasures) = (code.encode(below(code.size())).unwrap(), below(length as u128 + 1));
            (0..below(5)).for_each(|_| block[below(length as u128) as usize] = below(code.alphabet()));
            let erased = random.choose(length, erasures as usize).unwrap();
            let distances = (0..code.size() as u64).map(|message| {
                let codeword = code.encode(message).unwrap();
                ((0..length).filter(|i| codeword[*i] != block[*i] && !erased.contains(i)).count(), message)
            });
            let nearest = distances.min().filter(|(errors, _)| 2 * errors + erased.len() < code.distance());
            assert_eq!(decode(&block, &erased).unwrap().map(|near| (near.distance, near.message)), nearest);
        }
        assert_names(decode(&vec![0; length], &[2, 2]), "erased symbol is 2");
        assert_names(decode(&vec![0; length], &[200]), "erased symbol is 200");
    }
}
