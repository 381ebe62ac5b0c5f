//! One set of share counts, with the running totals that price a change without a pass over them all.

use super::objective::{Breach, Objective};
use crate::linalg::{Columns, add_scaled};
use crate::method::compact::limits::Limit;
use crate::qp::support;

/// A new count for one stock.
pub type Change = (usize, f64);

#[derive(Clone)]
pub struct Draft<'a> {
    pub objective: &'a Objective<'a>,
    pub counts: Vec<f64>,
    /// What weights are fractions of: the value after the fees, as they were when last counted.
    pub base: f64,
    /// The stocks' covariances times their weights.
    pub pulls: Vec<f64>,
    /// Each group's weight.
    pub budgets: Vec<f64>,
    pub totals: Totals,
}

#[derive(Clone, Copy, Default)]
pub struct Totals {
    /// Of the stocks alone.
    variance: f64,
    /// The stocks' covariance with cash.
    pub with_cash: f64,
    /// In money.
    pub cash: f64,
    fees: f64,
    /// The hurdles, and the breaches of single stocks and groups.
    charges: f64,
    pub holdings: usize,
    /// Twice the turnover.
    pub moved: f64,
}

impl<'a> Draft<'a> {
    /// The holdings as they are, once those outside the window are sold.
    pub fn untraded(objective: &'a Objective) -> Self {
        Self::of(objective, objective.region.held.shares.clone())
    }

    /// Counts just below these weights, as far as each stock can be traded.
    pub fn near(objective: &'a Objective, stocks: &[usize], weights: &[f64]) -> Self {
        let counts_for = |value: f64| {
            let mut counts: Vec<f64> = objective.reach.iter().map(|reach| reach.0).collect();
            for (&asset, weight) in stocks.iter().zip(weights) {
                counts[asset] =
                    objective.count_below(asset, weight * value / objective.prices[asset]);
            }
            counts
        };
        // The fees depend on the amounts, and the amounts on the fees.
        let mut draft = Self::untraded(objective);
        for _ in 0..4 {
            draft = Self::of(objective, counts_for(draft.base));
        }
        draft
    }

    /// Few lots make the cost so rough that a search from one place often misses its least value.
    pub fn has_few_lots(&self) -> bool {
        self.objective
            .costs
            .round_lot
            .is_some_and(|lot| self.counts.iter().sum::<f64>() <= 30.0 * lot)
    }

    /// Adds everything up afresh.
    pub fn of(objective: &'a Objective, counts: Vec<f64>) -> Self {
        let (region, held) = (objective.region, objective.region.held);
        let mut totals = Totals {
            cash: held.outside.cash,
            fees: held.outside.fees,
            holdings: held.outside.stuck,
            moved: held.outside.sold,
            ..Totals::default()
        };
        for ((count, shares), &price) in counts.iter().zip(&held.shares).zip(&objective.prices) {
            totals.fees += objective.costs.fee(count - shares, price);
            totals.cash -= objective.costs.outlay(count - shares, price);
        }
        // Fees that would take most of the account are refused as debt, and must not flip its sign.
        let base = (held.value - totals.fees).max(1e-3 * held.value);
        let (pulls, budgets) = (vec![0.0; counts.len()], vec![0.0; region.groups()]);
        let mut draft = Self { objective, counts, base, pulls, budgets, totals };

        let weights = draft.weights();
        for asset in support(&weights) {
            add_scaled(&mut draft.pulls, weights[asset], objective.outlook.stocks.col(asset));
            draft.budgets[region.labels[asset]] += weights[asset];
            totals.holdings += 1;
        }
        for (asset, &weight) in weights.iter().enumerate() {
            totals.variance += weight * draft.pulls[asset];
            totals.with_cash += weight * objective.outlook.with_cash[asset];
            totals.charges += objective.charge(asset, draft.counts[asset], weight);
            totals.moved += (weight - held.weights[asset]).abs();
        }
        for (&budget, &band) in draft.budgets.iter().zip(&region.bands) {
            totals.charges += Breach::WEIGHT.outside(budget, band);
        }
        Self { totals, ..draft }
    }

    /// The weight of one share.
    pub fn unit(&self, asset: usize) -> f64 {
        self.objective.prices[asset] / self.base
    }

    pub fn weight(&self, asset: usize) -> f64 {
        self.counts[asset] * self.unit(asset)
    }

    pub fn weights(&self) -> Vec<f64> {
        (0..self.counts.len()).map(|asset| self.weight(asset)).collect()
    }

    pub fn is_traded(&self, asset: usize) -> bool {
        self.counts[asset] != self.objective.region.held.shares[asset]
    }

    /// What bringing a stock from its holding to `count` takes from the cash.
    pub fn outlay(&self, asset: usize, count: f64) -> f64 {
        let objective = self.objective;
        objective.costs.outlay(count - objective.region.held.shares[asset], objective.prices[asset])
    }

