//! Folded, Reed–Solomon and Parvaresh–Vardy codes, as options or as a table of a code file.

use clap::Args;
use listdec_frs::gf::{AnyField, with_field};
use listdec_frs::poly::PolyRing;
use listdec_frs::stream::Layout;
use listdec_frs::{Basis, FiniteField, FoldedReedSolomon, ParvareshVardy, Shape};
use serde::Deserialize;

use crate::codes::{Algebraic, AnyCode};
use crate::error::Error;
use crate::input::typed::{self, Item, Typed, elements};
use crate::limits;

#[derive(Args, Clone, Debug, Default, Deserialize)]
#[serde(deny_unknown_fields, rename_all = "kebab-case")]
pub(crate) struct FoldedDescription {
    /// The order of the field, such as 257, 2^8, 2^255-19 or bn254
    #[arg(long, value_name = "Q", required_unless_present = "code")]
    field: Option<Typed>,
    /// The field's modulus, such as x^8+x^4+x^3+x+1, 0x11b or 283 [default: the Conway polynomial]
    #[arg(long, value_name = "P")]
    modulus: Option<Typed>,
    /// The element whose powers are the points, such as 173 or x^11 [default: the least primitive one]
    #[arg(long, value_name = "G")]
    gamma: Option<Typed>,
    /// The columns in a word
    #[arg(long, value_name = "N", required_unless_present_any = ["code", "points"])]
    columns: Option<usize>,
    /// The symbols in a column [default: 1, a Reed–Solomon code]
    #[arg(long, value_name = "M")]
    pub(super) fold: Option<usize>,
    /// The symbols in a message
    #[arg(short, value_name = "K", required_unless_present = "code")]
    k: Option<usize>,
    /// A Reed–Solomon code on these points, where A..B is a range
    #[arg(long, value_name = "A,B,…", value_delimiter = ',')]
    #[serde(default, deserialize_with = "typed::list")]
    points: Option<Vec<Item>>,
    /// The conventional, systematic Reed–Solomon code whose generator has the roots G^B, G^(B+1), …
    #[arg(long, value_name = "B")]
    #[serde(alias = "first_root")]
    first_root: Option<u64>,
    /// A generalised code: one nonzero constant for each symbol of a word
    #[arg(long, value_name = "A,B,…", value_delimiter = ',')]
    #[serde(default, deserialize_with = "typed::list")]
    multipliers: Option<Vec<Item>>,
    /// In words and messages, digit i of a symbol is the coefficient of the element Bi
    #[arg(long, value_name = "B0,B1,…", value_delimiter = ',')]
    #[serde(default, deserialize_with = "typed::list")]
    basis: Option<Vec<Item>>,
}

/// The options that make a code of their own. The others may also change that of a file.
pub(super) const DEFINING: [&str; 8] =
    ["field", "modulus", "gamma", "fold", "k", "points", "first_root", "multipliers"];

fn required<T>(name: &str, value: Option<T>) -> Result<T, Error> {
    value.ok_or_else(|| Error::usage(format_args!("`{name}` is missing")))
}

/// The field of an order and a modulus as they were typed.
pub(crate) fn field(order: &Typed, modulus: Option<&Typed>) -> Result<AnyField, Error> {
    Ok(AnyField::parse(&order.to_string(), modulus.map(Typed::to_string).as_deref())?)
}

/// The shape of a code that may have points, if it is within the command's limit.
fn shape<F: FiniteField>(
    field: &F,
    columns: Option<usize>,
    points: Option<&[Item]>,
    fold: usize,
    k: usize,
) -> Result<Shape, Error> {
    let points = points.map(typed::length);
    let shape = Shape { columns: required("columns", columns.or(points))?, fold, k };
    if let Some(points) = points.filter(|&points| points != shape.columns) {
        return Err(Error::usage(format_args!("`columns` is {}, but `points` has {points}", shape.columns)));
    }
    limits::check_length(shape.columns, fold, limits::symbols(&field.order()))?;
    shape.check()?;
    Ok(shape)
}

