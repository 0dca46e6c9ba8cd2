//! What the engines give: rows of a reduced basis.

use listdec_gf::Field;
use listdec_poly::{MultiPoly, MultiRing, PolyRing};

use crate::Error;

/// A way to interpolate. All give the same weighted degrees.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Engine {
    /// The paper's linear system, by elimination: cubic in the constraints. It gives one Q, and no basis.
    Dense,
    /// Kötter's algorithm, one constraint at a time: quadratic, and the fastest when short.
    Iterative,
    /// Divide and conquer on polynomial matrices: near-linear.
    Fast,
}

/// Rows of a reduced basis for the Q that meet some constraints, lowest degree first.
///
/// *Reduced* means that Σ cᵢ(X)·rowᵢ has the weighted degree max(deg cᵢ + degreeᵢ). So the rows below any degree
/// span every Q below it, and the degrees do not depend on the engine.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Basis<E> {
    rows: Vec<MultiPoly<E>>,
    degrees: Vec<usize>,
}

impl<E> Basis<E> {
    /// The rows.
    pub fn rows(&self) -> &[MultiPoly<E>] {
        &self.rows
    }

    /// The weighted degree of each row.
    pub fn degrees(&self) -> &[usize] {
        &self.degrees
    }

    /// The rows whose weighted degree is below `degree`.
    pub fn rows_below(&self, degree: usize) -> &[MultiPoly<E>] {
        &self.rows[..self.degrees.partition_point(|&own| own < degree)]
    }

    pub(crate) fn new<F: Field<Elem = E>>(
        ring: &PolyRing<F>,
        exponents: &[Vec<u32>],
        mut rows: Vec<Row<E>>,
    ) -> Result<Self, Error> {
        rows.sort_by_key(|row| row.degree);
        let degrees = rows.iter().map(|row| row.degree).collect();
        let rows = rows.into_iter().map(|row| polynomial(ring, exponents, row.terms));
        Ok(Self { rows: rows.collect::<Result<_, _>>()?, degrees })
    }
}

/// The coefficients in X beside each monomial in Y.
pub(crate) type Terms<E> = Vec<Vec<E>>;

/// A row as an engine has it.
pub(crate) struct Row<E> {
    pub(crate) degree: usize,
    pub(crate) terms: Terms<E>,
}

/// Which rows an engine is to give.
#[derive(Clone, Copy)]
pub(crate) struct Wanted {
    /// The highest degree. A row past it can neither be wanted nor change a row within it, so it is dropped.
    pub(crate) degree: usize,
    /// Whether one row of least degree is enough.
    pub(crate) least_only: bool,
}

pub(crate) fn polynomial<F: Field>(
    ring: &PolyRing<F>,
    exponents: &[Vec<u32>],
    terms: Terms<F::Elem>,
) -> Result<MultiPoly<F::Elem>, Error> {
    let terms = exponents.iter().cloned().zip(terms.into_iter().map(|term| ring.trimmed(term)));
    Ok(MultiRing::new(ring.field().clone()).poly(exponents.first().map_or(0, Vec::len), terms)?)
}
