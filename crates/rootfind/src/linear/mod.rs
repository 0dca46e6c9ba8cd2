//! The solutions of A₀ + Σ Aⱼ(X)·f(γʲX) = 0 (Guruswami and Wang), in near-linear time.
//!
//! The low half of f follows from the lowest equations, by a [`triangular`] system. Reversing every polynomial
//! gives an equation of the same kind in 1/γ, so the high half follows from the highest ones, independently.
//! The equations at free coefficients, and those where the halves meet, then say which combinations are solutions.

mod triangular;

use std::ops::ControlFlow;
use std::sync::{Mutex, PoisonError};

use listdec_gf::{Field, FiniteField, linalg};
use listdec_poly::Poly;
use ndarray::{Array2, s};

use crate::limits::{Meter, check_size};
use crate::{AffineSpace, Equation, Error};
use triangular::{Series, System};

/// The coefficients from which the two halves are worth a thread each.
const PARALLEL_LEN: usize = 2048;

impl<F: FiniteField> Equation<'_, F> {
    /// All solutions when Q has degree at most 1 in Y, or `None` if there is none.
    ///
    /// If γ has order k or more, the space has dimension below s and takes O(s²·n·log² n) operations, where
    /// n is the larger of k and the degree of Q.
    pub fn linear_roots(&self) -> Result<Option<AffineSpace<F::Elem>>, Error> {
        if let Some(degree @ 2..) = self.q.y_degree() {
            return Err(Error::YDegree { degree, most: 1 });
        }
        let (field, zero) = (self.field(), Poly::zero());
        let (mut constant, mut terms) = (&zero, Vec::new());
        for (exponents, poly) in self.q.terms() {
            match exponents.iter().position(|&exponent| exponent == 1) {
                Some(j) => terms.push((field.pow(&self.gamma, j as u64), poly)),
                None => constant = poly,
            }
        }
        if let [(twist, factor)] = &terms[..] {
            return self.quotient(constant, factor, twist);
        }
        let valuation = |poly: &Poly<F::Elem>| poly.coefficients().iter().position(|c| !field.is_zero(c));
        let Some(common) = terms.iter().filter_map(|(_, poly)| valuation(poly)).min() else {
            return Ok(None);
        };
        if valuation(constant).is_some_and(|valuation| valuation < common) {
            return Ok(None);
        }
        let (twists, factors) =
            terms.into_iter().map(|(twist, poly)| (twist, &poly.coefficients()[common..])).unzip();
        self.solve_halves(constant.coefficients().get(common..).unwrap_or_default(), twists, factors)
    }

    /// The solutions of constant + Σ factorⱼ·f(twistⱼ·X) = 0, where X does not divide every factor.
    fn solve_halves(
        &self,
        constant: &[F::Elem],
        twists: Vec<F::Elem>,
        factors: Vec<&[F::Elem]>,
    ) -> Result<Option<AffineSpace<F::Elem>>, Error> {
        let (field, k) = (self.field(), self.k);
        let reach = factors.iter().map(|factor| factor.len()).max().unwrap_or(1);
        let (equations, high_len) = (k + reach - 1, k / 2);
        if constant.len() > equations {
            return Ok(None);
        }
        // If g is f reversed, then f(t·X) reversed is t^(k−1)·g(X/t).
        let mirror = |(factor, twist): (&&[F::Elem], &F::Elem)| {
            let mut mirrored = reversed(field, factor, reach);
            field.scale(&mut mirrored, &field.pow(twist, k as u64 - 1));
            mirrored
        };
        let mirrored: Vec<_> = factors.iter().zip(&twists).map(mirror).collect();
        let mut untwists = twists.clone();
        field.invert_all(&mut untwists);
        let (low_constant, high_constant) = constant.split_at(constant.len().min(equations - high_len));

        // Once the caller has stopped one half, the other ends without asking again.
        let is_stopped = Mutex::new(false);
        let watch = |operations| {
            let mut is_stopped = is_stopped.lock().unwrap_or_else(PoisonError::into_inner);
            *is_stopped = *is_stopped || self.meter.operations(operations).is_err();
            if *is_stopped { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        };
        let meter = Meter::new(&watch);
        let low = System::new(field, twists, factors, k - high_len, meter)?;
        let high =
            System::new(field, untwists, mirrored.iter().map(Vec::as_slice).collect(), high_len, meter)?;
        check_size("the space of solutions", low.free.len() + high.free.len() + 1, 2 * low.series_size())?;
        let solve_low = || low.solve(low_constant);
        let solve_high = || high.solve(&reversed(field, high_constant, high_len));
        let series =
            if k >= PARALLEL_LEN { rayon::join(solve_low, solve_high) } else { (solve_low(), solve_high()) };
        let halves = Halves { field, low: series.0?, high: series.1?, k, equations };

        let at_free = low.free.iter().copied().chain(high.free.iter().map(|i| equations - 1 - i));
        halves.combine(at_free.chain(k - high_len..equations - high_len), meter)
    }

    /// The solution of constant + factor·f(twist·X) = 0.
    fn quotient(
        &self,
        constant: &Poly<F::Elem>,
        factor: &Poly<F::Elem>,
        twist: &F::Elem,
    ) -> Result<Option<AffineSpace<F::Elem>>, Error> {
        let (ring, field) = (&self.ring, self.field());
        if constant.coefficients().len() >= factor.coefficients().len() + self.k {
            return Ok(None);
        }
        self.meter.products(3, constant.coefficients().len())?;
        let exact = ring.div_rem(constant, factor).filter(|(_, remainder)| remainder.is_zero());
        Ok(exact.zip(field.inv(twist)).map(|((quotient, _), untwist)| {
            let f = ring.scale(&ring.dilate(&quotient, &untwist), &field.neg(&field.one()));
            AffineSpace { origin: self.padded(f.into_coefficients()), directions: Vec::new() }
        }))
    }
}

