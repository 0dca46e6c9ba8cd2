//! Each search equals brute force, at every radius up to capacity.

use std::ops::ControlFlow;

use listdec_frs::channel::Channel;
use listdec_frs::ndarray::Array2;
use listdec_frs::{Error, Options, Search, Stage};

use crate::oracle::{Answer, Codebook, answer, by_subsets};
use crate::words::{self, KINS, Kin, below, pick};
use crate::{Code, code, field};

/// The planner's own choice, and each search that suits a fold.
pub(crate) fn searches(fold: usize) -> Vec<Options> {
    let named =
        [Search::Messages, Search::Guesses].into_iter().chain((fold == 1).then_some(Search::Locators));
    named.map(|search| Options::new().search(search)).chain([Options::new()]).collect()
}

/// The entries that are right in these columns.
pub(crate) fn agreeing(mut list: Answer, trusted: &[usize]) -> Answer {
    list.retain(|(_, errors)| !errors.iter().any(|column| trusted.contains(column)));
    list
}

/// Some erased columns and some trusted ones, `spare` at most.
pub(crate) fn known(channel: &mut Channel, columns: usize, spare: usize) -> (Vec<usize>, Vec<usize>) {
    let count = below(channel, spare + 1);
    let mut erased = channel.choose(columns, count).unwrap();
    let trusted = erased.extract_if(.., |_| below(channel, 2) == 0).collect();
    (erased, trusted)
}

const SMALL: [(u128, usize, usize, usize); 8] = [
    (8, 7, 1, 3),
    (11, 10, 1, 3),
    (16, 12, 1, 2),
    (9, 8, 1, 4),
    (5, 4, 1, 1),
    (13, 6, 2, 3),
    (16, 5, 3, 4),
    (31, 7, 4, 2),
];

#[test]
fn at_every_radius_up_to_capacity() {
    let (mut channel, mut longest) = (Channel::new(1), 0);
    for (order, columns, fold, k) in SMALL {
        let code = code(order, columns, fold, k);
        let book = Codebook::folded(&code);
        for radius in 0..=code.shape().capacity_radius() {
            let decoders =
                searches(fold).into_iter().map(|options| code.decoder_with(&options.radius(radius)));
            let decoders = Vec::from_iter(decoders.map(Result::unwrap));
            let mut all = words::hard(&mut channel, &code, radius);
            all.extend((1..radius).map(|errors| words::grazed(&mut channel, &code, errors)));
            for word in all {
                let expected = book.decode(&word, &[], radius);
                for decoder in &decoders {
                    let plan = decoder.plan();
                    assert_eq!(
                        decoder.decode(&word).map(answer).as_ref(),
                        Ok(&expected),
                        "{code:?}, {plan:?}, {word}"
                    );
                    assert!(plan.list_bound >= expected.len().into() && plan.guaranteed);
                }
                longest = longest.max(expected.len());
            }
        }
    }
    assert!(longest > 30);
}

#[test]
fn with_erased_and_trusted_columns_and_multipliers() {
    let (mut channel, mut listed) = (Channel::new(2), 0);
    for (order, columns, fold, k) in SMALL {
        let plain = code(order, columns, fold, k);
        let multipliers =
            Vec::from_iter((0..columns * fold).map(|_| 1 + below(&mut channel, order as usize - 1) as u64));
        let code = plain.with_multipliers(&multipliers).unwrap().systematic().unwrap();
        let book =
            Codebook::new(code.field(), code.shape(), |f| code.encode(f).unwrap().into_iter().collect());
        let capacity = code.shape().capacity_radius();
        for _ in 0..25 {
            let (erased, trusted) = known(&mut channel, columns, capacity);
            let radius = below(&mut channel, capacity - erased.len() + 1);
            let kin = pick(&mut channel, &KINS);
            let word = words::crowded(&mut channel, &code, kin, 3, radius);
            let expected = agreeing(book.decode(&word, &erased, radius), &trusted);
            for options in searches(fold) {
                let options = options.radius(radius).trusted(trusted.clone());
                let once = code.decoder_with(&options.clone().erased(erased.clone())).unwrap().decode(&word);
                assert_eq!(
                    once.clone().map(answer).as_ref(),
                    Ok(&expected),
                    "{code:?}, {options:?}, {erased:?}, {word}"
                );
                assert_eq!(code.decoder_with(&options).unwrap().decode_with_erasures(&word, &erased), once);
            }
            listed += expected.len();
        }
    }
    assert!(listed > 200);
}

#[test]
fn with_lists_of_candidates() {
    let (mut channel, mut listed) = (Channel::new(3), 0);
    for (order, columns, fold, k) in SMALL {
        let code = code(order, columns, fold, k);
        let book = Codebook::folded(&code);
        for radius in 0..=code.shape().capacity_radius() {
            let sources = words::codewords(&mut channel, &code, Kin::Independent, 3);
            let mut list = |j| {
                Vec::from_iter(
                    sources.iter().filter(|_| below(&mut channel, 2) == 0).map(|w| w.row(j).to_vec()),
                )
            };
            let lists = Vec::from_iter((0..columns).map(&mut list));
            let trusted = channel.choose(columns, radius % 2).unwrap();
            let expected = agreeing(book.recover(&lists, radius), &trusted);
            for options in searches(fold) {
                let found = code.recover(&lists, &options.radius(radius).trusted(trusted.clone())).unwrap();
                assert_eq!(answer(found.list), expected, "{code:?}, {:?}, {lists:?}", found.plan);
            }
            listed += expected.len();
        }
    }
    assert!(listed > 100);
}

