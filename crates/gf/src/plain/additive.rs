//! The additive FFT of Lin, Chung and Han, in the arithmetic of any binary field that has a Cantor basis.
//!
//! That is β₀ = 1, β₁, … with βᵢ² + βᵢ = βᵢ₋₁. It spans GF(2^m) where m is a power of two.

use super::scalars::{Scalars, inner_product};
use crate::product::{Product, Size, Step, Terms, Transform, Truncated};

/// The length from which a scaled add repays the call of a field's kernel.
const KERNEL_LEN: usize = 128;

/// The division of every block of 2·`half` words by X^half + X^`low`.
#[derive(Clone, Copy)]
pub(crate) struct Division {
    pub(crate) half: usize,
    pub(crate) low: usize,
}

/// The divisions that take 2^`bits` coefficients of `width` words to the basis of subspace polynomials, but for those
/// that convert each run of `done` words.
///
/// For k a power of two the k-th subspace polynomial is X^(2^k) + X, and they compose. So expand in that
/// polynomial, then convert the digits and the polynomial of digits.
pub(crate) fn divisions(width: usize, bits: u32, done: usize, steps: &mut Vec<Division>) {
    if bits <= 1 || width << bits == done && width == 1 {
        return;
    }
    let k = 1 << (bits - 1).ilog2();
    steps.extend((k..bits).rev().map(|level| Division { half: width << level, low: width << (level - k) }));
    divisions(width, k, done, steps);
    divisions(width << k, bits - k, done, steps);
}

/// The start of a Cantor basis: the chain x, x² + x, … backwards, if that ends.
///
/// In a field of at most 2^`bits` elements a chain that has not ended by then never does.
pub(crate) fn cantor_basis<F: Scalars>(field: &F, x: F::Elem, bits: usize) -> Option<Vec<F::Elem>> {
    let lower = |x: &F::Elem| Some(field.add(&field.mul(x, x), x)).filter(|x| *x != field.zero());
    let mut chain: Vec<_> = std::iter::successors(Some(x), lower).take(bits).collect();
    chain.reverse();
    (*chain.first()? == field.one()).then_some(chain)
}

/// The twiddle of each node in a transform on the span of this basis.
pub(crate) fn additive_twiddles<E: Clone>(basis: &[E], zero: E, add: impl Fn(&E, &E) -> E) -> Vec<E> {
    let mut table = vec![zero];
    for element in &basis[1..] {
        let known = table.len();
        table.extend_from_within(..);
        table[known..].iter_mut().for_each(|w| *w = add(w, element));
    }
    table
}

pub(super) struct PlainAdditive<'a, F: Scalars> {
    field: &'a F,
    twiddles: Vec<F::Elem>,
}

impl<'a, F: Scalars> PlainAdditive<'a, F> {
    /// The bits of an element, which bound the degree. One that owns memory may lie in an infinite field.
    pub(super) const BITS: usize =
        if std::mem::needs_drop::<F::Elem>() { 0 } else { 8 * size_of::<F::Elem>() };

    /// A field names no elements but 0 and 1, so the basis comes from coefficients of the product itself.
    pub(super) fn new(field: &'a F, product: &Product<'_, F::Elem>, len: usize) -> Option<Self> {
        /// At least half of the elements of such a field give a basis of all of it.
        const TRIES: usize = 8;
        let (bits, constants) = (len.ilog2() as usize, [field.zero(), field.one()]);
        let coefficients = product.a.entries.iter().chain(&product.b.entries).copied().flatten();
        let starts = coefficients.filter(|&x| !constants.contains(x)).take(TRIES);
        let basis =
            starts.map_while(|x| cantor_basis(field, x.clone(), Self::BITS)).find(|b| b.len() >= bits)?;
        Some(Self {
            field,
            twiddles: additive_twiddles(&basis[..bits], field.zero(), |a, b| field.add(a, b)),
        })
    }

    #[inline(always)]
    fn add(&self, y: &mut [F::Elem], x: &[F::Elem]) {
        y.iter_mut().zip(x).for_each(|(y, x)| *y = self.field.add(y, x));
    }

