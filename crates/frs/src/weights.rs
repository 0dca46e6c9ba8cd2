//! Kötter and Vardy's rule, from real weights to multiplicities (Remark 5.1).
//!
//! A symbol of multiplicity r costs binom(r+s, s+1) constraints at each of its m − s + 1 windows. The rule
//! raises by one the multiplicity with the largest w/(r+1), again and again, until the next step would pass
//! the cost. So the multiplicities are ⌊λ·w⌋ for some λ, up to ties, and as the cost grows they become
//! proportional to the weights, which is what [`soft_score`](crate::bounds::soft_score) assumes.
//!
//! ```
//! let probabilities = [vec![(vec![3], 0.7), (vec![5], 0.3)], vec![(vec![1], 1.0)]];
//! let multiplicities = listdec_frs::weights::multiplicities(&probabilities, 1, 14)?;
//! assert_eq!(multiplicities, [vec![(vec![3], 2), (vec![5], 1)], vec![(vec![1], 4)]]);
//! # Ok::<(), listdec_frs::Error>(())
//! ```

use std::collections::HashSet;
use std::fmt::Debug;
use std::hash::Hash;

use crate::Error;
use crate::bounds::check_weight;

/// The symbols that one column may hold, each with a weight.
pub type Weighted<E, W> = Vec<(Vec<E>, W)>;

/// Multiplicities for windows of s = `window` symbols that are worth at most `cost` constraints.
///
/// The weights are any finite non-negative numbers, such as probabilities, and only their ratios matter.
/// The result has the same symbols in the same order, some with multiplicity 0. A tie goes to the earlier
/// symbol. The work does not grow with the cost.
pub fn multiplicities<E: Clone + Debug + Eq + Hash>(
    weights: &[Weighted<E, f64>],
    window: usize,
    cost: u64,
) -> Result<Vec<Weighted<E, u32>>, Error> {
    let windows = windows(weights, window)?;
    let price = |multiplicity| constraints(multiplicity, window).saturating_mul(windows as u128);
    let total = |all: &[u32]| all.iter().fold(0u128, |sum, &r| sum.saturating_add(price(r)));

    let flat = || weights.iter().flatten().map(|(_, weight)| *weight);
    let largest = flat().fold(0.0, f64::max);
    let ratios: Vec<f64> = flat().map(|weight| if weight > 0.0 { weight / largest } else { 0.0 }).collect();
    let scaled = |bits| ratios.iter().map(|ratio| (ratio * f64::from_bits(bits)) as u32).collect::<Vec<_>>();

    // Bisect for the last λ within the cost. Positive floats are ordered as their bits are.
    let (mut fits, mut past) = (0, f64::from(u32::MAX).to_bits());
    while past - fits > 1 {
        let middle = fits.midpoint(past);
        if total(&scaled(middle)) <= cost.into() { fits = middle } else { past = middle }
    }
    // The symbols that step up at the next λ are tied.
    let mut chosen = scaled(fits);
    let mut spent = total(&chosen);
    for (multiplicity, next) in chosen.iter_mut().zip(scaled(past)) {
        spent = spent.saturating_add(price(next) - price(*multiplicity));
        if spent > cost.into() {
            break;
        }
        *multiplicity = next;
    }

    let mut chosen = chosen.into_iter();
    let symbols = weights.iter().map(|column| column.iter().map(|(symbol, _)| symbol.clone()));
    Ok(symbols.map(|column| column.zip(&mut chosen).collect()).collect())
}

/// Checks the input, and gives the windows in one symbol.
fn windows<E: Debug + Eq + Hash>(weights: &[Weighted<E, f64>], s: usize) -> Result<usize, Error> {
    let fold = weights.iter().flatten().next().map_or(s.max(1), |(symbol, _)| symbol.len());
    for (index, column) in weights.iter().enumerate() {
        let mut seen = HashSet::new();
        for (symbol, weight) in column {
            check_weight("a weight", *weight)?;
            let refuse =
                |allowed| Error::out_of_range("a symbol", format!("{symbol:?} in column {index}"), allowed);
            if symbol.len() != fold {
                return Err(refuse(format!("of length {fold}, like the first")));
            }
            if !seen.insert(symbol) {
                return Err(refuse("given only once there".into()));
            }
        }
    }
    if !(1..=fold).contains(&s) {
        return Err(Error::out_of_range("s", s, format!("from 1 to {fold}, the length of a symbol")));
    }
    Ok(fold - s + 1)
}

/// binom(r+s, s+1), or `u128::MAX` if that is far past any cost.
fn constraints(multiplicity: u32, s: usize) -> u128 {
    let Some(below) = u128::from(multiplicity).checked_sub(1) else { return 0 };
    let variables = s as u128 + 1;
    let (steps, base) = (below.min(variables), below.max(variables));
    (1..=steps).try_fold(1u128, |binomial, i| Some(binomial.checked_mul(base + i)? / i)).unwrap_or(u128::MAX)
}
