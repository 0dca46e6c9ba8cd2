//! Code files, the ready ones among them.

use std::collections::HashMap;

use crate::files::arbitrary_files;
use crate::{assert_refused, json, message, messages, run, scratch, text};

const FOLDED: &str =
    "version = 1\nkind = 'folded'\n\n[code]\nfield = '2^8'\ncolumns = 17\nfold = 15\nk = 64\n";

#[test]
fn a_file_stands_for_the_options_in_any_encoding() {
    let expected = json("plan --field 256 --columns 17 --fold 15 -k 64 -s 3 --y-degree 1", "");
    let file = format!("# γ\n{FOLDED}[decoder]\ns = 3\ny-degree = 1\n");
    let windows = format!("\u{feff}{}", file.replace('\n', "\r\n"));
    let wide: Vec<u8> = windows.encode_utf16().flat_map(u16::to_le_bytes).collect();
    for bytes in [file.as_bytes(), windows.as_bytes(), &wide, &[b"# caf\xe9\n", file.as_bytes()].concat()] {
        assert_eq!(json("plan --code -", bytes), expected);
    }
    assert_eq!(json("plan --code - -s 2", &file)["s"], 2);
}

#[test]
fn a_wrong_file_is_refused_with_its_key() {
    let cases = [
        ("version = 1\n", "", "missing field `version`"),
        ("version = 1", "version = 2\nnew = 0", "line 1: `version` is 2"),
        ("'folded'", "'turbo'", "line 2: unknown variant `turbo`"),
        ("'folded'", "'reed-solomon'", "`fold` of 15"),
        ("columns", "colums", "line 6: unknown field `colums`"),
        ("[code]", "extra = 1\n[code]", "line 4: unknown field `extra`"),
        ("k = 64", "k = 6.5", "k = 6.5"),
        ("k = 64", "", "`k` is missing"),
        ("k = 64", "k = 64\n[decoder]\nmax-work = 1", "unknown field `max-work`"),
        ("k = 64", "k = 64\nfirst-root = 1", "`first-root` cannot be used with a `fold`"),
    ];
    for (old, new, cause) in cases {
        assert_refused("plan --code -", FOLDED.replace(old, new), cause);
    }
    assert_refused("plan --code -", format!("a = {}", "[".repeat(100_000)), "line 1");
}

/// The product in GF(2^8), a bit at a time.
fn multiply(a: u64, b: u64, modulus: u64) -> u64 {
    (0..8).rev().fold(0, |sum, bit| (sum << 1) ^ ((sum >> 7) * modulus) ^ (a * (b >> bit & 1)))
}

#[test]
fn the_standard_codes_are_systematic_and_have_their_standard_roots() {
    // The roots are α^(step·j), from j = first on.
    for (name, k, modulus, step, first) in [("ccsds", 223, 0x187, 11, 112), ("dvb", 188, 0x11d, 1, 0)] {
        let (data, input) = message(k, 256);
        let word = text(&format!("encode --code {name} -"), input);
        let word: Vec<u64> = word.lines().map(|line| line.parse().unwrap()).collect();
        assert!(word.starts_with(&data));
        for j in first..first + word.len() - data.len() {
            let root = (0..step * j).fold(1, |power, _| multiply(power, 2, modulus));
            assert_eq!(word.iter().fold(0, |sum, symbol| multiply(sum, root, modulus) ^ symbol), 0, "{name}");
        }
    }
}

#[test]
fn each_ready_code_decodes_at_its_radius_and_never_changes() {
    let mut checksums = Vec::new();
    for (name, least_radius) in [
        ("ccsds", 16),
        ("dvb", 8),
        ("parvaresh-vardy", 228),
        ("zyablov", 1114),
        ("expander", 656),
        ("multilevel", 926),
    ] {
        let plan = json(&format!("plan --code {name}"), "");
        let [k, field, radius] = ["k", "field", "radius"].map(|key| plan[key].as_u64().unwrap());
        assert!(radius >= least_radius, "{plan}");
        let (message, input) = message(k, field);
        let codeword = text(&format!("encode --code {name} -"), input);
        checksums.push(crc32fast::hash(codeword.as_bytes()));
        let word = text(&format!("corrupt --code {name} --errors {radius} -"), codeword);
        assert!(messages(&json(&format!("decode --code {name} -"), word)).contains(&message), "{name}");
    }
    assert_eq!(checksums, [4156931301, 1436448211, 875629070, 1831499370, 3922295652, 1554864137]);
}

/// A decode takes seconds, and the library's tests make one.
#[test]
fn the_folded_expander_code_names_its_radius_and_never_changes() {
    let plan = json("plan --code expander-folded", "");
    assert_eq!([&plan["columns"], &plan["fold"], &plan["radius"]], [168, 4080, 101]);
    assert!(plan["rate"].as_f64().unwrap() >= 0.02);
    let codeword = text("encode --code expander-folded -", message(14336, 1 << 16).1);
    assert_eq!(crc32fast::hash(codeword.as_bytes()), 511779287);
}

