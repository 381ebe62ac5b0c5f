//! The index fund: what a person could buy instead. `backtest::fund` runs it, since it holds no stocks.

use super::kind::{About, OwnSettings, When};
use super::{Context, Fit, Held, Memory, Method, Workspace};
use crate::finding::{Error, Remedy, Result, within};
use crate::market::Window;
use serde::{Deserialize, Serialize};
use std::rc::Rc;

pub const INDEX_FUND: &str = "index_fund";
/// That of the cheapest large funds.
const EXPENSE_RATIO: f64 = 0.0003;

#[serde_with::skip_serializing_none]
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[cfg_attr(test, derive(ts_rs::TS), ts(optional_fields))]
pub struct IndexFundSettings {
    /// The share of the fund that its manager takes in a year.
    expense_ratio: Option<f64>,
}

impl OwnSettings for IndexFundSettings {
    const ABOUT: About = About {
        kind: INDEX_FUND,
        name: "Index fund",
        summary: "What you could buy instead: the index, less a yearly fee.",
        by_default: When::Never,
        needs_sectors: false,
        needs_file: false,
        from_paper: false,
        effort: 0.5,
        matrices: 0,
        penalties: &[],
    };

    fn resolve(&mut self, _: &Context) -> Result<Rc<dyn Method>> {
        let expense_ratio = *self.expense_ratio.get_or_insert(EXPENSE_RATIO);
        Ok(Rc::new(IndexFund(within("expense_ratio", expense_ratio, 0.0, 0.1)?)))
    }
}

struct IndexFund(f64);

impl Method for IndexFund {
    fn fit(&self, _: &Window, _: &Held, _: &mut Workspace, _: &mut Memory) -> Result<Fit> {
        Err(Error::backtest("An index fund is one purchase, and has no stocks to list.")
            .or(Remedy::other("choose another method")))
    }

    fn expense_ratio(&self) -> Option<f64> {
        Some(self.0)
    }
}
