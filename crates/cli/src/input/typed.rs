//! Elements and positions as they are typed in an option or a code file.

use std::fmt;
use std::str::FromStr;

use listdec_frs::FiniteField;
use listdec_frs::gf::{BigUint, notation};
use serde::de::{self, Deserialize, Deserializer, SeqAccess, Visitor};

use super::number::{Integer, ParsedVisitor};
use crate::error::Error;

/// An order, a modulus or an element. What a text such as `x^11` means is known only with the field.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Typed {
    Integer(u128),
    Text(String),
}

impl Typed {
    /// The element that this names. A refusal calls it `name`.
    pub(crate) fn element<F: FiniteField>(&self, field: &F, name: &str) -> Result<F::Elem, Error> {
        match self {
            Self::Integer(number) => numbered(field, name, &(*number).into()),
            Self::Text(text) => {
                notation::element(field, text).map_err(|error| Error::from(error).within(name))
            }
        }
    }

    fn integer(&self) -> Result<BigUint, String> {
        match self {
            Self::Integer(number) => Ok((*number).into()),
            Self::Text(text) => notation::integer(text).map_err(|error| error.to_string()),
        }
    }
}

fn numbered<F: FiniteField>(field: &F, name: &str, number: &BigUint) -> Result<F::Elem, Error> {
    field.element(number).ok_or_else(|| {
        Error::usage(format_args!(
            "{name} is {number}, but must be below {}, the field's order",
            field.order()
        ))
    })
}

impl FromStr for Typed {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        match text.parse() {
            Ok(Integer(number)) => Ok(Self::Integer(number)),
            Err(_) if text.contains(['x', 'X']) => Ok(Self::Text(text.into())),
            Err(_) => {
                notation::order(text).map(|_| Self::Text(text.into())).map_err(|error| error.to_string())
            }
        }
    }
}

impl fmt::Display for Typed {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Integer(number) => number.fmt(f),
            Self::Text(text) => text.fmt(f),
        }
    }
}

impl<'de> Deserialize<'de> for Typed {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(ParsedVisitor::default())
    }
}

/// One item of a typed list.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Item {
    One(Typed),
    /// `A..B`, which includes B.
    Range {
        first: BigUint,
        length: usize,
    },
}

impl FromStr for Item {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let Some((first, last)) = text.split_once("..") else { return text.parse().map(Self::One) };
        // In `1...5` or `1..5.` a stray dot would read as part of a number.
        if last.contains('.') || first.contains('.') {
            return Err(format!("{text:?} is not a range A..B of integers"));
        }
        let (first, last) = (first.parse::<Typed>()?.integer()?, last.parse::<Typed>()?.integer()?);
        if last < first {
            return Err(format!("the range {text:?} ends before it starts"));
        }
        let length =
            (last + 1u8 - &first).try_into().map_err(|_| format!("the range {text:?} is too long"))?;
        Ok(Self::Range { first, length })
    }
}

impl<'de> Deserialize<'de> for Item {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(ParsedVisitor::default())
    }
}

/// The length of a list, known before its ranges are written out.
pub(crate) fn length(items: &[Item]) -> usize {
    let length = |item: &Item| if let Item::Range { length, .. } = item { *length } else { 1 };
    items.iter().map(length).fold(0, usize::saturating_add)
}

/// The elements of a list, of which a refusal calls each `name`.
pub(crate) fn elements<F: FiniteField>(field: &F, name: &str, items: &[Item]) -> Result<Vec<F::Elem>, Error> {
    let (length, most) = (length(items), crate::limits::symbols(&field.order()));
    if length > most {
        return Err(Error::usage(format_args!("a list of {length} elements is past the limit of {most}")));
    }
    let mut elements = Vec::with_capacity(length);
    for item in items {
        match item {
            Item::One(typed) => elements.push(typed.element(field, name)?),
            Item::Range { first, length } => {
                for step in 0..*length {
                    elements.push(numbered(field, name, &(first + step))?);
                }
            }
        }
    }
    Ok(elements)
}

/// The columns that a list names, in order and each once.
pub(crate) fn positions(name: &str, items: &[Item], columns: usize) -> Result<Vec<usize>, Error> {
    let mut spans = Vec::new();
    for item in items {
        let (first, length) = match item {
            Item::One(typed) => (typed.integer().map_err(Error::usage)?, 1),
            Item::Range { first, length } => (first.clone(), *length),
        };
        let last = first + (length - 1);
        let Some(last) = usize::try_from(&last).ok().filter(|&last| last < columns) else {
            let most = columns - 1;
            return Err(Error::usage(format_args!("`{name}` has {last}, but columns are from 0 to {most}")));
        };
        spans.push((last + 1 - length, last));
    }
    spans.sort_unstable();
    let mut all = Vec::new();
    for (first, last) in spans {
        all.extend(all.last().map_or(first, |&before: &usize| first.max(before + 1))..=last);
    }
    Ok(all)
}

/// A list in a code file: an array, or one string as on the command line.
pub(crate) fn list<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Option<Vec<Item>>, D::Error> {
    deserializer.deserialize_any(ListVisitor).map(Some)
}

struct ListVisitor;

impl<'de> Visitor<'de> for ListVisitor {
    type Value = Vec<Item>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an array, or a string such as \"0,3..7\"")
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<Vec<Item>, E> {
        text.split(',').map(|item| item.parse().map_err(E::custom)).collect()
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> Result<Vec<Item>, A::Error> {
        std::iter::from_fn(|| items.next_element().transpose()).collect()
    }
}
