//! Kötter and Vardy's rule, against taking its steps one at a time.

use listdec_frs::channel::Channel;
use listdec_frs::weights::multiplicities;

/// The rule as its authors state it.
fn step_by_step(weights: &[f64], s: u64, windows: u64, mut cost: u64) -> Vec<u32> {
    let mut chosen = vec![0; weights.len()];
    loop {
        let priority = |&i: &usize| weights[i] / f64::from(chosen[i] + 1);
        let best = (0..weights.len()).rev().max_by(|a, b| priority(a).total_cmp(&priority(b))).unwrap();
        let step = windows * (1..=s).fold(1, |binomial, j| binomial * (u64::from(chosen[best]) + j) / j);
        let Some(left) = cost.checked_sub(step) else { return chosen };
        cost = left;
        chosen[best] += 1;
    }
}

fn assigned(weights: &[f64], fold: usize, s: usize, cost: u64) -> Vec<u32> {
    let columns: Vec<Vec<_>> = weights
        .chunks(3)
        .map(|chunk| chunk.iter().enumerate().map(|(i, &w)| (vec![i; fold], w)).collect())
        .collect();
    multiplicities(&columns, s, cost).unwrap().into_iter().flatten().map(|(_, r)| r).collect()
}

#[test]
fn multiplicities_are_those_of_the_greedy_rule() {
    let mut channel = Channel::new(1);
    for (s, cost) in (1..=4).flat_map(|s| [0, 1, 5, 37, 400, 9000].map(|cost| (s, cost))) {
        let distinct: Vec<f64> = (0..20).map(|_| (channel.next_u64() as f64).powi(3)).collect();
        let tied: Vec<f64> = (0..20).map(|_| [0.0, 0.5, 0.5, 0.5][channel.next_u64() as usize % 4]).collect();
        for weights in [distinct, tied] {
            assert_eq!(assigned(&weights, 4, s, cost), step_by_step(&weights, s as u64, 5 - s as u64, cost));
        }
    }
}

#[test]
fn extreme_weights_and_costs_are_handled() {
    assert_eq!(assigned(&[0.0, -0.0], 1, 1, 100), [0, 0]);
    assert_eq!(assigned(&[f64::MAX, f64::MAX / 2.0, 1e-300], 1, 1, 13), [4, 2, 0]);
    assert_eq!(assigned(&[1e-323, 5e-324], 1, 1, 13), [4, 2]);
    assert_eq!(assigned(&[1.0], 1, 1, u64::MAX), [u32::MAX]);
    assert_eq!(assigned(&[1.0], 1000, 1000, u64::MAX), [8]);
    assert_eq!(multiplicities::<u8>(&[vec![], vec![]], 2, 10), Ok(vec![vec![], vec![]]));
}

#[test]
fn bad_weights_are_named() {
    let refusal =
        |column: &[(Vec<u8>, f64)], s| multiplicities(&[column.to_vec()], s, 10).unwrap_err().to_string();
    assert!(refusal(&[(vec![1], -0.5)], 1).contains("-0.5"));
    assert!(refusal(&[(vec![1], f64::NAN)], 1).contains("NaN"));
    assert!(refusal(&[(vec![1], f64::INFINITY)], 1).contains("inf"));
    assert!(refusal(&[(vec![1], 1.0)], 2).contains("s is 2"));
    assert!(refusal(&[(vec![1], 1.0), (vec![1, 2], 1.0)], 1).contains("[1, 2] in column 0"));
    assert!(refusal(&[(vec![1], 1.0), (vec![1], 2.0)], 1).contains("only once"));
}

#[test]
fn a_word_that_a_higher_cost_loses_is_named() {
    let (code, mut channel, mut lost) = (crate::code(16, 15, 1, 7), Channel::new(9), 0);
    let options = listdec_frs::Options::new().window(1).multiplicity(1);
    for _ in 0..300 {
        let sent = code.encode(&channel.message(code.field(), 7)).unwrap();
        let mut column = |&symbol: &u64| {
            let doubt = (channel.next_u64() % 1000) as f64 / 1300.0;
            vec![(vec![symbol], 1.0 - doubt), (vec![symbol ^ (1 + channel.next_u64() % 15)], doubt)]
        };
        let weights = Vec::from_iter(sent.iter().map(&mut column));
        let at = |cost| code.soft_decode(&multiplicities(&weights, 1, cost).unwrap(), &options).unwrap().list;
        let found = code.soft_decode_weights(&weights, 64, &options).unwrap();
        assert_eq!((&found.list, &found.lower_costs[..]), (&at(64), &[32, 16, 15][..]));
        let listed = found
            .list
            .iter()
            .map(|entry| &entry.message)
            .chain(found.missed.iter().map(|entry| &entry.message));
        let listed = Vec::from_iter(listed);
        assert!(
            found.lower_costs.iter().flat_map(|&cost| at(cost)).all(|entry| listed.contains(&&entry.message))
        );
        lost += found.missed.len();
    }
    assert!(lost > 0);
}

#[test]
fn the_weights_of_an_erased_column_count_for_nothing() {
    let code = crate::code(16, 15, 1, 7);
    let mut weights =
        Vec::from_iter(code.encode(&[3; 7]).unwrap().iter().map(|&symbol| vec![(vec![symbol], 1.0)]));
    weights[0] = vec![(vec![99], 1e9)];
    let found = code.soft_decode_weights(&weights, 50, &listdec_frs::Options::new().erased([0])).unwrap();
    assert_eq!(found.list[0].message, [3; 7]);
}
