//! Several equations at once, such as the short rows of a reduced basis.

use std::ops::ControlFlow;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use listdec_gf::FiniteField;
use listdec_poly::{MultiPoly, MultiRing, Poly, PolyRing};
use ndarray::Array2;
use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};

use crate::limits::{Meter, check_size};
use crate::resultant::eliminate;
use crate::{AffineSpace, Equation, Error, Watch};

/// Polynomials Q(X, Y₁, …, Y_s) that are all to vanish, on unknown polynomials of degree below k.
#[derive(Clone, Debug)]
pub struct System<'a, F: FiniteField> {
    ring: PolyRing<F>,
    rows: &'a [MultiPoly<F::Elem>],
    y_variables: usize,
    k: usize,
    meter: Meter<'a>,
}

impl<'a, F: FiniteField> System<'a, F> {
    /// The system of these rows, each of which has this many Y variables. There may be no row.
    pub fn new(
        field: F,
        rows: &'a [MultiPoly<F::Elem>],
        y_variables: usize,
        k: usize,
    ) -> Result<Self, Error> {
        for row in rows {
            MultiRing::new(field.clone()).check(row)?;
            if row.y_variables() != y_variables {
                return Err(
                    listdec_gf::Error::Length { expected: y_variables, found: row.y_variables() }.into()
                );
            }
        }
        check_size("a solution", y_variables.max(1), k)?;
        if k == 0 {
            return Err(Error::NoCoefficients);
        }
        Ok(Self { meter: Meter::new(&field), ring: PolyRing::new(field), rows, y_variables, k })
    }

    /// The same system, whose solvers report their work to `watch` and stop when it says so.
    #[must_use]
    pub fn watched(self, watch: Watch<'a>) -> Self {
        Self { meter: self.meter.watched(watch), ..self }
    }

    /// The same, refusing with [`Error::TooLarge`] what would take more bytes than this.
    #[must_use]
    pub fn max_memory(self, bytes: u64) -> Self {
        Self { meter: self.meter.max_memory(bytes), ..self }
    }

    /// All (f₁, …, f_s) with A₀ + Σ Aⱼ·fⱼ = 0 for each row, or `None` if there is none.
    ///
    /// A vector has coefficient 0 of each fⱼ, then coefficient 1, and so on. The (1, f₁, …, f_s) are short vectors
    /// in the kernel of the rows, so an approximant basis spans them.
    pub fn linear_roots(&self) -> Result<Option<AffineSpace<F::Elem>>, Error> {
        let (field, unknowns, k, meter) = (self.ring.field(), self.y_variables, self.k, &self.meter);
        meter.check_size("the linear system", 4 * (unknowns + 1), unknowns + self.rows.len() + 1)?;
        let mut series = Array2::from_elem((unknowns + 1, self.rows.len()), &[][..]);
        for (i, row) in self.rows.iter().enumerate() {
            if let Some(degree @ 2..) = row.y_degree() {
                return Err(Error::YDegree { degree, most: 1 });
            }
            for (exponents, poly) in row.terms() {
                series[(exponents.iter().position(|&e| e == 1).map_or(0, |j| j + 1), i)] =
                    poly.coefficients();
            }
        }
        // To this order, a product of such low degree that vanishes is zero.
        let order = self.rows.iter().filter_map(|row| row.weighted_degree(k - 1)).max().map_or(0, |d| d + 1);
        let steps = (order * self.rows.len()).min((unknowns + 1) * k);
        meter.check_size("the linear system", 8 * (unknowns + 1), order * self.rows.len() + steps)?;
        let work = meter.prices.approximant((unknowns + 1) as f64, self.rows.len() as f64, steps as f64);
        let counted = AtomicU64::new(0);
        let watch = |fraction: f64| {
            let due = (fraction * work) as u64;
            let new = due.saturating_sub(counted.fetch_max(due, Relaxed));
            meter.operations(new as f64).map_or(ControlFlow::Break(()), ControlFlow::Continue)
        };
        let shifts: Vec<usize> = (0..=unknowns).map(|j| if j == 0 { k - 1 } else { 0 }).collect();
        let kernel = listdec_interp::approximants(&self.ring, series.view(), order, &shifts, k, &watch)?;
        meter.operations(work - counted.into_inner() as f64)?;
        if kernel.iter().all(|row| row[0].is_zero()) {
            return Ok(None);
        }

        let multiples = |row: &[Poly<F::Elem>]| match row[0].is_zero() {
            true => k + 1 - row.iter().map(|f| f.coefficients().len()).max().unwrap_or(0),
            false => 1,
        };
        let (count, len) = (kernel.iter().map(|row| multiples(row)).sum(), 1 + unknowns * k);
        meter.check_size("the space of solutions", 4 * count, len)?;
        meter.passes(count * count, len)?;
        let mut vectors = Array2::from_elem((count, len), field.zero());
        let shifted = kernel.iter().flat_map(|row| (0..multiples(row)).map(move |shift| (row, shift)));
        for (mut vector, (row, shift)) in vectors.rows_mut().into_iter().zip(shifted) {
            row[0].coefficients().iter().for_each(|c| vector[0] = c.clone());
            for (j, f) in row[1..].iter().enumerate() {
                (shift..).zip(f.coefficients()).for_each(|(i, c)| vector[1 + i * unknowns + j] = c.clone());
            }
        }
        AffineSpace::spanned(field, &vectors)
    }

