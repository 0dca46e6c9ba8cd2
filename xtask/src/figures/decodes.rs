//! A mark is earned by decoding a word with as many errors as the decoder guarantees.

use anyhow::{Result, ensure};
use listdec_concat::inner::BinaryCode;
use listdec_concat::{Concatenated, channel};
use listdec_frs::channel::Channel;
use listdec_frs::{BinaryField, FiniteField, FoldedReedSolomon, Options, Planner, Shape};

use super::plot::Point;

pub(super) fn folded<F: FiniteField>(field: &F, shape: Shape, options: &Options) -> Result<Point> {
    let radius = Planner::new(field.order(), shape)?.largest_radius(options)?;
    at_radius(field, shape, options, radius.unwrap_or(0))
}

pub(super) fn at_radius<F: FiniteField>(
    field: &F,
    shape: Shape,
    options: &Options,
    radius: usize,
) -> Result<Point> {
    let (code, mut channel) = (FoldedReedSolomon::new(field.clone(), shape)?, Channel::new(1));
    let message = channel.message(field, shape.k);
    let mut word = code.encode(&message)?;
    let errors = channel.corrupt(field, &mut word, radius)?;
    let list = code.decoder_with(&options.clone().radius(radius))?.decode(&word)?;
    ensure!(
        list.iter().any(|found| found.message == message && found.errors == errors),
        "{shape:?} lost its message at {radius} errors"
    );
    Ok((shape.rate(), radius as f64 / shape.columns as f64))
}

/// Reed–Solomon [255, k] over bytes, with each byte encoded by the inner code.
pub(super) fn concatenated(k: usize, inner: &BinaryCode, options: &listdec_concat::Options) -> Result<Point> {
    let outer = FoldedReedSolomon::new(BinaryField::<u8>::new(8)?, Shape { columns: 255, fold: 1, k })?;
    let message = Channel::new(1).message(outer.field(), k);
    let code = Concatenated::new(outer, inner.clone())?;
    let decoder = code.decoder_with(&options.clone().effort(Options::MAX_WORK))?;
    let radius = decoder.plan().radius;
    // Random errors would be easy. These go towards a near codeword.
    let rival = code.encode(&channel::rival(&code, &message, 1)?)?;
    let word = channel::split(&code, &code.encode(&message)?, &rival, radius, 1)?;
    ensure!(
        decoder.decode(&word)?.iter().any(|found| found.message == message && found.errors.len() == radius),
        "the binary code with k = {k} lost its message at {radius} errors"
    );
    Ok((code.rate(), radius as f64 / code.columns() as f64))
}

/// The ready code of two levels, with its blocks pulled just past the second level's inner radius.
pub(super) fn multilevel() -> Result<Point> {
    let code = crate::multilevel::code()?;
    let (decoder, radius) = (code.decoder(crate::multilevel::RADIUS)?, crate::multilevel::RADIUS);
    let message = Channel::new(1).message(code.outer().field(), code.k());
    let (sent, rival) = (code.encode(&message)?, code.encode(&channel::rival(&code, &message, 1)?)?);
    let depth = decoder.plan().levels().last().map_or(0, |plan| plan.inner_radius + 1);
    let list = decoder.decode(&channel::pull(&code, &sent, &rival, radius, depth, 1)?)?;
    ensure!(
        list.iter().any(|found| found.message == message && found.errors.len() == radius),
        "the code of two levels lost its message at {radius} errors"
    );
    Ok((code.rate(), radius as f64 / code.columns() as f64))
}
