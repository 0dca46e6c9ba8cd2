//! Interleaved codes and several dealers, against brute force and against the rows decoded apart.

use listdec_frs::channel::Channel;
use listdec_frs::ndarray::{Array2, Axis, s};
use listdec_frs::{Error, Field, GaloisField, Interleaved, Options, reconstruct};

use crate::oracle::{Codebook, answer, horner};
use crate::searches::{agreeing, known, searches};
use crate::words::{below, pick};
use crate::{Code, code, field};

type Rows = Interleaved<GaloisField>;

/// From the definition.
fn book(code: &Rows) -> Codebook {
    let rows = code.shape().fold;
    let value =
        |f: &[u64], x, j| horner(code.field(), &Vec::from_iter(f[j..].iter().copied().step_by(rows)), x);
    let column = |f: &[u64], x| Vec::from_iter((0..rows).map(|j| value(f, x, j)));
    Codebook::new(code.field(), code.shape(), |f| code.points().iter().flat_map(|x| column(f, x)).collect())
}

/// A codeword with errors that span at most `rank` dimensions.
fn damaged(channel: &mut Channel, code: &Rows, errors: usize, rank: usize) -> (Vec<u64>, Array2<u64>) {
    let (field, shape) = (code.field(), code.shape());
    let message = channel.message(field, shape.k);
    let (mut word, span) = (
        code.encode(&message).unwrap(),
        Vec::from_iter((0..rank).map(|_| channel.message(field, shape.fold))),
    );
    for column in channel.choose(shape.columns, errors).unwrap() {
        for (c, direction) in channel.message(field, rank).iter().zip(&span) {
            field.add_scaled(word.row_mut(column).as_slice_mut().unwrap(), c, direction);
        }
    }
    (message, word)
}

/// Random errors, errors of low rank, errors in one row, and a word mixed from several codewords.
fn hard(channel: &mut Channel, code: &Rows, errors: usize) -> Vec<Array2<u64>> {
    let (columns, rows) = (code.shape().columns, code.shape().fold);
    let mut words = Vec::from([rows, 2, 1].map(|rank| damaged(channel, code, errors, rank).1));
    let (message, other) = damaged(channel, code, errors, rows);
    let (mut one_row, row) = (code.encode(&message).unwrap(), below(channel, rows));
    one_row.column_mut(row).assign(&other.column(row));
    let sources = [(); 3].map(|()| damaged(channel, code, 0, 0).1);
    let mixed = Array2::from_shape_fn((columns, rows), |(j, i)| sources[j / (columns - errors) % 3][(j, i)]);
    words.extend([one_row, mixed]);
    words
}

const SMALL: [(u128, usize, usize, usize); 6] =
    [(7, 6, 2, 2), (8, 7, 2, 2), (11, 10, 1, 3), (5, 4, 2, 3), (4, 3, 1, 6), (9, 8, 3, 1)];

#[test]
fn lists_equal_brute_force_at_every_radius() {
    let (mut channel, mut longest) = (Channel::new(1), 0);
    for (order, columns, k, rows) in SMALL {
        let code = Rows::new(&code(order, columns, 1, k), rows).unwrap();
        let book = book(&code);
        for radius in 0..=columns - k {
            for word in hard(&mut channel, &code, radius) {
                let (erased, trusted) = known(&mut channel, columns, columns - k - radius);
                let expected = book.decode(&word, &[], radius);
                let with_known = agreeing(book.decode(&word, &erased, radius), &trusted);
                for options in searches(1).into_iter().map(|options| options.radius(radius)) {
                    let decode = |options: &Options| code.decoder_with(options)?.decode(&word).map(answer);
                    assert_eq!(decode(&options).as_ref(), Ok(&expected), "{code:?}, {options:?}, {word}");
                    let options = options.erased(erased.clone()).trusted(trusted.clone());
                    assert_eq!(decode(&options).as_ref(), Ok(&with_known), "{code:?}, {options:?}, {word}");
                }
                longest = longest.max(expected.len());
            }
        }
    }
    assert!(longest > 10);
}

#[test]
fn recovery_equals_brute_force() {
    let (mut channel, mut listed) = (Channel::new(2), 0);
    for (order, columns, k, rows) in SMALL {
        let code = Rows::new(&code(order, columns, 1, k), rows).unwrap();
        let book = book(&code);
        for radius in 0..=columns - k {
            let sources = hard(&mut channel, &code, radius / 2);
            let mut list =
                |j| Vec::from_iter((0..below(&mut channel, 4)).map(|i| sources[i].row(j).to_vec()));
            let lists = Vec::from_iter((0..columns).map(&mut list));
            let found = code.recover(&lists, &Options::new().radius(radius)).unwrap();
            assert_eq!(
                answer(found.list.clone()),
                book.recover(&lists, radius),
                "{code:?}, {:?}",
                found.plan
            );
            listed += found.list.len();
        }
    }
    assert!(listed > 30);
}

