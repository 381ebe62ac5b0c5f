//! Everything that a user can get wrong, in words.

use crate::fault::{Fault, Site};
use crate::finding::advised;

/// Why a study could not be read or run.
#[derive(Debug, Clone, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A file cannot be understood.
    #[error("{file}{}{place}: {cause}", if place.is_empty() { "" } else { ", " })]
    #[non_exhaustive]
    File {
        /// The file's name, with the sheet or archive member if there is one.
        file: String,
        /// The row and column, or empty when the whole file is at fault.
        place: String,
        /// The cause and the remedy.
        cause: String,
    },
    /// The dates of a file read equally well day first and month first.
    #[error("{}", Fault::ambiguous_dates(file, example))]
    #[non_exhaustive]
    AmbiguousDates {
        /// The file's name.
        file: String,
        /// One of its dates.
        example: String,
    },
    /// No series can serve as the index.
    #[error("{}", Fault::no_index(cause, candidates))]
    #[non_exhaustive]
    NoIndex {
        /// What was looked for, and where.
        cause: String,
        /// The names of all the series that were read.
        candidates: Vec<String>,
    },
    /// A setting is unknown, out of range or in conflict with another.
    #[error("setting \"{key}\": {cause}")]
    #[non_exhaustive]
    Setting {
        /// The path of the setting, such as `methods[1].lambda1`.
        key: String,
        /// The cause and the remedy.
        cause: String,
    },
    /// The data and the settings are each valid, but no backtest comes of them.
    #[error("{0}")]
    Backtest(String),
    /// A link or a study file cannot be opened.
    #[error("{0}")]
    Study(String),
}

impl From<Fault> for Error {
    fn from(fault: Fault) -> Self {
        let cause = advised(&fault.cause, &fault.remedies);
        match fault.site.clone() {
            Site::File { file, place } => Self::File { file, place, cause },
            Site::AmbiguousDates { file, example } => {
                Self::AmbiguousDates { file, example: example.into() }
            }
            Site::NoIndex { candidates } => Self::NoIndex { cause: fault.cause, candidates },
            Site::Setting { key } => Self::Setting { key: fault.path_of(&key), cause },
            Site::Backtest => Self::Backtest(cause),
            Site::Study => Self::Study(cause),
        }
    }
}
