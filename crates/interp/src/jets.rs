//! Hermite's interpolation and its inverse, in near-linear time: a polynomial and its first Taylor coefficients at
//! many points.
//!
//! With Mⱼ = (X − xⱼ)^orderⱼ and M = Π Mⱼ, both ways go through the partial fractions of f/M, on a tree of products.

use std::borrow::Cow;
use std::fmt;
use std::hash::Hash;
use std::ops::Range;
use std::sync::OnceLock;

use listdec_gf::Field;
use listdec_poly::{Domain, Poly, PolyRing};
use ndarray::{Array2, arr2};

use crate::Error;
use crate::error::check_size;

/// Distinct points, each with the number of Hasse derivatives that are taken there.
pub struct Jets<F: Field> {
    ring: PolyRing<F>,
    points: Vec<(F::Elem, usize)>,
    tree: Node<F::Elem>,
    /// i! and 1/i! up to the highest order, unless the characteristic is below it.
    factorials: Option<[Vec<F::Elem>; 2]>,
    weights: OnceLock<Vec<Vec<F::Elem>>>,
}

/// The product of the Mⱼ over some points.
struct Node<E> {
    points: Range<usize>,
    modulus: Poly<E>,
    halves: Option<Box<[Self; 2]>>,
}

/// The series at a point, given the point's index and that of one of several functions.
type Local<'a, 's, E> = &'a (dyn Fn(usize, usize) -> Cow<'s, [E]> + Sync);

/// The degree from which the halves of a node are worth a thread each.
const PARALLEL_DEGREE: usize = 2048;

impl<F: Field> Jets<F> {
    /// The derivatives of orders below `order` at each of these distinct points.
    pub fn new(field: F, points: &[F::Elem], order: usize) -> Result<Self, Error>
    where
        F::Elem: Eq + Hash,
    {
        check_size(points.len().max(1) as u128 * order as u128, 1, 0)?;
        let ring = Domain::new(field, points.to_vec())?.ring().clone();
        Ok(Self::distinct(ring, points.iter().filter(|_| order > 0).map(|x| (x.clone(), order)).collect()))
    }

    /// From distinct points with positive orders.
    pub(crate) fn distinct(ring: PolyRing<F>, points: Vec<(F::Elem, usize)>) -> Self {
        let field = ring.field();
        let (mut factorials, mut number) = (vec![field.one()], field.zero());
        for i in 1..points.iter().map(|(_, order)| *order).max().unwrap_or(0) {
            number = field.add(&number, &field.one());
            factorials.push(field.mul(&factorials[i - 1], &number));
        }
        let factorials = factorials.last().is_some_and(|last| !field.is_zero(last)).then(|| {
            let mut inverses = factorials.clone();
            field.invert_all(&mut inverses);
            [factorials, inverses]
        });
        let tree = Node::new(&ring, &points, 0..points.len());
        Self { ring, points, tree, factorials, weights: OnceLock::new() }
    }

    /// M, which vanishes at each point to its order.
    pub fn modulus(&self) -> &Poly<F::Elem> {
        &self.tree.modulus
    }

    /// The Hasse derivatives of the polynomial with these coefficients, point after point.
    pub fn evaluate(&self, coefficients: &[F::Elem]) -> Result<Vec<F::Elem>, Error> {
        self.ring.field().check(coefficients)?;
        Ok(self.expansions(coefficients).concat())
    }

    /// The polynomial of degree below that of M with these derivatives, point after point.
    pub fn interpolate(&self, values: &[F::Elem]) -> Result<Poly<F::Elem>, Error> {
        let field = self.ring.field();
        if values.len() != self.tree.degree() {
            return Err(
                listdec_gf::Error::Length { expected: self.tree.degree(), found: values.len() }.into()
            );
        }
        field.check(values)?;
        let (weights, mut rest) = (self.weights(), values);
        let jets: Vec<_> = self.points.iter().filter_map(|(_, order)| rest.split_off(..*order)).collect();
        let local = |j: usize, _| Cow::from(field.convolve(jets[j], &weights[j], 0..jets[j].len()));
        Ok(self.ring.trimmed(self.numerators(&self.tree, 1, &local).swap_remove(0)))
    }

    /// At each point, the series of Mⱼ/M to its order.
    pub(crate) fn weights(&self) -> &[Vec<F::Elem>] {
        if let Some(weights) = self.weights.get() {
            return weights;
        }
        // Built outside the lock, since a thread that waits on `rayon` may ask for them again.
        let (ring, one) = (&self.ring, [self.ring.field().one()]);
        let cofactors = self.expansions(&self.numerators(&self.tree, 1, &|_, _| Cow::from(&one[..]))[0]);
        let invert = |cofactor: Vec<F::Elem>| {
            let order = cofactor.len();
            let inverse = ring.inverse_series(&ring.trimmed(cofactor), order);
            inverse.expect("the points are distinct").into_coefficients()
        };
        let weights = cofactors.into_iter().map(invert).collect();
        self.weights.get_or_init(|| weights)
    }

    /// For each of `count` functions, `len` terms of Σ localⱼ(X − xⱼ)/Mⱼ as a series in 1/X.
    pub(crate) fn fraction_series(
        &self,
        count: usize,
        local: Local<'_, '_, F::Elem>,
        len: usize,
    ) -> Vec<Vec<F::Elem>> {
        self.over_modulus(self.numerators(&self.tree, count, local), len)
    }

