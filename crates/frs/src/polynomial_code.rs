//! What every code here has: a message is a polynomial f, and a word holds values of f and of its relatives.

use std::fmt;
use std::sync::{Arc, OnceLock};

use listdec_gf::FiniteField;
use listdec_interp::Jets;
use listdec_poly::{Domain, Poly};
use listdec_rootfind::{self as rootfind, ExtensionField, Prices};
use ndarray::Array2;

use crate::planner::{Family, Outline};
use crate::{Error, Planner, Shape, rows};

#[derive(Clone)]
pub(crate) struct PolynomialCode<F: FiniteField> {
    pub(crate) shape: Shape,
    pub(crate) domain: Domain<F>,
    pub(crate) relation: Relation<F>,
    pub(crate) multipliers: Option<Multipliers<F::Elem>>,
    pub(crate) systematic: Option<Systematic<F>>,
    pub(crate) outline: Outline,
}

/// How a symbol of a column follows from the one before.
#[derive(Clone)]
pub(crate) enum Relation<F: FiniteField> {
    /// f(X) → f(γX), so each symbol has its own point. On arbitrary points nothing is folded, and there is no γ.
    Dilation(Option<F::Elem>),
    /// f → f^power in a field F\[X\]/E.
    Power { extension: ExtensionField<F>, power: u64 },
    /// Not at all: each row has a polynomial of its own, laid out as in [`rows`].
    Rows,
    /// It is the next Hasse derivative.
    Derivatives(Arc<Jets<F>>),
}

/// What the values at each point are multiplied by.
#[derive(Clone)]
pub(crate) struct Multipliers<E> {
    pub(crate) factors: Vec<E>,
    inverses: Vec<E>,
    check_weights: OnceLock<Vec<E>>,
}

impl<E: Clone> Multipliers<E> {
    pub(crate) fn new<F: FiniteField<Elem = E>>(field: &F, factors: Vec<E>) -> Self {
        let mut inverses = factors.clone();
        field.invert_all(&mut inverses);
        Self { factors, inverses, check_weights: OnceLock::new() }
    }
}

/// The run of points whose symbols are the message, where that is not the coefficients of f.
#[derive(Clone)]
pub(crate) struct Systematic<F: FiniteField> {
    pub(crate) start: usize,
    pub(crate) domain: Domain<F>,
}

impl<F: FiniteField> PolynomialCode<F> {
    pub(crate) fn new(shape: Shape, domain: Domain<F>, relation: Relation<F>) -> Self {
        let field = domain.ring().field();
        let (family, gamma) = match &relation {
            Relation::Dilation(gamma) => (Family::Folded, gamma.as_ref()),
            Relation::Power { power, .. } => (Family::ParvareshVardy { power: *power }, None),
            Relation::Rows => (Family::Interleaved, None),
            Relation::Derivatives(_) => (Family::Multiplicity, None),
        };
        let outline = Outline {
            is_geometric: domain.is_geometric(),
            not_primitive: gamma.filter(|_| shape.fold > 1).and_then(|gamma| not_primitive(field, gamma)),
            has_large_characteristic: field.characteristic() >= shape.k.into(),
            ..Outline::new(field.order(), Prices::of(field), shape, family)
        };
        Self { shape, domain, relation, multipliers: None, systematic: None, outline }
    }

    /// The plain code of another size on the same points.
    pub(crate) fn with_shape(&self, shape: Shape) -> Self {
        let (domain, relation) = (self.domain.clone(), self.relation.clone());
        let outline = Outline { shape, ..self.outline.clone() };
        Self { shape, domain, relation, multipliers: None, systematic: None, outline }
    }

    /// One row of an interleaved code.
    pub(crate) fn row(&self) -> Self {
        let outline = self.outline.row();
        let plain = self.with_shape(outline.shape);
        Self { relation: Relation::Dilation(None), outline, ..plain }
    }

    /// The same code, whose message is the k symbols from this one on.
    pub(crate) fn systematic_from(self, start: usize) -> Result<Self, Error> {
        let (field, k) = (self.field().clone(), self.shape.k);
        let domain = Domain::new(field, self.domain.points()[start..][..k].to_vec())?;
        Ok(Self { systematic: Some(Systematic { start, domain }), ..self })
    }

    /// The plain code on some of the columns.
    pub(crate) fn restricted(&self, columns: &[usize]) -> Result<Self, Error> {
        let (field, stride) = (self.field(), self.points_in_column());
        let of_column = |column: &usize| &self.domain.points()[column * stride..][..stride];
        let points: Vec<_> = columns.iter().flat_map(of_column).cloned().collect();
        let mut part = self.with_shape(Shape { columns: columns.len(), ..self.shape });
        if let Relation::Derivatives(jets) = &mut part.relation {
            *jets = Arc::new(Jets::new(field.clone(), &points, self.shape.fold)?);
        }
        (part.domain, part.outline.is_geometric) = (Domain::new(field.clone(), points)?, false);
        Ok(part)
    }

    pub(crate) fn field(&self) -> &F {
        self.domain.ring().field()
    }

