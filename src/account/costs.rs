//! What trading costs.

use crate::finding::Remedy;

#[derive(Clone, Copy, Debug)]
pub struct Costs {
    /// For each asset whose share count changes.
    pub per_trade: f64,
    /// A fraction of the amount bought or sold.
    pub proportional: f64,
    /// Shares are traded in multiples of this. `None` allows fractions.
    pub lot: Option<f64>,
}

impl Costs {
    /// The fee for a change in the number of shares.
    pub fn fee(&self, shares: f64, price: f64) -> f64 {
        if shares == 0.0 { 0.0 } else { self.per_trade + self.proportional * shares.abs() * price }
    }

    /// What a change in the number of shares takes from the cash, with its fee.
    pub fn outlay(&self, shares: f64, price: f64) -> f64 {
        shares * price + self.fee(shares, price)
    }

    /// The change that has this outlay: a sale, unless that covers the fee of a purchase.
    pub fn change_for(&self, outlay: f64, price: f64) -> f64 {
        let amount = outlay - self.per_trade;
        amount / (price * (1.0 + self.proportional.copysign(amount)))
    }

    /// The largest count up to `wanted` that trading can make of `held`. An odd lot goes only when
    /// all is sold.
    pub fn count_below(&self, wanted: f64, held: f64) -> f64 {
        let Some(lot) = self.lot else { return wanted.max(0.0) };
        (held + lot * ((wanted - held) / lot + 1e-9).floor()).max(0.0)
    }

    /// The next such count above one of them.
    pub fn count_above(&self, count: f64, held: f64) -> f64 {
        self.count_below(count + self.lot.unwrap_or(0.0), held)
    }

    /// The way to pay less.
    pub fn cheaper(&self) -> Remedy {
        Remedy::lower(if self.per_trade > 0.0 { "fee_per_trade" } else { "fee_bps" })
    }
}
