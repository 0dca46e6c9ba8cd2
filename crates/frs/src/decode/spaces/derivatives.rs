//! The constraints on a Q that takes derivatives of the message.

use listdec_gf::FiniteField;
use listdec_interp::{Constraint, Module, Term};

use crate::decode::budget::Halt;
use crate::decode::evidence::Candidate;
use crate::decode::job::Job;
use crate::plan::Setting;
use crate::planner::conditions;

/// For a multiplicity code: A₀ + Σ Aᵢ·f⁽ⁱ⁻¹⁾ vanishes to order m − s + 1 along each column (Guruswami and Wang).
pub(super) fn along_columns<'w, F: FiniteField>(
    job: &Job<'_, F>,
    setting: &Setting,
) -> Result<Module<'w, F>, Halt> {
    let (code, field, window) = (job.code, job.code.field(), setting.monomials.y_variables);
    let order = code.shape.fold - window + 1;
    let binomials = Vec::from_iter((0..window).map(|i| code.domain.ring().binomials(i, order)));
    let constraint = |candidate: &Candidate| {
        // The coefficient of T^u in f⁽ⁱ⁾(x + T) is binom(i + u, i)·f⁽ⁱ⁺ᵘ⁾(x).
        let derivative = |(i, binomials): (usize, &Vec<F::Elem>)| {
            let mut series = binomials.clone();
            field.mul_assign(&mut series, &job.evidence.values(candidate)[i..]);
            series
        };
        let series = [vec![field.one()]].into_iter().chain(binomials.iter().enumerate().map(derivative));
        Constraint { x: code.domain.points()[candidate.column].clone(), order, series: series.collect() }
    };
    let terms = Term::linear(&vec![setting.monomials.y_weight; window]);
    Ok(Module::new(field.clone(), terms, job.evidence.candidates.iter().map(constraint).collect())?)
}

/// For a Reed–Solomon code: Q(x + T, y + T·Y₁ + T²·V, Y₁) ≡ 0 modulo T^r at each point, identically in Y₁ and V.
///
/// If f(x) = y, then f(x + T) = y + T·f′(x + T) + T²·V(T) for some V. So Q(X, f, f′) vanishes to order r there, though
/// f′(x) was never received.
pub(super) fn with_slope<'w, F: FiniteField>(
    job: &Job<'_, F>,
    setting: &Setting,
    slope_degree: usize,
) -> Result<Module<'w, F>, Halt> {
    let (code, field, multiplicity) = (job.code, job.code.field(), setting.multiplicity as usize);
    let (y_degree, y_weight) =
        (setting.monomials.y_degree_within(setting.degree), setting.monomials.y_weight);
    let weight = |[b, c]: [usize; 2]| b * y_weight + c * (y_weight - 1);
    let pairs = (0..=y_degree).flat_map(|b| (0..=slope_degree).map(move |c| [b, c]));
    let pairs = Vec::from_iter(pairs.filter(|&pair| weight(pair) as u64 <= setting.degree));
    let binomials = Vec::from_iter((0..=y_degree).map(|j| code.domain.ring().binomials(j, y_degree + 1)));

    let mut constraints = Vec::new();
    for candidate in &job.evidence.candidates {
        let powers = field.powers(&job.evidence.values(candidate)[0], y_degree + 1);
        constraints.extend(conditions(multiplicity, slope_degree).map(|[u, v, known]| {
            // In Y₀^b·Y₁^c, the coefficient of Y₁^u·V^v takes T·Y₁ from j = u − c factors and T²·V from v.
            let series = |&[b, c]: &[usize; 2]| {
                let j = u.checked_sub(c).filter(|j| j + 2 * v < multiplicity)?;
                let rest = b.checked_sub(j + v)?;
                let ways = field.mul(&binomials[j][b - j], &binomials[v][rest]);
                let mut series = vec![field.zero(); j + 2 * v - known + 1];
                series[j + 2 * v - known] = field.mul(&ways, &powers[rest]);
                Some(series)
            };
            let series = pairs.iter().map(|pair| series(pair).unwrap_or_default()).collect();
            Constraint {
                x: code.domain.points()[candidate.column].clone(),
                order: multiplicity - known,
                series,
            }
        }));
    }
    let terms =
        pairs.iter().map(|&pair| Term { exponents: pair.map(|e| e as u32).into(), weight: weight(pair) });
    Ok(Module::new(field.clone(), terms.collect(), constraints)?)
}
