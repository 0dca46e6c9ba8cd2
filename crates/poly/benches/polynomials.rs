//! Division, the gcd, and evaluation and interpolation on both kinds of domain.

use criterion::{Criterion, SamplingMode};
use listdec_poly::gf::{FiniteField, PrimeField};
use listdec_poly::{Domain, Error, PolyRing};
use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};

fn main() -> Result<(), Error> {
    let (mut criterion, mut rng) = (Criterion::default().configure_from_args(), ChaCha8Rng::seed_from_u64(1));
    let field = PrimeField::new(2013265921)?;
    let ring = PolyRing::new(field.clone());
    for len in [256, 1 << 14] {
        let values = field.sample(len, || rng.next_u64());
        let (a, b) = (ring.poly(values.clone())?, ring.poly(values[len / 2..].to_vec())?);
        criterion.bench_function(&format!("polynomials/divide/{len}"), |bencher| {
            bencher.iter(|| ring.div_rem(&a, &b))
        });
        let geometric = Domain::geometric(field.clone(), 31, len)?;
        for (kind, domain) in
            [("geometric", geometric), ("arbitrary", Domain::new(field.clone(), (0..len as u64).collect())?)]
        {
            criterion.bench_function(&format!("polynomials/evaluate/{kind}/{len}"), |bencher| {
                bencher.iter(|| domain.evaluate(&values))
            });
            criterion.bench_function(&format!("polynomials/interpolate/{kind}/{len}"), |bencher| {
                bencher.iter(|| domain.interpolate(&values))
            });
        }
    }
    let mut group = criterion.benchmark_group("polynomials/gcd");
    group.sample_size(10).sampling_mode(SamplingMode::Flat);
    for degree in [1 << 12, 1 << 14, 1 << 16, 1 << 18] {
        let [a, b] = [(); 2].map(|()| ring.trimmed(field.sample(degree + 1, || rng.next_u64())));
        group.bench_function(degree.to_string(), |bencher| bencher.iter(|| ring.gcd(&a, &b)));
    }
    group.finish();
    criterion.final_summary();
    Ok(())
}
