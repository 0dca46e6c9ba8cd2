use listdec_concat::inner::{BinaryCode, Candidate, FoldedCode, Pseudolinear, TableCode};
use listdec_concat::ndarray::{Array2, array};
use listdec_concat::{Graph, InnerCode, frs::channel::Channel};

use crate::{assert_names, field, fingerprint, folded, vectors};

fn codewords(code: &dyn InnerCode) -> Vec<Vec<u64>> {
    (0..code.size() as u64).map(|message| code.encode(message).unwrap()).collect()
}

fn distance(a: &[u64], b: &[u64]) -> usize {
    a.iter().zip(b).filter(|(a, b)| a != b).count()
}

/// Checks the distance, the profiles and the decoder on every block, and gives the true list sizes.
fn check_on_all_blocks(code: &dyn InnerCode, radius: usize) -> Vec<usize> {
    let words = codewords(code);
    let pairs = words.iter().enumerate().flat_map(|(i, a)| words[..i].iter().map(move |b| distance(a, b)));
    assert_eq!(pairs.min(), Some(code.distance()));
    let (profiles, decode) = (code.profiles(code.length()), code.decoder(radius).unwrap());
    let mut sizes = vec![0; code.length() + 1];
    for block in vectors(code.alphabet() as u64, code.length()) {
        let candidate =
            |(message, word): (u64, &Vec<u64>)| Candidate { distance: distance(word, &block), message };
        let mut all: Vec<_> = (0..).zip(&words).map(candidate).collect();
        all.sort();
        let within: Vec<_> =
            (0..=code.length()).map(|d| all.partition_point(|near| near.distance <= d)).collect();
        assert!(
            profiles.iter().any(|profile| within.iter().zip(profile).all(|(count, bound)| count <= bound))
        );
        sizes.iter_mut().zip(&within).for_each(|(size, &count)| *size = count.max(*size));
        let mut list = decode(&block).unwrap();
        list.sort();
        assert_eq!(list, all[..within[radius]]);
    }
    sizes
}

fn list_sizes(code: &dyn InnerCode) -> Vec<usize> {
    (0..=code.length()).map(|radius| code.list_size(radius)).collect()
}

#[test]
fn binary_list_sizes_are_exact() {
    // Cosets in one table, in several, and with no check bits at all. Then so many that their profiles share a
    // tail, and lists too long for a byte.
    let few = [(7, 4, 3), (10, 5, 2), (14, 3, 7), (15, 4, 6), (4, 4, 1)];
    for (length, dimension, least) in few.into_iter().chain([(15, 3, 7), (19, 6, 6), (12, 9, 2)]) {
        let code = BinaryCode::search(length, dimension, least, 3).unwrap();
        assert!(code.distance() >= least);
        assert_eq!(list_sizes(&code), check_on_all_blocks(&code, length / 3));
    }
}

#[test]
fn the_golay_code_has_its_known_cosets() {
    let generator =
        Array2::from_shape_fn((12, 24), |(i, j)| if j == 23 { 1 } else { (0xc75u64 << i) >> j & 1 });
    let golay = BinaryCode::new(&generator).unwrap();
    assert_eq!((golay.distance(), golay.generator()), (8, generator));
    // A coset of weight 4 has 6 such words and 64 of weight 6. Those of weights 2 and 3 have 77 and 21 next.
    assert_eq!([3, 4, 5, 6].map(|radius| golay.list_size(radius)), [1, 6, 22, 78]);
}

#[test]
fn long_binary_codes_get_the_johnson_bound() {
    // In the Hadamard code, the product of two codewords is 16 from each of them and from zero. The bound is 4.
    let hadamard = Array2::from_shape_fn((6, 64), |(i, j)| (j >> i & 1) as u64);
    let code = BinaryCode::new(&hadamard).unwrap();
    assert_eq!((code.distance(), code.list_size(15), code.list_size(16), code.list_size(32)), (32, 1, 4, 64));
    let block: Vec<u64> = (0..64).map(|j| j & j >> 1 & 1).collect();
    assert_eq!(code.decoder(16).unwrap()(&block).unwrap().len(), 3);
}

