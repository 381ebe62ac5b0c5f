//! The setting `tax`, with its defaults and checks.

use super::Term;
use crate::setting::{settings, unless_null};
use crate::text::{grouped, percent};
use serde::{Deserialize, Serialize};

settings! {
    #[derive(Copy)]
    pub struct TaxRules(chosen) {
        pub rules: TaxLaw = TaxLaw::Us;
        pub short_rate: f64 = 0.35, within 0.0..=1.0;
        pub long_rate: f64 = 0.15, within 0.0..=1.0;
        pub lots: LotOrder = LotOrder::LeastTax;
        /// The net loss that a year may deduct from income. With a null, losses offset gains made elsewhere.
        #[serialize_always]
        pub loss_limit: Option<f64> = unless_null(chosen, "loss_limit", 3000.0), within 0.0..=1e15;
        /// What the planner gives up in tracking error to save tax.
        pub aversion: f64 = 0.3, within 0.0..=10.0;
    }
    derived {
        /// The person has agreed to sell shares whose cost is not known.
        pub sells_unknown_cost: bool = false;
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[cfg_attr(test, derive(ts_rs::TS))]
pub enum TaxLaw {
    /// Two terms, wash sales, and a yearly deduction for losses.
    Us,
    /// One rate, and losses are only carried forward.
    Flat,
}

/// Which lots a sale takes first.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[cfg_attr(test, derive(ts_rs::TS))]
pub enum LotOrder {
    LeastTax,
    Fifo,
    HighestCost,
    /// The oldest, each at the position's average cost.
    Average,
}

impl TaxRules {
    /// For keeping the lots of an account that is not taxed. Brokers sell the oldest first.
    pub const UNTAXED: Self = Self {
        rules: TaxLaw::Flat,
        short_rate: 0.0,
        long_rate: 0.0,
        lots: LotOrder::Fifo,
        loss_limit: None,
        aversion: 0.0,
        sells_unknown_cost: false,
    };

    pub fn has_wash_sales(&self) -> bool {
        self.rules == TaxLaw::Us
    }

    pub fn rate(&self, term: Term) -> f64 {
        if term == Term::Long || self.rules == TaxLaw::Flat {
            self.long_rate
        } else {
            self.short_rate
        }
    }

    /// The limit on losses as the law has it.
    pub fn deductible(&self) -> Option<f64> {
        if self.rules == TaxLaw::Flat { Some(0.0) } else { self.loss_limit }
    }

    /// What is modelled, and what is not.
    pub fn in_words(&self) -> String {
        let (short, long) = (percent(self.short_rate), percent(self.long_rate));
        let rates = match self.has_wash_sales() {
            true => format!(
                "{short} on short-term gains, {long} on long-term gains and dividends, and wash sales in this account alone"
            ),
            false => format!("{long} on all gains and dividends"),
        };
        let losses = match self.deductible() {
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
