//! Many interleaved rows cost little (Metzner and Kapturowski).
//!
//! With W candidates, at most W − k rows have independent syndromes. Every other row is a combination of those and a
//! codeword, so it has its errors among theirs.

use listdec_gf::FiniteField;
use listdec_poly::Domain;

use super::evidence::{Candidate, Evidence};
use crate::polynomial_code::PolynomialCode;
use crate::{Error, rows};

/// The rows that are checked at once, so that they stay in the cache.
const BLOCK: usize = 4096;

/// Some rows whose syndromes span those of all, unless there are too few rows to gain by it.
pub(super) fn independent_rows<F: FiniteField>(
    code: &PolynomialCode<F>,
    evidence: &Evidence<'_, F::Elem>,
) -> Result<Option<Vec<usize>>, Error> {
    let (field, all, k) = (code.field(), code.rows(), code.shape.k / code.rows());
    let base = Vec::from_iter(evidence.ranges().take(k).map(|range| range.start));
    if base.len() < k || all <= (evidence.candidates.len() - k).max(1) {
        return Ok(None);
    }
    let columns = Vec::from_iter(evidence.candidates.iter().map(|candidate| evidence.values(candidate)));
    // The checks that every row so far has passed. A row that fails one uses it up.
    let (mut checks, mut rows, mut sum) = (parity_checks(code, evidence, &base)?, Vec::new(), Vec::new());
    for start in (0..all).step_by(BLOCK) {
        let mut next = 0;
        while let Some(check) = checks.get(next) {
            sum.clear();
            sum.resize(BLOCK.min(all - start), field.zero());
            for (c, column) in check.iter().zip(&columns).filter(|(c, _)| !field.is_zero(c)) {
                field.add_scaled(&mut sum, c, &column[start..]);
            }
            // The first pass has no early exit, so that it vectorises.
            let fails = sum.iter().fold(false, |fails, value| fails | !field.is_zero(value));
            let Some(place) = fails.then(|| sum.iter().position(|value| !field.is_zero(value))).flatten()
            else {
                next += 1;
                continue;
            };
            let row = Vec::from_iter(columns.iter().map(|column| column[start + place].clone()));
            let (failed, scale) = (checks.swap_remove(next), field.inv(&sum[place]).expect("it is not zero"));
            for check in &mut checks[next..] {
                let factor = field.neg(&field.mul(&field.dot(check, &row), &scale));
                field.add_scaled(check, &factor, &failed);
            }
            rows.push(start + place);
        }
    }
    Ok(Some(if rows.is_empty() { vec![0] } else { rows }))
}

/// For each candidate outside the base, its value less that of the codeword through the base.
fn parity_checks<F: FiniteField>(
    code: &PolynomialCode<F>,
    evidence: &Evidence<'_, F::Elem>,
    base: &[usize],
) -> Result<Vec<Vec<F::Elem>>, Error> {
    let (field, candidates) = (code.field(), &evidence.candidates);
    let domain = domain_of(code, base.iter().map(|&i| &candidates[i]))?;
    let others = Vec::from_iter((0..candidates.len()).filter(|i| base.binary_search(i).is_err()));
    let mut checks = vec![vec![field.zero(); candidates.len()]; others.len()];
    checks.iter_mut().zip(&others).for_each(|(check, &own)| check[own] = field.neg(&field.one()));
    for (j, &place) in base.iter().enumerate() {
        let values = code.domain.evaluate(&rows::lagrange(&domain, j)?)?;
        for (check, &own) in checks.iter_mut().zip(&others) {
            check[place] = values[candidates[own].column].clone();
        }
    }
    Ok(checks)
}

fn domain_of<'c, F: FiniteField>(
    code: &PolynomialCode<F>,
    candidates: impl Iterator<Item = &'c Candidate>,
) -> Result<Domain<F>, Error> {
    let points = candidates.map(|candidate| code.domain.points()[candidate.column].clone());
    Ok(Domain::new(code.field().clone(), points.collect())?)
}

/// All the rows through these candidates, which are of distinct columns. The first k decide.
pub(super) fn all_rows<F: FiniteField>(
    code: &PolynomialCode<F>,
    evidence: &Evidence<'_, F::Elem>,
    hits: &[usize],
) -> Result<Vec<F::Elem>, Error> {
    let first = || hits.iter().take(code.shape.k / code.rows()).map(|&i| &evidence.candidates[i]);
    let columns = Vec::from_iter(first().map(|candidate| evidence.values(candidate)));
    let mut f = rows::through_columns(&domain_of(code, first())?, &columns)?;
    f.resize(code.shape.k, code.field().zero());
    Ok(f)
}
