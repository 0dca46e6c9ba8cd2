//! Heavy points and systems, against a walk through every point.

use std::ops::ControlFlow;

use listdec_rootfind::gf::Field;
use listdec_rootfind::{Arrangement, Error, Flat, System};

use crate::support::{Q, Setting};

/// Every vector of this length, in the order of the results.
fn all_vectors(order: u64, len: usize) -> impl Iterator<Item = Vec<u64>> {
    (0..order.pow(len as u32))
        .map(move |index| (0..len as u32).rev().map(|i| index / order.pow(i) % order).collect())
}

#[test]
fn heavy_points_equal_a_walk_through_the_space() {
    let (mut found, mut heavy_flats) = (0, 0);
    for (order, most) in [(2, 8), (3, 5), (7, 3), (16, 3)] {
        let mut s = Setting::new(order);
        for _ in 0..150 {
            let (dimension, width, groups) = (s.below(most + 1), 1 + s.below(3), 1 + s.below(14));
            let origin = s.vector(width * groups);
            let directions = Vec::from_iter((0..dimension).map(|_| s.vector(width * groups)));
            let field = s.field.clone();
            let at = |t: &[u64]| {
                let mut vector = origin.clone();
                t.iter()
                    .zip(&directions)
                    .for_each(|(t, direction)| field.add_scaled(&mut vector, t, direction));
                vector
            };
            // Flats through a few points, so that some are heavy. They may repeat and overlap.
            let planted = Vec::from_iter((0..3).map(|_| at(&s.vector(dimension))));
            let mut flat = |_| {
                let (start, len) = (width * s.below(groups), 1 + s.below(width));
                Flat { start, values: &planted[s.below(3)][start..][..len], weight: s.below(4) as u32 }
            };
            let flats = Vec::from_iter((0..2 * groups).map(&mut flat));
            let weight = |t: &Vec<u64>| -> u64 {
                let vector = at(t);
                flats
                    .iter()
                    .filter(|flat| vector[flat.start..].starts_with(flat.values))
                    .map(|flat| u64::from(flat.weight))
                    .sum()
            };
            let threshold = (all_vectors(order, dimension).map(|t| weight(&t)).max().unwrap() + 1)
                .saturating_sub(s.below(6) as u64);
            let expected = Vec::from_iter(all_vectors(order, dimension).filter(|t| weight(t) >= threshold));
            match Arrangement::new(&field, &origin, &directions, &flats).unwrap().heavy_points(threshold) {
                Err(Error::HeavyFlat { dimension }) => {
                    assert!(expected.len() as u64 >= order.pow(dimension as u32));
                    heavy_flats += 1;
                }
                points => {
                    assert_eq!(
                        points.as_ref(),
                        Ok(&expected),
                        "{origin:?}, {directions:?}, {flats:?}, {threshold}"
                    );
                    found += expected.len();
                }
            }
        }
    }
    assert!(found > 400 && heavy_flats > 10, "{found}, {heavy_flats}");
}

/// With so few of the hyperplanes on a point, the circle is cut into arcs.
#[test]
fn sparse_heavy_points_are_found_however_their_hyperplanes_are_spread() {
    for (order, dimension) in [(101, 2), (23, 3), (13, 4), (65537, 3), (65521, 5), (65521, 6)] {
        let mut s = Setting::new(order);
        for trial in 0..12 {
            let (field, hits) = (s.field.clone(), 2 * dimension + s.below(3));
            let count = 4 * hits + s.below(12);
            let directions = Vec::from_iter((0..dimension).map(|_| s.vector(count)));
            let at = |t: &[u64]| {
                let mut vector = vec![0; count];
                t.iter()
                    .zip(&directions)
                    .for_each(|(t, direction)| field.add_scaled(&mut vector, t, direction));
                vector
            };
            // The planted point misses all but its own: evenly spaced ones, a burst, or those of a stride between.
            let planted = s.vector(dimension);
            let (image, first) = (at(&planted), s.below(count));
            let mut values =
                Vec::from_iter(image.iter().map(|y| field.add(y, &(1 + s.below(order as usize - 1) as u64))));
            let own = Vec::from_iter((0..hits).map(|i| (first + i * count / hits / (1 + trial % 4)) % count));
            own.iter().for_each(|&i| values[i] = image[i]);
            let weight = |i: usize| 1 + u32::from(order < 200 && trial >= 8 && i.is_multiple_of(5));
            let flats = Vec::from_iter((0..count).map(|i| Flat {
                start: i,
                values: &values[i..=i],
                weight: weight(i),
            }));
            let total = |t: &[u64]| {
                at(t).iter().zip(0..).filter(|&(y, i)| *y == values[i]).map(|(_, i)| weight(i)).sum::<u32>()
            };
            let (threshold, origin) = (total(&planted), vec![0; count]);
            // A large field is too large to walk through, and for a second point to be heavy by chance.
            let expected = match order {
                ..200 => Vec::from_iter(all_vectors(order, dimension).filter(|t| total(t) >= threshold)),
                _ => vec![planted],
            };
            let arrangement = Arrangement::new(&field, &origin, &directions, &flats).unwrap();
            for threads in [1, 2] {
                let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
                assert_eq!(
                    pool.install(|| arrangement.heavy_points(threshold.into())).as_ref(),
                    Ok(&expected)
                );
            }
        }
    }
}

