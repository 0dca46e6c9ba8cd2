//! The graphs of Lubotzky, Phillips and Sarnak.
//!
//! Up to units, p + 1 integer quaternions have norm p. Modulo q they are 2×2 matrices of determinant p, and
//! these join each element of PSL₂(q) to p + 1 elements of a coset in PGL₂(q). Vertices are numbered in the
//! order of their matrices, each scaled so that its first nonzero entry is 1.

use listdec_frs::PrimeField;
use ndarray::Array2;

use crate::Error;
use crate::error::check_range;

/// The largest q whose graph of the least degree has at most `Graph::MAX_EDGES` edges.
const MAX_Q: usize = 317;

/// The entries of a matrix, row by row.
type Matrix = [usize; 4];

pub(super) fn neighbours(
    p: usize,
    q: usize,
    max_degree: usize,
    max_edges: usize,
) -> Result<Array2<usize>, Error> {
    check_range("q", q, 5..=MAX_Q)?;
    let vertices = q * (q * q - 1) / 2;
    check_range("p", p, 3..=max_degree.min(max_edges / vertices) - 1)?;
    for (name, value) in [("p", p), ("q", q)] {
        PrimeField::new(value as u64).map_err(|_| Error::out_of_range(name, value, "a prime"))?;
    }
    if p == q {
        return Err(Error::out_of_range("p", p, "a prime other than q"));
    }

    let squares: Vec<bool> = (0..q).map(|a| (1..q).any(|root| root * root % q == a)).collect();
    let inverses: Vec<usize> = (0..q).map(|a| (1..q).find(|b| a * b % q == 1).unwrap_or(0)).collect();
    // The scaled matrices are (0, 1, c, d) and (1, b, c, d), ranked by their last three entries.
    let ranks = q * q * (q + 1);
    let rank = |matrix: Matrix| {
        let scale = inverses[if matrix[0] == 0 { matrix[1] } else { matrix[0] }];
        let [a, b, c, d] = matrix.map(|entry| entry * scale % q);
        ((a * (b + 1)) * q + c) * q + d
    };
    let matrix = |rank: usize| match rank / (q * q) {
        0 => [0, 1, rank / q, rank % q],
        b => [1, b - 1, rank / q % q, rank % q],
    };
    let side = |factor: usize| {
        let squares = &squares;
        (0..ranks).filter(move |&rank| {
            let [a, b, c, d] = matrix(rank);
            squares[(a * d + (q - b) * c) % q * factor % q]
        })
    };
    let mut right = vec![0; ranks];
    side(p).enumerate().for_each(|(vertex, rank)| right[rank] = vertex);

    let left: Vec<usize> = side(1).collect();
    let generators = generators(p as i64, q as i64);
    Ok(Array2::from_shape_fn((vertices, p + 1), |(vertex, edge)| {
        let ([a, b, c, d], [e, f, g, h]) = (matrix(left[vertex]), generators[edge]);
        right[rank([a * e + b * g, a * f + b * h, c * e + d * g, c * f + d * h].map(|entry| entry % q))]
    }))
}

/// The quaternions a + b·i + c·j + d·k of norm p in which a alone has its parity, up to sign, as matrices.
fn generators(p: i64, q: i64) -> Vec<Matrix> {
    let (x, y) = (0..q * q)
        .map(|pair| (pair / q, pair % q))
        .find(|(x, y)| (x * x + y * y + 1) % q == 0)
        .expect("−1 is a sum of two squares modulo every prime");
    let bound = p.isqrt();
    let mut generators = Vec::new();
    for a in 0..=bound {
        let others = || (-bound..=bound).filter(move |entry| (entry - a) % 2 != 0);
        for (b, c, d) in others().flat_map(|b| others().flat_map(move |c| others().map(move |d| (b, c, d)))) {
            if a * a + b * b + c * c + d * d == p && (a > 0 || b > 0) {
                let matrix = [a + b * x + d * y, c - b * y + d * x, d * x - b * y - c, a - b * x - d * y];
                generators.push(matrix.map(|entry| entry.rem_euclid(q) as usize));
            }
        }
    }
    generators
}
