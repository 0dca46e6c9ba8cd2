//! Standard output for symbols that come as raw bytes.

use std::io::{self, IsTerminal, Write};

use listdec_frs::format::Writer;
use listdec_frs::gf::BigUint;

use super::print::Out;
use crate::error::Error;
use crate::format::Format;

/// Refuses raw bytes for a terminal, which would take some of them as commands.
pub(crate) fn check_terminal(format: Format, json: bool) -> Result<(), Error> {
    if format == Format::Raw && !json && io::stdout().is_terminal() {
        return Err(Error::usage("raw bytes are not written to a terminal: send them to a file or a pipe"));
    }
    Ok(())
}

/// Gives `write` a stream that takes raw symbols below `values`, and prints them in a format, `per_line` on a line.
pub(crate) fn formatted<T>(
    out: &mut Out,
    format: Format,
    values: &BigUint,
    per_line: usize,
    write: impl FnOnce(&mut dyn Write) -> T,
) -> io::Result<T> {
    let mut writer = match format {
        Format::Raw => return Ok(write(out)),
        Format::Text => Writer::decimal(out, values),
        Format::Hex => Writer::hex(out, values),
        Format::Bits => Writer::bits(out, values),
    }
    .per_line(per_line);
    let result = write(&mut writer);
    writer.finish().map(|_| result)
}

/// One JSON object whose only array is printed as its items come.
pub(crate) struct JsonArray<'a> {
    out: &'a mut Out,
    is_empty: bool,
}

impl<'a> JsonArray<'a> {
    pub(crate) fn open(out: &'a mut Out, key: &str) -> io::Result<Self> {
        write!(out, "{{\"{key}\":[").map(|()| Self { out, is_empty: true })
    }

    pub(crate) fn push(&mut self, item: &impl serde::Serialize) -> io::Result<()> {
        if !std::mem::take(&mut self.is_empty) {
            self.out.write_all(b",")?;
        }
        Ok(serde_json::to_writer(&mut *self.out, item)?)
    }

    pub(crate) fn flush(&mut self) -> io::Result<()> {
        self.out.flush()
    }

    pub(crate) fn close(self) -> io::Result<()> {
        self.out.write_all(b"]}\n")
    }
}
