//! From target weights to share counts: `w × (value − fees) / price`, in whole shares if asked.

use super::{Balances, Basket, Costs, Insolvency, Target};
use crate::linalg::descending;
use crate::qp::DUST;

/// A weight that changes by less than this has not changed, but for rounding.
const ROUNDING: f64 = 1e-11;

/// One asset that is free to change.
struct Position {
    asset: usize,
    price: f64,
    held: f64,
    /// Its share of the budget.
    weight: f64,
}

pub struct Sizing<'a> {
    before: &'a Balances,
    prices: &'a [f64],
    positions: Vec<Position>,
    /// The cash, and the value of those positions.
    budget: f64,
    /// Of the whole account.
    value: f64,
    /// Some holdings are left alone.
    is_partial: bool,
    costs: &'a Costs,
}

impl<'a> Sizing<'a> {
    pub fn new(before: &'a Balances, target: &Target, prices: &'a [f64], costs: &'a Costs) -> Self {
        let value = before.value(prices);
        let mut left_alone = vec![false; prices.len()];
        for &asset in &target.kept {
            left_alone[asset] = true;
        }
        for asset in before.held() {
            let (now, wanted) =
                (before.shares()[asset] * prices[asset] / value, target.weights[asset]);
            left_alone[asset] |= wanted > 0.0 && (wanted - now).abs() <= ROUNDING;
        }

        let kept = (0..prices.len()).filter(|&asset| left_alone[asset]);
        let free_weight = (1.0 - kept.map(|asset| target.weights[asset]).sum::<f64>()).max(1e-300);
        let mut positions = vec![];
        for (asset, &price) in prices.iter().enumerate() {
            let (held, weight) = (before.shares()[asset], target.weights[asset]);
            if (held > 0.0 || weight > 0.0) && !left_alone[asset] {
                positions.push(Position { asset, price, held, weight: weight / free_weight });
            }
        }
        let invested: f64 = positions.iter().map(|position| position.held * position.price).sum();
        let (budget, is_partial) = (before.cash() + invested, left_alone.contains(&true));
        Self { before, prices, positions, budget, value, is_partial, costs }
    }

