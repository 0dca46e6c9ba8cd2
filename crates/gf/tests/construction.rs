//! Defaults against SageMath, refused fields, and the public transform against its definition.

use listdec_gf::{
    Backend, BinaryField, Error, Field, FiniteField, GaloisField, Ntt, PrimeField, SmallPrimeField,
};
use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};

#[test]
fn defaults_equal_those_of_sagemath() {
    // Each field is a line, and the largest modulus is past what a JSON reader keeps exact.
    let lines: Vec<&str> =
        include_str!("vectors/default_fields.json").lines().filter(|line| line.len() > 2).collect();
    assert_eq!(lines.len(), 49);
    for line in lines {
        let numbers: Vec<u128> = line.split(|c: char| !c.is_ascii_digit()).flat_map(str::parse).collect();
        let field = GaloisField::new(numbers[0].pow(numbers[1] as u32)).unwrap();
        assert_eq!(field.modulus(), (numbers.len() == 4).then(|| numbers[2]), "{line}");
        assert_eq!(field.generator().map(u128::from), numbers.last().copied(), "{line}");
    }
}

/// From Frank Lübeck's tables, lowest degree first.
#[test]
fn searched_moduli_are_conway_polynomials() {
    let known: [(u128, &[u128]); 5] = [
        (2, &[1, 1, 0, 0, 1]),
        (3, &[2, 0, 0, 2, 1]),
        (1009, &[11, 825, 14, 0, 1]),
        (5, &[3, 3, 0, 0, 0, 0, 0, 1]),
        (65521, &[65504, 1, 0, 1]),
    ];
    for (p, coefficients) in known {
        let modulus = coefficients.iter().rev().fold(0, |sum, c| sum * p + c);
        assert_eq!(GaloisField::new(p.pow(coefficients.len() as u32 - 1)).unwrap().modulus(), Some(modulus));
    }
}

#[test]
fn every_binary_default_is_primitive() {
    for degree in 2..=64 {
        assert_eq!(BinaryField::<u64>::new(degree).unwrap().generator(), Some(2), "degree {degree}");
    }
}

/// Gauss's formula counts the irreducible polynomials.
#[test]
fn exactly_the_irreducible_moduli_are_accepted() {
    for (order, irreducible) in [(2, 2), (7, 7), (64, 9), (256, 30), (81, 18), (729, 116), (125, 40)] {
        let accepted = (0..3 * order).filter(|&modulus| GaloisField::with_modulus(order, modulus).is_ok());
        assert_eq!(accepted.count(), irreducible, "order {order}");
    }
}

#[test]
fn products_match_the_example_in_the_aes_standard() {
    let aes = BinaryField::<u8>::with_modulus(8, 0x11b).unwrap();
    assert_eq!((aes.mul(&0x57, &0x83), aes.generator()), (0xc1, Some(3)));
}

#[test]
fn refusals_name_the_value() {
    for order in [0, 1, 6, 1000, (1 << 64) - 1] {
        assert_eq!(GaloisField::new(order), Err(Error::NotPrimePower(order)));
    }
    assert_eq!(GaloisField::new(1 << 65), Err(Error::OrderTooLarge(1 << 65)));
    assert_eq!(SmallPrimeField::new(4294967291), Err(Error::PrimeTooLarge(4294967291)));
    assert_eq!(PrimeField::new(256), Err(Error::NotPrime(256)));
    assert_eq!(BinaryField::<u8>::new(9), Err(Error::Degree { degree: 9, bits: 8 }));
    assert_eq!(
        GaloisField::with_modulus(256, 257),
        Err(Error::Reducible { modulus: 257, characteristic: 2 })
    );
    assert!(matches!(GaloisField::with_modulus(256, 29), Err(Error::ModulusDegree { modulus: 29, .. })));
    let stray = PrimeField::new(7).unwrap().check(&[6, 7]).unwrap_err();
    assert_eq!(stray.to_string(), "7 (entry 1) is not an element of GF(7)");
}

#[test]
fn arbitrary_parameters_and_stray_values_never_panic() {
    let mut rng = ChaCha8Rng::seed_from_u64(2);
    let mut number =
        || (u128::from(rng.next_u64()) << 64 | u128::from(rng.next_u64())) >> (rng.next_u32() % 128);
    let mut built = 0;
    for _ in 0..3000 {
        let (order, modulus) = (number(), number());
        let _ = BinaryField::<u16>::with_modulus(order as u32, modulus);
        let _ = SmallPrimeField::new(order as u32).map(|field| Ntt::new(&field, modulus as usize));
        for field in
            [GaloisField::new(order), GaloisField::with_modulus(order, modulus)].into_iter().flatten()
        {
            built += 1;
            assert_eq!(field.order(), order.into());
            let strays: Vec<u64> = (0..100).map(|_| number() as u64).collect();
            let _ =
                (field.inv(&strays[0]), field.sub(&strays[0], &strays[1]), field.mul(&strays[0], &strays[1]));
            assert_eq!(field.convolve(&strays, &strays, 0..usize::MAX).len(), 199);
        }
    }
    assert!(built > 100);
}

#[test]
fn the_ntt_gives_values_in_bit_reversed_order() {
    let mut rng = ChaCha8Rng::seed_from_u64(3);
    for (backend, bits) in
        Backend::available().into_iter().flat_map(|backend| (0..=17).map(move |bits| (backend, bits)))
    {
        let field = SmallPrimeField::new(2013265921).unwrap().with_backend(backend);
        let (ntt, root) = (Ntt::new(&field, 1 << bits).unwrap(), field.root_of_unity(bits).unwrap());
        let coefficients = field.sample(1 << bits, || rng.next_u64());
        let mut x = coefficients.clone();
        ntt.forward(&mut x).unwrap();
        for index in (0..8).map(|_| rng.next_u32() % (1 << bits)) {
            let point = field.pow(&root, index.reverse_bits().unbounded_shr(32 - bits).into());
            let value = coefficients.iter().rev().fold(0, |sum, c| field.add(&field.mul(&sum, &point), c));
            assert_eq!(x[index as usize], value, "{backend:?}, 2^{bits} points");
        }
        ntt.inverse(&mut x).unwrap();
        assert_eq!(x, coefficients);
    }
    let field = SmallPrimeField::new(17).unwrap();
    assert!(matches!(Ntt::new(&field, 32), Err(Error::NoTransform { prime: 17, points: 32 })));
    assert!(matches!(
        Ntt::new(&field, 2).unwrap().forward(&mut [1, 17]),
        Err(Error::NotAnElement { index: 1, .. })
    ));
}

#[test]
fn sampling_follows_its_documented_rule() {
    let mut words = [0xff07, 0xff04, 0x10].into_iter();
    assert_eq!(PrimeField::new(5).unwrap().sample(2, || words.next().unwrap()), [4, 0]);
}
