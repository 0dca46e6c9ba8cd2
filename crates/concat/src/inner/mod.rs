//! Inner codes: short codes whose messages are the columns of an outer codeword (§5.2, §5.3).
//!
//! Messages and symbols are plain numbers. The radius of a concatenated code rests on the inner code's
//! distance and list sizes, so each code here computes or proves them.

mod binary;
mod code;
mod cosets;
mod folded;
mod greedy;
mod johnson;
mod profile;
mod pseudolinear;
mod table;

pub use binary::BinaryCode;
pub(crate) use code::check_block;
pub use code::{BlockDecoder, Candidate, InnerCode};
pub use folded::FoldedCode;
pub(crate) use profile::useful_radius;
pub use pseudolinear::Pseudolinear;
pub use table::TableCode;
