//! The search from one start on the circle.
//!
//! Only the equations of a short *window* after the start are carried along. A flat that keeps pace to the window's
//! end has them computed for the rest of the turn.

use std::ops::{ControlFlow, Range};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use listdec_gf::{Field, FiniteField};

use super::circle::Circle;
use super::cost::{LOOK, PICK, line_work};
use super::line::{Pace, Ratios, Tally};
use crate::Error;
use crate::limits::Meter;

/// Is given the coordinates t of one point of a heavy flat, and the flat's dimension. `Break` stops the search.
pub type Visitor<'a, E> = &'a (dyn Fn(&[E], usize) -> ControlFlow<()> + Sync);

/// What all walks of one search share.
pub(super) struct Goal<'a, F: FiniteField> {
    pub(super) field: &'a F,
    pub(super) circle: &'a Circle<F::Elem>,
    pub(super) ratios: Ratios,
    /// The weight that a point needs from the cuts.
    pub(super) needed: u64,
    /// The same for each unit of the circle's length.
    pub(super) rate: f64,
    pub(super) bonus: u64,
    /// The length of a window.
    pub(super) window: u64,
    pub(super) threads: usize,
    pub(super) meter: Meter<'a>,
    pub(super) visitor: Visitor<'a, F::Elem>,
    pub(super) stopped: AtomicBool,
}

/// A flat, as a point and directions. Each is a vector of the values of some equations, and then its coordinates.
struct Frame<E> {
    entries: Vec<E>,
    dimension: usize,
    stride: usize,
    /// The equations that the vectors hold.
    rows: Range<usize>,
    /// The cut after the last whose equations are held.
    end: usize,
}

impl<E: Clone> Frame<E> {
    /// Passes cover whole lines of this many entries, which spares the kernels their ragged ends.
    const LINE: usize = if size_of::<E>() <= 8 && size_of::<E>() > 0 { 32 / size_of::<E>() } else { 1 };

    fn empty() -> Self {
        Self { entries: Vec::new(), dimension: 0, stride: 0, rows: 0..0, end: 0 }
    }

    /// The point is vector 0.
    fn vector(&self, j: usize) -> &[E] {
        &self.entries[j * self.stride..][..self.stride]
    }

    fn coordinates(&self, j: usize, count: usize) -> &[E] {
        &self.vector(j)[self.rows.len()..][..count]
    }

    /// Whether an equation holds on the whole flat.
    fn satisfies<F: Field<Elem = E>>(&self, field: &F, row: usize) -> bool {
        (0..=self.dimension).all(|j| field.is_zero(&self.entries[j * self.stride + row - self.rows.start]))
    }

    /// Becomes the part of `parent` that meets these equations, unless there is none.
    #[inline]
    fn restrict<F: Field<Elem = E>>(&mut self, field: &F, parent: &Self, rows: Range<usize>) -> bool {
        let Self { dimension, stride, end, .. } = *parent;
        self.entries.clear();
        self.entries.extend_from_slice(&parent.entries[..(dimension + 1) * stride]);
        (self.dimension, self.stride, self.rows, self.end) = (dimension, stride, parent.rows.clone(), end);
        for place in rows.start - self.rows.start..rows.end - self.rows.start {
            let is_used = |j: usize| !field.is_zero(&self.entries[j * stride + place]);
            let Some(pivot) = (0..=self.dimension).rfind(|&j| is_used(j)) else { continue };
            if pivot == 0 {
                return false;
            }
            let (kept, last) = self.entries.split_at_mut(self.dimension * stride);
            let last = &mut last[..stride];
            if pivot < self.dimension {
                kept[pivot * stride..][..stride].swap_with_slice(last);
            }
            let scale = field.neg(&field.inv(&last[place]).expect("the pivot is not zero"));
            let from = place / Self::LINE * Self::LINE;
            for j in 0..self.dimension {
                let vector = &mut kept[j * stride..][..stride];
                let factor = field.mul(&vector[place], &scale);
                field.add_scaled(&mut vector[from..], &factor, &last[from..]);
            }
            self.dimension -= 1;
        }
        true
    }
}

/// One thread's room for its walks.
pub(super) struct Walk<'a, F: FiniteField> {
    goal: &'a Goal<'a, F>,
    start: usize,
    /// The first pick is before this cut.
    opening: usize,
    /// Frames that are not in use, the last freed on top.
    spare: Vec<Frame<F::Elem>>,
    /// The elements of the frames in use.
    held: usize,
    tally: Tally,
    /// The operations that the watch has not been told of.
    owed: f64,
}

