//! The expander of Guruswami, Umans and Vadhan.

use listdec_concat::{Condenser, GaloisField};

use crate::{assert_names, field, vectors};

/// The neighbours of every message, as one number for each seed.
fn graph(condenser: &Condenser<GaloisField>, order: u64, k: usize) -> Vec<Vec<usize>> {
    let number = |output: Vec<u64>| output.iter().fold(0, |number, symbol| number * order + symbol) as usize;
    let neighbours = |message: Vec<u64>| {
        (0..order).map(|seed| number(condenser.condense(&message, &seed).unwrap())).collect()
    };
    vectors(order, k).map(neighbours).collect()
}

/// Lowers `least[i]` to the fewest neighbours that i + 1 more of these messages bring a set to.
fn visit(messages: &[Vec<usize>], edges: &mut [u8], reached: usize, least: &mut [usize]) {
    let Some((fewest, larger)) = least.split_first_mut() else { return };
    for (index, neighbours) in messages.iter().enumerate() {
        let reached = reached + neighbours.iter().filter(|&&vertex| edges[vertex] == 0).count();
        *fewest = reached.min(*fewest);
        if !larger.is_empty() {
            neighbours.iter().for_each(|&vertex| edges[vertex] += 1);
            visit(&messages[index + 1..], edges, reached, larger);
            neighbours.iter().for_each(|&vertex| edges[vertex] -= 1);
        }
    }
}

#[test]
fn every_small_set_expands() {
    for (q, k, order, power) in
        [(5, 2, 3, 2), (7, 2, 2, 2), (8, 2, 2, 2), (7, 2, 1, 5), (7, 3, 1, 3), (5, 3, 2, 2)]
    {
        let condenser = Condenser::new(field(q.into()), k, order, power).unwrap();
        let [capacity, expansion] =
            [condenser.capacity(), condenser.expansion()].map(|n| usize::try_from(n).unwrap());
        assert_eq!(
            (capacity, expansion),
            (power.pow(order as u32) as usize, q as usize - (k - 1) * (power as usize - 1) * order)
        );
        let mut least = vec![usize::MAX; capacity];
        visit(&graph(&condenser, q, k), &mut vec![0; q.pow(order as u32 + 1) as usize], 0, &mut least);
        for (size, neighbours) in (1..).zip(least) {
            assert!(
                neighbours >= size * expansion,
                "{size} messages have {neighbours} neighbours in {condenser:?}"
            );
        }
    }
}

#[test]
fn the_neighbours_are_the_columns_of_the_code() {
    let condenser = Condenser::new(field(27), 3, 3, 4).unwrap();
    let code = condenser.code().unwrap();
    assert_eq!((code.shape().columns, condenser.error()), (27, 18.0 / 27.0));
    for message in vectors(27, 3).step_by(997) {
        for (seed, column) in code.points().iter().zip(code.encode(&message).unwrap().rows()) {
            assert_eq!(condenser.condense(&message, seed).unwrap(), [vec![*seed], column.to_vec()].concat());
        }
    }
}

#[test]
fn bad_parameters_and_input_are_named() {
    assert_names(
        Condenser::new(field(8), 3, 4, 2),
        "field is 8, but must be above (k − 1)·(power − 1)·order = 8",
    );
    assert_names(Condenser::new(field(8), 0, 1, 2), "k is 0");
    assert_names(Condenser::new(field(8), 1, 0, 2), "order is 0");
    assert_names(Condenser::new(field(8), 1, 1, 1), "power is 1");
    let condenser = Condenser::new(field((1 << 61) - 1), 2, 2, 1 << 20).unwrap();
    assert_names(condenser.condense(&[1], &0), "message is 1");
    assert_names(condenser.condense(&[1, 2], &u64::MAX), &u64::MAX.to_string());
    assert_names(condenser.code(), "columns");
}