#[test]
fn every_word_completes_within_the_radius_of_one_row() {
    let (row, mut channel) = (code(65537, 60, 1, 12), Channel::new(3));
    for (rows, radius) in [(3, 24), (3, 32), (70, 32)] {
        let code = Rows::new(&row, rows).unwrap();
        let (decoder, of_row) = (code.decoder(radius).unwrap(), row.decoder(radius).unwrap());
        assert!(decoder.plan().guaranteed);
        for word in hard(&mut channel, &code, radius) {
            // Each entry of the first row's list fixes the columns that the others can keep.
            let mut expected = Vec::new();
            for first in of_row.decode(&word.slice(s![.., ..1])).unwrap() {
                let rest = row.decoder(radius - first.errors.len()).unwrap();
                let lists = word
                    .axis_chunks_iter(Axis(1), 1)
                    .map(|one| rest.decode_with_erasures(&one, &first.errors));
                let Some(found) =
                    lists.map(|list| list.unwrap().into_iter().next()).collect::<Option<Vec<_>>>()
                else {
                    continue;
                };
                let message = Vec::from_iter((0..12 * rows).map(|i| found[i % rows].message[i / rows]));
                let sent = code.encode(&message).unwrap();
                let errors = Vec::from_iter((0..60).filter(|&j| sent.row(j) != word.row(j)));
                expected.extend((errors.len() <= radius).then_some((message, errors)));
            }
            expected.sort_by_key(|(message, errors)| (errors.len(), message.clone()));
            assert!(!expected.is_empty());
            assert_eq!(decoder.decode(&word).map(answer), Ok(expected));
        }
    }
}

#[test]
fn past_the_radius_of_one_row_a_word_completes_or_names_the_limit() {
    let (code, mut channel) = (Rows::new(&code(65537, 210, 1, 42), 9).unwrap(), Channel::new(4));
    let decoder = code.decoder_with(&Options::new().radius(151).max_work(300_000_000)).unwrap();
    assert!(!decoder.plan().guaranteed);
    let (message, word) = damaged(&mut channel, &code, 151, 9);
    assert_eq!(decoder.decode(&word).unwrap()[0].message, message);
    let Err(Error::Incomplete { cause, fallback }) = decoder.decode(&damaged(&mut channel, &code, 151, 1).1)
    else {
        panic!("errors of rank 1 are one row's problem, far past its radius")
    };
    let radius = fallback.unwrap().radius;
    let (message, word) = damaged(&mut channel, &code, radius, 1);
    let advised = code.decoder_with(&Options::new().radius(radius).max_work(300_000_000)).unwrap();
    assert!(cause.contains("max_work") && advised.decode(&word).unwrap()[0].message == message);
}

#[test]
fn many_rows_of_a_conventional_code() {
    let (row, mut channel) = (Code::conventional(field(256), 10, 4, 2, 1).unwrap(), Channel::new(5));
    let code = Rows::new(&row, 9000).unwrap();
    for (errors, rank) in [(0, 0), (3, 1), (5, 5)] {
        let (message, mut word) = damaged(&mut channel, &code, errors, rank);
        let sent = code.encode(&message).unwrap();
        assert_eq!(sent.column(8999), row.encode(&sent.column(8999).to_vec()[..4]).unwrap().column(0));
        assert_eq!(sent.as_slice().unwrap()[..4 * 9000], message);
        if errors == 0 {
            word[(7, 8500)] ^= 1;
        }
        let wrong = Vec::from_iter((0..10).filter(|&j| sent.row(j) != word.row(j)));
        assert_eq!(
            code.decoder(errors.max(1)).unwrap().decode(&word).map(answer),
            Ok(vec![(message, wrong)])
        );
    }
}

#[test]
fn dealers_tie_and_share_their_xs() {
    let (field, mut channel) = (field(16777213), Channel::new(6));
    let dealers = [(); 3].map(|()| channel.message(&field, 42 * 9));
    let share = |f: &[u64], x: u64| {
        Vec::from_iter((0..9).map(|j| horner(&field, &Vec::from_iter(f[j..].iter().copied().step_by(9)), &x)))
    };
    let mut points = Vec::new();
    for (index, dealer) in dealers.iter().enumerate() {
        points.extend((0..59).map(|i| 40 * index as u64 + i).map(|x| (x, share(dealer, x))));
    }
    points.extend((0..33).map(|i| (130 + i, channel.message(&field, 9))));
    points.push(pick(&mut channel, &points));
    let found = reconstruct(field.clone(), &points, 42, 59, &Options::new()).unwrap().dealers;
    let mut expected =
        Vec::from_iter((0..3).map(|i| (dealers[i].clone(), Vec::from_iter(59 * i..59 * i + 59))));
    expected.sort();
    assert_eq!(Vec::from_iter(found.into_iter().map(|dealer| (dealer.message, dealer.points))), expected);

    let run = |points, k, agree| reconstruct(field.clone(), points, k, agree, &Options::new());
    assert_eq!(run(&points[..5], 3, 6).unwrap().dealers, []);
    assert!(run(&points, 42, 41).unwrap_err().to_string().contains("41"));
    assert!(run(&[(1, vec![1]), (2, vec![])], 1, 1).unwrap_err().to_string().contains("0 at point 1"));
}
