//! NEON on little-endian AArch64, with PMULL for carry-less products where the CPU has it.

use std::arch::aarch64::*;
use std::arch::is_aarch64_feature_detected;
use std::mem::transmute;

use super::instructions::{ByteMap, Simd, inlined, intrinsics};
use super::portable::Portable;
use crate::word::Bits;

/// Proof that the CPU has NEON, and PMULL if that is set.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Neon {
    pmull: bool,
}

type V32 = uint32x4_t;
type V = uint64x2_t;

impl Neon {
    pub(super) fn detect() -> Option<Self> {
        // Rust counts PMULL as a part of the feature `aes`.
        (cfg!(target_endian = "little") && is_aarch64_feature_detected!("neon"))
            .then(|| Self { pmull: is_aarch64_feature_detected!("aes") })
    }

    intrinsics! {
        fn as_bytes(self, a: V) -> uint8x16_t { vreinterpretq_u8_u64(a) }
        fn words(self, a: uint8x16_t) -> V { vreinterpretq_u64_u8(a) }
        fn halves(self, a: V) -> V32 { vreinterpretq_u32_u64(a) }
        fn wholes(self, a: V32) -> V { vreinterpretq_u64_u32(a) }
    }

    /// The first `bytes` bytes of the words, over and over.
    #[inline(always)]
    fn repeat<W: Bits>(self, words: &[W], bytes: usize) -> V {
        let start = words[..bytes / size_of::<W>()].as_ptr();
        // SAFETY: the slice above has `bytes` bytes, each arm reads no more, and none needs alignment.
        unsafe {
            match bytes {
                4 => self.wholes(vdupq_n_u32(start.cast::<u32>().read_unaligned())),
                8 => vdupq_n_u64(start.cast::<u64>().read_unaligned()),
                16 => self.words(vld1q_u8(start.cast())),
                _ => unreachable!("a pattern is a power of two that fits a register"),
            }
        }
    }
}

impl Simd for Neon {
    type V32 = V32;
    /// Lanes 0 and 1, and lanes 2 and 3.
    type Sums = (V, V);
    type V64 = V;
    type Map = (V, V);
    const LANES32: usize = 4;
    const BYTES: usize = 16;

    #[inline(always)]
    fn enable<R>(self, kernel: impl FnOnce() -> R) -> R {
        #[target_feature(enable = "neon,aes")]
        fn with_pmull<R>(kernel: impl FnOnce() -> R) -> R {
            kernel()
        }
        // SAFETY: `detect` found both features before it set `pmull`.
        if self.pmull { unsafe { with_pmull(kernel) } } else { Portable.enable(kernel) }
    }

    #[inline(always)]
    fn load<W: Bits>(self, words: &[W]) -> V {
        if size_of_val(words) >= 16 {
            return self.repeat(words, 16);
        }
        let mut padded = [W::default(); 16];
        padded[..words.len()].copy_from_slice(words);
        self.repeat(&padded, 16)
    }

    #[inline(always)]
    fn store<W: Bits>(self, words: &mut [W], v: V) {
        let mut short = [W::default(); 16];
        let fits = size_of_val(words) >= 16;
        // SAFETY: either target has at least 16 bytes, and any bits are a valid word.
        unsafe {
            vst1q_u8(if fits { words.as_mut_ptr() } else { short.as_mut_ptr() }.cast(), self.as_bytes(v))
        };
        if !fits {
            words.copy_from_slice(&short[..words.len()]);
        }
    }

    inlined! {
        fn carryless_cost(self) -> f64 { if self.pmull { 0.7 } else { Portable.carryless_cost() } }
        fn repeat32<const N: usize>(self, words: &[u32]) -> V32 { self.halves(self.repeat(words, 4 * N)) }
        fn repeat64<const N: usize>(self, words: &[u64]) -> V { self.repeat(words, 8 * N) }
        fn load32(self, words: &[u32]) -> V32 { self.halves(self.load(words)) }
        fn store32(self, words: &mut [u32], v: V32) { self.store(words, self.wholes(v)) }
        fn mul_high32<const PAIRED: bool>(self, a: V32, b: V32) -> V32 { self.split_sums(self.products(a, b)).1 }
        fn split_sums(self, sums: (V, V)) -> (V32, V32) { self.unzip32(self.halves(sums.0), self.halves(sums.1)) }
        fn add_sums(self, a: (V, V), b: (V, V)) -> (V, V) { (self.add64(a.0, b.0), self.add64(a.1, b.1)) }
        fn shrink_sums(self, sums: (V, V), p: V32) -> (V, V) {
            let high = self.shl64(self.wholes(p), 32);
            (self.reduce_half(sums.0, high), self.reduce_half(sums.1, high))
        }
        fn reduce_half(self, a: V, p: V) -> V {
            self.wholes(self.min32(self.halves(a), self.sub32(self.halves(a), self.halves(p))))
        }
        fn mul_low64(self, a: V, b: V) -> V {
            let cross = self.add64(self.mul_halves(self.shr64(a, 32), b), self.mul_halves(a, self.shr64(b, 32)));
            self.add64(self.mul_halves(a, b), self.shl64(cross, 32))
        }
        fn prepare_map(self, map: &ByteMap) -> (V, V) { (self.load(&map.nibbles[0]), self.load(&map.nibbles[1])) }
        fn sort_halves(self, a: V, b: V) -> (V, V) { self.zip64(a, b) }
        fn unzip64(self, a: V, b: V) -> (V, V) { self.zip64(a, b) }
    }

