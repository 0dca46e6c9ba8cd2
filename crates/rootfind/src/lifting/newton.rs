//! Newton's iteration for a simple root of P(X, g) = Σ Pₑ(X)·gᵉ.
//!
//! If g is a root modulo Xⁿ and P′(0, g(0)) ≠ 0, then g − P(g)/P′(g) is the one root modulo X²ⁿ above it.

use listdec_gf::Field;
use listdec_poly::PolyRing;

use crate::Error;
use crate::limits::Meter;

/// The first `len` coefficients of the series root of P, if they are a root themselves.
///
/// P(0, g) must have degree 1.
pub(super) fn simple_root<F: Field>(
    ring: &PolyRing<F>,
    terms: &[Vec<F::Elem>],
    len: usize,
    meter: Meter<'_>,
) -> Result<Option<Vec<F::Elem>>, Error> {
    let (field, mut root) = (ring.field(), Vec::new());
    for halvings in (0..=len.next_power_of_two().ilog2()).rev() {
        let (known, precision) = (root.len(), len.div_ceil(1 << halvings));
        meter.products(2 * terms.len(), precision)?;
        let (mut value, mut slope) = (Vec::new(), Vec::new());
        for term in terms.iter().rev() {
            slope = multiply_add(field, &slope, &root, &value, precision - known);
            value = multiply_add(field, &value, &root, term, precision);
        }
        let error = ring.trimmed(value.get(known..).unwrap_or_default().to_vec());
        let step =
            ring.divide_series(&error, &ring.trimmed(slope), precision - known).expect("the root is simple");
        root.resize(precision, field.zero());
        field.sub_assign(&mut root[known..], step.coefficients());
    }
    let mut value = Vec::new();
    for term in terms.iter().rev() {
        meter.products(value.len().div_ceil(len), len)?;
        value = multiply_add(field, &value, &root, term, usize::MAX);
    }
    Ok(value.iter().all(|c| field.is_zero(c)).then_some(root))
}

/// a·b + c modulo X^precision.
fn multiply_add<F: Field>(
    field: &F,
    a: &[F::Elem],
    b: &[F::Elem],
    c: &[F::Elem],
    precision: usize,
) -> Vec<F::Elem> {
    let mut sum = field.convolve(a, b, 0..precision);
    sum.resize(sum.len().max(c.len().min(precision)), field.zero());
    field.add_assign(&mut sum, c);
    sum
}
