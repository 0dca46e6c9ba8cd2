#![doc = include_str!("../README.md")]

mod codes;
mod commands;
mod csv;
mod data;
mod description;
mod error;
#[cfg(test)]
#[path = "../tests/command/files.rs"]
mod files;
mod format;
mod input;
mod limits;
mod options;
mod output;
mod symbols;

use std::process::ExitCode;

use clap::Parser;
use listdec_frs::gf::Backend;

/// List decoding of folded Reed–Solomon codes and their relatives.
///
/// A decoder lists every codeword within its radius and no other, or fails with a message.
#[derive(Parser)]
#[command(version, after_help = AFTER_HELP)]
struct Arguments {
    /// Print one JSON object
    #[arg(long, global = true, help_heading = "Output")]
    json: bool,
    #[command(subcommand)]
    command: commands::Command,
}

const AFTER_HELP: &str = "A file named - is standard input. RAYON_NUM_THREADS sets the number of threads.
Exit status: 0 done, 1 the list is empty or a block is not repaired, 2 bad input or past a limit,
3 the list could not be completed.";

fn main() -> ExitCode {
    let Arguments { json, command } = Arguments::parse();
    if let Err(error) = Backend::check_environment() {
        output::note(format_args!("note: {error}"));
    }
    let status = command.run(json).unwrap_or_else(|error| {
        output::note(format_args!("error: {error}"));
        error.status()
    });
    ExitCode::from(status as u8)
}
