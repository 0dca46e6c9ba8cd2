//! In large fields no coefficient can be guessed, so free ones must be followed as parameters.

use listdec_frs::channel::Channel;
use listdec_frs::{Options, Planner, Progress, Shape, Stage, Windows};

use crate::oracle::{answer, by_subsets};
use crate::words::{self, KINS, Kin};
use crate::{ENGINES, code, linear, setting};

/// The trivariate decoder at r = 2, on the shortest codes with room for two to twelve codewords.
fn two_to_twelve_codewords(order: u128) {
    let (options, mut channel) = (setting(2, 2).windows(Windows::Columns), Channel::new(1));
    for (count, (fold, k)) in (2..=12).zip([(3, 6), (4, 5), (4, 4), (2, 3)].into_iter().cycle()) {
        let has_room = |&columns: &usize| {
            let plan =
                Planner::new(order, Shape { columns, fold, k }).and_then(|planner| planner.plan(&options));
            plan.is_ok_and(|plan| count * (columns - plan.radius) <= columns)
        };
        let code = code(order, (2..).find(has_room).unwrap(), fold, k);
        let decoder = code.decoder_with(&options).unwrap();
        for kin in KINS.into_iter().filter(|kin| !matches!(kin, Kin::Star)) {
            let codewords = words::codewords(&mut channel, &code, kin, count);
            let word = channel.near(code.field(), &codewords, decoder.plan().radius).unwrap();
            let expected = by_subsets(&code, &word, decoder.plan().radius);
            assert!(expected.len() >= count);
            assert_eq!(decoder.decode(&word).map(answer), Ok(expected), "{code:?}, {count} of {kin:?}");
        }
    }
}

#[test]
fn two_to_twelve_codewords_over_65537() {
    two_to_twelve_codewords(65537);
}

#[test]
fn two_to_twelve_codewords_over_2013265921() {
    two_to_twelve_codewords(2013265921);
}

#[test]
fn two_to_twelve_codewords_over_gf_65536() {
    two_to_twelve_codewords(1 << 16);
}

#[test]
fn every_word_completes_where_lifting_needs_parameters() {
    let mut channel = Channel::new(2);
    for (order, columns, fold, k) in [(2013265921, 12, 6, 13), (1 << 32, 14, 8, 12), (3u128.pow(11), 9, 7, 8)]
    {
        let code = code(order, columns, fold, k);
        let sliding = setting(2, 2).windows(Windows::Sliding);
        for options in [setting(2, 1), setting(2, 2), sliding, setting(3, 1)] {
            let decoder = code.decoder_with(&options).unwrap();
            for word in words::hard(&mut channel, &code, decoder.plan().radius) {
                let expected = by_subsets(&code, &word, decoder.plan().radius);
                assert_eq!(decoder.decode(&word).map(answer), Ok(expected), "{code:?}, {options:?}");
            }
        }
    }
}

#[test]
fn a_conic_of_solutions_is_settled_by_a_search() {
    // Messages in one plane can lie on a conic that solves Q, and lifting cannot follow that.
    let (code, mut channel) = (code(2013265921, 30, 3, 4), Channel::new(5));
    let (sender, stages) = std::sync::mpsc::channel();
    let observer = move |progress: Progress| std::ops::ControlFlow::Continue(_ = sender.send(progress.stage));
    let decoder = code.decoder_with(&Options::new().radius(24).window(2).observer(observer)).unwrap();
    for _ in 0..30 {
        let word = words::crowded(&mut channel, &code, Kin::Star, 8, 24);
        assert_eq!(decoder.decode(&word).map(answer), Ok(by_subsets(&code, &word, 24)));
    }
    assert!(stages.try_iter().any(|stage| stage == Stage::Searching));
}

#[test]
fn the_linear_decoder_prunes_large_spaces() {
    let (mut channel, mut longest) = (Channel::new(3), 0);
    for order in [2013265921, (1 << 31) - 1, (1 << 64) - (1 << 32) + 1, (1 << 64) - 59, 1 << 32, 1 << 64] {
        let code = code(order, 16, 12, 13);
        for (s, engine) in [2, 4, 7].into_iter().zip(ENGINES.into_iter().cycle()) {
            let decoder = code.decoder_with(&linear(s).engine(engine)).unwrap();
            for word in words::hard(&mut channel, &code, decoder.plan().radius) {
                let expected = by_subsets(&code, &word, decoder.plan().radius);
                longest = longest.max(expected.len());
                assert_eq!(decoder.decode(&word).map(answer), Ok(expected), "{code:?}, {:?}", decoder.plan());
            }
        }
    }
    assert!(longest >= 4, "{longest}");
}
