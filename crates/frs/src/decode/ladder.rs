//! Soft decoding from real weights.
//!
//! Rounding weights to multiplicities can cost a codeword more than the threshold falls, so a higher cost does not
//! always list what a lower one does. Lower costs are therefore tried too, each within half the limits on
//! work of the one before.

use std::borrow::Cow;

use listdec_gf::FiniteField;

use super::candidates::scored;
use super::list::{Missed, SoftList};
use crate::polynomial_code::PolynomialCode;
use crate::weights::{Ratios, Weighted};
use crate::{Error, Options};

pub(crate) fn soft_decode_weights<F: FiniteField>(
    code: &PolynomialCode<F>,
    weights: &[Weighted<F::Elem, f64>],
    cost: u64,
    options: &Options,
) -> Result<SoftList<F::Elem>, Error> {
    let (field, window) = (code.field(), options.window.unwrap_or(1));
    let mut weights = Cow::from(weights);
    for &column in options.erased.iter() {
        weights.to_mut().get_mut(column).into_iter().for_each(Vec::clear);
    }
    let weights = &*weights;
    let is_before =
        |a: &[F::Elem], b: &[F::Elem]| a.len() == 1 && b.len() == 1 && field.compare(&a[0], &b[0]).is_lt();
    let is_stray = |(symbols, _): &&(Vec<F::Elem>, f64)| !symbols.iter().all(|symbol| field.contains(symbol));
    weights.iter().flatten().filter(is_stray).try_for_each(|(symbols, _)| field.check(symbols))?;
    let ratios = Ratios::new(weights, window, cost, is_before)?;
    let at = |cost: u64, options: &Options| {
        let mut columns = vec![Vec::new(); weights.len()];
        for ((column, place), multiplicity) in ratios.multiplicities(cost) {
            columns[column].push((&weights[column][place].0[..], multiplicity));
        }
        scored(code, columns.into_iter().map(Vec::into_iter), options)
    };
    let found = at(cost, options)?;

    // The last rung is about the hard decision: one candidate in each column, once.
    let hard = (code.shape.columns * (code.shape.fold + 1).saturating_sub(window)) as u64;
    let halves = std::iter::successors(Some(cost / 2), |cost| Some(cost / 2)).take_while(|&cost| cost > hard);
    let mut lower = Options { threshold: None, max_work: options.max_work / 2, ..options.clone() };
    let (mut lower_costs, mut missed) = (Vec::new(), Vec::<Missed<_>>::new());
    for cost in halves.chain((hard < cost).then_some(hard)) {
        (lower.effort, lower.max_work) = (lower.effort / 2, lower.max_work / 2);
        let list = match at(cost, &lower) {
            Ok(found) => found.list,
            Err(Error::Cancelled) => return Err(Error::Cancelled),
            // The input has been accepted, so this is a limit. The cost then counts as not tried.
            Err(_) => continue,
        };
        lower_costs.push(cost);
        for entry in list {
            let known =
                found.list.iter().map(|own| &own.message).chain(missed.iter().map(|own| &own.message));
            if !{ known }.any(|message| *message == entry.message) {
                missed.push(Missed { message: entry.message, cost });
            }
        }
    }
    Ok(SoftList { plan: found.plan, list: found.list, lower_costs, missed })
}
