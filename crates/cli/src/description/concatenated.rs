//! The `[inner.…]` and `[graph.…]` tables of a code file.

use std::sync::Arc;

use listdec_concat::inner::{BinaryCode, FoldedCode, Pseudolinear, TableCode, WideCode, WideFolded, widen};
use listdec_concat::{Concatenated, Graph};
use listdec_frs::GaloisField;
use ndarray::Array2;
use serde::Deserialize;

use super::folded::FoldedDescription;
use crate::codes::{AnyCode, with_word_field};
use crate::error::Error;
use crate::input::Integer;
use crate::limits;

#[derive(Deserialize)]
#[serde(deny_unknown_fields, rename_all = "kebab-case", rename_all_fields = "kebab-case")]
pub(super) enum InnerDescription {
    Binary {
        generator: Vec<Vec<u64>>,
    },
    Search {
        length: usize,
        dimension: usize,
        distance: usize,
        seed: u64,
    },
    Greedy {
        length: usize,
        dimension: usize,
        radius: usize,
        list_size: usize,
    },
    Pseudolinear {
        field: Integer,
        length: usize,
        dimension: usize,
        independence: usize,
        radius: usize,
        list_size: usize,
        seed: u64,
    },
    Table {
        alphabet: u32,
        codewords: Vec<Vec<u64>>,
    },
    Folded(FoldedDescription),
    Wide(FoldedDescription),
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields, rename_all = "kebab-case")]
pub(super) enum GraphDescription {
    Lps { p: usize, q: usize },
    Random { vertices: usize, degree: usize, seed: u64 },
    Table { neighbours: Vec<Vec<usize>> },
}

fn matrix<T: Clone>(name: &str, rows: &[Vec<T>]) -> Result<Array2<T>, Error> {
    let width = rows.first().map_or(0, Vec::len);
    if let Some(index) = rows.iter().position(|row| row.len() != width) {
        let length = rows[index].len();
        return Err(Error::usage(format_args!(
            "row {index} of `{name}` has {length} entries, but row 0 has {width}"
        )));
    }
    Array2::from_shape_vec((rows.len(), width), rows.concat()).map_err(Error::usage)
}

impl InnerDescription {
    fn build(self) -> Result<Arc<dyn WideCode>, Error> {
        Ok(widen(match self {
            Self::Binary { generator } => Arc::new(BinaryCode::new(&matrix("generator", &generator)?)?),
            Self::Search { length, dimension, distance, seed } => {
                Arc::new(BinaryCode::search(length, dimension, distance, seed)?)
            }
            Self::Greedy { length, dimension, radius, list_size } => {
                Arc::new(BinaryCode::greedy(length, dimension, radius, list_size)?)
            }
            Self::Pseudolinear { field, length, dimension, independence, radius, list_size, seed } => {
                let family = Pseudolinear::new(GaloisField::new(field.0)?, length, dimension, independence)?;
                Arc::new(family.search(radius, list_size, seed)?)
            }
            Self::Table { alphabet, codewords } => {
                Arc::new(TableCode::new(alphabet, &matrix("codewords", &codewords)?)?)
            }
            Self::Folded(code) => {
                with_word_field!(code.field()?, |field| Arc::new(FoldedCode::new(code.over(field)?)?))
            }
            Self::Wide(code) => {
                return with_word_field!(code.field()?, |field| Ok(Arc::new(WideFolded::new(
                    code.over(field)?
                )?)));
            }
        }))
    }
}

impl GraphDescription {
    fn build(self) -> Result<Graph, Error> {
        Ok(match self {
            Self::Lps { p, q } => Graph::lps(p, q),
            Self::Random { vertices, degree, seed } => Graph::random(vertices, degree, seed),
            Self::Table { neighbours } => Graph::new(matrix("neighbours", &neighbours)?),
        }?)
    }
}

/// The code with a level for each outer one.
pub(super) fn build(
    outers: &[FoldedDescription],
    inner: InnerDescription,
    graph: Option<GraphDescription>,
) -> Result<Box<dyn AnyCode>, Error> {
    let in_outer = |error: Error| error.within("[outer]");
    let fields =
        outers.iter().map(FoldedDescription::field).collect::<Result<Vec<_>, _>>().map_err(in_outer)?;
    if let Some(level) = fields.iter().position(|field| *field != fields[0]) {
        return Err(in_outer(Error::usage(format_args!("level {level} has another field than level 0"))));
    }
    let field = fields.into_iter().next().ok_or_else(|| Error::usage("`outer` has no level"))?;
    with_word_field!(field, |field| {
        // Each is built before the library counts them, so their words together are held to the limit.
        let (mut codes, mut fold) = (Vec::new(), 0);
        for outer in outers {
            let code = outer.over(field.clone()).map_err(in_outer)?;
            fold += code.shape().fold;
            limits::check_word(code.shape().columns, fold).map_err(in_outer)?;
            codes.push(code);
        }
        let inner = inner.build().map_err(|error| error.within("[inner]"))?;
        limits::check_word(codes[0].shape().columns, inner.length() * inner.fold())?;
        let graph =
            graph.map(GraphDescription::build).transpose().map_err(|error| error.within("[graph]"))?;
        let code = Concatenated::from_levels(&codes, inner, graph)?;
        limits::check_word(code.columns(), code.fold())?;
        Ok(Box::new(code))
    })
}
