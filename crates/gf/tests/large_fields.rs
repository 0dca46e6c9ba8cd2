//! Large fields against plain integers and published values, and the notation of orders and elements.

use listdec_gf::{AnyField, BigUint, BinaryField, Error, Field, FiniteField, LargeField, Natural, notation};
use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};

fn integer(text: &str) -> BigUint {
    notation::integer(text).unwrap()
}

fn large(order: &str) -> LargeField {
    LargeField::new(&notation::order(order).unwrap()).unwrap()
}

#[test]
fn primes_agree_with_plain_integers() {
    let mut rng = ChaCha8Rng::seed_from_u64(1);
    for order in ["2^64+13", "2^89-1", "2^192-237", "bls12-381", "2^256-189", "2^521-1", "2^4096-2549"] {
        let field = large(order);
        let (p, largest) = (field.order(), field.neg(&field.one()));
        for [a, b] in field.sample(20, || rng.next_u64()).as_chunks().0 {
            let (x, y) = (BigUint::from(a), BigUint::from(b));
            assert_eq!(field.number(&field.mul(a, b)), &x * &y % &p);
            assert_eq!(field.number(&field.sub(a, b)), (x + &p - y) % &p);
        }
        // These make the sums of digits as large as they get. (−1)² is 1, so a coefficient counts its terms.
        for len in [256, 1000] {
            let square = field.convolve(&vec![largest.clone(); len], &vec![largest.clone(); len], 0..len);
            assert!((1u64..).zip(square).all(|(terms, c)| c == terms.into()), "{order}");
        }
    }
}

/// The first step of GHASH in test case 2 of GCM's specification, whose bits are in reverse order.
#[test]
fn the_default_field_of_128_bits_is_that_of_gcm() {
    let [key, block, hash] = [
        0x66e94bd4ef8a2c3b884cfa59ca342b2e_u128,
        0x0388dace60b6a392f328c2b971b2fe78,
        0x5e2ec746917062882c85b0685353deb7,
    ]
    .map(|bits| Natural::from(bits.reverse_bits()));
    assert_eq!(large("2^128").mul(&key, &block), hash);
}

#[test]
fn default_moduli_are_pinned() {
    for (order, modulus) in [
        ("2^128", "x^128+x^7+x^2+x+1"),
        ("2^256", "x^256+x^10+x^5+x^2+1"),
        ("2013265921^4", "x^4-11"),
        ("2130706433^4", "x^4-3"),
        ("18446744069414584321^2", "x^2-7"),
        // No binomial of this degree is irreducible.
        ("2147483647^4", "x^4-x-1"),
    ] {
        assert_eq!(AnyField::parse(order, None), AnyField::parse(order, Some(modulus)), "{order}");
    }
}

#[test]
fn primitive_elements_are_the_published_ones_or_refused() {
    for (order, generator) in
        [("bn254", 5u64), ("bls12-381", 7), ("2^255-19", 2), ("2^127-1", 43), ("2^128", 2)]
    {
        assert_eq!(large(order).generator(), Some(generator.into()), "{order}");
    }
    let Err(Error::Unfactored { factor, .. }) = large("2^1279-1").primitive_element() else { panic!() };
    assert_eq!(integer("2^1279-2") % factor, BigUint::ZERO);
}

#[test]
fn each_order_gets_its_fastest_type() {
    let parse = |order| AnyField::parse(order, None).unwrap();
    assert!(matches!(
        ["2", "2^9", "65537", "3^2", "2^64", "2^64+13"].map(parse),
        [
            AnyField::Bytes(_),
            AnyField::BytePairs(_),
            AnyField::SmallPrime(_),
            AnyField::Word(_),
            AnyField::Word(_),
            AnyField::Large(_)
        ]
    ));
    assert_eq!(AnyField::parse("256", Some("x^8+x^4+x^3+x+1")).unwrap().modulus(), Some(integer("0x11b")));
}

#[test]
fn refusals_give_the_cause() {
    for (order, modulus, cause) in [
        ("2^255-21", None, "is not a prime power"),
        // A strong pseudoprime to the first 13 primes.
        ("3317044064679887385961981", None, "is not a prime power"),
        ("0", Some("x"), "0 is not a prime power"),
        ("2^4096+1761", None, "is above 2^4096"),
        ("2^257", None, "degree above 256"),
        ("18446744073709551629^2", None, "prime above 2^64"),
        ("2^128", Some("x^128+1"), "irreducible"),
        ("2^8", Some("x^200+1"), "of degree 8"),
        ("2^127-1", Some("x^2+1"), "of degree 1"),
        ("7^2", Some("x^2-11"), "has the coefficient -11, but the characteristic is 7"),
        ("bn256", None, "nor one of the names"),
        ("2^", None, "needs an integer at its end"),
        ("2 3", None, "needs + or - before \"3\""),
        ("2-3", None, "is negative"),
        ("9^99999999", None, "too large"),
    ] {
        let message = AnyField::parse(order, modulus).unwrap_err().to_string();
        assert!(message.contains(cause), "{message}");
    }
}

#[test]
fn elements_are_read_as_numbers_or_polynomials() {
    let (bytes, quartic) = (BinaryField::<u8>::new(8).unwrap(), large("2013265921^4"));
    for (text, element) in
        [("0x1D", 29), ("x^8", 29), (" X**4 + x*x^2 + 1x^2 + 1", 29), ("x^255", 1), ("x-x", 0)]
    {
        assert_eq!(notation::element(&bytes, text), Ok(element), "{text}");
    }
    assert_eq!(notation::element(&quartic, "2x^5 − 1"), Ok(integer("23*2013265921-1").into()));
    assert!(notation::element(&bytes, "256").unwrap_err().to_string().contains("not below 256"));
    assert!(notation::element(&large("bn254"), "x").unwrap_err().to_string().contains("are integers"));
}

#[test]
fn arbitrary_texts_and_stray_values_never_panic() {
    let (mut rng, mut built) = (ChaCha8Rng::seed_from_u64(2), 0);
    let pieces = ["2", "3", "7", "0", "1", "x", "^", "^", "*", "+", "-", " ", "0x", "é"];
    let mut text =
        || (0..rng.next_u32() % 6).map(|_| pieces[rng.next_u32() as usize % pieces.len()]).collect();
    for _ in 0..3000 {
        let (order, modulus): (String, String) = (text(), text());
        let _ = AnyField::parse(&order, Some(&modulus));
        let _ = notation::element(&BinaryField::<u64>::with_modulus(2, 7).unwrap(), &modulus);
        built += usize::from(notation::order(&order).is_ok());
    }
    assert!(built > 100);
    for field in ["2^89-1", "2^521-1", "2^100", "65537^5"].map(large) {
        let strays: Vec<Natural> =
            (0..300u32).map(|i| ((BigUint::from(1u8) << (3 * i)) - 1u8).into()).collect();
        for stray in &strays {
            let _ = (
                field.inv(stray),
                field.sub(&strays[1], stray),
                field.add(stray, stray),
                field.mul(stray, stray),
            );
        }
        assert_eq!(field.convolve(&strays, &strays, 0..usize::MAX).len(), 599);
    }
}
