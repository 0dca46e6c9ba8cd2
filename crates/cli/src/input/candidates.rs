//! Lists and weights: for each column, an array of candidates.

use std::collections::HashSet;

use super::lexer::Token;
use super::parser::Parser;
use crate::data::{Lists, Number, Weights};
use crate::error::Mistake;
use crate::limits;
use crate::output::count;

pub(super) fn lists(parser: &mut Parser<'_>, columns: usize, fold: usize) -> Result<Lists, Mistake> {
    per_column(parser, columns, fold, |parser, token, _| column(parser, token, fold))
}

/// Reads each weight with `weight`. A symbol given twice is refused, since its weights might add or not.
pub(super) fn weights<W>(
    parser: &mut Parser<'_>,
    columns: usize,
    fold: usize,
    weight: fn(&Parser<'_>, Token) -> Result<W, Mistake>,
) -> Result<Weights<W>, Mistake> {
    let mut seen = HashSet::new();
    per_column(parser, columns, fold, |parser, token, index| {
        if token != Token::Open('}') {
            return Err(parser
                .lexer
                .unexpected(token, r#"an object such as {"symbol": [1, 2], "weight": 3}"#));
        }
        let (mut symbol, mut value) = (None, None);
        parser.members(|parser, key, token| {
            let repeated = match key {
                "symbol" => symbol.replace(column(parser, token, fold)?).is_some(),
                "weight" => value.replace(weight(parser, token)?).is_some(),
                _ => return Err(parser.lexer.mistake(format_args!("unknown key {key:?}"))),
            };
            if repeated { Err(parser.lexer.mistake(format_args!("{key:?} is given twice"))) } else { Ok(()) }
        })?;
        let (Some(symbol), Some(value)) = (symbol, value) else {
            return Err(parser.lexer.mistake(r#"a candidate needs both "symbol" and "weight""#));
        };
        if index == 0 {
            seen = HashSet::new();
        }
        match seen.insert(symbol.clone()) {
            true => Ok((symbol, value)),
            false => Err(parser.lexer.mistake("a symbol is given twice for one column")),
        }
    })
}

pub(super) fn multiplicity(parser: &Parser<'_>, token: Token) -> Result<u32, Mistake> {
    let hint = "a multiplicity is a whole number, and --cost takes real weights";
    let value = parser.natural(token).map_err(|mistake| mistake.because(hint))?;
    value.try_into().map_err(|_| parser.lexer.mistake(format_args!("the multiplicity {value} is too large")))
}

pub(super) fn real(parser: &Parser<'_>, token: Token) -> Result<f64, Mistake> {
    let value = match token {
        Token::Integer(value) => Some(value as f64),
        Token::Text => parser.lexer.text().parse().ok(),
        _ => None,
    };
    let value = value.filter(|value| value.is_finite() && *value >= 0.0);
    value.ok_or_else(|| parser.lexer.unexpected(token, "a finite weight of 0 or more"))
}

/// Reads a whole file, calling `read` with each candidate's first token and its place in its column.
fn per_column<T>(
    parser: &mut Parser<'_>,
    columns: usize,
    fold: usize,
    mut read: impl FnMut(&mut Parser<'_>, Token, usize) -> Result<T, Mistake>,
) -> Result<Vec<Vec<T>>, Mistake> {
    let most = limits::CANDIDATES.min(limits::SYMBOLS / fold);
    let (mut all, mut total) = (Vec::new(), 0);
    let first = parser.lexer.next_across_lines()?;
    parser.array(first, "columns", |parser, token| {
        if all.len() == columns {
            return Err(parser.lexer.mistake(format_args!("more columns than the code's {columns}")));
        }
        let mut candidates = Vec::new();
        parser.array(token, "candidates", |parser, token| {
            if total == most {
                return Err(parser.lexer.mistake(format_args!("more candidates than the limit of {most}")));
            }
            total += 1;
            candidates.push(read(parser, token, candidates.len())?);
            Ok(())
        })?;
        all.push(candidates);
        Ok(())
    })?;
    if all.len() < columns {
        let found = count(all.len(), "column");
        return Err(parser
            .lexer
            .mistake(format_args!("{found}, but the code has {columns}: write [] for none")));
    }
    parser.end().map(|()| all)
}

/// One candidate. Where the fold is 1, its brackets are optional.
fn column(parser: &mut Parser<'_>, token: Token, fold: usize) -> Result<Vec<Number>, Mistake> {
    if fold == 1 && !matches!(token, Token::Open(_)) {
        return Ok(vec![parser.symbol(token)?]);
    }
    let wrong_length = |parser: &Parser<'_>, found: String| {
        parser.lexer.mistake(format_args!("a candidate has {found}, but the code's columns have {fold}"))
    };
    let mut symbols = Vec::with_capacity(fold);
    parser.array(token, "symbols", |parser, token| {
        if symbols.len() == fold {
            return Err(wrong_length(parser, format!("more than {}", count(fold, "symbol"))));
        }
        symbols.push(parser.symbol(token)?);
        Ok(())
    })?;
    if symbols.len() == fold {
        Ok(symbols)
    } else {
        Err(wrong_length(parser, count(symbols.len(), "symbol")))
    }
}
