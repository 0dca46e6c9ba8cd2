//! The limits bind the decode that runs, on the worst word, and estimates neither refuse cheap work nor hide dear.

use std::ops::ControlFlow;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use listdec_frs::channel::Channel;
use listdec_frs::gf::{LargeField, notation};
use listdec_frs::ndarray::Array2;
use listdec_frs::poly::PolyRing;
use listdec_frs::{
    BinaryField, Engine, Error, FiniteField, FoldedReedSolomon, Interleaved, Multiplicity, Options, Planner,
    Roots, Search, Shape, Stage,
};

use crate::words::{self, Kin};
use crate::{Code, code, field, setting};

const P: u128 = 2013265921;

/// The result of some work on one thread, and the most bytes that it held.
fn peak<R: Send>(work: impl FnOnce() -> R + Send) -> (R, u64) {
    rayon::ThreadPoolBuilder::new().num_threads(1).build().unwrap().install(|| {
        let mut result = None;
        let bytes = allocation_counter::measure(|| result = Some(work())).bytes_max;
        (result.unwrap(), bytes)
    })
}

#[test]
fn every_route_stays_within_its_estimate_of_memory() {
    let asked = |radius| Options::new().radius(radius);
    let cases = [
        (code(P, 64, 256, 8192), asked(28)),
        (code(256, 255, 1, 64), asked(120).derivatives(0)),
        (code(256, 255, 1, 64), setting(1, 4).engine(Engine::Fast)),
        (code(65537, 300, 1, 60), setting(1, 3).engine(Engine::Iterative)),
        (code(256, 63, 4, 64), setting(2, 2)),
        (code(1 << 16, 4000, 1, 2000), asked(1000)),
        (Code::on_points(field(P), (0..3000).collect(), 1000).unwrap(), asked(1000)),
        (code(256, 255, 1, 223), asked(18)),
        (code(256, 17, 15, 64), asked(12)),
        (code(256, 63, 1, 12), asked(37).derivatives(1)),
        (code(256, 40, 1, 10), asked(22).search(Search::Guesses)),
    ];
    for (code, options) in cases {
        let (plan, mut channel) = (code.planner().plan(&options).unwrap(), Channel::new(1));
        let decoder = code.decoder_with(&options.max_memory(plan.memory)).unwrap();
        for word in [
            words::grazed(&mut channel, &code, plan.radius),
            words::scattered(&mut channel, &code, plan.radius),
        ] {
            let (list, bytes) = peak(|| decoder.decode(&word));
            assert!(
                list.is_ok_and(|list| !list.is_empty()) && bytes <= plan.memory,
                "{code:?}: {bytes} for {plan:?}"
            );
        }
    }
}

/// Products take more room than their elements, and several equations make the entries uneven.
#[test]
fn every_kind_of_field_stays_within_its_estimate_of_memory() {
    fn check<F: FiniteField>(field: F, shape: Shape, options: Options) {
        let code = FoldedReedSolomon::new(field.clone(), shape).unwrap();
        let decoder = code.decoder_with(&options).unwrap();
        let mut word = Array2::from_elem((shape.columns, shape.fold), field.zero());
        Channel::new(1).corrupt(&field, &mut word, decoder.plan().radius).unwrap();
        let (list, bytes) = peak(|| decoder.decode(&word));
        assert!(
            list.unwrap().len() == 1 && bytes <= decoder.plan().memory,
            "{bytes} for {:?}",
            decoder.plan()
        );
    }
    let plain = |columns, k| Shape { columns, fold: 1, k };
    let fast = |radius| Options::new().radius(radius).engine(Engine::Fast);
    let large = |order| LargeField::new(&notation::order(order).unwrap()).unwrap();
    check(BinaryField::<u8>::new(8).unwrap(), plain(255, 64), fast(124));
    check(BinaryField::<u16>::new(16).unwrap(), plain(1024, 256), fast(480));
    check(BinaryField::<u16>::new(16).unwrap(), plain(8000, 4000), Options::new().radius(2000));
    check(field(1 << 64), plain(255, 64), fast(120));
    check(large("bn254"), plain(1500, 500), Options::new().radius(500));
    check(large("2^1279-1"), Shape { columns: 16, fold: 16, k: 64 }, fast(8));
}

#[test]
fn the_new_codes_stay_within_their_estimates_of_memory() {
    let derived = Multiplicity::new(field(P), Shape { columns: 64, fold: 64, k: 2048 }).unwrap();
    let [tall, wide] = [(500, 100, 8), (10, 4, 50_000)]
        .map(|(n, k, rows)| Interleaved::new(&code(P, n, 1, k), rows).unwrap());
    let decoders = [
        (derived.shape(), derived.decoder(24)),
        (tall.shape(), tall.decoder(350)),
        (wide.shape(), wide.decoder(5)),
    ];
    for (shape, decoder) in decoders {
        let (decoder, mut word) = (decoder.unwrap(), Array2::zeros((shape.columns, shape.fold)));
        Channel::new(2).corrupt(&field(P), &mut word, decoder.plan().radius).unwrap();
        let (list, bytes) = peak(|| decoder.decode(&word));
        assert!(
            list.unwrap().len() == 1 && bytes <= decoder.plan().memory,
            "{bytes} for {:?}",
            decoder.plan()
        );
    }
}

#[test]
fn few_wrong_symbols_take_no_more_room_than_many() {
    let (code, mut channel) = (code(P, 32, 512, 8192), Channel::new(3));
    let decoder = code.decoder(13).unwrap();
    let [sparse, random] =
        [words::grazed(&mut channel, &code, 13), words::scattered(&mut channel, &code, 13)];
    let [(_, random), (list, sparse)] = [random, sparse].map(|word| peak(|| decoder.decode(&word)));
    assert!(list.unwrap().len() == 1 && sparse <= 2 * random, "{sparse} against {random}");
}

