//! The layers of a [`Truncated`] transform, on vectors.

use std::array::from_fn;
use std::sync::{Arc, PoisonError, RwLock};

use crate::product::{Step, Truncated};
use crate::simd::{Backend, Simd, dispatch};

/// The bytes of a block that is transformed layer by layer, in the first-level cache.
const CACHED_BYTES: usize = 16 << 10;
/// The length from which the quarters of a block go to other threads.
const PARALLEL_LEN: usize = 1 << 16;

/// A table of twiddles that is built again when a longer one is needed.
#[derive(Default)]
pub(super) struct Cached<T>(RwLock<Option<(usize, Arc<T>)>>);

impl<T> Cached<T> {
    pub(super) const fn new() -> Self {
        Self(RwLock::new(None))
    }

    pub(super) fn at_least(&self, len: usize, build: impl FnOnce() -> T) -> Arc<T> {
        if let Some((built, table)) = &*self.0.read().unwrap_or_else(PoisonError::into_inner)
            && *built >= len
        {
            return table.clone();
        }
        let table = Arc::new(build());
        *self.0.write().unwrap_or_else(PoisonError::into_inner) = Some((len, table.clone()));
        table
    }
}

/// The butterflies of a ring, on vectors. An inverse butterfly may scale its block by a constant c.
pub(crate) trait Butterflies: Copy {
    type Word;
    type Vector: Copy;
    type Twiddle: Copy;
    const LANES: usize;

    fn load(self, words: &[Self::Word]) -> Self::Vector;
    fn store(self, words: &mut [Self::Word], v: Self::Vector);
    fn zip(self, a: Self::Vector, b: Self::Vector) -> (Self::Vector, Self::Vector);
    fn unzip(self, a: Self::Vector, b: Self::Vector) -> (Self::Vector, Self::Vector);
    /// The twiddles of `N` nodes from `node` on, repeated across the lanes.
    fn twiddles<const N: usize, const INVERSE: bool>(self, node: usize) -> Self::Twiddle;
    /// (u, v) → (left, right), or back.
    fn butterfly<const N: usize, const INVERSE: bool>(
        self,
        u: Self::Vector,
        v: Self::Vector,
        w: Self::Twiddle,
    ) -> (Self::Vector, Self::Vector);
    /// One child or half from two others. Children are scaled by 1/c against their parent.
    fn derive(self, step: Step, a: Self::Vector, v: Self::Vector, w: Self::Twiddle) -> Self::Vector;
}

/// A ring with its twiddles. Lengths are multiples of [`GRAIN`](crate::product::GRAIN).
pub(crate) trait Fft: Sync {
    type Word: Copy + Send;

    fn backend(&self) -> Backend;
    fn butterflies<S: Simd>(&self, simd: S) -> impl Butterflies<Word = Self::Word>;
}

impl<T: Fft> Truncated for T {
    type Word = T::Word;

    fn layer<const INVERSE: bool>(&self, x: &mut [Self::Word], node: usize) {
        dispatch!(self.backend(), |simd| one_layer::<_, INVERSE>(self.butterflies(simd), x, node));
    }

    fn step(&self, step: Step, low: &mut [Self::Word], high: &mut [Self::Word], node: usize) {
        #[inline(always)]
        fn run<B: Butterflies>(b: B, step: Step, low: &mut [B::Word], high: &mut [B::Word], node: usize) {
            let w = b.twiddles::<1, false>(node);
            for (low, high) in low.chunks_exact_mut(B::LANES).zip(high.chunks_exact_mut(B::LANES)) {
                let derived = b.derive(step, b.load(low), b.load(high), w);
                b.store(if matches!(step, Step::RightFromLeft) { high } else { low }, derived);
            }
        }
        dispatch!(self.backend(), |simd| run(self.butterflies(simd), step, low, high, node));
    }

    /// Depth first.
    fn whole<const INVERSE: bool>(&self, x: &mut [Self::Word], node: usize) {
        if size_of_val(x) <= CACHED_BYTES {
            return dispatch!(self.backend(), |simd| cached::<_, INVERSE>(self.butterflies(simd), x, node));
        }
        let top = |x: &mut [Self::Word]| {
            dispatch!(self.backend(), |simd| two_layers::<_, INVERSE>(self.butterflies(simd), x, node));
        };
        if !INVERSE {
            top(x);
        }
        let (len, child) = (x.len(), |(i, x)| self.whole::<INVERSE>(x, 4 * node + i));
        if len >= PARALLEL_LEN && rayon::current_num_threads() > 1 {
            use rayon::prelude::*;
            x.par_chunks_mut(len / 4).enumerate().for_each(child);
        } else {
            x.chunks_mut(len / 4).enumerate().for_each(child);
        }
        if INVERSE {
            top(x);
        }
    }
}

