//! Codes with several levels, against their definition and against brute force.

use std::sync::Arc;

use listdec_concat::inner::{BinaryCode, FoldedCode, WideCode, widen};
use listdec_concat::ndarray::Array2;
use listdec_concat::{Concatenated, Error, GaloisField, Graph, InnerCode, Method, Options, channel, frs};

use crate::brute_force::{EFFORT, METHODS, check, check_all};
use crate::{assert_names, folded, message, vectors, wrong_columns};

pub(crate) type Levelled = Concatenated<GaloisField, dyn WideCode>;

fn binary(length: usize, rows: &[u64]) -> BinaryCode {
    BinaryCode::new(&Array2::from_shape_fn((rows.len(), length), |(row, bit)| rows[row] >> bit & 1)).unwrap()
}

/// [12, 6, 3] ⊃ [12, 3, 6].
fn nested() -> BinaryCode {
    binary(12, &[0x007, 0x754, 0x999, 0x7b2, 0xdeb, 0x5d5])
}

/// Two levels over GF(8), with these sizes of message.
pub(crate) fn two_levels(ks: [usize; 2], graph: Option<Graph>) -> Levelled {
    Concatenated::from_levels(&ks.map(|k| folded(8, 7, 1, k)), widen(Arc::new(nested())), graph).unwrap()
}

#[test]
fn a_block_encodes_one_column_of_each_level() {
    let (code, outers) = (two_levels([1, 3], None), [folded(8, 7, 1, 1), folded(8, 7, 1, 3)]);
    let zero = code.encode(&[0; 4]).unwrap();
    let mut lightest = usize::MAX;
    for message in vectors(8, 4).skip(1) {
        let (low, high) =
            (outers[0].encode(&message[..1]).unwrap(), outers[1].encode(&message[1..]).unwrap());
        let blocks = low.iter().zip(&high).flat_map(|(low, high)| nested().encode(low + 8 * high).unwrap());
        let codeword = code.encode(&message).unwrap();
        assert!(blocks.eq(codeword.iter().copied()));
        lightest = lightest.min(wrong_columns(&codeword, &zero).len());
    }
    assert_eq!(Vec::from_iter(code.levels().map(|(_, inner)| inner.distance())), [3, 6]);
    assert_eq!((code.designed_distance(), lightest), (21, 21));
    assert_eq!((code.k(), code.rate()), (4, 12.0 / 84.0));
}

#[test]
fn chance_is_the_mean_list_of_a_random_word() {
    // The 2^12 codewords of 84 bits each have 1 + 84 + 3486 words within two errors, and the second level has 2^9.
    let decoder = two_levels([1, 3], None).decoder(2).unwrap();
    let levels = Vec::from_iter(decoder.plan().levels().map(|plan| plan.log2_chance() - 3571f64.log2()));
    assert!((levels[0] + 72.0).abs() < 1e-6 && (levels[1] + 75.0).abs() < 1e-6, "{levels:?}");
    assert!(!decoder.plan().fills_by_chance());
    // One word of 12 bits in 64 is a codeword.
    let dense = Concatenated::new(folded(64, 1, 1, 1), nested()).unwrap();
    assert!(dense.decoder(0).unwrap().plan().fills_by_chance());
}

#[test]
fn two_binary_levels_equal_brute_force() {
    assert!(check_all(&two_levels([1, 3], None)) >= 2);
    // Here the second level is the weaker.
    check_all(&two_levels([1, 2], Some(Graph::random(21, 4, 1).unwrap())));
}

#[test]
fn three_levels_of_different_folds_equal_brute_force() {
    let outers = [folded(8, 3, 1, 1), folded(8, 3, 2, 1), folded(8, 3, 1, 2)];
    let inner = widen(Arc::new(BinaryCode::search(24, 12, 5, 1).unwrap()));
    check_all(&Concatenated::from_levels(&outers, inner, None).unwrap());
}

/// A user's nested code: the polynomials over GF(7) with these powers of x, at its nonzero points. It claims
/// this work for a block.
#[derive(Debug)]
struct Powers(std::ops::Range<u32>, u64);

impl InnerCode for Powers {
    fn length(&self) -> usize {
        6
    }
    fn alphabet(&self) -> u128 {
        7
    }
    fn size(&self) -> u128 {
        7u128.pow(self.0.len() as u32)
    }
    fn distance(&self) -> usize {
        7 - self.0.len()
    }
    fn encode(&self, message: u64) -> Result<Vec<u64>, Error> {
        let term = |x: u64, power| message / 7u64.pow(power - self.0.start) % 7 * x.pow(power);
        Ok((1..7).map(|x| self.0.clone().map(|power| term(x, power)).sum::<u64>() % 7).collect())
    }
    fn work(&self, _: usize) -> Option<u64> {
        Some(self.1)
    }
    fn subcode(&self, divisor: u128) -> Option<Arc<dyn InnerCode>> {
        Some(Arc::new(Self(self.0.start + divisor.ilog(7)..self.0.end, self.1)))
    }
}

