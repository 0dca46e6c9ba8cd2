//! Estimates of work and memory.
//!
//! Each formula counts the kernel calls of one algorithm. The rates and factors are a least-squares fit to
//! nanoseconds on AVX2, and the `planner` benchmark compares the estimates with measured times.

use listdec_gf::{BigUint, FiniteField};
use listdec_interp::{Engine, Monomials};

use super::Planner;
use crate::{Roots, Windows};

#[derive(Clone, Copy)]
pub(super) struct Setting {
    pub(super) monomials: Monomials,
    pub(super) multiplicity: u32,
    pub(super) windows: Windows,
    pub(super) engine: Engine,
    pub(super) roots: Roots,
    pub(super) constraints: u64,
    pub(super) degree: u64,
}

impl Setting {
    pub(super) fn is_linear(&self) -> bool {
        self.multiplicity == 1 && self.monomials.y_degree == 1
    }

    pub(super) fn is_unique(&self) -> bool {
        self.is_linear() && self.monomials.y_variables == 1
    }
}

pub(super) struct Cost {
    pub(super) work: f64,
    pub(super) memory: f64,
    /// The work, with a handicap for a setting that may not complete its list.
    pub(super) preference: f64,
}

/// What a field's kernels cost.
#[derive(Clone, Copy, Debug)]
pub(super) struct Rates {
    /// The size of an element.
    bytes: f64,
    /// One call of a slice kernel, and one inversion.
    call: f64,
    inverse: f64,
    /// For each element: a scaled add, and a pointwise product.
    scaled: f64,
    pointwise: f64,
    /// For each point: one layer of a transform, and one term of an inner product.
    layer: f64,
    term: f64,
    /// The constraints in a leaf of the fast engine.
    leaf: f64,
}

impl Rates {
    pub(super) fn for_field<F: FiniteField>(field: &F) -> Self {
        Self::new(&field.order(), field.degree(), size_of::<F::Elem>())
    }

    /// An odd order is taken for a prime.
    pub(super) fn for_order(order: &BigUint) -> Self {
        let bits = (order - 1u8).bits();
        let bytes = match (order.bit(0), bits) {
            (false, ..=8) => 1,
            (false, ..=16) => 2,
            (true, ..=31) => 4,
            _ => 8 * bits.div_ceil(64) as usize,
        };
        Self::new(order, 1, bytes)
    }

    fn new(order: &BigUint, degree: u32, bytes: usize) -> Self {
        let (bits, degree) = ((order - 1u8).bits(), f64::from(degree));
        let rates = |call, inverse, scaled, pointwise, layer, term, leaf| Self {
            bytes: bytes as f64,
            call,
            inverse,
            scaled,
            pointwise,
            layer,
            term,
            leaf,
        };
        let primes = match bits {
            ..=31 if (order - 1u8).trailing_zeros() >= Some(16) => 1.0,
            _ => (2.0 * bits as f64 + 20.0) / 28.0,
        };
        match (order.bit(0), bytes) {
            (false, 1) => rates(14.0, 5.0, 0.03, 0.27, 0.85, 0.7, 16384.0),
            (false, 2) => rates(32.0, 8.0, 0.096, 0.67, 1.3, 0.64, 4096.0),
            (false, 8) if bits <= 32 => rates(19.0, 60.0, 1.8, 1.9, 1.8, 0.77, 256.0),
            (false, 8) => rates(21.0, 210.0, 2.2, 1.9, 6.2, 2.1, 256.0),
            (true, 8) if degree > 1.0 => {
                let product = 4.0 * degree + if bits <= 16 { 2.0 } else { 20.0 + 2.0 * degree * degree };
                rates(product, 30.0 * product, product, product, 0.77 * degree, 0.25 * degree, 256.0)
            }
            (true, 4) => rates(24.0, 63.0, 0.2, 0.35, 0.25 * primes, 0.16 * primes, 256.0),
            (true, 8) if bits <= 31 => rates(24.0, 63.0, 0.3, 0.6, 0.27 * primes, 0.16 * primes, 256.0),
            (true, 8) => rates(23.0, 240.0, 1.5, 2.7, 0.32 * primes, 0.16 * primes, 256.0),
            _ => {
                let product = 4.0 + (bits as f64 / 64.0).powi(2);
                rates(product, 100.0 * product, product, product, 0.7 * product, product, 64.0)
            }
        }
    }

    fn transform(&self, points: f64) -> f64 {
        points * self.layer * (points + 64.0).log2()
    }

    /// A product of two polynomials of this length.
    fn product(&self, len: f64) -> f64 {
        (3.0 * self.transform(2.0 * len) + 500.0).min(len * (self.call + len * self.scaled))
    }

