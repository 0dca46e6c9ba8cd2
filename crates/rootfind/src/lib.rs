#![doc = include_str!("../README.md")]

mod equation;
mod error;
mod extension;
mod irreducible;
mod lifting;
mod limits;
mod linear;
mod powers;
mod residues;
mod univariate;

pub use equation::{AffineSpace, Curve, Equation, Solutions};
pub use error::{Error, Obstacle};
pub use extension::ExtensionField;
pub use irreducible::{default_irreducible, is_irreducible};
pub use limits::Watch;
pub use listdec_gf as gf;
pub use listdec_poly as poly;
pub use powers::power_roots;
pub use univariate::roots;
