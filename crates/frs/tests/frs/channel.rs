//! Channels do exactly what they are asked, and a seed always means the same.

use listdec_frs::channel::{Channel, Noise};
use listdec_frs::ndarray::{Array2, s};
use listdec_frs::{Error, GaloisField};

fn random_word(channel: &mut Channel, field: &GaloisField, columns: usize, fold: usize) -> Array2<u64> {
    Array2::from_shape_vec((columns, fold), channel.message(field, columns * fold)).unwrap()
}

fn differences(a: &Array2<u64>, b: &Array2<u64>) -> Vec<usize> {
    (0..a.nrows()).filter(|&column| a.row(column) != b.row(column)).collect()
}

#[test]
fn errors_and_erasures_are_exact_and_disjoint() {
    let mut channel = Channel::new(1);
    for (order, fold) in [(2, 1), (3, 1), (4, 3), (1 << 64, 2)] {
        let field = GaloisField::new(order).unwrap();
        for (errors, erasures) in (0..=9).flat_map(|errors| (0..=9 - errors).map(move |rest| (errors, rest)))
        {
            for noise in [Noise::errors(errors), Noise::burst(errors)] {
                let sent = random_word(&mut channel, &field, 9, fold);
                let mut word = sent.clone();
                let damage = channel.transmit(&field, &mut word, noise.with_erasures(erasures)).unwrap();
                assert_eq!((damage.errors.len(), damage.erasures.len()), (errors, erasures));
                let mut wrong = differences(&sent, &word);
                wrong.retain(|column| !damage.erasures.contains(column));
                assert_eq!(wrong, damage.errors);
                assert!(damage.erasures.is_sorted_by(|a, b| a < b));
                assert!(damage.erasures.iter().all(|&column| word.row(column).sum() == 0));
                assert!(!noise.burst || wrong.is_sorted_by(|a, b| a + 1 == *b));
            }
        }
    }
}

#[test]
fn every_set_of_columns_is_equally_likely() {
    let mut channel = Channel::new(2);
    let mut counts = std::collections::BTreeMap::new();
    (0..10_000).for_each(|_| *counts.entry(channel.choose(5, 2).unwrap()).or_insert(0) += 1);
    assert_eq!(counts.len(), 10);
    assert!(counts.values().all(|count| (880..1120).contains(count)), "{counts:?}");
}

#[test]
fn words_lie_at_exactly_the_distance_from_each_codeword() {
    let field = GaloisField::new(65537).unwrap();
    let mut channel = Channel::new(3);
    for (count, shared) in [(1, 0), (2, 0), (5, 0), (2, 7), (4, 3)] {
        let mut codewords: Vec<_> = (0..count).map(|_| random_word(&mut channel, &field, 30, 2)).collect();
        codewords.iter_mut().for_each(|codeword| codeword.slice_mut(s![..shared, ..]).fill(1));
        let least = 30 - shared - (30 - shared) / count;
        for distance in least..=30 {
            let word = channel.near(&field, &codewords, distance).unwrap();
            assert!(codewords.iter().all(|codeword| differences(codeword, &word).len() == distance));
        }
        assert!(least == 0 || channel.near(&field, &codewords, least - 1).is_err());
    }
}

#[test]
fn binary_words_split_the_columns_where_two_codewords_differ() {
    let field = GaloisField::new(2).unwrap();
    let codewords = [Array2::zeros((20, 1)), Array2::from_shape_fn((20, 1), |(i, _)| u64::from(i < 8))];
    for distance in 4..=16 {
        let word = Channel::new(4).near(&field, &codewords, distance).unwrap();
        assert!(codewords.iter().all(|codeword| differences(codeword, &word).len() == distance));
    }
}

#[test]
fn bad_requests_are_refused_and_leave_the_word_alone() {
    let field = GaloisField::new(7).unwrap();
    let mut channel = Channel::new(5);
    let mut word = Array2::zeros((4, 2));
    let refusal = channel.transmit(&field, &mut word, Noise::errors(3).with_erasures(2)).unwrap_err();
    assert_eq!(refusal.to_string(), "the number of erasures is 2, but must be at most 1");
    assert!(channel.corrupt(&field, &mut word, 5).is_err());
    assert!(channel.corrupt_at(&field, &mut word, &[0, 4]).is_err());
    assert_eq!(word.sum(), 0);
    assert!(channel.corrupt(&field, &mut Array2::zeros((4, 0)), 1).is_err());
    assert!(matches!(channel.corrupt(&field, &mut Array2::from_elem((4, 1), 7), 1), Err(Error::Field(_))));
    assert!(channel.near(&field, &[], 0).is_err());
    assert!(matches!(channel.near(&field, &[word, Array2::zeros((4, 1))], 2), Err(Error::WordShape { .. })));
}

#[test]
fn seeds_are_pinned() {
    // The first word of ChaCha8 under the zero key, 3e 00 ef 2f 89 5f 40 d6.
    assert_eq!(Channel::new(0).next_u64(), 0xd640_5f89_2fef_003e);
    let field = GaloisField::new(257).unwrap();
    let mut channel = Channel::for_trial(7, 3);
    let sent = random_word(&mut channel, &field, 6, 1);
    let mut word = sent.clone();
    let damage = channel.transmit(&field, &mut word, Noise::errors(2).with_erasures(1)).unwrap();
    let burst = channel.transmit(&field, &mut word, Noise::burst(2)).unwrap();
    let between = channel.near(&field, &[sent.clone(), word], 4).unwrap();
    assert_eq!(
        format!("{} {:?} {:?} {:?} {}", sent.t(), damage.errors, damage.erasures, burst.errors, between.t()),
        "[[74, 13, 206, 157, 71, 163]] [1, 3] [4] [0, 1] [[61, 47, 206, 106, 113, 163]]"
    );
}
