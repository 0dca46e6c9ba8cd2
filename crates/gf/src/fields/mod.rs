//! The built-in fields.

#[cfg(feature = "ark")]
mod ark;
mod binary;
mod conway;
mod extension;
mod galois;
mod logarithms;
mod numbering;
mod prime;
mod primitive;
mod quotient;
mod small_prime;

#[cfg(feature = "ark")]
pub use ark::ArkField;
pub use binary::BinaryField;
pub use galois::GaloisField;
pub use prime::PrimeField;
pub use small_prime::SmallPrimeField;