#[test]
fn each_greedy_row_makes_the_potential_least() {
    let (length, radius, list_size) = (9, 2, 4);
    let code = BinaryCode::greedy(length, 4, radius, list_size).unwrap();
    assert!(check_on_all_blocks(&code, radius)[radius] <= list_size);
    let potential = |words: &[u32]| -> f64 {
        let near = |x: u32| words.iter().filter(|&word| (word ^ x).count_ones() as usize <= radius).count();
        (0..1 << length).map(|x| ((near(x) * length) as f64 / list_size as f64).exp2()).sum()
    };
    let mut words = vec![0];
    for row in code.generator().rows() {
        let with = |row: u32| words.iter().flat_map(|word| [*word, word ^ row]).collect::<Vec<_>>();
        let others = (0..1 << length).filter(|row| !words.contains(row));
        let least = others.map(|row| potential(&with(row))).fold(f64::MAX, f64::min);
        words = with(row.iter().rev().fold(0, |word, &bit| word << 1 | bit as u32));
        assert!(potential(&words) <= least * (1.0 + 1e-9));
    }
}

#[test]
fn pseudolinear_codes_have_the_lists_that_were_asked_for() {
    for (order, length, dimension, radius, list_size) in [(2, 12, 4, 3, 4), (3, 7, 2, 3, 4), (4, 6, 2, 3, 7)]
    {
        let family = Pseudolinear::new(field(order), length, dimension, 3).unwrap();
        let code = family.search(radius, list_size, 1).unwrap();
        let sizes = check_on_all_blocks(&code, radius);
        assert!(sizes[radius] <= list_size);
        assert_eq!(list_sizes(&code), sizes);
    }
}

#[test]
fn pseudolinear_codewords_are_independent_in_threes() {
    // The identity matrix shows (x, x², x³). If any three of these are independent, so are their random images.
    let identity = Array2::eye(6);
    let code = Pseudolinear::new(field(4), 6, 2, 3).unwrap().code(&identity).unwrap();
    let words = codewords(&code);
    for triple in vectors(16, 3).filter(|t| 0 < t[0] && t[0] < t[1] && t[1] < t[2]) {
        let rows = Array2::from_shape_fn((3, 6), |(i, j)| words[triple[i] as usize][j]);
        assert_eq!(listdec_concat::frs::gf::linalg::rank(&field(4), &rows), Ok(3));
    }
    assert!((0..16).all(|x| words[x as usize][..2] == [x % 4, x / 4]));
}

#[test]
fn folded_codes_obey_their_johnson_bounds() {
    for (code, radius) in [(folded(5, 4, 1, 2), 1), (folded(7, 5, 1, 2), 2), (folded(7, 3, 2, 1), 2)] {
        let code = FoldedCode::new(code).unwrap();
        let sizes = check_on_all_blocks(&code, radius);
        assert!(sizes.iter().zip(list_sizes(&code)).all(|(&size, bound)| size <= bound));
        assert_eq!(sizes[radius], code.list_size(radius));
    }
    assert_eq!(FoldedCode::new(folded(256, 128, 1, 4)).unwrap().list_size(99), 5);
}

#[test]
fn messages_may_fill_all_64_bits() {
    for code in [folded(256, 12, 1, 8), folded(1 << 64, 3, 1, 1)] {
        let code = FoldedCode::new(code).unwrap();
        for message in [u64::MAX, Channel::new(1).next_u64()] {
            let mut block = code.encode(message).unwrap();
            block[1] ^= 1;
            assert_eq!(code.decoder(1).unwrap()(&block).unwrap(), [Candidate { distance: 1, message }]);
        }
    }
}

