//! What every code here has: a message is a polynomial f, and a word holds values of f and of its relatives.

use std::fmt;

use listdec_gf::FiniteField;
use listdec_poly::Domain;
use listdec_rootfind::ExtensionField;
use ndarray::Array2;

use crate::{Error, Planner, Shape};

pub(crate) struct PolynomialCode<F: FiniteField> {
    pub(crate) shape: Shape,
    pub(crate) domain: Domain<F>,
    pub(crate) relation: Relation<F>,
    /// What each value is multiplied by, and the inverses.
    pub(crate) multipliers: Option<[Vec<F::Elem>; 2]>,
    /// The first k points, if a message is the start of its codeword and not the coefficients of f.
    pub(crate) systematic: Option<Domain<F>>,
}

/// How a symbol of a column follows from the one before.
#[derive(Clone)]
pub(crate) enum Relation<F: FiniteField> {
    /// f(X) → f(γX), so each symbol has its own point. On arbitrary points nothing is folded, and there is no γ.
    Dilation(Option<F::Elem>),
    /// f → f^power in a field F\[X\]/E, so a column has one point.
    Power { extension: ExtensionField<F>, power: u64 },
}

impl<F: FiniteField> PolynomialCode<F> {
    pub(crate) fn new(shape: Shape, domain: Domain<F>, relation: Relation<F>) -> Self {
        Self { shape, domain, relation, multipliers: None, systematic: None }
    }

    pub(crate) fn field(&self) -> &F {
        self.domain.ring().field()
    }

    pub(crate) fn planner(&self) -> Planner {
        let power = match self.relation {
            Relation::Dilation(_) => None,
            Relation::Power { power, .. } => Some(power),
        };
        Planner::for_code(self.field(), self.shape, power)
    }

    pub(crate) fn encode(&self, message: &[F::Elem]) -> Result<Array2<F::Elem>, Error> {
        let Shape { columns, fold, k } = self.shape;
        if message.len() != k {
            return Err(Error::out_of_range("the length of the message", message.len(), format!("k = {k}")));
        }
        self.field().check(message)?;
        let mut values = match &self.systematic {
            None => self.values(message)?,
            Some(first_points) => {
                let mut first_values = message.to_vec();
                self.remove_multipliers(&mut first_values, 0);
                self.values(first_points.interpolate(&first_values)?.coefficients())?
            }
        };
        self.apply_multipliers(&mut values);
        Ok(Array2::from_shape_vec((columns, fold), values).expect("there is a value for each symbol"))
    }

    /// The codeword of f before any multipliers, column after column.
    pub(crate) fn values(&self, f: &[F::Elem]) -> Result<Vec<F::Elem>, Error> {
        let Relation::Power { extension, power } = &self.relation else {
            return Ok(self.domain.evaluate(f)?);
        };
        let first = self.domain.ring().trimmed(f.to_vec());
        let relatives =
            std::iter::successors(Some(first), |f| Some(listdec_gf::Field::pow(extension, f, *power)));
        let rows = relatives.take(self.shape.fold).map(|f| self.domain.evaluate(f.coefficients()));
        let rows = rows.collect::<Result<Vec<_>, _>>()?;
        Ok((0..self.shape.columns)
            .flat_map(|column| rows.iter().map(move |row| row[column].clone()))
            .collect())
    }

    /// The message of f, whose [`values`](Self::values) are given.
    pub(crate) fn message(&self, mut f: Vec<F::Elem>, values: &[F::Elem]) -> Vec<F::Elem> {
        f.resize(self.shape.k, self.field().zero());
        if self.systematic.is_some() {
            f.clone_from_slice(&values[..self.shape.k]);
            self.apply_multipliers(&mut f);
        }
        f
    }

    fn apply_multipliers(&self, values: &mut [F::Elem]) {
        if let Some([multipliers, _]) = &self.multipliers {
            self.field().mul_assign(values, multipliers);
        }
    }

    /// Turns the symbols from the start of `column` on into values.
    pub(crate) fn remove_multipliers(&self, symbols: &mut [F::Elem], column: usize) {
        if let Some([_, inverses]) = &self.multipliers {
            self.field().mul_assign(symbols, &inverses[column * self.shape.fold..]);
        }
    }
}

impl<F: FiniteField> fmt::Debug for PolynomialCode<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?} over {:?}", self.shape, self.field())
    }
}
