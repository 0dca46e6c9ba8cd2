//! Seeded channels: random messages, errors, bursts, erasures, and words near several codewords.
//!
//! A word is any array with one row for each column of its code, over any finite field or other [`Alphabet`].
//!
//! ```
//! use listdec_frs::channel::{Channel, Noise};
//! use listdec_frs::{PrimeField, ndarray::Array2};
//!
//! let field = PrimeField::new(257)?;
//! let mut word = Array2::zeros((64, 4));
//! let damage = Channel::new(7).transmit(&field, &mut word, Noise::errors(20).with_erasures(5))?;
//! assert_eq!((damage.errors.len(), damage.erasures.len()), (20, 5));
//! # Ok::<(), listdec_frs::Error>(())
//! ```

use std::cmp::Reverse;

use listdec_gf::BigUint;
use ndarray::{Array2, ArrayView1};
use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};

use crate::Error;
use crate::traits::Alphabet;

/// The numbers below a bound, which need not be a prime power. A seed draws them as from a field of that order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Numbers {
    pub(crate) last: u64,
}

impl Numbers {
    /// The alphabet of this size, from 2 to 2^64.
    pub fn below(size: u128) -> Result<Self, Error> {
        match size.checked_sub(1).map(u64::try_from) {
            Some(Ok(last @ 1..)) => Ok(Self { last }),
            _ => Err(Error::out_of_range("the size of an alphabet", size, "from 2 to 2^64")),
        }
    }
}

impl Alphabet for Numbers {
    type Entry = u64;

    fn size(&self) -> BigUint {
        BigUint::from(self.last) + 1u8
    }

    fn index_of(&self, entry: &u64) -> BigUint {
        (*entry).into()
    }

    fn blank(&self) -> u64 {
        0
    }

    fn draw(&self, count: usize, next_word: &mut impl FnMut() -> u64) -> Vec<u64> {
        (0..count).map(|_| up_to(self.last, &mut *next_word)).collect()
    }

    fn check_entries(&self, entries: &[u64]) -> Result<(), Error> {
        match entries.iter().find(|&&entry| entry > self.last) {
            Some(entry) => Err(Error::out_of_range("an entry", entry, format!("at most {}", self.last))),
            None => Ok(()),
        }
    }
}

/// What a channel is to do to a word, in columns.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Noise {
    /// How many columns go wrong.
    pub errors: usize,
    /// How many other columns are erased.
    pub erasures: usize,
    /// Whether the wrong columns are consecutive.
    pub burst: bool,
}

impl Noise {
    /// Exactly this many wrong columns, anywhere.
    pub fn errors(errors: usize) -> Self {
        Self { errors, ..Self::default() }
    }

    /// Exactly this many wrong columns, in one run.
    pub fn burst(errors: usize) -> Self {
        Self { errors, burst: true, ..Self::default() }
    }

    /// The same, and this many of the other columns erased.
    pub fn with_erasures(self, erasures: usize) -> Self {
        Self { erasures, ..self }
    }
}

/// What a channel did to a word.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Damage {
    /// The wrong columns, in increasing order.
    pub errors: Vec<usize>,
    /// The erased columns, in increasing order. They now hold zeros, and none is among the errors.
    pub erasures: Vec<usize>,
}

/// A source of noise. What it does depends only on its seed and on the calls made, on every platform.
#[derive(Clone, Debug)]
pub struct Channel {
    stream: ChaCha8Rng,
}

impl Channel {
    /// The channel of a seed, which is also that of its trial 0.
    pub fn new(seed: u64) -> Self {
        Self::for_trial(seed, 0)
    }

    /// The channel of one trial in an experiment. Trials are independent, so they can run in any order.
    pub fn for_trial(seed: u64, trial: u64) -> Self {
        let mut key = [0; 32];
        key[..8].copy_from_slice(&seed.to_le_bytes());
        let mut stream = ChaCha8Rng::from_seed(key);
        stream.set_stream(trial);
        Self { stream }
    }

