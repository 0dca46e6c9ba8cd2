//! Radii come from counting, the planner reaches them, and decoders keep them.

use listdec_frs::channel::Channel;
use listdec_frs::{
    BinaryField, Error, FiniteField, FoldedReedSolomon, Options, Planner, Search, Shape, Windows,
};

use crate::oracle::answer;
use crate::words::{self, Kin};
use crate::{code, linear, setting};

fn binomial(n: usize, k: usize) -> usize {
    (1..=k).fold(1, |product, i| product * (n + 1 - i) / i)
}

/// C, D and the radius, by counting up.
fn by_counting(shape: Shape, s: usize, r: usize, cap: usize, kind: Windows) -> Option<(u64, u64, usize)> {
    let Shape { columns, fold, k } = shape;
    let (windows, spoiled) = match kind {
        Windows::Columns => (columns * (fold - s + 1), fold - s + 1),
        _ => (columns * fold - s + 1, fold + s - 1),
    };
    let constraints = windows * binomial(r + s, s + 1);
    let monomials = |d: usize| {
        (0..=cap).map(|j| binomial(j + s - 1, s - 1) * (d + 1).saturating_sub(j * (k - 1))).sum::<usize>()
    };
    let degree = (0..).find(|&d| monomials(d) > constraints)?;
    let radius = (0..columns).rev().find(|errors| windows.saturating_sub(errors * spoiled) * r > degree)?;
    Some((constraints as u64, degree as u64, radius))
}

#[test]
fn radii_equal_a_plain_count() {
    for (columns, fold) in [(1, 5), (20, 1), (9, 3), (7, 6)] {
        for shape in (1..=columns * fold).map(|k| Shape { columns, fold, k }) {
            let planner = Planner::new(257u32, shape).unwrap();
            let mut best = None;
            for (s, r) in (1..=fold).flat_map(|s| (1..=4).map(move |r| (s, r))) {
                for (cap, kind) in
                    [1, 2, 3, 7].into_iter().flat_map(|l| [(l, Windows::Columns), (l, Windows::Sliding)])
                {
                    let plan = planner.plan(
                        &setting(s, r as u32)
                            .y_degree(cap)
                            .windows(kind)
                            .max_work(u64::MAX)
                            .max_memory(u64::MAX),
                    );
                    let expected = by_counting(shape, s, r, cap, kind);
                    assert_eq!(plan.ok().map(|plan| (plan.constraints, plan.degree, plan.radius)), expected);
                    best = best.max(expected.map(|(_, _, radius)| radius));
                }
            }
            let largest = planner.largest_radius(&Options::new()).unwrap();
            assert!(best <= largest && largest <= Some(shape.capacity_radius()), "{shape:?}");
            assert!(fold > 1 || largest >= Some(shape.johnson_radius()), "{shape:?}");
            assert_eq!(planner.plan(&linear(1)).unwrap().radius, shape.unique_radius());
        }
    }
}

/// A field, a shape, its unique, Johnson and capacity radii, and a setting with its radius.
type Row = (u128, [usize; 3], [usize; 3], Options, usize);

fn rows() -> [Row; 7] {
    [
        (256, [51, 5, 64], [19, 26, 38], setting(2, 4), 26),
        (256, [51, 5, 191], [6, 6, 12], linear(2).windows(Windows::Sliding), 7),
        (256, [63, 4, 32], [27, 41, 55], setting(2, 4), 42),
        (256, [17, 15, 64], [6, 8, 12], linear(3), 9),
        (65536, [255, 257, 32768], [63, 75, 127], linear(8), 110),
        (2013265921, [256, 256, 32768], [64, 75, 128], linear(8), 110),
        (2013265921, [1024, 1024, 524288], [256, 300, 512], linear(16), 474),
    ]
}

#[test]
fn the_reference_codes_have_their_radii() {
    for (order, [columns, fold, k], radii, options, radius) in rows() {
        let shape = Shape { columns, fold, k };
        assert_eq!([shape.unique_radius(), shape.johnson_radius(), shape.capacity_radius()], radii);
        let planner = Planner::new(order, shape).unwrap();
        assert_eq!(planner.plan(&options).unwrap().radius, radius);
        assert!(planner.plan(&Options::new().radius(radius)).unwrap().reach >= radius);
    }
}

/// Decodes a word at the radius from two codewords if it can be, and one with scattered errors.
fn reaches<F: FiniteField>(code: &FoldedReedSolomon<F>, options: &Options, radius: usize) {
    let (decoder, mut channel) = (code.decoder_with(options).unwrap(), Channel::new(1));
    let crowded = words::crowded(&mut channel, code, Kin::SharedColumns, 2, radius);
    let both = 1 + usize::from(2 * radius >= code.shape().distance());
    for (word, least) in [(crowded, both), (words::scattered(&mut channel, code, radius), 1)] {
        let list = answer(decoder.decode(&word).unwrap());
        assert_eq!(list.len(), least, "{code:?}");
        for (message, errors) in list {
            let codeword = code.encode(&message).unwrap();
            assert_eq!(errors, Vec::from_iter((0..word.nrows()).filter(|&j| codeword.row(j) != word.row(j))));
            assert_eq!(errors.len(), radius);
        }
    }
}

