//! Shares and cash, and the one step that turns target weights into trades.

use super::execution::{carry_out, cover_debt};
use super::sizing::Sizing;
use super::{Costs, Target, Trade, turnover};
use crate::text::grouped;
use std::fmt;

/// Why an account cannot go on.
#[derive(Debug, PartialEq)]
pub enum Ruin {
    Fees {
        fees: f64,
        value: f64,
    },
    Withdrawal {
        amount: f64,
        value: f64,
    },
    /// Even selling all that can be sold leaves cash owing.
    Debt {
        missing: f64,
    },
}

impl fmt::Display for Ruin {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let money = |amount: &f64| grouped(*amount, 2);
        match self {
            Self::Fees { fees, value } => {
                write!(out, "fees of {} exceed the capital of {}", money(fees), money(value))
            }
            Self::Withdrawal { amount, value } => {
                write!(
                    out,
                    "withdrawal of {} uses up the balance of {}",
                    money(amount),
                    money(value)
                )
            }
            Self::Debt { missing } => {
                write!(out, "sales leave the cash {} short, after fees", money(missing))
            }
        }
    }
}

/// What is held after some trades.
pub struct Counts {
    /// Of each asset that was free to change.
    pub shares: Vec<(usize, f64)>,
    pub cash: f64,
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

    /// Makes the target's trades, or else trades to `w × (value − fees) / price` shares of each asset.
    pub fn trade(
        &mut self,
        target: &Target,
        prices: &[f64],
        costs: &Costs,
    ) -> Result<Vec<Trade>, Ruin> {
        let counts = match target.trades {
            Some(_) => Some(carry_out(self, target, prices, costs)),
            None => self.sized(target, prices, costs)?,
        };
        let mut after = counts.map_or_else(|| self.clone(), |counts| self.with(&counts));
        if after.cash < 0.0 {
            cover_debt(&mut after, self, &target.paused, prices, costs)?;
        }

        let mut trades = vec![];
        for (asset, (count, held)) in after.shares.iter().zip(&self.shares).enumerate() {
            let (shares, price) = (count - held, prices[asset]);
            if shares != 0.0 {
                trades.push(Trade { asset, shares, price, fee: costs.fee(shares, price) });
            }
        }
        *self = after;
        Ok(trades)
    }

    /// `None` if nothing is to be traded.
    fn sized(
        &self,
        target: &Target,
        prices: &[f64],
        costs: &Costs,
    ) -> Result<Option<Counts>, Ruin> {
        let sizing = Sizing::new(self, target, prices, costs);
        let Some(counts) = sizing.counts()? else { return Ok(None) };
        // Fees that fall on a few positions move them further than the target asked.
        if target.caps.turnover.is_some() && !target.kept.is_empty() && costs.lot.is_none() {
            let (before, after) = (self.weights(prices), self.with(&counts).weights(prices));
            let is_too_far = |weights| target.caps.are_broken_by(turnover(&before, weights));
            if is_too_far(&after) && !is_too_far(&target.weights) {
                return Ok(sizing.with_fees_from_purchases());
            }
        }
        Ok(Some(counts))
    }

    fn with(&self, counts: &Counts) -> Self {
        let mut shares = self.shares.clone();
        for &(asset, count) in &counts.shares {
            shares[asset] = count;
        }
        Self { shares, cash: counts.cash }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::random::Random;

    const FREE: Costs = Costs { per_trade: 0.0, proportional: 0.0, lot: None };

    fn to(weights: &[f64]) -> Target {
        Target { weights: weights.to_vec(), ..Target::default() }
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
    fn dust_is_not_traded() {
        let (mut ledger, costs) = (Ledger::new(3, 1e6), Costs { per_trade: 5.0, ..FREE });
        let mut trade =
            |weights: &[f64]| ledger.trade(&to(weights), &[1.0; 3], &costs).unwrap().len();
        assert_eq!(trade(&[0.25, 0.25, 0.5]), 3);
        assert_eq!(trade(&[0.25 + 1e-7, 0.25 - 1e-7, 0.5]), 0);
        assert_eq!(
            trade(&[0.3, 0.2, 0.5]),
            2,
            "a third fee would only pay for a share of the fees"
        );
    }

    #[test]
    fn fees_beyond_the_capital_are_refused() {
        let result = Ledger::new(2, 9.0).trade(
            &to(&[0.5, 0.5]),
            &[1.0; 2],
            &Costs { per_trade: 5.0, ..FREE },
        );
        assert_eq!(result.unwrap_err(), Ruin::Fees { fees: 10.0, value: 9.0 });
    }

    #[test]
    fn value_falls_by_the_fees_alone_and_cash_is_never_negative() {
        for seed in 0..200 {
            let mut random = Random::new(seed);
            let whole_shares = seed % 2 == 0;
            let costs = Costs {
                per_trade: 5.0,
                proportional: random.between(0.0, 0.02),
                lot: whole_shares.then_some(1.0),
            };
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
