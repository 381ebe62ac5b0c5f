//! Every stock's position, and the gains and dividends of each year.

use super::years::{self, Income, TaxYear};
use super::{Position, Sale, TaxRules, WASH_DAYS};
use crate::account::{Costs, Event};
use crate::linalg::sorted_by;
use crate::market::Stamp;
use crate::market::calendar::civil;
use std::collections::BTreeMap;

#[derive(Clone, Debug)]
pub struct Book {
    pub rules: TaxRules,
    /// By asset, with the sales that a purchase could still change.
    pub positions: BTreeMap<usize, Position>,
    /// The older sales, each with its asset.
    settled: Vec<(usize, Sale)>,
    /// Of those sales, and of the dividends.
    income: BTreeMap<i32, Income>,
}

impl Book {
    pub fn new(rules: TaxRules, positions: BTreeMap<usize, Position>) -> Self {
        Self { rules, positions, settled: vec![], income: BTreeMap::new() }
    }

    pub fn record(&mut self, day: Stamp, event: &Event) {
        match *event {
            Event::Dividend { amount, .. } => {
                self.income.entry(civil(day).0).or_default().dividends += amount
            }
            Event::Trade(trade) => {
                let position = self.positions.entry(trade.asset).or_default();
                let old = position.sales.partition_point(|sale| sale.day < day - WASH_DAYS);
                for sale in position.sales.drain(..old) {
                    self.income.entry(civil(sale.day).0).or_default().add(&sale);
                    self.settled.push((trade.asset, sale));
                }
                position.trade(&self.rules, day, trade.shares, trade.price, trade.fee);
                if trade.position == 0.0 {
                    position.lots.clear();
                }
            }
            Event::Deposit { .. } | Event::Transfer { .. } | Event::Rounding { .. } => {}
        }
    }

    /// The same totals without the list of settled sales. It is cheaper than a copy.
    pub fn carried_forward(&self) -> Self {
        Self { income: self.income.clone(), ..Self::new(self.rules, self.positions.clone()) }
    }

    fn unsettled(&self) -> impl Iterator<Item = (usize, Sale)> {
        self.positions
            .iter()
            .flat_map(|(&asset, position)| position.sales.iter().map(move |&sale| (asset, sale)))
    }

    /// Each with its asset, in order of date.
    pub fn sales(&self) -> Vec<(usize, Sale)> {
        let all: Vec<(usize, Sale)> =
            self.settled.iter().copied().chain(self.unsettled()).collect();
        sorted_by(&all, |(_, sale)| sale.day.into())
    }

    /// Those with a sale, a dividend or a loss from earlier years, up to the year of `today`.
    pub fn years(&self, today: Stamp) -> Vec<TaxYear> {
        let mut income = self.income.clone();
        for (_, sale) in self.unsettled() {
            income.entry(civil(sale.day).0).or_default().add(&sale);
        }
        years::assess(&income, civil(today).0, &self.rules)
    }

    /// Of all those years.
    pub fn tax(&self, today: Stamp) -> f64 {
        self.years(today).iter().fold(0.0, |total, year| total + year.tax)
    }

    /// The book once everything is sold, and the fees of that. `price` is an asset's.
    pub fn with_all_sold(
        &self,
        day: Stamp,
        price: &dyn Fn(usize) -> f64,
        costs: &Costs,
    ) -> (Self, f64) {
        let (mut book, mut fees) = (self.carried_forward(), 0.0);
        for (&asset, position) in
            book.positions.iter_mut().filter(|(_, position)| !position.lots.is_empty())
        {
            let (shares, price) = (position.shares(), price(asset));
            let fee = costs.fee(shares, price);
            position.trade(&self.rules, day, -shares, price, fee);
            fees += fee;
        }
        (book, fees)
    }
}
