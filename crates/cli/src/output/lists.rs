//! Words and lists as text.
//!
//! In a list each message is a line and all else is a comment. So a list of one is a MESSAGE file.

use std::io::{self, Write};

use super::print::{Out, Printable, count};
use crate::data::{Bound, Entry, List, Merit, Word};
use crate::symbols::Number;

impl Printable for Word {
    fn write_text(&self, out: &mut Out) -> io::Result<()> {
        self.columns().try_for_each(|column| match column {
            Some(column) => write_line(out, column.numbers()),
            None => out.write_all(b"?\n"),
        })
    }
}

impl Printable for List {
    fn write_text(&self, out: &mut Out) -> io::Result<()> {
        let codewords = count(self.list.len(), "codeword");
        match self.bound {
            Bound::Radius(radius) => writeln!(out, "# {codewords} within radius {radius}"),
            Bound::Threshold(threshold) => {
                writeln!(out, "# {codewords} with a score of at least {threshold}")
            }
            Bound::Agree(agree) => {
                writeln!(
                    out,
                    "# {} with at least {}",
                    count(self.list.len(), "dealer"),
                    count(agree, "point")
                )
            }
        }?;
        self.list.iter().chain(&self.missed).try_for_each(|Entry { message, merit, codeword }| {
            match merit {
                Merit::Errors(errors) => write_places(out, "error", errors),
                Merit::Points(points) => write_places(out, "point", points),
                Merit::Cost(cost) => {
                    return write!(out, "# listed at cost {cost}: ")
                        .and_then(|()| write_line(out, message.numbers()));
                }
                Merit::Score(score) => writeln!(out, "# score {score}"),
            }?;
            if let Some(codeword) = codeword {
                write!(out, "# codeword: ")?;
                write_line(out, codeword.symbols.numbers())?;
            }
            write_line(out, message.numbers())
        })
    }
}

fn write_places(out: &mut Out, noun: &str, places: &[usize]) -> io::Result<()> {
    write!(out, "# {}{}", count(places.len(), noun), if places.is_empty() { "" } else { ": " })?;
    write_line(out, places.iter().map(|&place| Number::Word(place as u64)))
}

/// A line of integers with spaces between.
fn write_line(out: &mut Out, row: impl Iterator<Item = Number>) -> io::Result<()> {
    let mut digits = itoa::Buffer::new();
    for (index, number) in row.enumerate() {
        if index > 0 {
            out.write_all(b" ")?;
        }
        match number {
            Number::Word(number) => out.write_all(digits.format(number).as_bytes()),
            Number::Large(number) => write!(out, "{number}"),
        }?;
    }
    out.write_all(b"\n")
}
