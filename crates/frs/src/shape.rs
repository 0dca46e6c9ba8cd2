//! The size of a code, and the radii that follow from it alone.

use listdec_gf::BigUint;

use crate::Error;

/// The size of a code: N columns of m symbols, for messages of k symbols.
///
/// Distances and radii count columns. The paper's k is one less than this one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Shape {
    /// The number of columns, N.
    pub columns: usize,
    /// The symbols in a column, m. With 1 the code is Reed–Solomon.
    pub fold: usize,
    /// The symbols in a message, from 1 to N·m.
    pub k: usize,
}

impl Shape {
    /// The most symbols in a word.
    pub const MAX_SYMBOLS: usize = 1 << 28;

    /// Refuses a shape that no code has.
    pub fn check(&self) -> Result<(), Error> {
        let ranges = [
            ("the number of columns", self.columns, Self::MAX_SYMBOLS),
            ("the fold", self.fold, Self::MAX_SYMBOLS / self.columns.max(1)),
            ("k", self.k, self.symbols()),
        ];
        match ranges.into_iter().find(|(_, value, most)| !(1..=*most).contains(value)) {
            Some((name, value, most)) => Err(Error::out_of_range(name, value, format!("from 1 to {most}"))),
            None => Ok(()),
        }
    }

    /// The symbols in a word, n = N·m.
    pub fn symbols(&self) -> usize {
        self.columns.saturating_mul(self.fold)
    }

    /// k/n.
    pub fn rate(&self) -> f64 {
        self.k as f64 / self.symbols() as f64
    }

    /// The least distance between two codewords, N − a, where a = ⌊(k−1)/m⌋ columns can agree.
    pub fn distance(&self) -> usize {
        self.columns.saturating_sub(self.k.saturating_sub(1) / self.fold.max(1))
    }

    /// The errors that a unique decoder corrects, ⌊(N−a−1)/2⌋.
    pub fn unique_radius(&self) -> usize {
        self.capacity_radius() / 2
    }

    /// The Johnson radius, N − ⌊√(N·a)⌋ − 1.
    pub fn johnson_radius(&self) -> usize {
        let agreement = (self.columns as u128 * (self.columns - self.distance()) as u128).isqrt();
        (self.columns - agreement as usize).saturating_sub(1)
    }

    /// The radius N − a − 1, past which lists grow with the field.
    pub fn capacity_radius(&self) -> usize {
        self.distance().saturating_sub(1)
    }
}

/// Refuses a shape with more symbols than a field of this order has powers of γ.
pub(crate) fn check_fits(order: &BigUint, shape: &Shape) -> Result<(), Error> {
    shape.check()?;
    if BigUint::from(shape.symbols()) < *order {
        return Ok(());
    }
    Err(Error::out_of_range(
        "columns × fold",
        shape.symbols(),
        format!("below the order of the field, {order}"),
    ))
}
