//! The books: cash and shares, what trading costs, and the journal of trades.
//!
//! The backtest and the list of orders both trade through an `Account`. Reports and exports read
//! its journal.

mod costs;
mod journal;
mod ledger;
mod sizing;

pub use costs::Costs;
pub use journal::{Entry, Journal, Trade};
pub use ledger::{Ledger, Ruin, Target};

/// An asset's price on one row, if it is quoted there.
pub type Quotes<'a> = &'a dyn Fn(usize) -> Option<f64>;

pub struct Account {
    costs: Costs,
    ledger: Ledger,
    /// The last price of each asset held.
    prices: Vec<f64>,
    held: Vec<usize>,
    journal: Journal,
}

impl Account {
    /// `prices` matter only for the assets that the ledger holds.
    pub fn open(ledger: Ledger, prices: Vec<f64>, costs: Costs) -> Self {
        Self { costs, held: ledger.held(), ledger, prices, journal: vec![] }
    }

    pub fn journal(&self) -> &Journal {
        &self.journal
    }

    pub fn into_journal(self) -> Journal {
        self.journal
    }

    /// Each asset's share of the value, at the last prices.
    pub fn weights(&self) -> Vec<f64> {
        self.ledger.weights(&self.prices)
    }

    /// Takes up new prices, and gives the value. A holding with no quote keeps its last price.
    pub fn revalue(&mut self, quote: Quotes) -> f64 {
        let mut value = self.ledger.cash;
        for &id in &self.held {
            self.prices[id] = quote(id).unwrap_or(self.prices[id]);
            value += self.ledger.shares[id] * self.prices[id];
        }
        value
    }

    /// Moves to the target, and enters that in the journal.
    pub fn trade(&mut self, row: usize, mut target: Target, quote: Quotes) -> Result<(), Ruin> {
        target.kept.retain(|&id| self.ledger.shares[id] > 0.0);
        let not_bought = self.price_target(&mut target, quote);
        let before = self.weights();
        let trades = self.ledger.trade(&target, &self.prices, &self.costs)?;
        self.held = self.ledger.held();

        let after = self.weights();
        let moved: f64 = after.iter().zip(before).map(|(new, old)| (new - old).abs()).sum();
        let traded = trades.iter().map(|trade| trade.asset);
        let sold_unquoted = traded.filter(|&id| quote(id).is_none()).collect();
        self.journal.push(Entry {
            row,
            trades,
            turnover: moved / 2.0,
            holdings: self.held.len(),
            cash: self.ledger.cash,
            sold_unquoted,
            not_bought,
        });
        Ok(())
    }

    /// Takes up the prices of the wanted assets. Those with none leave the target, and are listed.
    fn price_target(&mut self, target: &mut Target, quote: Quotes) -> Vec<usize> {
        let mut not_bought = vec![];
        for id in crate::qp::support(&target.weights) {
            match quote(id) {
                Some(price) => self.prices[id] = price,
                None if target.kept.contains(&id) => {}
                None => {
                    target.weights[id] = 0.0;
                    not_bought.push(id);
                }
            }
        }
        not_bought
    }
}

#[cfg(any(target_arch = "wasm32", test))]
impl Account {
    pub fn shares(&self, id: usize) -> f64 {
        self.ledger.shares[id]
    }

    pub fn price(&self, id: usize) -> f64 {
        self.prices[id]
    }

    pub fn value(&self) -> f64 {
        self.ledger.value(&self.prices)
    }
}
