//! Constraints as linear forms on Q, listed by rising order t in X − x.
//!
//! A form of order t takes X·Q to x times its value on Q, plus that of the form of order t − 1. So the polynomials
//! that meet any prefix of the list are a module over F\[X\].

use std::ops::Range;

use listdec_gf::Field;

/// A run of a vector that a product by X adds to a later place.
pub(crate) struct Move {
    pub(crate) from: Range<usize>,
    pub(crate) by: usize,
}

pub(crate) struct Forms<E> {
    /// The x of each form.
    pub(crate) nodes: Vec<E>,
    /// From each t to the next.
    pub(crate) moves: Vec<Move>,
}

impl<E> Forms<E> {
    /// From the x of the forms of each order. Each order has a prefix of those of the one before.
    pub(crate) fn new(orders: impl Iterator<Item = impl Iterator<Item = E>>) -> Self {
        let (mut nodes, mut moves, mut previous) = (Vec::new(), Vec::new(), 0);
        for (t, xs) in orders.enumerate() {
            let start = nodes.len();
            nodes.extend(xs);
            if t > 0 {
                moves.push(Move { from: previous..previous + nodes.len() - start, by: start - previous });
            }
            previous = start;
        }
        Self { nodes, moves }
    }
}

/// Adds the moved runs of `old` to `new`, where they start within `used`.
pub(crate) fn add_moved<F: Field>(
    field: &F,
    moves: &[Move],
    new: &mut [F::Elem],
    old: &[F::Elem],
    used: Range<usize>,
) {
    for Move { from, by } in moves {
        let (start, end) = (from.start.max(used.start), from.end.min(used.end));
        if start < end {
            field.add_assign(&mut new[start + by..], &old[start..end]);
        }
    }
}
