//! The form in which plans are printed.

use std::fmt::Display;
use std::io::{self, Write};

use listdec_frs::gf::BigUint;
use serde::{Serialize, Serializer};
use serde_json::Value;

use super::print::{Out, Printable};

/// A value that is longer, such as the order of a large field, does not widen its column.
const WIDEST: usize = 40;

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
pub(super) fn significant(value: f64) -> String {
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
        let values =
            self.0.iter().map(|fact| fact.text.len()).filter(|&width| width <= WIDEST).max().unwrap_or(0);
        self.0.iter().try_for_each(|Fact { key, text, meaning, .. }| {
            writeln!(out, "{}", format!("{key:keys$}  {text:values$}  {meaning}").trim_end())
        })
    }
}
