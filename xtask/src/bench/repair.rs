//! Streams of raw bytes through `repair`, from building the code to the last byte.

use std::io::{self, Read, Write};
use std::time::Instant;

use anyhow::{Result, ensure};
use listdec_frs::channel::Channel;
use listdec_frs::stream::{Blocks, Layout, Totals};
use listdec_frs::{BinaryField, FoldedReedSolomon, Interleaved};

use super::timing::{PATIENCE, best_of};

type Bytes = BinaryField<u8>;

fn ccsds_code() -> Result<FoldedReedSolomon<Bytes>> {
    Ok(FoldedReedSolomon::conventional(Bytes::with_modulus(8, 0x187)?, 255, 223, 173, 112)?)
}

/// Random data, and its blocks with so many errors in each.
fn ccsds_stream(blocks: usize, errors: usize) -> Result<(Vec<u8>, Vec<u8>)> {
    let (code, mut channel, mut stream) = (ccsds_code()?, Channel::new(1), Vec::new());
    let data = channel.message(code.field(), blocks * 223);
    for message in data.chunks(223) {
        let mut word = code.encode(message)?;
        channel.corrupt(code.field(), &mut word, errors)?;
        stream.extend(word);
    }
    Ok((data, stream))
}

fn repair_ccsds(input: impl Read, output: impl Write) -> Result<Totals> {
    let code = ccsds_code()?;
    Ok(Blocks::new(&code)
        .layout(Layout::HighFirst)
        .repair(&[&code.decoder(16)?], input, output, |_| Ok(()))?)
}

/// 40,000 CCSDS blocks.
pub(super) fn ccsds(errors: usize) -> Result<Option<f64>> {
    let ((data, stream), mut output) = (ccsds_stream(40_000, errors)?, Vec::new());
    let (seconds, _) = best_of(PATIENCE, || {
        output.clear();
        repair_ccsds(&stream[..], &mut output)
    })?;
    ensure!(output == data, "the data did not come back");
    Ok(Some(seconds))
}

/// Ten shares of 2^20 bytes for k = 4, of which three are false.
pub(super) fn shares() -> Result<Option<f64>> {
    let build = || -> Result<_> {
        let row = FoldedReedSolomon::on_points(Bytes::new(8)?, Vec::from_iter(1..=10), 4)?;
        Ok(Interleaved::new(&row, 1 << 20)?)
    };
    let (code, mut channel, mut output) = (build()?, Channel::new(1), Vec::new());
    let data = channel.message(code.field(), 4 << 20);
    let mut word = code.encode(&data)?;
    channel.corrupt(code.field(), &mut word, 3)?;
    let stream = Vec::from_iter(word);
    let (seconds, _) = best_of(PATIENCE, || {
        let code = build()?;
        output.clear();
        Ok(Blocks::new(&code).repair(&[&code.decoder(3)?], &stream[..], &mut output, |_| Ok(()))?)
    })?;
    ensure!(output == data, "the data did not come back");
    Ok(Some(seconds))
}

/// Two million clean CCSDS blocks, or 510 MB, through a pipe. The figure to read is the peak memory.
pub(super) fn pipe() -> Result<Option<f64>> {
    let ((_, stream), (input, mut pipe)) = (ccsds_stream(1000, 0)?, io::pipe()?);
    let start = Instant::now();
    let sender = std::thread::spawn(move || (0..2000).try_for_each(|_| pipe.write_all(&stream)));
    let totals = repair_ccsds(input, io::sink())?;
    ensure!(totals.clean == 2_000_000 && matches!(sender.join(), Ok(Ok(()))), "blocks were lost");
    Ok(Some(start.elapsed().as_secs_f64()))
}
