//! Symbols that are written in another basis of the field, as CCSDS writes them in Berlekamp's dual one.
//!
//! The symbol whose number has the base-p digits d₀, d₁, … stands for the element Σ dᵢ·Bᵢ. That map is linear over
//! GF(p) and acts on each symbol alone, so it keeps distances, and a decoder's list stays complete.

use std::cmp::Ordering;
use std::sync::Arc;

use listdec_gf::{BigUint, FiniteField, linalg};
use ndarray::{Array2, ArrayRef2};

use crate::traits::{Code, ListDecoder};
use crate::{Error, Found, Shape};

/// Up to this order a map is a table.
const TABLE_ORDER: u32 = 1 << 16;

/// A basis of a field over its prime field. Clones share their tables.
///
/// ```
/// use listdec_frs::traits::{Code, ListDecoder};
/// use listdec_frs::{Basis, BinaryField, FoldedReedSolomon};
///
/// let field = BinaryField::<u8>::with_modulus(8, 0x187)?;
/// let dual = Basis::new(field.clone(), &[204, 172, 121, 240, 253, 46, 66, 197])?;
/// let ccsds = FoldedReedSolomon::conventional(field, 255, 223, 173, 112)?;
/// let (decoder, code) = (dual.wrap(ccsds.decoder(16)?), dual.wrap(ccsds));
/// let mut word = code.encode(&[7; 223])?;
/// word[(9, 0)] = 0;
/// assert_eq!(decoder.decode_with_erasures(&word, &[])?[0].message, [7; 223]);
/// # Ok::<(), listdec_frs::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Basis<F: FiniteField> {
    to_elements: Arc<LinearMap<F>>,
    to_symbols: Arc<LinearMap<F>>,
}

impl<F: FiniteField> Basis<F> {
    /// The basis B₀, B₁, …, which are as many as the field's degree, and independent.
    pub fn new(field: F, elements: &[F::Elem]) -> Result<Self, Error> {
        let degree = field.degree() as usize;
        if elements.len() != degree {
            let allowed = format!("{degree}, the degree of the field");
            return Err(Error::out_of_range("the length of the basis", elements.len(), allowed));
        }
        field.check(elements)?;
        // With the digits of Bⱼ in column j, [M | 1] reduces to [1 | 1/M].
        let columns = Vec::from_iter(elements.iter().map(|element| digits(&field, element)));
        let matrix = Array2::from_shape_fn((degree, 2 * degree), |(i, j)| match columns.get(j) {
            Some(column) => column[i].clone(),
            None if j == degree + i => field.one(),
            None => field.zero(),
        });
        let reduced = linalg::echelon(&field, &matrix)?;
        if let Some(j) = (0..degree).find(|&j| reduced.pivots()[j] != j) {
            let value = format!("{} (entry {j})", field.number(&elements[j]));
            return Err(Error::out_of_range("a basis element", value, "independent of those before it"));
        }
        let monomials = (0..field.degree()).filter_map(|i| field.element(&field.characteristic().pow(i)));
        let monomials = Vec::from_iter(monomials);
        let inverse = (degree..2 * degree).map(|j| field.dot(&reduced.rows().column(j).to_vec(), &monomials));
        let to_symbols = Arc::new(LinearMap::new(field.clone(), inverse.collect()));
        Ok(Self { to_elements: Arc::new(LinearMap::new(field, elements.to_vec())), to_symbols })
    }

    /// Replaces symbols by the elements that they stand for. A value outside the field stays as it is.
    pub fn to_elements(&self, symbols: &mut [F::Elem]) {
        self.to_elements.apply(symbols);
    }

    /// The inverse of [`to_elements`](Self::to_elements).
    pub fn to_symbols(&self, elements: &mut [F::Elem]) {
        self.to_symbols.apply(elements);
    }

    /// The same [`Code`] or [`ListDecoder`], with its words and messages in this basis.
    pub fn wrap<T>(&self, inner: T) -> InBasis<T, F> {
        InBasis { inner, basis: self.clone() }
    }
}

