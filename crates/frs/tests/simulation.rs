//! Simulations, against tables of the first release and against a code whose lists are known.

use std::ops::ControlFlow;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use listdec_frs::channel::{Channel, Noise, Numbers};
use listdec_frs::ndarray::{Array2, ArrayRef2};
use listdec_frs::simulation::{ChannelModel, MergeError, Pattern, Received, Simulation, Table};
use listdec_frs::traits::{Code, ListDecoder};
use listdec_frs::{Error, FoldedReedSolomon, Found, GaloisField, PrimeField, Shape};

/// Each row's errors, successes, lone successes, incomplete lists, listed codewords and longest list.
fn counts(table: &Table) -> Vec<[u64; 6]> {
    let rows = table.rows.iter().map(|row| (row.errors, row.tally));
    rows.map(|(errors, t)| [errors, t.successes, t.alone, t.incomplete, t.listed, t.longest]).collect()
}

fn reed_solomon() -> FoldedReedSolomon<GaloisField> {
    FoldedReedSolomon::new(GaloisField::new(16).unwrap(), Shape { columns: 15, fold: 1, k: 3 }).unwrap()
}

#[test]
fn stored_tables_keep_their_counts_and_checksums() {
    let code = reed_solomon();
    let decoder = code.decoder(7).unwrap();
    let near = Pattern::Near { codewords: 3 };
    let stored = [
        (
            Pattern::Random,
            0,
            "x8e2ab7a3",
            [[6, 200, 200, 0, 200, 1], [7, 200, 200, 0, 200, 1], [8, 0, 0, 0, 0, 0]],
        ),
        (
            Pattern::Burst,
            2,
            "x53a116bd",
            [[6, 200, 179, 0, 221, 2], [7, 200, 162, 0, 239, 3], [8, 0, 0, 0, 40, 2]],
        ),
        (near, 1, "x12a102e6", [[6, 200, 137, 0, 263, 2], [7, 200, 0, 0, 400, 2], [8, 0, 0, 0, 0, 0]]),
    ];
    for (pattern, erasures, experiment, rows) in stored {
        let simulation = Simulation::new(&code, &decoder).channel(pattern).erasures(erasures);
        let table = simulation.errors([8, 6, 7, 6]).trials(200).seed(5).run().unwrap();
        assert_eq!((&table.experiment[..], counts(&table)), (experiment, rows.to_vec()));
    }
}

#[test]
fn the_default_errors_end_one_past_the_radius() {
    let code = FoldedReedSolomon::new(GaloisField::new(257).unwrap(), Shape { columns: 16, fold: 4, k: 16 })
        .unwrap();
    let table = Simulation::new(&code, &code.decoder(7).unwrap()).run().unwrap();
    let rows = Vec::from_iter((0..8).map(|errors| [errors, 20, 20, 0, 20, 1]).chain([[8, 0, 0, 0, 0, 0]]));
    assert_eq!((&table.experiment[..], counts(&table)), ("x50ff5036", rows));
}

#[test]
fn ranges_add_up_to_the_whole_run_or_are_refused() {
    let code = reed_solomon();
    let decoder = code.decoder(8).unwrap();
    let simulation = || Simulation::new(&code, &decoder).errors(7..10);
    let part = |first, trials| simulation().first_trial(first).trials(trials).run().unwrap();
    let merged = Table::merge([part(70, 30), part(0, 1), part(1, 69)]).unwrap();
    assert_eq!(counts(&merged), counts(&part(0, 100)));

    assert_eq!(Table::merge([]), Err(MergeError::Empty));
    assert_eq!(Table::merge([part(0, 3), part(2, 3)]), Err(MergeError::Twice { trial: 2, errors: 7 }));
    assert_eq!(Table::merge([part(0, 3), part(4, 3)]), Err(MergeError::Missing { trial: 3, errors: 7 }));
    let other = simulation().first_trial(3).seed(1).run().unwrap();
    assert!(matches!(Table::merge([part(0, 3), other]), Err(MergeError::Mixed(..))));
}

#[test]
fn what_does_not_fit_is_refused() {
    let code = reed_solomon();
    let decoder = code.decoder(6).unwrap();
    let simulation = || Simulation::new(&code, &decoder);
    let refusals = [
        (simulation().errors(0..), "the number of errors is 16, but must be at most 15"),
        (simulation().errors([14]).erasures(2), "the number of errors is 14, but must be at most 13"),
        (simulation().erasures(16), "the number of erasures is 16, but must be at most 15"),
        (simulation().trials(0), "the number of trials is 0"),
        (simulation().first_trial(u64::MAX - 5), "the number of trials is 20, but must be from 1 to 5"),
        (simulation().channel(Pattern::Near { codewords: 0 }), "the number of codewords is 0"),
    ];
    for (simulation, refusal) in refusals {
        let error = simulation.run().unwrap_err().to_string();
        assert!(error.starts_with(refusal), "{error}");
    }
}

