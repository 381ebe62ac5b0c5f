//! An account: one ledger of events, the last price of each holding, and what trading costs.
//!
//! The backtest and the list of orders both trade through an `Account`. A `Target` becomes a
//! `Basket` of trades, which is posted to the `Ledger`.

mod balances;
mod basket;
mod costs;
mod event;
mod execution;
mod fill;
mod insolvency;
mod ledger;
mod quote;
mod sizing;
mod target;
pub mod tax;

pub use balances::Balances;
pub use basket::Basket;
pub use costs::Costs;
pub use event::{Entry, Event, Trade};
pub use execution::basket_for;
pub use fill::{Fill, MUCH_CASH};
pub use insolvency::Insolvency;
pub use ledger::Ledger;
pub use quote::{Quote, Quotes, Unquoted};
pub use target::{Caps, Target, turnover};

use crate::market::Stamp;

pub struct Account {
    pub costs: Costs,
    ledger: Ledger,
    /// The last price of each asset held.
    prices: Vec<f64>,
}

impl Account {
    /// An account that opens on `row` with this cash, and with these shares of each asset. `prices`
    /// matter only for the assets that are held.
    pub fn open(row: usize, cash: f64, shares: &[f64], prices: Vec<f64>, costs: Costs) -> Self {
        let mut ledger = Ledger::new(prices.len());
        ledger.post(row, Event::Deposit { amount: cash });
        for asset in crate::qp::support(shares) {
            ledger.post(row, Event::Transfer { asset, shares: shares[asset] });
        }
        Self { costs, ledger, prices }
    }

    /// Keeps the tax from here on. The book has the lots of what is held, and `days` the date of each row.
    pub fn taxed(mut self, book: tax::Book, days: &[Stamp]) -> Self {
        self.ledger.keep_tax(book, days);
        self
    }

    pub fn ledger(&self) -> &Ledger {
        &self.ledger
    }

    pub fn into_ledger(self) -> Ledger {
        self.ledger
    }

    pub fn value(&self) -> f64 {
        self.ledger.balances().value(&self.prices)
    }

    /// Each asset's share of the value, at the last prices.
    pub fn weights(&self) -> Vec<f64> {
        self.ledger.balances().weights(&self.prices)
    }

    /// Takes up new prices, and gives the value. A holding with no quote keeps its last price.
    pub fn revalue(&mut self, quote: Quotes) -> f64 {
        let mut value = self.cash();
        for &id in self.ledger.held() {
            if let Quote::Price(price) = quote(id) {
                self.prices[id] = price;
            }
            value += self.shares(id) * self.prices[id];
        }
        value
    }

    /// Pays each holding what one share of it gets, and gives the sum.
    pub fn pay_dividends(&mut self, row: usize, per_share: &dyn Fn(usize) -> Option<f64>) -> f64 {
        let mut total = 0.0;
        for asset in self.held() {
            if let Some(amount) = per_share(asset).map(|each| each * self.shares(asset)) {
                self.ledger.post(row, Event::Dividend { asset, amount });
                total += amount;
            }
        }
        total
    }

    /// A copy without the past entries, to try trades on.
    pub fn fork(&self) -> Self {
        Self {
            costs: self.costs,
            ledger: self.ledger.carried_forward(),
            prices: self.prices.clone(),
        }
    }

    /// A withdrawal leaves cash owing, which the next trades must raise.
    pub fn deposit(&mut self, row: usize, amount: f64) -> Result<(), Insolvency> {
        let value = self.value();
        if value + amount <= 1e-9 * value {
            return Err(Insolvency::Withdrawal { amount: -amount, value });
        }
        if amount != 0.0 {
            self.ledger.post(row, Event::Deposit { amount });
        }
        Ok(())
    }

    /// Moves as near to the target as the quotes allow, and posts the trades.
    pub fn trade(
        &mut self,
        row: usize,
        mut target: Target,
        quote: Quotes,
    ) -> Result<Fill, Insolvency> {
        target.kept.retain(|&id| self.shares(id) > 0.0);
        let (before, is_first) = (self.weights(), self.held().is_empty());
        let turnover_asked = turnover(&before, &target.weights);
        let kept_unquoted = self.keep_paused(&mut target, quote);
        let not_bought = self.price_target(&mut target, quote);
        let put_off = target.make_room(self.ledger.balances().shares());

        let basket = basket_for(&target, self.ledger.balances(), &self.prices, &self.costs)?;
        let traded = basket.trades().iter().map(|trade| trade.asset);
        let sold_unquoted = traded.filter(|&id| quote(id) == Quote::Missing).collect();
        let value_before = self.value();
        for event in basket.events() {
            self.ledger.post(row, event);
        }
        let is_rounded_away = |id: &usize| self.shares(*id) == 0.0 && !not_bought.contains(id);
        let required_not_held = target.required.iter().copied().filter(is_rounded_away).collect();
        Ok(Fill {
            fee_weight: 1.0 - self.value() / value_before,
            is_cash_from_rounding: self.is_cash_from_rounding(&target),
            required_not_held,
            row,
            is_first,
            turnover_asked,
            turnover: turnover(&before, &self.weights()),
            cash_weight: self.cash() / self.value(),
            sold_unquoted,
            kept_unquoted,
            not_bought,
            put_off,
        })
    }

    /// Whether the cash is no more than rounding each wanted asset down to a round lot can leave.
    fn is_cash_from_rounding(&self, target: &Target) -> bool {
        let Some(round_lot) = self.costs.round_lot else { return false };
        let wanted = crate::qp::support(&target.weights);
        let one_of_each = wanted.iter().map(|&id| self.costs.outlay(round_lot, self.prices[id]));
        wanted.is_empty() || self.cash() <= one_of_each.sum()
    }

    /// Has the target leave the paused holdings alone, and lists them.
    fn keep_paused(&self, target: &mut Target, quote: Quotes) -> Vec<usize> {
        let mut paused = self.held();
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
    pub fn held(&self) -> Vec<usize> {
        self.ledger.held().iter().copied().collect()
    }

    pub fn cash(&self) -> f64 {
        self.ledger.balances().cash()
    }

    pub fn shares(&self, id: usize) -> f64 {
        self.ledger.balances().shares()[id]
    }

    pub fn price(&self, id: usize) -> f64 {
        self.prices[id]
    }
}

#[cfg(test)]
mod tests;
