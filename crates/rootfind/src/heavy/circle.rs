//! The flats as equations in the coordinates, standing in a circle.

use std::collections::HashMap;
use std::collections::hash_map::Entry;

use listdec_gf::{FiniteField, linalg};
use ndarray::Array2;

use super::cost::Census;
use crate::Error;
use crate::limits::Meter;

/// The vectors that have these `values` from the place `start` on.
///
/// Any flat of a space has this form, once the left sides of its equations are among the places.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Flat<'a, E> {
    /// The first place that the flat fixes.
    pub start: usize,
    /// The values there.
    pub values: &'a [E],
    /// What lying on the flat adds to a point's weight.
    pub weight: u32,
}

/// A flat that is neither empty nor the whole space, with those that are equal to it.
#[derive(Clone, Copy)]
pub(super) struct Cut {
    /// Its first equation. The next cut's first follows its last.
    pub(super) row: usize,
    pub(super) weight: u64,
    /// The length of the groups before its own, or before its arc. A group is as long as its heaviest cut.
    pub(super) offset: u64,
    /// The first cut of the next group.
    pub(super) next: usize,
}

/// The cuts in groups of disjoint ones, twice around so that every stretch is contiguous.
pub(super) struct Circle<E> {
    /// The constant term of each equation, and then its coefficient of each coordinate.
    pub(super) forms: Vec<Vec<E>>,
    /// Two turns, and one more cut that marks the end.
    pub(super) cuts: Vec<Cut>,
    /// The first cut of each group of the first turn.
    pub(super) starts: Vec<usize>,
    /// The length of one turn.
    pub(super) length: u64,
    /// The weight of the flats that are the whole space.
    pub(super) everywhere: u64,
}

