//! Folded and Reed–Solomon codes and their relatives, as options or as a table of a code file.

use clap::{Args, ValueEnum};
use listdec_frs::gf::{AnyField, with_field};
use listdec_frs::stream::Layout;
use listdec_frs::{Basis, Convention, FiniteField, FoldedReedSolomon, Interleaved, Multiplicity, Shape};
use serde::Deserialize;

use crate::codes::{Algebraic, AnyCode};
use crate::error::Error;
use crate::input::typed::{self, Item, Typed, elements};
use crate::limits;

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub(super) enum Kind {
    /// A column holds the values at M points in a row
    Folded,
    /// The same with a fold of 1
    ReedSolomon,
    /// A column holds the Hasse derivatives of orders 0 to M − 1 at one point
    Multiplicity,
}

#[derive(Args, Clone, Debug, Default, Deserialize)]
#[serde(deny_unknown_fields, rename_all = "kebab-case")]
pub(crate) struct FoldedDescription {
    /// What a column holds [default: folded]
    #[arg(long)]
    #[serde(skip)]
    pub(super) kind: Option<Kind>,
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
    fold: Option<usize>,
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
    /// With --first-root: lowest degree first, so the parity and then the data
    #[arg(long)]
    #[serde(default, alias = "low_first")]
    low_first: bool,
    /// With --first-root: the last symbol is the value of the rest at the generator's next root
    #[arg(long)]
    #[serde(default)]
    extended: bool,
    /// The message is the first k symbols of the word
    #[arg(long)]
    #[serde(default)]
    systematic: bool,
    /// This many Reed–Solomon codewords, with one symbol of each in a column
    #[arg(long, value_name = "C")]
    interleave: Option<usize>,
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
pub(super) const DEFINING: [&str; 12] = [
    "field",
    "modulus",
    "gamma",
    "fold",
    "k",
    "points",
    "first_root",
    "multipliers",
    "kind",
    "low_first",
    "extended",
    "systematic",
];

fn required<T>(name: &str, value: Option<T>) -> Result<T, Error> {
    value.ok_or_else(|| Error::usage(format_args!("`{name}` is missing")))
}

/// The field of an order and a modulus as they were typed.
pub(crate) fn field(order: &Typed, modulus: Option<&Typed>) -> Result<AnyField, Error> {
    Ok(AnyField::parse(&order.to_string(), modulus.map(Typed::to_string).as_deref())?)
}

/// The shape of a code that may have points, if it is within the command's limit.
pub(super) fn shape<F: FiniteField>(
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
        self.columns.is_some() || self.basis.is_some() || self.interleave.is_some()
    }

    /// This code of a file, shortened, interleaved or in another basis as the options say.
    pub(super) fn changed(mut self, options: &Self) -> Result<Self, Error> {
        self.basis = options.basis.clone().or(self.basis);
        self.interleave = options.interleave.or(self.interleave);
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
        let shape = self.shape(&field)?;
        let is_multiplicity = self.kind == Some(Kind::Multiplicity);
        let row = self
            .folded(field.clone(), if is_multiplicity { Shape { fold: 1, k: 1, ..shape } } else { shape })?;
        let gamma = match (&self.points, &self.gamma) {
            (Some(_), _) => None,
            (_, Some(gamma)) => Some(gamma.element(&field, "gamma")?),
            _ => field.generator().or_else(|| row.points().get(1).cloned()),
        };
        let layout = match (self.first_root, self.low_first, self.systematic) {
            (Some(_), false, _) => Layout::HighFirst,
            (_, _, true) => Layout::Systematic,
            (_, true, _) => Layout::LowFirst { parity: shape.columns - shape.k - usize::from(self.extended) },
            _ => Layout::Mixed,
        };
        let basis =
            self.basis.as_ref().map(|basis| elements(&field, "a basis element", basis)).transpose()?;
        let basis = basis.map(|basis| Basis::new(field.clone(), &basis)).transpose()?;
        let code = match self.interleave {
            Some(rows) => Algebraic::new(Interleaved::new(&row, rows)?),
            None if is_multiplicity => {
                Algebraic::new(Multiplicity::on_points(field, row.points().to_vec(), shape.fold, shape.k)?)
            }
            None => Algebraic::new(row),
        };
        Ok(Algebraic { basis, layout, gamma, ..code })
    }

