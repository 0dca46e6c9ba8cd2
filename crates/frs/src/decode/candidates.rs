//! List recovery (Theorem 5.1) and soft decoding (Remark 5.1): every candidate gives its windows.

use std::collections::HashSet;

use listdec_gf::FiniteField;

use super::evidence::{Evidence, Kind};
use super::list::{Found, List, Scored};
use super::listing::Entry;
use super::pipeline::Pipeline;
use crate::known::{Known, Status};
use crate::planner::Outline;
use crate::polynomial_code::PolynomialCode;
use crate::weights::Weighted;
use crate::{Error, Options};

pub(crate) fn recover<F: FiniteField>(
    code: &PolynomialCode<F>,
    lists: &[Vec<Vec<F::Elem>>],
    options: &Options,
) -> Result<List<Found<F::Elem>>, Error> {
    let columns = lists.iter().map(|list| list.iter().map(|symbols| (&symbols[..], 1)));
    let List { plan, list } = decode(code, columns, Kind::Lists, options)?;
    Ok(List {
        plan,
        list: list.into_iter().map(|found| Found { message: found.message, errors: found.misses }).collect(),
    })
}

pub(crate) fn soft_decode<F: FiniteField>(
    code: &PolynomialCode<F>,
    multiplicities: &[Weighted<F::Elem, u32>],
    options: &Options,
) -> Result<List<Scored<F::Elem>>, Error> {
    let columns =
        multiplicities.iter().map(|list| list.iter().map(|(symbols, weight)| (&symbols[..], *weight)));
    scored(code, columns, options)
}

pub(super) fn scored<'a, F: FiniteField>(
    code: &PolynomialCode<F>,
    columns: impl ExactSizeIterator<Item = impl Iterator<Item = (&'a [F::Elem], u32)>>,
    options: &Options,
) -> Result<List<Scored<F::Elem>>, Error> {
    let List { plan, list } = decode(code, columns, Kind::Soft, options)?;
    Ok(List {
        plan,
        list: list.into_iter().map(|found| Scored { message: found.message, score: found.score }).collect(),
    })
}

fn decode<'a, F: FiniteField>(
    code: &PolynomialCode<F>,
    columns: impl ExactSizeIterator<Item = impl Iterator<Item = (&'a [F::Elem], u32)>>,
    kind: Kind,
    options: &Options,
) -> Result<List<Entry<F::Elem>>, Error> {
    let shape = code.shape;
    if columns.len() != shape.columns {
        return Err(Error::out_of_range(
            "the number of lists",
            columns.len(),
            format!("{}, one for each column", shape.columns),
        ));
    }
    let (mut evidence, known) = (Evidence::empty(kind, shape.fold), Known::new(shape.columns, options)?);
    let mut seen = HashSet::new();
    for (column, candidates) in columns.enumerate().filter(|&(column, _)| known.of(column) != Status::Erased)
    {
        seen.clear();
        for (symbols, weight) in candidates {
            let refuse = |allowed: String| {
                Error::out_of_range("a candidate", format!("{symbols:?} in column {column}"), allowed)
            };
            if symbols.len() != shape.fold {
                return Err(refuse(format!("of length {}, the fold", shape.fold)));
            }
            code.field().check(symbols)?;
            let is_new = seen.insert(symbols);
            // A list is a set, but two multiplicities for one candidate could mean their sum or either.
            if kind == Kind::Soft && !is_new {
                return Err(refuse("given only once".into()));
            }
            if is_new && weight > 0 {
                code.remove_multipliers(
                    evidence.push(column, symbols, weight),
                    column * code.points_in_column(),
                );
            }
        }
    }
    let outline = Outline { input: evidence.input(&known), ..code.outline.given(&known) };
    let pipeline = Pipeline::new(outline, known, options)?;
    let list = pipeline.on_pool(|| pipeline.run(code, evidence))?;
    Ok(List { plan: pipeline.plan, list })
}
