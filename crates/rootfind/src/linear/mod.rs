//! The solutions of A₀ + Σ Aⱼ(X)·f(γʲX) = 0 (Guruswami and Wang), in near-linear time.
//!
//! The low half of f follows from the lowest equations, by a [`triangular`] system. Reversing every polynomial
//! gives an equation of the same kind in 1/γ, so the high half follows from the highest ones, independently.
//! The equations at free coefficients, and those where the halves meet, then say which combinations are solutions.
//!
//! Xʲ times the j-th Hasse derivative multiplies fᵢ by binom(i, j), as f(γʲX) multiplies it by γ^(j·i). So a linear
//! differential equation is solved in the same way.

mod triangular;

use listdec_gf::{Field, FiniteField, linalg};
use listdec_poly::Poly;
use ndarray::Array2;

use crate::limits::Meter;
use crate::{AffineSpace, Equation, Error};
use triangular::{Series, Term, Triangle};

/// The coefficients from which the two halves are worth a thread each.
const PARALLEL_LEN: usize = 2048;

type LinearTerms<'q, E> = (&'q Poly<E>, Vec<(usize, &'q Poly<E>)>);

impl<F: FiniteField> Equation<'_, F> {
    /// All solutions when Q has degree at most 1 in Y, or `None` if there is none.
    ///
    /// If γ has order k or more, the space has dimension below s and takes O(s²·n·log² n) operations, where
    /// n is the larger of k and the degree of Q.
    pub fn linear_roots(&self) -> Result<Option<AffineSpace<F::Elem>>, Error> {
        let (field, (constant, factors)) = (self.field(), self.linear_terms()?);
        let twist = |j: usize| field.pow(&self.gamma, j as u64);
        if let [(j, factor)] = factors[..] {
            return self.quotient(constant, factor, &twist(j));
        }
        let terms = factors.iter().map(|&(j, factor)| Term {
            factor: factor.coefficients(),
            twist: twist(j),
            table: None,
        });
        self.solve_halves(constant.coefficients(), terms.collect(), self.k / 2)
    }

    /// All solutions of Q(X, f, f⁽¹⁾, …, f⁽ˢ⁻¹⁾) = 0 in the Hasse derivatives of f, for Q of degree at most 1 in Y,
    /// or `None` if there is none. Here γ plays no part.
    ///
    /// If the characteristic is k or more, the space has dimension below s and takes near-linear time. Below that it
    /// can be much larger.
    pub fn derivative_roots(&self) -> Result<Option<AffineSpace<F::Elem>>, Error> {
        let (ring, field, (constant, factors)) = (&self.ring, self.field(), self.linear_terms()?);
        let top = factors.iter().map(|&(j, _)| j).max().unwrap_or(0);
        self.meter.check_size("the table of binomials", 2 * (top + 1), self.k)?;
        self.meter.passes(16 * (top + 1), self.k)?;
        let mut tables = vec![vec![field.one(); self.k]];
        for j in 0..top {
            let sums =
                tables[j].iter().scan(field.zero(), |sum, c| Some(std::mem::replace(sum, field.add(sum, c))));
            tables.push(sums.collect());
        }
        let raised = |poly, by| ring.mul(poly, &ring.monomial(field.one(), by)).into_coefficients();
        let raised_factors: Vec<_> = factors.iter().map(|&(j, factor)| raised(factor, top - j)).collect();
        let terms = factors.iter().zip(&raised_factors).map(|(&(j, _), factor)| Term {
            factor,
            twist: field.one(),
            table: Some(&tables[j]),
        });
        // The lowest coefficients are always free, and each would be a series of its own. So most come from the top.
        self.solve_halves(&raised(constant, top), terms.collect(), self.k.saturating_sub(top + 1))
    }

    /// A₀, and each j with its Aⱼ.
    fn linear_terms(&self) -> Result<LinearTerms<'_, F::Elem>, Error> {
        if let Some(degree @ 2..) = self.q.y_degree() {
            return Err(Error::YDegree { degree, most: 1 });
        }
        let (mut constant, mut factors) = (None, Vec::new());
        for (exponents, poly) in self.q.terms() {
            match exponents.iter().position(|&exponent| exponent == 1) {
                Some(j) => factors.push((j, poly)),
                None => constant = Some(poly),
            }
        }
        Ok((constant.unwrap_or(const { &Poly::zero() }), factors))
    }

    /// The solutions of constant + Σ terms = 0, with `high_len` coefficients taken from the top.
    fn solve_halves(
        &self,
        constant: &[F::Elem],
        mut terms: Vec<Term<'_, F::Elem>>,
        high_len: usize,
    ) -> Result<Option<AffineSpace<F::Elem>>, Error> {
        let (field, k) = (self.field(), self.k);
        let valuation = |poly: &[F::Elem]| poly.iter().position(|c| !field.is_zero(c));
        let Some(common) = terms.iter().filter_map(|term| valuation(term.factor)).min() else {
            return Ok(None);
        };
        terms.iter_mut().for_each(|term| term.factor = &term.factor[common..]);
        let reach = terms.iter().map(|term| term.factor.len()).max().unwrap_or(1);
        let equations = k + reach - 1;
        if valuation(constant).is_some_and(|valuation| valuation < common)
            || constant.len() > common + equations
        {
            return Ok(None);
        }
        let constant = constant.get(common..).unwrap_or_default();

        // If g is f reversed, then f(t·X) reversed is t^(k−1)·g(X/t).
        let mirror = |term: &Term<'_, F::Elem>| {
            let mut factor = reversed(field, term.factor, reach);
            field.scale(&mut factor, &field.pow(&term.twist, k as u64 - 1));
            (factor, term.table.map(|table| reversed(field, table, k)))
        };
        let mirrored: Vec<_> = terms.iter().map(mirror).collect();
        let high_terms = terms.iter().zip(&mirrored).map(|(term, (factor, table))| Term {
            factor,
            twist: field.inv(&term.twist).expect("γ is not zero"),
            table: table.as_deref(),
        });
        let high_terms = high_terms.collect();
        let (low_constant, high_constant) = constant.split_at(constant.len().min(equations - high_len));

        self.meter.in_turns(|meter| {
            let low = Triangle::new(field, terms, k - high_len, meter)?;
            let high = Triangle::new(field, high_terms, high_len, meter)?;
            let count = low.free.len() + high.free.len() + 2;
            let held = low.size() + high.size();
            meter.check_size("the space of solutions", 2, held.max(2 * count * (reach + count + k)))?;
            let solve_low = || low.solve(low_constant);
            let solve_high = || high.solve(&reversed(field, high_constant, high_len));
            let series = if k >= PARALLEL_LEN {
                rayon::join(solve_low, solve_high)
            } else {
                (solve_low(), solve_high())
            };
            let halves = Halves { field, low: series.0?, high: series.1?, k, equations };
            let at_free = low.free.iter().copied().chain(high.free.iter().map(|i| equations - 1 - i));
            halves.combine(at_free.chain(k - high_len..equations - high_len), meter)
        })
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

impl<F: FiniteField> Halves<'_, F> {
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
        meter.passes(conditions.len(), count)?;
        meter.passes(2 * count * count, self.k)?;
        let conditions = Array2::from_shape_vec((conditions.len() / count, count), conditions);
        let kernel = linalg::kernel(field, &conditions.expect("each condition has a term for each series"))?;

        // Each solution has the weight of A₀ in front.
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
        AffineSpace::spanned(field, &vectors.expect("the halves have k coefficients together"))
    }
}

/// The `len` coefficients of a polynomial that has no more, highest first.
fn reversed<F: Field>(field: &F, coefficients: &[F::Elem], len: usize) -> Vec<F::Elem> {
    let zeros = std::iter::repeat_n(field.zero(), len - coefficients.len());
    zeros.chain(coefficients.iter().rev().cloned()).collect()
}
