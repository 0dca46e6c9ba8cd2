//! The iterative and the fast engine on both sides of the size at which they cross.

use criterion::Criterion;
use listdec_interp::gf::{BinaryField, FiniteField, SmallPrimeField};
use listdec_interp::poly::Domain;
use listdec_interp::{Engine, Error, Monomials, Point, Problem};
use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};

/// Random points, with a weight of a quarter of their number.
fn engines<F: FiniteField>(
    criterion: &mut Criterion,
    field: &F,
    count: usize,
    [s, r, y_degree]: [usize; 3],
) -> Result<(), Error> {
    let mut rng = ChaCha8Rng::seed_from_u64(1);
    let domain =
        Domain::geometric(field.clone(), field.generator().expect("built-in fields have one"), count)?;
    let ys = field.sample(count * s, || rng.next_u64());
    let points = ys.chunks(s).enumerate().map(|(x, y)| Point { x, y, multiplicity: r as u32 }).collect();
    let problem = Problem::new(&domain, points, Monomials { y_variables: s, y_weight: count / 4, y_degree })?;
    for engine in [Engine::Iterative, Engine::Fast] {
        let name = format!("engines/{field:?}/{count} points, s {s}, r {r}/{engine:?}");
        criterion.bench_function(&name, |bencher| bencher.iter(|| problem.solve(engine)));
    }
    Ok(())
}

fn main() -> Result<(), Error> {
    let mut criterion = Criterion::default().configure_from_args();
    let (prime, binary) = (SmallPrimeField::new(2013265921)?, BinaryField::<u16>::new(16)?);
    for (count, setting) in [(256, [8, 1, 1]), (8192, [8, 1, 1]), (64, [1, 4, 7]), (1024, [1, 4, 7])] {
        engines(&mut criterion, &prime, count, setting)?;
        engines(&mut criterion, &binary, count, setting)?;
    }
    criterion.final_summary();
    Ok(())
}
