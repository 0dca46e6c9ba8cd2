//! Each fast algorithm against its definition.

use listdec_poly::gf::{Field, FiniteField, GaloisField};
use listdec_poly::ndarray::Array2;
use listdec_poly::{Domain, Error, MultiPoly, MultiRing, Poly, PolyRing};
use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};

struct Case {
    field: GaloisField,
    ring: PolyRing<GaloisField>,
    rng: ChaCha8Rng,
}

fn cases() -> impl Iterator<Item = Case> {
    [2013265921, 2147483647, 1 << 16, 2187, (1 << 64) - 59].into_iter().map(|order| {
        let field = GaloisField::new(order).unwrap();
        Case { ring: PolyRing::new(field.clone()), field, rng: ChaCha8Rng::seed_from_u64(1) }
    })
}

impl Case {
    fn elements(&mut self, count: usize) -> Vec<u64> {
        self.field.sample(count, || self.rng.next_u64())
    }

    fn poly(&mut self, len: usize) -> Poly<u64> {
        let coefficients = self.elements(len);
        self.ring.poly(coefficients).unwrap()
    }

    fn multi(&mut self) -> MultiPoly<u64> {
        let terms =
            [[0, 0], [1, 0], [0, 3], [2, 1], [2, 4]].map(|exponents| (exponents.to_vec(), self.poly(6)));
        MultiRing::new(self.field.clone()).poly(2, terms).unwrap()
    }

    fn at(&self, coefficients: &[u64], x: u64) -> u64 {
        coefficients.iter().rev().fold(0, |sum, c| self.field.add(&self.field.mul(&sum, &x), c))
    }
}

#[test]
fn division_inverts_multiplication() {
    for mut case in cases() {
        for (a, b) in
            [(0, 1), (5, 9), (8, 9), (9, 9), (40, 1), (300, 20), (300, 280), (1000, 70), (1000, 333)]
        {
            let (a, b, ring) = (case.poly(a), case.poly(b), &case.ring);
            let (quotient, remainder) = ring.div_rem(&a, &b).unwrap();
            assert!(remainder.degree() < b.degree());
            assert_eq!(ring.add(&ring.mul(&quotient, &b), &remainder), a);
            let error = ring.sub(&ring.mul(&ring.inverse_series(&b, 500).unwrap(), &b), &ring.one());
            assert!(error.coefficients().iter().take(500).all(|&c| c == 0));
        }
        let ring = &case.ring;
        assert_eq!(ring.div_rem(&ring.one(), &Poly::zero()), None);
        assert_eq!(ring.inverse_series(&ring.monomial(1, 1), 4), None);
    }
}

#[test]
fn the_gcd_has_the_common_roots() {
    for Case { ring, .. } in cases() {
        let with_roots = |roots: std::ops::Range<u64>| ring.with_roots(&roots.collect::<Vec<_>>());
        let (a, b, c) = (with_roots(0..90), ring.scale(&with_roots(50..120), &2), with_roots(100..160));
        assert_eq!(ring.gcd(&a, &b), with_roots(50..90));
        assert_eq!(ring.inverse_mod(&a, &b), None);
        assert_eq!(
            ring.div_rem(&ring.mul(&a, &ring.inverse_mod(&a, &c).unwrap()), &c).unwrap().1,
            ring.one()
        );
    }
}

/// Euclid's algorithm is run backwards from the gcd, with quotients of every kind of degree.
#[test]
fn the_gcd_is_the_end_of_any_sequence_of_remainders() {
    for order in [2, 3, 65537] {
        let field = GaloisField::new(order).unwrap();
        let mut case = Case { ring: PolyRing::new(field.clone()), field, rng: ChaCha8Rng::seed_from_u64(3) };
        for (common, longest) in [(0, 1), (1, 3), (700, 1), (40, 30), (0, 200), (5, 900)] {
            let ring = case.ring.clone();
            let mut monic = |degree| ring.add(&case.poly(degree), &ring.monomial(1, degree));
            let (gcd, mut a, mut b) = (monic(common), ring.one(), Poly::zero());
            for step in 0.. {
                (a, b) = (ring.add(&ring.mul(&a, &monic(1 + step * step * 37 % longest)), &b), a);
                if a.degree() > Some(1200) {
                    break;
                }
            }
            assert_eq!(ring.gcd(&ring.mul(&b, &gcd), &ring.mul(&a, &gcd)), gcd);
            let inverse = ring.inverse_mod(&b, &a).unwrap();
            assert!(inverse.degree() < a.degree());
            assert_eq!(ring.div_rem(&ring.mul(&inverse, &b), &a).unwrap().1, ring.one());
            assert_eq!([ring.gcd(&a, &a), ring.gcd(&Poly::zero(), &a)], [a.clone(), a]);
        }
        assert!(case.ring.gcd(&Poly::zero(), &Poly::zero()).is_zero());
    }
}