    pub(crate) fn points_in_column(&self) -> usize {
        if matches!(self.relation, Relation::Dilation(_)) { self.shape.fold } else { 1 }
    }

    /// The polynomials in a message.
    pub(crate) fn rows(&self) -> usize {
        if matches!(self.relation, Relation::Rows) { self.shape.fold } else { 1 }
    }

    pub(crate) fn planner(&self) -> Planner {
        Planner(self.outline.clone())
    }

    pub(crate) fn encode(&self, message: &[F::Elem]) -> Result<Array2<F::Elem>, Error> {
        let Shape { columns, fold, k } = self.shape;
        if message.len() != k {
            return Err(Error::out_of_range("the length of the message", message.len(), format!("k = {k}")));
        }
        self.field().check(message)?;
        let mut values = match &self.systematic {
            None => self.values(message)?,
            Some(Systematic { start, domain }) => {
                let mut given = message.to_vec();
                self.remove_multipliers(&mut given, *start);
                self.values(&rows::interpolate(domain, &given, self.rows())?)?
            }
        };
        self.apply_multipliers(&mut values, 0);
        Ok(Array2::from_shape_vec((columns, fold), values).expect("there is a value for each symbol"))
    }

    /// The codeword of f before any multipliers, column after column.
    pub(crate) fn values(&self, f: &[F::Elem]) -> Result<Vec<F::Elem>, Error> {
        match &self.relation {
            Relation::Dilation(_) | Relation::Rows => rows::evaluate(&self.domain, f, self.rows()),
            Relation::Derivatives(jets) => Ok(jets.evaluate(f)?),
            Relation::Power { extension, power } => {
                let first = self.domain.ring().trimmed(f.to_vec());
                let next = |f: &Poly<F::Elem>| Some(listdec_gf::Field::pow(extension, f, *power));
                let relatives = std::iter::successors(Some(first), next).take(self.shape.fold);
                let values = relatives.map(|f| self.domain.evaluate(f.coefficients()));
                Ok(rows::woven(self.field(), &values.collect::<Result<Vec<_>, _>>()?))
            }
        }
    }

    /// The shortest f with these [`values`](Self::values), in a linear code. It may be longer than k.
    pub(crate) fn interpolate(&self, values: &[F::Elem]) -> Result<Vec<F::Elem>, Error> {
        match &self.relation {
            Relation::Derivatives(jets) => Ok(jets.interpolate(values)?.into_coefficients()),
            _ => rows::interpolate(&self.domain, values, self.rows()),
        }
    }

    /// The polynomial whose multiples have the value zero in every column.
    pub(crate) fn modulus(&self) -> &Poly<F::Elem> {
        match &self.relation {
            Relation::Derivatives(jets) => jets.modulus(),
            _ => self.domain.vanishing(),
        }
    }

    /// The wᵢ with Σ wᵢ·cᵢ·xᵢ^t = 0 for every codeword c of a folded code, and each t below n − k.
    pub(crate) fn check_weights(&self) -> &[F::Elem] {
        let weights = self.domain.weights();
        let Some(multipliers) = &self.multipliers else { return weights };
        multipliers.check_weights.get_or_init(|| {
            let mut weights = weights.to_vec();
            self.remove_multipliers(&mut weights, 0);
            weights
        })
    }

    /// The message of f, which has k coefficients.
    pub(crate) fn message(&self, f: Vec<F::Elem>) -> Result<Vec<F::Elem>, Error> {
        let Some(Systematic { start, domain }) = &self.systematic else { return Ok(f) };
        let mut message = rows::evaluate(domain, &f, self.rows())?;
        self.apply_multipliers(&mut message, *start);
        Ok(message)
    }

    /// Turns the values from a point on into symbols.
    fn apply_multipliers(&self, values: &mut [F::Elem], point: usize) {
        if let Some(Multipliers { factors, .. }) = &self.multipliers {
            rows::scale(self.field(), values, &factors[point..], self.rows());
        }
    }

    /// Turns the symbols from a point on into values.
    pub(crate) fn remove_multipliers(&self, symbols: &mut [F::Elem], point: usize) {
        if let Some(Multipliers { inverses, .. }) = &self.multipliers {
            rows::scale(self.field(), symbols, &inverses[point..], self.rows());
        }
    }
}

/// The refusal of the paper's root finder, if γ is not primitive. In a large field it is refused for its work.
fn not_primitive<F: FiniteField>(field: &F, gamma: &F::Elem) -> Option<Box<rootfind::Error>> {
    if field.generator().as_ref() == Some(gamma) {
        return None;
    }
    let units = u64::from(u32::try_from(field.order() - 1u8).ok()?);
    let divisors = (1..=units.isqrt()).filter(|d| units % d == 0).flat_map(|d| [d, units / d]);
    let is_low = divisors.filter(|&d| d < units).any(|d| field.pow(gamma, d) == field.one());
    let (gamma, field) = (format!("{gamma:?}"), format!("{field:?}"));
    is_low.then(|| Box::new(rootfind::Error::NotPrimitive { gamma, field }))
}

impl<F: FiniteField> fmt::Debug for PolynomialCode<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?} over {:?}", self.shape, self.field())
    }
}
