//! One search for the codewords of high score, and the last step of every route: the heavy points of a space.

use std::collections::HashSet;

use listdec_gf::FiniteField;
use listdec_poly::Poly;
use listdec_rootfind::{self as rootfind, AffineSpace, Arrangement, Curve};

use super::budget::{Budget, Halt, Reserved};
use super::evidence::Evidence;
use crate::Stage;
use crate::known::Known;
use crate::planner::Outline;
use crate::polynomial_code::PolynomialCode;

/// Takes the coefficients of an f that may be an answer.
pub(super) type Emit<'a, E> = &'a (dyn Fn(Vec<E>) -> Result<(), Halt> + Sync);

/// Finishes a smaller job.
pub(super) type Finish<'a, F> = &'a (dyn Fn(&Job<'_, F>) -> Result<(), Halt> + Sync);

/// Every f whose codeword scores `threshold` or more is to be emitted. Others may be too, and any may be repeated.
pub(super) struct Job<'a, F: FiniteField> {
    pub(super) code: &'a PolynomialCode<F>,
    pub(super) evidence: &'a Evidence<'a, F::Elem>,
    pub(super) threshold: u64,
    pub(super) budget: &'a Budget<'a>,
    pub(super) emit: Emit<'a, F::Elem>,
}

impl<F: FiniteField> Clone for Job<'_, F> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<F: FiniteField> Copy for Job<'_, F> {}

impl<F: FiniteField> Job<'_, F> {
    /// The job in numbers. A column without candidates is as good as erased.
    pub(super) fn outline(&self) -> Outline {
        let erasures = self.code.shape.columns - self.evidence.columns().count();
        let (input, rank) = (self.evidence.input(&Known::default()), Some(self.code.rows()));
        Outline { erasures, input, rank, ..self.code.outline.clone() }
    }

    /// The codeword of f, paid for.
    pub(super) fn codeword(&self, f: &[F::Elem]) -> Result<Vec<F::Elem>, Halt> {
        self.budget.spend(Stage::Pruning, self.code.outline.encoding())?;
        Ok(self.code.values(f)?)
    }

    pub(super) fn reserve_elements(&self, count: usize, len: usize) -> Result<Reserved<'_>, Halt> {
        self.budget.reserve(count as f64 * len as f64 * self.code.outline.prices.bytes)
    }

    /// Emits the answers in an affine space, without going through it.
    pub(super) fn in_space(&self, space: Option<AffineSpace<F::Elem>>) -> Result<(), Halt> {
        let (field, shape) = (self.code.field(), self.code.shape);
        let Some(space) = space else { return Ok(()) };
        if space.directions.is_empty() {
            return (self.emit)(space.origin);
        }
        let _messages = self.reserve_elements(space.directions.len() + 1, shape.k)?;
        let points = {
            let _codewords = self.reserve_elements(space.directions.len() + 1, shape.symbols())?;
            let directions =
                space.directions.iter().map(|f| self.codeword(f)).collect::<Result<Vec<_>, _>>()?;
            let (origin, flats) = (self.codeword(&space.origin)?, self.evidence.flats());
            Arrangement::new(field, &origin, &directions, &flats)?
                .watched(&self.budget.counting(Stage::Pruning))
                .max_memory(self.budget.room() / 2)
                .heavy_points(self.threshold)?
        };
        let _points = self.reserve_elements(points.len(), space.directions.len() + 32)?;
        points.iter().try_for_each(|coordinates| (self.emit)(space.at(field, coordinates)?))
    }

    /// Emits the answers on a curve.
    ///
    /// A candidate for a column holds for all t or for a few. The former alone cannot reach the threshold, since
    /// two codewords share too few columns, unless the curve is a single point.
    pub(super) fn on_curve(&self, curve: &Curve<F::Elem>) -> Result<(), Halt> {
        let (field, ring, shape) = (self.code.field(), self.code.domain.ring(), self.code.shape);
        let _codewords = self.reserve_elements(curve.coefficients.len(), shape.symbols())?;
        let codewords = curve.coefficients.iter().map(|f| self.codeword(f)).collect::<Result<Vec<_>, _>>()?;
        let mut parameters = HashSet::from([field.zero()]);
        for flat in self.evidence.flats() {
            self.budget.spend(Stage::Pruning, (shape.fold * codewords.len().pow(2)) as f64 * 20.0)?;
            let common = flat.values.iter().zip(flat.start..).fold(Poly::zero(), |common, (value, i)| {
                let mut difference = Vec::from_iter(codewords.iter().map(|codeword| codeword[i].clone()));
                field.sub_assign(&mut difference, std::slice::from_ref(value));
                ring.gcd(&common, &ring.trimmed(difference))
            });
            if common.degree() > Some(0) {
                parameters.extend(rootfind::roots(ring, &common)?);
            }
        }
        parameters.iter().try_for_each(|t| (self.emit)(curve.at(field, t)?))
    }
}
