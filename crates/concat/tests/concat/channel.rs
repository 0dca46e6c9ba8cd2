use listdec_concat::inner::{BinaryCode, FoldedCode};
use listdec_concat::ndarray::Array2;
use listdec_concat::{Concatenated, Graph, channel};

use crate::{Code, assert_names, fingerprint, folded, message, wrong_columns};

fn binary() -> Code {
    Concatenated::new(folded(16, 15, 1, 4), BinaryCode::search(15, 4, 8, 1).unwrap()).unwrap()
}

fn expander() -> Code {
    let inner = FoldedCode::new(folded(64, 4, 1, 1)).unwrap();
    Concatenated::with_expander(folded(64, 60, 1, 4), inner, Graph::lps(3, 5).unwrap()).unwrap()
}

fn rivals(code: &Code) -> [Array2<u64>; 2] {
    let sent = message(code, 1);
    [channel::rival(code, &sent, 1).unwrap(), sent].map(|message| code.encode(&message).unwrap())
}

fn words(code: &Code, errors: usize) -> [Array2<u64>; 4] {
    let [other, sent] = rivals(code);
    [
        channel::random(code, &sent, errors, 2),
        channel::split(code, &sent, &other, errors, 2),
        channel::pull(code, &sent, &other, errors, 3, 2),
        channel::neighbours(code, &sent, &other, errors, 2, 2),
    ]
    .map(Result::unwrap)
}

/// The errors in each inner word of the binary code, most first.
fn errors_by_block(word: &Array2<u64>, sent: &Array2<u64>) -> [usize; 15] {
    let mut counts = [0; 15];
    wrong_columns(word, sent).iter().for_each(|column| counts[column / 15] += 1);
    counts.sort_by(|a, b| b.cmp(a));
    counts
}

#[test]
fn every_channel_makes_exactly_the_errors_asked_for() {
    for code in [binary(), expander()] {
        let [other, sent] = rivals(&code);
        let apart = wrong_columns(&sent, &other).len();
        for errors in 0..=code.columns() {
            let words = words(&code, errors);
            assert!(words.iter().all(|word| wrong_columns(word, &sent).len() == errors));
            for towards_other in &words[1..3] {
                assert_eq!(wrong_columns(towards_other, &other).len(), apart.abs_diff(errors));
            }
        }
    }
}

#[test]
fn planned_errors_fall_where_they_should() {
    let code = binary();
    let [other, sent] = rivals(&code);
    assert_eq!(errors_by_block(&other, &sent), [8, 8, 8, 8, 8, 8, 8, 8, 8, 8, 8, 8, 0, 0, 0]);
    let [_, _, pulled, chosen] = words(&code, 20).map(|word| errors_by_block(&word, &sent));
    assert_eq!(pulled[..8], [3, 3, 3, 3, 3, 3, 2, 0]);
    assert_eq!(chosen[0] + chosen[1], 20);
    assert_eq!(errors_by_block(&words(&code, 43)[2], &sent)[..4], [8, 5, 3, 3]);

    let code = expander();
    let [other, sent] = rivals(&code);
    let spoiled = wrong_columns(&channel::neighbours(&code, &sent, &other, 4, 1, 0).unwrap(), &sent);
    let neighbours = code.graph().unwrap().neighbours();
    assert!(neighbours.rows().into_iter().any(|row| row.iter().all(|column| spoiled.contains(column))));
}

#[test]
fn channels_are_pinned() {
    assert_eq!(
        [binary(), expander()].map(|code| fingerprint(words(&code, 25).into_iter().flatten())),
        [9494577096962276007, 17970391500311846040]
    );
}

#[test]
fn bad_requests_are_named() {
    let code = binary();
    let [other, sent] = rivals(&code);
    assert_names(channel::random(&code, &sent, 226, 0), "errors is 226");
    assert_names(channel::neighbours(&code, &sent, &other, 5, 16, 0), "words is 16");
    assert_names(channel::split(&code, &sent, &Array2::zeros((3, 1)), 5, 0), "3 by 1");
    assert_names(channel::rival(&code, &[1], 0), "message is 1");
}
