//! Reed–Solomon codes as the standards give them: by the roots of a generator polynomial.
//!
//! With Xᵢ = γ^(the degree of symbol i), the checks are Σ cᵢ·Xᵢ^first_root·Xᵢ^t = 0. Since Σ f(xᵢ)·xᵢ^t/G′(xᵢ) = 0 for
//! every f of degree below k, such a code has the points Xᵢ, and multipliers.

use listdec_gf::FiniteField;
use listdec_poly::Domain;

use super::folded::FoldedReedSolomon;
use crate::polynomial_code::{PolynomialCode, Relation};
use crate::{Error, Shape};

/// The layout of a code that is given by the roots γ^first_root, γ^(first_root+1), … of its generator polynomial.
///
/// ```
/// use listdec_frs::{BinaryField, Convention, FoldedReedSolomon};
///
/// let (field, convention) = (BinaryField::<u8>::new(4)?, Convention::new(1).low_first());
/// let code = FoldedReedSolomon::conventional_with(field, 15, 3, 2, convention)?;
/// assert_eq!(code.encode(&[7, 8, 9])?.as_slice().unwrap()[12..], [7, 8, 9]);
/// # Ok::<(), listdec_frs::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[must_use]
pub struct Convention {
    first_root: u64,
    low_first: bool,
    extended: bool,
}

impl Convention {
    /// Highest degree first: the data, and then the parity.
    pub fn new(first_root: u64) -> Self {
        Self { first_root, low_first: false, extended: false }
    }

    /// Lowest degree first: the parity, and then the data.
    pub fn low_first(self) -> Self {
        Self { low_first: true, ..self }
    }

    /// The last symbol is the value of the rest at the generator's next root. It counts among the columns.
    pub fn extended(self) -> Self {
        Self { extended: true, ..self }
    }
}

impl<F: FiniteField> FoldedReedSolomon<F> {
    /// The Reed–Solomon code of QR, DVB and CCSDS, shortened or not, whose generator polynomial has the roots
    /// γ^first_root, γ^(first_root+1), ….
    ///
    /// A word is the data and then the parity, highest degree first. A message is the data.
    pub fn conventional(
        field: F,
        columns: usize,
        k: usize,
        gamma: F::Elem,
        first_root: u64,
    ) -> Result<Self, Error> {
        Self::conventional_with(field, columns, k, gamma, Convention::new(first_root))
    }

    /// The same in any layout. A message is the data, in the word's order.
    pub fn conventional_with(
        field: F,
        columns: usize,
        k: usize,
        gamma: F::Elem,
        convention: Convention,
    ) -> Result<Self, Error> {
        let Convention { first_root, low_first, extended } = convention;
        let shape = Shape { columns, fold: 1, k };
        shape.check()?;
        let cyclic = columns - usize::from(extended);
        if k > cyclic {
            return Err(Error::out_of_range(
                "k",
                k,
                format!("below the {columns} columns of an extended code"),
            ));
        }
        Self::with_gamma(field.clone(), Shape { columns: cyclic, ..shape }, gamma.clone())?;
        let inverse = field.inv(&gamma).expect("γ has an order");
        let (step, back) = if low_first { (gamma, inverse) } else { (inverse, gamma) };
        let mut multipliers = field.powers(&field.pow(&back, first_root), cyclic);
        let code = if extended {
            // On the points 1/Xᵢ the checks run backwards, and the last symbol is in the first alone: its point is 0.
            let mut points = field.powers(&back, cyclic);
            let further = field.powers(&field.pow(&back, (cyclic - k) as u64), cyclic);
            field.mul_assign(&mut multipliers, &further);
            // The Xᵢ are the powers of the step, times the first of them.
            let first = if low_first { field.one() } else { field.pow(&back, cyclic as u64 - 1) };
            let scale = field.mul(&field.pow(&first, first_root), &field.pow(&first, (cyclic - k) as u64));
            points.push(field.zero());
            multipliers.push(field.neg(&scale));
            PolynomialCode::new(shape, Domain::new(field.clone(), points)?, Relation::Dilation(None))
        } else {
            let domain = Domain::geometric(field.clone(), step.clone(), columns)?;
            PolynomialCode::new(shape, domain, Relation::Dilation(Some(step)))
        };
        field.mul_assign(&mut multipliers, code.domain.weights());
        Self(code.systematic_from(if low_first { cyclic - k } else { 0 })?.into())
            .with_multipliers(&multipliers)
    }
}
