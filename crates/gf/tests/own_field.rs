//! The default kernels and products, in a field that has only the required methods.

mod suite;

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use listdec_gf::{BigUint, Field, FiniteField, GaloisField};
use suite::Suite;

/// Counts its products if given a counter.
#[derive(Clone, Debug)]
struct Bare(GaloisField, Option<&'static AtomicUsize>);

impl PartialEq for Bare {
    fn eq(&self, other: &Self) -> bool {
        self.0 == other.0
    }
}

impl Field for Bare {
    type Elem = u64;

    fn zero(&self) -> u64 {
        0
    }
    fn one(&self) -> u64 {
        1
    }
    fn add(&self, a: &u64, b: &u64) -> u64 {
        self.0.add(a, b)
    }
    fn sub(&self, a: &u64, b: &u64) -> u64 {
        self.0.sub(a, b)
    }
    fn mul(&self, a: &u64, b: &u64) -> u64 {
        self.1.map(|count| count.fetch_add(1, Relaxed));
        self.0.mul(a, b)
    }
    fn inv(&self, a: &u64) -> Option<u64> {
        self.0.inv(a)
    }
    fn contains(&self, a: &u64) -> bool {
        self.0.contains(a)
    }
}

impl FiniteField for Bare {
    fn characteristic(&self) -> BigUint {
        self.0.characteristic()
    }
    fn degree(&self) -> u32 {
        self.0.degree()
    }
    fn element(&self, number: &BigUint) -> Option<u64> {
        self.0.element(number)
    }
    fn number(&self, a: &u64) -> BigUint {
        self.0.number(a)
    }
}

/// GF(2^16) has a Cantor basis, GF(2^8) a short one and GF(2^13) none.
#[test]
fn the_laws_hold() {
    for order in [3, (1 << 31) - 1, 1 << 8, 1 << 13, 1 << 16] {
        Suite::run(Bare(GaloisField::new(order).unwrap(), None));
    }
}

/// Karatsuba's method would take 81 times as many products of elements.
#[test]
fn sixteen_times_the_length_takes_at_most_forty_times_the_products() {
    static PRODUCTS: AtomicUsize = AtomicUsize::new(0);
    for order in [2, (1 << 31) - 1, 1 << 13, 1 << 32] {
        let field = Bare(GaloisField::new(order).unwrap(), Some(&PRODUCTS));
        let [short, long] = [1500, 24_000].map(|len| {
            let mut word = 1u64;
            let factors = field.sample(2 * len, || {
                word = word.wrapping_mul(0x9e37_79b9_7f4a_7c15);
                word >> 32
            });
            let (a, b) = factors.split_at(len);
            assert_eq!(field.convolve(a, b, 0..usize::MAX), field.0.convolve(a, b, 0..usize::MAX));
            PRODUCTS.swap(0, Relaxed)
        });
        assert!(long < 40 * short, "{field:?}: {short}, then {long}");
    }
}