    /// The code as a part of another.
    pub(super) fn over<F: FiniteField>(&self, field: F) -> Result<FoldedReedSolomon<F>, Error> {
        if self.basis.is_some() || self.interleave.is_some() {
            return Err(Error::usage("a part of a code cannot have `basis` or `interleave`"));
        }
        self.folded(field.clone(), self.shape(&field)?)
    }

    /// The shape before any interleaving, if the options fit together and the code is within the limit.
    fn shape<F: FiniteField>(&self, field: &F) -> Result<Shape, Error> {
        let (fold, k) = (self.fold.unwrap_or(1), required("k", self.k)?);
        let shape = shape(field, self.columns, self.points.as_deref(), fold, k)?;
        limits::check_length(shape.columns, self.interleave.unwrap_or(1), limits::symbols(&field.order()))?;
        if fold > 1 && self.kind == Some(Kind::ReedSolomon) {
            return Err(Error::usage(format_args!("a `fold` of {fold} needs the `kind` \"folded\"")));
        }
        if (self.low_first || self.extended) && self.first_root.is_none() {
            return Err(Error::usage("`low-first` and `extended` need a `first-root`"));
        }
        let multiplicity = ("a multiplicity code", self.kind == Some(Kind::Multiplicity));
        let (points, first_root) =
            (("`points`", self.points.is_some()), ("`first-root`", self.first_root.is_some()));
        let (interleave, folded) =
            (("`interleave`", self.interleave.is_some()), ("a `fold` above 1", fold > 1 && !multiplicity.1));
        let conflicts = [
            (points, ("`gamma`", self.gamma.is_some())),
            (points, first_root),
            (points, folded),
            (first_root, folded),
            (interleave, folded),
            (interleave, multiplicity),
            (first_root, multiplicity),
            (("`systematic`", self.systematic), multiplicity),
            (("`multipliers`", self.multipliers.is_some()), multiplicity),
        ];
        match conflicts.into_iter().find(|(one, other)| one.1 && other.1) {
            Some(((one, _), (other, _))) => {
                Err(Error::usage(format_args!("{one} cannot be used with {other}")))
            }
            None => Ok(shape),
        }
    }

    fn folded<F: FiniteField>(&self, field: F, shape: Shape) -> Result<FoldedReedSolomon<F>, Error> {
        let gamma = self.gamma.as_ref().map(|gamma| gamma.element(&field, "gamma")).transpose()?;
        let mut code = match (&self.points, self.first_root, gamma) {
            (Some(points), ..) => {
                FoldedReedSolomon::on_points(field.clone(), elements(&field, "a point", points)?, shape.k)
            }
            (_, Some(first_root), gamma) => {
                let gamma = required("gamma", gamma.or_else(|| field.generator()))?;
                let convention = Convention::new(first_root);
                let convention = if self.low_first { convention.low_first() } else { convention };
                let convention = if self.extended { convention.extended() } else { convention };
                FoldedReedSolomon::conventional_with(field, shape.columns, shape.k, gamma, convention)
            }
            (.., Some(gamma)) => FoldedReedSolomon::with_gamma(field, shape, gamma),
            _ => FoldedReedSolomon::new(field, shape),
        }?;
        if let Some(multipliers) = &self.multipliers {
            code = code.with_multipliers(&elements(code.field(), "a multiplier", multipliers)?)?;
        }
        Ok(if self.systematic { code.systematic()? } else { code })
    }
}
