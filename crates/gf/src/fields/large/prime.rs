//! GF(p) for a prime above 2^64.
//!
//! Montgomery's product is a·b/R. So a plain residue times a prepared one, c·R, is again plain.

use std::fmt;

use crypto_bigint::modular::{BoxedMontyForm, FixedMontyForm};
use crypto_bigint::{BoxedUint, Invert, MontyForm, Odd, Uint, Word};
use ndarray::Array2;
use num_bigint::BigUint;

use crate::convolve::{Products, multi_prime, product_methods};
use crate::number::Number;
use crate::product::Product;
use crate::{Backend, Costs, Field, Natural};

/// Residues of a fixed size, or of one that is chosen at run time.
pub(super) trait Residue: MontyForm {
    fn integer(words: impl Iterator<Item = Word>, len: usize) -> Self::Integer;
    fn words(integer: &Self::Integer) -> &[Word];
}

impl<const LIMBS: usize> Residue for FixedMontyForm<LIMBS> {
    #[inline(always)]
    fn integer(mut words: impl Iterator<Item = Word>, _: usize) -> Uint<LIMBS> {
        Uint::from_words(std::array::from_fn(|_| words.next().unwrap_or(0)))
    }

    #[inline(always)]
    fn words(integer: &Uint<LIMBS>) -> &[Word] {
        integer.as_words()
    }
}

impl Residue for BoxedMontyForm {
    fn integer(words: impl Iterator<Item = Word>, len: usize) -> BoxedUint {
        BoxedUint::from_words(words.take(len))
    }

    fn words(integer: &BoxedUint) -> &[Word] {
        integer.as_words()
    }
}

const WORD_BITS: usize = Word::BITS as usize;

#[derive(Clone)]
pub(super) struct LargePrime<M: Residue> {
    prime: Natural,
    bits: usize,
    parameters: M::Params,
    /// R², by which a product prepares a residue.
    r_squared: M,
    backend: Backend,
}

impl<M: Residue> LargePrime<M> {
    pub(super) fn new(prime: &BigUint, backend: Backend) -> Self {
        let (bits, prime) = (prime.bits() as usize, Natural::from(prime));
        let parameters = M::new_params_vartime(Odd::new(Self::integer(&prime, bits)).expect("p is odd"));
        let r_squared = M::from_montgomery(parameters.as_ref().r2().clone(), &parameters);
        Self { prime, bits, parameters, r_squared, backend }
    }

    pub(super) fn with_backend(self, backend: Backend) -> Self {
        Self { backend, ..self }
    }

    #[inline(always)]
    fn integer(a: &Natural, bits: usize) -> M::Integer {
        M::integer((0..).map(|i| a.word_at(i * WORD_BITS) as Word), bits.div_ceil(WORD_BITS))
    }

    #[inline(always)]
    fn load(&self, a: &Natural) -> M {
        // The long residues assert that they are reduced, and a stray value must not panic.
        if self.bits > 256 && *a >= self.prime {
            return M::zero(&self.parameters);
        }
        M::from_montgomery(Self::integer(a, self.bits), &self.parameters)
    }

    #[inline(always)]
    fn prepare(&self, c: &Natural) -> M {
        self.load(c) * &self.r_squared
    }

    #[inline(always)]
    #[allow(clippy::useless_conversion, reason = "a word has 32 bits on some targets")]
    fn store(residue: &M) -> Natural {
        let words = M::words(residue.as_montgomery());
        Natural::build((words.len() * WORD_BITS).div_ceil(64), |limbs| {
            for (i, &word) in words.iter().enumerate() {
                limbs[i * WORD_BITS / 64] |= u64::from(word) << (i * WORD_BITS % 64);
            }
        })
    }

    fn product_cost(&self) -> f64 {
        if self.bits <= 256 { 30.0 } else { 100.0 + 1.7 * (self.bits as f64 / 64.0).powi(2) }
    }
}

impl<M: Residue> PartialEq for LargePrime<M> {
    fn eq(&self, other: &Self) -> bool {
        self.prime == other.prime
    }
}

