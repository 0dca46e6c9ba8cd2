//! Few sets of columns, one of which lies inside any large set.
//!
//! Cut the columns into g groups. A set of more than g·(size − 1) columns has `size` in one group, so the subsets of
//! the groups are enough. What the set has beyond that is the number of columns that may be left out altogether.

use std::ops::Range;

/// Sets of `size` out of `columns` columns, one of which lies within every set of `among` columns.
pub(crate) struct Covering {
    size: usize,
    groups: usize,
    used: usize,
}

impl Covering {
    /// The sizes rise: `size` ≤ `among` ≤ `columns`.
    pub(crate) fn new(columns: usize, among: usize, size: usize) -> Self {
        if size == 0 {
            return Self { size, groups: 1, used: 0 };
        }
        let groups = (among - 1).checked_div(size - 1).unwrap_or(1);
        Self { size, groups, used: columns - (among - 1 - groups * (size - 1)) }
    }

    /// The number of sets.
    pub(crate) fn count(&self) -> f64 {
        let (short, longer) = (self.used / self.groups, self.used % self.groups);
        let subsets = |len: usize| {
            (0..self.size).map(|i| len.saturating_sub(i) as f64 / (i + 1) as f64).product::<f64>()
        };
        longer as f64 * subsets(short + 1) + (self.groups - longer) as f64 * subsets(short)
    }

    /// The sets, each in increasing order.
    pub(crate) fn sets(&self) -> impl Iterator<Item = Vec<usize>> + Send {
        let edge = |group: usize| (group as u64 * self.used as u64 / self.groups as u64) as usize;
        (0..self.groups).flat_map(move |group| subsets(edge(group)..edge(group + 1), self.size))
    }
}

fn subsets(range: Range<usize>, size: usize) -> impl Iterator<Item = Vec<usize>> + Send {
    let first = (size <= range.len()).then(|| range.clone().take(size).collect());
    std::iter::successors(first, move |set: &Vec<usize>| {
        let last_free = (0..size).rfind(|&i| set[i] + size - i < range.end)?;
        Some(set[..last_free].iter().copied().chain(set[last_free] + 1..).take(size).collect())
    })
}

/// Every way to take one number from each range.
pub(crate) fn choices(ranges: Vec<Range<usize>>) -> impl Iterator<Item = Vec<usize>> + Send {
    let first = ranges.iter().map(|range| range.clone().next()).collect();
    std::iter::successors(first, move |choice: &Vec<usize>| {
        let last_free = (0..ranges.len()).rfind(|&i| choice[i] + 1 < ranges[i].end)?;
        let restarted = ranges[last_free + 1..].iter().map(|range| range.start);
        Some(choice[..last_free].iter().copied().chain([choice[last_free] + 1]).chain(restarted).collect())
    })
}
