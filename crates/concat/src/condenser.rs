//! The unbalanced expander and lossless condenser of Guruswami, Umans and Vadhan (§6).
//!
//! Take the Parvaresh–Vardy code of order m and power h on all q points, and join each message f to
//! Γ(f, y) = (y, f₀(y), …, fₘ₋₁(y)) for every y. Given a set T of fewer than A·K right vertices, where K ≤ h^m, some Q
//! with K monomials in the Yᵢ and degree below A in X vanishes on T. If A = q − (k−1)(h−1)m, every f with all its
//! neighbours in T is a root of Q, as in list recovery, and there are fewer than K roots. So K messages have at least
//! A·K neighbours.

use listdec_frs::gf::{BigUint, Field};
use listdec_frs::poly::PolyRing;
use listdec_frs::rootfind::{ExtensionField, default_irreducible};
use listdec_frs::{self as frs, FiniteField, ParvareshVardy, Shape};
use num_traits::ToPrimitive;

use crate::Error;
use crate::error::check_range;

/// A graph from messages of k symbols to outputs of m + 1, with an edge for each seed, that expands every small set.
///
/// Every K ≤ [`capacity`](Self::capacity) messages have at least K·[`expansion`](Self::expansion) neighbours. So for
/// a source of min-entropy κ ≤ log capacity and a uniform seed, the output is within [`error`](Self::error) of one
/// with min-entropy κ + log q.
///
/// ```
/// use listdec_concat::{BinaryField, Condenser};
///
/// // From 512 bits and a seed of 32 to 288 bits, keeping up to 128 bits of entropy.
/// let condenser = Condenser::new(BinaryField::<u64>::new(32)?, 16, 8, 1 << 16)?;
/// assert!(condenser.capacity().bits() > 128 && condenser.error() < 0.002);
/// assert_eq!(condenser.condense(&[7; 16], &12345)?.len(), 9);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Condenser<F: FiniteField> {
    /// Where the powers of a message are taken.
    extension: ExtensionField<F>,
    order: usize,
    power: u64,
}

impl<F: FiniteField> Condenser<F> {
    /// The most symbols in a message, and the highest order. Finding the modulus takes about k³ operations.
    const MAX_SYMBOLS: usize = 1024;

    /// The graph of the code that [`ParvareshVardy::new`] gives, for a field of more than (k−1)(h−1)m elements.
    pub fn new(field: F, k: usize, order: usize, power: u64) -> Result<Self, Error> {
        check_range("k", k, 1..=Self::MAX_SYMBOLS)?;
        check_range("the order", order, 1..=Self::MAX_SYMBOLS)?;
        check_range("the power", power, 2..=u64::MAX)?;
        let loss = loss(k, order, power);
        if field.order() <= loss.into() {
            let allowed = format!("above (k − 1)·(power − 1)·order = {loss}");
            return Err(Error::out_of_range("the order of the field", field.order(), allowed));
        }
        let modulus = default_irreducible(&PolyRing::new(field.clone()), k).map_err(frs::Error::from)?;
        Ok(Self { extension: ExtensionField::new(field, modulus).map_err(frs::Error::from)?, order, power })
    }

    /// Γ(f, y): the seed, and then the message's column at that point.
    pub fn condense(&self, message: &[F::Elem], seed: &F::Elem) -> Result<Vec<F::Elem>, Error> {
        let (ring, k) = (self.extension.ring(), self.extension.relative_degree());
        check_range("the length of the message", message.len(), k..=k)?;
        ring.field().check(message)?;
        ring.field().check(std::slice::from_ref(seed))?;
        let first = ring.trimmed(message.to_vec());
        let powers = std::iter::successors(Some(first), |f| Some(self.extension.pow(f, self.power)));
        Ok([seed.clone()]
            .into_iter()
            .chain(powers.take(self.order).map(|f| ring.evaluate(&f, seed)))
            .collect())
    }

    /// The code itself, whose codeword holds all the neighbours of a message. The field must be small enough to list.
    pub fn code(&self) -> Result<ParvareshVardy<F>, Error> {
        let field = self.extension.ring().field();
        let columns = field.order().try_into().unwrap_or(usize::MAX);
        let shape = Shape { columns, fold: self.order, k: self.extension.relative_degree() };
        Ok(ParvareshVardy::new(field.clone(), shape, self.power)?)
    }

    /// The size of the largest sets that expand, h^m.
    pub fn capacity(&self) -> BigUint {
        BigUint::from(self.power).pow(self.order as u32)
    }

    /// The neighbours that such a set has for each of its messages, at least: q − (k−1)(h−1)m.
    pub fn expansion(&self) -> BigUint {
        self.extension.ring().field().order() - self.loss()
    }

    /// The statistical distance that condensing may cost, (k−1)(h−1)m/q.
    pub fn error(&self) -> f64 {
        self.loss() as f64 / self.extension.ring().field().order().to_f64().unwrap_or(f64::MAX)
    }

    fn loss(&self) -> u128 {
        loss(self.extension.relative_degree(), self.order, self.power)
    }
}

/// The highest degree in X of a monomial in the fᵢ, whose exponents are below the power.
fn loss(k: usize, order: usize, power: u64) -> u128 {
    (k as u128 - 1) * u128::from(power - 1) * order as u128
}
