//! Lists both messages in a word that is 43% wrong for each, at rate 1/2. The Johnson bound is 29%.

use listdec_frs::channel::Channel;
use listdec_frs::{Error, FoldedReedSolomon, Shape, SmallPrimeField};

const ERRORS: usize = 110;

fn main() -> Result<(), Error> {
    let field = SmallPrimeField::new(2013265921)?;
    let shape = Shape { columns: 256, fold: 256, k: 32768 };
    let code = FoldedReedSolomon::new(field.clone(), shape)?;

    // Two messages that agree in 50 columns leave room for a word that is near both.
    let mut channel = Channel::new(1);
    let ring = listdec_frs::poly::PolyRing::new(field.clone());
    let difference = ring.with_roots(&code.points()[..50 * shape.fold]);
    let first = channel.message(&field, shape.k);
    let second = ring.add(&ring.poly(first.clone())?, &difference).into_coefficients();
    let word = channel.near(&field, &[code.encode(&first)?, code.encode(&second)?], ERRORS)?;

    for (name, radius, expected) in [
        ("unique decoding", shape.unique_radius(), vec![]),
        ("the Johnson bound", shape.johnson_radius(), vec![]),
        ("past the Johnson bound", ERRORS, vec![first, second]),
    ] {
        let list = code.decoder(radius)?.decode(&word)?;
        println!("{name:>22}: {} messages within {radius} of {} columns", list.len(), shape.columns);
        assert_eq!(list.len(), expected.len());
        assert!(list.iter().all(|found| expected.contains(&found.message) && found.errors.len() == ERRORS));
    }
    Ok(())
}
