//! Vector instructions behind one safe trait. All `unsafe` in the workspace is in this module tree.
//!
//! A back end is a token that can only be made where the CPU has its instructions. Kernels are written
//! once against [`Simd`], and [`dispatch!`] compiles them for each token.

#[cfg(target_arch = "x86_64")]
mod avx2;
#[cfg(target_arch = "x86_64")]
mod avx512;
mod backend;
mod instructions;
#[cfg(target_arch = "aarch64")]
mod neon;
#[cfg(feature = "plonky3")]
pub(crate) mod plonky3;
mod portable;

pub use backend::Backend;
pub(crate) use backend::{Token, dispatch};
pub(crate) use instructions::{ByteMap, Simd, inlined};
pub(crate) use portable::Portable;
