//! Progress bars. They are drawn on standard error, and only if that is a terminal.

use std::io::{self, IsTerminal, Read};
use std::ops::ControlFlow;
use std::time::Duration;

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use listdec_frs::{Progress, Stage};

/// A decode that ends sooner than this shows no bar.
const PATIENCE: Duration = Duration::from_millis(300);
/// The steps of the bar of one decode.
const STEPS: u64 = 1000;

fn styled(template: &str, length: u64) -> ProgressBar {
    let style = ProgressStyle::with_template(template).unwrap_or_else(|_| ProgressStyle::default_bar());
    ProgressBar::new(length).with_style(style).with_finish(ProgressFinish::AndClear)
}

/// A bar that counts `units`, and is wiped when it is dropped.
pub(crate) fn bar(units: &str, length: u64) -> ProgressBar {
    styled(&format!("{{wide_bar}} {{pos}}/{{len}} {units}, {{eta}} left"), length)
}

/// A source that shows how much of it has been read, once that takes a while.
pub(crate) struct Counted<R> {
    source: R,
    bytes: u64,
    bar: ProgressBar,
}

impl<R> Counted<R> {
    /// No bar is drawn where the results themselves go to the terminal.
    pub(crate) fn new(source: R) -> Self {
        let template = "{spinner} {decimal_bytes} in {elapsed}, {decimal_bytes_per_sec}";
        let bar = if io::stdout().is_terminal() { ProgressBar::hidden() } else { styled(template, u64::MAX) };
        Self { source, bytes: 0, bar }
    }

    pub(crate) fn bar(&self) -> ProgressBar {
        self.bar.clone()
    }
}

impl<R: Read> Read for Counted<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.source.read(buffer)?;
        self.bytes += count as u64;
        if self.bar.elapsed() >= PATIENCE {
            self.bar.set_position(self.bytes);
        }
        Ok(count)
    }
}

/// Follows the stages of one decode.
#[derive(Clone, Debug)]
pub(crate) struct Stages(ProgressBar);

impl Stages {
    /// `None` where nobody would see it.
    pub(crate) fn on_terminal() -> Option<Self> {
        Some(Self(styled("{msg:13} {wide_bar} {percent:>3}% {elapsed}", STEPS)))
            .filter(|stages| !stages.0.is_hidden())
    }

    pub(crate) fn show(&self, progress: Progress) -> ControlFlow<()> {
        if self.0.elapsed() >= PATIENCE {
            self.0.set_position((progress.fraction * STEPS as f64) as u64);
            self.0.set_message(match progress.stage {
                Stage::Interpolation => "interpolating",
                Stage::RootFinding => "finding roots",
                Stage::Pruning => "pruning",
                Stage::Searching => "searching",
                _ => "decoding",
            });
        }
        ControlFlow::Continue(())
    }
}