impl<E: Clone + Eq + std::hash::Hash> Circle<E> {
    pub(super) fn new<F: FiniteField<Elem = E>>(
        field: &F,
        origin: &[E],
        directions: &[Vec<E>],
        flats: &[Flat<'_, E>],
        meter: &Meter<'_>,
    ) -> Result<Self, Error> {
        let dimension = directions.len();
        let mut circle = Self {
            forms: (0..=dimension).map(|_| Vec::with_capacity(2 * flats.len())).collect(),
            cuts: Vec::with_capacity(2 * flats.len() + 1),
            starts: Vec::with_capacity(flats.len()),
            length: 0,
            everywhere: 0,
        };
        let mut sorted: Vec<_> = flats.iter().filter(|flat| flat.weight > 0).collect();
        let places = |flat: &Flat<'_, E>| (flat.start, flat.values.len());
        sorted.sort_by_key(|flat| places(flat));
        let mut seen: HashMap<_, usize> = HashMap::new();
        for group in sorted.chunk_by(|a, b| places(a) == places(b)) {
            let first = circle.cuts.len();
            for flat in group {
                let cut = Cut { row: circle.forms[0].len(), weight: flat.weight.into(), offset: 0, next: 0 };
                // Lone hyperplanes are seldom equal, and finding out would cost more than a short search.
                let is_lone = group.len() == 1 && flat.values.len() == 1 && dimension > 1;
                if is_lone && directions.iter().any(|direction| !field.is_zero(&direction[flat.start])) {
                    circle.forms[0].push(field.sub(&origin[flat.start], &flat.values[0]));
                    let coefficients = directions.iter().map(|direction| direction[flat.start].clone());
                    circle.forms[1..].iter_mut().zip(coefficients).for_each(|(form, c)| form.push(c));
                    circle.cuts.push(cut);
                    continue;
                }
                let Some(equations) = equations(field, origin, directions, flat, meter)? else { continue };
                if equations.is_empty() {
                    circle.everywhere += cut.weight;
                    continue;
                }
                match seen.entry(equations) {
                    Entry::Occupied(equal) => circle.cuts[*equal.get()].weight += cut.weight,
                    Entry::Vacant(new) => {
                        meter.check_size("the equations of the flats", 4 * (dimension + 1), cut.row)?;
                        let columns =
                            (0..=dimension).map(|j| new.key().column((j + dimension) % (dimension + 1)));
                        circle
                            .forms
                            .iter_mut()
                            .zip(columns)
                            .for_each(|(form, column)| form.extend(column.iter().cloned()));
                        new.insert(circle.cuts.len());
                        circle.cuts.push(cut);
                    }
                }
            }
            circle.starts.extend((circle.cuts.len() > first).then_some(first));
        }
        circle.close();
        Ok(circle)
    }

    /// Measures the groups, and adds the second turn.
    fn close(&mut self) {
        let (count, rows) = (self.cuts.len(), self.forms[0].len());
        for (group, &first) in self.starts.iter().enumerate() {
            let next = self.starts.get(group + 1).copied().unwrap_or(count);
            self.cuts[first..next].iter_mut().for_each(|cut| (cut.offset, cut.next) = (self.length, next));
            self.length += self.cuts[first..next].iter().map(|cut| cut.weight).max().unwrap_or(0);
        }
        self.forms.iter_mut().for_each(|form| form.extend_from_within(..));
        self.cuts.extend_from_within(..);
        self.cuts.push(Cut { row: rows, weight: 0, offset: self.length, next: count });
        for cut in &mut self.cuts[count..] {
            (cut.row, cut.offset, cut.next) = (cut.row + rows, cut.offset + self.length, cut.next + count);
        }
    }

    /// Joins the groups into arcs of about this length. Weight is then due only where an arc ends.
    pub(super) fn join_arcs(&mut self, length: f64) {
        let count = self.count();
        let (first, second) = self.cuts.split_at_mut(count);
        let (mut start, mut end) = (0, length);
        for (cut, again) in first.iter_mut().zip(second) {
            if cut.offset as f64 >= end {
                (start, end) = (cut.offset, ((cut.offset as f64 / length).floor() + 1.0) * length);
            }
            (cut.offset, again.offset) = (start, start + self.length);
        }
    }

    /// The cuts of one turn.
    pub(super) fn count(&self) -> usize {
        self.cuts.len() / 2
    }

    /// The averages, for a point that needs this weight.
    pub(super) fn census(&self, dimension: usize, needed: u64) -> Census {
        let (groups, cuts) = (self.starts.len() as f64, self.count() as f64);
        Census {
            dimension: dimension as f64,
            groups,
            flats_in_group: cuts / groups,
            codimension: (self.cuts[self.count()].row as f64 / cuts).floor(),
            needed: needed as f64 * groups / self.length as f64,
        }
    }
}

/// The equations of a flat in reduced echelon form, with the constant terms last, unless it is empty.
fn equations<F: FiniteField>(
    field: &F,
    origin: &[F::Elem],
    directions: &[Vec<F::Elem>],
    flat: &Flat<'_, F::Elem>,
    meter: &Meter<'_>,
) -> Result<Option<Array2<F::Elem>>, Error> {
    let (len, dimension) = (flat.values.len(), directions.len());
    meter.passes((dimension + 2) * (dimension.min(len) + 8), len)?;
    let at = |vector: &[F::Elem]| vector[flat.start..][..len].to_vec();
    let mut vectors: Vec<_> = directions.iter().map(|direction| at(direction)).chain([at(origin)]).collect();
    field.sub_assign(&mut vectors[dimension], flat.values);
    // Eliminating between the vectors finds independent equations in long passes.
    let (mut reduced, mut places) = (vectors.clone(), Vec::new());
    for j in 0..dimension {
        let (pivot, later) = reduced[j..].split_first_mut().expect("j is below the dimension");
        let Some((place, inverse)) =
            pivot.iter().position(|c| !field.is_zero(c)).and_then(|i| Some((i, field.inv(&pivot[i])?)))
        else {
            continue;
        };
        for vector in later {
            let factor = field.neg(&field.mul(&vector[place], &inverse));
            field.add_scaled(vector, &factor, pivot);
        }
        places.push(place);
    }
    if reduced[dimension].iter().any(|c| !field.is_zero(c)) {
        return Ok(None);
    }
    let matrix = Array2::from_shape_fn((places.len(), dimension + 1), |(i, j)| vectors[j][places[i]].clone());
    Ok(Some(linalg::echelon(field, &matrix)?.rows().clone()))
}
