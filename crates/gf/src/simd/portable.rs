//! The back end for every target: short arrays that the compiler may vectorise, and single words.

use std::array::from_fn;

use super::{ByteMap, Simd, inlined};
use crate::word::Bits;

#[derive(Clone, Copy)]
pub(crate) struct Portable;

const LANES: usize = 4;
const EVEN_BYTES: u64 = 0x00ff_00ff_00ff_00ff;
type V32 = [u32; LANES];

impl Simd for Portable {
    type V32 = V32;
    type Sums = [u64; LANES];
    type V64 = u64;
    type Map = [[u8; 16]; 2];
    const LANES32: usize = LANES;
    const BYTES: usize = 8;

    #[inline(never)]
    fn enable<R>(self, kernel: impl FnOnce() -> R) -> R {
        kernel()
    }

    inlined! {
        fn repeat32<const N: usize>(self, words: &[u32]) -> V32 { from_fn(|i| words[i % N]) }
        fn load32(self, words: &[u32]) -> V32 { from_fn(|i| words.get(i).copied().unwrap_or(0)) }
        fn store32(self, words: &mut [u32], v: V32) { words.iter_mut().zip(v).for_each(|(word, lane)| *word = lane) }
        fn add32(self, a: V32, b: V32) -> V32 { from_fn(|i| a[i].wrapping_add(b[i])) }
        fn sub32(self, a: V32, b: V32) -> V32 { from_fn(|i| a[i].wrapping_sub(b[i])) }
        fn min32(self, a: V32, b: V32) -> V32 { from_fn(|i| a[i].min(b[i])) }
        fn mul_low32(self, a: V32, b: V32) -> V32 { from_fn(|i| a[i].wrapping_mul(b[i])) }
        fn mul_high32<const PAIRED: bool>(self, a: V32, b: V32) -> V32 { self.split_sums(self.products(a, b)).1 }
        fn zip32(self, a: V32, b: V32) -> (V32, V32) { ([a[0], b[0], a[1], b[1]], [a[2], b[2], a[3], b[3]]) }
        fn unzip32(self, a: V32, b: V32) -> (V32, V32) { ([a[0], a[2], b[0], b[2]], [a[1], a[3], b[1], b[3]]) }

        fn products(self, a: V32, b: V32) -> Self::Sums { from_fn(|i| u64::from(a[i]) * u64::from(b[i])) }
        fn add_sums(self, a: Self::Sums, b: Self::Sums) -> Self::Sums { from_fn(|i| a[i].wrapping_add(b[i])) }
        fn shrink_sums(self, sums: Self::Sums, p: V32) -> Self::Sums {
            from_fn(|i| sums[i].min(sums[i].wrapping_sub(u64::from(p[0]) << 32)))
        }
        fn split_sums(self, sums: Self::Sums) -> (V32, V32) {
            (from_fn(|i| sums[i] as u32), from_fn(|i| (sums[i] >> 32) as u32))
        }

        fn repeat64<const N: usize>(self, words: &[u64]) -> u64 { words[0] }
        fn load<W: Bits>(self, words: &[W]) -> u64 {
            words.iter().zip(0..64 / W::BITS).fold(0, |v, (&word, i)| v | word.into() << (i * W::BITS))
        }
        fn store<W: Bits>(self, words: &mut [W], v: u64) {
            words.iter_mut().zip(0..64 / W::BITS).for_each(|(word, i)| *word = W::truncate(v >> (i * W::BITS)));
        }
        fn add64(self, a: u64, b: u64) -> u64 { a.wrapping_add(b) }
        fn sub64(self, a: u64, b: u64) -> u64 { a.wrapping_sub(b) }
        fn and(self, a: u64, b: u64) -> u64 { a & b }
        fn xor(self, a: u64, b: u64) -> u64 { a ^ b }
        fn shl64(self, a: u64, bits: u32) -> u64 { a << bits }
        fn shr64(self, a: u64, bits: u32) -> u64 { a >> bits }
        fn sub_mod64(self, a: u64, b: u64, p: u64) -> u64 {
            a.wrapping_sub(b).wrapping_add(std::hint::select_unpredictable(a < b, p, 0))
        }
        fn reduce_half(self, a: u64, p: u64) -> u64 { a.min(a.wrapping_sub(p)) }
        fn mul_halves(self, a: u64, b: u64) -> u64 { u64::from(a as u32) * u64::from(b as u32) }
        fn mul_low64(self, a: u64, b: u64) -> u64 { a.wrapping_mul(b) }
        fn mul_high64(self, a: u64, b: u64) -> u64 { ((u128::from(a) * u128::from(b)) >> 64) as u64 }
        fn clmul(self, a: u64, b: u64) -> (u64, u64) {
            let product = carryless_product(a, b);
            (product as u64, (product >> 64) as u64)
        }
        fn zip64(self, a: u64, b: u64) -> (u64, u64) { (a, b) }
        fn unzip64(self, a: u64, b: u64) -> (u64, u64) { (a, b) }

        fn shift_out(self, a: u64, word_bits: u32) -> (u64, u64) {
            let word = (1 << word_bits) - 1;
            let ones = u64::MAX / word;
            (a << 1 & !ones, (a >> (word_bits - 1) & ones) * word)
        }
        fn prepare_map(self, map: &ByteMap) -> Self::Map { map.nibbles }
        fn map_bytes(self, [low, high]: Self::Map, a: u64) -> u64 {
            u64::from_le_bytes(a.to_le_bytes().map(|byte| low[usize::from(byte & 15)] ^ high[usize::from(byte >> 4)]))
        }
        fn split_bytes(self, a: u64, b: u64) -> (u64, u64) {
            (a & EVEN_BYTES | (b & EVEN_BYTES) << 8, a >> 8 & EVEN_BYTES | b & !EVEN_BYTES)
        }
        // Splitting transposes 2×2 blocks of bytes, so it is its own inverse.
        fn join_bytes(self, low: u64, high: u64) -> (u64, u64) { self.split_bytes(low, high) }
    }
}

/// Integer products of every fifth bit: at most 13 terms meet, so no carry reaches the next kept bit.
#[inline(never)]
fn carryless_product(a: u64, b: u64) -> u128 {
    const FIFTHS: u128 = 0x2108_4210_8421_0842_1084_2108_4210_8421;
    let part = |x: u64, i: usize| u128::from(x & (FIFTHS << i) as u64);
    (0..5).fold(0, |product, k| {
        product | (0..5).fold(0, |sum, i| sum ^ (part(a, i) * part(b, (5 + k - i) % 5))) & FIFTHS << k
    })
}
