//! Each way of saving a file reads the same, each mistake names its line, and no bytes cause a panic.

use std::io::{self, Read};
use std::sync::LazyLock;

use listdec_frs::channel::Channel;
use listdec_frs::gf::BigUint;

use super::number::{Flaw, natural};
use super::typed::{self, Item};
use super::{Input, Integer};
use crate::data::{Points, Size, Word};
use crate::error::Error;
use crate::files::{arbitrary_files, savings};
use crate::format::Format;
use crate::symbols::{Number, Symbols};

static SIZE: LazyLock<Size> = LazyLock::new(|| size(2, 257u32.into()));

fn size(fold: usize, field: BigUint) -> Size {
    Size { columns: 3, fold, k: 4, alphabet: field.clone(), field }
}

fn symbols<const N: usize>(numbers: [u64; N]) -> Symbols {
    Symbols::from_words(2, numbers)
}

/// All that a stream gives, or its mistake.
fn drained(mut stream: impl Read) -> Result<Vec<u8>, Error> {
    let mut bytes = Vec::new();
    stream.read_to_end(&mut bytes).map(|_| bytes).map_err(Error::usage)
}

fn input(bytes: &[u8]) -> Input<'_> {
    Input::new("test", bytes)
}

/// A source that gives one byte at a time, so that every token and character straddles a chunk.
struct Trickle<'a>(&'a [u8]);

impl Read for Trickle<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.read(&mut buffer[..1])
    }
}

/// A source that never ends.
struct Endless<I>(I);

impl<I: Iterator<Item = u8>> Read for Endless<I> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        Ok(buffer.iter_mut().zip(&mut self.0).map(|(place, byte)| *place = byte).count())
    }
}

fn endless(start: &'static str, repeated: &'static str) -> Input<'static> {
    Input::new("test", Endless(start.bytes().chain(repeated.bytes().cycle())))
}

