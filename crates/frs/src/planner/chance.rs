//! How many codewords are near a word by chance alone.

use super::outline::Outline;
use crate::logarithms::log2_within;

impl Outline {
    /// The binary logarithm of Σ binom(N, e)·(q^m − ℓ)^e·ℓ^(N−e)/q^(n−k) over e up to the radius, for the columns in
    /// doubt and lists of ℓ.
    pub(super) fn log2_chance(&self, threshold: u64) -> f64 {
        let log2_order =
            if self.prices.order.is_finite() { self.prices.order.log2() } else { self.order.bits() as f64 };
        let log2_column = self.shape.fold as f64 * log2_order;
        let (log2_words, log2_trusted) =
            self.lists().map_or((0.0, 0.0), |lists| (lists.log2_words, lists.log2_trusted));
        // The chance that a column of a random codeword is among the candidates.
        let hit = (log2_words / self.columns().max(1) as f64 - log2_column).min(-1e-12);
        let log2_messages =
            self.shape.k as f64 * log2_order - self.trusted as f64 * log2_column + log2_trusted;
        log2_messages + log2_within(self.columns(), self.radius_at(threshold), hit)
    }
}
