//! Formats, and streams of blocks.

use std::io::{Read, Write};

use listdec_frs::channel::Channel;
use serde_json::json;

use crate::{assert_refused, command, json, message, run, scratch, text};

/// A conventional [12, 6] code with symbols of ten bits.
const TEN_BITS: &str = "--field 2^10 --modulus x^10+x^3+1 --gamma x --first-root 0 --columns 12 -k 6";

/// The status, the bytes and the messages of a command.
fn raw(arguments: &str, input: &[u8]) -> (i32, Vec<u8>, String) {
    let mut child = command(&format!("{arguments} --format raw -")).spawn().unwrap();
    let mut pipe = child.stdin.take().unwrap();
    let output = std::thread::scope(|scope| {
        scope.spawn(move || pipe.write_all(input));
        child.wait_with_output().unwrap()
    });
    (output.status.code().unwrap(), output.stdout, String::from_utf8(output.stderr).unwrap())
}

fn random_bytes(count: usize) -> Vec<u8> {
    let mut channel = Channel::new(5);
    (0..count).map(|_| channel.next_u64() as u8).collect()
}

fn integers(text: &str) -> Vec<u64> {
    text.split_whitespace().map(|number| number.parse().unwrap()).collect()
}

#[test]
fn every_format_holds_the_same_symbols() {
    let (data, typed) = message(15, 1024);
    let word = integers(&text(&format!("encode {TEN_BITS} --blocks -"), typed));
    assert_eq!((word.len(), &word[..6], &word[24..27]), (33, &data[..6], &data[12..]));
    type Spelling = fn(&u64) -> String;
    let formats: [(_, Spelling); 2] = [("hex", |x| format!("{x:04x}")), ("bits", |x| format!("{x:010b}"))];
    for (format, spell) in formats {
        let digits = |command, input: &[u64]| {
            let input = String::from_iter(input.iter().map(spell));
            text(&format!("{command} {TEN_BITS} --format {format} -"), input).replace([' ', '\n'], "")
        };
        assert_eq!(digits("encode --blocks", &data), String::from_iter(word.iter().map(spell)));
        assert_eq!(digits("encode", &data[..6]), String::from_iter(word[..12].iter().map(spell)));
        assert_eq!(digits("repair", &word), String::from_iter(data.iter().map(spell)));
    }
    let bytes = |symbols: &[u64]| Vec::from_iter(symbols.iter().flat_map(|&x| (x as u16).to_be_bytes()));
    assert_eq!(raw(&format!("encode {TEN_BITS} --blocks"), &bytes(&data)).1, bytes(&word));
    assert_refused(&format!("encode {TEN_BITS} --format hex -"), "0400".repeat(6), "symbol 0 is 1024");
}

#[test]
fn one_commands_json_is_the_next_ones_stream() {
    let (data, typed) = message(18, 1024);
    let sent = text(&format!("encode {TEN_BITS} --blocks --json -"), typed);
    let repaired = text(&format!("repair {TEN_BITS} --json --codewords -"), &sent);
    assert_eq!(text(&format!("encode {TEN_BITS} --blocks --json -"), &repaired), sent);
    assert_eq!(integers(&text(&format!("repair {TEN_BITS} -"), &repaired)), data);
    assert_refused(&format!("repair {TEN_BITS} -"), "1 2\n?", "line 2: a stream cannot mark erasures");
}

#[test]
fn each_block_is_reported_and_none_is_passed_off() {
    let data = random_bytes(3 * 188 + 20);
    let (_, mut sent, _) = raw("encode --code dvb --blocks", &data);
    let wrong = (204..224).chain([410, 415, 620]);
    wrong.for_each(|place| sent[place] ^= 0x55);

    let (status, repaired, stderr) = raw("repair --code dvb", &sent);
    assert_eq!((status, repaired), (1, [&data[..188], &sent[204..392], &data[376..]].concat()));
    assert!(stderr.starts_with("block 1 is not repaired"), "{stderr}");
    let shown: serde_json::Value = serde_json::from_slice(&raw("repair --code dvb --json", &sent).1).unwrap();
    let blocks =
        shown["blocks"].as_array().unwrap().iter().map(|block| json!([block["status"], block["errors"]]));
    let expected = json!([["clean", []], ["failed", []], ["repaired", [2, 7]], ["repaired", [8]]]);
    assert_eq!(json!(Vec::from_iter(blocks)), expected);
}

#[test]
fn a_cut_stream_keeps_what_came_before() {
    let data = random_bytes(2 * 188);
    let (_, sent, _) = raw("encode --code dvb --blocks", &data);
    let (status, repaired, stderr) = raw("repair --code dvb", &sent[..204 + 16]);
    assert_eq!((status, &repaired[..]), (2, &data[..188]));
    assert!(stderr.contains("offset 204"), "{stderr}");
    let (status, shown, _) = raw("repair --code dvb --json", &sent[..204 + 16]);
    let shown: serde_json::Value = serde_json::from_slice(&shown).unwrap();
    assert_eq!((status, shown["blocks"].as_array().unwrap().len()), (2, 1));
}

