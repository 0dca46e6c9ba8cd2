//! Concatenated codes in the simulation of all codes.

use listdec_concat::channel::Aim;
use listdec_concat::frs::simulation::{Pattern, Simulation};
use listdec_concat::inner::{BinaryCode, TableCode};
use listdec_concat::ndarray::Array2;
use listdec_concat::{Concatenated, Options};

use crate::{assert_names, folded};

#[test]
fn stored_tables_keep_their_counts_and_checksums() {
    let code = Concatenated::new(folded(16, 15, 1, 4), BinaryCode::search(15, 4, 8, 1).unwrap()).unwrap();
    let decoder = code.decoder(50).unwrap();
    let simulation = || Simulation::new(&code, &decoder).errors([46, 50, 51]).seed(2);
    let stored = [
        (simulation(), "xa02e8791", [20, 20, 0]),
        (simulation().channel(Aim::Pull { depth: 4 }), "xcd55a320", [40, 40, 20]),
        (simulation().channel(Aim::Neighbours { words: 5 }), "x41a61c30", [20, 20, 0]),
        (simulation().channel(Pattern::Near { codewords: 2 }), "x327b3394", [20, 21, 0]),
    ];
    for (simulation, experiment, listed) in stored {
        let table = simulation.run().unwrap();
        assert_eq!(table.experiment, experiment);
        assert_eq!(Vec::from_iter(table.rows.iter().map(|row| row.tally.listed)), listed);
    }
}

#[test]
fn every_channel_erases() {
    let code = Concatenated::new(folded(16, 15, 1, 4), BinaryCode::search(15, 4, 8, 1).unwrap()).unwrap();
    let decoder = code.decoder_with(&Options::new().radius(30).erasures(35)).unwrap();
    let simulation = || Simulation::new(&code, &decoder).errors([30, 31]).erasures(35);
    let aimed = [Aim::Pull { depth: 4 }, Aim::Neighbours { words: 5 }].map(|aim| simulation().channel(aim));
    for simulation in aimed.into_iter().chain([simulation(), simulation().channel(Pattern::Burst)]) {
        let table = simulation.run().unwrap();
        assert_eq!(Vec::from_iter(table.rows.iter().map(|row| row.tally.successes)), [20, 0]);
    }
    assert_names(simulation().channel(Aim::Pull { depth: 4 }).erasures(226).run(), "is 226");
}

#[test]
fn the_alphabet_need_not_be_a_field() {
    let inner = TableCode::new(6, &Array2::from_shape_fn((5, 3), |(message, _)| message as u64)).unwrap();
    let code = Concatenated::new(folded(5, 4, 1, 1), inner).unwrap();
    let table = Simulation::new(&code, &code.decoder(5).unwrap()).errors(5..7).run().unwrap();
    assert_eq!(Vec::from_iter(table.rows.iter().map(|row| row.tally.successes)), [20, 0]);
}
