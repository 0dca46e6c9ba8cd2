//! The interpolation step of §3.1 and §4, as one problem for three engines.

use std::cmp::Reverse;
use std::fmt;
use std::ops::ControlFlow;

use listdec_gf::Field;
use listdec_poly::{Domain, MultiPoly, MultiRing};

use crate::monomials::{exponents, total};
use crate::{Error, Monomials, dense, iterative, key_equations};

/// A point (x, y₁, …, y_s) at which Q must vanish, with all its Hasse derivatives below some order.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Point<'a, E> {
    /// The index of x in the domain. Several points may share it.
    pub x: usize,
    /// The other coordinates.
    pub y: &'a [E],
    /// The order of vanishing. With 0 the point asks nothing.
    pub multiplicity: u32,
}

/// A way to interpolate. All give a Q of the same, least, weighted degree.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Engine {
    /// The paper's linear system, by elimination: cubic in the constraints.
    Dense,
    /// Kötter's algorithm, one constraint at a time: quadratic, and the fastest when short.
    Iterative,
    /// Divide and conquer on polynomial matrices: near-linear.
    Fast,
}

/// Called now and then with the fraction of the work that is done. `Break` stops the work.
pub type Watch<'a> = &'a (dyn Fn(f64) -> ControlFlow<()> + Sync);

/// A nonzero Q(X, Y₁, …, Y_s) of least weighted degree through given points.
pub struct Problem<'a, F: Field> {
    pub(crate) domain: &'a Domain<F>,
    /// Sorted by x, and then by falling multiplicity.
    pub(crate) points: Vec<Point<'a, F::Elem>>,
    pub(crate) monomials: Monomials,
    pub(crate) constraints: usize,
    /// A bound on the weighted degree of the answer.
    pub(crate) degree: usize,
    /// The monomials in Y within that bound, lowest degree first.
    pub(crate) exponents: Vec<Vec<u32>>,
    watch: Watch<'a>,
}

/// The most entries in an engine's table.
const MAX_ENTRIES: u128 = (1 << 32) - 1;

impl<'a, F: Field> Problem<'a, F> {
    /// Checks the points, whose X come from `domain`.
    pub fn new(
        domain: &'a Domain<F>,
        mut points: Vec<Point<'a, F::Elem>>,
        monomials: Monomials,
    ) -> Result<Self, Error> {
        for point in &points {
            if point.x >= domain.points().len() {
                return Err(Error::NoSuchX { index: point.x, len: domain.points().len() });
            }
            if point.y.len() != monomials.y_variables {
                return Err(listdec_gf::Error::Length {
                    expected: monomials.y_variables,
                    found: point.y.len(),
                }
                .into());
            }
            domain.ring().field().check(point.y)?;
        }
        points.retain(|point| point.multiplicity > 0);
        points.sort_by_key(|point| (point.x, Reverse(point.multiplicity)));
        let runs = points.chunk_by(|a, b| a.multiplicity == b.multiplicity);
        let counts = runs
            .map(|run| monomials.constraints(run[0].multiplicity.into()).saturating_mul(run.len() as u128));
        let constraints = counts.fold(0, u128::saturating_add);
        let degree = monomials.degree_bound(constraints.try_into().unwrap_or(u64::MAX));
        let in_y = monomials.count_in_y(degree);
        let size = in_y
            .saturating_mul(constraints.saturating_add(in_y).saturating_add(monomials.y_variables as u128));
        if size > MAX_ENTRIES.min(isize::MAX as u128) {
            return Err(Error::TooLarge { constraints, monomials: in_y });
        }
        let exponents = exponents(monomials.y_variables, monomials.y_degree_within(degree));
        Ok(Self {
            domain,
            points,
            monomials,
            constraints: constraints as usize,
            degree: degree as usize,
            exponents,
            watch: &|_| ControlFlow::Continue(()),
        })
    }

    /// The same problem, with a callback that follows the work and can stop it.
    #[must_use]
    pub fn watched(self, watch: Watch<'a>) -> Self {
        Self { watch, ..self }
    }

    /// The polynomial.
    pub fn solve(&self, engine: Engine) -> Result<MultiPoly<F::Elem>, Error> {
        let (constraints, watch) = (self.constraints as u128, self.watch);
        let terms = match engine {
            Engine::Dense if constraints * constraints > MAX_ENTRIES => {
                return Err(Error::TooLarge { constraints, monomials: self.exponents.len() as u128 });
            }
            Engine::Dense => dense::solve(self, watch)?,
            Engine::Iterative => iterative::solve(self, watch)?,
            Engine::Fast => key_equations::solve(self, watch)?,
        };
        let terms = self
            .exponents
            .iter()
            .cloned()
            .zip(terms.into_iter().map(|term| self.domain.ring().trimmed(term)));
        Ok(MultiRing::new(self.field().clone()).poly(self.monomials.y_variables, terms)?)
    }

    pub(crate) fn field(&self) -> &F {
        self.domain.ring().field()
    }

    /// The weighted degree of a monomial in Y.
    pub(crate) fn weight(&self, exponents: &[u32]) -> usize {
        total(exponents) * self.monomials.y_weight
    }

    /// The highest total degree in Y that the answer can have.
    pub(crate) fn y_degree(&self) -> usize {
        self.exponents.last().map_or(0, |exponents| total(exponents))
    }
}

impl<F: Field> fmt::Debug for Problem<'_, F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Problem({} points over {:?}, {:?})", self.points.len(), self.field(), self.monomials)
    }
}

/// An engine's answer: the coefficients in X beside each of the problem's monomials in Y.
pub(crate) type Terms<E> = Vec<Vec<E>>;

pub(crate) fn report(watch: Watch<'_>, done: usize, all: usize) -> Result<(), Error> {
    if watch(done as f64 / all.max(1) as f64).is_break() { Err(Error::Stopped) } else { Ok(()) }
}