    /// `len` terms of each numerator over M, as a series in 1/X. Their degrees are below that of M.
    fn over_modulus(&self, mut numerators: Vec<Vec<F::Elem>>, len: usize) -> Vec<Vec<F::Elem>> {
        let (ring, field) = (&self.ring, self.ring.field());
        let reversed = ring.trimmed(self.modulus().coefficients().iter().rev().cloned().collect());
        let inverse = ring.inverse_series(&reversed, len).expect("M is monic");
        for numerator in &mut numerators {
            numerator.resize(self.tree.degree(), field.zero());
            numerator.reverse();
        }
        let column = Array2::from_shape_fn((numerators.len(), 1), |(i, _)| &numerators[i][..]);
        let mut series =
            field.convolve_matrices(column.view(), arr2(&[[inverse.coefficients()]]).view(), 0..len);
        series.iter_mut().for_each(|series| series.resize(len, field.zero()));
        series.into_iter().collect()
    }

    /// The numerators of Σ localⱼ(X − xⱼ)/Mⱼ over a node's modulus.
    fn numerators(
        &self,
        node: &Node<F::Elem>,
        count: usize,
        local: Local<'_, '_, F::Elem>,
    ) -> Vec<Vec<F::Elem>> {
        let field = self.ring.field();
        let Some([low, high]) = node.halves.as_deref() else {
            let Some((x, _)) = self.points.get(node.points.start) else { return vec![Vec::new(); count] };
            return (0..count).map(|i| self.shift(&local(node.points.start, i), &field.neg(x))).collect();
        };
        let parts = both(node, || self.numerators(low, count, local), || self.numerators(high, count, local));
        let parts = Array2::from_shape_fn((count, 2), |(i, half)| &[&parts.0, &parts.1][half][i][..]);
        let cofactors = arr2(&[[high.modulus.coefficients()], [low.modulus.coefficients()]]);
        field.convolve_matrices(parts.view(), cofactors.view(), 0..node.degree()).into_iter().collect()
    }

    /// The Taylor coefficients of a polynomial at each point.
    fn expansions(&self, coefficients: &[F::Elem]) -> Vec<Vec<F::Elem>> {
        let ring = &self.ring;
        let (_, remainder) =
            ring.div_rem(&ring.trimmed(coefficients.to_vec()), self.modulus()).expect("M is monic");
        let series = self.over_modulus(vec![remainder.into_coefficients()], self.tree.degree());
        self.descend(&self.tree, &series[0])
    }

    /// From the series of f over a node's modulus, without its polynomial part (Bernstein's scaled remainders).
    fn descend(&self, node: &Node<F::Elem>, series: &[F::Elem]) -> Vec<Vec<F::Elem>> {
        let ring = &self.ring;
        let Some([low, high]) = node.halves.as_deref() else {
            let Some((x, order)) = self.points.get(node.points.start) else { return Vec::new() };
            let remainder = ring.correlate(series, &node.modulus.coefficients()[1..], *order);
            return vec![self.shift(&remainder, x)];
        };
        let half = |own: &Node<F::Elem>, other: &Node<F::Elem>| {
            self.descend(own, &ring.correlate(other.modulus.coefficients(), series, own.degree()))
        };
        let (mut first, second) = both(node, || half(low, high), || half(high, low));
        first.extend(second);
        first
    }

    /// a(X + c), with as many coefficients.
    fn shift(&self, a: &[F::Elem], c: &F::Elem) -> Vec<F::Elem> {
        /// The length up to which Horner's rule is quicker than a product.
        const SHORT: usize = 16;
        let (ring, field) = (&self.ring, self.ring.field());
        let Some([factorials, inverses]) = self.factorials.as_ref().filter(|_| a.len() > SHORT) else {
            let mut shifted = ring.shift(&ring.trimmed(a.to_vec()), c).into_coefficients();
            shifted.resize(a.len(), field.zero());
            return shifted;
        };
        // i!·bᵢ = Σ (c^u/u!)·(i + u)!·aᵢ₊ᵤ.
        let (mut scaled, mut exponential) = (a.to_vec(), field.powers(c, a.len()));
        field.mul_assign(&mut scaled, factorials);
        field.mul_assign(&mut exponential, inverses);
        let mut shifted = ring.correlate(&exponential, &scaled, a.len());
        field.mul_assign(&mut shifted, inverses);
        shifted
    }
}

impl<E: Send + Sync> Node<E> {
    fn new<F: Field<Elem = E>>(ring: &PolyRing<F>, all: &[(E, usize)], points: Range<usize>) -> Self {
        if points.len() <= 1 {
            let power =
                |(x, order): &(E, usize)| ring.pow(&ring.with_roots(std::slice::from_ref(x)), *order as u32);
            return Self {
                modulus: all.get(points.start).map_or_else(|| ring.one(), power),
                points,
                halves: None,
            };
        }
        let middle = points.start + points.len() / 2;
        let halves = [points.start..middle, middle..points.end].map(|half| Self::new(ring, all, half));
        Self {
            points,
            modulus: ring.mul(&halves[0].modulus, &halves[1].modulus),
            halves: Some(Box::new(halves)),
        }
    }

    fn degree(&self) -> usize {
        self.modulus.coefficients().len() - 1
    }
}

/// The work on the two halves of a node.
fn both<E: Send + Sync, R: Send>(
    node: &Node<E>,
    low: impl FnOnce() -> R + Send,
    high: impl FnOnce() -> R + Send,
) -> (R, R) {
    if node.degree() >= PARALLEL_DEGREE { rayon::join(low, high) } else { (low(), high()) }
}

impl<F: Field> fmt::Debug for Jets<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Jets({} points of {:?})", self.points.len(), self.ring.field())
    }
}
