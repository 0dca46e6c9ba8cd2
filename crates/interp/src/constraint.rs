//! A constraint on Q at one point, in the most general form that keeps the solutions a module over F\[X\].

/// The condition Σ Qᵢ(x + T)·seriesᵢ(T) ≡ 0 modulo T^order, on the terms Qᵢ(X) of Q.
///
/// That Q passes through (x, y) is the case of order 1 in which each series is its monomial's value at y.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Constraint<E> {
    /// The point. Several constraints may share it.
    pub x: E,
    /// The power of T = X − x that is to divide the sum.
    pub order: usize,
    /// For each term of Q, the coefficients of a series in T, lowest first. Those left out are zero.
    pub series: Vec<Vec<E>>,
}
