//! List recovery and soft decoding equal brute force.

use listdec_frs::channel::Channel;
use listdec_frs::{Error, List, Options, Roots, Scored, bounds, weights};

use crate::oracle::{Codebook, answer};
use crate::words::{self, KINS, Kin, below};
use crate::{Code, ENGINES, code, linear, setting};

const SHAPES: [(u128, usize, usize, usize); 6] =
    [(13, 12, 1, 2), (16, 7, 2, 3), (19, 6, 3, 2), (25, 6, 4, 2), (31, 5, 6, 2), (11, 5, 2, 1)];

/// Lists of up to `most` distinct candidates, some empty, that hold parts of related codewords and noise.
fn lists(channel: &mut Channel, code: &Code, kin: Kin, most: usize) -> Vec<Vec<Vec<u64>>> {
    let codewords = words::codewords(channel, code, kin, most);
    let list = |column| {
        let is_empty = below(channel, 10) == 0;
        let candidates =
            codewords.iter().filter(|_| !is_empty).filter_map(|codeword| match below(channel, 8) {
                0 => None,
                1 => Some(channel.message(code.field(), code.shape().fold)),
                _ => Some(codeword.row(column).to_vec()),
            });
        candidates.collect::<std::collections::BTreeSet<_>>().into_iter().collect()
    };
    (0..code.shape().columns).map(list).collect()
}

fn scores(list: Vec<Scored<u64>>) -> Vec<(Vec<u64>, u64)> {
    list.into_iter().map(|found| (found.message, found.score)).collect()
}

fn widen(multiplicities: &[Vec<(Vec<u64>, u32)>]) -> Vec<Vec<(Vec<u64>, u64)>> {
    multiplicities
        .iter()
        .map(|list| list.iter().map(|(symbol, r)| (symbol.clone(), (*r).into())).collect())
        .collect()
}

#[test]
fn recovery_from_uneven_and_empty_lists() {
    let (mut channel, mut at_the_radius, mut crowded) = (Channel::new(1), 0, 0);
    for (order, columns, fold, k) in SHAPES {
        let code = code(order, columns, fold, k);
        let book = Codebook::folded(&code);
        let general = (1..=fold.min(3)).flat_map(|s| (1..=5 - s as u32).map(move |r| setting(s, r)));
        for options in (1..=fold).map(linear).chain(general) {
            for (kin, most) in KINS.into_iter().zip([2, 3, 3, 2, 3, 2]) {
                let lists = lists(&mut channel, &code, kin, most);
                for engine in ENGINES {
                    let List { plan, list, .. } = match code.recover(&lists, &options.clone().engine(engine))
                    {
                        Err(Error::Radius { largest: None, .. }) => continue,
                        list => list.unwrap(),
                    };
                    at_the_radius += list.iter().filter(|found| found.errors.len() == plan.reach).count();
                    crowded += usize::from(list.len() > 2);
                    assert!(plan.list_bound >= list.len().into());
                    assert_eq!(
                        answer(list),
                        book.recover(&lists, plan.radius),
                        "{code:?}, {plan:?}, {lists:?}"
                    );
                }
            }
        }
    }
    assert!(at_the_radius > 200 && crowded > 100, "{at_the_radius}, {crowded}");
}

#[test]
fn mixed_columns_of_a_few_codewords_give_longer_lists() {
    // With k ≤ m and a radius of N − 1, every candidate that lies on a codeword is listed.
    let code = code(61, 6, 10, 2);
    let mut channel = Channel::new(2);
    let codewords = words::codewords(&mut channel, &code, Kin::Independent, 12);
    let lists: Vec<_> =
        (0..6).map(|j| vec![codewords[j].row(j).to_vec(), codewords[j + 6].row(j).to_vec()]).collect();
    let list = answer(code.recover(&lists, &Options::new().radius(5)).unwrap().list);
    assert_eq!(list.len(), 12);
    assert_eq!(list, Codebook::folded(&code).recover(&lists, 5));
}

#[test]
fn repeated_candidates_count_once_and_no_candidates_give_no_list() {
    let code = code(16, 5, 3, 2);
    let once = lists(&mut Channel::new(3), &code, Kin::Line, 2);
    let twice: Vec<_> = once.iter().map(|list| [&list[..], list].concat()).collect();
    assert_eq!(code.recover(&twice, &setting(2, 2)).unwrap(), code.recover(&once, &setting(2, 2)).unwrap());
    for engine in ENGINES {
        assert_eq!(code.recover(&vec![vec![]; 5], &Options::new().engine(engine)).unwrap().list, []);
        assert_eq!(
            code.soft_decode(&vec![vec![(vec![1, 2, 3], 0)]; 5], &Options::new().engine(engine))
                .unwrap()
                .list,
            []
        );
    }
}

