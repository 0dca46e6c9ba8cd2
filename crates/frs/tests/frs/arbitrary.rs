//! Seeded arbitrary parameters, sane and absurd, give an error or an answer that holds: never a panic or a hang.

use listdec_frs::bounds::{self, Parameters, fraction};
use listdec_frs::channel::{Channel, Noise};
use listdec_frs::ndarray::Array2;
use listdec_frs::poly::PolyRing;
use listdec_frs::{
    Decoder, Error, GaloisField, Options, ParvareshVardy, Planner, Roots, Shape, Windows, design, weights,
};

use crate::words::{below, pick};
use crate::{Code, ENGINES, field};

/// Mostly small, and otherwise next to a power of two.
fn integer(channel: &mut Channel) -> u64 {
    match below(channel, 8) {
        0 => ((1u128 << below(channel, 65)) + below(channel, 3) as u128 - 1).min(u64::MAX.into()) as u64,
        1 => pick(channel, &[0, u32::MAX.into(), u64::MAX]),
        2 | 3 => below(channel, 20) as u64,
        _ => 1 + below(channel, 4) as u64,
    }
}

fn size(channel: &mut Channel) -> usize {
    integer(channel) as usize
}

fn real(channel: &mut Channel) -> f64 {
    match below(channel, 4) {
        0 => pick(
            channel,
            &[0.0, -0.0, 1.0, -1.0, 5e-324, 1e-17, 1.0 - 1e-16, f64::MAX, f64::INFINITY, f64::NAN],
        ),
        1 => f64::from_bits(channel.next_u64()),
        _ => below(channel, 1000) as f64 / 1000.0,
    }
}

fn shape(channel: &mut Channel) -> Shape {
    Shape { columns: size(channel), fold: size(channel), k: size(channel) }
}

fn options(channel: &mut Channel) -> Options {
    (0..below(channel, 5)).fold(Options::new(), |options, _| match below(channel, 11) {
        0 => options.radius(size(channel)),
        1 => options.threshold(integer(channel)),
        2 => options.window(size(channel)),
        3 => options.multiplicity(integer(channel) as u32),
        4 => options.y_degree(size(channel)),
        5 => options.windows(pick(channel, &[Windows::Columns, Windows::Sliding])),
        6 => options.engine(pick(channel, &ENGINES)),
        7 => options.roots(pick(channel, &[Roots::Linear, Roots::Lifting, Roots::Extension])),
        8 => options.effort(integer(channel)),
        9 => options.max_work(u64::MAX).max_memory(u64::MAX),
        _ => options.max_work(integer(channel)),
    })
}

#[test]
fn planners() {
    let mut planned = 0;
    for trial in 0..6000 {
        let channel = &mut Channel::for_trial(1, trial);
        let (shape, any) = (shape(channel), integer(channel).into());
        let order = pick(channel, &[any, 256, 65537, 2013265921, 1 << 64, u128::MAX]);
        assert!(shape.unique_radius().max(shape.johnson_radius()) <= shape.capacity_radius());
        let planner = match below(channel, 4) {
            0 => Planner::parvaresh_vardy(order, shape, integer(channel)),
            _ => Planner::new(order, shape),
        };
        let Ok(planner) = planner else { continue };
        let planner = match below(channel, 5) {
            0 => planner.erasures(size(channel)),
            1 => planner.lists(size(channel)),
            2 => planner.soft([(); 2].map(|()| (integer(channel) as u32, integer(channel))), size(channel)),
            _ => planner,
        };
        let options = options(channel);
        let largest = planner.largest_radius(&options);
        match planner.plan(&options) {
            Ok(plan) => {
                planned += 1;
                assert!(plan.radius <= plan.reach && plan.reach < shape.columns, "trial {trial}");
                assert!(Some(plan.radius) <= largest.unwrap(), "trial {trial}");
            }
            Err(Error::Radius { radius, largest }) => assert!(largest < Some(radius), "trial {trial}"),
            Err(_) => {}
        }
    }
    assert!(planned > 500, "{planned}");
}

/// A decoder that could be built lists the codeword that it is given.
fn decodes(
    channel: &mut Channel,
    decoder: Result<Decoder<GaloisField>, Error>,
    message: &[u64],
    word: &Array2<u64>,
) -> bool {
    let erasures: Vec<usize> = (0..below(channel, 3)).map(|_| size(channel)).collect();
    let Ok(list) = decoder.and_then(|decoder| decoder.decode_with_erasures(word, &erasures)) else {
        return false;
    };
    assert_eq!((&list[0].message[..], list[0].errors.len()), (message, 0));
    true
}

