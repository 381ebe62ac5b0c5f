//! One end of a period, as the settings give it.

use super::Stamp;
use super::calendar::day;
use crate::finding::{Error, Result};
use crate::text::quoted;
use serde::{Deserialize, Serialize};

/// A day, a month or a year, or else a row's number.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(untagged, expecting = "expected a date such as \"2019-12-31\", or a row's number")]
#[cfg_attr(test, derive(ts_rs::TS))]
pub enum Bound {
    Number(i32),
    Text(String),
}

impl Bound {
    /// The first stamp that it covers, as the setting `start`.
    pub fn as_start(&self, dated: bool) -> Result<Stamp> {
        Ok(self.span("start", dated)?.0)
    }

    /// The last, as the setting `end`.
    pub fn as_end(&self, dated: bool) -> Result<Stamp> {
        Ok(self.span("end", dated)?.1)
    }

    fn span(&self, key: &str, dated: bool) -> Result<(Stamp, Stamp)> {
        let text = match self {
            Self::Number(number) => number.to_string(),
            Self::Text(text) => text.trim().to_string(),
        };
        let (span, wanted) = if dated {
            (days_of(&text), "a date. Write it as 2019-12-31, 2019-12 or 2019")
        } else {
            (
                text.parse().ok().map(|row| (row, row)),
                "a row's number, and these rows have no dates",
            )
        };
        span.ok_or_else(|| Error::setting(key, format!("{} is not {wanted}.", quoted(&text))))
    }
}

/// The first and the last day of 2019, of 2019-12 or of 2019-12-31.
pub fn days_of(text: &str) -> Option<(Stamp, Stamp)> {
    let parts: Option<Vec<u32>> = text.split('-').map(|part| part.parse().ok()).collect();
    let parts = parts?;
    let year = i32::try_from(parts[0]).ok()?;
    let month_end = |month| (28..=31).rev().find_map(|date| day(year, month, date));
    match parts[1..] {
        [] => day(year, 1, 1).zip(month_end(12)),
        [month] => day(year, month, 1).zip(month_end(month)),
        [month, date] => day(year, month, date).map(|stamp| (stamp, stamp)),
        _ => None,
    }
}

/// An `end` that leaves nothing to study.
pub fn too_early(first: &str) -> Error {
    Error::setting("end", format!("it leaves too little data, which begins at {first}."))
}
