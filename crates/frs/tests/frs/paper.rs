//! The paper's lemmas and identities, stated as tests.

use listdec_frs::bounds;
use listdec_frs::channel::Channel;
use listdec_frs::interp::{Monomials, Point, Problem};
use listdec_frs::ndarray::s;
use listdec_frs::poly::{Domain, MultiRing, Poly, PolyRing};
use listdec_frs::rootfind::ExtensionField;
use listdec_frs::{
    Engine, Field, FiniteField, GaloisField, Options, ParvareshVardy, Planner, Shape, Windows,
};

use crate::oracle::horner;
use crate::words::{self, Kin};
use crate::{code, field, setting};

/// X^(q−1) − γ.
fn binomial(field: &GaloisField, order: u128, gamma: u64) -> Poly<u64> {
    let ring = PolyRing::new(field.clone());
    ring.sub(&ring.monomial(1, order as usize - 1), &ring.monomial(gamma, 0))
}

#[test]
fn definition_2_1_folds_a_reed_solomon_code() {
    for (order, columns, fold, k) in
        [(17, 4, 4, 16), (256, 51, 5, 64), (243, 20, 7, 1), (2013265921, 33, 9, 130)]
    {
        let code = code(order, columns, fold, k);
        let (field, message) = (code.field(), Channel::new(1).message(code.field(), k));
        for ((j, i), symbol) in code.encode(&message).unwrap().indexed_iter() {
            let x = field.pow(&field.generator().unwrap(), (j * fold + i) as u64);
            assert_eq!(*symbol, horner(field, &message, &x));
        }
    }
}

#[test]
fn section_2_3_folded_codes_are_parvaresh_vardy_codes() {
    for (order, fold, k) in [(13, 4, 5), (16, 3, 15), (25, 6, 7)] {
        let n = order as usize - 1;
        let folded = code(order, n / fold, fold, k);
        let modulus = binomial(folded.field(), order, folded.points()[1]);
        let correlated =
            ParvareshVardy::with_modulus(field(order), folded.points().to_vec(), fold, modulus, order as u64)
                .unwrap();
        let message = Channel::new(2).message(folded.field(), k);
        let padded = [message.clone(), vec![0; n - k]].concat();
        // On the points 1, γ^m, γ^2m, ….
        assert_eq!(
            correlated.encode(&padded).unwrap().slice(s![..;fold, ..]),
            folded.encode(&message).unwrap()
        );
    }
}

#[test]
fn lemma_3_5_the_frobenius_is_a_dilation() {
    for order in [3, 4, 5, 8, 9, 13, 16, 25, 31] {
        let (field, ring) = (field(order), PolyRing::new(field(order)));
        let is_primitive =
            |gamma: &u64| (1..order as u64 - 1).all(|exponent| field.pow(gamma, exponent) != 1);
        for gamma in (1..order as u64).filter(is_primitive) {
            let modulus = binomial(&field, order, gamma);
            assert!(ExtensionField::new(field.clone(), modulus.clone()).is_ok(), "it is irreducible");
            let f = ring.trimmed(Channel::new(gamma).message(&field, order as usize - 1));
            assert_eq!(
                ring.div_rem(&ring.pow(&f, order as u32), &modulus).unwrap().1,
                ring.dilate(&f, &gamma)
            );
        }
        assert!(ExtensionField::new(field.clone(), binomial(&field, order, 1)).is_err());
    }
}

#[test]
fn lemmas_3_3_and_4_1_near_codewords_are_solutions_of_q() {
    let code = code(257, 20, 5, 9);
    let (ring, mut channel) = (MultiRing::new(field(257)), Channel::new(3));
    let domain = Domain::new(field(257), code.points().to_vec()).unwrap();
    for (s, multiplicity) in [(1, 3), (2, 2), (3, 1), (3, 2)] {
        let plan = code.planner().plan(&setting(s, multiplicity).windows(Windows::Columns)).unwrap();
        let codewords = words::codewords(&mut channel, &code, Kin::Independent, 2);
        let word = channel.near(code.field(), &codewords, plan.radius).unwrap();
        let windows = word.as_slice().unwrap().windows(s).enumerate().filter(|(i, _)| i % 5 + s <= 5);
        let points = windows.map(|(x, y)| Point { x, y, multiplicity }).collect();
        let monomials = Monomials { y_variables: s, y_weight: 8, y_degree: plan.y_degree };
        let q = Problem::new(&domain, points, monomials).unwrap().solve(Engine::Dense).unwrap();
        assert!(q.weighted_degree(8).unwrap() as u64 <= plan.degree);
        assert!(bounds::degree_bound(code.shape(), s, multiplicity).unwrap() >= plan.degree.into());
        for codeword in codewords {
            let f = domain.interpolate(codeword.as_slice().unwrap()).unwrap();
            let dilations: Vec<_> =
                code.points()[..s].iter().map(|power| ring.univariate().dilate(&f, power)).collect();
            assert!(ring.substitute(&q, &dilations).unwrap().is_zero());
        }
    }
}

#[test]
fn our_radii_are_at_least_those_of_theorems_3_4_3_8_4_2_and_5_1() {
    let mut promised = 0;
    for (columns, fold) in [(15, 1), (100, 2), (63, 4), (51, 5), (17, 15), (400, 9)] {
        for (k, r) in
            (1..=columns * fold).step_by(columns * fold / 40 + 1).flat_map(|k| [1, 2, 5, 30].map(|r| (k, r)))
        {
            let shape = Shape { columns, fold, k };
            let planner = Planner::new(65537u32, shape).unwrap();
            let mut compare = |planner: &Planner, options: Options, theorem: Option<usize>| {
                assert!(planner.largest_radius(&options).unwrap() >= theorem, "{shape:?}, {options:?}");
                promised += usize::from(theorem.is_some());
            };
            if fold > 1 {
                compare(
                    &planner,
                    setting(2, r).windows(Windows::Columns),
                    bounds::trivariate_radius(shape, r).unwrap(),
                );
                compare(
                    &planner,
                    setting(2, r).windows(Windows::Sliding),
                    bounds::sliding_radius(shape, r).unwrap(),
                );
            }
            for s in 1..=fold.min(5) {
                compare(
                    &planner,
                    setting(s, r).windows(Windows::Columns),
                    bounds::multivariate_radius(shape, s, r).unwrap(),
                );
                compare(&planner.lists(3), setting(s, r), bounds::recovery_radius(shape, s, r, 3).unwrap());
            }
        }
    }
    assert!(promised > 2000, "{promised}");
}
