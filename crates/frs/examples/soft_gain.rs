//! Measures the gain of soft over hard decoding of the [63, 12] code over GF(64), on a noisy 64-tone channel.
//!
//! Each symbol is one of 64 orthogonal tones in white Gaussian noise, and the receiver knows no phase
//! (non-coherent FSK). A hard decoder sees only the loudest tone. The soft one sees the probability of each,
//! which Kötter and Vardy's rule turns into multiplicities. All three decoders are given the same words.

use std::f64::consts::TAU;

use listdec_frs::channel::Channel;
use listdec_frs::ndarray::Array2;
use listdec_frs::{BinaryField, Error, FoldedReedSolomon, Options, Shape, weights};

const SHAPE: Shape = Shape { columns: 63, fold: 1, k: 12 };
const TRIALS: u64 = 200;
/// The radius of hard list decoding. Unique decoding has 25, and the Johnson bound is 36.
const RADIUS: usize = 35;
/// The constraints that soft decoding may spend on a word.
const COST: u64 = 1000;
/// The part of the words that a decoder must get right, at the signal level where it is compared.
const GOAL: f64 = 0.9;

/// The probability of each tone, given the amplitudes heard. `signal` is √(Es/N₀).
fn hear(channel: &mut Channel, sent: u8, signal: f64) -> Vec<(Vec<u8>, f64)> {
    let mut uniform = || ((channel.next_u64() >> 11) + 1) as f64 / (1u64 << 53) as f64;
    let likelihood = |tone| {
        let (noise, phase) = ((-uniform().ln()).sqrt(), TAU * uniform());
        let amplitude =
            (noise * phase.cos() + if tone == sent { signal } else { 0.0 }).hypot(noise * phase.sin());
        // The Bessel function I₀(2x) = Σ (xʲ/j!)², at x = signal·amplitude.
        (1..50).rev().fold(1.0, |sum, j| 1.0 + sum * (signal * amplitude / f64::from(j)).powi(2))
    };
    let likelihoods: Vec<f64> = (0..64).map(likelihood).collect();
    let total: f64 = likelihoods.iter().sum();
    (0..64).zip(likelihoods).map(|(tone, likelihood)| (vec![tone], likelihood / total)).collect()
}

/// How often unique, hard list and soft decoding put the sent message first, at this Es/N₀.
fn success(code: &FoldedReedSolomon<BinaryField<u8>>, decibels: f64) -> Result<[f64; 3], Error> {
    let hard = [code.decoder(SHAPE.unique_radius())?, code.decoder(RADIUS)?];
    let (signal, mut right) = (10f64.powf(decibels / 20.0), [0; 3]);
    for trial in 0..TRIALS {
        let mut channel = Channel::for_trial(1, trial);
        let message = channel.message(code.field(), SHAPE.k);
        let heard: Vec<_> =
            code.encode(&message)?.iter().map(|&sent| hear(&mut channel, sent, signal)).collect();

        let loudest = Array2::from_shape_fn((SHAPE.columns, 1), |(column, _)| {
            heard[column].iter().max_by(|a, b| a.1.total_cmp(&b.1)).expect("there are tones").0[0]
        });
        for (decoder, right) in hard.iter().zip(&mut right) {
            *right +=
                u32::from(decoder.decode(&loudest)?.first().is_some_and(|best| best.message == message));
        }
        let multiplicities = weights::multiplicities(&heard, 1, COST)?;
        let soft = code.soft_decode(&multiplicities, &Options::new().multiplicity(1))?;
        right[2] += u32::from(soft.list.first().is_some_and(|best| best.message == message));
    }
    Ok(right.map(|right| f64::from(right) / TRIALS as f64))
}

fn main() -> Result<(), Error> {
    let code = FoldedReedSolomon::new(BinaryField::<u8>::new(6)?, SHAPE)?;
    println!("Es/N₀     unique  hard list  soft   (words right, of {TRIALS})");
    let mut rows = Vec::new();
    for decibels in (10..=16).map(|step| f64::from(step) / 2.0) {
        let rates = success(&code, decibels)?;
        let [unique, list, soft] = rates.map(|rate| 100.0 * rate);
        println!("{decibels:.1} dB {unique:8.1}% {list:8.1}% {soft:6.1}%");
        rows.push((decibels, rates));
    }

    let [unique, list, soft] = [0, 1, 2].map(|decoder| {
        let pair = rows.windows(2).find(|pair| pair[0].1[decoder] < GOAL && pair[1].1[decoder] >= GOAL);
        let Some([(low, below), (high, above)]) = pair else { panic!("the sweep misses the goal") };
        low + (high - low) * (GOAL - below[decoder]) / (above[decoder] - below[decoder])
    });
    println!("{:.0}% of the words need {unique:.2}, {list:.2} and {soft:.2} dB", 100.0 * GOAL);
    println!(
        "soft decoding gains {:.2} dB on unique decoding, and {:.2} dB on hard lists",
        unique - soft,
        list - soft
    );
    assert!(soft < list && list < unique);
    Ok(())
}
