//! Why a command fails, and the exit status that says so.

use std::fmt::Display;
use std::io;
use std::path::Path;

/// The exit statuses, on which scripts depend.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Status {
    Done = 0,
    EmptyList = 1,
    Refused = 2,
    Incomplete = 3,
}

/// What is wrong with a file, and where.
#[derive(Clone, Debug, thiserror::Error)]
#[error("line {line}: {cause}")]
pub(crate) struct Mistake {
    line: usize,
    cause: String,
}

impl Mistake {
    pub(crate) fn new(line: usize, cause: impl Display) -> Self {
        Self { line, cause: cause.to_string() }
    }

    pub(crate) fn because(self, reason: &str) -> Self {
        Self::new(self.line, format_args!("{} ({reason})", self.cause))
    }
}

#[derive(Debug, thiserror::Error)]
pub(crate) enum Error {
    /// Options or keys that do not fit together.
    #[error("{0}")]
    Usage(String),
    #[error("{name}: {error}")]
    File { name: String, error: io::Error },
    #[error("{name}, {mistake}")]
    Input { name: String, mistake: Mistake },
    /// An error in one part of a code, with the name of that part or of its file.
    #[error("{name}: {error}")]
    Part { name: String, error: Box<Self> },
    #[error(transparent)]
    Folded(#[from] listdec_frs::Error),
    #[error(transparent)]
    Concatenated(listdec_concat::Error),
    #[error(transparent)]
    Merge(#[from] listdec_frs::simulation::MergeError),
    #[error(transparent)]
    Symbol(#[from] listdec_frs::format::RawError),
    #[error("the file was not recovered")]
    NotRecovered,
}

impl Error {
    pub(crate) fn usage(message: impl Display) -> Self {
        Self::Usage(message.to_string())
    }

    pub(crate) fn file(path: &Path, error: io::Error) -> Self {
        Self::File { name: path.display().to_string(), error }
    }

    pub(crate) fn within(self, name: impl Display) -> Self {
        Self::Part { name: name.to_string(), error: Box::new(self) }
    }

    pub(crate) fn status(&self) -> Status {
        match self {
            Self::Folded(listdec_frs::Error::Incomplete { .. }) => Status::Incomplete,
            Self::Part { error, .. } => error.status(),
            Self::NotRecovered => Status::EmptyList,
            _ => Status::Refused,
        }
    }
}

impl From<listdec_frs::gf::Error> for Error {
    fn from(error: listdec_frs::gf::Error) -> Self {
        Self::Folded(error.into())
    }
}

impl From<listdec_concat::Error> for Error {
    fn from(error: listdec_concat::Error) -> Self {
        match error {
            listdec_concat::Error::Folded(error) => Self::Folded(error),
            error => Self::Concatenated(error),
        }
    }
}
