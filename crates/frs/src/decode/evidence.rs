//! What is known about each column: candidates for it, each with a weight.

use std::borrow::Cow;
use std::ops::Range;

use listdec_gf::FiniteField;
use listdec_interp::Point;
use listdec_rootfind::Flat;

use crate::known::{Known, Status};
use crate::planner::{Input, Lists, counts};
use crate::polynomial_code::PolynomialCode;
use crate::{Error, Windows};

pub(super) struct Evidence<'a, E: Clone> {
    kind: Kind,
    fold: usize,
    /// The values of the candidates, free of multipliers.
    values: Cow<'a, [E]>,
    /// In the order of their columns. Those of one column differ.
    pub(super) candidates: Vec<Candidate>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    Word,
    Lists,
    Soft,
}

#[derive(Clone, Copy)]
pub(super) struct Candidate {
    pub(super) column: usize,
    pub(super) weight: u32,
    /// Where its values start.
    start: usize,
    /// Its column in the word as it came. Windows slide only between neighbours there.
    origin: usize,
}

impl<'a, E: Clone + PartialEq> Evidence<'a, E> {
    pub(super) fn empty(kind: Kind, fold: usize) -> Self {
        Self { kind, fold, values: Cow::Owned(Vec::new()), candidates: Vec::new() }
    }

    pub(super) fn of_word<F: FiniteField<Elem = E>>(
        code: &PolynomialCode<F>,
        symbols: &'a [E],
        known: &Known,
    ) -> Result<Self, Error> {
        let (field, fold) = (code.field(), code.shape.fold);
        known.check(field, symbols, fold)?;
        let columns = (0..code.shape.columns).filter(|&column| known.of(column) != Status::Erased);
        let candidates =
            columns.map(|column| Candidate { column, weight: 1, start: column * fold, origin: column });
        let word = Self { kind: Kind::Word, fold, values: symbols.into(), candidates: candidates.collect() };
        if code.multipliers.is_none() {
            return Ok(word);
        }
        Ok(word.mapped(fold, |candidate, values| {
            values.clone_from_slice(word.values(candidate));
            code.remove_multipliers(values, candidate.column * code.points_in_column());
        }))
    }

    /// Adds a candidate after those of earlier columns, and gives its values.
    pub(super) fn push(&mut self, column: usize, values: &[E], weight: u32) -> &mut [E] {
        let start = self.values.len();
        self.candidates.push(Candidate { column, weight, start, origin: column });
        self.values.to_mut().extend_from_slice(values);
        &mut self.values.to_mut()[start..]
    }

    pub(super) fn values(&self, candidate: &Candidate) -> &[E] {
        &self.values[candidate.start..][..self.fold]
    }

    /// The candidates of each column that has any.
    pub(super) fn columns(&self) -> impl Iterator<Item = &[Candidate]> {
        self.candidates.chunk_by(|a, b| a.column == b.column)
    }

    /// The same as ranges of indices.
    pub(super) fn ranges(&self) -> impl Iterator<Item = Range<usize>> {
        self.columns().scan(0, |end, column| {
            *end += column.len();
            Some(*end - column.len()..*end)
        })
    }

    /// Some of the candidates.
    pub(super) fn filtered(&self, keep: impl FnMut(&Candidate) -> bool) -> Evidence<'_, E> {
        let candidates = self.candidates.iter().copied().filter(keep).collect();
        Evidence { kind: self.kind, fold: self.fold, values: Cow::Borrowed(&self.values), candidates }
    }

    /// The same candidates with other values, at most as many, which `fill` writes.
    pub(super) fn mapped<'b>(
        &self,
        fold: usize,
        mut fill: impl FnMut(&Candidate, &mut [E]),
    ) -> Evidence<'b, E> {
        let (mut values, mut candidates) =
            (Vec::with_capacity(fold * self.candidates.len()), self.candidates.clone());
        for candidate in &mut candidates {
            let start = values.len();
            values.extend_from_slice(&self.values(candidate)[..fold]);
            fill(candidate, &mut values[start..]);
            candidate.start = start;
        }
        Evidence { kind: self.kind, fold, values: values.into(), candidates }
    }

    /// Numbers the columns by their places in a sorted list that has them all.
    pub(super) fn renumber(&mut self, columns: &[usize]) {
        self.candidates.iter_mut().for_each(|c| c.column = columns.partition_point(|&own| own < c.column));
    }

    fn runs(&self) -> impl Iterator<Item = &[Candidate]> {
        self.candidates.chunk_by(|a, b| b.origin == a.origin + 1)
    }

    /// The windows (x, yᵢ, …, y_(i+s−1)), where the columns' first points are `stride` apart.
    pub(super) fn points(
        &self,
        windows: Windows,
        window: usize,
        multiplicity: u32,
        stride: usize,
    ) -> Vec<Point<'_, E>> {
        let mut points = Vec::with_capacity(self.candidates.len() * stride);
        let mut add = |run: &[Candidate]| {
            let (first, multiplicity) = (&run[0], run[0].weight * multiplicity);
            let windows = self.values[first.start..][..run.len() * self.fold].windows(window);
            points.extend(windows.zip(first.column * stride..).map(|(y, x)| Point { x, y, multiplicity }));
        };
        // Only a word slides, and there neighbouring columns have neighbouring values.
        match windows {
            Windows::Sliding => self.runs().for_each(&mut add),
            Windows::Columns => self.candidates.chunks(1).for_each(&mut add),
        }
        points
    }

    /// Each candidate as a flat in the space of codewords.
    pub(super) fn flats(&self) -> Vec<Flat<'_, E>> {
        let flat =
            |c: &Candidate| Flat { start: c.column * self.fold, values: self.values(c), weight: c.weight };
        self.candidates.iter().map(flat).collect()
    }

    /// The indices of the candidates that a codeword has.
    pub(super) fn hits(&self, codeword: &[E]) -> Vec<usize> {
        let is_hit = |c: &Candidate| codeword[c.column * self.fold..].starts_with(self.values(c));
        (0..self.candidates.len()).filter(|&i| is_hit(&self.candidates[i])).collect()
    }

    /// What the planner needs to know of the columns in doubt.
    pub(super) fn input(&self, known: &Known) -> Input {
        if self.kind == Kind::Word {
            return Input::Word { runs: Some(self.runs().map(<[_]>::len).collect()) };
        }
        let with = |status| self.columns().filter(move |column| known.of(column[0].column) == status);
        let log2_choices = |status| with(status).map(|column| (column.len() as f64).log2()).sum();
        let heaviest = with(Status::InDoubt).filter_map(|column| column.iter().map(|c| (c.weight, 1)).max());
        Input::Lists(Lists {
            counts: counts(with(Status::InDoubt).flatten().map(|c| (c.weight, 1))),
            heaviest: Some(counts(heaviest)),
            longest: self.columns().map(<[_]>::len).max().unwrap_or(0),
            log2_words: log2_choices(Status::InDoubt),
            log2_trusted: log2_choices(Status::Trusted),
            soft: self.kind == Kind::Soft,
        })
    }
}

impl<E: Clone + Eq + std::hash::Hash> Evidence<'_, E> {
    /// Drops the candidates that repeat one of their column.
    pub(super) fn deduplicated(mut self) -> Self {
        if self.kind != Kind::Word {
            let (mut seen, values) = (std::collections::HashSet::new(), &self.values);
            self.candidates.retain(|c| seen.insert((c.column, &values[c.start..][..self.fold])));
        }
        self
    }
}
