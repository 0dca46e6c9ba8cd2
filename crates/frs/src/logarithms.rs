//! Counts that are too large for a float, as binary logarithms. The other listdec crates use these too.

use std::f64::consts::{LN_2, TAU};

use listdec_gf::BigUint;

/// The binary logarithm of a positive number.
pub fn log2(number: &BigUint) -> f64 {
    let shift = number.bits().saturating_sub(u128::BITS.into());
    u128::try_from(number >> shift).map_or(f64::NAN, |top| (top as f64).log2() + shift as f64)
}

/// The chance of at most `radius` misses among the columns, where each is hit with the chance 2^`hit`, below 1.
pub fn log2_within(columns: usize, radius: usize, hit: f64) -> f64 {
    let (columns, radius) = (columns as f64, radius.min(columns));
    let miss = (-hit.exp2()).ln_1p() / LN_2;
    let term = |e: f64| log2_binomial(columns, e) + e * miss + (columns - e) * hit;
    let (mut largest, mut sum) = (term(radius as f64), 1.0);
    for next in (0..radius).rev().map(|e| term(e as f64)) {
        if next < largest - 60.0 {
            break;
        }
        sum = sum * (largest - next.max(largest)).exp2() + (next - next.max(largest)).exp2();
        largest = largest.max(next);
    }
    largest + sum.log2()
}

/// Whether a mean list of this length puts an entry in one list of a hundred, or more.
pub fn fills_by_chance(log2_chance: f64) -> bool {
    log2_chance >= 0.01f64.log2()
}

pub(crate) fn log2_binomial(n: f64, k: f64) -> f64 {
    // Stirling's series, taken eight terms further on, where it is exact to nine digits.
    let ln_factorial = |n: f64| {
        let (far, between) = (n + 8.0, (1..=8).map(|i| n + f64::from(i)).product::<f64>());
        far * far.ln() - far + (TAU * far).ln() / 2.0 + 1.0 / (12.0 * far)
            - 1.0 / (360.0 * far.powi(3))
            - between.ln()
    };
    (ln_factorial(n) - ln_factorial(k) - ln_factorial(n - k)) / LN_2
}
