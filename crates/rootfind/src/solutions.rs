//! The shapes that solutions take: points, affine spaces and curves.

use std::cmp::Ordering;

use listdec_gf::{FiniteField, linalg};
use ndarray::{Array2, s};

use crate::Error;

/// The vectors `origin` + Σ tᵢ·`directions[i]`, for all tᵢ in the field.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct AffineSpace<E> {
    /// One vector of the space.
    pub origin: Vec<E>,
    /// Independent vectors of the same length. Each starts with a 1, where the others and the origin are 0.
    pub directions: Vec<Vec<E>>,
}

impl<E: Clone> AffineSpace<E> {
    /// The vector with these coordinates tᵢ.
    pub fn at<F: FiniteField<Elem = E>>(&self, field: &F, coordinates: &[E]) -> Result<Vec<E>, Error> {
        if coordinates.len() != self.directions.len() {
            return Err(listdec_gf::Error::Length {
                expected: self.directions.len(),
                found: coordinates.len(),
            }
            .into());
        }
        field.check(coordinates)?;
        field.check(&self.origin)?;
        let mut vector = self.origin.clone();
        for (t, direction) in coordinates.iter().zip(&self.directions) {
            field.check(direction)?;
            field.add_scaled(&mut vector, t, direction);
        }
        Ok(vector)
    }

    /// The v for which (1, v) is a combination of these rows, unless there is none.
    pub(crate) fn spanned<F: FiniteField<Elem = E>>(
        field: &F,
        rows: &Array2<E>,
    ) -> Result<Option<Self>, Error> {
        // The echelon form is the origin and then the directions.
        let echelon = linalg::echelon(field, rows)?;
        let mut vectors = echelon.rows().outer_iter().map(|row| row.slice(s![1..]).to_vec());
        let origin = vectors.next().filter(|_| echelon.pivots()[0] == 0);
        Ok(origin.map(|origin| Self { origin, directions: vectors.collect() }))
    }
}

/// All the solutions of an [`Equation`](crate::Equation).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Solutions<E> {
    /// The solutions that lie on none of the curves: distinct, and sorted as sequences of numbers.
    pub points: Vec<Vec<E>>,
    /// Families of solutions. Two of them may cross.
    pub curves: Vec<Curve<E>>,
}

impl<E> Solutions<E> {
    pub(crate) fn sorted<F: FiniteField<Elem = E>>(
        field: &F,
        mut points: Vec<Vec<E>>,
        curves: Vec<Curve<E>>,
    ) -> Self {
        points.sort_by(|a, b| compare(field, a, b));
        Self { points, curves }
    }
}

/// The family of solutions f = Σ t^e·`coefficients[e]`, for all t in the field.
///
/// One coefficient of f is t itself, so each t gives a different solution.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Curve<E> {
    /// A vector of length k for each power of t.
    pub coefficients: Vec<Vec<E>>,
}

impl<E: Clone> Curve<E> {
    /// The solution at one value of t.
    pub fn at<F: FiniteField<Elem = E>>(&self, field: &F, t: &E) -> Result<Vec<E>, Error> {
        field.check(std::slice::from_ref(t))?;
        let mut point = vec![field.zero(); self.coefficients.first().map_or(0, Vec::len)];
        for coefficient in self.coefficients.iter().rev() {
            field.check(coefficient)?;
            field.scale(&mut point, t);
            field.add_assign(&mut point, coefficient);
        }
        Ok(point)
    }
}

/// Orders vectors as sequences of numbers.
pub(crate) fn compare<F: FiniteField>(field: &F, a: &[F::Elem], b: &[F::Elem]) -> Ordering {
    a.iter().zip(b).find(|(a, b)| a != b).map_or(Ordering::Equal, |(a, b)| field.compare(a, b))
}