#[test]
fn a_concatenated_word_may_have_erasures() {
    assert!(json("plan --code zyablov --erasures 600", "")["radius"].as_u64().unwrap() >= 650);
    let (message, input) = message(64, 256);
    let codeword = text("encode --code zyablov -", input);
    let word = text("corrupt --code zyablov --errors 650 --erasures 600 -", codeword);
    assert_eq!(word.matches('?').count(), 600);
    assert_eq!(messages(&json("decode --code zyablov --radius 650 -", word)), [message]);
}

#[test]
fn a_parvaresh_vardy_file_may_give_its_points_and_modulus() {
    let file = "version = 1\nkind = 'parvaresh-vardy'\n[code]\nfield = 7\norder = 2\nk = 2\npower = 2\n\
                points = [0, 1, 2]\nirreducible = [1, 0, 1]\n";
    std::fs::write(scratch("given.toml"), file).unwrap();
    // (1 + X)² = 2X modulo X² + 1.
    assert_eq!(text("encode --code given.toml -", "1 1"), "1 0\n2 2\n3 4\n");
    assert_refused("plan --code -", file.replace("k = 2", "k = 3"), "`irreducible` has degree 2");
}

const OUTER: &str = "version = 1\nkind = 'concatenated'\n[outer]\nfield = 16\ncolumns = 15\nk = 2\n";
const LEVELS: &str = "version = 1\nkind = 'multilevel'\n\
                      outer = [{field = 4, columns = 3, k = 1}, {field = 4, columns = 3, k = 2}]\n";
const HAMMING: &str =
    "[inner.binary]\ngenerator = [[1,0,0,0,1,1,0], [0,1,0,0,1,0,1], [0,0,1,0,0,1,1], [0,0,0,1,1,1,1]]\n";

fn expander(graph: &str) -> String {
    format!(
        "{}[inner.folded]\nfield = 16\ncolumns = 8\nk = 1\n{graph}",
        OUTER.replace("concatenated", "expander")
    )
}

#[test]
fn every_kind_of_part_gives_a_code_that_decodes_at_its_radius() {
    let rows = |row: fn(usize) -> Vec<usize>, count| format!("{:?}", (0..count).map(row).collect::<Vec<_>>());
    let files = [
        format!("{OUTER}{HAMMING}"),
        format!("{LEVELS}{HAMMING}"),
        format!("{OUTER}[inner.wide]\nfield = 16\ncolumns = 5\nfold = 3\nk = 1"),
        format!(
            "{OUTER}[inner.search]\nlength = 12\ndimension = 4\ndistance = 4\nseed = 1\n[decoder]\nmethod = 'gmd'"
        ),
        format!("{OUTER}[inner.greedy]\nlength = 12\ndimension = 4\nradius = 2\nlist-size = 4"),
        format!("{OUTER}[inner.table]\nalphabet = 16\ncodewords = {}", rows(|i| vec![i; 3], 16)),
        format!(
            "{OUTER}[inner.pseudolinear]\nfield = 4\nlength = 8\ndimension = 2\nindependence = 2\n\
             radius = 2\nlist-size = 2\nseed = 1"
        ),
        expander("[graph.random]\nvertices = 15\ndegree = 8\nseed = 1"),
        expander(&format!(
            "[graph.table]\nneighbours = {}",
            rows(|i| (i..i + 8).map(|j| j % 15).collect(), 15)
        )),
    ];
    for file in files {
        let results = json("simulate --code - --trials 2 --effort 1e6", &file);
        let radius = results["radius"].as_u64().unwrap();
        assert!(radius > 0, "{file}");
        for row in results["rows"].as_array().unwrap() {
            assert_eq!(
                row["successes"],
                if row["errors"].as_u64().unwrap() <= radius { 2 } else { 0 },
                "{file}"
            );
        }
    }
}

#[test]
fn chance_is_planned_for_every_level_and_warned_of() {
    // Both codes have 21 bits, so 1 + 21 + 210 words are within two errors of a codeword.
    let plain = OUTER.replace("15\nk = 2", "3\nk = 1");
    for (file, messages) in [(format!("{LEVELS}{HAMMING}"), 64.0f64), (plain + HAMMING, 16.0)] {
        for (options, ball, bits) in [("--radius 2", 232.0, 21.0), ("--radius 1 --erasures 2", 20.0, 19.0)] {
            let log2 = json(&format!("plan --code - {options}"), &file)["log2_chance"].as_f64().unwrap();
            assert!((log2 - (messages * ball).log2() + bits).abs() < 1e-6, "{file} {options}: {log2}");
        }
    }
    // Of the 2^14 words, 256·15 are within one error of a codeword.
    std::fs::write(scratch("dense.toml"), OUTER.replace("15\nk = 2", "2\nk = 2") + HAMMING).unwrap();
    assert!(run("decode --code dense.toml --radius 1 -", "0 ".repeat(14)).stderr.contains("chance"));
    assert_eq!(run("decode --code zyablov --radius 10 -", "0 ".repeat(7140)).stderr, "");
}

