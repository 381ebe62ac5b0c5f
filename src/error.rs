//! Everything that a user can get wrong, with where and why.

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
    #[error(
        "{file}: dates such as \"{example}\" are ambiguous: they could be day first or month \
         first. Choose with the setting {{\"input\": {{\"date_order\": \"dmy\"}}}} or \"mdy\"."
    )]
    #[non_exhaustive]
    AmbiguousDates {
        /// The file's name.
        file: String,
        /// One of its dates.
        example: String,
    },
    /// No series can serve as the index.
    #[error(
        "{cause} Choose one with the setting {{\"index\": \"NAME\"}}, or use \
         {{\"index\": \"equal-weight\"}} for an equal-weight index of the stocks."
    )]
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

pub(crate) type Result<T> = std::result::Result<T, Error>;

impl Error {
    pub(crate) fn file(file: &str, cause: impl Into<String>) -> Self {
        Self::at(file, String::new(), cause)
    }

    pub(crate) fn at(file: &str, place: String, cause: impl Into<String>) -> Self {
        Self::File { file: file.into(), place, cause: cause.into() }
    }

    pub(crate) fn setting(key: impl Into<String>, cause: impl Into<String>) -> Self {
        Self::Setting { key: key.into(), cause: cause.into() }
    }
}
