use listdec_rootfind::gf::{ArkField, Field, FiniteField};
use listdec_rootfind::poly::PolyRing;
use listdec_rootfind::{ExtensionField, default_irreducible, is_irreducible, roots};

use crate::support::Setting;

#[test]
fn roots_equal_those_found_by_trying_every_element() {
    for order in [2, 3, 16, 256, 257, 512, 729, 1009] {
        let mut setting = Setting::new(order);
        for len in 0..30 {
            let (planted, cofactor) = (setting.vector(len), setting.vector(len % 7));
            let poly = setting
                .ring
                .mul(&setting.ring.with_roots(&planted), &setting.poly(&[cofactor, vec![1]].concat()));
            let expected = (0..order).filter(|x| setting.ring.evaluate(&poly, x) == 0).collect();
            assert_eq!(roots(&setting.ring, &poly), Ok(expected));
        }
        let everything: Vec<u64> = (0..order).collect();
        assert_eq!(roots(&setting.ring, &setting.ring.with_roots(&everything)), Ok(everything));
    }
}

/// Plants roots, one of them three times, beside a quadratic factor with none.
fn finds_planted_roots<F: FiniteField>(field: F) {
    let (ring, order) = (PolyRing::new(field.clone()), field.order());
    let numbers = [0u8.into(), 1u8.into(), &order / 7u8, &order / 2u8, &order - 1u8];
    let planted = numbers.map(|number| field.element(&number).unwrap()).to_vec();
    let repeated = ring.with_roots(&[&planted[..], &planted[2..3], &planted[2..3]].concat());
    let poly = ring.scale(&ring.mul(&repeated, &default_irreducible(&ring, 2).unwrap()), &planted[3]);
    assert_eq!(roots(&ring, &poly), Ok(planted));
}

#[test]
fn roots_are_found_in_every_kind_of_large_field() {
    for order in [1 << 16, 1 << 63, 2013265921, u64::MAX - 58, 3u64.pow(30)] {
        finds_planted_roots(Setting::new(order).field);
    }
    for order in [16, 23] {
        let setting = Setting::new(order);
        finds_planted_roots(ExtensionField::kummer(setting.field, setting.gamma).unwrap());
    }
    finds_planted_roots(ArkField::<ark_bn254::Fr>::new());
}

#[test]
fn irreducible_polynomials_are_as_many_as_gauss_counted() {
    for (order, counts) in
        [(2, &[0, 2, 1, 2, 3, 6, 9, 18, 30][..]), (3, &[0, 3, 3, 8, 18, 48, 116]), (4, &[0, 4, 6, 20, 60])]
    {
        let setting = Setting::new(order);
        for (degree, &count) in counts.iter().enumerate() {
            let polys = setting.all_vectors(degree).map(|low| setting.poly(&[low, vec![order - 1]].concat()));
            assert_eq!(polys.filter(|poly| is_irreducible(&setting.ring, poly)).count(), count);
        }
    }
}

#[test]
fn the_default_irreducible_polynomials_never_change() {
    let found = [(2, 1), (2, 9), (256, 8), (2013265921, 4)].map(|(order, degree)| {
        let Setting { ring, field, .. } = Setting::new(order);
        let poly = default_irreducible(&ring, degree).unwrap();
        assert!(is_irreducible(&ring, &poly) && poly.coefficients()[degree..] == [field.one()]);
        poly.into_coefficients()
    });
    assert_eq!(
        found,
        [
            &[0, 1][..],
            &[1, 1, 0, 0, 0, 0, 0, 0, 0, 1],
            &[210, 191, 192, 220, 80, 238, 160, 75, 1],
            &[804192318, 1756912511, 1125024812, 148970264, 1]
        ]
    );
}
