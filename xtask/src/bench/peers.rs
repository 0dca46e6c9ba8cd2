//! Transforms, ours and the yardstick's, and libfec where it is installed.

use std::process::{Command, Stdio};
use std::time::Duration;

use anyhow::{Context, Result, ensure};
use listdec_frs::channel::Channel;
use listdec_gf::{Ntt, SmallPrimeField};

use super::timing::best_of;

pub(super) const PRIME: u32 = 2013265921;

/// The time of one transform of 2^`bits` random points. Short ones are timed in batches, on aligned memory.
fn transform(bits: u32, patience: Duration, forward: impl Fn(&mut [u32]) -> Result<()>) -> Result<f64> {
    let mut words = Channel::new(1).message(&SmallPrimeField::new(PRIME)?, (1 << bits) + 16);
    let (start, batch) = (words.as_ptr().align_offset(64), 1 << 18u32.saturating_sub(bits));
    let words = &mut words[start..][..1 << bits];
    Ok(best_of(patience, || (0..batch).try_for_each(|_| forward(words)))?.0 / f64::from(batch))
}

pub(super) fn tfhe_ntt(bits: u32, patience: Duration) -> Result<f64> {
    let plan =
        tfhe_ntt::prime32::Plan::try_new(1 << bits, PRIME).context("tfhe-ntt has no such transform")?;
    transform(bits, patience, |words| {
        plan.fwd(words);
        Ok(())
    })
}

pub(super) fn own_ntt(bits: u32, patience: Duration) -> Result<f64> {
    let ntt = Ntt::new(&SmallPrimeField::new(PRIME)?, 1 << bits)?;
    transform(bits, patience, |words| Ok(ntt.forward(words)?))
}

/// The time of libfec's CCSDS decoder for a word with 16 errors, if a C compiler finds the library.
pub(super) fn libfec() -> Result<Option<f64>> {
    let folder = tempfile::tempdir()?;
    let (source, program) = (crate::root().join("xtask/src/bench/libfec.c"), folder.path().join("libfec"));
    let built = Command::new("cc")
        .arg("-O2")
        .arg(source)
        .args(["-lfec", "-lm", "-o"])
        .arg(&program)
        .stderr(Stdio::null())
        .status();
    if !built.is_ok_and(|status| status.success()) {
        return Ok(None);
    }
    let output = Command::new(program).output()?;
    ensure!(output.status.success(), "libfec did not decode its words");
    Ok(Some(String::from_utf8(output.stdout)?.trim().parse()?))
}
