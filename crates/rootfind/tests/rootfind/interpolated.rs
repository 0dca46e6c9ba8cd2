//! Lifting on the polynomials that a decoder meets: s = 2 and r = 2, through words made of several codewords.

use listdec_interp::{Engine, Monomials, Point, Problem};
use listdec_rootfind::gf::Field;
use listdec_rootfind::poly::Domain;

use crate::support::Setting;

const FOLD: usize = 4;

#[derive(Clone, Copy, Debug)]
enum Kind {
    Independent,
    SharingColumns,
    OnALine,
    DifferingInOneCoefficient,
}

fn messages(setting: &mut Setting, kind: Kind, count: usize, k: usize) -> Vec<Vec<u64>> {
    let (base, direction, place) = (setting.vector(k), setting.vector(k), setting.below(k));
    let message = |n: usize| {
        let offset = match kind {
            Kind::Independent => setting.vector(k),
            Kind::SharingColumns => {
                let column = &setting.field.powers(&setting.gamma, 2 * FOLD)[n % 2 * FOLD..][..FOLD];
                let cofactor = setting.random(k - FOLD);
                setting.ring.mul(&setting.ring.with_roots(column), &cofactor).into_coefficients()
            }
            Kind::OnALine => direction.clone(),
            Kind::DifferingInOneCoefficient => setting.ring.monomial(1, place).into_coefficients(),
        };
        let (mut message, weight) = (base.clone(), if n == 0 { 0 } else { setting.vector(1)[0] });
        setting.field.add_scaled(&mut message, &weight, &offset);
        message
    };
    (0..count).map(message).collect()
}

/// Lifts the Q through a word with `share` columns from each message, and `noise` random ones.
/// Returns the number of messages that are roots, all of which must be listed, and the number of curves.
fn check(setting: &mut Setting, messages: &[Vec<u64>], share: usize, noise: usize) -> (usize, usize) {
    let (k, columns) = (messages[0].len(), messages.len() * share + noise);
    let xs = setting.field.powers(&setting.gamma, columns * FOLD);
    let mut word = setting.vector(xs.len());
    for i in 0..messages.len() * share * FOLD {
        word[i] = setting.ring.evaluate(&setting.poly(&messages[i / FOLD % messages.len()]), &xs[i]);
    }
    let starts = (0..xs.len()).filter(|i| i % FOLD < FOLD - 1);
    let points = starts.map(|x| Point { x, y: &word[x..x + 2], multiplicity: 2 }).collect();
    let domain = Domain::new(setting.field.clone(), xs).unwrap();
    let monomials = Monomials { y_variables: 2, y_weight: k - 1, y_degree: 12 };
    let q = Problem::new(&domain, points, monomials).unwrap().solve(Engine::Iterative).unwrap();

    let solutions =
        setting.equation(&q, k).lifted_roots().unwrap_or_else(|error| panic!("{error}: {messages:?}"));
    let on_curves = solutions.curves.iter().map(|curve| curve.at(&setting.field, &12345).unwrap());
    assert!(on_curves.chain(solutions.points.clone()).all(|f| setting.residual(&q, &f).is_zero()));
    let roots: Vec<_> = messages.iter().filter(|f| setting.residual(&q, f).is_zero()).collect();
    assert!(roots.iter().all(|f| setting.lists(&solutions, f)), "{messages:?}");
    (roots.len(), solutions.curves.len())
}

fn words_over(order: u64) {
    use Kind::*;
    let (mut setting, mut curves) = (Setting::new(order), 0);
    for kind in [Independent, SharingColumns, OnALine, DifferingInOneCoefficient] {
        for count in 2..=12 {
            let k = if matches!(kind, SharingColumns) { FOLD + 1 } else { 2 }
                + setting.below(if count < 6 { 6 } else { 2 });
            // Each message has more windows than half the degree that the count of constraints allows.
            let enough = |&share: &usize| {
                let (windows, degree) = ((count * share + 2) * (FOLD - 1), 2 * share * (FOLD - 1) - 1);
                (0..=12).map(|j| (j + 1) * (degree + 1).saturating_sub(j * (k - 1))).sum::<usize>()
                    > 4 * windows
            };
            let (messages, noise) = (messages(&mut setting, kind, count, k), setting.below(3));
            let found = check(&mut setting, &messages, (1..).find(enough).unwrap(), noise);
            assert_eq!(found.0, count, "{kind:?}");
            curves += found.1;
        }
    }
    assert!(curves >= 10, "only {curves} families arose");
}

#[test]
fn words_over_a_small_prime() {
    words_over(65537);
}

#[test]
fn words_over_a_large_prime() {
    words_over(2013265921);
}

#[test]
fn words_over_a_binary_field() {
    words_over(1 << 16);
}

/// These lie in a plane, where one coefficient can be algebraic over another. Then each value is tried.
#[test]
fn messages_that_each_differ_in_a_coefficient_of_their_own() {
    for (order, noise) in [(1 << 16, 1), (65537, 2)] {
        let mut setting = Setting::new(order);
        let mut messages = vec![setting.vector(4); 3];
        (messages[1][2], messages[2][3]) = (1, 2);
        assert_eq!(check(&mut setting, &messages, 4, noise).0, 3);
    }
}
