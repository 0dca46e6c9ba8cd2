//! One suite of laws, run on every field and back end, against the scalar operations.

mod suite;

use listdec_gf::{Backend, BinaryField, GaloisField, LargeField, PrimeField, SmallPrimeField, notation};
use suite::Suite;

#[test]
fn prime_fields() {
    let near_the_word_sizes =
        [2147483647, 2147483659, 4294967291, 4294967311, 18446744069414584321, u64::MAX - 58];
    for p in
        [2, 3, 257, 929, 65537, 998244353, 2013265921, (1 << 61) - 1].into_iter().chain(near_the_word_sizes)
    {
        for backend in Backend::available() {
            Suite::run(PrimeField::new(p).unwrap().with_backend(backend));
            if p < 1 << 31 {
                Suite::run(SmallPrimeField::new(p as u32).unwrap().with_backend(backend));
            }
        }
    }
}

#[test]
fn binary_fields() {
    for backend in Backend::available() {
        for degree in [1, 4, 7, 8] {
            Suite::run(BinaryField::<u8>::new(degree).unwrap().with_backend(backend));
        }
        Suite::run(BinaryField::<u8>::with_modulus(8, 0x11b).unwrap().with_backend(backend));
        for degree in [5, 9, 16] {
            Suite::run(BinaryField::<u16>::new(degree).unwrap().with_backend(backend));
        }
        for degree in [3, 17, 32, 33, 64] {
            Suite::run(BinaryField::<u64>::new(degree).unwrap().with_backend(backend));
        }
    }
}

#[test]
fn fields_of_any_order() {
    for order in [13, 16, 9, 243, 251 * 251, 257 * 257, 7u128.pow(8), 4294967291 * 4294967291] {
        for backend in Backend::available() {
            Suite::run(GaloisField::new(order).unwrap().with_backend(backend));
        }
    }
}

#[test]
fn the_field_of_highest_odd_degree() {
    Suite::new(GaloisField::new(3u128.pow(40)).unwrap()).axioms();
}

#[test]
fn large_fields() {
    let primes = ["2^64+13", "2^127-1", "bn254", "2^256-189", "2^256+297"];
    for order in primes.into_iter().chain(["2^65", "2^127", "2^128", "18446744069414584321^2"]) {
        Suite::run(LargeField::new(&notation::order(order).unwrap()).unwrap());
    }
    for backend in Backend::available() {
        Suite::new(LargeField::new(&notation::order("2^128").unwrap()).unwrap().with_backend(backend))
            .axioms();
    }
    for order in ["2^1279-1", "2013265921^9", "2^129", "3^41"] {
        Suite::new(LargeField::new(&notation::order(order).unwrap()).unwrap()).axioms();
    }
}

/// The scalars have roots of unity, and the base field's extension goes through Karatsuba.
#[cfg(feature = "ark")]
#[test]
fn arkworks_fields() {
    Suite::run(listdec_gf::ArkField::<ark_bn254::Fr>::new());
    Suite::run(listdec_gf::ArkField::<ark_bn254::Fq2>::new());
}

/// The first two are words to the kernels, and the others go through conversions.
#[cfg(feature = "plonky3")]
#[test]
fn plonky3_fields() {
    use listdec_gf::Plonky3Field;
    use p3_baby_bear::BabyBear;
    Suite::run(Plonky3Field::<BabyBear>::new());
    Suite::run(Plonky3Field::<p3_koala_bear::KoalaBear>::new());
    Suite::run(Plonky3Field::<p3_goldilocks::Goldilocks>::new());
    Suite::run(Plonky3Field::<p3_field::extension::BinomialExtensionField<BabyBear, 4>, BabyBear>::new());
}
