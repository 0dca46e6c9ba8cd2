//! The crate's tests, in one binary.

mod bounds;
mod brute_force;
mod channel;
mod condenser;
mod erasures;
mod graph;
mod inner;
mod levels;
mod limits;
mod planner;
mod ready;
mod simulation;
mod wide;

use listdec_concat::frs::channel::Channel;
use listdec_concat::ndarray::Array2;
use listdec_concat::{Concatenated, FoldedReedSolomon, GaloisField, Shape};

type Code = Concatenated<GaloisField>;

fn field(order: u128) -> GaloisField {
    GaloisField::new(order).unwrap()
}

fn folded(order: u128, columns: usize, fold: usize, k: usize) -> FoldedReedSolomon<GaloisField> {
    FoldedReedSolomon::new(field(order), Shape { columns, fold, k }).unwrap()
}

fn message(code: &Concatenated<GaloisField, impl ?Sized>, seed: u64) -> Vec<u64> {
    Channel::new(seed).message(code.outer().field(), code.k())
}

fn wrong_columns(a: &Array2<u64>, b: &Array2<u64>) -> Vec<usize> {
    (0..a.nrows()).filter(|&column| a.row(column) != b.row(column)).collect()
}

/// Every vector of a length over the numbers below a base, in lexicographic order.
fn vectors(base: u64, length: usize) -> impl Iterator<Item = Vec<u64>> {
    let digits = move |number: u64| (0..length as u32).rev().map(|i| number / base.pow(i) % base).collect();
    (0..base.pow(length as u32)).map(digits)
}

/// FNV-1a, to pin what a seed builds.
fn fingerprint(numbers: impl IntoIterator<Item = u64>) -> u64 {
    numbers
        .into_iter()
        .fold(0xcbf2_9ce4_8422_2325, |hash, number| (hash ^ number).wrapping_mul(0x100_0000_01b3))
}

#[track_caller]
fn assert_names<T: std::fmt::Debug>(result: Result<T, listdec_concat::Error>, words: &str) {
    let message = result.unwrap_err().to_string();
    assert!(message.contains(words), "{message:?} does not say {words:?}");
}
