//! The trades of one order, before they are posted.

use super::{Balances, Costs, Event, Trade};

pub struct Basket<'a> {
    pub before: &'a Balances,
    pub prices: &'a [f64],
    pub costs: &'a Costs,
    /// At most one for each asset, ascending.
    trades: Vec<Trade>,
    /// What is left afterwards. Whoever sets the trades keeps this up, and clears any residue.
    pub cash: f64,
}

impl<'a> Basket<'a> {
    pub fn empty(before: &'a Balances, prices: &'a [f64], costs: &'a Costs) -> Self {
        Self { before, prices, costs, trades: vec![], cash: before.cash() }
    }

    pub fn trades(&self) -> &[Trade] {
        &self.trades
    }

    pub fn trade_in(&self, asset: usize) -> Option<&Trade> {
        self.place_of(asset).ok().map(|place| &self.trades[place])
    }

    /// The shares of an asset afterwards.
    pub fn position(&self, asset: usize) -> f64 {
        self.trade_in(asset).map_or(self.before.shares()[asset], |trade| trade.position)
    }

    /// Trades an asset to this many shares, in place of any trade that it had.
    pub fn trade_to(&mut self, asset: usize, position: f64) {
        let (shares, price) = (position - self.before.shares()[asset], self.prices[asset]);
        let trade = Trade { asset, shares, price, fee: self.costs.fee(shares, price), position };
        match self.place_of(asset) {
            Ok(place) if shares == 0.0 => {
                self.trades.remove(place);
            }
            Ok(place) => self.trades[place] = trade,
            Err(_) if shares == 0.0 => {}
            Err(place) => self.trades.insert(place, trade),
        }
    }

    /// The trades, and then whatever rounding brings the cash to `cash`.
    pub fn events(&self) -> Vec<Event> {
        let mut events: Vec<Event> = self.trades.iter().copied().map(Event::Trade).collect();
        let unrounded =
            self.trades.iter().fold(self.before.cash(), |cash, trade| cash - trade.outlay());
        if unrounded != self.cash {
            events.push(Event::Rounding { amount: self.cash - unrounded });
        }
        events
    }

    /// The balances that posting it would give.
    pub fn after(&self) -> Balances {
        let mut balances = self.before.clone();
        for event in self.events() {
            balances.apply(&event);
        }
        balances
    }

    fn place_of(&self, asset: usize) -> Result<usize, usize> {
        match self.trades.last() {
            Some(last) if last.asset >= asset => {
                self.trades.binary_search_by_key(&asset, |trade| trade.asset)
            }
            // Trades mostly arrive in order.
            _ => Err(self.trades.len()),
        }
    }
}