    /// The totals after changes to one stock or two.
    fn totals_after(&self, changes: &[Change]) -> Totals {
        let Objective { outlook, region, prices, .. } = self.objective;
        let mut totals = self.totals;
        let mut first: Option<(usize, f64)> = None;
        for &(asset, count) in changes {
            let (old_count, old, new) =
                (self.counts[asset], self.weight(asset), count * self.unit(asset));
            let (step, group) = (new - old, region.labels[asset]);
            let (mut pull, mut budget) = (self.pulls[asset], self.budgets[group]);
            if let Some((other, other_step)) = first.replace((asset, step)) {
                pull += other_step * outlook.stocks.col(other)[asset];
                budget += if region.labels[other] == group { other_step } else { 0.0 };
            }
            totals.variance += step * (2.0 * pull + step * outlook.stocks.col(asset)[asset]);
            totals.with_cash += step * outlook.with_cash[asset];

            let outlay = self.outlay(asset, count) - self.outlay(asset, old_count);
            totals.cash -= outlay;
            totals.fees += outlay - (count - old_count) * prices[asset];
            totals.holdings =
                totals.holdings + usize::from(count > 0.0) - usize::from(old_count > 0.0);
            let held = region.held.weights[asset];
            totals.moved += (new - held).abs() - (old - held).abs();
            totals.charges += self.objective.charge(asset, count, new)
                - self.objective.charge(asset, old_count, old)
                + Breach::WEIGHT.outside(budget + step, region.bands[group])
                - Breach::WEIGHT.outside(budget, region.bands[group]);
        }
        totals
    }

    pub fn make(&mut self, changes: &[Change]) {
        self.totals = self.totals_after(changes);
        for &(asset, count) in changes {
            let step = count * self.unit(asset) - self.weight(asset);
            add_scaled(&mut self.pulls, step, self.objective.outlook.stocks.col(asset));
            self.budgets[self.objective.region.labels[asset]] += step;
            self.counts[asset] = count;
        }
    }

    pub fn cost(&self) -> f64 {
        self.cost_of(&self.totals)
    }

    pub fn cost_after(&self, changes: &[Change]) -> f64 {
        self.cost_of(&self.totals_after(changes))
    }

    pub fn error(&self) -> f64 {
        self.error_of(&self.totals)
    }

    fn error_of(&self, totals: &Totals) -> f64 {
        let cash = totals.cash / self.base;
        let of_cash = cash * (2.0 * totals.with_cash + cash * self.objective.outlook.cash);
        (totals.variance + of_cash).max(1e-12).sqrt()
    }

    fn cost_of(&self, totals: &Totals) -> f64 {
        let (objective, region) = (self.objective, self.objective.region);
        let (cash, fees) = (totals.cash / self.base, totals.fees / region.held.value);
        let surplus = totals.holdings.saturating_sub(region.limits.max_holdings);
        self.error_of(totals)
            + objective.fee_cost * fees
            + objective.idle(cash)
            + totals.charges
            + Breach::TURNOVER.by(totals.moved / 2.0 - region.turnover - 1e-5)
            + Breach::WEIGHT.by(100.0 * surplus as f64)
            + Breach::DEBT.by(-1e3 * cash)
    }

    pub fn turnover(&self) -> f64 {
        self.totals.moved / 2.0
    }

    pub fn has_small_trade(&self) -> bool {
        (0..self.counts.len()).any(|asset| self.objective.is_small_trade(asset, self.counts[asset]))
    }

    pub fn is_within_limits(&self) -> bool {
        self.broken_limits().is_empty()
            && self.turnover() <= self.objective.region.turnover + 2e-5
            && self.totals.cash >= -1e-12 * self.base
    }

    /// Those that do not give way.
    pub fn broken_limits(&self) -> Vec<Limit> {
        const TOLERANCE: f64 = 1e-7;
        let region = self.objective.region;
        let mut broken = vec![];
        for (asset, &count) in self.counts.iter().enumerate() {
            let (weight, (low, high)) = (self.weight(asset), self.objective.bounds(asset, count));
            if weight > high + TOLERANCE {
                broken.push(if region.allowed[asset] { Limit::MaxWeight } else { Limit::Exclude });
            } else if count == 0.0 && low > 0.0 {
                broken.push(Limit::AlwaysHold);
            } else if weight < low.min(region.limits.min_weight) - TOLERANCE {
                broken.push(Limit::MinWeight);
            }
        }
        let strays = |(budget, band): (&f64, &(f64, f64))| {
            (band.0 - budget).max(budget - band.1) > TOLERANCE
        };
        if self.budgets.iter().zip(&region.bands).any(strays) {
            broken.push(Limit::GroupBand);
        }
        if self.totals.holdings > region.limits.max_holdings {
            broken.push(Limit::MaxHoldings);
        }
        broken
    }
}
