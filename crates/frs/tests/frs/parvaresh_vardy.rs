//! Parvaresh–Vardy codes, against their definition and brute force.

use listdec_frs::channel::Channel;
use listdec_frs::poly::PolyRing;
use listdec_frs::{Error, GaloisField, Options, ParvareshVardy, Shape};

use crate::oracle::{Codebook, answer, horner};
use crate::{ENGINES, field};

/// The code, and its codewords by plain powers and remainders.
fn with_codebook(
    q: u128,
    columns: u64,
    order: usize,
    modulus: &[u64],
    power: u32,
) -> (ParvareshVardy<GaloisField>, Codebook) {
    let (field, ring) = (field(q), PolyRing::new(field(q)));
    let modulus = ring.poly(modulus.to_vec()).unwrap();
    let code = ParvareshVardy::with_modulus(
        field.clone(),
        (0..columns).collect(),
        order,
        modulus.clone(),
        power.into(),
    )
    .unwrap();
    let book = Codebook::new(&field, code.shape(), |f| {
        let next = |f: &_| ring.div_rem(&ring.pow(f, power), &modulus).map(|(_, remainder)| remainder);
        let relatives: Vec<_> =
            std::iter::successors(Some(ring.trimmed(f.to_vec())), next).take(order).collect();
        let column = |x| relatives.iter().map(|f| horner(&field, f.coefficients(), &x)).collect::<Vec<_>>();
        (0..columns).flat_map(column).collect()
    });
    (code, book)
}

#[test]
fn lists_equal_brute_force() {
    let cases = [
        with_codebook(13, 13, 2, &[2, 0, 1], 5),
        with_codebook(16, 16, 2, &[1, 1, 0, 1], 4),
        with_codebook(11, 11, 3, &[1, 0, 1], 5),
        with_codebook(25, 20, 1, &[1, 1, 0, 1], 9),
        with_codebook(7, 6, 2, &[3, 1], 5),
    ];
    let mut channel = Channel::new(1);
    for (code, book) in cases {
        let mut longest = 0;
        for (r, engine) in (1..=4).flat_map(|r| ENGINES.map(|engine| (r, engine))) {
            let decoder = code.decoder_with(&Options::new().multiplicity(r).engine(engine)).unwrap();
            let (field, radius) = (code.field(), decoder.plan().radius);
            let codewords: Vec<_> =
                (0..6).map(|_| code.encode(&channel.message(field, code.shape().k)).unwrap()).collect();
            let word = (1..=6)
                .rev()
                .find_map(|count| channel.near(field, &codewords[..count], radius).ok())
                .unwrap();
            let expected = book.decode(&word, &[], radius);
            longest = longest.max(expected.len());
            assert!(decoder.plan().list_bound >= expected.len().into());
            assert_eq!(decoder.decode(&word).map(answer), Ok(expected), "{code:?}, {:?}", decoder.plan());

            let Some(fewer) = radius.checked_sub(2) else { continue };
            let nearer = code.decoder_with(&Options::new().radius(fewer).engine(engine)).unwrap();
            assert_eq!(
                nearer.decode_with_erasures(&word, &[0, 3]).map(answer),
                Ok(book.decode(&word, &[0, 3], fewer))
            );
        }
        assert!(longest >= 2);
    }
}

#[test]
fn nine_messages_are_listed_past_the_johnson_radius_of_reed_solomon() {
    let code = ParvareshVardy::new(field(256), Shape { columns: 255, fold: 2, k: 8 }, 16).unwrap();
    assert_eq!(Shape { columns: 255, fold: 1, k: 4 }.johnson_radius(), 227);
    let mut channel = Channel::new(2);
    let mut messages: Vec<_> = (0..9).map(|_| channel.message(code.field(), 8)).collect();
    messages.sort();
    let codewords: Vec<_> = messages.iter().map(|message| code.encode(message).unwrap()).collect();
    let list =
        code.decoder(228).unwrap().decode(&channel.near(code.field(), &codewords, 228).unwrap()).unwrap();
    assert!(list.iter().all(|found| found.errors.len() == 228));
    assert_eq!(Vec::from_iter(list.into_iter().map(|found| found.message)), messages);
}

#[test]
fn a_reducible_modulus_is_refused() {
    let square = PolyRing::new(field(13)).poly(vec![1, 2, 1]).unwrap();
    let refusal = ParvareshVardy::with_modulus(field(13), (0..13).collect(), 2, square, 5).unwrap_err();
    assert!(matches!(refusal, Error::RootFinding(_)) && refusal.to_string().contains("[1, 2, 1]"));
}
