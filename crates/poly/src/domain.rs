//! Evaluation, interpolation and power sums at a fixed set of points.

use std::collections::HashMap;
use std::fmt;
use std::hash::Hash;
use std::sync::{Arc, OnceLock};

use listdec_gf::Field;

use crate::error::check_length;
use crate::progression::Progression;
use crate::tree::{Tree, horner, plain_power_sums, polynomial_part};
use crate::{Error, Poly, PolyRing};

/// Distinct points x₀, x₁, …, with the tables that make work at them near-linear.
///
/// Tables are built on first use, and clones share them.
#[derive(Clone)]
pub struct Domain<F: Field>(Arc<Shared<F>>);

struct Shared<F: Field> {
    ring: PolyRing<F>,
    points: Vec<F::Elem>,
    method: Method<F>,
    weights: OnceLock<Vec<F::Elem>>,
}

enum Method<F: Field> {
    Geometric(Progression<F>, OnceLock<Poly<F::Elem>>),
    Arbitrary(OnceLock<Tree<F::Elem>>),
}

impl<F: Field> Domain<F> {
    /// The most points in a geometric domain.
    pub const MAX_POINTS: usize = 1 << 28;

    /// Any distinct points.
    ///
    /// A progression a, a·γ, a·γ², …, or a coset of a subgroup in any order, is as quick as a
    /// [`geometric`](Self::geometric) domain.
    pub fn new(field: F, points: Vec<F::Elem>) -> Result<Self, Error>
    where
        F::Elem: Eq + Hash,
    {
        field.check(&points)?;
        let mut seen = HashMap::with_capacity(points.len());
        for (second, point) in points.iter().enumerate() {
            if let Some(first) = seen.insert(point, second) {
                return Err(Error::RepeatedPoint { point: format!("{point:?}"), first, second });
            }
        }
        let method = match Progression::find(&field, &points, &seen) {
            Some(progression) => Method::Geometric(progression, OnceLock::new()),
            None => Method::Arbitrary(OnceLock::new()),
        };
        Ok(Self::assemble(field, points, method))
    }

    /// The points 1, γ, γ², …, `count` in all. Each operation on them is one or two products.
    pub fn geometric(field: F, gamma: F::Elem, count: usize) -> Result<Self, Error> {
        field.check(std::slice::from_ref(&gamma))?;
        if count > Self::MAX_POINTS {
            return Err(Error::TooManyPoints(count));
        }
        let low_order = |order| Error::LowOrder { gamma: format!("{gamma:?}"), order, points: count };
        let progression = Progression::of_powers(&field, gamma.clone()).ok_or_else(|| low_order(0))?;
        let points = field.powers(&gamma, count);
        if let Some(before) = points.iter().skip(1).position(|point| *point == points[0]) {
            return Err(low_order(before + 1));
        }
        Ok(Self::assemble(field, points, Method::Geometric(progression, OnceLock::new())))
    }

    fn assemble(field: F, points: Vec<F::Elem>, method: Method<F>) -> Self {
        Self(Arc::new(Shared { ring: PolyRing::new(field), points, method, weights: OnceLock::new() }))
    }

    /// The ring of the polynomials that are evaluated here.
    pub fn ring(&self) -> &PolyRing<F> {
        &self.0.ring
    }

    /// The points, in order.
    pub fn points(&self) -> &[F::Elem] {
        &self.0.points
    }

    /// Whether the points are a geometric progression, so that each operation on them is one or two products.
    pub fn is_geometric(&self) -> bool {
        matches!(self.0.method, Method::Geometric(..))
    }

    /// G = Π (X − xᵢ).
    pub fn vanishing(&self) -> &Poly<F::Elem> {
        match &self.0.method {
            Method::Geometric(progression, product) => cached(product, || {
                self.ring().trimmed(progression.vanishing(self.ring().field(), self.points()))
            }),
            Method::Arbitrary(tree) => &self.tree(tree).product,
        }
    }

    /// Π (X − xᵢ) over the indices i that are `chosen`.
    pub fn vanishing_where(&self, chosen: impl Fn(usize) -> bool) -> Poly<F::Elem> {
        let ring = self.ring();
        let product = |wanted: bool| {
            let roots = self.points().iter().enumerate().filter(|&(i, _)| chosen(i) == wanted);
            ring.with_roots(&roots.map(|(_, x)| x.clone()).collect::<Vec<_>>())
        };
        if 4 * (0..self.points().len()).filter(|&i| chosen(i)).count() < 3 * self.points().len() {
            return product(true);
        }
        ring.div_rem(self.vanishing(), &product(false)).expect("a product of factors is not zero").0
    }

