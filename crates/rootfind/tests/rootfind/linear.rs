use listdec_rootfind::AffineSpace;
use listdec_rootfind::gf::Field;

use crate::support::{Set, Setting};

#[test]
fn the_space_equals_brute_force_for_any_gamma() {
    let mut sizes = std::collections::BTreeSet::new();
    for order in [2, 3, 4, 5, 9] {
        let mut setting = Setting::new(order);
        for trial in 0..300 {
            let (s, k) = (1 + setting.below(4), 1 + setting.below(if order < 5 { 5 } else { 3 }));
            setting.gamma = 1 + setting.below(order as usize - 1) as u64;
            let len = 1 + setting.below(3);
            let factors = (0..s).map(|_| setting.random(len)).collect();
            // A third of the planted solutions are too long.
            let planted = setting.vector(k + usize::from(trial % 3 == 0));
            let mut q = setting.through(&setting.linear(factors), &planted);
            if trial % 5 == 0 {
                q = setting
                    .multi
                    .add(&q, &setting.multi.poly(s, [(vec![0; s], setting.ring.one())]).unwrap())
                    .unwrap();
            }
            if q.is_zero() {
                continue;
            }
            let space = setting.equation(&q, k).linear_roots().unwrap();
            let members: Vec<_> = space
                .iter()
                .flat_map(|space| {
                    setting.all_vectors(space.directions.len()).map(|t| setting.combination(space, &t))
                })
                .collect();
            let expected = setting.brute_force(&q, k);
            assert_eq!(members.len(), expected.len(), "{q:?}");
            assert_eq!(Set::from_iter(members), expected, "{q:?}");
            sizes.insert(space.map(|space| space.directions.len()));
        }
    }
    assert!([None, Some(0), Some(1), Some(2)].iter().all(|size| sizes.contains(size)));
}

#[test]
fn a_planted_space_comes_back_in_its_reduced_form() {
    for order in [2013265921, (1 << 31) - 1, 1 << 16, 3u64.pow(13), u64::MAX - (1 << 32) + 2] {
        let mut setting = Setting::new(order);
        for (k, s, len, starts) in [
            (33, 2, 1, &[][..]),
            (64, 1, 70, &[]),
            (1100, 3, 5, &[]),
            (1025, 4, 130, &[]),
            (100, 2, 9, &[99]),
            (257, 5, 40, &[0, 32]),
            (130, 6, 3, &[31, 64, 65]),
            (2101, 5, 50, &[7, 1050, 1051]),
        ] {
            let mut vector = |start: Option<usize>| {
                let mut vector = setting.vector(k);
                vector[..start.unwrap_or(0)].fill(0);
                starts.iter().for_each(|&i| vector[i] = u64::from(start == Some(i)));
                vector
            };
            let space = AffineSpace {
                origin: vector(None),
                directions: starts.iter().map(|&i| vector(Some(i))).collect(),
            };
            let q = setting.vanishing_on(&space, s, len);
            assert_eq!(setting.equation(&q, k).linear_roots().unwrap(), Some(space), "k {k} over {order}");
        }
    }
}

#[test]
fn a_free_coefficient_is_settled_by_the_other_equations() {
    let mut setting = Setting::new(65537);
    for free in [0, 31, 32, 199] {
        let (mut first, mut second, f) = (setting.vector(50), setting.vector(50), setting.vector(200));
        (first[0], second[0]) = (setting.field.neg(&setting.field.pow(&setting.gamma, free)), 1);
        let q = setting.through(&setting.linear(vec![setting.poly(&first), setting.poly(&second)]), &f);
        assert_eq!(setting.equation(&q, 199).linear_roots().unwrap(), None);
        assert_eq!(
            setting.equation(&q, 200).linear_roots().unwrap(),
            Some(AffineSpace { origin: f, directions: vec![] })
        );
    }
}

#[test]
fn one_wrong_equation_anywhere_leaves_no_solution() {
    let mut setting = Setting::new(65537);
    for k in [1, 2, 70, 71] {
        let (factors, f) = (vec![setting.random(9), setting.random(6)], setting.vector(k));
        let q = setting.through(&setting.linear(factors), &f);
        assert_eq!(setting.equation(&q, k).linear_roots().unwrap().unwrap().origin, f);
        for n in 0..k + 10 {
            let error = setting.multi.poly(2, [(vec![0, 0], setting.ring.monomial(1, n))]).unwrap();
            let wrong = setting.multi.add(&q, &error).unwrap();
            assert_eq!(setting.equation(&wrong, k).linear_roots(), Ok(None), "equation {n} at k {k}");
        }
    }
}
