//! The solvers against brute force, against each other, and on planted solutions.

mod extension;
mod heavy;
mod interpolated;
mod lifting;
mod limits;
mod linear;
mod powers;
mod support;
mod univariate;