    /// 64 uniform bits, from which to build other noise.
    pub fn next_u64(&mut self) -> u64 {
        self.stream.next_u64()
    }

    /// A uniform message of `k` symbols.
    pub fn message<A: Alphabet>(&mut self, alphabet: &A, k: usize) -> Vec<A::Entry> {
        alphabet.draw(k, &mut || self.next_u64())
    }

    /// A uniform set of `count` columns out of `columns`, in increasing order.
    pub fn choose(&mut self, columns: usize, count: usize) -> Result<Vec<usize>, Error> {
        at_most("the number of chosen columns", count, columns)?;
        // Floyd's algorithm, whose work does not grow with `columns`.
        let mut chosen = std::collections::BTreeSet::new();
        for last in columns - count..columns {
            if !chosen.insert(self.up_to(last)) {
                chosen.insert(last);
            }
        }
        Ok(chosen.into_iter().collect())
    }

    /// Makes exactly `errors` random columns wrong, and returns them in increasing order.
    pub fn corrupt<A: Alphabet>(
        &mut self,
        alphabet: &A,
        word: &mut Array2<A::Entry>,
        errors: usize,
    ) -> Result<Vec<usize>, Error> {
        Ok(self.transmit(alphabet, word, Noise::errors(errors))?.errors)
    }

    /// Applies errors and erasures to a word. A refused word is left as it was.
    pub fn transmit<A: Alphabet>(
        &mut self,
        alphabet: &A,
        word: &mut Array2<A::Entry>,
        noise: Noise,
    ) -> Result<Damage, Error> {
        let columns = word.nrows();
        at_most("the number of errors", noise.errors, columns)?;
        at_most("the number of erasures", noise.erasures, columns - noise.errors)?;
        let errors = if noise.burst {
            let start = self.up_to(columns - noise.errors);
            (start..start + noise.errors).collect()
        } else {
            self.choose(columns, noise.errors)?
        };
        self.corrupt_at(alphabet, word, &errors)?;
        let right: Vec<usize> = (0..columns).filter(|column| errors.binary_search(column).is_err()).collect();
        let erasures: Vec<usize> =
            self.choose(right.len(), noise.erasures)?.iter().map(|&i| right[i]).collect();
        erasures.iter().for_each(|&column| word.row_mut(column).fill(alphabet.blank()));
        Ok(Damage { errors, erasures })
    }

    /// Gives each of these columns a uniform value other than its own. A repeated column counts once.
    pub fn corrupt_at<A: Alphabet>(
        &mut self,
        alphabet: &A,
        word: &mut Array2<A::Entry>,
        columns: &[usize],
    ) -> Result<(), Error> {
        check_word(alphabet, word)?;
        let mut columns = columns.to_vec();
        columns.sort_unstable();
        columns.dedup();
        at_most("a column", columns.last().copied().unwrap_or(0), word.nrows() - 1)?;
        for column in columns {
            let wrong = self.other_than(alphabet, &[word.row(column)]);
            word.row_mut(column).assign(&ArrayView1::from(&wrong));
        }
        Ok(())
    }

