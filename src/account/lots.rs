//! The purchases that make up each position. A sale takes the oldest shares first.

use super::{Entry, Event};
use std::collections::{BTreeMap, VecDeque};

/// What is left of one purchase.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Lot {
    /// When it entered the account.
    pub row: usize,
    pub shares: f64,
    /// Of one share, with its part of the fee. `None` for shares that were transferred in.
    pub cost: Option<f64>,
}

/// By asset, oldest first. An asset that is not held has no key.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Lots(BTreeMap<usize, VecDeque<Lot>>);

impl Lots {
    pub fn apply(&mut self, &Entry { row, event }: &Entry) {
        match event {
            Event::Transfer { asset, shares } => self.open(asset, Lot { row, shares, cost: None }),
            Event::Trade(trade) if trade.shares > 0.0 => {
                let cost = Some(trade.outlay() / trade.shares);
                self.open(trade.asset, Lot { row, shares: trade.shares, cost });
            }
            Event::Trade(trade) if trade.position == 0.0 => drop(self.0.remove(&trade.asset)),
            Event::Trade(trade) => self.reduce(trade.asset, -trade.shares),
            Event::Deposit { .. } | Event::Dividend { .. } | Event::Rounding { .. } => {}
        }
    }

    /// The assets that are held, ascending.
    pub fn assets(&self) -> impl Iterator<Item = usize> {
        self.0.keys().copied()
    }

    fn open(&mut self, asset: usize, lot: Lot) {
        self.0.entry(asset).or_default().push_back(lot);
    }

    fn reduce(&mut self, asset: usize, mut sold: f64) {
        let lots = self.0.entry(asset).or_default();
        while let Some(oldest) = lots.pop_front_if(|oldest| oldest.shares <= sold) {
            sold -= oldest.shares;
        }
        if let Some(oldest) = lots.front_mut() {
            oldest.shares -= sold;
        }
    }
}

#[cfg(test)]
impl Lots {
    pub fn of(&self, asset: usize) -> Vec<Lot> {
        self.0.get(&asset).into_iter().flatten().copied().collect()
    }
}
