//! Products over binary fields, by the additive FFT of Lin, Chung and Han in GF(2^64) with a Cantor basis.
//!
//! Coefficients of up to 32 bits multiply in GF(2^64) without reduction, so this one transform gives the
//! product over GF(2)\[z\] for every binary field.

use std::sync::{Arc, LazyLock};

use ndarray::Array2;

use super::fft::{Butterflies, Cached, Fft};
use crate::plain::additive::{Division, additive_twiddles, divisions};
use crate::product::{Plan, Product, Profile, Size, Step, Terms, Transform, Truncated};
use crate::simd::{Backend, Portable, Simd, dispatch, inlined};

/// A product that is planned, to be run once its coefficients are spread into words.
pub(crate) struct Planned(Plan, Backend);

impl Planned {
    /// The plan for a product with `slots` words to a coefficient, if it costs less than `budget`.
    pub(crate) fn new<E>(
        backend: Backend,
        product: &Product<'_, E>,
        slots: usize,
        budget: f64,
    ) -> Option<Self> {
        let product_cost = backend.carryless_cost();
        let profile = Profile {
            cyclic: false,
            truncates: true,
            max_len: usize::MAX,
            layer_cost: 0.1 + product_cost / 2.0,
            pass_cost: 1.5,
            term_cost: product_cost,
        };
        profile.plan(product, slots).filter(|plan| plan.cost < budget).map(|plan| Self(plan, backend))
    }

    pub(crate) fn cost(&self) -> f64 {
        self.0.cost
    }

    /// The product over GF(2)\[z\], of polynomials whose coefficients have at most 32 bits.
    pub(crate) fn run(self, product: &Product<'_, u64>) -> Array2<Vec<u64>> {
        static TWIDDLES: Cached<Vec<u64>> = Cached::new();
        let Self(plan, backend) = self;
        let twiddles = TWIDDLES.at_least(plan.size.len, || {
            additive_twiddles(&CANTOR_BASIS[..plan.size.len.ilog2() as usize], 0, |a, b| a ^ b)
        });
        plan.run(&Additive { backend, twiddles }, product)
    }
}

/// β₀ = 1 and βᵢ² + βᵢ = βᵢ₋₁. The last is any element of trace 1.
static CANTOR_BASIS: LazyLock<Vec<u64>> = LazyLock::new(|| {
    let lower = |&beta: &u64| Some(reduce(Portable, Portable.clmul(beta, beta)) ^ beta);
    let chains =
        (0..64).map(|bit| std::iter::successors(Some(1 << bit), lower).take(64).collect::<Vec<u64>>());
    let chain = chains.into_iter().find(|chain| chain[63] == 1).expect("the trace is onto");
    chain.into_iter().rev().collect()
});

/// A carry-less product modulo z^64 + z^4 + z^3 + z + 1.
#[inline(always)]
fn reduce<S: Simd>(simd: S, (low, high): (S::V64, S::V64)) -> S::V64 {
    let high = simd.xor(high, simd.xor(simd.shr64(high, 60), simd.shr64(high, 61)));
    let folded = simd.xor(high, simd.add64(high, high));
    simd.xor(low, simd.xor(folded, simd.shl64(folded, 3)))
}

struct Additive {
    backend: Backend,
    twiddles: Arc<Vec<u64>>,
}

/// The words whose change of basis is unrolled, and its divisions.
const UNROLLED: usize = 16;
const UNROLLED_DIVISIONS: [(usize, usize); 4] = [(8, 2), (4, 1), (2, 1), (8, 4)];

/// The division, with its sizes known to the compiler where it is short.
#[inline(always)]
fn divide<const UNDO: bool>(x: &mut [u64], used: usize, division: Division) {
    macro_rules! known {
        ($($half:literal $low:literal),*) => {
            match (division.half, division.low) {
                $(($half, $low) => Division { half: $half, low: $low }.run::<_, UNDO>(x, used, xor_into),)*
                _ => division.run::<_, UNDO>(x, used, xor_into),
            }
        };
    }
    known!(16 1, 32 2, 64 4, 128 8, 32 16, 64 16)
}

#[inline(always)]
fn xor_into(y: &mut [u64], x: &[u64]) {
    y.iter_mut().zip(x).for_each(|(y, x)| *y ^= x);
}

#[inline(always)]
fn convert_unrolled<const UNDO: bool>(x: &mut [u64]) {
    for block in x.as_chunks_mut::<UNROLLED>().0 {
        let mut words = *block;
        macro_rules! steps {
            ($($step:literal)*) => {$(
                let (half, low) = UNROLLED_DIVISIONS[if UNDO { 3 - $step } else { $step }];
                for i in 0..UNROLLED {
                    let i = if UNDO { i } else { UNROLLED - 1 - i };
                    if i & half != 0 {
                        words[i - half + low] ^= words[i];
                    }
                }
            )*};
        }
        steps!(0 1 2 3);
        *block = words;
    }
}

