//! Timed decodes of interleaved and multiplicity codes, each checked against what was planted.

use anyhow::{Result, ensure};
use listdec_frs::channel::Channel;
use listdec_frs::ndarray::Array2;
use listdec_frs::traits::{Code, Entry, Symbol};
use listdec_frs::{
    BinaryField, Error, FoldedReedSolomon, Found, Interleaved, Multiplicity, Options, Shape, SmallPrimeField,
    reconstruct,
};

use super::timing::{PATIENCE, best_of};

/// `reconstruct` on n points at random xs, of which the dealers have these many, and the rest are random.
pub(super) fn dealers(prime: u32, [n, k, rows, agree]: [usize; 4], shares: &[usize]) -> Result<Option<f64>> {
    let (field, mut channel) = (SmallPrimeField::new(prime)?, Channel::new(1));
    let mut xs = Vec::from_iter(
        channel.choose(prime as usize, n)?.into_iter().map(|x| (channel.next_u64(), x as u32)),
    );
    xs.sort_unstable();
    let (mut xs, mut points, mut planted) = (xs.into_iter().map(|(_, x)| x), Vec::new(), Vec::new());
    for &count in shares {
        let (own, message) = (Vec::from_iter(xs.by_ref().take(count)), channel.message(&field, k * rows));
        let word = Interleaved::new(&FoldedReedSolomon::on_points(field.clone(), own.clone(), k)?, rows)?
            .encode(&message)?;
        points.extend(own.into_iter().zip(word.outer_iter().map(|share| share.to_vec())));
        planted.extend((count >= agree).then_some(message));
    }
    points.extend(xs.map(|x| (x, channel.message(&field, rows))));
    points.sort_unstable();
    let (seconds, found) =
        best_of(PATIENCE, || Ok(reconstruct(field.clone(), &points, k, agree, &Options::new())?))?;
    let is_listed = |message: &Vec<u32>| found.dealers.iter().any(|dealer| dealer.message == *message);
    ensure!(
        found.dealers.len() == planted.len() && planted.iter().all(is_listed),
        "the dealers are not those planted"
    );
    Ok(Some(seconds))
}

/// Ten shares of 2^20 bytes, of which any four give the data and three are false.
pub(super) fn shares() -> Result<Option<f64>> {
    let code = || {
        let row = FoldedReedSolomon::new(BinaryField::<u8>::new(8)?, Shape { columns: 10, fold: 1, k: 4 })?;
        Interleaved::new(&row, 1 << 20)
    };
    planted(&code()?, 3, |word| Ok(code()?.decoder(3)?.decode(word)?))
}

pub(super) fn multiplicity(prime: u32, [columns, fold, k]: [usize; 3], errors: usize) -> Result<Option<f64>> {
    let code = || Multiplicity::new(SmallPrimeField::new(prime)?, Shape { columns, fold, k });
    planted(&code()?, errors, |word| Ok(code()?.decoder(errors)?.decode(word)?))
}

fn planted<C: Code<Error = Error>>(
    code: &C,
    errors: usize,
    decode: impl Fn(&Array2<Entry<C>>) -> Result<Vec<Found<Symbol<C>>>>,
) -> Result<Option<f64>> {
    let mut channel = Channel::new(1);
    let message = channel.message(code.field(), code.shape().k);
    let mut word = code.encode(&message)?;
    let wrong = channel.corrupt(code.alphabet(), &mut word, errors)?;
    let (seconds, list) = best_of(PATIENCE, || decode(&word))?;
    ensure!(
        list.iter().any(|found| found.message == message && found.errors == wrong),
        "the planted message is not listed"
    );
    Ok(Some(seconds))
}
