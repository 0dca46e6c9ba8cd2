//! The search over methods, inner radii and weights, for each level.

use std::cmp::Reverse;

use listdec_frs as frs;

use super::lists::InnerLists;
use super::scheme::{Erasures, Plan, Scheme, Setting, Sizes};
use crate::bisect::last_that_holds;
use crate::error::check_range;
use crate::inner::symbol_values;
use crate::{Error, Method, Options};

/// The largest multiplicity of weights that is tried. The work grows with its fourth power at least.
const MAX_WEIGHT: u32 = 40;
/// The longest window that is tried with weights, whose constraints grow as binom(r + s, s + 1).
const MAX_WEIGHTED_WINDOW: usize = 16;

/// The cheapest plan that obeys the options, with the setting of each level.
pub(crate) fn plan(levels: &[Sizes<'_>], options: &Options) -> Result<(Plan, Vec<Setting>), Error> {
    let columns = levels[0].layout.dim().0;
    check_range("the number of erasures", options.erasures, 0..=columns)?;
    check_range("the multiplicity", options.multiplicity.unwrap_or(1), 1..=u32::MAX)?;
    let inners = levels.iter().map(|sizes| Inner::new(sizes, options)).collect::<Result<Vec<_>, _>>()?;
    let levels =
        Vec::from_iter(levels.iter().zip(&inners).map(|(sizes, inner)| schemes(sizes, inner, options)));

    let effort = options.effort.min(options.max_work) / levels.len() as u64;
    let radius = options.radius.map_or_else(
        || {
            levels.iter().try_fold(columns, |least, schemes| {
                default_radius(schemes, effort, options).map(|own| own.min(least))
            })
        },
        Ok,
    )?;
    if let Some(found) = whole(&levels, radius, options)? {
        return Ok(found);
    }
    // If not even a radius of 0 can be paid for, that is the better thing to say.
    if whole(&levels, 0, options)?.is_none() {
        return Err(no_decoder(options));
    }
    let largest = levels.iter().fold(columns, |least, schemes| largest_radius(schemes, least, options));
    // The limits may pay for each level alone, and not for all.
    let is_paid = |radius| matches!(whole(&levels, radius, options), Ok(Some(_)));
    let largest = if is_paid(largest) { largest } else { last_that_holds(largest, is_paid) };
    Err(frs::Error::Radius { radius, largest: Some(largest) }.into())
}

/// The cheapest plan of all levels for a radius, unless none guarantees it. One that is past the limits is refused.
fn whole(
    levels: &[Vec<Scheme<'_>>],
    radius: usize,
    options: &Options,
) -> Result<Option<(Plan, Vec<Setting>)>, Error> {
    let settings = levels.iter().map(|schemes| cheapest(schemes, radius, options).transpose());
    let Some(settings) = settings.collect::<Option<Result<Vec<_>, _>>>().transpose()? else {
        return Ok(None);
    };
    let plans = settings.iter().rev().map(|setting| setting.plan.clone());
    let plan = plans.reduce(|next, mut own| {
        own.outer.guaranteed &= &own.outer.list_bound * next.work + own.work <= options.max_work.into();
        let (work, memory) = (own.work.saturating_add(next.work), own.memory.saturating_add(next.memory));
        Plan { work, memory, next: Some(Box::new(next)), ..own }
    });
    match plan {
        Some(Plan { work, .. }) if work > options.max_work => {
            Err(frs::Error::TooMuchWork { estimate: work, limit: options.max_work }.into())
        }
        Some(Plan { memory, .. }) if memory > options.max_memory => {
            Err(frs::Error::TooMuchMemory { estimate: memory, limit: options.max_memory }.into())
        }
        plan => Ok(plan.map(|plan| (plan, settings))),
    }
}

/// The cheapest setting of one level for a radius, unless none guarantees it.
fn cheapest(schemes: &[Scheme<'_>], radius: usize, options: &Options) -> Result<Option<Setting>, Error> {
    let mut best: Option<(Setting, &Scheme<'_>)> = None;
    let rank = |Setting { plan, .. }: &Setting| (plan.memory > options.max_memory, plan.work);
    for scheme in schemes {
        if best.as_ref().is_none_or(|(best, _)| (false, scheme.least_work()) < rank(best)) {
            let planned = scheme.plan(radius)?.map(|setting| (setting, scheme));
            best = best.into_iter().chain(planned).min_by_key(|(setting, _)| rank(setting));
        }
    }
    Ok(best.map(|(setting, scheme)| scheme.complete(setting)))
}

/// The ways to decode one level's inner code that the options allow.
struct Inner {
    unique: Option<InnerLists>,
    lists: Vec<InnerLists>,
}

impl Inner {
    fn new(&Sizes { inner, outer, .. }: &Sizes<'_>, options: &Options) -> Result<Self, Error> {
        check_range("the inner radius", options.inner_radius.unwrap_or(0), 0..=inner.length() - 1)?;
        check_range("the window s", options.window.unwrap_or(1), 1..=outer.fold)?;
        let unique = InnerLists::unique(inner, options.erasures > 0)
            .filter(|unique| options.inner_radius.is_none_or(|given| given == unique.radius));
        let lists = match (options.method, options.inner_radius) {
            (Some(Method::Gmd), _) => Vec::new(),
            (_, Some(radius)) => InnerLists::new(inner, radius).into_iter().collect(),
            (_, None) => InnerLists::useful(inner),
        };
        Ok(Self { unique, lists })
    }
}

/// Every scheme of one level that the options allow.
fn schemes<'a>(sizes: &'a Sizes<'a>, inner: &'a Inner, options: &Options) -> Vec<Scheme<'a>> {
    let allows = |method| options.method.is_none_or(|given| given == method);
    let outer = || options.outer.clone();
    let hard = |method, inner, erasures| {
        let outer = options.multiplicity.into_iter().fold(outer(), frs::Options::multiplicity);
        Scheme::hard(sizes, method, inner, erasures, outer)
    };
    let filled = |fillings| Erasures { count: options.erasures, fillings };
    let most_fillings = if options.erasures > 0 && symbol_values(sizes.inner) == 2 { 2 } else { 1 };
    let lists = || {
        (1..=most_fillings)
            .rev()
            .flat_map(|fillings| inner.lists.iter().map(move |lists| (lists, filled(fillings))))
    };

    let unique = inner.unique.iter().filter(|_| allows(Method::Gmd));
    let mut schemes = Vec::from_iter(unique.map(|inner| hard(Method::Gmd, inner, filled(1))));
    if allows(Method::Lists) {
        schemes.extend(lists().map(|(inner, erasures)| hard(Method::Lists, inner, erasures)));
    }
    if allows(Method::Weights) {
        let windows = 1..=sizes.outer.fold.min(MAX_WEIGHTED_WINDOW);
        for multiplicity in options.multiplicity.map_or(1..=MAX_WEIGHT, |given| given..=given) {
            for window in options.window.map_or(windows.clone(), |given| given..=given) {
                schemes.extend(lists().map(|(inner, erasures)| {
                    Scheme::weighted(sizes, inner, erasures, multiplicity, window, outer())
                }));
            }
        }
    }
    schemes
}

/// The largest radius within the effort, or if there is none, that of the cheapest plan.
fn default_radius(schemes: &[Scheme<'_>], effort: u64, options: &Options) -> Result<usize, Error> {
    let (mut largest, mut cheapest) = (None, None);
    for scheme in schemes {
        // One plan costs far less than the search for a scheme's reach, and rules out most schemes.
        if let Some(largest) = largest
            && (scheme.least_work() > effort
                || scheme.plan(largest + 1)?.is_none_or(|Setting { plan, .. }| plan.work / 2 > effort))
        {
            continue;
        }
        let Some(radius) = scheme.reach(effort)? else { continue };
        let Some(Setting { plan, .. }) = scheme.plan(radius)? else { continue };
        if plan.work <= effort && plan.memory <= options.max_memory {
            largest = largest.max(Some(radius));
        }
        cheapest = cheapest.into_iter().chain([(plan.work, Reverse(radius))]).min();
    }
    largest.or(cheapest.map(|(_, Reverse(radius))| radius)).ok_or_else(|| no_decoder(options))
}

/// The largest radius up to `most` that the limits can pay for, given that they pay for 0.
fn largest_radius(schemes: &[Scheme<'_>], most: usize, options: &Options) -> usize {
    schemes.iter().fold(0, |largest, scheme| {
        let fits = |plan: &Plan| plan.work <= options.max_work && plan.memory <= options.max_memory;
        let reaches =
            |more| matches!(scheme.plan(largest + more), Ok(Some(Setting { plan, .. })) if fits(&plan));
        largest + if reaches(1) { last_that_holds(most - largest, reaches) } else { 0 }
    })
}

fn no_decoder(options: &Options) -> Error {
    let reason = match (options.method, options.inner_radius) {
        (None, None) if options.erasures > 0 => {
            return frs::Error::Radius { radius: options.radius.unwrap_or(0), largest: None }.into();
        }
        _ if options.erasures > 0 => {
            format!("the one that they name cannot bear {} erasures", options.erasures)
        }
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
