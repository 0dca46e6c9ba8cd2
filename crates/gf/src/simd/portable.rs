//! The back end for every target: single words, in loops that the compiler may vectorise.

use super::instructions::{ByteMap, Simd, inlined};
use crate::word::Bits;

#[derive(Clone, Copy)]
pub(crate) struct Portable;

const LOW_BITS: u64 = 0x0101_0101_0101_0101;
const EVEN_BYTES: u64 = 0x00ff_00ff_00ff_00ff;

impl Simd for Portable {
    type V32 = u32;
    type Sums = u64;
    type V64 = u64;
    /// The image of each bit.
    type Map = [u8; 8];
    const LANES32: usize = 1;
    const BYTES: usize = 8;

    #[inline(never)]
    fn enable<R>(self, kernel: impl FnOnce() -> R) -> R {
        kernel()
    }

    inlined! {
        fn carryless_cost(self) -> f64 { 8.0 }
        fn repeat32<const N: usize>(self, words: &[u32]) -> u32 { words[0] }
        fn load32(self, words: &[u32]) -> u32 { words.first().copied().unwrap_or(0) }
        fn store32(self, words: &mut [u32], v: u32) { if let Some(word) = words.first_mut() { *word = v } }
        fn add32(self, a: u32, b: u32) -> u32 { a.wrapping_add(b) }
        fn sub32(self, a: u32, b: u32) -> u32 { a.wrapping_sub(b) }
        fn min32(self, a: u32, b: u32) -> u32 { a.min(b) }
        fn mul_low32(self, a: u32, b: u32) -> u32 { a.wrapping_mul(b) }
        fn mul_high32<const PAIRED: bool>(self, a: u32, b: u32) -> u32 { self.split_sums(self.products(a, b)).1 }
        fn zip32(self, a: u32, b: u32) -> (u32, u32) { (a, b) }
        fn unzip32(self, a: u32, b: u32) -> (u32, u32) { (a, b) }

        fn products(self, a: u32, b: u32) -> u64 { u64::from(a) * u64::from(b) }
        fn add_sums(self, a: u64, b: u64) -> u64 { a.wrapping_add(b) }
        fn shrink_sums(self, sum: u64, p: u32) -> u64 { self.reduce_half(sum, u64::from(p) << 32) }
        fn split_sums(self, sum: u64) -> (u32, u32) { (sum as u32, (sum >> 32) as u32) }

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
        fn sort_halves(self, a: u64, b: u64) -> (u64, u64) { (a, b) }
        fn clmul_unsorted(self, a: u64, b: u64) -> (u64, u64) {
            let product = carryless_product(a, b);
            (product as u64, (product >> 64) as u64)
        }
        fn clmul_words(self, a: u64, b: u64) -> u128 { carryless_product(a, b) }
        fn zip64(self, a: u64, b: u64) -> (u64, u64) { (a, b) }
        fn unzip64(self, a: u64, b: u64) -> (u64, u64) { (a, b) }

        fn shift_out(self, a: u64) -> (u64, u64) { (a << 1 & !LOW_BITS, (a >> 7 & LOW_BITS) * 255) }
        fn mul16(self, a: u64, b: u64) -> (u64, u64) {
            [0, 16, 32, 48].into_iter().fold((0, 0), |(low, high), at| {
                let product = (a >> at & 0xffff) * (b >> at & 0xffff);
                (low | (product & 0xffff) << at, high | product >> 16 << at)
            })
        }
        fn prepare_map(self, map: &ByteMap) -> Self::Map {
            std::array::from_fn(|bit| map.nibbles[bit / 4][1 << (bit % 4)])
        }
        fn map_bytes(self, images: Self::Map, a: u64) -> u64 {
            (0..8).fold(0, |sum, bit| sum ^ ((a >> bit & LOW_BITS) * u64::from(images[bit])))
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
