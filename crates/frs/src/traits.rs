//! What a code and its decoder implement, so that a [simulation](crate::simulation) or any other caller takes them.
//!
//! A repetition code, decoded past half its distance:
//!
//! ```
//! use listdec_frs::ndarray::{Array2, ArrayRef2};
//! use listdec_frs::traits::{Code, ListDecoder};
//! use listdec_frs::{Error, Found, PrimeField, Shape, simulation::Simulation};
//!
//! struct Repetition(PrimeField);
//!
//! impl Code for Repetition {
//!     type Field = PrimeField;
//!     type Alphabet = PrimeField;
//!     type Error = Error;
//!     fn field(&self) -> &PrimeField { &self.0 }
//!     fn alphabet(&self) -> &PrimeField { &self.0 }
//!     fn shape(&self) -> Shape { Shape { columns: 9, fold: 1, k: 1 } }
//!     fn encode(&self, message: &[u64]) -> Result<Array2<u64>, Error> {
//!         Ok(Array2::from_elem((9, 1), message[0]))
//!     }
//! }
//!
//! impl ListDecoder for Repetition {
//!     type Symbol = u64;
//!     type Entry = u64;
//!     type Error = Error;
//!     fn radius(&self) -> usize { 6 }
//!     fn decode_with_erasures(&self, word: &ArrayRef2<u64>, erased: &[usize]) -> Result<Vec<Found<u64>>, Error> {
//!         let errors = |value| (0..9).filter(|&i| word[(i, 0)] != value && !erased.contains(&i)).collect();
//!         let all = (0..101).map(|value| Found::new(vec![value], errors(value)));
//!         Ok(all.filter(|found| found.errors.len() <= 6).collect())
//!     }
//! }
//!
//! let code = Repetition(PrimeField::new(101)?);
//! let table = Simulation::new(&code, &code).errors(6..8).trials(50).run()?;
//! assert_eq!((table.rows[0].tally.successes, table.rows[1].tally.successes), (50, 0));
//! # Ok::<(), Error>(())
//! ```

use listdec_gf::{BigUint, Field, FiniteField};
use ndarray::{Array2, ArrayRef2};

use crate::{Decoder, Error, FoldedReedSolomon, Found, Interleaved, Multiplicity, ParvareshVardy, Shape};

/// A symbol of a code's messages.
pub type Symbol<C> = <<C as Code>::Field as Field>::Elem;
/// An entry of a code's words.
pub type Entry<C> = <<C as Code>::Alphabet as Alphabet>::Entry;

/// A map from messages of k field elements to words of N columns.
pub trait Code: Sync {
    /// The field of the messages.
    type Field: FiniteField;
    /// The values in the words. For most codes this is the same field.
    type Alphabet: Alphabet;
    /// Why a message is refused. [`Error`] itself will do.
    type Error: std::error::Error + From<Error> + Send + 'static;

    /// The field of the messages.
    fn field(&self) -> &Self::Field;

    /// The values in the words.
    fn alphabet(&self) -> &Self::Alphabet;

    /// The columns of a word, the entries of each, and the symbols of a message.
    fn shape(&self) -> Shape;

    /// The codeword of a message, one column a row.
    fn encode(&self, message: &[Symbol<Self>]) -> Result<Array2<Entry<Self>>, Self::Error>;
}

/// A decoder that lists every codeword within its radius and no other, or fails.
pub trait ListDecoder: Sync {
    /// A symbol of a message.
    type Symbol;
    /// An entry of a word.
    type Entry;
    /// Why there is no list. [`Error`] itself will do.
    type Error: std::error::Error + 'static;

    /// The wrong columns that a listed codeword may have, erased ones aside.
    fn radius(&self) -> usize;

    /// The list for a word, given one column a row, whose `erasures` columns are unknown.
    fn decode_with_erasures(
        &self,
        word: &ArrayRef2<Self::Entry>,
        erasures: &[usize],
    ) -> Result<Vec<Found<Self::Symbol>>, Self::Error>;