/// The coefficients of an element over GF(p), as elements.
fn digits<F: FiniteField>(field: &F, element: &F::Elem) -> Vec<F::Elem> {
    let (prime, mut rest) = (field.characteristic(), field.number(element));
    let digit = |_| {
        let digit: BigUint = &rest % &prime;
        rest /= &prime;
        field.element(&digit)
    };
    (0..field.degree()).filter_map(digit).collect()
}

/// A map of a field to itself that is linear over GF(p).
#[derive(Debug)]
struct LinearMap<F: FiniteField> {
    field: F,
    /// Those of 1, x, x², ….
    images: Vec<F::Elem>,
    /// The image of each number, or none in a large field.
    table: Vec<F::Elem>,
}

impl<F: FiniteField> LinearMap<F> {
    fn new(field: F, images: Vec<F::Elem>) -> Self {
        let mut table = Vec::new();
        if let (Ok(prime), true) =
            (usize::try_from(field.characteristic()), field.order() <= TABLE_ORDER.into())
        {
            table.push(field.zero());
            for image in &images {
                for lower in 0..table.len() * (prime - 1) {
                    table.push(field.add(&table[lower], image));
                }
            }
        }
        Self { field, images, table }
    }

    fn apply(&self, values: &mut [F::Elem]) {
        let Self { field, images, table } = self;
        for value in values.iter_mut().filter(|value| field.contains(value)) {
            *value = match field.number_u64(value).and_then(|number| table.get(usize::try_from(number).ok()?))
            {
                Some(image) => image.clone(),
                None => field.dot(&digits(field, value), images),
            };
        }
    }
}

/// A code or a decoder whose symbols are written in a [`Basis`].
#[derive(Clone, Debug)]
pub struct InBasis<T, F: FiniteField> {
    inner: T,
    basis: Basis<F>,
}

/// Maps the entries of an array in whatever order they are stored.
fn mapped<F: FiniteField>(map: &LinearMap<F>, word: Array2<F::Elem>) -> Array2<F::Elem> {
    let mut word = if word.is_standard_layout() { word } else { word.as_standard_layout().into_owned() };
    map.apply(word.as_slice_mut().expect("the layout is standard"));
    word
}

impl<F: FiniteField, C: Code<Field = F, Alphabet = F>> Code for InBasis<C, F> {
    type Field = F;
    type Alphabet = F;
    type Error = C::Error;

    fn field(&self) -> &F {
        self.inner.field()
    }

    fn alphabet(&self) -> &F {
        self.inner.field()
    }

    fn shape(&self) -> Shape {
        self.inner.shape()
    }

    fn encode(&self, message: &[F::Elem]) -> Result<Array2<F::Elem>, C::Error> {
        let mut message = message.to_vec();
        self.basis.to_elements(&mut message);
        Ok(mapped(&self.basis.to_symbols, self.inner.encode(&message)?))
    }
}

impl<F: FiniteField, D: ListDecoder<Symbol = F::Elem, Entry = F::Elem>> ListDecoder for InBasis<D, F> {
    type Symbol = F::Elem;
    type Entry = F::Elem;
    type Error = D::Error;

    fn radius(&self) -> usize {
        self.inner.radius()
    }

    fn decode_with_erasures(
        &self,
        word: &ArrayRef2<F::Elem>,
        erasures: &[usize],
    ) -> Result<Vec<Found<F::Elem>>, D::Error> {
        let word = mapped(&self.basis.to_elements, word.to_owned());
        let mut list = self.inner.decode_with_erasures(&word, erasures)?;
        list.iter_mut().for_each(|found| self.basis.to_symbols(&mut found.message));
        let field = &self.basis.to_symbols.field;
        list.sort_by(|a, b| {
            let by_symbol = a.message.iter().zip(&b.message).map(|(a, b)| field.compare(a, b));
            by_symbol.fold(a.errors.len().cmp(&b.errors.len()), Ordering::then)
        });
        Ok(list)
    }

    fn is_incomplete(&self, error: &D::Error) -> bool {
        self.inner.is_incomplete(error)
    }
}