    #[inline(always)]
    fn add_twiddled(&self, y: &mut [F::Elem], node: usize, x: &[F::Elem]) {
        let (field, w) = (self.field, &self.twiddles[node]);
        match (node, y.len()) {
            (0, _) => {}
            (_, KERNEL_LEN..) => field.add_scaled(y, w, x),
            _ => y.iter_mut().zip(x).for_each(|(y, x)| *y = field.add(y, &field.mul(w, x))),
        }
    }

    /// Changes the first `used` coefficients from monomials to subspace polynomials, or back.
    fn change_basis<const UNDO: bool>(&self, x: &mut [F::Elem], used: usize) {
        let mut steps = Vec::new();
        divisions(1, used.next_power_of_two().ilog2(), 0, &mut steps);
        if UNDO {
            steps.reverse();
        }
        for step in steps {
            step.run::<_, UNDO>(x, used, |y, x| self.add(y, x));
        }
    }
}

impl Division {
    /// Divides the blocks that hold the first `used` words, or undoes that.
    #[inline(always)]
    pub(crate) fn run<E, const UNDO: bool>(self, x: &mut [E], used: usize, add: impl Fn(&mut [E], &[E])) {
        let Self { half, low } = self;
        for block in x[..used.next_multiple_of(2 * half)].chunks_exact_mut(2 * half) {
            let (remainder, quotient) = block.split_at_mut(half);
            let (body, top) = quotient.split_at_mut(half - low);
            if !UNDO {
                add(&mut body[..low], top);
            }
            add(&mut remainder[low..], body);
            if UNDO {
                add(&mut body[..low], top);
            }
        }
    }
}

impl<F: Scalars> Truncated for PlainAdditive<'_, F> {
    type Word = F::Elem;

    fn whole<const INVERSE: bool>(&self, x: &mut [F::Elem], node: usize) {
        let layers = x.len().ilog2();
        for depth in (0..layers).map(|depth| if INVERSE { layers - 1 - depth } else { depth }) {
            for (i, block) in x.chunks_exact_mut(1 << (layers - depth)).enumerate() {
                self.layer::<INVERSE>(block, (node << depth) + i);
            }
        }
    }

    #[inline(always)]
    fn layer<const INVERSE: bool>(&self, x: &mut [F::Elem], node: usize) {
        let (low, high) = x.split_at_mut(x.len() / 2);
        if INVERSE {
            self.add(high, low);
        }
        self.add_twiddled(low, node, high);
        if !INVERSE {
            self.add(high, low);
        }
    }

    fn step(&self, step: Step, low: &mut [F::Elem], high: &mut [F::Elem], node: usize) {
        match step {
            Step::RightFromLeft => self.add(high, low),
            Step::LeftFromLow | Step::LowFromLeft => self.add_twiddled(low, node, high),
        }
    }
}

impl<F: Scalars> Transform for PlainAdditive<'_, F> {
    type Elem = F::Elem;
    type Word = F::Elem;

    fn zeros(&self) -> (F::Elem, F::Elem) {
        (self.field.zero(), self.field.zero())
    }

    fn forward(&self, coefficients: &[F::Elem], x: &mut [F::Elem], size: Size) {
        let (used, rest) = x.split_at_mut(coefficients.len());
        used.clone_from_slice(coefficients);
        rest.fill(self.field.zero());
        self.change_basis::<false>(x, coefficients.len());
        self.evaluate(x, 0, coefficients.len(), size.points);
    }

    fn inner_product(&self, _: usize, out: &mut [F::Elem], sides: [Terms<'_, F::Elem>; 2], count: usize) {
        inner_product(self.field, out, sides, count);
    }

    fn inverse(&self, x: &mut [F::Elem], size: Size, start: usize, out: &mut [F::Elem]) {
        x[size.points..].fill(self.field.zero());
        self.interpolate(x, 0, size.points);
        self.change_basis::<true>(x, size.points);
        out.clone_from_slice(&x[start..start + out.len()]);
    }
}
