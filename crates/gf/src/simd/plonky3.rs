//! BabyBear's and KoalaBear's elements as the words that they are, so that the vector kernels can work on them in place.
//!
//! Both types are `repr(transparent)` over a `u32` below p, which is the element times a constant.

use std::any::TypeId;
use std::slice;

use p3_baby_bear::BabyBear;
use p3_koala_bear::KoalaBear;

#[inline(always)]
fn is_word<A: 'static>() -> bool {
    let is_known =
        TypeId::of::<A>() == TypeId::of::<BabyBear>() || TypeId::of::<A>() == TypeId::of::<KoalaBear>();
    is_known && size_of::<A>() == 4 && align_of::<A>() == 4
}

/// The words, if `A` is one of the two.
#[inline(always)]
pub(crate) fn words<A: 'static>(elements: &[A]) -> Option<&[u32]> {
    // SAFETY: such an element has the layout of a `u32`, and no padding.
    is_word::<A>().then(|| unsafe { slice::from_raw_parts(elements.as_ptr().cast(), elements.len()) })
}

/// The same, for writing words below p.
#[inline(always)]
pub(crate) fn words_mut<A: 'static>(elements: &mut [A]) -> Option<&mut [u32]> {
    // SAFETY: as above, and the type has no invalid bit patterns.
    is_word::<A>().then(|| unsafe { slice::from_raw_parts_mut(elements.as_mut_ptr().cast(), elements.len()) })
}
