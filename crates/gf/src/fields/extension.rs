//! GF(p^d) for a prime that fits a word and d ≥ 2, on the base-p digits of any kind of integer.

use std::fmt;
use std::sync::{Arc, OnceLock};

use ndarray::Array2;
use num_bigint::BigUint;

use super::conway::default_modulus;
use super::logarithms::Logarithms;
use super::numbering::numbered_by_value;
use super::primitive::least_primitive;
use super::quotient::Quotient;
use crate::convolve::{Products, product_methods};
use crate::number::Number;
use crate::product::Product;
use crate::{Backend, Costs, Error, Field, FiniteField, PrimeField};

#[derive(Clone)]
pub(super) struct Extension<N> {
    ring: Arc<Quotient>,
    /// q − 1.
    largest: N,
    logarithms: Option<Arc<Logarithms>>,
    generator: Arc<OnceLock<N>>,
}

impl Extension<u64> {
    /// A field of fewer than 2^64 elements, by default modulo the Conway polynomial.
    pub(super) fn in_word(base: &PrimeField, degree: u32, modulus: Option<u128>) -> Result<Self, Error> {
        let ring = |modulus: u128| {
            Self::new(Quotient::new(base, modulus.ilog(base.prime().into()), &modulus.into()))
        };
        let modulus = modulus.unwrap_or_else(|| default_modulus(base, degree, ring));
        let field = Self::new(Quotient::irreducible(base, degree, &modulus.into())?);
        Ok(Self { logarithms: Logarithms::new(&field, base.prime(), degree).map(Arc::new), ..field })
    }
}

impl<N: Number> Extension<N> {
    pub(super) fn new(ring: Quotient) -> Self {
        let largest = ring.radix.join(&vec![ring.base.prime() - 1; ring.degree]);
        Self { ring: Arc::new(ring), largest, logarithms: None, generator: Arc::default() }
    }

    pub(super) fn with_backend(self, backend: Backend) -> Self {
        Self { ring: Arc::new(Arc::unwrap_or_clone(self.ring).with_backend(backend)), ..self }
    }

    pub(super) fn modulus(&self) -> BigUint {
        self.ring.modulus()
    }

    /// The element whose digits `operation` writes, given those of a and b and room for their product.
    #[inline]
    fn on_digits(&self, a: &N, b: &N, operation: impl FnOnce(&[u64], &[u64], &mut [u64])) -> N {
        let Quotient { radix, degree, .. } = &*self.ring;
        let (mut stack, mut heap) = ([0; 32], Vec::new());
        let room = stack.get_mut(..4 * degree - 1).unwrap_or_else(|| {
            heap.resize(4 * degree - 1, 0);
            &mut heap
        });
        let (factors, result) = room.split_at_mut(2 * degree);
        let (a_digits, b_digits) = factors.split_at_mut(*degree);
        radix.split(a, a_digits);
        radix.split(b, b_digits);
        operation(a_digits, b_digits, result);
        radix.join(&result[..*degree])
    }

    #[inline]
    fn digitwise(&self, a: &N, b: &N, operation: impl Fn(&PrimeField, &u64, &u64) -> u64) -> N {
        self.on_digits(a, b, |a, b, result| {
            result.iter_mut().zip(a).zip(b).for_each(|((c, a), b)| *c = operation(&self.ring.base, a, b));
        })
    }
}

impl<N> PartialEq for Extension<N> {
    fn eq(&self, other: &Self) -> bool {
        self.ring.base == other.ring.base && self.ring.modulus() == other.ring.modulus()
    }
}

impl<N> fmt::Debug for Extension<N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "GF({}^{})", self.ring.base.prime(), self.ring.degree)
    }
}

impl<N: Number> Field for Extension<N> {
    type Elem = N;

    fn zero(&self) -> N {
        N::from_word(0)
    }

    fn one(&self) -> N {
        N::from_word(1)
    }

    fn add(&self, a: &N, b: &N) -> N {
        match &self.logarithms {
            Some(logarithms) => N::from_word(logarithms.add(a.low_word(), b.low_word())),
            None => self.digitwise(a, b, PrimeField::add),
        }
    }

    fn sub(&self, a: &N, b: &N) -> N {
        match &self.logarithms {
            Some(logarithms) => N::from_word(logarithms.sub(a.low_word(), b.low_word())),
            None => self.digitwise(a, b, PrimeField::sub),
        }
    }

    fn mul(&self, a: &N, b: &N) -> N {
        match &self.logarithms {
            Some(logarithms) => N::from_word(logarithms.mul(a.low_word(), b.low_word())),
            None => self.on_digits(a, b, |a, b, product| self.ring.mul(a, b, product)),
        }
    }

    fn inv(&self, a: &N) -> Option<N> {
        if let Some(logarithms) = &self.logarithms {
            return logarithms.inv(a.low_word()).map(N::from_word);
        }
        let mut digits = vec![0; self.ring.degree];
        self.ring.radix.split(a, &mut digits);
        Some(self.ring.radix.join(&self.ring.inv(digits)?))
    }

    fn contains(&self, a: &N) -> bool {
        *a <= self.largest
    }

    fn costs(&self) -> Costs {
        let (base, slots) = (self.ring.base.costs(), 2 * self.ring.degree - 1);
        Costs::of_scalars(self.scaled_add_cost().1).through(base, slots as f64)
    }

    product_methods!();
}

impl<N: Number> Products for Extension<N> {
    fn scaled_add_cost(&self) -> (f64, f64) {
        let degree = self.ring.degree as f64;
        let product = if self.logarithms.is_some() { 2.0 } else { 20.0 + 2.0 * degree * degree.min(16.0) };
        (0.0, product + if size_of::<N>() > 8 { 150.0 } else { 0.0 } + 3.0 * degree)
    }

    /// A product over GF(p), with room for each coefficient's 2d − 1 digits.
    fn by_transform(&self, product: &Product<'_, N>, _: f64) -> Option<Array2<Vec<N>>> {
        /// The terms in a sum from which spreading and reducing it once costs less than each term's digits.
        const LEAST_TERMS: usize = 6;
        let Quotient { base, radix, degree, .. } = &*self.ring;
        let slots = 2 * degree - 1;
        let gather = |digits: &mut [u64]| {
            self.ring.reduce(digits);
            radix.join(&digits[..*degree])
        };
        (product.terms() >= LEAST_TERMS).then(|| {
            product.through_words(
                slots,
                |a, words| radix.split(a, &mut words[..*degree]),
                |words| base.multiply_matrices(&words),
                |words| words.chunks_exact_mut(slots).map(gather).collect(),
            )
        })
    }
}

impl FiniteField for Extension<u64> {
    fn characteristic(&self) -> BigUint {
        self.ring.base.characteristic()
    }

    fn degree(&self) -> u32 {
        self.ring.degree as u32
    }

    fn generator(&self) -> Option<u64> {
        Some(*self.generator.get_or_init(|| least_primitive(self, self.ring.base.prime(), self.degree())))
    }

    numbered_by_value!();
}
