//! The setting s = r = L = 1, in its dual form: syndromes, a locator and Forney's formula.
//!
//! Only as many syndromes are taken as the errors need, which makes this a cheap first try for any word.

use listdec_gf::FiniteField;
use listdec_interp::annihilator;
use listdec_poly::Domain;

use super::list::Found;
use crate::Error;
use crate::known::{Known, Status};
use crate::polynomial_code::PolynomialCode;

/// The codeword within `radius` columns, if there is one. Twice the radius plus the erasures is below the distance.
pub(super) fn decode<F: FiniteField>(
    code: &PolynomialCode<F>,
    symbols: &[F::Elem],
    known: &Known,
    radius: usize,
) -> Result<Option<Found<F::Elem>>, Error> {
    let (domain, field, ring, fold) = (&code.domain, code.field(), code.domain.ring(), code.shape.fold);
    let (is_erased, erasures) =
        (|column| known.of(column) == Status::Erased, fold * known.count(Status::Erased));
    known.check(field, symbols, fold)?;
    let mut word = symbols.to_vec();
    known.columns(Status::Erased).for_each(|column| word[column * fold..][..fold].fill(field.zero()));
    // Two spare syndromes expose most words that are too far, before the costlier steps.
    let checks = word.len() - code.shape.k - erasures;
    let count = (2 * radius * fold + 2).min(checks);

    // Σ yᵢ·xᵢ^t/G′(xᵢ) vanishes on codewords, so these are power sums over the errors and erasures.
    let mut weighted = word.clone();
    field.mul_assign(&mut weighted, code.check_weights());
    let syndromes = domain.power_sums(&[&weighted], count + erasures)?.swap_remove(0);
    let is_null = |sums: &[F::Elem]| sums.iter().all(|sum| field.is_zero(sum));
    let mut errors = Vec::new();
    if !is_null(&syndromes) {
        let erasure_locator = (erasures > 0).then(|| domain.vanishing_where(|i| is_erased(i / fold)));
        let modified =
            erasure_locator.as_ref().map(|by| ring.correlate(by.coefficients(), &syndromes, count));
        let of_errors = modified.as_ref().unwrap_or(&syndromes);
        let locator = annihilator(ring, of_errors)?;
        let Some(wrong) = locator.degree().filter(|&degree| degree <= radius * fold) else { return Ok(None) };
        if !is_null(&ring.correlate(locator.coefficients(), of_errors, count - wrong)) {
            return Ok(None);
        }
        let locator = erasure_locator.map(|erased| ring.mul(&locator, &erased)).unwrap_or(locator);
        let degree = wrong + erasures;

        // The syndromes are the series of Ω/locator, whose residues are the weighted errors.
        let at_points = domain.evaluate(locator.coefficients())?;
        let roots: Vec<usize> = (0..word.len()).filter(|&i| field.is_zero(&at_points[i])).collect();
        errors.extend(roots.iter().map(|i| i / fold).filter(|&column| !is_erased(column)));
        errors.dedup();
        if roots.len() != degree || errors.len() > radius {
            return Ok(None);
        }
        let numerator = ring.correlate(&syndromes[..degree], &locator.coefficients()[1..], degree);
        // Arbitrary points cost by their number, so there the roots get a domain of their own.
        let own = (!domain.is_geometric() && 2 * roots.len() <= word.len())
            .then(|| Domain::new(field.clone(), picked(domain.points(), &roots)))
            .transpose()?;
        let at_roots = |poly: &[F::Elem]| match &own {
            Some(own) => own.evaluate(poly),
            None => domain.evaluate(poly).map(|values| picked(&values, &roots)),
        };
        let (values, mut scales) =
            (at_roots(&numerator)?, at_roots(ring.hasse_derivative(&locator, 1).coefficients())?);
        scales
            .iter_mut()
            .zip(&roots)
            .for_each(|(scale, &i)| *scale = field.mul(scale, &code.check_weights()[i]));
        field.invert_all(&mut scales);
        for ((&i, value), scale) in roots.iter().zip(&values).zip(&scales) {
            word[i] = field.sub(&word[i], &field.mul(value, scale));
        }
        errors.retain(|column| word[column * fold..][..fold] != symbols[column * fold..][..fold]);
    }

    // A word that passes every check is a codeword, and in a systematic code it shows its message.
    if let Some(systematic) = code.systematic.as_ref().filter(|_| count == checks) {
        word.truncate(systematic.start + code.shape.k);
        word.drain(..systematic.start);
        return Ok(Some(Found::new(word, errors)));
    }
    code.remove_multipliers(&mut word, 0);
    let mut f = domain.interpolate(&word)?.into_coefficients();
    if f.len() > code.shape.k {
        return Ok(None);
    }
    f.resize(code.shape.k, field.zero());
    Ok(Some(Found::new(code.message(f)?, errors)))
}

fn picked<E: Clone>(values: &[E], places: &[usize]) -> Vec<E> {
    places.iter().map(|&i| values[i].clone()).collect()
}
