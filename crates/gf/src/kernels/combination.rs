//! Linear combinations of rows. The sums stay in registers, and modulo a prime they are reduced once.

use super::Lanes;

/// The most terms between two reductions.
pub(super) const TERMS: usize = 64;

/// Lanes that can sum up to [`TERMS`] products without reducing them.
pub(crate) trait Sums: Lanes {
    /// A constant, as `add_product` wants it.
    type Weight: Copy;
    type Sum: Copy;

    fn weight(self, c: Self::Word) -> Self::Weight;
    fn empty_sum(self) -> Self::Sum;
    fn add_product(self, sum: Self::Sum, weight: Self::Weight, x: Self::Vector) -> Self::Sum;
    /// The elements, from a sum that has been shrunk.
    fn reduce_sum(self, sum: Self::Sum) -> Self::Vector;

    /// Makes room for two more products.
    #[inline(always)]
    fn shrink(self, sum: Self::Sum) -> Self::Sum {
        sum
    }
}

/// [`Lanes::add_combination`] for lanes that have [`Sums`].
macro_rules! combined_in_registers {
    () => {
        #[inline(always)]
        fn add_combination(
            self,
            y: &mut [Self::Word],
            factors: &[Self::Word],
            x: &[Self::Word],
            stride: usize,
        ) {
            super::combination::add_combination(self, y, factors, x, stride);
        }
    };
}
pub(super) use combined_in_registers;

#[inline(always)]
pub(super) fn add_combination<L: Sums>(
    lanes: L,
    y: &mut [L::Word],
    factors: &[L::Word],
    mut x: &[L::Word],
    stride: usize,
) {
    for factors in factors.chunks(TERMS) {
        let mut at = 0;
        macro_rules! blocks_of {
            ($($vectors:literal)*) => {$(
                while at + ($vectors - 1) * L::LEN < y.len() {
                    add_block::<L, $vectors>(lanes, &mut y[at..], factors, after(x, at), stride);
                    at += $vectors * L::LEN;
                }
            )*};
        }
        blocks_of!(4 2 1);
        x = after(x, stride.saturating_mul(TERMS));
    }
}

#[inline(always)]
pub(super) fn after<W>(words: &[W], count: usize) -> &[W] {
    &words[count.min(words.len())..]
}

/// The combination in the first `N` vectors of y.
#[inline(always)]
fn add_block<L: Sums, const N: usize>(
    lanes: L,
    y: &mut [L::Word],
    factors: &[L::Word],
    mut x: &[L::Word],
    stride: usize,
) {
    let mut sums = [lanes.empty_sum(); N];
    macro_rules! add_row {
        ($c:expr, $row:expr) => {{
            let (weight, row) = (lanes.weight($c), $row);
            for (i, sum) in sums.iter_mut().enumerate() {
                *sum = lanes.add_product(*sum, weight, lanes.load(after(row, i * L::LEN)));
            }
        }};
    }
    // Two whole rows at a time, while there are such.
    let (mut rest, reach) = (factors, stride.saturating_add(N * L::LEN));
    while let [first, second, later @ ..] = rest
        && x.len() >= reach
    {
        add_row!(*first, &x[..N * L::LEN]);
        add_row!(*second, &x[stride..][..N * L::LEN]);
        for sum in &mut sums {
            *sum = lanes.shrink(*sum);
        }
        (rest, x) = (later, after(&x[stride..], stride));
    }
    for &c in rest {
        add_row!(c, x);
        for sum in &mut sums {
            *sum = lanes.shrink(*sum);
        }
        x = after(x, stride);
    }
    for (i, sum) in sums.into_iter().enumerate() {
        let y = &mut y[i * L::LEN..];
        lanes.store(y, lanes.add(lanes.load(y), lanes.reduce_sum(sum)));
    }
}
