use listdec_frs::channel::Channel;
use listdec_frs::traits::{Code, ListDecoder};
use listdec_frs::{Basis, BinaryField, Field, FoldedReedSolomon, GaloisField, Shape};

#[test]
fn the_dual_basis_of_ccsds_has_traces_for_digits() {
    let field = BinaryField::<u8>::with_modulus(8, 0x187).unwrap();
    let basis = Basis::new(field.clone(), &[204, 172, 121, 240, 253, 46, 66, 197]).unwrap();
    let trace = |a: u8| (0..8).fold(0, |sum, i| sum ^ field.pow(&a, 1 << i));
    // It is dual to the powers of α^117, and the first trace is sent first.
    let dual = |a: u8| (0..8).fold(0, |bits, i| bits << 1 | trace(field.mul(&a, &field.pow(&2, 117 * i))));
    let mut symbols = Vec::from_iter(0..=255);
    basis.to_symbols(&mut symbols);
    assert_eq!(symbols, Vec::from_iter((0..=255).map(dual)));
}

#[test]
fn digits_are_coefficients_in_small_and_large_fields() {
    let mut channel = Channel::new(1);
    for (prime, degree) in [(3u64, 3), (7, 1), (257, 3), (2, 20)] {
        let field = GaloisField::new(prime.pow(degree).into()).unwrap();
        let mut draws = std::iter::repeat_with(|| channel.message(&field, degree as usize));
        let (basis, elements) =
            draws.find_map(|elements| Some((Basis::new(field.clone(), &elements).ok()?, elements))).unwrap();
        let symbols = channel.message(&field, 50);
        let sum = |symbol: &u64| {
            field.dot(&Vec::from_iter((0..degree).map(|i| symbol / prime.pow(i) % prime)), &elements)
        };
        let mut values = symbols.clone();
        basis.to_elements(&mut values);
        assert_eq!(values, Vec::from_iter(symbols.iter().map(sum)));
        basis.to_symbols(&mut values);
        assert_eq!(values, symbols);
    }
}

#[test]
fn what_is_no_basis_is_refused() {
    let refusal =
        |elements: &[u8]| Basis::new(BinaryField::new(3).unwrap(), elements).unwrap_err().to_string();
    assert!(refusal(&[1, 2]).contains("is 2, but must be 3"));
    assert!(refusal(&[3, 5, 6]).contains("6 (entry 2)"));
    assert!(refusal(&[0, 1, 2]).contains("0 (entry 0)"));
    assert!(refusal(&[1, 2, 8]).contains('8'));
}

#[test]
fn a_list_in_a_basis_is_complete_and_in_order() {
    let field = BinaryField::<u8>::new(3).unwrap();
    let basis = Basis::new(field.clone(), &[7, 1, 5]).unwrap();
    let code = FoldedReedSolomon::new(field.clone(), Shape { columns: 7, fold: 1, k: 2 }).unwrap();
    let (decoder, code) = (basis.wrap(code.decoder(4).unwrap()), basis.wrap(code));
    let mut channel = Channel::new(2);
    for _ in 0..50 {
        let word = ndarray::Array2::from_shape_vec((7, 1), channel.message(&field, 7)).unwrap();
        let distance =
            |message: &[u8]| code.encode(message).unwrap().iter().zip(&word).filter(|(a, b)| a != b).count();
        let all =
            (0..64).map(|number| vec![number / 8, number % 8]).map(|message| (distance(&message), message));
        let mut near = Vec::from_iter(all.filter(|(distance, _)| *distance <= 4));
        near.sort();
        let list = decoder.decode_with_erasures(&word, &[]).unwrap();
        assert_eq!(Vec::from_iter(list.into_iter().map(|found| (found.errors.len(), found.message))), near);
    }
}
