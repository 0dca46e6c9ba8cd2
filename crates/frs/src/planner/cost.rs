//! Estimates of work and memory for interpolation and root finding.
//!
//! Each formula counts the kernel calls of one algorithm, at the field's [`Prices`]. The factors are a fit to
//! nanoseconds on AVX2, and the `planner` benchmark compares the estimates with measured times. Memory is meant as an
//! upper bound, which a test checks against the allocator.

use listdec_gf::Costs;
use listdec_interp::{Engine, Monomials};
use listdec_rootfind::{Census, Prices};

use super::outline::{Family, Outline, top};
use crate::Roots;
use crate::plan::{Choice, Cost, Route, Setting, Variables};

/// A route with its estimates.
#[derive(Clone)]
pub(super) struct Priced {
    pub(super) route: Route,
    /// For an ordinary word.
    pub(super) work: f64,
    pub(super) memory: f64,
    /// For the hardest word, or infinity if the route may not settle it.
    pub(super) worst: f64,
    /// The work, with a handicap for a route that is likely to fail.
    pub(super) preference: f64,
}

impl Priced {
    pub(super) fn steady(route: Route, work: f64, memory: f64) -> Self {
        Self { route, work, memory, worst: work, preference: work }
    }

    /// The same after this much other work.
    pub(super) fn after(self, work: f64) -> Self {
        Self { work: self.work + work, worst: self.worst + work, preference: self.preference + work, ..self }
    }

    /// Ready to run. If it may not settle a word, it is given up well after an ordinary one is done.
    pub(super) fn choice(&self) -> Choice {
        // The casts saturate.
        let (work, memory) = (self.work as u64, self.memory as u64);
        let patience = self.worst.is_infinite().then_some(work.saturating_mul(8));
        Choice { route: self.route.clone(), work, memory, patience }
    }

    /// The same so many times over.
    pub(super) fn times(self, count: f64) -> Self {
        Self {
            work: self.work * count,
            worst: self.worst * count,
            preference: self.preference * count,
            ..self
        }
    }
}

/// The work of one step, and the bytes that it holds.
#[derive(Clone, Copy)]
pub(super) struct Step {
    pub(super) work: f64,
    pub(super) memory: f64,
}

impl Outline {
    /// The rows of an interleaved word that can be independent, or else the fold.
    pub(super) fn rank(&self) -> usize {
        let spare = self.candidates().saturating_sub((self.k() / self.shape.fold) as u64).max(1);
        let spare = self.rank.map_or(spare, |rank| rank as u64);
        if self.family == Family::Interleaved {
            spare.min(self.shape.fold as u64) as usize
        } else {
            self.shape.fold
        }
    }

    pub(super) fn symbols(&self) -> f64 {
        (self.domain_columns() * self.rank()) as f64
    }

    /// Evaluating a polynomial of this length at this many of the points.
    pub(super) fn evaluation(&self, len: f64, points: f64) -> f64 {
        let prices = &self.prices;
        if self.is_geometric && !self.punctures() {
            return prices.product(len.max(points));
        }
        /// Up to this length a domain takes a pass for each term.
        const DIRECT: f64 = 512.0;
        let direct =
            len * (2.0 * prices.kernels.call + points * (prices.kernels.pointwise + prices.kernels.scaled));
        if len.min(points) <= DIRECT { direct } else { self.tree(points) + prices.product(len) }
    }

    /// One way through a tree of products.
    fn tree(&self, degree: f64) -> f64 {
        (0.55 * (degree / 16.0 + 2.0).log2() + 1.0) * self.prices.product(degree)
            + 16.0 * degree * self.prices.kernels.pointwise.max(1.0)
    }

    /// From a message to its codeword.
    pub(crate) fn encoding(&self) -> f64 {
        let (prices, k, fold) = (&self.prices, self.shape.k as f64, self.shape.fold as f64);
        let columns = self.domain_columns() as f64;
        match self.family {
            Family::Folded => self.evaluation(k, columns * fold),
            Family::Multiplicity => 1.5 * self.tree(columns * fold) + 600.0 * columns,
            Family::ParvareshVardy { power } => {
                fold * (self.evaluation(k, columns) + 6.0 * (power as f64).log2() * prices.product(k))
            }
            Family::Interleaved => self.evaluation_of_rows(self.rank() as f64),
        }
    }

    fn evaluation_of_rows(&self, rows: f64) -> f64 {
        let (k, columns) = ((self.shape.k / self.shape.fold) as f64, self.domain_columns() as f64);
        if rows < columns {
            rows * (self.evaluation(k, columns) + columns)
        } else {
            k * columns * self.prices.pass(rows)
        }
    }

