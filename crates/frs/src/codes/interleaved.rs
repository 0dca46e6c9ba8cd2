//! Interleaved Reed–Solomon codes (§1.3).

use std::sync::Arc;

use listdec_gf::FiniteField;

use super::folded::FoldedReedSolomon;
use crate::polynomial_code::{PolynomialCode, Relation};
use crate::{Error, Shape};

/// C codewords of one Reed–Solomon code, whose errors share their columns: a column holds one symbol of each.
///
/// The fold of its shape is C, and its k is C times a row's. A message has symbol 0 of every row's message, then
/// symbol 1, and so on. Random errors are corrected in up to about C/(C+1) of the redundancy.
///
/// ```
/// use listdec_frs::{FoldedReedSolomon, Interleaved, PrimeField, Shape, channel::Channel};
///
/// let row = FoldedReedSolomon::new(PrimeField::new(65537)?, Shape { columns: 100, fold: 1, k: 50 })?;
/// let (code, mut channel) = (Interleaved::new(&row, 9)?, Channel::new(1));
/// let message = channel.message(code.field(), 9 * 50);
/// let mut word = code.encode(&message)?;
/// channel.corrupt(code.field(), &mut word, 45)?;
/// assert_eq!(code.decoder(45)?.decode(&word)?[0].message, message);
/// # Ok::<(), listdec_frs::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Interleaved<F: FiniteField>(Arc<PolynomialCode<F>>);

impl<F: FiniteField> Interleaved<F> {
    /// So many rows of a code of fold 1. Each has its points and multipliers, and is systematic if it is.
    pub fn new(row: &FoldedReedSolomon<F>, rows: usize) -> Result<Self, Error> {
        let Shape { columns, fold, k } = row.shape();
        if fold != 1 {
            return Err(Error::out_of_range("the fold", fold, "1 in a code that is interleaved"));
        }
        let most = Shape::MAX_SYMBOLS / columns;
        if !(1..=most).contains(&rows) {
            return Err(Error::out_of_range("the number of rows", rows, format!("from 1 to {most}")));
        }
        let shape = Shape { columns, fold: rows, k: k * rows };
        let mut code = PolynomialCode::new(shape, row.0.domain.clone(), Relation::Rows);
        (code.multipliers, code.systematic) = (row.0.multipliers.clone(), row.0.systematic.clone());
        Ok(Self(code.into()))
    }

    common_methods!();
    recover_method!();
}
