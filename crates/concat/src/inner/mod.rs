//! Inner codes: short codes whose messages are the columns of an outer codeword (§5.2, §5.3).
//!
//! Messages and symbols are numbers of 64 bits in an [`InnerCode`], and of any size in a [`WideCode`]. The radius of a
//! concatenated code rests on the inner code's distance and list sizes, so each code here computes or proves them.

mod binary;
mod code;
mod cosets;
mod folded;
mod greedy;
mod johnson;
mod profile;
mod pseudolinear;
mod table;
mod wide;
mod wide_folded;

pub use binary::BinaryCode;
pub use code::{BlockDecoder, Candidate, ErasureDecoder, InnerCode};
pub use folded::FoldedCode;
pub(crate) use profile::useful_radius;
pub use pseudolinear::Pseudolinear;
pub use table::TableCode;
pub use wide::{WideCandidate, WideCode, WideDecoder, widen};
pub(crate) use wide::{check_block, symbol_values};
pub use wide_folded::WideFolded;
