//! The decoder's options, from the command line or the `[decoder]` table of a code file.

use clap::{Args, ValueEnum};
use listdec_concat as concat;
use listdec_frs as frs;
use serde::Deserialize;

use crate::error::Error;
use crate::input::Integer;
use crate::input::typed::{self, Item};
use crate::output::progress::Stages;

#[derive(Args, Clone, Debug, Default, Deserialize)]
#[command(next_help_heading = "Decoder (what is given is obeyed, and the planner chooses the rest)")]
#[serde(deny_unknown_fields, rename_all = "kebab-case")]
pub(crate) struct DecoderOptions {
    /// List every codeword with at most this many wrong columns [default: the most within --effort]
    #[arg(long, value_name = "E")]
    pub(crate) radius: Option<usize>,
    /// Columns to erase, counted from 0, such as 3,7,10..12
    #[arg(long, value_name = "COLUMNS", value_delimiter = ',')]
    #[serde(default, deserialize_with = "typed::list")]
    pub(crate) erased: Option<Vec<Item>>,
    /// Columns known to be right: only codewords that agree there are listed
    #[arg(long, value_name = "COLUMNS", value_delimiter = ',')]
    #[serde(default, deserialize_with = "typed::list")]
    pub(crate) trusted: Option<Vec<Item>>,
    /// The way of searching, which reaches any radius that can be paid for
    #[arg(long)]
    pub(crate) search: Option<Search>,
    /// Whether Q takes the derivative of a Reed–Solomon message
    #[arg(long, value_name = "0|1")]
    pub(crate) derivatives: Option<usize>,
    /// The symbols in a window, from 1 to the fold
    #[arg(short, value_name = "S")]
    pub(crate) s: Option<usize>,
    /// The multiplicity at each window
    #[arg(long, value_name = "R")]
    pub(crate) multiplicity: Option<u32>,
    /// The cap on the degree in Y, which -s with --multiplicity leaves uncapped
    #[arg(long, value_name = "L")]
    #[serde(alias = "y_degree")]
    pub(crate) y_degree: Option<usize>,
    /// Take windows inside columns, or across them too
    #[arg(long)]
    pub(crate) windows: Option<Windows>,
    /// The interpolation engine
    #[arg(long)]
    pub(crate) engine: Option<Engine>,
    /// The root finder
    #[arg(long)]
    pub(crate) roots: Option<Roots>,
    /// In a concatenated or expander code, what the outer decoder is told about each inner word
    #[arg(long)]
    pub(crate) method: Option<Method>,
    /// In a concatenated or expander code, the radius of the inner decoder
    #[arg(long, value_name = "E")]
    #[serde(alias = "inner_radius")]
    pub(crate) inner_radius: Option<usize>,
    // A code file may come from anyone, so it cannot set how much is spent.
    /// Without --radius, the operations to spend on a word [default: 1e9, about a second]
    #[arg(long, value_name = "OPERATIONS", value_parser = amount)]
    #[serde(skip)]
    pub(crate) effort: Option<u64>,
    /// Refuse a setting estimated past this work, and stop a decode near it [default: 3e11]
    #[arg(long, value_name = "OPERATIONS", value_parser = amount)]
    #[serde(skip)]
    pub(crate) max_work: Option<u64>,
    /// Refuse a setting estimated past this memory, and stop a decode there [default: 4G]
    #[arg(long, value_name = "BYTES", value_parser = amount)]
    #[serde(skip)]
    pub(crate) max_memory: Option<u64>,
    /// The least score, in soft decoding.
    #[arg(skip)]
    #[serde(skip)]
    pub(crate) threshold: Option<u64>,
    #[arg(skip)]
    #[serde(skip)]
    pub(crate) stages: Option<Stages>,
    #[arg(skip)]
    #[serde(skip)]
    pub(crate) known: Known,
}

/// The erased and the trusted columns, with their ranges written out.
#[derive(Clone, Debug, Default)]
pub(crate) struct Known {
    pub(crate) erased: Vec<usize>,
    pub(crate) trusted: Vec<usize>,
}

/// Declares the names that users type for the variants of a library's enum.
macro_rules! choices {
    ($name:ident for $library:ty: $($variant:ident),*) => {
        #[derive(Clone, Copy, Debug, Deserialize, ValueEnum)]
        #[serde(rename_all = "lowercase")]
        pub(crate) enum $name {
            $($variant),*
        }

        impl From<$name> for $library {
            fn from(choice: $name) -> Self {
                match choice {
                    $($name::$variant => Self::$variant),*
                }
            }
        }
    };
}

choices!(Search for frs::Search: Locators, Messages, Guesses, None);
choices!(Windows for frs::Windows: Columns, Sliding);
choices!(Engine for frs::Engine: Dense, Iterative, Fast);
choices!(Roots for frs::Roots: Linear, Lifting, Extension);
choices!(Method for concat::Method: Gmd, Lists, Weights);

