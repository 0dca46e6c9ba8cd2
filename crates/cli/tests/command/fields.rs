//! Fields past 2^64 elements, against plain integer arithmetic.

use listdec_frs::gf::BigUint;

use crate::{assert_refused, json, text};

#[test]
fn a_large_prime_encodes_as_integers_do_and_decodes() {
    for (name, bits, less) in [("2^127-1", 127, 1u8), ("2^255-19", 255, 19), ("2^521-1", 521, 1)] {
        let prime = (BigUint::from(1u8) << bits) - less;
        let (a, b) = (&prime - 5u8, &prime / 3u8);
        let code = format!("--field {name} --points 0..8 -k 2");
        let word = text(&format!("encode {code} -"), format!("{a} {b}"));
        assert_eq!(word, String::from_iter((0..9u8).map(|x| format!("{}\n", (&a + &b * x) % &prime))));

        let damaged = text(&format!("corrupt {code} --errors 5 --json -"), word);
        let list = text(&format!("decode {code} --radius 5 --json -"), damaged);
        assert!(list.contains(&format!("\"message\":[{a},{b}]")), "{list}");
        assert!(text(&format!("plan {code} --json"), "").contains(&format!("\"field\":{prime},")));
    }
}

#[test]
fn the_plan_names_the_modulus_and_gamma() {
    let choices = |code: &str| {
        let plan = json(&format!("plan {code}"), "");
        (plan["modulus"].as_u64(), plan["gamma"].as_u64())
    };
    assert_eq!(choices("--code ccsds"), (Some(0x187), Some(173)));
    assert_eq!(choices("--field 256 --columns 5 -k 2"), (Some(0x11d), Some(2)));
    assert_eq!(choices("--field 49 --modulus x^2-3 --points 1..5 -k 2"), (Some(49 + 4), None));
    assert_eq!(choices("--field 257 --columns 5 -k 2"), (None, Some(3)));
    let gcm = text("plan --field 2^128 --modulus x^128+x^7+x^2+x+1 --gamma x --columns 5 -k 2 --json", "");
    assert!(gcm.contains(&format!("\"modulus\":{},", (BigUint::from(1u8) << 128) + 0x87u8)), "{gcm}");
}

#[test]
fn what_is_no_field_is_named() {
    assert_refused("plan --field 2^255-21 --points 1..9 -k 3", "", "prime");
    assert_refused("plan --field bn255 --points 1..9 -k 3", "", "bn254");
    assert_refused("plan --field 257 --gamma x --columns 9 -k 3", "", "gamma");
    assert_refused("plan --field bn254 --columns 8000000 -k 3", "", "past the limit");
}
