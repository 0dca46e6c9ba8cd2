//! Folded Reed–Solomon codes (Definition 2.1), and the Reed–Solomon codes among them.

use std::sync::Arc;

use listdec_gf::FiniteField;
use listdec_poly::Domain;

use crate::polynomial_code::{Multipliers, PolynomialCode, Relation};
use crate::shape::check_fits;
use crate::weights::Weighted;
use crate::{Error, List, Options, Scored, Shape, SoftList, decode};

/// A folded Reed–Solomon code: column j of a codeword holds f(γ^(jm)), …, f(γ^(jm+m−1)).
///
/// A message lists the k coefficients of f, lowest degree first. With a fold of 1 this is a Reed–Solomon code,
/// which may also have [any points](Self::on_points), [multipliers](Self::with_multipliers) or the
/// [conventional form](Self::conventional). Clones share their tables.
#[derive(Clone, Debug)]
pub struct FoldedReedSolomon<F: FiniteField>(pub(super) Arc<PolynomialCode<F>>);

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

    /// The same code, in which a message is the first k symbols of its codeword.
    pub fn systematic(&self) -> Result<Self, Error> {
        Ok(Self(PolynomialCode::clone(&self.0).systematic_from(0)?.into()))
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
        code.multipliers.iter().for_each(|earlier| field.mul_assign(&mut products, &earlier.factors));
        let multipliers = Some(Multipliers::new(field, products));
        Ok(Self(Arc::new(PolynomialCode { multipliers, ..code.clone() })))
    }

    common_methods!();
    recover_method!();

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

    /// Soft decoding from probabilities or other weights, as [multiplicities](crate::weights::multiplicities) of
    /// this cost for the options' window.
    ///
    /// The list at one cost need not hold that at a lower one. So half the cost is tried too, and half of that, down
    /// to the hard decision, and the result names what only those find.
    pub fn soft_decode_weights(
        &self,
        weights: &[Weighted<F::Elem, f64>],
        cost: u64,
        options: &Options,
    ) -> Result<SoftList<F::Elem>, Error> {
        decode::soft_decode_weights(&self.0, weights, cost, options)
    }
}
