//! Which of a file's lines of cash can be spent on the market's stocks.

use super::Stocks;
use super::holdings::LeftAlone;
use super::line::{KEPT_APART, Money, Skip};
use super::statement::{Entry, Statement};
use crate::finding::{Diagnostic, Error, Findings, Remedy, Result, note, warning};
use crate::input::identity::Currency;
use crate::text::{distinct, grouped, some_of};
use std::mem::take;

pub struct Purse {
    /// That of the account, if anything shows it.
    pub currency: Option<Currency>,
    pub spendable: Vec<Entry<Money>>,
    /// In other currencies.
    pub foreign: Vec<Entry<Money>>,
}

impl Purse {
    /// Takes each statement's cash, and leaves it what is repeated. `of_prices` is their currency.
    pub fn of(
        statements: &mut [Statement],
        of_prices: Option<Currency>,
        stocks: &Stocks,
        findings: &mut Findings,
    ) -> Result<Self> {
        let mut lines = vec![];
        for statement in statements.iter_mut() {
            lines.extend(closing_balances(statement, of_prices));
            lines.extend(listed_or_summarised(statement));
        }

        let filled = || lines.iter().map(|line| line.content).filter(|money| money.amount != 0.0);
        let named = distinct(filled().filter_map(|money| money.currency));
        let has_plain_cash = filled().any(|money| money.currency.is_none());
        let currency = match named[..] {
            _ if of_prices.is_some() || has_plain_cash => of_prices,
            [] => None,
            [only] => {
                findings.add(currency_assumed(only));
                Some(only)
            }
            _ => {
                let files: Vec<&str> =
                    statements.iter().map(|statement| statement.file.as_str()).collect();
                return Err(unknown_currency(&some_of(&files), &named));
            }
        };

        for line in lines.iter_mut().filter(|line| line.content.currency != currency) {
            let Some(amount) = stocks.converted(line.content) else { continue };
            findings.add_event(cash_converted(), &label(line), &grouped(line.content.amount, 2));
            (line.name, line.content) = (label(line), Money { amount, currency });
        }
        let is_spendable = |money: &Money| {
            money.amount == 0.0 || money.currency.is_none_or(|own| Some(own) == currency)
        };
        let (spendable, foreign): (Vec<_>, Vec<_>) =
            lines.into_iter().partition(|line| is_spendable(&line.content));
        for line in &foreign {
            findings.add_event(
                foreign_cash(line.content.currency.zip(currency), stocks),
                &label(line),
                &grouped(line.content.amount, 2),
            );
        }
        Ok(Self { currency, spendable, foreign })
    }

    pub fn total(&self) -> f64 {
        self.spendable.iter().fold(0.0, |total, line| total + line.content.amount)
    }

    pub fn left_alone(&self) -> impl Iterator<Item = LeftAlone> {
        self.foreign.iter().map(|line| LeftAlone {
            name: label(line),
            label: label(line),
            security_type: format!("{KEPT_APART}: cash"),
            size: Some(line.content.amount),
        })
    }
}

/// A line's name with its currency.
pub fn label(line: &Entry<Money>) -> String {
    match line.content.currency {
        Some(currency) if !line.name.contains(currency) => format!("{} in {currency}", line.name),
        _ => line.name.clone(),
    }
}

/// A statement gives each currency's balance, and their sum. The sum serves if it is in the
/// currency of the prices.
fn closing_balances(statement: &mut Statement, of_prices: Option<Currency>) -> Vec<Entry<Money>> {
    let (mut sums, parts): (Vec<_>, Vec<_>) = take(&mut statement.closing_cash)
        .into_iter()
        .partition(|line| line.content.currency.is_none());
    for sum in &mut sums {
        sum.content.currency = statement.base_currency;
    }
    let is_foreign = statement.base_currency.zip(of_prices).is_some_and(|(base, own)| base != own);
    let (used, repeated) = if sums.is_empty() || (is_foreign && !parts.is_empty()) {
        (parts, sums)
    } else {
        (sums, parts)
    };
    statement.skipped.extend(repeated.into_iter().map(|line| line.skipped(Skip::RepeatedCash)));
    used
}

/// The lines of cash among the positions, or else the first that stands above them in each currency.
fn listed_or_summarised(statement: &mut Statement) -> Vec<Entry<Money>> {
    let mut lines = take(&mut statement.cash);
    let is_listed = !lines.is_empty();
    for line in take(&mut statement.summary_cash) {
        let currency = line.content.currency;
        let is_new = |known: &Entry<Money>| {
            known.content.currency.zip(currency).is_some_and(|(a, b)| a != b)
        };
        if !is_listed && lines.iter().all(is_new) {
            lines.push(line);
        } else {
            statement.skipped.push(line.skipped(Skip::RepeatedCash));
        }
    }
    lines
}

fn unknown_currency(file: &str, named: &[&str]) -> Error {
    let cause = format!(
        "it has cash in {}, and nothing shows which of those the prices are in.",
        named.join(" and ")
    );
    Error::file(file, cause).or(Remedy::other("leave out the cash that is in other currencies"))
}

fn currency_assumed(currency: Currency) -> Diagnostic {
    note("currency_assumed").sentence(format!(
        "The cash is in {currency}, so the prices are taken to be in {currency} too."
    ))
}

fn cash_converted() -> Diagnostic {
    note("cash_converted").listing(
        "Cash in other currencies is counted at the last rate, so exchange it before you buy",
    )
}

/// `pair` is its currency and the account's.
fn foreign_cash(pair: Option<(Currency, Currency)>, stocks: &Stocks) -> Diagnostic {
    let to_convert = match pair {
        Some((own, account)) if stocks.are_converted() => format!("add the {own}/{account} rate"),
        _ => "add exchange rates, and set the account's currency".into(),
    };
    warning("other_currency")
        .listing("Cash that is not in the currency of the prices is left alone")
        .offering([Remedy::other("exchange it at your broker"), Remedy::other(&to_convert)])
}