impl<M: Residue> fmt::Debug for LargePrime<M> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "GF({})", self.prime)
    }
}

impl<M: Residue> Field for LargePrime<M> {
    type Elem = Natural;

    fn zero(&self) -> Natural {
        Natural::from_word(0)
    }

    fn one(&self) -> Natural {
        Natural::from_word(1)
    }

    fn add(&self, a: &Natural, b: &Natural) -> Natural {
        Self::store(&(self.load(a) + self.load(b)))
    }

    fn sub(&self, a: &Natural, b: &Natural) -> Natural {
        Self::store(&(self.load(a) - self.load(b)))
    }

    fn mul(&self, a: &Natural, b: &Natural) -> Natural {
        Self::store(&(self.load(a) * self.prepare(b)))
    }

    fn inv(&self, a: &Natural) -> Option<Natural> {
        let inverse = Invert::invert_vartime(&self.prepare(a)).into_option()?;
        Some(Self::store(&(self.load(&self.one()) * inverse)))
    }

    fn contains(&self, a: &Natural) -> bool {
        *a < self.prime
    }

    fn scale(&self, y: &mut [Natural], c: &Natural) {
        let c = self.prepare(c);
        y.iter_mut().for_each(|y| *y = Self::store(&(self.load(y) * &c)));
    }

    fn add_scaled(&self, y: &mut [Natural], c: &Natural, x: &[Natural]) {
        let c = self.prepare(c);
        y.iter_mut().zip(x).for_each(|(y, x)| *y = Self::store(&(self.load(x) * &c + self.load(y))));
    }

    fn dot(&self, a: &[Natural], b: &[Natural]) -> Natural {
        let products = a.iter().zip(b).map(|(a, b)| self.load(a) * self.load(b));
        Self::store(
            &(products.fold(M::zero(&self.parameters), |sum, product| sum + product) * &self.r_squared),
        )
    }

    fn costs(&self) -> Costs {
        let (product, planes) = (self.product_cost(), self.bits as f64 / 6.0);
        Costs::new([product, 100.0 * product, product, 2.0 * product, 0.25 * planes, 0.16 * planes])
    }

    product_methods!();
}

impl<M: Residue> Products for LargePrime<M> {
    fn scaled_add_cost(&self) -> (f64, f64) {
        (self.product_cost(), self.product_cost())
    }

    /// A product over the integers, with each coefficient cut into digits so short that their sums fit a word.
    fn by_transform(&self, product: &Product<'_, Natural>, budget: f64) -> Option<Array2<Vec<Natural>>> {
        let digits = |width: usize| self.bits.div_ceil(width);
        let fits = |&width: &usize| {
            (product.terms() as u128 * digits(width) as u128) << (2 * width)
                <= multi_prime::EXACT_BOUND.into()
        };
        let width = (1..32).rev().find(fits)?;
        let (digits, slots) = (digits(width), 2 * digits(width) - 1);
        let Some(planned) = multi_prime::Exact::new(self.backend, product, slots) else {
            return Some(self.in_halves(product));
        };
        let results = (product.a.lines * product.b.lines * product.wanted.len()) as f64;
        if planned.cost() + 4.0 * self.product_cost() * results >= budget {
            return None;
        }
        let spread = |a: &Natural, words: &mut [u64]| {
            (0..digits).for_each(|i| words[i] = a.word_at(i * width) & ((1 << width) - 1));
        };
        // Horner's rule, on runs of words whose sum stays below p.
        let run = (self.bits - 64) / width + 1;
        let radix = self.prepare(&(BigUint::from(1u8) << (run * width)).into());
        let gather = |words: &[u64]| {
            let runs = words.chunks(run).rev();
            let runs =
                runs.map(|run| self.load(&Natural::from_overlapping(run, width, self.bits.div_ceil(64))));
            Self::store(&runs.reduce(|sum, run| sum * &radix + run).expect("a coefficient has words"))
        };
        Some(product.through_words(
            slots,
            spread,
            |words| planned.run(words),
            |words| words.chunks_exact(slots).map(gather).collect(),
        ))
    }
}
