//! GF(2^m) for m up to 64.

use std::fmt;
use std::marker::PhantomData;
use std::sync::{Arc, OnceLock};

use ndarray::Array2;
use num_bigint::BigUint;

use super::conway::default_modulus;
use super::logarithms::Logarithms;
use super::numbering::numbered_by_value;
use super::primitive::least_primitive;
use super::quotient::Quotient;
use crate::convolve::{Products, additive, product_methods};
use crate::kernels::binary::{BinaryModulus, BytePairs, Bytes, Carryless};
use crate::kernels::serial::{Serial, VECTORISES};
use crate::kernels::{Lanes, slice_methods};
use crate::product::Product;
use crate::simd::{Backend, ByteMap, Portable, Simd, Token, dispatch};
use crate::{Costs, Error, Field, FiniteField, PrimeField, Word, plain};

/// The nanoseconds for a product by logarithms.
const LOGARITHM_COST: f64 = 1.5;

/// GF(2^m), whose elements are words `W` with one coefficient in each of their low m bits.
///
/// The narrowest word that holds m bits is the fastest: `BinaryField::<u8>::new(8)` is the field of bytes.
#[derive(Clone)]
pub struct BinaryField<W> {
    modulus: BinaryModulus,
    backend: Backend,
    tables: Arc<Tables>,
    word: PhantomData<W>,
}

#[derive(Default)]
struct Tables {
    logarithms: Option<Logarithms>,
    /// For 8-bit words, the product by each constant.
    byte_maps: Vec<ByteMap>,
    /// For 16-bit words, the product by each nibble of a constant.
    nibble_maps: Vec<[[ByteMap; 4]; 16]>,
    /// For 16-bit words, the product by z^degree.
    wrap: [ByteMap; 4],
    generator: OnceLock<u64>,
}

impl<W: Word> BinaryField<W> {
    /// GF(2^degree) modulo the Conway polynomial.
    pub fn new(degree: u32) -> Result<Self, Error> {
        Self::check_degree(degree)?;
        Self::with_modulus(degree, default_modulus(&PrimeField::new(2)?, degree, BinaryField::<u64>::ring))
    }

    /// GF(2^degree) modulo any irreducible polynomial of that degree, such as `0x11b`.
    pub fn with_modulus(degree: u32, modulus: u128) -> Result<Self, Error> {
        Self::check_degree(degree)?;
        Quotient::irreducible(&PrimeField::new(2)?, degree, &modulus.into())?;
        let ring = BinaryField::<u64>::ring(modulus);
        let mut tables = Tables { logarithms: Logarithms::new(&ring, 2, degree), ..Tables::default() };
        if W::BITS <= 16 {
            (tables.nibble_maps, tables.wrap) = (ring.modulus.maps(), ring.modulus.map(modulus as u64));
        }
        if W::BITS == 8 {
            let maps = std::mem::take(&mut tables.nibble_maps);
            tables.byte_maps = (0..256).map(|c| maps[0][c % 16][0].plus(&maps[1][c / 16][0])).collect();
        }
        Ok(Self { tables: Arc::new(tables), ..Self::ring(modulus) })
    }

    pub(super) fn build(degree: u32, modulus: Option<u128>) -> Result<Self, Error> {
        modulus.map_or_else(|| Self::new(degree), |modulus| Self::with_modulus(degree, modulus))
    }

    /// The same field, on other vector kernels.
    #[must_use]
    pub fn with_backend(self, backend: Backend) -> Self {
        Self { backend, ..self }
    }

    /// The modulus, with one coefficient a bit.
    pub fn modulus(&self) -> u128 {
        self.modulus.number()
    }

    fn check_degree(degree: u32) -> Result<(), Error> {
        if (1..=W::BITS).contains(&degree) { Ok(()) } else { Err(Error::Degree { degree, bits: W::BITS }) }
    }

    /// The quotient ring by any polynomial, without tables.
    fn ring(modulus: u128) -> Self {
        Self {
            modulus: BinaryModulus::new(modulus),
            backend: Backend::default(),
            tables: Arc::default(),
            word: PhantomData,
        }
    }

    fn carryless_product(&self, a: W, b: W) -> W {
        let (modulus, mut product) = (&self.modulus, [0; 8]);
        dispatch!(self.backend, |simd| {
            let lanes = Carryless::<_, u64> { simd, modulus, word: PhantomData };
            lanes.store(&mut product, lanes.mul(lanes.factor(a.into()), lanes.factor(b.into())));
        });
        W::truncate(product[0])
    }

    /// Reduces polynomials over GF(2) of up to 64 bits, `slots` of them to an element and 32 bits apart.
    fn gather(&self, words: &mut [u64], slots: usize) -> Vec<W> {
        let degree = self.modulus.degree;
        let mask = u64::MAX >> (64 - degree);
        let whole = |words: &[u64]| words.iter().rev().fold(0, |sum, &word| sum << 32 ^ u128::from(word));
        let part = |shift: u32| -> Vec<W> {
            match slots {
                1 => words.iter().map(|word| W::truncate(word >> shift & mask)).collect(),
                _ => words
                    .chunks_exact(slots)
                    .map(|words| W::truncate((whole(words) >> shift) as u64 & mask))
                    .collect(),
            }
        };
        let (mut low, high) = (part(0), part(degree));
        self.add_scaled(&mut low, &W::truncate(self.modulus() as u64 & mask), &high);
        low
    }
}

impl<W> PartialEq for BinaryField<W> {
    fn eq(&self, other: &Self) -> bool {
        self.modulus == other.modulus
    }
}

