//! What it costs to change the holding of one stock. Both of Compact's stages read it.

use crate::account::Costs;
use crate::market::Window;
use crate::method::Held;

/// A `count` is the number of shares that are held after the trade.
#[derive(Clone, Copy)]
pub struct TradeCost {
    costs: Costs,
    pub price: f64,
    /// The shares held before the trade.
    held: f64,
    /// The share of the modelled squared error that selling the whole holding must save.
    pub exit_hurdle: f64,
}

impl TradeCost {
    /// One for each of the window's assets. Nothing is sold in a first purchase, so it has no hurdle.
    pub fn of_each(window: &Window, held: &Held, swap_gain: f64) -> Vec<Self> {
        let exit_hurdle = if held.is_empty() { 0.0 } else { swap_gain };
        let of = |asset: usize| Self {
            costs: held.costs,
            price: window.latest_price(asset),
            held: held.shares[asset],
            exit_hurdle,
        };
        (0..window.assets()).map(of).collect()
    }

    pub fn fee(&self, count: f64) -> f64 {
        self.costs.fee(count - self.held, self.price)
    }

    /// What the trade takes from the cash, with its fee. A sale's outlay is negative.
    pub fn outlay(&self, count: f64) -> f64 {
        self.costs.outlay(count - self.held, self.price)
    }

    /// The inverse of `outlay`.
    pub fn count_for(&self, outlay: f64) -> f64 {
        self.held + self.costs.change_for(outlay, self.price)
    }

    /// What the fee rises by, for each unit of money that the trade grows.
    pub fn marginal_fee(&self) -> f64 {
        self.costs.marginal_fee()
    }
}
