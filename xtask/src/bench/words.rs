//! Timed decodes of words that are not a codeword and noise: sparse errors, several codewords, and soft input.

use std::f64::consts::TAU;

use anyhow::{Result, ensure};
use listdec_frs::channel::Channel;
use listdec_frs::weights::Weighted;
use listdec_frs::{BinaryField, Field, FoldedReedSolomon, Options, Shape, SmallPrimeField};

use super::timing::{PATIENCE, best_of};

fn code(prime: u32, [columns, fold, k]: [usize; 3]) -> Result<FoldedReedSolomon<SmallPrimeField>> {
    Ok(FoldedReedSolomon::new(SmallPrimeField::new(prime)?, Shape { columns, fold, k })?)
}

/// One wrong symbol in each wrong column.
pub(super) fn sparse(prime: u32, shape: [usize; 3], errors: usize) -> Result<Option<f64>> {
    let (sender, mut channel) = (code(prime, shape)?, Channel::new(1));
    let message = channel.message(sender.field(), shape[2]);
    let mut word = sender.encode(&message)?;
    for column in channel.choose(shape[0], errors)? {
        let symbol = &mut word[(column, channel.next_u64() as usize % shape[1])];
        *symbol = sender.field().add(symbol, &1);
    }
    let (seconds, list) = best_of(PATIENCE, || Ok(code(prime, shape)?.decoder(errors)?.decode(&word)?))?;
    ensure!(list.iter().any(|found| found.message == message), "the planted message is not listed");
    Ok(Some(seconds))
}

/// Unrelated codewords, each on columns of its own.
pub(super) fn unrelated(prime: u32, shape: [usize; 3], count: usize, radius: usize) -> Result<Option<f64>> {
    let (sender, mut channel) = (code(prime, shape)?, Channel::new(1));
    let messages = Vec::from_iter((0..count).map(|_| channel.message(sender.field(), shape[2])));
    let codewords = messages.iter().map(|message| sender.encode(message)).collect::<Result<Vec<_>, _>>()?;
    let word = channel.near(sender.field(), &codewords, radius)?;
    let (seconds, list) = best_of(PATIENCE, || Ok(code(prime, shape)?.decoder(radius)?.decode(&word)?))?;
    let is_listed = |message: &Vec<u32>| list.iter().any(|found| found.message == *message);
    ensure!(messages.iter().all(is_listed), "a planted message is not listed");
    Ok(Some(seconds))
}

/// The probability of each byte, when its bits are sent as ±1 in white Gaussian noise of this deviation.
fn hear(channel: &mut Channel, sent: u8, deviation: f64) -> Weighted<u8, f64> {
    let mut uniform = || ((channel.next_u64() >> 11) + 1) as f64 / (1u64 << 53) as f64;
    let ones: [f64; 8] = std::array::from_fn(|bit| {
        let noise = deviation * (-2.0 * uniform().ln()).sqrt() * (TAU * uniform()).cos();
        let heard = noise + if sent >> bit & 1 == 1 { 1.0 } else { -1.0 };
        1.0 / (1.0 + (-2.0 * heard / deviation.powi(2)).exp())
    });
    let probability =
        |byte: u8| (0..8).map(|bit| if byte >> bit & 1 == 1 { ones[bit] } else { 1.0 - ones[bit] }).product();
    (0..=255).map(|byte| (vec![byte], probability(byte))).collect()
}

/// The mean time for a word of [255, 239] at Eb/N₀ = 6.2 dB, from a table of 255 × 256 probabilities to the list.
pub(super) fn soft(cost: u64) -> Result<Option<f64>> {
    const WORDS: usize = 20;
    let code = FoldedReedSolomon::new(BinaryField::<u8>::new(8)?, Shape { columns: 255, fold: 1, k: 239 })?;
    let (deviation, options) =
        ((255.0 / (2.0 * 239.0 * 10f64.powf(0.62))).sqrt(), Options::new().window(1).multiplicity(1));
    let (mut channel, mut total, mut saved) = (Channel::new(1), 0.0, 0);
    for _ in 0..WORDS {
        let message = channel.message(code.field(), 239);
        let weights =
            Vec::from_iter(code.encode(&message)?.iter().map(|&sent| hear(&mut channel, sent, deviation)));
        let (seconds, found) =
            best_of(PATIENCE / WORDS as u32, || Ok(code.soft_decode_weights(&weights, cost, &options)?))?;
        total += seconds;
        saved += usize::from(found.list.iter().any(|entry| entry.message == message));
    }
    ensure!(2 * saved > WORDS, "only {saved} of {WORDS} words were listed");
    Ok(Some(total / WORDS as f64))
}
