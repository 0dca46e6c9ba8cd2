//! The plain transform, for callers.

use std::fmt;

use crate::convolve::Plane;
use crate::plain::PlainNtt;
use crate::product::GRAIN;
use crate::product::Truncated;
use crate::simd::dispatch;
use crate::{Error, Field, SmallPrimeField};

/// The number-theoretic transform of one length, over a prime below 2^31.
///
/// The value at ω^j stands at the index whose bits are those of j reversed, where ω is the field's
/// [`root_of_unity`](Field::root_of_unity) of this order.
///
/// ```
/// use listdec_gf::{Ntt, SmallPrimeField};
///
/// let ntt = Ntt::new(&SmallPrimeField::new(17)?, 4)?;
/// let mut x = [1, 2, 3, 4];
/// ntt.forward(&mut x)?;
/// assert_eq!(x[..2], [10, 15]); // f(1) and f(−1)
/// ntt.inverse(&mut x)?;
/// assert_eq!(x, [1, 2, 3, 4]);
/// # Ok::<(), listdec_gf::Error>(())
/// ```
#[derive(Clone)]
pub struct Ntt {
    field: SmallPrimeField,
    points: usize,
    plane: Plane,
}

impl Ntt {
    /// The transform of `points` points, a power of two that divides p − 1.
    pub fn new(field: &SmallPrimeField, points: usize) -> Result<Self, Error> {
        let prime = field.wide().ntt_prime();
        if !(points.is_power_of_two() && points <= prime.max_len()) {
            return Err(Error::NoTransform { prime: field.prime(), points });
        }
        Ok(Self { field: field.clone(), points, plane: prime.plane(points, field.wide().backend()) })
    }

    /// Replaces coefficients, lowest degree first, by values.
    pub fn forward(&self, x: &mut [u32]) -> Result<(), Error> {
        self.check(x)?;
        match self.points {
            ..GRAIN => PlainNtt::new(&self.field, self.points).evaluate(x),
            _ => self.plane.whole::<false>(x, 0),
        }
        Ok(())
    }

    /// Replaces values by coefficients.
    pub fn inverse(&self, x: &mut [u32]) -> Result<(), Error> {
        self.check(x)?;
        match self.points {
            ..GRAIN => PlainNtt::new(&self.field, self.points).interpolate(x),
            _ => {
                self.plane.whole::<true>(x, 0);
                self.plane.scale(x, self.plane.reciprocal_of(self.points));
            }
        }
        Ok(())
    }

    fn check(&self, x: &[u32]) -> Result<(), Error> {
        if x.len() != self.points {
            return Err(Error::Length { expected: self.points, found: x.len() });
        }
        let largest =
            dispatch!(self.field.wide().backend(), |_simd| x.iter().fold(0, |largest, &x| x.max(largest)));
        if self.field.contains(&largest) { Ok(()) } else { self.field.check(x) }
    }
}

impl fmt::Debug for Ntt {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Ntt({} points over {:?})", self.points, self.field)
    }
}
