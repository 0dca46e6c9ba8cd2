//! Interleaved, multiplicity and conventional codes against their definitions, and the decoders past the usual radii.

use serde_json::{Value, json};

use crate::{assert_refused, json, message, messages, run, text};

const P: u64 = 13;

/// The symbols of a codeword, column after column.
fn encoded(code: &str, message: &[u64]) -> Vec<u64> {
    let word = text(&format!("encode {code} -"), format!("{message:?}"));
    word.split_whitespace().map(|symbol| symbol.parse().unwrap()).collect()
}

/// The value at x, with the lowest degree first.
fn value<'a>(f: impl DoubleEndedIterator<Item = &'a u64>, x: u64) -> u64 {
    f.rev().fold(0, |sum, coefficient| (sum * x + coefficient) % P)
}

/// The messages of two symbols within the radius and right in the trusted columns, in the order of a list.
fn by_brute_force(word: &[u64], radius: usize, erased: &[u64], trusted: &[u64]) -> Vec<Vec<u64>> {
    let errors = |f: &Vec<u64>| {
        let wrong = (0..).zip(word).filter(|&(x, &y)| !erased.contains(&x) && value(f.iter(), x) != y);
        Vec::from_iter(wrong.map(|(x, _)| x))
    };
    let mut all = Vec::from_iter((0..P * P).map(|number| vec![number / P, number % P]));
    all.retain(|f| errors(f).len() <= radius && !errors(f).iter().any(|x| trusted.contains(x)));
    all.sort_by_key(|f| errors(f).len());
    all
}

#[test]
fn each_search_lists_what_brute_force_does() {
    let word = [3, 5, 7, 1, 1, 1, 9, 6, 2];
    for search in ["locators", "messages", "guesses"] {
        let decode = format!("decode --field 13 --points 0..8 -k 2 --search {search}");
        let list = |options| messages(&json(&format!("{decode} {options} -"), format!("{word:?}")));
        assert_eq!(list("--radius 6"), by_brute_force(&word, 6, &[], &[]));
        assert_eq!(list("--radius 5 --erased 8 --trusted 0"), by_brute_force(&word, 5, &[8], &[0]));
        let plan = json(&format!("{} --radius 6", decode.replace("decode", "plan")), "");
        assert_eq!((&plan["search"], &plan["guaranteed"]), (&json!(search), &json!(true)));
    }
    assert_refused("plan --code dvb --erased 3 --trusted 0..3", "", "trusted column is 3");
    assert_refused("plan --code dvb --trusted 204", "", "from 0 to 203");
}

#[test]
fn a_derivative_passes_the_johnson_radius() {
    let (code, word) = ("--field 13 --points 0..8 -k 2 --radius 6", [3, 5, 7, 1, 1, 1, 9, 6, 2]);
    let plan = json(&format!("plan {code} --derivatives 1"), "");
    assert_eq!((&plan["johnson"], &plan["derivatives"]), (&json!(5), &json!(1)));
    let list = json(&format!("decode {code} --derivatives 1 -"), format!("{word:?}"));
    assert_eq!(messages(&list), by_brute_force(&word, 6, &[], &[]));
    assert_refused(&format!("plan {code} --derivatives 0 --search none"), "", "is 5");
}

#[test]
fn chance_is_planned_and_warned_of() {
    // The ball of radius 2 in GF(13)^6 has 1 + 6·12 + 15·144 words, and one word in 13^3 is a codeword.
    let code = "--field 13 --columns 6 -k 3 --radius 2";
    let log2 = json(&format!("plan {code}"), "")["log2_chance"].as_f64().unwrap();
    assert!((log2 - (2233.0f64 / 2197.0).log2()).abs() < 1e-6, "{log2}");
    assert!(run(&format!("decode {code} -"), "0 0 0 0 0 0").stderr.contains("chance"));
    assert_eq!(run("decode --code ccsds --radius 17 -", "0 ".repeat(255)).stderr, "");
}

#[test]
fn an_interleaved_column_has_one_symbol_of_each_row() {
    let (code, (data, _)) = ("--field 13 --points 0..9 -k 3 --interleave 4", message(12, P));
    let word = encoded(code, &data);
    let symbol = |place: usize| value(data[place % 4..].iter().step_by(4), place as u64 / 4);
    assert_eq!(word, Vec::from_iter((0..40).map(symbol)));
    let damaged = text(&format!("corrupt {code} --errors 5 -"), format!("{word:?}"));
    assert_eq!(messages(&json(&format!("decode {code} --radius 5 -"), damaged))[0], data);
    assert_eq!(encoded(&format!("{code} --systematic"), &data)[..12], data);
    assert_refused("plan --field 13 --columns 4 --fold 2 -k 2 --interleave 2", "", "cannot be used");
}