impl<W> Eq for BinaryField<W> {}

impl<W> fmt::Debug for BinaryField<W> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "GF(2^{})", self.modulus.degree)
    }
}

macro_rules! with_lanes {
    ($field:ident, |$lanes:ident| $body:expr) => {{
        let (modulus, tables, word) = (&$field.modulus, &*$field.tables, PhantomData::<W>);
        // A test in a `const` block keeps the kernels of other words from being compiled at all.
        if const { W::BITS <= 16 && VECTORISES } && $field.backend.0 == Token::Portable {
            let $lanes = Serial { modulus, word };
            Portable.enable(|| $body)
        } else if const { W::BITS == 8 } {
            dispatch!($field.backend, |simd| {
                let $lanes = Bytes { simd, maps: &tables.byte_maps, word };
                $body
            })
        } else if const { W::BITS == 16 } {
            dispatch!($field.backend, |simd| {
                let $lanes = BytePairs { simd, modulus, maps: &tables.nibble_maps, wrap: &tables.wrap, word };
                $body
            })
        } else {
            dispatch!($field.backend, |simd| {
                let $lanes = Carryless { simd, modulus, word };
                $body
            })
        }
    }};
}

impl<W: Word> Field for BinaryField<W> {
    type Elem = W;

    #[inline]
    fn zero(&self) -> W {
        W::truncate(0)
    }

    #[inline]
    fn one(&self) -> W {
        W::truncate(1)
    }

    #[inline]
    fn add(&self, a: &W, b: &W) -> W {
        W::truncate((*a).into() ^ (*b).into())
    }

    #[inline]
    fn sub(&self, a: &W, b: &W) -> W {
        self.add(a, b)
    }

    #[inline]
    fn mul(&self, a: &W, b: &W) -> W {
        match &self.tables.logarithms {
            Some(logarithms) => W::truncate(logarithms.mul((*a).into(), (*b).into())),
            None => self.carryless_product(*a, *b),
        }
    }

    #[inline]
    fn inv(&self, a: &W) -> Option<W> {
        match &self.tables.logarithms {
            Some(logarithms) => logarithms.inv((*a).into()),
            None => self.modulus.inv((*a).into()),
        }
        .map(W::truncate)
    }

    #[inline]
    fn contains(&self, a: &W) -> bool {
        (*a).into().unbounded_shr(self.modulus.degree) == 0
    }

    fn costs(&self) -> Costs {
        let costs = Costs::new(match (W::BITS, self.modulus.degree) {
            (8, _) => [14.0, 5.0, 0.03, 0.27, 0.85, 0.7],
            (16, _) => [32.0, 8.0, 0.096, 0.35, 0.85, 0.4],
            (_, ..=32) => [19.0, 60.0, 1.8, 1.9, 1.8, 0.77],
            _ => [21.0, 210.0, 2.2, 1.9, 6.2, 2.1],
        });
        let spectrum = Some(if self.modulus.degree <= 32 { 24.0 } else { 56.0 });
        // A scaled add of bytes is so quick that its loads and stores would dominate, so sums stay in registers.
        Costs { spectrum, combines: W::BITS == 8, ..costs }
    }

    slice_methods!(with_lanes);
    product_methods!();
}

impl<W: Word> Products for BinaryField<W> {
    fn scaled_add_cost(&self) -> (f64, f64) {
        match (W::BITS, self.backend.bytes()) {
            (8, 64) => (1.0, 0.003),
            (8, 32) => (1.5, 0.015),
            (8, 16) => (1.5, 0.03),
            (8, _) => (5.0, 0.23),
            (16, 64) => (12.0, 0.016),
            (16, 32) => (25.0, 0.06),
            (16, 16) => (25.0, 0.12),
            (16, _) => (25.0, 0.9),
            _ => (9.0, 3.0 * self.backend.carryless_cost()),
        }
    }

    fn by_transform(&self, product: &Product<'_, W>, budget: f64) -> Option<Array2<Vec<W>>> {
        // A longer element goes in two halves, whose product has three.
        let slots = if self.modulus.degree <= 32 { 1 } else { 3 };
        let planned = additive::Planned::new(self.backend, product, slots, budget);
        // Where carry-less products are software, the field's own logarithms are quicker.
        if self.tables.logarithms.is_some()
            && self.modulus.degree.is_power_of_two()
            && self.backend.carryless_cost() > LOGARITHM_COST
            && let budget = planned.as_ref().map_or(budget, additive::Planned::cost)
            && let Some(result) = plain::by_additive(self, product, LOGARITHM_COST, budget)
        {
            return Some(result);
        }
        let planned = planned?;
        let spread = |&a: &W, words: &mut [u64]| {
            words
                .iter_mut()
                .zip([0, 32])
                .for_each(|(word, shift)| *word = (a.into() >> shift) & u64::from(u32::MAX));
        };
        Some(product.through_words(
            slots,
            spread,
            |words| planned.run(&words),
            |words| self.gather(words, slots),
        ))
    }
}

impl<W: Word> FiniteField for BinaryField<W> {
    fn characteristic(&self) -> BigUint {
        2u8.into()
    }

    fn degree(&self) -> u32 {
        self.modulus.degree
    }

    fn generator(&self) -> Option<W> {
        let search = || least_primitive(&BinaryField::<u64>::ring(self.modulus()), 2, self.degree());
        Some(W::truncate(*self.tables.generator.get_or_init(search)))
    }

    numbered_by_value!();
}