    /// The barycentric weights 1/G′(xᵢ).
    pub fn weights(&self) -> &[F::Elem] {
        cached(&self.0.weights, || {
            let mut weights = match &self.0.method {
                Method::Geometric(progression, _) => progression.slopes(self.ring().field(), self.points()),
                Method::Arbitrary(_) => {
                    self.values(self.ring().hasse_derivative(self.vanishing(), 1).coefficients())
                }
            };
            self.ring().field().invert_all(&mut weights);
            weights
        })
        .as_slice()
    }

    /// The values at every point of the polynomial with these coefficients.
    pub fn evaluate(&self, coefficients: &[F::Elem]) -> Result<Vec<F::Elem>, Error> {
        self.ring().field().check(coefficients)?;
        Ok(self.values(coefficients))
    }

    /// The polynomial of degree below the number of points that takes these values.
    pub fn interpolate(&self, values: &[F::Elem]) -> Result<Poly<F::Elem>, Error> {
        self.check(values)?;
        let (ring, mut residues) = (self.ring(), values.to_vec());
        ring.field().mul_assign(&mut residues, self.weights());
        Ok(match &self.0.method {
            Method::Geometric(progression, _) => polynomial_part(
                ring,
                self.vanishing(),
                &progression.power_sums(ring.field(), &[&residues], values.len())[0],
            ),
            Method::Arbitrary(tree) => self.tree(tree).numerator(ring, &residues, self.points()),
        })
    }

    /// Σ vᵢ·xᵢ^t for each t below `count`, for each vector v: the transpose of evaluation.
    ///
    /// These are the coefficients of Σ vᵢ/(X − xᵢ) as a series in 1/X.
    pub fn power_sums(&self, vectors: &[&[F::Elem]], count: usize) -> Result<Vec<Vec<F::Elem>>, Error> {
        vectors.iter().try_for_each(|values| self.check(values))?;
        let (ring, points) = (self.ring(), self.points());
        let tree = match &self.0.method {
            Method::Geometric(progression, _) => {
                return Ok(progression.power_sums(ring.field(), vectors, count));
            }
            Method::Arbitrary(tree) => tree,
        };
        let sums = |values: &&[F::Elem]| {
            if count.min(points.len()) <= direct_len(ring.field()) {
                return plain_power_sums(ring.field(), values, points, count);
            }
            let tree = self.tree(tree);
            tree.expand(ring, tree.numerator(ring, values, points).coefficients(), count)
        };
        Ok(vectors.iter().map(sums).collect())
    }

    fn check(&self, values: &[F::Elem]) -> Result<(), Error> {
        check_length(self.points().len(), values.len())?;
        Ok(self.ring().field().check(values)?)
    }

    fn tree<'a>(&self, tree: &'a OnceLock<Tree<F::Elem>>) -> &'a Tree<F::Elem> {
        cached(tree, || Tree::new(self.ring(), self.points()))
    }

    fn values(&self, coefficients: &[F::Elem]) -> Vec<F::Elem> {
        let (ring, points) = (self.ring(), self.points());
        match &self.0.method {
            Method::Geometric(progression, _) => progression.values(ring.field(), coefficients, points.len()),
            _ if coefficients.len().min(points.len()) <= direct_len(ring.field()) => {
                horner(ring.field(), coefficients, points)
            }
            Method::Arbitrary(tree) => {
                let (tree, mut values) = (self.tree(tree), Vec::with_capacity(points.len()));
                tree.descend(ring, &tree.expand(ring, coefficients, points.len()), points, &mut values);
                values
            }
        }
    }
}

/// The points or terms up to which a pass for each beats building and descending the tree.
fn direct_len<F: Field>(field: &F) -> usize {
    /// For a field whose transforms cost as much, layer for layer, as its scaled adds.
    const DIRECT_LEN: f64 = 512.0;
    let costs = field.costs();
    (DIRECT_LEN * ((costs.layer + costs.term / 4.0) / costs.scaled).min(4.0)) as usize
}

/// Builds outside the lock. Building may wait on `rayon`, and a waiting thread takes up other jobs, which
/// may ask for the same table: under `get_or_init` that would deadlock.
fn cached<T>(slot: &OnceLock<T>, build: impl FnOnce() -> T) -> &T {
    slot.get().unwrap_or_else(|| {
        let value = build();
        slot.get_or_init(|| value)
    })
}

impl<F: Field> fmt::Debug for Domain<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Domain({} points of {:?})", self.points().len(), self.ring().field())
    }
}