#[test]
fn a_search_is_checked_and_can_be_stopped() {
    let mut s = Setting::new(65537);
    let (origin, directions, values) =
        (s.vector(60), Vec::from_iter((0..6).map(|_| s.vector(60))), s.vector(61));
    let flats =
        Vec::from_iter(values.chunks(1).enumerate().map(|(start, values)| Flat { start, values, weight: 1 }));
    assert!(matches!(Arrangement::new(&s.field, &origin, &directions, &flats), Err(Error::Field(_))));
    let arrangement = || Arrangement::new(&s.field, &origin, &directions, &flats[..60]).unwrap();
    assert_eq!(arrangement().watched(&|_| ControlFlow::Break(())).heavy_points(12), Err(Error::Stopped));
    assert!(matches!(arrangement().max_memory(100).heavy_points(12), Err(Error::TooLarge { .. })));
}

/// A random Q with these exponents, whose constant term makes it vanish on these polynomials.
fn vanishing_on(s: &mut Setting, exponents: &[Vec<u32>], values: &[Vec<u64>]) -> Q {
    let terms = Vec::from_iter(exponents.iter().map(|a| (a.clone(), s.random(2))));
    let q = s.multi.poly(values.len(), terms).unwrap();
    let residual = s.multi.substitute(&q, &Vec::from_iter(values.iter().map(|f| s.poly(f)))).unwrap();
    let constant = s.ring.scale(&residual, &s.field.neg(&1));
    s.multi.add(&q, &s.multi.poly(values.len(), [(vec![0; values.len()], constant)]).unwrap()).unwrap()
}

fn solves(s: &Setting, rows: &[Q], values: &[Vec<u64>]) -> bool {
    let values = Vec::from_iter(values.iter().map(|f| s.poly(f)));
    rows.iter().all(|row| s.multi.substitute(row, &values).unwrap().is_zero())
}

#[test]
fn linear_systems_equal_a_walk_through_all_tuples() {
    let (mut s, k) = (Setting::new(3), 2);
    let units = [vec![1, 0, 0], vec![0, 1, 0], vec![0, 0, 1]];
    let apart = |woven: &[u64]| Vec::from_iter((0..3).map(|j| vec![woven[j], woven[3 + j]]));
    for count in (0..40).map(|trial| trial % 5) {
        let planted = [s.vector(3 * k), s.vector(3 * k)];
        let rows = Vec::from_iter((0..count).map(|i| vanishing_on(&mut s, &units, &apart(&planted[i / 3]))));
        let expected = Vec::from_iter(all_vectors(3, 3 * k).filter(|woven| solves(&s, &rows, &apart(woven))));
        let space = System::new(s.field.clone(), &rows, 3, k).unwrap().linear_roots().unwrap();
        let points = space.iter().flat_map(|space| {
            all_vectors(3, space.directions.len()).map(|t| space.at(&s.field, &t).unwrap())
        });
        assert_eq!(Vec::from_iter(points), expected);
    }
}

#[test]
fn differential_equations_equal_a_walk_through_all_polynomials() {
    let mut settled = 0;
    for (order, k) in [(2, 7), (3, 5), (4, 4), (7, 3)] {
        let mut s = Setting::new(order);
        let jet = |s: &Setting, f: &[u64], len| {
            Vec::from_iter((0..len).map(|i| s.ring.hasse_derivative(&s.poly(f), i).into_coefficients()))
        };
        for _ in 0..12 {
            let f = s.vector(k);
            let (three, two) = (jet(&s, &f, 3), jet(&s, &f, 2));
            let linear = [vanishing_on(&mut s, &[vec![1, 0, 0], vec![0, 1, 0], vec![0, 0, 1]], &three)];
            if !linear[0].is_zero() {
                let space = s.equation(&linear[0], k).derivative_roots().unwrap().unwrap();
                let points =
                    all_vectors(order, space.directions.len()).map(|t| space.at(&s.field, &t).unwrap());
                assert!(points.eq(all_vectors(order, k).filter(|f| solves(&s, &linear, &jet(&s, f, 3)))));
            }

            let exponents = [vec![1, 0], vec![2, 0], vec![0, 1], vec![1, 1], vec![0, 2]];
            let rows = Vec::from_iter((0..3).map(|_| vanishing_on(&mut s, &exponents, &two)));
            let expected =
                Vec::from_iter(all_vectors(order, k).filter(|f| solves(&s, &rows, &jet(&s, f, 2))));
            match System::new(s.field.clone(), &rows, 2, k).unwrap().first_order_roots() {
                Err(Error::CommonFactor) => {}
                roots => {
                    assert_eq!(roots, Ok(expected));
                    settled += 1;
                }
            }
            let shared = Vec::from_iter(rows[1..].iter().map(|row| s.multi.mul(row, &rows[0]).unwrap()));
            if rows[0].terms().any(|(a, _)| a[1] > 0) {
                assert_eq!(
                    System::new(s.field.clone(), &shared, 2, k).unwrap().first_order_roots(),
                    Err(Error::CommonFactor)
                );
            }
        }
    }
    assert!(settled > 40);
}
