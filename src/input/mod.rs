//! From files to a market: bytes to cells, cells to one kind of table, and all the tables to one market.

mod align;
mod benchmark;
mod cells;
mod choices;
mod contents;
mod date_order;
mod dates;
mod identity;
pub mod limits;
mod listed;
mod merge;
mod money;
pub mod names;
mod namesakes;
mod numbers;
mod options;
mod overrides;
mod reader;
mod screen;
mod skipped;
mod survey;
mod tables;
mod timeline;
mod vendors;

pub use choices::Choices;
pub use identity::{Directory, at_yahoo, with_suffix};
pub use listed::{ListedStock, listed_stocks};
pub use money::Dividends;
pub use options::{DateOrder, Decimal, Layout, Options, Values};
pub use reader::read;
pub use screen::{Suspect, weighed};
pub use survey::{OpenMarket, Survey};
pub use tables::own::{Named, OwnKind};
pub use tables::{AccountReading, LeftAlone, Positions, check_for_positions, is_positions_file};

use crate::finding::{Finding, most_serious_first};
use crate::market::{Market, Stamp};
use serde::{Deserialize, Serialize};

/// Joins the name of a file to that of a member or sheet inside it.
const INSIDE: &str = " › ";

/// A file's name and content. The name appears in messages, and names a lone series.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct File {
    /// With or without folders.
    pub name: String,
    /// Text, a workbook or an archive.
    pub bytes: Vec<u8>,
}

impl File {
    /// A file from its name and content.
    pub fn new(name: impl Into<String>, bytes: impl Into<Vec<u8>>) -> Self {
        Self { name: name.into(), bytes: bytes.into() }
    }
}

/// A market, and how it was arrived at.
#[derive(Debug, Serialize, Deserialize)]
pub struct Data {
    pub market: Market,
    pub sources: Vec<Source>,
    /// All but those of the suspects, which a result can rank.
    pub findings: Vec<Finding>,
    pub suspects: Vec<Suspect>,
    /// The index was computed from the stocks' prices.
    pub is_index_of_stocks: bool,
    /// Every series that could be the index.
    pub candidates: Vec<String>,
    /// The `index` setting that picks this market's index.
    pub index: String,
    /// The keys of `input.files` that match no file.
    pub unmatched_keys: Vec<String>,
    /// The files' last row of stocks, if it has so many quotes missing that the market ends before it.
    pub later_row: Option<String>,
}

impl Data {
    /// With those of the suspects, the most serious first.
    pub fn all_findings(&self) -> Vec<Finding> {
        most_serious_first([screen::listed(&self.suspects), self.findings.clone()].concat())
    }

    /// A copy that ends on an earlier day.
    pub fn until(&self, end: Stamp) -> Self {
        let last_row = self.market.calendar.label(self.market.rows() - 1);
        Self {
            market: self.market.until(end),
            sources: self.sources.clone(),
            findings: self.findings.clone(),
            suspects: self.suspects.clone(),
            is_index_of_stocks: self.is_index_of_stocks,
            candidates: self.candidates.clone(),
            index: self.index.clone(),
            unmatched_keys: self.unmatched_keys.clone(),
            later_row: self.later_row.clone().or(Some(last_row)),
        }
    }
}

/// What one file or sheet was understood to be.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(rename = "FileReading"))]
pub struct Source {
    pub name: String,
    pub format: String,
    pub holds: String,
    pub layout: String,
    pub dates: Option<String>,
    pub decimal: Option<Decimal>,
    pub values: Option<Values>,
    pub field: Option<String>,
    pub fields: Vec<String>,
}

impl Source {
    fn of(sheet: &cells::Sheet) -> Self {
        Self { name: sheet.name.clone(), format: sheet.format.clone(), ..Self::default() }
    }

    /// Of a sheet that holds no series.
    fn of_list(sheet: &cells::Sheet, holds: &str, layout: &str) -> Self {
        Self { holds: holds.into(), layout: layout.into(), ..Self::of(sheet) }
    }
}
