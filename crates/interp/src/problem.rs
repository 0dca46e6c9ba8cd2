//! The interpolation step of §3.1 and §4, as one problem for three engines.

use std::fmt;

use listdec_gf::Field;
use listdec_poly::{Domain, MultiPoly};

use crate::basis::{Row, Wanted, polynomial};
use crate::derivatives::{Derivatives, Vanishing};
use crate::error::check_size;
use crate::module::Term;
use crate::monomials::total;
use crate::points::{Task, exponents_within, prepare};
use crate::watch::UNWATCHED;
use crate::{
    Basis, Constraint, Engine, Error, Module, Monomials, Point, Watch, dense, iterative, point_series,
};

/// The Q(X, Y₁, …, Y_s) through given points: one of least weighted degree, or a reduced basis of them all.
pub struct Problem<'a, F: Field> {
    domain: &'a Domain<F>,
    /// Sorted by x, and then by falling multiplicity.
    points: Vec<Point<'a, F::Elem>>,
    monomials: Monomials,
    constraints: usize,
    /// A bound on the least weighted degree.
    degree: usize,
    /// The monomials in Y within that bound, lowest degree first.
    exponents: Vec<Vec<u32>>,
    watch: Watch<'a>,
}

impl<'a, F: Field> Problem<'a, F> {
    /// Checks the points, whose X come from `domain`.
    pub fn new(
        domain: &'a Domain<F>,
        mut points: Vec<Point<'a, F::Elem>>,
        monomials: Monomials,
    ) -> Result<Self, Error> {
        prepare(domain, &mut points, monomials.y_variables)?;
        let runs = points.chunk_by(|a, b| a.multiplicity == b.multiplicity);
        let counts = runs
            .map(|run| monomials.constraints(run[0].multiplicity.into()).saturating_mul(run.len() as u128));
        let constraints = counts.fold(0, u128::saturating_add);
        let degree = monomials.degree_bound(constraints.try_into().unwrap_or(u64::MAX));
        let exponents = exponents_within(&monomials, degree, constraints)?;
        let (constraints, degree) = (constraints as usize, degree as usize);
        Ok(Self { domain, points, monomials, constraints, degree, exponents, watch: UNWATCHED })
    }

    /// The same problem, with a callback that follows the work and can stop it.
    #[must_use]
    pub fn watched(self, watch: Watch<'a>) -> Self {
        Self { watch, ..self }
    }

    /// A nonzero Q of least weighted degree.
    pub fn solve(&self, engine: Engine) -> Result<MultiPoly<F::Elem>, Error> {
        let least = |task: Task<'_, F>| {
            let wanted = Wanted { degree: task.degree, least_only: true };
            Ok::<_, Error>(self.rows(&task, engine, wanted)?.pop().map(|row| row.terms))
        };
        let terms = match engine {
            Engine::Dense => {
                check_size(self.constraints as u128, self.constraints as u128, 0).map_err(|_| {
                    let (constraints, monomials) = (self.constraints as u128, self.exponents.len() as u128);
                    Error::TooLarge { constraints, monomials }
                })?;
                Some(dense::solve(&self.task(self.degree, &self.exponents), self.watch)?)
            }
            Engine::Iterative => least(self.task(self.degree, &self.exponents))?,
            Engine::Fast => match self.modulus_degree().checked_sub(1) {
                Some(highest) => least(self.task(self.degree.min(highest), &self.exponents))?,
                None => None,
            },
        };
        // Where nothing is shorter, a polynomial in X alone is the answer.
        let modulus = || vec![point_series::modulus(self.domain, &self.points).into_coefficients()];
        polynomial(self.domain.ring(), &self.exponents, terms.unwrap_or_else(modulus))
    }

    /// The whole reduced basis, with a row for each monomial in Y.
    pub fn reduced_basis(&self, engine: Engine) -> Result<Basis<F::Elem>, Error> {
        self.basis_below(usize::MAX, engine)
    }

    /// The rows of a reduced basis whose weighted degree is below `degree`. Fewer rows cost less.
    pub fn basis_below(&self, degree: usize, engine: Engine) -> Result<Basis<F::Elem>, Error> {
        if engine == Engine::Dense {
            return Err(Error::NoBasis);
        }
        let Some(degree) = degree.checked_sub(1) else {
            return Basis::new(self.domain.ring(), &[], Vec::new());
        };
        // Each monomial in Y, times M, passes through the points.
        let heaviest = self.monomials.y_weight.saturating_mul(self.monomials.y_degree);
        let degree = degree.min(heaviest.saturating_add(self.modulus_degree()));
        let exponents = exponents_within(&self.monomials, degree as u64, self.constraints as u128)?;
        let task = self.task(degree, &exponents);
        if engine == Engine::Fast && degree >= self.modulus_degree() {
            return self.module(&task)?.basis_below(degree.saturating_add(1), engine);
        }
        let rows = self.rows(&task, engine, Wanted { degree, least_only: false })?;
        Basis::new(self.domain.ring(), &exponents, rows)
    }

    fn task<'t>(&'t self, degree: usize, exponents: &'t [Vec<u32>]) -> Task<'t, F> {
        let within = exponents.partition_point(|a| total(a) * self.monomials.y_weight <= degree);
        let Self { domain, monomials, .. } = *self;
        Task { domain, points: &self.points, monomials, degree, exponents: &exponents[..within] }
    }

    /// The degree of M, the least polynomial in X alone that passes through the points.
    fn modulus_degree(&self) -> usize {
        self.points.chunk_by(|a, b| a.x == b.x).map(|points| points[0].multiplicity as usize).sum()
    }

    fn rows(&self, task: &Task<'_, F>, engine: Engine, wanted: Wanted) -> Result<Vec<Row<F::Elem>>, Error> {
        if engine == Engine::Fast {
            return point_series::solve(task, wanted, self.watch);
        }
        let (vanishing, forms) = Vanishing::new(task);
        let values = |i: usize| vanishing.on_monomial(&task.exponents[i]);
        iterative::solve(task.field(), forms, &task.weights(), &values, wanted, self.watch)
    }

    /// The same as constraints, one for each point and derivative in Y.
    fn module(&self, task: &Task<'_, F>) -> Result<Module<'a, F>, Error> {
        let (derivatives, mut constraints) = (Derivatives::new(task), Vec::new());
        for point in &self.points {
            for b in derivatives.orders.iter().filter(|b| total(b) < point.multiplicity as usize) {
                let series = task.exponents.iter().map(|a| derivatives.at(a, b, &[point])).collect();
                let x = self.domain.points()[point.x].clone();
                constraints.push(Constraint { x, order: point.multiplicity as usize - total(b), series });
            }
        }
        let terms = task.exponents.iter().map(|a| Term { exponents: a.clone(), weight: task.weight(a) });
        // The points of one x are adjacent, which spares a hash of the elements.
        Ok(Module::grouped(task.field().clone(), terms.collect(), constraints)?.watched(self.watch))
    }
}

impl<F: Field> fmt::Debug for Problem<'_, F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let field = self.domain.ring().field();
        write!(f, "Problem({} points over {field:?}, {:?})", self.points.len(), self.monomials)
    }
}
