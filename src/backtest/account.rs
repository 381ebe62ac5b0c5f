//! A ledger carried through the market's rows, with orders that wait out their lag.

use super::{Ledger, Rules, Target, Trade};
use crate::fault::{Fault, Result};
use crate::finding::Remedy;
use crate::market::Market;
use crate::text::grouped;
use std::collections::VecDeque;

/// What one order did.
pub struct Execution {
    pub row: usize,
    pub trades: Vec<Trade>,
    /// `½ Σ |new weight − drifted weight|`.
    pub turnover: f64,
    pub holdings: usize,
    pub cash: f64,
    /// Holdings sold at their last price.
    pub sold_unquoted: Vec<usize>,
    /// Wanted assets that had no quote; their weight stays in cash.
    pub not_bought: Vec<usize>,
}

pub struct Account<'a> {
    market: &'a Market,
    rules: &'a Rules,
    ledger: Ledger,
    /// The last price of each asset held.
    prices: Vec<f64>,
    held: Vec<usize>,
    orders: VecDeque<(usize, Target)>,
    /// From the first trade on, each before that row's trade.
    pub values: Vec<f64>,
    pub executions: Vec<Execution>,
}

impl<'a> Account<'a> {
    pub fn new(market: &'a Market, rules: &'a Rules) -> Self {
        let assets = market.assets.len();
        Self {
            market,
            rules,
            ledger: Ledger::new(assets, rules.costs.capital),
            prices: vec![f64::NAN; assets],
            held: vec![],
            orders: VecDeque::new(),
            values: vec![],
            executions: vec![],
        }
    }

    /// The drifted weights by market id, at the row last reached.
    pub fn weights(&self) -> Vec<f64> {
        self.ledger.weights(&self.prices)
    }

    /// Places the order that was decided on `row`, with weights by market id.
    pub fn order(&mut self, row: usize, target: Target) -> Result<()> {
        self.orders.push_back((row + self.rules.lag, target));
        self.advance(row)
    }

    /// Values every row up to `row`, and carries out the orders that fall due.
    pub fn advance(&mut self, row: usize) -> Result<()> {
        loop {
            let next = self.rules.start() + self.values.len();
            if let Some((due, target)) = self.orders.pop_front_if(|order| order.0 < next) {
                self.execute(due, target)?;
            } else if next <= row {
                let mut value = self.ledger.cash;
                for &id in &self.held {
                    self.prices[id] = self.market.assets[id].quote(next).unwrap_or(self.prices[id]);
                    value += self.ledger.shares[id] * self.prices[id];
                }
                self.values.push(value);
            } else {
                return Ok(());
            }
        }
    }

    fn execute(&mut self, row: usize, mut target: Target) -> Result<()> {
        let mut not_bought = vec![];
        target.kept.retain(|&id| self.ledger.shares[id] > 0.0);
        for (id, weight) in
            target.weights.iter_mut().enumerate().filter(|(_, weight)| **weight > 0.0)
        {
            match self.market.assets[id].quote(row) {
                Some(price) => self.prices[id] = price,
                None if target.kept.contains(&id) => {}
                None => {
                    *weight = 0.0;
                    not_bought.push(id);
                }
            }
        }
        let before = self.weights();
        let trades =
            self.ledger.trade(&target, &self.prices, &self.rules.costs).map_err(|ruin| {
                Fault::backtest(format!(
                    "On {} the fees of {} exceed the capital of {}.",
                    self.market.calendar.label(row),
                    grouped(ruin.fees, 2),
                    grouped(ruin.value, 2)
                ))
                .or(Remedy::raise("capital"))
                .or(self.rules.costs.cheaper())
                .or(Remedy::other("hold fewer stocks"))
            })?;
        self.held = crate::qp::support(&self.ledger.shares);
        let unquoted = |id: &usize| self.market.assets[*id].quote(row).is_none();
        self.executions.push(Execution {
            row,
            turnover: self
                .weights()
                .iter()
                .zip(before)
                .map(|(new, old)| (new - old).abs())
                .sum::<f64>()
                / 2.0,
            holdings: self.held.len(),
            cash: self.ledger.cash,
            sold_unquoted: trades.iter().map(|trade| trade.asset).filter(unquoted).collect(),
            not_bought,
            trades,
        });
        Ok(())
    }
}
