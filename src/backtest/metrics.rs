//! Summary figures of a value series against the index.

use super::Rebalance;
use crate::linalg::{covariance, mean};
use crate::market::simple_returns;
use serde::{Deserialize, Serialize};

/// A backtest's figures, as fractions. Those that need two returns are `None` with fewer.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[non_exhaustive]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Metrics {
    /// The sum of the shortfalls in `value / index − 1`, as a magnitude.
    pub negative: f64,
    /// The sum of the surpluses.
    pub positive: f64,
    /// `negative + positive`.
    pub sum: f64,
    /// `sum` for one row.
    pub mean: f64,
    /// The yearly standard deviation of the difference in returns.
    pub tracking_error: Option<f64>,
    /// The yearly growth of `value / index`.
    pub tracking_difference: f64,
    /// The mean of the rebalances' in-sample tracking errors.
    pub in_sample_error: f64,
    /// The mean number of stocks held after a rebalance.
    pub holdings: f64,
    /// One-way, a year, without the first purchase.
    pub turnover: f64,
    /// All fees paid, in money.
    pub fees: f64,
    /// The last value, in money.
    pub final_value: f64,
    /// The yearly compound return.
    #[serde(rename = "return")]
    pub yearly_return: f64,
    /// The yearly standard deviation of returns.
    pub volatility: Option<f64>,
    /// The deepest fall from a peak.
    pub drawdown: f64,
    /// The slope of the portfolio's returns on the index's.
    pub beta: Option<f64>,
    /// The mean of `Σ w²` over stocks.
    pub concentration: f64,
    /// The same over the method's groups, or else over sectors.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub group_concentration: Option<f64>,
    /// The mean of `1 / Σ w²`: how many equal holdings would be as concentrated. A fund has none.
    pub effective_holdings: Option<f64>,
    /// The mean of `wᵀAw`, with the affinity at sharpness 1. Lower is more diverse.
    pub similarity: Option<f64>,
}

/// `value / index − 1` on each row.
pub fn errors(value: &[f64], index: &[f64]) -> impl Iterator<Item = f64> {
    value.iter().zip(index).map(|(value, index)| value / index - 1.0)
}

/// The yearly standard deviation of the difference in simple returns.
pub fn tracking_error(value: &[f64], index: &[f64], per_year: f64) -> Option<f64> {
    let pairs = value.windows(2).zip(index.windows(2));
    spread(&pairs.map(|(v, i)| v[1] / v[0] - i[1] / i[0]).collect::<Vec<_>>(), per_year)
}

fn spread(returns: &[f64], per_year: f64) -> Option<f64> {
    covariance(returns, returns).map(|variance| (variance * per_year).sqrt())
}

fn drawdown(value: &[f64]) -> f64 {
    let mut peak = 0.0;
    let fall = |&value: &f64| {
        peak = value.max(peak);
        1.0 - value / peak
    };
    value.iter().map(fall).fold(0.0, f64::max)
}

fn stock_concentration(rebalance: &Rebalance) -> f64 {
    rebalance.weights.values().map(|weight| weight * weight).sum()
}

/// Of the part that is invested.
fn effective_holdings(rebalance: &Rebalance) -> Option<f64> {
    let total: f64 = rebalance.weights.values().sum();
    (total > 0.0).then(|| total * total / stock_concentration(rebalance))
}

fn group_concentration(rebalance: &Rebalance) -> f64 {
    rebalance.groups.iter().map(|group| group.weight * group.weight).sum()
}

impl Metrics {
    /// Both series start at the capital and have two rows or more.
    pub(crate) fn of(
        value: &[f64],
        index: &[f64],
        rebalances: &[Rebalance],
        per_year: f64,
    ) -> Self {
        let rows = value.len() - 1;
        let years = rows as f64 / per_year;
        let yearly = |growth: f64| (libm::pow(growth, 1.0 / years) - 1.0).min(f64::MAX);
        let (mut negative, mut positive) = (0.0, 0.0);
        for error in errors(value, index) {
            negative += (-error).max(0.0);
            positive += error.max(0.0);
        }
        let (own, market) = (simple_returns(value), simple_returns(index));
        let average =
            |of: &dyn Fn(&Rebalance) -> f64| mean(&rebalances.iter().map(of).collect::<Vec<_>>());
        let average_known = |of: &dyn Fn(&Rebalance) -> Option<f64>| {
            let known: Vec<f64> = rebalances.iter().filter_map(of).collect();
            (!known.is_empty()).then(|| mean(&known))
        };
        let market_variance = covariance(&market, &market).filter(|&variance| variance > 0.0);
        let grouped = rebalances.iter().any(|rebalance| !rebalance.groups.is_empty());
        Self {
            negative,
            positive,
            sum: negative + positive,
            mean: (negative + positive) / rows as f64,
            tracking_error: tracking_error(value, index, per_year),
            tracking_difference: yearly(value[rows] / index[rows]),
            in_sample_error: average(&|rebalance| rebalance.in_sample_error),
            holdings: average(&|rebalance| rebalance.holdings as f64),
            turnover: rebalances.iter().skip(1).fold(0.0, |sum, r| sum + r.turnover) / years,
            fees: rebalances.iter().fold(0.0, |sum, rebalance| sum + rebalance.fees),
            final_value: value[rows],
            yearly_return: yearly(value[rows] / value[0]),
            volatility: spread(&own, per_year),
            drawdown: drawdown(value),
            beta: covariance(&own, &market)
                .zip(market_variance)
                .map(|(joint, variance)| joint / variance),
            concentration: average(&stock_concentration),
            group_concentration: grouped.then(|| average(&group_concentration)),
            effective_holdings: average_known(&effective_holdings),
            similarity: average_known(&|rebalance| rebalance.similarity),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_small_series_gives_the_figures_worked_out_on_paper() {
        let metrics = Metrics::of(&[100.0, 90.0, 75.0], &[100.0, 100.0, 50.0], &[], 2.0);
        assert_eq!(metrics.drawdown, 0.25);
        let close =
            |found: f64, expected: f64| assert!((found - expected).abs() < 1e-12, "{found}");
        close(metrics.negative, 0.1);
        close(metrics.positive, 0.5);
        close(metrics.mean, 0.3);
        close(metrics.tracking_difference, 0.5);
        close(metrics.yearly_return, -0.25);
        close(metrics.tracking_error.unwrap(), 0.1 + 1.0 / 3.0);
        close(metrics.beta.unwrap(), (1.0 / 6.0 - 0.1) / 0.5);
    }
}
