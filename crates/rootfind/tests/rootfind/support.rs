//! Seeded polynomials, and the plain algorithms that the solvers are compared with.

use std::collections::BTreeSet;

use listdec_rootfind::gf::{Field, FiniteField, GaloisField};
use listdec_rootfind::poly::{MultiPoly, MultiRing, Poly, PolyRing};
use listdec_rootfind::{AffineSpace, Equation, Solutions};
use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};

pub(crate) type Q = MultiPoly<u64>;
pub(crate) type Set = BTreeSet<Vec<u64>>;

/// A field with its rings, a γ that starts out primitive, and a seeded generator.
pub(crate) struct Setting {
    pub(crate) order: u64,
    pub(crate) field: GaloisField,
    pub(crate) ring: PolyRing<GaloisField>,
    pub(crate) multi: MultiRing<GaloisField>,
    pub(crate) gamma: u64,
    rng: ChaCha8Rng,
}

impl Setting {
    pub(crate) fn new(order: u64) -> Self {
        let field = GaloisField::new(order.into()).unwrap();
        let (ring, multi) = (PolyRing::new(field.clone()), MultiRing::new(field.clone()));
        Self {
            order,
            gamma: field.generator().unwrap(),
            field,
            ring,
            multi,
            rng: ChaCha8Rng::seed_from_u64(order),
        }
    }

    pub(crate) fn below(&mut self, bound: usize) -> usize {
        (self.rng.next_u64() % bound as u64) as usize
    }

    pub(crate) fn vector(&mut self, len: usize) -> Vec<u64> {
        self.field.sample(len, || self.rng.next_u64())
    }

    pub(crate) fn random(&mut self, len: usize) -> Poly<u64> {
        let coefficients = self.vector(len);
        self.poly(&coefficients)
    }

    pub(crate) fn poly(&self, coefficients: &[u64]) -> Poly<u64> {
        self.ring.poly(coefficients.to_vec()).unwrap()
    }

