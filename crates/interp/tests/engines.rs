//! Each engine's Q is checked by shifting it to each point, and their degrees against each other.

use std::ops::ControlFlow;

use listdec_interp::gf::ndarray::Array2;
use listdec_interp::gf::{BinaryField, Field, FiniteField, GaloisField, PrimeField, linalg};
use listdec_interp::poly::{Domain, MultiPoly, MultiRing, Poly, PolyRing};
use listdec_interp::{Constraint, Engine, Error, Jets, Module, Monomials, Point, Problem, Term, annihilator};
use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};

const ENGINES: [Engine; 3] = [Engine::Dense, Engine::Iterative, Engine::Fast];

fn below(rng: &mut ChaCha8Rng, bound: usize) -> usize {
    rng.next_u32() as usize % bound
}

/// The least total degree of Q(X + x, Y + y), which is the definition of multiplicity.
fn multiplicity<F: Field>(field: &F, q: &MultiPoly<F::Elem>, x: &F::Elem, y: &[F::Elem]) -> usize {
    let ring = MultiRing::new(field.clone());
    let shifted = ring.shift(q, x, y).unwrap();
    let lowest = |poly: &[F::Elem]| poly.iter().position(|c| !field.is_zero(c)).unwrap();
    shifted
        .terms()
        .map(|(a, poly)| a.iter().sum::<u32>() as usize + lowest(poly.coefficients()))
        .min()
        .unwrap()
}

