#![doc = include_str!("../README.md")]

mod chirp;
mod division;
mod domain;
mod error;
mod gcd;
mod multivariate;
mod progression;
mod ring;
mod tree;

pub use domain::Domain;
pub use error::Error;
pub use listdec_gf::{self as gf, ndarray};
pub use multivariate::{MultiPoly, MultiRing};
pub use ring::{Poly, PolyRing};
