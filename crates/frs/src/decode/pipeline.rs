//! The paper's algorithm (§3.2 and §4): interpolate, find the roots, and keep those that are near.

use std::cmp::Ordering;
use std::collections::HashSet;
use std::ops::ControlFlow;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};

use listdec_gf::FiniteField;
use listdec_interp::Problem;
use listdec_poly::{MultiPoly, Poly};
use listdec_rootfind::{self as rootfind, AffineSpace, Curve, Equation};

use super::{Evidence, flats};
use crate::polynomial_code::{PolynomialCode, Relation};
use crate::{Error, Options, Plan, Planner, Progress, Roots, Stage};

/// A codeword that reaches the threshold.
pub(super) struct Listed<E> {
    pub(super) message: Vec<E>,
    pub(super) score: u64,
    pub(super) misses: Vec<usize>,
}

/// One run of a plan.
pub(super) struct Pipeline<'a, F: FiniteField> {
    code: &'a PolynomialCode<F>,
    planner: &'a Planner,
    plan: &'a Plan,
    options: &'a Options,
    /// The operations of the searches, whose length the plan cannot know.
    spent: AtomicU64,
    cancelled: AtomicBool,
}

/// The coefficients of some polynomials f.
type Candidates<E> = Vec<Vec<E>>;

impl<'a, F: FiniteField> Pipeline<'a, F> {
    pub(super) fn new(
        code: &'a PolynomialCode<F>,
        planner: &'a Planner,
        plan: &'a Plan,
        options: &'a Options,
    ) -> Self {
        Self { code, planner, plan, options, spent: AtomicU64::new(0), cancelled: AtomicBool::new(false) }
    }

    /// Runs a long decode on a thread of the pool, so that its many small forks need not wake one each.
    pub(super) fn on_pool<R: Send>(&self, decode: impl FnOnce() -> R + Send) -> R {
        /// The symbols from which products are long enough to fork.
        const LONG_WORD: usize = 4096;
        if self.code.shape.symbols() >= LONG_WORD && rayon::current_num_threads() > 1 {
            rayon::scope(|_| decode())
        } else {
            decode()
        }
    }

    /// Gives the observer its first chance to cancel.
    pub(super) fn start(&self) -> Result<(), Error> {
        if self.report(Stage::Interpolation, 0.0).is_break() { Err(Error::Cancelled) } else { Ok(()) }
    }

    pub(super) fn run(&self, evidence: &Evidence<F::Elem>) -> Result<Vec<Listed<F::Elem>>, Error> {
        let (code, field) = (self.code, self.code.field());
        let stride = code.domain.points().len() / code.shape.columns;
        let q =
            Problem::new(&code.domain, evidence.points(self.plan, stride), self.plan.monomials(code.shape))?
                .watched(&|fraction| self.report(Stage::Interpolation, fraction))
                .solve(self.plan.engine)?;

        let candidates = match self.candidates(&q, evidence) {
            Err(error @ Error::Incomplete { .. }) => return self.run_certain(evidence).unwrap_or(Err(error)),
            candidates => candidates?,
        };

        let (mut list, mut seen) = (Vec::new(), HashSet::new());
        for mut f in candidates {
            f.resize(code.shape.k, field.zero());
            self.prune(code.shape.symbols() as u64)?;
            let values = code.values(&f)?;
            let (score, misses) = evidence.score(&values);
            if score >= self.plan.threshold && seen.insert(f.clone()) {
                list.push(Listed { message: code.message(f, &values), score, misses });
            }
        }
        let by_message = |a: &[F::Elem], b: &[F::Elem]| {
            a.iter().zip(b).find(|(a, b)| a != b).map_or(Ordering::Equal, |(a, b)| field.compare(a, b))
        };
        list.sort_by(|a, b| b.score.cmp(&a.score).then_with(|| by_message(&a.message, &b.message)));
        Ok(list)
    }

    /// Starts again with L = 1 or s = 1, which need no search, if the options leave one open that reaches as far.
    fn run_certain(&self, evidence: &Evidence<F::Elem>) -> Option<Result<Vec<Listed<F::Elem>>, Error>> {
        let left = self.options.max_work.checked_sub(self.spent.load(Relaxed))?;
        let same = self.options.clone().max_work(left);
        let same = match self.planner.is_soft() {
            true => same.threshold(self.plan.threshold),
            false => same.radius(self.plan.radius),
        };
        let linear = same.y_degree.is_none().then(|| same.clone().y_degree(1));
        let bivariate = same.window.is_none().then(|| same.window(1));
        let open = linear.into_iter().chain(bivariate);
        let plans = open.filter_map(|options| Some((self.planner.plan(&options).ok()?, options)));
        let (plan, options) = plans.min_by_key(|(plan, _)| plan.work)?;
        Some(Pipeline::new(self.code, self.planner, &plan, &options).run(evidence))
    }

