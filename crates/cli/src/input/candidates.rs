//! Lists and weights: for each column, an array of candidates, or a row with the weight of every symbol.

use std::collections::HashSet;

use super::lexer::Token;
use super::parser::Parser;
use crate::data::{Lists, Size, Weights};
use crate::error::Mistake;
use crate::limits;
use crate::output::count;
use crate::symbols::Symbols;

type ReadWeight<W> = fn(&Parser<'_>, Token) -> Result<W, Mistake>;

pub(super) fn lists(parser: &mut Parser<'_>, size: &Size) -> Result<Lists, Mistake> {
    let (mut lists, first) = (Columns::new(size), parser.lexer.next_across_lines()?);
    parser.array(first, "columns", |parser, token| {
        lists.start(parser)?;
        parser.array(token, "candidates", |parser, token| {
            let candidate = column(parser, token, size.fold)?;
            lists.push(parser, candidate)
        })
    })?;
    lists.finish(parser.lexer.line(), "write [] for none").and_then(|all| parser.end().map(|()| all))
}

/// Reads each weight with `weight`. The columns are the items of one array, or else lines.
pub(super) fn weights<W: Default + PartialEq>(
    parser: &mut Parser<'_>,
    size: &Size,
    weight: ReadWeight<W>,
) -> Result<Weights<W>, Mistake> {
    let (mut all, mut line) = (Columns::new(size), 1);
    loop {
        match parser.first_of_line(!all.columns.is_empty())? {
            Token::Newline => continue,
            Token::End => return all.finish(line, "write [] or zeros for none"),
            first => {
                weighted_columns(parser, first, size, weight, &mut all)?;
                line = parser.lexer.line();
            }
        }
    }
}

/// The items of a line or a bracket from their first token. They are brackets, or else the weights of one column.
fn weighted_columns<W: Default + PartialEq>(
    parser: &mut Parser<'_>,
    first: Token,
    size: &Size,
    weight: ReadWeight<W>,
    all: &mut Columns<(Symbols, W)>,
) -> Result<(), Mistake> {
    if !matches!(first, Token::Open(']' | ')')) {
        return weighted(parser, first, size, weight, all);
    }
    parser.items_from(first, |parser, token| match token {
        Token::Open(']' | ')') => {
            parser.item(true).and_then(|first| weighted_columns(parser, first, size, weight, all))
        }
        _ => Err(parser.lexer.unexpected(token, "an array of candidates")),
    })
}

/// The weights of one column, from their first token. A symbol given twice is refused, since they might add or not.
fn weighted<W: Default + PartialEq>(
    parser: &mut Parser<'_>,
    first: Token,
    size: &Size,
    weight: ReadWeight<W>,
    all: &mut Columns<(Symbols, W)>,
) -> Result<(), Mistake> {
    all.start(parser)?;
    if let Token::Open('}') | Token::Close = first {
        let mut seen = HashSet::new();
        return parser.items_from(first, |parser, token| match object(parser, token, size.fold, weight)? {
            candidate if seen.insert(candidate.0.clone()) => all.push(parser, candidate),
            _ => Err(parser.lexer.mistake("a symbol is given twice for one column")),
        });
    }
    if size.fold > 1 {
        return Err(parser.lexer.unexpected(first, OBJECT).because("a table of weights takes a fold of 1"));
    }
    let (line, mut symbol) = (parser.lexer.line(), 0);
    parser.items_from(first, |parser, token| {
        let (candidate, value) = (Symbols::from_words(parser.width, [symbol]), weight(parser, token)?);
        symbol += 1;
        if value == W::default() { Ok(()) } else { all.push(parser, (candidate, value)) }
    })?;
    if size.alphabet == symbol.into() {
        return Ok(());
    }
    let (found, symbols) = (count(symbol as usize, "weight"), &size.alphabet);
    Err(Mistake::new(line, format_args!("the row has {found}, but there are {symbols} symbols")))
}

const OBJECT: &str = r#"an object such as {"symbol": [1, 2], "weight": 3}"#;

fn object<W>(
    parser: &mut Parser<'_>,
    token: Token,
    fold: usize,
    weight: ReadWeight<W>,
) -> Result<(Symbols, W), Mistake> {
    if token != Token::Open('}') {
        return Err(parser.lexer.unexpected(token, OBJECT));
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
    symbol.zip(value).ok_or_else(|| parser.lexer.mistake(r#"a candidate needs both "symbol" and "weight""#))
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

/// The candidates so far, held to the code's columns and to the limit.
struct Columns<T> {
    columns: Vec<Vec<T>>,
    expected: usize,
    total: usize,
    most: usize,
}

impl<T> Columns<T> {
    fn new(size: &Size) -> Self {
        let most = limits::CANDIDATES.min(limits::symbols(&size.alphabet) / size.fold);
        Self { columns: Vec::new(), expected: size.columns, total: 0, most }
    }

    fn start(&mut self, parser: &Parser<'_>) -> Result<(), Mistake> {
        if self.columns.len() == self.expected {
            return Err(parser.lexer.mistake(format_args!("more columns than the code's {}", self.expected)));
        }
        self.columns.push(Vec::new());
        Ok(())
    }

    fn push(&mut self, parser: &Parser<'_>, candidate: T) -> Result<(), Mistake> {
        self.total += 1;
        match self.columns.last_mut() {
            Some(column) if self.total <= self.most => column.push(candidate),
            _ => {
                return Err(parser
                    .lexer
                    .mistake(format_args!("more candidates than the limit of {}", self.most)));
            }
        }
        Ok(())
    }

    fn finish(self, line: usize, hint: &str) -> Result<Vec<Vec<T>>, Mistake> {
        let (found, columns) = (self.columns.len(), self.expected);
        if found == columns {
            return Ok(self.columns);
        }
        Err(Mistake::new(
            line,
            format_args!("{}, but the code has {columns}: {hint}", count(found, "column")),
        ))
    }
}

/// One candidate. Where the fold is 1, its brackets are optional.
fn column(parser: &mut Parser<'_>, token: Token, fold: usize) -> Result<Symbols, Mistake> {
    let mut symbols = Symbols::new(parser.width);
    if fold == 1 && !matches!(token, Token::Open(_)) {
        symbols.push(&parser.symbol(token)?);
        return Ok(symbols);
    }
    let wrong_length = |parser: &Parser<'_>, found: String| {
        parser.lexer.mistake(format_args!("a candidate has {found}, but the code's columns have {fold}"))
    };
    parser.array(token, "symbols", |parser, token| {
        if symbols.len() == fold {
            return Err(wrong_length(parser, format!("more than {}", count(fold, "symbol"))));
        }
        symbols.push(&parser.symbol(token)?);
        Ok(())
    })?;
    if symbols.len() == fold {
        Ok(symbols)
    } else {
        Err(wrong_length(parser, count(symbols.len(), "symbol")))
    }
}
