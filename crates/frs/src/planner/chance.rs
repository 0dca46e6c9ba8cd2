//! How many codewords are near a word by chance alone.

use std::f64::consts::{LN_2, TAU};

use super::outline::Outline;

impl Outline {
    /// The binary logarithm of Σ binom(N, e)·(q^m − ℓ)^e·ℓ^(N−e)/q^(n−k) over e up to the radius, for the columns in
    /// doubt and lists of ℓ.
    pub(super) fn log2_chance(&self, threshold: u64) -> f64 {
        let log2_order =
            if self.prices.order.is_finite() { self.prices.order.log2() } else { self.order.bits() as f64 };
        let (columns, radius) = (self.columns() as f64, self.radius_at(threshold));
        let log2_column = self.shape.fold as f64 * log2_order;
        let (log2_words, log2_trusted) =
            self.lists().map_or((0.0, 0.0), |lists| (lists.log2_words, lists.log2_trusted));
        // The chances that a column of a random codeword is among the candidates, and that it is not.
        let hit = (log2_words / columns.max(1.0) - log2_column).min(-1e-12);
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
        let log2_messages =
            self.shape.k as f64 * log2_order - self.trusted as f64 * log2_column + log2_trusted;
        log2_messages + largest + sum.log2()
    }
}

pub(super) fn log2_binomial(n: f64, k: f64) -> f64 {
    // Stirling's series, taken eight terms further on, where it is exact to nine digits.
    let ln_factorial = |n: f64| {
        let (far, between) = (n + 8.0, (1..=8).map(|i| n + f64::from(i)).product::<f64>());
        far * far.ln() - far + (TAU * far).ln() / 2.0 + 1.0 / (12.0 * far)
            - 1.0 / (360.0 * far.powi(3))
            - between.ln()
    };
    (ln_factorial(n) - ln_factorial(k) - ln_factorial(n - k)) / LN_2
}
