//! Products and inverses by table, and in an odd characteristic sums too.

use super::primitive::{least_primitive, units};
use crate::Field;

/// Discrete logarithms, for fields of up to 2^16 elements.
pub(super) struct Logarithms {
    /// Indexed by an element's low bits, so that a stray value stays in bounds.
    logs: Vec<u16>,
    /// Two periods of the generator's powers.
    powers: Vec<u16>,
    /// One more than each of those, for Zech's a + b = a·(1 + b/a).
    successors: Vec<u16>,
}

impl Logarithms {
    pub(super) fn new<R: Field<Elem = u64>>(field: &R, p: u64, degree: u32) -> Option<Self> {
        let order = usize::from(u16::try_from(units(p, degree)).ok()?);
        let period: Vec<u16> =
            field.powers(&least_primitive(field, p, degree), order).iter().map(|&a| a as u16).collect();
        let mut logs = vec![0; (order + 1).next_power_of_two()];
        period.iter().enumerate().for_each(|(log, &a)| logs[usize::from(a)] = log as u16);
        let successors =
            Vec::from_iter(period.iter().take_while(|_| p > 2).map(|&a| field.add(&a.into(), &1) as u16));
        Some(Self { logs, powers: period.repeat(2), successors: successors.repeat(2) })
    }

    #[inline]
    fn log(&self, a: u64) -> usize {
        self.logs[a as usize & (self.logs.len() - 1)].into()
    }

    #[inline]
    pub(super) fn mul(&self, a: u64, b: u64) -> u64 {
        if a == 0 || b == 0 { 0 } else { self.powers[self.log(a) + self.log(b)].into() }
    }

    #[inline]
    pub(super) fn add(&self, a: u64, b: u64) -> u64 {
        if a == 0 || b == 0 {
            return a | b;
        }
        self.mul(a, self.successors[self.powers.len() / 2 + self.log(b) - self.log(a)].into())
    }

    #[inline]
    pub(super) fn sub(&self, a: u64, b: u64) -> u64 {
        // −1 is half way through a period.
        self.add(a, self.mul(b, self.powers[self.powers.len() / 4].into()))
    }

    #[inline]
    pub(super) fn inv(&self, a: u64) -> Option<u64> {
        (a != 0).then(|| self.powers[self.powers.len() / 2 - self.log(a)].into())
    }
}
