//! Regular bipartite expanders (Theorem 5.3).
//!
//! With n vertices a side and degree Δ, let λ be the second singular value of the adjacency matrix over Δ.
//! The mixing lemma says that between a left set of n·σ vertices and a right set of n·τ there are at most
//! n·Δ·(σ·τ + λ·√(σ(1−σ)·τ(1−τ))) edges.

mod lps;
mod spectrum;

use std::fmt;

use ndarray::{Array2, ArrayView2};
use spectrum::SCALE;

use crate::Error;
use crate::error::check_range;
use crate::random::Random;

/// A regular bipartite graph, with a proved upper bound on λ. Edges may be parallel.
#[derive(Clone, PartialEq, Eq)]
pub struct Graph {
    neighbours: Array2<usize>,
    /// At least (λ·Δ)²·`SCALE`.
    square: u128,
}

impl Graph {
    /// The most edges.
    pub const MAX_EDGES: usize = 1 << 26;
    /// The most vertices a side where λ is computed, which takes cubic time.
    pub const MAX_COMPUTED_VERTICES: usize = 1 << 12;
    /// The largest degree.
    pub const MAX_DEGREE: usize = 1 << 12;

    /// The graph whose row i lists the right neighbours of left vertex i. λ is computed.
    pub fn new(neighbours: Array2<usize>) -> Result<Self, Error> {
        let (vertices, degree) = neighbours.dim();
        check_computed_size(vertices, degree)?;
        let mut edges = vec![0; vertices];
        for &vertex in &neighbours {
            check_range("a neighbour", vertex, 0..=vertices - 1)?;
            edges[vertex] += 1;
        }
        if let Some(vertex) = edges.iter().position(|&found| found != degree) {
            return Err(Error::NotRegular { vertex, found: edges[vertex], degree });
        }
        Ok(Self { square: spectrum::square_bound(&neighbours), neighbours })
    }

    /// The union of `degree` seeded random matchings. λ is computed, and is near 2·√(Δ−1)/Δ.
    pub fn random(vertices: usize, degree: usize, seed: u64) -> Result<Self, Error> {
        check_computed_size(vertices, degree)?;
        let mut random = Random::new(seed);
        let matchings: Vec<_> = (0..degree).map(|_| random.shuffled(0..vertices)).collect();
        Self::new(Array2::from_shape_fn((vertices, degree), |(vertex, edge)| matchings[edge][vertex]))
    }

    /// The Ramanujan graph X^(p,q) of Lubotzky, Phillips and Sarnak, for distinct odd primes with q ≥ 5.
    ///
    /// It has degree p + 1 and q·(q² − 1)/2 vertices a side, and λ ≤ 2·√p/(p + 1). Where p is a square
    /// modulo q, this is the double cover of that graph.
    pub fn lps(p: usize, q: usize) -> Result<Self, Error> {
        let neighbours = lps::neighbours(p, q, Self::MAX_DEGREE, Self::MAX_EDGES)?;
        Ok(Self { neighbours, square: 4 * p as u128 * SCALE })
    }

    /// The vertices on each side.
    pub fn vertices(&self) -> usize {
        self.neighbours.nrows()
    }

    /// The edges at each vertex, Δ.
    pub fn degree(&self) -> usize {
        self.neighbours.ncols()
    }

    /// Row i lists the right neighbours of left vertex i.
    pub fn neighbours(&self) -> ArrayView2<'_, usize> {
        self.neighbours.view()
    }

    /// An upper bound on λ, the second singular value over the degree.
    pub fn lambda(&self) -> f64 {
        (self.square as f64 / SCALE as f64).sqrt() / self.degree() as f64
    }

    /// An upper bound on the edges between any `left` vertices and any `right` ones, by the mixing lemma.
    pub fn edges_between(&self, left: usize, right: usize) -> usize {
        let (vertices, degree) = (self.vertices() as u128, self.degree() as u128);
        let [left, right] = [left, right].map(|count| vertices.min(count as u128));
        let deviation = (self.square * left * (vertices - left) * right * (vertices - right) / SCALE).isqrt();
        ((degree * left * right + deviation) / vertices).min(degree * left.min(right)) as usize
    }
}

impl fmt::Debug for Graph {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut graph = formatter.debug_struct("Graph");
        graph.field("vertices", &self.vertices()).field("degree", &self.degree());
        graph.field("lambda", &self.lambda()).finish_non_exhaustive()
    }
}

fn check_computed_size(vertices: usize, degree: usize) -> Result<(), Error> {
    check_range("the number of vertices", vertices, 1..=Graph::MAX_COMPUTED_VERTICES)?;
    check_range("the degree", degree, 1..=Graph::MAX_DEGREE)
}
