//! The two ready concatenated codes, at exactly their radius, against errors planned towards a rival codeword.

use std::time::Instant;

use anyhow::{Result, ensure};
use listdec_concat::inner::{BinaryCode, FoldedCode};
use listdec_concat::ndarray::Array2;
use listdec_concat::{Concatenated, Error, Graph, Options, channel};
use listdec_frs::channel::Channel;
use listdec_frs::{BinaryField, FiniteField, FoldedReedSolomon, Shape};

/// The sent codeword, its rival, and the errors to make.
type Plot<'a> = (&'a Array2<u64>, &'a Array2<u64>, usize);

/// The longest decode of these words, building the code and the decoder included.
fn slowest<F: FiniteField>(
    build: impl Fn() -> Result<Concatenated<F>>,
    words: impl Fn(&Concatenated<F>, Plot<'_>) -> Result<Vec<Array2<u64>>, Error>,
) -> Result<Option<f64>> {
    let start = Instant::now();
    let code = build()?;
    let decoder = code.decoder_with(&Options::new())?;
    let (building, radius) = (start.elapsed(), decoder.plan().radius);

    let message = Channel::new(1).message(code.outer().field(), code.outer().shape().k);
    let (sent, rival) = (code.encode(&message)?, code.encode(&channel::rival(&code, &message, 1)?)?);
    let mut longest = building;
    for word in words(&code, (&sent, &rival, radius))? {
        let start = Instant::now();
        let list = decoder.decode(&word)?;
        longest = longest.max(building + start.elapsed());
        let is_listed = list.iter().any(|found| found.message == message && found.errors.len() == radius);
        ensure!(is_listed, "the message is not on the list at {radius} errors");
    }
    Ok(Some(longest.as_secs_f64()))
}

fn over_bytes(columns: usize, k: usize) -> Result<FoldedReedSolomon<BinaryField<u8>>> {
    Ok(FoldedReedSolomon::new(BinaryField::new(8)?, Shape { columns, fold: 1, k })?)
}

/// Blocks pulled towards the rival, at every depth.
fn pulled<F: FiniteField>(
    code: &Concatenated<F>,
    (sent, rival, errors): Plot<'_>,
) -> impl Iterator<Item = Result<Array2<u64>, Error>> {
    (1..=code.inner().length()).map(move |depth| channel::pull(code, sent, rival, errors, depth, 1))
}

pub(super) fn zyablov() -> Result<Option<f64>> {
    slowest(
        || Ok(Concatenated::new(over_bytes(255, 64)?, BinaryCode::search(28, 8, 10, 1)?)?),
        |code, plot| pulled(code, plot).collect(),
    )
}

/// Also a word split between the two, and errors on the neighbours of few and of many blocks.
pub(super) fn expander() -> Result<Option<f64>> {
    let build = || {
        let outer =
            FoldedReedSolomon::new(BinaryField::<u16>::new(16)?, Shape { columns: 1092, fold: 2, k: 136 })?;
        Ok(Concatenated::with_expander(outer, FoldedCode::new(over_bytes(128, 4)?)?, Graph::lps(127, 13)?)?)
    };
    slowest(build, |code, (sent, rival, errors)| {
        let near_blocks = [10, 300].map(|blocks| channel::neighbours(code, sent, rival, errors, blocks, 1));
        let split = channel::split(code, sent, rival, errors, 1);
        pulled(code, (sent, rival, errors)).chain(near_blocks).chain([split]).collect()
    })
}
