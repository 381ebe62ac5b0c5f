//! One set of share counts, with the running totals that price a change without a pass over them all.

use super::objective::{Breach, Objective};
use crate::linalg::{Columns, add_scaled, at_least};
use crate::method::compact::limits::Limit;
use crate::method::held::{Held, HeldLots, Outside};
use crate::qp::support;

/// A new count for one stock.
pub type Change = (usize, f64);

#[derive(Clone)]
pub struct Candidate<'a> {
    pub objective: &'a Objective<'a>,
    pub counts: Vec<f64>,
    /// What weights are fractions of: the value after the fees, as they were when last counted.
    pub base: f64,
    /// The weight of one share of each stock.
    share_weights: Vec<f64>,
    /// Each stock's covariance with the stocks that are held.
    pub covariances: Vec<f64>,
    /// Each group's weight.
    pub budgets: Vec<f64>,
    /// Each stock's part of `Totals::charges`.
    charges: Vec<f64>,
    pub totals: Totals,
}

#[derive(Clone, Copy, Default)]
pub struct Totals {
    /// The variance of the stocks alone.
    variance: f64,
    /// The stocks' covariance with cash.
    pub with_cash: f64,
    /// In money.
    pub cash: f64,
    fees: f64,
    /// The hurdles, the tax, and the breaches of single stocks and groups.
    charges: f64,
    pub holdings: usize,
    /// Twice the turnover.
    pub moved: f64,
}

impl<'a> Candidate<'a> {
    /// The holdings as they are, once those outside the window are sold.
    pub fn untraded(objective: &'a Objective) -> Self {
        Self::of(objective, objective.constraints.held.shares.clone())
    }

    /// Counts just below these weights, as far as each stock can be traded.
    pub fn near(objective: &'a Objective, stocks: &[usize], weights: &[f64]) -> Self {
        let counts_for = |value: f64| {
            let mut counts: Vec<f64> =
                objective.share_bounds.iter().map(|bounds| bounds.0).collect();
            for (&asset, weight) in stocks.iter().zip(weights) {
                counts[asset] = objective
                    .count_below(asset, weight * value / objective.trade_costs[asset].price);
            }
            counts
        };
        // The fees depend on the amounts, and the amounts on the fees.
        let mut candidate = Self::untraded(objective);
        for _ in 0..4 {
            candidate = Self::of(objective, counts_for(candidate.base));
        }
        candidate
    }

    /// With few round lots the cost has many local minima, and one search often misses the least.
    pub fn has_few_round_lots(&self) -> bool {
        self.objective
            .round_lot
            .is_some_and(|round_lot| self.counts.iter().sum::<f64>() <= 30.0 * round_lot)
    }

    /// Adds everything up afresh.
    pub fn of(objective: &'a Objective, counts: Vec<f64>) -> Self {
        let (constraints, held) = (objective.constraints, objective.constraints.held);
        let mut totals = Totals {
            cash: held.outside.cash,
            fees: held.outside.fees,
            holdings: held.outside.stuck,
            moved: held.outside.sold,
            ..Totals::default()
        };
        for (&count, cost) in counts.iter().zip(objective.trade_costs) {
            totals.fees += cost.fee(count);
            totals.cash -= cost.outlay(count);
        }
        // Fees beyond the value are penalised as debt. The floor keeps the weights positive meanwhile.
        let base = (held.value - totals.fees).max(1e-3 * held.value);
        let (covariances, budgets) = (vec![0.0; counts.len()], vec![0.0; constraints.groups()]);
        let share_weights = objective.trade_costs.iter().map(|cost| cost.price / base).collect();
        let mut candidate = Self {
            objective,
            counts,
            base,
            share_weights,
            covariances,
            budgets,
            charges: vec![],
            totals,
        };

        let weights = candidate.weights();
        for asset in support(&weights) {
            add_scaled(
                &mut candidate.covariances,
                weights[asset],
                objective.risk_model.stocks.col(asset),
            );
            candidate.budgets[constraints.labels[asset]] += weights[asset];
            totals.holdings += 1;
        }
        for (asset, &weight) in weights.iter().enumerate() {
            totals.variance += weight * candidate.covariances[asset];
            totals.with_cash += weight * objective.risk_model.with_cash[asset];
            candidate.charges.push(objective.charge(asset, candidate.counts[asset], weight));
            totals.charges += candidate.charges[asset];
            totals.moved += (weight - held.weights[asset]).abs();
        }
        for (group, &budget) in candidate.budgets.iter().enumerate() {
            totals.charges += Breach::WEIGHT.by(constraints.group_excess(group, budget));
        }
        Self { totals, ..candidate }
    }

