//! Square and multiply.

use num_bigint::BigUint;

pub(crate) fn power<T>(one: T, base: &T, exponent: u64, mul: impl Fn(&T, &T) -> T) -> T {
    by_bits(one, base, (0..u64::BITS - exponent.leading_zeros()).map(|bit| exponent >> bit & 1 == 1), mul)
}

pub(crate) fn long_power<T>(one: T, base: &T, exponent: &BigUint, mul: impl Fn(&T, &T) -> T) -> T {
    by_bits(one, base, (0..exponent.bits()).map(|bit| exponent.bit(bit)), mul)
}

fn by_bits<T>(one: T, base: &T, bits: impl DoubleEndedIterator<Item = bool>, mul: impl Fn(&T, &T) -> T) -> T {
    bits.rfold(one, |power, is_set| {
        let square = mul(&power, &power);
        if is_set { mul(&square, base) } else { square }
    })
}
