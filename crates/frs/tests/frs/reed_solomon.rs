//! Reed–Solomon codes in all their forms, against SageMath and plain encoders.

use listdec_frs::channel::Channel;
use listdec_frs::ndarray::Array2;
use listdec_frs::{Convention, Engine, Error, Field, FiniteField, GaloisField, Options, Roots, Shape};
use serde_json::{Value, from_value};

use crate::oracle::{Codebook, answer, horner};
use crate::{Code, ENGINES, code, field, linear, setting};

#[test]
fn lists_equal_those_of_sagemath() {
    let cases: Vec<Value> = serde_json::from_str(include_str!("../vectors/sage_lists.json")).unwrap();
    assert_eq!(cases.len(), 33);
    for case in cases {
        let number = |key: &str| case[key].as_u64().unwrap();
        let order = u128::from(number("p")).pow(number("degree") as u32);
        let field = case["modulus"]
            .as_u64()
            .map_or(GaloisField::new(order), |m| GaloisField::with_modulus(order, m.into()));
        let shape = Shape { columns: number("n") as usize, fold: 1, k: number("k") as usize };
        let code = Code::with_gamma(field.unwrap(), shape, number("gamma")).unwrap();
        let word =
            Array2::from_shape_vec((shape.columns, 1), from_value(case["word"].clone()).unwrap()).unwrap();
        let mut expected: Vec<Vec<u64>> = from_value(case["list"].clone()).unwrap();
        expected.sort();
        for engine in [Engine::Iterative, Engine::Fast] {
            let decoder =
                code.decoder_with(&Options::new().radius(number("radius") as usize).engine(engine)).unwrap();
            let mut list: Vec<_> =
                decoder.decode(&word).unwrap().into_iter().map(|found| found.message).collect();
            list.sort();
            assert_eq!(list, expected, "{code:?}");
        }
    }
}

/// The data, and then minus its remainder modulo Π(X − γ^i), by a shift register.
fn by_generator(field: &GaloisField, data: &[u64], checks: usize, gamma: u64, first_root: u64) -> Vec<u64> {
    let mut generator = vec![1];
    for root in (0..checks as u64).map(|i| field.mul(&field.pow(&gamma, first_root), &field.pow(&gamma, i))) {
        generator.push(0);
        for i in (1..generator.len()).rev() {
            generator[i] = field.sub(&generator[i], &field.mul(&root, &generator[i - 1]));
        }
    }
    let mut register = [data, &vec![0; checks]].concat();
    for i in 0..data.len() {
        let lead = register[i];
        register[i..].iter_mut().zip(&generator).for_each(|(c, g)| *c = field.sub(c, &field.mul(&lead, g)));
    }
    data.iter().copied().chain(register[data.len()..].iter().map(|c| field.neg(c))).collect()
}

#[test]
fn conventional_codes_equal_a_shift_register_and_correct_half_their_parity() {
    let ccsds = GaloisField::with_modulus(256, 0x187).unwrap();
    let gamma = ccsds.pow(&2, 11);
    let standards = [
        (ccsds, 255, 223, gamma, 112),
        (field(256), 204, 188, 2, 0),
        (field(256), 26, 9, 2, 0),
        (field(929), 40, 8, 3, 1),
    ];
    let corners = [
        (field(27), 26, 26, 3, 5),
        (field(27), 26, 1, 3, u64::MAX),
        (field(2), 1, 1, 1, 0),
        (field(65536), 700, 300, 2, 70000),
    ];
    let mut channel = Channel::new(1);
    for (field, columns, k, gamma, first_root) in standards.into_iter().chain(corners) {
        let code = Code::conventional(field.clone(), columns, k, gamma, first_root).unwrap();
        let data = channel.message(&field, k);
        let sent = code.encode(&data).unwrap();
        assert_eq!(sent.as_slice().unwrap(), by_generator(&field, &data, columns - k, gamma, first_root));
        for erased in [0, (columns - k) / 3, columns - k] {
            let (mut word, errors) = (sent.clone(), (columns - k - erased) / 2);
            let noise = listdec_frs::channel::Noise::errors(errors).with_erasures(erased);
            let damage = channel.transmit(&field, &mut word, noise).unwrap();
            let list = code.decoder(errors).unwrap().decode_with_erasures(&word, &damage.erasures);
            assert_eq!(list.map(answer), Ok(vec![(data.clone(), damage.errors)]));
        }
    }
}

