//! The commands. Each reads, calls a library and prints.

mod decode;
mod demo;
mod encode;
mod plan;
mod reconstruct;
mod repair;
mod simulate;

use clap::Subcommand;

use crate::error::{Error, Status};

#[derive(Subcommand)]
pub(crate) enum Command {
    /// Encode a file at rate 1/2, overwrite 43% of the columns, and get the bytes back
    Demo(demo::Demo),
    /// Show a code's radii, the decoder's setting, a bound on the list, and the work and memory
    Plan(plan::Plan),
    /// Find the cheapest code and decoder for a rate and a gap to capacity
    Design(plan::Design),
    /// Print the codeword of a message
    Encode(encode::Encode),
    /// Print a word after random errors and erasures
    Corrupt(encode::Corrupt),
    /// List every codeword within the radius of a word
    Decode(decode::Decode),
    /// Decode a stream block after block, and write the messages
    Repair(repair::Repair),
    /// List every codeword that lies on the lists of all columns but --radius
    Recover(decode::Recover),
    /// List every codeword whose columns have enough weight
    Soft(decode::Soft),
    /// List every tuple of polynomials through enough of some points
    Reconstruct(reconstruct::Reconstruct),
    /// Measure success rate, list size and time against the number of errors
    Simulate(simulate::Simulate),
    /// Add up the CSV of simulations that ran ranges of the trials
    Merge(simulate::Merge),
}

impl Command {
    pub(crate) fn run(self, json: bool) -> Result<Status, Error> {
        match self {
            Self::Decode(command) => return command.run(json),
            Self::Repair(command) => return command.run(json),
            Self::Recover(command) => return command.run(json),
            Self::Reconstruct(command) => return command.run(json),
            Self::Soft(command) => return command.run(json),
            Self::Demo(command) => command.run(json),
            Self::Plan(command) => command.run(json),
            Self::Design(command) => command.run(json),
            Self::Encode(command) => command.run(json),
            Self::Corrupt(command) => command.run(json),
            Self::Simulate(command) => command.run(json),
            Self::Merge(command) => command.run(json),
        }
        .map(|()| Status::Done)
    }
}
