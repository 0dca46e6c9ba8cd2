//! Finds the equation of the folium of Descartes, (3t, 3t²)/(1 + t³), from its node and six more points.
//!
//! A cubic has ten coefficients. A double point takes three conditions, so six simple points settle it.

use listdec_interp::gf::{Field, PrimeField};
use listdec_interp::poly::{Domain, MultiRing};
use listdec_interp::{Engine, Monomials, Point, Problem};

const PRIME: u64 = 10007;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let field = PrimeField::new(PRIME)?;
    let at = |t: u64| {
        let x = field.div(&(3 * t % PRIME), &((1 + t.pow(3)) % PRIME))?;
        Some((x, [field.mul(&x, &t)]))
    };

    // The node is at t = 0.
    let (xs, ys): (Vec<_>, Vec<_>) = (0..7).filter_map(at).unzip();
    let points = ys.iter().enumerate().map(|(x, y)| Point { x, y, multiplicity: if x == 0 { 2 } else { 1 } });
    let domain = Domain::new(field.clone(), xs)?;
    let monomials = Monomials { y_variables: 1, y_weight: 1, y_degree: 3 };
    let q = Problem::new(&domain, points.collect(), monomials)?.solve(Engine::Iterative)?;

    // Q is fixed up to a factor. List its terms c·Xⁱ·Yʲ, scaled so that Y³ has 1, with c nearest to 0.
    let lead = q.term(&[3]).ok_or("Q has no term in Y³")?.coefficients()[0];
    let mut terms = Vec::new();
    for (exponents, in_x) in q.terms() {
        for (i, c) in in_x.coefficients().iter().enumerate().filter(|(_, c)| **c != 0) {
            let c = field.div(c, &lead).ok_or("Y³ has no constant coefficient")?;
            terms.push((c as i64 - if c > PRIME / 2 { PRIME as i64 } else { 0 }, i, exponents[0]));
        }
    }
    let written: Vec<_> = terms.iter().map(|(c, i, j)| format!("{c:+}·X^{i}·Y^{j}")).collect();
    println!("Q = {}", written.join(" "));
    assert_eq!(terms, [(1, 3, 0), (-3, 1, 1), (1, 0, 3)]);

    let (ring, curve) = (MultiRing::new(field.clone()), (0..PRIME).filter_map(at).collect::<Vec<_>>());
    for (x, y) in &curve {
        assert_eq!(ring.evaluate(&q, x, y)?, 0);
    }
    println!("Q vanishes at all {} points of the curve over GF({PRIME})", curve.len());
    Ok(())
}
