//! What it costs to change the holding of one stock. Both of Compact's stages read it.

use super::tax_cost::TaxCost;
use crate::account::Costs;
use crate::market::Window;
use crate::method::Held;
use crate::qp::DUST;

/// A `count` is the number of shares that are held after the trade.
#[derive(Clone)]
pub struct TradeCost {
    costs: Costs,
    pub price: f64,
    /// The shares held before the trade.
    held: f64,
    /// So few shares are neither traded nor held.
    pub dust: f64,
    /// The share of the modelled squared error that selling the whole holding must save.
    pub exit_hurdle: f64,
    pub tax: Option<Box<TaxCost>>,
}

impl TradeCost {
    /// One for each of the window's assets. Nothing is sold in a first purchase, so it has no hurdle.
    pub fn of_each(window: &Window, held: &Held, swap_gain: f64) -> Vec<Self> {
        let exit_hurdle = if held.is_empty() { 0.0 } else { swap_gain };
        let of = |asset: usize| Self {
            costs: held.costs,
            price: window.latest_price(asset),
            held: held.shares[asset],
            dust: DUST * held.value / window.latest_price(asset),
            exit_hurdle,
            tax: held.lots.as_ref().map(|lots| {
                Box::new(TaxCost::of(&lots.positions[asset], window.latest_price(asset), lots))
            }),
        };
        (0..window.assets()).map(of).collect()
    }

    pub fn fee(&self, count: f64) -> f64 {
        self.costs.fee(count - self.held, self.price)
    }

    /// What the trade takes from the cash, with its fee. A sale's outlay is negative.
    #[inline(always)]
    pub fn outlay(&self, count: f64) -> f64 {
        self.costs.outlay(count - self.held, self.price)
    }

    pub fn is_wash_sale(&self, count: f64) -> bool {
        let sold = self.held - count;
        self.tax
            .as_ref()
            .is_some_and(|tax| sold > 0.0 && tax.is_wash_sale(sold, -self.outlay(count) / sold))
    }

    /// The aversion times the tax, in money, and whether it is a wash sale, whose loss saves nothing.
    #[inline(always)]
    pub fn tax_on_sale(&self, count: f64) -> (f64, bool) {
        let charge = self.tax.as_ref().map_or(0.0, |tax| tax.charge(self.held - count));
        let is_wash_sale = self.is_wash_sale(count);
        (if charge < 0.0 && is_wash_sale { 0.0 } else { charge }, is_wash_sale)
    }

    /// What that falls by, for each unit of money that the holding grows from `count`. `direction` is
    /// negative if it is going to shrink.
    pub fn marginal_tax(&self, count: f64, direction: f64) -> f64 {
        let sold = self.held - count - 1e-7 * self.held * direction.signum();
        self.tax.as_ref().map_or(0.0, |tax| tax.marginal_charge(sold) / self.price)
    }

    /// The counts near this one at which the tax changes its slope.
    pub fn tax_kinks(&self, count: f64) -> Option<[f64; 3]> {
        let tax = self.tax.as_ref().filter(|_| self.held > 0.0)?;
        Some(tax.kinks(self.held - count).map(|sold| self.held - sold))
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
