//! Q around the known part of a solution.
//!
//! With g = f₀ + … + fᵢ₋₁·Xⁱ⁻¹, write Q(X, g(X) + Z₁, g(γX) + Z₂, …) = Σ Qₑ(X)·Zᵉ. Every Zⱼ will be a multiple of
//! Xⁱ, so the term Xⁿ·Zᵉ has *weight* n + i·|e|. The terms of least weight, at Zⱼ = γ^(i·(j−1))·fᵢ·Xⁱ, must sum to
//! zero. This is Roth and Ruckenstein's substitution, without moving any coefficient.
//!
//! Coefficients are polynomials in a parameter t. Until one is free, they are constants.

use std::collections::{BTreeMap, BTreeSet};

use listdec_gf::{Field, FiniteField};
use listdec_poly::Poly;
use ndarray::{Array2, arr2};

use crate::{Equation, Error, Prices};

/// The length in t of a factor from which a fast product beats one scaled add for each coefficient.
const LONG_FACTOR_LEN: usize = 64;

/// The operations for each monomial in a step, beside the kernels: copies, small polynomials and powers of γ.
const STEP_OVERHEAD: f64 = 150.0;

/// The monomials Zᵉ that divide one of Q's, in lexicographic order.
pub(super) struct Monomials {
    exponents: Vec<Vec<u32>>,
    /// |e| for each.
    degrees: Vec<usize>,
    y_degree: usize,
    /// For each variable, the runs of monomials that differ in its exponent alone, which rises from 0.
    chains: Vec<Vec<Vec<usize>>>,
}

impl Monomials {
    pub(super) fn new<F: FiniteField>(equation: &Equation<'_, F>) -> Result<Self, Error> {
        /// The words that a monomial takes beside its exponents and coefficients.
        const OVERHEAD: usize = 32;
        let (q, s) = (equation.q, equation.q.y_variables());
        let size = q.weighted_degree(equation.k - 1).unwrap_or(0).saturating_add(s * s + OVERHEAD);
        let mut all: BTreeSet<Vec<u32>> = BTreeSet::new();
        let mut unseen = Vec::new();
        for (exponents, _) in q.terms() {
            let divisors = exponents.iter().fold(1usize, |count, &e| count.saturating_mul(e as usize + 1));
            equation.meter.check_size("the expansion of Q", divisors, size)?;
            unseen.push(exponents.to_vec());
        }
        while let Some(exponents) = unseen.pop() {
            if all.insert(exponents.clone()) {
                equation.meter.check_size("the expansion of Q", all.len(), size)?;
                for j in (0..s).filter(|&j| exponents[j] > 0) {
                    let mut lower = exponents.clone();
                    lower[j] -= 1;
                    unseen.push(lower);
                }
            }
        }
        let chains = |j: usize| {
            let mut chains: BTreeMap<_, Vec<usize>> = BTreeMap::new();
            all.iter()
                .enumerate()
                .for_each(|(n, e)| chains.entry((&e[..j], &e[j + 1..])).or_default().push(n));
            chains.into_values().collect()
        };
        Ok(Self {
            chains: (0..s).map(chains).collect(),
            degrees: all.iter().map(|exponents| exponents.iter().map(|&e| e as usize).sum()).collect(),
            y_degree: q.y_degree().unwrap_or(0),
            exponents: all.into_iter().collect(),
        })
    }
}

/// A polynomial in X for each power of t.
type Term<E> = Vec<Vec<E>>;

/// The Qₑ after some number of steps.
#[derive(Clone)]
pub(super) struct Expansion<'a, F: FiniteField> {
    equation: &'a Equation<'a, F>,
    monomials: &'a Monomials,
    terms: Vec<Term<F::Elem>>,
    /// The number of known coefficients, i.
    step: usize,
    /// γⁱ.
    twist: F::Elem,
    /// No term has a lower weight than this.
    weight: usize,
}

