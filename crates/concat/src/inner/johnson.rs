//! The Johnson bound on list sizes, in integers and for any alphabet.
//!
//! Take ℓ codewords within e of a block. Where x of them are wrong, the ℓ − x right ones agree in pairs,
//! and the wrong ones agree least when they spread evenly over the other q − 1 symbols. That count is
//! convex in x, so the total is least when the ℓ·e errors spread evenly over the positions too.
//! A pair agrees in at most n − d positions, and a list that needs more agreements than that cannot exist.

use super::InnerCode;

/// Longer lists are of no use to an outer decoder, so past this the bound is the size of the code.
const LONGEST_LIST: u128 = 1 << 12;

/// The bound for each distance from 0 to the radius.
pub(super) fn profile(code: &(impl InnerCode + ?Sized), radius: usize) -> Vec<usize> {
    let (length, alphabet) = (code.length().max(1) as u128, code.alphabet().max(2));
    let shared = code.length().saturating_sub(code.distance()) as u128;
    let may_exist = |list: u128, radius: u128| {
        let agreements = |wrong| pairs(list - wrong) + spread(wrong, alphabet - 1, pairs);
        // Past an even spread over all q symbols, further errors only add agreements.
        let errors = (list * radius).min(length * (list - list.div_ceil(alphabet)));
        spread(errors, length, agreements) <= pairs(list) * shared
    };
    let mut list = 1;
    let bound = |radius| {
        while list < code.size() && may_exist(list + 1, radius) {
            list = if list < LONGEST_LIST { list + 1 } else { code.size() };
        }
        usize::try_from(list).unwrap_or(usize::MAX)
    };
    (0..=length.min(radius as u128)).map(bound).collect()
}

fn pairs(count: u128) -> u128 {
    count * count.saturating_sub(1) / 2
}

/// The total cost of bins that share the items as evenly as they can.
fn spread(items: u128, bins: u128, cost: impl Fn(u128) -> u128) -> u128 {
    let (each, fuller) = (items / bins, items % bins);
    (bins - fuller) * cost(each) + if fuller > 0 { fuller * cost(each + 1) } else { 0 }
}
