use std::ops::ControlFlow;

use listdec_rootfind::gf::{Field, FiniteField};
use listdec_rootfind::poly::Poly;
use listdec_rootfind::{ExtensionField, default_irreducible, power_roots};

use crate::support::Setting;

#[test]
fn the_papers_root_finder_agrees_with_lifting() {
    for (order, s, factors, trials) in [
        (2, 2, 1, 20),
        (3, 1, 4, 20),
        (4, 3, 2, 20),
        (5, 2, 3, 20),
        (7, 3, 2, 10),
        (9, 2, 3, 10),
        (16, 2, 3, 5),
        (31, 1, 3, 5),
        (31, 2, 3, 4),
        (16, 3, 2, 3),
    ] {
        let mut setting = Setting::new(order);
        if s == 1 {
            setting.gamma = 1;
        }
        let mut done = 0;
        while done < trials {
            let k = 1 + setting.below(order as usize - 1);
            let q = setting.planted(s, k, factors);
            if s == 1 || q.y_degree() < Some(order as usize) {
                let equation = setting.equation(&q, k);
                let lifted = Vec::from_iter(setting.members(&equation.lifted_roots().unwrap()));
                assert_eq!(equation.extension_roots().unwrap().points, lifted, "{q:?} over {order}");
                done += 1;
            }
        }
    }
}

#[test]
fn power_roots_equal_brute_force_once_the_modulus_is_divided_out() {
    for (order, degree, power, s) in [(2, 9, 4, 2), (3, 6, 3, 3), (8, 3, 5, 2), (5, 2, 7, 2), (7, 3, 0, 1)] {
        let mut setting = Setting::new(order);
        let modulus = default_irreducible(&setting.ring, degree).unwrap();
        let extension = ExtensionField::new(setting.field.clone(), modulus.clone()).unwrap();
        let multiple = setting.multi.poly(s, [(vec![0; s], setting.ring.pow(&modulus, 2))]).unwrap();
        let mut total = 0;
        for _ in 0..6 {
            let q = setting.dense(s, 2, degree + 2);
            let is_root = |f: &Poly<u64>| {
                let powers: Vec<_> = (0..s as u32).map(|j| extension.pow(f, u64::pow(power, j))).collect();
                setting
                    .ring
                    .div_rem(&setting.multi.substitute(&q, &powers).unwrap(), &modulus)
                    .unwrap()
                    .1
                    .is_zero()
            };
            let expected: Vec<_> =
                (0..).map_while(|number| extension.element_u64(number)).filter(is_root).collect();
            total += expected.len();
            let q = setting.product(&[q, multiple.clone()]);
            assert_eq!(power_roots(&extension, &q, power, &|_| ControlFlow::Continue(())), Ok(expected));
        }
        assert!(total > 0);
    }
}
