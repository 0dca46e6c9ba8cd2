//! The laws of the fields. As a crate of their own they are optimised, and with them the kernels that the decodes use.

#[path = "../../../../crates/gf/tests/suite/mod.rs"]
mod suite;

use listdec_gf::{Backend, BinaryField, Error, GaloisField, LargeField, SmallPrimeField, notation};
use suite::Suite;

/// Checks the fields whose limbs are cut differently where a word has 32 bits.
pub fn of_large_fields() -> Result<(), Error> {
    for order in ["bn254", "2^128"] {
        Suite::run(LargeField::new(&notation::order(order)?)?);
    }
    Suite::new(LargeField::new(&notation::order("2^521-1")?)?).axioms();
    Ok(())
}

/// Checks the fields that have vector kernels.
pub fn of_backend(backend: Backend) -> Result<(), Error> {
    Suite::run(BinaryField::<u8>::new(8)?.with_backend(backend));
    Suite::run(SmallPrimeField::new(2013265921)?.with_backend(backend));
    Suite::run(BinaryField::<u16>::new(16)?.with_backend(backend));
    for order in [2147483647, (1 << 64) - 59, 1 << 64, 243] {
        Suite::run(GaloisField::new(order)?.with_backend(backend));
    }
    Ok(())
}
