//! Multiplicity codes, and Reed–Solomon codes decoded with a derivative.

use listdec_frs::channel::Channel;
use listdec_frs::ndarray::Array2;
use listdec_frs::poly::PolyRing;
use listdec_frs::{Engine, Field, GaloisField, Multiplicity, Options, Planner, Search, Shape};

use crate::oracle::{Codebook, answer};
use crate::searches::{agreeing, known, searches};
use crate::words::{self, below};
use crate::{Code, code, field, linear};

type Derived = Multiplicity<GaloisField>;

/// The coefficients of f(x + T), by Horner's rule on series.
fn taylor(field: &GaloisField, f: &[u64], x: &u64, order: usize) -> Vec<u64> {
    f.iter().rev().fold(vec![0; order], |series, c| {
        let below = [*c].into_iter().chain(series.iter().copied());
        series.iter().zip(below).map(|(own, below)| field.add(&field.mul(own, x), &below)).collect()
    })
}

fn near_several(channel: &mut Channel, code: &Derived, radius: usize) -> (Vec<Vec<u64>>, Array2<u64>) {
    let mut messages = Vec::from([(); 3].map(|()| channel.message(code.field(), code.shape().k)));
    let codewords = Vec::from_iter(messages.iter().map(|message| code.encode(message).unwrap()));
    let near = |count| Some((count, channel.near(code.field(), &codewords[..count], radius).ok()?));
    let (count, word) = (1..=3).rev().find_map(near).unwrap();
    messages.truncate(count);
    (messages, word)
}

#[test]
fn multiplicity_codes_equal_brute_force_in_any_characteristic() {
    let (mut channel, mut longest) = (Channel::new(1), 0);
    for (order, columns, fold, k) in
        [(7, 7, 4, 4), (13, 8, 3, 3), (4, 4, 6, 6), (2, 2, 12, 9), (9, 6, 5, 4), (8, 8, 1, 3)]
    {
        let code = Derived::on_points(field(order), (0..columns as u64).collect(), fold, k).unwrap();
        let encode =
            |f: &[u64]| code.points().iter().flat_map(|x| taylor(code.field(), f, x, fold)).collect();
        let (book, capacity) =
            (Codebook::new(code.field(), code.shape(), encode), code.shape().capacity_radius());
        let windows =
            (1..=fold).flat_map(|s| [Engine::Iterative, Engine::Fast].map(|engine| linear(s).engine(engine)));
        let searched = (0..=capacity)
            .flat_map(|radius| searches(2).into_iter().map(move |options| options.radius(radius)));
        for options in windows.chain(searched) {
            let Ok(decoder) = code.decoder_with(&options) else { continue };
            let radius = decoder.plan().radius;
            let (_, word) = near_several(&mut channel, &code, radius);
            let expected = book.decode(&word, &[], radius);
            assert_eq!(
                decoder.decode(&word).map(answer).as_ref(),
                Ok(&expected),
                "{code:?}, {options:?}, {word}"
            );
            longest = longest.max(expected.len());

            let (erased, trusted) = known(&mut channel, columns, capacity - radius);
            let options = Options::new().radius(radius).trusted(trusted.clone());
            let list = code.decoder_with(&options).unwrap().decode_with_erasures(&word, &erased);
            assert_eq!(list.map(answer), Ok(agreeing(book.decode(&word, &erased, radius), &trusted)));

            let other = near_several(&mut channel, &code, 0).1;
            let lists =
                Vec::from_iter((0..columns).map(|j| vec![word.row(j).to_vec(), other.row(j).to_vec()]));
            let found = code.recover(&lists, &Options::new().radius(radius)).unwrap();
            assert_eq!(answer(found.list), book.recover(&lists, radius));
        }
    }
    assert!(longest >= 3);
}

#[test]
fn multiplicity_codes_reach_the_radii_of_the_folded_linear_decoder() {
    let (shape, mut channel) = (Shape { columns: 40, fold: 32, k: 256 }, Channel::new(2));
    let code = Derived::new(field(65537), shape).unwrap();
    for window in [1, 2, 5] {
        let options = linear(window).windows(listdec_frs::Windows::Columns);
        let radius = Planner::new(65537u32, shape).unwrap().plan(&options).unwrap().radius;
        assert_eq!(Planner::multiplicity(65537u32, shape).unwrap().plan(&options).unwrap().radius, radius);
        let (mut messages, word) = near_several(&mut channel, &code, radius);
        messages.sort();
        let list = code.decoder_with(&options).unwrap().decode(&word).unwrap();
        assert_eq!(Vec::from_iter(list.into_iter().map(|found| found.message)), messages);
    }
}

/// Hard words, a random one, and every power of x.
fn words_for(channel: &mut Channel, code: &Code, radius: usize) -> Vec<Array2<u64>> {
    let (ring, columns) = (PolyRing::new(code.field().clone()), code.shape().columns);
    let column = |symbols: Vec<u64>| Array2::from_shape_vec((columns, 1), symbols).unwrap();
    let power = |e| column(code.points().iter().map(|x| ring.evaluate(&ring.monomial(1, e), x)).collect());
    let mut all = words::hard(channel, code, radius);
    all.extend([words::grazed(channel, code, 1), column(channel.message(code.field(), columns))]);
    all.into_iter().chain((0..columns).map(power)).collect()
}

#[test]
fn a_derivative_lists_past_the_johnson_bound_what_the_searches_do() {
    let (mut channel, mut longest) = (Channel::new(3), 0);
    for (order, columns, k, radius) in
        [(11, 9, 5, 3), (16, 9, 5, 3), (25, 9, 5, 3), (29, 28, 8, 14), (32, 28, 8, 14)]
    {
        let code = code(order, columns, 1, k);
        let options = Options::new().radius(radius);
        let decoder = code.decoder_with(&options.clone().derivatives(1)).unwrap();
        assert!(radius > code.shape().johnson_radius() && decoder.plan().derivatives == 1);
        let plain = code.decoder_with(&options.search(Search::Messages)).unwrap();
        for word in words_for(&mut channel, &code, radius).into_iter().step_by(columns / 9) {
            let expected = plain.decode(&word).unwrap();
            assert_eq!(decoder.decode(&word).as_ref(), Ok(&expected), "{code:?}, {word}");
            longest = longest.max(expected.len());
        }
    }
    assert!(longest >= 3);
}

#[test]
fn a_derivative_with_erasures_lists_and_either_engine() {
    let (code, mut channel) = (Code::on_points(field(13), (0..13).collect(), 3).unwrap(), Channel::new(4));
    let book = Codebook::folded(&code);
    for engine in [Engine::Iterative, Engine::Fast] {
        let options = Options::new().derivatives(1).engine(engine);
        for word in words::hard(&mut channel, &code, 6) {
            let count = below(&mut channel, 3);
            let erased = channel.choose(13, count).unwrap();
            let list =
                code.decoder_with(&options.clone().radius(6)).unwrap().decode_with_erasures(&word, &erased);
            assert_eq!(list.map(answer), Ok(book.decode(&word, &erased, 6)));
            let lists = Vec::from_iter(word.iter().map(|&y| vec![vec![y], vec![(y + 1) % 13]]));
            assert_eq!(
                answer(code.recover(&lists, &options.clone().radius(4)).unwrap().list),
                book.recover(&lists, 4)
            );
        }
    }
}