fn assert_reads<T: PartialEq + std::fmt::Debug>(
    texts: &[&str],
    expected: &T,
    read: impl Fn(Input<'_>) -> Result<T, Error>,
) {
    for text in texts {
        for bytes in savings(text) {
            for input in [input(&bytes), Input::new("test", Trickle(&bytes))] {
                assert_eq!(read(input).map_err(|error| error.to_string()).as_ref(), Ok(expected), "{text:?}");
            }
        }
    }
}

fn assert_refuses<T: std::fmt::Debug>(
    cases: &[(&str, usize, &str)],
    read: impl Fn(Input<'_>) -> Result<T, Error>,
) {
    for (text, line, cause) in cases {
        for bytes in savings(text) {
            let message = read(input(&bytes)).expect_err(text).to_string();
            assert!(
                message.contains(&format!("line {line}:")) && message.contains(cause),
                "{text:?}: {message}"
            );
        }
    }
}

#[test]
fn a_word_reads_the_same_however_it_was_saved() {
    let texts = [
        "1 2\n120 0\n256 16\n",
        "  1\t2 \n\n\n120,0,\n256; 16;;\n,,\n",
        "# γ = 3 𝔽\n1 2 # first\n120 0\n256 16",
        "Résultats\nsep=;\nsymbol 1;symbol 2 (hex)\n1;2\n120;0\n256;16\n",
        "\"a\",\"b\"\n\"1\",\"2\"\n\"120\",\" 0 \"\n'256','16'\n\"\",\"\"\n",
        "0x01 0X2\n000120 -0\n+256 0x0010\n\u{1a}",
        "1.000000000000000000e+00 2.0\n1.2e+02 0.000e+00\n25600E-2 .16e2\n",
        "1\u{a0} 2\n\u{feff}120 0\n256 16\n",
        "1.000 2.000\n120.000 0.000\n256.000 16.000 #NOTE\n",
        "// saved by hand\n[[1, 2], [120, 0], [256, 16]]",
        "[\n [\n  1,\n  2\n ],\n [120, 0],\n (256, 16,),\n]\n",
        "(1, 2, 120, 0, 256, 16)",
        "1 2 120 0 256 16",
        "1\n2\n120\n0\n256\n16\n",
        "[  1   2]\n[120   0]\n[256  16]\n",
        "[[  1   2]\n [120   0]\n [256  16]]",
        "[  1   2 120   0\n 256  16]",
        "array([[1, 2],\n [120, 0],\n [256, 16]], dtype=uint16)",
        "[[np.int64(1), np.int64(2)], [np.float64(120.0), 0], vector([256, 16])]",
        r#"{"note": {"a": [1, "]"]}, "codeword": [[1, 2], [120, 0], [256, 16]], "errors": []}"#,
        "{'word': [1, 2, 120, 0, 256, 16]}\n",
        "{1, 2, 120, 0, 256, 16}",
        "#include <stdint.h>\nstatic const uint16_t word[6] = { /* data,\n then */\n 0x01, 2U,\n120, 0, 256, 16UL,\n};\n",
        "int word[3][2] =\n{{1, 02}, {120, 0},\n{256, 16}};",
        "std::array<int, 6> word{1, 2, 120, 0, 256, 16};\nunsigned int word_len = 6;\n",
        "shape = [3, 2]\npoints = {1, 2, 3}\n1 2\n120 0\n256 16",
    ];
    let word = Word::new(symbols([1, 2, 120, 0, 256, 16]), 2);
    assert_reads(&texts, &word, |input| input.word(&SIZE));
    assert_reads(&texts, &word.symbols.bytes, |input| drained(input.words(&SIZE)));
}

#[test]
fn erasures_read_the_same_however_they_were_saved() {
    let texts = [
        "?\n?\n5 6\n",
        "? ?\n?\n5 6\n",
        "[null, null, [5, 6]]",
        "[[None, None], ['?'], (5, 6)]",
        "? ? 5 6",
        "? ? ? ? 5 6",
        "?\n?\n5\n6\n",
    ];
    let word = Word { symbols: symbols([0, 0, 0, 0, 5, 6]), fold: 2, erasures: vec![0, 1] };
    assert_reads(&texts, &word, |input| input.word(&SIZE));
}

#[test]
fn a_wrong_word_names_its_line_and_cause() {
    let cases = [
        ("1 2\n3 4.5\n5 6\n", 2, "fraction"),
        ("1 2\n\n# note\n3 4\n5 257\n", 5, "257 is out of range"),
        ("1 2\n-3 4\n5 6\n", 2, "negative"),
        ("1 2\n3 4\n5 1e16\n", 3, "too large to be exact"),
        ("nan 2\n3 4\n5 6\n", 1, "not a number"),
        ("1 2\nx y\n3 4\n5 6\n", 2, "not a number"),
        ("1 2\n#N/A 4\n5 6\n", 2, "\"#N/A\" is not a number"),
        ("1 2\n3 4.000\n5 6\n", 2, "thousands"),
        ("1 2\n3 4\n", 2, "has 2 columns"),
        ("1 2\n3 4\n5 6\n7 8\n9 9\n", 4, "has 5 columns"),
        ("1 2\n3\n4 5 6\n", 2, "column 1 has 1 symbol"),
        ("1 3 5\n2 4 6\n", 1, "column 0 has 3 symbols"),
        ("1\n2\n3\n", 1, "column 0 has 1 symbol"),
        ("1 2\n3,,4\n5 6\n", 2, "empty"),
        ("1 2\n3 ?\n5 6\n", 2, "erased in part"),
        ("[[1, 2],\n[],\n[3, 4], [5, 6]]", 2, "empty"),
        ("[[1, 2], 3, 4, [5, 6]]", 1, "column 1 has 1 symbol"),
        ("\n[[1, 2], [3, 4],\n[5, 6]", 2, "`]` is missing"),
        ("[[1, 2], [3, 4],\n[5, 6)]", 2, "not `)`"),
        ("{\"message\": [1, 2, 3, 4, 5, 6]}", 1, "no \"word\""),
        ("{\"word\": [1, 2, 3, 4, 5, 6]}\n7", 2, "expected the end"),
        ("int a[] = {1, 2,\n3, 017, 5, 6};", 2, "octal"),
        ("{017, 2, 3, 4, 5, 6}", 1, "octal"),
        ("int a[] = {1, 2, 3, 4, 5, 6};\nint b[] = {7, 8};", 1, "column 0 has 6"),
        ("1 2\n/* 3 4\n5 6", 2, "`*/` is missing"),
        ("# nothing\n", 1, "has 0 columns"),
    ];
    assert_refuses(&cases, |input| input.word(&SIZE));
}

#[test]
fn messages_take_any_layout_and_one_decoded_list() {
    let texts = [
        "1 2 3 4",
        "1 2 3\n4\n",
        "[[1], [2], [3], [4]]",
        r#"{"list": [{"message": [1,2,3,4], "errors": [0]}]}"#,
    ];
    assert_reads(&texts, &symbols([1, 2, 3, 4]), |input| input.message(&SIZE));
    assert_reads(&texts, &symbols([1, 2, 3, 4]).bytes, |input| drained(input.messages(&SIZE)));
    let cases = [
        ("1 2 3", 1, "has 3 symbols, but k is 4"),
        ("1 2\n? 4", 2, "erasure"),
        ("{\"list\": [{\"message\": [1,2]},\n{\"message\": [3,4]}]}", 2, "a second message"),
        (r#"{"radius": 1, "list": []}"#, 1, "no \"message\""),
    ];
    assert_refuses(&cases, |input| input.message(&SIZE));
}

#[test]
fn lists_and_weights_are_read_exactly() {
    let texts = ["[[[1,2],[5,0]], [], [[3,4]]]", "# lists\n[[(1, 2), (0x5, 0.0)],\n [], [[3, 4],],]\n"];
    let lists = vec![vec![symbols([1, 2]), symbols([5, 0])], vec![], vec![symbols([3, 4])]];
    assert_reads(&texts, &lists, |input| input.lists(&SIZE));
    let cases = [
        ("[[[1,2]],\n[[3]], []]", 2, "has 1 symbol"),
        ("[[[1,2]], []\n]", 2, "2 columns"),
        ("[[], [], [],\n[]]", 2, "more columns"),
        ("[[1,2], [], []]", 1, "expected an array"),
    ];
    assert_refuses(&cases, |input| input.lists(&SIZE));

    let texts =
        [r#"[[{"symbol": [1,2], "weight": 3}], [], []]"#, "[[{'weight': 3.0, 'symbol': (1, 2)}], [], []]"];
    assert_reads(&texts, &vec![vec![(symbols([1, 2]), 3)], vec![], vec![]], |input| {
        input.multiplicities(&SIZE)
    });
    assert_reads(&texts, &vec![vec![(symbols([1, 2]), 3.0)], vec![], vec![]], |input| {
        input.real_weights(&SIZE)
    });
    let cases = [
        (r#"[[{"symbol": [1,2], "weight": 0.5}], [], []]"#, 1, "--cost"),
        (r#"[[{"symbol": [1,2], "wieght": 1}], [], []]"#, 1, "unknown key \"wieght\""),
        (r#"[[{"symbol": [1,2]}], [], []]"#, 1, "needs both"),
        (r#"[[{"symbol": [1,2], "weight": 1, "weight": 2}], [], []]"#, 1, "twice"),
        ("[[{symbol: [1,2], weight: 1},\n{symbol: [1,2], weight: 2}], [], []]", 2, "twice"),
    ];
    assert_refuses(&cases, |input| input.multiplicities(&SIZE));
    for weight in ["-0.5", "NaN", "1e999", "[1]"] {
        let text = format!(r#"[[{{"symbol": [1,2], "weight": {weight}}}], [], []]"#);
        assert_refuses(&[(&text, 1, "finite weight")], |input| input.real_weights(&SIZE));
    }
}

#[test]
fn a_table_has_the_weight_of_every_symbol() {
    let (size, one) = (size(1, 3u8.into()), |symbol| Symbols::from_words(1, [symbol]));
    let texts = [
        "0.5 0 0.5\n0 0 0\n0 1e-3 0\n",
        "p0,p1,p2\n.5,0.0,0.50,\n\n0,0,0\n0,\"0.001\",0",
        "array([[0.5, 0. , 0.5],\n [0, 0, 0], [0, 0.001, 0]])",
        "[0.5 0 0.5]\n[0 0 0]\n[0 0.001 0]",
    ];
    let weights = vec![vec![(one(0), 0.5), (one(2), 0.5)], vec![], vec![(one(1), 0.001)]];
    assert_reads(&texts, &weights, |input| input.real_weights(&size));
    let cases = [
        ("1 0 0\n1 0\n0 0 1", 2, "2 weights, but there are 3"),
        ("0,5;0;0,5\n1;0;0\n0;0;1", 1, "5 weights"),
        ("1 0 0\n0 1 0\n", 2, "2 columns"),
        ("0 1 2\n1 0 0\n1 0 0\n1 0 0", 4, "more columns"),
        ("1 0 0\n0 -1 0\n0 0 1", 2, "finite weight"),
    ];
    assert_refuses(&cases, |input| input.real_weights(&size));
    assert_refuses(&[("1 0 0", 1, "a fold of 1")], |input| input.real_weights(&SIZE));

    let read = arbitrary_files(&texts, 5000).filter_map(|bytes| input(&bytes).real_weights(&size).ok());
    let is_valid = |(symbol, weight): &(Symbols, f64)| symbol.bytes[0] < 3 && *weight > 0.0;
    let accepted = read.inspect(|all| assert!(all.len() == 3 && all.iter().flatten().all(is_valid))).count();
    assert!(accepted > 500, "{accepted}");
}

#[test]
fn points_are_rows_of_one_length() {
    let read = |input: Input<'_>| input.points(&SIZE.field);
    let texts = [
        "0 5 6\n1 7 256\n",
        "x,y,z\n0,5,6\n\n1,7,256,",
        "[(0, 5, 6), (1, 7, 256)]",
        "{\"points\": [[0,5,6],[1,7,256]]}",
    ];
    assert_reads(&texts, &Points { symbols: symbols([0, 5, 6, 1, 7, 256]), length: 3 }, read);
    let cases = [
        ("0 5 6\n1 7\n", 2, "2 numbers, but the first has 3"),
        ("0\n5\n", 1, "needs an x and"),
        ("0 5\n1 ?\n", 2, "erasure"),
        ("0 5\n257 1\n", 2, "out of range"),
    ];
    assert_refuses(&cases, read);
    let all = arbitrary_files(&texts, 5000).filter_map(|bytes| read(input(&bytes)).ok());
    let accepted =
        all.inspect(|points| assert!(points.length > 1 && points.symbols.len() % points.length == 0));
    assert!(accepted.count() > 500);
}

#[test]
fn every_format_reads_the_same_message() {
    let message = symbols([1, 256, 0, 171]);
    let texts = ["00010100000000aB", "0x00,0x01, 01:00\n# note\n0000 00ab\n"];
    assert_reads(&texts, &message, |input| input.format(Format::Hex).message(&SIZE));
    let texts = ["000000001 100000000\n000000000010101011\n"];
    assert_reads(&texts, &message, |input| input.format(Format::Bits).message(&SIZE));
    let raw = |bytes| input(bytes).format(Format::Raw).message(&SIZE).map_err(|error| error.to_string());
    assert_eq!(raw(&message.bytes), Ok(message.clone()));
    assert!(raw(&message.bytes[..7]).unwrap_err().contains("3 symbols and part of another"));
    assert!(raw(&[0; 9]).unwrap_err().contains("--blocks"));
}

#[test]
fn large_symbols_are_read_in_full() {
    let order = (BigUint::from(1u8) << 255) - 19u8;
    let (size, last) = (size(1, BigUint::clone(&order)), &order - 1u8);
    let message = input(format!("{last} {last:#x} 7 \"{}\"", u128::MAX).as_bytes()).message(&size).unwrap();
    let expected = [last.clone(), last, 7u8.into(), u128::MAX.into()].map(Number::Large);
    assert_eq!(Vec::from_iter(message.numbers()), expected);
    assert_refuses(&[(&format!("1 2 3\n{order}"), 2, "out of range")], |input| input.message(&size));
}

#[test]
fn ranges_include_both_ends() {
    let positions = |text: &str| {
        let items = text.split(',').map(str::parse).collect::<Result<Vec<Item>, _>>()?;
        typed::positions("erased", &items, 20).map_err(|error| error.to_string())
    };
    assert_eq!(positions("10..12,3, 7,11..13,3,0x13..19"), Ok(vec![3, 7, 10, 11, 12, 13, 19]));
    for (text, cause) in
        [("5..20", "has 20"), ("4..3", "ends before"), ("1...5", "not a range"), ("0..2^99", "long")]
    {
        assert!(positions(text).unwrap_err().contains(cause), "{text}");
    }
    for bytes in arbitrary_files(&["1,3..7,2^3..12"], 5000) {
        let all = positions(&String::from_utf8_lossy(&bytes)).unwrap_or_default();
        assert!(all.is_sorted_by(|a, b| a < b) && all.iter().all(|&column| column < 20));
    }
}

#[test]
fn numbers_are_never_rounded() {
    let cases = [
        ("18446744073709551615", Ok(u64::MAX.into())),
        ("9.007199254740991e15", Ok((1 << 53) - 1)),
        ("9.007199254740992e15", Err(Flaw::Inexact)),
        ("1.00000000000000001", Err(Flaw::Fraction)),
        ("0e99999999999999999999", Ok(0)),
        ("1e99999999999999999999", Err(Flaw::Inexact)),
        ("10e-99999999999999999999", Err(Flaw::Fraction)),
        ("0x100000000000000000000000000000000", Err(Flaw::TooLarge)),
    ];
    cases.into_iter().for_each(|(text, value)| assert_eq!(natural(text), value, "{text}"));
    for text in ["", ".", "e5", "1e", "0x", "0x+1", "--1", "1/2", "1.2.3", "١"] {
        assert_eq!(natural(text), Err(Flaw::NotANumber), "{text}");
    }
    assert_eq!("2^64 - 2^32 + 1".parse(), Ok(Integer(18446744069414584321)));
    assert!(["2^128", "2^3-9", "2^", "7-2"].iter().all(|text| text.parse::<Integer>().is_err()));

    let mut channel = Channel::new(1);
    for _ in 0..10_000 {
        let value = channel.next_u64() >> (11 + channel.next_u64() % 53);
        let double = value as f64;
        for text in
            [format!("{double:.18e}"), format!("{double:e}"), format!("{double:.1}"), format!("{value:#x}")]
        {
            assert_eq!(natural(&text), Ok(value.into()), "{text}");
        }
    }
}

#[test]
fn endless_input_is_refused_at_a_limit() {
    let message = |error: Error| error.to_string();
    let padded_with_lines = &*format!("1{}", ",\r\n//\n".repeat(20)).leak();
    for (start, repeated, cause) in [
        ("", "1\n", "the code takes 6"),
        ("", "y\n", "not a number"),
        ("", "[", "nest"),
        ("", "\0", "longer than"),
        ("#", "x", "256 MiB"),
        ("1 2", "\n", "limit of 40000000"),
        ("", padded_with_lines, "limit of 40000000"),
    ] {
        assert!(
            endless(start, repeated).word(&SIZE).map_err(message).unwrap_err().contains(cause),
            "{cause}"
        );
    }
    let padded = format!("1,{:100}", "").leak();
    assert!(endless("{a: [", padded).word(&SIZE).map_err(message).unwrap_err().contains("256 MiB"));
    assert!(endless("[[", "[1,2],").lists(&SIZE).map_err(message).unwrap_err().contains("more candidates"));
    assert!(endless("", "\n").text(1 << 20).map_err(message).unwrap_err().contains("1 MiB"));
}

#[test]
fn arbitrary_bytes_give_a_valid_value_or_an_error() {
    let valid = [
        "1 2\n?\n5 6\n",
        "[1, 2, 3, 4, 5, 6]",
        r#"{"a": {"b": []}, "word": [[1, 2], null, [5, 6]]}"#,
        r#"{"list": [{"message": [1, 2, 3, 4]}]}"#,
        "int a[6] = {1, 0x2, /* c */ 3,\n4, 5, 6};",
        "[[[1,2],[5,0]], [], [[3,4]]]",
        r#"[[{"symbol": [1,2], "weight": 3}], [], []]"#,
    ];
    let in_range = |symbols: &Symbols, length| {
        symbols.len() == length && symbols.numbers().all(|symbol| matches!(symbol, Number::Word(..257)))
    };
    let mut accepted = [0; 5];
    for bytes in arbitrary_files(&valid, 30_000) {
        let word = input(&bytes).word(&SIZE).ok();
        assert_eq!(word, Input::new("test", Trickle(&bytes)).word(&SIZE).ok(), "{bytes:?}");
        if let Some(word) = word.as_ref().filter(|word| word.erasures.is_empty()) {
            assert_eq!(drained(input(&bytes).words(&SIZE)).unwrap(), word.symbols.bytes, "{bytes:?}");
        }
        let stream = drained(Input::new("test", Trickle(&bytes)).words(&SIZE)).ok();
        assert_eq!(stream, drained(input(&bytes).words(&SIZE)).ok(), "{bytes:?}");
        let outcomes = [
            word.map(|word| word.erasures.iter().all(|&i| i < 3) && in_range(&word.symbols, 6)),
            input(&bytes).message(&SIZE).ok().map(|message| in_range(&message, 4)),
            input(&bytes)
                .lists(&SIZE)
                .ok()
                .map(|all| all.len() == 3 && all.iter().flatten().all(|c| in_range(c, 2))),
            input(&bytes)
                .multiplicities(&SIZE)
                .ok()
                .map(|all| all.iter().flatten().all(|c| in_range(&c.0, 2))),
            input(&bytes).real_weights(&SIZE).ok().map(|all| all.iter().flatten().all(|c| c.1 >= 0.0)),
        ];
        for (count, outcome) in accepted.iter_mut().zip(outcomes) {
            assert_ne!(outcome, Some(false), "{bytes:?}");
            *count += usize::from(outcome.is_some());
        }
    }
    assert!(accepted.iter().all(|&count| count > 500), "{accepted:?}");
}