    /// Finding the independent rows of an interleaved word, if there are more.
    pub(super) fn compression(&self) -> f64 {
        let (rank, k) = (self.rank() as f64, (self.shape.k / self.shape.fold) as f64);
        let checks = rank * (k + rank / 4.0 + 1.0) * self.prices.pass(self.shape.fold as f64);
        let lagrange = 3.0 * k * self.evaluation(k, self.domain_columns() as f64);
        if self.rank() < self.shape.fold { checks + lagrange + self.expansion() } else { 0.0 }
    }

    /// From the columns of an entry to all its rows.
    pub(crate) fn expansion(&self) -> f64 {
        let k = (self.shape.k / self.shape.fold) as f64;
        k * k * self.prices.pass(self.shape.fold as f64) + 0.3 * self.shape.k as f64 * self.prices.bytes
    }

    /// Passing to the code through some columns.
    pub(crate) fn shortening(&self) -> f64 {
        3.0 * self.listing() + 5000.0
    }

    /// Comparing one message with the input, and listing it.
    pub(crate) fn listing(&self) -> f64 {
        self.encoding() + 6.0 * self.candidates() as f64 + 0.2 * self.symbols() * self.prices.bytes + 500.0
    }

    /// The bytes of one entry of a list, with its share of the gaps that the allocator leaves between them.
    pub(crate) fn entry_bytes(&self) -> f64 {
        1.04 * self.shape.k as f64 * self.prices.bytes + 8.0 * (self.columns() + self.trusted) as f64 + 256.0
    }

    /// The bytes that every decode holds throughout: the input, the tables of its domain, and room for an evaluation.
    pub(crate) fn base_memory(&self) -> f64 {
        let (columns, candidates) = (self.domain_columns() as f64, self.candidates() as f64);
        let points = if matches!(self.family, Family::Folded | Family::Multiplicity) {
            self.symbols()
        } else {
            columns
        };
        let tree = if self.is_geometric && !self.punctures() { 0.0 } else { points * (points + 1.0).log2() };
        let elements = candidates * self.shape.fold as f64 + 2.0 * self.symbols() + 7.0 * points + tree;
        let nodes = if self.family == Family::Multiplicity { 300.0 * columns } else { 0.0 };
        let mask = 2.0 * self.shape.columns as f64 + 16.0 * self.erasures as f64;
        self.prices.bytes * elements
            + self.spectrum_bytes() * 12.0 * points
            + 48.0 * candidates
            + nodes
            + mask
            + 16e3
    }

    /// The bytes of the transforms for one coefficient of a product, in all the rings that it goes through.
    pub(super) fn spectrum_bytes(&self) -> f64 {
        let Prices { bytes, kernels: Costs { spectrum, layer, .. }, .. } = self.prices;
        // The default products stay in the field. Without a transform, Schönhage's pads each coefficient four times over.
        spectrum.unwrap_or(bytes.max(4.0) * if layer > 0.0 { 2.0 } else { 8.0 })
    }

    /// The syndrome decoder, for this many errors.
    pub(super) fn syndromes(&self, radius: usize) -> Step {
        let (symbols, count) = (self.symbols(), 2.0 * (radius * self.shape.fold) as f64);
        let erased = (self.erasures * self.shape.fold) as f64;
        let evaluations = match self.is_geometric {
            true => 4.2 * self.prices.product(symbols),
            false => self.evaluation(count + erased, symbols) * 4.0 + 4.0 * self.tree(symbols),
        };
        let erasures = if erased > 0.0 { self.tree(erased) } else { 0.0 };
        Step {
            work: self.prices.approximant(2.0, 1.0, count) + evaluations + erasures + 1000.0,
            memory: (8.0 * symbols + 8.0 * count) * self.prices.bytes + 8.0 * count * self.spectrum_bytes(),
        }
    }

    /// An interpolation and its root finding.
    pub(super) fn interpolation(&self, setting: Setting, threshold: u64) -> Priced {
        let (q, (roots, worst_roots)) = (self.finding_q(&setting), self.finding_roots(&setting, threshold));
        let work = q.work + roots.work + self.listing() + 1000.0;
        // With three symbols in a window, lifting in a large field can need a second parameter.
        let may_fail = setting.roots == Roots::Lifting && setting.monomials.y_variables > 2;
        Priced {
            route: Route::Interpolation(setting, Cost { work: q.work as u64, memory: q.memory as u64 }),
            work,
            memory: q.memory.max(roots.memory),
            worst: if setting.is_certain()
                && (self.is_subspace_design() || !self.shortens() || setting.is_unique())
            {
                work - roots.work + worst_roots.max(roots.work)
            } else {
                f64::INFINITY
            },
            preference: if may_fail { 8.0 * work } else { work },
        }
    }

