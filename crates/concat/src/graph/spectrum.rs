//! A proved upper bound on the second singular value of a regular bipartite graph.
//!
//! Its square is the largest eigenvalue of M = A·Aᵀ − (Δ²/n)·J. Lanczos iteration estimates that, but from
//! below. A Cholesky factorisation of μ·I − M then proves that μ is above it. Only operations that IEEE 754
//! defines exactly are used, in a fixed order, so the bound is the same on every platform.

use ndarray::{Array2, ArrayRef2};

use crate::random::Random;

/// (λ·Δ)² is kept as a multiple of 1/`SCALE`, so that radii follow from it in integers.
pub(super) const SCALE: u128 = 1 << 10;
/// Lanczos steps. At the sizes allowed, the estimate is then within the first margin as a rule.
const LANCZOS_STEPS: usize = 100;
/// The first μ to be tried exceeds the estimate by one part in this many.
const FIRST_MARGIN: u128 = 1 << 12;
/// The bound exceeds μ by one part in this many. Rounding in the factorisation moves an eigenvalue by about
/// n²·2^−53 of μ at most, which is 2^−29 at the largest n.
const ROUNDING_MARGIN: u128 = 1 << 20;
/// Rows factorised together, so that each earlier row is read from memory once for all of them.
const PANEL: usize = 16;

/// At least (λ·Δ)²·`SCALE`, for a graph that is regular.
pub(super) fn square_bound(neighbours: &ArrayRef2<usize>) -> u128 {
    let trivial = (neighbours.ncols() as u128).pow(2) * SCALE;
    let estimate = (estimate(neighbours) * SCALE as f64) as u128;
    let gram = gram(neighbours);
    let margins = std::iter::successors(Some(estimate / FIRST_MARGIN + 1), |margin| Some(8 * margin));
    margins
        .map(|margin| estimate + margin)
        .take_while(|&bound| bound < trivial)
        .find(|&bound| is_above(bound as f64 / SCALE as f64, &gram))
        .map_or(trivial, |bound| trivial.min(bound + bound / ROUNDING_MARGIN + 1))
}

/// The matrix M.
fn gram(neighbours: &ArrayRef2<usize>) -> Array2<f64> {
    let (vertices, degree) = neighbours.dim();
    let mut left_neighbours = vec![Vec::with_capacity(degree); vertices];
    neighbours.indexed_iter().for_each(|((left, _), &right)| left_neighbours[right].push(left));
    let mut gram = Array2::zeros((vertices, vertices));
    for (mut row, rights) in gram.rows_mut().into_iter().zip(neighbours.rows()) {
        let mut paths = vec![0u32; vertices];
        rights.iter().flat_map(|&right| &left_neighbours[right]).for_each(|&left| paths[left] += 1);
        let mean = (degree * degree) as f64 / vertices as f64;
        row.iter_mut().zip(paths).for_each(|(entry, count)| *entry = f64::from(count) - mean);
    }
    gram
}

/// The largest eigenvalue of M on a Krylov space.
fn estimate(neighbours: &ArrayRef2<usize>) -> f64 {
    let (vertices, degree) = neighbours.dim();
    let centred = |mut vector: Vec<f64>| {
        let mean = vector.iter().sum::<f64>() / vertices as f64;
        vector.iter_mut().for_each(|entry| *entry -= mean);
        vector
    };
    let times_gram = |vector: &[f64]| {
        let mut right = vec![0.0; vertices];
        for (row, entry) in neighbours.rows().into_iter().zip(vector) {
            row.iter().for_each(|&vertex| right[vertex] += entry);
        }
        centred(
            neighbours.rows().into_iter().map(|row| row.iter().map(|&vertex| right[vertex]).sum()).collect(),
        )
    };

    let mut random = Random::new(0);
    let mut next = centred((0..vertices).map(|_| random.below(1 << 32) as f64).collect());
    let mut previous = vec![0.0; vertices];
    // Each diagonal entry of the tridiagonal form, after the entry that joins it to the one before.
    let mut tridiagonal = Vec::new();
    for _ in 0..LANCZOS_STEPS.min(vertices - 1) {
        let norm = dot(&next, &next).sqrt();
        if norm < 1.0 / SCALE as f64 {
            break;
        }
        let current: Vec<f64> = next.iter().map(|entry| entry / norm).collect();
        next = times_gram(&current);
        let diagonal = dot(&next, &current);
        for ((next, current), previous) in next.iter_mut().zip(&current).zip(&previous) {
            *next -= diagonal * current + norm * previous;
        }
        tridiagonal.push((norm, diagonal));
        previous = current;
    }

    // A number is above all eigenvalues when the pivots of its difference with the form are positive.
    let (mut low, mut high) = (0.0, (degree * degree) as f64);
    for _ in 0..f64::MANTISSA_DIGITS {
        let middle = (low + high) / 2.0;
        let pivots = tridiagonal.iter().try_fold(f64::INFINITY, |pivot, (side, diagonal)| {
            Some(middle - diagonal - side * side / pivot).filter(|&pivot| pivot > 0.0)
        });
        if pivots.is_some() {
            high = middle;
        } else {
            low = middle;
        }
    }
    high
}

/// Whether `bound`·I − `matrix` has a Cholesky factor.
fn is_above(bound: f64, matrix: &Array2<f64>) -> bool {
    let size = matrix.nrows();
    let mut factor: Vec<Vec<f64>> = Vec::with_capacity(size);
    for start in (0..size).step_by(PANEL) {
        let end = size.min(start + PANEL);
        factor.extend((start..end).map(|row| Vec::with_capacity(row + 1)));
        for column in 0..end {
            if column >= start {
                let pivot = bound - matrix[[column, column]] - dot(&factor[column], &factor[column]);
                if pivot.is_nan() || pivot <= 0.0 {
                    return false;
                }
                factor[column].push(pivot.sqrt());
            }
            for row in start.max(column + 1)..end {
                let known = dot(&factor[row], &factor[column][..column]);
                let entry = (-matrix[[row, column]] - known) / factor[column][column];
                factor[row].push(entry);
            }
        }
    }
    true
}

/// The dot product of two vectors of one length, in eight partial sums that the compiler can vectorise.
fn dot(a: &[f64], b: &[f64]) -> f64 {
    let ((a, a_rest), (b, b_rest)) = (a.as_chunks::<8>(), b.as_chunks::<8>());
    let sums = a.iter().zip(b).fold([0.0; 8], |sums, (a, b)| std::array::from_fn(|i| sums[i] + a[i] * b[i]));
    sums.into_iter().chain(a_rest.iter().zip(b_rest).map(|(a, b)| a * b)).sum()
}
