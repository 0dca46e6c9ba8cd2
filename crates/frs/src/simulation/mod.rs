//! Success rate, list size and time against the number of errors, for any [code and decoder](crate::traits).
//!
//! Trial i draws its message and its noise from stream i of the seed, and from nothing else. So any split of
//! the trials between threads, processes or machines adds up to the same counts.
//!
//! ```
//! use listdec_frs::simulation::{Pattern, Simulation, Table};
//! use listdec_frs::{FoldedReedSolomon, GaloisField, Shape};
//!
//! let code = FoldedReedSolomon::new(GaloisField::new(16)?, Shape { columns: 15, fold: 1, k: 3 })?;
//! let decoder = code.decoder(8)?;
//! let half = || Simulation::new(&code, &decoder).channel(Pattern::Burst).errors(7..10).trials(50);
//! let table = Table::merge([half().run()?, half().first_trial(50).run()?])?;
//! assert_eq!(Vec::from_iter(table.rows.iter().map(|row| row.tally.successes)), [100, 100, 0]);
//! println!("{table}");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod checksum;
mod experiment;
mod model;
mod table;

pub use experiment::Simulation;
pub use model::{ChannelModel, Pattern, Received};
pub use table::{MergeError, Row, Table, Tally};
