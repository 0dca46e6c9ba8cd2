//! Bisection.

use std::ops::RangeInclusive;

/// The least number in a range with a property that its last has, and that larger numbers keep.
pub(super) fn least(range: RangeInclusive<u64>, holds: impl Fn(u64) -> bool) -> u64 {
    let (mut low, mut high) = range.into_inner();
    while low < high {
        let middle = low + (high - low) / 2;
        (low, high) = if holds(middle) { (low, middle) } else { (middle + 1, high) };
    }
    high
}
