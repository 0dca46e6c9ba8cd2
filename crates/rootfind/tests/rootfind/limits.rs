use std::ops::ControlFlow;
use std::sync::atomic::{AtomicU64, Ordering};

use listdec_rootfind::gf::{self, GaloisField};
use listdec_rootfind::poly::Poly;
use listdec_rootfind::{
    Equation, Error, ExtensionField, default_irreducible, is_irreducible, power_roots, roots,
};

use crate::support::Setting;

#[test]
fn every_solver_reports_the_same_work_each_time_and_stops_when_told() {
    let mut setting = Setting::new(29);
    let (dense, f) = (setting.dense(2, 1, 5), setting.vector(28));
    let q = setting.through(&dense, &f);
    let solvers: [fn(Equation<'_, GaloisField>) -> Option<Error>; 3] =
        [|it| it.linear_roots().err(), |it| it.lifted_roots().err(), |it| it.extension_roots().err()];
    for solver in solvers {
        let run = |limit: u64| {
            let total = AtomicU64::new(0);
            let watch = |work| {
                let before = total.fetch_add(work, Ordering::Relaxed);
                assert!(before <= limit, "the search went on after it was stopped");
                if before + work > limit { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
            };
            (solver(setting.equation(&q, 28).watched(&watch)), total.into_inner())
        };
        let (_, total) = run(u64::MAX);
        assert_eq!(run(total), (None, total));
        for limit in [0, total / 2, total - 1] {
            assert_eq!(run(limit).0, Some(Error::Stopped));
        }
    }
}

#[test]
fn a_stop_ends_both_halves_of_a_long_linear_solve() {
    let mut setting = Setting::new(65537);
    let (dense, f) = (setting.dense(2, 1, 40), setting.vector(5000));
    let q = setting.through(&dense, &f);
    for last in [0, 10, 200] {
        let calls = AtomicU64::new(0);
        let watch = |_| match calls.fetch_add(1, Ordering::Relaxed) == last {
            true => ControlFlow::Break(()),
            false => ControlFlow::Continue(()),
        };
        assert_eq!(setting.equation(&q, 5000).watched(&watch).linear_roots(), Err(Error::Stopped));
        assert_eq!(calls.into_inner(), last + 1);
    }
}

#[test]
fn bad_input_gets_a_typed_error() {
    let (setting, larger) = (Setting::new(7), Setting::new(2013265921));
    let (zero, cubic, foreign) =
        (setting.sum::<2>(&[]), setting.sum(&[([1, 2], &[1])]), larger.sum(&[([1, 0], &[7])]));
    let new = |q, gamma, k| Equation::new(setting.field.clone(), q, gamma, k);
    let outside = |error| matches!(error, Some(Error::Field(gf::Error::NotAnElement { .. })));
    assert_eq!(new(&zero, 3, 2).err(), Some(Error::ZeroPolynomial));
    assert_eq!(new(&cubic, 0, 2).err(), Some(Error::ZeroGamma));
    assert_eq!(new(&cubic, 3, 0).err(), Some(Error::NoCoefficients));
    assert!(outside(new(&cubic, 7, 2).err()) && outside(new(&foreign, 3, 2).err()));
    assert_eq!(new(&cubic, 3, 2).unwrap().linear_roots(), Err(Error::YDegree { degree: 3, most: 1 }));
    assert!(matches!(new(&cubic, 2, 2).unwrap().extension_roots(), Err(Error::NotPrimitive { .. })));
    assert_eq!(
        new(&cubic, 3, 7).unwrap().extension_roots(),
        Err(Error::ExtensionTooSmall { k: 7, degree: 6 })
    );
    let high = setting.sum(&[([3, 4], &[1])]);
    assert_eq!(new(&high, 3, 2).unwrap().extension_roots(), Err(Error::YDegree { degree: 7, most: 6 }));

    assert_eq!(roots(&setting.ring, &Poly::zero()), Err(Error::ZeroPolynomial));
    let foreign_poly = larger.poly(&[7, 1]);
    assert!(
        outside(roots(&setting.ring, &foreign_poly).err()) && !is_irreducible(&setting.ring, &foreign_poly)
    );
    assert!(outside(ExtensionField::new(setting.field.clone(), foreign_poly).err()));
    assert!(matches!(ExtensionField::new(setting.field.clone(), Poly::zero()), Err(Error::Reducible { .. })));
    assert!(matches!(ExtensionField::kummer(setting.field.clone(), 0), Err(Error::NotPrimitive { .. })));
    assert_eq!(default_irreducible(&setting.ring, 0), Err(Error::ZeroDegree));
    let extension = ExtensionField::kummer(setting.field.clone(), 3).unwrap();
    let solve = |q, power| power_roots(&extension, q, power, &|_| ControlFlow::Continue(())).err();
    assert_eq!(
        (solve(&zero, 4), solve(&cubic, 3)),
        (Some(Error::ZeroPolynomial), Some(Error::YDegree { degree: 3, most: 2 }))
    );
    assert!(outside(solve(&foreign, 4)));
    assert!(matches!(solve(&cubic, u64::MAX), Some(Error::TooLarge { .. })));
}

#[test]
fn what_would_not_fit_in_memory_is_refused_at_once() {
    let mut setting = Setting::new(2013265921);
    let (difference, huge) =
        (setting.sum(&[([1, 0], &[1]), ([0, 1], &[2013265920])]), setting.sum(&[([u32::MAX; 3], &[1])]));
    let primitive = setting.equation(&difference, 4).extension_roots().err();
    setting.gamma = 1;
    for error in [
        primitive,
        Equation::new(setting.field.clone(), &difference, 1, usize::MAX).err(),
        setting.equation(&difference, 100_000).linear_roots().err(),
        setting.equation(&huge, 1).lifted_roots().err(),
        default_irreducible(&setting.ring, usize::MAX).err(),
    ] {
        assert!(matches!(error, Some(Error::TooLarge { .. })), "{error:?}");
    }
}

#[test]
fn a_polynomial_without_y_has_no_solution() {
    let setting = Setting::new(5);
    for q in [setting.sum(&[([], &[0, 2])]), setting.sum(&[([0], &[0, 2])]), setting.sum(&[([0, 0], &[1])])] {
        let equation = setting.equation(&q, 2);
        assert_eq!(equation.linear_roots(), Ok(None));
        assert!(
            [equation.lifted_roots(), equation.extension_roots()]
                .iter()
                .all(|all| setting.members(all.as_ref().unwrap()).is_empty())
        );
    }
}

#[test]
fn arbitrary_parameters_give_true_solutions_or_an_error() {
    let (mut solved, mut settings) = (0, [2, 4, 5].map(Setting::new));
    for trial in 0..1500 {
        let setting = &mut settings[trial % 3];
        let (field, ring, multi) = (setting.field.clone(), setting.ring.clone(), setting.multi.clone());
        let mut any = || [0, 0, 1, 1, 1, 1, 2, 3, u64::MAX][setting.below(9)];
        let extensions = [
            ExtensionField::new(field.clone(), ring.trimmed((0..any() % 4).map(|_| any()).collect())),
            ExtensionField::kummer(field.clone(), any()),
        ];
        for extension in extensions.into_iter().flatten() {
            assert!(is_irreducible(&ring, extension.modulus()));
        }
        let s = any() as usize % 3;
        let term = |_| ((0..s).map(|_| any() as u32).collect(), ring.trimmed(vec![any(), any()]));
        let Ok(q) = multi.poly(s, (0..2).map(term)) else { continue };
        let (gamma, k) = (any(), any() as usize);
        let Ok(equation) = Equation::new(field, &q, gamma, k) else { continue };
        setting.gamma = gamma;
        let points = [equation.lifted_roots(), equation.extension_roots()].into_iter().flatten();
        let origin = equation.linear_roots().ok().flatten().map(|space| space.origin);
        for f in points.flat_map(|solutions| solutions.points).chain(origin) {
            assert!(multi.substitute(&q, &setting.twists(&f, s)).unwrap().is_zero(), "{q:?}, {f:?}");
            solved += 1;
        }
    }
    assert!(solved > 100, "{solved}");
}
