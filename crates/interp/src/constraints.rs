//! The constraints as linear forms: the Hasse derivatives D^(t,b) Q at each point, with t + |b| below its
//! multiplicity.
//!
//! They are listed by rising t. Since D^(t,b)(X·Q) = x·D^(t,b) Q + D^(t−1,b) Q, the polynomials that meet any
//! prefix of the list form a module over F\[X\].

use std::cmp::Reverse;
use std::ops::Range;

use listdec_gf::Field;

use crate::monomials::{exponents, total};
use crate::{Point, Problem};

/// The derivatives of monomials in Y.
pub(crate) struct Derivatives<'a, F: Field> {
    field: &'a F,
    /// binom(b + i, b) at \[b\]\[i\].
    binomials: Vec<Vec<F::Elem>>,
    /// Each b whose derivative can be a constraint, lowest total first.
    pub(crate) orders: Vec<Vec<u32>>,
}

impl<'a, F: Field> Derivatives<'a, F> {
    pub(crate) fn new(problem: &'a Problem<'_, F>) -> Self {
        let multiplicity = problem.points.iter().map(|point| point.multiplicity as usize).max().unwrap_or(1);
        // Derivatives past the degree in Y vanish unasked.
        let top = problem.y_degree().min(multiplicity - 1);
        let binomials =
            (0..=top).map(|order| problem.domain.ring().binomials(order, problem.y_degree() + 1)).collect();
        Self { field: problem.field(), binomials, orders: exponents(problem.monomials.y_variables, top) }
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

/// A run of a vector that a product by X adds to a later place.
pub(crate) struct Move {
    pub(crate) from: Range<usize>,
    pub(crate) by: usize,
}

pub(crate) struct Constraints<'a, F: Field> {
    derivatives: Derivatives<'a, F>,
    /// The constraints with t = 0, in runs of one b and one multiplicity. Those that go on longest come first,
    /// so each t keeps a prefix.
    runs: Vec<(usize, Vec<&'a Point<'a, F::Elem>>)>,
    /// The x of each constraint.
    pub(crate) nodes: Vec<F::Elem>,
    /// From each t to the next.
    pub(crate) moves: Vec<Move>,
}

impl<'a, F: Field> Constraints<'a, F> {
    pub(crate) fn new(problem: &'a Problem<'a, F>) -> Self {
        let derivatives = Derivatives::new(problem);
        let mut points: Vec<_> = problem.points.iter().collect();
        points.sort_by_key(|point| point.multiplicity);
        let depth = |(order, points): &(usize, Vec<&Point<'_, F::Elem>>)| {
            (points[0].multiplicity as usize).saturating_sub(total(&derivatives.orders[*order]))
        };
        let groups = points.chunk_by(|a, b| a.multiplicity == b.multiplicity);
        let all = groups.flat_map(|group| (0..derivatives.orders.len()).map(|order| (order, group.to_vec())));
        let mut runs: Vec<_> = all.filter(|run| depth(run) > 0).collect();
        runs.sort_by_key(|run| Reverse(depth(run)));

        let (mut nodes, mut moves, mut previous) = (Vec::new(), Vec::new(), 0);
        for t in 0..runs.first().map_or(0, depth) {
            let start = nodes.len();
            let points = runs.iter().take_while(|run| depth(run) > t).flat_map(|run| &run.1);
            nodes.extend(points.map(|point| problem.domain.points()[point.x].clone()));
            if t > 0 {
                moves.push(Move { from: previous..previous + nodes.len() - start, by: start - previous });
            }
            previous = start;
        }
        Self { derivatives, runs, nodes, moves }
    }

    /// The value of each constraint on Y^a.
    pub(crate) fn on_monomial(&self, a: &[u32]) -> Vec<F::Elem> {
        let Derivatives { field, orders, .. } = &self.derivatives;
        let mut values: Vec<_> =
            self.runs.iter().flat_map(|(b, points)| self.derivatives.at(a, &orders[*b], points)).collect();
        values.resize(self.nodes.len(), field.zero());
        values
    }
}

/// Adds the moved runs of `old` to `new`, where they start within `used`.
pub(crate) fn add_moved<F: Field>(
    field: &F,
    moves: &[Move],
    new: &mut [F::Elem],
    old: &[F::Elem],
    used: Range<usize>,
) {
    for Move { from, by } in moves {
        let (start, end) = (from.start.max(used.start), from.end.min(used.end));
        if start < end {
            field.add_assign(&mut new[start + by..], &old[start..end]);
        }
    }
}
