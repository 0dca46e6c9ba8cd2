//! Why a code cannot be built, or a list cannot be given.

use std::fmt::Display;

use crate::Plan;

/// A refused input or request, or a list that could not be completed.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A field is refused, or a symbol lies outside it.
    #[error(transparent)]
    Field(#[from] listdec_gf::Error),
    /// Points repeat, or γ has too low an order.
    #[error(transparent)]
    Points(listdec_poly::Error),
    /// A parameter is out of range.
    #[error("{name} is {value}, but must be {allowed}")]
    OutOfRange {
        /// The parameter.
        name: &'static str,
        /// The value given.
        value: String,
        /// The values that it may take.
        allowed: String,
    },
    /// A word has the wrong size.
    #[error("the word has {} columns of {} symbols, but the code has {} of {}", found.0, found.1, expected.0, expected.1)]
    WordShape {
        /// The code's columns and fold.
        expected: (usize, usize),
        /// The word's.
        found: (usize, usize),
    },
    /// No setting that the options allow guarantees this radius at a cost worth naming.
    #[error("no setting guarantees a radius of {radius}: {}", match largest {
        Some(largest) => format!("the largest that one does within the limits is {largest}"),
        None => "none guarantees any radius, as too little is known of the word".into(),
    })]
    Radius {
        /// The radius asked for.
        radius: usize,
        /// The largest radius that is guaranteed, if any is.
        largest: Option<usize>,
    },
    /// No setting that the options allow lists every codeword of this score.
    #[error("no setting guarantees a threshold of {threshold}: {}", match lowest {
        Some(lowest) => format!("the lowest that one does within the limits is {lowest}"),
        None => "the multiplicities are too large".into(),
    })]
    Threshold {
        /// The threshold asked for.
        threshold: u64,
        /// The lowest threshold that is guaranteed, if any is.
        lowest: Option<u64>,
    },
    /// The cheapest setting is estimated past the limit on work.
    #[error(
        "this takes about {:.1e} operations, past the limit of {:.1e}: raise `max_work` (--max-work) or ask for less",
        rounded_up(*estimate), *limit as f64
    )]
    TooMuchWork {
        /// The estimate.
        estimate: u64,
        /// The limit.
        limit: u64,
    },
    /// The cheapest setting is estimated past the limit on memory.
    #[error(
        "this takes about {:.1e} bytes, past the limit of {:.1e}: raise `max_memory` (--max-memory) or ask for less",
        rounded_up(*estimate), *limit as f64
    )]
    TooMuchMemory {
        /// The estimate.
        estimate: u64,
        /// The limit.
        limit: u64,
    },
    /// A running decode reached the limit on work or on memory, so there is no list.
    #[error("the list could not be completed: {cause}{}", fallback.as_deref().map_or(String::new(), Plan::advice))]
    Incomplete {
        /// What stopped it.
        cause: String,
        /// A setting that completes every word within the same limits.
        fallback: Option<Box<Plan>>,
    },
    /// The observer asked to stop.
    #[error("the decode was cancelled")]
    Cancelled,
    /// The interpolation is refused.
    #[error(transparent)]
    Interpolation(listdec_interp::Error),
    /// The root finder does not suit the code, or a modulus is reducible.
    #[error(transparent)]
    RootFinding(#[from] listdec_rootfind::Error),
}

/// To two digits, so that the figure in a message is enough as a limit.
fn rounded_up(estimate: u64) -> f64 {
    let unit = 10u64.pow(estimate.max(10).ilog10() - 1);
    estimate.div_ceil(unit) as f64 * unit as f64
}

impl Error {
    pub(crate) fn out_of_range(name: &'static str, value: impl Display, allowed: impl Display) -> Self {
        Self::OutOfRange { name, value: value.to_string(), allowed: allowed.to_string() }
    }
}

impl From<listdec_poly::Error> for Error {
    fn from(error: listdec_poly::Error) -> Self {
        match error {
            listdec_poly::Error::Field(error) => Self::Field(error),
            error => Self::Points(error),
        }
    }
}

impl From<listdec_interp::Error> for Error {
    fn from(error: listdec_interp::Error) -> Self {
        match error {
            listdec_interp::Error::Stopped => Self::Cancelled,
            error => Self::Interpolation(error),
        }
    }
}
