//! Two ways to a complete list that share nothing with the decoders but the field's scalar arithmetic.

use std::collections::HashMap;

use listdec_frs::ndarray::Array2;
use listdec_frs::{FiniteField, FoldedReedSolomon, Found, GaloisField, Shape};

use crate::Code;

/// Messages with their wrong columns, in the promised order.
pub(crate) type Answer<E = u64> = Vec<(Vec<E>, Vec<usize>)>;

pub(crate) fn answer<E>(list: Vec<Found<E>>) -> Answer<E> {
    list.into_iter().map(|found| (found.message, found.errors)).collect()
}

pub(crate) fn horner<F: FiniteField>(field: &F, f: &[F::Elem], x: &F::Elem) -> F::Elem {
    f.iter().rev().fold(field.zero(), |value, c| field.add(&field.mul(&value, x), c))
}

/// Every codeword of a small code, in the order of the messages.
pub(crate) struct Codebook {
    shape: Shape,
    order: u64,
    /// Each column as one number in base q, codeword after codeword.
    columns: Vec<u64>,
}

impl Codebook {
    /// From Definition 2.1.
    pub(crate) fn folded(code: &Code) -> Self {
        let values = |f: &[u64]| code.points().iter().map(|x| horner(code.field(), f, x)).collect();
        Self::new(code.field(), code.shape(), values)
    }

    pub(crate) fn new(field: &GaloisField, shape: Shape, encode: impl Fn(&[u64]) -> Vec<u64>) -> Self {
        let mut book = Self { shape, order: field.order().try_into().unwrap(), columns: Vec::new() };
        for index in 0..book.order.pow(shape.k as u32) {
            for column in encode(&book.message(index as usize)).chunks(shape.fold) {
                book.columns.push(book.number(column));
            }
        }
        book
    }

    fn message(&self, index: usize) -> Vec<u64> {
        (0..self.shape.k as u32)
            .rev()
            .map(|place| index as u64 / self.order.pow(place) % self.order)
            .collect()
    }

    fn number<'a>(&self, column: impl IntoIterator<Item = &'a u64>) -> u64 {
        column.into_iter().fold(0, |number, symbol| number * self.order + symbol)
    }

    fn codewords(&self) -> impl Iterator<Item = (usize, &[u64])> {
        self.columns.chunks(self.shape.columns).enumerate()
    }

    pub(crate) fn decode(&self, word: &Array2<u64>, erasures: &[usize], radius: usize) -> Answer {
        let word: Vec<u64> = word.rows().into_iter().map(|column| self.number(column)).collect();
        let known: Vec<usize> = (0..word.len()).filter(|column| !erasures.contains(column)).collect();
        self.within(radius, &known, |column, value| word[column] != value)
    }

    pub(crate) fn recover(&self, lists: &[Vec<Vec<u64>>], radius: usize) -> Answer {
        let lists: Vec<Vec<u64>> =
            lists.iter().map(|list| list.iter().map(|c| self.number(c)).collect()).collect();
        self.within(radius, &Vec::from_iter(0..lists.len()), |column, value| !lists[column].contains(&value))
    }

    fn within(&self, radius: usize, known: &[usize], is_wrong: impl Fn(usize, u64) -> bool) -> Answer {
        let mut list = Answer::new();
        for (index, codeword) in self.codewords() {
            let errors = known.iter().copied().filter(|&column| is_wrong(column, codeword[column]));
            if errors.clone().count() <= radius {
                list.push((self.message(index), errors.collect()));
            }
        }
        list.sort_by_key(|(_, errors)| errors.len());
        list
    }

    /// Each message whose weights sum to the threshold or more, highest sum first.
    pub(crate) fn scores<W>(&self, weights: &[Vec<(Vec<u64>, W)>], threshold: W) -> Vec<(Vec<u64>, W)>
    where
        W: Copy + PartialOrd + std::iter::Sum,
    {
        let entries = weights
            .iter()
            .enumerate()
            .flat_map(|(column, list)| list.iter().map(move |entry| (column, entry)));
        let entries: Vec<_> =
            entries.map(|(column, (symbol, weight))| (column, self.number(symbol), *weight)).collect();
        let mut list = Vec::new();
        for (index, codeword) in self.codewords() {
            let score: W =
                entries.iter().filter(|entry| codeword[entry.0] == entry.1).map(|entry| entry.2).sum();
            if score >= threshold {
                list.push((self.message(index), score));
            }
        }
        list.sort_by(|a, b| b.1.partial_cmp(&a.1).unwrap());
        list
    }
}

/// The list in a field of any size. Any ⌈k/m⌉ right columns give the message, so this tries all such sets.
pub(crate) fn by_subsets<F: FiniteField>(
    code: &FoldedReedSolomon<F>,
    word: &Array2<F::Elem>,
    radius: usize,
) -> Answer<F::Elem> {
    let (field, points, Shape { columns, fold, k }) = (code.field(), code.points(), code.shape());
    let enough = k.div_ceil(fold);
    let mut votes = HashMap::new();
    Newton { f: vec![field.zero(); k], vanishing: vec![field.one()] }.vote(code, word, 0, &mut votes);
    let sets = (0..enough).fold(1, |sets, i| sets * (columns - radius - i) / (i + 1));

    let mut list = Answer::new();
    for (f, _) in votes.into_iter().filter(|(_, count)| *count >= sets) {
        let is_wrong =
            |j: &usize| (0..fold).any(|i| horner(field, &f, &points[j * fold + i]) != word[(*j, i)]);
        let errors: Vec<usize> = (0..columns).filter(is_wrong).collect();
        if errors.len() <= radius {
            list.push((f, errors));
        }
    }
    list.sort_by_key(|(f, errors)| (errors.len(), f.iter().map(|c| field.number(c)).collect::<Vec<_>>()));
    list
}

/// The polynomial through some points, and the one that vanishes on them.
#[derive(Clone)]
struct Newton<E> {
    f: Vec<E>,
    vanishing: Vec<E>,
}

impl<E: Clone + Eq + std::hash::Hash> Newton<E> {
    /// Adds columns from `first` on, in every way, until k points fix the polynomial.
    fn vote<F: FiniteField<Elem = E>>(
        self,
        code: &FoldedReedSolomon<F>,
        word: &Array2<E>,
        first: usize,
        votes: &mut HashMap<Vec<E>, usize>,
    ) {
        let (field, Shape { columns, fold, k }) = (code.field(), code.shape());
        if self.vanishing.len() > k {
            return *votes.entry(self.f).or_default() += 1;
        }
        for column in first..columns {
            let mut next = self.clone();
            let points = code.points()[column * fold..].iter().zip(word.row(column));
            points.take(k + 1 - self.vanishing.len()).for_each(|(x, y)| next.add(field, x, y));
            next.vote(code, word, column + 1, votes);
        }
    }

    fn add<F: FiniteField<Elem = E>>(&mut self, field: &F, x: &E, y: &E) {
        let miss = field.sub(y, &horner(field, &self.f, x));
        let step = field.div(&miss, &horner(field, &self.vanishing, x)).unwrap();
        self.f.iter_mut().zip(&self.vanishing).for_each(|(c, v)| *c = field.add(c, &field.mul(&step, v)));
        self.vanishing.insert(0, field.zero());
        for i in 0..self.vanishing.len() - 1 {
            self.vanishing[i] = field.sub(&self.vanishing[i], &field.mul(x, &self.vanishing[i + 1]));
        }
    }
}
