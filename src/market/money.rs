//! What a market's figures are counted in, and what its index includes.

use super::Stamp;
use serde::{Deserialize, Serialize};

/// Whether an index has its stocks' dividends in it.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[cfg_attr(test, derive(ts_rs::TS))]
pub enum IndexReturns {
    Price,
    Total,
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Money {
    /// The prices are real closes, and the assets list their dividends.
    pub pays_dividends: bool,
    /// Some stock's prices are known to have its dividends in them.
    pub has_adjusted_prices: bool,
    /// Every stock's are known not to.
    pub has_plain_closes: bool,
    /// Of the index in the files, if that is known.
    pub index_returns: Option<IndexReturns>,
    /// The index lacks dividends that are paid, so fits and `value` leave them out too.
    pub leaves_out_dividends: bool,
    /// What every price has been converted to.
    pub currency: Option<String>,
    /// What one unit of each other currency was worth in that one, on the market's last rows.
    pub latest_rates: Vec<(String, Stamp, f64)>,
}

/// Units that some exchanges quote in, each with the currency that it is a hundredth of.
const HUNDREDTHS: [(&str, &str); 3] = [("GBX", "GBP"), ("ZAC", "ZAR"), ("ILA", "ILS")];

/// The currency of a unit, and what the unit is worth in it.
pub fn whole_currency(unit: &str) -> (&str, f64) {
    let of_hundredth = HUNDREDTHS.iter().find(|(hundredth, _)| *hundredth == unit);
    of_hundredth.map_or((unit, 1.0), |(_, whole)| (whole, 0.01))
}

/// The unit that a currency's own exchange quotes in.
pub fn quoting_unit(currency: &str) -> &str {
    HUNDREDTHS
        .iter()
        .find(|(_, whole)| *whole == currency)
        .map_or(currency, |(hundredth, _)| hundredth)
}

impl Money {
    /// What one of this unit was last worth in the account's currency, by that day.
    pub fn rate(&self, unit: &str, day: Stamp) -> Option<f64> {
        let ((currency, size), (own, own_size)) =
            (whole_currency(unit), whole_currency(self.currency.as_ref()?));
        if currency == own {
            return Some(size / own_size);
        }
        let latest =
            self.latest_rates.iter().rfind(|(name, stamp, _)| name == currency && *stamp <= day);
        Some(size * latest?.2)
    }
}