#[test]
fn the_reference_codes_decode_at_their_radii() {
    let over_bytes = |columns, fold, k| {
        FoldedReedSolomon::new(BinaryField::<u8>::new(8).unwrap(), Shape { columns, fold, k }).unwrap()
    };
    // The longest is left to the benchmark.
    for (order, [columns, fold, k], [_, johnson, _], options, radius) in rows().into_iter().take(6) {
        if order > 256 {
            reaches(&code(order, columns, fold, k), &options, radius);
            continue;
        }
        reaches(&over_bytes(columns, fold, k), &options, radius);
        if radius > johnson {
            reaches(&over_bytes(columns, fold, k), &Options::new().radius(radius), radius);
        }
    }
    reaches(&over_bytes(31, 8, 62), &Options::new().radius(17), 17);
}

#[test]
fn the_planner_is_no_dearer_than_any_setting_that_reaches() {
    for (columns, fold, k) in [(63, 4, 32), (255, 1, 64), (17, 15, 64)] {
        let planner = Planner::new(256u32, Shape { columns, fold, k }).unwrap();
        for options in
            (1..=fold.min(2)).flat_map(|s| (1..=5).map(move |r| setting(s, r))).chain((1..=fold).map(linear))
        {
            let Ok(given) = planner.plan(&options) else { continue };
            let chosen = planner.plan(&Options::new().radius(given.radius)).unwrap();
            assert!(chosen.work <= given.work && chosen.reach >= given.radius, "{chosen:?}, {given:?}");
        }
    }
}

#[test]
fn more_effort_never_gives_a_smaller_radius() {
    let planner = Planner::new(256u32, Shape { columns: 63, fold: 4, k: 32 }).unwrap();
    let plans = [0.0, 1e5, 1e6, 1e7, 1e9, 1e11]
        .map(|effort| (effort as u64, planner.plan(&Options::new().effort(effort as u64)).unwrap()));
    assert!(plans.is_sorted_by_key(|(_, plan)| plan.radius));
    assert!(plans.iter().all(|(effort, plan)| plan.work <= plans[0].1.work.max(*effort)));
    assert!(plans[0].1.radius >= 27 && plans[5].1.radius >= 42);
}

#[test]
fn a_radius_out_of_reach_names_the_largest() {
    let planner = Planner::new(256u32, Shape { columns: 255, fold: 1, k: 64 }).unwrap();
    for radius in [129, 255, usize::MAX] {
        let plain = Options::new().radius(radius).search(Search::None).derivatives(0);
        let largest = |options: &Options| match planner.plan(options) {
            Err(Error::Radius { radius: asked, largest }) if asked == radius => largest.unwrap(),
            other => panic!("{other:?}"),
        };
        assert_eq!(largest(&plain.clone().max_work(u64::MAX).max_memory(u64::MAX)), 128);
        let paid = largest(&plain);
        assert!(
            planner.plan(&plain.clone().radius(paid)).is_ok()
                && planner.plan(&plain.radius(paid + 1)).is_err()
        );
    }
    assert_eq!(planner.plan(&linear(1).radius(96)), Err(Error::Radius { radius: 96, largest: Some(95) }));
    assert_eq!(planner.erasures(191).largest_radius(&Options::new()), Ok(Some(0)));
    assert_eq!(planner.erasures(192).plan(&Options::new()), Err(Error::Radius { radius: 0, largest: None }));
}

#[test]
fn a_setting_past_a_limit_is_refused_until_that_is_raised() {
    let planner = Planner::new(256u32, Shape { columns: 51, fold: 5, k: 64 }).unwrap();
    let Err(refusal @ Error::TooMuchWork { estimate, limit: Options::MAX_WORK }) =
        planner.plan(&setting(3, 30))
    else {
        panic!("some 6 million constraints were accepted");
    };
    assert!(refusal.to_string().contains("max_work"));
    let options = setting(3, 30).max_work(u64::MAX);
    let Err(refusal @ Error::TooMuchMemory { estimate: bytes, .. }) = planner.plan(&options) else {
        panic!("the memory for them was accepted");
    };
    assert!(refusal.to_string().contains("max_memory"));
    let plan = planner.plan(&options.max_memory(bytes)).unwrap();
    assert_eq!((plan.work, plan.memory), (estimate, bytes));
}
