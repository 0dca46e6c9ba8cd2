//! What a point with a multiplicity asks: that the Hasse derivatives D^(t,b) Q vanish there, for t + |b| below it.

use std::cmp::Reverse;

use listdec_gf::Field;

use crate::Point;
use crate::forms::Forms;
use crate::monomials::{exponents, total};
use crate::points::Task;

/// The derivatives of monomials in Y.
pub(crate) struct Derivatives<'a, F: Field> {
    field: &'a F,
    /// binom(b + i, b) at \[b\]\[i\].
    binomials: Vec<Vec<F::Elem>>,
    /// Each b whose derivative can be a constraint, lowest total first.
    pub(crate) orders: Vec<Vec<u32>>,
}

impl<'a, F: Field> Derivatives<'a, F> {
    pub(crate) fn new(task: &'a Task<'_, F>) -> Self {
        let multiplicity = task.points.iter().map(|point| point.multiplicity as usize).max().unwrap_or(1);
        // Derivatives past the degree in Y vanish unasked.
        let top = task.y_degree().min(multiplicity - 1);
        let binomials =
            (0..=top).map(|order| task.domain.ring().binomials(order, task.y_degree() + 1)).collect();
        Self { field: task.field(), binomials, orders: exponents(task.monomials.y_variables, top) }
    }

    /// D^b(Y^a) = binom(a, b)·y^(a−b) at each point.
    pub(crate) fn at(&self, a: &[u32], b: &[u32], points: &[&Point<'_, F::Elem>]) -> Vec<F::Elem> {
        let field = self.field;
        if a.iter().zip(b).any(|(a, b)| a < b) {
            return vec![field.zero(); points.len()];
        }
        let mut product: Option<Vec<F::Elem>> = None;
        for (variable, (&a, &b)) in a.iter().zip(b).enumerate().filter(|(_, (a, b))| a > b) {
            let mut power: Vec<F::Elem> = points.iter().map(|point| point.y[variable].clone()).collect();
            let y = if a - b > 2 { power.clone() } else { Vec::new() };
            for bit in (0..(a - b).ilog2()).rev() {
                let root = power.clone();
                field.mul_assign(&mut power, &root);
                if (a - b) >> bit & 1 == 1 {
                    field.mul_assign(&mut power, &y);
                }
            }
            if b > 0 {
                field.scale(&mut power, &self.binomials[b as usize][(a - b) as usize]);
            }
            if let Some(product) = &product {
                field.mul_assign(&mut power, product);
            }
            product = Some(power);
        }
        product.unwrap_or_else(|| vec![field.one(); points.len()])
    }
}

/// The derivatives at all points, in the order of their [`Forms`].
pub(crate) struct Vanishing<'a, F: Field> {
    derivatives: Derivatives<'a, F>,
    /// The constraints with t = 0, in runs of one b and one multiplicity. Those that go on longest come first,
    /// so each t keeps a prefix.
    runs: Vec<(usize, Vec<&'a Point<'a, F::Elem>>)>,
    count: usize,
}

impl<'a, F: Field> Vanishing<'a, F> {
    pub(crate) fn new(task: &'a Task<'a, F>) -> (Self, Forms<F::Elem>) {
        let derivatives = Derivatives::new(task);
        let mut points: Vec<_> = task.points.iter().collect();
        points.sort_by_key(|point| point.multiplicity);
        let depth = |(order, points): &(usize, Vec<&Point<'_, F::Elem>>)| {
            (points[0].multiplicity as usize).saturating_sub(total(&derivatives.orders[*order]))
        };
        let groups = points.chunk_by(|a, b| a.multiplicity == b.multiplicity);
        let all = groups.flat_map(|group| (0..derivatives.orders.len()).map(|order| (order, group.to_vec())));
        let mut runs: Vec<_> = all.filter(|run| depth(run) > 0).collect();
        runs.sort_by_key(|run| Reverse(depth(run)));

        let forms = Forms::new((0..runs.first().map_or(0, depth)).map(|t| {
            let points = runs.iter().take_while(move |run| depth(run) > t).flat_map(|run| &run.1);
            points.map(|point| task.domain.points()[point.x].clone())
        }));
        (Self { derivatives, runs, count: forms.nodes.len() }, forms)
    }

    /// The value of each constraint on Y^a.
    pub(crate) fn on_monomial(&self, a: &[u32]) -> Vec<F::Elem> {
        let Derivatives { field, orders, .. } = &self.derivatives;
        let mut values: Vec<_> =
            self.runs.iter().flat_map(|(b, points)| self.derivatives.at(a, &orders[*b], points)).collect();
        values.resize(self.count, field.zero());
        values
    }
}
