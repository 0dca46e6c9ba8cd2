//! The paper's formulas, against floating point, counting, and the claims that it makes about them.

use listdec_frs::bounds::{self, Parameters, fraction};
use listdec_frs::{Options, Planner, Shape};

fn rates() -> impl Iterator<Item = f64> {
    (1..1000).map(|i| f64::from(i) / 1000.0)
}

#[test]
fn exact_theorems_equal_the_printed_formulas() {
    let radius = |value: f64| (value >= 0.0).then_some(value as usize);
    for (columns, fold) in [(51, 5), (63, 4), (17, 15), (1000, 2)] {
        for (k, multiplicity) in (2..columns * fold).step_by(13).zip((1..=9).cycle()) {
            let shape = Shape { columns, fold, k };
            let (big_n, m, k, r) = (columns as f64, fold as f64, k as f64 - 1.0, f64::from(multiplicity));
            let n = big_n * m;
            let product = |s| (1..=s).map(|j| 1.0 + j as f64 / r).product::<f64>();
            // Where a root is an integer, the nudge rounds it as exact arithmetic does.
            let nudge = 1e-9;

            let inside = big_n * ((m * k / ((m - 1.0) * n)).powi(2) * product(2)).cbrt();
            let expected = radius(big_n - (inside + nudge).floor() - 2.0);
            assert_eq!(bounds::trivariate_radius(shape, multiplicity), Ok(expected));

            let sliding = m / (m + 1.0) * big_n * (1.0 - ((k / n).powi(2) * product(2)).cbrt());
            assert_eq!(
                bounds::sliding_radius(shape, multiplicity),
                Ok(radius((sliding + nudge).floor() - 2.0))
            );

            for (s, list_size) in (1..=fold).zip([1, 3, 1, 2]) {
                let power = (k / (m - s as f64 + 1.0)).powi(s as i32) * big_n * list_size as f64 * product(s);
                let agreement = (power.powf(1.0 / (s + 1) as f64) - nudge).ceil() + 2.0;
                assert_eq!(
                    bounds::recovery_radius(shape, s, multiplicity, list_size),
                    Ok(radius(big_n - agreement))
                );
            }
        }
    }
}

#[test]
fn remark_3_1_counts_the_monomials() {
    for (weight, degree) in (1..8).flat_map(|weight| (0..40).map(move |degree| (weight, degree))) {
        let exponents =
            (0..=degree).flat_map(|i| (0..=degree).flat_map(move |j| (0..=degree).map(move |l| (i, j, l))));
        let count = exponents.filter(|(i, j, l)| i + weight * (j + l) <= degree).count();
        assert_eq!(bounds::trivariate_monomials(weight, degree), Ok(count.into()));
        assert!(6 * weight * weight * count >= degree.pow(3), "the volume of Lemma 3.2 is a lower bound");
    }
}

#[test]
fn lemma_3_2_leaves_more_unknowns_than_constraints() {
    for (k, r) in (2..255).step_by(7).zip((1..=6usize).cycle()) {
        let degree = bounds::degree_bound(Shape { columns: 51, fold: 5, k }, 2, r as u32).unwrap();
        let degree = usize::try_from(degree).unwrap();
        let constraints = 51 * 4 * r * (r + 1) * (r + 2) / 6;
        assert!(bounds::trivariate_monomials(k - 1, degree).unwrap() > constraints.into());
        assert!((degree - 1).pow(3) <= 6 * (k - 1).pow(2) * constraints);
    }
}

#[test]
fn small_folds_beat_johnson_where_section_3_4_says() {
    for rate in rates() {
        let beats = |fold| fraction::folded(rate, fold, 2, None).unwrap() > fraction::johnson(rate).unwrap();
        assert!(beats(5));
        assert!(beats(4) || (0.316..0.44).contains(&rate));
        assert!(!beats(4) || !(0.317..=0.430).contains(&rate));
        for fold in 2..10 {
            let (inside, sliding) =
                (fraction::columns(rate, fold, 2, None), fraction::sliding(rate, fold, 2, None));
            assert_eq!(sliding.unwrap() > inside.unwrap(), rate > fraction::sliding_crossover(fold).unwrap());
        }
    }
}

