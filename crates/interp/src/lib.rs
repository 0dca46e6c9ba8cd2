#![doc = include_str!("../README.md")]

mod approximant;
mod constraints;
mod dense;
mod error;
mod iterative;
mod key_equations;
mod monomials;
mod problem;
mod rows;

pub use approximant::annihilator;
pub use error::Error;
pub use listdec_gf as gf;
pub use listdec_poly as poly;
pub use monomials::Monomials;
pub use problem::{Engine, Point, Problem, Watch};