#[test]
fn a_long_list_names_the_limit_on_memory() {
    let (code, columns, fold) = (code(P, 11, 64, 641), 11, 64);
    let candidates = |j: usize| {
        let others =
            code.points().chunks(fold).enumerate().filter(|&(i, _)| i != j).flat_map(|(_, xs)| xs.to_vec());
        let vanishing = PolyRing::new(field(P)).with_roots(&Vec::from_iter(others));
        vec![vec![0; fold], code.encode(vanishing.coefficients()).unwrap().row(j).to_vec()]
    };
    let (lists, options) = (Vec::from_iter((0..columns).map(candidates)), Options::new().radius(0));
    assert_eq!(code.recover(&lists, &options).unwrap().list.len(), 1 << columns);
    let (refusal, bytes) = peak(|| code.recover(&lists, &options.max_memory(6_000_000)));
    assert!(
        matches!(&refusal, Err(Error::Incomplete { cause, .. }) if cause.contains("6000000 bytes")),
        "{refusal:?}"
    );
    assert!(bytes <= 6_000_000, "{bytes}");
}

#[test]
fn a_hard_word_stops_near_the_limit_on_work_and_the_plan_has_said_so() {
    let (code, mut channel) = (code(65537, 118, 8, 80), Channel::new(4));
    let sources = words::codewords(&mut channel, &code, Kin::Independent, 4);
    let word = Array2::from_shape_fn((118, 8), |(j, i)| sources[j / 32][(j, i)]);
    let options = Options::new().radius(86).window(3);
    let free = code.decoder_with(&options).unwrap();
    assert_eq!(free.decode(&word).unwrap().len(), 3);

    // Progress is the share of the estimate that is spent, until it nears 1.
    let (limit, most) = (free.plan().work, Arc::new(AtomicU64::new(0)));
    let seen = most.clone();
    let limited = options.max_work(limit).observer(move |progress| {
        if progress.stage != Stage::Interpolation {
            seen.fetch_max(progress.fraction.to_bits(), Relaxed);
        }
        ControlFlow::Continue(())
    });
    let limited = code.decoder_with(&limited).unwrap();
    assert!(!limited.plan().guaranteed && limited.plan().worst_work > 2 * limit);
    assert!(
        matches!(limited.decode(&word), Err(Error::Incomplete { cause, .. }) if cause.contains("max_work"))
    );
    assert!(f64::from_bits(most.load(Relaxed)) < 2.5 / 2.6);
}

#[test]
fn cheap_decodes_are_not_refused() {
    let planner = Planner::new(P, Shape { columns: 1 << 20, fold: 1, k: 1 << 19 }).unwrap();
    assert!(planner.plan(&Options::new().radius(262_400)).is_ok());

    let (code, mut channel) = (code(P, 1 << 17, 1, 16), Channel::new(5));
    let (message, kept) = (channel.message(code.field(), 16), channel.choose(1 << 17, 100).unwrap());
    let mut word = code.encode(&message).unwrap();
    channel.corrupt_at(code.field(), &mut word, &kept[..50]).unwrap();
    let erased = (0..1 << 17).filter(|column| !kept.contains(column));
    let list = code
        .decoder_with(&Options::new().radius(50).erased(erased).max_work(10_000_000))
        .unwrap()
        .decode(&word)
        .unwrap();
    assert_eq!((list.len(), &list[0].message, &list[0].errors[..]), (1, &message, &kept[..50]));
}

#[test]
fn many_threads_finish_in_the_room_of_one() {
    let code = code(256, 30, 1, 8);
    let options = Options::new().radius(16).search(Search::Messages);
    let decoder = code
        .decoder_with(&options.clone().max_memory(code.planner().plan(&options).unwrap().memory))
        .unwrap();
    let (pool, word) =
        (rayon::ThreadPoolBuilder::new().num_threads(200).build().unwrap(), Array2::zeros((30, 1)));
    assert_eq!(pool.install(|| decoder.decode(&word)).unwrap().len(), 1);
}

#[test]
fn an_observer_may_yield_to_the_pool() {
    let code = code(65537, 64, 64, 2048);
    let options = Options::new().radius(22).observer(|_| ControlFlow::Continue(_ = rayon::yield_now()));
    let (decoder, word) =
        (code.decoder_with(&options).unwrap(), words::scattered(&mut Channel::new(6), &code, 22));
    let pool = rayon::ThreadPoolBuilder::new().num_threads(2).build().unwrap();
    (0..5).for_each(|_| assert_eq!(pool.install(|| decoder.decode(&word)).unwrap().len(), 1));
}

#[test]
fn the_advice_of_a_refusal_works() {
    let code = code(256, 255, 1, 128);
    for options in [Options::new(), Options::new().max_work(1_000_000), Options::new().y_degree(3)] {
        let Err(Error::Radius { largest: Some(largest), .. }) =
            code.decoder_with(&options.clone().radius(128))
        else {
            panic!("128 is past capacity")
        };
        assert_eq!(code.decoder_with(&options.radius(largest)).unwrap().plan().radius, largest);
    }
    let message = code.decoder_with(&Options::new().radius(72).max_work(1000)).unwrap_err().to_string();
    let figure: f64 = message.split(' ').find_map(|word| word.parse().ok()).unwrap();
    assert!(code.decoder_with(&Options::new().radius(72).max_work(figure as u64)).is_ok(), "{message}");

    let square = Code::with_gamma(field(13), Shape { columns: 3, fold: 2, k: 1 }, 4).unwrap();
    let refusal = square.planner().plan(&setting(2, 1).roots(Roots::Extension)).unwrap_err();
    assert!(refusal.to_string().contains("γ = 4 is not primitive"));
}
