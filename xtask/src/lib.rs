//! Runs the Rust in the workspace's README as a test. The chores are in the binary.

#[cfg(doctest)]
#[doc = include_str!("../../README.md")]
struct Readme;