#[test]
fn soft_decoding_with_uneven_multiplicities() {
    let (mut channel, mut at_the_threshold, mut crowded) = (Channel::new(4), 0, 0);
    for (order, columns, fold, k) in SHAPES {
        let code = code(order, columns, fold, k);
        let book = Codebook::folded(&code);
        for options in (1..=fold.min(3)).flat_map(|s| [setting(s, 1), linear(s), setting(s, 1).y_degree(3)]) {
            for (kin, heaviest) in KINS.into_iter().zip([2, 3, 4, 2, 3, 1]) {
                let lists = lists(&mut channel, &code, kin, 3).into_iter();
                let mut weigh = |symbol| (symbol, below(&mut channel, heaviest + 1) as u32);
                let given: Vec<Vec<_>> =
                    lists.map(|list| list.into_iter().map(&mut weigh).collect()).collect();
                for engine in ENGINES {
                    let List { plan, list, .. } =
                        code.soft_decode(&given, &options.clone().engine(engine)).unwrap();
                    at_the_threshold += list.iter().filter(|found| found.score == plan.threshold).count();
                    crowded += usize::from(list.len() > 2);
                    assert_eq!(
                        scores(list),
                        book.scores(&widen(&given), plan.threshold),
                        "{code:?}, {plan:?}, {given:?}"
                    );
                }
            }
        }
    }
    assert!(at_the_threshold > 50 && crowded > 50, "{at_the_threshold}, {crowded}");
}

#[test]
fn lists_and_weights_take_the_extension_root_finder() {
    let (code, mut channel) = (code(9, 4, 2, 2), Channel::new(5));
    let (book, options) = (Codebook::folded(&code), setting(2, 2).roots(Roots::Extension));
    for kin in KINS {
        let lists = lists(&mut channel, &code, kin, 2);
        let List { plan, list, .. } = code.recover(&lists, &options).unwrap();
        assert_eq!(answer(list), book.recover(&lists, plan.radius));
        let given: Vec<Vec<_>> = lists.into_iter().map(|list| list.into_iter().zip(1..).collect()).collect();
        let List { plan, list, .. } = code.soft_decode(&given, &options.clone().multiplicity(1)).unwrap();
        assert_eq!(scores(list), book.scores(&widen(&given), plan.threshold));
    }
}

/// Real weights that favour two codewords.
fn beliefs(channel: &mut Channel, code: &Code) -> Vec<Vec<(Vec<u64>, f64)>> {
    let lists = lists(channel, code, Kin::Independent, 2).into_iter();
    lists
        .map(|list| list.into_iter().map(|symbol| (symbol, 0.3 + below(channel, 700) as f64 / 1e3)).collect())
        .collect()
}

#[test]
fn remark_5_1_lists_every_codeword_of_a_high_real_score() {
    let mut channel = Channel::new(6);
    for (code, s, cost) in [(code(16, 15, 1, 3), 1, 600), (code(31, 6, 5, 3), 2, 800)] {
        let weights = beliefs(&mut channel, &code);
        let needed =
            bounds::soft_score(code.shape(), s, 1.0, weights.iter().flatten().map(|entry| entry.1)).unwrap();
        let expected = Codebook::folded(&code).scores(&weights, needed);
        let multiplicities = weights::multiplicities(&weights, s, cost).unwrap();
        let List { plan, list, .. } = code.soft_decode(&multiplicities, &setting(s, 1)).unwrap();
        assert!(plan.constraints <= cost && !expected.is_empty());
        assert!(expected.iter().all(|(message, _)| list.iter().any(|found| found.message == *message)));
    }
}

#[test]
fn kotter_and_vardys_rule_nears_remark_5_1_as_the_cost_grows() {
    for (s, fold) in [(1, 1), (2, 100), (3, 200)] {
        let code = code(65537, 250, fold, 50 * fold);
        let weights = beliefs(&mut Channel::new(7), &code);
        let real = || weights.iter().flatten().map(|entry| entry.1);
        let limit = bounds::soft_score(code.shape(), s, 0.0, real()).unwrap();
        let excess = [4u64, 16, 64, 512].map(|scale| {
            let multiplicities =
                weights::multiplicities(&weights, s, scale.pow(s as u32 + 1) * 50 * fold as u64).unwrap();
            let given = || multiplicities.iter().flatten().map(|entry| entry.1);
            let options = setting(s, 1).max_work(u64::MAX).max_memory(u64::MAX);
            let plan = code.planner().soft(given().map(|r| (r, 1)), 2).plan(&options).unwrap();
            // Each multiplicity is at least λw − 1, so this real score is sure to reach the threshold.
            let lambda = given().zip(real()).map(|(r, w)| f64::from(r + 1) / w).fold(f64::INFINITY, f64::min);
            (plan.threshold as f64 + 250.0) / lambda / limit
        });
        assert!(excess.is_sorted_by(|a, b| a > b) && (0.98..1.02).contains(&excess[3]), "{excess:?}");
    }
}
