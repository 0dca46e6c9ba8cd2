#![doc = include_str!("../README.md")]

mod basis;
pub mod bounds;
pub mod channel;
mod codes;
mod covering;
mod dealers;
mod decode;
pub mod design;
mod error;
pub mod format;
mod known;
#[doc(hidden)]
pub mod logarithms;
mod options;
mod plan;
mod planner;
mod polynomial_code;
#[cfg(all(feature = "_precompiled", not(test)))]
mod precompiled;
mod rows;
mod shape;
pub mod simulation;
pub mod stream;
pub mod traits;
pub mod weights;

pub use basis::{Basis, InBasis};
pub use codes::{Convention, FoldedReedSolomon, Interleaved, Multiplicity, ParvareshVardy};
pub use dealers::{Dealer, Reconstruction, reconstruct};
pub use decode::{Decoder, Found, List, Missed, Scored, SoftList};
pub use error::Error;
pub use listdec_gf::{
    self as gf, BinaryField, Field, FiniteField, GaloisField, PrimeField, SmallPrimeField, ndarray,
};
pub use listdec_interp::{self as interp, Engine};
pub use listdec_poly as poly;
pub use listdec_rootfind as rootfind;
pub use options::{Options, Progress, Roots, Search, Stage, Windows};
pub use plan::Plan;
pub use planner::Planner;
pub use shape::Shape;
