use listdec_concat::Graph;
use listdec_concat::ndarray::{Array2, array};

use crate::{assert_names, fingerprint};

/// λ from all singular values of the dense adjacency matrix, by one-sided Jacobi rotations.
fn dense_lambda(graph: &Graph) -> f64 {
    let size = graph.vertices();
    let mut rows = vec![vec![0.0; size]; size];
    graph.neighbours().indexed_iter().for_each(|((left, _), &right)| rows[left][right] += 1.0);
    let dot = |a: &[f64], b: &[f64]| a.iter().zip(b).map(|(a, b)| a * b).sum::<f64>();
    let mut is_rotating = true;
    while std::mem::take(&mut is_rotating) {
        for pair in (0..size).flat_map(|i| (0..i).map(move |j| [i, j])) {
            let [a, b] = rows.get_disjoint_mut(pair).unwrap();
            let product = dot(a, b);
            if product.abs() > 1e-9 {
                let (sin, cos) = (f64::atan2(2.0 * product, dot(a, a) - dot(b, b)) / 2.0).sin_cos();
                a.iter_mut().zip(b).for_each(|(a, b)| (*a, *b) = (cos * *a + sin * *b, cos * *b - sin * *a));
                is_rotating = true;
            }
        }
    }
    let mut values: Vec<f64> = rows.iter().map(|row| dot(row, row).sqrt() / graph.degree() as f64).collect();
    values.sort_by(|a, b| b.total_cmp(a));
    assert!((values[0] - 1.0).abs() < 1e-7);
    values[1]
}

fn cycle(vertices: usize) -> Graph {
    Graph::new(Array2::from_shape_fn((vertices, 2), |(left, edge)| (left + edge) % vertices)).unwrap()
}

#[test]
fn a_computed_bound_is_just_above_the_dense_value() {
    let random = [(2, 3), (17, 1), (40, 4), (64, 16), (150, 9), (30, 100)]
        .map(|(n, d)| Graph::random(n, d, 5).unwrap());
    let disconnected = Graph::new(array![[0, 1], [0, 1], [2, 3], [2, 3]]).unwrap();
    for graph in random.into_iter().chain([cycle(33), disconnected]) {
        let excess = graph.lambda() - dense_lambda(&graph);
        assert!((-1e-9..2e-3).contains(&excess), "{graph:?} is off by {excess}");
    }
}

#[test]
fn known_spectra_are_bounded() {
    let complete = Graph::new(Array2::from_shape_fn((9, 9), |(_, edge)| edge)).unwrap();
    assert!(complete.lambda() < 0.01);
    let (bound, exact) = (cycle(300).lambda(), (std::f64::consts::PI / 300.0).cos());
    assert!(exact <= bound && bound <= 1.0);
}

#[test]
fn lps_graphs_are_ramanujan() {
    // p is 1 or 3 modulo 4, a square modulo q or not, and small or so large that edges are parallel.
    for (p, q) in [(3, 5), (11, 5), (13, 5), (29, 5), (127, 5), (5, 7), (11, 7)] {
        let graph = Graph::lps(p, q).unwrap();
        assert_eq!((graph.vertices(), graph.degree()), (q * (q * q - 1) / 2, p + 1));
        assert!((graph.lambda() - 2.0 * (p as f64).sqrt() / (p + 1) as f64).abs() < 1e-12);
        assert!(dense_lambda(&graph) <= graph.lambda(), "X^({p},{q})");
    }
    // This checks that the ready code's graph is regular too.
    let ready = Graph::lps(127, 13).unwrap();
    assert!(Graph::new(ready.neighbours().to_owned()).unwrap().lambda() <= ready.lambda());
}

#[test]
fn the_mixing_bound_holds_for_all_sets() {
    for graph in [Graph::random(12, 5, 1).unwrap(), Graph::random(11, 30, 2).unwrap(), cycle(10)] {
        let size = graph.vertices();
        for left in 0..1usize << size {
            let mut edges = vec![0; size];
            graph
                .neighbours()
                .indexed_iter()
                .for_each(|((vertex, _), &right)| edges[right] += left >> vertex & 1);
            edges.sort_by(|a, b| b.cmp(a));
            for right in 0..=size {
                assert!(
                    edges[..right].iter().sum::<usize>()
                        <= graph.edges_between(left.count_ones() as usize, right)
                );
            }
        }
    }
}

#[test]
fn graphs_are_pinned() {
    let pin =
        |graph: Graph| (fingerprint(graph.neighbours().iter().map(|&vertex| vertex as u64)), graph.lambda());
    assert_eq!(
        [pin(Graph::random(200, 16, 1).unwrap()), pin(Graph::lps(127, 13).unwrap())],
        [(13620319605602552413, 0.48422534230346337), (18337029563084790885, 0.17608480733726006)]
    );
}

#[test]
fn bad_graphs_are_named() {
    assert_names(Graph::new(array![[0, 1], [1, 2]]), "neighbour is 2");
    assert_names(Graph::new(array![[0, 1], [1, 1]]), "vertex 0 has 1 edges");
    assert_names(Graph::random(0, 3, 0), "vertices is 0");
    assert_names(Graph::random(5000, 3, 0), "vertices is 5000");
    assert_names(Graph::random(5, usize::MAX, 0), "degree");
    assert_names(Graph::lps(9, 13), "p is 9");
    assert_names(Graph::lps(5, 15), "q is 15");
    assert_names(Graph::lps(13, 13), "other than q");
    assert_names(Graph::lps(5, usize::MAX), "q is");
}
