//! Streams of blocks: encoding a message of any length, and repairing what arrives.
//!
//! Both read and write [raw bytes](crate::format), hold a bounded number of blocks, work on all threads, and write
//! each frame that has arrived without waiting for the next.
//!
//! ```
//! use listdec_frs::stream::{Blocks, Layout};
//! use listdec_frs::{BinaryField, FoldedReedSolomon};
//!
//! let dvb = FoldedReedSolomon::conventional(BinaryField::<u8>::with_modulus(8, 0x11d)?, 204, 188, 2, 0)?;
//! let blocks = Blocks::new(&dvb).layout(Layout::HighFirst);
//! let (data, mut sent, mut repaired) = ([7; 1000], Vec::new(), Vec::new());
//! blocks.encode(&data[..], &mut sent)?;
//! sent[200..212].fill(0);
//! let totals = blocks.repair(&[&dvb.decoder(8)?], &sent[..], &mut repaired, |_| Ok(()))?;
//! assert_eq!((totals.clean, totals.repaired, &repaired[..]), (4, 2, &data[..]));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod blocks;
mod error;
mod frames;
mod layout;
mod outcome;

pub use blocks::Blocks;
pub use error::StreamError;
pub use layout::Layout;
pub use outcome::{Block, Status, Totals};
