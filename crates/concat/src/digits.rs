//! Vectors over a field as numbers: the entries are the base-q digits, lowest first.

use listdec_frs::FiniteField;

use crate::Error;

/// The vectors of one length, of which there are at most 2^64.
#[derive(Clone, Debug)]
pub(crate) struct Digits<F> {
    field: F,
    order: u128,
    length: usize,
}

impl<F: FiniteField> Digits<F> {
    /// `name` says what the count of vectors is, should it be too large.
    pub(crate) fn new(field: &F, length: usize, name: &'static str) -> Result<Self, Error> {
        let fits = |order: &u128| {
            u32::try_from(length)
                .ok()
                .and_then(|length| order.checked_pow(length))
                .is_some_and(|count| count <= 1 << 64)
        };
        match u128::try_from(field.order()).ok().filter(fits) {
            Some(order) => Ok(Self { field: field.clone(), order, length }),
            None => Err(Error::out_of_range(name, format!("{}^{length}", field.order()), "at most 2^64")),
        }
    }

    pub(crate) fn count(&self) -> u128 {
        self.order.pow(self.length as u32)
    }

    pub(crate) fn number<'a>(&self, vector: impl DoubleEndedIterator<Item = &'a F::Elem>) -> u64 {
        let digit = |element| self.field.number_u64(element).expect("the order is at most 2^64");
        vector.rev().fold(0, |number, element| number * self.order + u128::from(digit(element))) as u64
    }

    pub(crate) fn vector(&self, mut number: u64) -> impl Iterator<Item = F::Elem> {
        (0..self.length).map(move |_| {
            let digit;
            (number, digit) =
                u64::try_from(self.order).map_or((0, number), |order| (number / order, number % order));
            self.field.element_u64(digit).expect("a digit is below the order")
        })
    }
}
