//! The Johnson bound on list sizes, in integers and for any alphabet.
//!
//! Take ℓ codewords within e of a block. Where x of them are wrong, the ℓ − x right ones agree in pairs,
//! and the wrong ones agree least when they spread evenly over the other q − 1 symbols. That count is
//! convex in x, so the total is least when the ℓ·e errors spread evenly over the positions too.
//! A pair agrees in at most n − d positions, and a list that needs more agreements than that cannot exist.

use crate::bisect::last_that_holds;

/// Longer lists are of no use to an outer decoder, so past this the bound is the size of the code.
const LONGEST_LIST: u128 = 1 << 12;

/// The bound for each distance from 0 to the radius, in a code of `size` codewords.
pub(super) fn profile(
    length: usize,
    alphabet: u128,
    size: u128,
    distance: usize,
    radius: usize,
) -> Vec<usize> {
    let (radius, shared) = (radius.min(length.max(1)), length.saturating_sub(distance) as u128);
    let (length, alphabet) = (length.max(1) as u128, alphabet.max(2));
    let may_exist = |list: u128, radius: usize| {
        let agreements = |wrong| pairs(list - wrong) + spread(wrong, alphabet - 1, pairs);
        // Past an even spread over all q symbols, further errors only add agreements.
        let errors = (list * radius as u128).min(length * (list - list.div_ceil(alphabet)));
        spread(errors, length, agreements) <= pairs(list) * shared
    };
    let (mut profile, mut list) = (Vec::with_capacity(radius + 1), 1);
    while profile.len() <= radius {
        let first = profile.len();
        while list < size && may_exist(list + 1, first) {
            list = if list < LONGEST_LIST { list + 1 } else { size };
        }
        let further =
            last_that_holds(radius - first, |more| list >= size || !may_exist(list + 1, first + more));
        profile.resize(first + further + 1, usize::try_from(list).unwrap_or(usize::MAX));
    }
    profile
}

fn pairs(count: u128) -> u128 {
    count * count.saturating_sub(1) / 2
}

/// The total cost of bins that share the items as evenly as they can.
fn spread(items: u128, bins: u128, cost: impl Fn(u128) -> u128) -> u128 {
    let (each, fuller) = (items / bins, items % bins);
    (bins - fuller) * cost(each) + if fuller > 0 { fuller * cost(each + 1) } else { 0 }
}
