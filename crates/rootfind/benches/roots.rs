//! Each solver on polynomials of the sizes that decoders give it. Every case first checks its answer.
#![allow(missing_docs)]

use std::ops::ControlFlow;
use std::time::Duration;

use criterion::{Criterion, criterion_group, criterion_main};
use listdec_rootfind::gf::{BinaryField, FiniteField, PrimeField};
use listdec_rootfind::poly::{MultiPoly, MultiRing, Poly, PolyRing};
use listdec_rootfind::{Equation, ExtensionField, default_irreducible, power_roots, roots};
use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};

/// A source of equations that have the solution `f`.
struct Planted<F: FiniteField> {
    field: F,
    ring: PolyRing<F>,
    multi: MultiRing<F>,
    gamma: F::Elem,
    f: Vec<F::Elem>,
    s: usize,
    rng: ChaCha8Rng,
}

impl<F: FiniteField> Planted<F> {
    fn new(field: &F, s: usize, k: usize) -> Self {
        let mut rng = ChaCha8Rng::seed_from_u64(1);
        let (ring, multi) = (PolyRing::new(field.clone()), MultiRing::new(field.clone()));
        let (gamma, f) = (field.generator().unwrap(), field.sample(k, || rng.next_u64()));
        Self { field: field.clone(), ring, multi, gamma, f, s, rng }
    }

    fn random(&mut self, len: usize) -> Poly<F::Elem> {
        self.ring.trimmed(self.field.sample(len, || self.rng.next_u64()))
    }

    /// The sum of these terms and of the Y-free one that makes f a solution.
    fn through(&self, mut terms: Vec<(Vec<u32>, Poly<F::Elem>)>) -> MultiPoly<F::Elem> {
        let f = self.ring.trimmed(self.f.clone());
        let twists: Vec<_> =
            self.field.powers(&self.gamma, self.s).iter().map(|c| self.ring.dilate(&f, c)).collect();
        let value = self.multi.substitute(&self.multi.poly(self.s, terms.clone()).unwrap(), &twists).unwrap();
        terms.push((vec![0; self.s], self.ring.sub(&Poly::zero(), &value)));
        self.multi.poly(self.s, terms).unwrap()
    }

    fn unit(&self, j: usize) -> Vec<u32> {
        (0..self.s).map(|i| u32::from(i == j)).collect()
    }

    /// A linear Q whose factors sum to zero, so that adding a constant to f gives another solution.
    fn line(&mut self, len: usize) -> MultiPoly<F::Elem> {
        let mut factors: Vec<_> = (1..self.s).map(|_| self.random(len)).collect();
        factors.push(factors.iter().fold(Poly::zero(), |sum, factor| self.ring.sub(&sum, factor)));
        self.through(factors.into_iter().enumerate().map(|(j, factor)| (self.unit(j), factor)).collect())
    }

    /// Random terms up to this degree in Y and this weighted degree.
    fn terms(&mut self, y_degree: u32, degree: usize) -> Vec<(Vec<u32>, Poly<F::Elem>)> {
        let (base, s) = (y_degree + 1, self.s as u32);
        let term = |number: u32| {
            let exponents: Vec<u32> = (0..s).map(|j| number / base.pow(j) % base).collect();
            let total = Some(exponents.iter().sum::<u32>()).filter(|&total| total <= y_degree)?;
            Some((exponents, self.random((degree + 1).saturating_sub(total as usize * (self.f.len() - 1)))))
        };
        (0..base.pow(s)).filter_map(term).collect()
    }

    fn dense(&mut self, y_degree: u32, degree: usize) -> MultiPoly<F::Elem> {
        let terms = self.terms(y_degree, degree);
        self.through(terms)
    }

    /// A dense Q in two variables, in which coefficient `free` of f is free but lies on no family.
    fn free_at(&mut self, free: u64, y_degree: u32, degree: usize) -> MultiPoly<F::Elem> {
        let (mut terms, x) = (self.terms(y_degree, degree - 1), self.ring.monomial(self.field.one(), 1));
        terms.iter_mut().for_each(|(_, poly)| *poly = self.ring.mul(poly, &x));
        let factor = self.ring.monomial(self.field.neg(&self.field.pow(&self.gamma, free)), 0);
        terms.extend([(self.unit(0), factor), (self.unit(1), self.ring.one())]);
        self.through(terms)
    }

    fn equation<'a>(&self, q: &'a MultiPoly<F::Elem>) -> Equation<'a, F> {
        Equation::new(self.field.clone(), q, self.gamma.clone(), self.f.len()).unwrap()
    }

    fn bench_lifting(&self, c: &mut Criterion, name: &str, q: &MultiPoly<F::Elem>) {
        c.bench_function(&format!("lifting/{:?}/s {}, k {}{name}", self.field, self.s, self.f.len()), |b| {
            let all = self.equation(q).lifted_roots().unwrap();
            let on_curve =
                all.curves.iter().any(|curve| curve.at(&self.field, &self.f[0]).unwrap() == self.f);
            assert!(on_curve || all.points.contains(&self.f));
            b.iter(|| self.equation(q).lifted_roots());
        });
    }
}

