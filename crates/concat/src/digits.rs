//! Vectors over a field as numbers: the entries are the base-q digits, lowest first.

use listdec_frs::FiniteField;
use listdec_frs::gf::BigUint;
use num_traits::Euclid;

use crate::Error;

/// The most bits in a number. Dividing longer ones would cost more than decoding them.
const MAX_BITS: u64 = 1 << 20;

/// The vectors of one length.
#[derive(Clone, Debug)]
pub(crate) struct Digits<F> {
    field: F,
    length: usize,
    /// q, q², q⁴, …, by which a number is halved again and again.
    squares: Vec<BigUint>,
    count: BigUint,
}

impl<F: FiniteField> Digits<F> {
    /// `name` says what the count of vectors is, should it be too large.
    pub(crate) fn new(field: &F, length: usize, name: &'static str) -> Result<Self, Error> {
        let count = count(field, length, MAX_BITS, name)?;
        let mut squares = vec![field.order()];
        while 1 << squares.len() < length {
            squares.push(squares[squares.len() - 1].pow(2));
        }
        Ok(Self { field: field.clone(), length, squares, count })
    }

    pub(crate) fn count(&self) -> &BigUint {
        &self.count
    }

    pub(crate) fn number(&self, vector: &[F::Elem]) -> BigUint {
        if let [digit] = vector {
            return self.field.number(digit);
        }
        let half = (vector.len() - 1).ilog2();
        let (low, high) = vector.split_at(1 << half);
        self.number(high) * &self.squares[half as usize] + self.number(low)
    }

    /// The vector of a number below the count.
    pub(crate) fn vector(&self, number: &BigUint) -> Vec<F::Elem> {
        let mut vector = Vec::with_capacity(self.length);
        self.push_digits(number, self.length, &mut vector);
        vector
    }

    fn push_digits(&self, number: &BigUint, length: usize, vector: &mut Vec<F::Elem>) {
        if length == 1 {
            return vector.push(self.field.element(number).expect("a digit is below the order"));
        }
        let half = (length - 1).ilog2();
        let (high, low) = number.div_rem_euclid(&self.squares[half as usize]);
        self.push_digits(&low, 1 << half, vector);
        self.push_digits(&high, length - (1 << half), vector);
    }
}

/// The number of vectors of a length, if each can be named in 64 bits.
pub(crate) fn narrow_count(
    field: &impl FiniteField,
    length: usize,
    name: &'static str,
) -> Result<u128, Error> {
    Ok(saturated(&count(field, length, 64, name)?))
}

/// The number itself, or the largest that the type holds.
pub(crate) fn saturated(number: &BigUint) -> u128 {
    number.try_into().unwrap_or(u128::MAX)
}

fn count(field: &impl FiniteField, length: usize, bits: u64, name: &'static str) -> Result<BigUint, Error> {
    let order = field.order();
    let may_fit = (order.bits() - 1).saturating_mul(length as u64) <= bits;
    let count = may_fit.then(|| order.pow(length as u32)).filter(|count| (count - 1u8).bits() <= bits);
    count.ok_or_else(|| Error::out_of_range(name, format!("{order}^{length}"), format!("at most 2^{bits}")))
}
