//! Results go to standard output, and notes to standard error. Neither panics when its reader has gone.

use std::fmt::Display;
use std::io::{self, BufWriter, ErrorKind, Write};

use listdec_frs::gf::BigUint;
use serde::{Serialize, Serializer};
use serde_json::Value;

use crate::codes::Word;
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
        print(|out| match json {
            true => {
                serde_json::to_writer(&mut *out, self).map_err(io::Error::from).and_then(|()| writeln!(out))
            }
            false => self.write_text(out),
        })
    }
}

pub(crate) fn note(message: impl Display) {
    // With standard error gone there is nowhere left to complain.
    let _ = writeln!(io::stderr(), "{message}");
}

/// "1 column" or "2 columns".
pub(crate) fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

/// A line of integers with spaces between.
pub(crate) fn write_line<T: itoa::Integer>(
    out: &mut Out,
    row: impl IntoIterator<Item = T>,
) -> io::Result<()> {
    let mut digits = itoa::Buffer::new();
    for (index, value) in row.into_iter().enumerate() {
        if index > 0 {
            out.write_all(b" ")?;
        }
        out.write_all(digits.format(value).as_bytes())?;
    }
    out.write_all(b"\n")
}

impl Word {
    /// Each column, or `None` for an erased one.
    fn columns(&self) -> impl Iterator<Item = Option<ndarray::ArrayView1<'_, u64>>> {
        let columns = self.symbols.rows().into_iter().enumerate();
        columns.map(|(index, column)| self.erasures.binary_search(&index).is_err().then_some(column))
    }
}

/// An array of columns, with `null` for an erased one.
impl Serialize for Word {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.columns().map(|column| column.map(|column| column.to_vec())))
    }
}

impl Printable for Word {
    fn write_text(&self, out: &mut Out) -> io::Result<()> {
        self.columns().try_for_each(|column| match column {
            Some(column) => write_line(out, column.iter().copied()),
            None => out.write_all(b"?\n"),
        })
    }
}

/// Named facts in order: an aligned table as text, and an object as JSON.
#[derive(Default)]
pub(crate) struct Report(Vec<Fact>);

struct Fact {
    key: &'static str,
    value: Box<serde_json::value::RawValue>,
    text: String,
    meaning: String,
}

impl Report {
    /// Adds a fact, with a few words on what it means that only the text shows.
    pub(crate) fn add(&mut self, key: &'static str, value: impl Serialize, meaning: impl Display) {
        // Raw JSON keeps an order of 2^64 exact.
        let value = serde_json::value::to_raw_value(&value).unwrap_or_default();
        let text = match serde_json::from_str(value.get()) {
            Ok(Value::String(text)) => text,
            Ok(Value::Null) => "none".into(),
            Ok(Value::Number(number)) if value.get().contains(['.', 'e']) => {
                number.as_f64().map(significant).unwrap_or_default()
            }
            _ => value.get().into(),
        };
        self.0.push(Fact { key, value, text, meaning: meaning.to_string() });
    }

    /// Adds a number of any size. From 2^128 up it is rounded up to a string such as "2^200".
    pub(crate) fn add_huge(&mut self, key: &'static str, value: &BigUint, meaning: impl Display) {
        match u128::try_from(value) {
            Ok(value) => self.add(key, value, meaning),
            Err(_) => self.add(key, format!("2^{}", (value - 1u8).bits()), meaning),
        }
    }
}

/// A number to four significant digits.
pub(crate) fn significant(value: f64) -> String {
    let short = format!("{value:.3e}");
    match short.parse::<f64>() {
        Ok(rounded) if rounded == 0.0 || (1e-4..1e6).contains(&rounded.abs()) => rounded.to_string(),
        _ => short,
    }
}

impl Serialize for Report {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.0.iter().map(|fact| (fact.key, &fact.value)))
    }
}

impl Printable for Report {
    fn write_text(&self, out: &mut Out) -> io::Result<()> {
        let keys = self.0.iter().map(|fact| fact.key.len()).max().unwrap_or(0);
        let values = self.0.iter().map(|fact| fact.text.len()).max().unwrap_or(0);
        self.0.iter().try_for_each(|Fact { key, text, meaning, .. }| {
            writeln!(out, "{}", format!("{key:keys$}  {text:values$}  {meaning}").trim_end())
        })
    }
}
