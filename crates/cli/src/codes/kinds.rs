//! The library's codes over one field, behind one trait, so that what is built on them is compiled once a field.

use listdec_frs::traits::Code;
use listdec_frs::{
    Decoder, Error, FiniteField, FoldedReedSolomon, Found, Interleaved, List, Multiplicity, Options,
    ParvareshVardy, Planner, Shape,
};

type Recover<'a, E> = Box<dyn Fn(&[Vec<Vec<E>>], &Options) -> Result<List<Found<E>>, Error> + 'a>;

pub(crate) trait Kind<F: FiniteField>: Code<Field = F, Alphabet = F, Error = Error> {
    fn planner(&self) -> Planner;

    fn decoder(&self, options: &Options) -> Result<Decoder<F>, Error>;

    /// The shape, if its radii are those of this code.
    fn radii(&self) -> Option<Shape> {
        Some(self.shape())
    }

    fn distance(&self) -> usize {
        self.shape().distance()
    }

    fn recover(&self) -> Option<Recover<'_, F::Elem>> {
        None
    }

    /// The code as the one kind that has soft decoding.
    fn as_folded(&self) -> Option<&FoldedReedSolomon<F>> {
        None
    }
}

/// Implements the methods that a code has under the same names.
macro_rules! delegate {
    ($($recover:ident)?) => {
        fn planner(&self) -> Planner {
            self.planner()
        }

        fn decoder(&self, options: &Options) -> Result<Decoder<F>, Error> {
            self.decoder_with(options)
        }

        $(fn $recover(&self) -> Option<Recover<'_, F::Elem>> {
            Some(Box::new(|lists, options| self.$recover(lists, options)))
        })?
    };
}

impl<F: FiniteField> Kind<F> for FoldedReedSolomon<F> {
    delegate!(recover);

    fn as_folded(&self) -> Option<&Self> {
        Some(self)
    }
}

impl<F: FiniteField> Kind<F> for Interleaved<F> {
    delegate!(recover);
}

impl<F: FiniteField> Kind<F> for Multiplicity<F> {
    delegate!(recover);
}

impl<F: FiniteField> Kind<F> for ParvareshVardy<F> {
    delegate!();

    fn radii(&self) -> Option<Shape> {
        None
    }

    /// That of the first entries of the columns, which are a Reed–Solomon codeword.
    fn distance(&self) -> usize {
        Shape { fold: 1, ..self.shape() }.distance()
    }
}
