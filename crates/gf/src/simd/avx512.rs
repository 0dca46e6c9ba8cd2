//! AVX-512 with GFNI and wide carry-less products: Ice Lake, Zen 4 and later.

use std::arch::x86_64::*;
use std::mem::transmute;

use super::instructions::{ByteMap, Simd, intrinsics};
use crate::word::Bits;

/// Proof that the CPU has the instructions that `enable` lists.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Avx512(());

type V = __m512i;

impl Avx512 {
    pub(super) fn detect() -> Option<Self> {
        (is_x86_feature_detected!("avx512f")
            && is_x86_feature_detected!("avx512bw")
            && is_x86_feature_detected!("avx512dq")
            && is_x86_feature_detected!("avx512vl")
            && is_x86_feature_detected!("avx512vbmi")
            && is_x86_feature_detected!("bmi2")
            && is_x86_feature_detected!("gfni")
            && is_x86_feature_detected!("vpclmulqdq"))
        .then_some(Self(()))
    }

    /// Copies the odd 32-bit lanes down. The float shuffle can be done by a load, off the vector units.
    #[inline(always)]
    fn odd(self, a: V) -> V {
        // SAFETY: the token proves AVX-512F, and no memory is touched.
        unsafe { _mm512_castps_si512(_mm512_movehdup_ps(_mm512_castsi512_ps(a))) }
    }

    /// The first `bytes` bytes of the words, over and over.
    #[inline(always)]
    fn repeat<W: Bits>(self, words: &[W], bytes: usize) -> V {
        let start = words[..bytes / size_of::<W>()].as_ptr();
        // SAFETY: the slice above has `bytes` bytes, each arm reads no more, and none needs alignment.
        unsafe {
            match bytes {
                4 => _mm512_set1_epi32(start.cast::<i32>().read_unaligned()),
                8 => _mm512_set1_epi64(start.cast::<i64>().read_unaligned()),
                16 => _mm512_broadcast_i32x4(_mm_loadu_si128(start.cast())),
                32 => _mm512_broadcast_i64x4(_mm256_loadu_si256(start.cast())),
                64 => _mm512_loadu_si512(start.cast()),
                _ => unreachable!("a pattern is a power of two that fits a register"),
            }
        }
    }
}

/// The indices by which a two-register permutation zips or unzips lanes of `width` bytes.
const fn shuffle(width: usize, zip: bool, half: usize) -> V {
    let (lanes, mut indices, mut lane) = (64 / width, [0u8; 64], 0);
    while lane < lanes {
        let source = if zip { (half * lanes + lane) / 2 + lane % 2 * lanes } else { 2 * lane + half };
        indices[lane * width] = source as u8;
        lane += 1;
    }
    // SAFETY: both types are 64 plain bytes.
    unsafe { transmute(indices) }
}

macro_rules! shuffled {
    ($permute:ident, $width:literal, $zip:literal, $a:ident, $b:ident) => {
        (
            $permute($a, const { shuffle($width, $zip, 0) }, $b),
            $permute($a, const { shuffle($width, $zip, 1) }, $b),
        )
    };
}

impl Simd for Avx512 {
    type V32 = V;
    /// The even lanes, and the odd ones.
    type Sums = (V, V);
    type V64 = V;
    type Map = V;
    const LANES32: usize = 16;
    const BYTES: usize = 64;

    #[inline(always)]
    fn enable<R>(self, kernel: impl FnOnce() -> R) -> R {
        #[target_feature(enable = "avx512f,avx512bw,avx512dq,avx512vl,avx512vbmi,bmi2,gfni,vpclmulqdq")]
        fn run<R>(kernel: impl FnOnce() -> R) -> R {
            kernel()
        }
        // SAFETY: `detect` found each of these features before it made the token.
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
        match size_of_val(words) {
            64.. => self.repeat(words, 64),
            // SAFETY: the mask covers just the slice's bytes, and masked bytes are not accessed.
            bytes => unsafe { _mm512_maskz_loadu_epi8((1 << bytes) - 1, words.as_ptr().cast()) },
        }
    }

    #[inline(always)]
    fn store<W: Bits>(self, words: &mut [W], v: V) {
        // SAFETY: each arm writes within the slice, and any bits are a valid word.
        unsafe {
            match size_of_val(words) {
                64.. => _mm512_storeu_si512(words.as_mut_ptr().cast(), v),
                bytes => _mm512_mask_storeu_epi8(words.as_mut_ptr().cast(), (1 << bytes) - 1, v),
            }
        }
    }

    #[inline(always)]
    fn mul_high32<const PAIRED: bool>(self, a: V, b: V) -> V {
        let odd = self.mul_halves(self.odd(a), if PAIRED { b } else { self.odd(b) });
        self.split_sums((self.mul_halves(a, b), odd)).1
    }

