//! AVX2 with carry-less products: Haswell, Zen and later.

use std::arch::x86_64::*;
use std::mem::transmute;

use super::instructions::{ByteMap, Simd, intrinsics};
use crate::word::Bits;

/// Proof that the CPU has the instructions that `enable` lists.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Avx2 {
    /// Whether it also has VPCLMULQDQ, as from Zen 3 and Alder Lake on.
    wide_clmul: bool,
}

type V = __m256i;

impl Avx2 {
    pub(super) fn detect() -> Option<Self> {
        (is_x86_feature_detected!("avx2") && is_x86_feature_detected!("pclmulqdq"))
            .then(|| Self { wide_clmul: is_x86_feature_detected!("vpclmulqdq") })
    }

    intrinsics! {
        fn odd(self, a: V) -> V { _mm256_castps_si256(_mm256_movehdup_ps(_mm256_castsi256_ps(a))) }
        fn zip_halves(self, a: V, b: V) -> (V, V) {
            (_mm256_permute2x128_si256::<0x20>(a, b), _mm256_permute2x128_si256::<0x31>(a, b))
        }
    }

    /// The first `bytes` bytes of the words, over and over.
    #[inline(always)]
    fn repeat<W: Bits>(self, words: &[W], bytes: usize) -> V {
        let start = words[..bytes / size_of::<W>()].as_ptr();
        // SAFETY: the slice above has `bytes` bytes, each arm reads no more, and none needs alignment.
        unsafe {
            match bytes {
                4 => _mm256_set1_epi32(start.cast::<i32>().read_unaligned()),
                8 => _mm256_set1_epi64x(start.cast::<i64>().read_unaligned()),
                16 => _mm256_broadcastsi128_si256(_mm_loadu_si128(start.cast())),
                32 => _mm256_loadu_si256(start.cast()),
                _ => unreachable!("a pattern is a power of two that fits a register"),
            }
        }
    }
}

/// The carry-less products of the even lanes, and of the odd ones. An intrinsic would not be inlined without a second
/// copy of every kernel.
///
/// # Safety
///
/// The CPU must have VPCLMULQDQ.
#[target_feature(enable = "avx2")]
#[inline]
unsafe fn wide_clmul(a: V, b: V) -> (V, V) {
    let (even, odd);
    // SAFETY: the caller vouches for the instruction, which touches only the registers named. The block is not
    // `pure`, so it is never moved out of the caller's test.
    unsafe {
        std::arch::asm!(
            "vpclmulqdq {even}, {a}, {b}, 0x00",
            "vpclmulqdq {odd}, {a}, {b}, 0x11",
            a = in(ymm_reg) a,
            b = in(ymm_reg) b,
            even = out(ymm_reg) even,
            odd = lateout(ymm_reg) odd,
            options(nomem, nostack, preserves_flags),
        );
    }
    (even, odd)
}

/// LLVM widens this instruction's intrinsic to 32-bit lanes when its inputs are masked, at twice the time.
#[target_feature(enable = "avx2")]
#[inline]
fn mul_high16(a: V, b: V) -> V {
    let high;
    // SAFETY: the instruction is part of AVX2, and touches only the registers named.
    unsafe {
        std::arch::asm!(
            "vpmulhuw {high}, {a}, {b}",
            a = in(ymm_reg) a,
            b = in(ymm_reg) b,
            high = lateout(ymm_reg) high,
            options(pure, nomem, nostack, preserves_flags),
        );
    }
    high
}

impl Simd for Avx2 {
    type V32 = V;
    /// The even lanes, and the odd ones.
    type Sums = (V, V);
    type V64 = V;
    type Map = (V, V);
    const LANES32: usize = 8;
    const BYTES: usize = 32;

    #[inline(always)]
    fn enable<R>(self, kernel: impl FnOnce() -> R) -> R {
        #[target_feature(enable = "avx2,pclmulqdq")]
        fn run<R>(kernel: impl FnOnce() -> R) -> R {
            kernel()
        }
        // SAFETY: `detect` found both features before it made the token.
        unsafe { run(kernel) }
    }

    #[inline(always)]
    fn repeat32<const N: usize>(self, words: &[u32]) -> V {
        self.repeat(words, 4 * N)
    }

    #[inline(always)]
    fn repeat64<const N: usize>(self, words: &[u64]) -> V {
        self.repeat(words, 8 * N)
    }

    #[inline(always)]
    fn load32(self, words: &[u32]) -> V {
        self.load(words)
    }

