use listdec_concat::bounds::{binary_capacity, blokh_zyablov, entropy, inverse_entropy, zyablov};

fn rates() -> impl Iterator<Item = f64> {
    (1..20).map(|i| f64::from(i) / 20.0)
}

#[test]
fn entropy_has_its_known_values_and_its_inverse() {
    assert_eq!([0.0, 0.5, 1.0].map(|p| entropy(p).unwrap()), [0.0, 1.0, 0.0]);
    assert!((entropy(0.25).unwrap() - (2.0 - 0.75 * 3f64.log2())).abs() < 1e-15);
    for value in rates() {
        assert!((entropy(inverse_entropy(value).unwrap()).unwrap() - value).abs() < 1e-14);
    }
}

#[test]
fn zyablov_is_the_best_split_of_the_rate() {
    for rate in rates() {
        let inner_rates = (0..=1000).map(|i| rate + (1.0 - rate) * f64::from(i) / 1001.0);
        let best = inner_rates.map(|r| (1.0 - rate / r) * binary_capacity(r).unwrap()).fold(0.0, f64::max);
        assert!((zyablov(rate).unwrap() - best).abs() < 1e-6, "rate {rate}");
    }
}

#[test]
fn blokh_zyablov_solves_its_defining_equation() {
    for rate in [0.05, 0.3, 0.7] {
        let radius = blokh_zyablov(rate).unwrap();
        let end = 1.0 - entropy(radius).unwrap();
        let midpoints = (0..4000).map(|i| end * (f64::from(i) + 0.5) / 4000.0);
        let integral: f64 = midpoints.map(|x| end / 4000.0 / binary_capacity(x).unwrap()).sum();
        assert!((end - radius * integral - rate).abs() < 1e-5, "rate {rate}");
    }
}

#[test]
fn the_bounds_are_ordered_and_meet_at_the_ends() {
    let bounds = [zyablov, blokh_zyablov, binary_capacity];
    for rate in rates() {
        let [low, middle, high] = bounds.map(|bound| bound(rate).unwrap());
        assert!(0.0 < low && low < middle && middle < high, "rate {rate}");
    }
    for bound in bounds {
        assert!((bound(0.0).unwrap() - 0.5).abs() < 1e-12);
        assert_eq!(bound(1.0).unwrap(), 0.0);
    }
}

#[test]
fn a_value_outside_the_unit_interval_is_named() {
    for function in [entropy, inverse_entropy, binary_capacity, zyablov, blokh_zyablov] {
        for value in [-0.25, 1.5, f64::NAN] {
            assert!(function(value).unwrap_err().to_string().contains(&value.to_string()));
        }
    }
}
