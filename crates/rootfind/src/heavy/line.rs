//! Counting the points in which flats cut a line. The equation b + a·t = 0 gives the point −b/a.
//!
//! Equal points share a bin, and so may others. So a count is an upper bound, which serves to discard lines. The count
//! ends when every bin has fallen behind the pace.

use std::borrow::Cow;
use std::hash::{Hash, Hasher};

use listdec_gf::FiniteField;

use super::circle::Cut;
use super::cost::{MAX_BINS, MAX_TABLE};

/// How a ratio is turned into a bin.
pub(super) enum Ratios {
    /// The logarithm of each nonzero element, by its number, as a part of a turn of 2^32. A difference then wraps
    /// by itself, and its top bits are its bin.
    Logarithms(Vec<u32>),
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
        for (logarithm, power) in (0u64..).zip(field.powers(&generator, order - 1)) {
            table[number(field, &power)] = ((logarithm << 32) / (order as u64 - 1)) as u32;
        }
        Self::Logarithms(table)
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

/// The cuts that are counted between two looks at the pace.
const BLOCK: usize = 12;

/// The weights on one line.
pub(super) struct Tally {
    /// The bin of each cut, up to `counted`.
    keys: Vec<u16>,
    counted: usize,
    /// A bin's weight is what it has above `floor`. So raising that to the `highest` empties them all.
    bins: Box<[u64; MAX_BINS]>,
    floor: u64,
    highest: u64,
    /// The weight that any point may have.
    anywhere: u64,
}

impl Tally {
    pub(super) fn new() -> Self {
        Self {
            keys: Vec::new(),
            counted: 0,
            bins: Box::new([0; MAX_BINS]),
            floor: 0,
            highest: 0,
            anywhere: 0,
        }
    }

    /// Counts the cuts, whose equations stand in `b` and `a` from the row `first` on. Gives the most that a point
    /// has, unless none keeps pace.
    #[inline]
    pub(super) fn count<'e, F: FiniteField>(
        &mut self,
        field: &F,
        ratios: &Ratios,
        (cuts, pace): (&[Cut], Pace),
        first: usize,
        [b, a]: [&'e [F::Elem]; 2],
    ) -> Option<u64> {
        let (start, end) =
            (cuts.first().map_or(first, |cut| cut.row), cuts.last().map_or(first, |cut| cut.row + 1));
        // The first equation of each cut.
        let gather = |form: &'e [F::Elem]| match end - start == cuts.len() {
            true => Cow::Borrowed(&form[start - first..end - first]),
            false => cuts.iter().map(|cut| form[cut.row - first].clone()).collect(),
        };
        let (b, a) = (gather(b), gather(a));
        match ratios {
            Ratios::Logarithms(table) => {
                let table = &table[..];
                self.add(field, (cuts, pace), [&b, &a], move |b, a| {
                    let difference = table[number(field, b)].wrapping_sub(table[number(field, a)]);
                    difference.wrapping_add(ROUNDING)
                })
            }
            Ratios::Quotients => {
                // Where a is zero, 1 in its place keeps b.
                let nonzero = |a: &F::Elem| if field.is_zero(a) { field.one() } else { a.clone() };
                let mut quotients = Vec::from_iter(a.iter().map(nonzero));
                field.invert_all(&mut quotients);
                field.mul_assign(&mut quotients, &b);
                self.add(field, (cuts, pace), [&quotients, &a], |quotient, _| hash(quotient))
            }
        }
    }

    /// The innermost loop of every search. The top bits of `place` give the bin of a point that is not zero. Inlined,
    /// the loop would lose its registers.
    #[inline(never)]
    fn add<F: FiniteField>(
        &mut self,
        field: &F,
        (cuts, pace): (&[Cut], Pace),
        [b, a]: [&[F::Elem]; 2],
        place: impl Fn(&F::Elem, &F::Elem) -> u32,
    ) -> Option<u64> {
        if self.highest > u64::MAX / 2 {
            self.bins.fill(0);
            self.highest = 0;
        }
        let len = cuts.len();
        self.keys.resize(len.max(self.keys.len()), 0);
        let (bins, keys, b, a) = (&mut *self.bins, &mut self.keys[..len], &b[..len], &a[..len]);
        let (floor, mut highest, mut anywhere, mut counted) = (self.highest, self.highest, 0, 0);
        while counted < len && (highest - floor + anywhere) as i64 as f64 >= pace.due(&cuts[counted]) {
            let end = len.min(counted + BLOCK);
            for i in counted..end {
                if field.is_zero(&a[i]) {
                    let holds = field.is_zero(&b[i]);
                    (keys[i], anywhere) =
                        if holds { (ANYWHERE, anywhere + cuts[i].weight) } else { (NOWHERE, anywhere) };
                    continue;
                }
                let key =
                    if field.is_zero(&b[i]) { 1 } else { place(&b[i], &a[i]) >> (32 - MAX_BINS.ilog2()) };
                let bin = &mut bins[key as usize];
                *bin = floor.max(*bin) + cuts[i].weight;
                (keys[i], highest) = (key as u16, highest.max(*bin));
            }
            counted = end;
        }
        (self.floor, self.highest, self.anywhere, self.counted) = (floor, highest, anywhere, counted);
        (counted == len).then_some(highest - floor + anywhere)
    }

    /// The cuts that were counted.
    pub(super) fn len(&self) -> usize {
        self.counted
    }

    /// Whether some cut may hold the whole line.
    pub(super) fn is_degenerate(&self) -> bool {
        self.anywhere > 0
    }

    /// Whether the i-th of the counted cuts may hold a point of this weight.
    pub(super) fn may_reach(&self, i: usize, weight: f64) -> bool {
        match self.keys[i] {
            ANYWHERE => true,
            NOWHERE => false,
            key => (self.bins[usize::from(key)] - self.floor + self.anywhere) as f64 >= weight,
        }
    }
}

/// Fibonacci hashing, which is quick and the same everywhere.
fn hash(element: &impl Hash) -> u32 {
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
    (hasher.finish() >> 32) as u32
}
