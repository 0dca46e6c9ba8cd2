//! The unsigned integers that hold elements.

use std::fmt::{Debug, Display};
use std::hash::Hash;

/// An unsigned integer type that holds the elements of a [`BinaryField`](crate::BinaryField):
/// `u8`, `u16` or `u64`.
pub trait Word: sealed::Bits + Ord + Hash + Debug + Display + Send + Sync + 'static {}

impl Word for u8 {}
impl Word for u16 {}
impl Word for u64 {}

pub(crate) mod sealed {
    /// Only plain integers have this trait, so every bit pattern is a value and none has padding.
    pub trait Bits: Copy + Default + Into<u64> {
        const BITS: u32;
        fn truncate(value: u64) -> Self;
    }
}

pub(crate) use sealed::Bits;

macro_rules! words {
    ($($word:ty),*) => {$(
        impl sealed::Bits for $word {
            const BITS: u32 = <$word>::BITS;
            #[inline(always)]
            fn truncate(value: u64) -> Self {
                value as $word
            }
        }
    )*};
}
words!(u8, u16, u32, u64);
