//! What a trade costs. The books and the methods both price trades here, and nowhere else.

use crate::finding::Remedy;
use crate::linalg::at_least;

#[derive(Clone, Copy, Debug, Default)]
pub struct Costs {
    /// For each asset whose share count changes.
    per_trade: f64,
    /// A fraction of the amount bought or sold.
    proportional: f64,
    /// Shares are traded in multiples of this. `None` allows fractions.
    pub round_lot: Option<f64>,
}

impl Costs {
    pub fn new(per_trade: f64, proportional: f64, round_lot: Option<f64>) -> Self {
        Self { per_trade, proportional, round_lot }
    }

    /// The fee for a change in the number of shares.
    pub fn fee(&self, shares: f64, price: f64) -> f64 {
        if shares == 0.0 { 0.0 } else { self.fee_if_traded(shares, price) }
    }

    /// The same for a trade that is going to be made, however small it turns out.
    pub fn fee_if_traded(&self, shares: f64, price: f64) -> f64 {
        self.per_trade + self.proportional * shares.abs() * price
    }

    /// The part of some trades' fees that does not depend on their size.
    pub fn fixed_fees(&self, trades: usize) -> f64 {
        self.per_trade * trades as f64
    }

    /// What the fee rises by, for each unit of money that a trade grows.
    pub fn marginal_fee(&self) -> f64 {
        self.proportional
    }

    /// What a change in the number of shares takes from the cash, with its fee.
    pub fn outlay(&self, shares: f64, price: f64) -> f64 {
        shares * price + self.fee(shares, price)
    }

    /// The inverse of `outlay`. It is a sale, unless the outlay covers the fee of a purchase.
    pub fn change_for(&self, outlay: f64, price: f64) -> f64 {
        let amount = outlay - self.per_trade;
        amount / (price * (1.0 + self.proportional.copysign(amount)))
    }

    /// The largest count up to `wanted` that trading round lots can make of `held`. An odd lot is
    /// sold only with the rest of the position.
    pub fn count_below(&self, wanted: f64, held: f64) -> f64 {
        let Some(round_lot) = self.round_lot else { return at_least(wanted, 0.0) };
        at_least(held + round_lot * ((wanted - held) / round_lot + 1e-9).floor(), 0.0)
    }

    /// The next such count above one of them.
    pub fn count_above(&self, count: f64, held: f64) -> f64 {
        self.count_below(count + self.round_lot.unwrap_or(0.0), held)
    }

    /// The way to pay less.
    pub fn cheaper(&self) -> Remedy {
        Remedy::lower(if self.per_trade > 0.0 { "fee_per_trade" } else { "fee_bps" })
    }
}