/// Holds each decoder of a small code against the codewords of a plain encoder.
fn every_decoder(code: &Code, encode: impl Fn(&[u64]) -> Vec<u64>) {
    let (field, Shape { columns, fold, k }) = (code.field(), code.shape());
    let (book, mut channel) = (Codebook::new(field, code.shape(), encode), Channel::new(2));
    let forced =
        ENGINES.into_iter().flat_map(|engine| [linear(fold).engine(engine), setting(fold, 2).engine(engine)]);
    let extension = setting(1, 1).y_degree(2).roots(Roots::Extension);
    for options in forced.chain([linear(1), setting(1, 1), setting(1, 4), extension]) {
        let codewords: Vec<_> = (0..3).map(|_| code.encode(&channel.message(field, k)).unwrap()).collect();
        for erasures in [vec![], channel.choose(columns, 2).unwrap()] {
            let radius = code.planner().erasures(erasures.len()).plan(&options).unwrap().radius;
            let decoder = code.decoder_with(&options.clone().radius(radius)).unwrap();
            for distance in [1, radius, radius + 1] {
                let word = (1..=3)
                    .rev()
                    .find_map(|count| channel.near(field, &codewords[..count], distance).ok())
                    .unwrap();
                let list = decoder.decode_with_erasures(&word, &erasures).map(answer);
                assert_eq!(list, Ok(book.decode(&word, &erasures, radius)), "{code:?}, {options:?}");
            }
        }
        let lists: Vec<Vec<_>> =
            (0..columns).map(|j| codewords[..2].iter().map(|c| c.row(j).to_vec()).collect()).collect();
        match code.recover(&lists, &options) {
            Ok(recovered) => assert_eq!(answer(recovered.list), book.recover(&lists, recovered.plan.radius)),
            Err(error) => assert_eq!(
                (error, code.planner().plan(&options).unwrap().y_degree),
                (Error::Radius { radius: 0, largest: None }, 1)
            ),
        }

        let given: Vec<_> =
            (0..columns).map(|j| vec![(codewords[j % 2].row(j).to_vec(), 1 + j as u32 % 3)]).collect();
        let soft = code.soft_decode(&given, &options.multiplicity(1)).unwrap();
        let scores: Vec<_> = soft.list.into_iter().map(|found| (found.message, found.score as u32)).collect();
        assert_eq!(scores, book.scores(&given, soft.plan.threshold as u32));
    }
}

#[test]
fn every_decoder_works_on_conventional_codes() {
    for (order, columns, k, gamma, first_root) in
        [(16, 15, 3, 2, 1), (16, 11, 2, 9, 0), (13, 10, 3, 6, 4), (19, 9, 2, 4, 2)]
    {
        let code = Code::conventional(field(order), columns, k, gamma, first_root).unwrap();
        every_decoder(&code, |data| by_generator(code.field(), data, columns - k, gamma, first_root));
    }
}

#[test]
fn every_decoder_works_on_generalised_codes() {
    let whole_field =
        |order: u64, k| Code::on_points(field(order.into()), (0..order).rev().collect(), k).unwrap();
    for plain in [whole_field(13, 3), whole_field(16, 2), whole_field(9, 1), code(17, 8, 2, 2)] {
        let field = plain.field();
        let values = |f: &[u64]| plain.points().iter().map(|x| horner(field, f, x)).collect::<Vec<_>>();
        every_decoder(&plain, values);
        let multipliers: Vec<u64> = (0..plain.points().len() as u64).map(|i| 1 + i * i % 8).collect();
        let twice = plain.with_multipliers(&multipliers).unwrap().with_multipliers(&multipliers).unwrap();
        every_decoder(&twice, |f| {
            values(f).iter().zip(&multipliers).map(|(y, v)| field.mul(y, &field.mul(v, v))).collect()
        });
    }
}

#[test]
fn every_convention_meets_the_checks_that_define_it() {
    let mut channel = Channel::new(11);
    for (order, cyclic, k, first_root) in [(16, 15, 7, 1), (16, 11, 5, 0), (31, 20, 9, 112), (9, 8, 8, 3)] {
        let (field, parity) = (field(order), cyclic - k);
        let gamma = field.generator().unwrap();
        for (low_first, extended) in [(false, false), (true, false), (false, true), (true, true)] {
            let convention =
                if low_first { Convention::new(first_root).low_first() } else { Convention::new(first_root) };
            let convention = if extended { convention.extended() } else { convention };
            let code =
                Code::conventional_with(field.clone(), cyclic + usize::from(extended), k, gamma, convention)
                    .unwrap();
            let message = channel.message(&field, k);
            let mut word = code.encode(&message).unwrap();
            let mut c = word.as_slice().unwrap()[..cyclic].to_vec();
            assert_eq!(c[if low_first { parity } else { 0 }..][..k], message);
            if !low_first {
                c.reverse();
            }
            let at_root =
                |t: usize| crate::oracle::horner(&field, &c, &field.pow(&gamma, first_root + t as u64));
            assert!(
                (0..parity).all(|t| at_root(t) == 0) && (!extended || word[(cyclic, 0)] == at_root(parity))
            );

            for radius in [code.shape().unique_radius(), code.shape().johnson_radius()] {
                let wrong = Vec::from_iter(word.nrows() - radius..word.nrows());
                word = code.encode(&message).unwrap();
                channel.corrupt_at(&field, &mut word, &wrong).unwrap();
                assert!(
                    answer(code.decoder(radius).unwrap().decode(&word).unwrap())
                        .contains(&(message.clone(), wrong))
                );
            }
        }
    }
}