#[test]
fn aimed_errors_reach_a_second_codeword_and_never_hide_the_first() {
    let graph = expander("[graph.random]\nvertices = 15\ndegree = 8\nseed = 1");
    for (file, channel) in
        [(format!("{OUTER}{HAMMING}"), "pull --depth 3"), (graph, "neighbours --inner-words 3")]
    {
        let plan = json("plan --code - --effort 1e6", &file);
        // The two Hamming-coded words differ in 14 blocks of at most 7 bits.
        let (radius, all) = (&plan["radius"], plan["columns"].as_u64().unwrap().min(42));
        let results = json(
            &format!("simulate --code - --radius {radius} --errors {radius},{all} --channel {channel}"),
            &file,
        );
        assert_eq!([&results["rows"][0]["successes"], &results["rows"][1]["successes"]], [20, 0]);
        assert!(results["rows"][1]["listed"].as_u64() > Some(0), "{results}");
    }
}

#[test]
fn parts_that_do_not_fit_are_named() {
    let cases = [
        (format!("{}{HAMMING}", OUTER.replace("16", "32")), "32 values, but the inner code has 16"),
        (format!("{}{HAMMING}", OUTER.replace("16", "18")), "[outer]: 18 is not a prime power"),
        (format!("{OUTER}{}", HAMMING.replace("0,0,0,1,1,1,1", "1")), "[inner]: row 3 of `generator`"),
        (format!("{OUTER}{HAMMING}seed = 1"), "seed"),
        (format!("{OUTER}{HAMMING}[graph.lps]\np = 5\nq = 13"), "needs the `kind`"),
        (
            LEVELS.replace("4, columns = 3, k = 2", "8, columns = 3, k = 2") + HAMMING,
            "level 1 has another field",
        ),
        (LEVELS.replace("3, k = 2", "2, k = 2") + HAMMING, "length is 2"),
        (format!("{LEVELS}[inner.folded]\nfield = 4\ncolumns = 3\nk = 2"), "no subcode"),
        (format!("version = 1\nkind = 'multilevel'\nouter = []\n{HAMMING}"), "no level"),
        (expander(""), "needs a [graph]"),
        (expander("[graph.lps]\np = 7\nq = 5"), "60 vertices a side, but must have 15"),
    ];
    cases.into_iter().for_each(|(file, cause)| assert_refused("plan --code -", file, cause));
    assert_refused("plan --code zyablov --erasures 7141", "", "erasures is 7141");
    assert_refused("plan --code dvb --method gmd", "", "concatenated");
    assert_refused("simulate --code dvb --channel pull --depth 1", "", "concatenated");
    assert_refused("simulate --code dvb --depth 1", "", "--channel");
}

/// As a unit test this would compile every decoder a second time.
#[test]
fn arbitrary_bytes_give_a_code_or_an_error() {
    let valid = [
        "version=1\nkind='folded'\ncode={field=13,gamma=2,columns=3,fold=2,k=2}\ndecoder={s=2}",
        "version=1\nkind='reed-solomon'\ncode={field=7,points=[0,1,2],multipliers=[1,2,3],k=2}",
        "version=1\nkind='parvaresh-vardy'\ncode={field=7,columns=5,order=2,k=2,power=3}",
        "version=1\nkind='concatenated'\nouter={field=4,columns=3,k=1}\ninner.binary.generator=[[1,0,1],[0,1,1]]",
        "version=1\nkind='expander'\nouter={field=3,columns=2,k=1}\ngraph.table.neighbours=[[0,1],[1,0]]\n\
             inner.table={alphabet=3,codewords=[[0,0],[1,1],[2,2]]}",
    ];
    // The refusal of an empty message names k.
    let is_accepted = |file: &[u8]| {
        let refusal = run("encode --code - no-symbols.txt", file);
        assert_eq!(refusal.status, 2, "{file:?}: {}", refusal.stderr);
        let Some((_, k)) = refusal.stderr.split_once("has 0 symbols, but k is ") else { return false };
        std::fs::write(scratch("ones.txt"), "1 ".repeat(k.trim().parse().unwrap())).unwrap();
        let word = text("encode --code - ones.txt", file);
        let lengths = Vec::from_iter(word.lines().map(|column| column.split(' ').count()));
        assert!(lengths.iter().all(|&length| length == lengths[0]), "{file:?}");
        true
    };
    std::fs::write(scratch("no-symbols.txt"), "").unwrap();
    let mut seen = HashMap::new();
    let files = arbitrary_files(&valid, 20_000);
    let accepted =
        files.filter(|file| *seen.entry(file.clone()).or_insert_with(|| is_accepted(file))).count();
    assert!((4000..10_000).contains(&accepted), "{accepted}");
}
