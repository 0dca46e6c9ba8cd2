//! The search over methods, inner radii and weights.

mod scheme;

use listdec_frs as frs;

use crate::error::check_range;
use crate::{Error, InnerCode, Method, Options};
use scheme::Scheme;
pub(crate) use scheme::Sizes;

/// Inner radii are tried while a random block has at most this many codewords within them, on average.
const MAX_MEAN_LIST: f64 = 32.0;
/// Inner radii are tried while the bound on their lists is at most this.
const MAX_LIST: usize = 256;
/// The largest multiplicity of weights that is tried. The work grows with its fourth power at least.
const MAX_WEIGHT: u32 = 40;

/// A setting of the decoder, with what it guarantees and what it costs.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Plan {
    /// The list is every codeword with at most this many wrong columns.
    pub radius: usize,
    /// Which of the three decoders runs.
    pub method: Method,
    /// The radius to which each inner word is decoded.
    pub inner_radius: usize,
    /// No inner list is longer than this.
    pub inner_list_size: usize,
    /// The multiplicity of an inner codeword at each distance from 0. Only [`Method::Weights`] has any.
    pub weights: Vec<u32>,
    /// The outer decoder's plan for the costliest word. Its bound on the list holds for this decoder too.
    pub outer: frs::Plan,
    /// The estimated work for the costliest word, in the operations of [`Options`].
    pub work: u64,
    /// The estimated memory for the costliest word, in bytes.
    pub memory: u64,
}

/// What decoding one inner word to a radius gives and costs.
struct InnerLists {
    radius: usize,
    list_size: usize,
    profiles: Vec<Vec<usize>>,
    work: u64,
}

impl InnerLists {
    fn new(inner: &dyn InnerCode, radius: usize) -> Option<Self> {
        let work = inner.work(radius)?;
        let profiles = inner.profiles(radius);
        let list_size = profiles.iter().filter_map(|profile| profile.get(radius).copied()).max()?;
        Some(Self { radius, list_size, profiles, work })
    }

    /// Below half the distance no list needs counting.
    fn unique(inner: &dyn InnerCode) -> Option<Self> {
        let radius = (inner.distance() - 1) / 2;
        Some(Self { radius, list_size: 1, profiles: Vec::new(), work: inner.work(radius)? })
    }

    /// The radii worth trying: each is the last before the lists grow, or the work does by an eighth.
    fn useful(inner: &dyn InnerCode) -> Vec<Self> {
        let deepest = deepest_radius(inner);
        // Asking for the deepest first lets a code count its lists only once.
        inner.profiles(deepest);
        let mut useful: Vec<Self> = Vec::new();
        let mut first_work = 0;
        let radii = ((inner.distance() - 1) / 2..=deepest).map_while(|radius| Self::new(inner, radius));
        for lists in radii.take_while(|lists| lists.list_size <= MAX_LIST) {
            let is_alike = |last: &mut Self| {
                last.list_size == lists.list_size && lists.work - lists.work / 8 <= first_work
            };
            if useful.pop_if(is_alike).is_none() {
                first_work = lists.work;
            }
            useful.push(lists);
        }
        useful
    }
}

/// The largest radius below the length at which the mean list is at most `MAX_MEAN_LIST`.
fn deepest_radius(inner: &dyn InnerCode) -> usize {
    // The mean is size·|ball|/q^n. Dividing by one q at a time keeps it in the range of a float.
    let (length, alphabet) = (inner.length(), inner.alphabet() as f64);
    let (mut shell, mut ball, mut undivided) = (inner.size() as f64, 0.0, length);
    for radius in 0..length {
        ball += shell;
        while undivided > 0 && ball > MAX_MEAN_LIST {
            (shell, ball, undivided) = (shell / alphabet, ball / alphabet, undivided - 1);
        }
        if ball > MAX_MEAN_LIST {
            return radius.saturating_sub(1);
        }
        shell *= (alphabet - 1.0) * (length - radius) as f64 / (radius + 1) as f64;
    }
    length - 1
}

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
    let mut best: Option<(Plan, frs::Options)> = None;
    let rank = |plan: &Plan| (plan.memory > options.max_memory, plan.work);
    for scheme in &schemes {
        if best.as_ref().is_none_or(|(best, _)| (false, scheme.inner_work()) < rank(best)) {
            best = best.into_iter().chain(scheme.plan(radius)?).min_by_key(|(plan, _)| rank(plan));
        }
    }
    let Some((plan, outer_options)) = best else {
        let reaches = schemes.iter().map(|scheme| scheme.reach(None)).collect::<Result<Vec<_>, _>>()?;
        let largest = reaches.into_iter().flatten().max().ok_or_else(|| no_decoder(options))?;
        return Err(frs::Error::Radius { radius, largest: Some(largest) }.into());
    };
    if plan.work > options.max_work {
        return Err(frs::Error::TooMuchWork { estimate: plan.work, limit: options.max_work }.into());
    }
    if plan.memory > options.max_memory {
        return Err(frs::Error::TooMuchMemory { estimate: plan.memory, limit: options.max_memory }.into());
    }
    Ok((plan, outer_options))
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
    let mut plans = Vec::new();
    for scheme in schemes {
        if let Some(radius) = scheme.reach(Some(effort))? {
            plans.extend(scheme.plan(radius)?.map(|(plan, _)| plan));
        }
    }
    let within = plans.iter().filter(|plan| plan.work <= effort && plan.memory <= options.max_memory);
    let cheapest = || plans.iter().min_by_key(|plan| (plan.work, std::cmp::Reverse(plan.radius)));
    within
        .max_by_key(|plan| plan.radius)
        .or_else(cheapest)
        .map(|plan| plan.radius)
        .ok_or_else(|| no_decoder(options))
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