#[test]
fn progressions_and_cosets_are_recognised_and_nothing_else() {
    let mut case = cases().next().unwrap();
    let field = case.field.clone();
    let progression =
        |first, gamma, count| (0..count).map(|i| field.mul(&first, &field.pow(&gamma, i))).collect();
    let coset = |first, count| progression(first, field.pow(&31, 2013265920 / count), count);
    let sorted = |mut points: Vec<u64>| {
        points.sort_unstable();
        points
    };
    let natural: Vec<u64> = coset(31, 256);
    let reversed_bits = (0..=255u8).map(|i| natural[usize::from(i.reverse_bits())]).collect();
    let but_last = |last| [&sorted(coset(7, 64))[..63], &[last]].concat();
    for (points, is_geometric) in [
        (progression(5, 11, 100), true),
        (vec![3, 4], true),
        (natural, true),
        (reversed_bits, true),
        (sorted(coset(1, 15)), true),
        (sorted(coset(9, 120)), true),
        (but_last(0), false),
        (but_last(2), false),
        (vec![3, 0], false),
        (vec![1, 2, 4, 9], false),
    ] {
        let (domain, f) = (Domain::new(field.clone(), points.clone()).unwrap(), case.poly(points.len()));
        assert_eq!(domain.is_geometric(), is_geometric, "{points:?}");
        assert_eq!(*domain.vanishing(), case.ring.with_roots(&points));
        let values: Vec<u64> = points.iter().map(|&x| case.at(f.coefficients(), x)).collect();
        assert_eq!(domain.evaluate(f.coefficients()).as_ref(), Ok(&values));
        assert_eq!(domain.interpolate(&values), Ok(f));
        let sum = |t| field.dot(&values, &points.iter().map(|x| field.pow(x, t)).collect::<Vec<_>>());
        assert_eq!(domain.power_sums(&[&values], 9).unwrap()[0], (0..9).map(sum).collect::<Vec<_>>());
    }
}

#[test]
fn shifts_dilations_and_derivatives_follow_their_definitions() {
    for mut case in cases() {
        let (a, values) = (case.poly(150), case.elements(2));
        let (field, ring, c, x) = (&case.field, &case.ring, values[0], values[1]);
        let shifted = ring.shift(&a, &c);
        assert_eq!(ring.evaluate(&shifted, &x), case.at(a.coefficients(), field.add(&x, &c)));
        assert_eq!(ring.evaluate(&ring.dilate(&a, &c), &x), case.at(a.coefficients(), field.mul(&x, &c)));
        assert_eq!(ring.evaluate(&ring.pow(&a, 5), &x), field.pow(&case.at(a.coefficients(), x), 5));
        for order in [0, 1, 2, 3, 4, 9, 149] {
            assert_eq!(ring.evaluate(&ring.hasse_derivative(&a, order), &c), shifted.coefficients()[order]);
        }
    }
}