#[inline(always)]
fn cached<B: Butterflies, const INVERSE: bool>(b: B, x: &mut [B::Word], node: usize) {
    let (len, bottom) = (x.len(), 4 * B::LANES);
    let layers = (len / bottom).ilog2() as usize;
    // Passes of two layers from the top, one layer if it is left over, and the layers within registers.
    let passes = layers.div_ceil(2) + 1;
    for pass in 0..passes {
        let pass = if INVERSE { passes - 1 - pass } else { pass };
        let depth = layers.min(2 * pass);
        let first = node << depth;
        match layers - depth {
            0 if len >= 2 * bottom => {
                for (i, x) in x.chunks_exact_mut(2 * bottom).enumerate() {
                    last_layers::<B, 4, INVERSE>(b, x, first + 2 * i);
                }
            }
            0 => last_layers::<B, 2, INVERSE>(b, x, first),
            1 => {
                for (i, x) in x.chunks_exact_mut(2 * bottom).enumerate() {
                    one_layer::<B, INVERSE>(b, x, first + i);
                }
            }
            _ => {
                for (i, x) in x.chunks_exact_mut(len >> depth).enumerate() {
                    two_layers::<B, INVERSE>(b, x, first + i);
                }
            }
        }
    }
}

#[inline(always)]
fn one_layer<B: Butterflies, const INVERSE: bool>(b: B, x: &mut [B::Word], node: usize) {
    let w = b.twiddles::<1, INVERSE>(node);
    let (low, high) = x.split_at_mut(x.len() / 2);
    for (low, high) in low.chunks_exact_mut(B::LANES).zip(high.chunks_exact_mut(B::LANES)) {
        let (u, v) = b.butterfly::<1, INVERSE>(b.load(low), b.load(high), w);
        b.store(low, u);
        b.store(high, v);
    }
}

#[inline(always)]
fn two_layers<B: Butterflies, const INVERSE: bool>(b: B, x: &mut [B::Word], node: usize) {
    let w = block_twiddles::<B, INVERSE>(b, node);
    let quarter = x.len() / 4;
    let (low, high) = x.split_at_mut(2 * quarter);
    let ((x0, x1), (x2, x3)) = (low.split_at_mut(quarter), high.split_at_mut(quarter));
    let low = x0.chunks_exact_mut(B::LANES).zip(x1.chunks_exact_mut(B::LANES));
    for ((x0, x1), (x2, x3)) in low.zip(x2.chunks_exact_mut(B::LANES).zip(x3.chunks_exact_mut(B::LANES))) {
        let v = four_vectors::<B, INVERSE>(b, [b.load(x0), b.load(x1), b.load(x2), b.load(x3)], w);
        b.store(x0, v[0]);
        b.store(x1, v[1]);
        b.store(x2, v[2]);
        b.store(x3, v[3]);
    }
}

/// The twiddles of a node and of its children.
#[inline(always)]
fn block_twiddles<B: Butterflies, const INVERSE: bool>(b: B, node: usize) -> [B::Twiddle; 3] {
    [
        b.twiddles::<1, INVERSE>(node),
        b.twiddles::<1, INVERSE>(2 * node),
        b.twiddles::<1, INVERSE>(2 * node + 1),
    ]
}

#[inline(always)]
fn four_vectors<B: Butterflies, const INVERSE: bool>(
    b: B,
    mut v: [B::Vector; 4],
    w: [B::Twiddle; 3],
) -> [B::Vector; 4] {
    let order = [(0, 2, 0), (1, 3, 0), (0, 1, 1), (2, 3, 2)];
    for step in 0..4 {
        let (i, j, twiddle) = order[if INVERSE { 3 - step } else { step }];
        (v[i], v[j]) = b.butterfly::<1, INVERSE>(v[i], v[j], w[twiddle]);
    }
    v
}

/// All layers of blocks of four vectors, `PAIRS`/2 of them side by side to hide latency.
///
/// Zipping a pair of vectors brings the next layer's partners into the same lane, and puts their nodes
/// in order across the lanes. One more zip at the end restores the order of the words.
#[inline(always)]
fn last_layers<B: Butterflies, const PAIRS: usize, const INVERSE: bool>(
    b: B,
    x: &mut [B::Word],
    node: usize,
) {
    let x = &mut x[..2 * PAIRS * B::LANES];
    let mut pairs: [_; PAIRS] = from_fn(
        #[inline(always)]
        |i| (b.load(&x[2 * i * B::LANES..]), b.load(&x[(2 * i + 1) * B::LANES..])),
    );
    macro_rules! across_vectors {
        () => {
            for (i, pair) in pairs.chunks_exact_mut(2).enumerate() {
                let v = [pair[0].0, pair[0].1, pair[1].0, pair[1].1];
                let v = four_vectors::<B, INVERSE>(b, v, block_twiddles::<B, INVERSE>(b, node + i));
                (pair[0], pair[1]) = ((v[0], v[1]), (v[2], v[3]));
            }
        };
    }
    macro_rules! within_vectors {
        ($shuffle:ident: $($nodes:literal)*) => {
            $(if $nodes <= B::LANES {
                for (i, pair) in pairs.iter_mut().enumerate() {
                    let (u, v) = b.$shuffle(pair.0, pair.1);
                    let w = b.twiddles::<$nodes, INVERSE>((2 * node + i) * $nodes);
                    *pair = b.butterfly::<$nodes, INVERSE>(u, v, w);
                }
            })*
            for pair in &mut pairs {
                *pair = b.$shuffle(pair.0, pair.1);
            }
        };
    }
    if INVERSE {
        within_vectors!(unzip: 16 8 4 2);
        across_vectors!();
    } else {
        across_vectors!();
        within_vectors!(zip: 2 4 8 16);
    }
    for (x, (u, v)) in x.chunks_exact_mut(2 * B::LANES).zip(pairs) {
        b.store(x, u);
        b.store(&mut x[B::LANES..], v);
    }
}