#[test]
fn curves_are_ordered_as_the_introduction_says() {
    for rate in rates() {
        let johnson = fraction::johnson(rate).unwrap();
        let curves =
            [fraction::unique(rate), Ok(johnson), fraction::large_fold(rate, 2), fraction::capacity(rate)];
        assert!(curves.map(Result::unwrap).is_sorted_by(|a, b| a < b));
        let second_order = fraction::parvaresh_vardy(rate, 2).unwrap();
        assert!((second_order - (1.0 - (4.0 * rate * rate).cbrt()).max(0.0)).abs() < 1e-12);
        assert_eq!(second_order > johnson, rate < 1.0 / 16.0);
        assert_eq!(fraction::linear(rate, 7, 1).map(|x| x as f32), fraction::unique(rate).map(|x| x as f32));
    }
}

#[test]
fn a_derivative_passes_the_johnson_bound_by_what_its_curve_says() {
    let options = Options::new().derivatives(1).max_work(u64::MAX).max_memory(u64::MAX);
    for tenths in [1, 3, 5, 7] {
        let (shape, rate) = (Shape { columns: 100_000, fold: 1, k: 10_000 * tenths }, tenths as f64 / 10.0);
        let reached = Planner::new(2013265921u32, shape).unwrap().largest_radius(&options).unwrap().unwrap();
        let (reached, curve) = (reached as f64 / 1e5, fraction::derivative(rate).unwrap());
        assert!(fraction::johnson(rate).unwrap() < reached && reached < curve && curve < reached + 0.02);
    }
}

#[test]
fn long_codes_approach_the_curves() {
    let shape = Shape { columns: 1 << 20, fold: 32, k: 1 << 23 };
    let near = |radius: Option<usize>, curve: f64| {
        (radius.unwrap() as f64 / f64::from(1 << 20) - curve).abs() < 1e-3
    };
    assert!(near(
        bounds::multivariate_radius(shape, 4, 9).unwrap(),
        fraction::columns(0.25, 32, 4, Some(9)).unwrap()
    ));
    assert!(near(
        bounds::sliding_radius(shape, 9).unwrap(),
        fraction::sliding(0.25, 32, 2, Some(9)).unwrap()
    ));
    assert!(near(
        bounds::recovery_radius(shape, 1, 1 << 20, 2).unwrap(),
        fraction::recovery(0.25, 1, 2).unwrap()
    ));
}

#[test]
fn the_parameters_of_theorems_4_4_and_5_1_reach_the_gap() {
    for (rate, gap) in (1..10).flat_map(|i| [0.03, 0.05, 0.09].map(|gap| (f64::from(i) / 10.0, gap))) {
        for list_size in [1, 2, 10] {
            let Parameters { window: s, multiplicity, fold, .. } =
                Parameters::recovery(rate, gap, list_size).unwrap();
            let shape =
                Shape { columns: 1000, fold: fold as usize, k: (rate * 1000.0) as usize * fold as usize };
            let radius = bounds::recovery_radius(shape, s as usize, multiplicity as u32, list_size).unwrap();
            // The theorems drop the 2 columns of Theorem 4.2, and the rounding.
            assert!(radius.unwrap() as f64 + 3.0 >= (1.0 - rate - gap) * 1000.0);
        }
    }
    let Parameters { window: s, multiplicity, fold, .. } = Parameters::capacity(0.5, 0.25).unwrap();
    assert_eq!((s, multiplicity, fold), (4, 60, 48));
    let unfolded = Parameters::multivariate(1, 0.5).unwrap();
    assert_eq!((unfolded.multiplicity, unfolded.fold), (6, 1));
    assert!((unfolded.log10_constraints_per_window() - 21f64.log10()).abs() < 1e-3);
}
