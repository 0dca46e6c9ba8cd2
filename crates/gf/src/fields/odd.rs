//! GF(p^d) for odd p and d ≥ 2, on the base-p digits of a word.

use std::fmt;
use std::sync::{Arc, OnceLock};

use ndarray::Array2;
use num_bigint::BigUint;

use super::moduli::{self, Logarithms};
use super::numbered_by_value;
use crate::convolve::{Product, Products, product_methods};
use crate::kernels::prime::Modulus;
use crate::{Backend, Error, Field, FiniteField, PrimeField};

/// 3^40 is the last power of three in a word.
const MAX_DEGREE: usize = 40;

#[derive(Clone)]
pub(super) struct OddField {
    base: PrimeField,
    shared: Arc<Shared>,
}

struct Shared {
    modulus: u128,
    order: u64,
    /// The digits of X^d.
    wrap: Vec<u64>,
    logarithms: Option<Logarithms>,
    generator: OnceLock<u64>,
}

impl OddField {
    pub(super) fn new(base: &PrimeField, degree: u32, modulus: Option<u128>) -> Result<Self, Error> {
        let p = base.prime();
        let modulus = modulus
            .unwrap_or_else(|| moduli::default_modulus(p, degree, |modulus| Self::ring(base, modulus, None)));
        moduli::check_modulus(p, degree, modulus, |modulus| Self::ring(base, modulus, None))?;
        Ok(Self::ring(base, modulus, Logarithms::new(&Self::ring(base, modulus, None), p, degree)))
    }

    /// The quotient ring by any monic polynomial.
    fn ring(base: &PrimeField, modulus: u128, logarithms: Option<Logarithms>) -> Self {
        let p = u128::from(base.prime());
        let degree = modulus.ilog(p);
        let wrap = (0..degree).map(|i| base.neg(&((modulus / p.pow(i) % p) as u64))).collect();
        let shared =
            Shared { modulus, order: p.pow(degree) as u64, wrap, logarithms, generator: OnceLock::new() };
        Self { base: base.clone(), shared: Arc::new(shared) }
    }

    pub(super) fn with_backend(self, backend: Backend) -> Self {
        Self { base: self.base.with_backend(backend), ..self }
    }

    pub(super) fn modulus(&self) -> u128 {
        self.shared.modulus
    }

    fn prime(&self) -> &Modulus {
        self.base.modulus()
    }

    fn digits(&self, mut a: u64) -> impl Iterator<Item = u64> {
        self.shared.wrap.iter().map(move |_| {
            let digit;
            (a, digit) = self.prime().div_rem(a);
            digit
        })
    }

    fn assemble(&self, digits: impl Iterator<Item = u64>) -> u64 {
        digits.fold((0, 1), |(sum, place), digit| (sum + digit * place, place * self.prime().p)).0
    }

    /// The element that 2d − 1 coefficients stand for.
    fn reduce(&self, coefficients: &mut [u64]) -> u64 {
        let wrap = &self.shared.wrap;
        for top in (wrap.len()..coefficients.len()).rev() {
            let c = coefficients[top];
            self.add_multiple(&mut coefficients[top - wrap.len()..], c, wrap);
        }
        self.assemble(coefficients.iter().copied().take(wrap.len()))
    }

    /// y ← y + c·x on a few digits. p is below 2^32, so each sum fits a word.
    fn add_multiple(&self, y: &mut [u64], c: u64, x: &[u64]) {
        y.iter_mut().zip(x).for_each(|(y, x)| *y = self.prime().div_rem(*y + c * x).1);
    }
}

impl PartialEq for OddField {
    fn eq(&self, other: &Self) -> bool {
        self.base == other.base && self.modulus() == other.modulus()
    }
}

impl fmt::Debug for OddField {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "GF({}^{})", self.prime().p, self.degree())
    }
}

impl Field for OddField {
    type Elem = u64;

    fn zero(&self) -> u64 {
        0
    }

    fn one(&self) -> u64 {
        1
    }

    fn add(&self, a: &u64, b: &u64) -> u64 {
        self.assemble(self.digits(*a).zip(self.digits(*b)).map(|(a, b)| self.prime().add(a, b)))
    }

    fn sub(&self, a: &u64, b: &u64) -> u64 {
        self.assemble(self.digits(*a).zip(self.digits(*b)).map(|(a, b)| self.prime().sub(a, b)))
    }

    fn mul(&self, a: &u64, b: &u64) -> u64 {
        if let Some(logarithms) = &self.shared.logarithms {
            return logarithms.mul(*a, *b);
        }
        let degree = self.shared.wrap.len();
        let (mut digits, mut product) = ([0; MAX_DEGREE], [0; 2 * MAX_DEGREE]);
        digits.iter_mut().zip(self.digits(*a)).for_each(|(slot, digit)| *slot = digit);
        for (i, digit) in self.digits(*b).enumerate() {
            self.add_multiple(&mut product[i..], digit, &digits[..degree]);
        }
        self.reduce(&mut product[..2 * degree - 1])
    }

    fn inv(&self, a: &u64) -> Option<u64> {
        match &self.shared.logarithms {
            Some(logarithms) => logarithms.inv(*a),
            None => (*a != 0).then(|| self.pow(a, self.shared.order - 2)),
        }
    }

    fn contains(&self, a: &u64) -> bool {
        *a < self.shared.order
    }

    product_methods!();
}

impl Products for OddField {
    fn scaled_add_cost(&self) -> (f64, f64) {
        let degree = f64::from(self.degree());
        (
            0.0,
            3.0 * degree + if self.shared.logarithms.is_some() { 2.0 } else { 20.0 + 2.0 * degree * degree },
        )
    }

    /// A product over GF(p), with room for each coefficient's 2d − 1 digits.
    fn by_transform(&self, product: &Product<'_, u64>, _: f64) -> Option<Array2<Vec<u64>>> {
        /// The terms in a sum from which spreading and reducing it once costs less than each term's digits.
        const LEAST_TERMS: usize = 6;
        let slots = 2 * self.shared.wrap.len() - 1;
        (product.terms() >= LEAST_TERMS).then(|| {
            product.through_words(
                slots,
                |&a, words| words.iter_mut().zip(self.digits(a)).for_each(|(word, digit)| *word = digit),
                |words| self.base.multiply_matrices(words),
                |words| words.chunks_exact_mut(slots).map(|digits| self.reduce(digits)).collect(),
            )
        })
    }
}

impl FiniteField for OddField {
    fn characteristic(&self) -> BigUint {
        self.base.characteristic()
    }

    fn degree(&self) -> u32 {
        self.shared.wrap.len() as u32
    }

    fn generator(&self) -> Option<u64> {
        Some(
            *self
                .shared
                .generator
                .get_or_init(|| moduli::least_primitive(self, self.prime().p, self.degree())),
        )
    }

    numbered_by_value!();
}
