//! The cash and the shares that a run of events comes to.

use super::Event;

#[derive(Clone, Debug, PartialEq)]
pub struct Balances {
    cash: f64,
    /// Of every asset in the market.
    shares: Vec<f64>,
}

impl Balances {
    pub fn empty(assets: usize) -> Self {
        Self { cash: 0.0, shares: vec![0.0; assets] }
    }

    /// The only way in which balances change.
    pub fn apply(&mut self, event: &Event) {
        match *event {
            Event::Deposit { amount }
            | Event::Dividend { amount, .. }
            | Event::Rounding { amount } => self.cash += amount,
            Event::Transfer { asset, shares } => self.shares[asset] += shares,
            Event::Trade(trade) => {
                self.cash -= trade.outlay();
                self.shares[trade.asset] = trade.position;
            }
        }
    }

    pub fn cash(&self) -> f64 {
        self.cash
    }

    pub fn shares(&self) -> &[f64] {
        &self.shares
    }

    /// Ascending.
    pub fn held(&self) -> Vec<usize> {
        crate::qp::support(&self.shares)
    }

    /// Prices matter only for the assets that are held; the others may be NaN.
    pub fn value(&self, prices: &[f64]) -> f64 {
        self.cash + self.amounts(prices).sum::<f64>()
    }

    pub fn weights(&self, prices: &[f64]) -> Vec<f64> {
        let value = self.value(prices);
        self.amounts(prices).map(|amount| amount / value).collect()
    }

    fn amounts(&self, prices: &[f64]) -> impl Iterator<Item = f64> {
        let amount =
            |(&shares, price): (&f64, &f64)| if shares > 0.0 { shares * price } else { 0.0 };
        self.shares.iter().zip(prices).map(amount)
    }
}
