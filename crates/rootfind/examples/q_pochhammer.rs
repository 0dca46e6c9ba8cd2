//! Solves a q-difference equation, and finds the Gaussian binomial coefficients in its solution.
//!
//! The product f = (1 + X)(1 + 2X)…(1 + 2ⁿ⁻¹X) satisfies (1 + 2ⁿX)·f(X) = (1 + X)·f(2X). By the q-binomial theorem,
//! its coefficient i is 2^(i(i−1)/2) times the number of subspaces of dimension i in GF(2)ⁿ.

use listdec_rootfind::Equation;
use listdec_rootfind::gf::PrimeField;
use listdec_rootfind::poly::MultiRing;

const N: usize = 8;
/// A prime above every coefficient, so that they come out as integers.
const PRIME: u64 = 18446744073709551557;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let field = PrimeField::new(PRIME)?;
    let multi = MultiRing::new(field.clone());
    let ring = multi.univariate();
    let q = multi
        .poly(2, [(vec![1, 0], ring.poly(vec![1, 1 << N])?), (vec![0, 1], ring.poly(vec![PRIME - 1; 2])?)])?;

    let space = Equation::new(field, &q, 2, N + 1)?.linear_roots()?.ok_or("zero is always a solution")?;
    let counts: Vec<u64> =
        space.directions[0].iter().zip(0u32..).map(|(c, i)| c >> (i * i.saturating_sub(1) / 2)).collect();
    println!("The solutions form a space of dimension {}.", space.directions.len());
    println!("Subspaces of GF(2)^{N}, by dimension: {counts:?}");
    assert_eq!(counts, [1, 255, 10795, 97155, 200787, 97155, 10795, 255, 1]);
    Ok(())
}
