//! Interpolation under constraints that the caller defines.

use std::cmp::Reverse;
use std::collections::HashMap;
use std::fmt;
use std::hash::Hash;

use listdec_gf::Field;
use listdec_poly::PolyRing;

use crate::basis::{Row, Wanted};
use crate::error::check_size;
use crate::forms::Forms;
use crate::watch::UNWATCHED;
use crate::{Basis, Constraint, Engine, Error, Watch, constraint_series, iterative};

/// A monomial in Y that Q may use, with a polynomial in X beside it.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Term {
    /// The exponents of Y₁, Y₂, ….
    pub exponents: Vec<u32>,
    /// Its weighted degree, where X has 1.
    pub weight: usize,
}

impl Term {
    /// The terms 1, Y₁, Y₂, … of a linear Q, where the Y have these weights.
    pub fn linear(weights: &[usize]) -> Vec<Self> {
        let term = |y: Option<usize>| Self {
            exponents: (0..weights.len()).map(|j| u32::from(Some(j) == y)).collect(),
            weight: y.map_or(0, |j| weights[j]),
        };
        std::iter::once(None).chain((0..weights.len()).map(Some)).map(term).collect()
    }
}

/// The Q with given terms that meet given [`Constraint`]s: a module over F\[X\].
///
/// ```
/// use listdec_interp::{Constraint, Engine, Module, Term, gf::PrimeField};
///
/// // Padé's approximant: A₀ + A₁·Y vanishes to order 4 on Y = 1 + X + 2X² + 3X³ + ⋯, Fibonacci's series.
/// let fibonacci = Constraint { x: 0, order: 4, series: vec![vec![1], vec![1, 1, 2, 3]] };
/// let module = Module::new(PrimeField::new(101)?, Term::linear(&[0]), vec![fibonacci])?;
/// assert_eq!(module.reduced_basis(Engine::Iterative)?.degrees(), [2, 2]);
/// # Ok::<(), listdec_interp::Error>(())
/// ```
pub struct Module<'a, F: Field> {
    ring: PolyRing<F>,
    /// Lightest first, and the series of the constraints in the same order.
    terms: Vec<Term>,
    /// Those of one x are adjacent.
    constraints: Vec<Constraint<F::Elem>>,
    watch: Watch<'a>,
}

impl<'a, F: Field> Module<'a, F> {
    /// Checks that the terms are distinct, and that each constraint has a series for each.
    pub fn new(field: F, terms: Vec<Term>, mut constraints: Vec<Constraint<F::Elem>>) -> Result<Self, Error>
    where
        F::Elem: Eq + Hash,
    {
        let mut places = HashMap::new();
        for constraint in &constraints {
            let next = places.len();
            places.entry(constraint.x.clone()).or_insert(next);
        }
        constraints.sort_by_cached_key(|constraint| places[&constraint.x]);
        Self::grouped(field, terms, constraints)
    }

    /// From constraints among which those of one x are adjacent.
    pub(crate) fn grouped(
        field: F,
        terms: Vec<Term>,
        mut constraints: Vec<Constraint<F::Elem>>,
    ) -> Result<Self, Error> {
        let same_length = |expected, found| match expected == found {
            true => Ok(()),
            false => Err(listdec_gf::Error::Length { expected, found }),
        };
        let mut seen = std::collections::HashSet::new();
        for Term { exponents, .. } in &terms {
            same_length(terms[0].exponents.len(), exponents.len())?;
            if !seen.insert(exponents) {
                return Err(Error::RepeatedTerm { exponents: exponents.clone() });
            }
        }
        let mut order: Vec<usize> = (0..terms.len()).collect();
        order.sort_by_key(|&i| terms[i].weight);
        for constraint in &mut constraints {
            same_length(terms.len(), constraint.series.len())?;
            field.check(std::slice::from_ref(&constraint.x))?;
            for series in &mut constraint.series {
                field.check(series)?;
                series.truncate(constraint.order);
            }
            if !order.is_sorted() {
                constraint.series =
                    order.iter().map(|&i| std::mem::take(&mut constraint.series[i])).collect();
            }
        }
        constraints.retain(|constraint| constraint.order > 0);
        let count = constraints.iter().map(|constraint| constraint.order as u128).sum();
        check_size(count, terms.len() as u128, terms.len() as u128)?;
        let terms = order.iter().map(|&i| terms[i].clone()).collect();
        Ok(Self { ring: PolyRing::new(field), terms, constraints, watch: UNWATCHED })
    }

    /// The same module, with a callback that follows the work and can stop it.
    #[must_use]
    pub fn watched(self, watch: Watch<'a>) -> Self {
        Self { watch, ..self }
    }

    /// The whole reduced basis, with a row for each term.
    pub fn reduced_basis(&self, engine: Engine) -> Result<Basis<F::Elem>, Error> {
        self.basis_below(usize::MAX, engine)
    }

    /// The rows of a reduced basis whose weighted degree is below `degree`. Fewer rows cost less.
    pub fn basis_below(&self, degree: usize, engine: Engine) -> Result<Basis<F::Elem>, Error> {
        let weights: Vec<usize> =
            self.terms.iter().map(|term| term.weight).take_while(|&weight| weight < degree).collect();
        let rows = match (engine, weights.last()) {
            (Engine::Dense, _) => return Err(Error::NoBasis),
            (_, None) => Vec::new(),
            (_, Some(heaviest)) => {
                // Each term, times the highest power of each X − x, meets every constraint.
                let at_one_x = self.constraints.chunk_by(|a, b| a.x == b.x);
                let orders: usize = at_one_x.filter_map(|all| all.iter().map(|one| one.order).max()).sum();
                let degree = (degree - 1).min(heaviest.saturating_add(orders));
                let wanted = Wanted { degree, least_only: false };
                match engine {
                    Engine::Fast => {
                        constraint_series::solve(&self.ring, &self.constraints, &weights, wanted, self.watch)?
                    }
                    _ => self.one_by_one(&weights, wanted)?,
                }
            }
        };
        let exponents: Vec<_> = self.terms.iter().map(|term| term.exponents.clone()).collect();
        Basis::new(&self.ring, &exponents, rows)
    }

    fn one_by_one(&self, weights: &[usize], wanted: Wanted) -> Result<Vec<Row<F::Elem>>, Error> {
        let field = self.ring.field();
        let mut sorted: Vec<_> = self.constraints.iter().collect();
        sorted.sort_by_key(|constraint| Reverse(constraint.order));
        let of_order = |t| sorted[..sorted.partition_point(|constraint| constraint.order > t)].iter();
        let orders = 0..sorted.first().map_or(0, |constraint| constraint.order);
        let forms = Forms::new(orders.clone().map(|t| of_order(t).map(|constraint| constraint.x.clone())));
        let values = |term: usize| {
            let coefficients = |t| of_order(t).map(move |constraint| constraint.series[term].get(t));
            orders
                .clone()
                .flat_map(coefficients)
                .map(|c| c.cloned().unwrap_or_else(|| field.zero()))
                .collect()
        };
        iterative::solve(field, forms, weights, &values, wanted, self.watch)
    }
}

impl<F: Field> fmt::Debug for Module<'_, F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (constraints, terms) = (self.constraints.len(), self.terms.len());
        write!(f, "Module({constraints} constraints on {terms} terms over {:?})", self.ring.field())
    }
}
