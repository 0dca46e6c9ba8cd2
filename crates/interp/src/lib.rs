#![doc = include_str!("../README.md")]

mod annihilator;
mod approximant;
mod basis;
mod constraint;
mod constraint_series;
mod dense;
mod derivatives;
mod error;
mod forms;
mod iterative;
mod jets;
mod key_equations;
mod leaf;
mod module;
mod monomials;
mod narrowed;
mod point_series;
mod points;
mod problem;
mod rows;
mod watch;
mod windows;

pub use annihilator::annihilator;
pub use approximant::approximants;
pub use basis::{Basis, Engine};
pub use constraint::Constraint;
pub use error::Error;
pub use jets::Jets;
#[doc(hidden)]
pub use leaf::Leaf;
pub use listdec_gf as gf;
pub use listdec_poly as poly;
pub use module::{Module, Term};
pub use monomials::Monomials;
pub use points::Point;
pub use problem::Problem;
pub use watch::Watch;
