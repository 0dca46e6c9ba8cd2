//! The planner's choice beside its neighbours: the other engine, and longer windows or higher multiplicities.
//!
//! Each name ends in the estimated work, so this also shows how well the cost model fits.

use criterion::{Criterion, SamplingMode};
use listdec_frs::channel::Channel;
use listdec_frs::{
    BinaryField, Engine, Error, FiniteField, FoldedReedSolomon, Options, PrimeField, Shape, SmallPrimeField,
};

/// Neighbours that are estimated at more than this many times the choice are left out.
const FURTHEST: u64 = 6;

fn settings<F: FiniteField>(
    criterion: &mut Criterion,
    field: F,
    [columns, fold, k]: [usize; 3],
    radius: usize,
) -> Result<(), Error> {
    let (code, mut channel) =
        (FoldedReedSolomon::new(field.clone(), Shape { columns, fold, k })?, Channel::new(1));
    let message = channel.message(&field, k);
    let mut word = code.encode(&message)?;
    channel.corrupt(&field, &mut word, radius)?;

    let base = Options::new().radius(radius);
    let chosen = code.planner().plan(&base)?;
    let other_engine = if chosen.engine == Engine::Fast { Engine::Iterative } else { Engine::Fast };
    let neighbours = [
        ("chosen", base.clone()),
        ("other engine", base.clone().engine(other_engine)),
        ("longer window", base.clone().window(chosen.window + 1)),
        ("higher multiplicity", base.clone().multiplicity(chosen.multiplicity + 1)),
    ];
    let mut group = criterion.benchmark_group(format!("planner/{field:?} {columns}x{fold}, k {k}"));
    group.sampling_mode(SamplingMode::Flat);
    for (name, options) in neighbours {
        let Ok(decoder) = code.decoder_with(&options.max_work(FURTHEST * chosen.work)) else { continue };
        let plan = decoder.plan();
        let name = format!(
            "{name}, s {}, r {}, {:?}, {:.1e}",
            plan.window, plan.multiplicity, plan.engine, plan.work as f64
        );
        group.bench_function(name, |bencher| {
            bencher.iter(|| {
                assert!(
                    decoder.decode(&word).is_ok_and(|list| list.iter().any(|found| found.message == message))
                )
            });
        });
    }
    Ok(())
}

fn main() -> Result<(), Error> {
    let mut criterion = Criterion::default().configure_from_args();
    for prime in [2013265921, 0x7fff_ffff] {
        settings(&mut criterion, SmallPrimeField::new(prime)?, [256, 256, 1 << 15], 110)?;
    }
    settings(&mut criterion, PrimeField::new(0xffff_ffff_0000_0001)?, [256, 256, 1 << 15], 110)?;
    for (shape, radius) in [([255, 257, 1 << 15], 110), ([1024, 1, 256], 480)] {
        settings(&mut criterion, BinaryField::<u16>::new(16)?, shape, radius)?;
    }
    for (shape, radius) in [([255, 1, 64], 120), ([255, 1, 128], 70), ([51, 5, 64], 26)] {
        settings(&mut criterion, BinaryField::<u8>::new(8)?, shape, radius)?;
    }
    criterion.final_summary();
    Ok(())
}
