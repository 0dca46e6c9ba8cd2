//! Division of power series and of polynomials.

use listdec_gf::Field;

use crate::ring::reversed;
use crate::{Poly, PolyRing};

/// The length of divisor or quotient up to which long division beats Newton's iteration.
const LONG_DIVISION_LEN: usize = 64;

type QuotientAndRemainder<E> = (Poly<E>, Poly<E>);

impl<F: Field> PolyRing<F> {
    /// 1/a modulo X^precision, or `None` if a(0) = 0.
    pub fn inverse_series(&self, a: &Poly<F::Elem>, precision: usize) -> Option<Poly<F::Elem>> {
        self.divide_series(&self.one(), a, precision)
    }

    /// a/b modulo X^precision, or `None` if b(0) = 0.
    pub fn divide_series(
        &self,
        a: &Poly<F::Elem>,
        b: &Poly<F::Elem>,
        precision: usize,
    ) -> Option<Poly<F::Elem>> {
        let mut series = self.padded(a.coefficients(), precision);
        self.divide_in_place(&mut series, b.coefficients())?;
        Some(self.trimmed(series))
    }

    /// The quotient and the remainder, or `None` if b = 0.
    pub fn div_rem(&self, a: &Poly<F::Elem>, b: &Poly<F::Elem>) -> Option<QuotientAndRemainder<F::Elem>> {
        let (degree, field) = (b.degree()?, self.field());
        let Some(top) = a.coefficients().get(degree..) else { return Some((Poly::zero(), a.clone())) };
        // Reversed, the quotient is a quotient of series.
        let mut quotient = reversed(top);
        self.divide_in_place(
            &mut quotient,
            &reversed(&b.coefficients()[(degree + 1).saturating_sub(top.len().max(1))..]),
        )?;
        quotient.reverse();
        let mut remainder = a.coefficients()[..degree].to_vec();
        field.sub_assign(&mut remainder, &field.convolve(&quotient, b.coefficients(), 0..degree));
        Some((self.trimmed(quotient), self.trimmed(remainder)))
    }

    /// Divides a series by b, in blocks as long as b but at most half of it, which is Newton's iteration.
    pub(crate) fn divide_in_place(&self, series: &mut [F::Elem], b: &[F::Elem]) -> Option<()> {
        let field = self.field();
        let unit = if *b.first()? == field.one() { field.one() } else { field.inv(&b[0])? };
        if b.len().min(series.len()) <= LONG_DIVISION_LEN {
            for i in 0..series.len() {
                series[i] = field.mul(&series[i], &unit);
                let c = field.neg(&series[i]);
                field.add_scaled(&mut series[i + 1..], &c, &b[1..]);
            }
            return Some(());
        }
        let block = b.len().min(series.len().div_ceil(2));
        let mut inverse = self.padded(&[field.one()], block);
        self.divide_in_place(&mut inverse, b)?;
        for start in (0..series.len()).step_by(block) {
            let (known, rest) = series.split_at_mut(start);
            let len = block.min(rest.len());
            let rest = &mut rest[..len];
            field.sub_assign(rest, &field.convolve(known, b, start..start + len));
            let used = rest.iter().rposition(|c| !field.is_zero(c)).map_or(0, |last| last + 1);
            let quotient = field.convolve(&rest[..used], &inverse, 0..len);
            rest[..quotient.len()].clone_from_slice(&quotient);
        }
        Some(())
    }
}