impl<'a, F: FiniteField> Expansion<'a, F> {
    pub(super) fn new(equation: &'a Equation<'a, F>, monomials: &'a Monomials) -> Self {
        let term = |exponents: &Vec<u32>| {
            equation.q.term(exponents).iter().map(|poly| poly.coefficients().to_vec()).collect()
        };
        let terms = monomials.exponents.iter().map(term).collect();
        Self { equation, monomials, terms, step: 0, twist: equation.field().one(), weight: 0 }
    }

    /// The equation in the next coefficient: for each of its powers, a polynomial in t.
    pub(super) fn next_equation(&mut self) -> Vec<Poly<F::Elem>> {
        let (ring, field) = (&self.equation.ring, self.equation.field());
        let mut sums = vec![Poly::zero(); self.monomials.y_degree + 1];
        // Q is not zero, so some weight has a term.
        loop {
            let mut found = false;
            for (n, &degree) in self.monomials.degrees.iter().enumerate() {
                let lowest =
                    self.weight.checked_sub(self.step * degree).and_then(|power| self.coefficient(n, power));
                if let Some(lowest) = lowest {
                    let turns =
                        self.monomials.exponents[n].iter().zip(0..).map(|(&e, j)| j * u64::from(e)).sum();
                    sums[degree] =
                        ring.add(&sums[degree], &ring.scale(&lowest, &field.pow(&self.twist, turns)));
                    found = true;
                }
            }
            if found {
                sums.truncate(sums.iter().rposition(|sum| !sum.is_zero()).map_or(0, |last| last + 1));
                return sums;
            }
            self.weight += 1;
        }
    }

    /// Gives the next coefficient a value, a polynomial in t, by a Taylor shift in each variable.
    pub(super) fn fix(&mut self, value: &[F::Elem]) -> Result<(), Error> {
        let (field, meter) = (self.equation.field(), self.equation.meter);
        let mut value = value.to_vec();
        let mut operations = STEP_OVERHEAD * self.terms.len() as f64;
        for chains in &self.monomials.chains {
            for chain in chains {
                for pair in (1..chain.len()).flat_map(|done| chain[done - 1..].windows(2).rev()) {
                    let skipped = self.skipped(pair[1]);
                    let (lower, upper) = self.terms.split_at_mut(pair[1]);
                    operations += add_product(
                        field,
                        &meter.prices,
                        &mut lower[pair[0]],
                        &value,
                        &upper[0],
                        skipped,
                        self.step,
                    );
                }
            }
            field.scale(&mut value, &self.twist);
        }
        self.step += 1;
        self.twist = field.mul(&self.twist, &self.equation.gamma);
        meter.operations(operations)
    }

    /// Takes `factor`·Z as the new Z, and clears the denominators.
    pub(super) fn rescale(&mut self, factor: &Poly<F::Elem>) -> Result<(), Error> {
        let Equation { ring, meter, .. } = self.equation;
        for (n, &degree) in self.monomials.degrees.iter().enumerate() {
            let power = ring.pow(factor, (self.monomials.y_degree - degree) as u32);
            let mut scaled = Vec::new();
            let (factor, skipped) = (power.coefficients(), self.skipped(n));
            meter.operations(add_product(
                ring.field(),
                &meter.prices,
                &mut scaled,
                factor,
                &self.terms[n],
                skipped,
                0,
            ))?;
            self.terms[n] = scaled;
        }
        Ok(())
    }

    /// The nonzero coefficients of Q(X, g(X), g(γX), …), as polynomials in t.
    pub(super) fn residual(&self) -> impl Iterator<Item = Poly<F::Elem>> {
        (self.weight..x_len(&self.terms[0])).filter_map(|power| self.coefficient(0, power))
    }

