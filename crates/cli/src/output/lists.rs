//! Words and lists as text.
//!
//! In a list each message is a line and all else is a comment. So a list of one is a MESSAGE file.

use std::io::{self, Write};

use super::print::{Out, Printable, count};
use crate::data::{Found, Heavy, Near, Scored, Word};

impl Printable for Word {
    fn write_text(&self, out: &mut Out) -> io::Result<()> {
        self.columns().try_for_each(|column| match column {
            Some(column) => write_line(out, column.iter().copied()),
            None => out.write_all(b"?\n"),
        })
    }
}

impl Printable for Near {
    fn write_text(&self, out: &mut Out) -> io::Result<()> {
        writeln!(out, "# {} within radius {}", count(self.list.len(), "codeword"), self.radius)?;
        self.list.iter().try_for_each(|Found { message, errors }| {
            write!(out, "# {}{}", count(errors.len(), "error"), if errors.is_empty() { "" } else { ": " })?;
            write_line(out, errors.iter().copied())?;
            write_line(out, message.iter().copied())
        })
    }
}

impl Printable for Heavy {
    fn write_text(&self, out: &mut Out) -> io::Result<()> {
        writeln!(
            out,
            "# {} with a score of at least {}",
            count(self.list.len(), "codeword"),
            self.threshold
        )?;
        self.list.iter().try_for_each(|Scored { message, score }| {
            writeln!(out, "# score {score}")?;
            write_line(out, message.iter().copied())
        })
    }
}

/// A line of integers with spaces between.
fn write_line<T: itoa::Integer>(out: &mut Out, row: impl IntoIterator<Item = T>) -> io::Result<()> {
    let mut digits = itoa::Buffer::new();
    for (index, value) in row.into_iter().enumerate() {
        if index > 0 {
            out.write_all(b" ")?;
        }
        out.write_all(digits.format(value).as_bytes())?;
    }
    out.write_all(b"\n")
}
