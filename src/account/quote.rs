//! Whether an asset can be traded on a day.

use crate::market::Asset;
use serde::{Deserialize, Serialize};

/// What becomes of a holding that has no quote on the day of a trade, but had one within five rows.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[cfg_attr(test, derive(ts_rs::TS))]
pub enum Unquoted {
    /// At its last price.
    Sell,
    Keep,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Quote {
    Price(f64),
    /// It can be neither bought nor sold.
    Paused,
    /// It cannot be bought, and a holding is sold at its last price.
    Missing,
}

/// Each asset's quote on one row.
pub type Quotes<'a> = &'a dyn Fn(usize) -> Quote;

impl Unquoted {
    pub fn quote(self, asset: &Asset, row: usize) -> Quote {
        match asset.quote(row) {
            Some(price) => Quote::Price(price),
            None if self == Self::Keep && asset.is_paused(row) => Quote::Paused,
            None => Quote::Missing,
        }
    }
}
