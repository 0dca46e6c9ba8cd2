//! Folded, Reed–Solomon and Parvaresh–Vardy codes, as options or as a table of a code file.

use clap::Args;
use listdec_frs::poly::PolyRing;
use listdec_frs::{FiniteField, FoldedReedSolomon, ParvareshVardy, Shape};
use serde::Deserialize;

use crate::codes::{AnyCode, AnyField, element, elements, with_field};
use crate::error::Error;
use crate::input::Integer;
use crate::limits;

#[derive(Args, Clone, Debug, Default, Deserialize)]
#[group(id = "parameters", multiple = true)]
#[serde(deny_unknown_fields, rename_all = "kebab-case")]
pub(crate) struct FoldedDescription {
    /// The order of the field, such as 257, 256 or 2^8
    #[arg(long, value_name = "Q", required_unless_present = "code")]
    field: Option<Integer>,
    /// The field's modulus, whose base-p digits are its coefficients [default: the Conway polynomial]
    #[arg(long, value_name = "P")]
    modulus: Option<Integer>,
    /// The element whose powers are the points [default: the least primitive one]
    #[arg(long, value_name = "G")]
    gamma: Option<Integer>,
    /// The columns in a word
    #[arg(long, value_name = "N", required_unless_present_any = ["code", "points"])]
    columns: Option<usize>,
    /// The symbols in a column [default: 1, a Reed–Solomon code]
    #[arg(long, value_name = "M")]
    pub(super) fold: Option<usize>,
    /// The symbols in a message
    #[arg(short, value_name = "K", required_unless_present = "code")]
    k: Option<usize>,
    /// A Reed–Solomon code on these points
    #[arg(long, value_name = "A,B,…", value_delimiter = ',')]
    points: Option<Vec<Integer>>,
    /// The conventional, systematic Reed–Solomon code whose generator has the roots G^B, G^(B+1), …
    #[arg(long, value_name = "B")]
    #[serde(alias = "first_root")]
    first_root: Option<u64>,
    /// A generalised code: one nonzero constant for each symbol of a word
    #[arg(long, value_name = "A,B,…", value_delimiter = ',')]
    multipliers: Option<Vec<Integer>>,
}

fn required<T>(name: &str, value: Option<T>) -> Result<T, Error> {
    value.ok_or_else(|| Error::usage(format_args!("`{name}` is missing")))
}

/// The shape of a code that may have points, if it is within the command's limit.
fn shape(columns: Option<usize>, points: Option<&[Integer]>, fold: usize, k: usize) -> Result<Shape, Error> {
    let shape = Shape { columns: required("columns", columns.or(points.map(<[_]>::len)))?, fold, k };
    if let Some(points) = points.filter(|points| points.len() != shape.columns) {
        let (columns, points) = (shape.columns, points.len());
        return Err(Error::usage(format_args!("`columns` is {columns}, but `points` has {points}")));
    }
    limits::check_word(shape.columns, fold)?;
    shape.check()?;
    Ok(shape)
}

impl FoldedDescription {
    pub(crate) fn new(field: Integer, Shape { columns, fold, k }: Shape) -> Self {
        Self { field: Some(field), columns: Some(columns), fold: Some(fold), k: Some(k), ..Self::default() }
    }

    pub(crate) fn build(&self) -> Result<Box<dyn AnyCode>, Error> {
        with_field!(self.field()?, |field| Ok(Box::new(self.over(field)?)))
    }

    pub(super) fn field(&self) -> Result<AnyField, Error> {
        AnyField::new(required("field", self.field)?, self.modulus)
    }

    pub(super) fn over<F: FiniteField>(&self, field: F) -> Result<FoldedReedSolomon<F>, Error> {
        let shape =
            shape(self.columns, self.points.as_deref(), self.fold.unwrap_or(1), required("k", self.k)?)?;
        let (points, first_root) =
            (("`points`", self.points.is_some()), ("`first-root`", self.first_root.is_some()));
        let (gamma, folded) = (("`gamma`", self.gamma.is_some()), ("a `fold` above 1", shape.fold > 1));
        let conflicts = [(points, gamma), (points, first_root), (points, folded), (first_root, folded)];
        if let Some(((one, _), (other, _))) = conflicts.into_iter().find(|(one, other)| one.1 && other.1) {
            return Err(Error::usage(format_args!("{one} cannot be used with {other}")));
        }

        let gamma = self.gamma.map(|gamma| element(&field, "gamma", gamma.0)).transpose()?;
        let code = match (&self.points, self.first_root, gamma) {
            (Some(points), ..) => {
                FoldedReedSolomon::on_points(field.clone(), elements(&field, "a point", points)?, shape.k)
            }
            (_, Some(first_root), gamma) => {
                let gamma = required("gamma", gamma.or_else(|| field.generator()))?;
                FoldedReedSolomon::conventional(field, shape.columns, shape.k, gamma, first_root)
            }
            (.., Some(gamma)) => FoldedReedSolomon::with_gamma(field, shape, gamma),
            _ => FoldedReedSolomon::new(field, shape),
        }?;
        match &self.multipliers {
            Some(multipliers) => {
                Ok(code.with_multipliers(&elements(code.field(), "a multiplier", multipliers)?)?)
            }
            None => Ok(code),
        }
    }
}

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields, rename_all = "kebab-case")]
pub(super) struct ParvareshVardyDescription {
    field: Integer,
    modulus: Option<Integer>,
    columns: Option<usize>,
    /// The entries in a column.
    order: usize,
    k: usize,
    /// Each entry's polynomial is the one before to this power, modulo E.
    power: u64,
    points: Option<Vec<Integer>>,
    /// The coefficients of E, lowest degree first.
    irreducible: Option<Vec<Integer>>,
}

impl ParvareshVardyDescription {
    pub(super) fn build(&self) -> Result<Box<dyn AnyCode>, Error> {
        with_field!(AnyField::new(self.field, self.modulus)?, |field| Ok(Box::new(self.over(field)?)))
    }

    fn over<F: FiniteField>(&self, field: F) -> Result<ParvareshVardy<F>, Error> {
        let shape = shape(self.columns, self.points.as_deref(), self.order, self.k)?;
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
