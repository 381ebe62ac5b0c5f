//! The one error type. It is data: where, why, and what would mend it.

use super::{Finding, Preview, Remedy, advised};
use serde::{Deserialize, Serialize};
use std::any::Any;
use std::fmt;
use std::panic::RefUnwindSafe;
use std::sync::Arc;

pub type Result<T> = std::result::Result<T, Error>;

/// Why a study could not be read or run. Its `Display` form names the place, the cause and the remedies.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Error {
    site: Box<Site>,
    /// What is wrong there. It names no setting by its key, which is left to the remedies.
    pub cause: String,
    /// What would mend it.
    pub remedies: Vec<Remedy>,
    /// The place in the settings' `methods` of the method concerned.
    pub method: Option<usize>,
    #[serde(skip)]
    pub(crate) about: Box<About>,
    /// A whole file is of no use, so the others can be read without it.
    pub(crate) spares_the_rest: bool,
}

/// What comes with an error, and stays on the thread that met it.
#[derive(Clone, Debug, Default)]
pub struct About {
    pub finished: Option<Arc<dyn Finished>>,
    pub questions: Vec<Finding>,
    /// Of the sheets that were read before it.
    pub previews: Vec<Preview>,
}

/// The report of the methods that did finish. Every module makes errors, so none can name its type here.
pub trait Finished: Any + fmt::Debug + Send + Sync + RefUnwindSafe {}

/// What an [`Error`] is about.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Site {
    /// A file cannot be understood.
    File {
        /// The file's name, with the sheet or archive member if there is one.
        file: String,
        /// The row and column, or empty when the whole file is at fault.
        place: String,
    },
    /// The files can be read in more than one way. [`Error::questions`] says how to choose.
    Question,
    /// No series can serve as the index.
    NoIndex {
        /// The names of all the series that were read.
        candidates: Vec<String>,
    },
    /// A setting is unknown, out of range or in conflict with another.
    Setting {
        /// Its key within the method concerned, or else within the settings.
        key: String,
    },
    /// The data and the settings are each valid, but no backtest comes of them.
    Backtest,
    /// A link or a study file cannot be opened.
    Study,
}

impl Error {
    fn new(site: Site, cause: impl Into<String>) -> Self {
        Self {
            site: site.into(),
            cause: cause.into(),
            remedies: vec![],
            method: None,
            spares_the_rest: false,
            about: Box::default(),
        }
    }

    /// What is at fault.
    pub fn site(&self) -> &Site {
        &self.site
    }

    /// What must be answered before there is a result. Each one's remedies are its answers.
    pub fn questions(&self) -> &[Finding] {
        &self.about.questions
    }

    /// Stops unless there are none.
    pub(crate) fn asking(questions: &[Finding]) -> Result<()> {
        if questions.is_empty() {
            return Ok(());
        }
        let messages: Vec<&str> = questions.iter().map(|asked| asked.message.as_str()).collect();
        let mut error = Self::new(Site::Question, messages.join("\n"));
        error.about.questions = questions.to_vec();
        Err(error)
    }

    /// A table whose columns could not be told. `prices` are the headings that might hold those.
    pub(crate) fn unclear_columns(prices: &[&str]) -> Self {
        let cause = "it is not clear which column holds the prices.";
        Self::new(Site::Question, cause).or(Remedy::choose("input.field", "one", prices))
    }

    pub(crate) fn with_previews(mut self, previews: Vec<Preview>) -> Self {
        self.about.previews = previews;
        self
    }

    pub(crate) fn file(file: &str, cause: impl Into<String>) -> Self {
        Self::at(file, String::new(), cause)
    }

    pub(crate) fn at(file: &str, place: String, cause: impl Into<String>) -> Self {
        Self::new(Site::File { file: file.into(), place }, cause)
    }

    pub(crate) fn no_index(cause: &str, candidates: &[String]) -> Self {
        Self::new(Site::NoIndex { candidates: candidates.to_vec() }, cause)
            .or(Remedy::choose("index", "one", candidates))
            .or(Remedy::set("index", "equal-weight", "an equal-weight index of the stocks"))
    }

    pub(crate) fn setting(key: impl Into<String>, cause: impl Into<String>) -> Self {
        Self::new(Site::Setting { key: key.into() }, cause)
    }

    pub(crate) fn backtest(cause: impl Into<String>) -> Self {
        Self::new(Site::Backtest, cause)
    }

    pub(crate) fn study(cause: impl Into<String>) -> Self {
        Self::new(Site::Study, cause)
    }

    /// Offers one more remedy.
    pub(crate) fn or(mut self, remedy: Remedy) -> Self {
        self.remedies.push(remedy);
        self
    }

    pub(crate) fn sparing_the_rest(self) -> Self {
        Self { spares_the_rest: true, ..self }
    }

    pub(crate) fn in_method(self, place: usize) -> Self {
        Self { method: Some(place), ..self }
    }

    /// The same, of a setting that stands in the object under this key.
    pub(crate) fn inside(mut self, outer: &str) -> Self {
        if let Site::Setting { key } = &mut *self.site {
            *key = format!("{outer}.{key}");
        }
        self
    }

    /// The whole path of a key of the method concerned.
    pub(crate) fn path_of(&self, key: &str) -> String {
        match self.method {
            Some(place) => format!("methods[{place}].{key}"),
            None => key.into(),
        }
    }

    /// The cause, after the file and the place if there are any.
    pub(crate) fn placed_cause(&self) -> String {
        match self.site() {
            Site::File { file, place } if !place.is_empty() => {
                format!("{file}, {place}: {}", self.cause)
            }
            Site::File { file, .. } => {
                format!("{file}: {}", self.cause)
            }
            _ => self.cause.clone(),
        }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        if let Site::Setting { key } = self.site() {
            write!(out, "setting \"{}\": ", self.path_of(key))?;
        }
        out.write_str(&advised(&self.placed_cause(), &self.remedies))
    }
}

impl std::error::Error for Error {}

impl PartialEq for Error {
    fn eq(&self, other: &Self) -> bool {
        (&self.site, &self.cause, &self.remedies, self.method)
            == (&other.site, &other.cause, &other.remedies, other.method)
    }
}

/// Refuses a setting outside `low..=high`, and NaN.
pub fn within<T: Into<f64> + Copy>(key: &str, value: T, low: f64, high: f64) -> Result<T> {
    if (low..=high).contains(&value.into()) {
        return Ok(value);
    }
    let [value, low, high] = [value.into(), low, high].map(shown);
    Err(Error::setting(key, format!("{value} is out of range. Use a value from {low} to {high}.")))
}

/// With an exponent only where the digits would run on.
fn shown(number: f64) -> String {
    if number == 0.0 || (1e-6..1e16).contains(&number.abs()) {
        number.to_string()
    } else {
        format!("{number:e}")
    }
}