#[test]
fn locators_on_any_points_in_a_large_field() {
    let (mut channel, points) = (Channel::new(4), Vec::from_iter((0..16).map(|x| x * x * x)));
    let code = Code::on_points(field(2013265921), points, 8).unwrap();
    for radius in 4..=7 {
        let decoder = code.decoder_with(&Options::new().radius(radius).search(Search::Locators)).unwrap();
        for word in words::hard(&mut channel, &code, radius).into_iter().step_by(2) {
            assert_eq!(decoder.decode(&word).map(answer), Ok(by_subsets(&code, &word, radius)), "{word}");
        }
    }
}

#[test]
fn a_high_rate_code_corrects_two_more_errors_than_a_unique_decoder() {
    let (code, mut channel) = (Code::conventional(field(256), 255, 223, 2, 1).unwrap(), Channel::new(5));
    for (radius, errors) in [(17, 17), (17, 16), (18, 18), (18, 17), (18, 15)] {
        let (decoder, message) = (code.decoder(radius).unwrap(), channel.message(code.field(), 223));
        let (mut word, wrong) = (code.encode(&message).unwrap(), channel.choose(255, errors).unwrap());
        channel.corrupt_at(code.field(), &mut word, &wrong).unwrap();
        assert_eq!((decoder.plan().search, decoder.plan().guaranteed), (Search::Locators, true));
        assert_eq!(decoder.decode(&word).map(answer), Ok(vec![(message, wrong)]));
    }
    let unasked = code.planner().plan(&Options::new()).unwrap();
    assert_eq!((unasked.search, unasked.derivatives, unasked.radius), (Search::None, 0, 16));
}

#[test]
fn chance_is_the_mean_length_of_a_list() {
    let code = code(5, 4, 1, 2);
    let (book, plan) = (Codebook::folded(&code), code.planner().plan(&Options::new().radius(2)).unwrap());
    let word = |index: u64| Array2::from_shape_fn((4, 1), |(j, _)| index / 5u64.pow(j as u32) % 5);
    let mean = (0..625).map(|index| book.decode(&word(index), &[], 2).len()).sum::<usize>() as f64 / 625.0;
    assert!((plan.log2_chance().unwrap() - mean.log2()).abs() < 1e-6 && plan.fills_by_chance());
}

#[test]
fn a_trusted_header_buys_radius() {
    let (code, mut channel) = (code(256, 100, 1, 60), Channel::new(6));
    let plain = Options::new().effort(10_000_000);
    let [without, with] =
        [plain.clone(), plain.trusted(0..50)].map(|options| code.decoder_with(&options).unwrap());
    assert!(with.plan().radius >= without.plan().radius + 5);
    let message = channel.message(code.field(), 60);
    let (mut word, wrong) = (code.encode(&message).unwrap(), Vec::from_iter(100 - with.plan().radius..100));
    channel.corrupt_at(code.field(), &mut word, &wrong).unwrap();
    assert_eq!(with.decode(&word).map(answer), Ok(vec![(message, wrong)]));
    for (options, text) in
        [(Options::new().trusted([100]), "100"), (Options::new().trusted([7]).erased([7]), "7")]
    {
        assert!(matches!(code.decoder_with(&options), Err(Error::OutOfRange { value, .. }) if value == text));
    }
}

#[test]
fn a_word_that_no_root_finder_settles_is_guessed() {
    let (code, mut channel) = (code(2013265921, 6, 6, 2), Channel::new(7));
    let sources = words::codewords(&mut channel, &code, Kin::Independent, 6);
    let word = Array2::from_shape_fn((6, 6), |(j, i)| sources[j][(j, i)]);
    for options in [Options::new().radius(5), Options::new().radius(5).search(Search::None), Options::new()] {
        let decoder = code.decoder_with(&options).unwrap();
        assert_eq!(decoder.decode(&word).map(answer), Ok(by_subsets(&code, &word, decoder.plan().radius)));
    }
    assert_eq!(by_subsets(&code, &word, 5).len(), 6);
}

#[test]
fn a_search_reports_progress_and_can_be_cancelled() {
    let code = code(256, 24, 1, 8);
    let word = words::grazed(&mut Channel::new(8), &code, 12);
    for search in [Search::Locators, Search::Messages, Search::Guesses] {
        let options = Options::new().radius(12).search(search).observer(|progress| {
            assert!((0.0..=1.0).contains(&progress.fraction));
            let is_under_way = progress.stage == Stage::Searching && progress.fraction > 0.05;
            if is_under_way { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        });
        assert_eq!(code.decoder_with(&options).unwrap().decode(&word), Err(Error::Cancelled), "{search:?}");
    }
}