    /// An approximant with this many rows and constraints: its leaves, and the products above them.
    fn approximant(&self, rows: f64, constraints: f64) -> f64 {
        let Self { call, inverse, scaled, layer, term, .. } = *self;
        let leaf = self.leaf.max(16.0 * rows);
        let step = rows * (call + 0.8 * scaled * (constraints.min(leaf) + 4.0 * rows)) + inverse + 60.0;
        let levels = (constraints / leaf).log2().max(0.0);
        let level = 4.3 * layer * ((leaf / rows + 64.0).log2() + levels / 2.0) + 10.0 * rows * term;
        let shortest = levels.min(1.0) * 40.0 * rows * rows * term / leaf;
        constraints * (step + rows * (levels * level + shortest))
    }
}

impl Planner {
    /// `syndromes` is the radius of the syndrome decoder, if a word goes there first.
    pub(super) fn cost(&self, setting: &Setting, syndromes: Option<usize>) -> Cost {
        let (rates, symbols) = (&self.rates, self.shape.symbols() as f64);
        let first_try = syndromes.map_or(0.0, |radius| {
            rates.approximant(2.0, 2.0 * (radius * self.shape.fold) as f64)
                + 4.2 * rates.product(symbols)
                + 1000.0
        });
        if syndromes.is_some() && setting.is_unique() {
            return Cost { work: first_try, memory: 30.0 * rates.bytes * symbols, preference: first_try };
        }
        let (interpolation, entries) = self.interpolation_cost(setting);
        let (root_finding, root_entries) = self.root_cost(setting);
        let windows: f64 = self
            .window_counts(setting.monomials.y_variables, setting.windows)
            .map(|(_, count)| count as f64)
            .sum();
        let work =
            first_try + interpolation + root_finding + rates.product(symbols) + 20.0 * windows + 1000.0;
        let memory = rates.bytes * (entries.max(root_entries) + 12.0 * symbols) + 48.0 * windows;
        // With three symbols in a window, lifting in a large field can need a second parameter.
        let may_fail = setting.roots == Roots::Lifting && setting.monomials.y_variables > 2;
        Cost { work, memory, preference: if may_fail { 8.0 * work } else { work } }
    }

    /// The work, and the elements held.
    fn interpolation_cost(&self, setting: &Setting) -> (f64, f64) {
        let Rates { call, inverse, scaled, pointwise, .. } = self.rates;
        let (constraints, degree) = (setting.constraints as f64, setting.degree as f64);
        let rows = setting.monomials.count_in_y(setting.degree) as f64;
        match setting.engine {
            Engine::Iterative => {
                let step = (rows + 8.0) * call
                    + inverse
                    + constraints * (scaled * (0.85 * rows + 2.0) + pointwise / 2.0);
                (constraints * step, rows * (constraints + setting.monomials.count(setting.degree) as f64))
            }
            Engine::Fast => {
                let weights = self
                    .window_counts(setting.monomials.y_variables, setting.windows)
                    .map(|(weight, _)| weight);
                let multiplicity = f64::from(weights.max().unwrap_or(1)) * f64::from(setting.multiplicity);
                let orders =
                    Monomials { y_weight: 1, ..setting.monomials }.count_in_y(multiplicity as u64 - 1) as f64;
                let equations = orders.min(rows) * self.list_size() as f64;
                let size = rows - 1.0 + equations;
                let order = (constraints + (equations - 1.0) * degree - (self.shape.k - 1) as f64).max(1.0);
                let len = self.shape.symbols() as f64 * multiplicity.sqrt();
                let series = (rows * equations + 1.0 + multiplicity) * self.rates.product(len);
                (
                    self.rates.approximant(size, order) + series + 3000.0,
                    size * (3.5 * order + len) + 10.0 * len,
                )
            }
            _ => (
                constraints * constraints * (call + 10.0 + constraints * scaled / 2.0),
                3.0 * constraints * constraints,
            ),
        }
    }

    fn root_cost(&self, setting: &Setting) -> (f64, f64) {
        let Rates { call, scaled, .. } = self.rates;
        let (k, window, degree) =
            (self.shape.k as f64, setting.monomials.y_variables as f64, setting.degree as f64);
        let rows = setting.monomials.count_in_y(setting.degree) as f64;
        let y_degree = setting.monomials.y_degree_within(setting.degree) as f64;
        match setting.roots {
            Roots::Linear if window == 1.0 => (self.rates.product(k), 4.0 * k),
            Roots::Linear => (
                window * k * (0.8 * (k + 2.0).log2() * self.rates.transform(k) / k + 30.0 * scaled)
                    + 60.0 * k,
                4.0 * window * k,
            ),
            Roots::Lifting => (
                0.7 * k * rows * (y_degree + 1.0) * window * (call + degree * scaled / 2.0),
                8.0 * rows * degree,
            ),
            Roots::Extension => {
                // One Frobenius power modulo a polynomial over the extension field, and about as much to split it.
                let bits = self.order.bits() as f64;
                let order = u64::try_from(&self.order).map_or(bits.exp2(), |order| order as f64);
                let (extension, power) = self.power.map_or((order - 1.0, order), |power| (k, power as f64));
                let len = (2.0 * extension * (y_degree * power.powf(window - 1.0) + 1.0)).min(1e30);
                (6.0 * extension * bits * (self.rates.product(len) + 30.0 * len), 16.0 * len)
            }
        }
    }
}
