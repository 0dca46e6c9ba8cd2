//! The search over methods, inner radii and weights.

use std::cmp::Reverse;

use listdec_frs as frs;

use super::lists::InnerLists;
use super::scheme::{Plan, Scheme, Sizes};
use crate::bisect::last_that_holds;
use crate::error::check_range;
use crate::{Error, InnerCode, Method, Options};

/// The largest multiplicity of weights that is tried. The work grows with its fourth power at least.
const MAX_WEIGHT: u32 = 40;

/// The cheapest plan that obeys the options, with the options for its outer decoder.
pub(crate) fn plan(
    sizes: &Sizes<'_>,
    inner: &dyn InnerCode,
    options: &Options,
) -> Result<(Plan, frs::Options), Error> {
    check_range("the inner radius", options.inner_radius.unwrap_or(0), 0..=inner.length() - 1)?;
    check_range("the window s", options.window.unwrap_or(1), 1..=sizes.outer.fold)?;
    check_range("the multiplicity", options.multiplicity.unwrap_or(1), 1..=u32::MAX)?;
    let unique = InnerLists::unique(inner)
        .filter(|unique| options.inner_radius.is_none_or(|given| given == unique.radius));
    let lists = match (options.method, options.inner_radius) {
        (Some(Method::Gmd), _) => Vec::new(),
        (_, Some(radius)) => InnerLists::new(inner, radius).into_iter().collect(),
        (_, None) => InnerLists::useful(inner),
    };
    let schemes = schemes(sizes, unique.as_ref(), &lists, options);

    let radius = options.radius.map_or_else(|| default_radius(&schemes, options), Ok)?;
    if let Some(found) = cheapest(&schemes, radius, options)? {
        return Ok(found);
    }
    // If not even a radius of 0 can be paid for, that is the better thing to say.
    if cheapest(&schemes, 0, options)?.is_none() {
        return Err(no_decoder(options));
    }
    let largest = largest_radius(&schemes, sizes.layout.dim().0, options);
    Err(frs::Error::Radius { radius, largest: Some(largest) }.into())
}

/// The cheapest plan for a radius, unless none guarantees it. One that is past the limits is refused.
fn cheapest(
    schemes: &[Scheme<'_>],
    radius: usize,
    options: &Options,
) -> Result<Option<(Plan, frs::Options)>, Error> {
    let mut best: Option<(Plan, frs::Options, &Scheme<'_>)> = None;
    let rank = |plan: &Plan| (plan.memory > options.max_memory, plan.work);
    for scheme in schemes {
        if best.as_ref().is_none_or(|(best, ..)| (false, scheme.inner_work()) < rank(best)) {
            let planned = scheme.plan(radius)?.map(|(plan, outer_options)| (plan, outer_options, scheme));
            best = best.into_iter().chain(planned).min_by_key(|(plan, ..)| rank(plan));
        }
    }
    let Some((plan, outer_options, scheme)) = best else { return Ok(None) };
    if plan.work > options.max_work {
        return Err(frs::Error::TooMuchWork { estimate: plan.work, limit: options.max_work }.into());
    }
    if plan.memory > options.max_memory {
        return Err(frs::Error::TooMuchMemory { estimate: plan.memory, limit: options.max_memory }.into());
    }
    Ok(Some((Plan { weights: scheme.weights(), ..plan }, outer_options)))
}

/// Every scheme that the options allow.
fn schemes<'a>(
    sizes: &'a Sizes<'a>,
    unique: Option<&'a InnerLists>,
    lists: &'a [InnerLists],
    options: &Options,
) -> Vec<Scheme<'a>> {
    let allows = |method| options.method.is_none_or(|given| given == method);
    let outer = || options.outer.clone();
    let hard = |method, inner| {
        Scheme::hard(
            sizes,
            method,
            inner,
            options.multiplicity.into_iter().fold(outer(), frs::Options::multiplicity),
        )
    };
    let mut schemes =
        Vec::from_iter(unique.filter(|_| allows(Method::Gmd)).map(|inner| hard(Method::Gmd, inner)));
    if allows(Method::Lists) {
        schemes.extend(lists.iter().map(|inner| hard(Method::Lists, inner)));
    }
    if allows(Method::Weights) {
        for multiplicity in options.multiplicity.map_or(1..=MAX_WEIGHT, |given| given..=given) {
            for window in options.window.map_or(1..=sizes.outer.fold, |given| given..=given) {
                schemes.extend(
                    lists.iter().map(|inner| Scheme::weighted(sizes, inner, multiplicity, window, outer())),
                );
            }
        }
    }
    schemes
}

/// The largest radius within the effort, or if there is none, that of the cheapest plan.
fn default_radius(schemes: &[Scheme<'_>], options: &Options) -> Result<usize, Error> {
    let effort = options.effort.min(options.max_work);
    let (mut largest, mut cheapest) = (None, None);
    for scheme in schemes {
        // One plan costs far less than the search for a scheme's reach, and rules out most schemes.
        if let Some(largest) = largest
            && (scheme.inner_work() > effort
                || scheme.plan(largest + 1)?.is_none_or(|(plan, _)| plan.work / 2 > effort))
        {
            continue;
        }
        let Some(radius) = scheme.reach(effort)? else { continue };
        let Some((plan, _)) = scheme.plan(radius)? else { continue };
        if plan.work <= effort && plan.memory <= options.max_memory {
            largest = largest.max(Some(radius));
        }
        cheapest = cheapest.into_iter().chain([(plan.work, Reverse(radius))]).min();
    }
    largest.or(cheapest.map(|(_, Reverse(radius))| radius)).ok_or_else(|| no_decoder(options))
}

/// The largest radius that the limits can pay for, given that they pay for 0.
fn largest_radius(schemes: &[Scheme<'_>], columns: usize, options: &Options) -> usize {
    schemes.iter().fold(0, |largest, scheme| {
        let fits = |plan: &Plan| plan.work <= options.max_work && plan.memory <= options.max_memory;
        let reaches = |more| matches!(scheme.plan(largest + more), Ok(Some((plan, _))) if fits(&plan));
        largest + if reaches(1) { last_that_holds(columns - largest, reaches) } else { 0 }
    })
}

fn no_decoder(options: &Options) -> Error {
    let reason = match (options.method, options.inner_radius) {
        (Some(Method::Gmd), _) => {
            "GMD decodes the inner code to half its distance, and the outer one with s = r = L = 1".into()
        }
        (_, Some(radius)) => {
            format!("at an inner radius of {radius}, the inner lists are out of reach or too long")
        }
        (_, None) => {
            "the inner code is too slow to decode, or the outer setting cannot recover its lists".into()
        }
    };
    Error::NoDecoder { reason }
}
