//! `simulate` and `merge`.

use crate::{assert_refused, command, finish, json, scratch, text};

/// A code so small that lists often hold other messages, so that the counts vary with the trials.
const EXPERIMENT: &str = "simulate --field 13 --columns 12 -k 2 --radius 7 --errors 3,6..8 --seed 9 --csv";

/// The CSV without its last column, the time.
fn counts(csv: &str) -> Vec<&str> {
    csv.lines().map(|line| line.rsplit_once(',').unwrap().0).collect()
}

#[test]
fn ranges_of_trials_add_up_to_the_single_run() {
    for channel in ["--channel random", "--channel burst --erasures 1", "--channel near --erasures 1"] {
        let mut whole = command(&format!("{EXPERIMENT} {channel} --trials 60"));
        whole.env("RAYON_NUM_THREADS", "1");
        let whole = finish(whole, b"").stdout;
        let range = |(first, trials)| {
            text(&format!("{EXPERIMENT} {channel} --first-trial {first} --trials {trials}"), "")
        };
        let parts = [(25, 35), (0, 1), (1, 24)].map(range).concat();
        assert_eq!(counts(&text("merge --csv -", parts)), counts(&whole), "{channel}");
    }
}

#[test]
fn a_seed_gives_the_same_counts_in_every_release() {
    let csv = text(&format!("{EXPERIMENT} --trials 60"), "");
    assert_eq!(
        counts(&csv)[1..],
        [
            "xd3315555,7,3,0,60,60,60,0,60,1,1,1",
            "xd3315555,7,6,0,60,60,58,0,62,2,1,1.0333333333333334",
            "xd3315555,7,7,0,60,60,53,0,67,2,1,1.1166666666666667",
            "xd3315555,7,8,0,60,0,0,0,6,1,0,0.1"
        ]
    );
}

#[test]
fn success_ends_exactly_at_the_radius() {
    for channel in ["random", "burst", "near"] {
        let results = json(
            &format!("simulate --field 257 --columns 16 --fold 4 -k 8 --radius 10 --channel {channel}"),
            "",
        );
        let rows = results["rows"].as_array().unwrap();
        assert_eq!(rows.last().unwrap()["errors"], 11);
        for row in rows {
            let errors = row["errors"].as_u64().unwrap();
            assert_eq!(row["successes"], if errors <= 10 { 20 } else { 0 }, "{channel}: {row}");
            if errors == 10 {
                assert_eq!(row["listed"], if channel == "near" { 40 } else { 20 }, "{channel}: {row}");
            }
        }
    }
}

#[test]
fn merge_refuses_ranges_that_are_not_one_run() {
    let part = |options: &str| text(&format!("{EXPERIMENT} --trials 5 {options}"), "");
    assert_refused("merge -", part("") + &part("--first-trial 4"), "trial 4 with 3 errors is there twice");
    assert_refused("merge -", part("") + &part("--first-trial 7"), "trial 5 with 3 errors is missing");
    assert_refused("merge -", part("") + &part("--first-trial 5 --gamma 6"), "differ");
    assert_refused("merge -", part("") + "x1,7,3", "line 6");
    assert_refused("merge -", "", "no rows");
}

#[test]
fn the_plot_marks_each_row_in_each_panel() {
    text(&format!("{EXPERIMENT} --svg simulation.svg"), "");
    let svg = std::fs::read_to_string(scratch("simulation.svg")).unwrap();
    assert!(svg.starts_with("<svg") && svg.contains("success rate"));
    assert_eq!(svg.matches("<circle").count(), 3 * 4);
}