    pub(crate) fn equation<'a>(&self, q: &'a Q, k: usize) -> Equation<'a, GaloisField> {
        Equation::new(self.field.clone(), q, self.gamma, k).unwrap()
    }

    /// f(X), f(γX), …, s in all.
    pub(crate) fn twists(&self, f: &[u64], s: usize) -> Vec<Poly<u64>> {
        self.field.powers(&self.gamma, s).iter().map(|twist| self.ring.dilate(&self.poly(f), twist)).collect()
    }

    pub(crate) fn residual(&self, q: &Q, f: &[u64]) -> Poly<u64> {
        self.multi.substitute(q, &self.twists(f, q.y_variables())).unwrap()
    }

    /// Q with its Y-free term changed so that f is a solution.
    pub(crate) fn through(&self, q: &Q, f: &[u64]) -> Q {
        let (s, constant) = (q.y_variables(), self.ring.sub(&Poly::zero(), &self.residual(q, f)));
        self.multi.add(q, &self.multi.poly(s, [(vec![0; s], constant)]).unwrap()).unwrap()
    }

    /// Σ Aⱼ·Yⱼ.
    pub(crate) fn linear(&self, factors: Vec<Poly<u64>>) -> Q {
        let s = factors.len();
        let unit = |j| (0..s).map(|i| u32::from(i == j)).collect();
        self.multi.poly(s, factors.into_iter().enumerate().map(|(j, factor)| (unit(j), factor))).unwrap()
    }

    /// A random linear Q that vanishes on a space with fewer than s directions.
    pub(crate) fn vanishing_on(&mut self, space: &AffineSpace<u64>, s: usize, len: usize) -> Q {
        // Each direction is eliminated from a list of linear forms, at the cost of one of them.
        let mut forms: Vec<Vec<Poly<u64>>> =
            (0..=space.directions.len()).map(|_| (0..s).map(|_| self.random(len)).collect()).collect();
        for direction in &space.directions {
            let value = |form: &Vec<Poly<u64>>| self.residual(&self.linear(form.clone()), direction);
            let (last, ring) = (forms.pop().unwrap(), &self.ring);
            for form in &mut forms {
                let (mine, other) = (value(form), value(&last));
                *form = form
                    .iter()
                    .zip(&last)
                    .map(|(a, b)| ring.sub(&ring.mul(a, &other), &ring.mul(b, &mine)))
                    .collect();
            }
        }
        self.through(&self.linear(forms.remove(0)), &space.origin)
    }

    /// The sum of these terms, each the exponents of Y and the coefficients in X.
    pub(crate) fn sum<const S: usize>(&self, terms: &[([u32; S], &[u64])]) -> Q {
        self.multi
            .poly(S, terms.iter().map(|(exponents, poly)| (exponents.to_vec(), self.poly(poly))))
            .unwrap()
    }

    pub(crate) fn product(&self, factors: &[Q]) -> Q {
        factors.iter().cloned().reduce(|a, b| self.multi.mul(&a, &b).unwrap()).unwrap()
    }

    /// A random Q of this degree in Y, with `len` coefficients in each term.
    pub(crate) fn dense(&mut self, s: usize, degree: u32, len: usize) -> Q {
        let exponents = (0..(degree + 1).pow(s as u32))
            .map(|number| {
                (0..s as u32).map(|j| number / (degree + 1).pow(j) % (degree + 1)).collect::<Vec<_>>()
            })
            .filter(|exponents| exponents.iter().sum::<u32>() <= degree);
        let terms: Vec<_> = exponents.map(|exponents| (exponents, self.random(len))).collect();
        self.multi.poly(s, terms).unwrap()
    }

    /// A nonzero product of up to `most` random factors, each through a random f, and some of them repeated.
    pub(crate) fn planted(&mut self, s: usize, k: usize, most: usize) -> Q {
        let (mut factors, count): (Vec<Q>, _) = (Vec::new(), 1 + self.below(most));
        while factors.len() < count {
            let (degree, len, f) = (1 + self.below(2) as u32, 1 + self.below(2), self.vector(k));
            let factor = match self.below(4) {
                0 if !factors.is_empty() => factors[0].clone(),
                1 if s > 1 => {
                    let line = AffineSpace { origin: f, directions: vec![self.vector(k)] };
                    self.vanishing_on(&line, s, len)
                }
                _ => {
                    let dense = self.dense(s, degree, len);
                    self.through(&dense, &f)
                }
            };
            factors.extend(Some(factor).filter(|factor| !factor.is_zero()));
        }
        self.product(&factors)
    }

    /// Every solution in a small field, after checking the form in which they are given.
    pub(crate) fn members(&self, solutions: &Solutions<u64>) -> Set {
        let on_curves = solutions
            .curves
            .iter()
            .flat_map(|curve| (0..self.order).map(|t| curve.at(&self.field, &t).unwrap()));
        let mut members = Set::from_iter(on_curves);
        assert!(solutions.points.is_sorted());
        solutions
            .points
            .iter()
            .for_each(|point| assert!(members.insert(point.clone()), "{point:?} is repeated"));
        members
    }

    /// Whether f is among the solutions. On a curve, t is one of its coefficients.
    pub(crate) fn lists(&self, solutions: &Solutions<u64>, f: &[u64]) -> bool {
        solutions.points.iter().any(|point| point == f)
            || solutions.curves.iter().any(|curve| f.iter().any(|t| curve.at(&self.field, t).unwrap() == f))
    }

    pub(crate) fn all_vectors(&self, len: usize) -> impl Iterator<Item = Vec<u64>> + use<> {
        let (order, len) = (self.order, len as u32);
        (0..order.pow(len)).map(move |number| (0..len).map(|i| number / order.pow(i) % order).collect())
    }

    pub(crate) fn brute_force(&self, q: &Q, k: usize) -> Set {
        self.all_vectors(k).filter(|f| self.residual(q, f).is_zero()).collect()
    }

    pub(crate) fn combination(&self, space: &AffineSpace<u64>, weights: &[u64]) -> Vec<u64> {
        let mut sum = space.origin.clone();
        weights
            .iter()
            .zip(&space.directions)
            .for_each(|(weight, direction)| self.field.add_scaled(&mut sum, weight, direction));
        sum
    }
}
