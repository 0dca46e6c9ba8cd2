//! `LISTDEC_BACKEND`, which takes a process for each value.

use std::env;
use std::process::Command;

use listdec_gf::Backend;

#[test]
#[ignore = "the other test runs this one with each value"]
fn report() {
    println!("chose {:?}: {:?}", Backend::default(), Backend::check_environment().map_err(|e| e.to_string()));
}

#[test]
fn a_back_end_is_chosen_by_name_and_any_other_name_is_reported() {
    let names: Vec<_> = Backend::available().into_iter().map(Backend::name).collect();
    let assert_report = |value: &str, expected: String| {
        let mut child = Command::new(env::current_exe().unwrap());
        child.args(["--ignored", "--nocapture"]).env("LISTDEC_BACKEND", value);
        let report = String::from_utf8(child.output().unwrap().stdout).unwrap();
        assert!(report.contains(&expected), "{report}");
    };
    names.iter().for_each(|name| assert_report(name, format!("chose {name}: Ok")));
    assert_report("", format!("chose {}: Ok", names[0]));
    let message = format!("LISTDEC_BACKEND=sse is ignored: this CPU's back ends are {}", names.join(", "));
    assert_report("sse", format!("chose {}: Err({message:?})", names[0]));
}
