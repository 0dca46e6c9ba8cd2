//! The theorems for a code of a given shape. A radius is `None` where the theorem promises nothing.

use listdec_gf::BigUint;

use super::{MAX_WINDOW, check_weight, positive, within};
use crate::{Error, Shape};

/// Theorem 3.4, for s = 2: N − ⌊N·∛((mk/((m−1)n))²·(1 + 1/r)(1 + 2/r))⌋ − 2 errors.
pub fn trivariate_radius(shape: Shape, multiplicity: u32) -> Result<Option<usize>, Error> {
    check(shape, 2, multiplicity)?;
    let agreement = Radical::agreement(shape, shape.columns.into(), shape.fold - 1, 2, multiplicity);
    Ok(minus(shape.columns, agreement.floor() + 2u8))
}

/// Theorem 3.8, for s = 2 and sliding windows: fewer than
/// ⌊m/(m+1)·N·(1 − ∛((k/n)²·(1 + 1/r)(1 + 2/r)))⌋ − 1 errors.
pub fn sliding_radius(shape: Shape, multiplicity: u32) -> Result<Option<usize>, Error> {
    check(shape, 2, multiplicity)?;
    let agreement = Radical::agreement(shape, shape.symbols().into(), 1, 2, multiplicity);
    Ok(minus(shape.symbols(), agreement.ceil()).and_then(|spare| (spare / (shape.fold + 1)).checked_sub(2)))
}

/// Theorem 4.2, for any s: N − t errors, where t ≥ (N·(k/(m−s+1))^s·Π(1 + j/r))^(1/(s+1)) + 2.
///
/// The paper prints N inside the s-th power. Its derivation, and its §5.1, have it outside.
pub fn multivariate_radius(shape: Shape, window: usize, multiplicity: u32) -> Result<Option<usize>, Error> {
    recovery_radius(shape, window, multiplicity, 1)
}

/// §5.1: how many columns' lists a codeword may miss, when each has at most `list_size` symbols.
///
/// This is [`multivariate_radius`] with N·ℓ in place of N under the root.
pub fn recovery_radius(
    shape: Shape,
    window: usize,
    multiplicity: u32,
    list_size: usize,
) -> Result<Option<usize>, Error> {
    check(shape, window, multiplicity)?;
    positive("the list size", list_size)?;
    let symbols = BigUint::from(shape.columns) * list_size;
    let agreement = Radical::agreement(shape, symbols, shape.fold - window + 1, window, multiplicity);
    Ok(minus(shape.columns, agreement.ceil() + 2u8))
}

/// The weighted degree that §3.2 and §4 give to Q: D = ⌊(k^s·n₀·r(r+1)⋯(r+s))^(1/(s+1))⌋ + 1, for the
/// n₀ = N(m−s+1) windows inside columns.
pub fn degree_bound(shape: Shape, window: usize, multiplicity: u32) -> Result<BigUint, Error> {
    check(shape, window, multiplicity)?;
    let windows = shape.columns * (shape.fold - window + 1);
    let power =
        BigUint::from(shape.k - 1).pow(window as u32) * windows * multiplicity * rising(multiplicity, window);
    Ok(power.nth_root(window as u32 + 1) + 1u8)
}

/// Remark 3.1: the monomials X^i·Y₁^j·Y₂^l with i + k(j + l) ≤ D, where k is `y_weight`.
///
/// With a = ⌊D/k⌋ there are k·binom(a+2, 3) + (D − ak + 1)·binom(a+2, 2).
pub fn trivariate_monomials(y_weight: usize, degree: usize) -> Result<BigUint, Error> {
    positive("the weight of Y", y_weight)?;
    let a = BigUint::from(degree / y_weight);
    let pairs = (&a + 2u8) * (&a + 1u8) / 2u8;
    Ok(&pairs * a / 3u8 * y_weight + pairs * (degree % y_weight + 1))
}

/// Remark 5.1: the score ((1 + ε)·(RN)^s·Σ w^(s+1))^(1/(s+1)), where ε is `slack` and the sum is over the
/// weights of all symbols in all columns.
///
/// With enough folding and cost, soft decoding lists every codeword whose weights add up to this.
pub fn soft_score(
    shape: Shape,
    window: usize,
    slack: f64,
    weights: impl IntoIterator<Item = f64>,
) -> Result<f64, Error> {
    check(shape, window, 1)?;
    check_weight("the slack", slack)?;
    let weights: Vec<f64> = weights.into_iter().collect();
    weights.iter().try_for_each(|&weight| check_weight("a weight", weight))?;
    // The largest weight is taken out, and each factor has its own root, so that no power overflows.
    let largest = weights.iter().copied().fold(f64::MIN_POSITIVE, f64::max);
    let sum: f64 = weights.iter().map(|weight| (weight / largest).powi(window as i32 + 1)).sum();
    let root = 1.0 / (window + 1) as f64;
    let length = shape.rate() * shape.columns as f64;
    Ok((1.0 + slack).powf(root) * length.powf(1.0 - root) * sum.powf(root) * largest)
}

/// A root of a fraction, kept exact.
struct Radical {
    numerator: BigUint,
    denominator: BigUint,
    index: u32,
}

impl Radical {
    /// (count·(k/windows)^s·Π(1 + j/r))^(1/(s+1)), the agreement in every theorem.
    fn agreement(shape: Shape, count: BigUint, windows: usize, window: usize, multiplicity: u32) -> Self {
        Self {
            numerator: count * BigUint::from(shape.k - 1).pow(window as u32) * rising(multiplicity, window),
            denominator: (BigUint::from(windows) * multiplicity).pow(window as u32),
            index: window as u32 + 1,
        }
    }

    fn floor(&self) -> BigUint {
        (&self.numerator / &self.denominator).nth_root(self.index)
    }

    fn ceil(&self) -> BigUint {
        let floor = self.floor();
        let inexact = floor.pow(self.index) * &self.denominator < self.numerator;
        floor + u8::from(inexact)
    }
}

/// (r+1)(r+2)⋯(r+s).
fn rising(multiplicity: u32, window: usize) -> BigUint {
    (1..=window as u64).map(|j| u64::from(multiplicity) + j).product()
}

fn minus(total: usize, part: BigUint) -> Option<usize> {
    total.checked_sub(part.try_into().ok()?)
}

fn check(shape: Shape, window: usize, multiplicity: u32) -> Result<(), Error> {
    shape.check()?;
    within("the window s", window, 1..=shape.fold.min(MAX_WINDOW))?;
    positive("the multiplicity", multiplicity as usize)
}