    #[inline(always)]
    fn store32(self, words: &mut [u32], v: V) {
        self.store(words, v);
    }

    #[inline(always)]
    fn load<W: Bits>(self, words: &[W]) -> V {
        if size_of_val(words) >= 32 {
            return self.repeat(words, 32);
        }
        let mut padded = [W::default(); 32];
        padded[..words.len()].copy_from_slice(words);
        self.repeat(&padded, 32)
    }

    #[inline(always)]
    fn store<W: Bits>(self, words: &mut [W], v: V) {
        let mut padded = [W::default(); 32];
        let whole = size_of_val(words) >= 32;
        let target = if whole { words.as_mut_ptr() } else { padded.as_mut_ptr() };
        // SAFETY: either target has at least 32 bytes, and any bits are a valid word.
        unsafe { _mm256_storeu_si256(target.cast(), v) };
        if !whole {
            words.copy_from_slice(&padded[..words.len()]);
        }
    }

    #[inline(always)]
    fn mul_high32<const PAIRED: bool>(self, a: V, b: V) -> V {
        let odd = self.mul_halves(self.odd(a), if PAIRED { b } else { self.odd(b) });
        self.split_sums((self.mul_halves(a, b), odd)).1
    }

    fn carryless_cost(self) -> f64 {
        if self.wide_clmul { 0.4 } else { 0.7 }
    }

    #[inline(always)]
    fn products(self, a: V, b: V) -> (V, V) {
        (self.mul_halves(a, b), self.mul_halves(self.odd(a), self.odd(b)))
    }

    /// With a shift here, LLVM recognises the whole product and takes it lane by lane.
    #[inline(always)]
    fn high_to_low(self, a: V) -> V {
        self.odd(a)
    }

    #[inline(always)]
    fn mul_low64(self, a: V, b: V) -> V {
        let cross = self.add64(self.mul_halves(self.odd(a), b), self.mul_halves(a, self.odd(b)));
        self.add64(self.mul_halves(a, b), self.shl64(cross, 32))
    }

    #[inline(always)]
    fn prepare_map(self, map: &ByteMap) -> (V, V) {
        (self.repeat(&map.nibbles[0], 16), self.repeat(&map.nibbles[1], 16))
    }

