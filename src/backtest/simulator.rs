//! An account carried through the market's rows, with orders that wait out their lag.

use super::Rules;
use crate::account::tax::Book;
use crate::account::{Account, Fill, Insolvency, Quote, Target};
use crate::finding::{Error, Remedy, Result};
use crate::market::Market;
use std::collections::VecDeque;

pub struct Simulator<'a> {
    market: &'a Market,
    rules: &'a Rules,
    pub account: Account,
    /// Each with the row on which it falls due.
    orders: VecDeque<(usize, Target)>,
    /// Of the orders that have been carried out.
    pub fills: Vec<Fill>,
    /// The money in the account from the first trade on: with each row's deposit, before its trades.
    pub balances: Vec<f64>,
    /// The same, time-weighted: what the first capital alone would have become.
    pub values: Vec<f64>,
    /// The first capital's share of the account.
    first_share: f64,
}

impl<'a> Simulator<'a> {
    pub fn new(market: &'a Market, rules: &'a Rules) -> Self {
        let no_prices = vec![f64::NAN; market.assets.len()];
        let mut account =
            Account::open(rules.first_trade(), rules.capital, &[], no_prices, rules.costs());
        if let Some(tax) = rules.tax {
            account = account.taxed(Book::new(tax, Default::default()), &market.calendar.stamps);
        }
        let (orders, fills, balances, values) = (VecDeque::new(), vec![], vec![], vec![]);
        Self { market, rules, account, orders, fills, balances, values, first_share: 1.0 }
    }

    pub fn quotes(&self, row: usize) -> impl Fn(usize) -> Quote + use<'a> {
        let (assets, unquoted) = (&self.market.assets, self.rules.unquoted);
        move |id| unquoted.quote(&assets[id], row)
    }

    /// The account that an order decided on `row` will find, at that row's prices: with its deposit,
    /// and if asked with the orders that are still waiting.
    pub fn projected(&self, row: usize, with_waiting: bool) -> Result<Account> {
        let (mut account, quotes) = (self.account.fork(), self.quotes(row));
        let mut is_first = self.fills.is_empty();
        let waiting = self.orders.iter().filter(|_| with_waiting).map(|order| Some(&order.1));
        for target in waiting.chain([None]) {
            let deposit = if std::mem::take(&mut is_first) { 0.0 } else { self.rules.deposit };
            account.deposit(row, deposit).map_err(|insolvency| self.insolvent(row, &insolvency))?;
            if let Some(target) = target {
                account
                    .trade(row, target.clone(), &quotes)
                    .map_err(|insolvency| self.insolvent(row, &insolvency))?;
            }
        }
        Ok(account)
    }

    /// Places the order that was decided on `row`.
    pub fn order(&mut self, row: usize, target: Target) -> Result<()> {
        self.orders.push_back((row + self.rules.lag, target));
        self.advance(row)
    }

    /// Values every row up to `row`, and carries out the orders that fall due.
    pub fn advance(&mut self, row: usize) -> Result<()> {
        loop {
            let next = self.rules.first_trade() + self.values.len();
            if let Some((due, target)) = self.orders.pop_front_if(|order| order.0 < next) {
                self.carry_out(due, target)
                    .map_err(|insolvency| self.insolvent(due, &insolvency))?;
            } else if next <= row {
                self.close(next);
            } else {
                return Ok(());
            }
        }
    }

    /// Pays a row's dividends on the shares of the close before, and values the account.
    fn close(&mut self, row: usize) {
        let Market { assets, money, .. } = self.market;
        let per_share = |id: usize| assets[id].dividend_on(row);
        let paid =
            if money.pays_dividends { self.account.pay_dividends(row, &per_share) } else { 0.0 };
        let balance = self.account.revalue(&self.quotes(row));
        if money.leaves_out_dividends {
            // To `value`, they are then money from outside, as a deposit is.
            self.first_share *= (balance - paid) / balance;
        }
        self.balances.push(balance);
        self.values.push(balance * self.first_share);
    }

    fn carry_out(&mut self, row: usize, target: Target) -> std::result::Result<(), Insolvency> {
        if let Some(balance) = self.balances.last_mut().filter(|_| !self.fills.is_empty()) {
            self.account.deposit(row, self.rules.deposit)?;
            self.first_share *= *balance / (*balance + self.rules.deposit);
            *balance += self.rules.deposit;
        }
        self.fills.push(self.account.trade(row, target, &self.quotes(row))?);
        Ok(())
    }

    fn insolvent(&self, row: usize, insolvency: &Insolvency) -> Error {
        let (date, cause) = (self.market.calendar.label(row), insolvency.in_words(self.market));
        let fault = Error::backtest(format!("On {date} the {cause}.")).or(Remedy::raise("capital"));
        if self.rules.deposit < 0.0 {
            fault.or(Remedy::other("withdraw less"))
        } else {
            fault.or(self.rules.costs().cheaper()).or(Remedy::other("hold fewer stocks"))
        }
    }
}
