//! Seeded errors, random or planned against the decoder.
//!
//! Each function takes the codeword that was sent, and gives a word that differs from it in exactly `errors`
//! columns. What a seed gives is the same on every platform and in every release.

use std::cmp::Reverse;

use listdec_frs::FiniteField;
use listdec_frs::channel::{Channel, Noise};
use listdec_frs::simulation::{ChannelModel, Received};
use ndarray::{Array2, ArrayRef2};

use crate::error::check_range;
use crate::layout::differing_columns;
use crate::random::Random;
use crate::{Concatenated, Error};

/// Random columns take random wrong values.
pub fn random<F: FiniteField>(
    code: &Concatenated<F, impl ?Sized>,
    sent: &ArrayRef2<u64>,
    errors: usize,
    seed: u64,
) -> Result<Array2<u64>, Error> {
    split(code, sent, sent, errors, seed)
}

/// A word split between two codewords: random columns in which they differ take the value that `other` has.
///
/// Here and below, a wrong column in which the two agree takes a random wrong value.
pub fn split<F: FiniteField>(
    code: &Concatenated<F, impl ?Sized>,
    sent: &ArrayRef2<u64>,
    other: &ArrayRef2<u64>,
    errors: usize,
    seed: u64,
) -> Result<Array2<u64>, Error> {
    Ok(Attack::new(code, sent, other, errors, seed)?.finish())
}

/// Pulls one inner word after another `depth` symbols towards that of `other`, until the errors are spent.
///
/// If every inner word is that deep and errors are left, they pull one word after another all the way.
pub fn pull<F: FiniteField>(
    code: &Concatenated<F, impl ?Sized>,
    sent: &ArrayRef2<u64>,
    other: &ArrayRef2<u64>,
    errors: usize,
    depth: usize,
    seed: u64,
) -> Result<Array2<u64>, Error> {
    let mut attack = Attack::new(code, sent, other, errors, seed)?;
    let words = attack.random.shuffled(0..code.outer().shape().columns);
    for depth in [depth, usize::MAX] {
        for &word in &words {
            let differing = code.layout.places(word).filter(|(column, entries)| {
                entries.clone().any(|entry| sent[(*column, entry)] != other[(*column, entry)])
            });
            let columns = attack.random.shuffled(differing.map(|(column, _)| column));
            // In an expander, columns that were spent on earlier words pull this one too.
            let mut pulled = columns.iter().filter(|&&column| attack.is_wrong[column]).count();
            for &column in &columns {
                if pulled < depth && attack.spoil(column) {
                    pulled += columns.iter().filter(|&&parallel| parallel == column).count();
                }
            }
        }
    }
    Ok(attack.finish())
}

/// Chooses `words` random inner words, and spoils the columns that hold most of their symbols.
///
/// In an expander these columns are the neighbours of the chosen blocks. They take the values that `other` has, so
/// for random values pass `sent` again.
pub fn neighbours<F: FiniteField>(
    code: &Concatenated<F, impl ?Sized>,
    sent: &ArrayRef2<u64>,
    other: &ArrayRef2<u64>,
    errors: usize,
    words: usize,
    seed: u64,
) -> Result<Array2<u64>, Error> {
    let mut attack = Attack::new(code, sent, other, errors, seed)?;
    let all_words = code.outer().shape().columns;
    check_range("the number of chosen inner words", words, 0..=all_words)?;
    let mut held = vec![0usize; code.columns()];
    for &word in &attack.random.shuffled(0..all_words)[..words] {
        code.layout.places(word).for_each(|(column, _)| held[column] += 1);
    }
    let mut columns = attack.random.shuffled(0..code.columns());
    columns.sort_by_key(|&column| Reverse(held[column]));
    attack.spoil_all(columns);
    Ok(attack.finish())
}