impl Additive {
    /// Changes the first `used` coefficients from monomials to subspace polynomials, or back. Degrees are kept.
    fn change_basis<const UNDO: bool>(&self, x: &mut [u64], used: usize) {
        let used = used.next_multiple_of(UNROLLED);
        let mut steps = Vec::new();
        divisions(1, used.next_power_of_two().ilog2(), UNROLLED, &mut steps);
        // What happens within 16 words commutes with the later steps, which move whole such blocks.
        if UNDO {
            convert_unrolled::<true>(&mut x[..used]);
            steps.reverse();
        }
        dispatch!(self.backend, |_simd| for &step in &steps {
            divide::<UNDO>(x, used, step);
        });
        if !UNDO {
            convert_unrolled::<false>(&mut x[..used]);
        }
    }
}

impl Transform for Additive {
    type Elem = u64;
    type Word = u64;

    fn zeros(&self) -> (u64, u64) {
        (0, 0)
    }

    fn name(&self) -> Option<u64> {
        Some(2)
    }

    fn forward(&self, coefficients: &[u64], x: &mut [u64], size: Size) {
        x[..coefficients.len()].copy_from_slice(coefficients);
        x[coefficients.len()..].fill(0);
        self.change_basis::<false>(x, coefficients.len());
        self.evaluate(x, 0, coefficients.len(), size.points);
    }

    fn inner_product(&self, _: usize, out: &mut [u64], sides: [Terms<'_, u64>; 2], count: usize) {
        #[inline(always)]
        fn run<S: Simd>(simd: S, out: &mut [u64], [a, b]: [Terms<'_, u64>; 2], count: usize) {
            const VECTORS: usize = 4;
            let (lanes, width) = (S::BYTES / 8, VECTORS * S::BYTES / 8);
            for (i, out) in out.chunks_exact_mut(width).enumerate() {
                let mut sums = [(simd.splat64(0), simd.splat64(0)); VECTORS];
                for term in 0..count {
                    let (a, b) = (a.get(term, i * width, width), b.get(term, i * width, width));
                    for (v, sum) in sums.iter_mut().enumerate() {
                        let product =
                            simd.clmul_unsorted(simd.load(&a[v * lanes..]), simd.load(&b[v * lanes..]));
                        *sum = (simd.xor(sum.0, product.0), simd.xor(sum.1, product.1));
                    }
                }
                for (out, sum) in out.chunks_exact_mut(lanes).zip(sums) {
                    simd.store(out, reduce(simd, simd.sort_halves(sum.0, sum.1)));
                }
            }
        }
        dispatch!(self.backend, |simd| run(simd, out, sides, count));
    }

    fn inverse(&self, x: &mut [u64], size: Size, start: usize, out: &mut [u64]) {
        x[size.points..].fill(0);
        self.interpolate(x, 0, size.points);
        self.change_basis::<true>(x, size.points);
        out.copy_from_slice(&x[start..start + out.len()]);
    }
}

impl Fft for Additive {
    type Word = u64;

    fn backend(&self) -> Backend {
        self.backend
    }

    #[inline(always)]
    fn butterflies<S: Simd>(&self, simd: S) -> impl Butterflies<Word = u64> {
        Words { simd, twiddles: &self.twiddles }
    }
}

#[derive(Clone, Copy)]
struct Words<'a, S> {
    simd: S,
    twiddles: &'a [u64],
}

impl<S: Simd> Butterflies for Words<'_, S> {
    type Word = u64;
    type Vector = S::V64;
    type Twiddle = S::V64;
    const LANES: usize = S::BYTES / 8;

    inlined! {
        fn load(self, words: &[u64]) -> S::V64 { self.simd.load(&words[..Self::LANES]) }
        fn store(self, words: &mut [u64], v: S::V64) { self.simd.store(&mut words[..Self::LANES], v) }
        fn zip(self, a: S::V64, b: S::V64) -> (S::V64, S::V64) { self.simd.zip64(a, b) }
        fn unzip(self, a: S::V64, b: S::V64) -> (S::V64, S::V64) { self.simd.unzip64(a, b) }
    }

    #[inline(always)]
    fn twiddles<const N: usize, const INVERSE: bool>(self, node: usize) -> S::V64 {
        self.simd.repeat64::<N>(&self.twiddles[node..node + N])
    }

    #[inline(always)]
    fn butterfly<const N: usize, const INVERSE: bool>(
        self,
        u: S::V64,
        v: S::V64,
        w: S::V64,
    ) -> (S::V64, S::V64) {
        if INVERSE {
            let v = self.simd.xor(u, v);
            return (self.derive(Step::LowFromLeft, u, v, w), v);
        }
        let left = self.derive(Step::LeftFromLow, u, v, w);
        (left, self.simd.xor(left, v))
    }

    #[inline(always)]
    fn derive(self, step: Step, a: S::V64, v: S::V64, w: S::V64) -> S::V64 {
        match step {
            Step::RightFromLeft => self.simd.xor(a, v),
            Step::LeftFromLow | Step::LowFromLeft => {
                self.simd.xor(a, reduce(self.simd, self.simd.clmul(v, w)))
            }
        }
    }
}
