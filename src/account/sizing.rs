//! From target weights to share counts: `w × (value − fees) / price`, in whole shares if asked.

use super::{Costs, Ledger, Target};
use crate::linalg::descending;

/// One asset that is free to change.
pub struct Position {
    pub asset: usize,
    pub price: f64,
    held: f64,
    /// Its share of the budget.
    weight: f64,
}

pub struct Sizing<'a> {
    pub positions: Vec<Position>,
    /// The cash, and the value of those positions.
    pub budget: f64,
    cash: f64,
    costs: &'a Costs,
}

impl<'a> Sizing<'a> {
    pub fn new(ledger: &Ledger, target: &Target, prices: &[f64], costs: &'a Costs) -> Self {
        let kept_weight: f64 = target.kept.iter().map(|&asset| target.weights[asset]).sum();
        let free_weight = (1.0 - kept_weight).max(1e-300);
        let mut positions = vec![];
        for (asset, &price) in prices.iter().enumerate() {
            let (held, weight) = (ledger.shares[asset], target.weights[asset]);
            if (held > 0.0 || weight > 0.0) && !target.kept.contains(&asset) {
                positions.push(Position { asset, price, held, weight: weight / free_weight });
            }
        }
        let invested: f64 = positions.iter().map(|position| position.held * position.price).sum();
        Self { positions, budget: ledger.cash + invested, cash: ledger.cash, costs }
    }

    /// The shares that a position should have once `fees` are paid.
    fn wanted(&self, position: &Position, fees: f64) -> f64 {
        position.weight * (self.budget - fees) / position.price
    }

    pub fn is_on_target(&self) -> bool {
        self.positions.iter().all(|position| {
            let change = self.wanted(position, 0.0) - position.held;
            change.abs() * position.price <= 1e-11 * self.budget
        })
    }

    /// Proportional fees depend on the amounts, and the amounts on the fees, so this iterates.
    pub fn fees(&self) -> f64 {
        let mut fees = 0.0;
        for _ in 0..200 {
            let mut next = 0.0;
            for position in &self.positions {
                let change = self.wanted(position, fees) - position.held;
                next +=
                    self.costs.per_trade + self.costs.proportional * change.abs() * position.price;
            }
            let settled = (fees - next).abs() <= 1e-16 * self.budget;
            fees = next;
            if settled {
                break;
            }
        }
        fees
    }

    /// The new share count of each position, and the cash that is left.
    pub fn counts(&self, fees: f64) -> (Vec<f64>, f64) {
        let exact: Vec<f64> =
            self.positions.iter().map(|position| self.wanted(position, fees)).collect();
        if !self.costs.whole_shares {
            let cash = self.cash_after(&exact);
            return (exact, cash);
        }
        let mut counts: Vec<f64> = exact.iter().map(|count| (count + 1e-9).floor()).collect();
        let mut cash = self.cash_after(&counts);
        // Round up where that is nearer the target, while the cash lasts.
        let fractions: Vec<f64> =
            exact.iter().zip(&counts).map(|(exact, count)| exact - count).collect();
        for k in descending(&fractions).into_iter().take_while(|&k| fractions[k] > 0.5) {
            let extra = self.outlay(k, counts[k] + 1.0) - self.outlay(k, counts[k]);
            if extra <= cash {
                cash -= extra;
                counts[k] += 1.0;
            }
        }
        (counts, cash)
    }

    fn cash_after(&self, counts: &[f64]) -> f64 {
        let spent: f64 = counts.iter().enumerate().map(|(k, &count)| self.outlay(k, count)).sum();
        self.cash - spent
    }

    /// What it costs, with the fee, to bring position `k` to `count` shares.
    fn outlay(&self, k: usize, count: f64) -> f64 {
        let Position { price, held, .. } = self.positions[k];
        let change = count - held;
        change * price + self.costs.fee(change, price)
    }
}
