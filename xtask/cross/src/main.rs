//! The laws of the fields, and decodes of planted words, on every back end of the target that this is built for.

use std::error::Error;

use listdec_concat::Concatenated;
use listdec_concat::inner::BinaryCode;
use listdec_frs::channel::Channel;
use listdec_frs::{FoldedReedSolomon, Shape};
use listdec_gf::{Backend, BinaryField, FiniteField, SmallPrimeField};

type Outcome = Result<(), Box<dyn Error>>;

fn main() -> Outcome {
    assert_eq!(Backend::default().name() == "neon", cfg!(target_arch = "aarch64"));
    xtask_laws::of_large_fields()?;
    for backend in Backend::available() {
        println!("back end: {backend:?}");
        xtask_laws::of_backend(backend)?;
        let bytes = BinaryField::<u8>::new(8)?.with_backend(backend);
        let small_prime = SmallPrimeField::new(2013265921)?.with_backend(backend);
        // Unique decoding stops at 24 columns and at 27.
        lists_both(small_prime, Shape { columns: 64, fold: 64, k: 1024 }, 33)?;
        lists_both(bytes.clone(), Shape { columns: 63, fold: 1, k: 8 }, 37)?;
        concatenated(bytes)?;
    }
    Ok(())
}

/// Decodes a word that is at the radius of two codewords.
fn lists_both<F: FiniteField>(field: F, shape: Shape, radius: usize) -> Outcome {
    let (code, mut channel) = (FoldedReedSolomon::new(field.clone(), shape)?, Channel::new(1));
    let messages = [(); 2].map(|()| channel.message(&field, shape.k));
    let word = channel.near(&field, &[code.encode(&messages[0])?, code.encode(&messages[1])?], radius)?;
    let list = code.decoder(radius)?.decode(&word)?;
    assert_eq!(list.len(), 2);
    assert!(messages.iter().all(|message| list.iter().any(|found| found.message == *message)));
    Ok(())
}

fn concatenated(field: BinaryField<u8>) -> Outcome {
    let outer = FoldedReedSolomon::new(field, Shape { columns: 255, fold: 1, k: 64 })?;
    let code = Concatenated::new(outer, BinaryCode::search(28, 8, 10, 1)?)?;
    // Half of the designed distance is 959 bits.
    let (message, errors): (Vec<u8>, _) = ((0..64).collect(), 1000);
    let word = listdec_concat::channel::random(&code, &code.encode(&message)?, errors, 7)?;
    let list = code.decoder(errors)?.decode(&word)?;
    assert_eq!((&list[0].message, list[0].errors.len()), (&message, errors));
    Ok(())
}