/// The operations between two reports.
const REPORT_EVERY: f64 = 1e6;

impl<'a, F: FiniteField> Walk<'a, F> {
    pub(super) fn new(goal: &'a Goal<'a, F>) -> Self {
        Self { goal, start: 0, opening: 0, spare: Vec::new(), held: 0, tally: Tally::new(), owed: 0.0 }
    }

    /// Visits the heavy points that lie on one of these cuts, whole groups of one arc, and keep pace from there.
    pub(super) fn from(&mut self, cuts: Range<usize>) -> Result<(), Error> {
        let start = cuts.start;
        let Goal { field, circle, window, .. } = *self.goal;
        let (turn, dimension) = (&circle.cuts[start..start + circle.count()], circle.forms.len() - 1);
        let end = start + turn.partition_point(|cut| cut.offset - turn[0].offset < window.max(1));
        (self.start, self.opening) = (start, cuts.end);
        let mut frame = self.blank(dimension, start..end)?;
        for (j, form) in circle.forms.iter().enumerate() {
            let vector = &mut frame.entries[j * frame.stride..];
            vector[..frame.rows.len()].clone_from_slice(&form[frame.rows.clone()]);
            if j > 0 {
                vector[frame.rows.len() + j - 1] = field.one();
            }
        }
        self.explore(&frame, start, 0)?;
        self.free(frame);
        if self.owed > REPORT_EVERY / 100.0 { self.report() } else { Ok(()) }
    }

    /// A frame of zeros with room for the equations of these cuts.
    fn blank(&mut self, dimension: usize, cuts: Range<usize>) -> Result<Frame<F::Elem>, Error> {
        let Goal { field, circle, .. } = *self.goal;
        let rows = circle.cuts[cuts.start].row..circle.cuts[cuts.end].row;
        let stride = (rows.len() + circle.forms.len() - 1).next_multiple_of(Frame::<F::Elem>::LINE);
        let mut entries = self.take((dimension + 1) * stride)?.entries;
        entries.clear();
        entries.resize((dimension + 1) * stride, field.zero());
        Ok(Frame { entries, dimension, stride, rows, end: cuts.end })
    }

    fn take(&mut self, elements: usize) -> Result<Frame<F::Elem>, Error> {
        let mut frame = self.spare.pop().unwrap_or_else(Frame::empty);
        if frame.entries.capacity() < elements {
            self.held += elements - frame.entries.capacity();
            self.goal.meter.check_size("the search for heavy points", self.goal.threads, self.held)?;
            frame.entries = Vec::with_capacity(elements);
        }
        Ok(frame)
    }

    fn free(&mut self, frame: Frame<F::Elem>) {
        self.spare.push(frame);
    }

    /// Whether this weight is the share of the threshold for all groups or arcs before a cut's own.
    #[inline]
    fn keeps_pace(&self, weight: u64, cut: usize) -> bool {
        let Goal { circle, needed, .. } = *self.goal;
        let passed = circle.cuts[cut].offset - circle.cuts[self.start].offset;
        (weight > 0 || cut < self.opening)
            && u128::from(weight) * u128::from(circle.length) >= u128::from(needed) * u128::from(passed)
    }

