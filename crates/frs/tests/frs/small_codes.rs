//! On small codes, every decoder's list equals brute force over all messages, at its full radius.

use listdec_frs::channel::Channel;
use listdec_frs::{Error, Options, Roots, Shape, Windows};

use crate::oracle::{Codebook, answer};
use crate::words::{self, KINS, below, pick};
use crate::{Code, ENGINES, code, field, linear, setting};

const WINDOWS: [Windows; 2] = [Windows::Columns, Windows::Sliding];

/// The radius of a setting, unless it has none.
fn radius(code: &Code, options: &Options) -> Option<usize> {
    match code.planner().plan(options) {
        Err(Error::Radius { .. }) => None,
        plan => Some(plan.unwrap().radius),
    }
}

/// Checks each setting with each engine and root finder on hard words, and gives the longest list.
fn check(code: &Code, settings: impl IntoIterator<Item = Options>, finders: &[Roots]) -> usize {
    let (book, mut channel, mut longest) = (Codebook::folded(code), Channel::new(1), 0);
    for options in settings.into_iter().flat_map(|options| WINDOWS.map(|kind| options.clone().windows(kind)))
    {
        let Some(radius) = radius(code, &options) else { continue };
        let forced = finders
            .iter()
            .flat_map(|&roots| ENGINES.map(|engine| options.clone().engine(engine).roots(roots)));
        let decoders: Vec<_> =
            forced.chain([options.clone()]).map(|options| code.decoder_with(&options).unwrap()).collect();
        for word in words::hard(&mut channel, code, radius) {
            let expected = book.decode(&word, &[], radius);
            for decoder in &decoders {
                let list = decoder.decode(&word).map(answer);
                assert_eq!(list.as_ref(), Ok(&expected), "{code:?}, {:?}, {word}", decoder.plan());
                assert!(decoder.plan().list_bound >= expected.len().into());
            }
            longest = longest.max(expected.len());
        }
    }
    longest
}

#[test]
fn the_linear_decoder_for_every_window() {
    let shapes = [
        (13, 3, 4, 4),
        (17, 4, 4, 3),
        (31, 6, 5, 3),
        (31, 15, 2, 3),
        (61, 10, 6, 2),
        (16, 5, 3, 4),
        (32, 7, 4, 3),
    ];
    let odd = [(9, 4, 2, 3), (25, 4, 6, 3), (27, 8, 3, 2), (49, 8, 6, 1)];
    let longest = shapes.into_iter().chain(odd).map(|(order, columns, fold, k)| {
        check(&code(order, columns, fold, k), (1..=fold).map(linear), &[Roots::Linear, Roots::Lifting])
    });
    assert!(longest.max() >= Some(4));
}

fn multiplicities(order: u128, columns: usize, fold: usize, k: usize) -> usize {
    let settings = (1..=fold.min(3)).flat_map(|s| (1..=4).map(move |r| setting(s, r)));
    check(&code(order, columns, fold, k), settings, &[Roots::Lifting])
}

#[test]
fn multiplicities_in_prime_fields() {
    assert!(multiplicities(17, 8, 2, 3) >= 2);
    assert!(multiplicities(19, 6, 3, 1) >= 3);
    assert!(multiplicities(19, 6, 3, 4) >= 2);
}

#[test]
fn multiplicities_in_binary_fields() {
    assert!(multiplicities(16, 5, 3, 4) >= 2);
    assert!(multiplicities(16, 15, 1, 3) >= 3);
    assert!(multiplicities(8, 2, 3, 1) >= 2);
}

#[test]
fn multiplicities_in_odd_extension_fields() {
    assert!(multiplicities(9, 4, 2, 2) >= 2);
    assert!(multiplicities(25, 4, 3, 3) >= 2);
}

#[test]
fn the_extension_root_finder_in_tiny_fields() {
    for (order, columns, fold, k) in [(5, 2, 2, 1), (7, 2, 3, 1), (8, 2, 3, 1), (9, 2, 4, 2)] {
        let settings =
            (1..=fold).flat_map(|s| [linear(s), setting(s, 2).y_degree(2), setting(s, 4).y_degree(4)]);
        let settings = settings.take(7);
        assert!(check(&code(order, columns, fold, k), settings, &[Roots::Extension]) >= 2, "GF({order})");
    }
}

