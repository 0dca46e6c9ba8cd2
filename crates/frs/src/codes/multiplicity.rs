//! Multiplicity codes, the other family that reaches capacity (Guruswami and Wang).

use std::sync::Arc;

use listdec_gf::FiniteField;
use listdec_interp::Jets;
use listdec_poly::Domain;

use super::folded::FoldedReedSolomon;
use crate::polynomial_code::{PolynomialCode, Relation};
use crate::{Error, Shape};

/// A multiplicity code: the column at x holds the Hasse derivatives f(x), f⁽¹⁾(x), …, f⁽ᵐ⁻¹⁾(x).
///
/// A message lists the k coefficients of f, lowest degree first. The radii are those of a folded code's linear decoder.
/// In a characteristic below k the lists are as complete, but they can be long and costly.
///
/// ```
/// use listdec_frs::{Multiplicity, PrimeField, Shape};
///
/// // (1 + X)² is 4 + 4T + T² at X = 1 + T.
/// let code = Multiplicity::new(PrimeField::new(101)?, Shape { columns: 8, fold: 3, k: 3 })?;
/// assert_eq!(code.encode(&[1, 2, 1])?.row(0).to_vec(), [4, 4, 1]);
/// # Ok::<(), listdec_frs::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Multiplicity<F: FiniteField>(Arc<PolynomialCode<F>>);

impl<F: FiniteField> Multiplicity<F> {
    /// The code on the points of [`FoldedReedSolomon::new`] for a fold of 1, which are 1, γ, γ², ….
    pub fn new(field: F, shape: Shape) -> Result<Self, Error> {
        shape.check()?;
        Self::on_domain(
            FoldedReedSolomon::new(field, Shape { fold: 1, k: 1, ..shape })?.0.domain.clone(),
            shape,
        )
    }

    /// The code with `fold` derivatives at each of these distinct points.
    pub fn on_points(field: F, points: Vec<F::Elem>, fold: usize, k: usize) -> Result<Self, Error> {
        let shape = Shape { columns: points.len(), fold, k };
        shape.check()?;
        Self::on_domain(Domain::new(field, points)?, shape)
    }

    fn on_domain(domain: Domain<F>, shape: Shape) -> Result<Self, Error> {
        let jets = Jets::new(domain.ring().field().clone(), domain.points(), shape.fold)?;
        Ok(Self(PolynomialCode::new(shape, domain, Relation::Derivatives(jets.into())).into()))
    }

    common_methods!();
    recover_method!();
}
