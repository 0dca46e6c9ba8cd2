//! The ways in which messages and words are stored.

use clap::{Args, ValueEnum};

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub(crate) enum Format {
    /// Integers, as a table, JSON or a C array
    Text,
    /// The raw bytes as pairs of digits
    Hex,
    /// For each symbol the fewest bytes that hold it, most significant first
    Raw,
    /// For each symbol the fewest characters 0 and 1 that hold it, most significant first
    Bits,
}

#[derive(Args)]
pub(crate) struct FormatArgument {
    /// How messages and words are read and written
    #[arg(long, value_enum, default_value_t = Format::Text)]
    pub(crate) format: Format,
}
