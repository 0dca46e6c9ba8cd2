//! The pseudolinear codes of Guruswami and Indyk, which Theorem 5.3 cites.
//!
//! A message x of GF(q^k) goes to A·(x, x², …, x^ℓ), with each power written out over GF(q). By Vandermonde,
//! the vectors of any ℓ nonzero messages are independent. So under a random A their codewords are
//! independent too, which is all that the random coding argument for short lists needs.

use listdec_frs::{Field, FiniteField, GaloisField};
use ndarray::{Array2, ArrayRef2};

use super::{InnerCode, TableCode};
use crate::Error;
use crate::error::{check_range, check_shape, check_symbols};
use crate::random::Random;

/// The most powers of a message, ℓ.
const MAX_INDEPENDENCE: usize = 64;
/// The most matrices that a search tries.
const MAX_TRIES: u128 = 1 << 10;
/// The symbols that a search may compare, though it always tries one matrix: about a second's work.
const SEARCH_WORK: u128 = 1 << 29;

/// The family of pseudolinear codes of one size, with a code for each matrix A.
///
/// GF(q^k) is GF(q)\[X\] modulo the first primitive X^k − c(X), taken in the order of the number whose
/// base-q digits are the coefficients of c. A message's digits are the coefficients of x.
#[derive(Clone, Debug)]
pub struct Pseudolinear {
    field: GaloisField,
    length: usize,
    /// Row x is (x, x², …, x^ℓ) over GF(q).
    powers: Array2<u64>,
}

impl Pseudolinear {
    /// The codes over a field that send `dimension` symbols to `length`, with `independence` powers.
    pub fn new(
        field: GaloisField,
        length: usize,
        dimension: usize,
        independence: usize,
    ) -> Result<Self, Error> {
        let order = usize::try_from(field.order()).ok().filter(|&order| order <= TableCode::MAX_SIZE);
        let order = order.ok_or_else(|| {
            Error::out_of_range(
                "the inner field's order",
                field.order(),
                format!("at most {}", TableCode::MAX_SIZE),
            )
        })?;
        check_range("the inner length", length, 1..=TableCode::MAX_LENGTH)?;
        check_range(
            "the inner dimension",
            dimension,
            1..=length.min(TableCode::MAX_SIZE.ilog(order) as usize),
        )?;
        check_range("the independence", independence, 1..=MAX_INDEPENDENCE)?;

        let size = order.pow(dimension as u32);
        let digits =
            |number: usize| (0..dimension).map(move |i| (number / order.pow(i as u32) % order) as u64);
        let cycle = (1..size)
            .map(|number| powers_of_x(&field, &digits(number).collect::<Vec<_>>(), size))
            .find(|cycle| cycle.len() == size - 1)
            .expect("every finite field has a primitive polynomial of every degree");
        let mut powers = Array2::zeros((size, dimension * independence));
        for (log, x) in cycle.iter().enumerate() {
            let message = x.iter().rev().fold(0, |number, &digit| number * order + digit as usize);
            let entries = (1..=independence).flat_map(|power| &cycle[log * power % cycle.len()]);
            powers.row_mut(message).iter_mut().zip(entries).for_each(|(entry, &digit)| *entry = digit);
        }
        Ok(Self { field, length, powers })
    }

    /// The code of a matrix with `length` rows of `dimension`·`independence` entries.
    pub fn code(&self, matrix: &ArrayRef2<u64>) -> Result<TableCode, Error> {
        check_shape("the pseudolinear matrix", matrix.dim(), (self.length, self.powers.ncols()))?;
        check_symbols(matrix, self.order().into())?;
        let rows =
            |array: &ArrayRef2<u64>| array.rows().into_iter().map(|row| row.to_vec()).collect::<Vec<_>>();
        let (matrix, powers) = (rows(matrix), rows(&self.powers));
        let symbol = |(message, place): (usize, usize)| self.field.dot(&matrix[place], &powers[message]);
        TableCode::new(self.order(), &Array2::from_shape_fn((powers.len(), self.length), symbol))
    }

    /// The first code of a seeded search that is proved to have at most `list_size` codewords within `radius`
    /// of any block.
    pub fn search(&self, radius: usize, list_size: usize, seed: u64) -> Result<TableCode, Error> {
        check_range("the inner radius", radius, 0..=self.length)?;
        let mut random = Random::new(seed);
        let (size, width) = self.powers.dim();
        let mut work = 0;
        for _ in 0..MAX_TRIES {
            let mut matrix = Array2::zeros((self.length, width));
            random.fill(&mut matrix, self.order().into());
            match self.code(&matrix) {
                Ok(code) if code.list_size(radius) <= list_size => return Ok(code),
                Ok(code) => work += code.exact_pairs().unwrap_or(0),
                Err(Error::SameCodeword(..)) => {}
                Err(error) => return Err(error),
            }
            work += (size as u128) * (size + width) as u128 * self.length as u128 / 8;
            if work > SEARCH_WORK {
                break;
            }
        }
        let wanted = format!(
            "pseudolinear code of length {} with lists of {list_size} at {radius} errors",
            self.length
        );
        Err(Error::NotFound { wanted })
    }

    fn order(&self) -> u32 {
        u32::try_from(self.field.order()).expect("the order was checked")
    }
}

/// 1, X, X², … modulo X^k − c(X), until they return to 1, or `limit` of them if they never do.
fn powers_of_x(field: &GaloisField, c: &[u64], limit: usize) -> Vec<Vec<u64>> {
    let mut one = vec![0; c.len()];
    one[0] = 1;
    let times_x = |power: &Vec<u64>| {
        let mut next = power.clone();
        next.rotate_right(1);
        let top = std::mem::take(&mut next[0]);
        field.add_scaled(&mut next, &top, c);
        (next != one).then_some(next)
    };
    std::iter::successors(Some(one.clone()), times_x).take(limit).collect()
}
