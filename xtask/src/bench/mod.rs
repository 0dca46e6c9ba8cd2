//! The criterion benchmarks, and one table of whole decodes in seconds and in Y.
//!
//! Y is the time of one forward NTT of 2^20 points over 2013265921 by `tfhe-ntt`, in the same run. Each row runs
//! in a process of its own, so that it has its own thread count and peak memory.

mod constructions;
mod dealers;
mod decodes;
mod peers;
mod ready;
mod repair;
mod rows;
mod timing;
mod words;

use std::collections::HashMap;
use std::process::{Command, Stdio};
use std::time::Duration;

use anyhow::{Context, Result, ensure};
use listdec_gf::Backend;

use rows::{ROWS, Row, Target};
use timing::PEAK;

#[derive(clap::Args)]
pub(crate) struct Arguments {
    /// Run only the benchmarks and rows whose name contains this
    #[arg(default_value = "")]
    filter: String,
    /// Skip the criterion benchmarks
    #[arg(long)]
    table: bool,
    /// Measure the row of exactly this name in this process
    #[arg(long, hide = true)]
    row: Option<String>,
}

pub(crate) fn run(arguments: &Arguments) -> Result<()> {
    if let Some(name) = &arguments.row {
        let row =
            ROWS.iter().find(|row| row.name == name).with_context(|| format!("no row is named {name}"))?;
        if let Some(seconds) = (row.measure)()? {
            println!("{seconds} {}", *PEAK);
        }
        return Ok(());
    }
    if !arguments.table {
        let libraries =
            ["bench", "--workspace", "--exclude", "xtask", "--exclude", "listdec", "--bench", "*", "--"];
        let quickly = [
            "--warm-up-time",
            "0.1",
            "--measurement-time",
            "0.4",
            "--sample-size",
            "10",
            "--nresamples",
            "2000",
        ];
        crate::succeed(crate::cargo().args(libraries).args(quickly).arg(regex_of(&arguments.filter)))?;
    }
    table(&arguments.filter)
}

/// Criterion reads its filter as a regular expression, and names such as `2^16` must not be.
fn regex_of(text: &str) -> String {
    text.chars()
        .map(|c| if r"\.+*?()|[]{}^$".contains(c) { format!(r"\{c}") } else { c.to_string() })
        .collect()
}

fn table(filter: &str) -> Result<()> {
    let chosen: Vec<&Row> = ROWS.iter().filter(|row| row.name.contains(filter)).collect();
    if chosen.is_empty() {
        println!("No row of the table contains {filter:?}.");
        return Ok(());
    }
    let y = peers::tfhe_ntt(20, Duration::from_secs(3))?;
    println!("\nY = {}, on the {:?} back end\n", time(y), Backend::default());
    println!(
        "| Work | Time | In Y | Peak MB | Target | Measured / target | Peer, in Y on AVX-512 |\n|---|--:|--:|--:|---|--:|---|"
    );
    let mut readings = Readings::default();
    for row in chosen {
        let Some((seconds, megabytes)) = readings.of(row.name)? else {
            println!("| {} | not installed | | | | | |", row.name);
            continue;
        };
        let (target, limit) = match row.target {
            Target::None => (String::new(), None),
            Target::Y(limit) => (format!("{limit} Y"), Some(limit * y)),
            Target::Times(factor, other) => {
                (format!("{factor} × {other}"), readings.of(other)?.map(|(seconds, _)| factor * seconds))
            }
        };
        let ratio = limit.map_or(String::new(), |limit| {
            format!("{:.2}{}", seconds / limit, if seconds > limit { " missed" } else { "" })
        });
        let room = row.megabytes.map_or(String::new(), |limit| {
            format!(" of {limit}{}", if megabytes > limit { ", missed" } else { "" })
        });
        println!(
            "| {} | {} | {} | {megabytes:.0}{room} | {target} | {ratio} | {} |",
            row.name,
            time(seconds),
            digits(seconds / y),
            row.peer
        );
    }
    Ok(())
}

/// The seconds and megabytes of each row measured so far.
#[derive(Default)]
struct Readings(HashMap<&'static str, Option<(f64, f64)>>);

impl Readings {
    fn of(&mut self, name: &'static str) -> Result<Option<(f64, f64)>> {
        if let Some(reading) = self.0.get(name) {
            return Ok(*reading);
        }
        let threads = ROWS
            .iter()
            .find(|row| row.name == name)
            .with_context(|| format!("no row is named {name}"))?
            .threads;
        let mut child = Command::new(std::env::current_exe()?);
        child
            .args(["bench", "--row", name])
            .env("RAYON_NUM_THREADS", threads.to_string())
            .stderr(Stdio::inherit());
        let output = child.output()?;
        ensure!(output.status.success(), "the row {name:?} failed");
        let reading = match String::from_utf8(output.stdout)?.trim().split_once(' ') {
            Some((seconds, megabytes)) => Some((seconds.parse()?, megabytes.parse()?)),
            None => None,
        };
        Ok(*self.0.entry(name).or_insert(reading))
    }
}

/// Three significant digits.
fn digits(value: f64) -> String {
    format!("{value:.*}", (2.0 - value.log10().floor()).max(0.0) as usize)
}

fn time(seconds: f64) -> String {
    let (scale, unit) = [(1.0, "s"), (1e3, "ms")]
        .into_iter()
        .find(|(scale, _)| seconds * scale >= 1.0)
        .unwrap_or((1e6, "µs"));
    format!("{} {unit}", digits(seconds * scale))
}
