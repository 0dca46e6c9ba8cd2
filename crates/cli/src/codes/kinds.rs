//! The library's codes over one field, behind one trait, so that what is built on them is compiled once a field.

use listdec_frs::traits::{Code, ListDecoder};
use listdec_frs::weights::Weighted;
use listdec_frs::{
    Error, Field, FiniteField, FoldedReedSolomon, Found, List, Options, ParvareshVardy, Planner, Scored,
    Shape,
};

pub(super) type Elem<F> = <F as Field>::Elem;
pub(super) type BoxedDecoder<F> = Box<dyn ListDecoder<Symbol = Elem<F>, Entry = Elem<F>, Error = Error>>;

pub(crate) trait Kind<F: FiniteField>: Code<Field = F, Alphabet = F, Error = Error> {
    fn planner(&self) -> Planner;

    fn decoder(&self, options: &Options) -> Result<BoxedDecoder<F>, Error>;

    /// The shape of the folded code that has the same distance and radii.
    fn radii(&self) -> Option<Shape> {
        Some(self.shape())
    }

    fn distance(&self) -> usize {
        self.radii().unwrap_or(self.shape()).distance()
    }

    fn recoverable(&self) -> Option<&dyn Recoverable<F::Elem>> {
        None
    }
}

pub(crate) trait Recoverable<E> {
    fn recover(&self, lists: &[Vec<Vec<E>>], options: &Options) -> Result<List<Found<E>>, Error>;

    /// `None` where this kind has no soft decoder.
    fn soft_decode(&self, _: &[Weighted<E, u32>], _: &Options) -> Option<Result<List<Scored<E>>, Error>> {
        None
    }
}

impl<F: FiniteField> Kind<F> for FoldedReedSolomon<F> {
    fn planner(&self) -> Planner {
        self.planner()
    }

    fn decoder(&self, options: &Options) -> Result<BoxedDecoder<F>, Error> {
        Ok(Box::new(self.decoder_with(options)?))
    }

    fn recoverable(&self) -> Option<&dyn Recoverable<F::Elem>> {
        Some(self)
    }
}

impl<F: FiniteField> Recoverable<F::Elem> for FoldedReedSolomon<F> {
    fn recover(&self, lists: &[Vec<Vec<F::Elem>>], options: &Options) -> Result<List<Found<F::Elem>>, Error> {
        self.recover(lists, options)
    }

    fn soft_decode(
        &self,
        weights: &[Weighted<F::Elem, u32>],
        options: &Options,
    ) -> Option<Result<List<Scored<F::Elem>>, Error>> {
        Some(self.soft_decode(weights, options))
    }
}

impl<F: FiniteField> Kind<F> for ParvareshVardy<F> {
    fn planner(&self) -> Planner {
        self.planner()
    }

    fn decoder(&self, options: &Options) -> Result<BoxedDecoder<F>, Error> {
        Ok(Box::new(self.decoder_with(options)?))
    }

    fn radii(&self) -> Option<Shape> {
        None
    }

    /// That of the first entries of the columns, which are a Reed–Solomon codeword.
    fn distance(&self) -> usize {
        Shape { fold: 1, ..self.shape() }.distance()
    }
}
