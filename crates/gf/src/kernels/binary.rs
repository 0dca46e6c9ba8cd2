//! Arithmetic modulo a binary polynomial, on vectors.
//!
//! A product by a constant is linear over GF(2), so short elements go through byte maps. Long ones use
//! carry-less products.

use std::array::from_fn;
use std::marker::PhantomData;

use super::combination::{Sums, combined_in_registers};
use super::{Lanes, one_register};
use crate::Word;
use crate::simd::{ByteMap, Simd, inlined};

/// The polynomial z^degree + low, with Barrett's constant.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct BinaryModulus {
    pub(crate) degree: u32,
    low: u64,
    /// ⌊z^(degree+64)/modulus⌋, without its leading z^64.
    reciprocal: u64,
}

impl BinaryModulus {
    /// The modulus must have a degree from 1 to 64.
    pub(crate) fn new(modulus: u128) -> Self {
        let degree = modulus.ilog2();
        let low = modulus ^ 1 << degree;
        let (mut rest, mut reciprocal) = (low, 0u64);
        for _ in 0..64 {
            let bit = rest >> (degree - 1) & 1;
            rest = (rest << 1) ^ (bit * modulus);
            reciprocal = reciprocal << 1 | bit as u64;
        }
        Self { degree, low: low as u64, reciprocal }
    }

    pub(crate) fn number(&self) -> u128 {
        1 << self.degree | u128::from(self.low)
    }

    /// By Euclid's algorithm, one quotient bit at a time.
    pub(crate) fn inv(&self, a: u64) -> Option<u64> {
        let (mut high, mut low) = ((self.number(), 0u128), (u128::from(a), 1));
        while low.0 > 1 {
            if let Some(gap) = high.0.ilog2().checked_sub(low.0.ilog2()) {
                high = (high.0 ^ low.0 << gap, high.1 ^ low.1 << gap);
            }
            if high.0 < low.0 {
                std::mem::swap(&mut high, &mut low);
            }
        }
        (low.0 == 1).then_some(low.1 as u64)
    }

    /// a·z.
    fn shift(&self, a: u64) -> u64 {
        ((u128::from(a) << 1) ^ (u128::from(a >> (self.degree - 1) & 1) * self.number())) as u64
    }

    /// The product by a constant of up to 16 bits: low byte to low and to high, then high byte to low and to high.
    pub(crate) fn map(&self, c: u64) -> [ByteMap; 4] {
        let mut image = c & ((1 << self.degree) - 1);
        let images: [u64; 16] = from_fn(|_| {
            let next = self.shift(image);
            std::mem::replace(&mut image, next)
        });
        from_fn(|part| ByteMap::new(from_fn(|bit| (images[part / 2 * 8 + bit] >> (part % 2 * 8)) as u8)))
    }

    /// The maps that [`Bytes`] and [`BytePairs`] read: for each nibble of a constant, each of its values.
    pub(crate) fn maps(&self) -> Vec<[[ByteMap; 4]; 16]> {
        (0..self.degree.div_ceil(8) * 2)
            .map(|nibble| from_fn(|value| self.map((value as u64) << (4 * nibble))))
            .collect()
    }
}

/// The halves of the carry-less products of 16-bit words, from integer products of every third bit. At most six terms
/// meet, so no carry reaches the next kept bit.
#[inline(always)]
fn carryless_pairs<S: Simd>(simd: S, a: S::V64, b: S::V64) -> (S::V64, S::V64) {
    const THIRDS: [u64; 3] = [0x9249_9249_9249_9249, 0x2492_2492_2492_2492, 0x4924_4924_4924_4924];
    let (masks, zero) =
        ([simd.splat64(THIRDS[0]), simd.splat64(THIRDS[1]), simd.splat64(THIRDS[2])], simd.splat64(0));
    let (mut low, mut high) = (zero, zero);
    for k in 0..3 {
        let mut sum = (zero, zero);
        for i in 0..3 {
            let product = simd.mul16(simd.and(a, masks[i]), simd.and(b, masks[(3 + k - i) % 3]));
            sum = (simd.xor(sum.0, product.0), simd.xor(sum.1, product.1));
        }
        low = simd.xor(low, simd.and(sum.0, masks[k]));
        high = simd.xor(high, simd.and(sum.1, masks[(k + 2) % 3]));
    }
    (low, high)
}

