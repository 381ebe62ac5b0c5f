//! The settings that override a guess about the files, or correct what they hold.

use super::names::key;
use super::screen::Split;
use crate::finding::{Error, Result};
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[cfg_attr(test, derive(ts_rs::TS))]
pub enum DateOrder {
    #[serde(alias = "day_first")]
    Dmy,
    #[serde(alias = "month_first")]
    Mdy,
    Ymd,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub enum Decimal {
    #[serde(rename = ".")]
    Point,
    #[serde(rename = ",")]
    Comma,
}

/// What the numbers of a series are.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[cfg_attr(test, derive(ts_rs::TS))]
pub enum Values {
    Prices,
    Returns,
    PercentReturns,
    LogReturns,
    PercentLogReturns,
    GrossReturns,
}

impl Values {
    /// As the settings spell them.
    pub const KEYS: [&str; 6] = [
        "prices",
        "returns",
        "percent_returns",
        "log_returns",
        "percent_log_returns",
        "gross_returns",
    ];

    pub fn describe(self) -> &'static str {
        match self {
            Self::Prices => "prices",
            Self::Returns => "simple returns",
            Self::PercentReturns => "simple returns in percent",
            Self::LogReturns => "log returns",
            Self::PercentLogReturns => "log returns in percent",
            Self::GrossReturns => "gross returns (1 plus the return)",
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[cfg_attr(test, derive(ts_rs::TS))]
pub enum Layout {
    Wide,
    Long,
    Transposed,
    Sectors,
    Membership,
    Dividends,
    Ignore,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[cfg_attr(test, derive(ts_rs::TS), ts(optional_fields))]
pub struct Options {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub encoding: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub separator: Option<char>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub layout: Option<Layout>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub date_order: Option<DateOrder>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub decimal: Option<Decimal>,
    /// The heading of the column to read, where there are several for each stock.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub field: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub values: Option<Values>,
    /// More marks for a missing value.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    #[cfg_attr(test, ts(as = "Option<_>", optional))]
    pub missing: Vec<String>,
    /// Overrides for single files, archive members or sheets, by name.
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    #[cfg_attr(test, ts(as = "Option<_>", optional))]
    pub files: BTreeMap<String, Options>,
    /// Mend the prices that are wrong beyond doubt.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub repair: Option<bool>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    #[cfg_attr(test, ts(as = "Option<_>", optional))]
    pub splits: Vec<Split>,
    /// Stocks that no method sees.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    #[cfg_attr(test, ts(as = "Option<_>", optional))]
    pub exclude: Vec<String>,
    /// Series that are stocks, though they look like a fund on the index, a volume or a rate.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    #[cfg_attr(test, ts(as = "Option<_>", optional))]
    pub keep: Vec<String>,
    /// Moves the index one row later, or with −1 one row earlier.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub index_shift: Option<i32>,
    /// The unit that each series is quoted in, by its name. `*` is any that nothing else tells of.
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    #[cfg_attr(test, ts(as = "Option<_>", optional))]
    pub currencies: BTreeMap<String, String>,
    /// The columns that tell of dividends are read too. The setting `dividends` decides.
    #[serde(skip)]
    pub reads_dividends: bool,
    /// It is a file that a method names.
    #[serde(skip)]
    pub named: Option<super::Named>,
}

impl Options {
    pub fn is_empty(&self) -> bool {
        *self == Self::default()
    }

    /// Whether a sheet may have this layout: it is the stated one, or none is stated.
    pub fn allows(&self, layout: Layout) -> bool {
        self.layout.is_none_or(|stated| stated == layout)
    }

    /// The stated layout, if it says how a table is shaped. Dividends may be wide or long.
    pub fn shape(&self) -> Option<Layout> {
        self.layout.filter(|&layout| layout != Layout::Dividends)
    }

    /// Corrections are made once the files are put together, so one file cannot have its own.
    pub fn check(&self) -> Result<()> {
        for (name, own) in &self.files {
            let has_lists = !own.splits.is_empty()
                || !own.exclude.is_empty()
                || !own.keep.is_empty()
                || !own.currencies.is_empty();
            if has_lists || own.repair.is_some() || own.index_shift.is_some() {
                let cause = "repair, splits, exclude, keep, currencies and index_shift hold for all the files. \
                    Move them up, into \"input\".";
                return Err(Error::setting(format!("input.files.{name}"), cause));
            }
        }
        Ok(())
    }

    pub fn keeps(&self, name: &str) -> bool {
        self.keep.iter().any(|kept| key(kept) == key(name))
    }
}
