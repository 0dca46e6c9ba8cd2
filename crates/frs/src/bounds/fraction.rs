//! The fraction of errors that long codes of rate R correct, or 0 where a formula turns negative.
//!
//! A `multiplicity` of `None` is the limit of large r, which the paper plots.

use super::{MAX_WINDOW, positive, within};
use crate::Error;

/// Unique decoding: (1 − R)/2.
pub fn unique(rate: f64) -> Result<f64, Error> {
    Ok(capacity(rate)? / 2.0)
}

/// The Johnson bound, which Guruswami and Sudan reach: 1 − √R.
pub fn johnson(rate: f64) -> Result<f64, Error> {
    large_fold(rate, 1)
}

/// Reed–Solomon codes where Q takes the derivative, in the limit of large r (Dao, Kominers and Thaler).
///
/// With a degree of μ·r in f′ and an agreement of a, a point has r³·∫(a − Ry)²/2R monomials, over y up to μ or a/R. Its
/// constraints are r³·(μ/2 − ∫(2x − 1)(μ − 1 + x)), over the x up to 1 where both factors are positive.
pub fn derivative(rate: f64) -> Result<f64, Error> {
    let johnson = johnson(rate)?;
    let reaches = |agreement: f64, mu: f64| {
        let integral = |x: f64| x * (1.0 - mu + x * (mu - 1.5 + x * 2.0 / 3.0));
        let monomials = agreement.powi(3) - (agreement - rate * mu).max(0.0).powi(3);
        monomials > 6.0 * rate * rate * (mu / 2.0 - integral(1.0) + integral((1.0 - mu).max(0.5)))
    };
    let mus = || (-400..600).map(|step| 1.01f64.powi(step));
    let (mut reached, mut past) = (johnson, 1.0 - rate);
    for _ in 0..40 {
        let middle = reached.midpoint(past);
        if mus().any(|mu| reaches(1.0 - middle, mu)) { reached = middle } else { past = middle }
    }
    Ok(reached)
}

/// The capacity of list decoding: 1 − R.
pub fn capacity(rate: f64) -> Result<f64, Error> {
    check_rate(rate)?;
    Ok(1.0 - rate)
}

/// Parvaresh–Vardy codes of order s (§1.1): 1 − (sR)^(s/(s+1)).
pub fn parvaresh_vardy(rate: f64, order: usize) -> Result<f64, Error> {
    within("the order", order, 1..=MAX_WINDOW)?;
    columns(rate, order, order, None)
}

/// Windows inside columns (§4): 1 − ((mR/(m−s+1))^s·Π(1 + j/r))^(1/(s+1)). At s = 2 it is ρ_a of §3.4.
pub fn columns(rate: f64, fold: usize, window: usize, multiplicity: Option<u32>) -> Result<f64, Error> {
    check(rate, fold, window)?;
    radius(window_rate(rate, fold, window), window, multiplicity)
}

/// Sliding windows (Remark 4.1): m/(m+s−1)·(1 − (R^s·Π(1 + j/r))^(1/(s+1))). At s = 2 it is ρ_b of §3.4.
///
/// The remark prints j/s for j/r.
pub fn sliding(rate: f64, fold: usize, window: usize, multiplicity: Option<u32>) -> Result<f64, Error> {
    check(rate, fold, window)?;
    Ok(fold as f64 / (fold as f64 + (window - 1) as f64) * radius(rate, window, multiplicity)?)
}

/// Remark 4.1: the better of [`columns`] and [`sliding`].
pub fn folded(rate: f64, fold: usize, window: usize, multiplicity: Option<u32>) -> Result<f64, Error> {
    Ok(columns(rate, fold, window, multiplicity)?.max(sliding(rate, fold, window, multiplicity)?))
}

/// The limit of large m and r (Theorems 3.7 and 4.3): 1 − R^(s/(s+1)).
pub fn large_fold(rate: f64, window: usize) -> Result<f64, Error> {
    recovery(rate, window, 1)
}

/// The fraction of lists of ℓ symbols that a codeword may miss, for large m and r (§5.1):
/// 1 − (ℓ·R^s)^(1/(s+1)).
pub fn recovery(rate: f64, window: usize, list_size: usize) -> Result<f64, Error> {
    check(rate, MAX_WINDOW, window)?;
    positive("the list size", list_size)?;
    let root = 1.0 / (window + 1) as f64;
    Ok((1.0 - (list_size as f64).powf(root) * rate.powf(1.0 - root)).max(0.0))
}

/// The linear decoder, which came after the paper: s/(s+1)·(1 − mR/(m−s+1)).
pub fn linear(rate: f64, fold: usize, window: usize) -> Result<f64, Error> {
    check_rate(rate)?;
    within("the window s", window, 1..=fold)?;
    Ok(window as f64 / (window as f64 + 1.0) * (1.0 - window_rate(rate, fold, window)).max(0.0))
}

/// The rate from which sliding windows are the better at s = 2 (§3.4):
/// (1 − 1/m)·(m + 1 − ∛(m(m−1)²))^(−3/2).
pub fn sliding_crossover(fold: usize) -> Result<f64, Error> {
    within("the fold", fold, 2..=crate::Shape::MAX_SYMBOLS)?;
    let m = fold as f64;
    Ok((1.0 - 1.0 / m) * (m + 1.0 - (m * (m - 1.0).powi(2)).cbrt()).powf(-1.5))
}

/// mR/(m−s+1): message symbols for each window inside a column.
fn window_rate(rate: f64, fold: usize, window: usize) -> f64 {
    rate * fold as f64 / (fold - window + 1) as f64
}

/// 1 − (R^s·Π(1 + j/r))^(1/(s+1)).
fn radius(rate: f64, window: usize, multiplicity: Option<u32>) -> Result<f64, Error> {
    let r = multiplicity.map_or(f64::INFINITY, f64::from);
    positive("the multiplicity", r as usize)?;
    let logarithm = window as f64 * rate.ln() + (1..=window).map(|j| (j as f64 / r).ln_1p()).sum::<f64>();
    Ok((1.0 - (logarithm / (window + 1) as f64).exp()).max(0.0))
}

fn check_rate(rate: f64) -> Result<(), Error> {
    within("the rate", rate, 0.0..=1.0)
}

fn check(rate: f64, fold: usize, window: usize) -> Result<(), Error> {
    check_rate(rate)?;
    positive("the fold", fold)?;
    within("the window s", window, 1..=fold.min(MAX_WINDOW))
}
