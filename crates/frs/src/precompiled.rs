//! Compiles the decoders for each type in [`AnyField`](listdec_gf::AnyField).
//!
//! Below optimisation level 2 a crate reuses the generic code that its dependencies have compiled. Without this, each
//! test and example would compile the whole pipeline again, for each of its fields.

use listdec_gf::{BinaryField, FiniteField, GaloisField, LargeField, SmallPrimeField};

use crate::{Decoder, FoldedReedSolomon, Interleaved, Multiplicity, ParvareshVardy};

#[used]
static FIELDS: [fn(); 5] = [
    compile::<BinaryField<u8>>,
    compile::<BinaryField<u16>>,
    compile::<SmallPrimeField>,
    compile::<GaloisField>,
    compile::<LargeField>,
];

fn compile<F: FiniteField>() {
    std::hint::black_box([
        FoldedReedSolomon::<F>::new as *const (),
        FoldedReedSolomon::<F>::on_points as _,
        FoldedReedSolomon::<F>::conventional as _,
        FoldedReedSolomon::<F>::encode as _,
        FoldedReedSolomon::<F>::decoder as _,
        FoldedReedSolomon::<F>::recover as _,
        FoldedReedSolomon::<F>::soft_decode as _,
        FoldedReedSolomon::<F>::soft_decode_weights as _,
        Interleaved::<F>::new as _,
        Multiplicity::<F>::new as _,
        ParvareshVardy::<F>::new as _,
        Decoder::<F>::decode as _,
    ]);
}
