//! Binary fields of up to 16 bits without byte shuffles: one bit at a time, in loops that a compiler vectorises.

use std::array::from_fn;
use std::marker::PhantomData;

use super::Lanes;
use super::binary::BinaryModulus;
use crate::Word;

/// Whether every CPU of the target has vectors. Without them, eight bytes in a word are quicker.
pub(crate) const VECTORISES: bool =
    cfg!(any(target_feature = "sse2", target_feature = "neon", target_feature = "simd128"));

const LEN: usize = 32;

#[derive(Clone, Copy)]
pub(crate) struct Serial<'a, W> {
    pub(crate) modulus: &'a BinaryModulus,
    pub(crate) word: PhantomData<W>,
}

impl<W: Word> Serial<'_, W> {
    /// The word doubled, and `addend` if its top bit was set.
    #[inline(always)]
    fn shift_out(word: W, addend: W) -> (W, u64) {
        let mask = W::truncate((word.into() >> (W::BITS - 1)).wrapping_neg());
        (W::truncate(word.into() << 1), mask.into() & addend.into())
    }

    /// Words times z^gap have their leading coefficient in the top bit. This is the gap, and the modulus in that form.
    #[inline(always)]
    fn aligned(self) -> (u32, W) {
        let gap = W::BITS - self.modulus.degree;
        (gap, W::truncate((self.modulus.number() as u64) << gap))
    }
}

impl<W: Word> Lanes for Serial<'_, W> {
    type Word = W;
    type Vector = [W; LEN];
    /// The product of the constant and each bit.
    type Factor = [W; 16];
    const LEN: usize = LEN;

    #[inline(always)]
    fn load(self, words: &[W]) -> [W; LEN] {
        words.first_chunk().copied().unwrap_or_else(|| {
            let mut padded = [W::default(); LEN];
            padded[..words.len()].copy_from_slice(words);
            padded
        })
    }

    #[inline(always)]
    fn store(self, words: &mut [W], v: [W; LEN]) {
        match words.first_chunk_mut() {
            Some(words) => *words = v,
            None => words.copy_from_slice(&v[..words.len()]),
        }
    }

    #[inline(always)]
    fn add(self, mut a: [W; LEN], b: [W; LEN]) -> [W; LEN] {
        for i in 0..LEN {
            a[i] = W::truncate(a[i].into() ^ b[i].into());
        }
        a
    }

    #[inline(always)]
    fn sub(self, a: [W; LEN], b: [W; LEN]) -> [W; LEN] {
        self.add(a, b)
    }

    /// Horner's rule on the bits of b.
    #[inline(always)]
    fn mul(self, mut a: [W; LEN], mut b: [W; LEN]) -> [W; LEN] {
        let ((gap, low), mut product) = (self.aligned(), [W::default(); LEN]);
        if gap > 0 {
            a = a.map(|a| W::truncate(a.into() << gap));
        }
        for _ in 0..W::BITS {
            for i in 0..LEN {
                let ((doubled, overflow), (rest, term)) =
                    (Self::shift_out(product[i], low), Self::shift_out(b[i], a[i]));
                (product[i], b[i]) = (W::truncate(doubled.into() ^ overflow ^ term), rest);
            }
        }
        if gap > 0 { product.map(|product| W::truncate(product.into() >> gap)) } else { product }
    }

    #[inline(always)]
    fn factor(self, c: W) -> [W; 16] {
        let (gap, low) = self.aligned();
        let mut image = W::truncate(c.into() << gap);
        from_fn(|_| {
            let (doubled, overflow) = Self::shift_out(image, low);
            W::truncate(std::mem::replace(&mut image, W::truncate(doubled.into() ^ overflow)).into() >> gap)
        })
    }

    #[inline(always)]
    fn scale(self, mut a: [W; LEN], images: [W; 16]) -> [W; LEN] {
        let mut product = [W::default(); LEN];
        for &image in images.iter().take(W::BITS as usize).rev() {
            for i in 0..LEN {
                let (rest, term) = Self::shift_out(a[i], image);
                (product[i], a[i]) = (W::truncate(product[i].into() ^ term), rest);
            }
        }
        product
    }
}
