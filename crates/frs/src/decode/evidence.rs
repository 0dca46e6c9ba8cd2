//! What is known about each column: candidates for it, each with a weight.

use listdec_interp::Point;

use crate::{Plan, Shape, Windows};

pub(super) struct Evidence<E> {
    shape: Shape,
    /// The values of the candidates, free of multipliers.
    values: Vec<E>,
    /// In the order of their columns. Those of one column differ.
    candidates: Vec<Candidate>,
}

struct Candidate {
    column: usize,
    weight: u32,
    /// Where its values start.
    start: usize,
}

impl<E: Clone + PartialEq> Evidence<E> {
    pub(super) fn empty(shape: Shape) -> Self {
        Self { shape, values: Vec::new(), candidates: Vec::new() }
    }

    pub(super) fn of_word(shape: Shape, values: Vec<E>, erased: &[bool]) -> Self {
        let columns = (0..shape.columns).filter(|&column| !erased[column]);
        Self {
            shape,
            values,
            candidates: columns
                .map(|column| Candidate { column, weight: 1, start: column * shape.fold })
                .collect(),
        }
    }

    /// Adds a candidate after those of earlier columns.
    pub(super) fn push(&mut self, column: usize, values: &[E], weight: u32) {
        self.candidates.push(Candidate { column, weight, start: self.values.len() });
        self.values.extend_from_slice(values);
    }

    /// The column, the values and the weight of each candidate.
    pub(super) fn candidates(&self) -> impl Iterator<Item = (usize, &[E], u32)> {
        self.candidates.iter().map(|candidate| {
            (candidate.column, &self.values[candidate.start..][..self.shape.fold], candidate.weight)
        })
    }

    /// The windows (x, yᵢ, …, y_(i+s−1)), where the columns' first points are `stride` apart.
    pub(super) fn points(&self, plan: &Plan, stride: usize) -> Vec<Point<'_, E>> {
        // Only a word slides, and there neighbouring columns have neighbouring values.
        let runs =
            self.candidates.chunk_by(|a, b| plan.windows == Windows::Sliding && b.column == a.column + 1);
        let mut points = Vec::with_capacity(self.values.len());
        for run in runs {
            let (first, multiplicity) = (&run[0], run[0].weight * plan.multiplicity);
            let windows = self.values[first.start..][..run.len() * self.shape.fold].windows(plan.window);
            points.extend(windows.zip(first.column * stride..).map(|(y, x)| Point { x, y, multiplicity }));
        }
        points
    }

    /// The weight of a codeword's columns, and the columns in which it is no candidate.
    pub(super) fn score(&self, values: &[E]) -> (u64, Vec<usize>) {
        let (mut score, mut missed) = (0, vec![true; self.shape.columns]);
        for (column, candidate, weight) in self.candidates() {
            if values[column * self.shape.fold..].starts_with(candidate) {
                score += u64::from(weight);
                missed[column] = false;
            }
        }
        (score, (0..missed.len()).filter(|&column| missed[column]).collect())
    }
}
