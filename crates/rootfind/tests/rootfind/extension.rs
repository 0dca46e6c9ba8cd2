use listdec_rootfind::gf::{BigUint, Field, FiniteField, GaloisField};
use listdec_rootfind::{Error, ExtensionField, default_irreducible, is_irreducible};

use crate::support::Setting;

#[test]
fn an_extension_of_a_prime_field_is_the_built_in_field() {
    for (prime, degree) in [(2, 1), (2, 13), (3, 7), (251, 2), (101, 9)] {
        let base = Setting::new(prime);
        let modulus = default_irreducible(&base.ring, degree).unwrap();
        let digits =
            modulus.coefficients().iter().rev().fold(0, |sum, &c| sum * u128::from(prime) + u128::from(c));
        let mut numbers = Setting::new(prime.pow(degree as u32));
        let built_in = GaloisField::with_modulus(numbers.order.into(), digits).unwrap();
        let field = ExtensionField::new(base.field, base.ring.scale(&modulus, &(prime - 1))).unwrap();
        assert_eq!((field.order(), field.modulus()), (built_in.order(), &modulus));
        assert_eq!(field.element(&field.order()), None);
        assert!(!field.contains(&modulus));

        let element = |number: &u64| field.element_u64(*number).unwrap();
        let elements = |numbers: &[u64]| numbers.iter().map(element).collect::<Vec<_>>();
        let (left, right) = ([numbers.vector(40), vec![0, 1]].concat(), numbers.vector(70));
        for (a, b) in left.iter().zip(&right) {
            let (x, y) = (element(a), element(b));
            assert_eq!(field.number(&x), BigUint::from(*a));
            assert_eq!(field.add(&x, &y), element(&built_in.add(a, b)));
            assert_eq!(field.sub(&x, &y), element(&built_in.sub(a, b)));
            assert_eq!(field.mul(&x, &y), element(&built_in.mul(a, b)));
            assert_eq!(field.inv(&x), built_in.inv(a).as_ref().map(element));
            assert_eq!(field.frobenius(&x), element(&built_in.pow(a, prime)));
        }
        for (len, wanted) in [(42, 0..usize::MAX), (42, 30..50), (1, 69..75), (5, 74..80), (0, 0..9)] {
            let product = field.convolve(&elements(&left[..len]), &elements(&right), wanted.clone());
            assert_eq!(product, elements(&built_in.convolve(&left[..len], &right, wanted)));
        }
    }
}

#[test]
fn lemma_3_5_holds_exactly_for_primitive_gamma() {
    for order in [2, 3, 4, 7, 9, 16, 25, 31] {
        let mut setting = Setting::new(order);
        for gamma in 1..order {
            let (f, ring) = (setting.random(order as usize - 1), &setting.ring);
            let modulus = ring.sub(&ring.monomial(1, order as usize - 1), &ring.monomial(gamma, 0));
            let primitive = (1..order - 1).all(|exponent| setting.field.pow(&gamma, exponent) != 1);
            assert_eq!(is_irreducible(ring, &modulus), primitive);
            let (paper, plain) = (
                ExtensionField::kummer(setting.field.clone(), gamma),
                ExtensionField::new(setting.field.clone(), modulus),
            );
            if primitive {
                let (paper, plain) = (paper.unwrap(), plain.unwrap());
                assert_eq!(paper, plain);
                assert_eq!(paper.pow(&f, order), ring.dilate(&f, &gamma));
                assert_eq!(paper.frobenius(&f), plain.frobenius(&f));
            } else {
                assert!(matches!(
                    (paper, plain),
                    (Err(Error::NotPrimitive { .. }), Err(Error::Reducible { .. }))
                ));
            }
        }
    }
}