    /// Kötter's steps on this many rows, whose length grows from `forms` entries to `unknowns`.
    pub(super) fn iterative(&self, rows: f64, steps: f64, forms: f64, unknowns: f64) -> Step {
        let Prices { kernels: Costs { call, inverse, scaled, pointwise, .. }, bytes, .. } = self.prices;
        let len = (forms + steps) / 2.0;
        let step = (rows + 8.0) * call + inverse + len * (scaled * (0.85 * rows + 2.0) + pointwise / 2.0);
        Step { work: steps * step, memory: bytes * ((rows + 3.0) * (forms + unknowns + 256.0) + unknowns) }
    }

    /// An approximant with this many rows, and `equations` columns of this length.
    pub(super) fn approximant(&self, size: f64, constraints: f64, equations: f64, len: f64) -> Step {
        let leaf = self.prices.bytes
            * size
            * (3.0 * constraints.min(16384.0) + 2.0 * constraints.min(512.0) + 128.0 * size);
        let entries = self.prices.bytes * (3.0 * equations * len + 3.0 * constraints);
        // With several columns the degrees are uneven, and each spectrum is as long as the longest.
        let padding = if equations > 1.0 { 1.4 } else { 1.0 };
        let spectra = padding * self.spectrum_bytes() * (2.0 * constraints + equations * len + 200.0 * size);
        Step {
            work: self.prices.approximant(size, equations, constraints),
            memory: size * (entries + spectra) + leaf,
        }
    }

    fn finding_q(&self, setting: &Setting) -> Step {
        let (constraints, degree) = (setting.constraints as f64, setting.degree as f64);
        let Monomials { y_variables, y_weight, .. } = setting.monomials;
        let (rows, unknowns) = (
            setting.monomials.count_in_y(setting.degree) as f64,
            setting.monomials.count(setting.degree) as f64,
        );
        let per_column =
            if setting.variables == Variables::Rows { 1 } else { self.shape.fold - y_variables + 1 };
        let windows = self.candidates() as f64 * per_column as f64;
        let multiplicity = f64::from(self.heaviest_weight()) * f64::from(setting.multiplicity);
        let step = match setting.engine {
            _ if setting.variables == Variables::Reencoded => self.reencoded(setting),
            Engine::Iterative => self.iterative(rows, constraints, constraints, unknowns),
            Engine::Fast => {
                let orders =
                    Monomials { y_weight: 1, ..setting.monomials }.count_in_y(multiplicity as u64 - 1) as f64;
                let equations = orders.min(rows) * self.list_size() as f64;
                let order = (constraints + (equations - 1.0) * degree - y_weight as f64).max(1.0);
                let points = self.domain_columns() as f64
                    * if setting.variables == Variables::Rows { 1.0 } else { self.shape.fold as f64 };
                let len = points * multiplicity.sqrt();
                let one_series = match self.family {
                    Family::Multiplicity => 1.3 * self.tree(points) + 600.0 * self.columns() as f64,
                    _ => self.evaluation(len, len),
                };
                let longest = points * multiplicity + degree;
                let Step { work, memory } =
                    self.approximant(rows - 1.0 + equations, order, equations, longest - y_weight as f64);
                let series =
                    rows * equations * self.prices.bytes * longest + 12.0 * longest * self.spectrum_bytes();
                // The windows of one word share a long sum of powers.
                let is_one_word = self.family == Family::Folded
                    && self.is_geometric
                    && !self.punctures()
                    && equations == 1.0
                    && rows == y_variables as f64 + 1.0
                    && y_variables >= 3
                    && 4.0 * windows >= 3.0 * points;
                let sums = if is_one_word { 3.0 + rows / 4.0 } else { rows * equations + 1.0 + multiplicity };
                Step { work: work + sums * one_series + 3000.0, memory: memory.max(2.0 * series) }
            }
            _ => Step {
                work: constraints * constraints * (self.prices.pass(constraints / 2.0) + 10.0),
                memory: 4.0 * constraints * (constraints + rows) * self.prices.bytes,
            },
        };
        let series = if self.family == Family::Multiplicity {
            rows * (windows * self.prices.bytes + 64.0 * self.candidates() as f64)
        } else {
            0.0
        };
        Step {
            work: step.work + 20.0 * windows,
            memory: step.memory + 64.0 * windows + series + rows * (100.0 + 12.0 * y_variables as f64),
        }
    }

