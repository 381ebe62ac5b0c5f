//! The books: a list of dated events. Cash, shares, fees and tax are all read from it.

use super::tax::Book;
use super::{Balances, Entry, Event, Trade};
use crate::market::Stamp;
use std::collections::BTreeSet;
use std::rc::Rc;

#[derive(Clone, Debug)]
pub struct Ledger {
    /// In order of row.
    entries: Vec<Entry>,
    /// These three are the entries so far, folded as each is posted.
    balances: Balances,
    held: BTreeSet<usize>,
    /// With the date of each row.
    tax: Option<(Book, Rc<[Stamp]>)>,
}

impl Ledger {
    pub fn new(assets: usize) -> Self {
        Self {
            entries: vec![],
            balances: Balances::empty(assets),
            held: BTreeSet::new(),
            tax: None,
        }
    }

    pub fn keep_tax(&mut self, book: Book, days: &[Stamp]) {
        self.tax = Some((book, days.into()));
    }

    /// `row` is no earlier than that of the last entry.
    pub fn post(&mut self, row: usize, event: Event) {
        self.balances.apply(&event);
        if let Event::Transfer { asset, .. } | Event::Trade(Trade { asset, .. }) = event {
            if self.balances.shares()[asset] == 0.0 {
                self.held.remove(&asset);
            } else {
                self.held.insert(asset);
            }
        }
        if let Some((book, days)) = &mut self.tax {
            book.record(days[row], &event);
        }
        self.entries.push(Entry { row, event });
    }

    /// A new ledger that opens with this one's balances and lots. It is cheaper than a copy.
    pub fn carried_forward(&self) -> Self {
        let tax = self.tax.as_ref().map(|(book, days)| (book.carried_forward(), days.clone()));
        Self { entries: vec![], balances: self.balances.clone(), held: self.held.clone(), tax }
    }

    pub fn balances(&self) -> &Balances {
        &self.balances
    }

    /// The assets that are held.
    pub fn held(&self) -> &BTreeSet<usize> {
        &self.held
    }

    /// The book of tax, if one is kept, and the date that it gives a row.
    pub fn tax_on(&self, row: usize) -> Option<(&Book, Stamp)> {
        self.tax.as_ref().map(|(book, days)| (book, days[row]))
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