/// Addition and subtraction for lanes that fill one register.
macro_rules! xor_adds {
    () => {
        #[inline(always)]
        fn add(self, a: S::V64, b: S::V64) -> S::V64 {
            self.simd.xor(a, b)
        }

        #[inline(always)]
        fn sub(self, a: S::V64, b: S::V64) -> S::V64 {
            self.simd.xor(a, b)
        }
    };
}

/// Elements of 8 bits.
#[derive(Clone, Copy)]
pub(crate) struct Bytes<'a, S, W> {
    pub(crate) simd: S,
    /// The product by each constant.
    pub(crate) maps: &'a [ByteMap],
    pub(crate) word: PhantomData<W>,
}

impl<S: Simd, W: Word> Bytes<'_, S, W> {
    #[inline(always)]
    fn times(self, a: S::V64, c: u64) -> S::V64 {
        self.scale(a, self.factor(W::truncate(c)))
    }
}

impl<S: Simd, W: Word> Lanes for Bytes<'_, S, W> {
    type Word = W;
    type Factor = S::Map;
    one_register!();
    combined_in_registers!();
    xor_adds!();

    /// The bits of each nibble of b pick among a·z³, a·z², a·z and a.
    #[inline(always)]
    fn mul(self, a: S::V64, mut b: S::V64) -> S::V64 {
        let (simd, mut nibbles) = (self.simd, [self.simd.splat64(0); 2]);
        let [z3, z2, z] = [self.times(a, 8), self.times(a, 4), self.times(a, 2)];
        for sum in &mut nibbles {
            for multiple in [z3, z2, z, a] {
                let (rest, bit) = simd.shift_out(b);
                (*sum, b) = (simd.xor(*sum, simd.and(bit, multiple)), rest);
            }
        }
        simd.xor(self.times(nibbles[0], 16), nibbles[1])
    }

    #[inline(always)]
    fn factor(self, c: W) -> S::Map {
        self.simd.prepare_map(&self.maps[c.into() as usize])
    }

    #[inline(always)]
    fn scale(self, a: S::V64, c: S::Map) -> S::V64 {
        self.simd.map_bytes(c, a)
    }
}

impl<S: Simd, W: Word> Sums for Bytes<'_, S, W> {
    type Weight = S::Map;
    type Sum = S::V64;

    inlined! {
        fn weight(self, c: W) -> S::Map { self.factor(c) }
        fn empty_sum(self) -> S::V64 { self.simd.splat64(0) }
        fn add_product(self, sum: S::V64, c: S::Map, x: S::V64) -> S::V64 { self.add(sum, self.scale(x, c)) }
        fn reduce_sum(self, sum: S::V64) -> S::V64 { sum }
    }
}

/// Elements of 16 bits, two registers at a time.
#[derive(Clone, Copy)]
pub(crate) struct BytePairs<'a, S, W> {
    pub(crate) simd: S,
    pub(crate) modulus: &'a BinaryModulus,
    pub(crate) maps: &'a [[[ByteMap; 4]; 16]],
    /// The product by z^degree.
    pub(crate) wrap: &'a [ByteMap; 4],
    pub(crate) word: PhantomData<W>,
}

