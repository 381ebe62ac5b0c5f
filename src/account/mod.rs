//! The books: cash and shares, what trading costs, and the journal of trades.
//!
//! The backtest and the list of orders both trade through an `Account`. Reports and exports read
//! its journal.

mod costs;
mod execution;
mod journal;
mod ledger;
mod quote;
mod sizing;
mod target;

pub use costs::Costs;
pub use journal::{Entry, Journal, Trade};
pub use ledger::{Ledger, Ruin};
pub use quote::{Quote, Quotes, Unquoted};
pub use target::{Caps, Target, turnover};

pub struct Account {
    pub costs: Costs,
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

    pub fn value(&self) -> f64 {
        self.ledger.value(&self.prices)
    }

    /// Each asset's share of the value, at the last prices.
    pub fn weights(&self) -> Vec<f64> {
        self.ledger.weights(&self.prices)
    }

    /// Takes up new prices, and gives the value. A holding with no quote keeps its last price.
    pub fn revalue(&mut self, quote: Quotes) -> f64 {
        let mut value = self.ledger.cash;
        for &id in &self.held {
            if let Quote::Price(price) = quote(id) {
                self.prices[id] = price;
            }
            value += self.ledger.shares[id] * self.prices[id];
        }
        value
    }

    /// A copy with an empty journal, to try trades on.
    pub fn fork(&self) -> Self {
        Self::open(self.ledger.clone(), self.prices.clone(), self.costs)
    }

    /// A withdrawal leaves cash owing, which the next trades must raise.
    pub fn deposit(&mut self, amount: f64) -> Result<(), Ruin> {
        let value = self.value();
        if value + amount <= 1e-9 * value {
            return Err(Ruin::Withdrawal { amount: -amount, value });
        }
        self.ledger.cash += amount;
        Ok(())
    }

    /// Moves to the target, and enters that in the journal.
    pub fn trade(&mut self, row: usize, mut target: Target, quote: Quotes) -> Result<(), Ruin> {
        target.kept.retain(|&id| self.ledger.shares[id] > 0.0);
        let before = self.weights();
        let asked = turnover(&before, &target.weights);
        let kept_unquoted = self.keep_paused(&mut target, quote);
        let not_bought = self.price_target(&mut target, quote);
        let put_off = target.make_room(&self.ledger.shares);
        let trades = self.ledger.trade(&target, &self.prices, &self.costs)?;
        let is_first = std::mem::replace(&mut self.held, self.ledger.held()).is_empty();

        let traded = trades.iter().map(|trade| trade.asset);
        let sold_unquoted = traded.filter(|&id| quote(id) == Quote::Missing).collect();
        self.journal.push(Entry {
            row,
            trades,
            is_first,
            asked,
            turnover: turnover(&before, &self.weights()),
            shares: self.held.iter().map(|&id| (id, self.shares(id))).collect(),
            cash: self.ledger.cash,
            value: self.value(),
            sold_unquoted,
            kept_unquoted,
            not_bought,
            put_off,
        });
        Ok(())
    }

    /// Has the target leave the paused holdings alone, and lists them.
    fn keep_paused(&self, target: &mut Target, quote: Quotes) -> Vec<usize> {
        let mut paused = self.held.clone();
        paused.retain(|&id| quote(id) == Quote::Paused);
        target.kept.retain(|id| !paused.contains(id));
        target.kept.extend(&paused);
        target.paused = paused.clone();
        paused
    }

    /// Takes up the prices of the wanted assets. Those with none leave the target, and are listed.
    fn price_target(&mut self, target: &mut Target, quote: Quotes) -> Vec<usize> {
        let mut not_bought = vec![];
        for id in crate::qp::support(&target.weights) {
            if let Quote::Price(price) = quote(id) {
                self.prices[id] = price;
            } else if !target.kept.contains(&id) {
                target.weights[id] = 0.0;
                not_bought.push(id);
            }
        }
        not_bought
    }

    /// Of the whole market.
    pub fn assets(&self) -> usize {
        self.prices.len()
    }

    /// Ascending.
    pub fn held(&self) -> &[usize] {
        &self.held
    }

    pub fn cash(&self) -> f64 {
        self.ledger.cash
    }

    pub fn shares(&self, id: usize) -> f64 {
        self.ledger.shares[id]
    }

    pub fn price(&self, id: usize) -> f64 {
        self.prices[id]
    }
}