    /// Searches a flat that has this weight from the cuts before `next`.
    fn explore(&mut self, frame: &Frame<F::Elem>, mut next: usize, mut weight: u64) -> Result<(), Error> {
        let Goal { field, circle, needed, bonus, .. } = *self.goal;
        let (first, rows) = (next, |cut: usize| circle.cuts[cut].row..circle.cuts[cut + 1].row);
        let (mut wanted, mut may_be_held) = (None, frame.dimension > 1 && weight > 0);
        if frame.dimension == 1 && weight > 0 && weight < needed {
            let cuts = &circle.cuts[next..frame.end];
            let vectors = [frame.vector(0), frame.vector(1)];
            let Goal { rate, .. } = *self.goal;
            let credit = rate * circle.cuts[self.start].offset as f64 + weight as f64 + 1e-9 * needed as f64;
            let pace = Pace { rate, credit };
            let most = self.tally.count(field, &self.goal.ratios, (cuts, pace), frame.rows.start, vectors);
            self.owed += line_work(&self.goal.meter.prices, cuts.len() as f64, self.tally.len() as f64);
            let due = pace.due(&circle.cuts[frame.end]);
            if most.is_none_or(|most| (most as f64) < due) {
                return Ok(());
            }
            (wanted, may_be_held) = (Some(due), self.tally.is_degenerate());
        }
        if bonus > 0
            && may_be_held
            && (next..frame.end).any(|cut| rows(cut).all(|row| frame.satisfies(field, row)))
        {
            // Cuts hold the flat that were not picked, so it may be settled as a whole.
            let whole = self.widened(frame, self.start)?;
            let holds = |&cut: &usize| rows(cut).all(|row| whole.satisfies(field, row));
            let total: u64 = (self.start..whole.end).filter(holds).map(|cut| circle.cuts[cut].weight).sum();
            self.free(whole);
            if total + bonus * frame.dimension as u64 >= needed {
                return self.visit(frame);
            }
        }

        let mut child =
            self.take(if frame.dimension > 0 { (frame.dimension + 1) * frame.stride } else { 0 })?;
        while weight < needed && next < frame.end && self.keeps_pace(weight, next) {
            let cut = circle.cuts[next];
            self.owed += 2.0 * LOOK;
            if wanted.is_some_and(|wanted| !self.tally.may_reach(next - first, wanted)) {
                next += 1;
            } else if rows(next).all(|row| frame.satisfies(field, row)) {
                (weight, next) = (weight + cut.weight, cut.next);
            } else {
                if frame.dimension > 0 {
                    let is_met = child.restrict(field, frame, rows(next));
                    self.count_restriction(frame, frame.dimension - child.dimension)?;
                    if is_met {
                        self.explore(&child, cut.next, weight + cut.weight)?;
                    }
                }
                next += 1;
            }
        }
        self.free(child);

        if weight >= needed {
            return self.visit(frame);
        }
        if next == frame.end && next < self.start + circle.count() && self.keeps_pace(weight, next) {
            let rest = self.widened(frame, next)?;
            self.explore(&rest, next, weight)?;
            self.free(rest);
        }
        Ok(())
    }

    /// The same flat with the equations from a cut to the end of the turn.
    fn widened(&mut self, frame: &Frame<F::Elem>, from: usize) -> Result<Frame<F::Elem>, Error> {
        let Goal { field, circle, .. } = *self.goal;
        let count = circle.forms.len() - 1;
        let mut wide = self.blank(frame.dimension, from..self.start + circle.count())?;
        let (rows, len) = (wide.rows.clone(), wide.rows.len());
        wide.entries[..len].clone_from_slice(&circle.forms[0][rows.clone()]);
        for (j, vector) in wide.entries.chunks_mut(wide.stride).enumerate() {
            let coordinates = frame.coordinates(j, count);
            for (c, form) in coordinates.iter().zip(&circle.forms[1..]) {
                field.add_scaled(vector, c, &form[rows.clone()]);
            }
            vector[len..][..count].clone_from_slice(coordinates);
        }
        let pass = self.goal.meter.prices.pass(len as f64);
        self.owed += ((frame.dimension + 1) * (count + 1)) as f64 * pass;
        Ok(wide)
    }

    #[inline]
    fn count_restriction(&mut self, frame: &Frame<F::Elem>, pivots: usize) -> Result<(), Error> {
        let (prices, pivots) = (&self.goal.meter.prices, pivots as f64);
        let passes = frame.dimension as f64 + 1.0 - pivots / 2.0;
        self.owed += PICK + pivots * (prices.kernels.inverse + passes * prices.pass(frame.stride as f64));
        if self.owed > REPORT_EVERY { self.report() } else { Ok(()) }
    }

    fn visit(&mut self, frame: &Frame<F::Elem>) -> Result<(), Error> {
        match (self.goal.visitor)(frame.coordinates(0, self.goal.circle.forms.len() - 1), frame.dimension) {
            ControlFlow::Continue(()) => Ok(()),
            ControlFlow::Break(()) => Err(Error::Stopped),
        }
    }

    fn report(&mut self) -> Result<(), Error> {
        if self.goal.stopped.load(Relaxed) {
            return Err(Error::Stopped);
        }
        self.goal.meter.operations(std::mem::take(&mut self.owed))
    }
}