    intrinsics! {
        fn add32(self, a: V, b: V) -> V { _mm256_add_epi32(a, b) }
        fn sub32(self, a: V, b: V) -> V { _mm256_sub_epi32(a, b) }
        fn min32(self, a: V, b: V) -> V { _mm256_min_epu32(a, b) }
        fn mul_low32(self, a: V, b: V) -> V { _mm256_mullo_epi32(a, b) }
        fn zip32(self, a: V, b: V) -> (V, V) { self.zip_halves(_mm256_unpacklo_epi32(a, b), _mm256_unpackhi_epi32(a, b)) }
        fn unzip32(self, a: V, b: V) -> (V, V) {
            let (a, b) = self.zip_halves(a, b);
            let (a, b) = (_mm256_castsi256_ps(a), _mm256_castsi256_ps(b));
            (_mm256_castps_si256(_mm256_shuffle_ps::<0x88>(a, b)), _mm256_castps_si256(_mm256_shuffle_ps::<0xdd>(a, b)))
        }

        fn add_sums(self, a: (V, V), b: (V, V)) -> (V, V) { (_mm256_add_epi64(a.0, b.0), _mm256_add_epi64(a.1, b.1)) }
        fn shrink_sums(self, sums: (V, V), p: V) -> (V, V) {
            let high = _mm256_slli_epi64::<32>(p);
            (self.reduce_half(sums.0, high), self.reduce_half(sums.1, high))
        }
        fn split_sums(self, sums: (V, V)) -> (V, V) {
            let (even, odd) = sums;
            (_mm256_blend_epi32::<0xaa>(even, _mm256_slli_epi64::<32>(odd)), _mm256_blend_epi32::<0xaa>(self.odd(even), odd))
        }

        fn add64(self, a: V, b: V) -> V { _mm256_add_epi64(a, b) }
        fn sub64(self, a: V, b: V) -> V { _mm256_sub_epi64(a, b) }
        fn and(self, a: V, b: V) -> V { _mm256_and_si256(a, b) }
        fn xor(self, a: V, b: V) -> V { _mm256_xor_si256(a, b) }
        fn shl64(self, a: V, bits: u32) -> V { _mm256_sllv_epi64(a, _mm256_set1_epi64x(bits.into())) }
        fn shr64(self, a: V, bits: u32) -> V { _mm256_srlv_epi64(a, _mm256_set1_epi64x(bits.into())) }
        fn sub_mod64(self, a: V, b: V, p: V) -> V {
            // Flipping the top bits turns the signed comparison into an unsigned one.
            let top = _mm256_set1_epi64x(i64::MIN);
            let borrow = _mm256_cmpgt_epi64(self.xor(b, top), self.xor(a, top));
            self.add64(self.sub64(a, b), self.and(borrow, p))
        }
        fn reduce_half(self, a: V, p: V) -> V { _mm256_min_epu32(a, _mm256_sub_epi32(a, p)) }
        fn mul_halves(self, a: V, b: V) -> V { _mm256_mul_epu32(a, b) }
        fn sort_halves(self, a: V, b: V) -> (V, V) { (_mm256_unpacklo_epi64(a, b), _mm256_unpackhi_epi64(a, b)) }
        fn clmul_unsorted(self, a: V, b: V) -> (V, V) {
            if self.wide_clmul {
                return wide_clmul(a, b);
            }
            let (a0, a1) = (_mm256_castsi256_si128(a), _mm256_extracti128_si256::<1>(a));
            let (b0, b1) = (_mm256_castsi256_si128(b), _mm256_extracti128_si256::<1>(b));
            let even = _mm256_set_m128i(_mm_clmulepi64_si128::<0x00>(a1, b1), _mm_clmulepi64_si128::<0x00>(a0, b0));
            let odd = _mm256_set_m128i(_mm_clmulepi64_si128::<0x11>(a1, b1), _mm_clmulepi64_si128::<0x11>(a0, b0));
            (even, odd)
        }
        fn clmul_words(self, a: u64, b: u64) -> u128 {
            transmute::<__m128i, u128>(_mm_clmulepi64_si128::<0>(_mm_cvtsi64_si128(a as i64), _mm_cvtsi64_si128(b as i64)))
        }
        fn zip64(self, a: V, b: V) -> (V, V) { self.zip_halves(_mm256_unpacklo_epi64(a, b), _mm256_unpackhi_epi64(a, b)) }
        fn unzip64(self, a: V, b: V) -> (V, V) {
            let (a, b) = self.zip_halves(a, b);
            (_mm256_unpacklo_epi64(a, b), _mm256_unpackhi_epi64(a, b))
        }

        fn shift_out(self, a: V) -> (V, V) { (_mm256_add_epi8(a, a), _mm256_cmpgt_epi8(_mm256_setzero_si256(), a)) }
        fn mul16(self, a: V, b: V) -> (V, V) { (_mm256_mullo_epi16(a, b), mul_high16(a, b)) }
        fn map_bytes(self, map: (V, V), a: V) -> V {
            let nibble = _mm256_set1_epi8(15);
            let (low, high) = (self.and(a, nibble), self.and(_mm256_srli_epi16::<4>(a), nibble));
            self.xor(_mm256_shuffle_epi8(map.0, low), _mm256_shuffle_epi8(map.1, high))
        }
        fn split_bytes(self, a: V, b: V) -> (V, V) {
            let byte = _mm256_set1_epi16(255);
            let low = _mm256_packus_epi16(self.and(a, byte), self.and(b, byte));
            (low, _mm256_packus_epi16(_mm256_srli_epi16::<8>(a), _mm256_srli_epi16::<8>(b)))
        }
        fn join_bytes(self, low: V, high: V) -> (V, V) { (_mm256_unpacklo_epi8(low, high), _mm256_unpackhi_epi8(low, high)) }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::simd::Portable;

    /// The laws of the fields reach only the wider one, where the CPU has it.
    #[test]
    fn both_widths_of_carryless_product_agree_with_software() {
        let Some(found) = Avx2::detect() else { return };
        let words: Vec<u64> = (1..=8).map(|i| 0x9e37_79b9_7f4a_7c15_u64.wrapping_pow(i)).collect();
        for simd in [found, Avx2 { wide_clmul: false }] {
            let (product, mut low, mut high) =
                (simd.clmul(simd.load(&words), simd.load(&words[4..])), [0; 4], [0; 4]);
            simd.store(&mut low, product.0);
            simd.store(&mut high, product.1);
            assert!((0..4).all(|i| (low[i], high[i]) == Portable.clmul(words[i], words[4 + i])));
        }
    }
}