#[test]
fn an_observer_sees_every_trial_and_can_cancel() {
    let code = reed_solomon();
    let (decoder, sum) = (code.decoder(6).unwrap(), AtomicU64::new(0));
    let simulation = || Simulation::new(&code, &decoder).errors(0..3).trials(10);
    let add = |done, all| {
        assert_eq!(all, 30);
        sum.fetch_add(done, Relaxed);
        ControlFlow::Continue(())
    };
    simulation().observer(add).run().unwrap();
    assert_eq!(sum.load(Relaxed), (1..=30).sum());
    assert_eq!(simulation().observer(|_, _| ControlFlow::Break(())).run(), Err(Error::Cancelled));
}

/// A symbol of GF(5), seven times over an alphabet of six. Its decoder gives up on a word that starts with a 5.
struct Repetition(PrimeField, Numbers);

#[derive(Debug, thiserror::Error)]
#[error("the repetition code failed")]
struct OwnError(#[from] Error);

impl Code for Repetition {
    type Field = PrimeField;
    type Alphabet = Numbers;
    type Error = OwnError;

    fn field(&self) -> &PrimeField {
        &self.0
    }

    fn alphabet(&self) -> &Numbers {
        &self.1
    }

    fn shape(&self) -> Shape {
        Shape { columns: 7, fold: 1, k: 1 }
    }

    fn encode(&self, message: &[u64]) -> Result<Array2<u64>, OwnError> {
        Ok(Array2::from_elem((7, 1), message[0]))
    }
}

impl ListDecoder for Repetition {
    type Symbol = u64;
    type Entry = u64;
    type Error = OwnError;

    fn radius(&self) -> usize {
        4
    }

    fn decode_with_erasures(&self, word: &ArrayRef2<u64>, _: &[usize]) -> Result<Vec<Found<u64>>, OwnError> {
        if word[(0, 0)] == 5 {
            return Err(Error::Incomplete { cause: "a 5".into(), fallback: None }.into());
        }
        let found = |value| Found::new(vec![value], (0..7).filter(|&i| word[(i, 0)] != value).collect());
        Ok((0..5).map(found).filter(|found| found.errors.len() <= 4).collect())
    }
}

/// The first columns take the next symbol of the field.
struct Head;

impl ChannelModel<Repetition> for Head {
    fn transmit(
        &self,
        code: &Repetition,
        message: &[u64],
        noise: Noise,
        _: &mut Channel,
    ) -> Result<Received<u64>, OwnError> {
        let mut word = code.encode(message)?;
        word.iter_mut().take(noise.errors).for_each(|entry| *entry = (*entry + 1) % 5);
        Ok(Received::new(word, Vec::new()))
    }

    fn fingerprint(&self) -> Vec<u64> {
        vec![1000]
    }
}

#[test]
fn a_code_a_channel_and_an_error_may_be_the_users_own() {
    let code = Repetition(PrimeField::new(5).unwrap(), Numbers::below(6).unwrap());
    let decoder: &dyn ListDecoder<Symbol = u64, Entry = u64, Error = OwnError> = &code;
    let table = Simulation::new(&code, decoder).channel(Head).errors(2..6).run().unwrap();
    assert_eq!(
        counts(&table),
        [[2, 20, 20, 0, 20, 1], [3, 20, 0, 0, 40, 2], [4, 20, 0, 0, 40, 2], [5, 0, 0, 0, 20, 1]]
    );

    // With every column wrong, the first is a 5 in a fifth of the words.
    let tally = Simulation::new(&code, &code).errors([7]).trials(2000).run().unwrap().rows[0].tally;
    assert!(tally.successes == 0 && (340..460).contains(&tally.incomplete), "{tally:?}");
}

#[test]
fn numbers_are_drawn_as_from_a_field_of_that_order() {
    for size in [2, 3, 256, 257, 3u128.pow(20), 1 << 64] {
        let (field, numbers) = (GaloisField::new(size).unwrap(), Numbers::below(size).unwrap());
        assert_eq!(Channel::new(3).message(&numbers, 50), Channel::new(3).message(&field, 50));
    }
    assert!([0, 1, (1 << 64) + 1].into_iter().all(|size| Numbers::below(size).is_err()));
    assert!(
        Channel::new(0).corrupt(&Numbers::below(6).unwrap(), &mut Array2::from_elem((3, 1), 6), 1).is_err()
    );
}