#[test]
fn codes_and_their_decoders() {
    let fields = [2, 3, 4, 7, 9, 16, 17, 256, 257].map(field);
    let mut decoded = 0;
    for trial in 0..48_000 {
        let channel = &mut Channel::for_trial(2, trial);
        let (field, shape) = (pick(channel, &fields), shape(channel));
        let options = options(channel).max_work(300_000);
        let mut numbers = |count: usize| Vec::from_iter((0..count % 24).map(|_| integer(channel)));
        let (points, column, [gamma, other]) =
            (numbers(shape.columns), numbers(shape.fold), [0, 1].map(|_| numbers(1)[0]));
        let code = match trial % 6 {
            0 => Code::new(field.clone(), shape),
            1 => Code::with_gamma(field.clone(), shape, gamma),
            2 => Code::on_points(field.clone(), points, shape.k),
            3 => Code::conventional(field.clone(), shape.columns, shape.k, gamma, other),
            4 => Code::new(field.clone(), Shape { fold: 1, ..shape })
                .and_then(|code| code.with_multipliers(&points)),
            _ => {
                let code = match PolyRing::new(field.clone()).poly(column) {
                    Ok(modulus) if gamma % 2 == 0 => {
                        ParvareshVardy::with_modulus(field.clone(), points, shape.k, modulus, other)
                    }
                    _ => ParvareshVardy::new(field.clone(), shape, other),
                };
                let Some(code) = code.ok().filter(|code| code.shape().symbols() < 1000) else { continue };
                let message = channel.message(&field, code.shape().k);
                decoded += usize::from(decodes(
                    channel,
                    code.decoder_with(&options),
                    &message,
                    &code.encode(&message).unwrap(),
                ));
                continue;
            }
        };
        let Ok(code) = code else { continue };
        let message = channel.message(&field, shape.k);
        let word = code.encode(&message).unwrap();
        decoded += usize::from(decodes(channel, code.decoder_with(&options), &message, &word));

        let given: Vec<_> =
            word.rows().into_iter().map(|column| vec![(column.to_vec(), integer(channel) as u32)]).collect();
        if let Ok(soft) = code.soft_decode(&given, &options) {
            let score: u64 = given.iter().map(|list| u64::from(list[0].1)).sum();
            assert_eq!(
                soft.list.iter().any(|found| found.message == message),
                score >= soft.plan.threshold,
                "trial {trial}"
            );
        }
        let lists: Vec<_> = word
            .rows()
            .into_iter()
            .map(|own| vec![own.to_vec(), channel.message(&field, own.len())])
            .collect();
        if let Ok(recovered) = code.recover(&lists, &options) {
            assert!(recovered.list.iter().any(|found| found.message == message), "trial {trial}");
        }
    }
    assert!(decoded > 500, "{decoded}");
}

#[test]
fn bounds_weights_and_channels() {
    let field = field(5);
    for trial in 0..5000 {
        let channel = &mut Channel::for_trial(3, trial);
        let (shape, s, r, ell) = (shape(channel), size(channel), integer(channel) as u32, size(channel));
        let (x, y) = (real(channel), real(channel));
        let radii = [
            bounds::trivariate_radius(shape, r),
            bounds::sliding_radius(shape, r),
            bounds::recovery_radius(shape, s, r, ell),
        ];
        assert!(radii.into_iter().flatten().all(|radius| radius <= Some(shape.capacity_radius())));
        assert!(bounds::degree_bound(shape, s, r).ok().is_none_or(|degree| degree.bits() > 0));
        assert!(bounds::trivariate_monomials(s, ell).ok().is_none_or(|count| count > ell.into()));
        assert!(bounds::soft_score(shape, s, x, [x, y]).ok().is_none_or(|score| score >= 0.0));
        let curves = [
            fraction::parvaresh_vardy(x, s),
            fraction::folded(x, shape.fold, s, Some(r)),
            fraction::recovery(x, s, ell),
            fraction::linear(x, shape.fold, s),
        ];
        assert!(curves.into_iter().flatten().all(|radius| (0.0..=1.0 - x + 1e-12).contains(&radius)));
        for paper in
            [Parameters::recovery(x, y, ell), Parameters::multivariate(s as u64, y)].into_iter().flatten()
        {
            assert!(paper.window <= paper.fold && paper.log10_constraints_per_window().is_finite());
        }

        let given = [vec![(vec![0; shape.fold % 9], x), (vec![1; shape.fold % 9], y)]];
        if let Ok(chosen) = weights::multiplicities(&given, s, integer(channel)) {
            assert!(x >= y || chosen[0][0].1 <= chosen[0][1].1.saturating_add(1));
        }

        let mut word = Array2::zeros((shape.columns % 9, shape.fold % 3));
        assert!(channel.near(&field, &[word.clone(), word.clone() + 1], s).is_err() || s <= word.nrows());
        let accepted = channel.transmit(&field, &mut word, Noise::burst(s).with_erasures(ell)).is_ok();
        assert_eq!(accepted, !word.is_empty() && s.saturating_add(ell) <= word.nrows());
    }
}

#[test]
fn designs() {
    for trial in 0..100 {
        let channel = &mut Channel::for_trial(4, trial);
        let (rate, gap, columns) = (real(channel), real(channel), size(channel));
        if let Ok(design) = design::cheapest(rate, gap, columns, size(channel)) {
            assert!(
                design.shape.rate() >= rate - 1e-9
                    && design.plan.radius as f64 >= (1.0 - rate - gap) * columns as f64 - 1e-6
            );
        }
    }
}
