//! One outer code with the inner code that encodes its columns (Theorem 5.2 and Remark 5.3).
//!
//! Take nested inner codes C₀ ⊃ C₁ ⊃ …, and an outer code for each step. A column of level i is the lowest digit of
//! a message of Cᵢ, and so picks a coset of Cᵢ₊₁ in it. A codeword is the sum of one word for each level. Once the
//! earlier ones are taken away, every block is in Cᵢ, whose distance is the larger for it.

use std::sync::Arc;

use listdec_frs::gf::BigUint;
use listdec_frs::logarithms::log2;
use listdec_frs::{FiniteField, FoldedReedSolomon};
use ndarray::{Array2, ArrayRef2};

use crate::Error;
use crate::digits::Digits;
use crate::error::{check_range, check_shape};
use crate::inner::{WideCode, check_block};
use crate::layout::Layout;

#[derive(Debug)]
pub(crate) struct Level<F: FiniteField> {
    pub(crate) outer: FoldedReedSolomon<F>,
    /// Cᵢ, whose messages also hold the columns of all later levels.
    pub(crate) inner: Arc<dyn WideCode>,
    /// Between outer columns and the lowest digits of inner messages.
    pub(crate) digits: Digits<F>,
}

impl<F: FiniteField> Level<F> {
    /// A level for each outer code. The first has the whole inner code.
    pub(crate) fn chain(
        outers: &[FoldedReedSolomon<F>],
        inner: Arc<dyn WideCode>,
    ) -> Result<Vec<Self>, Error> {
        // Each level at least halves the inner code, and a decode recurses through them all.
        check_range("the number of levels", outers.len(), 1..=64)?;
        let (field, columns) = (outers[0].field(), outers[0].shape().columns);
        let mut all_digits = Vec::new();
        for outer in outers {
            if outer.field() != field {
                let [theirs, first] = [outer.field(), field].map(|field| format!("{field:?}"));
                return Err(Error::out_of_range(
                    "a later level's field",
                    theirs,
                    format!("the first's, {first}"),
                ));
            }
            if outer.shape().columns != columns {
                let allowed = format!("the first's, {columns}");
                return Err(Error::out_of_range("a later level's length", outer.shape().columns, allowed));
            }
            all_digits.push(Digits::new(
                field,
                outer.shape().fold,
                "the number of values of an outer column",
            )?);
        }
        let fold: usize = outers.iter().map(|outer| outer.shape().fold).sum();
        check_size(&all_digits.iter().map(Digits::count).product(), &inner.size(), field, fold)?;

        let mut levels: Vec<Self> = Vec::new();
        for (outer, digits) in outers.iter().zip(all_digits) {
            let inner = levels.last().map_or_else(|| Ok(inner.clone()), Self::subcode)?;
            check_range("the inner distance", inner.distance(), 1..=inner.length())?;
            levels.push(Self { outer: outer.clone(), inner, digits });
        }
        Ok(levels)
    }

    /// The inner code of the next level.
    fn subcode(&self) -> Result<Arc<dyn WideCode>, Error> {
        let divisor = self.digits.count();
        let subcode =
            self.inner.subcode(divisor).ok_or_else(|| Error::NoSubcode { divisor: divisor.clone() })?;
        let [theirs, ours] = [&subcode, &self.inner].map(|code| (code.length(), code.fold()));
        check_shape("a word of the subcode", theirs, ours)?;
        let alphabet = self.inner.alphabet();
        check_range("the alphabet of the subcode", subcode.alphabet(), alphabet..=alphabet)?;
        Ok(subcode)
    }

    /// The least distance between two codewords that agree in the earlier levels and differ in this one.
    pub(crate) fn designed_distance(&self, layout: &Layout) -> usize {
        (self.outer.shape().distance() * self.inner.distance()).div_ceil(layout.degree())
    }

    /// The bits of this level's part of a message.
    pub(crate) fn log2_messages(&self) -> f64 {
        log2(&self.outer.field().order()) * self.outer.shape().k as f64
    }

    /// What this level's part of a message adds to the codeword.
    pub(crate) fn encode(&self, message: &[F::Elem], layout: &Layout) -> Result<Array2<u64>, Error> {
        let mut word = Array2::zeros(layout.dim());
        for (index, column) in self.outer.encode(message)?.rows().into_iter().enumerate() {
            let block = self.inner.encode(&self.digits.number(&column.to_vec()))?;
            check_block(&*self.inner, &block)?;
            layout.scatter(&block, index, &mut word);
        }
        Ok(word)
    }

    /// Adds words as [`subcode`](crate::InnerCode::subcode) says.
    pub(crate) fn add(&self, sum: &mut ArrayRef2<u64>, term: &ArrayRef2<u64>) {
        self.combine(sum, term, |a, b, alphabet| (a + b) % alphabet);
    }

    /// Replaces a term by what the whole has beside it.
    pub(crate) fn take_from(&self, term: &mut ArrayRef2<u64>, whole: &ArrayRef2<u64>) {
        self.combine(term, whole, |a, b, alphabet| (b + alphabet - a) % alphabet);
    }

    fn combine(&self, a: &mut ArrayRef2<u64>, b: &ArrayRef2<u64>, modular: fn(u128, u128, u128) -> u128) {
        match self.inner.alphabet() {
            alphabet if alphabet.is_power_of_two() => a.zip_mut_with(b, |a, b| *a ^= b),
            alphabet => a.zip_mut_with(b, |a, &b| *a = modular((*a).into(), b.into(), alphabet) as u64),
        }
    }
}

/// Refuses an inner code that has not one message for each value of the outer columns, of `fold` symbols in all.
fn check_size(values: &BigUint, size: &BigUint, field: &impl FiniteField, fold: usize) -> Result<(), Error> {
    match (values.try_into(), size.try_into()) {
        _ if values == size => Ok(()),
        (Ok(column), Ok(inner)) => Err(Error::InnerSize { column, inner }),
        _ => Err(Error::out_of_range(
            "the number of inner messages",
            format!("about 2^{}", size.bits().saturating_sub(1)),
            format!("{}^{fold}, the values of an outer column", field.order()),
        )),
    }
}
