//! The library, tested from outside against brute force, plain algorithms and other systems' answers.

mod arbitrary;
mod bounds;
mod channel;
mod decoder;
mod derivatives;
mod design;
mod interleaved;
mod large_fields;
mod limits;
mod lists;
mod open_field;
mod oracle;
mod paper;
mod parvaresh_vardy;
mod plans;
mod reed_solomon;
mod refusals;
mod searches;
mod small_codes;
mod weights;
mod wishes;
mod words;

use listdec_frs::{Engine, FoldedReedSolomon, GaloisField, Options, Shape};

type Code = FoldedReedSolomon<GaloisField>;

const ENGINES: [Engine; 3] = [Engine::Dense, Engine::Iterative, Engine::Fast];

fn field(order: u128) -> GaloisField {
    GaloisField::new(order).unwrap()
}

fn code(order: u128, columns: usize, fold: usize, k: usize) -> Code {
    Code::new(field(order), Shape { columns, fold, k }).unwrap()
}

/// The paper's decoder for s and r, at its full radius.
fn setting(window: usize, multiplicity: u32) -> Options {
    Options::new().window(window).multiplicity(multiplicity)
}

/// The linear decoder for s, at its full radius.
fn linear(window: usize) -> Options {
    setting(window, 1).y_degree(1)
}