#[test]
fn a_users_nested_code_in_odd_characteristic_equals_brute_force() {
    let outers = [folded(7, 6, 1, 1), folded(7, 6, 1, 2)];
    let code = Concatenated::from_levels(&outers, widen(Arc::new(Powers(0..2, 300))), None).unwrap();
    assert!(check_all(&code) >= 2);
    check(&code, &Options::new().effort(EFFORT).erasures(7), &METHODS);
}

#[test]
fn the_radius_is_the_least_of_the_levels_own() {
    let alone = |k, inner| {
        let code = Concatenated::from_parts(folded(8, 7, 1, k), inner, None).unwrap();
        code.decoder_with(&Options::new().method(Method::Gmd)).unwrap().plan().radius
    };
    let second = alone(5, nested().subcode(8).unwrap());
    let plan =
        two_levels([1, 5], None).decoder_with(&Options::new().method(Method::Gmd)).unwrap().plan().clone();
    assert_eq!((plan.radius, second, plan.levels().count()), (8, 8, 2));
    assert!(plan.work > plan.next.unwrap().work);
}

#[test]
fn the_limits_bind_all_levels_together() {
    let code = two_levels([1, 3], None);
    for method in METHODS {
        let options = Options::new().method(method).effort(EFFORT);
        let (plan, sent) = (code.decoder_with(&options).unwrap().plan().clone(), message(&code, 1));
        let exact = options.radius(plan.radius).max_work(plan.work).max_memory(plan.memory);
        let word = channel::random(&code, &code.encode(&sent).unwrap(), plan.radius / 2, 1).unwrap();
        assert_eq!(code.decoder_with(&exact).unwrap().decode(&word).unwrap()[0].message, sent);
        assert_names(code.decoder_with(&exact.max_work(plan.work - 1)), "max_work");
    }
    for limit in [100_000, 300_000, 10_000_000] {
        let within = |radius| code.decoder_with(&Options::new().radius(radius).max_work(limit));
        let Err(Error::Folded(frs::Error::Radius { largest: Some(largest), .. })) = within(84) else {
            panic!("the radius was not refused")
        };
        assert!(within(largest).is_ok() && within(largest + 1).is_err());
    }
}

#[test]
fn each_entry_of_a_level_pays_for_the_next() {
    let outers = [folded(7, 6, 1, 1), folded(7, 6, 1, 1)];
    let code =
        Concatenated::from_levels(&outers, widen(Arc::new(Powers(0..2, 1_000_000_000))), None).unwrap();
    let [first, second] = [[1, 5], [2, 5]].map(|message| code.encode(&message).unwrap());
    let word = channel::split(&code, &first, &second, 18, 1).unwrap();
    // A run of a level is six blocks, so this pays for two runs, and the word needs three.
    let decoder = |limit| code.decoder_with(&Options::new().radius(18).max_work(limit)).unwrap();
    assert!(!decoder(13_000_000_000).plan().outer.guaranteed);
    let within = |limit| decoder(limit).decode(&word);
    assert_names(within(13_000_000_000), "could not be completed: the inner decoder would pass the limit");
    assert_eq!(within(100_000_000_000).unwrap().len(), 2);
}

#[test]
fn levels_that_do_not_fit_are_named() {
    let build = |outers: &[_]| Concatenated::from_levels(outers, widen(Arc::new(nested())), None);
    assert_names(build(&[]), "levels is 0");
    assert_names(build(&[folded(8, 7, 1, 1)]), "8 values, but the inner code has 64");
    assert_names(build(&[folded(8, 7, 1, 1), folded(8, 6, 1, 1)]), "length is 6, but must be the first's, 7");
    assert_names(build(&[folded(16, 3, 1, 1), folded(4, 3, 1, 1)]), "a later level's field");
    let unnested = widen(Arc::new(FoldedCode::new(folded(8, 7, 1, 2)).unwrap()));
    let outers = [folded(8, 7, 1, 1), folded(8, 7, 1, 2)];
    assert_names(Concatenated::from_levels(&outers, unnested, None), "no subcode of one in 8");
    assert_names(two_levels([2, 3], None).encode(&[1]), "message is 1");
    assert_names(two_levels([2, 3], None).encode(&[1, 2, 3, 4, 8]), "8");
    assert!([0, 3, 64].into_iter().all(|divisor| nested().subcode(divisor).is_none()));
}
