//! Shares and cash, and the one step that turns target weights into trades.

use crate::finding::Remedy;
use crate::linalg::descending;

#[derive(Clone, Copy, Debug)]
pub struct Costs {
    pub capital: f64,
    /// For each asset whose share count changes.
    pub per_trade: f64,
    /// A fraction of the amount bought or sold.
    pub proportional: f64,
    pub whole_shares: bool,
}

impl Costs {
    /// The way to pay less.
    pub fn cheaper(&self) -> Remedy {
        Remedy::lower(if self.per_trade > 0.0 { "fee_per_trade" } else { "fee_bps" })
    }

    fn fee(&self, shares: f64, price: f64) -> f64 {
        if shares == 0.0 { 0.0 } else { self.per_trade + self.proportional * shares.abs() * price }
    }
}

/// Weights to move to. Whatever they leave short of one stays in cash.
#[derive(Clone, Debug, Default)]
pub struct Target {
    pub weights: Vec<f64>,
    /// Holdings whose share count must not change.
    pub kept: Vec<usize>,
}

#[derive(Clone, Copy, Debug)]
pub struct Trade {
    pub asset: usize,
    /// Negative for a sale.
    pub shares: f64,
    pub price: f64,
    pub fee: f64,
}

/// The fees of a rebalance would take everything.
#[derive(Debug, PartialEq)]
pub struct Ruin {
    pub fees: f64,
    pub value: f64,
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
        let involved = |i: &usize| self.shares[*i] > 0.0 || target.weights[*i] > 0.0;
        let moving: Vec<usize> =
            (0..prices.len()).filter(involved).filter(|i| !target.kept.contains(i)).collect();
        let budget = self.cash + moving.iter().map(|&i| self.shares[i] * prices[i]).sum::<f64>();
        let share = (1.0 - target.kept.iter().map(|&i| target.weights[i]).sum::<f64>()).max(1e-300);
        let wanted = |i: usize, fees: f64| target.weights[i] / share * (budget - fees) / prices[i];
        if moving
            .iter()
            .all(|&i| (wanted(i, 0.0) - self.shares[i]).abs() * prices[i] <= 1e-11 * budget)
        {
            return Ok(vec![]);
        }

        // Proportional fees depend on the amounts, and the amounts on the fees.
        let mut fees = 0.0;
        for _ in 0..200 {
            let fee = |&i: &usize| {
                costs.per_trade
                    + costs.proportional * (wanted(i, fees) - self.shares[i]).abs() * prices[i]
            };
            let next: f64 = moving.iter().map(fee).sum();
            if (std::mem::replace(&mut fees, next) - next).abs() <= 1e-16 * budget {
                break;
            }
        }
        if fees >= budget {
            // A few small trades beside holdings that are left alone are not worth their fees.
            return if target.kept.is_empty() {
                Err(Ruin { fees, value: budget })
            } else {
                Ok(vec![])
            };
        }

        let exact: Vec<f64> = moving.iter().map(|&i| wanted(i, fees)).collect();
        let outlay = |k: usize, shares: f64| {
            let (change, price) = (shares - self.shares[moving[k]], prices[moving[k]]);
            change * price + costs.fee(change, price)
        };
        let mut counts = exact.clone();
        if costs.whole_shares {
            counts.iter_mut().for_each(|count| *count = (*count + 1e-9).floor());
        }
        let mut cash = self.cash - (0..moving.len()).map(|k| outlay(k, counts[k])).sum::<f64>();
        // Round up where that is nearer the target, while the cash lasts.
        let fractions: Vec<f64> =
            exact.iter().zip(&counts).map(|(exact, count)| exact - count).collect();
        let nearer = if costs.whole_shares { descending(&fractions) } else { vec![] };
        for k in nearer.into_iter().take_while(|&k| fractions[k] > 0.5) {
            let extra = outlay(k, counts[k] + 1.0) - outlay(k, counts[k]);
            if extra <= cash {
                (cash, counts[k]) = (cash - extra, counts[k] + 1.0);
            }
        }

        self.cash = if cash > 1e-12 * budget { cash } else { 0.0 };
        let trade = |(asset, count): (usize, f64)| {
            let shares = count - std::mem::replace(&mut self.shares[asset], count);
            let price = prices[asset];
            (shares != 0.0).then(|| Trade { asset, shares, price, fee: costs.fee(shares, price) })
        };
        Ok(moving.into_iter().zip(counts).filter_map(trade).collect())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::random::Random;

    const FREE: Costs =
        Costs { capital: 1.0, per_trade: 0.0, proportional: 0.0, whole_shares: false };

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
            let costs = Costs {
                per_trade: 5.0,
                proportional: random.between(0.0, 0.02),
                whole_shares,
                ..FREE
            };
            let mut ledger = Ledger::new(6, 20_000.0);
            for _ in 0..5 {
                let prices: Vec<f64> = (0..6).map(|_| random.between(200.0, 400.0)).collect();
                let mut weights: Vec<f64> =
                    (0..6).map(|i| (random.uniform() - 0.05 * i as f64).max(0.0)).collect();
                let total: f64 = weights.iter().sum();
                weights.iter_mut().for_each(|weight| *weight /= total);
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