fn check<F: FiniteField>(
    domain: &Domain<F>,
    points: &[Point<'_, F::Elem>],
    monomials: Monomials,
    engines: &[Engine],
) {
    let problem = Problem::new(domain, points.to_vec(), monomials).unwrap();
    let degrees = engines.iter().map(|&engine| {
        let q = problem.solve(engine).unwrap();
        assert!(q.y_degree().unwrap() <= monomials.y_degree);
        for point in points.iter().step_by(points.len() / 12 + 1) {
            let found = multiplicity(domain.ring().field(), &q, &domain.points()[point.x], point.y);
            assert!(found >= point.multiplicity as usize, "{engine:?}, {monomials:?}, {point:?}");
        }
        q.weighted_degree(monomials.y_weight).unwrap()
    });
    let degrees: Vec<usize> = degrees.collect();
    assert!(degrees.iter().all(|&degree| degree == degrees[0]), "{degrees:?}, {monomials:?}, {points:?}");
}

#[test]
fn engines_agree_on_any_points_and_multiplicities() {
    let mut rng = ChaCha8Rng::seed_from_u64(1);
    for trial in 0..900 {
        let field = GaloisField::new([3, 4, 9, 16, 17, 2013265921][trial % 6]).unwrap();
        let xs = 1 + below(&mut rng, (field.order() - 1u8).try_into().unwrap_or(9usize).min(9));
        let domain = match trial % 5 {
            0 => Domain::new(field.clone(), (0..=xs as u64).collect()),
            _ => Domain::geometric(field.clone(), field.generator().unwrap(), xs),
        };
        let monomials = Monomials {
            y_variables: below(&mut rng, 4),
            y_weight: below(&mut rng, 5),
            y_degree: below(&mut rng, 5),
        };
        // Few distinct coordinates make degenerate problems, whose least degree is below the bound.
        let mut pool = field.sample(12, || rng.next_u64());
        if trial % 4 == 0 {
            pool.iter_mut().for_each(|y| *y %= 2);
        }
        let point = |_| Point {
            x: below(&mut rng, xs),
            y: &pool[below(&mut rng, 9)..][..monomials.y_variables],
            multiplicity: below(&mut rng, 5) as u32,
        };
        check(&domain.unwrap(), &(0..trial % 11).map(point).collect::<Vec<_>>(), monomials, &ENGINES);
    }
}

fn long_problem<F: FiniteField>(field: F, xs: usize, copies: usize, multiplicity: u32, monomials: Monomials) {
    let mut rng = ChaCha8Rng::seed_from_u64(2);
    let domain = Domain::geometric(field.clone(), field.generator().unwrap(), xs).unwrap();
    let message = field.sample(monomials.y_weight + 1, || rng.next_u64());
    for errors in [0, xs / 10, xs] {
        let mut ys = field.sample(copies * xs + monomials.y_variables, || rng.next_u64());
        ys[errors..xs].clone_from_slice(&domain.evaluate(&message).unwrap()[errors..]);
        let point = |i: usize| Point { x: i % xs, y: &ys[i..][..monomials.y_variables], multiplicity };
        let points: Vec<_> = (0..copies * xs).filter(|i| i % 16 != 15).map(point).collect();
        check(&domain, &points, monomials, &ENGINES[1..]);
    }
}

#[test]
fn the_fast_engine_agrees_with_the_iterative_one_past_its_leaves() {
    let monomials = |y_variables, y_weight, y_degree| Monomials { y_variables, y_weight, y_degree };
    let prime = GaloisField::new(2013265921).unwrap();
    long_problem(prime.clone(), 3000, 1, 1, monomials(5, 1000, 1));
    long_problem(PrimeField::new(65537).unwrap(), 1500, 1, 1, monomials(5, 500, 1));
    long_problem(PrimeField::new(u64::MAX - 58).unwrap(), 900, 1, 1, monomials(4, 300, 1));
    long_problem(prime.clone(), 700, 3, 1, monomials(6, 100, 1));
    long_problem(prime, 150, 1, 3, monomials(2, 30, 4));
    long_problem(GaloisField::new(1 << 20).unwrap(), 200, 1, 4, monomials(1, 50, 7));
    long_problem(BinaryField::<u16>::new(16).unwrap(), 12000, 1, 1, monomials(2, 1000, 1));
}

#[test]
fn windows_of_one_word_give_the_degree_of_the_iterative_engine() {
    let mut rng = ChaCha8Rng::seed_from_u64(4);
    for trial in 0..120 {
        let field = GaloisField::new([64, 81, 257, 2013265921][trial % 4]).unwrap();
        let (xs, window, fold) = (30 + below(&mut rng, 34), 3 + trial % 3, 20 + below(&mut rng, 40));
        let mut points = field.powers(&field.generator().unwrap(), xs);
        field.scale(&mut points, &(1 + below(&mut rng, 3) as u64));
        // Neither other points, nor a window that differs from its neighbours, may pass for a word.
        points.swap(2, 2 + usize::from(trial % 7 == 0));
        let (domain, word) =
            (Domain::new(field.clone(), points).unwrap(), field.sample(xs, || rng.next_u64()));
        let point = |x| Point {
            x,
            y: &word[if trial % 5 == 0 && x == 9 { 0 } else { x }..][..window],
            multiplicity: 1,
        };
        let points = Vec::from_iter((0..=xs - window).filter(|x| x % fold + window <= fold).map(point));
        let monomials = Monomials { y_variables: window, y_weight: below(&mut rng, xs / 2), y_degree: 1 };
        check(&domain, &points, monomials, &ENGINES);
    }
}

#[test]
fn counts_equal_an_enumeration() {
    for (y_weight, y_degree, degree) in (0..300).map(|n| (n % 4, n / 4 % 5, n / 20)) {
        let pairs = (0..=y_degree).flat_map(|i| (0..=y_degree - i).map(move |j| i + j));
        let count: usize = pairs.map(|total| (degree + 1usize).saturating_sub(total * y_weight)).sum();
        let monomials = Monomials { y_variables: 2, y_weight, y_degree };
        assert_eq!(monomials.count(degree as u64), count as u128);
        assert_eq!(monomials.degree_bound(count as u64 - 1), degree as u64);
        assert_eq!(monomials.constraints(4), 20);
    }
}

#[test]
fn the_annihilator_of_power_sums_vanishes_at_their_points() {
    let (field, mut rng) = (GaloisField::new(65537).unwrap(), ChaCha8Rng::seed_from_u64(3));
    for count in [0, 1, 7, 600] {
        let domain = Domain::new(field.clone(), (0..count as u64).collect()).unwrap();
        let weights: Vec<u64> = (0..count).map(|_| 1 + below(&mut rng, 65536) as u64).collect();
        let sums = domain.power_sums(&[&weights], 2 * count).unwrap();
        assert_eq!(&domain.ring().monic(&annihilator(domain.ring(), &sums[0]).unwrap()), domain.vanishing());
    }
}

#[test]
fn bad_problems_are_refused_and_a_watch_can_stop() {
    let domain = Domain::new(GaloisField::new(7).unwrap(), vec![1, 2]).unwrap();
    let monomials = Monomials { y_variables: 1, y_weight: 1, y_degree: usize::MAX };
    let problem = |x, y, multiplicity| Problem::new(&domain, vec![Point { x, y, multiplicity }], monomials);
    assert_eq!(problem(2, &[1], 1).unwrap_err(), Error::NoSuchX { index: 2, len: 2 });
    assert_eq!(problem(0, &[1, 1], 1).unwrap_err().to_string(), "expected 1 entries, found 2");
    assert_eq!(problem(0, &[7], 1).unwrap_err().to_string(), "7 (entry 0) is not an element of GF(7)");
    assert!(matches!(problem(0, &[1], u32::MAX), Err(Error::TooLarge { .. })));
    for engine in ENGINES {
        assert_eq!(
            problem(0, &[1], 3).unwrap().watched(&|_| ControlFlow::Break(())).solve(engine),
            Err(Error::Stopped)
        );
    }
}

#[test]
fn arbitrary_parameters_give_a_polynomial_through_the_points_or_an_error() {
    let (mut rng, mut solved) = (ChaCha8Rng::seed_from_u64(9), 0);
    let mut any = || [0, 0, 1, 1, 1, 2, 2, 3, usize::MAX][below(&mut rng, 9)];
    let field = GaloisField::new(7).unwrap();
    let domain = Domain::new(field.clone(), vec![0, 3, 5]).unwrap();
    for trial in 0..3000 {
        let monomials = Monomials { y_variables: any(), y_weight: any(), y_degree: any() };
        let len = if trial % 8 == 0 { any() } else { monomials.y_variables } % 4;
        let ys: Vec<Vec<u64>> = (0..any() % 4).map(|_| (0..len).map(|_| any() as u64).collect()).collect();
        let points: Vec<_> = ys.iter().map(|y| Point { x: any(), y, multiplicity: any() as u32 }).collect();
        let Ok(problem) = Problem::new(&domain, points.clone(), monomials) else { continue };
        let q = problem.solve(ENGINES[trial % 3]).unwrap();
        for point in points {
            assert!(
                multiplicity(&field, &q, &domain.points()[point.x], point.y) >= point.multiplicity as usize
            );
        }
        solved += 1;
    }
    assert!(solved > 1000, "{solved}");
}

/// Q's terms at x, against a constraint's series, by the definition.
fn meets(
    ring: &PolyRing<GaloisField>,
    q: &MultiPoly<u64>,
    terms: &[Term],
    constraint: &Constraint<u64>,
) -> bool {
    let product = |(term, series): (&Term, &Vec<u64>)| {
        Some(ring.mul(&ring.shift(q.term(&term.exponents)?, &constraint.x), &ring.trimmed(series.clone())))
    };
    let sum =
        terms.iter().zip(&constraint.series).filter_map(product).fold(Poly::zero(), |a, b| ring.add(&a, &b));
    sum.coefficients().iter().take(constraint.order).all(|&c| c == 0)
}

/// The dimension of the Q below a degree that meet the constraints, by elimination.
fn dimension(
    ring: &PolyRing<GaloisField>,
    terms: &[Term],
    constraints: &[Constraint<u64>],
    degree: usize,
) -> usize {
    let monomials = terms
        .iter()
        .enumerate()
        .flat_map(|(i, term)| (0..degree.saturating_sub(term.weight)).map(move |a| (i, a)));
    let (monomials, width) = (Vec::from_iter(monomials), constraints.iter().map(|c| c.order).sum());
    let image = |&(i, a): &(usize, usize)| {
        constraints.iter().flat_map(move |c| {
            let product =
                ring.mul(&ring.shift(&ring.monomial(1, a), &c.x), &ring.trimmed(c.series[i].clone()));
            product.into_coefficients().into_iter().chain(std::iter::repeat(0)).take(c.order)
        })
    };
    let matrix = Array2::from_shape_vec((monomials.len(), width), monomials.iter().flat_map(image).collect());
    monomials.len() - linalg::rank(ring.field(), &matrix.unwrap()).unwrap()
}

#[test]
fn a_reduced_basis_spans_every_solution_of_any_constraints() {
    let mut rng = ChaCha8Rng::seed_from_u64(7);
    for trial in 0..200 {
        let field = GaloisField::new([2, 3, 16, 65537][trial % 4]).unwrap();
        let ring = PolyRing::new(field.clone());
        let terms = Term::linear(&Vec::from_iter((0..below(&mut rng, 4)).map(|_| below(&mut rng, 6))));
        let mut constraints = Vec::new();
        for _ in 0..below(&mut rng, 9) {
            let mut series = |_| field.sample(below(&mut rng, 6), || rng.next_u64());
            let series = (0..terms.len()).map(&mut series).collect();
            constraints.push(Constraint {
                x: below(&mut rng, 2 + trial % 4) as u64,
                order: below(&mut rng, 5),
                series,
            });
        }
        let module = Module::new(field, terms.clone(), constraints.clone()).unwrap();
        for engine in [Engine::Iterative, Engine::Fast] {
            let (basis, degree) = (module.reduced_basis(engine).unwrap(), below(&mut rng, 14));
            assert_eq!(basis.rows().len(), terms.len());
            assert!(basis.rows().iter().all(|row| constraints.iter().all(|c| meets(&ring, row, &terms, c))));
            let spanned: usize = basis.degrees().iter().map(|own| degree.saturating_sub(*own)).sum();
            assert_eq!(
                spanned,
                dimension(&ring, &terms, &constraints, degree),
                "{engine:?}, {constraints:?}"
            );
            let short = module.basis_below(degree, engine).unwrap();
            assert_eq!(short.degrees(), &basis.degrees()[..basis.rows_below(degree).len()]);
        }
        assert_eq!(module.reduced_basis(Engine::Dense), Err(Error::NoBasis));
    }
}

#[test]
fn the_degrees_of_a_basis_through_points_sum_to_the_constraints_and_weights() {
    let (field, mut rng) = (GaloisField::new(65537).unwrap(), ChaCha8Rng::seed_from_u64(8));
    let (domain, ys) =
        (Domain::geometric(field.clone(), 3, 300).unwrap(), field.sample(900, || rng.next_u64()));
    let points = Vec::from_iter(ys.chunks(3).enumerate().map(|(x, y)| Point { x, y, multiplicity: 1 }));
    let problem =
        Problem::new(&domain, points, Monomials { y_variables: 3, y_weight: 40, y_degree: 1 }).unwrap();
    for engine in [Engine::Iterative, Engine::Fast] {
        let basis = problem.reduced_basis(engine).unwrap();
        assert_eq!(basis.degrees().iter().sum::<usize>(), 300 + 3 * 40);
        for row in basis.rows().iter().chain(problem.basis_below(106, engine).unwrap().rows()) {
            assert!((0..300).step_by(7).all(|i| multiplicity(
                &field,
                row,
                &domain.points()[i],
                &ys[3 * i..][..3]
            ) > 0));
        }
    }
}

#[test]
fn jets_are_taylor_coefficients_and_interpolate_back() {
    let mut rng = ChaCha8Rng::seed_from_u64(9);
    for (order, points, len) in [(2, 2, 9), (9, 7, 5), (65537, 40, 70), (256, 50, 1)] {
        let field = GaloisField::new(order).unwrap();
        let (ring, xs) = (PolyRing::new(field.clone()), Vec::from_iter(0..points));
        let (jets, f) = (
            Jets::new(field.clone(), &xs, len).unwrap(),
            ring.trimmed(field.sample(xs.len() * len, || rng.next_u64())),
        );
        let taylor =
            |x| ring.shift(&f, x).into_coefficients().into_iter().chain(std::iter::repeat(0)).take(len);
        let values = jets.evaluate(f.coefficients()).unwrap();
        assert!(values.iter().copied().eq(xs.iter().flat_map(taylor)));
        assert_eq!(jets.interpolate(&values).as_ref(), Ok(&f));
    }
}
