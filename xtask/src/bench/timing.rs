//! The time and the memory of one row.

use std::sync::LazyLock;
use std::time::{Duration, Instant};

use anyhow::Result;

pub(super) const PATIENCE: Duration = Duration::from_millis(1200);

/// The least time of `work` over at least three runs and `patience`, with the last result.
pub(super) fn best_of<T>(patience: Duration, mut work: impl FnMut() -> Result<T>) -> Result<(f64, T)> {
    let (start, mut best, mut runs) = (Instant::now(), f64::INFINITY, 0);
    loop {
        let before = Instant::now();
        let result = std::hint::black_box(work()?);
        (best, runs) = (best.min(before.elapsed().as_secs_f64()), runs + 1);
        LazyLock::force(&PEAK);
        if runs >= 3 && start.elapsed() >= patience {
            return Ok((best, result));
        }
    }
}

/// The megabytes held by the end of the first run. Later runs would add only the allocator's fragmentation.
pub(super) static PEAK: LazyLock<f64> = LazyLock::new(|| peak_megabytes().unwrap_or(f64::NAN));

/// The most memory that this process has held, where Linux tells it.
fn peak_megabytes() -> Option<f64> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    let kibibytes: f64 = status
        .lines()
        .find_map(|line| line.strip_prefix("VmHWM:"))?
        .split_whitespace()
        .next()?
        .parse()
        .ok()?;
    Some(kibibytes * 1024.0 / 1e6)
}