#[test]
fn a_multiplicity_column_has_the_hasse_derivatives() {
    let (code, f) = ("--kind multiplicity --field 13 --points 0..7 --fold 3 -k 4", [5, 1, 12, 2]);
    let derivatives = [vec![5, 1, 12, 2], vec![1, 2 * 12, 3 * 2], vec![12, 3 * 2]];
    let word = encoded(code, &f);
    assert_eq!(
        word,
        Vec::from_iter((0..24).map(|place| value(derivatives[place % 3].iter(), place as u64 / 3)))
    );
    let damaged = text(&format!("corrupt {code} --errors 4 -"), format!("{word:?}"));
    assert_eq!(messages(&json(&format!("decode {code} --radius 4 -"), damaged))[0], f);

    let file = "version = 1\nkind = 'multiplicity'\ncode = {field = 13, points = ['0..7'], fold = 3, k = 4}";
    assert_eq!(json("plan --code -", file), json(&format!("plan {code}"), ""));
}

#[test]
fn conventional_words_have_the_generators_roots() {
    for (low_first, extended) in [(false, false), (false, true), (true, false), (true, true)] {
        let flags =
            [if low_first { "--low-first" } else { "" }, if extended { "--extended" } else { "" }].join(" ");
        let code = format!("--field 13 --gamma 2 --first-root 1 --columns 8 -k 4 {flags}");
        // The second block is two symbols short.
        let (data, parity) = ([3, 1, 4, 1, 5, 9], 4 - usize::from(extended));
        let mut stream = encoded(&format!("{code} --blocks"), &data);
        for (word, data) in stream.chunks(8).zip(data.chunks(4)) {
            let mut cyclic = word[..data.len() + parity].to_vec();
            assert_eq!(&cyclic[if low_first { parity } else { 0 }..][..data.len()], data);
            if !low_first {
                cyclic.reverse();
            }
            let values = [2, 4, 8, 3].map(|root| value(cyclic.iter(), root));
            assert_eq!(values, [0, 0, 0, if extended { word[word.len() - 1] } else { 0 }], "{flags}");
        }
        [0, 7, 8, 13].into_iter().for_each(|place| stream[place] = (stream[place] + 1) % P);
        assert_eq!(text(&format!("repair {code} -"), format!("{stream:?}")), "3 1 4 1\n5 9\n");
    }
    assert_refused("plan --field 13 --columns 8 -k 4 --low-first", "", "need a `first-root`");
}

#[test]
fn dealers_come_with_their_points() {
    // (7 + 2x, x) and (50 + x, 3), which share an x, with a repeated line and a false one.
    let points = "1 9 1\n2 11 2\n1 9 1\n0 7 0\n1 51 3\n4 54 3\n5 55 3\n6 0 0\n7 57 3\n";
    let list = &json("reconstruct --field 101 -k 2 --agree 3 -", points)["list"];
    let dealer = |message: [u64; 4], points: &[u64]| json!({"message": message, "points": points});
    assert_eq!(*list, Value::from([dealer([50, 3, 1, 0], &[4, 5, 6, 8]), dealer([7, 0, 2, 1], &[0, 1, 3])]));
    assert_eq!(run("reconstruct --field 101 -k 2 --agree 5 -", points).status, 1);
    assert_refused("reconstruct --field 101 -k 2 --agree 1 -", points, "at least k");
    assert_refused("reconstruct --field 101 -k 2 --agree 3 --radius 1 -", points, "--agree");
}

#[test]
fn a_word_that_only_a_lower_cost_lists_is_named() {
    let table = "1 0 0 0 0 1 0\n9 0 0 0 0 7 0\n0 0 0 4 1 0 0\n0 0 0 8 0 0 4\n0 6 0 0 0 0 0\n0 0 8 0 0 0 4";
    let soft = |cost| format!("soft --field 7 --points 0..5 -k 2 --cost {cost} -");
    let high = json(&soft(24), table);
    assert_eq!(
        (messages(&high), &high["missed"]),
        (vec![vec![2, 5]], &json!([{"message": [4, 1], "cost": 6}]))
    );
    assert!(run(&soft(24), table).stderr.contains("--cost 6 lists a codeword"));
    assert!(messages(&json(&soft(6), table)).contains(&vec![4, 1]));
}
