//! List recovery (Theorem 5.1) and soft decoding (Remark 5.1): every candidate gives its windows.

use std::collections::HashSet;

use listdec_gf::FiniteField;

use super::pipeline::Listed;
use super::{Evidence, Found, List, Pipeline, Scored};
use crate::polynomial_code::PolynomialCode;
use crate::weights::Weighted;
use crate::{Error, Options};

pub(crate) fn recover<F: FiniteField>(
    code: &PolynomialCode<F>,
    lists: &[Vec<Vec<F::Elem>>],
    options: &Options,
) -> Result<List<Found<F::Elem>>, Error> {
    let columns = lists.iter().map(|list| list.iter().map(|symbols| (&symbols[..], 1)));
    let List { plan, list } = decode(code, columns, false, options)?;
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
    let List { plan, list } = decode(code, columns, true, options)?;
    Ok(List {
        plan,
        list: list.into_iter().map(|found| Scored { message: found.message, score: found.score }).collect(),
    })
}

fn decode<'a, F: FiniteField>(
    code: &PolynomialCode<F>,
    columns: impl ExactSizeIterator<Item = impl Iterator<Item = (&'a [F::Elem], u32)>>,
    soft: bool,
    options: &Options,
) -> Result<List<Listed<F::Elem>>, Error> {
    let shape = code.shape;
    if columns.len() != shape.columns {
        return Err(Error::out_of_range(
            "the number of lists",
            columns.len(),
            format!("{}, one for each column", shape.columns),
        ));
    }
    let (mut evidence, mut longest) = (Evidence::empty(shape), 0);
    for (column, candidates) in columns.enumerate() {
        let (mut seen, mut used) = (HashSet::new(), 0);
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
            if soft && !is_new {
                return Err(refuse("given only once".into()));
            }
            if is_new && weight > 0 {
                let mut values = symbols.to_vec();
                code.remove_multipliers(&mut values, column);
                evidence.push(column, &values, weight);
                used += 1;
            }
        }
        longest = longest.max(used);
    }
    let planner =
        code.planner().candidates(evidence.candidates().map(|(_, _, weight)| (weight, 1)), longest, soft);
    let plan = planner.plan(options)?;
    let pipeline = Pipeline::new(code, &planner, &plan, options);
    let list = pipeline.on_pool(|| pipeline.run(&evidence))?;
    Ok(List { plan, list })
}