#[test]
fn the_extension_root_finder_agrees_with_lifting() {
    let mut channel = Channel::new(2);
    let two = [(13, 4, 3, 2), (16, 5, 3, 2), (25, 8, 3, 3), (31, 10, 3, 3)].map(|shape| (shape, 2));
    for ((order, columns, fold, k), s) in two.into_iter().chain([((13, 2, 6, 2), 3), ((16, 3, 5, 2), 3)]) {
        let code = code(order, columns, fold, k);
        let options = setting(s, 1).y_degree(2).windows(Windows::Columns);
        let [lifting, extension] = [Roots::Lifting, Roots::Extension]
            .map(|roots| code.decoder_with(&options.clone().roots(roots)).unwrap());
        for kin in [words::Kin::Independent, words::Kin::OneCoefficient] {
            let word = words::crowded(&mut channel, &code, kin, 4, lifting.plan().radius);
            let list = extension.decode(&word).unwrap();
            assert!(list.len() >= 2, "{code:?}");
            assert_eq!(Ok(list), lifting.decode(&word), "{code:?}, {word}");
        }
    }
}

#[test]
fn erasures_of_every_number() {
    let mut channel = Channel::new(3);
    for (order, columns, fold, k) in
        [(13, 12, 1, 3), (16, 7, 2, 3), (19, 6, 3, 3), (25, 6, 4, 2), (9, 4, 2, 4)]
    {
        let code = code(order, columns, fold, k);
        let book = Codebook::folded(&code);
        let settings =
            (1..=fold.min(3)).flat_map(|s| [linear(s), setting(s, 2), setting(s, 3).engine(ENGINES[s - 1])]);
        for options in settings.flat_map(|options| WINDOWS.map(|kind| options.clone().windows(kind))) {
            for erased in 1..=columns {
                // The radius that holds wherever the erasures fall.
                let Ok(plan) = code.planner().erasures(erased).plan(&options) else { continue };
                let decoder = code.decoder_with(&options.clone().radius(plan.radius)).unwrap();
                for kin in KINS {
                    let mut word = words::crowded(&mut channel, &code, kin, 4, plan.radius + erased / 2);
                    let erasures = channel.choose(columns, erased).unwrap();
                    erasures.iter().for_each(|&column| word.row_mut(column).fill(u64::MAX));
                    let list = decoder.decode_with_erasures(&word, &erasures).map(answer);
                    word.mapv_inplace(|symbol| symbol % order as u64);
                    assert_eq!(
                        list,
                        Ok(book.decode(&word, &erasures, plan.radius)),
                        "{code:?}, {plan:?}, {word}"
                    );
                }
            }
        }
    }
}

#[test]
fn random_codes_settings_and_radii() {
    let mut decoded = 0;
    for trial in 0..150 {
        let channel = &mut Channel::for_trial(4, trial);
        let order = pick(channel, &[2, 3, 4, 5, 7, 8, 9, 11, 13, 16, 17, 23, 27, 32]);
        let fold = 1 + below(channel, (order - 1).min(5));
        let columns = (order - 1) / fold - below(channel, (order - 1) / fold) / 3;
        let k = 1 + below(channel, (columns * fold).min(5000usize.ilog(order) as usize));
        let (field, gamma) = (field(order as u128), below(channel, order) as u64);
        let code = Code::with_gamma(field.clone(), Shape { columns, fold, k }, gamma);
        let code = code.or_else(|_| Code::new(field, Shape { columns, fold, k })).unwrap();
        let book = Codebook::folded(&code);
        for _ in 0..4 {
            let mut options = Options::new().radius(below(channel, columns)).max_work(3_000_000);
            for wish in 0..5 {
                options = match (wish, below(channel, 3)) {
                    (0, 0) => options.window(1 + below(channel, fold)),
                    (1, 0) => options.multiplicity(1 + below(channel, 4) as u32),
                    (2, 0) => options.y_degree(1 + below(channel, 6)),
                    (3, 0) => options.windows(pick(channel, &WINDOWS)),
                    (4, 0) => options.engine(pick(channel, &ENGINES)),
                    _ => options,
                };
            }
            let Ok(plan) = code.planner().plan(&options) else { continue };
            let decoder = code.decoder_with(&options.max_work(Options::MAX_WORK)).unwrap();
            for word in words::hard(channel, &code, plan.radius) {
                let erased = below(channel, 3).min(1) * below(channel, columns - plan.radius);
                let erasures = channel.choose(columns, erased).unwrap();
                let list = match decoder.decode_with_erasures(&word, &erasures) {
                    Err(Error::Radius { .. } | Error::TooMuchWork { .. }) if erased > 0 => continue,
                    list => list.map(answer),
                };
                assert_eq!(list, Ok(book.decode(&word, &erasures, plan.radius)), "trial {trial}, {plan:?}");
                decoded += 1;
            }
        }
    }
    assert!(decoded > 2000, "{decoded}");
}
