//! The space of all messages. A column is a flat of codimension m there, so about k/m columns fix a point.

use listdec_gf::FiniteField;
use listdec_rootfind::AffineSpace;

use crate::decode::budget::Halt;
use crate::decode::job::Job;

pub(in crate::decode) fn search<F: FiniteField>(job: &Job<'_, F>) -> Result<(), Halt> {
    let (field, k) = (job.code.field(), job.code.shape.k);
    drop(job.reserve_elements(k + 1, k)?);
    let unit = |i: usize| (0..k).map(|j| if i == j { field.one() } else { field.zero() }).collect();
    job.in_space(Some(AffineSpace { origin: vec![field.zero(); k], directions: (0..k).map(unit).collect() }))
}