    /// All f with Q(X, f, f′) = 0 for each row, sorted as sequences of numbers.
    ///
    /// The resultant in f′ of two combinations of the rows is an R(X, f) = 0, which lifting solves. If all rows
    /// share a factor that has f′, every such resultant is zero, and the result is [`Error::CommonFactor`]. Dividing
    /// that factor out would lose its solutions.
    pub fn first_order_roots(&self) -> Result<Vec<Vec<F::Elem>>, Error> {
        /// The pairs of combinations to try. In a small field a pair can share a factor by chance.
        const TRIES: usize = 4;
        if self.y_variables != 2 {
            return Err(listdec_gf::Error::Length { expected: 2, found: self.y_variables }.into());
        }
        let (ring, field) = (&self.ring, self.ring.field());
        let multi = MultiRing::new(field.clone());
        let slope_degree = |row: &MultiPoly<F::Elem>| row.terms().map(|(exponents, _)| exponents[1]).max();
        let mut rows: Vec<_> = self.rows.iter().filter(|row| !row.is_zero()).collect();
        rows.sort_by_key(|row| slope_degree(row));
        let Some((&first, others)) = rows.split_first() else { return Err(Error::ZeroPolynomial) };
        let mut rng = ChaCha8Rng::from_seed([0; 32]);
        for attempt in 0..if others.len() > 1 { TRIES } else { 1 } {
            // The simplest row stays one of the pair: the combinations of the rest avoid its factors, if any do.
            let mut factors = field.sample(others.len(), || rng.next_u64());
            factors.iter_mut().skip(attempt % others.len().max(1)).take(1).for_each(|c| *c = field.one());
            let terms = others.iter().zip(&factors).flat_map(|(row, c)| {
                row.terms().map(move |(exponents, poly)| (exponents.to_vec(), ring.scale(poly, c)))
            });
            let resultant = eliminate(ring, first, &multi.poly(2, terms)?, &self.meter)?;
            if resultant.is_zero() {
                continue;
            }
            let equation = Equation::new(field.clone(), &resultant, field.one(), self.k)?;
            let mut roots = Vec::new();
            for f in (Equation { meter: self.meter, ..equation }).lifted_roots()?.points {
                if self.is_first_order_root(&f)? {
                    roots.push(f);
                }
            }
            return Ok(roots);
        }
        Err(Error::CommonFactor)
    }

    fn is_first_order_root(&self, f: &[F::Elem]) -> Result<bool, Error> {
        let (multi, f) = (MultiRing::new(self.ring.field().clone()), self.ring.trimmed(f.to_vec()));
        let slope = self.ring.hasse_derivative(&f, 1);
        let jet = [f, slope];
        for row in self.rows {
            self.meter.products(row.terms().len(), row.weighted_degree(self.k - 1).unwrap_or(0) / 4 + 1)?;
            if !multi.substitute(row, &jet)?.is_zero() {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
