//! The end of a run of numbers that have some property.

/// By bisection, the last number up to `most` with a property that is taken to hold at 0.
pub(crate) fn last_that_holds(most: usize, holds: impl Fn(usize) -> bool) -> usize {
    let (mut low, mut high) = (0, most);
    while low < high {
        let middle = high - (high - low) / 2;
        (low, high) = if holds(middle) { (middle, high) } else { (low, middle - 1) };
    }
    low
}