#[test]
fn domains_evaluate_interpolate_and_sum_powers() {
    for mut case in cases() {
        for (count, geometric) in
            [0, 1, 2, 17, 129, 301].into_iter().flat_map(|count| [(count, true), (count, false)])
        {
            let field = case.field.clone();
            let domain = match geometric {
                true => Domain::geometric(field.clone(), field.generator().unwrap(), count),
                false => Domain::new(field.clone(), (0..count as u64).map(|i| 3 * i).collect()),
            };
            let (domain, values) = (domain.unwrap(), case.elements(count));
            for len in [0, 1, count / 2, count, 2 * count + 5] {
                let f = case.elements(len);
                let expected: Vec<u64> = domain.points().iter().map(|&x| case.at(&f, x)).collect();
                assert_eq!(domain.evaluate(&f).unwrap(), expected);
                // Power sums are the transpose of evaluation.
                let sums = domain.power_sums(&[&values, &expected], len).unwrap();
                assert_eq!((sums[0].len(), field.dot(&sums[0], &f)), (len, field.dot(&values, &expected)));
            }
            let f = domain.interpolate(&values).unwrap();
            assert!(f.coefficients().len() <= count);
            assert_eq!(domain.evaluate(f.coefficients()).unwrap(), values);
            for period in [2, 10] {
                let roots: Vec<u64> =
                    (0..count).filter(|i| i % period > 0).map(|i| domain.points()[i]).collect();
                let vanishing = domain.vanishing_where(|i| i % period > 0);
                assert_eq!(vanishing.coefficients().get(roots.len()..), Some(&[1][..]));
                assert!(roots.iter().all(|&x| case.at(vanishing.coefficients(), x) == 0));
            }
        }
    }
}

/// The values go in pieces, of which the last is short.
#[test]
fn few_power_sums_of_many_values() {
    for order in [2013265921, 1 << 16] {
        let field = GaloisField::new(order).unwrap();
        let domain = Domain::geometric(field.clone(), field.generator().unwrap(), 13_001).unwrap();
        let inputs = [3, 5].map(|step| Vec::from_iter((0..13_001).map(|i| (step * i * i + 1) % 65_521)));
        for count in [0, 1, 40, 1400] {
            let sums = domain.power_sums(&[&inputs[0], &inputs[1]], count).unwrap();
            assert_eq!(domain.power_sums(&[&inputs[0]], count).unwrap(), sums[..1]);
            for (sums, mut terms) in sums.iter().zip(inputs.clone()) {
                assert_eq!(sums.len(), count);
                for sum in sums {
                    assert_eq!(*sum, terms.iter().fold(0, |sum, term| field.add(&sum, term)));
                    field.mul_assign(&mut terms, domain.points());
                }
            }
        }
    }
}

/// The short polynomial takes the points in several batches, and the long one goes down the tree.
#[test]
fn many_arbitrary_points() {
    let mut case = cases().next().unwrap();
    let (domain, values) =
        (Domain::new(case.field.clone(), (0..2100).collect()).unwrap(), case.elements(2100));
    for len in [70, 2100] {
        let f = case.elements(len);
        let expected: Vec<u64> = domain.points().iter().map(|&x| case.at(&f, x)).collect();
        assert_eq!(domain.evaluate(&f).unwrap(), expected);
        let sums = domain.power_sums(&[&values], len).unwrap();
        assert_eq!(case.field.dot(&sums[0], &f), case.field.dot(&values, &expected));
    }
}

#[test]
fn the_closed_forms_on_powers_equal_plain_products_up_to_the_order_of_gamma() {
    for order in [2, 13, 16, 27] {
        let field = GaloisField::new(order.into()).unwrap();
        for gamma in 1..order {
            for count in 0..=(1..).find(|&n| field.pow(&gamma, n) == 1).unwrap() as usize {
                let domain = Domain::geometric(field.clone(), gamma, count).unwrap();
                let points = domain.points();
                assert_eq!(
                    *domain.vanishing(),
                    domain.ring().with_roots(points),
                    "{count} powers of {gamma}"
                );
                let weight = |x: &u64| {
                    let others = points.iter().filter(|&other| other != x);
                    others.fold(1, |weight, other| field.div(&weight, &field.sub(x, other)).unwrap())
                };
                assert_eq!(domain.weights(), points.iter().map(weight).collect::<Vec<_>>());
            }
        }
    }
}

#[test]
fn matrix_products_are_sums_of_products() {
    for mut case in cases() {
        let a = Array2::from_shape_fn((3, 4), |(i, j)| case.poly(40 * i * j));
        let (b, ring) = (Array2::from_shape_fn((4, 2), |(i, j)| case.poly(30 * i + j)), &case.ring);
        for ((i, j), entry) in ring.mul_matrices(&a, &b).unwrap().indexed_iter() {
            assert_eq!(
                *entry,
                (0..4).fold(Poly::zero(), |sum, k| ring.add(&sum, &ring.mul(&a[(i, k)], &b[(k, j)])))
            );
        }
        assert!(ring.mul_matrices(&a, &a).is_err());
    }
}