    /// Finitely many solutions of Q, among which is every one that reaches the threshold.
    fn candidates(
        &self,
        q: &MultiPoly<F::Elem>,
        evidence: &Evidence<F::Elem>,
    ) -> Result<Candidates<F::Elem>, Error> {
        let (field, watch) = (self.code.field(), |operations| self.spend(Stage::RootFinding, operations));
        let explain = |error| self.explain(error);
        let gamma = match &self.code.relation {
            Relation::Dilation(gamma) => gamma.clone().unwrap_or_else(|| field.one()),
            Relation::Power { extension, power } => {
                let roots = rootfind::power_roots(extension, q, *power, &watch).map_err(explain)?;
                return Ok(roots.into_iter().map(Poly::into_coefficients).collect());
            }
        };
        // With one symbol in a window γ plays no part, and the paper's way needs a primitive one.
        let gamma = field.generator().filter(|_| self.plan.window == 1).unwrap_or(gamma);
        let equation = Equation::new(field.clone(), q, gamma, self.code.shape.k)?.watched(&watch);
        let roots = match self.options.roots {
            None if q.y_degree() <= Some(1) => Roots::Linear,
            _ => self.plan.roots,
        };
        let mut solutions = match roots {
            Roots::Linear => {
                let space = equation.linear_roots().map_err(explain)?;
                return space.map_or(Ok(Vec::new()), |space| self.in_space(space, evidence));
            }
            Roots::Lifting => equation.lifted_roots().map_err(explain)?,
            Roots::Extension => equation.extension_roots().map_err(explain)?,
        };
        for curve in &solutions.curves {
            solutions.points.extend(self.on_curve(curve, evidence)?);
        }
        Ok(solutions.points)
    }

    fn in_space(
        &self,
        space: AffineSpace<F::Elem>,
        evidence: &Evidence<F::Elem>,
    ) -> Result<Candidates<F::Elem>, Error> {
        let (field, AffineSpace { origin, directions, .. }) = (self.code.field(), space);
        if directions.is_empty() {
            return Ok(vec![origin]);
        }
        let basis =
            directions.iter().chain([&origin]).map(|f| self.code.values(f)).collect::<Result<Vec<_>, _>>()?;
        let points = flats::heavy_points(field, &basis, evidence, self.plan.threshold, &|operations| {
            self.prune(operations)
        })?;
        let polynomial = |coordinates: Vec<F::Elem>| {
            let mut f = origin.clone();
            coordinates
                .iter()
                .zip(&directions)
                .for_each(|(t, direction)| field.add_scaled(&mut f, t, direction));
            f
        };
        Ok(points.into_iter().map(polynomial).collect())
    }

    /// A candidate for a column holds for all t or for a few. The former alone cannot reach the threshold, since
    /// two codewords share too few columns, unless the curve is a single point.
    fn on_curve(
        &self,
        curve: &Curve<F::Elem>,
        evidence: &Evidence<F::Elem>,
    ) -> Result<Candidates<F::Elem>, Error> {
        let (field, ring) = (self.code.field(), self.code.domain.ring());
        let codewords =
            curve.coefficients.iter().map(|f| self.code.values(f)).collect::<Result<Vec<_>, _>>()?;
        let mut parameters = HashSet::from([field.zero()]);
        for (column, values, _) in evidence.candidates() {
            self.prune((values.len() * codewords.len() * codewords.len()) as u64)?;
            let common =
                values.iter().zip(column * values.len()..).fold(Poly::zero(), |common, (value, i)| {
                    let mut difference: Vec<F::Elem> =
                        codewords.iter().map(|codeword| codeword[i].clone()).collect();
                    field.sub_assign(&mut difference, std::slice::from_ref(value));
                    ring.gcd(&common, &ring.trimmed(difference))
                });
            if common.degree() > Some(0) {
                parameters.extend(rootfind::roots(ring, &common)?);
            }
        }
        let polynomial = |t: F::Elem| {
            let mut f = vec![field.zero(); self.code.shape.k];
            field
                .powers(&t, codewords.len())
                .iter()
                .zip(&curve.coefficients)
                .for_each(|(c, term)| field.add_scaled(&mut f, c, term));
            f
        };
        Ok(parameters.into_iter().map(polynomial).collect())
    }

    fn report(&self, stage: Stage, fraction: f64) -> ControlFlow<()> {
        if self
            .options
            .observer
            .as_ref()
            .is_some_and(|observer| observer.0(Progress { stage, fraction }).is_break())
        {
            self.cancelled.store(true, Relaxed);
        }
        if self.cancelled.load(Relaxed) { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    }

    fn spend(&self, stage: Stage, operations: u64) -> ControlFlow<()> {
        let spent = self.spent.fetch_add(operations, Relaxed).saturating_add(operations);
        // The linear solver is no search: the plan has counted it.
        let is_search = stage == Stage::Pruning || self.plan.roots == Roots::Lifting;
        if is_search && spent > self.options.max_work {
            return ControlFlow::Break(());
        }
        self.report(stage, spent as f64 / (spent as f64 + self.plan.work as f64))
    }

    fn prune(&self, operations: u64) -> Result<(), Error> {
        if self.spend(Stage::Pruning, operations).is_break() {
            Err(self.explain(rootfind::Error::Stopped))
        } else {
            Ok(())
        }
    }

    /// The error for a search that did not end, with a setting that needs none.
    fn explain(&self, error: rootfind::Error) -> Error {
        let cause = match error {
            rootfind::Error::Stopped if self.cancelled.load(Relaxed) => return Error::Cancelled,
            rootfind::Error::Stopped => {
                format!("the search passed the limit of {} operations (max_work)", self.options.max_work)
            }
            rootfind::Error::Unresolved { .. } => error.to_string(),
            error => return error.into(),
        };
        let certain = [Options::new().y_degree(1), Options::new().window(1)];
        let plans = certain.iter().filter_map(|options| self.planner.plan(options).ok());
        Error::Incomplete { cause, fallback: plans.min_by_key(|plan| plan.threshold).map(Box::new) }
    }
}
