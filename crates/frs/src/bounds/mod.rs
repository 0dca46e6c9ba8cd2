//! The bounds that the paper states.
//!
//! - The functions here give its theorems for one [`Shape`](crate::Shape), in columns and in exact integers.
//! - [`fraction`] gives its curves: the fraction of errors against the rate, for long codes.
//! - [`Parameters`] are the s, r and m that its proofs choose.
//!
//! The theorems estimate the monomials of Q by a volume and round generously. A plan counts them, so its
//! radius is at least theirs. In the formulas s is the `window`, r the `multiplicity` and m the `fold`,
//! and k is the paper's, one less than a shape's.
//!
//! ```
//! use listdec_frs::{Shape, bounds};
//!
//! let shape = Shape { columns: 63, fold: 4, k: 32 };
//! assert_eq!(bounds::trivariate_radius(shape, 4)?, Some(38));
//! assert!(bounds::fraction::columns(0.25, 5, 2, None)? > bounds::fraction::johnson(0.25)?);
//! # Ok::<(), listdec_frs::Error>(())
//! ```

mod finite;
pub mod fraction;
mod parameters;

use std::fmt::Display;
use std::ops::RangeInclusive;

pub use finite::{
    degree_bound, multivariate_radius, recovery_radius, sliding_radius, soft_score, trivariate_monomials,
    trivariate_radius,
};
pub use parameters::Parameters;

use crate::Error;

/// The largest s of a bound that multiplies s factors. It keeps every answer immediate.
pub const MAX_WINDOW: usize = 1024;

/// Refuses a value outside the range, and NaN.
fn within<T: PartialOrd + Display>(
    name: &'static str,
    value: T,
    range: RangeInclusive<T>,
) -> Result<(), Error> {
    if range.contains(&value) {
        return Ok(());
    }
    Err(Error::out_of_range(name, value, format!("from {} to {}", range.start(), range.end())))
}

fn positive(name: &'static str, value: usize) -> Result<(), Error> {
    if value > 0 { Ok(()) } else { Err(Error::out_of_range(name, value, "at least 1")) }
}

pub(crate) fn check_weight(name: &'static str, weight: f64) -> Result<(), Error> {
    if weight.is_finite() && weight >= 0.0 {
        return Ok(());
    }
    Err(Error::out_of_range(name, weight, "finite and not negative"))
}

/// Rounds up, but takes 3.0000000000000004 for 3.
pub(crate) fn ceil(value: f64) -> u64 {
    (value - 1e-9).ceil() as u64
}
