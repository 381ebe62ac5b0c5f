//! A lot, and the sale of one.

use crate::market::Stamp;
use crate::market::calendar::civil;
use serde::Serialize;

/// Shares that were bought on one day at one cost.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Lot {
    pub bought: Option<Stamp>,
    pub quantity: f64,
    /// Of one share, with its fee and any loss that a wash sale moved into it.
    pub cost: Option<f64>,
    /// The holding period that it took over in a wash sale.
    pub days_added: i32,
    /// It has taken over a loss, and a share does so once at most.
    pub is_replacement: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[serde(rename_all = "snake_case")]
#[cfg_attr(test, derive(ts_rs::TS))]
pub enum Term {
    Short,
    Long,
    /// The lot has no date. It bears the short rate.
    Unknown,
}

impl Lot {
    pub fn new(bought: Option<Stamp>, quantity: f64, cost: Option<f64>) -> Self {
        Self { bought, quantity, cost, ..Self::default() }
    }

    /// The day that counts as that of its purchase.
    pub fn held_since(&self) -> Option<Stamp> {
        Some(self.bought? - self.days_added)
    }

    /// The holding period starts the day after the purchase, and is long from that day's anniversary.
    pub fn term_on(&self, day: Stamp) -> Term {
        let (year, month, date) = civil(day);
        match self.held_since() {
            None => Term::Unknown,
            Some(bought) if (year - 1, month, date) >= civil(bought + 1) => Term::Long,
            Some(_) => Term::Short,
        }
    }
}

/// The shares that one sale took from one lot.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Sale {
    pub day: Stamp,
    pub lot: Lot,
    /// Of one share, after the fee.
    pub proceeds: f64,
    /// The shares whose loss was disallowed.
    pub washed: f64,
}

impl Sale {
    pub fn term(&self) -> Term {
        self.lot.term_on(self.day)
    }

    pub fn gain_per_share(&self) -> Option<f64> {
        Some(self.proceeds - self.lot.cost?)
    }

    /// Negative for a loss, without the part that was disallowed.
    pub fn gain(&self) -> Option<f64> {
        Some(self.gain_per_share()? * (self.lot.quantity - self.washed))
    }

    pub fn disallowed(&self) -> f64 {
        0.0 - self.gain_per_share().unwrap_or(0.0) * self.washed
    }
}

impl Term {
    pub fn in_words(self) -> &'static str {
        match self {
            Self::Short => "Short",
            Self::Long => "Long",
            Self::Unknown => "Unknown",
        }
    }
}
