//! Heavy points: those of an affine space that lie on flats of enough total weight.
//!
//! The search picks flats until one point is left, and never goes through the space. It stands the flats in a
//! circle. By the cycle lemma, a heavy point has a start from which *every* stretch of the circle gives it at least its
//! share of the threshold. So each next flat is sought among the few that follow, and a branch that falls behind ends.
//!
//! Flats cut a line in points. So the last one is not picked: a count of those points shows whether any is heavy.
//!
//! The lemma holds for arcs of the circle as it does for single flats. An arc whose share is just over j flats must
//! give j + 1, as in the pigeonhole principle. Where j + 1 flats leave a line, such arcs halve the lines.

mod circle;
mod cost;
mod line;
mod walk;

use std::collections::HashSet;
use std::fmt;
use std::ops::ControlFlow;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Mutex, OnceLock, PoisonError};

use listdec_gf::FiniteField;
use rayon::prelude::*;

use crate::limits::Meter;
use crate::{AffineSpace, Error, Watch};
use circle::Circle;
pub use circle::Flat;
pub use cost::Census;
use line::Ratios;
pub use walk::Visitor;
use walk::{Goal, Walk};

/// Weighted [`Flat`]s in the space of the vectors `origin` + Σ tᵢ·`directions[i]`.
///
/// ```
/// use listdec_rootfind::{Arrangement, Flat, gf::PrimeField};
///
/// // The lines a + b·x through at least three of the points (0, 1), (1, 3), (2, 9), (3, 7) and (4, 4).
/// let (field, ys) = (PrimeField::new(101)?, [[1], [3], [9], [7], [4]]);
/// let flats: Vec<_> = ys.iter().enumerate().map(|(start, values)| Flat { start, values, weight: 1 }).collect();
/// let (origin, directions) = ([0; 5], [vec![1; 5], vec![0, 1, 2, 3, 4]]);
/// assert_eq!(Arrangement::new(&field, &origin, &directions, &flats)?.heavy_points(3)?, [[1, 2]]);
/// # Ok::<(), listdec_rootfind::Error>(())
/// ```
pub struct Arrangement<'a, F: FiniteField> {
    field: &'a F,
    origin: &'a [F::Elem],
    directions: &'a [Vec<F::Elem>],
    flats: &'a [Flat<'a, F::Elem>],
    bonus: u64,
    meter: Meter<'a>,
}

/// The estimated work from which the starts are shared between threads.
const PARALLEL_WORK: f64 = 3e5;

