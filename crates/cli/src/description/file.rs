//! Code files: TOML with a `version`, a `kind`, the tables of that kind, and perhaps a `[decoder]`.
//!
//! A file of one version names the same code in every release. A key may be added to a version, but none may
//! change its meaning or its default.

use std::path::Path;

use serde::Deserialize;
use serde::de::{DeserializeOwned, IgnoredAny};

use super::concatenated::{self, GraphDescription, InnerDescription};
use super::folded::{self, FoldedDescription};
use super::parvaresh_vardy::ParvareshVardyDescription;
use crate::codes::AnyCode;
use crate::error::{Error, Mistake};
use crate::input::Input;
use crate::limits;
use crate::options::DecoderOptions;

const VERSION: i64 = 1;

/// So many names were there in the first release. A file with one of the later ones was read then, and still is.
const FIRST_READY: usize = 5;

const READY: &[(&str, &str)] = &[
    ("ccsds", include_str!("../../codes/ccsds.toml")),
    ("dvb", include_str!("../../codes/dvb.toml")),
    ("parvaresh-vardy", include_str!("../../codes/parvaresh-vardy.toml")),
    ("zyablov", include_str!("../../codes/zyablov.toml")),
    ("expander", include_str!("../../codes/expander.toml")),
    ("ccsds-dual", include_str!("../../codes/ccsds-dual.toml")),
    ("multilevel", include_str!("../../codes/multilevel.toml")),
    ("expander-folded", include_str!("../../codes/expander-folded.toml")),
];

#[derive(Clone, Copy, PartialEq, Deserialize)]
#[serde(rename_all = "kebab-case")]
enum Kind {
    Folded,
    ReedSolomon,
    Multiplicity,
    ParvareshVardy,
    Concatenated,
    Expander,
    Multilevel,
}

/// Read before all else, since a later version may have other kinds and keys.
#[derive(Deserialize)]
struct Versioned {
    version: toml::Spanned<i64>,
}

#[derive(Deserialize)]
struct Head {
    kind: Kind,
}

/// A file whose code has one part.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Simple<C> {
    #[serde(rename = "version")]
    _version: IgnoredAny,
    #[serde(rename = "kind")]
    _kind: IgnoredAny,
    code: C,
    #[serde(default)]
    decoder: DecoderOptions,
}

/// A file whose code has an inner part, and one outer part or a list of them.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Compound<O> {
    #[serde(rename = "version")]
    _version: IgnoredAny,
    #[serde(rename = "kind")]
    _kind: IgnoredAny,
    outer: O,
    inner: InnerDescription,
    graph: Option<GraphDescription>,
    #[serde(default)]
    decoder: DecoderOptions,
}

type Loaded = (Box<dyn AnyCode>, DecoderOptions);

/// A ready code's bare name means that code, unless it is one of the later names and a file has it.
///
/// The options may shorten the code or change its basis.
pub(super) fn load(path: &Path, options: &FoldedDescription) -> Result<Loaded, Error> {
    let ready = if path.is_file() { &READY[..FIRST_READY] } else { READY };
    if let Some((name, text)) = ready.iter().find(|(name, _)| path.as_os_str() == *name) {
        return read(Input::new(name, text.as_bytes()), options);
    }
    let input = Input::open(path).map_err(|error| {
        let names = Vec::from_iter(READY.iter().map(|(name, _)| *name)).join(", ");
        Error::usage(format_args!("{error}; the ready codes are {names}"))
    })?;
    read(input, options)
}

fn read(input: Input<'_>, changes: &FoldedDescription) -> Result<Loaded, Error> {
    let source = Source { name: input.name().to_owned(), text: input.text(limits::CODE_FILE_BYTES)? };
    let Versioned { version } = source.parse()?;
    if *version.get_ref() != VERSION {
        let cause = format!("`version` is {version}, but this release reads version {VERSION}");
        return Err(source.mistake(version.span().start, &cause));
    }
    let Head { kind } = source.parse()?;
    let over_one_field = |kind| {
        let Simple::<FoldedDescription> { mut code, decoder, .. } = source.parse()?;
        code.kind = Some(kind);
        Ok::<_, Error>((code.changed(changes).and_then(|code| code.build()), decoder))
    };
    let (code, options) = match kind {
        Kind::Folded => over_one_field(folded::Kind::Folded)?,
        Kind::ReedSolomon => over_one_field(folded::Kind::ReedSolomon)?,
        Kind::Multiplicity => over_one_field(folded::Kind::Multiplicity)?,
        _ if changes.has_changes() => {
            return Err(Error::usage("this kind of code cannot be changed by options").within(source.name));
        }
        Kind::ParvareshVardy => {
            let Simple::<ParvareshVardyDescription> { code, decoder, .. } = source.parse()?;
            (code.build(), decoder)
        }
        Kind::Concatenated | Kind::Expander => {
            let Compound { outer, inner, graph, decoder, .. } = source.parse()?;
            let code = match (kind, &graph) {
                (Kind::Concatenated, Some(_)) => Err(Error::usage("a [graph] needs the `kind` \"expander\"")),
                (Kind::Expander, None) => Err(Error::usage("an expander code needs a [graph]")),
                _ => concatenated::build(&[outer], inner, graph),
            };
            (code, decoder)
        }
        Kind::Multilevel => {
            let Compound::<Vec<_>> { outer, inner, graph, decoder, .. } = source.parse()?;
            (concatenated::build(&outer, inner, graph), decoder)
        }
    };
    Ok((code.map_err(|error| error.within(source.name))?, options))
}

struct Source {
    name: String,
    text: String,
}

impl Source {
    fn parse<T: DeserializeOwned>(&self) -> Result<T, Error> {
        toml::from_str(&self.text).map_err(|error| {
            let offset = error.span().map_or(0, |span| span.start);
            let line = self.text.split('\n').nth(self.line(offset) - 1).unwrap_or_default();
            self.mistake(
                offset,
                &format!("{:.300}, at {:?}", error.message(), format!("{:.60}", line.trim())),
            )
        })
    }

    fn line(&self, offset: usize) -> usize {
        1 + self.text.bytes().take(offset).filter(|&byte| byte == b'\n').count()
    }

    fn mistake(&self, offset: usize, cause: &str) -> Error {
        Error::Input { name: self.name.clone(), mistake: Mistake::new(self.line(offset), cause) }
    }
}
