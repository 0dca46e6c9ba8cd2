//! Concatenated codes and their decoder behind the traits of all codes.

use listdec_frs::channel::Numbers;
use listdec_frs::traits::{Code, ListDecoder};
use listdec_frs::{self as frs, FiniteField, Found, Shape};
use ndarray::{Array2, ArrayRef2};

use crate::error::check_no_erasures;
use crate::{Concatenated, Decoder, Error};

impl<F: FiniteField> Code for Concatenated<F> {
    type Field = F;
    type Alphabet = Numbers;
    type Error = Error;

    fn field(&self) -> &F {
        self.outer().field()
    }

    fn alphabet(&self) -> &Numbers {
        &self.entries
    }

    fn shape(&self) -> Shape {
        Shape { columns: self.columns(), fold: self.fold(), k: self.outer().shape().k }
    }

    fn encode(&self, message: &[F::Elem]) -> Result<Array2<u64>, Error> {
        self.encode(message)
    }
}

impl<F: FiniteField> ListDecoder for Decoder<F> {
    type Symbol = F::Elem;
    type Entry = u64;
    type Error = Error;

    fn radius(&self) -> usize {
        self.plan().radius
    }

    fn decode_with_erasures(
        &self,
        word: &ArrayRef2<u64>,
        erasures: &[usize],
    ) -> Result<Vec<Found<F::Elem>>, Error> {
        check_no_erasures(erasures.len())?;
        self.decode(word)
    }

    fn is_incomplete(&self, error: &Error) -> bool {
        matches!(error, Error::Folded(frs::Error::Incomplete { .. }))
    }
}
