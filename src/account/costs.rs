//! What trading costs.

use crate::finding::Remedy;

#[derive(Clone, Copy, Debug)]
pub struct Costs {
    /// For each asset whose share count changes.
    pub per_trade: f64,
    /// A fraction of the amount bought or sold.
    pub proportional: f64,
    pub whole_shares: bool,
}

impl Costs {
    /// The fee for a change in the number of shares.
    pub(super) fn fee(&self, shares: f64, price: f64) -> f64 {
        if shares == 0.0 { 0.0 } else { self.per_trade + self.proportional * shares.abs() * price }
    }

    /// The way to pay less.
    pub fn cheaper(&self) -> Remedy {
        Remedy::lower(if self.per_trade > 0.0 { "fee_per_trade" } else { "fee_bps" })
    }
}