fn linear<F: FiniteField>(c: &mut Criterion, field: &F, s: usize, k: usize, len: usize) {
    let mut case = None;
    c.bench_function(&format!("linear/{field:?}/s {s}, k {k}"), |b| {
        let (planted, q) = case.get_or_insert_with(|| {
            let mut planted = Planted::new(field, s, k);
            let q = planted.line(len);
            assert_eq!(planted.equation(&q).linear_roots().unwrap().unwrap().origin[1..], planted.f[1..]);
            (planted, q)
        });
        b.iter(|| planted.equation(q).linear_roots());
    });
}

fn lifting<F: FiniteField>(c: &mut Criterion, field: &F, s: usize, k: usize, y_degree: u32, degree: usize) {
    let mut planted = Planted::new(field, s, k);
    let q = planted.dense(y_degree, degree);
    planted.bench_lifting(c, "", &q);
    if s == 2 {
        let (line, rest) = (planted.line(1), planted.terms(y_degree - 2, degree - 2 * k));
        let mul = |a, b| planted.multi.mul(a, b).unwrap();
        let q = mul(&mul(&line, &line), &planted.multi.poly(s, rest).unwrap());
        planted.bench_lifting(c, ", a double line", &q);
        for free in [1, 16] {
            let q = planted.free_at(free, y_degree, degree);
            planted.bench_lifting(c, &format!(", free at {free}"), &q);
        }
    }
}

fn paper<F: FiniteField>(c: &mut Criterion, field: &F, s: usize, y_degree: u32) {
    let mut planted = Planted::new(field, s, 4);
    let q = planted.dense(y_degree, 20);
    c.bench_function(&format!("extension/{field:?}/s {s}, degree {y_degree}"), |b| {
        b.iter(|| assert!(planted.equation(&q).extension_roots().unwrap().points.contains(&planted.f)));
    });
}

fn parvaresh_vardy<F: FiniteField>(c: &mut Criterion, field: &F) {
    let mut planted = Planted::new(field, 2, 8);
    let extension =
        ExtensionField::new(field.clone(), default_irreducible(&planted.ring, 8).unwrap()).unwrap();
    let (terms, f) = (planted.terms(14, 110), planted.random(8));
    let factor = [(vec![1, 0], planted.ring.one()), (vec![0, 0], planted.ring.sub(&Poly::zero(), &f))];
    let q = planted
        .multi
        .mul(&planted.multi.poly(2, terms).unwrap(), &planted.multi.poly(2, factor).unwrap())
        .unwrap();
    c.bench_function(&format!("powers/{field:?}/k 8, degree 15"), |b| {
        b.iter(|| {
            assert!(power_roots(&extension, &q, 16, &|_| ControlFlow::Continue(())).unwrap().contains(&f))
        });
    });
}

fn univariate<F: FiniteField>(c: &mut Criterion, field: &F, degree: usize) {
    let Planted { ring, f, .. } = Planted::new(field, 1, degree);
    let poly = ring.with_roots(&f);
    c.bench_function(&format!("univariate/{field:?}/{degree} roots"), |b| {
        b.iter(|| assert!(roots(&ring, &poly).unwrap().contains(&f[0])));
    });
}

fn all(c: &mut Criterion) {
    let (bytes, pairs) = (BinaryField::<u8>::new(8).unwrap(), BinaryField::<u16>::new(16).unwrap());
    let prime = PrimeField::new(2013265921).unwrap();
    linear(c, &bytes, 3, 64, 40);
    linear(c, &bytes, 2, 191, 20);
    linear(c, &pairs, 8, 1 << 15, 3500);
    linear(c, &prime, 8, 1 << 15, 3500);
    linear(c, &prime, 16, 1 << 19, 30000);
    lifting(c, &bytes, 1, 128, 7, 900);
    lifting(c, &pairs, 1, 256, 8, 2200);
    lifting(c, &bytes, 2, 64, 5, 400);
    lifting(c, &prime, 2, 64, 5, 400);
    paper(c, &PrimeField::new(31).unwrap(), 2, 5);
    paper(c, &BinaryField::<u8>::new(4).unwrap(), 3, 3);
    parvaresh_vardy(c, &bytes);
    univariate(c, &pairs, 8);
    univariate(c, &prime, 100);
}

criterion_group! {
    name = benches;
    config = Criterion::default().sample_size(10).warm_up_time(Duration::from_millis(100)).measurement_time(Duration::from_millis(500));
    targets = all
}
criterion_main!(benches);