impl<'a, F: FiniteField> Arrangement<'a, F> {
    /// Checks that the vectors have one length, within which the flats lie.
    pub fn new(
        field: &'a F,
        origin: &'a [F::Elem],
        directions: &'a [Vec<F::Elem>],
        flats: &'a [Flat<'a, F::Elem>],
    ) -> Result<Self, Error> {
        let wrong_length = |found| Err(listdec_gf::Error::Length { expected: origin.len(), found }.into());
        field.check(origin)?;
        for direction in directions {
            if direction.len() != origin.len() {
                return wrong_length(direction.len());
            }
            field.check(direction)?;
        }
        for Flat { start, values, .. } in flats {
            if start.saturating_add(values.len()) > origin.len() {
                return wrong_length(start.saturating_add(values.len()));
            }
            field.check(values)?;
        }
        Ok(Self { field, origin, directions, flats, bonus: 0, meter: Meter::new(field) })
    }

    /// The same, with a callback that is told of the work and can stop it.
    #[must_use]
    pub fn watched(self, watch: Watch<'a>) -> Self {
        Self { meter: self.meter.watched(watch), ..self }
    }

    /// The same, refusing with [`Error::TooLarge`] what would take more bytes than this.
    #[must_use]
    pub fn max_memory(self, bytes: u64) -> Self {
        Self { meter: self.meter.max_memory(bytes), ..self }
    }

    /// The same, where a flat counts as heavy if it is short of the threshold by at most `bonus` for each of its
    /// dimensions. It is then visited in place of the heavy points within it, which may be a great many.
    #[must_use]
    pub fn settling(self, bonus: u32) -> Self {
        Self { bonus: bonus.into(), ..self }
    }

    /// The coordinates t of every point whose flats weigh `threshold` or more, sorted as sequences of numbers.
    ///
    /// If a whole line is that heavy, the result is [`Error::HeavyFlat`].
    pub fn heavy_points(&self, threshold: u64) -> Result<Vec<Vec<F::Elem>>, Error> {
        /// The elements' worth of room that a point takes beside its coordinates.
        const OVERHEAD: usize = 64;
        let (points, failure) = (Mutex::new(HashSet::new()), OnceLock::new());
        let searched = self.visit(threshold, &|point, dimension| {
            let mut points = points.lock().unwrap_or_else(PoisonError::into_inner);
            points.insert(point.to_vec());
            let checked = match dimension {
                0 => self.meter.check_size("the heavy points", points.len(), point.len() + OVERHEAD),
                _ => Err(Error::HeavyFlat { dimension }),
            };
            let Err(error) = checked else { return ControlFlow::Continue(()) };
            failure.get_or_init(|| error);
            ControlFlow::Break(())
        });
        failure.into_inner().map_or(searched, Err)?;
        let mut points = Vec::from_iter(points.into_inner().unwrap_or_else(PoisonError::into_inner));
        points.sort_by(|a, b| crate::solutions::compare(self.field, a, b));
        Ok(points)
    }

    /// Visits heavy flats, mostly single points, until every heavy point is in one. A flat may come more than once,
    /// and from any thread. Nothing is stored.
    pub fn visit(&self, threshold: u64, visitor: Visitor<'_, F::Elem>) -> Result<(), Error> {
        let (field, dimension) = (self.field, self.directions.len());
        let mut circle = Circle::new(field, self.origin, self.directions, self.flats, &self.meter)?;
        let needed = threshold.saturating_sub(circle.everywhere);
        if needed <= self.bonus.saturating_mul(dimension as u64) {
            let visited = visitor(&vec![field.zero(); dimension], dimension);
            return if visited.is_break() { Err(Error::Stopped) } else { Ok(()) };
        }
        if needed > circle.length {
            return Ok(());
        }
        let census = circle.census(dimension, needed);
        let work = census.work(&self.meter.prices);
        if let Some(arc) = census.arc() {
            circle.join_arcs(arc / census.groups * circle.length as f64);
        }
        // Without room for every thread one does it all, so that their number never decides whether it ends.
        let room = self.meter.max_bytes() / census.memory(&self.meter.prices);
        let threads = rayon::current_num_threads();
        let threads = if work > PARALLEL_WORK && threads as f64 <= room { threads } else { 1 };
        let goal = Goal {
            field,
            circle: &circle,
            ratios: Ratios::new(field, work),
            needed,
            rate: needed as f64 / circle.length as f64,
            bonus: self.bonus,
            window: (census.window(&self.meter.prices) / census.groups * circle.length as f64) as u64,
            threads,
            meter: self.meter,
            visitor,
            stopped: AtomicBool::new(false),
        };
        // Where nothing may be missed, every start is as good as the first.
        let starts = &circle.starts[..if needed == circle.length { 1 } else { circle.starts.len() }];
        let in_one_arc = |&a: &usize, &b: &usize| circle.cuts[a].offset == circle.cuts[b].offset;
        let failure = OnceLock::new();
        let from = |walk: &mut Walk<'_, F>, groups: &[usize]| {
            walk.from(groups[0]..circle.cuts[groups[groups.len() - 1]].next).map_err(|error| {
                // The first error is the cause, and the others follow from the stop.
                failure.get_or_init(|| error);
                goal.stopped.store(true, Relaxed);
            })
        };
        let _ = if threads > 1 {
            starts.par_chunks(1).try_for_each_init(|| Walk::new(&goal), from)
        } else {
            let mut walk = Walk::new(&goal);
            starts.chunk_by(in_one_arc).try_for_each(|arc| from(&mut walk, arc))
        };
        failure.into_inner().map_or(Ok(()), Err)
    }
}

impl<E: Clone + Eq + std::hash::Hash + Send + Sync> AffineSpace<E> {
    /// The vectors of the space whose images under a linear map lie on flats that weigh `threshold` or more.
    ///
    /// With a code's encoder as the map and a flat for each column of a word, this is the list.
    pub fn heavy_points<F: FiniteField<Elem = E>, X: From<Error>>(
        &self,
        field: &F,
        map: impl Fn(&[E]) -> Result<Vec<E>, X>,
        flats: &[Flat<'_, E>],
        threshold: u64,
    ) -> Result<Vec<Vec<E>>, X> {
        let images = self.directions.iter().map(|direction| map(direction)).collect::<Result<Vec<_>, _>>()?;
        let points = Arrangement::new(field, &map(&self.origin)?, &images, flats)?.heavy_points(threshold)?;
        Ok(points.iter().map(|coordinates| self.at(field, coordinates)).collect::<Result<_, _>>()?)
    }
}

impl<F: FiniteField> fmt::Debug for Arrangement<'_, F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (flats, dimension) = (self.flats.len(), self.directions.len());
        write!(f, "Arrangement({flats} flats in {dimension} dimensions over {:?})", self.field)
    }
}
