//! What a message advises works when it is followed.

use crate::{assert_refused, json, run, text};

/// A binary code of three inner words of three bits.
const SMALL: &str = "version = 1\nkind = 'concatenated'\nouter = {field = 4, columns = 3, k = 1}\n\
                     inner.binary.generator = [[1, 0, 1], [0, 1, 1]]";

#[test]
fn a_missing_column_is_filled_with_what_the_decoder_takes() {
    let decode = "decode --field 7 --columns 4 -k 1 -";
    assert_refused(decode, "3 3 3", "write `?` for a missing one");
    text(decode, "3 3 3 ?");

    std::fs::write(crate::scratch("advice.toml"), SMALL).unwrap();
    let decode = "decode --code advice.toml -";
    assert_refused(decode, "0 0 0 0 0 0 0 0", "write `?` for a missing one");
    text(decode, "0 0 0 0 0 0 0 0 ?");
}

#[test]
fn the_radius_that_a_refusal_names_can_be_planned() {
    for request in ["--code zyablov", "--code zyablov --max-work 1e8", "--code expander --max-memory 10M"] {
        let refusal = run(&format!("plan {request} --radius 5000"), "").stderr;
        let named = refusal.rsplit(|c: char| !c.is_ascii_digit()).find(|digits| !digits.is_empty()).unwrap();
        assert_eq!(json(&format!("plan {request} --radius {named}"), "")["radius"].to_string(), named);
    }
}
