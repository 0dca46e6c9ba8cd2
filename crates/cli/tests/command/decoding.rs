//! Each command gives the right answer, in the documented form and with the documented status.

use serde_json::{Value, json};

use crate::{json, message, messages, run, scratch, text};

#[test]
fn every_edge_case_has_its_brute_force_answer() {
    let cases: Vec<Value> = serde_json::from_str(include_str!("../vectors/edge_cases.json")).unwrap();
    assert_eq!(cases.len(), 18);
    for case in cases {
        let lines: Vec<String> = serde_json::from_value(case["input"].clone()).unwrap();
        let file = if lines.is_empty() { "" } else { "-" };
        let run = run(&format!("{} --json {file}", case["args"].as_str().unwrap()), lines.join("\n"));
        let status = case["status"].as_i64().unwrap_or((case["list"] == json!([])).into());
        assert_eq!(i64::from(run.status), status, "{}: {}", case["kind"], run.stderr);
        for key in ["list", "codeword"].into_iter().filter(|&key| !case[key].is_null()) {
            assert_eq!(
                serde_json::from_str::<Value>(&run.stdout).unwrap()[key],
                case[key],
                "{}",
                case["kind"]
            );
        }
    }
}

#[test]
fn each_output_is_the_next_input_as_text_and_as_json() {
    let codes = [
        ("--field 2^8 --columns 17 --fold 15 -k 64", 64, 7),
        ("--field 2^12 --columns 40 --fold 4 -k 20", 20, 19),
        ("--field 3^5 --columns 30 -k 5", 5, 14),
        ("--field 2^64 --columns 12 --fold 2 -k 5", 5, 3),
        ("--field 257 --points 0,5,9,2,100,256,7,8 --multipliers 1,2,3,4,5,6,7,8 -k 2", 2, 2),
    ];
    for (code, k, errors) in codes {
        for format in ["", "--json"] {
            let (_, message) = message(k, 243);
            let codeword = text(&format!("encode {code} {format} -"), &message);
            let erased = text(&format!("corrupt {code} {format} --errors 0 --erasures 2 -"), &codeword);
            let word = text(&format!("corrupt {code} {format} --errors {errors} --seed 5 -"), &erased);
            let list = text(&format!("decode {code} {format} --radius {errors} -"), &word);
            assert_eq!(text(&format!("encode {code} {format} -"), &list), codeword, "{code}");
            assert_eq!(word.matches(if format.is_empty() { "?" } else { "null" }).count(), 2);
        }
    }
}

#[test]
fn decode_names_the_columns_that_corrupt_changed() {
    let code = "--field 257 --columns 32 --fold 8 -k 64";
    let codeword = text(&format!("encode {code} -"), message(64, 257).1);
    let damaged = json(&format!("corrupt {code} --errors 16 --burst -"), &codeword);
    let decoded = json(&format!("decode {code} --radius 16 -"), damaged.to_string());
    assert_eq!(
        decoded,
        json!({"radius": 16, "list": [{"message": message(64, 257).0, "errors": damaged["errors"]}]})
    );
    assert_eq!(damaged["errors"][15].as_u64(), damaged["errors"][0].as_u64().map(|first| first + 15));
    let short = run(&format!("decode {code} --radius 15 -"), damaged.to_string());
    assert_eq!((short.status, &*short.stdout), (1, "# 0 codewords within radius 15\n"));
}

#[test]
fn without_a_radius_erasures_shorten_the_default_one() {
    let decoded = json("decode --field 13 --gamma 2 --columns 8 -k 3 -", "? ? ? ? ? 1 12 11");
    assert_eq!(decoded, json!({"radius": 0, "list": [{"message": [4, 7, 2], "errors": []}]}));
}

#[test]
fn multipliers_scale_the_columns() {
    // 1 + 2X at 0, 1 and 2 is 1, 3 and 5.
    assert_eq!(text("encode --field 7 --points 0,1,2 --multipliers 2,3,6 -k 2 -", "1 2"), "2\n2\n2\n");
}