    #[inline(always)]
    pub fn share_weight(&self, asset: usize) -> f64 {
        self.share_weights[asset]
    }

    pub fn weight(&self, asset: usize) -> f64 {
        self.counts[asset] * self.share_weight(asset)
    }

    pub fn weights(&self) -> Vec<f64> {
        (0..self.counts.len()).map(|asset| self.weight(asset)).collect()
    }

    pub fn is_traded(&self, asset: usize) -> bool {
        self.counts[asset] != self.objective.constraints.held.shares[asset]
    }

    pub fn has_trades(&self) -> bool {
        self.counts != self.objective.constraints.held.shares
    }

    /// The stocks that are traded and still held, so that their trades can change in size.
    pub fn open_trades(&self) -> Vec<usize> {
        let is_open = |&asset: &usize| self.is_traded(asset) && self.counts[asset] > 0.0;
        (0..self.counts.len()).filter(is_open).collect()
    }

    pub fn cash_weight(&self) -> f64 {
        self.totals.cash / self.base
    }

    /// The account once the trades are made.
    pub fn held_after(&self) -> Held {
        let held = self.objective.constraints.held;
        let stuck_worth = (held.ineligible - held.outside.sold).max(0.0) * held.value;
        let mut lots = held.lots.clone();
        if let Some(HeldLots { rules, today, positions, .. }) = &mut lots {
            for asset in (0..self.counts.len()).filter(|&asset| self.is_traded(asset)) {
                let (count, cost) = (self.counts[asset], &self.objective.trade_costs[asset]);
                positions[asset].trade(
                    rules,
                    *today,
                    count - held.shares[asset],
                    cost.price,
                    cost.fee(count),
                );
            }
        }
        Held {
            lots,
            weights: self.weights(),
            ineligible: if held.outside.stuck > 0 { stuck_worth / self.base } else { 0.0 },
            paused: held.paused.clone(),
            shares: self.counts.clone(),
            value: self.base,
            costs: held.costs,
            outside: Outside { cash: self.totals.cash, fees: 0.0, sold: 0.0, ..held.outside },
        }
    }

    /// What bringing a stock from its holding to `count` takes from the cash.
    #[inline(always)]
    pub fn outlay(&self, asset: usize, count: f64) -> f64 {
        self.objective.trade_costs[asset].outlay(count)
    }

    /// The totals after changes to one stock or two.
    fn totals_after(&self, changes: &[Change]) -> Totals {
        let first = self.totals_with(&self.totals, None, changes[0]);
        changes.get(1).map_or(first, |&second| self.totals_with(&first, Some(changes[0]), second))
    }

    /// Adds a change to some totals, which already count the `earlier` change of another stock.
    #[inline(always)]
    pub fn totals_with(&self, totals: &Totals, earlier: Option<Change>, change: Change) -> Totals {
        let Objective { risk_model, constraints, trade_costs, .. } = self.objective;
        let ((asset, count), mut totals) = (change, *totals);
        let (old_count, share_weight) = (self.counts[asset], self.share_weight(asset));
        let (old, new) = (old_count * share_weight, count * share_weight);
        let (step, group) = (self.step_of(change), constraints.labels[asset]);
        let (mut covariance, mut budget) = (self.covariances[asset], self.budgets[group]);
        if let Some(earlier @ (other, _)) = earlier {
            let other_step = self.step_of(earlier);
            covariance += other_step * risk_model.stocks.col(other)[asset];
            budget += if constraints.labels[other] == group { other_step } else { 0.0 };
        }
        totals.variance += step * (2.0 * covariance + step * risk_model.variances[asset]);
        totals.with_cash += step * risk_model.with_cash[asset];

        let outlay = self.outlay(asset, count) - self.outlay(asset, old_count);
        totals.cash -= outlay;
        totals.fees += outlay - (count - old_count) * trade_costs[asset].price;
        totals.holdings = totals.holdings + usize::from(count > 0.0) - usize::from(old_count > 0.0);
        let held = constraints.held.weights[asset];
        totals.moved += (new - held).abs() - (old - held).abs();
        totals.charges += self.objective.charge(asset, count, new) - self.charges[asset]
            + Breach::WEIGHT.by(constraints.group_excess(group, budget + step))
            - Breach::WEIGHT.by(constraints.group_excess(group, budget));
        totals
    }

