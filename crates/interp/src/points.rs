//! Points with multiplicities, checked and sorted, and the monomials that a Q through them may use.

use std::cmp::Reverse;

use listdec_gf::Field;
use listdec_poly::Domain;

use crate::error::check_size;
use crate::monomials::{exponents, total};
use crate::{Error, Monomials};

/// A point (x, y₁, …, y_s) at which Q must vanish, with all its Hasse derivatives below some order.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Point<'a, E> {
    /// The index of x in the domain. Several points may share it.
    pub x: usize,
    /// The other coordinates.
    pub y: &'a [E],
    /// The order of vanishing. With 0 the point asks nothing.
    pub multiplicity: u32,
}

/// Checks the points, drops those that ask nothing, and sorts them by x and then by falling multiplicity.
pub(crate) fn prepare<F: Field>(
    domain: &Domain<F>,
    points: &mut Vec<Point<'_, F::Elem>>,
    y_variables: usize,
) -> Result<(), Error> {
    for point in points.iter() {
        if point.x >= domain.points().len() {
            return Err(Error::NoSuchX { index: point.x, len: domain.points().len() });
        }
        if point.y.len() != y_variables {
            return Err(listdec_gf::Error::Length { expected: y_variables, found: point.y.len() }.into());
        }
        domain.ring().field().check(point.y)?;
    }
    points.retain(|point| point.multiplicity > 0);
    points.sort_by_key(|point| (point.x, Reverse(point.multiplicity)));
    Ok(())
}

/// The monomials in Y up to a weighted degree, lowest first, unless they are too many for these constraints.
pub(crate) fn exponents_within(
    monomials: &Monomials,
    degree: u64,
    constraints: u128,
) -> Result<Vec<Vec<u32>>, Error> {
    let in_y = monomials.count_in_y(degree);
    check_size(constraints, in_y, in_y.saturating_add(monomials.y_variables as u128))?;
    Ok(exponents(monomials.y_variables, monomials.y_degree_within(degree)))
}

/// Prepared points, and the Q up to a weighted degree that are sought through them.
pub(crate) struct Task<'a, F: Field> {
    pub(crate) domain: &'a Domain<F>,
    pub(crate) points: &'a [Point<'a, F::Elem>],
    pub(crate) monomials: Monomials,
    pub(crate) degree: usize,
    /// The monomials in Y within that degree, lowest first.
    pub(crate) exponents: &'a [Vec<u32>],
}

impl<F: Field> Task<'_, F> {
    pub(crate) fn field(&self) -> &F {
        self.domain.ring().field()
    }

    /// The weighted degree of a monomial in Y.
    pub(crate) fn weight(&self, exponents: &[u32]) -> usize {
        total(exponents) * self.monomials.y_weight
    }

    pub(crate) fn weights(&self) -> Vec<usize> {
        self.exponents.iter().map(|a| self.weight(a)).collect()
    }

    /// The highest total degree in Y that the answer can have.
    pub(crate) fn y_degree(&self) -> usize {
        self.exponents.last().map_or(0, |exponents| total(exponents))
    }
}
