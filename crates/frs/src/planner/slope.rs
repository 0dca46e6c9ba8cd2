//! Settings in which Q takes the derivative of a Reed–Solomon message.
//!
//! Q has the monomials X^a·Y₀^b·Y₁^c with b ≤ L, c ≤ M and a + (k−1)b + (k−2)c < r·t. A random word leaves about as
//! many rows within that degree as there are monomials to spare, and a resultant needs two.

use listdec_interp::{Engine, Monomials};

use super::bisect::least;
use super::cost::{Priced, Step};
use super::outline::Outline;
use crate::plan::{Cost, Route, Setting, Variables};
use crate::{Options, Roots};

/// The monomials to spare.
const SURPLUS: u128 = 4;
/// Past these, the constraints and the resultant are beyond any machine.
const MAX_MULTIPLICITY: u32 = 64;
const MAX_SLOPE_DEGREE: usize = 8;

/// The conditions at one point, each as the powers of Y₁ and V whose coefficient it is, and the powers of T that it
/// has anyway. It asks for `multiplicity` of them.
pub(crate) fn conditions(multiplicity: usize, slope_degree: usize) -> impl Iterator<Item = [usize; 3]> {
    (0..multiplicity.div_ceil(2)).flat_map(move |v| {
        (0..multiplicity - 2 * v + slope_degree).map(move |u| [u, v, 2 * v + u.saturating_sub(slope_degree)])
    })
}

/// How many of the linear forms of those conditions are independent.
fn rank(r: u64, m: u64) -> u64 {
    (0..r).map(|d| (d + 1) * (m + 1) - (2 * d + 1).saturating_sub(r) * (m + 1 + d).saturating_sub(r)).sum()
}

impl Outline {
    pub(super) fn takes_slope(&self) -> bool {
        self.is_reed_solomon() && !self.is_soft()
    }

    /// The cheapest setting with a derivative that reaches the threshold.
    pub(super) fn with_slope(&self, options: &Options, threshold: u64, too_many: u64) -> Option<Priced> {
        let weight = self
            .k()
            .checked_sub(1)
            .filter(|&weight| weight > 0 && self.takes_slope() && threshold > weight as u64)?;
        let monomials = |y_degree| Monomials { y_variables: 1, y_weight: weight, y_degree };
        let mut best: Option<Priced> = None;
        for r in options.multiplicity.map_or(2..=MAX_MULTIPLICITY, |r| r..=r.min(MAX_MULTIPLICITY)) {
            if self.candidates().saturating_mul(rank(r.into(), 1)) >= too_many {
                break;
            }
            let degree = (u64::from(r) * threshold).checked_sub(1)?;
            let count = |y_degree, m: usize| -> u128 {
                let left = (0..=m as u64).filter_map(|c| degree.checked_sub(c * (weight as u64 - 1)));
                left.map(|degree| monomials(y_degree).count(degree)).sum()
            };
            let settings = (1..=MAX_SLOPE_DEGREE.min(r as usize)).filter_map(|m| {
                let constraints = self.candidates().checked_mul(rank(r.into(), m as u64))?;
                let suffices =
                    |y_degree: u64| count(y_degree as usize, m) >= u128::from(constraints) + SURPLUS;
                let most = options.y_degree.map_or(degree / weight as u64, |given| given as u64).max(1);
                let y_degree = suffices(most)
                    .then(|| options.y_degree.unwrap_or_else(|| least(1..=most, suffices) as usize))?;
                let (variables, monomials) = (Variables::Slope(m), monomials(y_degree));
                Some(Setting {
                    variables,
                    monomials,
                    multiplicity: r,
                    roots: Roots::Lifting,
                    constraints,
                    degree,
                    ..Setting::UNIQUE
                })
            });
            let engines = |setting: Setting| {
                [Engine::Iterative, Engine::Fast]
                    .map(|engine| Setting { engine: options.engine.unwrap_or(engine), ..setting })
            };
            let rank = |priced: &Priced| (priced.memory > options.max_memory as f64, priced.work);
            let priced = settings.flat_map(engines).map(|setting| self.price_slope(setting));
            let Some(cheapest) = priced.reduce(|a, b| if rank(&b) < rank(&a) { b } else { a }) else {
                continue;
            };
            if best.as_ref().is_some_and(|best| rank(best) <= rank(&cheapest)) {
                break;
            }
            best = Some(cheapest);
        }
        best
    }

    /// The same with one more in multiplicity and no cap on b, which often parts rows that share a factor.
    pub(super) fn raised_slope(&self, setting: &Setting, threshold: u64) -> Option<Priced> {
        let Variables::Slope(m) = setting.variables else { return None };
        let (multiplicity, degree) = (setting.multiplicity + 1, setting.degree + threshold);
        let monomials =
            Monomials { y_degree: degree as usize / setting.monomials.y_weight, ..setting.monomials };
        let constraints = self.candidates() * rank(multiplicity.into(), m as u64);
        Some(self.price_slope(Setting { monomials, multiplicity, constraints, degree, ..*setting }))
    }

    fn price_slope(&self, setting: Setting) -> Priced {
        let Variables::Slope(slope_degree) = setting.variables else {
            unreachable!("only slopes are priced here")
        };
        let (prices, r, m) = (&self.prices, setting.multiplicity as usize, slope_degree as f64);
        let (points, steps, degree) =
            (self.candidates() as f64, setting.constraints as f64, setting.degree as f64);
        let y_degree = setting.monomials.y_degree_within(setting.degree) as f64;
        let rows = (m + 1.0) * (y_degree + 1.0);
        let (count, forms) = conditions(r, slope_degree).fold((0.0, 0.0), |(count, forms), [.., known]| {
            (count + 1.0, forms + points * (r - known) as f64)
        });
        let q = match setting.engine {
            Engine::Fast => {
                let equations = count * self.list_size() as f64;
                let len = r as f64 * self.columns() as f64 + degree;
                let Step { work, memory } =
                    self.approximant(rows + equations, forms + equations * degree, equations, len);
                Step { work: work + rows * count * (400.0 * points + 4.0 * prices.product(len)), memory }
            }
            _ => self.iterative(rows, steps, forms, steps + degree + rows),
        };
        let (q_work, series_memory) = (q.work + 80.0 * points * count * rows, 56.0 * points * count * rows);
        // The resultant has 2M times the degrees of Q.
        let (height, width) = (2.0 * m * y_degree + 1.0, 2.0 * m * degree + 1.0);
        let resultant = (m * m.exp2() / 4.0 + 1.0) * prices.product(height * width / 2.0);
        let lifting = 8.0 * height * height * prices.pass(width / 2.0) + 6.0 * height * prices.product(width);
        let root_memory = (m * m / 4.0 + m.exp2() / 4.0 + 26.0) * height * width * prices.bytes
            + rows * steps * prices.bytes;
        let work = q_work + resultant + lifting + self.listing();
        let cost = Cost { work: q_work as u64, memory: (q.memory + series_memory) as u64 };
        Priced {
            worst: f64::INFINITY,
            ..Priced::steady(
                Route::Interpolation(setting, cost),
                work,
                (q.memory + series_memory).max(root_memory),
            )
        }
    }
}