    /// `None` if nothing is to be traded.
    pub fn basket(&self) -> Result<Option<Basket<'a>>, Insolvency> {
        let is_dust = |position| self.change(position).abs() <= DUST * self.value;
        if self.before.cash() >= 0.0 && self.positions.iter().all(is_dust) {
            return Ok(None);
        }
        let mut fees = self.fees(&|position, fees| self.wanted(position, fees));
        let mut counts = self.exact(fees);
        let mut is_overdrawn = false;
        if self.costs.round_lot.is_some() {
            counts = self.whole(fees);
            fees = self.fees_of(&counts);
            is_overdrawn = self.cash_after(&counts) < -1e-8 * self.value;
        }
        if fees >= self.budget && !self.is_partial {
            return Err(Insolvency::Fees { fees, value: self.budget });
        }
        // A few small trades beside holdings that are left alone may not cover their own fees.
        Ok((fees < self.budget && !is_overdrawn).then(|| self.basket_of(counts)))
    }

    /// Sells just what the target asks, and buys less by the fees. `None` if that buys nothing.
    pub fn with_fees_from_purchases(&self) -> Option<Basket<'a>> {
        let purchase = |position: &Position| self.change(position).max(0.0);
        let purchases: f64 = self.positions.iter().map(purchase).sum();
        let wanted = |position: &Position, fees: f64| {
            self.wanted(position, 0.0) - fees * purchase(position) / purchases / position.price
        };
        let fees = self.fees(&wanted);
        let counts = self.positions.iter().map(|position| wanted(position, fees));
        (fees < purchases).then(|| self.basket_of(counts.collect()))
    }

    /// The shares that a position should have once `fees` are paid.
    fn wanted(&self, position: &Position, fees: f64) -> f64 {
        position.weight * (self.budget - fees) / position.price
    }

    /// The amount to buy, fees aside.
    fn change(&self, position: &Position) -> f64 {
        (self.wanted(position, 0.0) - position.held) * position.price
    }

    /// Of trading every position to `wanted(position, fees)`. Proportional fees depend on the
    /// amounts, and the amounts on the fees, so this iterates.
    fn fees(&self, wanted: &dyn Fn(&Position, f64) -> f64) -> f64 {
        let mut fees = 0.0;
        for _ in 0..200 {
            let mut next = 0.0;
            for position in &self.positions {
                let change = wanted(position, fees) - position.held;
                next += self.costs.fee_if_traded(change, position.price);
            }
            let settled = (fees - next).abs() <= 1e-16 * self.budget;
            fees = next;
            if settled {
                break;
            }
        }
        fees
    }

    fn exact(&self, fees: f64) -> Vec<f64> {
        self.positions.iter().map(|position| self.wanted(position, fees)).collect()
    }

    /// `reserve` is a fee for every position, though rounding leaves some untraded. Where that
    /// would tie up most of the money, nothing is reserved and each purchase pays its own way.
    fn whole(&self, reserve: f64) -> Vec<f64> {
        if reserve < self.budget {
            let counts = self.rounded(&self.exact(reserve));
            if reserve - self.fees_of(&counts) <= self.budget / 2.0 {
                return counts;
            }
        }
        self.one_by_one()
    }

    /// Rounds down, and then up where that is nearer the target, while the cash lasts.
    fn rounded(&self, exact: &[f64]) -> Vec<f64> {
        let (mut counts, mut fractions) = (vec![], vec![]);
        for (position, &exact) in self.positions.iter().zip(exact) {
            let count = self.costs.count_below(exact, position.held);
            fractions
                .push((exact - count) / (self.costs.count_above(count, position.held) - count));
            counts.push(count);
        }
        let mut cash = self.cash_after(&counts);
        for k in descending(&fractions).into_iter().take_while(|&k| fractions[k] > 0.5) {
            let above = self.costs.count_above(counts[k], self.positions[k].held);
            let extra = self.outlay(k, above) - self.outlay(k, counts[k]);
            if extra <= cash {
                cash -= extra;
                counts[k] = above;
            }
        }
        counts
    }

    /// Makes the sales, and then the purchases from the largest down, while the cash lasts.
    fn one_by_one(&self) -> Vec<f64> {
        let (mut nearest, mut counts) = (vec![], vec![]);
        for (k, position) in self.positions.iter().enumerate() {
            let half_above = self.wanted(position, 0.0) + self.costs.round_lot.unwrap_or(0.0) / 2.0;
            let count = self.costs.count_below(half_above, position.held);
            nearest.push(if position.weight > 0.0 { count } else { 0.0 });
            let sells = position.weight == 0.0 || self.outlay(k, nearest[k]) < 0.0;
            counts.push(if sells { nearest[k] } else { position.held });
        }
        let mut cash = self.cash_after(&counts);
        let changes: Vec<f64> =
            self.positions.iter().map(|position| self.change(position)).collect();
        for k in descending(&changes) {
            let Position { price, held, .. } = self.positions[k];
            let affordable =
                self.costs.count_below(held + self.costs.change_for(cash, price), held);
            if affordable.min(nearest[k]) > held {
                counts[k] = affordable.min(nearest[k]);
                cash -= self.outlay(k, counts[k]);
            }
        }
        counts
    }

    fn basket_of(&self, counts: Vec<f64>) -> Basket<'a> {
        let mut basket = Basket::empty(self.before, self.prices, self.costs);
        let cash = self.cash_after(&counts);
        basket.cash = if cash > 1e-12 * self.budget { cash } else { 0.0 };
        for (position, count) in self.positions.iter().zip(counts) {
            basket.trade_to(position.asset, count);
        }
        basket
    }

    fn fees_of(&self, counts: &[f64]) -> f64 {
        let fee = |(position, count): (&Position, &f64)| {
            self.costs.fee(count - position.held, position.price)
        };
        self.positions.iter().zip(counts).map(fee).sum()
    }

    fn cash_after(&self, counts: &[f64]) -> f64 {
        let spent: f64 = counts.iter().enumerate().map(|(k, &count)| self.outlay(k, count)).sum();
        self.before.cash() - spent
    }

    /// What it costs, with the fee, to bring position `k` to `count` shares.
    fn outlay(&self, k: usize, count: f64) -> f64 {
        let Position { price, held, .. } = self.positions[k];
        self.costs.outlay(count - held, price)
    }
}
