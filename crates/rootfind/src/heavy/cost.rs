//! The work of the search, for flats in general position.
//!
//! If one flat in ρ holds a heavy point, the j-th after the start is among the first j·ρ. The ways to pick them are
//! counted by the Fuss–Catalan numbers.

use crate::Prices;

/// The counts that decide what a search for heavy points costs.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Census {
    /// The dimension of the space.
    pub dimension: f64,
    /// The groups of flats. Those of one group are disjoint.
    pub groups: f64,
    /// The flats in a group.
    pub flats_in_group: f64,
    /// The equations of a flat.
    pub codimension: f64,
    /// The flats on which a heavy point lies.
    pub needed: f64,
}

/// The most bins in which the points of a line are counted.
pub(super) const MAX_BINS: usize = 4096;

/// The order up to which ratios may come from a table of logarithms.
pub(super) const MAX_TABLE: usize = 1 << 16;

/// The bookkeeping for one flat that is picked, and for one that is counted on a line or tested on a point.
pub(super) const PICK: f64 = 40.0;
pub(super) const LOOK: f64 = 1.6;

impl Census {
    /// The estimated operations.
    pub fn work(&self, prices: &Prices) -> f64 {
        let Self { dimension, groups, flats_in_group, codimension, .. } = *self;
        let (window, codimension) = (self.window(prices) * flats_in_group, codimension.max(1.0));
        let pass = prices.pass(window * codimension + dimension);
        let preparation = dimension.min(codimension) * (dimension + 1.0) * 2.0 * prices.pass(codimension);
        let mut work = groups * flats_in_group * (20.0 + if codimension > 1.0 { preparation } else { 0.0 });
        let (mut left, mut picked) = (dimension, 0.0);
        // Past 10^30 nothing runs, and the sum need not be finished.
        while left > 0.0 && work < 1e30 && (picked == 0.0 || left > 1.0) {
            // A deep search that branches little is counted in strides.
            let stride = (picked / 16.0f64).floor().clamp(1.0, (left / codimension).ceil());
            picked += stride;
            let pivots = left.min(codimension);
            let restriction = PICK + pivots * (prices.kernels.inverse + (left + 1.0 - pivots / 2.0) * pass);
            left -= stride * codimension;
            let ahead = match self.arc() {
                Some(arc) => window - arc * flats_in_group * picked / (picked + 1.0),
                None => window * (1.0 - picked / (picked + 8.0)),
            };
            let line = if left == 1.0 { line_work(prices, ahead, 0.7 * ahead) } else { 0.0 };
            work += self.branches(picked) * (stride * restriction + line);
        }
        work
    }

    /// The estimated bytes for each thread, beside the vectors that span the space.
    pub fn memory(&self, prices: &Prices) -> f64 {
        let (flats, vectors) = (self.groups * self.flats_in_group, self.dimension + 1.0);
        let equations = flats * self.codimension.min(vectors);
        let levels = self.depth() + 2.0;
        let tables = (8 * MAX_BINS + 4 * MAX_TABLE) as f64;
        prices.bytes * vectors * (4.0 * equations + levels * (equations + vectors + 128.0))
            + 320.0 * flats
            + tables
    }

    /// The flats that leave a point.
    fn depth(&self) -> f64 {
        (self.dimension / self.codimension.max(1.0)).ceil()
    }

    fn spacing(&self) -> f64 {
        (self.groups / self.needed.max(1.0)).max(1.0)
    }

    /// The groups in an arc that must hold the hyperplanes of a line, where the heavy points are sparse enough.
    pub(super) fn arc(&self) -> Option<f64> {
        // In a plane, arcs save no lines but spare most starts.
        let share = (self.dimension - 2.0).max(0.5);
        let pays = self.codimension == 1.0
            && self.dimension >= 2.0
            && self.needed > 2.0 * share
            && self.spacing() >= 4.0;
        pays.then(|| share * self.groups / (self.needed - 1.0))
    }

    /// The ways to pick a start and the flats after it, `picked` in all.
    fn branches(&self, picked: f64) -> f64 {
        if let Some(arc) = self.arc() {
            return (self.groups / arc).ceil()
                * (ln_binomial(arc, picked) + picked * self.flats_in_group.ln()).exp();
        }
        let (spacing, starts) = (self.spacing(), if self.needed < self.groups { self.groups } else { 1.0 });
        // Each reach is rounded down, which takes a little from every step.
        let spacing =
            if spacing.fract() == 0.0 { spacing } else { spacing - (spacing - 1.0).min(0.5) / picked };
        let ways = ln_binomial(spacing * picked, picked) - ((spacing - 1.0) * picked + 1.0).ln();
        starts * (ways + picked * self.flats_in_group.ln()).exp()
    }

    /// The groups after a start that are carried along. They are enough to stop nine in ten of the false points.
    pub(super) fn window(&self, prices: &Prices) -> f64 {
        let (spacing, bins) = (self.spacing(), prices.order.min(MAX_BINS as f64));
        let is_rare = |&hits: &f64| {
            let flats = (hits + 1.0) * spacing * self.flats_in_group;
            ln_binomial(flats, hits) - (hits - 1.0) * self.codimension * bins.ln() < -std::f64::consts::LN_10
        };
        let hits = (2..8).map(f64::from).find(is_rare).unwrap_or(8.0);
        let reach = (self.depth() - 2.0 + hits) * spacing + 1.0;
        self.arc().map_or(reach, |arc| (reach / arc).ceil() * arc - 1.0).min(self.groups)
    }
}

/// Counting the points that the first `counted` of this many flats cut from a line.
pub(super) fn line_work(prices: &Prices, flats: f64, counted: f64) -> f64 {
    let tally = PICK + 2.0 * LOOK * counted;
    if prices.order <= MAX_TABLE as f64 {
        return tally;
    }
    tally
        + prices.kernels.inverse
        + 8.0 * (flats + 1.0).log2() * prices.kernels.call
        + flats * (LOOK + 4.0 * prices.kernels.pointwise)
}

/// The logarithm of binom(n, k) for real arguments, by Stirling's series.
fn ln_binomial(n: f64, k: f64) -> f64 {
    let ln_factorial = |n: f64| {
        let n = n.max(0.0) + 1.0;
        (n - 0.5) * n.ln() - n + std::f64::consts::TAU.ln() / 2.0 + 1.0 / (12.0 * n)
    };
    ln_factorial(n) - ln_factorial(k) - ln_factorial(n - k)
}
