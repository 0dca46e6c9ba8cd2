#![doc = include_str!("../README.md")]

mod equation;
mod error;
mod extension;
mod heavy;
mod irreducible;
mod lifting;
mod limits;
mod linear;
mod powers;
mod prices;
mod residues;
mod resultant;
mod solutions;
mod system;
mod univariate;

pub use equation::Equation;
pub use error::{Error, Obstacle};
pub use extension::ExtensionField;
pub use heavy::{Arrangement, Census, Flat, Visitor};
pub use irreducible::{default_irreducible, is_irreducible};
pub use limits::Watch;
pub use listdec_gf as gf;
pub use listdec_poly as poly;
pub use powers::power_roots;
pub use prices::Prices;
pub use solutions::{AffineSpace, Curve, Solutions};
pub use system::System;
pub use univariate::roots;