/// The series of both systems, numbered through from the low ones. The first of each half holds its part of A₀.
struct Halves<'a, F: Field> {
    field: &'a F,
    low: Vec<Series<F::Elem>>,
    /// Reversed, in coefficients and in equations.
    high: Vec<Series<F::Elem>>,
    k: usize,
    equations: usize,
}

impl<F: Field> Halves<'_, F> {
    /// What a series leaves of equation n.
    fn residual(&self, series: usize, n: usize) -> F::Elem {
        let residual = match series.checked_sub(self.low.len()) {
            None => self.low[series].residuals.get(n),
            Some(series) => self.high[series].residuals.get(self.equations - 1 - n),
        };
        residual.cloned().unwrap_or_else(|| self.field.zero())
    }

    /// The combinations that take A₀ once and meet the `remaining` equations.
    fn combine(
        &self,
        remaining: impl Iterator<Item = usize>,
        meter: Meter<'_>,
    ) -> Result<Option<AffineSpace<F::Elem>>, Error> {
        let (field, count) = (self.field, self.low.len() + self.high.len());
        let rows = remaining.flat_map(|n| (0..count).map(move |series| self.residual(series, n)));
        let mut same_weight = vec![field.zero(); count];
        (same_weight[0], same_weight[self.low.len()]) = (field.one(), field.neg(&field.one()));
        let conditions: Vec<_> = same_weight.into_iter().chain(rows).collect();
        meter.passes(count, conditions.len() + count * self.k)?;
        let conditions = Array2::from_shape_vec((conditions.len() / count, count), conditions);
        let kernel = linalg::kernel(field, &conditions.expect("each condition has a term for each series"))?;

        // With the weight of A₀ in front, the echelon form is the origin and then the directions.
        let mut vectors = Vec::with_capacity(kernel.nrows() * (1 + self.k));
        for weights in kernel.outer_iter() {
            let sum = |series: &[Series<F::Elem>], first: usize| {
                let mut sum = vec![field.zero(); series[0].coefficients.len()];
                let terms =
                    weights.iter().skip(first).zip(series).filter(|(weight, _)| !field.is_zero(weight));
                terms.for_each(|(weight, series)| field.add_scaled(&mut sum, weight, &series.coefficients));
                sum
            };
            vectors.push(weights[0].clone());
            vectors.extend(sum(&self.low, 0));
            vectors.extend(sum(&self.high, self.low.len()).into_iter().rev());
        }
        let vectors = Array2::from_shape_vec((kernel.nrows(), 1 + self.k), vectors);
        let echelon = linalg::echelon(field, &vectors.expect("the halves have k coefficients together"))?;
        let mut vectors = echelon.rows().outer_iter().map(|row| row.slice(s![1..]).to_vec());
        let origin = vectors.next().filter(|_| echelon.pivots()[0] == 0);
        Ok(origin.map(|origin| AffineSpace { origin, directions: vectors.collect() }))
    }
}

/// The `len` coefficients of a polynomial that has no more, highest first.
fn reversed<F: Field>(field: &F, coefficients: &[F::Elem], len: usize) -> Vec<F::Elem> {
    let zeros = std::iter::repeat_n(field.zero(), len - coefficients.len());
    zeros.chain(coefficients.iter().rev().cloned()).collect()
}
