//! The number-theoretic transform modulo a prime below 2^31, in 32-bit lanes.

use std::sync::Arc;

use super::fft::{Butterflies, Cached, Fft};
use crate::kernels::prime::{Modulus, Packed};
use crate::kernels::{Lanes, Sums};
use crate::product::{Step, Terms};
use crate::simd::{Backend, Simd, dispatch, inlined};

/// A prime with its roots of unity of two-power order.
pub(crate) struct NttPrime {
    pub(crate) modulus: Modulus,
    /// Entry i has order 2^i, and is the square of the next.
    pub(crate) roots: Vec<u64>,
    twiddles: Cached<[Twiddles; 2]>,
}

/// Factors and their Shoup companions.
struct Twiddles {
    factors: Vec<u32>,
    companions: Vec<u32>,
}

impl NttPrime {
    pub(crate) fn new(p: u64) -> Self {
        let modulus = Modulus::new(p);
        let log_order = (p - 1).trailing_zeros();
        // The odd part of p − 1 sends the least non-square to a root of the largest order.
        let non_square = (2..p).find(|&a| modulus.pow(a, (p - 1) / 2) != 1).unwrap_or(1);
        let deepest = modulus.pow(non_square, (p - 1) >> log_order);
        let squares = std::iter::successors(Some(deepest), |&root| Some(modulus.mul(root, root)));
        let mut roots: Vec<u64> = squares.take(log_order as usize + 1).collect();
        roots.reverse();
        Self { modulus, roots, twiddles: Cached::new() }
    }

    pub(crate) fn max_len(&self) -> usize {
        1 << (self.roots.len() - 1).min(30)
    }

    /// The transform for lengths up to `len`.
    pub(crate) fn plane(&self, len: usize, backend: Backend) -> Plane {
        let modulus = self.modulus;
        let table = |invert: bool| {
            let mut factors = Vec::with_capacity(len / 2);
            factors.push(1);
            for &root in self.roots.iter().take(len.ilog2() as usize + 1).skip(2) {
                let (root, known) =
                    (if invert { modulus.pow(root, modulus.p - 2) } else { root }, factors.len());
                factors.extend_from_within(..);
                dispatch!(backend, |simd| Packed::new(simd, &modulus)
                    .scale_all(&mut factors[known..], root as u32));
            }
            Twiddles {
                companions: factors.iter().map(|&w| modulus.companion(w.into()) as u32).collect(),
                factors,
            }
        };
        Plane { modulus, backend, twiddles: self.twiddles.at_least(len, || [table(false), table(true)]) }
    }
}

/// The NTT modulo one prime. The inverse multiplies by the length.
#[derive(Clone)]
pub(crate) struct Plane {
    pub(crate) modulus: Modulus,
    backend: Backend,
    twiddles: Arc<[Twiddles; 2]>,
}

impl Plane {
    /// 1/len, for a power of two that divides p − 1.
    pub(crate) fn reciprocal_of(&self, len: usize) -> u64 {
        self.modulus.p - ((self.modulus.p - 1) >> len.ilog2())
    }

    /// x ← c·x.
    pub(crate) fn scale(&self, x: &mut [u32], c: u64) {
        dispatch!(self.backend, |simd| Packed::new(simd, &self.modulus).scale_all(x, c as u32));
    }

    /// x ← low + 2^32·high, where neither need be reduced.
    pub(crate) fn reduce(&self, x: &mut [u32], low: &[u32], high: Option<&[u32]>) {
        dispatch!(self.backend, |simd| {
            let lanes = Packed::new(simd, &self.modulus);
            lanes.update(
                x,
                low,
                #[inline(always)]
                |_, low| lanes.reduce_word(low),
            );
            if let Some(high) = high {
                lanes.update(
                    x,
                    high,
                    #[inline(always)]
                    |x, high| lanes.add(x, lanes.reduce_high_word(high)),
                );
            }
        });
    }

    /// y ← y + c·x, where x need not be reduced.
    pub(crate) fn add_scaled(&self, y: &mut [u32], c: u64, x: &[u32]) {
        dispatch!(self.backend, |simd| Packed::new(simd, &self.modulus).add_scaled(y, c as u32, x));
    }

    /// As [`Transform::inner_product`](crate::product::Transform::inner_product), but divided by 2^32.
    pub(crate) fn inner_product(&self, out: &mut [u32], sides: [Terms<'_, u32>; 2], count: usize) {
        dispatch!(self.backend, |simd| inner_product(Packed::new(simd, &self.modulus), out, sides, count));
    }
}

impl Fft for Plane {
    type Word = u32;

