//! The default moduli of fields of up to 2^64 elements.
//!
//! Conway's order compares the polynomials X^d − c₁·X^(d−1) + c₂·X^(d−2) − … by c₁, then by c₂, and so on. The
//! Conway polynomial is the first that is primitive and whose root has those of the subfields' as its norms.

use super::primitive::{least_primitive, primitivity_test};
use crate::{Field, PrimeField};

/// The Conway polynomial, where `ring` gives GF(p)\[X\] modulo a polynomial, with X as the element p.
///
/// A prime degree and degree 4 are searched, and other degrees come from a table. Past that table, only the
/// norm to GF(p) is kept.
pub(super) fn default_modulus<R: Field<Elem = u64>>(
    base: &PrimeField,
    degree: u32,
    ring: impl Fn(u128) -> R,
) -> u128 {
    let p = base.prime();
    if let Some(rest) = tabulated(p, degree) {
        return u128::from(p).pow(degree) + rest;
    }
    let norm = least_primitive(base, p, 1);
    let first_primitive = |degree: u32, ranks: &mut dyn Iterator<Item = u64>| {
        let is_primitive = primitivity_test(p, degree);
        let mut candidates = ranks.map(|rank| (rank, polynomial(p, degree, rank, norm)));
        candidates.find(|&(_, modulus)| is_primitive(&ring(modulus), p)).expect("Conway polynomials exist")
    };
    match degree {
        1 => polynomial(p, 1, 0, norm),
        4 => {
            let (trace, _) = first_primitive(2, &mut (0..));
            first_primitive(4, &mut (0..p).flat_map(|c1| compatible_quartics(base, trace, norm, c1))).1
        }
        _ => first_primitive(degree, &mut (0..)).1,
    }
}

fn tabulated(p: u64, degree: u32) -> Option<u128> {
    let prefix = format!("{p} {degree} ");
    include_str!("conway.txt").lines().find_map(|line| line.strip_prefix(&prefix)?.parse().ok())
}

/// The polynomial whose c₁, c₂, … are the base-p digits of `rank`, highest first, and then `norm`.
fn polynomial(p: u64, degree: u32, rank: u64, norm: u64) -> u128 {
    let p = u128::from(p);
    let digits = u128::from(rank) * p + u128::from(norm);
    (0..degree).fold(p.pow(degree), |sum, i| {
        let digit = digits / p.pow(i) % p;
        sum + p.pow(i) * if (degree - i) % 2 == 1 { (p - digit) % p } else { digit }
    })
}

/// In order, the ranks of the quartics with this c₁ whose root has as its norm to GF(p²) a root α of
/// X² − `trace`·X + `norm`.
///
/// They are the products of X² − t·X + α and its conjugate. So c₁ = Tr t, c₂ = N t + Tr α and c₃ = Tr(t·ᾱ). With
/// t = c₁/2 + y·(α − ᾱ) and Δ = (α − ᾱ)², that is N t = c₁²/4 − y²·Δ and c₃ = c₁·Tr α/2 − y·Δ, for each y.
fn compatible_quartics(base: &PrimeField, trace: u64, norm: u64, c1: u64) -> Vec<u64> {
    let p = base.prime();
    let discriminant = base.sub(&(trace * trace % p), &(4 * norm % p));
    let half = c1 * p.div_ceil(2) % p;
    let rank = |y: u64| {
        let c2 = base.sub(&((half * half + trace) % p), &(y * y * discriminant % p));
        let c3 = base.sub(&(half * trace % p), &(y * discriminant % p));
        (c1 * p + c2) * p + c3
    };
    let mut ranks: Vec<u64> = (0..p).map(rank).collect();
    ranks.sort_unstable();
    ranks
}
