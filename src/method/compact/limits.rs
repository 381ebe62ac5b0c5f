//! The limits that a user sets, and the conflicts among them that need no data to see.

use crate::finding::{Error, Remedy, Result};
use crate::text::{count, percent};

/// Rounding allowed in any limit.
pub const SLACK: f64 = 1e-9;

#[derive(Clone, Debug)]
pub struct Limits {
    pub max_holdings: usize,
    pub min_weight: f64,
    pub max_weight: f64,
    /// Market ids.
    pub exclude: Vec<usize>,
    pub always_hold: Vec<usize>,
    /// How far a group's weight may be from the index's estimated share.
    pub group_band: Option<f64>,
    /// One-way, at each rebalance after the first purchase.
    pub max_turnover: Option<f64>,
}

impl Limits {
    /// The least weight of an always-held stock: `min_weight`, or else a small default floor.
    pub fn always_held_weight(&self) -> f64 {
        let default = self.max_weight.min(0.005).min(0.5 / self.max_holdings as f64);
        if self.min_weight > 0.0 { self.min_weight } else { default }
    }

    /// Refuses limits that no portfolio could meet.
    pub fn check(&self) -> Result<()> {
        let (most, required) = (self.max_holdings, self.always_hold.len());
        let (low, high) = (percent(self.min_weight), percent(self.max_weight));
        let needed = ((1.0 - SLACK) / self.max_weight).ceil() as usize;
        let exceeds = |holdings: usize| holdings as f64 * self.min_weight > 1.0 + SLACK;
        let fault = if self.min_weight > self.max_weight {
            let cause = format!("the minimum weight of {low} is above the maximum of {high}.");
            Error::setting("min_weight", cause)
                .or(Remedy::lower("min_weight"))
                .or(Remedy::raise("max_weight"))
        } else if most < needed {
            let holdings = count(most, "holding");
            let reach = percent(most as f64 * self.max_weight);
            Error::setting("max_weight", format!("{holdings} capped at {high} reach only {reach}."))
                .or(Remedy::raise("max_weight"))
                .or(Remedy::raise_to("max_holdings", needed))
        } else if required > most {
            let cause = format!("{required} stocks are always held, but the limit is {most}.");
            Error::setting("always_hold", cause)
                .or(Remedy::raise_to("max_holdings", required))
                .or(Remedy::shorten("always_hold"))
        } else if exceeds(required) {
            let cause = format!("{required} stocks always held at {low} or more exceed 100%.");
            Error::setting("always_hold", cause)
                .or(Remedy::lower("min_weight"))
                .or(Remedy::shorten("always_hold"))
        } else if exceeds(needed) {
            let cause = format!("no number of holdings between {low} and {high} each makes 100%.");
            Error::setting("min_weight", cause)
                .or(Remedy::lower("min_weight"))
                .or(Remedy::raise("max_weight"))
        } else {
            return Ok(());
        };
        Err(fault)
    }
}

/// A limit that is never relaxed.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Limit {
    MaxHoldings,
    MinWeight,
    MaxWeight,
    GroupBand,
    Exclude,
    AlwaysHold,
}

impl Limit {
    pub fn in_words(self) -> &'static str {
        match self {
            Self::MaxHoldings => "The limit on holdings",
            Self::MinWeight => "The minimum weight",
            Self::MaxWeight => "The maximum weight",
            Self::GroupBand => "The band on groups",
            Self::Exclude => "Selling the excluded stocks",
            Self::AlwaysHold => "Buying the always-held stocks",
        }
    }
}
