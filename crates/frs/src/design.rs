//! From a rate and a gap to capacity to a code that runs: Theorems 4.4 and 5.1 at a given length.
//!
//! The theorems choose s, r and m to suit a proof. Here the [`Planner`] prices each fold in each of a few fast
//! fields, and the least work wins.
//!
//! ```
//! // Rate 1/2, within 0.1 of capacity: 40% of 256 columns may be wrong.
//! let design = listdec_frs::design::cheapest(0.5, 0.1, 256, 1)?;
//! assert_eq!((design.plan.radius, design.plan.multiplicity), (103, 1));
//! assert_eq!((design.paper.window, design.paper.multiplicity, design.paper.fold), (8, 264, 238));
//! # Ok::<(), listdec_frs::Error>(())
//! ```

use listdec_rootfind::Prices;

use crate::bounds::{Parameters, ceil};
use crate::planner::{Family, Outline};
use crate::{Error, Options, Plan, Planner, Shape};

/// The fields with the fastest products. The last holds the longest word.
const ORDERS: [u64; 4] = [1 << 8, 1 << 16, 65537, 2013265921];
/// Each fold is tried up to this one, and from there on each is larger by one part in this many.
const FOLD_RESOLUTION: usize = 64;
/// Work falls with the fold while a longer column allows a shorter window, and then rises. The search ends
/// when a linear decoder costs this many times the best.
const PAST_THE_BEST: u64 = 3;

/// A code and its decoder.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Design {
    /// The order of the field.
    pub order: u64,
    /// The size of the code. Its rate is at least the one asked for.
    pub shape: Shape,
    /// The decoder. Its work and memory may be past the default limits of [`Options`].
    pub plan: Plan,
    /// What the paper chooses for the same rate, gap and list size.
    pub paper: Parameters,
}

/// The cheapest code of this rate R and this many columns that decodes a fraction 1 − R − `gap` of errors.
///
/// With a `list_size` above 1 it recovers from that many candidates in each column, of which that fraction may
/// be missed.
pub fn cheapest(rate: f64, gap: f64, columns: usize, list_size: usize) -> Result<Design, Error> {
    let paper = Parameters::recovery(rate, gap, list_size)?;
    Shape { columns, fold: 1, k: 1 }.check()?;
    let radius = ceil((1.0 - rate - gap) * columns as f64) as usize;
    // An estimate of u64::MAX stands for any larger one.
    let options = Options::new().radius(radius).max_work(u64::MAX - 1).max_memory(u64::MAX).usual_bounds();

    let fields = ORDERS.map(|order| Prices::for_order(&order.into()));
    let planner = |order: u64, shape: Shape| {
        let prices = fields[ORDERS.partition_point(|&own| own < order)];
        let planner = Planner(Outline::new(order.into(), prices, shape, Family::Folded));
        if list_size > 1 { planner.lists(list_size) } else { planner }
    };

    let mut best: Option<Design> = None;
    let folds = std::iter::successors(Some(1), |fold| Some(fold + 1 + fold / FOLD_RESOLUTION));
    for fold in folds.take_while(|&fold| fold <= Shape::MAX_SYMBOLS / columns) {
        let symbols = columns * fold;
        let shape = Shape { columns, fold, k: (ceil(rate * symbols as f64) as usize).clamp(1, symbols) };
        let mut designs = Vec::new();
        for order in ORDERS.into_iter().filter(|&order| order > symbols as u64) {
            let planner = planner(order, shape);
            // What can be guaranteed does not depend on the field.
            if designs.is_empty() && !planner.guarantees(radius)? {
                break;
            }
            designs.extend(planner.plan(&options).map(|plan| Design { order, shape, plan, paper }));
        }
        let Some(design) = designs.into_iter().min_by_key(|design| design.plan.work) else { continue };
        match best.as_ref().map(|best| best.plan.work) {
            Some(least) if design.plan.y_degree == 1 && design.plan.work / PAST_THE_BEST > least => break,
            Some(least) if design.plan.work >= least => {}
            _ => best = Some(design),
        }
    }
    // What is guaranteed depends on the limits, and a user starts with the default ones.
    let usual = Options::new().radius(radius).usual_bounds();
    if let Some(Design { order, shape, plan, .. }) = &mut best {
        *plan = planner(*order, *shape).plan(&usual).unwrap_or(Plan { guaranteed: false, ..plan.clone() });
    }
    best.ok_or_else(|| {
        let most = Shape::MAX_SYMBOLS;
        let reason =
            format!("no code of at most {most} symbols decodes {radius} of {columns} columns at rate {rate}");
        Error::out_of_range("the gap", gap, format!("larger, since {reason}"))
    })
}
