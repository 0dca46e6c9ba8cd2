//! Asymptotic bounds for binary codes (§5.2).
//!
//! Each bound takes a rate and gives the fraction of the bits that may be wrong. At every rate,
//! [`zyablov`] ≤ [`blokh_zyablov`] ≤ [`binary_capacity`].
//!
//! ```
//! use listdec_concat::bounds::{binary_capacity, zyablov};
//!
//! assert!((binary_capacity(0.5)? - 0.110).abs() < 1e-3);
//! assert!((zyablov(0.072)? - 0.156).abs() < 1e-3);
//! # Ok::<(), listdec_concat::Error>(())
//! ```

use crate::Error;

/// Steps that narrow an interval in [0, 1] to the precision of a float.
const SEARCH_STEPS: usize = 100;
/// Panels of Simpson's rule in the Blokh–Zyablov integral, which is smooth in log p.
const PANELS: usize = 256;

/// The binary entropy H(p) = −p·log₂ p − (1−p)·log₂(1−p), for p from 0 to 1.
pub fn entropy(probability: f64) -> Result<f64, Error> {
    Ok(h(fraction("the probability", probability)?))
}

/// The p from 0 to 1/2 with H(p) = `entropy`.
pub fn inverse_entropy(entropy: f64) -> Result<f64, Error> {
    Ok(radius_at(1.0 - fraction("the entropy", entropy)?, |p| 1.0 - h(p)))
}

/// The list decoding capacity of binary codes, H⁻¹(1 − R).
pub fn binary_capacity(rate: f64) -> Result<f64, Error> {
    inverse_entropy(1.0 - fraction("the rate", rate)?)
}

/// The Zyablov bound: the largest (1 − R/r)·H⁻¹(1 − r) over inner rates r (Theorem 5.2).
///
/// Generalised minimum distance decoding reaches half of it.
pub fn zyablov(rate: f64) -> Result<f64, Error> {
    // In terms of the inner radius p = H⁻¹(1 − r) the product is concave, so thirds find its peak.
    let (mut low, mut high) = (0.0, binary_capacity(rate)?);
    let radius = |p: f64| p * (1.0 - rate / (1.0 - h(p)).max(f64::MIN_POSITIVE));
    for _ in 0..SEARCH_STEPS {
        let third = (high - low) / 3.0;
        if radius(low + third) < radius(high - third) {
            low += third;
        } else {
            high -= third;
        }
    }
    Ok(radius(low))
}

/// The Blokh–Zyablov bound of multilevel concatenation (Remark 5.3).
///
/// It is the ρ with R = 1 − H(ρ) − ρ·∫ dx/H⁻¹(1 − x), for x from 0 to 1 − H(ρ).
pub fn blokh_zyablov(rate: f64) -> Result<f64, Error> {
    Ok(radius_at(fraction("the rate", rate)?, |radius| {
        // With x = 1 − H(p) and p = e^u, the integrand is log₂((1−p)/p), for p from ρ to 1/2.
        let integrand = |u: f64| ((-u).exp() - 1.0).log2();
        let width = (0.5 / radius).ln() / PANELS as f64;
        let panel = |i: usize| {
            let u = radius.ln() + width * i as f64;
            (integrand(u) + 4.0 * integrand(u + width / 2.0) + integrand(u + width)) * width / 6.0
        };
        1.0 - h(radius) - radius * (0..PANELS).map(panel).sum::<f64>()
    }))
}

fn fraction(name: &'static str, value: f64) -> Result<f64, Error> {
    if (0.0..=1.0).contains(&value) {
        Ok(value)
    } else {
        Err(Error::out_of_range(name, value, "from 0 to 1"))
    }
}

fn h(p: f64) -> f64 {
    [p, 1.0 - p].into_iter().map(|x| if x > 0.0 { -x * x.log2() } else { 0.0 }).sum()
}

/// Inverts a rate that falls from 1 to 0 as the radius grows from 0 to 1/2.
fn radius_at(rate: f64, rate_at: impl Fn(f64) -> f64) -> f64 {
    // The curves are flat at 1/2, where bisection would lose most digits.
    if rate == 0.0 {
        return 0.5;
    }
    let (mut low, mut high) = (0.0, 0.5);
    for _ in 0..SEARCH_STEPS {
        let middle = f64::midpoint(low, high);
        if rate_at(middle) > rate {
            low = middle;
        } else {
            high = middle;
        }
    }
    low
}