    /// With a shift here, LLVM recognises the whole product and takes it lane by lane.
    #[inline(always)]
    fn high_to_low(self, a: V) -> V {
        self.odd(a)
    }

    fn carryless_cost(self) -> f64 {
        0.2
    }

    #[inline(always)]
    fn products(self, a: V, b: V) -> (V, V) {
        (self.mul_halves(a, b), self.mul_halves(self.odd(a), self.odd(b)))
    }

    intrinsics! {
        fn add32(self, a: V, b: V) -> V { _mm512_add_epi32(a, b) }
        fn sub32(self, a: V, b: V) -> V { _mm512_sub_epi32(a, b) }
        fn min32(self, a: V, b: V) -> V { _mm512_min_epu32(a, b) }
        fn mul_low32(self, a: V, b: V) -> V { _mm512_mullo_epi32(a, b) }
        fn zip32(self, a: V, b: V) -> (V, V) { shuffled!(_mm512_permutex2var_epi32, 4, true, a, b) }
        fn unzip32(self, a: V, b: V) -> (V, V) { shuffled!(_mm512_permutex2var_epi32, 4, false, a, b) }

        fn add_sums(self, a: (V, V), b: (V, V)) -> (V, V) { (_mm512_add_epi64(a.0, b.0), _mm512_add_epi64(a.1, b.1)) }
        fn shrink_sums(self, sums: (V, V), p: V) -> (V, V) {
            let high = _mm512_slli_epi64::<32>(p);
            (self.reduce_half(sums.0, high), self.reduce_half(sums.1, high))
        }
        fn split_sums(self, sums: (V, V)) -> (V, V) {
            let (even, odd) = sums;
            (_mm512_mask_shuffle_epi32::<0xa0>(even, 0xaaaa, odd), _mm512_mask_shuffle_epi32::<0xf5>(odd, 0x5555, even))
        }

        fn add64(self, a: V, b: V) -> V { _mm512_add_epi64(a, b) }
        fn sub64(self, a: V, b: V) -> V { _mm512_sub_epi64(a, b) }
        fn and(self, a: V, b: V) -> V { _mm512_and_si512(a, b) }
        fn xor(self, a: V, b: V) -> V { _mm512_xor_si512(a, b) }
        fn shl64(self, a: V, bits: u32) -> V { _mm512_sllv_epi64(a, _mm512_set1_epi64(bits.into())) }
        fn shr64(self, a: V, bits: u32) -> V { _mm512_srlv_epi64(a, _mm512_set1_epi64(bits.into())) }
        fn sub_mod64(self, a: V, b: V, p: V) -> V {
            let difference = _mm512_sub_epi64(a, b);
            _mm512_mask_add_epi64(difference, _mm512_cmplt_epu64_mask(a, b), difference, p)
        }
        fn reduce_half(self, a: V, p: V) -> V { _mm512_min_epu32(a, _mm512_sub_epi32(a, p)) }
        fn mul_halves(self, a: V, b: V) -> V { _mm512_mul_epu32(a, b) }
        fn mul_low64(self, a: V, b: V) -> V { _mm512_mullo_epi64(a, b) }
        fn clmul_unsorted(self, a: V, b: V) -> (V, V) {
            (_mm512_clmulepi64_epi128::<0x00>(a, b), _mm512_clmulepi64_epi128::<0x11>(a, b))
        }
        fn sort_halves(self, a: V, b: V) -> (V, V) { (_mm512_unpacklo_epi64(a, b), _mm512_unpackhi_epi64(a, b)) }
        fn clmul_words(self, a: u64, b: u64) -> u128 {
            transmute::<__m128i, u128>(_mm_clmulepi64_si128::<0>(_mm_cvtsi64_si128(a as i64), _mm_cvtsi64_si128(b as i64)))
        }
        fn zip64(self, a: V, b: V) -> (V, V) { shuffled!(_mm512_permutex2var_epi64, 8, true, a, b) }
        fn unzip64(self, a: V, b: V) -> (V, V) { shuffled!(_mm512_permutex2var_epi64, 8, false, a, b) }

        fn shift_out(self, a: V) -> (V, V) { (_mm512_add_epi8(a, a), _mm512_movm_epi8(_mm512_movepi8_mask(a))) }
        fn prepare_map(self, map: &ByteMap) -> V { _mm512_set1_epi64(map.matrix as i64) }
        fn mul16(self, a: V, b: V) -> (V, V) { (_mm512_mullo_epi16(a, b), _mm512_mulhi_epu16(a, b)) }
        fn map_bytes(self, map: V, a: V) -> V { _mm512_gf2p8affine_epi64_epi8::<0>(a, map) }
        fn split_bytes(self, a: V, b: V) -> (V, V) { shuffled!(_mm512_permutex2var_epi8, 1, false, a, b) }
        fn join_bytes(self, low: V, high: V) -> (V, V) { shuffled!(_mm512_permutex2var_epi8, 1, true, low, high) }
    }
}
