//! The setting `tax`, with its defaults and checks.

use super::Term;
use crate::finding::{Result, within};
use crate::text::{grouped, percent};
use serde::{Deserialize, Serialize};

#[serde_with::skip_serializing_none]
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields, expecting = "an object of settings")]
#[cfg_attr(test, derive(ts_rs::TS), ts(optional_fields))]
pub struct TaxSettings {
    rules: Option<TaxLaw>,
    short_rate: Option<f64>,
    long_rate: Option<f64>,
    lots: Option<LotOrder>,
    /// A null is no limit.
    #[serde(deserialize_with = "serde_with::rust::double_option::deserialize")]
    #[cfg_attr(test, ts(optional, type = "number | null"))]
    loss_limit: Option<Option<f64>>,
    aversion: Option<f64>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[cfg_attr(test, derive(ts_rs::TS))]
enum TaxLaw {
    /// Two terms, wash sales, and a yearly deduction for losses.
    #[default]
    Us,
    /// One rate, and losses are only carried forward.
    Flat,
}

/// Which lots a sale takes first.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[cfg_attr(test, derive(ts_rs::TS))]
pub enum LotOrder {
    #[default]
    LeastTax,
    Fifo,
    HighestCost,
    /// The oldest, each at the position's average cost.
    Average,
}

#[derive(Clone, Copy, Debug, Default)]
pub struct TaxRules {
    pub has_wash_sales: bool,
    pub short_rate: f64,
    pub long_rate: f64,
    pub lots: LotOrder,
    /// The net loss that a year may deduct from income. With `None`, losses offset gains made elsewhere.
    pub loss_limit: Option<f64>,
    /// What the planner gives up in tracking error to save tax.
    pub aversion: f64,
    /// The person has agreed to sell shares whose cost is not known.
    pub sells_unknown_cost: bool,
}

impl TaxSettings {
    /// Checks the settings, and writes what is used into them.
    pub fn resolve(&mut self) -> Result<TaxRules> {
        let is_us = *self.rules.get_or_insert_default() == TaxLaw::Us;
        let long_rate = within("tax.long_rate", *self.long_rate.get_or_insert(0.15), 0.0, 1.0)?;
        if !is_us {
            (self.short_rate, self.loss_limit) = (Some(long_rate), Some(Some(0.0)));
        }
        let loss_limit = *self.loss_limit.get_or_insert(Some(3000.0));
        Ok(TaxRules {
            has_wash_sales: is_us,
            short_rate: within("tax.short_rate", *self.short_rate.get_or_insert(0.35), 0.0, 1.0)?,
            long_rate,
            lots: *self.lots.get_or_insert_default(),
            loss_limit: loss_limit
                .map(|most| within("tax.loss_limit", most, 0.0, 1e15))
                .transpose()?,
            aversion: within("tax.aversion", *self.aversion.get_or_insert(0.3), 0.0, 10.0)?,
            sells_unknown_cost: false,
        })
    }
}

impl TaxRules {
    pub fn rate(&self, term: Term) -> f64 {
        if term == Term::Long { self.long_rate } else { self.short_rate }
    }

    /// What is modelled, and what is not.
    pub fn in_words(&self) -> String {
        let (short, long) = (percent(self.short_rate), percent(self.long_rate));
        let rates = match self.has_wash_sales {
            true => format!(
                "{short} on short-term gains, {long} on long-term gains and dividends, and wash sales in this account alone"
            ),
            false => format!("{long} on all gains and dividends"),
        };
        let losses = match self.loss_limit {
            None => "offset gains made elsewhere".into(),
            Some(0.0) => "are carried forward".into(),
            Some(most) => format!(
                "offset {} of income a year, and the rest is carried forward",
                grouped(most, 0)
            ),
        };
        format!(
            "Tax is modelled as {rates}. Net losses {losses}. It is paid from outside the account. This is no tax advice."
        )
    }
}