#[test]
fn seeded_and_greedy_codes_are_pinned() {
    let codes: [&dyn InnerCode; 3] = [
        &BinaryCode::search(28, 8, 10, 1).unwrap(),
        &BinaryCode::greedy(16, 6, 4, 6).unwrap(),
        &Pseudolinear::new(field(4), 6, 2, 3).unwrap().search(3, 7, 1).unwrap(),
    ];
    assert_eq!(
        codes.map(|code| fingerprint(codewords(code).concat())),
        [7150020407798021157, 446891115238968933, 7395060128681694009]
    );
}

#[test]
fn bad_inner_codes_are_named() {
    assert_names(BinaryCode::new(&array![[1, 0, 2]]), "2 (entry 2)");
    assert_names(BinaryCode::new(&array![[1, 1, 0], [0, 1, 1], [1, 0, 1]]), "messages 0 and 7");
    assert_names(BinaryCode::new(&Array2::zeros((0, 4))), "dimension is 0");
    assert_names(BinaryCode::search(129, 4, 2, 0), "length is 129");
    assert_names(BinaryCode::search(7, 4, 5, 0), "distance is 5");
    assert_names(BinaryCode::search(7, 4, 4, 0), "[7, 4, 4]");
    assert_names(BinaryCode::greedy(25, 4, 2, 2), "is 25");
    assert_names(BinaryCode::greedy(8, 6, 3, 2), "lists of 2 at 3");
    assert_names(TableCode::new(3, &array![[0, 1], [2, 1], [0, 1]]), "messages 0 and 2");
    assert_names(TableCode::new(3, &array![[0, 1], [3, 1]]), "3 (entry 2)");
    assert_names(Pseudolinear::new(field(4), 20, 7, 2), "dimension is 7");
    assert_names(Pseudolinear::new(field(1 << 64), 4, 1, 2), "18446744073709551616");
    let family = Pseudolinear::new(field(3), 4, 2, 2).unwrap();
    assert_names(family.code(&Array2::zeros((4, 3))), "4 by 3");
    assert_names(family.search(3, 1, 0), "lists of 1 at 3");
    assert_names(FoldedCode::new(folded(256, 20, 1, 9)), "256^9");
    let code = BinaryCode::search(7, 4, 3, 0).unwrap();
    assert_names(code.encode(16), "is 16");
    assert_names(code.decoder(1).unwrap()(&[0; 6]), "6 by 1");
}

#[test]
fn arbitrary_parameters_give_a_certified_part_or_an_error() {
    let (mut random, mut built) = (Channel::new(1), 0);
    let mut any = || [0, 1, 1, 2, 2, 3, 5, 7, 1 << 32, usize::MAX][(random.next_u64() % 10) as usize];
    for seed in 0..300 {
        let matrix = Array2::from_shape_simple_fn((any() % 4, any() % 8), || any() as u64 % 3);
        let binary = [
            BinaryCode::new(&matrix),
            BinaryCode::search(any(), any(), any(), seed),
            BinaryCode::greedy(any(), any(), any(), any()),
        ];
        let tables = [
            TableCode::new(any() as u32, &matrix),
            Pseudolinear::new(field(2), any(), any(), any())
                .and_then(|family| family.search(any(), any(), seed)),
        ];
        let binary = binary.iter().flatten().map(|code| code as &dyn InnerCode);
        for code in binary.chain(tables.iter().flatten().map(|code| code as &dyn InnerCode)) {
            let (words, radius) = (codewords(code), any());
            assert!(words[1..].iter().all(|word| distance(word, &words[0]) >= code.distance()));
            assert!(
                (1..=code.list_size(radius))
                    .contains(&code.decoder(radius).unwrap()(&words[0]).unwrap().len())
            );
            built += 1;
        }
        let graphs = [
            Graph::new(matrix.mapv(|entry| entry as usize)),
            Graph::random(any(), any(), seed),
            Graph::lps(any(), any()),
        ];
        assert!(
            graphs
                .iter()
                .flatten()
                .all(|graph| graph.lambda() >= 0.0 && graph.edges_between(any(), 1) <= graph.degree())
        );
    }
    assert!(built > 100, "{built}");
}