impl FoldedDescription {
    pub(crate) fn new(order: u128, Shape { columns, fold, k }: Shape) -> Self {
        let field = Some(Typed::Integer(order));
        Self { field, columns: Some(columns), fold: Some(fold), k: Some(k), ..Self::default() }
    }

    /// Whether this has an option that changes the code of a file.
    pub(super) fn has_changes(&self) -> bool {
        self.columns.is_some() || self.basis.is_some()
    }

    /// This code of a file, shortened or in another basis as the options say.
    pub(super) fn changed(mut self, options: &Self) -> Result<Self, Error> {
        self.basis = options.basis.clone().or(self.basis);
        let Some(columns) = options.columns else { return Ok(self) };
        if self.first_root.is_none() || self.multipliers.is_some() {
            return Err(Error::usage(
                "--columns shortens only a code with a `first-root` and no `multipliers`",
            ));
        }
        let (whole, k) = (required("columns", self.columns)?, required("k", self.k)?);
        let parity = whole.saturating_sub(k);
        if columns <= parity || columns > whole {
            return Err(Error::usage(format_args!(
                "--columns is {columns}, but must be above the {parity} of the parity and at most {whole}"
            )));
        }
        Ok(Self { columns: Some(columns), k: Some(k - (whole - columns)), ..self })
    }

    pub(crate) fn build(&self) -> Result<Box<dyn AnyCode>, Error> {
        with_field!(self.field()?, |field| Ok(Box::new(self.algebraic(field)?)))
    }

    pub(super) fn field(&self) -> Result<AnyField, Error> {
        field(required("field", self.field.as_ref())?, self.modulus.as_ref())
    }

    fn algebraic<F: FiniteField>(&self, field: F) -> Result<Algebraic<F>, Error> {
        let code = self.folded(field.clone())?;
        let gamma = match (&self.points, &self.gamma) {
            (Some(_), _) => None,
            (_, Some(gamma)) => Some(gamma.element(&field, "gamma")?),
            _ => field.generator().or_else(|| code.points().get(1).cloned()),
        };
        let layout = match (self.first_root, &self.multipliers) {
            (Some(_), None) => Layout::HighFirst,
            (Some(_), Some(_)) => Layout::Systematic,
            (None, _) => Layout::Mixed,
        };
        let basis =
            self.basis.as_ref().map(|basis| elements(&field, "a basis element", basis)).transpose()?;
        let basis = basis.map(|basis| Basis::new(field, &basis)).transpose()?;
        Ok(Algebraic { basis, layout, gamma, ..Algebraic::new(code) })
    }

    /// The code as a part of another.
    pub(super) fn over<F: FiniteField>(&self, field: F) -> Result<FoldedReedSolomon<F>, Error> {
        if self.basis.is_some() {
            return Err(Error::usage("a part of a code cannot have a `basis`"));
        }
        self.folded(field)
    }

    fn folded<F: FiniteField>(&self, field: F) -> Result<FoldedReedSolomon<F>, Error> {
        let (fold, k) = (self.fold.unwrap_or(1), required("k", self.k)?);
        let shape = shape(&field, self.columns, self.points.as_deref(), fold, k)?;
        let (points, first_root) =
            (("`points`", self.points.is_some()), ("`first-root`", self.first_root.is_some()));
        let (gamma, folded) = (("`gamma`", self.gamma.is_some()), ("a `fold` above 1", shape.fold > 1));
        let conflicts = [(points, gamma), (points, first_root), (points, folded), (first_root, folded)];
        if let Some(((one, _), (other, _))) = conflicts.into_iter().find(|(one, other)| one.1 && other.1) {
            return Err(Error::usage(format_args!("{one} cannot be used with {other}")));
        }

        let gamma = self.gamma.as_ref().map(|gamma| gamma.element(&field, "gamma")).transpose()?;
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
