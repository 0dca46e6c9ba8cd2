//! Concatenated codes and their decoder behind the traits of all codes.

use listdec_frs::channel::Numbers;
use listdec_frs::traits::{Code, ListDecoder};
use listdec_frs::{self as frs, FiniteField, Found, Shape};
use ndarray::{Array2, ArrayRef2};

use crate::{Concatenated, Decoder, Error};

impl<F: FiniteField, I: Send + Sync + ?Sized> Code for Concatenated<F, I> {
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
        Shape { columns: self.columns(), fold: self.fold(), k: self.k() }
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
        self.decode_with_erasures(word, erasures)
    }

    fn is_incomplete(&self, error: &Error) -> bool {
        matches!(error, Error::Folded(frs::Error::Incomplete { .. }))
    }
}
