//! Pipes that close early, and pipes that never do.

use std::io::Write;

use crate::{command, finish, message, run};

#[test]
fn a_closed_pipe_is_quiet_and_keeps_the_status() {
    let cases = [
        ("encode --field 65537 --columns 65536 -k 2 -", "1 2", 0),
        ("encode --field 65537 --columns 65536 -k 2 --json -", "1 2", 0),
        ("decode --field 13 --columns 3 -k 1 --radius 0 -", "1 2 3", 1),
    ];
    for (arguments, input, status) in cases {
        let mut child = command(arguments).spawn().unwrap();
        drop(child.stdout.take());
        child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
        let output = child.wait_with_output().unwrap();
        assert_eq!((output.status.code(), &output.stderr[..]), (Some(status), &[][..]), "{arguments}");
    }
}

#[test]
fn a_closed_standard_error_keeps_the_status() {
    let mut child = command("encode --code dvb -").spawn().unwrap();
    drop(child.stderr.take());
    drop(child.stdin.take());
    assert_eq!(child.wait().unwrap().code(), Some(2));
}

#[test]
fn an_endless_stream_is_refused() {
    let cases = [
        ("decode --code dvb -", "1\n"),
        ("encode --code dvb -", "# comment\n"),
        ("recover --code dvb -", "["),
        ("plan --code -", "\n"),
        ("merge -", "\n"),
        ("demo -", "x"),
    ];
    for (arguments, repeated) in cases {
        let mut child = command(arguments).spawn().unwrap();
        let (mut pipe, chunk) = (child.stdin.take().unwrap(), repeated.repeat(1 << 16));
        while pipe.write_all(chunk.as_bytes()).is_ok() {}
        assert_eq!(child.wait().unwrap().code(), Some(2), "{arguments}");
    }
}

#[test]
fn a_skipped_header_is_reported() {
    let run = run("encode --code dvb -", format!("data\n{}", message(188, 256).1));
    assert_eq!((run.status, run.stdout.lines().count()), (0, 204));
    assert!(run.stderr.contains("line 1: taken as a header"));
}

#[test]
fn an_unknown_back_end_is_reported() {
    let mut plan = command("plan --code dvb");
    plan.env("LISTDEC_BACKEND", "sse9");
    let run = finish(plan, b"");
    assert_eq!(run.status, 0);
    assert!(run.stderr.starts_with("note: LISTDEC_BACKEND=sse9 is ignored"), "{}", run.stderr);
}
