//! Standard output and standard error. Neither panics when its reader has gone.

use std::fmt::Display;
use std::io::{self, BufWriter, ErrorKind, Write};

use serde::Serialize;

use crate::error::Error;

/// Standard output, behind a buffer that spares a long word its system calls.
pub(crate) type Out = BufWriter<io::StdoutLock<'static>>;

/// Prints a result. A closed pipe is no error: the reader has all that it wants.
pub(crate) fn print(write: impl FnOnce(&mut Out) -> io::Result<()>) -> Result<(), Error> {
    let mut out = BufWriter::with_capacity(1 << 16, io::stdout().lock());
    match write(&mut out).and_then(|()| out.flush()) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            Err(Error::File { name: "standard output".into(), error })
        }
        _ => Ok(()),
    }
}

/// A result with a text form and a JSON form.
pub(crate) trait Printable: Serialize {
    fn write_text(&self, out: &mut Out) -> io::Result<()>;

    fn print(&self, json: bool) -> Result<(), Error> {
        if json { print_json(&self) } else { print(|out| self.write_text(out)) }
    }
}

pub(crate) fn print_json(value: &impl Serialize) -> Result<(), Error> {
    print(|out| serde_json::to_writer(&mut *out, value).map_err(io::Error::from).and_then(|()| writeln!(out)))
}

pub(crate) fn note(message: impl Display) {
    // Only the macro is captured by the test harness, but it would panic on a closed pipe.
    if cfg!(test) {
        return eprintln!("{message}");
    }
    // With standard error gone there is nowhere left to complain.
    let _ = writeln!(io::stderr(), "{message}");
}

/// "1 column" or "2 columns".
pub(crate) fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}
