//! The ready code `multilevel`, which both a figure and a benchmark decode.

use std::sync::Arc;

use anyhow::Result;
use listdec_concat::Concatenated;
use listdec_concat::inner::{BinaryCode, WideCode, widen};
use listdec_concat::ndarray::Array2;
use listdec_frs::{BinaryField, FoldedReedSolomon, Shape};

pub(crate) const RADIUS: usize = 926;

/// The rows of the inner generator, with the first column lowest.
const ROWS: [u64; 16] = [
    0x80008faf, 0x80011f5e, 0x80023ebc, 0x80047d78, 0x8008faf0, 0x8011f5e0, 0x8023ebc0, 0x8047d780,
    0xc297529e, 0x79d0fd4f, 0x8e118217, 0xd04c795b, 0x7ba51147, 0x93243d97, 0x4823b518, 0x150b3f27,
];

pub(crate) fn code() -> Result<Concatenated<BinaryField<u8>, dyn WideCode>> {
    let field = BinaryField::new(8)?;
    let outer = |k| FoldedReedSolomon::new(field.clone(), Shape { columns: 255, fold: 1, k });
    let inner = BinaryCode::new(&Array2::from_shape_fn((16, 32), |(row, bit)| ROWS[row] >> bit & 1))?;
    Ok(Concatenated::from_levels(&[outer(32)?, outer(112)?], widen(Arc::new(inner)), None)?)
}
