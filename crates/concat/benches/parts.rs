//! Certifying the parts of a code, and the three decoders of one binary code, each at its own radius.

use criterion::{Criterion, SamplingMode};
use listdec_concat::inner::BinaryCode;
use listdec_concat::{
    BinaryField, Concatenated, FoldedReedSolomon, Graph, InnerCode, Method, Options, Shape, channel,
};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut criterion = Criterion::default().configure_from_args();
    let mut group = criterion.benchmark_group("concat");
    group.sampling_mode(SamplingMode::Flat);
    group.bench_function("cosets of a [28, 8, 10] code", |bencher| {
        bencher.iter(|| BinaryCode::search(28, 8, 10, 1).map(|code| code.list_size(9)))
    });
    group.bench_function("λ of 256 vertices", |bencher| bencher.iter(|| Graph::random(256, 32, 1)));

    let outer = FoldedReedSolomon::new(BinaryField::<u8>::new(8)?, Shape { columns: 255, fold: 1, k: 64 })?;
    let code = Concatenated::new(outer, BinaryCode::search(28, 8, 10, 1)?)?;
    let message: Vec<u8> = (0..64).collect();
    let (sent, rival) = (code.encode(&message)?, code.encode(&channel::rival(&code, &message, 1)?)?);
    for method in [Method::Gmd, Method::Lists, Method::Weights] {
        let decoder = code.decoder_with(&Options::new().method(method).effort(50_000_000))?;
        let radius = decoder.plan().radius;
        let word = channel::split(&code, &sent, &rival, radius, 1)?;
        group.bench_function(format!("{method}, {radius} errors"), |bencher| {
            bencher.iter(|| {
                assert!(
                    decoder.decode(&word).is_ok_and(|list| list.iter().any(|found| found.message == message))
                )
            });
        });
    }
    group.finish();
    criterion.final_summary();
    Ok(())
}