impl<S: Simd, W: Word> Lanes for BytePairs<'_, S, W> {
    type Word = W;
    type Vector = (S::V64, S::V64);
    /// Low byte to low and to high, then high byte to low and to high.
    type Factor = [S::Map; 4];
    const LEN: usize = S::BYTES;

    #[inline(always)]
    fn load(self, words: &[W]) -> Self::Vector {
        let (first, second) = words.split_at(words.len().min(Self::LEN / 2));
        (self.simd.load(first), self.simd.load(second))
    }

    #[inline(always)]
    fn store(self, words: &mut [W], v: Self::Vector) {
        let (first, second) = words.split_at_mut(words.len().min(Self::LEN / 2));
        self.simd.store(first, v.0);
        self.simd.store(second, v.1);
    }

    #[inline(always)]
    fn add(self, a: Self::Vector, b: Self::Vector) -> Self::Vector {
        (self.simd.xor(a.0, b.0), self.simd.xor(a.1, b.1))
    }

    #[inline(always)]
    fn sub(self, a: Self::Vector, b: Self::Vector) -> Self::Vector {
        self.add(a, b)
    }

    #[inline(always)]
    fn mul(self, a: Self::Vector, b: Self::Vector) -> Self::Vector {
        // Shifting a up splits the product at z^degree.
        let (simd, gap) = (self.simd, 16 - self.modulus.degree);
        let first = carryless_pairs(simd, simd.shl64(a.0, gap), b.0);
        let second = carryless_pairs(simd, simd.shl64(a.1, gap), b.1);
        let low = (simd.shr64(first.0, gap), simd.shr64(second.0, gap));
        self.add(low, self.scale((first.1, second.1), prepare_maps(simd, self.wrap)))
    }

    #[inline(always)]
    fn factor(self, c: W) -> Self::Factor {
        let mut sum = [ByteMap::default(); 4];
        for (nibble, maps) in self.maps.iter().enumerate() {
            let map = &maps[(c.into() >> (4 * nibble) & 15) as usize];
            sum = [sum[0].plus(&map[0]), sum[1].plus(&map[1]), sum[2].plus(&map[2]), sum[3].plus(&map[3])];
        }
        prepare_maps(self.simd, &sum)
    }

    #[inline(always)]
    fn scale(self, a: Self::Vector, c: Self::Factor) -> Self::Vector {
        let simd = self.simd;
        let (low, high) = simd.split_bytes(a.0, a.1);
        let new_low = simd.xor(simd.map_bytes(c[0], low), simd.map_bytes(c[2], high));
        simd.join_bytes(new_low, simd.xor(simd.map_bytes(c[1], low), simd.map_bytes(c[3], high)))
    }
}

#[inline(always)]
fn prepare_maps<S: Simd>(simd: S, [a, b, c, d]: &[ByteMap; 4]) -> [S::Map; 4] {
    [simd.prepare_map(a), simd.prepare_map(b), simd.prepare_map(c), simd.prepare_map(d)]
}

/// Elements of up to 64 bits.
#[derive(Clone, Copy)]
pub(crate) struct Carryless<'a, S, W> {
    pub(crate) simd: S,
    pub(crate) modulus: &'a BinaryModulus,
    pub(crate) word: PhantomData<W>,
}

impl<S: Simd, W: Word> Lanes for Carryless<'_, S, W> {
    type Word = W;
    type Factor = S::V64;
    one_register!();
    xor_adds!();

    /// Barrett's reduction, which is exact for polynomials. Shifting a up splits the product at z^degree.
    #[inline(always)]
    fn mul(self, a: S::V64, b: S::V64) -> S::V64 {
        let (simd, gap) = (self.simd, 64 - self.modulus.degree);
        let (low, high) = simd.clmul(simd.shl64(a, gap), b);
        let quotient = simd.xor(high, simd.clmul(high, simd.splat64(self.modulus.reciprocal)).1);
        simd.shr64(simd.xor(low, simd.clmul(quotient, simd.splat64(self.modulus.low << gap)).0), gap)
    }

    #[inline(always)]
    fn factor(self, c: W) -> S::V64 {
        self.simd.splat64(c.into())
    }

    #[inline(always)]
    fn scale(self, a: S::V64, c: S::V64) -> S::V64 {
        self.mul(a, c)
    }
}
