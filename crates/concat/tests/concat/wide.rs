//! Inner codes whose messages and symbols pass 64 bits.

use std::sync::Arc;

use listdec_concat::frs::gf::BigUint;
use listdec_concat::inner::{WideCode, WideFolded};
use listdec_concat::{Concatenated, FoldedReedSolomon, GaloisField, Graph, Method, Options, channel, frs};

use crate::brute_force::{EFFORT, METHODS, check, check_all};
use crate::levels::Levelled;
use crate::{assert_names, folded, message, wrong_columns};

type Folded = FoldedReedSolomon<GaloisField>;

fn concatenated(outer: Folded, inner: Folded, graph: Option<Graph>) -> Levelled {
    Concatenated::from_levels(&[outer], Arc::new(WideFolded::new(inner).unwrap()), graph).unwrap()
}

#[test]
fn small_codes_equal_brute_force() {
    let code = concatenated(folded(13, 6, 2, 2), folded(13, 6, 2, 2), None);
    assert!(check_all(&code) >= 2);
    let code = concatenated(folded(16, 7, 2, 2), folded(16, 5, 3, 2), Some(Graph::random(14, 3, 1).unwrap()));
    assert_eq!((code.columns(), code.fold()), (14, 9));
    check_all(&code);
    check(&code, &Options::new().effort(EFFORT).erasures(3), &METHODS);
}

#[test]
fn a_column_is_the_inner_message_with_the_same_digits() {
    // 11 symbols of 257² are 22 of 257, which is 176 bits.
    let (outer, inner) = (folded(257 * 257, 5, 11, 20), folded(257, 9, 13, 22));
    let code = concatenated(outer.clone(), inner.clone(), None);
    let sent = message(&code, 1);
    let mut expected = Vec::new();
    for column in outer.encode(&sent).unwrap().rows() {
        let digits = Vec::from_iter(column.iter().flat_map(|symbol| [symbol % 257, symbol / 257]));
        expected.extend(inner.encode(&digits).unwrap());
    }
    let codeword = code.encode(&sent).unwrap();
    assert_eq!((codeword.dim(), codeword.as_slice().unwrap()), ((45, 13), &expected[..]));
}

/// The shape of the ready code, small enough for many words.
#[test]
fn an_expander_code_keeps_its_radius_against_planned_errors() {
    let graph = Graph::random(24, 20, 1).unwrap();
    let code = concatenated(folded(769, 24, 24, 96), folded(769, 20, 16, 24), Some(graph));
    let sent = message(&code, 1);
    let rival = channel::rival(&code, &sent, 1).unwrap();
    let codewords = [&sent, &rival].map(|message| code.encode(message).unwrap());
    for erasures in [0, 3] {
        let decoder = code.decoder_with(&Options::new().effort(30_000_000).erasures(erasures)).unwrap();
        let (plan, [first, second]) = (decoder.plan(), &codewords);
        let spoiled = plan.radius + erasures;
        assert!(
            plan.method != Method::Gmd && 2 * plan.radius + erasures > code.designed_distance(),
            "{plan:?}"
        );
        let pulled = (1..=20).step_by(2).map(|depth| channel::pull(&code, first, second, spoiled, depth, 1));
        let near =
            (1..=12).step_by(2).map(|words| channel::neighbours(&code, first, second, spoiled, words, 1));
        let mut burst = first.clone();
        (0..spoiled).for_each(|column| burst.row_mut(column).assign(&second.row(column)));
        for word in pulled.chain(near).map(Result::unwrap).chain([burst]) {
            let erased = &wrong_columns(first, &word)[..erasures];
            let list = decoder.decode_with_erasures(&word, erased).unwrap();
            for (message, codeword) in [&sent, &rival].into_iter().zip(&codewords) {
                let errors =
                    wrong_columns(codeword, &word).into_iter().filter(|column| !erased.contains(column));
                assert_eq!(list.iter().any(|found| found.message == *message), errors.count() <= plan.radius);
            }
        }
    }
}

#[test]
fn list_sizes_pass_the_johnson_radius_and_hold() {
    let code = folded(1 << 16, 128, 32, 256);
    let profile = WideFolded::new(code.clone()).unwrap().profiles(120).remove(0);
    assert_eq!((code.shape().johnson_radius(), profile[99], profile[100]), (98, 5, 6));
    assert!(profile.is_sorted() && profile[60] == 1 && profile[61] == 2);
    for radius in [70, 89, 103] {
        let plan = code.planner().plan(&frs::Options::new().radius(radius)).unwrap();
        assert!(plan.list_bound >= profile[radius].into());
    }

    // Every block whose columns come from codewords, one of which is zero. Other blocks have shorter lists.
    let inner = WideFolded::new(folded(7, 3, 2, 3)).unwrap();
    let all = Vec::from_iter((0..343u32).map(|message| inner.encode(&message.into()).unwrap()));
    let mut longest = [0; 3];
    for block in crate::vectors(7, 4).map(|rest| [&[0, 0], &rest[..]].concat()) {
        let mut within = [0; 4];
        for codeword in &all {
            let distance = codeword.chunks(2).zip(block.chunks(2)).filter(|(a, b)| a != b).count();
            within[distance..].iter_mut().for_each(|count| *count += 1);
        }
        longest.iter_mut().zip(within).for_each(|(longest, count)| *longest = count.max(*longest));
    }
    assert!(inner.profiles(2)[0].iter().zip(longest).all(|(&bound, found)| bound >= found));
}

#[test]
fn bad_sizes_and_blocks_are_named() {
    let inner = WideFolded::new(folded(257, 9, 13, 22)).unwrap();
    assert_names(inner.encode(&BigUint::from(257u32).pow(22)), "the inner message");
    let decode = inner.decoder(2, u64::MAX, u64::MAX).unwrap();
    assert_names(decode(&[0; 9]), "must be 117");
    assert_names(decode(&[257; 117]), "257 (entry 0)");
    let mismatch = Concatenated::from_levels(&[folded(257, 5, 21, 20)], Arc::new(inner.clone()), None);
    assert_names(mismatch, "about 2^176, but must be 257^21");
    assert_names(WideFolded::new(folded(2013265921, 2, 40_000, 40_000)), "2013265921^40000");
}
