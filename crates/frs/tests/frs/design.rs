//! Designed codes meet their goal, decode, and are the cheapest.

use listdec_frs::channel::Channel;
use listdec_frs::design::{Design, cheapest};
use listdec_frs::{Options, Planner, Shape};

use crate::code;
use crate::words::{self, Kin};

#[test]
fn every_rate_has_a_design_down_to_a_gap_of_three_percent() {
    for (rate, gap) in (10..=90).step_by(10).flat_map(|rate| [10, 5, 3].map(|gap| (rate, gap))) {
        let Design { order, shape, plan, paper, .. } =
            cheapest(rate as f64 / 100.0, gap as f64 / 100.0, 256, 1).unwrap();
        assert_eq!(plan.radius, (256 * (100usize - rate - gap)).div_ceil(100));
        assert_eq!(shape.k, (shape.symbols() * rate).div_ceil(100));
        assert_eq!(
            Planner::new(order, shape).unwrap().plan(&Options::new().radius(plan.radius)).as_ref(),
            Ok(&plan)
        );
        assert!((plan.constraints as f64).log10() < 256f64.log10() + paper.log10_constraints_per_window());
    }
}

#[test]
fn no_fold_is_cheaper() {
    let design = cheapest(0.25, 0.25, 40, 1).unwrap();
    for (order, fold) in
        [256u32, 65536, 65537].into_iter().flat_map(|order| (1..200).map(move |fold| (order, fold)))
    {
        let planner = Planner::new(order, Shape { columns: 40, fold, k: 10 * fold });
        let plan = planner.and_then(|planner| planner.plan(&Options::new().radius(20)));
        assert!(plan.ok().is_none_or(|plan| plan.work >= design.plan.work));
    }
}

#[test]
fn designed_codes_decode_and_recover() {
    for list_size in [1, 3] {
        let Design { order, shape, plan, .. } = cheapest(0.25, 0.25, 40, list_size).unwrap();
        let (code, mut channel) = (code(order.into(), shape.columns, shape.fold, shape.k), Channel::new(1));
        let mut words = words::codewords(&mut channel, &code, Kin::Independent, list_size);
        words.iter_mut().for_each(|word| drop(channel.corrupt(code.field(), word, 20).unwrap()));
        let lists: Vec<_> =
            (0..40).map(|j| words.iter().map(|word| word.row(j).to_vec()).collect()).collect();
        let recovered = code.recover(&lists, &Options::new().radius(plan.radius)).unwrap();
        assert_eq!(
            Vec::from_iter(recovered.list.iter().map(|found| found.errors.len())),
            vec![20; list_size]
        );
    }
}

#[test]
fn impossible_goals_are_named() {
    let refusal =
        |rate, gap, columns, list_size| cheapest(rate, gap, columns, list_size).unwrap_err().to_string();
    assert!(refusal(1.5, 0.1, 256, 1).contains("rate is 1.5"));
    assert!(refusal(0.5, 0.6, 256, 1).contains("gap is 0.6"));
    assert!(refusal(0.5, 0.1, 0, 1).contains("columns is 0"));
    assert!(refusal(0.5, 0.1, 256, 0).contains("list size is 0"));
    assert!(refusal(0.5, 0.001, 256, 1).contains("128 of 256 columns"));
}
