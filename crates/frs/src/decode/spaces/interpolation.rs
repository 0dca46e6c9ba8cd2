//! The paper's algorithm (§3.2 and §4): interpolate a Q through the candidates, and solve it.

use listdec_gf::FiniteField;
use listdec_interp::{Monomials, Problem};
use listdec_poly::{MultiPoly, Poly};
use listdec_rootfind::{self as rootfind, Equation, System};

use super::{derivatives, reencoding};
use crate::decode::budget::Halt;
use crate::decode::job::Job;
use crate::plan::{Cost, Setting, Variables};
use crate::polynomial_code::Relation;
use crate::{Roots, Stage};

pub(in crate::decode) fn solve<F: FiniteField>(
    job: &Job<'_, F>,
    setting: &Setting,
    cost: Cost,
) -> Result<(), Halt> {
    let (code, field, budget) = (job.code, job.code.field(), job.budget);
    let (room, pace) = (budget.reserve(cost.memory as f64)?, budget.pacing(cost.work));
    let (watch, bound) = (budget.counting(Stage::RootFinding), setting.degree as usize + 1);
    let problem = |monomials: Monomials| {
        let Setting { windows, multiplicity, .. } = *setting;
        let points =
            job.evidence.points(windows, monomials.y_variables, multiplicity, code.points_in_column());
        Problem::new(&code.domain, points, monomials).map(|problem| problem.watched(&pace))
    };
    match setting.variables {
        Variables::Window if matches!(code.relation, Relation::Derivatives(_)) => {
            let basis = derivatives::along_columns(job, setting)?
                .watched(&pace)
                .basis_below(bound, setting.engine)?;
            drop(room);
            let equation = Equation::new(field.clone(), least(basis.rows())?, field.one(), code.shape.k)?;
            job.in_space(equation.watched(&watch).max_memory(budget.room()).derivative_roots()?)
        }
        Variables::Window => {
            let q = problem(setting.monomials)?.solve(setting.engine)?;
            drop(room);
            roots(job, setting, &q)
        }
        Variables::Reencoded => {
            let (through, q) = reencoding::interpolate(job, setting, &pace)?;
            drop(room);
            let emit = |mut f: Vec<F::Elem>| {
                f.resize(code.shape.k, field.zero());
                field.add_assign(&mut f, through.coefficients());
                (job.emit)(f)
            };
            roots(&Job { emit: &emit, ..*job }, setting, least(q.as_slice())?)
        }
        // An answer solves every row of degree below the threshold.
        Variables::Rows => {
            let monomials = Monomials { y_variables: code.shape.fold, ..setting.monomials };
            let basis = problem(monomials)?.basis_below(bound, setting.engine)?;
            drop(room);
            let system =
                System::new(field.clone(), basis.rows(), code.shape.fold, code.shape.k / code.shape.fold)?;
            job.in_space(system.watched(&watch).max_memory(budget.room()).linear_roots()?)
        }
        Variables::Slope(slope_degree) => {
            let module = derivatives::with_slope(job, setting, slope_degree)?.watched(&pace);
            let basis = module.basis_below(bound, setting.engine)?;
            drop((module, room));
            let system = System::new(field.clone(), basis.rows(), 2, code.shape.k)?;
            system
                .watched(&watch)
                .max_memory(budget.room())
                .first_order_roots()?
                .into_iter()
                .try_for_each(job.emit)
        }
    }
}

/// The count of monomials promises a row.
fn least<E>(rows: &[MultiPoly<E>]) -> Result<&MultiPoly<E>, rootfind::Error> {
    rows.first().ok_or(rootfind::Error::ZeroPolynomial)
}

/// Emits the answers among the solutions of Q(X, f(X), f(γX), …) = 0.
fn roots<F: FiniteField>(job: &Job<'_, F>, setting: &Setting, q: &MultiPoly<F::Elem>) -> Result<(), Halt> {
    let (field, watch) = (job.code.field(), job.budget.counting(Stage::RootFinding));
    let gamma = match &job.code.relation {
        Relation::Power { extension, power } => {
            let roots = rootfind::power_roots(extension, q, *power, &watch)?;
            return roots.into_iter().map(Poly::into_coefficients).try_for_each(job.emit);
        }
        Relation::Dilation(Some(gamma)) => gamma.clone(),
        _ => field.one(),
    };
    // With one symbol in a window γ plays no part, and the paper's way needs a primitive one.
    let gamma = field.generator().filter(|_| q.y_variables() == 1).unwrap_or(gamma);
    let equation = Equation::new(field.clone(), q, gamma, job.code.shape.k)?.watched(&watch);
    let equation = equation.max_memory(job.budget.room());
    let solutions = match setting.roots {
        Roots::Linear => return job.in_space(equation.linear_roots()?),
        _ if job.budget.options().roots.is_none() && q.y_degree() <= Some(1) => {
            return job.in_space(equation.linear_roots()?);
        }
        Roots::Lifting => equation.lifted_roots()?,
        Roots::Extension => equation.extension_roots()?,
    };
    let _solutions = job.reserve_elements(solutions.points.len(), job.code.shape.k)?;
    solutions.curves.iter().try_for_each(|curve| job.on_curve(curve))?;
    solutions.points.into_iter().try_for_each(job.emit)
}
