//! The books: a list of dated events. Cash, shares, lots and fees are all read from it.

use super::{Balances, Entry, Event, Lots, Trade};

#[derive(Clone, Debug)]
pub struct Ledger {
    /// In order of row.
    entries: Vec<Entry>,
    /// These two are the entries so far, folded as each is posted.
    balances: Balances,
    lots: Lots,
}

impl Ledger {
    pub fn new(assets: usize) -> Self {
        Self { entries: vec![], balances: Balances::empty(assets), lots: Lots::default() }
    }

    /// `row` is no earlier than that of the last entry.
    pub fn post(&mut self, row: usize, event: Event) {
        let entry = Entry { row, event };
        self.balances.apply(&event);
        self.lots.apply(&entry);
        self.entries.push(entry);
    }

    /// A new ledger that opens with this one's balances and lots. It is cheaper than a copy.
    pub fn carried_forward(&self) -> Self {
        Self { entries: vec![], balances: self.balances.clone(), lots: self.lots.clone() }
    }

    pub fn balances(&self) -> &Balances {
        &self.balances
    }

    pub fn lots(&self) -> &Lots {
        &self.lots
    }

    pub fn entries(&self) -> &[Entry] {
        &self.entries
    }

    pub fn entries_on(&self, row: usize) -> &[Entry] {
        let first = self.entries.partition_point(|entry| entry.row < row);
        let end = self.entries.partition_point(|entry| entry.row <= row);
        &self.entries[first..end]
    }

    pub fn trades_on(&self, row: usize) -> impl Iterator<Item = &Trade> {
        self.entries_on(row).iter().filter_map(Entry::trade)
    }

    /// All that have been paid.
    pub fn dividends(&self) -> f64 {
        let paid = |entry: &Entry| {
            if let Event::Dividend { amount, .. } = entry.event { amount } else { 0.0 }
        };
        self.entries.iter().map(paid).fold(0.0, |total, amount| total + amount)
    }

    pub fn fees_on(&self, row: usize) -> f64 {
        self.trades_on(row).fold(0.0, |fees, trade| fees + trade.fee)
    }
}
