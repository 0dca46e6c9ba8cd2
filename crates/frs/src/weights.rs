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
    let zero = |column: &Weighted<E, f64>| column.iter().map(|(symbol, _)| (symbol.clone(), 0)).collect();
    let mut all: Vec<Weighted<E, u32>> = weights.iter().map(zero).collect();
    for ((column, place), multiplicity) in
        Ratios::new(weights, window, cost, |_, _| false)?.multiplicities(cost)
    {
        all[column][place].1 = multiplicity;
    }
    Ok(all)
}

/// The weights that are large enough to matter, as parts of the largest.
pub(crate) struct Ratios {
    window: usize,
    /// The windows in one symbol.
    windows: usize,
    /// A λ past every cost that is asked for.
    beyond: f64,
    /// Each with its column and its place there.
    ratios: Vec<((usize, usize), f64)>,
}

impl Ratios {
    /// For costs up to this one. Symbols that rise by `is_before` are spared the search for repeats.
    pub(crate) fn new<E: Debug + Eq + Hash>(
        weights: &[Weighted<E, f64>],
        window: usize,
        cost: u64,
        is_before: impl Fn(&[E], &[E]) -> bool,
    ) -> Result<Self, Error> {
        let windows = windows(weights, window, is_before)?;
        let largest = weights.iter().flatten().fold(0.0, |largest, (_, weight)| weight.max(largest));
        let mut all = Self { window, windows, beyond: 1.0, ratios: Vec::new() };
        while all.beyond < u32::MAX.into() && all.price(all.beyond as u32) <= cost.into() {
            all.beyond = (2.0 * all.beyond).min(u32::MAX.into());
        }
        let least = largest / all.beyond / 2.0;
        for (column, own) in weights.iter().enumerate() {
            let large = own.iter().enumerate().filter(|(_, (_, weight))| *weight > 0.0 && *weight >= least);
            all.ratios.extend(large.map(|(place, (_, weight))| ((column, place), weight / largest)));
        }
        Ok(all)
    }

    fn price(&self, multiplicity: u32) -> u128 {
        constraints(multiplicity, self.window).saturating_mul(self.windows as u128)
    }

    /// The multiplicities that are not 0, with their places.
    pub(crate) fn multiplicities(&self, cost: u64) -> impl Iterator<Item = ((usize, usize), u32)> {
        let table: [u128; 64] = std::array::from_fn(|r| self.price(r as u32));
        let price = move |r: u32| table.get(r as usize).copied().unwrap_or_else(|| self.price(r));
        let scaled = |bits| self.ratios.iter().map(move |(_, ratio)| (ratio * f64::from_bits(bits)) as u32);
        let total = |bits| scaled(bits).fold(0u128, |sum, r| sum.saturating_add(price(r)));

        // Bisect for the last λ within the cost. Positive floats are ordered as their bits are.
        let (mut fits, mut past) = (0.5f64.to_bits(), self.beyond.to_bits());
        while past - fits > 1 {
            let middle = fits.midpoint(past);
            if total(middle) <= cost.into() { fits = middle } else { past = middle }
        }
        // The symbols that step up at the next λ are tied.
        let mut spent = total(fits);
        let chosen = scaled(fits).zip(scaled(past)).map(move |(now, next)| {
            spent = spent.saturating_add(price(next) - price(now));
            if spent > cost.into() { now } else { next }
        });
        self.ratios.iter().map(|(place, _)| *place).zip(chosen).filter(|&(_, multiplicity)| multiplicity > 0)
    }
}

/// Checks the input, and gives the windows in one symbol.
fn windows<E: Debug + Eq + Hash>(
    weights: &[Weighted<E, f64>],
    s: usize,
    is_before: impl Fn(&[E], &[E]) -> bool,
) -> Result<usize, Error> {
    let fold = weights.iter().flatten().next().map_or(s.max(1), |(symbol, _)| symbol.len());
    let mut seen = HashSet::new();
    for (index, column) in weights.iter().enumerate() {
        let is_sorted = column.is_sorted_by(|a, b| is_before(&a.0, &b.0));
        seen.clear();
        for (symbol, weight) in column {
            check_weight("a weight", *weight)?;
            let refuse =
                |allowed| Error::out_of_range("a symbol", format!("{symbol:?} in column {index}"), allowed);
            if symbol.len() != fold {
                return Err(refuse(format!("of length {fold}, like the first")));
            }
            if !is_sorted && !seen.insert(symbol) {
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