    /// Whether an error says that one word's list could not be completed, so that the next word may fare better.
    ///
    /// By default that is [`Error::Incomplete`], or an error that has it among its sources.
    fn is_incomplete(&self, error: &Self::Error) -> bool {
        std::iter::successors(Some(error as &dyn std::error::Error), |error| error.source())
            .any(|error| matches!(error.downcast_ref(), Some(Error::Incomplete { .. })))
    }
}

impl<C: Code + ?Sized> Code for &C {
    type Field = C::Field;
    type Alphabet = C::Alphabet;
    type Error = C::Error;

    fn field(&self) -> &C::Field {
        C::field(self)
    }

    fn alphabet(&self) -> &C::Alphabet {
        C::alphabet(self)
    }

    fn shape(&self) -> Shape {
        C::shape(self)
    }

    fn encode(&self, message: &[Symbol<C>]) -> Result<Array2<Entry<C>>, C::Error> {
        C::encode(self, message)
    }
}

impl<D: ListDecoder + ?Sized> ListDecoder for Box<D> {
    type Symbol = D::Symbol;
    type Entry = D::Entry;
    type Error = D::Error;

    fn radius(&self) -> usize {
        D::radius(self)
    }

    fn decode_with_erasures(
        &self,
        word: &ArrayRef2<D::Entry>,
        erasures: &[usize],
    ) -> Result<Vec<Found<D::Symbol>>, D::Error> {
        D::decode_with_erasures(self, word, erasures)
    }

    fn is_incomplete(&self, error: &D::Error) -> bool {
        D::is_incomplete(self, error)
    }
}

/// The values that an entry of a word can take. Every finite field is one, and so are [`Numbers`](crate::channel::Numbers).
pub trait Alphabet {
    /// One of the values.
    type Entry: Clone + PartialEq;

    /// How many there are, which is 2 or more.
    fn size(&self) -> BigUint;

    /// The place of an entry among them, counted from 0.
    fn index_of(&self, entry: &Self::Entry) -> BigUint;

    /// The first, which fills erased columns.
    fn blank(&self) -> Self::Entry;

    /// Uniform entries, from a source of uniform words.
    fn draw(&self, count: usize, next_word: &mut impl FnMut() -> u64) -> Vec<Self::Entry>;

    /// Refuses the first entry that is not among the values.
    fn check_entries(&self, entries: &[Self::Entry]) -> Result<(), Error>;
}

impl<F: FiniteField> Alphabet for F {
    type Entry = F::Elem;

    fn size(&self) -> BigUint {
        self.order()
    }

    fn index_of(&self, entry: &F::Elem) -> BigUint {
        self.number(entry)
    }

    fn blank(&self) -> F::Elem {
        self.zero()
    }

    fn draw(&self, count: usize, next_word: &mut impl FnMut() -> u64) -> Vec<F::Elem> {
        self.sample(count, next_word)
    }

    fn check_entries(&self, entries: &[F::Elem]) -> Result<(), Error> {
        Ok(self.check(entries)?)
    }
}

/// Implements [`Code`] for codes over one field, by their own methods of the same names.
macro_rules! codes_over_one_field {
    ($($code:ident),*) => {$(
        impl<F: FiniteField> Code for $code<F> {
            type Field = F;
            type Alphabet = F;
            type Error = Error;

            fn field(&self) -> &F {
                self.field()
            }

            fn alphabet(&self) -> &F {
                self.field()
            }

            fn shape(&self) -> Shape {
                self.shape()
            }

            fn encode(&self, message: &[F::Elem]) -> Result<Array2<F::Elem>, Error> {
                self.encode(message)
            }
        }
    )*};
}

codes_over_one_field!(FoldedReedSolomon, Interleaved, Multiplicity, ParvareshVardy);

impl<F: FiniteField> ListDecoder for Decoder<F> {
    type Symbol = F::Elem;
    type Entry = F::Elem;
    type Error = Error;

    fn radius(&self) -> usize {
        self.plan().radius
    }

    fn decode_with_erasures(
        &self,
        word: &ArrayRef2<F::Elem>,
        erasures: &[usize],
    ) -> Result<Vec<Found<F::Elem>>, Error> {
        self.decode_with_erasures(word, erasures)
    }
}
