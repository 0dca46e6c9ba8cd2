//! The setting s = r = L = 1, in its dual form: syndromes, a locator and Forney's formula.
//!
//! Only as many syndromes are taken as the errors need, which makes this a cheap first try for any word.

use listdec_gf::FiniteField;
use listdec_interp::annihilator;

use super::Found;
use crate::Error;
use crate::polynomial_code::PolynomialCode;

/// The codeword within `radius` columns, if there is one. Twice the radius plus the erasures is below the distance.
pub(super) fn decode<F: FiniteField>(
    code: &PolynomialCode<F>,
    values: &[F::Elem],
    erased: &[bool],
    radius: usize,
) -> Result<Option<Found<F::Elem>>, Error> {
    let (domain, field, ring, fold) = (&code.domain, code.field(), code.domain.ring(), code.shape.fold);
    let erasures = fold * erased.iter().filter(|&&erased| erased).count();
    let erasure_locator =
        if erasures == 0 { ring.one() } else { domain.vanishing_where(|i| erased[i / fold]) };
    // Two spare syndromes expose most words that are too far, before the costlier steps.
    let count = (2 * radius * fold + 2).min(values.len() - code.shape.k - erasures);

    // Σ yᵢ·xᵢ^t/G′(xᵢ) vanishes on codewords, so these are power sums over the errors and erasures.
    let mut weighted = values.to_vec();
    field.mul_assign(&mut weighted, domain.weights());
    let syndromes = domain.power_sums(&[&weighted], count + erasures)?.swap_remove(0);
    let error_locator =
        annihilator(ring, &ring.correlate(erasure_locator.coefficients(), &syndromes, count))?;
    if error_locator.degree().is_none_or(|degree| degree > radius * fold) {
        return Ok(None);
    }
    let locator = ring.mul(&error_locator, &erasure_locator);
    let degree = locator.coefficients().len() - 1;
    let at_points = domain.evaluate(locator.coefficients())?;
    let roots: Vec<usize> = (0..values.len()).filter(|&i| field.is_zero(&at_points[i])).collect();
    let mut errors: Vec<usize> = roots.iter().map(|i| i / fold).filter(|&column| !erased[column]).collect();
    errors.dedup();
    if roots.len() != degree || errors.len() > radius {
        return Ok(None);
    }

    // The syndromes are the series of Ω/locator, whose residues are the weighted errors.
    let numerators =
        domain.evaluate(&ring.correlate(&syndromes[..degree], &locator.coefficients()[1..], degree))?;
    let slopes = domain.evaluate(ring.hasse_derivative(&locator, 1).coefficients())?;
    let mut scales: Vec<F::Elem> =
        roots.iter().map(|&i| field.mul(&slopes[i], &domain.weights()[i])).collect();
    field.invert_all(&mut scales);
    let mut corrected = values.to_vec();
    for (&i, scale) in roots.iter().zip(&scales) {
        corrected[i] = field.sub(&values[i], &field.mul(&numerators[i], scale));
    }
    let f = domain.interpolate(&corrected)?.into_coefficients();
    errors.retain(|column| corrected[column * fold..][..fold] != values[column * fold..][..fold]);
    Ok((f.len() <= code.shape.k).then(|| Found { message: code.message(f, &corrected), errors }))
}
