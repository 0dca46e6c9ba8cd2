//! Folded Reed–Solomon codes (Definition 2.1), and the Reed–Solomon codes among them.

use std::sync::Arc;

use listdec_gf::FiniteField;
use listdec_poly::Domain;
use ndarray::Array2;

use crate::polynomial_code::{PolynomialCode, Relation};
use crate::shape::check_fits;
use crate::weights::Weighted;
use crate::{Decoder, Error, Found, List, Options, Planner, Scored, Shape, decode};

/// A folded Reed–Solomon code: column j of a codeword holds f(γ^(jm)), …, f(γ^(jm+m−1)).
///
/// A message lists the k coefficients of f, lowest degree first. With a fold of 1 this is a Reed–Solomon code,
/// which may also have [any points](Self::on_points), [multipliers](Self::with_multipliers) or the
/// [conventional form](Self::conventional). Clones share their tables.
#[derive(Clone, Debug)]
pub struct FoldedReedSolomon<F: FiniteField>(Arc<PolynomialCode<F>>);

impl<F: FiniteField> FoldedReedSolomon<F> {
    /// The code whose γ is the field's generator, or if it names none, its least element of high enough order.
    pub fn new(field: F, shape: Shape) -> Result<Self, Error> {
        if let Some(gamma) = field.generator() {
            return Self::with_gamma(field, shape, gamma);
        }
        check_fits(&field.order(), &shape)?;
        let mut codes = (1..)
            .map_while(|number| field.element_u64(number))
            .map(|gamma| Self::with_gamma(field.clone(), shape, gamma));
        codes.find(Result::is_ok).unwrap_or_else(|| Self::with_gamma(field.clone(), shape, field.one()))
    }

    /// The code on the powers of γ, whose order must be at least the number of symbols in a word.
    pub fn with_gamma(field: F, shape: Shape, gamma: F::Elem) -> Result<Self, Error> {
        check_fits(&field.order(), &shape)?;
        let domain = Domain::geometric(field, gamma.clone(), shape.symbols())?;
        Ok(Self(Arc::new(PolynomialCode::new(shape, domain, Relation::Dilation(Some(gamma))))))
    }

    /// The Reed–Solomon code on any distinct points, zero among them if wished.
    pub fn on_points(field: F, points: Vec<F::Elem>, k: usize) -> Result<Self, Error> {
        let shape = Shape { columns: points.len(), fold: 1, k };
        shape.check()?;
        Ok(Self(Arc::new(PolynomialCode::new(shape, Domain::new(field, points)?, Relation::Dilation(None)))))
    }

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
        let shape = Self::with_gamma(field.clone(), Shape { columns, fold: 1, k }, gamma.clone())?.shape();
        // With xᵢ = γ^−i the checks are Σ cᵢ·xᵢ^first_root·xᵢ^t = 0, and Σ f(xᵢ)·xᵢ^t/G′(xᵢ) = 0 for deg f < k.
        let step = field.inv(&gamma).expect("γ has an order");
        let domain = Domain::geometric(field.clone(), step.clone(), columns)?;
        let mut multipliers = field.powers(&field.pow(&gamma, first_root), columns);
        field.mul_assign(&mut multipliers, domain.weights());
        let systematic = Some(Domain::geometric(field, step.clone(), k)?);
        Self(Arc::new(PolynomialCode {
            systematic,
            ..PolynomialCode::new(shape, domain, Relation::Dilation(Some(step)))
        }))
        .with_multipliers(&multipliers)
    }

    /// The generalised code, in which each symbol of a word is multiplied by its own nonzero constant.
    pub fn with_multipliers(&self, multipliers: &[F::Elem]) -> Result<Self, Error> {
        let (code, field, symbols) = (&*self.0, self.field(), self.shape().symbols());
        if multipliers.len() != symbols {
            return Err(Error::out_of_range("the number of multipliers", multipliers.len(), symbols));
        }
        field.check(multipliers)?;
        if let Some(index) = multipliers.iter().position(|multiplier| field.is_zero(multiplier)) {
            return Err(Error::out_of_range("a multiplier", format!("0 (entry {index})"), "nonzero"));
        }
        let mut products = multipliers.to_vec();
        if let Some([earlier, _]) = &code.multipliers {
            field.mul_assign(&mut products, earlier);
        }
        let mut inverses = products.clone();
        field.invert_all(&mut inverses);
        let plain = PolynomialCode::new(code.shape, code.domain.clone(), code.relation.clone());
        Ok(Self(Arc::new(PolynomialCode {
            multipliers: Some([products, inverses]),
            systematic: code.systematic.clone(),
            ..plain
        })))
    }

    /// The field of the symbols.
    pub fn field(&self) -> &F {
        self.0.field()
    }

    /// The size of the code.
    pub fn shape(&self) -> Shape {
        self.0.shape
    }

    /// The point of each symbol of a word, column after column.
    pub fn points(&self) -> &[F::Elem] {
        self.0.domain.points()
    }

    /// The codeword of a message, one column a row.
    pub fn encode(&self, message: &[F::Elem]) -> Result<Array2<F::Elem>, Error> {
        self.0.encode(message)
    }

    /// Radii and costs for this code, before any word is seen.
    pub fn planner(&self) -> Planner {
        self.0.planner()
    }

    /// The cheapest decoder that lists every codeword within `radius` columns.
    pub fn decoder(&self, radius: usize) -> Result<Decoder<F>, Error> {
        self.decoder_with(&Options::new().radius(radius))
    }

    /// The cheapest decoder that obeys the options.
    pub fn decoder_with(&self, options: &Options) -> Result<Decoder<F>, Error> {
        Decoder::new(self.0.clone(), options)
    }

    /// List recovery (Theorem 5.1): every codeword that misses the lists of at most `radius` columns.
    ///
    /// Each column has a list of candidates, each as long as the fold. An empty list is always missed.
    pub fn recover(
        &self,
        lists: &[Vec<Vec<F::Elem>>],
        options: &Options,
    ) -> Result<List<Found<F::Elem>>, Error> {
        decode::recover(&self.0, lists, options)
    }

    /// Soft decoding (Remark 5.1): every codeword whose columns' multiplicities sum to the plan's threshold or more.
    ///
    /// Each column has a list of distinct candidates with their multiplicities.
    pub fn soft_decode(
        &self,
        multiplicities: &[Weighted<F::Elem, u32>],
        options: &Options,
    ) -> Result<List<Scored<F::Elem>>, Error> {
        decode::soft_decode(&self.0, multiplicities, options)
    }
}