#[test]
fn multivariate_operations_commute_with_evaluation() {
    for mut case in cases() {
        let (a, b, v, f) = (case.multi(), case.multi(), case.elements(6), [case.poly(4), case.poly(7)]);
        let (field, ring) = (&case.field, MultiRing::new(case.field.clone()));
        let at = |q: &MultiPoly<u64>, point: &[u64]| ring.evaluate(q, &point[0], &point[1..3]).unwrap();
        assert_eq!((a.y_degree(), a.weighted_degree(10)), (Some(6), Some(65)));
        assert_eq!(at(&ring.add(&a, &b).unwrap(), &v), field.add(&at(&a, &v), &at(&b, &v)));
        assert_eq!(at(&ring.mul(&a, &b).unwrap(), &v), field.mul(&at(&a, &v), &at(&b, &v)));
        let curve = [v[0], case.at(f[0].coefficients(), v[0]), case.at(f[1].coefficients(), v[0])];
        assert_eq!(case.at(ring.substitute(&a, &f).unwrap().coefficients(), v[0]), at(&a, &curve));

        let shifted = ring.shift(&a, &v[0], &v[1..3]).unwrap();
        assert_eq!(at(&shifted, &v[3..]), at(&a, &[0, 1, 2].map(|i| field.add(&v[i], &v[i + 3]))));
        for (orders, poly) in shifted.terms() {
            for (x_order, &coefficient) in poly.coefficients().iter().enumerate() {
                assert_eq!(at(&ring.hasse_derivative(&a, x_order, orders).unwrap(), &v), coefficient);
            }
        }
    }
}

#[test]
fn refusals_name_the_value() {
    let field = GaloisField::new(13).unwrap();
    let message = |error: Error| error.to_string();
    assert_eq!(
        message(Domain::new(field.clone(), vec![4, 5, 4]).unwrap_err()),
        "the point 4 is repeated, as entries 0 and 2"
    );
    assert!(matches!(
        Domain::geometric(field.clone(), 3, 4),
        Err(Error::LowOrder { order: 3, points: 4, .. })
    ));
    assert!(matches!(Domain::geometric(field.clone(), 0, 1), Err(Error::LowOrder { order: 0, .. })));
    assert!(matches!(Domain::geometric(field.clone(), 2, usize::MAX), Err(Error::TooManyPoints(usize::MAX))));
    assert_eq!(
        message(PolyRing::new(field.clone()).poly(vec![13]).unwrap_err()),
        "13 (entry 0) is not an element of GF(13)"
    );
    assert_eq!(
        message(Domain::geometric(field, 2, 3).unwrap().interpolate(&[1]).unwrap_err()),
        "expected 3 entries, found 1"
    );
}

#[test]
fn arbitrary_parameters_give_a_working_value_or_an_error() {
    let (mut rng, mut built) = (ChaCha8Rng::seed_from_u64(2), 0);
    let mut any = || [0, 1, 2, 3, 5, 6, 8, 40, u32::MAX.into(), u64::MAX][rng.next_u32() as usize % 10];
    for order in [2, 7, 9, 256, 1 << 64].into_iter().cycle().take(2000) {
        let field = GaloisField::new(order).unwrap();
        let points = (0..any() % 5).map(|_| any()).collect();
        let domains =
            [Domain::new(field.clone(), points), Domain::geometric(field.clone(), any(), any() as usize)];
        for domain in domains.into_iter().flatten() {
            let values: Vec<u64> = domain.points().iter().map(|_| any() % 2).collect();
            let f = domain.interpolate(&values).unwrap();
            assert_eq!(domain.evaluate(f.coefficients()), Ok(values));
            built += 1;
        }
        let ring = MultiRing::new(field);
        let exponents: Vec<u32> = (0..any() % 3).map(|_| any() as u32).collect();
        let total = exponents.iter().map(|&exponent| exponent as usize).sum();
        let term = (exponents, ring.univariate().trimmed(vec![any(), 1]));
        let Ok(q) = ring.poly(any() as usize, [term]) else { continue };
        assert_eq!(q.y_degree(), Some(total));
        assert!(q.weighted_degree(any() as usize) >= Some(1));
        assert!(ring.mul(&q, &q).ok().is_none_or(|square| square.y_degree() == Some(2 * total)));
    }
    assert!(built > 1000, "{built}");
}
