#![doc = include_str!("../README.md")]

mod basis;
pub mod bounds;
pub mod channel;
mod decode;
pub mod design;
mod error;
mod folded;
pub mod format;
mod options;
mod parvaresh_vardy;
mod plan;
mod polynomial_code;
mod shape;
pub mod simulation;
pub mod stream;
pub mod traits;
pub mod weights;

pub use basis::{Basis, InBasis};
pub use decode::{Decoder, Found, List, Scored};
pub use error::Error;
pub use folded::FoldedReedSolomon;
pub use listdec_gf::{
    self as gf, BinaryField, Field, FiniteField, GaloisField, PrimeField, SmallPrimeField, ndarray,
};
pub use listdec_interp::{self as interp, Engine};
pub use listdec_poly as poly;
pub use listdec_rootfind as rootfind;
pub use options::{Options, Progress, Roots, Stage, Windows};
pub use parvaresh_vardy::ParvareshVardy;
pub use plan::{Plan, Planner};
pub use shape::Shape;
