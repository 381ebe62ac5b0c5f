//! A market, and how it was arrived at.

use super::screen::{self, Suspect};
use super::source::Source;
use crate::finding::{Error, Finding, Preview, Result, most_serious_first};
use crate::market::{Market, Stamp};
use serde::{Deserialize, Serialize};

#[derive(Debug, Serialize, Deserialize)]
pub struct Data {
    pub market: Market,
    pub sources: Vec<Source>,
    /// They stay with the worker that read the files.
    #[serde(skip)]
    pub previews: Vec<Preview>,
    /// While any is open, the market rests on a guess, and gives no result.
    pub questions: Vec<Finding>,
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

    pub fn check_answered(&self) -> Result<()> {
        Error::asking(&self.questions)
    }

    /// A copy that ends on an earlier day.
    pub fn until(&self, end: Stamp) -> Self {
        let last_row = self.market.calendar.label(self.market.rows() - 1);
        Self {
            market: self.market.until(end),
            sources: self.sources.clone(),
            previews: vec![],
            questions: self.questions.clone(),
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
