//! The built-in fields.

mod any;
#[cfg(feature = "ark")]
mod ark;
mod binary;
mod conway;
mod delegate;
mod extension;
mod galois;
mod large;
mod logarithms;
mod numbering;
#[cfg(feature = "plonky3")]
mod plonky3;
mod prime;
mod primitive;
mod quotient;
mod small_prime;

pub use any::AnyField;
#[cfg(feature = "ark")]
pub use ark::ArkField;
pub use binary::BinaryField;
pub use galois::GaloisField;
pub use large::LargeField;
#[cfg(feature = "plonky3")]
pub use plonky3::Plonky3Field;
pub use prime::PrimeField;
pub use small_prime::SmallPrimeField;
