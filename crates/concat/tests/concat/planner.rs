use std::ops::ControlFlow;

use listdec_concat::frs::{self, Engine};
use listdec_concat::inner::{BinaryCode, FoldedCode};
use listdec_concat::ndarray::Array2;
use listdec_concat::{Concatenated, Error, Graph, Method, Options, Plan, channel};

use crate::brute_force::METHODS;
use crate::{Code, assert_names, folded, message};

fn code() -> Code {
    Concatenated::new(folded(64, 63, 1, 8), BinaryCode::search(18, 6, 6, 1).unwrap()).unwrap()
}

fn plan(code: &Code, options: Options) -> Result<Plan, Error> {
    Ok(code.decoder_with(&options)?.plan().clone())
}

#[test]
fn the_cheapest_method_is_picked_up_to_the_largest_radius() {
    let (code, unlimited) = (code(), Options::new().max_work(u64::MAX).max_memory(u64::MAX));
    let [payable, largest] = [Options::new(), unlimited.clone()].map(|options| {
        let Err(Error::Folded(frs::Error::Radius { largest: Some(largest), .. })) =
            plan(&code, options.clone().radius(usize::MAX))
        else {
            panic!("the radius was not refused")
        };
        assert!(plan(&code, options.clone().radius(largest)).is_ok());
        assert!(plan(&code, options.radius(largest + 1)).is_err());
        largest
    });
    assert!(payable < largest);
    for radius in (0..largest).step_by(23).chain([largest]) {
        let options = unlimited.clone().radius(radius);
        let works =
            METHODS.iter().filter_map(|&method| Some(plan(&code, options.clone().method(method)).ok()?.work));
        assert_eq!(works.min(), Some(plan(&code, options.clone()).unwrap().work));
    }
}

#[test]
fn radii_follow_their_formulas() {
    let code = code();
    let [gmd, lists, weights] = METHODS.map(|method| plan(&code, Options::new().method(method)).unwrap());
    assert_eq!(gmd.radius, (56 * 6 - 1) / 2);
    assert_eq!(lists.radius, (lists.outer.radius + 1) * (lists.inner_radius + 1) - 1);

    // The knapsack: the least score of 63 inner words with each total of errors.
    let weight = |distance: usize| u64::from(weights.weights.get(distance).copied().unwrap_or(0));
    let mut least = vec![0; weights.radius + 2];
    for _ in 0..63 {
        let with_one_more =
            |errors: usize| (0..=errors.min(18)).map(|d| least[errors - d] + weight(d)).min().unwrap();
        least = (0..least.len()).map(with_one_more).collect();
    }
    assert_eq!(least[weights.radius], weights.outer.threshold);
    assert!(weights.radius > gmd.radius);
}

#[test]
fn what_is_given_is_obeyed() {
    let options = Options::new().inner_radius(4).multiplicity(5).engine(Engine::Fast);
    let plan_of = |method| plan(&code(), options.clone().method(method));
    let (lists, weights) = (plan_of(Method::Lists), plan_of(Method::Weights).unwrap());
    assert_eq!((weights.weights, weights.outer.engine), (vec![5, 4, 3, 2, 1], Engine::Fast));
    assert_eq!(lists.map(|plan| (plan.inner_radius, plan.outer.multiplicity)), Ok((4, 5)));
    assert_names(plan_of(Method::Gmd), "GMD");
}

#[test]
fn very_long_inner_lists_and_codes_are_planned() {
    let code = Concatenated::new(folded(256, 255, 1, 64), BinaryCode::search(28, 8, 10, 1).unwrap()).unwrap();
    // At 27 of 28 bits a list can hold every codeword, which tells the outer decoder nothing.
    assert_eq!(code.inner().list_size(27), 256);
    assert_names(plan(&code, Options::new().inner_radius(27).method(Method::Lists)), "inner radius of 27");

    let code = Concatenated::new(folded(256, 255, 1, 64), BinaryCode::search(34, 8, 12, 1).unwrap()).unwrap();
    assert_names(plan(&code, Options::new().inner_radius(33)), "inner radius of 33");

    let inner = FoldedCode::new(folded(1 << 16, 60_000, 1, 1)).unwrap();
    let code = Concatenated::new(folded(1 << 16, 60, 1, 6), inner).unwrap();
    let half = (code.designed_distance() - 1) / 2;
    assert!(plan(&code, Options::new().radius(half + 1)).unwrap().method != Method::Gmd);
}

