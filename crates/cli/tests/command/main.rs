//! The built command, run as a user or a script runs it.

mod advice;
mod arguments;
mod blocks;
mod code_files;
mod decoding;
mod fields;
mod files;
#[cfg(unix)]
mod recipes;
#[cfg(unix)]
mod saving;
mod simulation;
mod streams;
mod variants;

use std::io::Write;
use std::path::PathBuf;
use std::process::{Command, Stdio};

use serde_json::Value;

struct Run {
    status: i32,
    stdout: String,
    stderr: String,
}

/// The command with these arguments, which have no spaces in them, and with all its streams piped.
fn command(arguments: &str) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_listdec"));
    command.args(arguments.split_whitespace()).current_dir(env!("CARGO_TARGET_TMPDIR"));
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    command
}

fn finish(mut command: Command, input: &[u8]) -> Run {
    let mut child = command.spawn().unwrap();
    // A refusal may come before the input is read.
    let _ = child.stdin.take().unwrap().write_all(input);
    let output = child.wait_with_output().unwrap();
    let [stdout, stderr] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    Run { status: output.status.code().expect("no signal ends the command"), stdout, stderr }
}

fn run(arguments: &str, input: impl AsRef<[u8]>) -> Run {
    finish(command(arguments), input.as_ref())
}

/// The output of a command that must succeed.
#[track_caller]
fn text(arguments: &str, input: impl AsRef<[u8]>) -> String {
    let run = run(arguments, input);
    assert_eq!(run.status, 0, "{arguments}: {}", run.stderr);
    run.stdout
}

#[track_caller]
fn json(arguments: &str, input: impl AsRef<[u8]>) -> Value {
    serde_json::from_str(&text(&format!("{arguments} --json"), input)).unwrap()
}

#[track_caller]
fn assert_refused(arguments: &str, input: impl AsRef<[u8]>, cause: &str) {
    let Run { status, stdout, stderr } = run(arguments, input);
    assert_eq!((status, &*stdout), (2, ""), "{arguments}: {stderr}");
    assert!(stderr.contains(cause), "{arguments}: expected {cause:?} in {stderr:?}");
}

/// A file in the folder where the command runs.
fn scratch(name: &str) -> PathBuf {
    PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join(name)
}

/// A message of `k` symbols below `order`, and its text.
fn message(k: u64, order: u64) -> (Vec<u64>, String) {
    let message: Vec<u64> = (1..=k).map(|i| (i * i * 7 + 3) % order).collect();
    let text = format!("{message:?}");
    (message, text)
}

/// The messages on a printed list.
fn messages(output: &Value) -> Vec<Vec<u64>> {
    let list = output["list"].as_array().unwrap();
    list.iter().map(|found| serde_json::from_value(found["message"].clone()).unwrap()).collect()
}
