//! The choice of a back end, and the call of a kernel on it.

use std::fmt;
use std::sync::LazyLock;

use super::instructions::Simd;
#[cfg(target_arch = "aarch64")]
use super::neon;
#[cfg(target_arch = "x86_64")]
use super::{avx2, avx512};
use crate::Error;

/// A set of vector kernels that this CPU can run. All of them give the same results.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Backend(pub(crate) Token);

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Token {
    Portable,
    #[cfg(target_arch = "x86_64")]
    Avx2(avx2::Avx2),
    #[cfg(target_arch = "x86_64")]
    Avx512(avx512::Avx512),
    #[cfg(target_arch = "aarch64")]
    Neon(neon::Neon),
}

impl Backend {
    /// Every back end that this CPU can run, fastest first.
    pub fn available() -> Vec<Self> {
        let tokens = [
            #[cfg(target_arch = "x86_64")]
            avx512::Avx512::detect().map(Token::Avx512),
            #[cfg(target_arch = "x86_64")]
            avx2::Avx2::detect().map(Token::Avx2),
            #[cfg(target_arch = "aarch64")]
            neon::Neon::detect().map(Token::Neon),
            Some(Token::Portable),
        ];
        tokens.into_iter().flatten().map(Self).collect()
    }

    /// `avx512`, `avx2`, `neon` or `portable`.
    pub fn name(self) -> &'static str {
        match self.0 {
            Token::Portable => "portable",
            #[cfg(target_arch = "x86_64")]
            Token::Avx2(_) => "avx2",
            #[cfg(target_arch = "x86_64")]
            Token::Avx512(_) => "avx512",
            #[cfg(target_arch = "aarch64")]
            Token::Neon(_) => "neon",
        }
    }

    /// Refuses a value of `LISTDEC_BACKEND` that [`default`](Self::default) has to ignore.
    pub fn check_environment() -> Result<(), Error> {
        Self::from_environment().map(drop)
    }

    fn from_environment() -> Result<Self, Error> {
        let available = Self::available();
        let wish = std::env::var_os("LISTDEC_BACKEND").filter(|wish| !wish.is_empty());
        let Some(wish) = wish else { return Ok(available[0]) };
        available.iter().copied().find(|backend| wish == backend.name()).ok_or_else(|| Error::NoBackend {
            name: wish.to_string_lossy().into_owned(),
            available: available.iter().map(|backend| backend.name()).collect(),
        })
    }

    /// The nanoseconds for one lane of a carry-less product, which the portable back end does in software.
    pub(crate) fn carryless_cost(self) -> f64 {
        dispatch!(self, |simd| simd.carryless_cost())
    }

    /// The width of one register.
    pub(crate) fn bytes(self) -> usize {
        fn bytes<S: Simd>(_: S) -> usize {
            S::BYTES
        }
        dispatch!(self, |simd| bytes(simd))
    }
}

/// The fastest back end, unless the environment variable `LISTDEC_BACKEND` names another available one.
impl Default for Backend {
    fn default() -> Self {
        static CHOSEN: LazyLock<Backend> =
            LazyLock::new(|| Backend::from_environment().unwrap_or_else(|_| Backend::available()[0]));
        *CHOSEN
    }
}

impl fmt::Debug for Backend {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

/// Runs an expression with the back end's token, compiled for its instructions.
///
/// Everything between here and the [`Simd`] methods must be `#[inline(always)]`, closures too: code that
/// is not inlined is compiled without the instructions, and calls each one as a function.
macro_rules! dispatch {
    ($backend:expr, |$simd:ident| $body:expr) => {
        match $backend.0 {
            $crate::simd::Token::Portable => dispatch!(@on $crate::simd::Portable, $simd, $body),
            #[cfg(target_arch = "x86_64")]
            $crate::simd::Token::Avx2(token) => dispatch!(@on token, $simd, $body),
            #[cfg(target_arch = "x86_64")]
            $crate::simd::Token::Avx512(token) => dispatch!(@on token, $simd, $body),
            #[cfg(target_arch = "aarch64")]
            $crate::simd::Token::Neon(token) => dispatch!(@on token, $simd, $body),
        }
    };
    (@on $token:expr, $simd:ident, $body:expr) => {{
        let $simd = $token;
        $crate::simd::Simd::enable(
            $simd,
            #[inline(always)]
            || $body,
        )
    }};
}
pub(crate) use dispatch;
