//! The solvers against brute force, against each other, and on planted solutions.

mod linear;
mod support;
