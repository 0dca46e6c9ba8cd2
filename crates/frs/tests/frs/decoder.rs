//! A list depends on the word alone, and a decode can be watched and stopped.

use std::ops::ControlFlow;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, Mutex};

use listdec_frs::channel::{Channel, Noise};
use listdec_frs::gf::Backend;
use listdec_frs::ndarray::{Array2, ShapeBuilder};
use listdec_frs::{Engine, Error, Options, Progress, Roots, Shape, Stage};

use crate::oracle::answer;
use crate::words::{self, Kin};
use crate::{Code, ENGINES, code, field, linear, setting};

#[test]
fn lists_are_the_same_on_every_back_end_and_thread_count() {
    let cases = [
        (2013265921, [64, 80, 1200], linear(4)),
        ((1 << 64) - (1 << 32) + 1, [30, 30, 200], linear(3)),
        (1 << 16, [65, 65, 1000], linear(3)),
        (1 << 40, [20, 13, 50], linear(3)),
        (256, [63, 4, 32], setting(2, 2)),
        (256, [255, 1, 40], setting(1, 3).engine(Engine::Fast)),
    ];
    let pools =
        [1, 2, 5].map(|threads| rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap());
    for (order, [columns, fold, k], options) in cases {
        let mut lists = Vec::new();
        for (backend, pool) in
            Backend::available().into_iter().flat_map(|backend| pools.iter().map(move |pool| (backend, pool)))
        {
            lists.push(pool.install(|| {
                let code = Code::new(field(order).with_backend(backend), Shape { columns, fold, k }).unwrap();
                let decoder = code.decoder_with(&options).unwrap();
                let word = words::crowded(&mut Channel::new(1), &code, Kin::Pencil, 3, decoder.plan().radius);
                decoder.decode(&word).unwrap()
            }));
        }
        assert!(lists[0].len() >= 2 && lists.iter().all(|list| *list == lists[0]), "q = {order}");
    }
}

#[test]
fn many_words_decode_as_each_does_alone() {
    let code = code(256, 17, 15, 64);
    let mut words = words::hard(&mut Channel::new(2), &code, 9);
    words.insert(3, Array2::zeros((2, 2)));
    let alone: Vec<_> = words.iter().map(|word| code.decoder(9).unwrap().decode(word)).collect();
    assert!(alone[3].is_err() && alone[4].is_ok());
    let shared = code.decoder(9).unwrap();
    assert_eq!(shared.decode_many(&words), alone);
    std::thread::scope(|scope| {
        for (word, expected) in words.iter().zip(&alone).rev() {
            scope.spawn(|| assert_eq!(shared.decode(word), *expected));
        }
    });
}

#[test]
fn the_layout_of_a_word_in_memory_does_not_matter() {
    let code = code(257, 12, 4, 9);
    let (decoder, word) = (code.decoder(6).unwrap(), words::scattered(&mut Channel::new(3), &code, 6));
    let mut transposed = Array2::zeros((12, 4).f());
    transposed.assign(&word);
    assert_eq!(decoder.decode(&word).unwrap().len(), 1);
    assert_eq!(decoder.decode(&transposed.view()), decoder.decode(&word));
}

fn recording(options: Options) -> (Options, Arc<Mutex<Vec<Progress>>>) {
    let reports = Arc::new(Mutex::new(Vec::new()));
    let sink = reports.clone();
    let observer = move |progress| {
        sink.lock().unwrap().push(progress);
        ControlFlow::Continue(())
    };
    (options.observer(observer), reports)
}

