//! Generators of the units of GF(p^d), where p^d − 1 fits a word.

use crate::Field;
use crate::integer::small::prime_factors;

/// p^d − 1.
pub(super) fn units(p: u64, degree: u32) -> u64 {
    (u128::from(p).pow(degree) - 1) as u64
}

/// A test of whether an element of a ring has the order p^d − 1.
pub(super) fn primitivity_test<R: Field<Elem = u64>>(p: u64, degree: u32) -> impl Fn(&R, u64) -> bool {
    let order = units(p, degree);
    let factors = prime_factors(order);
    move |ring, a| ring.pow(&a, order) == 1 && factors.iter().all(|factor| ring.pow(&a, order / factor) != 1)
}

/// The least generator. In a proper extension none is a constant.
pub(super) fn least_primitive<R: Field<Elem = u64>>(field: &R, p: u64, degree: u32) -> u64 {
    let (least, is_primitive) = (if degree > 1 { p } else { 1 }, primitivity_test(p, degree));
    (least..=units(p, degree)).find(|&a| is_primitive(field, a)).expect("the units of a field are cyclic")
}
