//! The settings that override a guess about the files, or correct what they hold.

use crate::finding::{Error, Result};
use crate::sheet::names::key;
use crate::sheet::{DateOrder, Decimal, Role, Stated};
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

/// The user's word that a series was split.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Split {
    pub name: String,
    /// The first date of the new shares, or the number of that row.
    pub date: String,
    /// New shares for each old one. A ratio of 1 says that the move on that date is real.
    pub ratio: f64,
}

/// A file that a method's settings name.
#[derive(Clone, Debug, PartialEq)]
pub struct Named {
    pub file: String,
    /// Otherwise it says how alike the stocks are.
    pub is_weights: bool,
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

#[serde_with::skip_serializing_none]
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[cfg_attr(test, derive(ts_rs::TS), ts(optional_fields))]
pub struct Options {
    pub encoding: Option<String>,
    pub separator: Option<char>,
    pub layout: Option<Layout>,
    pub date_order: Option<DateOrder>,
    pub decimal: Option<Decimal>,
    /// The heading of the column to read, where there are several for each stock.
    pub field: Option<String>,
    pub values: Option<Values>,
    /// The role of each column that is named, by its heading.
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    #[cfg_attr(test, ts(as = "Option<_>", optional))]
    pub columns: BTreeMap<String, Role>,
    /// More marks for a missing value.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    #[cfg_attr(test, ts(as = "Option<_>", optional))]
    pub missing: Vec<String>,
    /// Overrides for single files, archive members or sheets, by name.
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    #[cfg_attr(test, ts(as = "Option<_>", optional))]
    pub files: BTreeMap<String, Options>,
    /// Mend the prices that are wrong beyond doubt.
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
    pub named: Option<Named>,
}

impl Options {
    pub fn is_empty(&self) -> bool {
        *self == Self::default()
    }

    /// What they say of how a sheet is written.
    pub fn stated(&self) -> Stated {
        Stated {
            is_ignored: self.layout == Some(Layout::Ignore) && self.named.is_none(),
            encoding: self.encoding.clone(),
            separator: self.separator,
            date_order: self.date_order,
            decimal: self.decimal,
            columns: self.columns.clone(),
        }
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
