//! An error as data: where, why, and what would mend it. The library's callers get it as an
//! `Error`, in words; the page gets the parts.

use crate::finding::{Remedy, advised};
use serde::{Deserialize, Serialize};
use std::fmt;

pub type Result<T> = std::result::Result<T, Fault>;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Fault {
    pub site: Site,
    /// It names no setting by its key. That is left to the remedies.
    pub cause: String,
    pub remedies: Vec<Remedy>,
    /// The place in `methods` of the method concerned.
    pub method: Option<usize>,
    /// A whole file is of no use, so the others can be read without it.
    pub spares_the_rest: bool,
}

/// What is at fault. Each has a variant of `Error`.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Site {
    /// `place` is the row and column, or empty.
    File {
        file: String,
        place: String,
    },
    AmbiguousDates {
        file: String,
        example: Box<str>,
    },
    NoIndex {
        candidates: Vec<String>,
    },
    /// The key within the method concerned, or else within the settings.
    Setting {
        key: String,
    },
    Backtest,
    Study,
}

impl Fault {
    fn new(site: Site, cause: impl Into<String>) -> Self {
        Self { site, cause: cause.into(), remedies: vec![], method: None, spares_the_rest: false }
    }

    pub fn file(file: &str, cause: impl Into<String>) -> Self {
        Self::at(file, String::new(), cause)
    }

    pub fn at(file: &str, place: String, cause: impl Into<String>) -> Self {
        Self::new(Site::File { file: file.into(), place }, cause)
    }

    pub fn ambiguous_dates(file: &str, example: &str) -> Self {
        let cause = format!(
            "dates such as \"{example}\" are ambiguous: they could be day first or month first."
        );
        Self::new(Site::AmbiguousDates { file: file.into(), example: example.into() }, cause)
            .or(Remedy::set("input.date_order", "dmy", "day first"))
            .or(Remedy::set("input.date_order", "mdy", "month first"))
    }

    pub fn no_index(cause: &str, candidates: &[String]) -> Self {
        Self::new(Site::NoIndex { candidates: candidates.to_vec() }, cause)
            .or(Remedy::choose("index", "one", candidates))
            .or(Remedy::set("index", "equal-weight", "an equal-weight index of the stocks"))
    }

    pub fn setting(key: impl Into<String>, cause: impl Into<String>) -> Self {
        Self::new(Site::Setting { key: key.into() }, cause)
    }

    /// The data and the settings are each valid, but no backtest comes of them.
    pub fn backtest(cause: impl Into<String>) -> Self {
        Self::new(Site::Backtest, cause)
    }

    /// A link or a study file cannot be opened.
    pub fn study(cause: impl Into<String>) -> Self {
        Self::new(Site::Study, cause)
    }

    /// Offers one more remedy.
    pub fn or(mut self, remedy: Remedy) -> Self {
        self.remedies.push(remedy);
        self
    }

    pub fn sparing_the_rest(self) -> Self {
        Self { spares_the_rest: true, ..self }
    }

    pub fn in_method(self, place: usize) -> Self {
        Self { method: Some(place), ..self }
    }

    /// The whole path of a key of the method concerned.
    pub fn path_of(&self, key: &str) -> String {
        match self.method {
            Some(place) => format!("methods[{place}].{key}"),
            None => key.into(),
        }
    }

    /// The cause, after the file and the place if there are any.
    pub fn placed_cause(&self) -> String {
        match &self.site {
            Site::File { file, place } if !place.is_empty() => {
                format!("{file}, {place}: {}", self.cause)
            }
            Site::File { file, .. } | Site::AmbiguousDates { file, .. } => {
                format!("{file}: {}", self.cause)
            }
            _ => self.cause.clone(),
        }
    }
}

impl fmt::Display for Fault {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        if let Site::Setting { key } = &self.site {
            write!(out, "setting \"{}\": ", self.path_of(key))?;
        }
        out.write_str(&advised(&self.placed_cause(), &self.remedies))
    }
}

/// Refuses a setting outside `low..=high`, and NaN.
pub fn within<T: Into<f64> + Copy>(key: &str, value: T, low: f64, high: f64) -> Result<T> {
    if (low..=high).contains(&value.into()) {
        return Ok(value);
    }
    let [value, low, high] = [value.into(), low, high].map(shown);
    Err(Fault::setting(key, format!("{value} is out of range. Use a value from {low} to {high}.")))
}

/// With an exponent only where the digits would run on.
fn shown(number: f64) -> String {
    if number == 0.0 || (1e-6..1e16).contains(&number.abs()) {
        number.to_string()
    } else {
        format!("{number:e}")
    }
}
