//! Words that are hard to decode: near several related codewords, or with the most harmful errors.

use listdec_frs::channel::Channel;
use listdec_frs::ndarray::Array2;
use listdec_frs::poly::PolyRing;
use listdec_frs::{FiniteField, FoldedReedSolomon, Shape};

/// How the messages behind one word are related.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Kin {
    Independent,
    /// Each shares with the first as many columns as two codewords can.
    SharedColumns,
    /// On one line, all through the same columns.
    Pencil,
    Line,
    /// They differ in one coefficient.
    OneCoefficient,
    /// Each differs from the first in a coefficient of its own, so that they span a large space.
    Star,
}

pub(crate) const KINS: [Kin; 6] =
    [Kin::Independent, Kin::SharedColumns, Kin::Pencil, Kin::Line, Kin::OneCoefficient, Kin::Star];

pub(crate) fn below(channel: &mut Channel, bound: usize) -> usize {
    (channel.next_u64() % bound as u64) as usize
}

pub(crate) fn pick<T: Clone>(channel: &mut Channel, choices: &[T]) -> T {
    choices[below(channel, choices.len())].clone()
}

/// Related codewords. In a small field some may be equal.
pub(crate) fn codewords<F: FiniteField>(
    channel: &mut Channel,
    code: &FoldedReedSolomon<F>,
    kin: Kin,
    count: usize,
) -> Vec<Array2<F::Elem>> {
    let (field, Shape { columns, fold, k }) = (code.field(), code.shape());
    let ring = PolyRing::new(field.clone());
    let direction = |channel: &mut Channel| match kin {
        Kin::Independent | Kin::Line => channel.message(field, k),
        Kin::OneCoefficient | Kin::Star => ring.monomial(field.one(), below(channel, k)).into_coefficients(),
        Kin::SharedColumns | Kin::Pencil => {
            let shared = channel.choose(columns, (k - 1) / fold).unwrap();
            let roots: Vec<_> =
                shared.iter().flat_map(|j| code.points()[j * fold..][..fold].to_vec()).collect();
            let cofactor = ring.trimmed(channel.message(field, k - roots.len()));
            ring.mul(&ring.with_roots(&roots), &cofactor).into_coefficients()
        }
    };
    let (first, common) = (channel.message(field, k), direction(channel));
    let mut codewords = vec![code.encode(&first).unwrap()];
    for _ in 1..count {
        let on_line = matches!(kin, Kin::Pencil | Kin::Line | Kin::OneCoefficient);
        let (mut message, step) = (first.clone(), channel.message(field, 1));
        field.add_scaled(&mut message, &step[0], &if on_line { common.clone() } else { direction(channel) });
        codewords.push(code.encode(&message).unwrap());
    }
    codewords
}

/// A word at exactly the radius from as many related codewords as fit, up to `most`.
pub(crate) fn crowded<F: FiniteField>(
    channel: &mut Channel,
    code: &FoldedReedSolomon<F>,
    kin: Kin,
    most: usize,
    radius: usize,
) -> Array2<F::Elem> {
    let codewords = codewords(channel, code, kin, most);
    (1..=most).rev().find_map(|count| channel.near(code.field(), &codewords[..count], radius).ok()).unwrap()
}

/// Wrong columns that are apart and inside the word, where each spoils the most sliding windows.
pub(crate) fn scattered<F: FiniteField>(
    channel: &mut Channel,
    code: &FoldedReedSolomon<F>,
    errors: usize,
) -> Array2<F::Elem> {
    let mut word = codewords(channel, code, Kin::Independent, 1).remove(0);
    let columns = word.nrows();
    let wrong: Vec<usize> = (1..columns).step_by(2).chain((0..columns).step_by(2)).take(errors).collect();
    channel.corrupt_at(code.field(), &mut word, &wrong).unwrap();
    word
}

/// One wrong symbol in each wrong column, so that Q has roots which agree with many windows and few columns.
pub(crate) fn grazed<F: FiniteField>(
    channel: &mut Channel,
    code: &FoldedReedSolomon<F>,
    errors: usize,
) -> Array2<F::Elem> {
    let mut word = codewords(channel, code, Kin::Independent, 1).remove(0);
    for column in channel.choose(word.nrows(), errors).unwrap() {
        let place = (column, below(channel, word.ncols()));
        word[place] = code.field().add(&word[place], &code.field().one());
    }
    word
}

/// One word of each kind, at the radius and just past it.
pub(crate) fn hard<F: FiniteField>(
    channel: &mut Channel,
    code: &FoldedReedSolomon<F>,
    radius: usize,
) -> Vec<Array2<F::Elem>> {
    let mut words: Vec<_> = KINS.iter().map(|&kin| crowded(channel, code, kin, 8, radius)).collect();
    words.push(scattered(channel, code, radius));
    words.extend([0, radius, radius + 1].map(|errors| grazed(channel, code, errors)));
    let kin = pick(channel, &KINS);
    words.push(crowded(channel, code, kin, 8, radius + 1));
    words
}