    fn backend(&self) -> Backend {
        self.backend
    }

    #[inline(always)]
    fn butterflies<S: Simd>(&self, simd: S) -> impl Butterflies<Word = u32> {
        let [forward, inverse] = &*self.twiddles;
        let tables = [(&*forward.factors, &*forward.companions), (&*inverse.factors, &*inverse.companions)];
        Residues { lanes: Packed::new(simd, &self.modulus), tables }
    }
}

/// Sums stay below p·2^32, which leaves room for two more products. One Montgomery reduction ends each.
#[inline(always)]
fn inner_product<S: Simd>(lanes: Packed<'_, S>, out: &mut [u32], [a, b]: [Terms<'_, u32>; 2], count: usize) {
    const VECTORS: usize = 4;
    let (Packed { simd, p, modulus }, width) = (lanes, VECTORS * S::LANES32);
    let inverse = simd.splat32(modulus.inverse as u32);
    for (i, out) in out.chunks_exact_mut(width).enumerate() {
        let mut sums = [lanes.empty_sum(); VECTORS];
        for term in 0..count {
            let (a, b) = (a.get(term, i * width, width), b.get(term, i * width, width));
            for (v, sum) in sums.iter_mut().enumerate() {
                let at = v * S::LANES32;
                *sum = simd.add_sums(*sum, simd.products(lanes.load(&a[at..]), lanes.load(&b[at..])));
            }
            if term % 2 == 1 || term + 1 == count {
                for sum in &mut sums {
                    *sum = lanes.shrink(*sum);
                }
            }
        }
        for (out, sum) in out.chunks_exact_mut(S::LANES32).zip(sums) {
            let (low, high) = simd.split_sums(sum);
            lanes.store(out, lanes.sub(high, simd.mul_high32::<true>(simd.mul_low32(low, inverse), p)));
        }
    }
}

#[derive(Clone, Copy)]
struct Residues<'a, S: Simd> {
    lanes: Packed<'a, S>,
    tables: [(&'a [u32], &'a [u32]); 2],
}

impl<S: Simd> Butterflies for Residues<'_, S> {
    type Word = u32;
    type Vector = S::V32;
    type Twiddle = (S::V32, S::V32);
    const LANES: usize = S::LANES32;

    inlined! {
        fn load(self, words: &[u32]) -> S::V32 { self.lanes.load(&words[..Self::LANES]) }
        fn store(self, words: &mut [u32], v: S::V32) { self.lanes.store(&mut words[..Self::LANES], v) }
        fn zip(self, a: S::V32, b: S::V32) -> (S::V32, S::V32) { self.lanes.simd.zip32(a, b) }
        fn unzip(self, a: S::V32, b: S::V32) -> (S::V32, S::V32) { self.lanes.simd.unzip32(a, b) }
    }

    #[inline(always)]
    fn twiddles<const N: usize, const INVERSE: bool>(self, node: usize) -> Self::Twiddle {
        let (simd, (factors, companions)) = (self.lanes.simd, self.tables[usize::from(INVERSE)]);
        let companions = &companions[..factors.len()];
        (simd.repeat32::<N>(&factors[node..node + N]), simd.repeat32::<N>(&companions[node..node + N]))
    }

    #[inline(always)]
    fn butterfly<const N: usize, const INVERSE: bool>(
        self,
        u: S::V32,
        v: S::V32,
        w: Self::Twiddle,
    ) -> (S::V32, S::V32) {
        let lanes @ Packed { simd, p, .. } = self.lanes;
        if INVERSE {
            return (lanes.add(u, v), lanes.scale_by::<N>(simd.add32(simd.sub32(u, v), p), w));
        }
        let product = lanes.scale_by::<N>(v, w);
        (lanes.add(u, product), lanes.sub(u, product))
    }

    #[inline(always)]
    fn derive(self, step: Step, a: S::V32, v: S::V32, w: Self::Twiddle) -> S::V32 {
        let (lanes, product) = (self.lanes, self.lanes.scale(v, w));
        match step {
            Step::RightFromLeft => lanes.sub(a, product),
            Step::LeftFromLow => {
                lanes.scale(lanes.simd.add32(a, product), lanes.factor(lanes.modulus.p.div_ceil(2) as u32))
            }
            Step::LowFromLeft => lanes.sub(lanes.add(a, a), product),
        }
    }
}