#[test]
fn few_errors_skip_the_search_exactly_while_the_distance_allows() {
    let mut channel = Channel::new(4);
    for (code, radius) in [(code(256, 100, 1, 20), 50), (code(65537, 30, 8, 61), 14)] {
        let (options, reports) = recording(Options::new().radius(radius));
        let (quick, full) = (
            code.decoder_with(&options).unwrap(),
            code.decoder_with(&options.engine(Engine::Iterative)).unwrap(),
        );
        let distance = code.shape().distance();
        for errors in 0..=radius {
            // The second codeword is as near to the word as it can be.
            let pair = words::codewords(&mut channel, &code, Kin::SharedColumns, 2);
            let mut word = pair[0].clone();
            let differing = (0..word.nrows()).filter(|&j| pair[0].row(j) != pair[1].row(j));
            differing.take(errors).for_each(|j| word.row_mut(j).assign(&pair[1].row(j)));

            reports.lock().unwrap().clear();
            let list = quick.decode(&word).unwrap();
            let searched =
                reports.lock().unwrap().iter().any(|progress| progress.stage != Stage::Interpolation);
            assert_eq!(list.len(), if distance - errors <= radius { 2 } else { 1 });
            assert_eq!(searched, list.len() == 2, "{errors} errors");
            assert_eq!(Ok(list), full.decode(&word));
        }
    }
}

#[test]
fn bursts_and_erasures_decode_on_a_long_word() {
    let (code, mut channel) = (code(2013265921, 100, 50, 1500), Channel::new(5));
    for (errors, erased) in [(0, 70), (3, 10), (20, 35), (45, 5)] {
        let message = channel.message(code.field(), 1500);
        let mut word = code.encode(&message).unwrap();
        let damage =
            channel.transmit(code.field(), &mut word, Noise::burst(errors).with_erasures(erased)).unwrap();
        let repeated = [&damage.erasures[..], &damage.erasures].concat();
        let list = code.decoder(errors).unwrap().decode_with_erasures(&word, &repeated);
        assert_eq!(list.map(answer), Ok(vec![(message, damage.errors)]));
    }
}

#[test]
fn a_decode_reports_progress_and_stops_at_any_report() {
    let small = (code(13, 6, 2, 2), setting(2, 1).roots(Roots::Extension));
    let searches = ENGINES.map(|engine| (code(65537, 12, 4, 5), setting(2, 2).engine(engine)));
    for (code, options) in searches.into_iter().chain([(code(65537, 32, 32, 200), linear(4)), small]) {
        let (watched, reports) = recording(options.clone());
        let decoder = code.decoder_with(&watched).unwrap();
        let word = words::crowded(&mut Channel::new(6), &code, Kin::OneCoefficient, 3, decoder.plan().radius);
        assert_eq!(decoder.decode(&word), code.decoder_with(&options).unwrap().decode(&word));
        let reports = reports.lock().unwrap();
        assert!(reports.iter().all(|progress| (0.0..=1.0).contains(&progress.fraction)));
        let mut stages: Vec<_> = reports.iter().map(|progress| progress.stage).collect();
        stages.dedup();
        assert_eq!(stages, [Stage::Interpolation, Stage::RootFinding, Stage::Pruning]);

        for last in (0..reports.len()).step_by(reports.len() / 12 + 1).chain([reports.len() - 1]) {
            let calls = AtomicUsize::new(0);
            let stop = move |_| {
                if calls.fetch_add(1, Relaxed) == last {
                    ControlFlow::Break(())
                } else {
                    ControlFlow::Continue(())
                }
            };
            let decoder = code.decoder_with(&options.clone().observer(stop)).unwrap();
            assert_eq!(decoder.decode(&word), Err(Error::Cancelled));
            assert!(decoder.decode(&word).is_ok(), "a cancelled decode leaves the decoder as it was");
        }
    }
}

#[test]
fn a_search_past_the_limit_gives_no_list_but_a_setting_that_completes() {
    let (code, mut channel, mut stopped) = (code(65537, 60, 4, 5), Channel::new(7), 0);
    let unlimited = code.decoder_with(&setting(2, 1)).unwrap();
    let limited = code.decoder_with(&setting(2, 1).max_work(unlimited.plan().work)).unwrap();
    for word in words::hard(&mut channel, &code, unlimited.plan().radius) {
        match limited.decode(&word) {
            Err(Error::Incomplete { cause, fallback: Some(plan) }) => {
                assert!(cause.contains("max_work") && (plan.y_degree == 1 || plan.window == 1));
                stopped += 1;
            }
            list => assert_eq!(list, unlimited.decode(&word)),
        }
    }
    assert!(stopped > 0);
}