/// Another message whose codeword shares as many inner words with this one's as two codewords can.
///
/// The two differ by a polynomial that vanishes on random whole columns. An outer code in the conventional form has
/// other messages, and there this gives just a different one. With L levels, they differ only in level `seed` modulo L.
pub fn rival<F: FiniteField>(
    code: &Concatenated<F, impl ?Sized>,
    message: &[F::Elem],
    seed: u64,
) -> Result<Vec<F::Elem>, Error> {
    code.check_message(message)?;
    let level = (seed % code.levels.len() as u64) as usize;
    let start: usize = code.levels[..level].iter().map(|earlier| earlier.outer.shape().k).sum();
    let (outer, mut random) = (&code.levels[level].outer, Random::new(seed));
    let (field, shape) = (outer.field(), outer.shape());
    let shared = &random.shuffled(0..shape.columns)[..shape.columns - shape.distance()];
    let mut difference = vec![field.one()];
    for point in shared.iter().flat_map(|column| &outer.points()[column * shape.fold..][..shape.fold]) {
        let lower = difference.clone();
        difference.insert(0, field.zero());
        field.add_scaled(&mut difference, &field.neg(point), &lower);
    }
    let mut rival = message.to_vec();
    field.add_assign(&mut rival[start..], &difference);
    Ok(rival)
}

/// The channels of a [simulation](listdec_frs::simulation) that aim at a code's parts, with the values of a [`rival`].
///
/// Erasures are aimed in the same way: a random few of the wrong columns become them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Aim {
    /// As [`pull`] does.
    Pull {
        /// The errors in each inner word.
        depth: usize,
    },
    /// As [`neighbours`] does.
    Neighbours {
        /// The inner words that are chosen.
        words: usize,
    },
}

impl<F: FiniteField, I: Send + Sync + ?Sized> ChannelModel<Concatenated<F, I>> for Aim {
    fn transmit(
        &self,
        code: &Concatenated<F, I>,
        message: &[F::Elem],
        noise: Noise,
        channel: &mut Channel,
    ) -> Result<Received<u64>, Error> {
        check_range("the number of erasures", noise.erasures, 0..=code.columns())?;
        check_range("the number of errors", noise.errors, 0..=code.columns() - noise.erasures)?;
        let (seed, spoiled) = (channel.next_u64(), noise.errors + noise.erasures);
        let (sent, other) = (code.encode(message)?, code.encode(&rival(code, message, seed)?)?);
        let word = match *self {
            Self::Pull { depth } => pull(code, &sent, &other, spoiled, depth, seed),
            Self::Neighbours { words } => neighbours(code, &sent, &other, spoiled, words, seed),
        }?;
        let wrong = differing_columns(&word, &sent);
        let erasures =
            channel.choose(spoiled, noise.erasures)?.into_iter().map(|index| wrong[index]).collect();
        Ok(Received::new(word, erasures))
    }

    fn fingerprint(&self) -> Vec<u64> {
        match *self {
            Self::Pull { depth } => vec![3, depth as u64],
            Self::Neighbours { words } => vec![4, words as u64],
        }
    }
}

/// A word on its way from one codeword towards another.
struct Attack<'a> {
    word: Array2<u64>,
    other: &'a ArrayRef2<u64>,
    alphabet: u128,
    is_wrong: Vec<bool>,
    errors_left: usize,
    random: Random,
}

impl<'a> Attack<'a> {
    fn new<F: FiniteField>(
        code: &Concatenated<F, impl ?Sized>,
        sent: &ArrayRef2<u64>,
        other: &'a ArrayRef2<u64>,
        errors: usize,
        seed: u64,
    ) -> Result<Self, Error> {
        code.check_word(sent)?;
        code.check_word(other)?;
        check_range("the number of errors", errors, 0..=code.columns())?;
        let (is_wrong, random) = (vec![false; code.columns()], Random::new(seed));
        Ok(Self {
            word: sent.to_owned(),
            other,
            alphabet: code.alphabet(),
            is_wrong,
            errors_left: errors,
            random,
        })
    }

    /// Makes a column wrong, unless it is so already or the errors are spent. Says whether it did.
    fn spoil(&mut self, column: usize) -> bool {
        if self.errors_left == 0 || self.is_wrong[column] {
            return false;
        }
        let mut values = self.other.row(column).to_owned();
        while values == self.word.row(column) {
            self.random.fill(&mut values, self.alphabet);
        }
        self.word.row_mut(column).assign(&values);
        self.is_wrong[column] = true;
        self.errors_left -= 1;
        true
    }

    fn spoil_all(&mut self, columns: Vec<usize>) {
        for column in columns {
            self.spoil(column);
        }
    }

    /// Spends what is left on random columns, first those in which the codewords differ.
    fn finish(mut self) -> Array2<u64> {
        for columns in [differing_columns(&self.word, self.other), (0..self.word.nrows()).collect()] {
            let columns = self.random.shuffled(columns.into_iter());
            self.spoil_all(columns);
        }
        self.word
    }
}