    /// The constraints that re-encoding leaves, and Kötter's steps on them.
    fn reencoded(&self, setting: &Setting) -> Step {
        let (prices, k, r) = (&self.prices, self.k() as u64, f64::from(setting.multiplicity));
        let of_weight = |(weight, count): (u32, u64)| {
            count as f64 * f64::from(weight) * r * (f64::from(weight) * r + 1.0) / 2.0
        };
        let removed: f64 = match self.lists().and_then(|lists| lists.heaviest.as_ref()) {
            Some(heaviest) => top(heaviest, k.min(self.columns() as u64)).map(of_weight).sum(),
            None => of_weight((1, k.min(self.columns() as u64))),
        };
        let (left, rows) = (
            (setting.constraints as f64 - removed).max(0.0),
            setting.monomials.count_in_y(setting.degree) as f64,
        );
        let (points, order) =
            (self.candidates().saturating_sub(k) as f64, r * f64::from(self.heaviest_weight()));
        let steps = self.iterative(rows, left, left, left + setting.degree as f64 + rows);
        let factors = (k as f64 + order * order / 2.0)
            * order
            * (2.0 * prices.kernels.call + points * prices.kernels.pointwise);
        let series = rows * (points * order * 60.0 + left * 3.0);
        let products =
            2.0 * order * prices.product(setting.degree as f64) + 4.0 * self.tree(k as f64) + self.encoding();
        let memory =
            rows * (64.0 * points * order + (2.0 * left + 3.0 * setting.degree as f64) * prices.bytes);
        Step {
            work: steps.work + factors + series + products,
            memory: steps.memory + memory + 24.0 * k as f64 * prices.bytes,
        }
    }

    /// The step for an ordinary word, and the work for the hardest.
    fn finding_roots(&self, setting: &Setting, threshold: u64) -> (Step, f64) {
        let prices = &self.prices;
        let (k, window, degree) =
            (self.k() as f64, setting.monomials.y_variables as f64, setting.degree as f64);
        let rows = setting.monomials.count_in_y(setting.degree) as f64;
        let y_degree = setting.monomials.y_degree_within(setting.degree) as f64;
        let step = |work: f64, elements: f64, spectra: f64| {
            let q = setting.monomials.count(setting.degree) as f64;
            Step { work, memory: prices.bytes * (elements + 2.0 * q) + spectra * self.spectrum_bytes() }
        };
        match setting.roots {
            _ if setting.variables == Variables::Rows => {
                let system = self.approximant(rows, rows * (k / self.shape.fold as f64), window, degree);
                let checks = step(system.work + self.encoding(), 8.0 * rows * (window * degree + k), 0.0);
                (Step { memory: checks.memory.max(system.memory), ..checks }, f64::INFINITY)
            }
            Roots::Linear if window == 1.0 && self.family != Family::Multiplicity => {
                (step(prices.product(k), 4.0 * k, 0.0), 0.0)
            }
            Roots::Linear => {
                let solving = window
                    * k
                    * (0.5 * (k + 2.0).log2() * prices.transform(k) / k + 30.0 * prices.kernels.scaled)
                    + 60.0 * k;
                let series = if self.family == Family::Multiplicity { 4.0 * window } else { 0.0 };
                let reach = (degree - k + 2.0).max(32.0) + window;
                let elements = 4.0 * window * (k + reach)
                    + series * (reach + window + k + 32.0 * window)
                    + 1024.0 * window;
                // The largest space has s − 1 dimensions, and the flats that are searched about half of them.
                let columns = self.columns() as f64;
                let pruning = Census {
                    dimension: window - 1.0,
                    groups: columns,
                    flats_in_group: self.list_size() as f64,
                    codimension: (window / 2.0).floor(),
                    needed: self.columns_for(threshold) as f64,
                };
                let equations = self.candidates() as f64
                    * (window + 1.0)
                    * (window + 8.0)
                    * prices.pass(self.shape.fold as f64);
                let worst = window * (solving / 2.0 + self.encoding()) + equations + pruning.work(prices);
                (step(solving, elements, 16.0 * window * reach), worst)
            }
            Roots::Lifting => {
                let stepwise = 0.7 * k * rows * (y_degree + 1.0) * window * prices.pass(degree / 2.0);
                // With one Y, Newton's iteration takes over from a simple root.
                let newton =
                    6.0 * rows * (prices.product(k) + prices.product(degree) / 4.0) + 8.0 * stepwise / k;
                let work = if window == 1.0 { stepwise.min(newton) } else { stepwise };
                (step(work, 8.0 * rows * degree + 64.0 * rows * window, 0.0), y_degree * stepwise)
            }
            Roots::Extension => {
                // One Frobenius power modulo a polynomial over the extension field, and about as much to split it.
                let (bits, order) = (self.order.bits() as f64, prices.order);
                let (extension, power) = match self.family {
                    Family::ParvareshVardy { power } => (k, power as f64),
                    _ => (order - 1.0, order),
                };
                let len = (2.0 * extension * (y_degree * power.powf(window - 1.0) + 1.0)).min(1e30);
                let work = 6.0 * extension * bits * (prices.product(len) + 30.0 * len);
                (step(work, 16.0 * len + 512.0 * len / extension / prices.bytes, 12.0 * len), 3.0 * work)
            }
        }
    }
}
