//! An account carried through the market's rows, with orders that wait out their lag.

use super::Rules;
use crate::account::{Account, Ledger, Ruin, Target};
use crate::fault::{Fault, Result};
use crate::finding::Remedy;
use crate::market::Market;
use std::collections::VecDeque;

pub struct Playback<'a> {
    market: &'a Market,
    rules: &'a Rules,
    pub account: Account,
    /// Each with the row on which it falls due.
    orders: VecDeque<(usize, Target)>,
    /// From the first trade on, each before that row's trade.
    pub values: Vec<f64>,
}

impl<'a> Playback<'a> {
    pub fn new(market: &'a Market, rules: &'a Rules) -> Self {
        let assets = market.assets.len();
        let ledger = Ledger::new(assets, rules.capital);
        let account = Account::open(ledger, vec![f64::NAN; assets], rules.costs);
        Self { market, rules, account, orders: VecDeque::new(), values: vec![] }
    }

    /// Places the order that was decided on `row`.
    pub fn order(&mut self, row: usize, target: Target) -> Result<()> {
        self.orders.push_back((row + self.rules.lag, target));
        self.advance(row)
    }

    /// Values every row up to `row`, and carries out the orders that fall due.
    pub fn advance(&mut self, row: usize) -> Result<()> {
        let (assets, unquoted) = (&self.market.assets, self.rules.unquoted);
        loop {
            let next = self.rules.start() + self.values.len();
            if let Some((due, target)) = self.orders.pop_front_if(|order| order.0 < next) {
                if let Err(ruin) =
                    self.account.trade(due, target, &|id| unquoted.quote(&assets[id], due))
                {
                    return Err(self.ruined(due, &ruin));
                }
            } else if next <= row {
                self.values.push(self.account.revalue(&|id| unquoted.quote(&assets[id], next)));
            } else {
                return Ok(());
            }
        }
    }

    fn ruined(&self, row: usize, ruin: &Ruin) -> Fault {
        Fault::backtest(format!("On {} the {ruin}.", self.market.calendar.label(row)))
            .or(Remedy::raise("capital"))
            .or(self.rules.costs.cheaper())
            .or(Remedy::other("hold fewer stocks"))
    }
}
