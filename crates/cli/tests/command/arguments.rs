//! Bad requests get status 2 and a message that names the value.

use listdec_frs::channel::Channel;

use crate::{assert_refused, json, run};

#[test]
fn bad_parameters_are_named() {
    let cases = [
        ("plan --field 12 --columns 4 -k 2", "12 is not a prime power"),
        ("plan --field 2^4097 --columns 4 -k 2", "2^4096"),
        ("plan --field 2^8 --modulus 0x101 --columns 4 -k 2", "257 is reducible"),
        ("plan --field 13 --gamma 3 --columns 4 -k 2", "γ = 3"),
        ("plan --field 16 --gamma 258 --columns 4 -k 2", "gamma is 258"),
        ("plan --field 13 --points 1,7,7 -k 2", "7"),
        ("plan --field 13 --points 1,2,13 -k 2", "a point is 13"),
        ("plan --field 13 --points 1,2,3 --columns 4 -k 2", "`points` has 3"),
        ("plan --field 13 --points 1,2,3 --fold 2 -k 2", "cannot be used"),
        ("plan --field 13 --columns 3 --multipliers 1,0,2 -k 2", "nonzero"),
        ("plan --field 13 --columns 4 -k 5", "k is 5"),
        ("plan --field 13 --columns 4", "-k"),
        ("plan --field 2013265921 --columns 65536 --fold 4096 -k 5", "past the limit"),
        (
            "plan --field 256 --columns 255 -k 64 --radius 129 --search none --derivatives 0",
            "the largest that one does",
        ),
        ("plan --field 256 --columns 255 -k 64 --radius 192", "no setting guarantees a radius of 192"),
        ("plan --field 256 --columns 255 -k 64 --radius 120 --max-work 1e3", "--max-work"),
        ("plan --field 256 --columns 255 -k 64 --radius 120 --max-memory 1K", "--max-memory"),
        ("plan --code dvb -k 3", "cannot be used"),
        ("plan --code absent", "the ready codes are"),
        ("design --rate 1.5 --gap 0.1", "1.5"),
        ("decode --code dvb absent.txt", "absent.txt"),
        ("recover --code parvaresh-vardy -", "folded or Reed–Solomon"),
        ("soft --field 13 --columns 4 --fold 2 -k 2 -", "needs -s"),
        ("corrupt --field 13 --columns 4 -k 2 --errors 5 -", "5"),
        ("decode --field 13 --columns 5 -k 2 -", "standard input, line 1: the word has 4 columns"),
    ];
    cases.into_iter().for_each(|(arguments, cause)| assert_refused(arguments, "1 2 3 4", cause));
}

#[test]
fn a_raised_limit_admits_what_was_refused() {
    let request = "plan --field 256 --columns 255 -k 64 -s 1 --multiplicity 200";
    assert_refused(request, "", "past the limit");
    assert_eq!(json(&format!("{request} --max-work 1e30 --max-memory 1000T"), "")["multiplicity"], 200);
}

#[test]
fn arbitrary_parameters_never_panic() {
    let numbers = ["0", "1", "1", "2", "2", "3", "4", "6", "13", "4294967295", "18446744073709551615"];
    let commands = [
        "plan",
        "plan --erasures #",
        "plan --list-size #",
        "encode -",
        "decode -",
        "corrupt --errors # -",
        "simulate --trials 1 --erasures #",
        "simulate --trials 1 --channel near",
    ];
    let fields = ["2", "7", "13", "16", "25", "2^9", "2^64", "2^64-59"];
    let shapes =
        ["--columns 6 -k 2", "--columns 3 --fold 2 -k #", "--columns # -k #", "--columns # --fold # -k 1"];
    let code_options = ["", "", "", "--gamma #", "--modulus #", "--first-root #", "--points #,#,#,5,7,8"];
    let decoder_options = [
        "--radius #",
        "-s #",
        "--multiplicity #",
        "--y-degree #",
        "--windows sliding",
        "--engine dense",
        "--engine fast",
        "--roots extension",
        "--roots lifting",
        "--roots linear",
    ];

    let mut channel = Channel::new(3);
    let mut pick = |choices: &[&'static str]| choices[(channel.next_u64() % choices.len() as u64) as usize];
    let mut done = 0;
    for _ in 0..400 {
        let command = pick(&commands);
        let mut words = vec![command, "--field", pick(&fields), pick(&shapes), pick(&code_options)];
        if !command.starts_with("encode") && !command.starts_with("corrupt") {
            words.extend(["--max-work 1e7", pick(&decoder_options), pick(&decoder_options)]);
        }
        let template = words.join(" ");
        let arguments: Vec<&str> = template
            .split_inclusive('#')
            .flat_map(|part| match part.strip_suffix('#') {
                Some(start) => [start, pick(&numbers)],
                None => [part, ""],
            })
            .collect();
        let run = run(&arguments.concat(), if command == "encode -" { "1 1" } else { "1 0 1 1 0 1" });
        assert!(run.status <= 3, "{}: {}", arguments.concat(), run.stderr);
        done += usize::from(run.status == 0);
    }
    assert!(done > 30, "only {done} requests were valid");
}
