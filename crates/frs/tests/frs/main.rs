//! The library, tested from outside against brute force, plain algorithms and other systems' answers.

mod bounds;
mod channel;
mod weights;
