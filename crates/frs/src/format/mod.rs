//! Symbols as people store them: raw bytes, hex dumps and strings of bits.
//!
//! Raw bytes are the common form. A symbol takes the fewest whole bytes that hold q − 1, most significant first.
//! [`Raw`] goes between those and the entries of an alphabet, and [`Reader`] and [`Writer`] between those and digits.
//!
//! ```
//! use std::io::Read;
//! use listdec_frs::BinaryField;
//! use listdec_frs::format::{Raw, Reader};
//!
//! let mut bytes = Vec::new();
//! Reader::hex("03:FF 0x00, 0x1a".as_bytes()).read_to_end(&mut bytes)?;
//! assert_eq!(Raw::new(&BinaryField::<u16>::new(10)?).unpack(&bytes)?, [1023, 26]);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod raw;
mod reader;
mod writer;

pub use raw::{Numbered, Raw, RawError, symbol_bits};
pub use reader::{Mistake, Reader};
pub use writer::Writer;
