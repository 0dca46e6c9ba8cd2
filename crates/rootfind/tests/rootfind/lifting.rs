use listdec_rootfind::gf::Field;
use listdec_rootfind::{AffineSpace, Curve, Error, Obstacle, Solutions};

use crate::support::{Q, Set, Setting};

#[test]
fn lifting_equals_brute_force_for_any_gamma() {
    let mut curves = 0;
    for (order, longest, trials) in
        [(2, 7, 150), (3, 4, 150), (4, 4, 100), (7, 3, 100), (9, 3, 40), (16, 2, 100), (31, 2, 40)]
    {
        let mut setting = Setting::new(order);
        for _ in 0..trials {
            let (s, k) = (1 + setting.below(3), 1 + setting.below(longest));
            setting.gamma = 1 + setting.below(order as usize - 1) as u64;
            let q = setting.planted(s, k, 3);
            let solutions = setting.equation(&q, k).lifted_roots().unwrap();
            assert_eq!(setting.members(&solutions), setting.brute_force(&q, k), "{q:?} over {order}");
            curves += solutions.curves.len();
        }
    }
    assert!(curves > 50, "only {curves} cases went through a parameter");
}

#[test]
fn one_variable_gives_exactly_the_linear_factors() {
    for (order, k) in [(2, 300), (256, 128), (1 << 16, 65), (3u64.pow(9), 33), (2013265921, 1000)] {
        let mut setting = Setting::new(order);
        let (f, g, mut long) = (setting.vector(k), setting.vector(k), setting.vector(k + 1));
        long[k] = 1;
        let mut close = f.clone();
        close[k - 1] = setting.field.add(&f[k - 1], &1);
        let y = setting.sum(&[([1], &[1])]);
        let mut factors = [&f, &close, &g, &g, &long, &vec![0; k]].map(|f| setting.through(&y, f)).to_vec();
        // Neither X·Y − 1 nor Y² − X has a root.
        let minus = setting.field.neg(&1);
        factors.extend([
            setting.sum(&[([1], &[0, 1]), ([0], &[minus])]),
            setting.sum(&[([2], &[1]), ([0], &[0, minus])]),
        ]);
        let points = Set::from([f, close, g, vec![0; k]]).into_iter().collect();
        assert_eq!(
            setting.equation(&setting.product(&factors), k).lifted_roots(),
            Ok(Solutions { points, curves: vec![] })
        );
    }
}

#[test]
fn a_long_search_needs_no_deep_stack() {
    let mut setting = Setting::new(16);
    let (dense, f) = (setting.sum(&[([1, 0], &[1]), ([0, 1], &[0, 1])]), setting.vector(20_000));
    let q = setting.through(&dense, &f);
    let search = std::thread::Builder::new().stack_size(1 << 17);
    let solutions =
        search.spawn(move || setting.equation(&q, 20_000).lifted_roots()).unwrap().join().unwrap();
    assert_eq!(solutions.unwrap().points, [f]);
}

/// A random Q of degree 2 through f, in which the first Y appears so that coefficient `free` of f is free.
fn free_at(setting: &mut Setting, f: &[u64], free: u64) -> Q {
    let (dense, one) = (setting.dense(2, 2, 3), setting.sum(&[([0, 0], &[1])]));
    let [y1, y2] = [[1, 0], [0, 1]].map(|exponents| setting.through(&setting.sum(&[(exponents, &[1])]), f));
    let factor = setting.field.neg(&setting.field.pow(&setting.gamma, free));
    let form = setting.multi.add(&setting.product(&[y1, setting.sum(&[([0, 0], &[factor])])]), &y2).unwrap();
    // The cofactor puts t into the denominators when the free coefficient is the first.
    let cofactor = setting.multi.add(&one, &setting.sum(&[([1, 0], &[3])])).unwrap();
    let rest = setting.product(&[dense, setting.sum(&[([0, 0], &[0, 1])])]);
    setting.through(&setting.multi.add(&setting.product(&[form, cofactor]), &rest).unwrap(), f)
}

#[test]
fn a_free_coefficient_on_no_family_takes_its_few_values() {
    for order in [256, 65537, 2013265921, 1 << 16] {
        let mut setting = Setting::new(order);
        for (k, free) in [(1, 0), (6, 0), (30, 0), (24, 1), (24, 7), (24, 23)] {
            let f = setting.vector(k);
            let q = free_at(&mut setting, &f, free);
            let solutions = setting.equation(&q, k).lifted_roots().unwrap();
            assert!(solutions.points.contains(&f) && solutions.curves.is_empty(), "k {k} over {order}");
            assert!(solutions.points.iter().all(|point| setting.residual(&q, point).is_zero()));
        }
    }
}