    intrinsics! {
        fn add32(self, a: V32, b: V32) -> V32 { vaddq_u32(a, b) }
        fn sub32(self, a: V32, b: V32) -> V32 { vsubq_u32(a, b) }
        fn min32(self, a: V32, b: V32) -> V32 { vminq_u32(a, b) }
        fn mul_low32(self, a: V32, b: V32) -> V32 { vmulq_u32(a, b) }
        fn zip32(self, a: V32, b: V32) -> (V32, V32) { (vzip1q_u32(a, b), vzip2q_u32(a, b)) }
        fn unzip32(self, a: V32, b: V32) -> (V32, V32) { (vuzp1q_u32(a, b), vuzp2q_u32(a, b)) }
        fn products(self, a: V32, b: V32) -> (V, V) { (vmull_u32(vget_low_u32(a), vget_low_u32(b)), vmull_high_u32(a, b)) }

        fn add64(self, a: V, b: V) -> V { vaddq_u64(a, b) }
        fn sub64(self, a: V, b: V) -> V { vsubq_u64(a, b) }
        fn and(self, a: V, b: V) -> V { vandq_u64(a, b) }
        fn xor(self, a: V, b: V) -> V { veorq_u64(a, b) }
        fn shl64(self, a: V, bits: u32) -> V { vshlq_u64(a, vdupq_n_s64(bits.into())) }
        fn shr64(self, a: V, bits: u32) -> V { vshlq_u64(a, vdupq_n_s64(-i64::from(bits))) }
        fn sub_mod64(self, a: V, b: V, p: V) -> V { vaddq_u64(vsubq_u64(a, b), vandq_u64(vcltq_u64(a, b), p)) }
        fn mul_halves(self, a: V, b: V) -> V { vmull_u32(vmovn_u64(a), vmovn_u64(b)) }
        fn clmul_unsorted(self, a: V, b: V) -> (V, V) {
            let first = self.clmul_words(vgetq_lane_u64::<0>(a), vgetq_lane_u64::<0>(b));
            let second = self.clmul_words(vgetq_lane_u64::<1>(a), vgetq_lane_u64::<1>(b));
            (transmute::<u128, V>(first), transmute::<u128, V>(second))
        }
        fn clmul_words(self, a: u64, b: u64) -> u128 { if self.pmull { vmull_p64(a, b) } else { Portable.clmul_words(a, b) } }
        fn zip64(self, a: V, b: V) -> (V, V) { (vzip1q_u64(a, b), vzip2q_u64(a, b)) }

        fn shift_out(self, a: V) -> (V, V) {
            (self.words(vaddq_u8(self.as_bytes(a), self.as_bytes(a))), self.words(vcltzq_s8(vreinterpretq_s8_u64(a))))
        }
        fn mul16(self, a: V, b: V) -> (V, V) {
            let (a, b) = (vreinterpretq_u16_u64(a), vreinterpretq_u16_u64(b));
            let (first, second) = (vmull_u16(vget_low_u16(a), vget_low_u16(b)), vmull_high_u16(a, b));
            let (first, second) = (vreinterpretq_u16_u32(first), vreinterpretq_u16_u32(second));
            (vreinterpretq_u64_u16(vuzp1q_u16(first, second)), vreinterpretq_u64_u16(vuzp2q_u16(first, second)))
        }
        fn map_bytes(self, map: (V, V), a: V) -> V {
            let (low, high) = (vandq_u8(self.as_bytes(a), vdupq_n_u8(15)), vshrq_n_u8::<4>(self.as_bytes(a)));
            self.words(veorq_u8(vqtbl1q_u8(self.as_bytes(map.0), low), vqtbl1q_u8(self.as_bytes(map.1), high)))
        }
        fn split_bytes(self, a: V, b: V) -> (V, V) {
            let (a, b) = (self.as_bytes(a), self.as_bytes(b));
            (self.words(vuzp1q_u8(a, b)), self.words(vuzp2q_u8(a, b)))
        }
        fn join_bytes(self, low: V, high: V) -> (V, V) {
            let (low, high) = (self.as_bytes(low), self.as_bytes(high));
            (self.words(vzip1q_u8(low, high)), self.words(vzip2q_u8(low, high)))
        }
    }
}
