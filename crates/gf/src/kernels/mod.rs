//! Slice kernels, written once over the vector arithmetic of a field.

pub(crate) mod binary;
mod combination;
pub(crate) mod prime;
pub(crate) mod serial;

use crate::word::Bits;
pub(crate) use combination::Sums;

/// A field's arithmetic on a vector of elements.
pub(crate) trait Lanes: Copy {
    type Word: Bits;
    type Vector: Copy;
    /// A constant, prepared to multiply many vectors.
    type Factor: Copy;
    /// The elements in a vector, at most 64.
    const LEN: usize;

    /// As many elements as there are and fit, then zeros.
    fn load(self, words: &[Self::Word]) -> Self::Vector;
    /// Writes as many elements as fit.
    fn store(self, words: &mut [Self::Word], v: Self::Vector);
    fn add(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn sub(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn mul(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn factor(self, c: Self::Word) -> Self::Factor;
    fn scale(self, a: Self::Vector, c: Self::Factor) -> Self::Vector;

    /// yᵢ ← f(yᵢ, xᵢ) on the common prefix.
    #[inline(always)]
    fn update(
        self,
        y: &mut [Self::Word],
        x: &[Self::Word],
        f: impl Fn(Self::Vector, Self::Vector) -> Self::Vector,
    ) {
        let len = y.len().min(x.len());
        let (ys, y) = y[..len].split_at_mut(len - len % Self::LEN);
        let (xs, x) = x[..len].split_at(ys.len());
        // Zipped by value, the chunks share one counter and the loop is unrolled.
        for (y, x) in ys.chunks_exact_mut(Self::LEN).zip(xs.chunks_exact(Self::LEN)) {
            self.store(y, f(self.load(y), self.load(x)));
        }
        if !y.is_empty() {
            self.store(y, f(self.load(y), self.load(x)));
        }
    }

    /// yᵢ ← yᵢ + c·xᵢ.
    #[inline(always)]
    fn add_scaled(self, y: &mut [Self::Word], c: Self::Word, x: &[Self::Word]) {
        let c = self.factor(c);
        self.update(
            y,
            x,
            #[inline(always)]
            |y, x| self.add(y, self.scale(x, c)),
        );
    }

    /// As [`Field::add_combination`](crate::Field::add_combination).
    #[inline(always)]
    fn add_combination(
        self,
        y: &mut [Self::Word],
        factors: &[Self::Word],
        mut x: &[Self::Word],
        stride: usize,
    ) {
        for &c in factors {
            if c.into() != 0 {
                self.add_scaled(y, c, x);
            }
            x = combination::after(x, stride);
        }
    }

    /// yᵢ ← c·yᵢ.
    #[inline(always)]
    fn scale_all(self, y: &mut [Self::Word], c: Self::Word) {
        let (c, mut ys) = (self.factor(c), y.chunks_exact_mut(Self::LEN));
        for y in &mut ys {
            self.store(y, self.scale(self.load(y), c));
        }
        let y = ys.into_remainder();
        if !y.is_empty() {
            self.store(y, self.scale(self.load(y), c));
        }
    }

    /// Σ aᵢ·bᵢ, where `add` adds two single elements.
    #[inline(always)]
    fn dot(
        self,
        a: &[Self::Word],
        b: &[Self::Word],
        add: impl Fn(Self::Word, Self::Word) -> Self::Word,
    ) -> Self::Word {
        let mut sum = self.load(&[]);
        for (a, b) in a.chunks(Self::LEN).zip(b.chunks(Self::LEN)) {
            sum = self.add(sum, self.mul(self.load(a), self.load(b)));
        }
        let mut words = [Self::Word::default(); 64];
        self.store(&mut words, sum);
        words[..Self::LEN].iter().copied().fold(Self::Word::default(), add)
    }
}

/// The slice methods of [`Field`](crate::Field), from a macro `$with!(field, |lanes| …)` that provides [`Lanes`].
macro_rules! slice_methods {
    ($with:ident) => {
        fn add_assign(&self, y: &mut [Self::Elem], x: &[Self::Elem]) {
            $with!(self, |lanes| lanes.update(
                y,
                x,
                #[inline(always)]
                |y, x| lanes.add(y, x)
            ))
        }

        fn sub_assign(&self, y: &mut [Self::Elem], x: &[Self::Elem]) {
            $with!(self, |lanes| lanes.update(
                y,
                x,
                #[inline(always)]
                |y, x| lanes.sub(y, x)
            ))
        }

        fn mul_assign(&self, y: &mut [Self::Elem], x: &[Self::Elem]) {
            $with!(self, |lanes| lanes.update(
                y,
                x,
                #[inline(always)]
                |y, x| lanes.mul(y, x)
            ))
        }

        fn scale(&self, y: &mut [Self::Elem], c: &Self::Elem) {
            $with!(self, |lanes| lanes.scale_all(y, *c))
        }

        fn add_scaled(&self, y: &mut [Self::Elem], c: &Self::Elem, x: &[Self::Elem]) {
            $with!(self, |lanes| lanes.add_scaled(y, *c, x))
        }

        fn add_combination(
            &self,
            y: &mut [Self::Elem],
            factors: &[Self::Elem],
            x: &[Self::Elem],
            stride: usize,
        ) {
            $with!(self, |lanes| lanes.add_combination(y, factors, x, stride))
        }

        fn dot(&self, a: &[Self::Elem], b: &[Self::Elem]) -> Self::Elem {
            $with!(self, |lanes| lanes.dot(
                a,
                b,
                #[inline(always)]
                |a, b| self.add(&a, &b)
            ))
        }
    };
}
pub(crate) use slice_methods;

/// `load` and `store` for lanes that fill one register of `self.simd`.
macro_rules! one_register {
    () => {
        type Vector = S::V64;
        const LEN: usize = S::BYTES / size_of::<Self::Word>();

        #[inline(always)]
        fn load(self, words: &[Self::Word]) -> S::V64 {
            self.simd.load(words)
        }

        #[inline(always)]
        fn store(self, words: &mut [Self::Word], v: S::V64) {
            self.simd.store(words, v)
        }
    };
}
use one_register;
