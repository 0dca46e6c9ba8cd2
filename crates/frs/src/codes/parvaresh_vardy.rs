//! Parvaresh–Vardy codes (§2.3).

use std::sync::Arc;

use listdec_gf::FiniteField;
use listdec_poly::{Domain, Poly};
use listdec_rootfind::ExtensionField;

use crate::polynomial_code::{PolynomialCode, Relation};
use crate::{Error, Planner, Shape};

/// A Parvaresh–Vardy code: the column at x holds f₀(x), f₁(x), …, where f₀ = f and fᵢ₊₁ = fᵢ^power modulo E.
///
/// A message lists the k coefficients of f, lowest degree first. The code's order is the fold of its shape.
/// The decoder's degree in Y stays below the power, so a larger power reaches further at more cost.
/// The radii that [`Shape`] gives are those of a folded code, not of this one.
#[derive(Clone, Debug)]
pub struct ParvareshVardy<F: FiniteField>(Arc<PolynomialCode<F>>);

impl<F: FiniteField> ParvareshVardy<F> {
    /// The code on the elements numbered 1, 2, …, and last 0, with the E that
    /// [`default_irreducible`](listdec_rootfind::default_irreducible) gives.
    pub fn new(field: F, shape: Shape, power: u64) -> Result<Self, Error> {
        Planner::parvaresh_vardy(field.order(), shape, power)?;
        let points = (1..=shape.columns as u64)
            .map(|number| field.element_u64(number).unwrap_or_else(|| field.zero()))
            .collect();
        let modulus =
            listdec_rootfind::default_irreducible(&listdec_poly::PolyRing::new(field.clone()), shape.k)?;
        Self::with_modulus(field, points, shape.fold, modulus, power)
    }

    /// The code of this order on any distinct points, for an irreducible E whose degree is k.
    pub fn with_modulus(
        field: F,
        points: Vec<F::Elem>,
        order: usize,
        modulus: Poly<F::Elem>,
        power: u64,
    ) -> Result<Self, Error> {
        let shape = Shape { columns: points.len(), fold: order, k: modulus.degree().unwrap_or(0) };
        Planner::parvaresh_vardy(field.order(), shape, power)?;
        let domain = Domain::new(field.clone(), points)?;
        let relation = Relation::Power { extension: ExtensionField::new(field, modulus)?, power };
        Ok(Self(Arc::new(PolynomialCode::new(shape, domain, relation))))
    }

    common_methods!();
}
