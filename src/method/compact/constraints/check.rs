//! How far a portfolio is beyond each limit. An excess is positive when the limit is broken.

use super::{Constraints, Span};
use crate::linalg::at_least;
use crate::method::compact::limits::Limit;

impl Constraints<'_> {
    /// The bounds of a stock's weight. The minimum weight binds only a stock that is held.
    #[inline(always)]
    fn weight_bounds(&self, asset: usize, is_held: bool) -> Span {
        if !is_held && !self.required[asset] {
            (0.0, f64::MAX)
        } else if self.allowed[asset] {
            self.bounds[asset]
        } else {
            (0.0, 0.0)
        }
    }

    #[inline(always)]
    pub fn weight_excess(&self, asset: usize, weight: f64, is_held: bool) -> f64 {
        excess(weight, self.weight_bounds(asset, is_held))
    }

    #[inline(always)]
    pub fn group_excess(&self, group: usize, budget: f64) -> f64 {
        excess(budget, self.bands[group])
    }

    pub fn turnover_excess(&self, turnover: f64) -> f64 {
        turnover - self.turnover
    }

    pub fn surplus_holdings(&self, holdings: usize) -> usize {
        holdings.saturating_sub(self.limits.max_holdings)
    }

    /// Whether any limit but that on the number of holdings can bind.
    pub fn bind_weights(&self) -> bool {
        self.groups() > 1
            || self.turnover.is_finite()
            || self.limits.min_weight > 0.0
            || self.limits.max_weight < 1.0
            || !self.limits.always_hold.is_empty()
    }

    /// Whether these stocks are few enough, all allowed, and include those that are required.
    pub fn admits_set(&self, stocks: &[usize]) -> bool {
        let mut required = (0..self.required.len()).filter(|&asset| self.required[asset]);
        self.surplus_holdings(stocks.len()) == 0
            && stocks.iter().all(|&asset| self.allowed[asset])
            && required.all(|asset| stocks.contains(&asset))
    }

    /// Whether these weights of `stocks` sum to one, and meet every limit on weights, groups and
    /// turnover.
    pub fn admits(&self, stocks: &[usize], weights: &[f64], slack: f64) -> bool {
        let mut excesses = vec![
            excess(weights.iter().sum(), (1.0, 1.0)),
            self.turnover_excess(self.turnover_to(stocks, weights)),
        ];
        let mut budgets = vec![0.0; self.groups()];
        for (&asset, &weight) in stocks.iter().zip(weights) {
            excesses.push(self.weight_excess(asset, weight, true));
            budgets[self.labels[asset]] += weight;
        }
        for (group, budget) in budgets.into_iter().enumerate() {
            excesses.push(self.group_excess(group, budget));
        }
        excesses.into_iter().all(|excess| excess <= slack)
    }

    /// The limit that one stock's weight breaks by more than `slack`, if any. The default floor of an
    /// always-held stock is not such a limit, since it may be relaxed.
    pub fn limit_broken_by(&self, asset: usize, weight: f64, slack: f64) -> Option<Limit> {
        let (low, high) = self.weight_bounds(asset, weight != 0.0);
        if weight > high + slack {
            Some(if self.allowed[asset] { Limit::MaxWeight } else { Limit::Exclude })
        } else if weight == 0.0 && low > 0.0 {
            Some(Limit::AlwaysHold)
        } else if weight < low.min(self.limits.min_weight) - slack {
            Some(Limit::MinWeight)
        } else {
            None
        }
    }
}

#[inline(always)]
fn excess(value: f64, (low, high): Span) -> f64 {
    at_least(low - value, value - high)
}
