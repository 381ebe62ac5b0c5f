//! A person's holdings and cash, from a broker's export or a typed list.
//!
//! `sheets` opens the files, `statement` walks through each one's parts, and `row` reads their rows. `files` joins the
//! statements, with any `history`. `holdings` then matches the securities to the market, `lots` counts each
//! stock once and finds its cost, `cash` picks the money that can be spent, and `reading`
//! accounts for every line.

mod cash;
mod cells;
mod files;
mod history;
mod holdings;
mod line;
mod lots;
mod part;
mod purchase;
mod reading;
mod row;
mod sheets;
mod signs;
mod statement;
mod table;
mod typed;

pub use holdings::LeftAlone;
pub use reading::AccountReading;
pub use signs::{check_for_positions, is_positions_file};

use crate::account::tax::{Position, TaxRules};
use crate::finding::{Findings, Preview, Result};
use crate::input::identity::{Currency, currency};
use crate::input::{Choices, Directory};
use crate::market::{Market, whole_currency};
use crate::sheet::{File, Role};
use cash::Purse;
use holdings::{HandMatches, Holdings};
use line::Money;
use statement::Statement;
use std::collections::{BTreeMap, BTreeSet};

pub struct Positions {
    /// One for each of the market's assets.
    pub quantities: Vec<f64>,
    /// The lots and the sales of each stock that the files have, by asset.
    pub lots: BTreeMap<usize, Position>,
    /// Negative if it is owed.
    pub cash: f64,
    /// What is neither counted nor traded: securities in the file's order, and then cash.
    pub left_alone: Vec<LeftAlone>,
    /// The names of the files that were read.
    pub files: Vec<String>,
    /// `None` if there is no file.
    pub reading: Option<AccountReading>,
    pub previews: Vec<Preview>,
}

impl Positions {
    pub fn none(market: &Market) -> Self {
        Self {
            quantities: vec![0.0; market.assets.len()],
            lots: BTreeMap::new(),
            cash: 0.0,
            left_alone: vec![],
            files: vec![],
            reading: None,
            previews: vec![],
        }
    }

    /// Where the market was given as returns, the quantities are money.
    pub fn read(
        files: &[File],
        choices: &Choices,
        market: &Market,
        by_hand: &HandMatches,
        tax: Option<&TaxRules>,
        findings: &mut Findings,
    ) -> Result<Self> {
        let (stocks, mut previews) = (Stocks::of(market), vec![]);
        let statements = sheets::statements(files, choices, &stocks, &mut previews, findings);
        match statements.and_then(|statements| Self::of(statements, stocks, by_hand, tax, findings))
        {
            Ok(mut positions) => {
                positions.previews = previews;
                Ok(positions)
            }
            Err(fault) => Err(fault.with_previews(previews)),
        }
    }

    fn of(
        mut statements: Vec<Statement>,
        stocks: Stocks,
        by_hand: &HandMatches,
        tax: Option<&TaxRules>,
        findings: &mut Findings,
    ) -> Result<Self> {
        let files = statements.iter().map(|statement| statement.file.clone()).collect();
        let mut statement = files::joined(&mut statements, tax.is_some(), findings)?;
        let mut holdings = Holdings::of(&mut statement, &stocks, by_hand, findings)?;
        let lots = lots::reconcile(&mut holdings, &mut statement, &stocks, tax, findings);
        let currency = holdings.currency(&stocks);
        let purse = Purse::of(&mut statements, currency, &stocks, findings)?;
        statement.skipped.extend(statements.into_iter().flat_map(|own| own.skipped));

        let reading = AccountReading::of(&statement, &holdings, &purse, &stocks);
        reading.check_total(findings);
        holdings.note(&stocks, purse.currency, reading.share_left_alone(), findings);
        let mut left_alone = holdings.left_alone();
        left_alone.extend(purse.left_alone());
        let quantities = holdings.quantities(stocks.market.assets.len());
        Ok(Self {
            quantities,
            lots,
            cash: purse.total(),
            left_alone,
            files,
            reading: Some(reading),
            previews: vec![],
        })
    }
}

/// The market's stocks that have a price.
struct Stocks<'a> {
    market: &'a Market,
    directory: Directory,
    /// The data holds returns, so quantities are money.
    are_in_amounts: bool,
    /// Of all the prices, if it is set or the files show one.
    currency: Option<Currency>,
}

impl<'a> Stocks<'a> {
    fn of(market: &'a Market) -> Self {
        let mut directory = Directory::default();
        let mut currencies = BTreeSet::new();
        for (id, asset) in market.assets.iter().enumerate() {
            if !asset.last_price(market.rows() - 1).is_nan() {
                directory.add(&asset.name, id);
                let own = asset.unit.as_deref().and_then(currency::of_code);
                directory.set_currency(id, own);
                currencies.insert(own);
            }
        }
        let of_all = currencies.pop_first().flatten().filter(|_| currencies.is_empty());
        let currency = market.money.currency.as_deref().map_or(of_all, currency::of_code);
        Self { market, directory, are_in_amounts: market.has_returns(), currency }
    }

    fn name(&self, id: usize) -> &'a str {
        &self.market.assets[id].name
    }

    /// Of the column that says how much is held.
    fn size(&self) -> Role {
        if self.are_in_amounts { Role::Value } else { Role::Quantity }
    }

    fn are_converted(&self) -> bool {
        self.market.money.currency.is_some()
    }

    /// An amount in the account's currency, if one is set and the files have the rate.
    fn converted(&self, money: Money) -> Option<f64> {
        let today = self.market.calendar.stamps[self.market.rows() - 1];
        Some(money.amount * self.market.money.rate(money.currency?, today)?)
    }

    /// A broker may show a price as it is quoted, in whole pounds, or in the account's currency.
    fn prices_shown(&self, id: usize) -> [f64; 3] {
        let quoted = self.market.last_quoted_price(id);
        let unit = self.market.assets[id].unit.as_deref().filter(|_| self.are_converted());
        [quoted, quoted * unit.map_or(1.0, |unit| whole_currency(unit).1), self.price(id)]
    }

    /// What one unit of a quantity is worth.
    fn price(&self, id: usize) -> f64 {
        if self.are_in_amounts {
            1.0
        } else {
            self.market.assets[id].last_price(self.market.rows() - 1)
        }
    }
}
