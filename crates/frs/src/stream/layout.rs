//! Where a codeword holds its message, and so how a block is shortened.
//!
//! A shortened block is a whole one whose data has zeros at its high end, which are not sent.

use std::ops::Range;

use crate::{Error, Shape};

/// Where a codeword holds its message.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Layout {
    /// Nowhere: the code is not systematic.
    #[default]
    Mixed,
    /// In the first k symbols.
    Systematic,
    /// There too, in a conventional code. A short block lacks the first columns of the data.
    HighFirst,
    /// After the parity, in a conventional code. A short block lacks the last columns of the data.
    LowFirst {
        /// The columns before the data.
        parity: usize,
    },
}

impl Layout {
    /// The symbols of a word that are its message.
    pub(super) fn data(self, shape: Shape) -> Option<Range<usize>> {
        match self {
            Self::Mixed => None,
            Self::Systematic | Self::HighFirst => Some(0..shape.k),
            Self::LowFirst { parity } => Some(parity * shape.fold..parity * shape.fold + shape.k),
        }
    }

    /// What a block lacks that is `missing` columns short, if there can be such a block.
    pub(super) fn padding(self, shape: Shape, missing: usize) -> Option<Padding> {
        let kept = (shape.k / shape.fold).checked_sub(missing).filter(|&kept| kept > 0)?;
        match self {
            Self::Mixed | Self::Systematic => None,
            Self::HighFirst => Some(Padding { word: 0..missing, message: 0..missing }),
            Self::LowFirst { parity } => {
                Some(Padding { word: parity + kept..parity + kept + missing, message: kept..kept + missing })
            }
        }
    }

    pub(super) fn check(self, shape: Shape) -> Result<(), Error> {
        let spare = shape.columns - shape.k.div_ceil(shape.fold);
        match self {
            Self::LowFirst { parity } if parity > spare => {
                Err(Error::out_of_range("the parity before the data", parity, format!("at most {spare}")))
            }
            _ => Ok(()),
        }
    }
}

/// The zeros that make a short block whole, in columns of the word and in as many symbols of the message.
#[derive(Debug, Default)]
pub(super) struct Padding {
    pub(super) word: Range<usize>,
    pub(super) message: Range<usize>,
}

impl Padding {
    /// The place of a received column in the whole word.
    pub(super) fn in_whole(&self, column: usize) -> usize {
        column + if column >= self.word.start { self.word.len() } else { 0 }
    }

    /// The inverse, for a column that is not padding.
    pub(super) fn as_received(&self, column: usize) -> usize {
        column - if column >= self.word.end { self.word.len() } else { 0 }
    }
}

/// The bytes without these columns, each of `width` bytes.
pub(super) fn unpadded(mut bytes: Vec<u8>, columns: &Range<usize>, width: usize) -> Vec<u8> {
    bytes.drain(columns.start * width..columns.end * width);
    bytes
}
