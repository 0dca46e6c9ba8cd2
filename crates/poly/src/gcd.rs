//! Euclid's algorithm in near-linear time, by the half-gcd of Knuth, Schönhage and Moenck.
//!
//! A step takes two remainders (a, b) to (b, a − q·b). The first steps, while the degrees of their quotients sum to at
//! most k, depend only on the top 2k + 1 coefficients of a and those of b beside them.

use listdec_gf::Field;
use ndarray::{Array2, Axis, arr2, concatenate, s};

use crate::{Poly, PolyRing};

/// The sum of the quotients' degrees up to which single steps beat halving.
const SINGLE_STEPS: usize = 64;

/// Two rows. Each is a remainder, and then whatever else undergoes the same steps.
type Pair<E> = Array2<Poly<E>>;

impl<F: Field> PolyRing<F> {
    /// The monic greatest common divisor, in near-linear time. It is zero if both are.
    pub fn gcd(&self, a: &Poly<F::Elem>, b: &Poly<F::Elem>) -> Poly<F::Elem> {
        let (a, b) = if a.degree() < b.degree() { (b, a) } else { (a, b) };
        self.monic(&self.all_steps(arr2(&[[a.clone()], [b.clone()]]))[(0, 0)])
    }

    /// The inverse of a modulo a nonzero polynomial, or `None` if they share a factor.
    pub fn inverse_mod(&self, a: &Poly<F::Elem>, modulus: &Poly<F::Elem>) -> Option<Poly<F::Elem>> {
        let a = self.div_rem(a, modulus)?.1;
        let last = self.all_steps(arr2(&[[modulus.clone(), Poly::zero()], [a, self.one()]]));
        let [unit] = last[(0, 0)].coefficients() else { return None };
        Some(self.scale(&last[(0, 1)], &self.field().inv(unit)?))
    }

    /// Steps until the second remainder is zero.
    fn all_steps(&self, mut pair: Pair<F::Elem>) -> Pair<F::Elem> {
        while let Some(degree) = pair[(1, 0)].degree() {
            self.step(&mut pair);
            if degree > 4 * SINGLE_STEPS {
                pair = self.apply(&self.first_steps(&pair, degree / 2), &pair);
            }
        }
        pair
    }

    /// The matrix of the first steps whose quotients' degrees sum to at most `budget`.
    fn first_steps(&self, pair: &Pair<F::Elem>, budget: usize) -> Pair<F::Elem> {
        let cut = pair[(0, 0)].coefficients().len().saturating_sub(2 * budget + 1);
        let [a, b] =
            [0, 1].map(|i| self.trimmed(pair[(i, 0)].coefficients().get(cut..).unwrap_or_default().to_vec()));
        // The next step is within the budget while the second remainder has this many coefficients.
        let least = a.coefficients().len().saturating_sub(budget).max(1);
        let spare = |pair: &Pair<F::Elem>| pair[(1, 0)].coefficients().len().checked_sub(least);
        let mut top = arr2(&[[a, self.one(), Poly::zero()], [b, Poly::zero(), self.one()]]);
        if budget > SINGLE_STEPS && spare(&top).is_some() {
            let first = self.first_steps(&top, budget / 2);
            top = concatenate![Axis(1), self.apply(&first, &top.slice_move(s![.., ..1])), first];
            if let Some(rest) = spare(&top) {
                self.step(&mut top);
                return self.apply(&self.first_steps(&top, rest), &top.slice_move(s![.., 1..]));
            }
        }
        while spare(&top).is_some() {
            self.step(&mut top);
        }
        top.slice_move(s![.., 1..])
    }

    fn apply(&self, steps: &Pair<F::Elem>, pair: &Pair<F::Elem>) -> Pair<F::Elem> {
        self.mul_matrices(steps, pair).expect("a pair has two rows")
    }

    /// One step, for a second remainder that is not zero.
    fn step(&self, pair: &mut Pair<F::Elem>) {
        let (quotient, remainder) = self.div_rem(&pair[(0, 0)], &pair[(1, 0)]).expect("the caller checked");
        pair[(0, 0)] = remainder;
        for j in 1..pair.ncols() {
            pair[(0, j)] = self.sub(&pair[(0, j)], &self.mul(&quotient, &pair[(1, j)]));
        }
        (0..pair.ncols()).for_each(|j| pair.swap((0, j), (1, j)));
    }
}