#[test]
fn plan_obeys_its_options_and_gives_the_known_radii() {
    let plan = json("plan --field 2^8 --columns 51 --fold 5 -k 64 -s 2 --multiplicity 4 --engine dense", "");
    let expected = json!({
        "columns": 51, "fold": 5, "alphabet": 256, "k": 64, "field": 256, "rate": 64.0 / 255.0, "radius": 26,
        "unique": 19, "johnson": 26, "capacity": 38, "s": 2, "multiplicity": 4, "engine": "dense",
    });
    expected.as_object().unwrap().iter().for_each(|(key, value)| assert_eq!(&plan[key], value, "{key}"));
    assert!(plan["y_degree"].is_u64());

    let sliding =
        json("plan --field 256 --columns 51 --fold 5 -k 191 -s 2 --y-degree 1 --windows sliding", "");
    assert_eq!((&sliding["radius"], &sliding["windows"]), (&json!(7), &json!("sliding")));
    let unique = "plan --field 256 --columns 255 -k 223 -s 1 --multiplicity 1 --y-degree 1";
    assert_eq!(json(&format!("{unique} --erasures 10"), "")["radius"], 11);
    assert!(
        text("plan --field 2^64 --columns 4 -k 2 --json", "").contains(r#""field":18446744073709551616,"#)
    );
}

#[test]
fn a_designed_code_is_one_that_plan_accepts() {
    for list_size in [1, 2] {
        let design = json(&format!("design --rate 1/4 --gap 0.25 --columns 64 --list-size {list_size}"), "");
        assert!(design["radius"].as_u64() >= Some(32) && design["rate"].as_f64() >= Some(0.25));
        assert!(design["paper_multiplicity"].as_u64() > design["multiplicity"].as_u64());
        let [field, fold, k, radius] = ["field", "fold", "k", "radius"].map(|key| &design[key]);
        let lists = if list_size > 1 { "--list-size 2" } else { "" };
        let plan = json(
            &format!("plan --field {field} --columns 64 --fold {fold} -k {k} --radius {radius} {lists}"),
            "",
        );
        assert_eq!((&plan["s"], &plan["multiplicity"]), (&design["s"], &design["multiplicity"]));
    }
}

const SMALL: &str = "--field 31 --columns 15 --fold 2 -k 3";

/// The columns of two codewords, side by side.
fn two_codewords() -> impl Iterator<Item = (Value, Value)> {
    let columns =
        |message| json(&format!("encode {SMALL} -"), message)["codeword"].as_array().unwrap().clone();
    columns("1 2 3").into_iter().zip(columns("9 0 4"))
}

#[test]
fn recover_lists_both_codewords_and_their_misses() {
    let mut lists: Vec<Value> = two_codewords().map(|(a, b)| json!([a, b])).collect();
    lists[4] = json!([]);
    lists[9][1] = lists[0][1].clone();
    let list = json!([{"message": [1, 2, 3], "errors": [4]}, {"message": [9, 0, 4], "errors": [4, 9]}]);
    assert_eq!(
        json(&format!("recover {SMALL} --radius 2 -"), json!(lists).to_string()),
        json!({"radius": 2, "list": list})
    );
    assert_eq!(run(&format!("recover {SMALL} --radius 0 -"), json!(lists).to_string()).status, 1);
}

#[test]
fn soft_takes_multiplicities_or_probabilities() {
    let weights = |heavy: Value, light: Value| {
        let column = |(a, b)| json!([{"symbol": a, "weight": heavy}, {"symbol": b, "weight": light}]);
        json!(two_codewords().map(column).collect::<Vec<_>>()).to_string()
    };
    let decoded = json(&format!("soft {SMALL} -s 2 -"), weights(json!(2), json!(1)));
    assert_eq!(
        decoded["list"],
        json!([{"message": [1, 2, 3], "score": 30}, {"message": [9, 0, 4], "score": 15}])
    );
    // Multiplicities of 2 and 1 cost 4 and 1 constraints in each of 15 windows.
    assert_eq!(json(&format!("soft {SMALL} -s 2 --cost 75 -"), weights(json!(0.6), json!(0.4))), decoded);
    let heavy = json(&format!("soft {SMALL} -s 2 --threshold 16 -"), weights(json!(2), json!(1)));
    assert_eq!((&heavy["threshold"], messages(&heavy)), (&json!(16), vec![vec![1, 2, 3]]));
}

#[test]
fn the_demo_brings_back_any_file() {
    for (length, blocks) in [(0, 1), (122_868, 1), (250_000, 3)] {
        let bytes: Vec<u8> = (0..length).map(|i: u64| (i * i / 7) as u8).collect();
        let summary = json("demo - --output demo.out", &bytes);
        assert_eq!(std::fs::read(scratch("demo.out")).unwrap(), bytes);
        assert_eq!(
            [&summary["blocks"], &summary["list_blocks"], &summary["unique_blocks"]],
            [blocks, blocks, 0]
        );
        assert!(summary["errors"].as_f64().unwrap() >= 0.42 * summary["columns"].as_f64().unwrap());
        assert_eq!(summary["rate"], 0.5);
    }
    assert!(text("demo", "").contains("identical"));
}