#[test]
fn bad_parts_words_and_options_are_named() {
    let inner = BinaryCode::search(18, 6, 6, 1).unwrap();
    assert_names(
        Concatenated::new(folded(32, 31, 1, 4), inner.clone()),
        "32 values, but the inner code has 64",
    );
    assert_names(Concatenated::new(folded(256, 20, 9, 4), inner.clone()), "256^9");
    let graph = Graph::random(63, 10, 1).unwrap();
    assert_names(
        Concatenated::with_expander(folded(64, 63, 1, 8), inner, graph),
        "63 vertices a side, but must have 126",
    );

    let code = code();
    assert_names(code.encode(&[1, 2]), "is 2");
    assert_names(code.encode(&[64; 8]), "64");
    let decoder = code.decoder(10).unwrap();
    assert_names(decoder.decode(&Array2::zeros((63, 18))), "63 by 18");
    assert_names(decoder.decode(&Array2::from_elem((63 * 18, 1), 2)), "2 (entry 0)");
    assert_names(plan(&code, Options::new().inner_radius(18)), "inner radius is 18");
    assert_names(plan(&code, Options::new().inner_radius(12).method(Method::Lists)), "inner radius of 12");
    assert_names(plan(&code, Options::new().window(2)), "s is 2");
    assert_names(plan(&code, Options::new().multiplicity(0)), "multiplicity is 0");
    assert_names(plan(&code, Options::new().y_degree(0)), "Y-degree is 0");
    assert_names(plan(&code, Options::new().radius(100).max_work(1000)), "max_work");
    assert_names(plan(&code, Options::new().radius(100).max_memory(1000)), "max_memory");
}

#[test]
fn an_observer_cancels_each_method() {
    let code = code();
    let word = channel::random(&code, &code.encode(&message(&code, 1)).unwrap(), 50, 1).unwrap();
    for method in METHODS {
        let options = Options::new().method(method).radius(50).observer(|_| ControlFlow::Break(()));
        assert_eq!(code.decoder_with(&options).unwrap().decode(&word), Err(frs::Error::Cancelled.into()));
    }
}

#[test]
fn arbitrary_parameters_give_a_working_decoder_or_an_error() {
    let mut random = frs::channel::Channel::new(1);
    let mut below = |bound: usize| (random.next_u64() % bound as u64) as usize;
    let mut decoded = 0;
    for seed in 0..400 {
        let (columns, length, degree) = (1 + below(15), 2 + below(14), 1 + below(8));
        let inner: std::sync::Arc<dyn listdec_concat::InnerCode> =
            match BinaryCode::search(length, 4, 1, seed) {
                Ok(binary) if seed % 2 == 0 => std::sync::Arc::new(binary),
                _ => std::sync::Arc::new(FoldedCode::new(folded(16, length, 1, 1)).unwrap()),
            };
        let graph =
            (seed % 3 == 0).then(|| Graph::random(columns * length.div_ceil(degree), degree, seed).unwrap());
        let code =
            Concatenated::from_parts(folded(16, columns, 1, 1 + below(columns)), inner, graph).unwrap();
        let mut options = Options::new().effort(100_000).max_work(10_000_000);
        for _ in 0..below(4) {
            let number = [0, 1, 2, 3, 5, 40, u32::MAX as usize, usize::MAX][below(8)];
            options = match below(5) {
                0 => options.radius(number),
                1 => options.inner_radius(number),
                2 => options.multiplicity(number as u32),
                3 => options.y_degree(number),
                _ => options.method(METHODS[number % 3]),
            };
        }
        let Ok(decoder) = code.decoder_with(&options) else { continue };
        let sent = message(&code, seed);
        let word = channel::random(&code, &code.encode(&sent).unwrap(), decoder.plan().radius, seed).unwrap();
        assert!(
            decoder.decode(&word).unwrap().iter().any(|found| found.message == sent),
            "{code:?} {options:?}"
        );
        decoded += 1;
    }
    assert!(decoded > 200);
}
