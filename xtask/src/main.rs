//! The workspace's chores, run as `cargo xtask`.

mod bench;
mod figures;
mod multilevel;
mod package;

use std::path::Path;
use std::process::Command;

use anyhow::{Result, ensure};
use clap::Parser;

#[derive(Parser)]
#[command(bin_name = "cargo xtask", about)]
enum Chore {
    /// Run each crate's benchmarks, and print the table of whole decodes
    Bench(bench::Arguments),
    /// Check the fields and decode on wasm32 and AArch64, installing what that takes
    Cross,
    /// Redraw the plots in docs/figures, decoding a word for each mark
    Figures,
    /// Check that the last commit packages, installs and builds from the READMEs' lines, outside the checkout
    Package,
}

fn main() -> Result<()> {
    match Chore::parse() {
        Chore::Bench(arguments) => bench::run(&arguments),
        Chore::Cross => succeed(&mut Command::new(root().join("xtask/cross/run"))),
        Chore::Figures => figures::run(),
        Chore::Package => package::run(),
    }
}

/// The root of the workspace.
fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().expect("xtask is a folder of the workspace")
}

/// The `cargo` that started this program, in the root of the workspace.
fn cargo() -> Command {
    let mut command = Command::new(std::env::var_os("CARGO").unwrap_or_else(|| "cargo".into()));
    command.current_dir(root());
    command
}

/// Runs a command to its end, and fails if it does.
fn succeed(command: &mut Command) -> Result<()> {
    let status = command.status()?;
    ensure!(status.success(), "{command:?} ended with {status}");
    Ok(())
}
