//! Counting the points in which flats cut a line. The equation b + a·t = 0 gives the point −b/a.
//!
//! Equal points share a bin, and so may others. So a count is an upper bound, which serves to discard lines. A bin that
//! has fallen behind the pace gains no more, and the count ends when all have.

use std::hash::{Hash, Hasher};

use listdec_gf::FiniteField;

use super::circle::Cut;
use super::cost::{MAX_BINS, MAX_TABLE};

/// How a ratio is turned into a bin.
pub(super) enum Ratios {
    /// The logarithm of each nonzero element, by its number, as a part of a turn of 2^32. A difference then wraps
    /// by itself, and the bits above `shift` are its bin.
    Logarithms { table: Box<[u32; MAX_TABLE]>, shift: u32 },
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
        let mut table: Box<[u32; MAX_TABLE]> = vec![0; MAX_TABLE].try_into().expect("the lengths are equal");
        for (logarithm, power) in (0u64..).zip(field.powers(&generator, order - 1)) {
            table[number(field, &power)] = ((logarithm << 32) / (order as u64 - 1)) as u32;
        }
        Self::Logarithms { table, shift: 32 - (2 * order.next_power_of_two()).min(MAX_BINS).ilog2() }
    }
}

/// More than a difference of two logarithms is off by rounding, and less than the 2^20/(q − 1) by which it misses
/// the edge of a bin, if it does.
const ROUNDING: u32 = 4;

#[inline]
fn number<F: FiniteField>(field: &F, a: &F::Elem) -> usize {
    usize::from(field.number_u64(a).unwrap_or(0) as u16)
}

/// The bin of a cut whose first equation says nothing on the line, and of one that misses it.
const ANYWHERE: u16 = MAX_BINS as u16;
const NOWHERE: u16 = ANYWHERE + 1;

/// What a point on a line has to gain from the cuts before one at some offset: `rate`·offset − `credit`.
///
/// The credit is a little too large, so that rounding never loses a point.
#[derive(Clone, Copy)]
pub(super) struct Pace {
    pub(super) rate: f64,
    pub(super) credit: f64,
}

impl Pace {
    #[inline]
    pub(super) fn due(&self, cut: &Cut) -> f64 {
        self.rate * cut.offset as i64 as f64 - self.credit
    }
}

/// The weights on one line.
pub(super) struct Tally {
    /// The bin of each cut.
    keys: Vec<u16>,
    bins: Vec<f64>,
    /// The weight that any point may have.
    anywhere: f64,
}

impl Tally {
    pub(super) fn new() -> Self {
        Self { keys: Vec::new(), bins: Vec::new(), anywhere: 0.0 }
    }

    /// Counts the cuts, whose equations stand in `b` and `a` from the row `first` on. Gives the most that a point
    /// has, unless none keeps pace.
    #[inline]
    pub(super) fn count<F: FiniteField>(
        &mut self,
        field: &F,
        ratios: &Ratios,
        (cuts, pace): (&[Cut], Pace),
        first: usize,
        [b, a]: [&[F::Elem]; 2],
    ) -> Option<f64> {
        let (a, degenerate) = (&a[..b.len()], |b| if field.is_zero(b) { ANYWHERE } else { NOWHERE });
        match ratios {
            &Ratios::Logarithms { ref table, shift } => self.add(cuts, pace, move |_, cut| {
                let (b, a) = (&b[cut.row - first], &a[cut.row - first]);
                match (field.is_zero(a), field.is_zero(b)) {
                    (true, _) => degenerate(b),
                    (false, true) => 1,
                    (false, false) => {
                        let difference = table[number(field, b)].wrapping_sub(table[number(field, a)]);
                        (difference.wrapping_add(ROUNDING) >> shift) as u16 % MAX_BINS as u16
                    }
                }
            }),
            Ratios::Quotients => {
                let gather =
                    |form: &[F::Elem]| cuts.iter().map(|cut| form[cut.row - first].clone()).collect();
                let (mut quotients, numerators): (Vec<_>, Vec<_>) = (gather(a), gather(b));
                field.invert_all(&mut quotients);
                field.mul_assign(&mut quotients, &numerators);
                self.add(cuts, pace, |i, cut| match field.is_zero(&a[cut.row - first]) {
                    true => degenerate(&numerators[i]),
                    false => hash(&quotients[i]),
                })
            }
        }
    }

    /// The innermost loop of every search. Inlined, it would lose its registers.
    #[inline(never)]
    fn add(&mut self, cuts: &[Cut], pace: Pace, key: impl Fn(usize, &Cut) -> u16) -> Option<f64> {
        self.bins.resize(MAX_BINS, 0.0);
        let bins = &mut self.bins[..MAX_BINS];
        self.keys.iter().for_each(|&key| bins[usize::from(key) % MAX_BINS] = 0.0);
        self.keys.resize(cuts.len(), 0);
        let (mut most, mut anywhere) = (0.0, 0.0);
        for (i, (cut, slot)) in cuts.iter().zip(&mut self.keys).enumerate() {
            let (due, weight) = (pace.due(cut) - anywhere, cut.weight as i64 as f64);
            if most < due {
                self.keys.truncate(i);
                return None;
            }
            *slot = key(i, cut);
            if let Some(bin) = bins.get_mut(usize::from(*slot)) {
                // As a mask, since no predictor could learn this branch.
                *bin += f64::from_bits(weight.to_bits() & u64::from(*bin >= due).wrapping_neg());
                most = if *bin > most { *bin } else { most };
            } else if *slot == ANYWHERE {
                anywhere += weight;
            }
        }
        self.anywhere = anywhere;
        Some(most + anywhere)
    }

    /// The cuts that were counted.
    pub(super) fn len(&self) -> usize {
        self.keys.len()
    }

    /// Whether some cut may hold the whole line.
    pub(super) fn is_degenerate(&self) -> bool {
        self.anywhere > 0.0
    }

    /// Whether the i-th of the counted cuts may hold a point of this weight.
    pub(super) fn may_reach(&self, i: usize, weight: f64) -> bool {
        match self.keys[i] {
            ANYWHERE => true,
            NOWHERE => false,
            key => self.bins[usize::from(key)] + self.anywhere >= weight,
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
