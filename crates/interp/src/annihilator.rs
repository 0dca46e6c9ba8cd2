//! The least linear relation of a sequence.

use listdec_gf::Field;
use listdec_poly::{Poly, PolyRing};
use ndarray::arr2;

use crate::Error;
use crate::approximant::approximant_rows;
use crate::basis::Wanted;
use crate::watch::UNWATCHED;

/// The bytes of a sequence up to which setting up an approximant takes longer than the steps themselves.
const SHORT: usize = 128;

/// The Λ of a least relation Σ Λ\[u\]·sequence\[t + u\] = 0, up to a constant factor.
///
/// If the sequence is Σ cⱼ·xⱼ^t over at most half as many xⱼ as it has terms, the roots of Λ are those xⱼ.
/// This is what Berlekamp and Massey's algorithm finds, here in near-linear time.
pub fn annihilator<F: Field>(ring: &PolyRing<F>, sequence: &[F::Elem]) -> Result<Poly<F::Elem>, Error> {
    let field = ring.field();
    field.check(sequence)?;
    if size_of_val(sequence) <= SHORT {
        return Ok(ring.trimmed(berlekamp_massey(field, sequence)));
    }
    let (reversed, one): (Vec<_>, _) = (sequence.iter().rev().cloned().collect(), [field.one()]);
    let series = arr2(&[[&reversed[..]], [&one[..]]]);
    let wanted = Wanted { degree: usize::MAX, least_only: true };
    let mut rows = approximant_rows(field, series.view(), sequence.len(), vec![0, 1], wanted, UNWATCHED)?;
    Ok(ring.trimmed(rows.swap_remove(0).terms.swap_remove(0)))
}

/// A connection polynomial C is kept as X·C·(S + X^2n), so that one scaled add updates it and all its discrepancies.
fn berlekamp_massey<F: Field>(field: &F, sequence: &[F::Elem]) -> Vec<F::Elem> {
    let n = sequence.len();
    let mut current = vec![field.zero(); 3 * n + 2];
    current[1..=n].clone_from_slice(sequence);
    current[2 * n + 1] = field.one();
    // The last C before the length changed, with the place of its discrepancy and the inverse of that.
    let (mut earlier, mut spare) = (current.clone(), current.clone());
    let (mut place, mut inverse, mut length) = (0, field.one(), 0);
    for i in 1..=n {
        let Some(next_inverse) = field.inv(&current[i]) else { continue };
        let (factor, grows) = (field.neg(&field.mul(&current[i], &inverse)), 2 * length < i);
        if grows {
            spare.clone_from(&current);
        }
        field.add_scaled(&mut current[i..], &factor, &earlier[place..]);
        if grows {
            std::mem::swap(&mut earlier, &mut spare);
            (place, inverse, length) = (i, next_inverse, i - length);
        }
    }
    current[2 * n + 1..][..=length].iter().rev().cloned().collect()
}