#[test]
fn lines_through_one_point_are_all_found() {
    for order in [256, 65537, 2013265921, 1 << 16] {
        let mut setting = Setting::new(order);
        let (k, starts) = (12, [0, 0, 3, 11]);
        let origin = setting.vector(k);
        let (mut factors, mut samples) = (Vec::new(), Vec::new());
        for start in starts {
            let mut direction = setting.vector(k);
            direction[..start].fill(0);
            direction[start] = 1;
            let line = AffineSpace { origin: origin.clone(), directions: vec![direction] };
            factors.push(setting.vanishing_on(&line, 2, 1));
            samples.extend([0, 1, 200].map(|t| setting.combination(&line, &[t])));
        }
        factors.push(factors[0].clone());
        let solutions = setting.equation(&setting.product(&factors), k).lifted_roots().unwrap();
        assert!(samples.iter().all(|f| setting.lists(&solutions, f)));
        assert_eq!((solutions.points.len(), solutions.curves.len()), (0, starts.len()), "over {order}");
    }
}

/// With γ = −1 and k = 2, f = u + v·X has Y₁ + Y₂ = 2u and Y₁ − Y₂ = 2v·X. This is Σ c·uᵃ·vᵇ, times a power of X.
fn plane_curve(setting: &mut Setting, terms: &[(i64, usize, usize)]) -> Q {
    let order = setting.order;
    setting.gamma = order - 1;
    let half = order.div_ceil(2);
    let (u, v) = (
        setting.sum(&[([1, 0], &[half]), ([0, 1], &[half])]),
        setting.sum(&[([1, 0], &[half]), ([0, 1], &[order - half])]),
    );
    let top = terms.iter().map(|term| term.2).max().unwrap();
    let monomial = |&(c, a, b): &(i64, usize, usize)| {
        let scalar = setting.ring.monomial(c.rem_euclid(order as i64) as u64, top - b);
        setting.product(
            &[vec![setting.sum(&[([0, 0], scalar.coefficients())])], vec![u.clone(); a], vec![v.clone(); b]]
                .concat(),
        )
    };
    terms.iter().map(monomial).reduce(|a, b| setting.multi.add(&a, &b).unwrap()).unwrap()
}

#[test]
fn a_parabola_is_a_curve_of_degree_two() {
    let mut setting = Setting::new(65537);
    let q = plane_curve(&mut setting, &[(1, 0, 1), (-3, 2, 0), (-5, 0, 0)]);
    let curves = vec![Curve { coefficients: vec![vec![0, 5], vec![1, 0], vec![0, 3]] }];
    assert_eq!(setting.equation(&q, 2).lifted_roots(), Ok(Solutions { points: vec![], curves }));
}

#[test]
fn only_a_large_field_leaves_a_family_unresolved() {
    let (circle, hyperbola) = ([(1, 2, 0), (1, 0, 2), (-1, 0, 0)], [(1, 1, 1), (-1, 0, 0)]);
    for (terms, k, expected, words) in [
        (&circle[..], 2, Obstacle::Algebraic(1), "algebraic"),
        (&hyperbola, 2, Obstacle::Fraction(1), "fraction"),
        (&[(1, 0, 1)], 3, Obstacle::SecondParameter(2), "second"),
    ] {
        let mut large = Setting::new(2013265921);
        let q = plane_curve(&mut large, terms);
        let error = large.equation(&q, k).lifted_roots().unwrap_err();
        assert!(
            matches!(error, Error::Unresolved { free: 0, obstacle, .. } if obstacle == expected),
            "{error}"
        );
        assert!(error.to_string().contains(words));

        let mut small = Setting::new(19);
        let q = plane_curve(&mut small, terms);
        assert_eq!(small.members(&small.equation(&q, k).lifted_roots().unwrap()), small.brute_force(&q, k));
    }
}

#[test]
fn a_field_of_sixteen_bits_still_tries_each_value() {
    let mut setting = Setting::new(65537);
    let q = plane_curve(&mut setting, &[(1, 1, 1), (-1, 0, 0)]);
    let hyperbola = (1..65537).map(|u| vec![u, setting.field.inv(&u).unwrap()]);
    assert!(setting.equation(&q, 2).lifted_roots().unwrap().points.into_iter().eq(hyperbola));
}