    /// For one variable and no parameter: Q as a polynomial in Z/Xⁱ, without its common power of X.
    pub(super) fn in_the_rest(&self) -> Vec<Vec<F::Elem>> {
        let shifted = |(degree, term): (usize, &Term<F::Elem>)| {
            let mut shifted =
                vec![self.equation.field().zero(); (self.step * degree).saturating_sub(self.weight)];
            shifted.extend_from_slice(
                term.first().and_then(|row| row.get(self.skipped(degree)..)).unwrap_or_default(),
            );
            shifted
        };
        self.terms.iter().enumerate().map(shifted).collect()
    }

    /// The most powers of t in a term, and the most powers of X.
    pub(super) fn extent(&self) -> (usize, usize) {
        self.terms.iter().fold((0, 0), |(t, x), term| (t.max(term.len()), x.max(x_len(term))))
    }

    /// The elements that it holds.
    pub(super) fn size(&self) -> usize {
        self.terms.iter().flatten().map(Vec::capacity).sum()
    }

    pub(super) fn monomials(&self) -> usize {
        self.terms.len()
    }

    /// The first powers of X in a term, which are known to be zero.
    fn skipped(&self, monomial: usize) -> usize {
        self.weight.saturating_sub(self.step * self.monomials.degrees[monomial])
    }

    /// The polynomial in t beside one power of X in a term, unless it is zero.
    fn coefficient(&self, monomial: usize, power: usize) -> Option<Poly<F::Elem>> {
        let (field, term) = (self.equation.field(), &self.terms[monomial]);
        let last = term.iter().rposition(|row| row.get(power).is_some_and(|c| !field.is_zero(c)))?;
        Some(self.equation.ring.trimmed(column(field, &term[..=last], power)))
    }
}

fn x_len<E>(term: &[Vec<E>]) -> usize {
    term.iter().map(Vec::len).max().unwrap_or(0)
}

fn column<F: Field>(field: &F, term: &[Vec<F::Elem>], power: usize) -> Vec<F::Elem> {
    term.iter().map(|row| row.get(power).cloned().unwrap_or_else(|| field.zero())).collect()
}

/// Adds factor(t)·X^shift·term to `sum`, where the first `skipped` powers of X in the term are zero.
/// Returns the operations that it took.
fn add_product<F: Field>(
    field: &F,
    prices: &Prices,
    sum: &mut Term<F::Elem>,
    factor: &[F::Elem],
    term: &[Vec<F::Elem>],
    skipped: usize,
    shift: usize,
) -> f64 {
    let end = x_len(term);
    if end <= skipped || factor.iter().all(|c| field.is_zero(c)) {
        return 0.0;
    }
    let rows = term.len() + factor.len() - 1;
    sum.resize_with(sum.len().max(rows), Vec::new);
    for row in sum[..rows].iter_mut().filter(|row| row.len() < end + shift) {
        row.resize(end + shift, field.zero());
    }
    if factor.len().min(term.len()) < LONG_FACTOR_LEN {
        for (power, c) in factor.iter().enumerate().filter(|(_, c)| !field.is_zero(c)) {
            for (sum, row) in sum[power..].iter_mut().zip(term) {
                field.add_scaled(&mut sum[skipped + shift..], c, row.get(skipped..).unwrap_or_default());
            }
        }
    } else {
        let columns: Vec<_> = (skipped..end).map(|power| column(field, term, power)).collect();
        let columns = Array2::from_shape_fn((1, columns.len()), |(_, n)| &columns[n][..]);
        let products = field.convolve_matrices(arr2(&[[factor]]).view(), columns.view(), 0..rows);
        for (product, power) in products.iter().zip(skipped + shift..) {
            sum.iter_mut().zip(product).for_each(|(row, c)| row[power] = field.add(&row[power], c));
        }
    }
    (factor.len().min(term.len()).min(LONG_FACTOR_LEN) * rows) as f64 * prices.pass((end - skipped) as f64)
}

/// The first coefficients of a possible solution, and Q around them.
#[derive(Clone)]
pub(super) struct Branch<'a, F: FiniteField> {
    pub(super) known: Vec<F::Elem>,
    pub(super) expansion: Expansion<'a, F>,
}