    /// What a change adds to its stock's weight.
    #[inline(always)]
    fn step_of(&self, (asset, count): Change) -> f64 {
        let share_weight = self.share_weight(asset);
        count * share_weight - self.counts[asset] * share_weight
    }

    pub fn make(&mut self, changes: &[Change]) {
        self.totals = self.totals_after(changes);
        for &(asset, count) in changes {
            let step = self.step_of((asset, count));
            add_scaled(&mut self.covariances, step, self.objective.risk_model.stocks.col(asset));
            self.budgets[self.objective.constraints.labels[asset]] += step;
            self.counts[asset] = count;
            self.charges[asset] = self.objective.charge(asset, count, self.weight(asset));
        }
    }

    #[inline(never)]
    pub fn cost(&self) -> f64 {
        self.cost_of(&self.totals)
    }

    pub fn error(&self) -> f64 {
        self.error_of(&self.totals)
    }

    #[inline(always)]
    fn error_of(&self, totals: &Totals) -> f64 {
        let cash = totals.cash / self.base;
        let of_cash = cash * (2.0 * totals.with_cash + cash * self.objective.risk_model.cash);
        at_least(totals.variance + of_cash, 1e-12).sqrt()
    }

    #[inline(always)]
    pub fn cost_of(&self, totals: &Totals) -> f64 {
        let (objective, constraints) = (self.objective, self.objective.constraints);
        let (cash, fees) = (totals.cash / self.base, totals.fees / constraints.held.value);
        let surplus = constraints.surplus_holdings(totals.holdings);
        self.error_of(totals)
            + objective.fee_cost * fees
            + objective.idle(cash)
            + totals.charges
            + Breach::TURNOVER.by(constraints.turnover_excess(totals.moved / 2.0) - 1e-5)
            + Breach::WEIGHT.by(100.0 * surplus as f64)
            + Breach::DEBT.by(-1e3 * cash)
    }

    pub fn turnover(&self) -> f64 {
        self.totals.moved / 2.0
    }

    /// Whether a change takes its stock, its group or the turnover no further beyond a limit.
    pub fn has_room_for(&self, change: Change) -> bool {
        let after = self.totals_after(&[change]);
        let beyond_cap = self.objective.constraints.turnover_excess(after.moved / 2.0);
        after.charges <= self.totals.charges + 1e-9 && beyond_cap <= 1e-5
    }

    pub fn keeps_limits_as_well_as(&self, other: &Self) -> bool {
        self.is_within_limits() || !other.is_within_limits()
    }

    pub fn has_small_trade(&self) -> bool {
        (0..self.counts.len()).any(|asset| self.objective.is_small_trade(asset, self.counts[asset]))
    }

    pub fn is_within_limits(&self) -> bool {
        self.broken_limits().is_empty()
            && self.objective.constraints.turnover_excess(self.turnover()) <= 2e-5
            && self.totals.cash >= -1e-12 * self.base
            && !self
                .objective
                .trade_costs
                .iter()
                .zip(&self.counts)
                .any(|(cost, &count)| cost.is_wash_sale(count))
    }

    /// The limits that it breaks, of those that are never relaxed.
    pub fn broken_limits(&self) -> Vec<Limit> {
        const TOLERANCE: f64 = 1e-7;
        let constraints = self.objective.constraints;
        let mut broken = vec![];
        for asset in (0..self.counts.len()).filter(|&asset| !self.objective.is_paused(asset)) {
            broken.extend(constraints.limit_broken_by(asset, self.weight(asset), TOLERANCE));
        }
        let is_outside_band =
            |group| constraints.group_excess(group, self.budgets[group]) > TOLERANCE;
        if (0..constraints.groups()).any(is_outside_band) {
            broken.push(Limit::GroupBand);
        }
        if constraints.surplus_holdings(self.totals.holdings) > 0 {
            broken.push(Limit::MaxHoldings);
        }
        broken
    }
}
