//! The parameters that the proofs of Theorems 4.3, 4.4 and 5.1 choose.

use super::{ceil, positive};
use crate::Error;

/// The most that a parameter may be. Up to here, an `f64` holds every integer.
const LARGEST: f64 = (1u64 << 53) as f64;

/// A setting from one of the paper's proofs. These are made to keep a proof short, and few would run.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Parameters {
    /// The symbols in a window, s.
    pub window: u64,
    /// The multiplicity r.
    pub multiplicity: u64,
    /// The fold m.
    pub fold: u64,
    /// The δ of Theorem 4.3: the agreement needed is at most 1 + δ times its limit for large m and r.
    pub slack: f64,
}

impl Parameters {
    /// Theorem 4.3: r = 3s/δ and m = (s−1)(3+δ)/δ correct a fraction 1 − (1+δ)·R^(s/(s+1)).
    ///
    /// Both are rounded up, and m is kept at least s.
    pub fn multivariate(window: u64, slack: f64) -> Result<Self, Error> {
        if window == 0 {
            return Err(Error::out_of_range("the window s", window, "at least 1"));
        }
        if !(slack > 0.0 && slack <= 1.0) {
            return Err(Error::out_of_range("the slack", slack, "above 0 and at most 1"));
        }
        let multiplicity = round_up("the paper's multiplicity", 3.0 * window as f64 / slack)?;
        let fold = round_up("the paper's fold", (window - 1) as f64 * (3.0 + slack) / slack)?.max(window);
        Ok(Self { window, multiplicity, fold, slack })
    }

    /// Theorem 4.4: the setting that corrects a fraction 1 − R − ε, where ε is `gap`.
    pub fn capacity(rate: f64, gap: f64) -> Result<Self, Error> {
        Self::recovery(rate, gap, 1)
    }

    /// Theorem 5.1: the setting that recovers from lists of ℓ symbols with an agreement of R + ε.
    ///
    /// It is Theorem 4.3 at s = ⌈log(ℓ/R)/log(1+ε)⌉ and δ = ε(1−R)/(R(1+ε)), or δ = 1 if that is less.
    pub fn recovery(rate: f64, gap: f64, list_size: usize) -> Result<Self, Error> {
        if !(rate > 0.0 && rate < 1.0) {
            return Err(Error::out_of_range("the rate", rate, "above 0 and below 1"));
        }
        if !(gap > 0.0 && rate + gap <= 1.0) {
            return Err(Error::out_of_range("the gap", gap, format!("above 0 and at most 1 − {rate}")));
        }
        positive("the list size", list_size)?;
        let window = round_up("the paper's s", (list_size as f64 / rate).ln() / gap.ln_1p())?;
        Self::multivariate(window.max(1), (gap * (1.0 - rate) / (rate * (1.0 + gap))).min(1.0))
    }

    /// The decimal logarithm of binom(r+s, s+1), the constraints at one window.
    pub fn log10_constraints_per_window(&self) -> f64 {
        // Stirling's series, which is within 0.001 from 1! on.
        let log_factorial = |n: f64| {
            if n < 1.0 {
                0.0
            } else {
                n * n.ln() - n + (std::f64::consts::TAU * n).ln() / 2.0 + 1.0 / (12.0 * n)
            }
        };
        let (r, window) = (self.multiplicity as f64, self.window as f64);
        (log_factorial(r + window) - log_factorial(window + 1.0) - log_factorial(r - 1.0))
            / std::f64::consts::LN_10
    }
}

fn round_up(name: &'static str, value: f64) -> Result<u64, Error> {
    if value <= LARGEST {
        return Ok(ceil(value));
    }
    Err(Error::out_of_range(name, format!("{value:.1e}"), "at most 2^53"))
}
