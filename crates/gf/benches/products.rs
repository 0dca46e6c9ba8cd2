//! Slice kernels and products in each kind of field: the figures behind the costs in `convolve`.

use std::hint::black_box;

use criterion::{Criterion, Throughput};
use listdec_gf::ndarray::Array2;
use listdec_gf::{BinaryField, FiniteField, PrimeField, SmallPrimeField};
use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};

fn field<F: FiniteField>(criterion: &mut Criterion, field: F) {
    let mut rng = ChaCha8Rng::seed_from_u64(1);
    let [a, b] = [(); 2].map(|()| field.sample(1 << 16, || rng.next_u64()));
    let mut group = criterion.benchmark_group(format!("products/{field:?}"));
    let mut y = a[..1024].to_vec();
    group.throughput(Throughput::Elements(1024));
    group.bench_function("add_scaled/1024", |bencher| {
        bencher.iter(|| field.add_scaled(&mut y, black_box(&a[0]), &b))
    });
    for len in [64, 1024, 1025, 1 << 16] {
        group.throughput(Throughput::Elements(len as u64));
        group.bench_function(format!("convolve/{len}"), |bencher| {
            bencher.iter(|| field.convolve(&a[..len], &b[..len], 0..usize::MAX))
        });
    }
    let matrix = Array2::from_shape_fn((9, 9), |(i, j)| &a[(9 * i + j) * 500..][..500]);
    group.throughput(Throughput::Elements(81 * 500));
    group.bench_function("matrices/9x9x500", |bencher| {
        bencher.iter(|| field.convolve_matrices(matrix.view(), matrix.view(), 0..usize::MAX))
    });
}

fn main() -> Result<(), listdec_gf::Error> {
    let mut criterion = Criterion::default().configure_from_args();
    for prime in [2013265921, 2147483647] {
        field(&mut criterion, SmallPrimeField::new(prime)?);
    }
    field(&mut criterion, PrimeField::new(0xffff_ffff_0000_0001)?);
    field(&mut criterion, BinaryField::<u8>::new(8)?);
    field(&mut criterion, BinaryField::<u16>::new(16)?);
    field(&mut criterion, BinaryField::<u64>::new(64)?);
    criterion.final_summary();
    Ok(())
}