#[test]
fn a_live_pipe_gets_each_block_before_the_next_is_sent() {
    for (format, word, answer) in [
        ("text", "3 3 5\n", "3\n"),
        ("hex", "030305\n", "03\n"),
        ("raw", "\x03\x03\x05", "\x03"),
        ("bits", "011 011 101\n", "011\n"),
    ] {
        let mut child =
            command(&format!("repair --field 7 --columns 3 -k 1 --format {format} -")).spawn().unwrap();
        let (mut pipe, mut output) = (child.stdin.take().unwrap(), child.stdout.take().unwrap());
        for _ in 0..3 {
            pipe.write_all(word.as_bytes()).unwrap();
            let mut line = vec![0; answer.len()];
            output.read_exact(&mut line).unwrap();
            assert_eq!(line, answer.as_bytes(), "{format}");
        }
        drop(pipe);
        assert!(child.wait().unwrap().success());
    }
}

#[test]
fn every_kind_of_code_repairs_to_its_unique_radius() {
    for code in ["ccsds-dual", "parvaresh-vardy", "zyablov"] {
        let plan = json(&format!("plan --code {code}"), "");
        let (data, typed) = message(plan["k"].as_u64().unwrap(), 256);
        let errors = plan["unique"].as_u64().unwrap_or((255 - 8) / 2);
        let word = text(&format!("encode --code {code} -"), typed);
        let word = text(&format!("corrupt --code {code} --errors {errors} -"), word);
        assert_eq!(integers(&text(&format!("repair --code {code} -"), word.repeat(2))), data.repeat(2));
    }
}

#[test]
fn erasures_that_a_format_cannot_mark_are_named() {
    let (data, typed) = message(6, 1024);
    let hex = String::from_iter(
        integers(&text(&format!("encode {TEN_BITS} -"), typed)).iter().map(|x| format!("{x:04x}")),
    );
    let damaged = run(&format!("corrupt {TEN_BITS} --errors 1 --erasures 4 --format hex -"), hex);
    let erased = damaged.stderr.split_once("decode with ").unwrap().1;
    let list = json(&format!("decode {TEN_BITS} --format hex --radius 1 {erased} -"), &damaged.stdout);
    assert_eq!(list["list"][0]["message"], json!(data));
    let blocks = json(&format!("repair {TEN_BITS} --format hex {erased} -"), &damaged.stdout);
    assert_eq!(blocks["blocks"][0]["message"], json!(data));
}

#[test]
fn a_shortened_code_is_the_whole_one_after_zeros() {
    let data = random_bytes(128);
    let (_, whole, _) = raw("encode --code ccsds-dual", &[&[0; 95][..], &data].concat());
    assert_eq!(raw("encode --code ccsds-dual --columns 160", &data).1, whole[95..]);
    assert_eq!(
        raw("encode --code ccsds --columns 160 --basis 204,172,121,240,253,46,66,197", &data).1,
        whole[95..]
    );
    assert_refused("plan --code ccsds --columns 32", "", "above the 32 of the parity");
    assert_refused("plan --code ccsds --columns 256", "", "at most 255");
    assert_refused("plan --code zyablov --columns 20", "", "cannot be changed");
}

#[test]
fn lists_and_weights_are_in_the_basis_too() {
    let code = "--field 16 --columns 6 -k 2 --basis 3,x^2,9,x^3";
    let word = integers(&text(&format!("encode {code} -"), "5 12"));
    let lists = json!(Vec::from_iter(word.iter().map(|symbol| [symbol])));
    let rows = word.iter().map(|&symbol| Vec::from_iter((0..16).map(|other| u8::from(other == symbol))));
    for (command, input) in
        [("decode", json!(word)), ("recover", lists), ("soft", json!(Vec::from_iter(rows)))]
    {
        let entry = &json(&format!("{command} {code} --codewords -"), input.to_string())["list"][0];
        assert_eq!(entry["message"], json!([5, 12]), "{command}");
        assert_eq!(entry["codeword"], json!(Vec::from_iter(word.chunks(1))), "{command}");
    }
}

#[test]
fn a_file_wins_over_a_later_ready_name() {
    let folder = scratch("later-names");
    std::fs::create_dir_all(&folder).unwrap();
    for (name, columns) in [("ccsds-dual", 5), ("ccsds", 255)] {
        let file = "version = 1\nkind = 'folded'\ncode = {field = 7, points = '0,2..5', k = 2}";
        std::fs::write(folder.join(name), file).unwrap();
        let plan = command(&format!("plan --json --code {name}")).current_dir(&folder).output().unwrap();
        assert_eq!(serde_json::from_slice::<serde_json::Value>(&plan.stdout).unwrap()["columns"], columns);
    }
}
