//! The index fund: what a person could buy instead. It is a benchmark, which fits nothing, and
//! `backtest::fund` runs it.

use super::Context;
use super::kind::{About, Holding, OwnSettings, When};
use crate::finding::Result;
use crate::setting::settings;

pub const INDEX_FUND: &str = "index_fund";

pub struct IndexFund {
    /// Its name in tables and messages.
    pub name: String,
    pub expense_ratio: f64,
}

settings! {
    pub struct IndexFundSettings(chosen, _context: &Context) {
        /// The share of the fund that its manager takes in a year. The default is that of the cheapest large funds.
        expense_ratio: f64 = 0.0003, within 0.0..=0.1;
    }
}

impl OwnSettings for IndexFundSettings {
    const ABOUT: About = About {
        kind: INDEX_FUND,
        name: "Index fund",
        summary: "What you could buy instead: the index, less a yearly fee.",
        by_default: When::Practical,
        needs_sectors: false,
        needs_file: false,
        from_paper: false,
        effort: 0.5,
        matrices: 0,
        penalties: &[],
    };

    fn build(&self, _: &Context) -> Result<Holding> {
        Ok(Holding::Fund { expense_ratio: self.expense_ratio })
    }
}
