//! GF(p) for a prime above 2^64.
//!
//! Montgomery's product is a·b/R. So a plain residue times a prepared one, c·R, is again plain.

use std::fmt;

use crypto_bigint::modular::{BoxedMontyForm, FixedMontyForm, FixedMontyParams};
use crypto_bigint::{BoxedUint, Invert, Limb, MontyForm, Odd, Uint, Word};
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

    fn plus(self, other: Self) -> Self {
        self + other
    }

    fn times(self, other: &Self) -> Self {
        self * other
    }
}

/// The operators are not inlined and copy the parameters, which doubles the time of a scaled add.
impl<const LIMBS: usize> Residue for FixedMontyForm<LIMBS> {
    #[inline(always)]
    fn integer(mut words: impl Iterator<Item = Word>, _: usize) -> Uint<LIMBS> {
        Uint::from_words(std::array::from_fn(|_| words.next().unwrap_or(0)))
    }

    #[inline(always)]
    fn words(integer: &Uint<LIMBS>) -> &[Word] {
        integer.as_words()
    }

    #[inline(always)]
    fn plus(self, other: Self) -> Self {
        let (sum, carry) = self.as_montgomery().carrying_add(other.as_montgomery(), Limb::ZERO);
        reduced(sum, carry, self.params())
    }

    /// Each limb of the factor is added in, and then the multiple of p that lets a limb be dropped.
    #[inline(always)]
    fn times(self, other: &Self) -> Self {
        let (a, p) = (self.as_montgomery().as_limbs(), other.params().modulus().as_limbs());
        let (mut sum, mut top) = ([Limb::ZERO; LIMBS], Limb::ZERO);
        for &factor in other.as_montgomery().as_limbs() {
            let (low, mut carry) = a[0].carrying_mul_add(factor, sum[0], Limb::ZERO);
            let multiple = low.wrapping_mul(other.params().mod_neg_inv());
            let (_, mut other_carry) = p[0].carrying_mul_add(multiple, low, Limb::ZERO);
            for j in 1..LIMBS {
                (sum[j], carry) = a[j].carrying_mul_add(factor, sum[j], carry);
                (sum[j - 1], other_carry) = p[j].carrying_mul_add(multiple, sum[j], other_carry);
            }
            (sum[LIMBS - 1], top) = carry.carrying_add(other_carry, top);
        }
        reduced(Uint::new(sum), top, other.params())
    }
}

/// The residue of a number below 2p, whose top bit is `carry`.
#[inline(always)]
fn reduced<const LIMBS: usize>(
    sum: Uint<LIMBS>,
    carry: Limb,
    parameters: &FixedMontyParams<LIMBS>,
) -> FixedMontyForm<LIMBS> {
    let (rest, borrow) = sum.borrowing_sub(parameters.modulus(), Limb::ZERO);
    let keep = borrow.0 & !carry.0.wrapping_neg();
    let words = std::array::from_fn(|i| sum.as_words()[i] & keep | rest.as_words()[i] & !keep);
    FixedMontyForm::from_montgomery(Uint::from_words(words), parameters)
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
        self.load(c).times(&self.r_squared)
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
        Self::store(&self.load(a).plus(self.load(b)))
    }

    fn sub(&self, a: &Natural, b: &Natural) -> Natural {
        Self::store(&(self.load(a) - self.load(b)))
    }

    fn mul(&self, a: &Natural, b: &Natural) -> Natural {
        Self::store(&self.load(a).times(&self.prepare(b)))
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
        y.iter_mut().for_each(|y| *y = Self::store(&self.load(y).times(&c)));
    }

    fn add_scaled(&self, y: &mut [Natural], c: &Natural, x: &[Natural]) {
        let c = self.prepare(c);
        y.iter_mut().zip(x).for_each(|(y, x)| *y = Self::store(&self.load(x).times(&c).plus(self.load(y))));
    }

    fn dot(&self, a: &[Natural], b: &[Natural]) -> Natural {
        let products = a.iter().zip(b).map(|(a, b)| self.load(a).times(&self.load(b)));
        Self::store(&(products.fold(M::zero(&self.parameters), M::plus) * &self.r_squared))
    }

    fn costs(&self) -> Costs {
        let (product, planes) = (self.product_cost(), self.bits as f64 / 6.0);
        let costs =
            Costs::new([product, 100.0 * product, product, 2.0 * product, 0.25 * planes, 0.16 * planes]);
        Costs { spectrum: Some(6.0 * planes), ..costs }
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
            Self::store(
                &runs.reduce(|sum, run| sum.times(&radix).plus(run)).expect("a coefficient has words"),
            )
        };
        Some(product.through_words(
            slots,
            spread,
            // The width of a digit depends on the other factor too.
            |words| planned.run(&Product { kept: None, ..words }),
            |words| words.chunks_exact(slots).map(gather).collect(),
        ))
    }
}
