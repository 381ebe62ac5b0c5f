//! Whether a list is a fund's, and which column gives the size of each holding.

use super::lines::List;
use crate::finding::Error;
use crate::input::Options;
use crate::input::cells::Sheet;
use crate::input::dates::is_date;
use crate::input::numbers::{is_number, is_text};
use crate::input::tables::list::{Header, likeliest_names};
use crate::input::tables::positions::columns as account;
use crate::input::vendors::headings::{SECTOR, TICKER};
use crate::input::vendors::{Words, brokers, funds};
use crate::text::quoted;

/// A larger sheet is no list of holdings.
const MOST_LINES: usize = 50_000;
const MOST_COLUMNS: usize = 100;
/// A longer cell is prose, such as a disclaimer, and its words say nothing of the list.
const LONGEST_LABEL: usize = 60;

#[derive(Clone, Copy, PartialEq)]
pub enum Basis {
    Values,
    Weights,
    Shares,
}

impl Basis {
    pub fn describe(self) -> &'static str {
        match self {
            Self::Values => "market values",
            Self::Weights => "weights",
            Self::Shares => "share counts",
        }
    }
}

pub struct Columns {
    /// The lines of the list, without its footnotes.
    pub rows: Vec<usize>,
    pub names: usize,
    pub date: Option<usize>,
    /// The asset class and the sector.
    pub classes: Vec<usize>,
    pub amount: usize,
    /// One for each of `rows`, NaN where there is none.
    pub amounts: Vec<f64>,
    pub basis: Basis,
    /// No heading said so.
    pub is_inferred: bool,
}

impl Columns {
    pub fn find(header: &Header, options: &Options) -> Option<Self> {
        let sheet = header.sheet;
        let headings: Vec<(usize, &str)> = header.headings().collect();
        let is_header = headings.len() > 1
            && headings.iter().all(|&(_, cell)| !is_number(cell) && !is_date(cell));
        if !is_header || sheet.rows() > MOST_LINES || sheet.columns() > MOST_COLUMNS {
            return None;
        }
        let list = List::below(header, options)?;
        let names = header.tickers().or_else(|| likeliest_names(sheet, &list.rows))?;
        let known = account::Columns::of(&headings);
        let sizes = Sizes::find(header, &list, names, &known);
        if sizes.are_of_a_days_prices() || sizes.are_of_a_portfolio() || is_an_accounts(header) {
            return None;
        }
        let (amount, basis) = sizes.best()?;
        let is_named =
            sizes.weight.is_some() || [sizes.value, sizes.shares].contains(&Some(amount));
        Some(Self {
            amounts: list.numbers(amount),
            rows: list.rows,
            names,
            date: list.date,
            classes: known.identity.types.iter().copied().chain(header.column(*SECTOR)).collect(),
            amount,
            basis,
            is_inferred: !is_named,
        })
    }

    /// The first holding whose amount is text.
    pub fn flaw(&self, sheet: &Sheet) -> Option<Error> {
        let is_flawed = |&(&row, amount): &(&usize, &f64)| {
            let (name, cell) = (sheet.cell(row, self.names), sheet.cell(row, self.amount));
            let is_tiny = cell.starts_with('<');
            amount.is_nan()
                && (is_text(cell) || is_number(cell))
                && !is_tiny
                && !name.is_empty()
                && !TICKER.has(name)
        };
        let (&row, _) = self.rows.iter().zip(&self.amounts).find(is_flawed)?;
        let cause = format!(
            "{} is not an amount. Correct it, or remove the row.",
            quoted(sheet.cell(row, self.amount))
        );
        Some(sheet.error(row, self.amount, sheet.cell(row, self.names), cause))
    }
}

/// Whether the header, or a line above it, speaks of what only a person has.
fn is_an_accounts(header: &Header) -> bool {
    let sheet = header.sheet;
    let has = |parts: Words, row| {
        sheet.filled(row).any(|(_, cell)| cell.len() < LONGEST_LABEL && parts.are_in(cell))
    };
    let mut above = sheet.filled_rows(0).take_while(|&row| row < header.row);
    let is_personal =
        has(brokers::PERSONAL_PARTS, header.row) || above.any(|row| has(Words("account"), row));
    is_personal && !has(funds::FUND_ONLY_PARTS, header.row)
}

/// The columns that could say how much of each stock is held.
struct Sizes<'a> {
    header: &'a Header<'a>,
    list: &'a List<'a>,
    numeric: Vec<usize>,
    /// These three go by their headings.
    weight: Option<usize>,
    value: Option<usize>,
    shares: Option<usize>,
}

impl<'a> Sizes<'a> {
    fn find(header: &'a Header, list: &'a List, names: usize, known: &account::Columns) -> Self {
        let mut numeric: Vec<usize> = header.headings().map(|(column, _)| column).collect();
        numeric.retain(|&column| column != names && list.is_numeric(column));
        let names_weights =
            |&column: &usize| funds::WEIGHT_PARTS.are_in(header.sheet.cell(header.row, column));
        let weights = numeric.iter().copied().filter(names_weights);
        Self {
            header,
            list,
            weight: weights.min_by_key(|&column| !list.sums_to_all(column)),
            value: known.value.filter(|column| numeric.contains(column)),
            shares: known.quantity.filter(|column| numeric.contains(column)),
            numeric,
        }
    }

    fn has_amounts(&self) -> bool {
        self.value.is_some() || self.shares.is_some()
    }

    /// One day's prices of many stocks are a list with a date too.
    fn are_of_a_days_prices(&self) -> bool {
        let is_surely_a_fund = self.weight.is_some() && self.has_amounts();
        self.list.date.is_some() && self.header.has_prices() && !is_surely_a_fund
    }

    /// An issuer that lists its cash gives weights, sectors or a date as well. A broker does not.
    fn are_of_a_portfolio(&self) -> bool {
        let is_bare = self.weight.is_none()
            && self.list.date.is_none()
            && self.header.column(*SECTOR).is_none();
        // In capitals, CASH is a stock.
        let names_cash = |cell: &str| {
            brokers::CASH_PARTS.are_in(cell) || (brokers::CASH.has(cell) && cell != "CASH")
        };
        let mut cells = self.list.rows.iter().flat_map(|&row| self.header.sheet.filled(row));
        is_bare && cells.any(|(_, cell)| names_cash(cell))
    }

    /// Values that agree with the weights, or else weights, or else values, or else share counts.
    fn best(&self) -> Option<(usize, Basis)> {
        let summing_to_all = || self.numeric.iter().copied().find(|&k| self.list.sums_to_all(k));
        let Some(weight) = self.weight.or_else(summing_to_all) else {
            // Beside prices and nothing else, a "value" is what was traded.
            let is_held = !self.header.has_prices() || self.shares.is_some();
            return match self.value {
                Some(value) if is_held => Some((value, Basis::Values)),
                _ => Some((self.shares?, Basis::Shares)),
            };
        };
        let mut others = self.value.iter().chain(&self.numeric);
        if let Some(&value) = others.find(|&&other| self.list.refines(other, weight)) {
            return Some((value, Basis::Values));
        }
        // A few prices of one day may add up to 100 by chance.
        let is_doubtful = self.list.date.is_some() && self.weight.is_none() && !self.has_amounts();
        (!is_doubtful).then_some((weight, Basis::Weights))
    }
}
