//! The instructions that every back end provides.

use crate::word::Bits;

/// Marks each method `#[inline(always)]`.
macro_rules! inlined {
    ($($method:item)*) => { $(#[inline(always)] $method)* };
}
pub(crate) use inlined;

/// Defines [`Simd`] methods from expressions in the intrinsics of the token's instruction set.
#[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
macro_rules! intrinsics {
    ($(fn $name:ident($token:ident, $($argument:ident: $type:ty),*) -> $output:ty $body:block)*) => {$(
        #[inline(always)]
        fn $name($token, $($argument: $type),*) -> $output {
            // SAFETY: the token proves that the CPU has these instructions, and they touch no memory.
            unsafe { $body }
        }
    )*};
}
#[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
pub(super) use intrinsics;

/// A GF(2)-linear map of a byte, in the form that each back end applies.
#[derive(Clone, Copy, Default)]
pub(crate) struct ByteMap {
    /// The images of the low and of the high nibble.
    pub(super) nibbles: [[u8; 16]; 2],
    /// Byte 7 − i holds row i of the matrix, as GFNI reads it.
    pub(super) matrix: u64,
}

impl ByteMap {
    /// The map that sends bit i to `images[i]`.
    pub(crate) fn new(images: [u8; 8]) -> Self {
        let mut map = Self::default();
        for (bit, image) in images.into_iter().enumerate() {
            for nibble in (0..16).filter(|nibble| nibble >> (bit % 4) & 1 == 1) {
                map.nibbles[bit / 4][nibble] ^= image;
            }
            for row in 0..8 {
                map.matrix |= u64::from(image >> row & 1) << (8 * (7 - row) + bit);
            }
        }
        map
    }

    #[inline(always)]
    pub(crate) fn plus(&self, other: &Self) -> Self {
        let mut sum = *self;
        for (a, b) in sum.nibbles.as_flattened_mut().iter_mut().zip(other.nibbles.as_flattened()) {
            *a ^= b;
        }
        sum.matrix ^= other.matrix;
        sum
    }
}

/// The instructions that the kernels need. Integer arithmetic wraps.
pub(crate) trait Simd: Copy {
    /// A register of 32-bit lanes.
    type V32: Copy;
    /// One 64-bit sum for each lane of a `V32`.
    type Sums: Copy;
    /// A register of 64-bit lanes, or of the narrower words packed in them.
    type V64: Copy;
    /// A [`ByteMap`] held in registers.
    type Map: Copy;
    /// The lanes in a `V32`.
    const LANES32: usize;
    /// The bytes in a `V64`.
    const BYTES: usize;

    /// Calls `kernel` with the instructions enabled.
    fn enable<R>(self, kernel: impl FnOnce() -> R) -> R;

    /// The nanoseconds for one lane of `clmul`.
    fn carryless_cost(self) -> f64;

    /// The first `N` words, over and over. `N` is a power of two up to the number of lanes.
    fn repeat32<const N: usize>(self, words: &[u32]) -> Self::V32;
    /// As many words as there are and fit, then zeros.
    fn load32(self, words: &[u32]) -> Self::V32;
    /// Writes as many words as fit.
    fn store32(self, words: &mut [u32], v: Self::V32);
    fn add32(self, a: Self::V32, b: Self::V32) -> Self::V32;
    fn sub32(self, a: Self::V32, b: Self::V32) -> Self::V32;
    fn min32(self, a: Self::V32, b: Self::V32) -> Self::V32;
    fn mul_low32(self, a: Self::V32, b: Self::V32) -> Self::V32;
    /// The high halves of the products. Lanes 2i and 2i + 1 of `b` must be equal if `PAIRED`.
    fn mul_high32<const PAIRED: bool>(self, a: Self::V32, b: Self::V32) -> Self::V32;
    /// a₀, b₀, a₁, b₁, … over two registers.
    fn zip32(self, a: Self::V32, b: Self::V32) -> (Self::V32, Self::V32);
    fn unzip32(self, a: Self::V32, b: Self::V32) -> (Self::V32, Self::V32);

    fn products(self, a: Self::V32, b: Self::V32) -> Self::Sums;
    fn add_sums(self, a: Self::Sums, b: Self::Sums) -> Self::Sums;
    /// Takes p·2^32 from each sum that reaches it. All lanes of `p` are equal.
    fn shrink_sums(self, sums: Self::Sums, p: Self::V32) -> Self::Sums;
    /// The low and the high halves.
    fn split_sums(self, sums: Self::Sums) -> (Self::V32, Self::V32);

    /// The first `N` words, over and over. `N` is a power of two up to the number of lanes.
    fn repeat64<const N: usize>(self, words: &[u64]) -> Self::V64;
    /// As many words as there are and fit, then zeros.
    fn load<W: Bits>(self, words: &[W]) -> Self::V64;
    /// Writes as many words as fit.
    fn store<W: Bits>(self, words: &mut [W], v: Self::V64);
    fn add64(self, a: Self::V64, b: Self::V64) -> Self::V64;
    fn sub64(self, a: Self::V64, b: Self::V64) -> Self::V64;
    fn and(self, a: Self::V64, b: Self::V64) -> Self::V64;
    fn xor(self, a: Self::V64, b: Self::V64) -> Self::V64;
    /// Shifts by fewer than 64 bits.
    fn shl64(self, a: Self::V64, bits: u32) -> Self::V64;
    fn shr64(self, a: Self::V64, bits: u32) -> Self::V64;
    /// a − b, plus p where that borrows.
    fn sub_mod64(self, a: Self::V64, b: Self::V64, p: Self::V64) -> Self::V64;
    /// a − p where a ≥ p, else a, for a < 2p < 2^32.
    fn reduce_half(self, a: Self::V64, p: Self::V64) -> Self::V64;
    /// The products of the low halves.
    fn mul_halves(self, a: Self::V64, b: Self::V64) -> Self::V64;
    fn mul_low64(self, a: Self::V64, b: Self::V64) -> Self::V64;
    /// The carry-less products over two registers, in an order that `sort_halves` undoes.
    fn clmul_unsorted(self, a: Self::V64, b: Self::V64) -> (Self::V64, Self::V64);
    /// The low and the high words of those products, or of their sums.
    fn sort_halves(self, a: Self::V64, b: Self::V64) -> (Self::V64, Self::V64);
    /// One carry-less product.
    fn clmul_words(self, a: u64, b: u64) -> u128;
    fn zip64(self, a: Self::V64, b: Self::V64) -> (Self::V64, Self::V64);
    fn unzip64(self, a: Self::V64, b: Self::V64) -> (Self::V64, Self::V64);

    /// Each byte doubled, and all ones where its top bit was set.
    fn shift_out(self, a: Self::V64) -> (Self::V64, Self::V64);
    /// The low and the high halves of the integer products of 16-bit words.
    fn mul16(self, a: Self::V64, b: Self::V64) -> (Self::V64, Self::V64);
    fn prepare_map(self, map: &ByteMap) -> Self::Map;
    fn map_bytes(self, map: Self::Map, a: Self::V64) -> Self::V64;
    /// The low and the high bytes of 16-bit words, in an order that `join_bytes` undoes.
    fn split_bytes(self, a: Self::V64, b: Self::V64) -> (Self::V64, Self::V64);
    fn join_bytes(self, low: Self::V64, high: Self::V64) -> (Self::V64, Self::V64);

    #[inline(always)]
    fn splat32(self, word: u32) -> Self::V32 {
        self.repeat32::<1>(&[word])
    }

    #[inline(always)]
    fn splat64(self, word: u64) -> Self::V64 {
        self.repeat64::<1>(&[word])
    }

    /// The low and the high words of the carry-less products.
    #[inline(always)]
    fn clmul(self, a: Self::V64, b: Self::V64) -> (Self::V64, Self::V64) {
        let (a, b) = self.clmul_unsorted(a, b);
        self.sort_halves(a, b)
    }

    /// The high half of each lane in its low half, and anything above it.
    #[inline(always)]
    fn high_to_low(self, a: Self::V64) -> Self::V64 {
        self.shr64(a, 32)
    }

    #[inline(always)]
    fn mul_high64(self, a: Self::V64, b: Self::V64) -> Self::V64 {
        let (a_high, b_high) = (self.high_to_low(a), self.high_to_low(b));
        let first = self.add64(self.mul_halves(a_high, b), self.shr64(self.mul_halves(a, b), 32));
        let second = self.add64(self.mul_halves(a, b_high), self.and(first, self.splat64(u32::MAX.into())));
        self.add64(self.mul_halves(a_high, b_high), self.add64(self.shr64(first, 32), self.shr64(second, 32)))
    }
}
