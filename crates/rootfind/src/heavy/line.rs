//! Counting the points in which flats cut a line. The equation b + a·t = 0 gives the point −b/a.
//!
//! Equal points share a bin, and so may others. So a count is an upper bound, which serves to discard lines.

use std::hash::{Hash, Hasher};

use listdec_gf::FiniteField;

use super::circle::Cut;
use super::cost::{MAX_BINS, MAX_TABLE};

/// How a ratio is turned into a bin.
pub(super) enum Ratios {
    /// The logarithm of each nonzero element, by its number.
    Logarithms(Vec<u16>),
    /// A hash of the quotient, with one inversion for a whole line.
    Quotients,
}

impl Ratios {
    /// A table is built where it is a small part of the `work` ahead.
    pub(super) fn new<F: FiniteField>(field: &F, work: f64) -> Self {
        let order =
            usize::try_from(field.order()).ok().filter(|&q| q <= MAX_TABLE && 20.0 * q as f64 <= work);
        let Some((order, generator)) = order.and_then(|order| Some((order, field.generator()?))) else {
            return Self::Quotients;
        };
        let mut table = vec![0; order];
        for (logarithm, power) in field.powers(&generator, order - 1).iter().enumerate() {
            table[number(field, power)] = logarithm as u16;
        }
        Self::Logarithms(table)
    }
}

#[inline]
fn number<F: FiniteField>(field: &F, a: &F::Elem) -> usize {
    field.number_u64(a).unwrap_or(0) as usize
}

/// The bin of a cut whose first equation says nothing on the line, and of one that misses it.
const ANYWHERE: u16 = MAX_BINS as u16;
const NOWHERE: u16 = ANYWHERE + 1;

/// The weights on one line.
pub(super) struct Tally {
    /// The bin of each cut.
    keys: Vec<u16>,
    /// A bin's weight is what it has above the floor, so raising the floor empties them all.
    bins: Vec<u64>,
    floor: u64,
    ceiling: u64,
    /// The weight that any point may have.
    anywhere: u64,
}

impl Tally {
    pub(super) fn new() -> Self {
        Self { keys: Vec::new(), bins: Vec::new(), floor: 0, ceiling: 0, anywhere: 0 }
    }

    /// Counts the cuts, whose equations stand in `b` and `a` from the row `first` on. Gives the most that a point has.
    #[inline]
    pub(super) fn count<F: FiniteField>(
        &mut self,
        field: &F,
        ratios: &Ratios,
        cuts: &[Cut],
        first: usize,
        [b, a]: [&[F::Elem]; 2],
    ) -> u64 {
        if self.bins.is_empty() || self.ceiling > 1 << 62 {
            (self.bins, self.ceiling) = (vec![0; MAX_BINS], 0);
        }
        (self.floor, self.anywhere) = (self.ceiling, 0);
        self.keys.resize(self.keys.len().max(cuts.len()), 0);
        let degenerate = |b| if field.is_zero(b) { ANYWHERE } else { NOWHERE };
        match ratios {
            Ratios::Logarithms(table) => self.add(cuts, |_, cut| {
                let (b, a, period) = (&b[cut.row - first], &a[cut.row - first], table.len() - 1);
                if field.is_zero(a) {
                    return degenerate(b);
                }
                let sum =
                    usize::from(table[number(field, b)]) + period - usize::from(table[number(field, a)]);
                let logarithm = if field.is_zero(b) { period } else { sum.min(sum.wrapping_sub(period)) };
                (logarithm % MAX_BINS) as u16
            }),
            Ratios::Quotients => {
                let gather =
                    |form: &[F::Elem]| cuts.iter().map(|cut| form[cut.row - first].clone()).collect();
                let (mut quotients, numerators): (Vec<_>, Vec<_>) = (gather(a), gather(b));
                field.invert_all(&mut quotients);
                field.mul_assign(&mut quotients, &numerators);
                self.add(cuts, |i, cut| match field.is_zero(&a[cut.row - first]) {
                    true => degenerate(&numerators[i]),
                    false => hash(&quotients[i]),
                });
            }
        }
        self.ceiling - self.floor + self.anywhere
    }

    #[inline]
    fn add(&mut self, cuts: &[Cut], key: impl Fn(usize, &Cut) -> u16) {
        let (floor, mut ceiling, bins) = (self.floor, self.ceiling, &mut self.bins[..MAX_BINS]);
        for (i, (cut, slot)) in cuts.iter().zip(&mut self.keys).enumerate() {
            *slot = key(i, cut);
            if let Some(bin) = bins.get_mut(usize::from(*slot)) {
                *bin = floor.max(*bin) + cut.weight;
                ceiling = ceiling.max(*bin);
            } else if *slot == ANYWHERE {
                self.anywhere += cut.weight;
            }
        }
        self.ceiling = ceiling;
    }

    /// Whether some cut may hold the whole line.
    pub(super) fn is_degenerate(&self) -> bool {
        self.anywhere > 0
    }

    /// Whether the i-th of the counted cuts may hold a point of this weight.
    pub(super) fn may_reach(&self, i: usize, weight: u64) -> bool {
        match self.keys[i] {
            ANYWHERE => true,
            NOWHERE => false,
            key => self.bins[usize::from(key)] - self.floor + self.anywhere >= weight,
        }
    }
}

/// Fibonacci hashing, which is quick and the same everywhere.
fn hash(element: &impl Hash) -> u16 {
    struct Golden(u64);
    impl Hasher for Golden {
        fn write(&mut self, bytes: &[u8]) {
            bytes.iter().for_each(|&byte| self.write_u64(byte.into()));
        }
        fn write_u32(&mut self, word: u32) {
            self.write_u64(word.into());
        }
        fn write_u64(&mut self, word: u64) {
            self.0 = (self.0.rotate_left(5) ^ word).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        }
        fn finish(&self) -> u64 {
            self.0
        }
    }
    let mut hasher = Golden(0);
    element.hash(&mut hasher);
    (hasher.finish() >> (64 - MAX_BINS.ilog2())) as u16
}
