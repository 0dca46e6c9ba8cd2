//! The `[code]` table of a Parvaresh–Vardy code.

use listdec_frs::gf::with_field;
use listdec_frs::poly::PolyRing;
use listdec_frs::{FiniteField, ParvareshVardy};
use serde::Deserialize;

use super::folded::{field, shape};
use crate::codes::{Algebraic, AnyCode};
use crate::error::Error;
use crate::input::typed::{self, Item, Typed, elements};

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields, rename_all = "kebab-case")]
pub(super) struct ParvareshVardyDescription {
    field: Typed,
    modulus: Option<Typed>,
    columns: Option<usize>,
    /// The entries in a column.
    order: usize,
    k: usize,
    /// Each entry's polynomial is the one before to this power, modulo E.
    power: u64,
    #[serde(default, deserialize_with = "typed::list")]
    points: Option<Vec<Item>>,
    /// The coefficients of E, lowest degree first.
    irreducible: Option<Vec<Item>>,
}

impl ParvareshVardyDescription {
    pub(super) fn build(&self) -> Result<Box<dyn AnyCode>, Error> {
        let field = field(&self.field, self.modulus.as_ref())?;
        with_field!(field, |field| Ok(Box::new(Algebraic::new(self.over(field)?))))
    }

    fn over<F: FiniteField>(&self, field: F) -> Result<ParvareshVardy<F>, Error> {
        let shape = shape(&field, self.columns, self.points.as_deref(), self.order, self.k)?;
        let (points, irreducible) = match (&self.points, &self.irreducible) {
            (None, None) => return Ok(ParvareshVardy::new(field, shape, self.power)?),
            (Some(points), Some(irreducible)) => (points, irreducible),
            _ => return Err(Error::usage("give both `points` and `irreducible`, or neither")),
        };
        let modulus = PolyRing::new(field.clone()).trimmed(elements(&field, "a coefficient", irreducible)?);
        if modulus.degree() != Some(self.k) {
            let (k, degree) = (self.k, modulus.degree().unwrap_or(0));
            return Err(Error::usage(format_args!("`k` is {k}, but `irreducible` has degree {degree}")));
        }
        let points = elements(&field, "a point", points)?;
        Ok(ParvareshVardy::with_modulus(field, points, self.order, modulus, self.power)?)
    }
}