/// An amount of work or memory: `3000000`, `3e6`, `2^20` or `3M`. Past 2^64 it is as good as no limit.
pub(crate) fn amount(text: &str) -> Result<u64, String> {
    let units = [("K", 3), ("M", 6), ("G", 9), ("T", 12)];
    let short = text.strip_suffix('B').unwrap_or(text);
    let scaled =
        units.iter().find_map(|(unit, power)| Some(format!("{}e{power}", short.strip_suffix(unit)?)));
    let text = scaled.as_deref().unwrap_or(text);
    match (text.parse(), text.parse::<f64>()) {
        (Ok(Integer(value)), _) => Ok(value.try_into().unwrap_or(u64::MAX)),
        (_, Ok(value)) if value >= 0.0 && value.floor() == value => Ok(value as u64),
        _ => Err("expected a whole amount such as 3000000, 3e6, 2^20 or 3M".into()),
    }
}

/// Calls a builder's method if there is a value for it.
fn set<B, T>(builder: B, value: Option<impl Into<T>>, method: fn(B, T) -> B) -> B {
    match value {
        Some(value) => method(builder, value.into()),
        None => builder,
    }
}

/// A library's options, with all that both libraries have.
macro_rules! common {
    ($given:expr, $library:ty) => {{
        let options = set(<$library>::new(), $given.radius, <$library>::radius);
        let options = set(options, $given.s, <$library>::window);
        let options = set(options, $given.multiplicity, <$library>::multiplicity);
        let options = set(options, $given.y_degree, <$library>::y_degree);
        let options = set(options, $given.engine, <$library>::engine);
        let options = set(options, $given.roots, <$library>::roots);
        let options = set(options, $given.effort, <$library>::effort);
        let options = set(options, $given.max_work, <$library>::max_work);
        let options = set(options, $given.max_memory, <$library>::max_memory);
        match $given.stages.clone() {
            Some(stages) => options.observer(move |progress| stages.show(progress)),
            None => options,
        }
    }};
}

impl DecoderOptions {
    /// These options, and where one is not given, a code file's.
    pub(crate) fn or(self, file: Self) -> Self {
        Self {
            radius: self.radius.or(file.radius),
            erased: self.erased.or(file.erased),
            trusted: self.trusted.or(file.trusted),
            search: self.search.or(file.search),
            derivatives: self.derivatives.or(file.derivatives),
            s: self.s.or(file.s),
            multiplicity: self.multiplicity.or(file.multiplicity),
            y_degree: self.y_degree.or(file.y_degree),
            windows: self.windows.or(file.windows),
            engine: self.engine.or(file.engine),
            roots: self.roots.or(file.roots),
            method: self.method.or(file.method),
            inner_radius: self.inner_radius.or(file.inner_radius),
            ..self
        }
    }

    /// These options for a code of so many columns.
    pub(crate) fn for_columns(self, columns: usize) -> Result<Self, Error> {
        let positions = |name, items: &Option<Vec<Item>>| {
            typed::positions(name, items.as_deref().unwrap_or_default(), columns)
        };
        let known = Known {
            erased: positions("erased", &self.erased)?,
            trusted: positions("trusted", &self.trusted)?,
        };
        Ok(Self { known, ..self })
    }

    /// The options with a progress bar, which is wiped when they and their decoder are dropped.
    pub(crate) fn watched(self) -> Self {
        Self { stages: Stages::on_terminal(), ..self }
    }

    /// The options of a folded, Reed–Solomon or Parvaresh–Vardy decoder.
    pub(crate) fn folded(&self) -> Result<frs::Options, Error> {
        if self.method.is_some() || self.inner_radius.is_some() {
            return Err(Error::usage("`method` and `inner-radius` take a concatenated or expander code"));
        }
        let options = set(common!(self, frs::Options), self.windows, frs::Options::windows);
        let options = set(options, self.search, frs::Options::search);
        let options = set(options, self.derivatives, frs::Options::derivatives);
        let options = options.erased(self.known.erased.clone()).trusted(self.known.trusted.clone());
        Ok(set(options, self.threshold, frs::Options::threshold))
    }

    /// The options of a concatenated or expander decoder.
    pub(crate) fn concatenated(&self) -> Result<concat::Options, Error> {
        if matches!(self.windows, Some(Windows::Sliding)) {
            return Err(Error::usage("`windows` cannot be sliding, since the outer decoder is given lists"));
        }
        let searches = !matches!(self.search, None | Some(Search::None));
        if searches || self.derivatives > Some(0) || self.trusted.is_some() {
            return Err(Error::usage(
                "`search`, `derivatives` and `trusted` take a code without an inner part",
            ));
        }
        let options = set(common!(self, concat::Options), self.method, concat::Options::method);
        Ok(set(options, self.inner_radius, concat::Options::inner_radius))
    }
}