    /// A word within `distance` columns of each of these codewords.
    ///
    /// The distances are exactly `distance`, unless a tiny alphabet or the columns that the codewords share
    /// bring some nearer. The columns are dealt out greedily, shared ones first. That always succeeds when
    /// ℓ·(N − distance) ≤ N for ℓ codewords, and is refused when it leaves a codeword too far.
    pub fn near<A: Alphabet>(
        &mut self,
        alphabet: &A,
        codewords: &[Array2<A::Entry>],
        distance: usize,
    ) -> Result<Array2<A::Entry>, Error> {
        let mut word =
            codewords.first().ok_or(Error::out_of_range("the number of codewords", 0, "at least 1"))?.clone();
        for codeword in codewords {
            if codeword.dim() != word.dim() {
                return Err(Error::WordShape { expected: word.dim(), found: codeword.dim() });
            }
            check_word(alphabet, codeword)?;
        }
        let (columns, fold) = word.dim();
        at_most("the distance", distance, columns)?;

        let order = usize::try_from(alphabet.size()).unwrap_or(usize::MAX);
        let values = order.saturating_pow(u32::try_from(fold).unwrap_or(u32::MAX));
        let groups: Vec<_> = (0..columns).map(|column| equal_at(codewords, column)).collect();
        let mut turns: Vec<usize> = (0..columns).collect();
        (1..columns).for_each(|i| turns.swap(i, self.up_to(i)));
        // A column where the codewords take every value has to agree with one of them, so it goes first.
        let forced = |column: usize| groups[column].len() == values;
        turns.sort_by_key(|&column| Reverse((forced(column), groups[column].iter().map(Vec::len).max())));

        let mut wanted = vec![columns - distance; codewords.len()];
        for may_overshoot in [false, true] {
            turns.retain(|&column| {
                let need = |group: &[usize]| group.iter().map(|&i| wanted[i]).sum::<usize>();
                let fits = |group: &[usize]| {
                    if may_overshoot { need(group) > 0 } else { group.iter().all(|&i| wanted[i] > 0) }
                };
                let allowed = groups[column].iter().filter(|group| forced(column) || fits(group));
                let Some(neediest) = allowed.max_by_key(|group| need(group)) else { return true };
                word.row_mut(column).assign(&codewords[neediest[0]].row(column));
                neediest.iter().for_each(|&i| wanted[i] = wanted[i].saturating_sub(1));
                false
            });
        }
        if wanted.iter().any(|&missing| missing > 0) {
            let enough = columns - columns / codewords.len();
            let allowed = format!("larger for these {} codewords ({enough} is enough)", codewords.len());
            return Err(Error::out_of_range("the distance", distance, allowed));
        }
        for column in turns {
            let taken: Vec<_> = codewords.iter().map(|codeword| codeword.row(column)).collect();
            word.row_mut(column).assign(&ArrayView1::from(&self.other_than(alphabet, &taken)));
        }
        Ok(word)
    }

    /// A uniform column outside `taken`, which holds at least one column and not all.
    fn other_than<A: Alphabet>(&mut self, alphabet: &A, taken: &[ArrayView1<'_, A::Entry>]) -> Vec<A::Entry> {
        loop {
            let column = self.message(alphabet, taken[0].len());
            if taken.iter().all(|other| other.iter().ne(&column)) {
                return column;
            }
        }
    }

    /// A uniform index from 0 to `last`, whatever the width of `usize`.
    fn up_to(&mut self, last: usize) -> usize {
        up_to(last as u64, || self.next_u64()) as usize
    }
}

/// A uniform integer from 0 to `last`, by rejection on the low bits of uniform words.
fn up_to(last: u64, mut next_word: impl FnMut() -> u64) -> u64 {
    let mask = u64::MAX.checked_shr(last.leading_zeros()).unwrap_or(0);
    loop {
        let value = next_word() & mask;
        if value <= last {
            return value;
        }
    }
}

/// The codewords' indices, grouped by their value in one column.
fn equal_at<E: PartialEq>(codewords: &[Array2<E>], column: usize) -> Vec<Vec<usize>> {
    let mut groups: Vec<Vec<usize>> = Vec::new();
    for (i, codeword) in codewords.iter().enumerate() {
        match groups.iter_mut().find(|group| codewords[group[0]].row(column) == codeword.row(column)) {
            Some(group) => group.push(i),
            None => groups.push(vec![i]),
        }
    }
    groups
}

fn check_word<A: Alphabet>(alphabet: &A, word: &Array2<A::Entry>) -> Result<(), Error> {
    if word.is_empty() {
        return Err(Error::out_of_range("the number of symbols in the word", 0, "at least 1"));
    }
    alphabet.check_entries(word.as_standard_layout().as_slice().unwrap_or_default())
}

fn at_most(name: &'static str, value: usize, most: usize) -> Result<(), Error> {
    if value <= most { Ok(()) } else { Err(Error::out_of_range(name, value, format!("at most {most}"))) }
}
