//! Each recipe of the manual prints what the manual says.

use std::path::Path;
use std::process::Command;

#[test]
fn the_recipes_run_as_written() {
    let page =
        std::fs::read_to_string(concat!(env!("CARGO_MANIFEST_DIR"), "/../../docs/recipes.md")).unwrap();
    let blocks = Vec::from_iter(page.split("```").skip(1).step_by(2));
    let program = Path::new(env!("CARGO_BIN_EXE_listdec")).parent().unwrap();
    let path = format!("{}:{}", program.display(), std::env::var("PATH").unwrap());
    assert!(blocks.len() >= 10);
    for pair in blocks.chunks(2) {
        let (script, shown) =
            (pair[0].strip_prefix("sh\n").unwrap(), pair[1].strip_prefix("text\n").unwrap());
        let (folder, mut bash) = (tempfile::tempdir().unwrap(), Command::new("bash"));
        let run = bash.args(["-ec", script]).env("PATH", &path).current_dir(&folder).output().unwrap();
        let [stdout, stderr] = [&run.stdout, &run.stderr].map(|bytes| String::from_utf8_lossy(bytes));
        assert_eq!((run.status.code(), &*stdout), (Some(0), shown), "{script}{stderr}");
    }
}
