//! Shares and cash, and the one step that turns target weights into trades.

use super::sizing::Sizing;
use super::{Costs, Trade};
use crate::text::grouped;
use std::fmt;

/// Weights to move to. Whatever they leave short of one stays in cash.
#[derive(Clone, Debug, Default)]
pub struct Target {
    pub weights: Vec<f64>,
    /// Holdings whose share count must not change.
    pub kept: Vec<usize>,
}

/// The fees of a rebalance would take everything.
#[derive(Debug, PartialEq)]
pub struct Ruin {
    pub fees: f64,
    pub value: f64,
}

impl fmt::Display for Ruin {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let (fees, value) = (grouped(self.fees, 2), grouped(self.value, 2));
        write!(out, "fees of {fees} exceed the capital of {value}")
    }
}

#[derive(Clone, Debug)]
pub struct Ledger {
    pub shares: Vec<f64>,
    pub cash: f64,
}

impl Ledger {
    pub fn new(assets: usize, cash: f64) -> Self {
        Self { shares: vec![0.0; assets], cash }
    }

    pub fn held(&self) -> Vec<usize> {
        crate::qp::support(&self.shares)
    }

    /// Prices matter only for assets that are held or wanted; the others may be NaN.
    pub fn value(&self, prices: &[f64]) -> f64 {
        self.cash + self.amounts(prices).sum::<f64>()
    }

    pub fn weights(&self, prices: &[f64]) -> Vec<f64> {
        let value = self.value(prices);
        self.amounts(prices).map(|amount| amount / value).collect()
    }

    fn amounts(&self, prices: &[f64]) -> impl Iterator<Item = f64> {
        self.shares
            .iter()
            .zip(prices)
            .map(|(&shares, price)| if shares > 0.0 { shares * price } else { 0.0 })
    }

    /// Trades to `w × (value − fees) / price` shares of each asset.
    pub fn trade(
        &mut self,
        target: &Target,
        prices: &[f64],
        costs: &Costs,
    ) -> Result<Vec<Trade>, Ruin> {
        let sizing = Sizing::new(self, target, prices, costs);
        if sizing.is_on_target() {
            return Ok(vec![]);
        }
        let fees = sizing.fees();
        if fees >= sizing.budget && target.kept.is_empty() {
            return Err(Ruin { fees, value: sizing.budget });
        } else if fees >= sizing.budget {
            // A few small trades beside holdings that are left alone are not worth their fees.
            return Ok(vec![]);
        }

        let (counts, cash) = sizing.counts(fees);
        self.cash = if cash > 1e-12 * sizing.budget { cash } else { 0.0 };
        let mut trades = vec![];
        for (position, count) in sizing.positions.iter().zip(counts) {
            let (asset, price) = (position.asset, position.price);
            let shares = count - self.shares[asset];
            self.shares[asset] = count;
            if shares != 0.0 {
                trades.push(Trade { asset, shares, price, fee: costs.fee(shares, price) });
            }
        }
        Ok(trades)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::random::Random;

    const FREE: Costs = Costs { per_trade: 0.0, proportional: 0.0, whole_shares: false };

    fn to(weights: &[f64]) -> Target {
        Target { weights: weights.to_vec(), kept: vec![] }
    }

    #[test]
    fn weights_drift_between_rebalances() {
        let mut ledger = Ledger::new(2, 1.0);
        ledger.trade(&to(&[0.5, 0.5]), &[1.0, 1.0], &FREE).unwrap();
        let prices = [1.1_f64.powi(3), 0.9_f64.powi(3)];
        assert!((ledger.value(&prices) - 1.03).abs() < 1e-12);
        let weights = ledger.weights(&prices);
        assert_eq!(format!("{:.2}/{:.2}", 100.0 * weights[0], 100.0 * weights[1]), "64.61/35.39");
    }

    #[test]
    fn purchases_and_sales_both_pay_the_proportional_fee() {
        let (mut ledger, costs) =
            (Ledger::new(2, 10_000.0), Costs { proportional: 0.0015, ..FREE });
        ledger.trade(&to(&[1.0, 0.0]), &[1.0, 1.0], &costs).unwrap();
        assert_eq!(format!("{:.2}", ledger.shares[0]), "9985.02");
        ledger.trade(&to(&[0.0, 1.0]), &[1.0, 1.0], &costs).unwrap();
        assert!((ledger.shares[1] - 10_000.0 / 1.0015 * 0.9985 / 1.0015).abs() < 1e-8);
    }

    #[test]
    fn a_portfolio_already_on_target_pays_nothing() {
        let (mut ledger, costs) = (Ledger::new(2, 1000.0), Costs { per_trade: 5.0, ..FREE });
        assert_eq!(ledger.trade(&to(&[0.3, 0.7]), &[3.0, 9.0], &costs).unwrap().len(), 2);
        assert!(ledger.trade(&to(&[0.3, 0.7]), &[3.0, 9.0], &costs).unwrap().is_empty());
    }

    #[test]
    fn fees_beyond_the_capital_are_refused() {
        let result = Ledger::new(2, 9.0).trade(
            &to(&[0.5, 0.5]),
            &[1.0; 2],
            &Costs { per_trade: 5.0, ..FREE },
        );
        assert_eq!(result.unwrap_err(), Ruin { fees: 10.0, value: 9.0 });
    }

    #[test]
    fn value_falls_by_the_fees_alone_and_cash_is_never_negative() {
        for seed in 0..200 {
            let mut random = Random::new(seed);
            let whole_shares = seed % 2 == 0;
            let costs =
                Costs { per_trade: 5.0, proportional: random.between(0.0, 0.02), whole_shares };
            let mut ledger = Ledger::new(6, 20_000.0);
            for _ in 0..5 {
                let prices: Vec<f64> = (0..6).map(|_| random.between(200.0, 400.0)).collect();
                let mut weights: Vec<f64> =
                    (0..6).map(|i| (random.uniform() - 0.05 * i as f64).max(0.0)).collect();
                let total: f64 = weights.iter().sum();
                for weight in weights.iter_mut() {
                    *weight /= total;
                }
                let (before, old) = (ledger.value(&prices), ledger.shares.clone());
                ledger.trade(&to(&weights), &prices, &costs).unwrap();
                let changes = (0..6)
                    .map(|i| (ledger.shares[i] - old[i]).abs() * prices[i])
                    .filter(|&c| c > 0.0);
                let fees: f64 = changes.map(|amount| 5.0 + costs.proportional * amount).sum();
                assert!((before - fees - ledger.value(&prices)).abs() < 1e-6, "seed {seed}");
                assert!(ledger.cash >= 0.0 && (whole_shares || ledger.cash == 0.0), "seed {seed}");
                assert!(!whole_shares || ledger.shares.iter().all(|shares| shares.fract() == 0.0));
            }
        }
    }
}
